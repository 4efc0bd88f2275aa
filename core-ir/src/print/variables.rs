//! Spells variables: by their hints where that is clear, and with a number where it is not.
//!
//! A spelling depends only on the order in which variables are met, never on their identities.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Notation, reserved};
use crate::limits::deeper;
use crate::text::spelling;
use crate::{Arena, Name, Rigidity, TyVar, Type, TypeShape, Unique};

/// Room for this many variables spares most declarations the growing of their tables.
const USUAL_VARIABLES: usize = 50;

/// The spellings given out in one message or declaration.
pub(crate) struct Variables<'a> {
    pub(crate) arena: Arena<'a>,
    notation: Notation,
    spellings: FxHashMap<Unique, &'a str>,
    taken: FxHashSet<&'a str>,
    /// The names of the program's definitions and primitives, which no variable may hide.
    pub(crate) globals: FxHashSet<&'a str>,
    /// How Core text spells each constant that it has met.
    constants: FxHashMap<Name, &'a str>,
    /// Whether version 1 of Core text lacks anything that was written.
    pub(crate) needs_version_2: bool,
    last_suffix: FxHashMap<&'a str, u32>,
    /// The types whose variables all have spellings.
    reserved: FxHashSet<Type<'a>>,
    /// What a `forall` calls its variable, by how many others enclose it.
    bound: Vec<&'a str>,
    bound_tried: usize,
    /// The names in `bound` that were taken from variables, and so must not be made up too.
    borrowed: FxHashSet<&'a str>,
}

impl<'a> Variables<'a> {
    pub(crate) fn new(arena: Arena<'a>, notation: Notation) -> Variables<'a> {
        Variables {
            arena,
            notation,
            spellings: FxHashMap::default(),
            taken: FxHashSet::default(),
            globals: FxHashSet::default(),
            constants: FxHashMap::default(),
            needs_version_2: false,
            last_suffix: FxHashMap::default(),
            reserved: FxHashSet::default(),
            bound: Vec::new(),
            bound_tried: 0,
            borrowed: FxHashSet::default(),
        }
    }

    /// Frees every spelling, for the next declaration.
    pub(crate) fn forget(&mut self) {
        let globals = std::mem::take(&mut self.globals);
        let (constants, needs_version_2) =
            (std::mem::take(&mut self.constants), self.needs_version_2);
        *self = Variables {
            globals,
            constants,
            needs_version_2,
            ..Variables::new(self.arena, self.notation)
        };
        self.spellings.reserve(USUAL_VARIABLES);
        self.taken.reserve(USUAL_VARIABLES);
    }

    /// Starts a definition: the outermost `forall`s of its signature are called what its term will
    /// call `variables`.
    pub(crate) fn name_foralls_after(&mut self, variables: &[TyVar<'a>]) {
        for &var in variables {
            let name = self.spell_type(var);
            if self.borrowed.insert(name) {
                self.bound.push(name);
            }
        }
        self.taken.clear();
        self.spellings.clear();
        self.last_suffix.clear();
    }

    /// A constructor, family or axiom, as Core text spells it.
    pub(crate) fn constant(&mut self, name: Name) -> &'a str {
        self.needs_version_2 |= name.is_reserved();
        let arena = self.arena;
        self.constants.entry(name).or_insert_with(|| {
            arena.string(&match name.is_reserved() {
                true => reserved(arena, name, Notation::Exact),
                false => spelling::constant(arena.text(name)),
            })
        })
    }

    /// The spelling of a coercion or value variable.
    pub(crate) fn spell(&mut self, id: Unique, hint: Name) -> &'a str {
        self.spell_with(id, hint, Rigidity::Rigid)
    }

    /// The spelling of a type variable.
    pub(crate) fn spell_type(&mut self, var: TyVar<'a>) -> &'a str {
        self.spell_with(var.id, var.name, var.rigidity)
    }

    fn spell_with(&mut self, id: Unique, hint: Name, rigidity: Rigidity) -> &'a str {
        if let Some(known) = self.spellings.get(&id) {
            return known;
        }
        let stem = self.stem(hint, rigidity);
        let mut spelling = stem;
        while self.globals.contains(spelling) || !self.taken.insert(spelling) {
            let suffix = self.last_suffix.entry(stem).or_default();
            *suffix += 1;
            let joint = if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
            spelling = self.arena.string(&format!("{stem}{joint}{suffix}"));
        }
        self.spellings.insert(id, spelling);
        spelling
    }

    fn stem(&self, hint: Name, rigidity: Rigidity) -> &'a str {
        let hint = match self.notation {
            Notation::Informal => self.arena.text(hint),
            Notation::Exact => spelling::variable(self.arena, self.arena.text(hint)),
        };
        match rigidity {
            Rigidity::Rigid => hint,
            Rigidity::Flexible => self.arena.string(&format!("?{}", hint.trim_start_matches('?'))),
        }
    }

    /// Spells the free variables of `ty` now, so that no `forall` around them takes their names.
    pub(crate) fn reserve(&mut self, ty: Type<'a>) {
        if !ty.has_variable() || !self.reserved.insert(ty) {
            return;
        }
        if let TypeShape::Var(var) = ty.shape() {
            self.spell_type(var);
        }
        deeper(|| ty.parts().for_each(|part| self.reserve(part)));
    }

    /// A name for the variable of a `forall` that `depth` others enclose.
    pub(crate) fn bind(&mut self, depth: usize) -> &'a str {
        if self.bound.len() == depth {
            let name = self.next_bound();
            self.bound.push(name);
        }
        while self.taken.contains(self.bound[depth]) {
            self.bound[depth] = self.next_bound();
        }
        self.bound[depth]
    }

    /// The name that [`Variables::bind`] last gave at `depth`.
    pub(crate) fn bound(&self, depth: usize) -> &'a str {
        self.bound[depth]
    }

    /// The next of `a` to `z`, `a1` to `z1`, and so on.
    fn next_bound(&mut self) -> &'a str {
        const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
        loop {
            let (round, place) =
                (self.bound_tried / LETTERS.len(), self.bound_tried % LETTERS.len());
            self.bound_tried += 1;
            let letter = &LETTERS[place..=place];
            let name =
                if round == 0 { letter } else { self.arena.string(&format!("{letter}{round}")) };
            if !self.borrowed.contains(name) {
                return name;
            }
        }
    }
}
