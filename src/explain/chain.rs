//! Words a proof as a chain of equations. The terminal, the page and JSON all show these rows.

use std::collections::VecDeque;
use std::io;

use coax_core_ir::{BuiltInRule, Coercion, CoercionShape, Equation, Role, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::narrator::{Narrator, subproofs};
use super::rewrites::{Direction, Layer, Reading, Rewrite, Rewrites};
use super::{Detail, Marked};

/// How many steps an abridged chain keeps at each end.
const STEPS_AT_EACH_END: usize = 6;

/// The most steps of a subproof that a full chain repeats. A longer one becomes a side proof.
const MOST_REPEATED_STEPS: u64 = 12;

/// How many side proofs an abridged explanation shows.
const MOST_SIDE_PROOFS: usize = 4;

/// What stands for the rewritten part while its surroundings are printed. No name holds it.
const HOLE: &str = "_\0_";

/// One line of an explanation.
pub(crate) enum Row {
    /// The type that a chain starts from.
    Start(String),
    /// The type after one rewrite, the sense in which it equals the one before, the rule that was
    /// used, and what that rule says.
    Step { result: Marked, role: Role, rule: String, equation: String },
    /// This many steps are left out. The count saturates.
    Elided(u64),
    /// A new chain begins, for a proof that an earlier step took apart or shares with others.
    Side { label: String, equation: String },
}

/// The proofs that steps take apart or share, numbered as they are met.
#[derive(Default)]
struct SideProofs<'a> {
    labels: FxHashMap<Coercion<'a>, String>,
    untold: VecDeque<Coercion<'a>>,
}

impl<'a> SideProofs<'a> {
    fn label(&mut self, proof: Coercion<'a>) -> String {
        let number = self.labels.len() + 1;
        let label = self.labels.entry(proof).or_insert_with(|| {
            self.untold.push_back(proof);
            format!("({number})")
        });
        label.clone()
    }
}

/// Takes the rows of an explanation, one at a time.
pub(crate) type Sink<'s> = dyn FnMut(Row) -> io::Result<()> + 's;

impl<'a> Narrator<'a, '_> {
    /// Gives `sink` the chain of `proof`, and then those of its side proofs.
    pub(crate) fn tell(&mut self, proof: Coercion<'a>, sink: &mut Sink<'_>) -> io::Result<()> {
        let mut sides = SideProofs::default();
        let named = match self.detail {
            Detail::Full => self.lengths.shared(proof, MOST_REPEATED_STEPS),
            Detail::Abridged => FxHashSet::default(),
        };
        let silent = subproofs(proof).into_iter().filter(|&it| self.lengths.of(it) == 0).collect();
        let reading = Reading { arena: self.arena, named, silent };
        self.tell_chain(proof, &reading, &mut sides, sink)?;
        let mut told = 0;
        while let Some(side) = sides.untold.pop_front() {
            let equation = self.show_claim(side);
            sink(Row::Side { label: sides.label(side), equation })?;
            told += 1;
            if self.detail == Detail::Full || told <= MOST_SIDE_PROOFS {
                self.tell_chain(side, &reading, &mut sides, sink)?;
            } else {
                sink(Row::Elided(self.lengths.of(side)))?;
            }
        }
        Ok(())
    }

    fn tell_chain(
        &mut self,
        proof: Coercion<'a>,
        reading: &Reading<'a>,
        sides: &mut SideProofs<'a>,
        sink: &mut Sink<'_>,
    ) -> io::Result<()> {
        let start = self.claim(proof).split_role().1.left;
        sink(Row::Start(self.printer.show_type(start)))?;
        let length = self.lengths.of(proof);
        let mut rewrites = Rewrites::new(proof, Direction::Forward, reading);
        let kept = 2 * STEPS_AT_EACH_END as u64;
        if self.detail == Detail::Full || length <= kept + 1 {
            return rewrites.try_for_each(|rewrite| sink(self.step(&rewrite, sides)));
        }
        rewrites.take(STEPS_AT_EACH_END).try_for_each(|it| sink(self.step(&it, sides)))?;
        sink(Row::Elided(if length == u64::MAX { length } else { length - kept }))?;
        let last: Vec<_> =
            Rewrites::new(proof, Direction::Backward, reading).take(STEPS_AT_EACH_END).collect();
        last.iter().rev().try_for_each(|rewrite| sink(self.step(rewrite, sides)))
    }

    fn step(&mut self, rewrite: &Rewrite<'a>, sides: &mut SideProofs<'a>) -> Row {
        let equation = self.claim_towards(rewrite.rule, rewrite.direction);
        let rule = self.name_rule(rewrite.rule, sides);
        let (role, sides) = equation.split_role();
        for layer in &rewrite.layers {
            self.cite_roles(layer.congruence);
        }
        Row::Step {
            result: self.mark(rewrite, sides.right),
            // A phantom argument may be anything, and the type around it keeps its representation.
            role: role.min(Role::Representational),
            rule: match rewrite.direction {
                Direction::Forward => rule,
                Direction::Backward if rule.contains(' ') => format!("sym ({rule})"),
                Direction::Backward => format!("sym {rule}"),
            },
            equation: self.show_equation(equation),
        }
    }

    /// A given's or an axiom's name, or how a part is taken out: `right e`, `left (right (1))`.
    fn name_rule(&mut self, rule: Coercion<'a>, sides: &mut SideProofs<'a>) -> String {
        const MOST_PROJECTIONS: usize = 3;
        let (mut projections, mut whole) = (Vec::new(), rule);
        while projections.len() < MOST_PROJECTIONS {
            let Some((projection, inner)) = self.projection(whole) else { break };
            projections.push(projection);
            whole = inner;
        }
        let name = self.cite(whole).unwrap_or_else(|| sides.label(whole));
        projections.iter().rev().fold(name, |inner, projection| match inner.contains(' ') {
            true => format!("{projection} ({inner})"),
            false => format!("{projection} {inner}"),
        })
    }

    /// The word for a rule that takes something out of one other proof, and that proof.
    fn projection(&mut self, rule: Coercion<'a>) -> Option<(String, Coercion<'a>)> {
        let (word, inner) = match (self.arena.as_rule(rule), rule.shape()) {
            (Some(BuiltInRule::Nth(position, inner)), _) => {
                self.cite_roles(rule);
                return Some((format!("nth {position}"), inner));
            }
            (Some(BuiltInRule::Kind(inner)), _) => ("kind", inner),
            (Some(BuiltInRule::Coherence(inner, _)), _) => ("coherence", inner),
            (Some(BuiltInRule::Domain(inner)), _) => ("domain", inner),
            (Some(BuiltInRule::Rebind(inner, _)), _) => ("rebind", inner),
            (Some(BuiltInRule::Open(inner)), _) => ("open", inner),
            (_, CoercionShape::Left(inner)) => ("left", inner),
            (_, CoercionShape::Right(inner)) => ("right", inner),
            (_, CoercionShape::Inst(inner, _)) => ("inst", inner),
            _ => return None,
        };
        Some((word.to_owned(), inner))
    }

    fn claim_towards(&mut self, proof: Coercion<'a>, direction: Direction) -> Equation<'a> {
        match direction {
            Direction::Forward => self.claim(proof),
            Direction::Backward => self.claim(proof).flipped(),
        }
    }

    /// The type after a rewrite, from as far out as lets its new `part` show.
    fn mark(&mut self, rewrite: &Rewrite<'a>, part: Type<'a>) -> Marked {
        let mut layers = &rewrite.layers[..];
        loop {
            if let Some(mut marked) = self.mark_within(layers, part) {
                if layers.len() < rewrite.depth {
                    marked.before.insert_str(0, "… ");
                    marked.after.push_str(" …");
                }
                return marked;
            }
            layers = &layers[1..];
        }
    }

    /// `None` if the place of the part is elided, or is a kind argument.
    fn mark_within(&mut self, layers: &[Layer<'a>], part: Type<'a>) -> Option<Marked> {
        let hole = self.arena.con(self.arena.name(HOLE));
        let [around, whole] = [hole, part].map(|inner| {
            let ty = layers.iter().rev().fold(inner, |inner, layer| self.surround(layer, inner));
            self.printer.show_type(ty)
        });
        let (before, after) = around.split_once(HOLE)?;
        // The whole text tells whether the part needs parentheses, unless it is elided elsewhere.
        let part = match whole.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) {
            Some(in_place) => in_place.to_owned(),
            None => match self.printer.show_type(part) {
                alone if alone.contains(' ') => format!("({alone})"),
                alone => alone,
            },
        };
        Some(Marked { before: before.to_owned(), part, after: after.to_owned() })
    }

    /// The type at a layer, with `inner` in the place that is being rewritten.
    fn surround(&mut self, layer: &Layer<'a>, inner: Type<'a>) -> Type<'a> {
        let arena = self.arena;
        let mut part_at = |(position, part): (usize, Coercion<'a>)| {
            let Equation { left, right } = self.claim_towards(part, layer.direction).split_role().1;
            match position.cmp(&layer.position) {
                std::cmp::Ordering::Less => right,
                std::cmp::Ordering::Equal => inner,
                std::cmp::Ordering::Greater => left,
            }
        };
        let parts: Vec<_> = layer.congruence.parts().enumerate().map(&mut part_at).collect();
        match layer.congruence.shape() {
            _ if let Some(BuiltInRule::Sub(_) | BuiltInRule::Close(_)) =
                arena.as_rule(layer.congruence) =>
            {
                inner
            }
            CoercionShape::Family(name, _) if !name.is_rule() => arena.family(name, &parts),
            CoercionShape::Forall(var, _) => {
                self.claim(arena.coercion(CoercionShape::Forall(var, arena.refl(inner)))).left
            }
            _ => arena.apps(parts[0], &parts[1..]),
        }
    }
}
