//! Patterns for types: `@a` after a constructor, or among a function's parameters.

use coax_core_ir::{Rigidity, Span, TyVar, Type};
use coax_solver::types::Substitution;
use smallvec::SmallVec;

use super::pattern::Subject;
use crate::infer::constraints::Reason;
use crate::infer::draft::Shape;
use crate::infer::environment::ConstructorInfo;
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::{Pattern, PatternShape, Signature, TypeShape as Written, WILDCARD};

impl<'a> Inference<'a> {
    /// What a type pattern is matched against. It has no value.
    pub(super) fn type_subject(&self, ty: Type<'a>) -> Subject<'a> {
        Subject { value: self.draft(Span::NONE, Shape::Match(ty, &[])), ty }
    }

    /// The equality is only there to give the variables their values, so its proof is not used.
    pub(super) fn type_pattern(
        &mut self,
        span: Span,
        written: &Signature<'a>,
        ty: Type<'a>,
    ) -> Inferred<()> {
        self.bind_type_variables(written.implicit, Rigidity::Flexible)?;
        let mut whole = written.ty;
        while let Written::Kinded(inner, _) = whole.shape {
            whole = inner;
        }
        // A variable for the whole type is another name for it, even if its kind is a `forall`.
        if let Written::Var(var) = whole.shape {
            self.environment.type_variables.set(var.id.index(), ty);
        }
        let kind = self.context.kind_of(ty);
        let pattern = self.check_monotype(written.ty, kind)?;
        self.unify(ty, pattern, Reason::Pattern.at(span));
        Ok(())
    }

    /// Matches a constructor's type patterns for the parameters of its data type, and gives its
    /// other patterns. That comes before its givens, so it may determine the subject's type.
    pub(super) fn match_universals(
        &mut self,
        info: &ConstructorInfo<'a>,
        patterns: &'a [(u32, Pattern<'a>)],
        parameters: &Substitution<'a>,
    ) -> Inferred<SmallVec<[&'a (u32, Pattern<'a>); 4]>> {
        let mut later = SmallVec::new();
        // A kind signature may mention what an earlier pattern binds.
        let mut must_wait = false;
        for entry @ (position, pattern) in patterns {
            if let PatternShape::Type(written) = pattern.shape
                && !must_wait
            {
                let var = self.type_argument(info, *position as usize, pattern.span)?;
                if let Some(ty) = parameters.get(var) {
                    self.type_pattern(pattern.span, written, ty)?;
                    continue;
                }
                must_wait = written.implicit.iter().any(|it| self.text(it.var.name) != WILDCARD);
            }
            later.push(entry);
        }
        Ok(later)
    }

    /// The parameter or existential that a constructor's written type argument stands for.
    pub(super) fn type_argument(
        &mut self,
        info: &ConstructorInfo<'a>,
        position: usize,
        span: Span,
    ) -> Inferred<TyVar<'a>> {
        let quantifiers = info.written.quantifiers;
        let written = quantifiers.variables.iter().enumerate();
        let written = written.filter(|&(at, _)| quantifiers.is_specified(at)).nth(position);
        let in_core = info.data.parameters.iter().chain(info.core.existentials);
        let mut pairs = info.type_arguments.iter().zip(in_core);
        match written.and_then(|(_, &var)| pairs.find(|&(&ty, _)| ty == self.arena.var(var))) {
            Some((_, &var)) => Ok(var),
            None => {
                let name = self.text(info.core.name);
                let message = format!("`{name}` has no type variable left for this argument");
                self.fail(codes::TYPE_APPLICATION, span, message)
            }
        }
    }
}
