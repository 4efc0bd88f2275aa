//! Finds, for a message, the name that the program gave to the variable of a `forall`.
//!
//! A `forall` in a Core type has no name, and substitution makes new types of it. What never changes
//! is the set of places at which its variable occurs, its *outline*. So each written `forall` is
//! noted with the declaration that it is in, and is found again by outline only if there is an error.

use std::hash::BuildHasher;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Name, TyVar, Type, TypeShape, Unique};
use coax_solver::types::quantify;
use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(Default)]
pub(super) struct Binders<'a> {
    written: Vec<Written<'a>>,
    /// How many of those have an owner.
    owned: usize,
    opened: Vec<Opened<'a>>,
}

/// `forall variables. body`, in the type of `owner`.
struct Written<'a> {
    variables: &'a [TyVar<'a>],
    body: Type<'a>,
    owner: Option<Name>,
}

/// A variable that was made to stand for that of `forall`, in the type of `owner`.
struct Opened<'a> {
    var: Unique,
    forall: Type<'a>,
    owner: Option<Name>,
}

impl<'a> Binders<'a> {
    pub(super) fn note_written(&mut self, variables: &'a [TyVar<'a>], body: Type<'a>) {
        if !variables.is_empty() {
            self.written.push(Written { variables, body, owner: None });
        }
    }

    /// Says whose type the `forall`s since the last call are in.
    pub(super) fn note_owner(&mut self, owner: Name) {
        self.written[self.owned..].iter_mut().for_each(|it| it.owner = Some(owner));
        self.owned = self.written.len();
    }

    pub(super) fn note_opened(&mut self, var: TyVar<'a>, forall: Type<'a>, owner: Option<Name>) {
        self.opened.push(Opened { var: var.id, forall, owner });
    }

    /// Whether a variable's own name is a made-up one.
    pub(super) fn is_opened(&self, var: TyVar<'a>) -> bool {
        self.opened.binary_search_by_key(&var.id, |it| it.var).is_ok()
    }

    /// The written name of a variable that stands for that of a `forall`, if it is beyond doubt.
    /// `around` names the bindings in whose types it may be, if it is not in its owner's.
    pub(super) fn written_name(
        &self,
        arena: Arena<'a>,
        var: TyVar<'a>,
        around: &[Name],
    ) -> Option<Name> {
        let at = self.opened.binary_search_by_key(&var.id, |it| it.var).ok()?;
        let Opened { forall, owner, .. } = self.opened[at];
        let TypeShape::Forall(_, body) = forall.shape() else { return None };
        let wanted = outline(body, 0, &mut FxHashMap::default());
        let names_in = |owner: Option<Name>| {
            let written = self.written.iter().filter(|it| owner.is_none() || it.owner == owner);
            let names: Vec<_> =
                written.take(MOST_SEARCHED).flat_map(|it| it.names_with(arena, wanted)).collect();
            Some(names).filter(|names| !names.is_empty())
        };
        let names =
            owner.iter().chain(around).map(|&it| Some(it)).chain([None]).find_map(names_in)?;
        names.iter().all(|&name| name == names[0]).then_some(names[0])
    }
}

/// The search for one variable's name looks at no more `forall`s than this.
const MOST_SEARCHED: usize = 2000;

impl<'a> Written<'a> {
    /// The names of those of its variables that have the outline `wanted`.
    fn names_with(&self, arena: Arena<'a>, wanted: Option<u64>) -> Vec<Name> {
        let (mut ty, mut names) = (quantify(arena, self.variables, self.body), Vec::new());
        for var in self.variables {
            let TypeShape::Forall(_, body) = ty.shape() else { break };
            names.extend(
                (outline(body, 0, &mut FxHashMap::default()) == wanted).then_some(var.name),
            );
            ty = body;
        }
        names
    }
}

/// A hash of the places at which the variable with this index occurs, if it does.
fn outline<'a>(
    ty: Type<'a>,
    index: u32,
    done: &mut FxHashMap<(Type<'a>, u32), Option<u64>>,
) -> Option<u64> {
    if ty.loose_bound() <= index {
        return None;
    }
    if let Some(&known) = done.get(&(ty, index)) {
        return known;
    }
    let parts: Vec<_> = deeper(|| match ty.shape() {
        TypeShape::Bound(own) => vec![(own == index).then_some(1)],
        TypeShape::Forall(kind, body) => {
            vec![outline(kind, index, done), outline(body, index + 1, done)]
        }
        _ => ty.parts().map(|part| outline(part, index, done)).collect(),
    });
    let hash = parts.iter().any(Option::is_some).then(|| FxBuildHasher.hash_one(&parts));
    done.insert((ty, index), hash);
    hash
}
