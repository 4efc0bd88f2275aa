//! Tracks what Core mentions, so that only that much of the library goes into it.

use coax_core_ir::{
    Axiom, BuiltInRule, Coercion, CoercionShape, Constructor, Declaration, Name, Span, TyVar, Type,
    TypeShape,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use coax_solver::Theory;
use coax_solver::types::Table;

#[derive(Default)]
pub(crate) struct Usage {
    /// Globals that were mentioned, and may not have been elaborated yet.
    pub(crate) values: Vec<Name>,
    /// The axioms that evidence has used, until inference takes them.
    pub(crate) axioms: Vec<Name>,
    /// Type constructors and families that were mentioned.
    types: Vec<Name>,
    /// The data constructors that terms and patterns mention.
    pub(super) constructors: FxHashSet<Name>,
    /// Whether any evidence has depended on the roles of a constructor.
    relies_on_roles: bool,
    seen: Table<()>,
}

impl Usage {
    /// The user's type-level declarations, and those of the library that anything mentions.
    pub(crate) fn used<'a>(
        &mut self,
        mut declarations: Vec<Declaration<'a>>,
    ) -> Vec<Declaration<'a>> {
        declarations.retain(|it| self.relies_on_roles || it.as_roles().is_none());
        let mut unused: FxHashMap<Name, Vec<Declaration<'a>>> = FxHashMap::default();
        for declaration in &declarations {
            if let Declaration::Data(data) = declaration
                && data.constructors.iter().any(|it| self.constructors.contains(&it.name))
            {
                self.note_type(data.head);
            }
            match subject_of(declaration) {
                Some(name) if declaration.span() == Span::NONE => {
                    unused.entry(name).or_default().push(*declaration)
                }
                _ => self.note_declaration(declaration),
            }
        }
        while let Some(name) = self.types.pop() {
            unused.remove(&name).iter().flatten().for_each(|it| self.note_declaration(it));
        }
        declarations.retain(|it| {
            it.span() != Span::NONE || subject_of(it).is_none_or(|name| !unused.contains_key(&name))
        });
        declarations
    }

    pub(super) fn note_type(&mut self, ty: Type<'_>) {
        if self.seen.get(ty.index()).is_none() {
            self.note_new_type(ty);
        }
    }

    /// Not `for_each_part`, whose own set of visited parts would only repeat `seen`.
    fn note_new_type(&mut self, ty: Type<'_>) {
        let mut pending: SmallVec<[_; 16]> = smallvec![ty];
        while let Some(part) = pending.pop() {
            if self.seen.get(part.index()).is_none() {
                self.seen.set(part.index(), ());
                if let TypeShape::Con(name) | TypeShape::Family(name, _) = part.shape() {
                    self.types.push(name);
                }
                part.parts().for_each(|inner| pending.push(inner));
            }
        }
    }

    /// Notes what one node of a coercion mentions.
    pub(super) fn note_coercion<'a>(&mut self, proof: Coercion<'a>, theory: &Theory<'a>) {
        match theory.arena().as_rule(proof) {
            Some(BuiltInRule::Unwrap(wrapper, _)) => drop(self.constructors.insert(wrapper)),
            Some(BuiltInRule::Lift(..) | BuiltInRule::Nth(..)) => self.relies_on_roles = true,
            _ => {}
        }
        match proof.shape() {
            CoercionShape::Refl(ty) | CoercionShape::Inst(_, ty) => self.note_type(ty),
            CoercionShape::Family(name, _) => self.types.push(name),
            CoercionShape::Axiom(name, types) => {
                self.axioms.push(name);
                let left = theory.axiom(name).map(|axiom| axiom.equation.left);
                types.iter().copied().chain(left).for_each(|ty| self.note_type(ty));
            }
            _ => {}
        }
    }

    fn note_variables(&mut self, variables: &[TyVar<'_>]) {
        variables.iter().for_each(|var| self.note_type(var.kind));
    }

    fn note_axiom(&mut self, axiom: &Axiom<'_>) {
        self.note_variables(axiom.parameters);
        self.note_type(axiom.equation.left);
        self.note_type(axiom.equation.right);
    }

    fn note_constructor(&mut self, constructor: &Constructor<'_>) {
        self.note_variables(constructor.existentials);
        let sides = constructor.equations.iter().flat_map(|it| [it.left, it.right]);
        sides.chain(constructor.fields.iter().map(|it| it.ty)).for_each(|ty| self.note_type(ty));
    }

    fn note_declaration(&mut self, declaration: &Declaration<'_>) {
        match declaration {
            Declaration::Type(constructor) => self.note_type(constructor.kind),
            Declaration::Data(data) => {
                self.note_variables(data.parameters);
                self.note_type(data.head);
                data.constructors.iter().for_each(|constructor| self.note_constructor(constructor));
            }
            Declaration::Family(family) => {
                self.note_variables(family.parameters);
                self.note_type(family.result);
                family.closed.into_iter().flatten().for_each(|axiom| self.note_axiom(axiom));
            }
            Declaration::Axiom(axiom) => self.note_axiom(axiom),
            Declaration::Primitive(_) | Declaration::Definition(_) | Declaration::Lemma(_) => {}
        }
    }
}

/// The type constructor or family that a declaration is about.
fn subject_of(declaration: &Declaration<'_>) -> Option<Name> {
    let head = match declaration {
        Declaration::Type(constructor) => return Some(constructor.name),
        Declaration::Family(family) => return Some(family.name),
        Declaration::Data(data) => data.head.head(),
        Declaration::Axiom(axiom) => axiom.equation.left,
        _ => return None,
    };
    if let TypeShape::Con(name) | TypeShape::Family(name, _) = head.shape() {
        Some(name)
    } else {
        None
    }
}
