//! On Linux, links the release build of the command statically: loading the C library and its
//! kin takes a quarter of a short run.
//!
//! `-C target-feature=+crt-static` would do that, but it also reaches procedural macros, which
//! cannot be built with it. So the linker is given stand-ins for the shared libraries, for this
//! one binary. Where that does not work, as without `libc.a`, the usual link stays.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// What Rust's standard library asks the linker for.
const SHARED: [&str; 7] = ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"];

/// A linker script that supplies the same from archives.
const STAND_IN: &str = "GROUP(-l:libutil.a -l:librt.a -l:libpthread.a -l:libm.a -l:libdl.a \
                        -l:libc.a -l:libgcc_eh.a -l:libgcc.a)";

/// It needs threads and unwinding, as the command does.
const PROBE: &str = "fn main() { assert!(std::thread::spawn(|| panic!()).join().is_err()) }";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let target = setting("TARGET");
    let is_plain_build = target == setting("HOST") && setting("CARGO_ENCODED_RUSTFLAGS").is_empty();
    if setting("PROFILE") != "release" || !target.ends_with("-linux-gnu") || !is_plain_build {
        return Ok(());
    }
    let folder = PathBuf::from(setting("OUT_DIR"));
    for library in SHARED {
        fs::write(folder.join(format!("lib{library}.so")), STAND_IN)?;
    }
    let arguments = [
        "-static-pie".to_owned(),
        format!("-L{}", folder.display()),
        // Code that is aligned like the file's cached pages is mapped in fewer faults.
        "-Wl,-z,max-page-size=0x200000".to_owned(),
    ];
    if probe_runs(&folder, &arguments)? {
        arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
    Ok(())
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Whether a small program links with these arguments, and then works.
fn probe_runs(folder: &Path, arguments: &[String]) -> io::Result<bool> {
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, PROBE)?;
    let mut compile = Command::new(setting("RUSTC"));
    compile.arg(source).arg("-o").arg(&program);
    compile.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    compile.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |mut command: Command| command.output().is_ok_and(|it| it.status.success());
    Ok(succeeds(compile) && succeeds(Command::new(program)))
}
