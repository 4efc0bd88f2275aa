//! Works out the types of a value's fields from its own, so that an empty string can be told from
//! any other empty list, and an erased newtype from its field. What cannot be worked out stays a variable.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Constructor, Data, Type, TypeShape};
use rustc_hash::FxHashMap;

use crate::eval::code::{Image, Tag};

/// The newtypes that only the type of a value tells of, by their type constructors.
pub(super) struct ErasedNewtypes<'i, 'a> {
    arena: Arena<'a>,
    image: &'i Image<'a>,
    tags: FxHashMap<Type<'a>, Vec<Tag>>,
}

impl<'i, 'a> ErasedNewtypes<'i, 'a> {
    pub(super) fn of(arena: Arena<'a>, image: &'i Image<'a>) -> Self {
        let mut tags = FxHashMap::<_, Vec<_>>::default();
        for ((data, constructor), tag) in image.constructors.iter().zip((0..).map(Tag)) {
            if image.erased.contains(&constructor.name) {
                tags.entry(data.head.head()).or_default().push(tag);
            }
        }
        ErasedNewtypes { arena, image, tags }
    }

    /// The constructor of `ty`, if it is one of them.
    pub(super) fn tag_of(&self, ty: Type<'a>) -> Option<Tag> {
        self.tags.get(&ty.head())?.iter().copied().find(|&tag| {
            let declaration = self.image.constructor(tag);
            Instance::new(self.arena, declaration, ty).substitute(declaration.0.head) == ty
        })
    }
}

/// What the variables of a declaration stand for.
pub(super) struct Instance<'a> {
    arena: Arena<'a>,
    /// The parts of patterns, variables among them, and the types that they were matched with.
    matched: FxHashMap<Type<'a>, Type<'a>>,
    substituted: FxHashMap<Type<'a>, Type<'a>>,
}

impl<'a> Instance<'a> {
    /// The instance at which `constructor` builds a value of type `ty`.
    pub(super) fn new(
        arena: Arena<'a>,
        (data, constructor): &(Data<'a>, Constructor<'a>),
        ty: Type<'a>,
    ) -> Instance<'a> {
        let mut instance =
            Instance { arena, matched: FxHashMap::default(), substituted: FxHashMap::default() };
        instance.learn(data.head, ty);
        for equation in constructor.equations {
            if let Some(&known) = instance.matched.get(&equation.left) {
                instance.learn(equation.right, known);
            }
        }
        instance
    }

    /// How many types it has looked at.
    pub(super) fn work(&self) -> u64 {
        (self.matched.len() + self.substituted.len()) as u64
    }

    fn learn(&mut self, pattern: Type<'a>, ty: Type<'a>) {
        let mut pending = vec![(pattern, ty)];
        while let Some((pattern, ty)) = pending.pop() {
            if !pattern.has_variable() || self.matched.contains_key(&pattern) {
                continue;
            }
            self.matched.insert(pattern, ty);
            if let (TypeShape::App(..), TypeShape::App(..)) = (pattern.shape(), ty.shape()) {
                pending.extend(pattern.parts().zip(ty.parts()));
            }
        }
    }

    pub(super) fn substitute(&mut self, ty: Type<'a>) -> Type<'a> {
        match ty.shape() {
            TypeShape::Var(_) => self.matched.get(&ty).copied().unwrap_or(ty),
            TypeShape::App(function, argument) if ty.has_variable() => {
                if let Some(&known) = self.substituted.get(&ty) {
                    return known;
                }
                let parts = deeper(|| [function, argument].map(|part| self.substitute(part)));
                let result = self.arena.app(parts[0], parts[1]);
                self.substituted.insert(ty, result);
                result
            }
            _ => ty,
        }
    }
}
