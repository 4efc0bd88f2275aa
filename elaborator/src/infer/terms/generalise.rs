//! Generalisation: which variables and constraints an inferred type quantifies over.

use std::collections::BTreeSet;

use coax_core_ir::{Binder, TyVar, Type, TypeShape, Unique};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::Inference;
use crate::infer::constraints::ScopeId;
use crate::infer::draft::{Frame, Frames};
use crate::infer::environment::{Predicate, Quantifiers, Scheme};
use crate::infer::variables::FreeVariables;
use crate::syntax::Extension;

/// Whether the monomorphism restriction keeps constrained variables from being generalised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Restriction {
    Applies,
    Waived,
}

/// What all the bindings of a unit are abstracted over.
pub(super) struct Generalisation<'a> {
    scope: ScopeId,
    /// The variables that partial signatures name.
    pub(super) written: Vec<TyVar<'a>>,
    pub(super) quantifiers: Quantifiers<'a>,
    pub(super) context: Vec<Predicate<'a>>,
    givens: Vec<Binder<'a>>,
}

impl<'a> Generalisation<'a> {
    /// One that abstracts over nothing yet, for a scope that has just been opened.
    pub(super) fn of(scope: ScopeId) -> Self {
        let (written, quantifiers, context, givens) = Default::default();
        Generalisation { scope, written, quantifiers, context, givens }
    }

    pub(super) fn assume(&mut self, inference: &mut Inference<'a>, context: &[Predicate<'a>]) {
        for &predicate in context {
            self.context.push(predicate);
            self.givens.push(inference.assume_predicate(predicate));
        }
    }

    /// The scheme of a binding whose one type was `ty`, and what goes around its value.
    pub(super) fn at(
        &self,
        inference: &mut Inference<'a>,
        ty: Type<'a>,
    ) -> (Scheme<'a>, Frames<'a>) {
        let mut frames = Frames::default();
        let binders = self
            .quantifiers
            .variables
            .iter()
            .map(|&var| Binder::Type(var))
            .chain(self.givens.iter().copied());
        binders.for_each(|binder| frames.push(Frame::Lambda(binder)));
        frames.push(inference.evidence_frame(self.scope, ty));
        let ty = inference.context.resolve(ty);
        (
            Scheme { quantifiers: self.quantifiers, body: inference.qualify(&self.context, ty) },
            frames,
        )
    }
}

impl<'a> Inference<'a> {
    /// Generalises the types that were inferred in a scope, which is still open.
    ///
    /// The constraints that are quantified over become its givens, and so solve its wanteds later.
    pub(super) fn generalise(
        &mut self,
        general: &mut Generalisation<'a>,
        types: &[Type<'a>],
        restriction: Restriction,
    ) {
        let scope = general.scope;
        self.solve(scope);
        let mut candidates = self.floatable_constraints(scope);
        let fixed = match restriction {
            Restriction::Applies => constrained_variables(&std::mem::take(&mut candidates)),
            Restriction::Waived => self.determined_variables(&candidates),
        };
        let is_general = |this: &Self, var: TyVar<'a>| this.is_own(var) && !fixed.contains(&var.id);
        let assumed = general.context.iter().flat_map(|predicate| predicate.types());
        let written = self.as_types(&general.written).into_iter().chain(assumed);
        let mut free = self.free_variables(types.iter().copied().chain(written));
        candidates.retain(|&candidate| can_be_assumed(candidate));
        let context = linked_constraints(&candidates, &mut free, |var| is_general(self, var));
        let mut variables = Vec::new();
        for var in free.flexible() {
            if is_general(self, var) {
                if !(free.is_in_a_kind(var) && self.default_kind(var)) {
                    variables.push(self.quantify_over(var, variables.len()));
                }
            } else if self.is_own(var) {
                self.context.unknowns.set_level(var, self.level().outer());
            }
        }
        let context = self.without_implied(&context);
        general.context = self.resolve_context(&general.context).to_vec();
        general.assume(self, context);
        let inferred = self.arena.slice(&variables);
        variables.extend(&general.written);
        general.quantifiers = Quantifiers { variables: self.in_scope_order(&variables), inferred };
    }

    /// Whether nothing outside the current scope can mention a flexible variable.
    fn is_own(&self, var: TyVar<'a>) -> bool {
        self.context.unknowns.level_of(var) >= self.level()
    }

    /// The scope's own variables that outer types determine, as `F a ~ [?x]` determines `?x`.
    fn determined_variables(&self, constraints: &[Predicate<'a>]) -> FxHashSet<Unique> {
        // Each waits for one of its left's variables, and then determines those of its right.
        let mut pending = self.environment.determinations(self.arena, constraints);
        let mut waiting: FxHashMap<Unique, Vec<_>> = FxHashMap::default();
        let mut determined = FxHashSet::default();
        while let Some(side) = pending.pop() {
            let is_open = |var: &TyVar<'a>| self.is_own(*var) && !determined.contains(&var.id);
            if let Some(var) = FreeVariables::of(side.from.iter().copied()).flexible().find(is_open)
            {
                waiting.entry(var.id).or_default().push(side);
                continue;
            }
            for var in self.environment.revealed_variables(&side.to).flexible() {
                determined.insert(var.id);
                pending.extend(waiting.remove(&var.id).into_iter().flatten());
            }
        }
        determined
    }

    /// Without `PolyKinds`, makes an unknown kind `Type`. It says whether it did.
    fn default_kind(&mut self, var: TyVar<'a>) -> bool {
        let star = self.arena.star();
        let is_defaulted =
            !self.rules.has(Extension::PolyKinds) && self.context.resolve(var.kind) == star;
        if is_defaulted {
            self.context.unknowns.assign(var, star);
        }
        is_defaulted
    }

    /// Makes a variable a skolem of the current scope, named by its position if it has no name.
    fn quantify_over(&mut self, var: TyVar<'a>, position: usize) -> TyVar<'a> {
        let letter = char::from(b'a' + (position % 26) as u8);
        let name =
            if var.name == self.hints.ty { self.arena.name(&letter.to_string()) } else { var.name };
        let rigid = self.make_rigid(TyVar { name, ..var });
        self.bind_in_scope(rigid);
        self.constraints.generalised.insert(rigid.id);
        rigid
    }

    /// A context without the constraints that others have as superclasses.
    fn without_implied(&mut self, context: &[Predicate<'a>]) -> &'a [Predicate<'a>] {
        let context = self.resolve_context(context);
        let mut implied = FxHashSet::default();
        let mut pending: Vec<_> = context.iter().filter_map(|it| it.dictionary()).collect();
        while let Some(ty) = pending.pop() {
            // Two constraints of a recursive class may each imply the other.
            let Some(class) = self.environment.class_of(ty).filter(|it| !it.is_recursive) else {
                continue;
            };
            let superclasses = class.superclasses_at(self.arena, ty).into_iter();
            pending.extend(superclasses.filter(|&it| implied.insert(Predicate::Class(it))));
        }
        let needed: Vec<_> = context.iter().copied().filter(|it| !implied.contains(it)).collect();
        self.arena.slice(&needed)
    }
}

fn constrained_variables(constraints: &[Predicate<'_>]) -> FxHashSet<Unique> {
    let all = FreeVariables::of(constraints.iter().flat_map(|constraint| constraint.types()));
    all.flexible().map(|var| var.id).collect()
}

/// The candidates that mention a general variable of `free`. Each adds its own variables to those.
fn linked_constraints<'a>(
    candidates: &[Predicate<'a>],
    free: &mut FreeVariables<'a>,
    is_general: impl Fn(TyVar<'a>) -> bool,
) -> Vec<Predicate<'a>> {
    let mut mentions: FxHashMap<Unique, Vec<usize>> = FxHashMap::default();
    for (position, candidate) in candidates.iter().enumerate() {
        for var in
            FreeVariables::of(candidate.types()).list.into_iter().filter(|&it| is_general(it))
        {
            mentions.entry(var.id).or_default().push(position);
        }
    }
    let (mut linked, mut next) = (BTreeSet::new(), 0);
    while let Some(var) = free.list.get(next) {
        next += 1;
        for position in mentions.remove(&var.id).into_iter().flatten() {
            if linked.insert(position) {
                candidates[position].types().for_each(|ty| free.add_type(ty));
            }
        }
    }
    linked.into_iter().map(|position| candidates[position]).collect()
}

/// An equality between constructors and variables is an error to report, not a context to infer.
fn can_be_assumed(predicate: Predicate<'_>) -> bool {
    predicate.dictionary().is_some()
        || predicate.types().any(|side| matches!(side.head().shape(), TypeShape::Family(..)))
}
