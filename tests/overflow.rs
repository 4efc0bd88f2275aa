//! A program with a solver that overflows its stack names the file and the goal.
//!
//! The test runs itself as that program, and so has no harness.

use std::process::{Command, ExitCode};

use coax::Arena;
use coax::ir::{Equation, Type};
use coax::solver::{Answer, Context, Fact, Session, Solver};

/// It never ends on a wanted with a family, and consults nothing on the way.
struct Bottomless;

fn descend(depth: u64) -> u64 {
    if std::hint::black_box(true) { std::hint::black_box(descend(depth + 1)) } else { depth }
}

impl Solver for Bottomless {
    fn name(&self) -> &str {
        "bottomless"
    }

    fn start<'a>(&self, _: Arena<'a>) -> Box<dyn Session<'a> + 'a> {
        Box::new(Bottomless)
    }
}

impl<'a> Session<'a> for Bottomless {
    fn enter(&mut self, _: &mut Context<'a>, _: &[Fact<'a>]) -> Option<Fact<'a>> {
        None
    }

    fn leave(&mut self, _: &mut Context<'a>) {}

    fn solve(&mut self, _: &mut Context<'a>, wanteds: &[Equation<'a>]) -> Vec<Answer<'a>> {
        if wanteds[0].left.has_family() {
            descend(0);
        }
        vec![Answer::Unproved; wanteds.len()]
    }

    fn expose(&mut self, _: &mut Context<'a>, _: Type<'a>) -> Option<Fact<'a>> {
        None
    }
}

fn main() -> ExitCode {
    if std::env::args().nth(1).as_deref() == Some("recheck") {
        return coax::cli::main(&Bottomless, &[]);
    }
    let folder = tempfile::tempdir().unwrap();
    let goals = "type family F a\nprove shallow: |- a ~ b\nprove deep: |- F a ~ b\n";
    std::fs::write(folder.path().join("culprit.eqs"), goals).unwrap();
    std::fs::write(folder.path().join("harmless.eqs"), "prove other: |- a ~ b\n").unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.arg("recheck").current_dir(folder.path()).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(4), "{errors}");
    assert!(
        errors.contains("culprit.eqs") && errors.contains("`bottomless` worked on `deep`"),
        "{errors}"
    );
    assert!(!errors.contains("harmless.eqs"), "{errors}");
    ExitCode::SUCCESS
}
