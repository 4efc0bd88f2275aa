//! What every format needs in order to speak of a proof: its equations, and names for its rules.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Binder, BuiltInRule, Coercion, CoercionShape, Equation, Name, Operation, Span, TypeShape,
};
use coax_elaborator::Endpoints;
use rustc_hash::FxHashSet;

use super::rewrites::Lengths;
use super::{Detail, Explanation};
use crate::evidence::{self, Site};
use crate::wording::PlainPrinter;

/// Speaks of the proofs of one [`Explanation`], one site after another.
pub(crate) struct Narrator<'a, 'e> {
    explanation: &'e Explanation<'a, 'e>,
    pub(crate) arena: Arena<'a>,
    pub(super) detail: Detail,
    pub(super) printer: PlainPrinter<'a, 'e>,
    pub(super) lengths: Lengths<'a>,
    endpoints: Endpoints<'a>,
    current: Option<Site<'a>>,
    /// The givens and axioms that have been named since the current site began.
    citations: Vec<Citation>,
    cited: FxHashSet<String>,
}

/// A given or an axiom, and where it comes from.
pub(super) struct Citation {
    pub(super) name: String,
    /// A phrase such as ``given by the match on `Cons` ``.
    pub(super) description: String,
    pub(super) span: Span,
}

impl<'a, 'e> Narrator<'a, 'e> {
    pub(crate) fn new(explanation: &'e Explanation<'a, 'e>) -> Self {
        let arena = explanation.theory.arena();
        Narrator {
            explanation,
            arena,
            detail: explanation.detail,
            printer: explanation.kind_arguments.printer(arena),
            lengths: Lengths::new(arena),
            endpoints: Endpoints::default(),
            current: None,
            citations: Vec::new(),
            cited: FxHashSet::default(),
        }
    }

    /// Turns to a site. Variables keep their spelling throughout one declaration.
    pub(crate) fn begin(&mut self, site: Site<'a>) {
        let previous = self.current.replace(site);
        if previous.is_none_or(|it| it.owner != site.owner) {
            self.respell(site.owner);
        }
        self.citations.clear();
        self.cited.clear();
    }

    /// Spells the variables of `owner` in the order of their binders, as Core text does.
    fn respell(&mut self, owner: Name) {
        self.printer = self.explanation.kind_arguments.printer(self.arena);
        for binder in evidence::binders(self.explanation.owners[&owner]) {
            match binder {
                Binder::Type(var) => drop(self.printer.show_type(self.arena.var(var))),
                Binder::Coercion(given) => drop(self.printer.show_given(given)),
                Binder::Value(_) => {}
            }
        }
    }

    /// What a part of the checked Core proves.
    pub(super) fn claim(&mut self, proof: Coercion<'a>) -> Equation<'a> {
        self.endpoints.of(&self.explanation.theory, proof).expect("a checked proof has an equation")
    }

    pub(crate) fn show_claim(&mut self, proof: Coercion<'a>) -> String {
        let equation = self.claim(proof);
        self.show_equation(equation)
    }

    /// Casts and kind arguments are shown only if nothing else tells the two sides apart.
    pub(super) fn show_equation(&mut self, equation: Equation<'a>) -> String {
        let (_, Equation { left, right }) = equation.split_role();
        if left != right && self.printer.show_type(left) == self.printer.show_type(right) {
            return self.printer.show_equation_in_full(equation);
        }
        self.printer.show_equation(equation)
    }

    pub(crate) fn show_proof(&mut self, proof: Coercion<'a>) -> String {
        self.printer.show_coercion(proof)
    }

    /// The name of `proof`, if it rests on no other proof. It is then among the citations.
    pub(super) fn cite(&mut self, proof: Coercion<'a>) -> Option<String> {
        let (name, description, span) = match proof.shape() {
            _ if let Some(rule) = self.arena.as_rule(proof) => self.built_in_origin(rule)?,
            CoercionShape::Var(given) => {
                let origin = self.explanation.origins.get(&given.id);
                let description = origin
                    .map_or("a given".to_owned(), |it| format!("given by {}", it.description));
                let span = origin.map_or(Span::NONE, |origin| origin.span);
                (self.printer.show_given(given), description, span)
            }
            CoercionShape::Axiom(name, _) => {
                let axiom = self.explanation.theory.axiom(name)?;
                let equation = self
                    .explanation
                    .kind_arguments
                    .printer(self.arena)
                    .show_equation(axiom.equation);
                (self.arena.text(name).to_owned(), format!("the instance `{equation}`"), axiom.span)
            }
            _ => return None,
        };
        self.add_citation(Citation { name: name.clone(), description, span });
        Some(name)
    }

    fn add_citation(&mut self, citation: Citation) {
        if self.cited.insert(citation.name.clone()) {
            self.citations.push(citation);
        }
    }

    fn built_in_origin(&self, rule: BuiltInRule<'a>) -> Option<(String, String, Span)> {
        Some(match rule {
            BuiltInRule::Compute(step) => {
                let TypeShape::Family(family, _) = step.left.shape() else { return None };
                let operation = Operation::named(family)?;
                (
                    format!("compute {operation:?}"),
                    "a built-in operation on literals".into(),
                    Span::NONE,
                )
            }
            BuiltInRule::Unwrap(wrapper, _) => {
                let data = self.explanation.theory.newtype(wrapper)?;
                let mut printer = self.explanation.kind_arguments.printer(self.arena);
                let head = printer.show_type(data.head);
                let field = printer.show_type(data.constructors[0].fields[0].ty);
                let description = format!("the newtype `{head}`, which wraps `{field}`");
                (format!("unwrap {}", self.arena.text(wrapper)), description, data.span)
            }
            BuiltInRule::Phantom(..) => {
                ("phantom".into(), "an argument that no value depends on".into(), Span::NONE)
            }
            _ => return None,
        })
    }

    /// Cites the roles of a constructor, if the last rule of `proof` relies on them, and names them.
    pub(super) fn cite_roles(&mut self, proof: Coercion<'a>) -> Option<String> {
        let whole = match self.arena.as_rule(proof)? {
            BuiltInRule::Lift(..) => proof,
            BuiltInRule::Nth(_, whole) => whole,
            _ => return None,
        };
        let (head, arguments) = self.claim(whole).as_coercible()?.left.spine();
        let TypeShape::Con(constructor) = head.shape() else { return None };
        let Explanation { theory, kind_arguments, .. } = self.explanation;
        let written = kind_arguments.of_name(constructor)..arguments.len();
        let roles: Vec<_> = written.map(|at| theory.role(constructor, at).word()).collect();
        let (name, description) =
            (format!("roles of {}", self.printer.show_type(head)), roles.join(" "));
        let named = format!("{name}: {description}");
        self.add_citation(Citation { name, description, span: Span::NONE });
        Some(named)
    }

    /// Cites every given and axiom of `proof`, those in elided steps too.
    pub(super) fn cite_all(&mut self, proof: Coercion<'a>) {
        let mut axioms = FxHashSet::default();
        for part in subproofs(proof) {
            if !matches!(part.shape(), CoercionShape::Axiom(name, _) if !name.is_rule() && !axioms.insert(name))
            {
                self.cite(part);
                self.cite_roles(part);
            }
        }
    }

    pub(super) fn citations(&self) -> &[Citation] {
        &self.citations
    }
}

/// The distinct parts of a proof, itself included, from left to right and each after its own parts.
pub(super) fn subproofs(proof: Coercion<'_>) -> Vec<Coercion<'_>> {
    fn visit<'a>(
        proof: Coercion<'a>,
        seen: &mut FxHashSet<Coercion<'a>>,
        order: &mut Vec<Coercion<'a>>,
    ) {
        if seen.insert(proof) {
            deeper(|| proof.parts().for_each(|it| visit(it, seen, order)));
            order.push(proof);
        }
    }
    let mut order = Vec::new();
    visit(proof, &mut FxHashSet::default(), &mut order);
    order
}
