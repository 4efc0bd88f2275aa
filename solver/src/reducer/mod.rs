//! A lazy, memoising interpreter for family applications. It uses the axioms, and no given.
//!
//! It builds no evidence as it goes. It notes one [`Step`] for each application that it meets, and
//! [`evidence`] retraces those that a result needs.
//!
//! Each of its results *refines* the type that it came from: the two are equal, and differ only in
//! that some applications are replaced by refinements of their head normal forms. So `S (Add Z n)`
//! and `S n` both refine `Add (S Z) n`.
//!
//! | part | job |
//! |---|---|
//! | [`log`] | the steps taken so far |
//! | [`matching`], [`equations`] | which equation applies, and which arguments must be reduced to tell |
//! | [`compare`] | reduces two types until they are identical, or clash |
//! | [`evidence`] | the proof that a type equals a refinement of it |

mod compare;
mod equations;
mod evidence;
mod log;
mod matching;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, Equation, Name, Type, TypeShape};
use rustc_hash::FxHashMap;

use crate::Context;
use compare::Comparison;
use log::{Log, Progress, Rule, StepId};

/// A unit of work is one type built, or its like in memory: about 80 bytes. So many are one step
/// of the budget, which makes the default budget about 450 MB.
const WORK_PER_STEP: u64 = 11;

/// A level of recursion, as the work that it costs the first time that it is reached.
#[derive(Clone, Copy)]
enum Frame {
    /// To reduce an argument.
    Argument = 16,
    /// To walk into the parts of a type.
    Part = 4,
}

/// What has been computed. It holds under any givens, but not once a family gains an equation.
#[derive(Default)]
pub(crate) struct Reducer<'a> {
    log: Log<'a>,
    comparisons: FxHashMap<Equation<'a>, Comparison<'a>>,
    normal_forms: FxHashMap<Type<'a>, Type<'a>>,
    compatible: FxHashMap<(Name, Name), bool>,
    congruences: FxHashMap<Equation<'a>, Coercion<'a>>,
    runs: u32,
}

/// Why a run has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// Its allowance is spent. A later run goes on from the steps that it took.
    Tired,
    /// An application needs its own value.
    Cycle,
}

/// A reducer at work.
pub(crate) struct Run<'r, 'a> {
    arena: Arena<'a>,
    context: &'r mut Context<'a>,
    memory: &'r mut Reducer<'a>,
    /// The steps whose head normal forms are being sought.
    waiting: Vec<StepId>,
    work_left: u64,
    /// The cost of the frames on the stack, and the most that it has been.
    depth: u64,
    deepest: u64,
}

impl<'a> Reducer<'a> {
    pub(crate) fn clear(&mut self) {
        self.log.clear();
        (self.comparisons, self.normal_forms, self.congruences) = Default::default();
    }

    /// Does `task` within `allowance` steps, and charges the budget for those that it takes.
    pub(crate) fn run<T>(
        &mut self,
        context: &mut Context<'a>,
        allowance: u64,
        task: impl FnOnce(&mut Run<'_, 'a>) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        self.runs += 1;
        let work = allowance.min(context.steps_left()).saturating_mul(WORK_PER_STEP);
        let (arena, waiting) = (context.arena(), Vec::new());
        let mut run =
            Run { arena, context, memory: self, waiting, work_left: work, depth: 0, deepest: 0 };
        let result = task(&mut run);
        let steps = (work - run.work_left).div_ceil(WORK_PER_STEP);
        context.spend(steps).map_err(|_| Halt::Tired).and(result)
    }
}

impl<'a> Run<'_, 'a> {
    /// Reduces `ty` until it is no family application, or is one that is stuck.
    pub(crate) fn head_normal_form(&mut self, mut ty: Type<'a>) -> Result<Type<'a>, Halt> {
        let (outer, begun) = (self.waiting.len(), Progress::Begun { run: self.memory.runs });
        while let TypeShape::Family(family, arguments) = ty.shape() {
            let id = self.memory.log.entry(ty);
            match self.memory.log[id].progress {
                Progress::Finished(head) => {
                    ty = head;
                    break;
                }
                progress if progress == begun => return Err(Halt::Cycle),
                _ => self.memory.log[id].progress = begun,
            }
            self.waiting.push(id);
            if matches!(self.memory.log[id].rule, Rule::Untried) {
                self.charge(1)?;
                let (rule, reduct) = self.step(ty, family, arguments)?;
                let step = &mut self.memory.log[id];
                (step.rule, step.reduct) = (rule, reduct);
            }
            match self.memory.log[id].rule {
                Rule::Stuck => break,
                _ => ty = self.memory.log[id].reduct,
            }
        }
        for id in self.waiting.drain(outer..) {
            self.memory.log[id].progress = Progress::Finished(ty);
        }
        Ok(ty)
    }

    /// `function argument`, in place of the application `ty`.
    fn reapply(&self, ty: Type<'a>, function: Type<'a>, argument: Type<'a>) -> Type<'a> {
        let is_same = matches!(ty.shape(), TypeShape::App(f, x) if (f, x) == (function, argument));
        if is_same { ty } else { self.arena.app(function, argument) }
    }

    /// Whether an argument of `function` may be reduced. It may not if it is a kind that later
    /// arguments have, for they would need casts.
    fn may_reduce_under(&mut self, function: Type<'a>) -> bool {
        !matches!(self.context.kind_of(function).shape(), TypeShape::Forall(..))
    }

    fn charge(&mut self, work: u64) -> Result<(), Halt> {
        let left = self.work_left.checked_sub(work);
        self.work_left = left.unwrap_or(0);
        left.map(drop).ok_or(Halt::Tired)
    }

    /// One level of recursion. The stack is memory too, so growing it is charged for.
    fn nested<T>(
        &mut self,
        frame: Frame,
        level: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        self.depth += frame as u64;
        if self.depth > self.deepest {
            self.charge(self.depth - self.deepest)?;
            self.deepest = self.depth;
        }
        let result = deeper(|| level(self));
        self.depth -= frame as u64;
        result
    }
}
