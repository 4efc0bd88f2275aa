//! The one step that has been taken at each family application.

use std::ops::{Index, IndexMut};

use coax_core_ir::{Coercion, Name, Type};

use crate::types::Table;

const PAGE: usize = 32;

#[derive(Default)]
pub(super) struct Log<'a> {
    /// In pages, so that growing leaves no outgrown copies behind.
    pages: Vec<Vec<Step<'a>>>,
    count: usize,
    /// By the number of the redex. Clearing leaves these, so each is tested before it is trusted.
    ids: Table<StepId>,
}

#[derive(Clone, Copy)]
pub(super) struct StepId(u32);

pub(super) struct Step<'a> {
    redex: Type<'a>,
    pub(super) rule: Rule<'a>,
    pub(super) reduct: Type<'a>,
    pub(super) progress: Progress<'a>,
    /// From the redex to its head normal form, once that has been asked for.
    pub(super) proof: Option<Coercion<'a>>,
}

/// What leads from a redex to its reduct.
#[derive(Clone, Copy)]
pub(super) enum Rule<'a> {
    Untried,
    /// Nothing does.
    Stuck,
    /// The reduct is the same family, applied to refinements of the arguments.
    Arguments,
    /// An axiom, at these types.
    Axiom(Name, &'a [Type<'a>]),
    /// This evidence, which the theory supplied.
    Evidence(Coercion<'a>),
}

/// How far the search for a redex's head normal form has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress<'a> {
    New,
    Begun { run: u32 },
    Finished(Type<'a>),
}

impl<'a> Log<'a> {
    pub(super) fn clear(&mut self) {
        self.pages.clear();
        self.count = 0;
    }

    pub(super) fn find(&self, redex: Type<'a>) -> Option<StepId> {
        let is_current = |&id: &StepId| (id.0 as usize) < self.count && self[id].redex == redex;
        self.ids.get(redex.index()).filter(is_current)
    }

    /// The step at `redex`, which is added if there is none.
    pub(super) fn entry(&mut self, redex: Type<'a>) -> StepId {
        self.find(redex).unwrap_or_else(|| {
            let id = StepId(self.count as u32);
            if self.count.is_multiple_of(PAGE) {
                self.pages.push(Vec::with_capacity(PAGE));
            }
            let (rule, progress) = (Rule::Untried, Progress::New);
            self.pages[self.count / PAGE].push(Step {
                redex,
                rule,
                reduct: redex,
                progress,
                proof: None,
            });
            self.count += 1;
            self.ids.set(redex.index(), id);
            id
        })
    }
}

impl<'a> Step<'a> {
    pub(super) fn redex(&self) -> Type<'a> {
        self.redex
    }
}

impl<'a> Index<StepId> for Log<'a> {
    type Output = Step<'a>;

    fn index(&self, id: StepId) -> &Step<'a> {
        &self.pages[id.0 as usize / PAGE][id.0 as usize % PAGE]
    }
}

impl<'a> IndexMut<StepId> for Log<'a> {
    fn index_mut(&mut self, id: StepId) -> &mut Step<'a> {
        &mut self.pages[id.0 as usize / PAGE][id.0 as usize % PAGE]
    }
}
