//! The command line, as `clap` reads it. The comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use crate::command::SolverCommand;
use crate::{Diagnostic, EvidenceForm, Language, Options, solver::Solver};

const EXAMPLES: &str = "\
Examples:
  coax prove --family F/1 -e 'F a ~ Int, b ~ a |- F b ~ Int'
  coax check Vector.hs
  coax elab Vector.hs -o Vector.fc
  coax explain Vector.hs append
  coax recheck examples --solver rewrite

Exit codes:
  0  accepted, or all proved
  1  rejected, unproved, or a regression
  2  not read: usage, I/O, syntax, or a feature that coax lacks
  3  a budget or a limit ended the work
  4  the checker refused a solver's evidence, or the solver panicked";

/// Elaborates programs with GADTs and type families into System FC, and checks the evidence.
#[derive(Parser)]
#[command(name = "coax", version, after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
    #[command(flatten)]
    pub(super) shared: Shared,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Elaborate a program or a goal file, check the result, and print its Core
    #[command(after_help = "Examples:
  coax elab Vector.hs
  coax elab -XHaskell2010 Vector.hs -o Vector.fc")]
    Elab(Elab),
    /// Check programs, goal files and Core, and print one line for each
    #[command(after_help = "Examples:
  coax check Vector.hs examples/goals
  coax elab Vector.hs | coax check -")]
    Check(Check),
    /// Answer goals, and print their checked evidence
    #[command(after_help = "Examples:
  coax prove examples/goals/flattening.eqs
  coax prove -e 'e : [a] ~ [Int] |- a ~ Int'
  coax prove --family F/1 --trace -e 'F a ~ [Int] |- F a ~ [?x]'")]
    Prove(Prove),
    /// Show why each cast or goal holds, as a chain of equations
    #[command(after_help = "Examples:
  coax explain Vector.hs append
  coax explain --pieces examples/goals/flattening.eqs from_pieces
  coax explain --format html Vector.hs > vector.html
  coax explain --format dot Vector.hs append | dot -Tsvg > append.svg")]
    Explain(Explain),
    /// Elaborate every example again, and compare it with its stored result
    #[command(after_help = "Examples:
  coax recheck examples --diff
  coax recheck examples --against rewrite
  coax recheck examples --bless")]
    Recheck(Recheck),
    /// Print the equality problems of a program as a goal file
    #[command(after_help = "Examples:
  coax goals Vector.hs append
  coax goals Vector.hs | coax prove --solver rewrite -")]
    Goals(Goals),
    /// Reduce a goal or a binding on which the solver is at fault to a small goal file
    #[command(after_help = "Examples:
  coax shrink --solver-command ./solver Vector.hs append
  coax shrink examples/goals/loops.eqs --solver rewrite --against closure")]
    Shrink(Shrink),
    /// Try the solver on generated goals, and shrink each fault
    #[command(after_help = "Examples:
  coax fuzz --solver rewrite
  coax fuzz --seed 7 --count 1000000 --against completion -o faults")]
    Fuzz(Fuzz),
    /// Evaluate a binding of the checked Core
    #[command(after_help = "Examples:
  coax eval Vector.hs result
  coax eval Vector.fc result")]
    Eval(Eval),
    /// Print a script that completes coax's arguments in a shell
    #[command(after_help = "Examples:
  source <(coax completions bash)
  coax completions fish > ~/.config/fish/completions/coax.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Shared options")]
pub(super) struct Shared {
    /// What proves the equalities
    #[arg(long, global = true, value_name = "NAME")]
    pub(super) solver: Option<String>,
    /// Use this program as the solver; it speaks JSON Lines on its standard streams
    #[arg(long, global = true, value_name = "CMD", conflicts_with = "solver")]
    pub(super) solver_command: Option<String>,
    /// How long that program may take over one request
    #[arg(long, global = true, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    solver_timeout: Duration,
    /// The most solver steps for one goal or one binding
    #[arg(long, global = true, value_name = "STEPS", default_value_t = Options::DEFAULT_BUDGET)]
    budget: u64,
    /// Set a language extension, as with GHC
    #[arg(short = 'X', global = true, value_name = "EXTENSION")]
    pub(super) extensions: Vec<String>,
    /// Also look for imports in this folder, or in several with `:` between them
    #[arg(short = 'i', global = true, value_name = "DIR")]
    folders: Vec<OsString>,
    /// What the input is, whatever its name [default: by extension; guessed for `-`]
    #[arg(long, global = true)]
    language: Option<FileType>,
    /// Keep the evidence as the solver built it, without simplifying
    #[arg(long, global = true)]
    raw: bool,
    /// Print the sizes of the evidence and the solver's step count
    #[arg(long, global = true)]
    pub(super) stats: bool,
    /// Print the solver's requests and answers, and each rule that it applies
    #[arg(long, global = true)]
    trace: bool,
    /// Print JSON Lines, and nothing else, on standard output
    #[arg(long, global = true)]
    pub(super) json: bool,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    pub(super) color: ColorChoice,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("write a positive number of seconds")
}

impl Shared {
    /// Starts the program of `--solver-command`, if there is one.
    pub(super) fn solver_program(&self) -> Result<Option<SolverCommand>, Diagnostic> {
        let start = |command| SolverCommand::new(command, self.solver_timeout);
        self.solver_command.as_deref().map(start).transpose()
    }

    pub(super) fn options<'s>(&self, solver: &'s dyn Solver) -> Options<'s> {
        let mut options = Options::new(solver);
        options.budget = self.budget;
        options.extensions.clone_from(&self.extensions);
        options.trace = self.trace;
        if self.raw {
            options.evidence = EvidenceForm::Raw;
        }
        options
    }

    /// The flags of this run that bear on what the solver is asked, and on its answers.
    pub(super) fn solver_flags(&self) -> Vec<String> {
        let budget = (self.budget != Options::DEFAULT_BUDGET).then(|| self.budget.to_string());
        let valued = [
            ("--solver", &self.solver),
            ("--solver-command", &self.solver_command),
            ("--budget", &budget),
        ];
        let valued =
            valued.into_iter().filter_map(|(flag, value)| Some([flag.into(), value.clone()?]));
        (valued.flatten())
            .chain(self.raw.then(|| "--raw".to_owned()))
            .chain(self.extensions.iter().map(|extension| format!("-X{extension}")))
            .chain(self.folders.iter().map(|folder| format!("-i{}", folder.display())))
            .collect()
    }

    pub(super) fn import_folders(&self) -> Vec<PathBuf> {
        self.folders.iter().flat_map(std::env::split_paths).collect()
    }

    pub(super) fn language(&self) -> Option<Language> {
        self.language.map(|file_type| match file_type {
            FileType::Hs => Language::Haskell,
            FileType::Lhs => Language::LiterateHaskell,
            FileType::Eqs => Language::Goals,
            FileType::Fc => Language::Core,
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum FileType {
    Hs,
    Lhs,
    Eqs,
    Fc,
}

#[derive(Args)]
pub(super) struct Elab {
    /// A `.hs` or `.eqs` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// Write the Core to this file, which stays as it was after any failure
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Print only the program's own declarations, without the library's that they need
    #[arg(long)]
    pub(super) own: bool,
}

#[derive(Args)]
pub(super) struct Check {
    /// `.hs`, `.eqs` and `.fc` files, folders of them, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(super) struct Prove {
    /// An `.eqs` file, or `-` for standard input
    #[arg(required_unless_present = "goal")]
    pub(super) file: Option<PathBuf>,
    /// Prove this goal instead of a file's
    #[arg(short = 'e', long, conflicts_with = "file")]
    pub(super) goal: Option<String>,
    /// Declare an open family for the goal of `-e`
    #[arg(long = "family", value_name = "NAME/ARITY", conflicts_with = "file")]
    #[arg(value_parser = parse_family, value_delimiter = ',')]
    pub(super) families: Vec<(String, usize)>,
}

fn parse_family(text: &str) -> Result<(String, usize), String> {
    const MOST_ARGUMENTS: usize = 1000;
    let (name, arity) =
        text.trim().rsplit_once('/').ok_or("write a name and an arity, as in `F/1`")?;
    let is_name_part = |it: char| it.is_alphanumeric() || matches!(it, '_' | '\'');
    if !name.starts_with(char::is_uppercase) || !name.chars().all(is_name_part) {
        return Err("a family's name is a word that starts with a capital, as in `F/1`".to_owned());
    }
    let arity = arity.parse().ok().filter(|&arity| arity <= MOST_ARGUMENTS);
    Ok((name.to_owned(), arity.ok_or(format!("the arity is a number up to {MOST_ARGUMENTS}"))?))
}

#[derive(Args)]
pub(super) struct Explain {
    /// A `.hs`, `.eqs` or `.fc` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// One binding or goal [default: all of the file's]
    pub(super) name: Option<String>,
    /// Chains of equations, a page with the source beside its Core, or a Graphviz graph
    #[arg(long, default_value = "text")]
    pub(super) format: Format,
    /// Show every step, however many there are
    #[arg(long)]
    pub(super) full: bool,
    /// Also show the flat pieces, and how the evidence is rebuilt from them
    #[arg(long)]
    pub(super) pieces: bool,
    /// Fit lines to this many columns [default: COLUMNS, or the terminal's width]
    #[arg(long, value_name = "COLUMNS")]
    pub(super) width: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Html,
    Dot,
}

#[derive(Args)]
pub(super) struct Recheck {
    /// A folder of examples, or one example
    #[arg(default_value = ".", value_name = "DIR")]
    pub(super) path: PathBuf,
    /// Store the new results, once the checker has accepted them
    #[arg(long)]
    pub(super) bless: bool,
    /// Show the old and the new evidence wherever they differ
    #[arg(long)]
    pub(super) diff: bool,
    /// Compare with another solver instead of the stored results
    #[arg(long, value_name = "SOLVER", conflicts_with = "bless")]
    pub(super) against: Option<String>,
}

#[derive(Args)]
pub(super) struct Goals {
    /// A `.hs` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// One binding [default: all of the program's]
    pub(super) name: Option<String>,
}

#[derive(Args)]
pub(super) struct Shrink {
    /// A `.hs` or `.eqs` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// One binding or goal [default: whichever shows the gravest fault]
    pub(super) name: Option<String>,
    /// Also count it as a fault where one of the two solvers does worse than the other
    #[arg(long, value_name = "SOLVER")]
    pub(super) against: Option<String>,
}

#[derive(Args)]
pub(super) struct Fuzz {
    /// Which goals to generate
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,
    /// How many goals to generate
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub(super) count: u64,
    /// Give each goal to another solver too; neither may prove what the other calls unproved
    #[arg(long, value_name = "SOLVER")]
    pub(super) against: Option<String>,
    /// Store each fault as a goal file in this folder, instead of printing it
    #[arg(short, long, value_name = "DIR")]
    pub(super) output: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Eval {
    /// A `.hs` or `.fc` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// A top-level binding
    pub(super) name: String,
    /// The most evaluation steps
    #[arg(long, default_value_t = 100_000_000)]
    pub(super) steps: u64,
}
