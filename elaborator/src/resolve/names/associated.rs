//! The family in an associated instance is a member of the class, under whichever name that is in
//! scope. So `type G` needs no qualifier in `instance Q.C Int where type G Int = Bool`.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::{EntityId, Namespace};
use crate::resolve::Resolver;
use crate::syntax::ast::{self, Piece, Reference, TypeShape};

/// For the name at the head of each associated instance, the class as it was written.
pub(super) type AssociatedHeads = FxHashMap<(Span, Name), Reference>;

impl<'a> Resolver<'a> {
    pub(super) fn note_associated_heads(&mut self, instance: &ast::Instance<'a>) {
        let Some(class) = head_of(&instance.head).filter(|it| it.span != Span::NONE) else {
            return;
        };
        let data = instance.data_instances.iter().map(|it| &it.left);
        for family in instance.equations.iter().map(|it| &it.left).chain(data).filter_map(head_of) {
            self.visibility.associated_heads.insert((family.span, family.name), class);
        }
    }

    pub(super) fn associated_family(&mut self, reference: &Reference) -> Option<EntityId> {
        let class = *self.visibility.associated_heads.get(&(reference.span, reference.name))?;
        let class = self.meaning(self.origin, class.qualifier, (Namespace::Type, class.name))?;
        let class = self.globals[class.first.entity];
        let member = self.member(&class, Namespace::Type, reference.name)?;
        self.is_in_scope(class.origin, Namespace::Type, reference.name).then_some(member)
    }
}

/// The class or family that the head of an instance seems to be about.
pub(super) fn head_of(mut ty: &ast::Type<'_>) -> Option<Reference> {
    loop {
        match ty.shape {
            TypeShape::Apply(inner, _) | TypeShape::Qualified(_, inner) => ty = inner,
            TypeShape::Forall(.., inner) => ty = inner,
            TypeShape::Constructor(reference) => return Some(reference),
            TypeShape::Operators([_, Piece::Operator(operator), ..]) => {
                return Some(operator.reference);
            }
            _ => return None,
        }
    }
}
