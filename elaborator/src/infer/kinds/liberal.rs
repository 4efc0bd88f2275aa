//! `LiberalTypeSynonyms`: a synonym may take a partly applied synonym or family as its argument.
//!
//! With `type Twice f a = f (f a)`, the `Id` in `Twice Id Int` is read as the function `\x -> Id x`.
//! A new variable stands for it while `Twice` is expanded, and its applications are then reduced.
//!
//! As in GHC, a synonym needs no extension for this if it expands to a `forall` and stands right
//! under another, written or not, as in `f :: Const a ~> Family a`.

use coax_core_ir::{Kind, Rigidity, Span, TyVar, Type, TypeShape};
use coax_solver::types::Substitution;

use super::Kinds;
use super::entity::{Sort, TypeEntity};
use crate::infer::Inferred;
use crate::infer::erasure::bottom_up;
use crate::infer::variables::{FreeVariables, as_variable};
use crate::resolve::types::{spine, without_kinds};
use crate::resolved::{self, Local, TypeArgument, TypeShape as Written};

/// A partly applied synonym or family, as a function of the arguments that it lacks.
pub(super) struct Abstraction<'a> {
    span: Span,
    entity: &'a TypeEntity<'a>,
    stand_in: TyVar<'a>,
    parameters: Vec<TyVar<'a>>,
    body: Type<'a>,
}

impl<'a> Kinds<'_, 'a> {
    /// Whether the synonym that is applied at `span` adds binders to a `forall` around it.
    pub(super) fn continues_forall(&self, span: Span, body: Type<'a>) -> bool {
        self.forall_body == Some(span) && matches!(body.shape(), TypeShape::Forall(..))
    }

    /// The synonym or family at the head of a type, if it lacks arguments, and how many.
    pub(super) fn partly_applied(
        &self,
        written: &resolved::Type<'a>,
    ) -> Option<(&'a TypeEntity<'a>, usize)> {
        let (head, given) = spine(written);
        let Written::Con(name) = head.shape else { return None };
        let entity = *self.types.get(&name)?;
        let missing = entity.arity().saturating_sub(without_kinds(given).count());
        (matches!(entity.sort, Sort::Family | Sort::Synonym(_)) && missing > 0)
            .then_some((entity, missing))
    }

    /// An argument of a synonym, which may be polymorphic too.
    pub(super) fn check_liberal_argument(
        &mut self,
        written: &'a resolved::Type<'a>,
        kind: Kind<'a>,
        abstractions: &mut Vec<Abstraction<'a>>,
    ) -> Inferred<Type<'a>> {
        let (arena, span) = (self.arena, written.span);
        let (head, given) = spine(written);
        let Some((entity, missing)) = self.partly_applied(written) else {
            return self.check_type(written, kind);
        };
        let (mut arguments, mut parameters) = (given.to_vec(), Vec::new());
        for _ in 0..missing {
            let (local, kind) =
                (Local { id: arena.unique(), name: self.hints.ty }, self.fresh_kind());
            parameters.push(self.bind_at_kind(local, kind, Rigidity::Rigid).var);
            arguments.push(TypeArgument::Type(resolved::Type { span, shape: Written::Var(local) }));
        }
        let saturated =
            resolved::Type { span, shape: Written::Apply(head, arena.slice(&arguments)) };
        let (body, result) = self.infer_type(&saturated)?;
        let own_kind = parameters.iter().rfold(result, |rest, var| arena.function(var.kind, rest));
        let stand_in = self.new_variable(entity.name, own_kind, Rigidity::Rigid);
        abstractions.push(Abstraction { span, entity, stand_in, parameters, body });
        self.at_kind(span, arena.var(stand_in), own_kind, kind)
    }

    /// Reduces the applications of the stand-ins in an expanded synonym. None may be left then.
    pub(super) fn reduce_abstractions(
        &mut self,
        mut ty: Type<'a>,
        abstractions: &[Abstraction<'a>],
    ) -> Inferred<Type<'a>> {
        let arena = self.arena;
        let reduce = |part: Type<'a>| {
            let (head, arguments) = part.spine();
            let is_head = |it: &&Abstraction<'a>| {
                as_variable(head).is_some_and(|var| var.id == it.stand_in.id)
            };
            // A substitution does not shift the indices of its types under a `forall`.
            let captures = |it: &Abstraction<'a>| it.body.has_forall() && part.loose_bound() > 0;
            match abstractions.iter().find(is_head) {
                Some(it) if arguments.len() == it.parameters.len() && !captures(it) => {
                    Substitution::zip(&it.parameters, &arguments).apply(arena, it.body)
                }
                _ => part,
            }
        };
        let mut before = None;
        while before.replace(ty) != Some(ty) {
            ty = bottom_up(arena, ty, Type::has_variable, reduce);
            self.meter.charge(self.context, abstractions[0].span, self.diagnostics)?;
        }
        let left = FreeVariables::of([ty]);
        match abstractions.iter().find(|it| left.contains(it.stand_in)) {
            Some(it) if it.body.has_forall() && ty.has_forall() => {
                self.unsupported(it.span, "a partly applied polymorphic synonym under a `forall`")
            }
            Some(it) => {
                self.wrong_arity(it.span, it.entity, it.entity.arity() - it.parameters.len())
            }
            None => Ok(ty),
        }
    }
}
