//! The `coax` command: it reads the arguments, calls the library, and prints what comes back.

mod arguments;
mod check;
mod console;
mod elab;
mod eval;
mod explain;
mod fuzz;
mod goals;
mod parent;
mod prove;
mod recheck;
mod records;
mod statistics;
mod trace;

use std::borrow::Cow;
use std::path::Path;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, FromArgMatches};

use arguments::{Arguments, Command, Shared};
use console::{Audience, Console};
use records::Record;

use crate::diagnostics::codes::USAGE;
use crate::solver::Solver;
use crate::{Arena, Diagnostic, Language, Options, Report, Source, Span, Stats, Status, Storage};

/// Runs the `coax` command on the arguments of this process.
///
/// `--solver` and `--against` choose by name among `default` and `others`, so a program with a
/// solver of its own gets every command for it:
///
/// ```no_run
/// use coax::solver::{Closure, Rewrite};
///
/// fn main() -> std::process::ExitCode {
///     coax::cli::main(&Rewrite, &[&Closure])
/// }
/// ```
///
/// With a solver that is not built in, the program runs itself again as a child process, so that it
/// can name the file and the goal if that solver overflows its stack.
pub fn main(default: &dyn Solver, others: &[&dyn Solver]) -> ExitCode {
    let solvers = [&[default], others].concat();
    let status = match parse_arguments(&solvers) {
        Ok(Arguments { command, shared }) => {
            let console = || Console::new(Audience::with_json(shared.json), shared.color);
            if parent::is_needed(&solvers)
                && let Some(code) = parent::run_in_child(console())
            {
                return code;
            }
            run(console(), command, shared, &solvers)
        }
        Err(error) => report_usage(&error),
    };
    ExitCode::from(status.exit_code())
}

/// Reads the arguments, under a `--help` that names these solvers.
fn parse_arguments(solvers: &[&dyn Solver]) -> Result<Arguments, clap::Error> {
    let (names, default) = (names_of(solvers), solvers[0].name());
    let help =
        format!("What proves the equalities [default: {default}] [possible values: {names}]");
    let command = Arguments::command().mut_arg("solver", |flag| flag.help(help));
    Arguments::from_arg_matches(&command.try_get_matches()?)
}

fn names_of(solvers: &[&dyn Solver]) -> String {
    solvers.iter().map(|solver| solver.name()).collect::<Vec<_>>().join(", ")
}

fn run(mut console: Console, command: Command, shared: Shared, solvers: &[&dyn Solver]) -> Status {
    let program = match shared.solver_program() {
        Ok(program) => program,
        Err(error) => {
            console.fail("", &error);
            return console.finish();
        }
    };
    let solver = program.as_ref().map_or(solvers[0], |program| program);
    let mut run = Run { console, options: shared.options(solver), solvers, shared };
    if let Err(error) = run.dispatch(command) {
        run.console.fail("", &error);
    }
    run.console.finish()
}

/// Prints help, the version, or what is wrong with the arguments.
fn report_usage(error: &clap::Error) -> Status {
    let mut flags = std::env::args_os().take_while(|argument| argument != "--");
    if error.use_stderr() && flags.any(|argument| argument == "--json") {
        let text = error.to_string();
        let complaint = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        let mut console = Console::new(Audience::Tools, ColorChoice::Never);
        console.fail("", &usage(complaint.split_whitespace().collect::<Vec<_>>().join(" ")));
        return console.finish();
    }
    // A closed pipe is no reason for another message.
    let _ = error.print();
    if error.use_stderr() { Status::Unread } else { Status::Accepted }
}

fn usage(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(USAGE, Span::NONE, message)
}

/// One run of the command. Each subcommand is a method, in its own file.
struct Run<'s> {
    console: Console,
    options: Options<'s>,
    solvers: &'s [&'s dyn Solver],
    shared: Shared,
}

/// How a subcommand ends. It reports what is wrong with a file itself, and returns other errors.
type Outcome = Result<(), Diagnostic>;

impl<'s> Run<'s> {
    fn dispatch(&mut self, command: Command) -> Outcome {
        if let Some(name) = &self.shared.solver {
            self.options.solver = self.solver_named(name)?;
        }
        let mut extensions = coax_elaborator::Extensions::default();
        self.shared.extensions.iter().try_for_each(|name| extensions.set(name))?;
        match command {
            Command::Elab(arguments) => self.elab(&arguments),
            Command::Check(arguments) => self.check(&arguments),
            Command::Prove(arguments) => self.prove(arguments),
            Command::Explain(arguments) => self.explain(&arguments),
            Command::Recheck(arguments) => self.recheck(&arguments),
            Command::Goals(arguments) => self.goals(&arguments),
            Command::Shrink(arguments) => self.shrink(&arguments),
            Command::Fuzz(arguments) => self.fuzz(&arguments),
            Command::Eval(arguments) => self.eval(&arguments),
            Command::Completions { shell } => self.completions(shell),
        }
    }

    fn solver_named(&self, name: &str) -> Result<&'s dyn Solver, Diagnostic> {
        self.solvers.iter().copied().find(|solver| solver.name() == name).ok_or_else(|| {
            usage(format!(
                "there is no solver `{name}`; the solvers are {}",
                names_of(self.solvers)
            ))
        })
    }

    fn completions(&mut self, shell: clap_complete::Shell) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "coax", &mut script);
        self.document("completions", &String::from_utf8_lossy(&script));
        Ok(())
    }

    /// Prints a whole text, which tools get as one record.
    fn document(&mut self, format: &str, text: &str) {
        self.console.print(text);
        self.console.record(&Record::Document { format, text });
    }

    /// Reads a file, or standard input for `-`, and reports any failure.
    fn read(&mut self, path: &Path) -> Option<Source> {
        self.read_as(path, self.shared.language())
    }

    fn read_as(&mut self, path: &Path, language: Option<Language>) -> Option<Source> {
        self.shared
            .open(path, language)
            .inspect_err(|it| self.console.fail(&name_of(path), it))
            .ok()
    }

    /// Checks `source` in an arena of its own, and hands the result to `present`.
    fn with_report<T>(
        &mut self,
        source: &Source,
        present: impl for<'a> FnOnce(&mut Self, Arena<'a>, &mut Report<'a>) -> T,
    ) -> T {
        let storage = Storage::new();
        let arena = Arena::new(&storage);
        let mut report = crate::check(arena, source, &self.options);
        present(self, arena, &mut report)
    }

    /// Reports the trace, the diagnostics and the statistics, leaving standard output to a result.
    fn report_aside<'a>(&mut self, arena: Arena<'a>, source: &Source, report: &Report<'a>) {
        let trace = trace::whole(self.console.audience, arena, report);
        self.report_parts(source, &trace, &report.diagnostics, report.stats);
    }

    fn report_parts(
        &mut self,
        source: &Source,
        trace: &[u8],
        diagnostics: &[Diagnostic],
        stats: Stats,
    ) {
        match self.console.audience {
            Audience::People => self.console.remark(&String::from_utf8_lossy(trace)),
            Audience::Tools => self.console.write(|output| output.write_all(trace)),
        }
        self.console.diagnose(source, diagnostics);
        let statistics = self.statistics(source, stats);
        self.console.remark(&statistics);
    }
}

impl Shared {
    /// Reads a file, or standard input for `-`, whose imports are then looked for as the flags say.
    fn open(&self, path: &Path, language: Option<Language>) -> Result<Source, Diagnostic> {
        if !is_dash(path) {
            return Ok(Source::read_as(path, language)?.searching(self.import_folders()));
        }
        let source = Source::from_reader(name_of(path), language, std::io::stdin().lock())?;
        // Standard input lies in no folder, so the current one stands in.
        Ok(source.searching(self.import_folders()).searching([""]))
    }
}

fn name_of(path: &Path) -> Cow<'_, str> {
    if is_dash(path) { "<stdin>".into() } else { path.to_string_lossy() }
}

fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}
