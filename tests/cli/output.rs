//! Where output goes: `-o`, pipes and colours.

use std::io::Read;

use crate::{PROGRAM, Ran, Sandbox, coax_in, enormous_proof, project};

#[test]
fn an_output_file_is_replaced_only_after_success() {
    let sandbox = Sandbox::new();
    sandbox.write("out.fc", "old");
    sandbox.write("wrong.hs", "f :: a -> b\nf x = x\n");
    sandbox.write("open.eqs", "prove open: |- a ~ b\n");
    for (input, code) in [("wrong.hs", 1), ("open.eqs", 1), ("absent.hs", 2)] {
        assert_eq!(sandbox.run(&["elab", input, "-o", "out.fc"]).exits(code).stdout, "");
        assert_eq!(sandbox.read("out.fc"), "old");
    }
    sandbox.run(&["elab", "a.hs", "-o", "out.fc"]).exits(0);
    assert_eq!(sandbox.read("out.fc"), sandbox.run(&["elab", "a.hs"]).stdout);
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 5, "a stray file is left");
}

#[test]
fn the_input_is_never_the_output() {
    let sandbox = Sandbox::new();
    std::fs::hard_link(sandbox.path("a.hs"), sandbox.path("linked.fc")).unwrap();
    for output in ["a.hs", "./a.hs", "linked.fc"] {
        sandbox.run(&["elab", "a.hs", "-o", output]).exits(2).complains("is the input");
    }
    let redirected = std::fs::File::open(sandbox.path("a.hs")).unwrap();
    let status =
        sandbox.command(&["elab", "-", "-o", "a.hs"]).stdin(redirected).output().unwrap().status;
    assert_eq!(status.code(), Some(2));
    assert_eq!(sandbox.read("a.hs"), PROGRAM);
}

#[cfg(unix)]
#[test]
fn links_permissions_and_devices_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    let core = sandbox.run(&["elab", "a.hs"]).stdout;
    symlink("a.hs", sandbox.path("input.fc")).unwrap();
    sandbox.run(&["elab", "a.hs", "-o", "input.fc"]).exits(2);

    sandbox.write("real.fc", "old");
    std::fs::set_permissions(sandbox.path("real.fc"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.fc", sandbox.path("link.fc")).unwrap();
    sandbox.run(&["elab", "a.hs", "-o", "link.fc"]).exits(0);
    assert!(sandbox.path("link.fc").is_symlink());
    assert_eq!(sandbox.read("real.fc"), core);
    assert_eq!(sandbox.path("real.fc").metadata().unwrap().permissions().mode() & 0o777, 0o640);

    assert_eq!(sandbox.run(&["elab", "a.hs", "-o", "/dev/stdout"]).exits(0).stdout, core);
    assert_eq!(sandbox.run(&["elab", "a.hs", "-o", "/dev/stderr"]).exits(0).stderr, core);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let sandbox = Sandbox::new();
    sandbox.write("enormous.eqs", enormous_proof());
    let mut child = sandbox.command(&["explain", "--full", "enormous.eqs"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_closed_pipe_does_not_hide_a_rejection() {
    let sandbox = Sandbox::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = sandbox.command(&["prove", "--json", "-e", "|- a ~ b"]);
    assert_eq!(Ran::of(command.stdout(writer), "").exits(1).stderr, "");
}

#[test]
fn colour_appears_only_when_asked_for() {
    let sandbox = Sandbox::new();
    let is_coloured = |arguments: &[&str]| {
        let ran = sandbox.run(&[&["prove", "-e", "|- a ~ b"], arguments].concat()).exits(1);
        [ran.stdout, ran.stderr].map(|text| text.contains('\u{1B}'))
    };
    assert_eq!(is_coloured(&[]), [false; 2]);
    assert_eq!(is_coloured(&["--color", "always"]), [true; 2]);
    assert_eq!(is_coloured(&["--color", "always", "--json"]), [false; 2]);
}

#[test]
fn output_is_the_same_on_every_run() {
    let runs: [&[&str]; 3] = [
        &["check", "--json", "examples/goals", "examples/errors"],
        &["explain", "--format", "html", "examples/gadts/vector.hs"],
        &["recheck", "examples/goals", "--against", "rewrite", "--diff"],
    ];
    for arguments in runs {
        let [first, second] = [(); 2].map(|()| Ran::of(&mut coax_in(project(), arguments), ""));
        assert!(!first.stdout.is_empty(), "{first:?}");
        assert_eq!(first, second);
    }
}
