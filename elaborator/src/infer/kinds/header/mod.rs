//! Infers the kinds of a recursive group of declarations.
//!
//! A declaration whose kind is written in full gets it at once. Each of the others is stood in for
//! by a variable of one unknown kind, while a first pass over the bodies finds out what that is.
//! The kinds are then generalised, and the bodies are elaborated afresh.

mod settle;
mod sketch;
mod standalone;

use std::mem::take;

use coax_core_ir::{Kind, Rigidity, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::entity::{Sort, TypeEntity};
use super::{Kinds, Place};
use crate::infer::{Inferred, codes};
use crate::lower::close_type;
use crate::resolved::{self, Header, TypeDeclaration, TypeShape as Written};
use crate::syntax::Extension;
use sketch::{Group, Sketch};

impl<'a> Kinds<'_, 'a> {
    pub(in crate::infer) fn declare_headers(
        &mut self,
        declarations: &[TypeDeclaration<'a>],
    ) -> Inferred<()> {
        if let [declaration @ TypeDeclaration::Synonym(header, written)] = *declarations {
            return self.declare_lone_synonym(declaration, header, written);
        }
        let mut headers: Vec<_> =
            declarations.iter().filter_map(|it| Some((*it, it.header()?))).collect();
        headers.sort_by_key(|(_, header)| header.class.is_some());
        let is_mutual = headers.get(1).is_some_and(|(_, second)| second.class.is_none());
        let mut group = Group { is_mutual, ..Group::default() };
        let (mut open, mut synonyms): (Vec<Sketch<'a>>, _) = Default::default();
        let mut classes = FxHashMap::default();
        for (declaration, header) in headers {
            if let TypeDeclaration::Class(..) = declaration {
                self.context.unknowns.classes.insert(header.name);
                classes.insert(header.name, header);
            } else if let Some(class) = header.class.and_then(|class| classes.get(&class)) {
                self.check_association(header, class)?;
            }
            let sketch = self.sketch(declaration, header, &mut group)?;
            let awaits_class = open.iter().any(|other| Some(other.header.name) == header.class);
            if self.has_complete_kind(declaration, header) && !awaits_class {
                self.settle(&[sketch], &mut synonyms)?;
            } else {
                self.stand_in_for(&sketch);
                open.push(sketch);
            }
        }
        self.one_level_in(|this| this.first_pass(&open))?;
        self.settle(&open, &mut synonyms)?;
        for declaration in declarations {
            if let TypeDeclaration::Synonym(header, written) = *declaration {
                let entity = synonyms[&header.name];
                let body = self.check_synonym_body(written, entity.result)?;
                self.define_synonym(entity, body)?;
            }
        }
        Ok(())
    }

    /// A family must mention a variable of its class, if the class has any.
    fn check_association(&mut self, family: &Header<'a>, class: &Header<'a>) -> Inferred<()> {
        let variables = |header: &Header<'a>| {
            header.implicit.iter().chain(header.parameters).map(|binder| binder.var.id)
        };
        let of_class: FxHashSet<_> = variables(class).collect();
        if of_class.is_empty() || variables(family).any(|var| of_class.contains(&var)) {
            return Ok(());
        }
        let message = format!("`{}` mentions no variable of its class", self.text(family.name));
        self.fail(codes::INSTANCE_ARGUMENT, family.span, message)
    }

    /// A synonym cannot mention itself, so one pass gives both its kind and its body.
    fn declare_lone_synonym(
        &mut self,
        declaration: TypeDeclaration<'a>,
        header: &'a Header<'a>,
        written: &resolved::Type<'a>,
    ) -> Inferred<()> {
        let sketch = self.sketch(declaration, header, &mut Group::default())?;
        let body = self.check_synonym_body(written, sketch.result)?;
        self.settle_written_variables(&sketch)?;
        let entity = self.generalise_header(&sketch)?;
        self.define_synonym(entity, body)
    }

    fn check_synonym_body(
        &mut self,
        written: &resolved::Type<'a>,
        kind: Kind<'a>,
    ) -> Inferred<Type<'a>> {
        self.one_level_in(|this| {
            let body = this.at_place(Place::Synonym, |this| this.check_type(written, kind));
            this.retry_deferred();
            body
        })
    }

    fn has_complete_kind(&self, declaration: TypeDeclaration<'a>, header: &Header<'a>) -> bool {
        let annotated = header.parameters.iter().all(|binder| binder.kind.is_some());
        let by_annotations =
            annotated && self.rules.has(Extension::Cusks) && self.rules.has(Extension::PolyKinds);
        header.standalone.is_some()
            || match declaration {
                TypeDeclaration::OpenFamily(_) | TypeDeclaration::DataFamily(_) => true,
                TypeDeclaration::ClosedFamily(..) => by_annotations && header.result.is_some(),
                TypeDeclaration::Synonym(_, body) => {
                    by_annotations && matches!(body.shape, Written::Kinded(..))
                }
                _ => by_annotations && !header.result_binds_variable,
            }
    }

    /// The stand-in depends on no parameter: in `data T k (a :: k)`, it takes a `Type` and a `k`.
    fn stand_in_for(&mut self, sketch: &Sketch<'a>) {
        let (arena, name) = (self.arena, sketch.header.name);
        let entity = sketch.entity(arena);
        let sort = Sort::StandIn(arena.var(arena.rigid(name, entity.core_kind(arena))));
        self.types.insert(name, arena.alloc(TypeEntity { sort, ..entity }));
    }

    /// Goes over the bodies, only for what they say about the kinds of the group.
    fn first_pass(&mut self, open: &[Sketch<'a>]) -> Inferred<()> {
        let of_headers = take(&mut self.state.deferred);
        let mut kinds = open.iter().map(|it| it.entity(self.arena).core_kind(self.arena)).collect();
        // From the last, as in GHC, so that a disagreement is blamed on the same declaration.
        open.iter().rev().try_for_each(|sketch| self.constrain_kinds(sketch, &mut kinds))?;
        self.retry_deferred();
        // The second pass meets the equalities of the bodies again.
        self.state.deferred = of_headers;
        self.retry_deferred();
        Ok(())
    }

    fn constrain_kinds(&mut self, sketch: &Sketch<'a>, kinds: &mut Vec<Kind<'a>>) -> Inferred<()> {
        match sketch.declaration {
            TypeDeclaration::Data(_, body) => {
                for constructor in body.constructors {
                    while kinds.pop_if(|it| !self.context.resolve(*it).has_flexible()).is_some() {}
                    if kinds.is_empty() {
                        break;
                    }
                    let any_head = self.arena.star();
                    self.check_constructor_parts(constructor, Rigidity::Flexible, any_head)?;
                }
            }
            TypeDeclaration::Synonym(_, body) => {
                self.at_place(Place::Synonym, |this| this.check_type(body, sketch.result))?;
            }
            TypeDeclaration::ClosedFamily(header, equations) => {
                let entity = self.type_entity(header.span, header.name)?;
                for equation in equations {
                    self.bind_type_variables(equation.head.variables, Rigidity::Flexible)?;
                    let (_, kind) = self.infer_family_patterns(entity, &equation.head)?;
                    self.check_type(equation.right, kind)?;
                }
            }
            TypeDeclaration::Class(_, body) => {
                self.check_context(body.superclasses)?;
                for method in body.methods {
                    for signature in [&method.signature].into_iter().chain(method.default_signature)
                    {
                        self.open_signature(signature, Rigidity::Flexible)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn define_synonym(&mut self, entity: TypeEntity<'a>, body: Type<'a>) -> Inferred<()> {
        let sort = Sort::Synonym(close_type(self.context, self.declarations, body));
        self.types.insert(entity.name, self.arena.alloc(TypeEntity { sort, ..entity }));
        self.require_deferred()
    }
}
