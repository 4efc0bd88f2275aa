//! Reads the types and coercions of a program's message. It checks their form and nothing else.

use coax_core_ir::{
    Arena, BuiltInRule, Coercion, CoercionShape, Equation, Name, Operation, TyVar, Type,
    TypeLiteral, TypeShape,
};
use serde_json::Value;

use super::encode::Variables;
use crate::problem::as_variable;
use crate::solver::{Context, Fact};

/// What is wrong with a message.
pub(super) type Decoded<T> = Result<T, String>;

/// The state for one message.
pub(super) struct Decoder<'a, 'd> {
    arena: Arena<'a>,
    pub(super) context: &'d mut Context<'a>,
    variables: &'d mut Variables<'a>,
    /// The evidence of each given so far, by its number.
    givens: &'d [Coercion<'a>],
    types: Vec<Type<'a>>,
    coercions: Vec<Coercion<'a>>,
}

impl<'a, 'd> Decoder<'a, 'd> {
    /// Reads the tables of `message`.
    pub(super) fn new(
        context: &'d mut Context<'a>,
        variables: &'d mut Variables<'a>,
        givens: &'d [Coercion<'a>],
        message: &Value,
    ) -> Decoded<Self> {
        let (arena, types, coercions) = (context.arena(), Vec::new(), Vec::new());
        let mut decoder = Decoder { arena, context, variables, givens, types, coercions };
        for entry in message["types"].as_array().into_iter().flatten() {
            let ty = decoder.ty(entry)?;
            decoder.types.push(ty);
        }
        for entry in message["coercions"].as_array().into_iter().flatten() {
            let coercion = decoder.coercion(entry)?;
            decoder.coercions.push(coercion);
        }
        Ok(decoder)
    }

    /// A fact, or nothing for `null`.
    pub(super) fn fact(&mut self, value: &Value) -> Decoded<Option<Fact<'a>>> {
        if value.is_null() {
            return Ok(None);
        }
        let equation =
            Equation::new(self.whole_type(&value["left"])?, self.whole_type(&value["right"])?);
        Ok(Some(Fact { equation, evidence: self.coercion(&value["evidence"])? }))
    }

    /// A type that stands on its own.
    pub(super) fn whole_type(&mut self, value: &Value) -> Decoded<Type<'a>> {
        let ty = Some(self.ty(value)?).filter(|ty| ty.loose_bound() == 0);
        ty.ok_or_else(|| format!("`{}` has a `bound` outside its `forall`", brief(value)))
    }

    pub(super) fn variable(&mut self, value: &Value) -> Decoded<TyVar<'a>> {
        as_variable(self.ty(value)?).ok_or_else(|| format!("`{}` is no variable", brief(value)))
    }

    fn ty(&mut self, value: &Value) -> Decoded<Type<'a>> {
        use Value::{Number, String as Text};
        let (arena, wrong) = (self.arena, || format!("`{}` is no type", brief(value)));
        let Some((tag, operands)) = tagged(value) else {
            return entry(&self.types, value).ok_or_else(wrong);
        };
        Ok(match (tag, operands) {
            ("rigid" | "flexible", [Number(number), Text(name), kind]) => {
                let (number, kind) = (number.as_i64().ok_or_else(wrong)?, self.whole_type(kind)?);
                arena.var(*self.variables.entry(number).or_insert_with(|| match tag {
                    "rigid" => self.context.fresh_rigid(arena.name(name), kind),
                    _ => self.context.fresh_flexible(arena.name(name), kind),
                }))
            }
            ("bound", [Number(index)]) => arena.ty(TypeShape::Bound(
                index.as_u64().and_then(|it| it.try_into().ok()).ok_or_else(wrong)?,
            )),
            ("con", [Text(name)]) => arena.con(arena.name(name)),
            ("natural", [Text(digits)]) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                arena.type_literal(TypeLiteral::Natural(digits))
            }
            ("symbol", [Text(text)]) => arena.type_literal(TypeLiteral::Symbol(text)),
            ("char", [Text(text)]) => {
                arena.type_literal(TypeLiteral::Char(text.parse().map_err(|_| wrong())?))
            }
            ("app", [function, argument]) => arena.app(self.ty(function)?, self.ty(argument)?),
            ("forall", [kind, body]) => arena.ty(TypeShape::Forall(self.ty(kind)?, self.ty(body)?)),
            ("built-in", [Text(name)]) => arena.con(self.built_in(name)?),
            ("family" | "built-in", [Text(name), arguments @ ..]) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|it| self.ty(it)).collect::<Decoded<_>>()?;
                arena.family(self.family(tag, name, arguments.len())?, &arguments)
            }
            _ => return Err(wrong()),
        })
    }

    pub(super) fn coercion(&mut self, value: &Value) -> Decoded<Coercion<'a>> {
        use CoercionShape::*;
        use Value::String as Text;
        let (arena, wrong) = (self.arena, || format!("`{}` is no coercion", brief(value)));
        let Some((tag, operands)) = tagged(value) else {
            return entry(&self.coercions, value).ok_or_else(wrong);
        };
        Ok(arena.coercion(match (tag, operands) {
            ("given", [number]) => {
                return entry(self.givens, number)
                    .ok_or_else(|| format!("there is no given {number}"));
            }
            ("refl", [ty]) => Refl(self.whole_type(ty)?),
            ("sym", [proof]) => Sym(self.coercion(proof)?),
            ("trans", [first, second]) => Trans(self.coercion(first)?, self.coercion(second)?),
            ("app", [function, argument]) => {
                App(self.coercion(function)?, self.coercion(argument)?)
            }
            ("family" | "built-in", [Text(name), proofs @ ..]) => {
                let proofs: Vec<_> =
                    proofs.iter().map(|it| self.coercion(it)).collect::<Decoded<_>>()?;
                Family(self.family(tag, name, proofs.len())?, arena.slice(&proofs))
            }
            ("forall", [var, body]) => Forall(self.variable(var)?, self.coercion(body)?),
            ("left", [proof]) => Left(self.coercion(proof)?),
            ("right", [proof]) => Right(self.coercion(proof)?),
            ("inst", [proof, ty]) => Inst(self.coercion(proof)?, self.whole_type(ty)?),
            ("axiom", [Text(name), types @ ..]) => {
                let types: Vec<_> =
                    types.iter().map(|it| self.whole_type(it)).collect::<Decoded<_>>()?;
                Axiom(arena.name(name), arena.slice(&types))
            }
            _ => return Ok(arena.by_rule(self.built_in_rule(tag, operands)?.ok_or_else(wrong)?)),
        }))
    }

    fn built_in_rule(&mut self, tag: &str, operands: &[Value]) -> Decoded<Option<BuiltInRule<'a>>> {
        use BuiltInRule::*;
        Ok(Some(match (tag, operands) {
            ("compute", [left, right]) => {
                Compute(Equation::new(self.whole_type(left)?, self.whole_type(right)?))
            }
            ("kind", [proof]) => Kind(self.coercion(proof)?),
            ("coherence", [kinds, ty]) => Coherence(self.coercion(kinds)?, self.whole_type(ty)?),
            ("domain", [proof]) => Domain(self.coercion(proof)?),
            ("rebind", [kinds, ty]) => Rebind(self.coercion(kinds)?, self.whole_type(ty)?),
            _ => return Ok(None),
        }))
    }

    /// A family that exists, and takes that many arguments.
    fn family(&self, tag: &str, text: &str, arity: usize) -> Decoded<Name> {
        let name = if tag == "family" { self.arena.name(text) } else { self.built_in(text)? };
        let family = self.context.theory().family(name).filter(|it| it.parameters.len() == arity);
        family.map(|_| name).ok_or_else(|| format!("there is no family `{text}` of arity {arity}"))
    }

    fn built_in(&self, text: &str) -> Decoded<Name> {
        let operations = Operation::ALL.iter().map(|operation| operation.name());
        let mut names = operations.chain([Name::NATURAL, Name::SYMBOL, Name::CAST, Name::REP]);
        let found = names.find(|&name| self.arena.text(name) == text);
        found.ok_or_else(|| format!("nothing built in is called `{text}`"))
    }
}

fn tagged(value: &Value) -> Option<(&str, &[Value])> {
    let (tag, operands) = value.as_array()?.split_first()?;
    Some((tag.as_str()?, operands))
}

fn entry<T: Copy>(table: &[T], position: &Value) -> Option<T> {
    table.get(usize::try_from(position.as_u64()?).ok()?).copied()
}

/// The start of some text, for a message.
pub(super) fn brief(text: &impl ToString) -> String {
    const LONGEST: usize = 120;
    let text = text.to_string();
    let printable = |it: char| if it.is_control() { ' ' } else { it };
    let start: String = text.trim().chars().take(LONGEST).map(printable).collect();
    if text.trim().chars().nth(LONGEST).is_some() { start + "…" } else { start }
}
