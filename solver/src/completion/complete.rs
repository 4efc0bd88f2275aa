//! Completion, with the normalisation of equalities from the note *Special forms of type equations*.
//!
//! An equation becomes a rule only once both its sides are normal. That resolves both kinds of
//! critical pair: where an instance or another rule also rewrites its left side, what is oriented
//! is the equation between the two results. A family's rule is taken back when a new rule can
//! rewrite any part of it, so those rules are always reduced, and so they terminate.

use std::cmp::Ordering;

use coax_core_ir::{Arena, Equation, Type, TypeShape};
use rustc_hash::FxHashSet;

use super::Run;
use crate::classic::{Derive, Kinds, Obstacle, decompose};
use crate::{Fact, OutOfBudget};

/// What is being completed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Givens,
    /// Only these may instantiate a wobbly variable.
    Wanteds,
}

impl<'a> Run<'_, 'a> {
    /// Adds equations to the rules, and completes them.
    pub(super) fn complete(
        &mut self,
        equations: impl Iterator<Item = Fact<'a>>,
        source: Source,
    ) -> Result<(), OutOfBudget> {
        self.pending.extend(equations);
        let mut decomposed = FxHashSet::default();
        while let Some(&next) = self.pending.front() {
            self.meter.step(self.context)?;
            let fact = self.reduce_sides(next, source)?;
            self.pending.pop_front();
            let Equation { left, right } = fact.equation;
            let rule = if left == right || decomposed.contains(&fact.equation) {
                "trivial"
            } else if source == Source::Wanteds && self.instantiate(fact) {
                "instantiate"
            } else if is_rewritable(left) || is_rewritable(right) {
                self.orient(fact)
            } else {
                self.take_apart(fact, source, &mut decomposed)
            };
            self.trace_pending(rule, source);
        }
        Ok(())
    }

    /// Reduces both sides of the first pending equation to normal form.
    fn reduce_sides(&mut self, fact: Fact<'a>, source: Source) -> Result<Fact<'a>, OutOfBudget> {
        let equation = fact.equation;
        let (left, right) = (self.normal_form(equation.left)?, self.normal_form(equation.right)?);
        let reduced = self.arena.transport(fact, left, right);
        self.pending[0] = reduced;
        if reduced.equation != equation && self.context.is_tracing() {
            let rule = self.critical_pair(equation).unwrap_or("rewrite");
            self.trace_pending(rule, source);
        }
        Ok(reduced)
    }

    /// The kind of critical pair that an equation would make as a rule, if any.
    fn critical_pair(&mut self, equation: Equation<'a>) -> Option<&'static str> {
        [equation.left, equation.right].into_iter().find_map(|side| {
            let with_axiom = self.context.reduce(side).map(|_| "axiom vs local");
            with_axiom.or(self.store.rule_for(side).map(|_| "local vs local"))
        })
    }

    /// Instantiates a side that is a wobbly variable with the other, if that is allowed.
    ///
    /// In `?x ~ Fst ?p`, a value for `?p` may yet reduce the other side, so that equation waits as
    /// a rule until [all else is done](Run::instantiate_the_rest).
    fn instantiate(&mut self, fact: Fact<'a>) -> bool {
        let rules = [fact, self.arena.flip(fact)];
        let binds = |rule: &Fact<'a>| {
            let Equation { left, right } = rule.equation;
            !(right.has_family() && right.has_flexible()) && self.bind(left, right)
        };
        let rule = rules.into_iter().find(binds);
        rule.map(|rule| self.add_rule(rule)).is_some()
    }

    /// Instantiates by the completed wanteds that have a wobbly variable for a side.
    pub(super) fn instantiate_the_rest(&mut self) {
        let rules: Vec<_> = self.store.resting_inside().map(|fact| fact.equation).collect();
        let bindings = self.context.unknowns.bindings;
        rules.iter().for_each(|&rule| self.context.invert_operations(rule));
        if self.context.unknowns.bindings > bindings {
            return;
        }
        for Equation { left, right } in rules {
            if (self.bind(left, right) || self.bind(right, left)) && self.context.is_tracing() {
                self.trace("instantiate", Source::Wanteds, &[]);
            }
        }
    }

    fn bind(&mut self, variable: Type<'a>, value: Type<'a>) -> bool {
        matches!(variable.shape(), TypeShape::Var(var) if self.context.bind(var, value))
    }

    fn take_apart(
        &mut self,
        fact: Fact<'a>,
        source: Source,
        decomposed: &mut FxHashSet<Equation<'a>>,
    ) -> &'static str {
        let kinds = if source == Source::Givens { Kinds::Compare } else { Kinds::Unify };
        if let Some(parts) = decompose(self.context, fact.equation, kinds) {
            decomposed.insert(fact.equation);
            let [function, argument] = self.arena.split(fact, parts);
            self.pending.push_front(argument);
            if function.equation.left != function.equation.right {
                self.pending.push_front(function);
            }
            return "decompose";
        }
        self.set_aside(fact, Obstacle::to_decomposing(fact.equation))
    }

    /// Makes a rule of an equation between normal forms, one of them a variable or a family.
    fn orient(&mut self, fact: Fact<'a>) -> &'static str {
        let Equation { left, right } = fact.equation;
        let forwards = !is_rewritable(right) || is_rewritable(left) && self.is_above(left, right);
        let rule = if forwards { fact } else { self.arena.flip(fact) };
        let Equation { left, right } = rule.equation;
        if self.meter.occurs(left, right) {
            let outside_families =
                |ty: Type<'a>| ty == left || matches!(ty.shape(), TypeShape::App(..));
            let is_infinite = self.meter.parts([right], outside_families).contains(&left);
            return self.set_aside(
                rule,
                if is_infinite { Obstacle::Infinite } else { Obstacle::Recursive },
            );
        }
        self.add_rule(rule)
    }

    fn add_rule(&mut self, rule: Fact<'a>) -> &'static str {
        let Equation { left, right } = rule.equation;
        self.reconsider(left);
        self.store.add_rule(rule);
        if let TypeShape::Var(_) = left.shape() {
            // No rule overlaps a variable's, and its right side is rewritten where it is used.
            self.store.rest(rule, &[]);
            return "variable";
        }
        self.watch(rule, left.parts().chain([right]));
        if left.parts().any(Type::has_family) { "semi-normal" } else { "normal" }
    }

    /// A total order in which a family is above a variable, and a type above its parts.
    fn is_above(&mut self, one: Type<'a>, other: Type<'a>) -> bool {
        let mut weight = |ty: Type<'a>| (self.meter.parts([ty], |_| true).len(), ty.has_family());
        weight(one).cmp(&weight(other)).then_with(|| by_spelling(self.arena, one, other)).is_gt()
    }

    /// Keeps an equation that makes no rule. A later rule may yet change that.
    fn set_aside(&mut self, fact: Fact<'a>, obstacle: Obstacle) -> &'static str {
        if obstacle.is_contradiction() {
            self.clash.get_or_insert(fact);
        }
        self.store.set_aside(fact, obstacle);
        self.watch(fact, [fact.equation.left, fact.equation.right]);
        "set aside"
    }

    pub(super) fn set_aside_the_rest(&mut self) {
        self.pending.drain(..).for_each(|fact| self.store.set_aside(fact, Obstacle::Unfinished));
    }

    /// Has `fact` reconsidered when a rule arrives for any part of `types`.
    fn watch(&mut self, fact: Fact<'a>, types: impl IntoIterator<Item = Type<'a>>) {
        let mut watched = self.meter.parts(types, |ty| ty.has_variable() || ty.has_family());
        watched.retain(|&ty| is_rewritable(ty));
        self.store.rest(fact, &watched);
    }

    /// Takes back the equations in which `ty` occurs, now that it can be rewritten.
    fn reconsider(&mut self, ty: Type<'a>) {
        self.normal_forms = Default::default();
        for fact in self.store.wake(ty, |_| true) {
            self.store.retract(fact);
            self.pending.push_back(fact);
        }
    }

    fn trace_pending(&mut self, rule: &'static str, source: Source) {
        if self.context.is_tracing() {
            let pending: Vec<_> = self.pending.iter().map(|fact| fact.equation).collect();
            self.trace(rule, source, &pending);
        }
    }
}

/// Whether a type may be the left side of a rule.
fn is_rewritable(ty: Type<'_>) -> bool {
    matches!(ty.shape(), TypeShape::Var(_) | TypeShape::Family(..))
}

/// Orders two types by their first difference. Their numbers would depend on earlier goals.
fn by_spelling<'a>(arena: Arena<'a>, mut one: Type<'a>, mut other: Type<'a>) -> Ordering {
    let root = |ty: Type<'a>| match ty.shape() {
        TypeShape::Bound(index) => (0, index as usize, ""),
        TypeShape::Var(var) => (1, var.id.index(), ""),
        TypeShape::Con(name) => (2, 0, arena.text(name)),
        TypeShape::Family(name, _) => (3, 0, arena.text(name)),
        TypeShape::App(..) => (4, 0, ""),
        TypeShape::Forall(..) => (5, 0, ""),
    };
    while root(one) == root(other)
        && let Some(parts) = one.parts().zip(other.parts()).find(|(one, other)| one != other)
    {
        (one, other) = parts;
    }
    root(one).cmp(&root(other))
}
