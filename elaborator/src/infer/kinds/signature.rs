//! Signatures, and the generalisation of the kinds that stay unknown in them.

use coax_core_ir::{Rigidity, TyVar, Type};
use smallvec::SmallVec;

use super::Kinds;
use crate::infer::Inferred;
use crate::infer::environment::{Quantifiers, Scheme};
use crate::infer::variables::{FreeVariables, Variables};
use crate::resolved::{Signature, TypeBinder, TypeShape as Written, Visibility};
use crate::syntax::Extension;

/// A signature whose unknown kinds are not yet generalised.
pub(super) struct OpenSignature<'a> {
    /// The binders of its outermost `forall`, whose variables are the last ones.
    explicit: &'a [TypeBinder<'a>],
    variables: Vec<TyVar<'a>>,
    body: Type<'a>,
}

impl<'a> Kinds<'_, 'a> {
    pub(super) fn open_signature(
        &mut self,
        signature: &Signature<'a>,
        rigidity: Rigidity,
    ) -> Inferred<OpenSignature<'a>> {
        let (explicit, written) = match signature.ty.shape {
            Written::Forall(binders @ [first, ..], body)
                if first.visibility != Visibility::Required =>
            {
                (binders, body)
            }
            _ => (&[][..], signature.ty),
        };
        let mut variables = self.bind_type_variables(signature.implicit, rigidity)?;
        variables.extend(self.bind_type_variables(explicit, rigidity)?);
        let body = self.with_hindsight(|this| {
            if variables.is_empty() {
                this.check_value_type(written)
            } else {
                this.check_forall_body(written)
            }
        })?;
        Ok(OpenSignature { explicit, variables, body })
    }

    /// The scheme's variables are the ones that the written variables stand for from now on, so a
    /// binding that is checked with them as its skolems has its type variables in scope.
    pub(super) fn close_signature(&mut self, signature: OpenSignature<'a>) -> Inferred<Scheme<'a>> {
        let OpenSignature { explicit, variables, body } = signature;
        let quantifiers = self.quantifiers(&variables, &[body])?;
        self.in_written_order(explicit, &variables[variables.len() - explicit.len()..])?;
        Ok(Scheme { quantifiers, body: self.context.resolve(body) })
    }

    /// The written variables, after those that generalising them and `types` adds.
    pub(super) fn quantifiers(
        &mut self,
        written: &[TyVar<'a>],
        types: &[Type<'a>],
    ) -> Inferred<Quantifiers<'a>> {
        let kinds = written.iter().map(|var| var.kind);
        let all: SmallVec<[_; 16]> = kinds.chain(types.iter().copied()).collect();
        let mut variables = self.generalise_kinds(&all)?;
        let in_braces =
            written.iter().filter(|var| self.state.in_braces.get(var.id.index()).is_some());
        let inferred =
            self.arena.slice(&variables.iter().chain(in_braces).copied().collect::<Vec<_>>());
        variables.extend(written);
        Ok(Quantifiers { variables: self.context.in_scope_order(&variables), inferred })
    }

    /// Settles the inner flexible variables of written types, which all stand for kinds.
    ///
    /// They become rigid and are returned. Without `PolyKinds`, those that can be `Type` are.
    pub(in crate::infer) fn generalise_kinds(
        &mut self,
        types: &[Type<'a>],
    ) -> Inferred<Vec<TyVar<'a>>> {
        self.one_level_in(Self::retry_deferred);
        if !self.state.is_in_binding {
            let generalised = self.make_kinds_rigid(types);
            return self.require_deferred().map(|()| generalised);
        }
        // What the givens are yet to determine cannot be generalised.
        for deferred in &self.state.deferred {
            self.context.keep_from_generalising(deferred.kinds.left);
            self.context.keep_from_generalising(deferred.kinds.right);
        }
        Ok(self.make_kinds_rigid(types))
    }

    pub(super) fn make_kinds_rigid(&mut self, types: &[Type<'a>]) -> Vec<TyVar<'a>> {
        let star = self.arena.star();
        let mut free = FreeVariables::default();
        for &ty in types {
            let ty = self.context.resolve(ty);
            if ty.has_flexible() {
                free.add_type(ty);
            }
        }
        let mut generalised = Vec::new();
        for var in free.flexible() {
            if !self.context.is_inner(var) {
                continue;
            }
            if !self.rules.has(Extension::PolyKinds) && self.context.resolve(var.kind) == star {
                self.context.unknowns.assign(var, star);
            } else {
                generalised.push(self.context.make_rigid(var));
            }
        }
        generalised
    }
}
