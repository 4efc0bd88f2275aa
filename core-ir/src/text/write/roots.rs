//! Counts each type and coercion that the text of a declaration will mention.

use crate::limits::deeper;
use crate::print::Parts;
use crate::{
    Argument, Axiom, Binder, Claim, Declaration, Equation, Implication, Pattern, Term, TermShape,
    TyVar,
};

pub(super) fn count_declaration<'a>(parts: &mut Parts<'a>, declaration: &Declaration<'a>) {
    match declaration {
        Declaration::Type(constructor) => parts.count(constructor.kind),
        Declaration::Data(data) => {
            count_kinds(parts, data.parameters);
            parts.count(data.head);
            for constructor in data.constructors {
                count_kinds(parts, constructor.existentials);
                constructor.equations.iter().for_each(|&equation| count_sides(parts, equation));
                constructor.fields.iter().for_each(|field| parts.count(field.ty));
            }
        }
        Declaration::Family(family) => {
            count_kinds(parts, family.parameters);
            parts.count(family.result);
            family.closed.into_iter().flatten().for_each(|axiom| count_axiom(parts, axiom));
        }
        Declaration::Axiom(axiom) => count_axiom(parts, axiom),
        Declaration::Primitive(primitive) => parts.count(primitive.ty),
        Declaration::Definition(definition) => {
            parts.count(definition.ty);
            count_term(parts, definition.value);
        }
        Declaration::Lemma(lemma) => count_implication(parts, &lemma.statement),
    }
}

fn count_kinds<'a>(parts: &mut Parts<'a>, variables: &[TyVar<'a>]) {
    variables.iter().for_each(|var| parts.count(var.kind));
}

fn count_sides<'a>(parts: &mut Parts<'a>, equation: Equation<'a>) {
    let (_, Equation { left, right }) = equation.split_role();
    parts.count(left);
    parts.count(right);
}

fn count_axiom<'a>(parts: &mut Parts<'a>, axiom: &Axiom<'a>) {
    count_kinds(parts, axiom.parameters);
    count_sides(parts, axiom.equation);
}

fn count_implication<'a>(parts: &mut Parts<'a>, implication: &Implication<'a>) {
    count_kinds(parts, implication.variables);
    implication.givens.iter().for_each(|given| count_sides(parts, given.equation));
    for claim in implication.claims {
        match claim {
            Claim::Equal(proof) => {
                count_sides(parts, proof.equation);
                parts.count(proof.evidence);
            }
            Claim::Implies(nested) => deeper(|| count_implication(parts, nested)),
        }
    }
}

fn count_term<'a>(parts: &mut Parts<'a>, term: &Term<'a>) {
    deeper(|| match term.shape {
        TermShape::Local(_)
        | TermShape::Global(_)
        | TermShape::Constructor(_)
        | TermShape::Literal(_) => {}
        TermShape::Apply(function, arguments) => {
            count_term(parts, function);
            arguments.iter().for_each(|&argument| match argument {
                Argument::Type(ty) => parts.count(ty),
                Argument::Coercion(coercion) => parts.count(coercion),
                Argument::Value(value) => count_term(parts, value),
            });
        }
        TermShape::Lambda(binders, body) => {
            binders.iter().for_each(|binder| match binder {
                Binder::Type(var) => parts.count(var.kind),
                Binder::Coercion(var) => count_sides(parts, var.equation),
                Binder::Value(var) => parts.count(var.ty),
            });
            count_term(parts, body);
        }
        TermShape::Let(bindings, body) => {
            for binding in bindings {
                parts.count(binding.var.ty);
                count_term(parts, binding.value);
            }
            count_term(parts, body);
        }
        TermShape::Case { scrutinee, result, alternatives } => {
            count_term(parts, scrutinee);
            parts.count(result);
            for alternative in alternatives {
                count_pattern(parts, &alternative.pattern);
                count_term(parts, alternative.body);
            }
        }
        TermShape::Cast(inner, coercion) => {
            count_term(parts, inner);
            parts.count(coercion);
        }
    });
}

fn count_pattern<'a>(parts: &mut Parts<'a>, pattern: &Pattern<'a>) {
    if let Pattern::Constructor { existentials, givens, fields, .. } = *pattern {
        count_kinds(parts, existentials);
        givens.iter().for_each(|given| count_sides(parts, given.equation));
        fields.iter().for_each(|field| parts.count(field.var.ty));
    }
}
