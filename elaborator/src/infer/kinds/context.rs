//! Contexts, and the forms of type that mean something else at the kind `Constraint`.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Equation, Kind, Type};

use super::Kinds;
use super::application::Instantiation;
use super::entity::{Sort, TypeEntity, final_result};
use crate::infer::environment::Predicate;
use crate::infer::variables::{Variables, as_flexible};
use crate::infer::{Inferred, codes};
use crate::resolved::{self, Equality, TypeArgument, TypeShape as Written, Visibility};

impl<'a> Kinds<'_, 'a> {
    pub(super) fn check_context(
        &mut self,
        context: &[resolved::Type<'a>],
    ) -> Inferred<Vec<Predicate<'a>>> {
        let mut predicates = Vec::new();
        for written in context {
            if let Some((Equality::Homogeneous, left, right)) = written.as_equation() {
                predicates.push(Predicate::Equal(self.check_equation(left, right)?));
            } else if let Some((Equality::Heterogeneous, left, right)) = written.as_equation() {
                let (left, right) = (self.infer_side(left)?, self.infer_side(right)?);
                predicates.extend(heterogeneous(self.arena, left, right).map(Predicate::Equal));
            } else if self.applied_class(written).is_some() || is_quantified(written) {
                predicates.push(Predicate::Class(self.check_dictionary_type(written)?));
            } else {
                let constraint = self.check_type(written, self.constraint_kind())?;
                predicates.extend(self.predicates_of(constraint));
            }
        }
        Ok(predicates)
    }

    /// The type of the one dictionary that stands for a constraint.
    pub(super) fn check_dictionary_type(
        &mut self,
        written: &resolved::Type<'a>,
    ) -> Inferred<Type<'a>> {
        deeper(|| match written.shape {
            Written::Forall([first, ..], _) if first.visibility == Visibility::Required => self
                .fail(
                    codes::POLYTYPE,
                    first.span,
                    "a constraint's `forall` cannot end in `->`".into(),
                ),
            Written::Forall(binders, body) => {
                self.check_forall(binders, |this| this.check_dictionary_type(body))
            }
            Written::Qualified(context, body) => {
                let context = self.check_context(context)?;
                let body = self.check_dictionary_type(body)?;
                self.check_termination(written.span, &context, body)?;
                Ok(self.context.qualify(&context, body))
            }
            _ if let Some((class, arguments)) = self.applied_class(written) => {
                self.check_class_application(written, class, arguments)
            }
            _ => {
                let constraint = self.check_type(written, self.constraint_kind())?;
                let constraint = self.context.resolve(constraint);
                Ok(self.dictionary_type(constraint))
            }
        })
    }

    fn applied_class(
        &self,
        written: &resolved::Type<'a>,
    ) -> Option<(&'a TypeEntity<'a>, &'a [TypeArgument<'a>])> {
        let (Written::Con(name), arguments) = head_and_arguments(written) else { return None };
        let entity = self.types.get(&name)?;
        (entity.sort == Sort::Class).then_some((entity, arguments))
    }

    /// A class at the head of a constraint is not used as a type, and so needs no constructor.
    fn check_class_application(
        &mut self,
        written: &resolved::Type<'a>,
        class: &TypeEntity<'a>,
        mut arguments: &'a [TypeArgument<'a>],
    ) -> Inferred<Type<'a>> {
        let dictionary = class.as_dictionary(self.arena.star());
        let given = arguments.iter().filter(|it| matches!(it, TypeArgument::Type(_))).count();
        if given != class.arity() {
            let (name, arity) = (self.text(class.name), class.arity());
            let plural = if arity == 1 { "" } else { "s" };
            let message =
                format!("the class `{name}` takes {arity} argument{plural}, but has {given} here");
            return self.fail(codes::KIND_MISMATCH, written.span, message);
        }
        let (ty, kind) =
            self.apply_entity(written.span, &dictionary, &mut arguments, Instantiation::Eager)?;
        Ok(self.apply_type(ty, kind, arguments)?.0)
    }

    pub(super) fn check_equation(
        &mut self,
        left: &resolved::Type<'a>,
        right: &resolved::Type<'a>,
    ) -> Inferred<Equation<'a>> {
        let (ty, kind) = self.infer_side(left)?;
        let right = self.check_monotype(right, kind)?;
        Ok(Equation::new(self.context.resolve(ty), right))
    }

    fn infer_side(&mut self, written: &resolved::Type<'a>) -> Inferred<(Type<'a>, Kind<'a>)> {
        let (ty, kind) =
            if self.tuple_components(written).is_some() && self.is_plainly_constraint(written) {
                (self.check_type(written, self.constraint_kind())?, self.constraint_kind())
            } else {
                self.infer_type(written)?
            };
        let (ty, kind) = self.fill_kind_arguments(ty, kind, self.arena.star());
        self.forbid_polytype(written.span, ty)?;
        Ok((ty, kind))
    }

    /// Elaborates a tuple, a `forall` or a `=>` if it is a constraint, and not the type of a value.
    #[inline(never)] // Keeps the frames of `check_type` small.
    pub(super) fn check_compound_constraint(
        &mut self,
        written: &resolved::Type<'a>,
        expected: Kind<'a>,
    ) -> Inferred<Option<Type<'a>>> {
        let components = self.tuple_components(written);
        if components.is_none() && !is_quantified(written) {
            return Ok(None);
        }
        let (constraint, expected) = (self.constraint_kind(), self.context.resolve(expected));
        if expected != constraint
            && !(as_flexible(expected).is_some() && self.is_plainly_constraint(written))
        {
            return Ok(None);
        }
        self.context.unify_kinds(expected, constraint);
        let Some(components) = components else {
            let dictionary = self.check_dictionary_type(written)?;
            return Ok(Some(self.quantified_as_type(dictionary)));
        };
        let components = components.iter().map(|it| deeper(|| self.check_type(it, constraint)));
        let components: Vec<_> = components.collect::<Inferred<_>>()?;
        Ok(Some(self.constraint_tuple(&components)))
    }

    fn tuple_components(&self, written: &resolved::Type<'a>) -> Option<Vec<resolved::Type<'a>>> {
        let (Written::Con(name), arguments) = head_and_arguments(written) else { return None };
        let width = match self.text(name) {
            "()" => 0,
            tuple => tuple.strip_prefix("(,")?.len() + 1,
        };
        let component = |argument: &TypeArgument<'a>| {
            if let TypeArgument::Type(ty) = *argument { Some(ty) } else { None }
        };
        arguments.iter().map(component).collect::<Option<Vec<_>>>().filter(|it| it.len() == width)
    }

    /// Whether a type's head, or that of one of its components, has a kind that says so.
    fn is_plainly_constraint(&mut self, written: &resolved::Type<'a>) -> bool {
        if let Some(components) = self.tuple_components(written) {
            return components.iter().any(|it| deeper(|| self.is_plainly_constraint(it)));
        }
        let kind = match head_and_arguments(written).0 {
            Written::Equality(_) => return true,
            Written::Forall(_, inner) | Written::Qualified(_, inner) => {
                return deeper(|| self.is_plainly_constraint(inner));
            }
            Written::Kinded(_, kind) => {
                return matches!(kind.shape, Written::Con(name) if self.arena.con(name) == self.constraint_kind());
            }
            Written::Con(name) => self.types.get(&name).map(|entity| entity.result),
            Written::Var(local) => {
                self.type_variables.get(local.id.index()).map(|ty| self.context.kind_of(ty))
            }
            _ => None,
        };
        kind.is_some_and(|kind| final_result(self.context.resolve(kind)) == self.constraint_kind())
    }
}

fn is_quantified(written: &resolved::Type<'_>) -> bool {
    matches!(written.shape, Written::Forall(..) | Written::Qualified(..))
}

fn head_and_arguments<'a>(written: &resolved::Type<'a>) -> (Written<'a>, &'a [TypeArgument<'a>]) {
    match written.shape {
        Written::Apply(head, arguments) => (head.shape, arguments),
        shape => (shape, &[]),
    }
}

/// `left ~~ right` says that the kinds are equal, and that the types then are.
pub(super) fn heterogeneous<'a>(
    arena: Arena<'a>,
    (left, from): (Type<'a>, Kind<'a>),
    (right, to): (Type<'a>, Kind<'a>),
) -> [Equation<'a>; 2] {
    [Equation::new(from, to), Equation::new(arena.cast(from, to, left), right)]
}
