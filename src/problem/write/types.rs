//! Writes Core types in Haskell's syntax.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Kind, Name, Operation, Rigidity, TyVar, Type, TypeShape};
use coax_solver::types::instantiate;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::in_prefix_form;
use super::{Place, Writer, mentions, names};
use crate::problem::{as_variable, parts};

/// A part with more nodes than this is written out once, and after that by a synonym.
const LARGEST_REPEATED: u32 = 200;

/// How tightly a piece of syntax binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Forall,
    Arrow,
    Infix,
    Application,
    Atom,
}

/// What keeps the text linear in the graph of the types.
#[derive(Default)]
pub(super) struct Sharing<'a> {
    sizes: FxHashMap<Type<'a>, u32>,
    written: FxHashSet<Type<'a>>,
    synonyms: FxHashMap<Type<'a>, String>,
    undeclared: Vec<Type<'a>>,
}

impl<'a> Sharing<'a> {
    fn is_large_repeat(&mut self, ty: Type<'a>) -> bool {
        self.size(ty) > LARGEST_REPEATED && !self.written.insert(ty)
    }

    fn size(&mut self, ty: Type<'a>) -> u32 {
        self.sizes.get(&ty).copied().unwrap_or_else(|| {
            let size = deeper(|| ty.parts().map(|it| self.size(it)).fold(1, u32::saturating_add));
            *self.sizes.entry(ty).or_insert(size)
        })
    }
}

/// An argument as it is written.
#[derive(Clone, Copy)]
enum Argument<'a> {
    Type(Type<'a>),
    Kind(Kind<'a>),
}

/// Which kind arguments to write.
#[derive(Clone, Copy, PartialEq)]
enum KindArguments {
    All,
    /// Those that the kinds of the other arguments do not determine.
    Needed,
}

impl<'a> Writer<'a> {
    pub(super) fn ty(&mut self, ty: Type<'a>, level: Level) {
        let ty = ty.uncast();
        if let Some(literal) = self.arena.as_type_literal(ty) {
            return self.literal(literal);
        }
        if self.sharing.is_large_repeat(ty) {
            return self.enclose(level > Level::Application, |this| this.synonym(ty));
        }
        deeper(|| self.spell_out(ty, level));
    }

    /// The left side of a family's equation, which may match on kinds.
    pub(super) fn left_side(&mut self, ty: Type<'a>) {
        self.application(ty, Level::Arrow, KindArguments::All);
    }

    fn spell_out(&mut self, ty: Type<'a>, level: Level) {
        if let Some((parameter, result)) = ty.as_function() {
            self.enclose(level > Level::Arrow, |this| {
                this.ty(parameter, Level::Infix);
                this.text += " -> ";
                this.ty(result, Level::Arrow);
            });
        } else if let Some((equation, body)) = ty.as_implies() {
            self.enclose(level > Level::Forall, |this| {
                this.enclose(true, |this| this.equation(equation, Level::Application));
                this.text += " => ";
                this.ty(body, Level::Forall);
            });
        } else if let TypeShape::Forall(..) = ty.shape() {
            self.enclose(level > Level::Forall, |this| this.forall(ty));
        } else {
            self.application(ty, level, KindArguments::Needed);
        }
    }

    fn forall(&mut self, mut ty: Type<'a>) {
        let (arena, mut variables) = (self.arena, Vec::new());
        while let TypeShape::Forall(kind, body) = ty.shape() {
            variables.push(arena.rigid(arena.name("x"), kind));
            ty = instantiate(arena, body, &[arena.var(variables[variables.len() - 1])]);
        }
        self.binders(&variables);
        self.ty(ty, Level::Forall);
    }

    /// `forall a b. `, unless there are no variables.
    pub(super) fn binders(&mut self, variables: &[TyVar<'a>]) {
        if !variables.is_empty() {
            self.text += "forall";
            self.each_variable(variables);
            self.text += ". ";
        }
    }

    fn each_variable(&mut self, variables: &[TyVar<'a>]) {
        for &var in variables {
            self.text += " ";
            self.variable(var);
        }
    }

    /// The first mention of a variable gives its kind, unless that would be inferred anyway.
    fn variable(&mut self, var: TyVar<'a>) {
        let is_generalising = self.place == Place::Declaration && self.has_polymorphic_kinds;
        let is_plain = var.kind == self.arena.star() && !is_generalising;
        let needs_kind = self.variables.get(&var.id).is_none() && !is_plain;
        let name = self.variables.spell(var.id, || names::variable_name(self.arena.text(var.name)));
        self.enclose(needs_kind, |this| {
            let is_marked = var.rigidity == Rigidity::Flexible && this.place == Place::Goal;
            this.text += if is_marked { "?" } else { "" };
            this.text += &name;
            if needs_kind {
                this.text += " :: ";
                this.ty(var.kind, Level::Arrow);
            }
        });
    }

    fn application(&mut self, ty: Type<'a>, level: Level, shown: KindArguments) {
        let (mut head, mut arguments) = ty.spine();
        while let Some(cast) = head.as_cast() {
            let (inner, first) = cast.ty.spine();
            (head, arguments) = (inner, [first, arguments].concat());
        }
        let name = match head.shape() {
            TypeShape::Con(name) => Some(name),
            TypeShape::Family(name, own) => {
                let outcomes = Operation::named(name).map_or(0, Operation::outcomes);
                arguments.splice(..0, own[outcomes..].iter().copied());
                Some(name)
            }
            _ => None,
        };
        let kind = name.and_then(|name| self.kinds.get(&name).copied());
        let kind = kind.or(as_variable(head).map(|var| var.kind));
        let arguments = self.written_arguments(kind, &arguments, shown);
        let spelling = name.map(|name| self.type_name(name)).unwrap_or_default();
        let is_tuple = spelling.starts_with("(,") && spelling.len() == arguments.len() + 1;
        match arguments[..] {
            [Argument::Type(_)] if spelling == "[]" => self.commas("[", &arguments, "]"),
            _ if is_tuple => self.commas("(", &arguments, ")"),
            [Argument::Type(left), Argument::Type(right)]
                if names::is_operator(spelling.trim_start_matches('\'')) =>
            {
                self.enclose(level > Level::Infix, |this| {
                    this.ty(left, Level::Application);
                    this.text += &format!(" {spelling} ");
                    this.ty(right, Level::Application);
                });
            }
            _ => self.enclose(level == Level::Atom && !arguments.is_empty(), |this| {
                match as_variable(head) {
                    Some(var) => this.variable(var),
                    None => this.text += &in_prefix_form(&spelling),
                }
                arguments.iter().for_each(|&argument| this.argument(argument));
            }),
        }
    }

    fn argument(&mut self, argument: Argument<'a>) {
        let (Argument::Type(ty) | Argument::Kind(ty)) = argument;
        self.text += if let Argument::Kind(_) = argument { " @" } else { " " };
        self.ty(ty, Level::Atom);
    }

    fn commas(&mut self, open: &str, components: &[Argument<'a>], close: &str) {
        for (position, &(Argument::Type(ty) | Argument::Kind(ty))) in components.iter().enumerate()
        {
            self.text += if position == 0 { open } else { ", " };
            self.ty(ty, Level::Arrow);
        }
        self.text += close;
    }

    /// The arguments of a head of that kind. Its kind arguments are written all, or not at all.
    fn written_arguments(
        &self,
        kind: Option<Kind<'a>>,
        arguments: &[Type<'a>],
        shown: KindArguments,
    ) -> Vec<Argument<'a>> {
        let (arena, mut undetermined) = (self.arena, Vec::new());
        let mut kind = kind.filter(|kind| kind.has_forall()).unwrap_or(arena.star());
        let mut classify = |&argument: &Type<'a>| {
            if let TypeShape::Forall(bound, body) = kind.shape() {
                let variable = arena.var(arena.rigid(Name::TYPE, bound));
                undetermined.push(variable);
                kind = instantiate(arena, body, &[variable]);
                return Argument::Kind(argument);
            }
            if let Some((parameter, result)) = kind.as_function() {
                undetermined.retain(|&it| parameter.has_family() || !mentions(parameter, it));
                kind = result;
            }
            Argument::Type(argument)
        };
        let mut written: Vec<_> = arguments.iter().map(&mut classify).collect();
        if undetermined.is_empty() && shown == KindArguments::Needed {
            written.retain(|argument| matches!(argument, Argument::Type(_)));
        }
        written
    }

    pub(super) fn type_name(&mut self, name: Name) -> String {
        let text = self.arena.text(name);
        if names::is_syntax(name, text) {
            return text.to_owned();
        }
        let tick = if text.starts_with('\'') || self.is_promoted(name) { "'" } else { "" };
        self.type_names.spell(name, || tick.to_owned() + &names::type_name(text))
    }

    pub(super) fn prefix_name(&mut self, name: Name) {
        let spelling = self.type_name(name);
        self.text += &in_prefix_form(&spelling);
    }

    fn enclose(&mut self, has_parentheses: bool, write: impl FnOnce(&mut Self)) {
        self.text += if has_parentheses { "(" } else { "" };
        write(self);
        self.text += if has_parentheses { ")" } else { "" };
    }

    /// A synonym for `ty`, applied to its variables. Those that are kinds of others are inferred.
    fn synonym(&mut self, ty: Type<'a>) {
        self.text += self.sharing.synonyms.entry(ty).or_insert_with(|| {
            self.sharing.undeclared.push(ty);
            self.type_names.fresh("Part".to_owned())
        });
        if ty.has_variable() {
            let variables: Vec<_> = parts([ty]).into_iter().filter_map(as_variable).collect();
            let kinds = parts(variables.iter().map(|var| var.kind));
            let is_own = |var: &TyVar<'a>| !kinds.contains(&self.arena.var(*var));
            self.each_variable(&variables.into_iter().filter(is_own).collect::<Vec<_>>());
        }
    }

    /// Declares the synonyms that have been used.
    pub(super) fn synonyms(&mut self) {
        while let Some(ty) = self.sharing.undeclared.pop() {
            self.begin(Place::Declaration);
            self.text += "type ";
            self.synonym(ty);
            self.text += " = ";
            self.spell_out(ty, Level::Forall);
            self.text += "\n";
        }
    }
}
