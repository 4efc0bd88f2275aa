//! Reads a header, with an unknown for each kind that it leaves out.

use coax_core_ir::{Arena, Kind, Rigidity, TyVar, Unique};
use rustc_hash::FxHashMap;

use crate::infer::kinds::Kinds;
use crate::infer::kinds::entity::{Parameter, Passing, Sort, TypeEntity};
use crate::infer::{Inferred, codes};
use crate::resolved::{Header, TypeBinder, TypeDeclaration, TypeShape as Written, Visibility};

/// A header whose kinds may still be unknown.
pub(super) struct Sketch<'a> {
    pub(super) declaration: TypeDeclaration<'a>,
    pub(super) header: &'a Header<'a>,
    /// The kind variables that were written. They are flexible, since the variables of mutually
    /// recursive declarations may turn out to be one and the same.
    pub(super) specified: Vec<TyVar<'a>>,
    /// Without a standalone signature, these are the written ones, and all are plain as yet.
    pub(super) parameters: Vec<Parameter<'a>>,
    pub(super) result: Kind<'a>,
}

/// What the headers of a recursive group have in common.
#[derive(Default)]
pub(super) struct Group<'a> {
    /// The variables so far. An associated family shares some with its class.
    pub(super) variables: FxHashMap<Unique, Parameter<'a>>,
    /// Whether it has several declarations, besides associated families.
    pub(super) is_mutual: bool,
}

impl<'a> Sketch<'a> {
    pub(super) fn entity(&self, arena: Arena<'a>) -> TypeEntity<'a> {
        TypeEntity {
            name: self.header.name,
            sort: match self.declaration {
                TypeDeclaration::OpenFamily(_) | TypeDeclaration::ClosedFamily(..) => Sort::Family,
                TypeDeclaration::Class(..) => Sort::Class,
                _ => Sort::Constructor,
            },
            parameters: arena.slice(&self.parameters),
            result: self.result,
        }
    }
}

impl<'a> Kinds<'_, 'a> {
    pub(super) fn sketch(
        &mut self,
        declaration: TypeDeclaration<'a>,
        header: &'a Header<'a>,
        group: &mut Group<'a>,
    ) -> Inferred<Sketch<'a>> {
        let standalone = header.standalone.map(|it| self.check_standalone(it)).transpose()?;
        let result = self.arena.star();
        let mut sketch =
            Sketch { declaration, header, specified: vec![], parameters: vec![], result };
        self.one_level_in(|this| {
            for binder in header.implicit {
                sketch.specified.push(this.bind_shared(binder, Rigidity::Flexible, group)?.var);
            }
            match standalone {
                Some(standalone) => this.follow_standalone(&mut sketch, standalone, group),
                None => this.follow_annotations(&mut sketch, group),
            }
        })?;
        Ok(sketch)
    }

    fn follow_annotations(
        &mut self,
        sketch: &mut Sketch<'a>,
        group: &mut Group<'a>,
    ) -> Inferred<()> {
        let (star, header) = (self.arena.star(), sketch.header);
        let defaults_to_star = matches!(
            sketch.declaration,
            TypeDeclaration::OpenFamily(_) | TypeDeclaration::DataFamily(_)
        );
        // A parameter in a kind, too, may turn out to be that of another declaration.
        let may_be_shared = group.is_mutual && header.parameters.iter().any(|it| it.kind.is_some());
        let rigidity = if may_be_shared { Rigidity::Flexible } else { Rigidity::Rigid };
        for binder in header.parameters {
            if binder.visibility != Visibility::Required {
                let message = "a binder with `@` needs a standalone kind signature".into();
                return self.fail(codes::KIND_MISMATCH, binder.span, message);
            }
            let is_own = !group.variables.contains_key(&binder.var.id);
            let parameter = self.bind_shared(binder, rigidity, group)?;
            if defaults_to_star && is_own && binder.kind.is_none() {
                self.context.unify_kinds(parameter.kind, star);
            }
            sketch.parameters.push(Parameter { passing: Passing::Plain, ..parameter });
        }
        sketch.result = match self.written_result(sketch)? {
            Some(kind) => kind,
            None if defaults_to_star => star,
            None => self.fresh_kind(),
        };
        Ok(())
    }

    /// The kind that a header says it has after its parameters, or that its sort implies.
    pub(super) fn written_result(&mut self, sketch: &Sketch<'a>) -> Inferred<Option<Kind<'a>>> {
        Ok(match (sketch.header.result, sketch.declaration) {
            (Some(kind), _) => Some(self.check_kind(kind)?),
            (_, TypeDeclaration::Data(..)) => Some(self.arena.star()),
            (_, TypeDeclaration::Class(..)) => Some(self.constraint_kind()),
            (_, TypeDeclaration::Synonym(_, body)) if let Written::Kinded(_, kind) = body.shape => {
                Some(self.check_kind(kind)?)
            }
            _ => None,
        })
    }

    fn bind_shared(
        &mut self,
        binder: &TypeBinder<'a>,
        rigidity: Rigidity,
        group: &mut Group<'a>,
    ) -> Inferred<Parameter<'a>> {
        let Some(&parameter) = group.variables.get(&binder.var.id) else {
            let parameter = self.bind_type_variable(binder, rigidity)?;
            group.variables.insert(binder.var.id, parameter);
            return Ok(parameter);
        };
        self.check_annotation(binder, parameter)?;
        Ok(parameter)
    }

    /// A binder whose kind is known already may state it again.
    pub(super) fn check_annotation(
        &mut self,
        binder: &TypeBinder<'a>,
        parameter: Parameter<'a>,
    ) -> Inferred<()> {
        if let Some(written) = binder.kind {
            let kind = self.check_kind(written)?;
            self.at_kind(binder.span, self.arena.var(parameter.var), parameter.kind, kind)?;
        }
        Ok(())
    }
}
