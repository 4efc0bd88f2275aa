//! Takes one step at a family application: applies an equation, or reduces the arguments that the
//! equations ask about. An argument that no pattern looks at is left as it is.

use coax_core_ir::{Axiom, Equation, Family, Name, Operation, Type, TypeShape};
use smallvec::SmallVec;

use super::compare::{Fit, fit_at_sight};
use super::log::Rule;
use super::matching::Match;
use super::{Frame, Halt, Reducer, Run};
use crate::Theory;
use crate::types::{Rebuild, Step, are_compatible, for_each_part, patterns_of};

/// Up to this many equations are tried in turn, which is quicker than asking their index.
const FEW_EQUATIONS: usize = 12;

type Types<'a> = SmallVec<[Type<'a>; 6]>;

/// A rule, and the reduct that it leads to.
type Reduction<'a> = (Rule<'a>, Type<'a>);

impl<'a> Run<'_, 'a> {
    pub(super) fn step(
        &mut self,
        redex: Type<'a>,
        family: Name,
        arguments: &'a [Type<'a>],
    ) -> Result<Reduction<'a>, Halt> {
        if Operation::named(family).is_some() {
            return self.operate(redex, family, arguments);
        }
        let mut refined = Types::from_slice(arguments);
        // The index tells nothing while the arguments hide their constructors.
        let equations = self.context.theory.axioms_of(family);
        if equations.len() > FEW_EQUATIONS {
            self.reduce_for(family, patterns_of(&equations[0]), &mut refined)?;
        }
        if *refined == *arguments {
            let mut undecided = SmallVec::new();
            if let Some(reduction) = self.apply_equation(family, arguments, &mut undecided)? {
                return Ok(reduction);
            }
            for patterns in undecided {
                if self.reduce_for(family, patterns, &mut refined)? == Fit::Same {
                    break;
                }
            }
        }
        if *refined != *arguments {
            self.charge(1)?;
            return Ok((Rule::Arguments, self.arena.family(family, &refined)));
        }
        if let Some(reduction) = self.apply_equation(family, arguments, &mut SmallVec::new())? {
            return Ok(reduction);
        }
        // What is left needs kinds to be matched, or unification to show apartness.
        self.charge(super::WORK_PER_STEP)?;
        Ok(self.ask_theory(redex)?.unwrap_or((Rule::Stuck, redex)))
    }

    /// A step at a built-in family. Its laws, such as `n * 0 ~ 0`, come before its operands.
    fn operate(
        &mut self,
        redex: Type<'a>,
        family: Name,
        arguments: &[Type<'a>],
    ) -> Result<Reduction<'a>, Halt> {
        self.charge(2)?;
        if let Some(reduction) = self.ask_theory(redex)? {
            return Ok(reduction);
        }
        let mut refined = Types::from_slice(arguments);
        for (position, operand) in refined.iter_mut().enumerate() {
            if self.may_reduce(family, position, *operand) {
                *operand = self.nested(Frame::Argument, |run| run.head_normal_form(*operand))?;
            }
        }
        let reduct = self.arena.family(family, &refined);
        Ok((if reduct == redex { Rule::Stuck } else { Rule::Arguments }, reduct))
    }

    fn ask_theory(&mut self, redex: Type<'a>) -> Result<Option<Reduction<'a>>, Halt> {
        let fact = self.context.reduce(redex);
        // Arithmetic on large numbers charges the budget itself.
        self.context.spend(0).map_err(|_| Halt::Tired)?;
        Ok(fact.map(|fact| (Rule::Evidence(fact.evidence), fact.equation.right)))
    }

    /// Applies the equation that fits the arguments as they stand. If there is none, `undecided`
    /// has the patterns of those that are not ruled out.
    fn apply_equation(
        &mut self,
        family: Name,
        arguments: &[Type<'a>],
        undecided: &mut SmallVec<[&'a [Type<'a>]; 8]>,
    ) -> Result<Option<Reduction<'a>>, Halt> {
        let (theory, mut found) = (&self.context.theory, Match::default());
        let Some(index) = theory.index_of(family) else { return Ok(None) };
        let mut indexed = Vec::new();
        let candidates = match index.values() {
            few if few.len() <= FEW_EQUATIONS => few,
            _ => {
                indexed.extend(index.unifying(arguments).into_iter().copied());
                &indexed
            }
        };
        let mut earlier: SmallVec<[&Axiom<'a>; 8]> = SmallVec::new();
        let mut chosen = None;
        for axiom in candidates {
            let fit = found.all(patterns_of(axiom), arguments);
            let rivals = found.rivals.iter().map(|&rivals| self.memory.known_fit(rivals));
            let fit = if fit == Fit::Apart { fit } else { rivals.fold(fit, Fit::max) };
            if fit == Fit::Apart {
                continue;
            }
            if fit == Fit::Same && earlier.iter().all(|it| self.memory.agree(theory, it, axiom)) {
                let mut values = Types::new();
                axiom
                    .parameters
                    .iter()
                    .filter_map(|&var| found.value_of(var))
                    .for_each(|it| values.push(it));
                // A parameter that only a kind mentions has no value yet.
                if values.len() == axiom.parameters.len() {
                    chosen = Some((*axiom, self.arena.slice(&values)));
                }
                break;
            }
            earlier.push(axiom);
            undecided.push(patterns_of(axiom));
        }
        drop(earlier);
        self.charge(indexed.len() as u64)?;
        chosen.map(|(axiom, values)| self.instantiate(&axiom, values)).transpose()
    }

    fn instantiate(
        &mut self,
        axiom: &Axiom<'a>,
        values: &'a [Type<'a>],
    ) -> Result<Reduction<'a>, Halt> {
        let mut built = 0;
        let rule = |part: Type<'a>, _| match part.shape() {
            TypeShape::Var(var) => {
                let position = axiom.parameters.iter().position(|it| it.id == var.id);
                Step::Replace(position.map_or(part, |position| values[position]))
            }
            _ if part.has_variable() => {
                built += 1;
                Step::Enter
            }
            _ => Step::Replace(part),
        };
        let reduct = Rebuild::new(self.arena, rule).apply(axiom.equation.right, 0);
        self.charge(built)?;
        Ok((Rule::Axiom(axiom.name, values), reduct))
    }

    /// Refines `arguments` until they match `patterns`, or clash with them, or are stuck.
    fn reduce_for(
        &mut self,
        family: Name,
        patterns: &[Type<'a>],
        arguments: &mut [Type<'a>],
    ) -> Result<Fit, Halt> {
        let mut found = Match::default();
        let mut fit = found.all(patterns, arguments);
        if !found.is_complete() {
            return Ok(Fit::Undecided);
        }
        for position in 0..arguments.len() {
            let (pattern, argument) = (patterns[position], arguments[position]);
            if fit == Fit::Undecided
                && !is_variable(pattern)
                && self.may_reduce(family, position, argument)
            {
                arguments[position] =
                    self.nested(Frame::Argument, |run| run.expose(pattern, argument))?.0;
                fit = found.all(patterns, arguments);
            }
        }
        if fit != Fit::Same || found.rivals.is_empty() {
            return Ok(fit);
        }
        self.reconcile(family, patterns, arguments, found.rivals[0])
    }

    /// Refines `target` to show a constructor wherever `pattern` has one, up to the first clash.
    fn expose(&mut self, pattern: Type<'a>, target: Type<'a>) -> Result<(Type<'a>, Fit), Halt> {
        if is_variable(pattern) || !target.has_family() {
            return Ok((target, Fit::Undecided));
        }
        let head = self.head_normal_form(target)?;
        let (TypeShape::App(f, s), TypeShape::App(g, t)) = (pattern.shape(), head.shape()) else {
            return Ok((head, fit_at_sight(pattern, head).unwrap_or(Fit::Undecided)));
        };
        let (function, mut fit) = self.expose(f, g)?;
        let mut argument = t;
        if fit != Fit::Apart && !is_variable(s) && t.has_family() && self.may_reduce_under(g) {
            let is_clash = Match::default().all(&[f], &[function]) == Fit::Apart;
            (argument, fit) = if is_clash { (t, Fit::Apart) } else { self.expose(s, t)? };
        }
        Ok((self.reapply(head, function, argument), fit))
    }

    /// Compares two values of a repeated variable, and puts their refinements in their places.
    fn reconcile(
        &mut self,
        family: Name,
        patterns: &[Type<'a>],
        arguments: &mut [Type<'a>],
        rivals: Equation<'a>,
    ) -> Result<Fit, Halt> {
        let (refined, fit) = self.nested(Frame::Argument, |run| run.compare(rivals))?;
        if fit == Fit::Apart {
            self.memory.comparisons.insert(refined, (refined, fit));
        }
        for position in 0..arguments.len() {
            if self.may_reduce(family, position, arguments[position]) {
                arguments[position] =
                    self.replace(patterns[position], arguments[position], rivals, refined);
            }
        }
        Ok(fit)
    }

    /// Where a variable of `pattern` meets a side of `old` in `target`, puts that side of `new`.
    fn replace(
        &mut self,
        pattern: Type<'a>,
        target: Type<'a>,
        old: Equation<'a>,
        new: Equation<'a>,
    ) -> Type<'a> {
        match (pattern.shape(), target.shape()) {
            (TypeShape::Var(_), _) if target == old.left => new.left,
            (TypeShape::Var(_), _) if target == old.right => new.right,
            (TypeShape::App(f, s), TypeShape::App(g, t)) if target.has_family() => {
                let argument =
                    if self.may_reduce_under(g) { self.replace(s, t, old, new) } else { t };
                let function = self.replace(f, g, old, new);
                self.reapply(target, function, argument)
            }
            _ => target,
        }
    }

    /// Whether the argument at `position` has anything to reduce, and is no kind of what follows.
    fn may_reduce(&self, family: Name, position: usize, argument: Type<'a>) -> bool {
        argument.has_family()
            && self.context.theory.family(family).is_some_and(|it| !is_depended_on(it, position))
    }
}

impl<'a> Reducer<'a> {
    /// How two different types fit as they stand, if no more than a look tells.
    fn known_fit(&self, sides: Equation<'a>) -> Fit {
        let is_apart = fit_at_sight(sides.left, sides.right) == Some(Fit::Apart)
            || self.comparisons.get(&sides) == Some(&(sides, Fit::Apart));
        if is_apart { Fit::Apart } else { Fit::Undecided }
    }

    fn agree(&mut self, theory: &Theory<'a>, one: &Axiom<'a>, other: &Axiom<'a>) -> bool {
        *self
            .compatible
            .entry((one.name, other.name))
            .or_insert_with(|| are_compatible(theory, one, other))
    }
}

fn is_variable(pattern: Type<'_>) -> bool {
    matches!(pattern.shape(), TypeShape::Var(_))
}

/// Whether the kind of a later parameter, or of the result, mentions a parameter.
fn is_depended_on(family: &Family<'_>, position: usize) -> bool {
    let kinds = family.parameters[position + 1..].iter().map(|var| var.kind).chain([family.result]);
    kinds.filter(|kind| kind.has_variable()).any(|kind| {
        let mut found = false;
        for_each_part(kind, |part| {
            found |= matches!(part.shape(), TypeShape::Var(var) if var.id == family.parameters[position].id);
            part.has_variable()
        });
        found
    })
}
