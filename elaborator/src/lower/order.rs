//! Puts the input's own declarations first, then those of its imports, and the library's last.
//!
//! Core asks for one order only: what a kind mentions comes before the type or family that has the
//! kind. So `data Flag (b :: Bool)` is still preceded by the line `type Bool : Type`.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Declaration, Name, Program, Span, Type, TypeShape};
use coax_solver::types::for_each_part;
use rustc_hash::FxHashMap;

/// The spans of the input itself start no later than `input_length`.
pub(crate) fn put_own_first(program: &mut Program<'_>, input_length: usize) {
    let mut all = std::mem::take(&mut program.declarations);
    all.sort_by_key(|it| (it.span() == Span::NONE, it.span().start as usize > input_length));
    let borrowed = all.iter().filter(|it| it.span().start as usize > input_length);
    let waiting = borrowed.filter_map(|it| Some((name_of_type(it)?, *it))).collect();
    let mut order = Order { waiting, done: Vec::with_capacity(all.len()) };
    for declaration in all {
        match name_of_type(&declaration) {
            Some(name) if declaration.span().start as usize > input_length => order.require(name),
            _ => order.add(declaration),
        }
    }
    program.declarations = order.done;
}

struct Order<'a> {
    /// The types and families of other modules that have not been added yet.
    waiting: FxHashMap<Name, Declaration<'a>>,
    done: Vec<Declaration<'a>>,
}

impl<'a> Order<'a> {
    fn add(&mut self, declaration: Declaration<'a>) {
        match declaration {
            Declaration::Type(constructor) => self.require_parts(constructor.kind),
            Declaration::Family(family) => {
                family.parameters.iter().for_each(|parameter| self.require_parts(parameter.kind));
                self.require_parts(family.result);
            }
            _ => {}
        }
        self.done.push(declaration);
    }

    fn require(&mut self, name: Name) {
        if let Some(declaration) = self.waiting.remove(&name) {
            deeper(|| self.add(declaration));
        }
    }

    fn require_parts(&mut self, kind: Type<'a>) {
        let mut names = Vec::new();
        for_each_part(kind, |part| {
            if let TypeShape::Con(name) | TypeShape::Family(name, _) = part.shape() {
                names.push(name);
            }
            true
        });
        names.into_iter().for_each(|name| self.require(name));
    }
}

fn name_of_type(declaration: &Declaration<'_>) -> Option<Name> {
    match declaration {
        Declaration::Type(constructor) => Some(constructor.name),
        Declaration::Family(family) => Some(family.name),
        _ => None,
    }
}
