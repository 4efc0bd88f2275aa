//! Shows a proof in flat form, where no family application lies inside another type.
//!
//! Each family application gets a name, which only abbreviates it. Every subproof is then a flat
//! equation, and one rule builds it from those before it. The last one is the compact evidence.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Coercion, CoercionShape, Equation, Name, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Detail;
use super::narrator::{Narrator, subproofs};

/// How many names, and how many pieces, an abridged explanation shows.
const MOST_LINES: usize = 24;

/// A proof in flat form.
#[derive(Default, serde::Serialize)]
pub(crate) struct Pieces {
    /// The names, as in `α2 = F α1`.
    pub(crate) names: Vec<String>,
    pub(crate) pieces: Vec<Piece>,
    /// How many names and pieces are left out.
    pub(crate) elided: usize,
}

/// `label : equation`, and the rule that proves it.
#[derive(serde::Serialize)]
pub(crate) struct Piece {
    pub(crate) label: String,
    pub(crate) equation: String,
    pub(crate) evidence: String,
}

impl<'a> Narrator<'a, '_> {
    pub(crate) fn pieces(&mut self, proof: Coercion<'a>) -> Pieces {
        let most = if self.detail == Detail::Full { usize::MAX } else { MOST_LINES };
        let mut flattener = Flattener::new(self.arena);
        let mut flat = Pieces::default();
        let chosen = worth_a_line(proof);
        for (number, &part) in (1..).zip(chosen.iter().take(most)) {
            let equation = self.claim(part).map(|side| flattener.flatten(side));
            let evidence = flattener.one_rule(part);
            let label = format!("p{number}");
            flattener.name_proof(part, &label, equation);
            let equation = self.printer.show_equation(equation);
            flat.pieces.push(Piece { label, equation, evidence: self.show_proof(evidence) });
        }
        for &Equation { left, right } in flattener.names.iter().take(most) {
            let [name, application] = [left, right].map(|ty| self.printer.show_type(ty));
            flat.names.push(format!("{name} = {application}"));
        }
        flat.elided = chosen.len() + flattener.names.len() - flat.pieces.len() - flat.names.len();
        flat
    }
}

/// The subproofs that are pieces. Reflexivity is none, and `T g h` is one rule, not two.
fn worth_a_line(proof: Coercion<'_>) -> Vec<Coercion<'_>> {
    let mut all = subproofs(proof);
    let mut wanted = FxHashSet::from_iter([proof]);
    for part in &all {
        match part.shape() {
            CoercionShape::App(function, argument) if is_application(function) => {
                wanted.insert(argument);
            }
            _ => wanted.extend(part.parts()),
        }
    }
    all.retain(|&part| wanted.contains(&part) && (part == proof || part.as_refl().is_none()));
    all
}

fn is_application(proof: Coercion<'_>) -> bool {
    matches!(proof.shape(), CoercionShape::App(..))
}

struct Flattener<'a> {
    arena: Arena<'a>,
    types: FxHashMap<Type<'a>, Type<'a>>,
    /// Each name, and the flat application that it stands for.
    names: Vec<Equation<'a>>,
    proofs: FxHashMap<Coercion<'a>, Coercion<'a>>,
}

impl<'a> Flattener<'a> {
    fn new(arena: Arena<'a>) -> Flattener<'a> {
        let (types, names, proofs) = Default::default();
        Flattener { arena, types, names, proofs }
    }

    /// A family application under a `forall` stays, if it mentions the bound variable.
    fn flatten(&mut self, ty: Type<'a>) -> Type<'a> {
        if !ty.has_family() {
            return ty;
        }
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let arena = self.arena;
        let parts: Vec<_> = deeper(|| ty.parts().map(|part| self.flatten(part)).collect());
        let flat = match ty.shape() {
            TypeShape::Family(name @ (Name::CAST | Name::REP | Name::PHANTOM), _) => {
                arena.family(name, &parts)
            }
            TypeShape::Family(name, _) if ty.loose_bound() > 0 => arena.family(name, &parts),
            TypeShape::Family(name, _) => {
                let abbreviation = arena.con(arena.name(&format!("α{}", self.names.len() + 1)));
                self.names.push(Equation::new(abbreviation, arena.family(name, &parts)));
                abbreviation
            }
            TypeShape::Forall(..) => arena.ty(TypeShape::Forall(parts[0], parts[1])),
            _ => arena.app(parts[0], parts[1]),
        };
        self.types.insert(ty, flat);
        flat
    }

    fn name_proof(&mut self, proof: Coercion<'a>, label: &str, equation: Equation<'a>) {
        let variable = self.arena.co_var(self.arena.name(label), equation);
        self.proofs.insert(proof, self.arena.coercion(CoercionShape::Var(variable)));
    }

    /// The last rule of `proof`, over the names of its parts.
    fn one_rule(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        use CoercionShape::*;
        let arena = self.arena;
        let named = |part| self.proofs.get(&part).copied().unwrap_or_else(|| self.one_rule(part));
        let parts: Vec<_> = deeper(|| proof.parts().map(named).collect());
        arena.coercion(match proof.shape() {
            Var(given) => Var(given),
            Refl(ty) => Refl(self.flatten(ty)),
            Sym(_) => Sym(parts[0]),
            Trans(..) => Trans(parts[0], parts[1]),
            App(..) => App(parts[0], parts[1]),
            Family(name, _) => Family(name, arena.slice(&parts)),
            Forall(var, _) => Forall(var, parts[0]),
            Left(_) => Left(parts[0]),
            Right(_) => Right(parts[0]),
            Inst(_, ty) => Inst(parts[0], self.flatten(ty)),
            Axiom(name, types) => {
                Axiom(name, arena.collect(types.iter().map(|&it| self.flatten(it))))
            }
        })
    }
}
