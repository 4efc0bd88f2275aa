//! Finds the evidence in Core: a binding's casts and coercion arguments, and a lemma's proofs.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Alternative, Arena, Argument, Binder, BuiltInRule, Claim, CoVar, Coercion, Declaration,
    Implication, Name, Pattern, Program, Proof, Span, Term, TermShape, TyVar,
};
use rustc_hash::FxHashSet;

/// One place where a declaration relies on a coercion.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    /// The binding or lemma.
    pub(crate) owner: Name,
    /// How many sites of the owner come before it in Core text.
    pub(crate) ordinal: usize,
    pub(crate) role: Role,
    pub(crate) span: Span,
    pub(crate) coercion: Coercion<'a>,
}

/// What a coercion is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Cast,
    Argument,
    Wanted,
}

impl Role {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Role::Cast => "cast",
            Role::Argument => "argument",
            Role::Wanted => "wanted",
        }
    }
}

/// The name of a binding or a lemma. No other declaration holds evidence.
pub(crate) fn owner(declaration: &Declaration<'_>) -> Option<Name> {
    match declaration {
        Declaration::Definition(definition) => Some(definition.name),
        Declaration::Lemma(lemma) => Some(lemma.name),
        _ => None,
    }
}

/// The sites of a declaration, in the order of its Core text.
pub(crate) fn sites<'a>(declaration: &Declaration<'a>) -> Vec<Site<'a>> {
    Survey::of(declaration).map(|survey| survey.sites).unwrap_or_default()
}

/// What a declaration binds, besides fields and local values, in the order of its Core text.
pub(crate) fn binders<'a>(declaration: &Declaration<'a>) -> Vec<Binder<'a>> {
    Survey::of(declaration).map(|survey| survey.binders).unwrap_or_default()
}

/// The top-level values that a binding mentions.
pub(crate) fn globals(declaration: &Declaration<'_>) -> Vec<Name> {
    Survey::of(declaration).map(|survey| survey.globals).unwrap_or_default()
}

/// The data constructors of the newtypes that some proof in a program unwraps.
pub(crate) fn unwrapped_newtypes<'a>(arena: Arena<'a>, program: &Program<'a>) -> FxHashSet<Name> {
    let sites = program.declarations.iter().flat_map(sites);
    let mut pending: Vec<_> = sites.map(|site| site.coercion).collect();
    let (mut seen, mut wrappers) = (FxHashSet::default(), FxHashSet::default());
    while let Some(proof) = pending.pop() {
        match arena.as_rule(proof) {
            Some(BuiltInRule::Unwrap(wrapper, _)) => drop(wrappers.insert(wrapper)),
            _ => pending.extend(proof.parts().filter(|&part| seen.insert(part))),
        }
    }
    wrappers
}

/// One walk over a binding or a lemma.
struct Survey<'a> {
    owner: Name,
    sites: Vec<Site<'a>>,
    binders: Vec<Binder<'a>>,
    globals: Vec<Name>,
}

impl<'a> Survey<'a> {
    fn of(declaration: &Declaration<'a>) -> Option<Survey<'a>> {
        let owner = owner(declaration)?;
        let mut survey =
            Survey { owner, sites: Vec::new(), binders: Vec::new(), globals: Vec::new() };
        match declaration {
            Declaration::Definition(binding) => survey.term(binding.value, binding.span),
            Declaration::Lemma(lemma) => {
                let Statement { givens, proofs } = Statement::of(&lemma.statement);
                survey.bind(lemma.statement.variables, &givens);
                for proof in proofs {
                    survey.add(Role::Wanted, proof.span.or(lemma.span), proof.evidence);
                }
            }
            _ => {}
        }
        Some(survey)
    }

    fn add(&mut self, role: Role, span: Span, coercion: Coercion<'a>) {
        let (owner, ordinal) = (self.owner, self.sites.len());
        self.sites.push(Site { owner, ordinal, role, span, coercion });
    }

    fn bind(&mut self, variables: &[TyVar<'a>], givens: &[CoVar<'a>]) {
        self.binders.extend(variables.iter().copied().map(Binder::Type));
        self.binders.extend(givens.iter().copied().map(Binder::Coercion));
    }

    /// A term with no place of its own takes that of the term `around` it.
    fn term(&mut self, term: &Term<'a>, around: Span) {
        let span = term.span.or(around);
        deeper(|| match term.shape {
            TermShape::Apply(function, arguments) => {
                self.term(function, span);
                arguments.iter().for_each(|&argument| self.argument(argument, span));
            }
            TermShape::Lambda(binders, body) => {
                self.binders.extend(binders);
                self.term(body, span);
            }
            TermShape::Let(bindings, body) => {
                bindings.iter().for_each(|binding| self.term(binding.value, span));
                self.term(body, span);
            }
            TermShape::Case { scrutinee, alternatives, .. } => {
                self.term(scrutinee, span);
                alternatives.iter().for_each(|alternative| self.alternative(alternative, span));
            }
            TermShape::Cast(inner, coercion) => {
                self.term(inner, span);
                self.add(Role::Cast, span, coercion);
            }
            TermShape::Global(name) => self.globals.push(name),
            TermShape::Local(_) | TermShape::Constructor(_) | TermShape::Literal(_) => {}
        });
    }

    fn argument(&mut self, argument: Argument<'a>, span: Span) {
        match argument {
            Argument::Type(_) => {}
            Argument::Coercion(coercion) => self.add(Role::Argument, span, coercion),
            Argument::Value(value) => self.term(value, span),
        }
    }

    fn alternative(&mut self, alternative: &Alternative<'a>, span: Span) {
        if let Pattern::Constructor { existentials, givens, .. } = alternative.pattern {
            self.bind(existentials, givens);
        }
        self.term(alternative.body, span);
    }
}

/// What a lemma assumes and proves, with its nested implications laid flat.
#[derive(Default)]
pub(crate) struct Statement<'a> {
    pub(crate) givens: Vec<CoVar<'a>>,
    pub(crate) proofs: Vec<Proof<'a>>,
}

impl<'a> Statement<'a> {
    pub(crate) fn of(implication: &Implication<'a>) -> Statement<'a> {
        let mut statement = Statement::default();
        statement.add(implication);
        statement
    }

    fn add(&mut self, implication: &Implication<'a>) {
        self.givens.extend(implication.givens);
        for claim in implication.claims {
            match claim {
                Claim::Equal(proof) => self.proofs.push(*proof),
                Claim::Implies(nested) => deeper(|| self.add(nested)),
            }
        }
    }
}

/// How many givens and axioms the coercions use in all. It saturates.
pub(crate) fn total_uses<'a>(coercions: impl IntoIterator<Item = Coercion<'a>>) -> u64 {
    coercions.into_iter().map(Coercion::uses).fold(0, u64::saturating_add)
}
