//! Copies a term with some variables replaced, and with every binder made new.

use coax::Arena;
use coax::ir::{
    Alternative, Argument, Binder, Binding, CoVar, Coercion, CoercionShape, FieldBinder, Pattern,
    Term, TermShape, TyVar, Type, Unique, Var,
};
use coax_solver::types::Substitution;
use rustc_hash::FxHashMap;

pub struct Copier<'a> {
    arena: Arena<'a>,
    types: Substitution<'a>,
    proofs: FxHashMap<Unique, Coercion<'a>>,
    values: FxHashMap<Unique, &'a Term<'a>>,
    copied: FxHashMap<Coercion<'a>, Coercion<'a>>,
    /// How many terms it has built.
    pub size: usize,
}

impl<'a> Copier<'a> {
    pub fn new(arena: Arena<'a>) -> Self {
        let (types, proofs, values, copied) = Default::default();
        Copier { arena, types, proofs, values, copied, size: 0 }
    }

    pub fn replace(&mut self, binder: Binder<'a>, argument: Argument<'a>) {
        self.copied.clear();
        match (binder, argument) {
            (Binder::Type(var), Argument::Type(ty)) => self.types.insert(var, ty),
            (Binder::Coercion(var), Argument::Coercion(proof)) => {
                self.proofs.insert(var.id, proof);
            }
            (Binder::Value(var), Argument::Value(value)) => {
                self.values.insert(var.id, value);
            }
            _ => panic!("an argument is of another sort than its binder"),
        }
    }

    pub fn term(&mut self, term: &Term<'a>) -> &'a Term<'a> {
        self.size += 1;
        let arena = self.arena;
        let shape = match term.shape {
            TermShape::Local(id) if let Some(&value) = self.values.get(&id) => {
                // Each use of a value gets binders of its own.
                let mut copier = Copier::new(arena);
                let copy = copier.term(value);
                self.size += copier.size;
                return copy;
            }
            TermShape::Apply(function, arguments) => {
                let function = self.term(function);
                TermShape::Apply(
                    function,
                    arena.collect(arguments.iter().map(|&it| self.argument(it))),
                )
            }
            TermShape::Lambda(binders, body) => {
                let binders = arena.collect(binders.iter().map(|&binder| match binder {
                    Binder::Type(var) => Binder::Type(self.type_binder(var)),
                    Binder::Coercion(var) => Binder::Coercion(self.given(var)),
                    Binder::Value(var) => Binder::Value(self.variable(var)),
                }));
                TermShape::Lambda(binders, self.term(body))
            }
            TermShape::Let(bindings, body) => {
                let variables: Vec<_> = bindings.iter().map(|it| self.variable(it.var)).collect();
                let bind =
                    |(var, old): (_, &Binding<'a>)| Binding { var, value: self.term(old.value) };
                let bindings = arena.collect(variables.into_iter().zip(bindings).map(bind));
                TermShape::Let(bindings, self.term(body))
            }
            TermShape::Case { scrutinee, result, alternatives } => TermShape::Case {
                scrutinee: self.term(scrutinee),
                result: self.ty(result),
                alternatives: arena.collect(alternatives.iter().map(|it| Alternative {
                    pattern: self.pattern(it.pattern),
                    body: self.term(it.body),
                })),
            },
            TermShape::Cast(inner, proof) => TermShape::Cast(self.term(inner), self.proof(proof)),
            leaf => leaf,
        };
        arena.term(term.span, shape)
    }

    fn argument(&mut self, argument: Argument<'a>) -> Argument<'a> {
        match argument {
            Argument::Type(ty) => Argument::Type(self.ty(ty)),
            Argument::Coercion(proof) => Argument::Coercion(self.proof(proof)),
            Argument::Value(value) => Argument::Value(self.term(value)),
        }
    }

    fn pattern(&mut self, pattern: Pattern<'a>) -> Pattern<'a> {
        let Pattern::Constructor { name, existentials, givens, fields } = pattern else {
            return pattern;
        };
        let arena = self.arena;
        Pattern::Constructor {
            name,
            existentials: arena.collect(existentials.iter().map(|&var| self.type_binder(var))),
            givens: arena.collect(givens.iter().map(|&var| self.given(var))),
            fields: arena
                .collect(fields.iter().map(|&it| FieldBinder { var: self.variable(it.var), ..it })),
        }
    }

    fn ty(&self, ty: Type<'a>) -> Type<'a> {
        self.types.apply(self.arena, ty)
    }

    fn proof(&mut self, proof: Coercion<'a>) -> Coercion<'a> {
        use CoercionShape::*;
        if let Some(&copy) = self.copied.get(&proof) {
            return copy;
        }
        let arena = self.arena;
        let copy = arena.coercion(match proof.shape() {
            Var(var) => return self.proofs.get(&var.id).copied().unwrap_or(proof),
            Refl(ty) => Refl(self.ty(ty)),
            Sym(inner) => Sym(self.proof(inner)),
            Trans(first, second) => Trans(self.proof(first), self.proof(second)),
            App(function, argument) => App(self.proof(function), self.proof(argument)),
            Family(name, parts) => {
                Family(name, arena.collect(parts.iter().map(|&it| self.proof(it))))
            }
            Forall(var, body) => Forall(self.type_binder(var), self.proof(body)),
            Left(inner) => Left(self.proof(inner)),
            Right(inner) => Right(self.proof(inner)),
            Inst(inner, ty) => Inst(self.proof(inner), self.ty(ty)),
            Axiom(name, types) => Axiom(name, arena.collect(types.iter().map(|&ty| self.ty(ty)))),
        });
        self.copied.insert(proof, copy);
        copy
    }

    fn type_binder(&mut self, old: TyVar<'a>) -> TyVar<'a> {
        let new = self.arena.rigid(old.name, self.ty(old.kind));
        self.replace(Binder::Type(old), Argument::Type(self.arena.var(new)));
        new
    }

    fn given(&mut self, old: CoVar<'a>) -> CoVar<'a> {
        let new = self.arena.co_var(old.name, old.equation.map(|side| self.ty(side)));
        self.replace(
            Binder::Coercion(old),
            Argument::Coercion(self.arena.coercion(CoercionShape::Var(new))),
        );
        new
    }

    fn variable(&mut self, old: Var<'a>) -> Var<'a> {
        let new = self.arena.value_var(old.name, self.ty(old.ty));
        self.values.insert(old.id, self.arena.term(coax::Span::NONE, TermShape::Local(new.id)));
        new
    }
}
