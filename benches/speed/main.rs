//! `cargo bench`: races the release binary against GHC and Z3, and measures how its costs grow.
//!
//! It prints Markdown. `docs/performance.md` gives the method, and `cargo bench -- --help` the options.

mod ghc;
mod growth;
mod manual;
mod measure;
mod plot;
mod smt;
mod table;
mod workloads;
mod z3;

use std::path::Path;
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};

use growth::Growth;
use workloads::Workload;

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// Races coax against GHC and Z3, and measures how its costs grow.
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Arguments {
    /// The workloads to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(workloads::all().map(|it| it.name)))]
    workloads: Vec<String>,
    /// Take only this measurement
    #[arg(long, value_name = "PART")]
    only: Option<Part>,
    /// Print each workload's program of size N, and measure nothing
    #[arg(long, value_name = "N", conflicts_with = "only")]
    print: Option<usize>,
    /// Also write the tables and the plot into docs/
    #[arg(long, conflicts_with_all = ["workloads", "only", "print"])]
    save: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    Ghc,
    Z3,
    Growth,
}

impl Arguments {
    fn selects(&self, workload: &Workload) -> bool {
        self.workloads.is_empty() || self.workloads.iter().any(|name| name == workload.name)
    }

    /// The race against Z3 uses no workload, so naming some leaves it out.
    fn asks_for(&self, part: Part) -> bool {
        self.only.map_or(part != Part::Z3 || self.workloads.is_empty(), |only| only == part)
    }
}

fn main() -> ExitCode {
    // `cargo test --all-targets` runs this too, but only `cargo bench` passes the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let outcome = run(&Arguments::parse()).inspect_err(|error| eprintln!("error: {error}"));
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(arguments: &Arguments) -> Fallible<()> {
    let workloads: Vec<_> = workloads::all().filter(|it| arguments.selects(it)).collect();
    if let Some(size) = arguments.print {
        workloads.iter().for_each(|workload| print!("{}", workload.program(size)));
        return Ok(());
    }
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    let mut report = String::new();
    let mut tell = |section: String| {
        println!("{section}");
        report.extend([&section, "\n"]);
    };
    tell(manual::machine());
    if arguments.asks_for(Part::Ghc) {
        tell(ghc::race(folder, &workloads)?);
    }
    if arguments.asks_for(Part::Z3) {
        tell(z3::race(folder)?);
    }
    if arguments.asks_for(Part::Growth) {
        let linear = workloads::LINEAR.iter().filter(|it| arguments.selects(it));
        let growths = linear.map(|workload| Growth::measure(folder, workload));
        let growths = growths.collect::<Fallible<Vec<_>>>()?;
        tell(growth::section(&growths));
        if arguments.save {
            manual::save(&report, &plot::svg(&growths))?;
        }
    }
    Ok(())
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
