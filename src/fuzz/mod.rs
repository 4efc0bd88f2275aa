//! Tries a solver on generated goals whose answers are known without it, and shrinks each fault.
//!
//! The checker guards `proved`; this guards `unproved`. A goal is known to have a proof because it
//! was built from one, because a plain evaluator gives its sides one value, because the solver
//! proved it with its givens arranged otherwise, or because another solver proves it.
//!
//! ```
//! use coax::fuzz::Fuzzer;
//! use coax::solver::{Closure, Rewrite};
//! use coax::{Options, Status};
//!
//! let summary = Fuzzer::new(7, 50).against(&Closure).run(&Options::new(&Rewrite));
//! assert_eq!(summary.status(), Status::Accepted, "{summary}");
//! ```

mod batch;
mod evaluator;
mod generate;
mod knowledge;
mod reduce;
mod summary;

use coax_core_ir::{Arena, Storage};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::cores;
use crate::shrink::{Contest, Fault};
use crate::solver::Solver;
use batch::{Batch, Suspect};
pub use summary::{Sort, Summary, Tally, Truth};

/// How many goals share a theory, and a session of the solver.
const BATCH: u64 = 250;

/// One mistake in a solver fails thousands of goals. This many of each sort are shrunk.
const MOST_ALIKE: usize = 2;

/// A run ends early once this many goals have shown a fault.
const MOST_FAULTS: usize = 1000;

/// A run of generated goals. The same seed and count give the same goals, on any number of cores.
pub struct Fuzzer<'f> {
    seed: u64,
    count: u64,
    rival: Option<&'f dyn Solver>,
    on_progress: Box<dyn Fn(u64) + Sync + 'f>,
}

impl<'f> Fuzzer<'f> {
    /// The first `count` goals of `seed`.
    pub fn new(seed: u64, count: u64) -> Fuzzer<'f> {
        Fuzzer { seed, count, rival: None, on_progress: Box::new(|_| {}) }
    }

    /// Gives every goal to `rival` too. Neither solver may prove what the other calls `unproved`.
    pub fn against(self, rival: &'f dyn Solver) -> Fuzzer<'f> {
        Fuzzer { rival: Some(rival), ..self }
    }

    /// Calls `finished` with the number of goals that have just been tried, from any thread.
    pub fn on_progress(self, finished: impl Fn(u64) + Sync + 'f) -> Fuzzer<'f> {
        Fuzzer { on_progress: Box::new(finished), ..self }
    }

    /// Tries the solver of `options`, on all cores.
    pub fn run(&self, options: &Options<'_>) -> Summary {
        let contest = Contest { options, rival: self.rival };
        let mut summary = Summary::new(options.solver.name(), self.seed);
        let suspects = self.survey(contest, &mut summary);
        summary.failures = suspects.len() as u64;
        let mut alike = FxHashMap::<_, usize>::default();
        let chosen = suspects.iter().filter(|suspect| {
            let seen = alike.entry((suspect.fault, suspect.entrant, suspect.sort)).or_default();
            *seen += 1;
            *seen <= MOST_ALIKE
        });
        // A batch is cheap to make again, and so need not be kept.
        let shrink =
            |suspect: &Suspect| self.with_batch(suspect.batch, |it| it.shrink(contest, suspect));
        cores::map(chosen, shrink).into_iter().for_each(|shrunk| summary.add_fault(shrunk));
        summary
    }

    /// Tries the batches in ever larger rounds, so that a badly broken solver ends the run soon.
    fn survey(&self, contest: Contest<'_>, summary: &mut Summary) -> Vec<Suspect> {
        const LARGEST_ROUND: u64 = 512;
        let (batches, mut done, mut suspects) = (self.count.div_ceil(BATCH), 0, Vec::new());
        let has_crashed = |suspects: &[Suspect]| suspects.iter().any(|it| it.fault == Fault::Crash);
        while done < batches && suspects.len() < MOST_FAULTS && !has_crashed(&suspects) {
            let round = done..batches.min(done + done.clamp(8, LARGEST_ROUND));
            done = round.end;
            let examine = |number| {
                let examined = self.with_batch(number, |batch| batch.examine(contest));
                (self.on_progress)(self.size_of(number));
                examined
            };
            for (verdicts, found) in cores::map(round, examine) {
                summary.add_verdicts(&verdicts);
                suspects.extend(found);
            }
        }
        suspects
    }

    fn with_batch<T>(&self, number: u64, work: impl FnOnce(&Batch<'_>) -> T) -> T {
        let storage = Storage::new();
        work(&Batch::generate(Arena::new(&storage), self.seed, number, self.size_of(number)))
    }

    fn size_of(&self, batch: u64) -> u64 {
        BATCH.min(self.count - batch * BATCH)
    }
}
