//! How output words things for people: types without their kind arguments, and counted nouns.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Axiom, Declaration, Kind, Name, Printer, TyVar, Type, TypeShape};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many leading arguments of each constructor, family and axiom are kinds. Core writes them,
/// and Haskell does not.
#[derive(Default)]
pub(crate) struct KindArguments(FxHashMap<Name, usize>);

impl KindArguments {
    pub(crate) fn of(declarations: &[Declaration<'_>]) -> KindArguments {
        let mut counts = FxHashMap::default();
        let of_axiom = |axiom: &Axiom<'_>| (axiom.name, leading_kinds(axiom.parameters, None));
        for declaration in declarations {
            match declaration {
                Declaration::Type(it) => counts.extend([(it.name, leading_foralls(it.kind))]),
                Declaration::Family(family) => {
                    counts
                        .insert(family.name, leading_kinds(family.parameters, Some(family.result)));
                    counts.extend(family.closed.into_iter().flatten().map(of_axiom));
                }
                Declaration::Axiom(axiom) => counts.extend([of_axiom(axiom)]),
                _ => {}
            }
        }
        KindArguments(counts)
    }

    /// Those of the checked Core, if there is any.
    pub(crate) fn of_report(report: &crate::Report<'_>) -> KindArguments {
        KindArguments::of(report.checked.as_ref().map_or(&[], |it| &it.program().declarations))
    }

    pub(crate) fn of_name(&self, name: Name) -> usize {
        self.0.get(&name).copied().unwrap_or(0)
    }

    /// A printer that leaves them out.
    pub(crate) fn printer<'a, 'k>(&'k self, arena: Arena<'a>) -> PlainPrinter<'a, 'k> {
        Printer::new(arena).hiding(Box::new(|name| self.of_name(name)))
    }
}

pub(crate) type PlainPrinter<'a, 'k> = Printer<'a, Box<dyn Fn(Name) -> usize + 'k>>;

fn leading_foralls<'a>(kind: Kind<'a>) -> usize {
    let body = |kind: &Kind<'a>| match kind.shape() {
        TypeShape::Forall(_, body) => Some(body),
        _ => None,
    };
    std::iter::successors(body(&kind), body).count()
}

/// How many of the first parameters occur in the kinds of the others, or in `result`.
fn leading_kinds<'a>(parameters: &[TyVar<'a>], result: Option<Kind<'a>>) -> usize {
    let mut parts = FxHashSet::default();
    let kinds = parameters.iter().map(|parameter| parameter.kind).chain(result);
    kinds.for_each(|kind| collect_open_parts(kind, &mut parts));
    let mentioned: FxHashSet<_> = parts.into_iter().map(Type::shape).collect();
    parameters.iter().take_while(|&&it| mentioned.contains(&TypeShape::Var(it))).count()
}

fn collect_open_parts<'a>(ty: Type<'a>, parts: &mut FxHashSet<Type<'a>>) {
    if ty.has_variable() && parts.insert(ty) {
        deeper(|| ty.parts().for_each(|part| collect_open_parts(part, parts)));
    }
}

/// `1 axiom`, `2 axioms`. A count that has saturated is a lower bound.
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        u64::MAX => format!("over 10^19 {noun}s"),
        count => format!("{count} {noun}s"),
    }
}
