//! Unifies an instance's left side with an earlier equation's, and finds what a clash rests on.
//!
//! It goes breadth first, so the clash is the shallowest. There is no occurs check.

use coax_core_ir::{Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::graph::{Graph, Head, NodeId};
use super::Candidate;
use super::arguments::{Arguments, Place};
use crate::Theory;
use crate::types::patterns_of;

/// Where constructors clash, a cyclic class and a cyclic pattern are compared for ever. This many
/// problems are then allowed for one rival.
const MOST_PROBLEMS: usize = 2000;

/// One side of a unification problem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term<'a> {
    /// A place in an argument.
    At(Place),
    /// Every place of a class at once.
    Class(NodeId),
    /// A part of the instance's own patterns, above its arguments.
    Own(Type<'a>),
    /// A part of the rival's patterns, or a type without variables.
    Rival(Type<'a>),
    /// A part of an argument's kind, which is taken as it is written.
    Kind(Type<'a>),
}

/// The outermost layer of a [`Term`].
enum Layer<'a> {
    Constructor(Type<'a>),
    Application([Term<'a>; 2]),
    Forall,
}

/// Two terms that must be equal if the rival is to match.
struct Problem<'a> {
    terms: [Term<'a>; 2],
    /// Where its causes begin in [`Unifier::causes`].
    first_cause: usize,
    /// The problem that it is a part of.
    whole: Option<usize>,
}

pub(super) struct Unifier<'u, 'a> {
    graph: &'u Graph<'a>,
    theory: &'u Theory<'a>,
    candidate: &'u Candidate<'u, 'a>,
    pub(super) arguments: Arguments<'u, 'a>,
    problems: Vec<Problem<'a>>,
    /// For one problem after another, those that gave its unknowns their values.
    causes: Vec<usize>,
    /// The value of each unknown, and the problem that gave it.
    values: FxHashMap<Term<'a>, (Term<'a>, usize)>,
    /// The applications that have been taken apart, as a union-find. This ends every cycle.
    merged: FxHashMap<Term<'a>, Term<'a>>,
    /// What does so where constructors clash, and so even equal types may be apart.
    compared: FxHashSet<[Term<'a>; 2]>,
    /// Whether that has passed over some places.
    pub(super) has_cut: bool,
    /// Whether some rival had too many problems, and so may have a clash that was not found.
    pub(super) is_spent: bool,
    /// Whether the last rival met a part of a kind that the graph knows more of than is written.
    pub(super) has_hidden_kind: bool,
    /// The nodes with no shape that the last rival met.
    pub(super) unknowns: Vec<NodeId>,
    pub(super) work: u64,
}

impl<'u, 'a> Unifier<'u, 'a> {
    pub(super) fn new(
        graph: &'u Graph<'a>,
        theory: &'u Theory<'a>,
        candidate: &'u Candidate<'u, 'a>,
        arguments: Arguments<'u, 'a>,
    ) -> Self {
        let (problems, causes, values, merged, compared, unknowns) = Default::default();
        Unifier {
            graph,
            theory,
            candidate,
            arguments,
            problems,
            causes,
            values,
            merged,
            compared,
            has_cut: false,
            is_spent: false,
            has_hidden_kind: false,
            unknowns,
            work: 0,
        }
    }

    /// Whether the arguments can never be an instance of `rival`. If so, they now show why.
    pub(super) fn finds_clash(&mut self, rival: &[Type<'a>]) -> bool {
        self.problems.clear();
        self.causes.clear();
        self.values.clear();
        self.merged.clear();
        self.compared.clear();
        self.unknowns.clear();
        self.has_hidden_kind = false;
        for (&own, &other) in patterns_of(self.candidate.axiom).iter().zip(rival) {
            self.pose([self.own(own), Term::Rival(other.uncast())], None);
        }
        let mut next = 0;
        while next < self.problems.len() {
            if next > MOST_PROBLEMS && self.graph.is_mixed() {
                self.is_spent = true;
                break;
            }
            self.work += 2;
            if !self.solve(next) {
                self.show_clash(next);
                return true;
            }
            next += 1;
        }
        false
    }

    fn pose(&mut self, terms: [Term<'a>; 2], whole: Option<usize>) {
        self.problems.push(Problem { terms, first_cause: 0, whole });
    }

    /// Takes one step on a problem, and returns false if that is a clash.
    fn solve(&mut self, problem: usize) -> bool {
        self.problems[problem].first_cause = self.causes.len();
        let [one, other] = self.problems[problem].terms.map(|term| self.value_of(term));
        if one == other {
            return true;
        }
        for (unknown, value) in [(other, one), (one, other)] {
            if self.is_unknown(unknown) {
                self.assign(unknown, value, problem);
                return true;
            }
        }
        if !self.is_new([one, other]) {
            return true;
        }
        match (self.layer(one), self.layer(other)) {
            (Layer::Constructor(left), Layer::Constructor(right)) => left == right,
            (Layer::Forall, Layer::Forall) => true,
            (Layer::Application(left), Layer::Application(right)) => {
                (0..2).for_each(|part| self.pose([left[part], right[part]], Some(problem)));
                true
            }
            _ => false,
        }
    }

    fn assign(&mut self, unknown: Term<'a>, value: Term<'a>, problem: usize) {
        if self.identity(unknown) != self.identity(value) {
            self.values.insert(self.identity(unknown), (value, problem));
            // In `f a` against `Proxy Maybe`, nothing else tells of the kinds.
            if let (Some(one), Some(other)) = (self.kind_of(unknown), self.kind_of(value))
                && one != other
            {
                self.pose([one, other], Some(problem));
            }
        }
    }

    fn value_of(&mut self, mut term: Term<'a>) -> Term<'a> {
        if let Term::At(place) = term
            && self.is_unknown(term)
        {
            self.unknowns.push(self.arguments.node(place));
        }
        if let Term::Kind(kind) = term
            && self.is_unknown(term)
            && let Some(node) = self.graph.node_of(kind)
        {
            self.unknowns.push(node);
            self.has_hidden_kind |=
                self.graph.root(node) != node || self.graph.shape(node).is_some();
        }
        while let Some(&(value, cause)) = self.values.get(&self.identity(term)) {
            self.work += 1;
            self.causes.push(cause);
            term = value;
        }
        term
    }

    /// Notes that two terms are being compared, and says whether that can show anything new.
    fn is_new(&mut self, terms: [Term<'a>; 2]) -> bool {
        let identities = terms.map(|term| self.identity(term));
        if self.graph.is_mixed() {
            let is_new =
                !matches!(terms, [Term::At(_), Term::At(_)]) || self.compared.insert(identities);
            self.has_cut |= !is_new;
            return is_new;
        }
        let [one, other] = identities.map(|mut term| {
            while let Some(&parent) = self.merged.get(&term) {
                self.work += 1;
                term = parent;
            }
            term
        });
        one != other && self.merged.insert(one, other).is_none()
    }

    /// Has every place shown that the clash in `problem` follows from.
    fn show_clash(&mut self, problem: usize) {
        let mut is_needed = vec![false; problem + 1];
        is_needed[problem] = true;
        for (position, problem) in self.problems[..=problem].iter().enumerate().rev() {
            let causes = self.causes.drain(problem.first_cause..);
            if is_needed[position] {
                causes.chain(problem.whole).for_each(|cause| is_needed[cause] = true);
                for term in problem.terms {
                    if let Term::At(place) = term {
                        self.arguments.show(place);
                    }
                }
            }
        }
    }
}

/// Reading terms.
impl<'a> Unifier<'_, 'a> {
    fn own(&self, pattern: Type<'a>) -> Term<'a> {
        let Candidate { axiom, nodes, .. } = self.candidate;
        let pattern = pattern.uncast();
        match pattern.shape() {
            TypeShape::Var(var) => {
                let earlier = axiom.parameters.iter().take_while(|it| it.id != var.id);
                Term::At(Arguments::root(earlier.zip(*nodes).filter(|it| it.1.is_some()).count()))
            }
            _ if pattern.has_variable() => Term::Own(pattern),
            _ => Term::Rival(pattern),
        }
    }

    fn identity(&self, term: Term<'a>) -> Term<'a> {
        match term {
            Term::At(place) => Term::Class(self.graph.root(self.arguments.node(place))),
            _ => term,
        }
    }

    fn is_unknown(&self, term: Term<'a>) -> bool {
        match term {
            Term::At(place) => self.graph.shape(self.arguments.node(place)).is_none(),
            Term::Class(node) => self.graph.shape(node).is_none(),
            Term::Own(ty) | Term::Rival(ty) | Term::Kind(ty) => !Head::of(ty).is_shape(),
        }
    }

    /// The layer of a term that is not unknown.
    fn layer(&mut self, term: Term<'a>) -> Layer<'a> {
        let layer = |ty: Type<'a>, term: &dyn Fn(Type<'a>) -> Term<'a>| match ty.shape() {
            TypeShape::App(function, argument) => {
                Layer::Application([function, argument].map(term))
            }
            TypeShape::Forall(..) => Layer::Forall,
            _ => Layer::Constructor(ty),
        };
        match term {
            Term::Own(ty) => layer(ty, &|part| self.own(part)),
            Term::Rival(ty) => layer(ty, &|part| Term::Rival(part.uncast())),
            Term::Kind(ty) => layer(ty, &kind),
            Term::At(place) => match self.arguments.shape(place) {
                Some(shape) if self.graph[shape].head == Head::Application => {
                    Layer::Application(self.arguments.parts(place, shape).map(Term::At))
                }
                shape => layer(self.graph[shape.expect("it is not unknown")].ty, &Term::Rival),
            },
            Term::Class(_) => unreachable!("a class only names its places"),
        }
    }

    fn kind_of(&self, term: Term<'a>) -> Option<Term<'a>> {
        let theory = self.theory;
        match term {
            Term::At(place) => Some(kind(self.graph[self.arguments.node(place)].kind)),
            Term::Class(node) => Some(kind(self.graph[node].kind)),
            Term::Own(ty) => {
                Some(kind(self.candidate.as_written.apply(theory.arena(), theory.kind_of(ty)?)))
            }
            Term::Rival(ty) => theory.kind_of(ty).map(Term::Rival),
            Term::Kind(ty) => theory.kind_of(ty).map(kind),
        }
    }
}

/// A kind without variables is the same term on both sides.
fn kind(kind: Type<'_>) -> Term<'_> {
    if kind.has_variable() { Term::Kind(kind) } else { Term::Rival(kind) }
}
