//! Reduces two types side by side, no further than it takes to see whether they are equal.

use coax_core_ir::{Equation, Rigidity, Type, TypeShape};

use super::{Frame, Halt, Run};

/// What is known of two types, or of a pattern and a type. The worst of the parts holds of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Same,
    Undecided,
    /// They have different constructors at one place.
    Apart,
}

/// Refinements of two types, and how those fit.
pub(super) type Comparison<'a> = (Equation<'a>, Fit);

/// What remembering a comparison costs.
const WORK_PER_PAIR: u64 = 2;

/// How two types fit, unless that depends on their parts or on reducing them.
pub(super) fn fit_at_sight<'a>(left: Type<'a>, right: Type<'a>) -> Option<Fit> {
    use TypeShape::{App, Con, Family};
    let is_fixed = |ty: Type<'a>| !(ty.has_family() || ty.has_variable() || ty.has_forall());
    match (left.shape(), right.shape()) {
        _ if left == right => Some(Fit::Same),
        (Con(_), Con(_) | App(..)) | (App(..), Con(_)) => Some(Fit::Apart),
        (App(..), App(..)) => (is_fixed(left) && is_fixed(right)).then_some(Fit::Apart),
        (Family(..), _) | (_, Family(..)) => None,
        _ => Some(Fit::Undecided),
    }
}

impl<'a> Run<'_, 'a> {
    /// Refines both sides until they are identical, or clash, or nothing more can be learned.
    pub(crate) fn converge(&mut self, sides: Equation<'a>) -> Result<Equation<'a>, Halt> {
        Ok(self.compare(sides)?.0)
    }

    pub(super) fn compare(&mut self, sides: Equation<'a>) -> Result<Comparison<'a>, Halt> {
        if sides.left == sides.right {
            return Ok((sides, Fit::Same));
        }
        let (left, right) =
            (self.head_normal_form(sides.left)?, self.head_normal_form(sides.right)?);
        let heads = Equation::new(left, right);
        let is_unknown = |ty: Type<'a>| matches!(ty.shape(), TypeShape::Var(var) if var.rigidity == Rigidity::Flexible);
        if is_unknown(left) || is_unknown(right) {
            let values = Equation::new(self.normal_form(left)?, self.normal_form(right)?);
            return Ok((values, if left == right { Fit::Same } else { Fit::Undecided }));
        }
        if let Some(fit) = fit_at_sight(left, right) {
            return Ok((heads, fit));
        }
        if let Some(&known) = self.memory.comparisons.get(&heads) {
            return Ok(known);
        }
        self.charge(WORK_PER_PAIR)?;
        let comparison = self.nested(Frame::Part, |run| run.compare_parts(heads))?;
        self.memory.comparisons.insert(heads, comparison);
        Ok(comparison)
    }

    fn compare_parts(&mut self, sides: Equation<'a>) -> Result<Comparison<'a>, Halt> {
        let (TypeShape::App(f, s), TypeShape::App(g, t)) =
            (sides.left.shape(), sides.right.shape())
        else {
            return Ok((sides, Fit::Undecided));
        };
        if fit_at_sight(s, t) == Some(Fit::Apart) {
            return Ok((sides, Fit::Apart));
        }
        let (functions, fit) = self.compare(Equation::new(f, g))?;
        let (arguments, fit) = if fit == Fit::Apart || s == t {
            (Equation::new(s, t), fit)
        } else if self.may_reduce_under(f) && self.may_reduce_under(g) {
            let (arguments, own) = self.compare(Equation::new(s, t))?;
            (arguments, fit.max(own))
        } else {
            (Equation::new(s, t), Fit::Undecided)
        };
        let right = self.reapply(sides.right, functions.right, arguments.right);
        let left = match fit {
            Fit::Same => right,
            _ => self.reapply(sides.left, functions.left, arguments.left),
        };
        Ok((Equation::new(left, right), fit))
    }

    /// Reduces every application that is not under a `forall` or a stuck family.
    fn normal_form(&mut self, ty: Type<'a>) -> Result<Type<'a>, Halt> {
        let head = self.head_normal_form(ty)?;
        let (TypeShape::App(function, argument), true) = (head.shape(), head.has_family()) else {
            return Ok(head);
        };
        if let Some(&known) = self.memory.normal_forms.get(&head) {
            return Ok(known);
        }
        self.charge(WORK_PER_PAIR)?;
        let normal = self.nested(Frame::Part, |run| {
            let may_reduce = argument.has_family() && run.may_reduce_under(function);
            let function = run.normal_form(function)?;
            let argument = if may_reduce { run.normal_form(argument)? } else { argument };
            Ok(run.reapply(head, function, argument))
        })?;
        self.memory.normal_forms.insert(head, normal);
        Ok(normal)
    }
}
