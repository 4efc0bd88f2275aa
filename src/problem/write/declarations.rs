//! Writes the declarations of a problem.
//!
//! A solver sees only the kind of a data type or a class, so each is declared without values. The
//! exceptions are promoted constructors, and newtypes where `Coercible` is in play.

use coax_core_ir::{Axiom, Data, Declaration, Family, Kind, Name, Operation, TypeConstructor};
use coax_solver::Theory;
use coax_solver::types::{may_unify, patterns_of};
use rustc_hash::FxHashMap;

use super::names::{self, Spellings};
use super::{Level, Place, Problem, Writer};
use crate::problem::{head_name, results};

impl<'a> Writer<'a> {
    pub(super) fn declarations(&mut self, problem: &Problem<'a>) {
        if !problem.axioms.iter().all(is_plainly_terminating) {
            self.text += "{-# LANGUAGE UndecidableInstances #-}\n";
        }
        if self.type_names.get(&Operation::Multiply.name()).is_some() {
            self.text += "{-# LANGUAGE NoStarIsType #-}\n";
        }
        let (mut promoted, mut others) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        for declaration in &problem.types {
            match declaration {
                Declaration::Type(it) if self.is_predefined(it.name) => {}
                Declaration::Type(it) if self.is_promoted(it.name) => {
                    promoted.entry(head_name(final_result(it.kind))).or_default().push(*it);
                }
                _ => others.push(declaration),
            }
        }
        for declaration in others {
            self.begin(Place::Declaration);
            match declaration {
                Declaration::Type(constructor) => {
                    let promoted = promoted.remove(&Some(constructor.name)).unwrap_or_default();
                    self.data(constructor, &promoted);
                }
                Declaration::Family(family) => self.family(family),
                _ => {}
            }
        }
    }

    /// Only a promoted constructor can give a kind other than `Type`, so a class is written as one.
    pub(super) fn is_promoted(&self, name: Name) -> bool {
        let result = self.theory.constructor_kind(name).map(final_result).and_then(head_name);
        !name.is_reserved() && result.is_some_and(|kind| kind != Name::TYPE)
    }

    fn data(&mut self, data: &TypeConstructor<'a>, promoted: &[TypeConstructor<'a>]) {
        let wrappers = self.theory.wrappers(data.name).iter();
        let newtypes: Vec<_> =
            wrappers.filter_map(|&it| self.theory.newtype(it).copied()).collect();
        let is_own = |it: &Data<'a>| {
            let parameters = it.parameters.iter().map(|&var| self.arena.var(var));
            parameters.eq(it.head.spine().1)
        };
        match &newtypes[..] {
            [newtype] if is_own(newtype) => {
                self.kind_signature(data.name, data.kind, newtype.parameters.len());
                self.newtype("newtype ", newtype);
            }
            [] if final_result(data.kind) == self.arena.star() => {
                self.header("data ", data, promoted)
            }
            _ => {
                self.header("data family ", data, promoted);
                return newtypes.iter().for_each(|it| self.newtype("newtype instance ", it));
            }
        }
        self.roles(data);
    }

    fn newtype(&mut self, keyword: &str, newtype: &Data<'a>) {
        let constructor = newtype.constructors[0];
        let promoted = self.arena.name(&format!("'{}", self.arena.text(constructor.name)));
        let name = self.type_name(promoted);
        self.begin(Place::Declaration);
        self.text += keyword;
        self.ty(newtype.head, Level::Arrow);
        self.text += &format!(" = {} ", in_prefix_form(&name[1..]));
        self.ty(constructor.fields[0].ty, Level::Atom);
        self.text += "\n";
    }

    /// A type without values would have phantom parameters, so its roles are stated.
    fn roles(&mut self, data: &TypeConstructor<'a>) {
        let visible =
            results(data.kind).enumerate().filter(|(_, kind)| kind.as_function().is_some());
        let roles: Vec<_> = visible.map(|(at, _)| self.theory.role(data.name, at).word()).collect();
        if self.has_roles && !roles.is_empty() {
            self.text += "type role ";
            self.prefix_name(data.name);
            self.text += &format!(" {}\n", roles.join(" "));
        }
    }

    /// States a kind, unless it is what `arity` parameters would be inferred to have.
    fn kind_signature(&mut self, name: Name, kind: Kind<'a>, arity: usize) {
        if self.plain_arity(kind) != Some(arity) {
            self.text += "type ";
            self.prefix_name(name);
            self.signature(kind);
            self.text += "\n";
        }
    }

    fn header(
        &mut self,
        keyword: &str,
        data: &TypeConstructor<'a>,
        promoted: &[TypeConstructor<'a>],
    ) {
        // Roles are stated for parameters, which a `forall` after `::` would count among.
        let needs_parameters = self.has_roles && data.kind.has_forall() && keyword == "data ";
        let visible = results(data.kind).filter(|kind| kind.as_function().is_some()).count();
        if needs_parameters {
            self.kind_signature(data.name, data.kind, visible);
        }
        self.text += keyword;
        self.prefix_name(data.name);
        match needs_parameters || self.plain_arity(data.kind).is_some() {
            true => self.parameters(visible),
            false => self.signature(data.kind),
        }
        if !promoted.is_empty() {
            self.text += " where";
        }
        for constructor in promoted {
            let name = self.type_name(constructor.name);
            self.text += &format!("\n  {}", in_prefix_form(&name[1..]));
            self.begin(Place::Declaration);
            self.signature(constructor.kind);
        }
        self.text += "\n";
    }

    fn family(&mut self, family: &Family<'a>) {
        let kind = self.kinds[&family.name];
        self.kind_signature(family.name, kind, family.parameters.len());
        self.text += "type family ";
        self.prefix_name(family.name);
        let binders = results(kind).take(family.parameters.len());
        let is_visible: Vec<_> = binders.map(|kind| kind.as_function().is_some()).collect();
        self.parameters(is_visible.iter().filter(|&&it| it).count());
        // A kind that comes after the last type is a parameter only if it is written.
        for (number, _) in is_visible.iter().rev().take_while(|&&it| !it).enumerate() {
            self.text += &format!(" @k{number}");
        }
        // A goal file's instances may not overlap. Since these agree where they do, no equation
        // keeps another from applying, and a closed family means the same.
        let axioms = self.theory.axioms_of(family.name).to_vec();
        let is_closed = family.closed.is_some() || have_overlap(&self.theory, family.name);
        self.text += match (is_closed, &axioms[..]) {
            (false, _) => "\n",
            (true, []) => " where {}\n",
            (true, _) => " where\n",
        };
        for axiom in axioms {
            self.begin(Place::Declaration);
            self.text += if is_closed { "  " } else { "type instance " };
            self.left_side(axiom.equation.left);
            self.text += " = ";
            self.ty(axiom.equation.right, Level::Arrow);
            self.text += "\n";
        }
    }

    fn signature(&mut self, kind: Kind<'a>) {
        self.text += " :: ";
        self.ty(kind, Level::Forall);
    }

    fn parameters(&mut self, count: usize) {
        let mut names = Spellings::<()>::default();
        for letter in ('a'..='e').cycle().take(count) {
            self.text += &format!(" {}", names.fresh(letter.to_string()));
        }
    }

    /// `n`, if the kind is that of a constructor which takes `n` types.
    fn plain_arity(&self, mut kind: Kind<'a>) -> Option<usize> {
        let (star, mut arity) = (self.arena.star(), 0);
        while let Some((_, result)) = kind.as_function().filter(|&(from, _)| from == star) {
            (kind, arity) = (result, arity + 1);
        }
        (kind == star).then_some(arity)
    }
}

/// `(+)` for `+`.
pub(super) fn in_prefix_form(name: &str) -> String {
    match name.strip_prefix('\'') {
        Some(bare) if names::is_operator(bare) => format!("'({bare})"),
        _ if names::is_operator(name) => format!("({name})"),
        _ => name.to_owned(),
    }
}

/// What is left of a kind once it has all its arguments.
fn final_result<'a>(kind: Kind<'a>) -> Kind<'a> {
    results(kind).last().unwrap_or(kind)
}

fn have_overlap(theory: &Theory<'_>, family: Name) -> bool {
    let Some(index) = theory.index_of(family) else { return false };
    index.values().iter().any(|axiom| {
        let others = index.unifying(patterns_of(axiom)).into_iter();
        let mut others = others.filter(|other| other.name != axiom.name);
        others.any(|other| may_unify(theory, patterns_of(axiom), patterns_of(other)))
    })
}

/// Whether an equation calls no family and has no variable twice on its left, so that a goal file
/// takes it without an extension.
fn is_plainly_terminating(axiom: &Axiom<'_>) -> bool {
    let (mut seen, mut pending) = (rustc_hash::FxHashSet::default(), vec![axiom.equation.left]);
    while let Some(part) = pending.pop() {
        if !seen.insert(part) {
            return false;
        }
        pending.extend(part.parts().filter(|part| part.has_variable()));
    }
    !axiom.equation.right.has_family()
}
