//! Infers the roles of data types and newtypes, and holds them to their annotations.
//!
//! A parameter starts as a phantom, or as its annotation says, and gets stricter with each use in a
//! constructor. Classes and data families are nominal. A program pays for this only if it can
//! mention `Coercible`, or has an annotation.

use coax_core_ir::{Data, Declaration, Name, Role, Span, TyVar, Type, TypeShape};
use coax_solver::Theory;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Diagnostic;
use crate::infer::{Inference, Language, codes};
use crate::resolved::{Header, RoleAnnotation};
use crate::syntax::Extension;

/// How far inference has come.
#[derive(Default)]
pub(super) struct Roles<'a> {
    /// How many of the declarations have their roles.
    done: usize,
    annotations: FxHashMap<Name, &'a RoleAnnotation<'a>>,
    /// Whether the program's own code has an annotation.
    is_annotated: bool,
}

/// A type whose roles are being inferred.
struct Subject<'a> {
    name: Name,
    data: Data<'a>,
    /// For each parameter, the role that its annotation states.
    stated: Vec<Option<Role>>,
}

impl<'a> Roles<'a> {
    pub(super) fn note(&mut self, header: &Header<'a>) {
        self.annotations.extend(header.roles.map(|annotation| (header.name, annotation)));
        self.is_annotated |= header.roles.is_some_and(|it| it.span != Span::NONE);
    }
}

impl<'a> Inference<'a> {
    /// Declares the roles of the types that have none yet.
    pub(super) fn infer_roles(&mut self, state: &mut Roles<'a>) {
        let may_coerce = match self.language {
            Language::Haskell(known) => self.environment.classes.contains_key(&known.coercible),
            Language::Goals => true,
        };
        if !may_coerce && !state.is_annotated {
            return;
        }
        let new = self.declarations[state.done..].to_vec();
        let subjects: Vec<_> = new.iter().filter_map(|it| self.subject_of(it, state)).collect();
        settle(&mut self.context.theory, &subjects);
        for subject in &subjects {
            let positions = 0..subject.stated.len();
            let mut roles: Vec<_> =
                positions.map(|at| self.context.theory.role(subject.name, at)).collect();
            if let Some(annotation) = state.annotations.get(&subject.name) {
                self.check_annotation(annotation.span, subject, &roles);
            }
            while roles.pop_if(|last| *last == Role::Nominal).is_some() {}
            if !roles.is_empty() {
                let declaration =
                    self.arena.role_declaration(subject.data.span, subject.name, &roles);
                self.declarations.push(declaration);
            }
        }
        state.done = self.declarations.len();
    }

    /// Gives a type the most permissive roles that it could have, unless it is nominal anyway.
    fn subject_of(
        &mut self,
        declaration: &Declaration<'a>,
        state: &Roles<'a>,
    ) -> Option<Subject<'a>> {
        let &Declaration::Data(data) = declaration else { return None };
        let TypeShape::Con(name) = data.head.head().shape() else { return None };
        let annotation = state.annotations.get(&name);
        let is_class = self.environment.classes.contains_key(&name);
        if is_class && annotation.is_none() || self.environment.data_instances.contains_key(&name) {
            return None;
        }
        let mut stated = vec![None; data.parameters.len()];
        if let Some(annotation) = annotation {
            self.spread_annotation(name, annotation, &mut stated);
        }
        let unstated = if is_class { Role::Nominal } else { Role::Phantom };
        let mut kind = self.context.theory.constructor_kind(name);
        let roles = stated.iter().map(|stated| {
            let is_plain = kind.is_some_and(|kind| kind.as_function().is_some());
            kind = kind.filter(|it| is_plain || it.has_forall()).and_then(|it| it.parts().last());
            if is_plain { stated.unwrap_or(unstated) } else { Role::Nominal }
        });
        let roles = roles.collect();
        self.context.theory.declare_roles(name, roles);
        Some(Subject { name, data, stated })
    }

    /// An annotation has a role for each parameter that is written.
    fn spread_annotation(
        &mut self,
        name: Name,
        annotation: &RoleAnnotation<'a>,
        stated: &mut [Option<Role>],
    ) {
        let parameters = self.environment.types.get(&name).map_or(&[][..], |it| it.parameters);
        let is_written = |&at: &usize| parameters.get(at).is_none_or(|it| it.is_visible());
        let written: Vec<_> = (0..stated.len()).filter(is_written).collect();
        let (text, given) = (self.text(name), annotation.roles.len());
        let complaint = if written.len() != given {
            format!(
                "the number of roles is {given}, but that of `{text}`'s parameters is {}",
                written.len()
            )
        } else if self.environment.classes.contains_key(&name)
            && annotation.span != Span::NONE
            && !self.rules.has(Extension::IncoherentInstances)
        {
            format!(
                "`{text}` is a class, so an annotation of its roles needs `IncoherentInstances`"
            )
        } else {
            return written
                .into_iter()
                .zip(annotation.roles)
                .for_each(|(at, &role)| stated[at] = role);
        };
        self.report(Diagnostic::new(codes::ROLE_ANNOTATION, annotation.span, complaint));
    }

    fn check_annotation(&mut self, span: Span, subject: &Subject<'a>, roles: &[Role]) {
        let parameters = subject.data.parameters.iter().zip(&subject.stated);
        for ((var, &stated), &needed) in parameters.zip(roles) {
            if let Some(stated) = stated.filter(|&stated| stated != needed) {
                let (var, name) = (self.text(var.name), self.text(subject.name));
                let message = format!("`{var}` cannot be {} in `{name}`", stated.word());
                let remark = format!("this declaration needs it to be {}", needed.word());
                let error = Diagnostic::new(codes::ROLE_ANNOTATION, subject.data.span, message);
                self.report(error.label(subject.data.span, remark).label(span, "the annotation"));
            }
        }
    }
}

/// Makes roles stricter until every use respects them.
fn settle<'a>(theory: &mut Theory<'a>, subjects: &[Subject<'a>]) {
    let mut pending: Vec<_> = (0..subjects.len()).rev().collect();
    let mut dependents: FxHashMap<Name, FxHashSet<usize>> = FxHashMap::default();
    while let Some(index) = pending.pop() {
        let Subject { name, data, .. } = &subjects[index];
        let needed = uses(theory, data, |other| {
            dependents.entry(other).or_default().insert(index);
        });
        let old: Vec<_> = (0..data.parameters.len()).map(|at| theory.role(*name, at)).collect();
        let stricter =
            |(var, &old): (&TyVar<'a>, &Role)| needed.get(var).map_or(old, |&it| old.min(it));
        let new: Vec<_> = data.parameters.iter().zip(&old).map(stricter).collect();
        if new != old {
            theory.declare_roles(*name, new);
            pending.extend(dependents.remove(name).into_iter().flatten());
        }
    }
}

/// The strictest role at which the constructors use each variable. `consult` hears of each type
/// constructor whose roles that depends on.
fn uses<'a>(
    theory: &Theory<'a>,
    data: &Data<'a>,
    mut consult: impl FnMut(Name),
) -> FxHashMap<TyVar<'a>, Role> {
    let nominal = |ty: Type<'a>| (ty, Role::Nominal);
    let mut pending: Vec<_> = data.parameters.iter().map(|var| nominal(var.kind)).collect();
    for constructor in data.constructors {
        pending.extend(constructor.existentials.iter().map(|var| nominal(var.kind)));
        pending
            .extend(constructor.equations.iter().flat_map(|it| [it.left, it.right].map(nominal)));
        pending.extend(constructor.fields.iter().map(|field| (field.ty, Role::Representational)));
    }
    let (mut strictest, mut seen) = (FxHashMap::default(), FxHashSet::default());
    while let Some((ty, role)) = pending.pop() {
        match ty.shape() {
            _ if role == Role::Phantom || !ty.has_variable() || !seen.insert((ty, role)) => {}
            _ if let Some(side) = ty.at_role(Role::Representational) => {
                pending.push((side, Role::Representational));
            }
            TypeShape::Var(var) => {
                let known = strictest.entry(var).or_insert(role);
                *known = role.min(*known);
            }
            TypeShape::Forall(kind, body) => pending.extend([nominal(kind), (body, role)]),
            TypeShape::App(..) if role == Role::Representational => {
                let (head, arguments) = ty.spine();
                pending.push((head, role));
                let TypeShape::Con(name) = head.shape() else {
                    pending.extend(arguments.into_iter().map(nominal));
                    continue;
                };
                consult(name);
                pending.extend(arguments.into_iter().zip((0..).map(|at| theory.role(name, at))));
            }
            _ => pending.extend(ty.parts().map(nominal)),
        }
    }
    strictest
}
