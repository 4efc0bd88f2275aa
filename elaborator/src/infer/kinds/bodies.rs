//! The kinds of the parts of declarations: constructors, and the heads of family instances.

use coax_core_ir::{Kind, Rigidity, TyVar, Type, TypeShape};

use super::Kinds;
use super::application::Instantiation;
use super::entity::TypeEntity;
use super::visibility::Forall;
use crate::infer::environment::{Quantifiers, WrittenConstructor};
use crate::infer::{Inferred, codes};
use crate::resolved::{
    self, Constructor, DataInstance, FamilyHead, TypeArgument, TypeBinder, WILDCARD,
};

impl<'a> Kinds<'_, 'a> {
    /// A constructor that is not yet generalised. It returns `head`, unless it says otherwise.
    pub(in crate::infer) fn check_constructor_parts(
        &mut self,
        constructor: &Constructor<'a>,
        rigidity: Rigidity,
        head: Type<'a>,
    ) -> Inferred<WrittenConstructor<'a>> {
        let variables = self.bind_type_variables(constructor.variables, rigidity)?;
        self.with_hindsight(|this| {
            let context = this.check_context(constructor.context)?;
            let fields = constructor.fields.iter().map(|(ty, _)| this.check_value_type(ty));
            let fields: Vec<_> = fields.collect::<Inferred<_>>()?;
            Ok(WrittenConstructor {
                quantifiers: Quantifiers { variables: this.arena.slice(&variables), inferred: &[] },
                context: this.arena.slice(&context),
                fields: this.arena.slice(&fields),
                result: constructor.result.map_or(Ok(head), |result| this.check_result(result))?,
            })
        })
    }

    /// A constructor returns its data type itself, and not a cast of it to a family's kind.
    fn check_result(&mut self, written: &resolved::Type<'a>) -> Inferred<Type<'a>> {
        let (ty, kind) = self.infer_type(written)?;
        let (ty, kind) = self.fill_kind_arguments(ty, kind, self.arena.star());
        if let TypeShape::Family(..) = kind.shape() {
            let [kind] = self.show([kind]);
            let message =
                format!("a constructor's result must have kind `Type` itself, not `{kind}`");
            return self.fail(codes::CONSTRUCTOR_RESULT, written.span, message);
        }
        self.at_kind(written.span, ty, kind, self.arena.star())
    }

    /// A `_` starts out flexible, to take on a kind or an argument of the enclosing instance.
    pub(in crate::infer) fn bind_pattern_variables(
        &mut self,
        head: &FamilyHead<'a>,
    ) -> Inferred<Vec<TyVar<'a>>> {
        let bind = |binder: &TypeBinder<'a>| {
            let is_open = self.text(binder.var.name) == WILDCARD;
            let rigidity = if is_open { Rigidity::Flexible } else { Rigidity::Rigid };
            Ok(self.bind_type_variable(binder, rigidity)?.var)
        };
        head.variables.iter().map(bind).collect()
    }

    /// The left side of an equation, and the kind that its right side must have.
    pub(in crate::infer) fn infer_family_patterns(
        &mut self,
        family: &TypeEntity<'a>,
        head: &FamilyHead<'a>,
    ) -> Inferred<(Type<'a>, Kind<'a>)> {
        let given = head.arguments.iter().filter(|it| matches!(it, TypeArgument::Type(_))).count();
        if given != family.arity() {
            return self.wrong_arity(head.span, family, given);
        }
        let mut rest = head.arguments;
        let (ty, kind) = self.apply_entity(head.span, family, &mut rest, Instantiation::Eager)?;
        match rest.first() {
            Some(TypeArgument::Kind(extra)) => self.takes_no_kind_argument(ty, extra.span),
            _ => self.apply_type(ty, kind, rest),
        }
    }

    /// The type that a data instance is about. A `forall` that starts its written kind binds more
    /// of its variables, as in `data instance Sing :: forall a. [a] -> Type`.
    pub(in crate::infer) fn check_data_instance_head(
        &mut self,
        family: &TypeEntity<'a>,
        instance: &DataInstance<'a>,
    ) -> Inferred<Type<'a>> {
        let (arena, span, mut rest) = (self.arena, instance.head.span, instance.head.arguments);
        let (ty, kind) = self.apply_entity(span, family, &mut rest, Instantiation::Eager)?;
        let (ty, kind) = self.apply_type(ty, kind, rest)?;
        let mut expected = instance.result.map_or(Ok(arena.star()), |it| self.check_kind(it))?;
        while let Some(forall) = Forall::invisible(arena, expected) {
            let var = self.new_variable(self.hints.kind, forall.binder, Rigidity::Rigid);
            expected = forall.at(arena, arena.var(var));
        }
        let (ty, kind) = self.fill_kind_arguments(ty, kind, expected);
        Ok(self.at_kind(span, ty, kind, expected)?.uncast())
    }
}
