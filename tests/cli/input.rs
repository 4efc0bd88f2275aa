//! Files as editors save them, and files that are no input at all.

use coax::ir::limits::MAX_INPUT_BYTES;

use crate::{GOALS, PROGRAM, Sandbox};

fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("no last newline", text.trim_end().into()),
        ("UTF-16 LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 LE with CRLF", utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(text, u16::to_be_bytes)),
        ("Latin-1 in a comment", [text.as_bytes(), b"-- na\xEFve\n"].concat()),
    ]
}

#[test]
fn however_a_file_is_saved_it_gives_the_same_core() {
    let sandbox = Sandbox::new();
    let core = sandbox.run(&["elab", "a.hs"]).exits(0).stdout;
    for (name, text) in [("x.hs", PROGRAM), ("x.eqs", GOALS), ("x.fc", &core)] {
        sandbox.write(name, text);
        let clean = sandbox.run(&["elab", name]).exits(0);
        for (saving, bytes) in savings(text) {
            sandbox.write(name, bytes);
            assert_eq!(sandbox.run(&["elab", name]), clean, "{name} with {saving}");
        }
    }
}

#[test]
fn columns_count_characters_in_every_encoding() {
    let sandbox = Sandbox::new();
    for (saving, bytes) in savings("größe λ =\t{- 𝒳 -} absent\n") {
        sandbox.write("x.hs", bytes);
        let error = &sandbox.run(&["check", "--json", "x.hs"]).exits(1).records("diagnostic")[0];
        assert_eq!([&error["line"], &error["column"]], [1, 19], "{saving}");
        sandbox.run(&["check", "x.hs"]).complains("x.hs:1:19");
    }
}

#[test]
fn latin_1_in_a_string_is_an_error_at_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("x.hs", b"\nname = \"Zo\xEB\"\n");
    sandbox.run(&["check", "x.hs"]).exits(2).complains("x.hs:2:11").complains("UTF-8");
}

#[test]
fn empty_files_get_sensible_answers() {
    let sandbox = Sandbox::new();
    ["x.hs", "x.eqs", "x.fc"].iter().for_each(|name| sandbox.write(name, ""));
    sandbox.run(&["check", "x.hs"]).exits(0);
    assert_eq!(sandbox.run(&["prove", "x.eqs"]).exits(0).stdout, "no goals\n");
    sandbox.run(&["check", "x.fc"]).exits(2).complains("coax-core 1");
}

#[test]
fn what_is_no_input_is_named() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("folder")).unwrap();
    sandbox.write("binary.hs", b"\x7FELF\x02\x01\x01\0\0\0\0\0\x03");
    sandbox.write("essay.lhs", "x = 1\n");
    sandbox.write("notes.txt", PROGRAM);
    sandbox.run(&["elab", "folder"]).exits(2).complains("is a folder");
    sandbox.run(&["check", "folder"]).exits(2).complains("holds no");
    sandbox.run(&["check", "binary.hs"]).exits(2).complains("not text");
    sandbox.run(&["check", "essay.lhs"]).exits(2).complains("has no code");
    sandbox.run(&["check", "notes.txt"]).exits(2).complains("--language");
    sandbox.run(&["check", "--language", "hs", "notes.txt"]).exits(0);
}

#[test]
fn newer_core_is_not_read() {
    let sandbox = Sandbox::new();
    let newer = sandbox.run(&["elab", "a.hs"]).stdout.replacen('1', "3", 1);
    let ran = sandbox.run_with_input(&["check", "--json", "-"], &newer).exits(2);
    assert_eq!(ran.records("diagnostic")[0]["code"], "core-version");
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let sandbox = Sandbox::new();
    let file = std::fs::File::create(sandbox.path("huge.hs")).unwrap();
    file.set_len(MAX_INPUT_BYTES as u64 + 1).unwrap();
    sandbox.run(&["check", "huge.hs"]).exits(3).complains("256 MiB");
}

#[test]
fn the_language_of_standard_input_is_guessed() {
    let sandbox = Sandbox::new();
    let summary = |text| sandbox.run_with_input(&["check", "-"], text).exits(0).stdout;
    assert!(summary(GOALS).starts_with("<stdin>: accepted: 1 of 1 goal proved"));
    assert!(summary("prove x = x\n").starts_with("<stdin>: accepted: 1 binding"));
}

#[test]
fn a_flood_of_errors_is_cut_short_for_people_only() {
    let sandbox = Sandbox::new();
    let bindings: String = (0..300).map(|n| format!("f{n} :: a -> b\nf{n} x = x\n")).collect();
    sandbox.write("x.hs", bindings);
    sandbox.run(&["check", "x.hs"]).exits(1).complains("and 250 more reports");
    assert_eq!(sandbox.run(&["check", "--json", "x.hs"]).records("diagnostic").len(), 300);
}
