//! Type and data families, and their equations and instances.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashSet;

use super::outer_kind;
use crate::conditions::codes::UNDETERMINED_VARIABLE;
use crate::deriving::DataType;
use crate::resolve::names::{Entity, Namespace, Sort};
use crate::resolve::types::{Binds, is_erroneous, parts, spine};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    DataInstance, FamilyEquation, FamilyHead, Header, InstanceHead, Type, TypeBinder,
    TypeDeclaration, TypeShape,
};
use crate::syntax::ast::{self, FamilySort};

/// Where an equation or a data instance stands, which decides the families that it may be about.
#[derive(Clone, Copy)]
pub(super) enum Place {
    TopLevel,
    /// In this closed family.
    Family(Name),
    /// In this class, or in an instance of it.
    Class(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyword {
    Type,
    Data,
}

/// The left side of an equation or a data instance.
struct WrittenHead<'w, 'a> {
    span: Span,
    keyword: Keyword,
    variables: Option<&'a [ast::TypeBinder<'a>]>,
    left: &'w ast::Type<'a>,
    /// The kind of the whole, which may bind variables too.
    kind: Option<&'a ast::Type<'a>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn family(
        &mut self,
        written: &ast::Family<'a>,
        class: Option<Name>,
    ) -> TypeDeclaration<'a> {
        let header = self.header(written.span, &written.header, None);
        let injective = self.injective_variables(written, self.header_variables(&header));
        let header = self.arena.alloc(Header { class, injective, ..header });
        match written.sort {
            FamilySort::Open => TypeDeclaration::OpenFamily(header),
            FamilySort::Data => TypeDeclaration::DataFamily(header),
            FamilySort::Closed(equations) => {
                let equations = self.equations(equations, Place::Family(header.name));
                TypeDeclaration::ClosedFamily(header, equations)
            }
        }
    }

    pub(super) fn type_instance(
        &mut self,
        written: &ast::FamilyEquation<'a>,
    ) -> TypeDeclaration<'a> {
        TypeDeclaration::TypeInstance(self.arena.alloc(self.equation(written, Place::TopLevel)))
    }

    pub(super) fn equations(
        &mut self,
        written: &[ast::FamilyEquation<'a>],
        place: Place,
    ) -> &'a [FamilyEquation<'a>] {
        self.each(written, |this, equation| this.equation(equation, place))
    }

    fn equation(&mut self, written: &ast::FamilyEquation<'a>, place: Place) -> FamilyEquation<'a> {
        let ast::FamilyEquation { span, variables, left, right } = written;
        let (span, variables, kind) = (*span, *variables, outer_kind(right));
        let head = WrittenHead { span, keyword: Keyword::Type, variables, left, kind };
        let (head, _) = self.family_head(head, place);
        let right = self.with_type_variables(head.variables, |this| this.boxed_type(right));
        FamilyEquation { head, right }
    }

    pub(super) fn data_instance(
        &mut self,
        written: &'a ast::DataInstance<'a>,
        owner: Option<&'a InstanceHead<'a>>,
    ) {
        let ast::DataInstance { span, variables, ref left, result: kind, .. } = *written;
        let place = owner.map_or(Place::TopLevel, |owner| Place::Class(owner.class));
        let inherited = owner.map_or(&[][..], |owner| owner.variables);
        self.begin_type_node();
        owner.inspect(|owner| self.mention_instance_head(owner));
        let head = WrittenHead { span, keyword: Keyword::Data, variables, left, kind };
        let (head, result) =
            self.with_type_variables(inherited, |this| this.family_head(head, place));
        let variables = self.joined(inherited, head.variables);
        let body = self.data_body(span, &written.body, variables);
        let instance = self.arena.alloc(DataInstance { head, result, body, owner });
        let node = self.end_type_node(None, &[TypeDeclaration::DataInstance(instance)]);
        let data = DataType {
            name: head.family,
            origin: self.origin,
            written: &written.body,
            variables,
            constructors: body.constructors,
            arguments: head.arguments,
        };
        self.add_derivable_instance(head, data);
        self.deriving_clauses(node, data);
    }

    /// Makes the current declaration depend on what an already resolved head mentions.
    pub(super) fn mention_instance_head(&mut self, head: &InstanceHead<'a>) {
        let kinds = head.variables.iter().filter_map(|binder| binder.kind);
        let mut remaining: Vec<&Type<'a>> = kinds.chain(head.context).chain([head.ty]).collect();
        while let Some(ty) = remaining.pop() {
            match ty.shape {
                TypeShape::Con(name) => self.note_type_mention(Namespace::Type, name, ty.span),
                TypeShape::Promoted(name) => {
                    self.note_type_mention(Namespace::Value, name, ty.span)
                }
                TypeShape::Forall(binders, body) => {
                    remaining.extend(binders.iter().filter_map(|it| it.kind).chain([body]));
                }
                _ => remaining.extend(parts(ty)),
            }
        }
    }

    fn family_head(
        &mut self,
        written: WrittenHead<'_, 'a>,
        place: Place,
    ) -> (FamilyHead<'a>, Option<&'a Type<'a>>) {
        let binds = written.variables.map_or(Binds::VariablesAndWildcards, |_| Binds::Wildcards);
        let (implicit, (explicit, left, kind)) = self.quantify(binds, |this| {
            let explicit = this.type_binders(written.variables.unwrap_or_default());
            (explicit, this.ty(written.left), written.kind.map(|kind| this.boxed_type(kind)))
        });
        let (head, arguments) = spine(&left);
        let family = match head.shape {
            TypeShape::Con(name) => name,
            _ => Name::TYPE,
        };
        if !is_erroneous(head)
            && let Some(fault) = self.family_fault(family, written.keyword, place)
        {
            self.error(codes::INSTANCE_HEAD, left.span, fault);
        }
        self.check_all_used(explicit, [Some(&left), kind].into_iter().flatten());
        let variables = self.joined(explicit, implicit);
        (FamilyHead { span: written.span, variables, family, arguments }, kind)
    }

    /// Each variable of a `forall` must occur in the left side, or in the kind of another.
    fn check_all_used<'t>(
        &mut self,
        explicit: &[TypeBinder<'a>],
        left: impl Iterator<Item = &'t Type<'a>>,
    ) where
        'a: 't,
    {
        if explicit.is_empty() {
            return;
        }
        let mut remaining: Vec<_> = left.chain(explicit.iter().filter_map(|it| it.kind)).collect();
        let mut used = FxHashSet::default();
        while let Some(ty) = remaining.pop() {
            match ty.shape {
                TypeShape::Var(var) => drop(used.insert(var.id)),
                _ => remaining.extend(parts(ty)),
            }
        }
        for unused in explicit.iter().filter(|binder| !used.contains(&binder.var.id)) {
            let name = self.arena.text(unused.var.name);
            let message = format!("the left side does not determine `{name}`");
            self.error(UNDETERMINED_VARIABLE, unused.span, message);
        }
    }

    /// Why `family` cannot have this sort of instance at this place.
    fn family_fault(&self, family: Name, keyword: Keyword, place: Place) -> Option<String> {
        let Some(entity) =
            self.globals.behind(Namespace::Type, family).filter(|_| family != Name::TYPE)
        else {
            return Some("the left side of an instance must start with a family".into());
        };
        let name = self.arena.text(entity.name);
        let fault = match (entity.sort, place) {
            (_, Place::Family(own)) if own == family => return None,
            (_, Place::Family(own)) => {
                format!("cannot have an equation in the closed family `{}`", self.arena.text(own))
            }
            (_, Place::Class(class)) if !self.is_associated(&entity, class) => {
                format!("is not an associated type of the class `{}`", self.arena.text(class))
            }
            (Sort::Family(_), Place::TopLevel) if entity.parent.is_some() => {
                "is an associated type, so its instances belong in instances of its class".into()
            }
            (Sort::Family(FamilySort::Closed(_)), _) => {
                "is a closed family: it takes no further instances".into()
            }
            (Sort::Family(FamilySort::Open), _) if keyword == Keyword::Data => {
                "is a type family, so its instances start with `type`".into()
            }
            (Sort::Family(FamilySort::Data), _) if keyword == Keyword::Type => {
                "is a data family, so its instances start with `data` or `newtype`".into()
            }
            (Sort::Family(_), _) => return None,
            _ => "is not a family, so it cannot have such an instance".into(),
        };
        Some(format!("`{name}` {fault}"))
    }

    fn is_associated(&self, family: &Entity<'a>, class: Name) -> bool {
        family
            .parent
            .is_some_and(|parent| self.core_name(family.origin, Namespace::Type, parent) == class)
    }
}
