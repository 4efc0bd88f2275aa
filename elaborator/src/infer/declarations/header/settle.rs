//! Gives a declaration its final kind, once nothing more can be learnt of it.

use coax_core_ir::{Declaration, Family, Name, Rigidity, Span, TyVar, Type, TypeConstructor};
use rustc_hash::FxHashMap;

use super::sketch::Sketch;
use crate::infer::environment::{Quantifiers, Sort, TypeEntity};
use crate::infer::kinds::{final_result, is_variable};
use crate::infer::variables::{FreeVariables, as_variable};
use crate::infer::{Inference, Inferred, codes};
use crate::resolved::TypeDeclaration;
use coax_solver::types::quantify;

impl<'a> Inference<'a> {
    /// Generalises the kinds of some declarations, and declares all but the synonyms.
    pub(super) fn settle(
        &mut self,
        sketches: &[Sketch<'a>],
        synonyms: &mut FxHashMap<Name, TypeEntity<'a>>,
    ) -> Inferred<()> {
        for sketch in sketches {
            self.settle_written_variables(sketch)?;
        }
        for sketch in sketches {
            let entity = self.generalise_header(sketch)?;
            let (span, name) = (sketch.header.span, entity.name);
            if let TypeDeclaration::DataFamily(_) = sketch.declaration {
                self.check_data_family_result(span, &entity)?;
            }
            let declaration = match sketch.declaration {
                TypeDeclaration::Synonym(..) => {
                    synonyms.insert(name, entity);
                    self.stand_in_for_synonym(entity);
                    continue;
                }
                TypeDeclaration::OpenFamily(_) | TypeDeclaration::ClosedFamily(..) => {
                    let parameters = self.arena.slice(&entity.variables());
                    let is_closed = matches!(sketch.declaration, TypeDeclaration::ClosedFamily(..));
                    let closed = is_closed.then_some(&[][..]);
                    Declaration::Family(Family {
                        span,
                        name,
                        parameters,
                        result: entity.result,
                        closed,
                    })
                }
                _ => {
                    let variables = entity.kind_variables.variables;
                    let kind = quantify(self.arena, variables, entity.kind(self.arena));
                    Declaration::Type(TypeConstructor { span, name, kind })
                }
            };
            self.environment.types.insert(name, self.arena.alloc(entity));
            match declaration {
                // A closed family joins the program later, with its equations.
                Declaration::Family(Family { closed: Some(_), .. }) => {
                    self.context.theory.declare(&declaration);
                }
                _ => self.declare(declaration),
            }
        }
        Ok(())
    }

    fn check_data_family_result(&mut self, span: Span, family: &TypeEntity<'a>) -> Inferred<()> {
        let end = final_result(family.result);
        if end == self.arena.star() || is_variable(end) {
            return Ok(());
        }
        let (name, [kind]) = (self.text(family.name), self.show([family.result]));
        let message = format!("the data family `{name}` gives a `{kind}`, which has no values");
        self.fail(codes::KIND_MISMATCH, span, message)
    }

    /// Until its body is known, a synonym expands to an arbitrary type of its kind.
    fn stand_in_for_synonym(&mut self, entity: TypeEntity<'a>) {
        let arbitrary = self.arbitrary_type(entity.result);
        let entity = self.arena.alloc(TypeEntity { sort: Sort::Synonym(arbitrary), ..entity });
        self.environment.types.insert(entity.name, entity);
    }

    /// Makes a header's written kind variables rigid, once sure that they stayed distinct variables.
    pub(super) fn settle_written_variables(&mut self, sketch: &Sketch<'a>) -> Inferred<()> {
        let mut seen = FreeVariables::default();
        for &written in &sketch.specified {
            let value = self.context.resolve(self.arena.var(written));
            // A standalone signature has settled the kind, so these are mere names for its parts.
            let is_allowed = |&var: &_| !seen.contains(var) || sketch.header.standalone.is_some();
            let Some(var) = as_variable(value).filter(is_allowed) else {
                let [value] = self.show([value]);
                let name = self.text(written.name);
                let message = format!("the kind variable `{name}` would have to be `{value}`");
                return self.fail(codes::KIND_MISMATCH, sketch.header.span, message);
            };
            self.generalise_kinds(&[var.kind]);
            seen.add(match var.rigidity {
                Rigidity::Flexible => self.make_rigid(TyVar { name: written.name, ..var }),
                Rigidity::Rigid => var,
            });
        }
        Ok(())
    }

    pub(super) fn generalise_header(&mut self, sketch: &Sketch<'a>) -> Inferred<TypeEntity<'a>> {
        let span = sketch.header.span;
        let written = self.as_types(&sketch.specified);
        let kinds = sketch.parameters.iter().map(|var| var.kind).chain([sketch.result]);
        let types: Vec<Type<'a>> = written.iter().copied().chain(kinds).collect();
        self.generalise_kinds(&types);
        let free = self.free_variables(types);
        if sketch.parameters.iter().any(|&var| free.contains(var)) {
            return self.unsupported(span, "kinds that depend on a parameter");
        }
        if let Some(stand_in) = free.list.iter().find(|&&var| !self.is_inner(var)) {
            return self.used_too_early(span, stand_in.name);
        }
        let written: Vec<_> = written.into_iter().map(|ty| self.context.resolve(ty)).collect();
        let (specified, mut variables): (Vec<_>, Vec<_>) =
            free.list.into_iter().partition(|&var| written.contains(&self.arena.var(var)));
        let inferred = variables.len();
        variables.extend(specified);
        let parameters = sketch.parameters.iter().map(|&var| self.context.resolve_binder(var));
        Ok(TypeEntity {
            name: sketch.header.name,
            sort: match sketch.declaration {
                TypeDeclaration::OpenFamily(_) | TypeDeclaration::ClosedFamily(..) => Sort::Family,
                TypeDeclaration::Class(..) => Sort::Class,
                _ => Sort::Constructor,
            },
            parameters: self.arena.collect(parameters),
            kind_variables: Quantifiers { variables: self.in_scope_order(&variables), inferred },
            result: self.context.resolve(sketch.result),
        })
    }
}
