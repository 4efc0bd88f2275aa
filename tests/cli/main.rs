//! End-to-end tests of the `coax` command.

mod commands;
mod eval;
mod explain;
mod input;
mod manual;
mod modules;
mod output;
mod snapshots;
mod solver_command;
mod tools;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = "\
{-# LANGUAGE GADTs #-}
data Shape a where
  Number :: Shape Int
-- The match gives a ~ Int.
zero :: Shape a -> Int -> a
zero Number n = n
answer :: Int
answer = zero Number 42
";

const GOALS: &str = "\
type family F a
type family G a
-- Put together from its pieces.
prove from_pieces: e1 : F a ~ Int, e2 : G Int ~ a |- e : F (G Int) ~ Int
";

/// A temporary folder to run the command in. It starts with `a.hs` and `g.eqs`.
struct Sandbox(TempDir);

impl Sandbox {
    fn new() -> Sandbox {
        let sandbox = Sandbox(tempfile::tempdir().unwrap());
        sandbox.write("a.hs", PROGRAM);
        sandbox.write("g.eqs", GOALS);
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        coax_in(self.0.path(), arguments)
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        self.run_with_input(arguments, "")
    }

    fn run_with_input(&self, arguments: &[&str], input: &str) -> Ran {
        Ran::of(&mut self.command(arguments), input)
    }
}

fn coax_in(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_coax"));
    command.args(arguments).current_dir(folder).env_remove("COLUMNS");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// How one run ended.
#[derive(Debug, PartialEq)]
struct Ran {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Ran {
    fn of(command: &mut Command, input: &str) -> Ran {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Ran { code: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    fn exits(self, code: i32) -> Ran {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn complains(self, words: &str) -> Ran {
        assert!(self.stderr.contains(words), "no `{words}` in:\n{}", self.stderr);
        self
    }

    /// The records of one kind. Every line of the output must be a record.
    fn records(&self, kind: &str) -> Vec<Value> {
        let records = self.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        records.filter(|record| record["kind"].as_str().unwrap() == kind).collect()
    }
}

/// A goal whose evidence has over 2^100 steps.
fn enormous_proof() -> String {
    let mut text = String::from("data Z\ndata S n\ntype N0 = Z\n");
    text.extend((0..100).map(|n| format!("type N{} = S N{n}\n", n + 1)));
    text + "type family Tree n a
type instance Tree Z a = a
type instance Tree (S n) a = (Tree n a, Tree n a)
type family Pairs n a
type instance Pairs Z a = a
type instance Pairs (S n) a = (Pairs n a, Pairs n a)
prove enormous: |- Tree N100 Int ~ Pairs N100 Int
"
}
