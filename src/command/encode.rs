//! Writes types and declarations as JSON.
//!
//! A type is a nested array such as `["app", ["con", "Maybe"], ["con", "Int"]]`. A large one is
//! put in the message's table and mentioned by its position, so a message is linear in the graph.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Arena, Axiom, BuiltInRule, Coercion, CoercionShape, Declaration, Equation, Name, Rigidity,
    TyVar, Type, TypeLiteral, TypeShape,
};
use coax_solver::Theory;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

/// The most nodes that a type may have and still be written in place.
const LARGEST_INLINE: usize = 24;

/// The variables that a program has been told of, by their numbers.
pub(super) type Variables<'a> = FxHashMap<i64, TyVar<'a>>;

/// The state for one message.
pub(super) struct Encoder<'a, 'v> {
    arena: Arena<'a>,
    variables: &'v mut Variables<'a>,
    table: Vec<Value>,
    /// Each type so far, and how many nodes it has as written.
    written: FxHashMap<Type<'a>, (Value, usize)>,
}

impl<'a, 'v> Encoder<'a, 'v> {
    pub(super) fn new(arena: Arena<'a>, variables: &'v mut Variables<'a>) -> Self {
        Encoder { arena, variables, table: Vec::new(), written: FxHashMap::default() }
    }

    /// The message, with its table.
    pub(super) fn finish(self, mut message: Value) -> String {
        message["types"] = Value::Array(self.table);
        message.to_string()
    }

    pub(super) fn ty(&mut self, ty: Type<'a>) -> Value {
        self.sized(ty).0
    }

    pub(super) fn equation(&mut self, Equation { left, right }: Equation<'a>) -> Value {
        json!({ "left": self.ty(left), "right": self.ty(right) })
    }

    fn sized(&mut self, ty: Type<'a>) -> (Value, usize) {
        if let Some(known) = self.written.get(&ty) {
            return known.clone();
        }
        let (mut items, mut size) = (self.head(ty), 1);
        for part in ty.parts().chain(crate::problem::as_variable(ty).map(|var| var.kind)) {
            let (value, nodes) = deeper(|| self.sized(part));
            items.push(value);
            size += nodes;
        }
        let mut written = (Value::Array(items), size);
        if size > LARGEST_INLINE {
            self.table.push(written.0);
            written = (json!(self.table.len() - 1), 1);
        }
        self.written.insert(ty, written.clone());
        written
    }

    /// The tag, and what comes before the parts.
    fn head(&mut self, ty: Type<'a>) -> Vec<Value> {
        let arena = self.arena;
        let named = |tag, name: Name| {
            vec![json!(if name.is_reserved() { "built-in" } else { tag }), json!(arena.text(name))]
        };
        match ty.shape() {
            TypeShape::Var(var) => {
                let tag = if var.rigidity == Rigidity::Rigid { "rigid" } else { "flexible" };
                self.variables.insert(var.id.index() as i64, var);
                vec![json!(tag), json!(var.id.index()), json!(arena.text(var.name))]
            }
            TypeShape::Bound(index) => vec![json!("bound"), json!(index)],
            TypeShape::Con(name) => match arena.as_type_literal(ty) {
                Some(TypeLiteral::Natural(digits)) => vec![json!("natural"), json!(digits)],
                Some(TypeLiteral::Symbol(text)) => vec![json!("symbol"), json!(text)],
                Some(TypeLiteral::Char(letter)) => vec![json!("char"), json!(letter)],
                _ => named("con", name),
            },
            TypeShape::App(..) => vec![json!("app")],
            TypeShape::Family(name, _) => named("family", name),
            TypeShape::Forall(..) => vec![json!("forall")],
        }
    }

    /// The evidence for one reduction: an axiom, or a step of a built-in family.
    pub(super) fn step(&mut self, proof: Coercion<'a>) -> Option<Value> {
        let (head, types) = match (self.arena.as_rule(proof), proof.shape()) {
            (Some(BuiltInRule::Compute(_)), CoercionShape::Axiom(_, sides)) => {
                (vec![json!("compute")], sides)
            }
            (None, CoercionShape::Axiom(name, types)) => {
                (vec![json!("axiom"), json!(self.arena.text(name))], types)
            }
            _ => return None,
        };
        Some(head.into_iter().chain(types.iter().map(|&ty| self.ty(ty))).collect())
    }

    /// A constructor, or a family with all its equations. A solver needs no other declaration.
    pub(super) fn declaration(
        &mut self,
        theory: &Theory<'a>,
        declaration: &Declaration<'a>,
    ) -> Option<Value> {
        Some(match *declaration {
            Declaration::Type(it) => {
                json!({ "constructor": self.arena.text(it.name), "kind": self.ty(it.kind) })
            }
            Declaration::Family(family) => json!({
                "family": self.arena.text(family.name),
                "parameters": self.parameters(family.parameters),
                "result": self.ty(family.result),
                "closed": family.closed.is_some(),
                "axioms": theory.axioms_of(family.name).iter().map(|it| self.axiom(it)).collect::<Value>(),
            }),
            _ => return None,
        })
    }

    fn axiom(&mut self, axiom: &Axiom<'a>) -> Value {
        let mut written = self.equation(axiom.equation);
        written["name"] = json!(self.arena.text(axiom.name));
        written["parameters"] = self.parameters(axiom.parameters);
        written
    }

    fn parameters(&mut self, variables: &[TyVar<'a>]) -> Value {
        variables.iter().map(|&var| self.ty(self.arena.var(var))).collect()
    }
}
