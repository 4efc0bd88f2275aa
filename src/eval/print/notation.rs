//! How each constructor is written, as the source says, or else told from its name and its shape.

use coax_core_ir::{Arena, Constructor, Data, Name, Type, TypeShape};
use coax_elaborator::Layout;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::eval::code::Image;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation<'a> {
    /// As a [`Layout`] says: its precedence, that of its fields, and the texts around them.
    Declared {
        own: u8,
        inner: u8,
        before_fields: &'a [&'a str],
        end: &'a str,
    },
    Prefix(&'a str),
    /// With its precedence. Core has no fixities, so most operators get the default.
    Infix(&'a str, u8),
    Tuple,
    Nil,
    Cons,
    /// The library's newtypes for numbers, which are written as the number.
    Double,
    Float,
    Word,
    /// The library's `IO`.
    Action,
}

/// How one constructor is written.
pub(super) struct Style<'a> {
    pub(super) notation: Notation<'a>,
    /// The positions of its fields that are not class dictionaries.
    pub(super) shown: Vec<u32>,
}

/// The style of each constructor, in the order of their tags.
pub(super) fn styles<'a>(
    arena: Arena<'a>,
    image: &Image<'a>,
    layouts: &[(Name, Layout)],
) -> Vec<Style<'a>> {
    let layouts: FxHashMap<_, _> = layouts.iter().map(|(name, layout)| (*name, layout)).collect();
    let dictionaries = image.constructors.iter().filter(|(data, constructor)| {
        data.constructors.len() == 1 && arena.text(constructor.name).ends_with("$dict")
    });
    let classes: FxHashSet<Type> = dictionaries.map(|(data, _)| data.head.head()).collect();
    let style = |(data, constructor): &(Data<'a>, Constructor<'a>)| {
        let fields = constructor.fields.iter().zip(0..);
        let shown = fields.filter(|(field, _)| !classes.contains(&field.ty.head()));
        let shown: Vec<u32> = shown.map(|(_, position)| position).collect();
        let notation = match layouts.get(&constructor.name) {
            Some(layout) => Notation::Declared {
                own: layout.precedence,
                inner: layout.field_precedence,
                before_fields: arena
                    .collect(layout.before_fields.iter().map(|it| arena.string(it))),
                end: layout.end,
            },
            None => notation(arena, data, constructor, shown.len()),
        };
        Style { notation, shown }
    };
    image.constructors.iter().map(style).collect()
}

fn notation<'a>(
    arena: Arena<'a>,
    data: &Data<'a>,
    constructor: &Constructor<'a>,
    shown: usize,
) -> Notation<'a> {
    let name = arena.text(constructor.name);
    let name = name.strip_prefix("Prelude.").unwrap_or(name);
    let type_name = || match data.head.head().shape() {
        TypeShape::Con(name) => arena.text(name).trim_start_matches("Prelude."),
        _ => "",
    };
    match (name, constructor.fields) {
        ("[]", _) if is_list(arena, data) => Notation::Nil,
        (":", _) if is_list(arena, data) => Notation::Cons,
        (":%", [_, _]) if shown == 2 && type_name() == "Ratio" => Notation::Infix("%", 7),
        ("PrimDouble", [_]) if type_name() == "Double" => Notation::Double,
        ("PrimFloat", [_]) if type_name() == "Float" => Notation::Float,
        ("PrimWord", [_]) if type_name() == "Word" => Notation::Word,
        ("PrimIO", [field]) if is_action(arena, field.ty) => Notation::Action,
        _ if name.starts_with('(') => Notation::Tuple,
        _ if name.starts_with(':') && shown == 2 => Notation::Infix(name, 9),
        _ => Notation::Prefix(name),
    }
}

/// Whether the type has just `[]` and `:`, and all the items of a value have one type.
fn is_list<'a>(arena: Arena<'a>, data: &Data<'a>) -> bool {
    let [nil, cons] = data.constructors else { return false };
    (arena.text(nil.name), arena.text(cons.name)) == ("[]", ":")
        && nil.fields.is_empty()
        && cons.existentials.is_empty()
        && matches!(cons.fields, [_, rest] if rest.ty == data.head)
}

/// Whether the type is `(a -> Int) -> Int` for some `a`.
fn is_action<'a>(arena: Arena<'a>, ty: Type<'a>) -> bool {
    let int = arena.con(Name::INT);
    let parameter = |ty: Type<'a>| ty.as_function().filter(|&(_, result)| result == int);
    parameter(ty).and_then(|(next, _)| parameter(next)).is_some()
}
