//! Writes a problem as a goal file that declares everything it mentions.
//!
//! Reading the file must give the same Core up to names. So a kind is written wherever inference
//! could find another, and nowhere else.

mod built_in;
mod declarations;
mod names;
mod types;

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Declaration, Kind, Name, Rigidity, TyVar, Type, Unique};
use coax_solver::Theory;
use coax_solver::types::quantify;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Problem;
use crate::{Entailment, Goal, Wanted};
use names::Spellings;
use types::{Level, Sharing};

/// A longer goal is broken into lines.
const LONGEST_LINE: usize = 100;

/// Nested implications are indented no further than this, which keeps the text linear.
const DEEPEST_INDENT: usize = 20;

struct Writer<'a> {
    arena: Arena<'a>,
    theory: Theory<'a>,
    text: String,
    /// The kind of each declared constructor and family. A `forall` there takes a kind argument.
    kinds: FxHashMap<Name, Kind<'a>>,
    type_names: Spellings<Name>,
    has_polymorphic_kinds: bool,
    /// Whether the problem speaks of `Coercible`.
    has_roles: bool,
    /// The constructors that are taken from the library.
    predefined: FxHashSet<Name>,
    place: Place,
    /// The variables of the goal or declaration at hand.
    variables: Spellings<Unique>,
    sharing: Sharing<'a>,
}

/// What is being written.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// There, a variable that says nothing of its kind may get a polymorphic one.
    Declaration,
    Goal,
}

impl<'a> Problem<'a> {
    /// The problem as a goal file.
    pub(crate) fn to_text(&self, arena: Arena<'a>) -> String {
        let mut writer = Writer::new(arena, self);
        writer.reserve_built_ins(self);
        writer.declarations(self);
        let (mut goals, mut names) = (String::new(), Spellings::<()>::default());
        for goal in &self.goals {
            let name = names.fresh(names::goal_name(arena.text(goal.name)));
            goals += &writer.aside(|writer| writer.goal(&name, goal));
        }
        writer.synonyms();
        let gap = if writer.text.is_empty() || self.goals.len() < 2 { "" } else { "\n" };
        writer.text + gap + &goals
    }
}

impl<'a> Writer<'a> {
    fn new(arena: Arena<'a>, problem: &Problem<'a>) -> Writer<'a> {
        let kinds = problem.types.iter().filter_map(|declaration| match *declaration {
            Declaration::Type(constructor) => Some((constructor.name, constructor.kind)),
            Declaration::Family(family) => {
                Some((family.name, function_kind(arena, family.parameters, family.result)))
            }
            _ => None,
        });
        let mut type_names = Spellings::default();
        for name in [Name::TYPE, Name::INT, Name::INTEGER, Name::CHAR] {
            type_names.spell(name, || arena.text(name).to_owned());
        }
        let kinds: FxHashMap<_, _> = kinds.collect();
        Writer {
            arena,
            theory: Theory::new(arena, &problem.theory(arena)),
            text: String::new(),
            has_polymorphic_kinds: kinds.values().any(|kind| kind.has_forall()),
            kinds,
            type_names,
            has_roles: false,
            predefined: FxHashSet::default(),
            place: Place::Declaration,
            variables: Spellings::default(),
            sharing: Sharing::default(),
        }
    }

    /// Starts on something that has variables of its own.
    fn begin(&mut self, place: Place) {
        (self.place, self.variables) = (place, Spellings::default());
    }

    /// What `write` writes, which is kept out of the text so far.
    fn aside(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let before = std::mem::take(&mut self.text);
        write(self);
        std::mem::replace(&mut self.text, before)
    }

    fn goal(&mut self, name: &str, goal: &Goal<'a>) {
        self.begin(Place::Goal);
        let lines = self.aside(|writer| writer.entailment(&goal.entailment, 0));
        let line = lines.lines().map(str::trim_start).collect::<Vec<_>>().join(" ");
        self.text += &match name.len() + line.len() < LONGEST_LINE {
            true => format!("prove {name}: {line}\n"),
            false => format!("prove {name}:\n  {lines}\n"),
        };
    }

    /// The variables of a whole goal need no binder, unless their kinds are polymorphic.
    fn entailment(&mut self, entailment: &Entailment<'a>, depth: usize) {
        let indent = format!("\n{}", " ".repeat(2 + 5 * depth.min(DEEPEST_INDENT)));
        let is_bound = |var: &TyVar<'a>| {
            var.rigidity == Rigidity::Rigid && (depth > 0 || var.kind.has_forall())
        };
        self.binders(&entailment.variables.iter().copied().filter(is_bound).collect::<Vec<_>>());
        for (position, given) in entailment.givens.iter().enumerate() {
            if position > 0 {
                self.text += &format!(",{indent}");
            }
            self.equation(given.equation, Level::Arrow);
        }
        if !entailment.givens.is_empty() {
            self.text += &indent;
        }
        self.text += "|- ";
        for (position, wanted) in entailment.wanteds.iter().enumerate() {
            if position > 0 {
                self.text += &format!(",{indent}   ");
            }
            match wanted {
                Wanted::Equal(equation, _) => self.equation(*equation, Level::Arrow),
                Wanted::Nested(nested) => {
                    self.text += "{ ";
                    deeper(|| self.entailment(nested, depth + 1));
                    self.text += " }";
                }
                _ => {}
            }
        }
        // The syntax asks for a wanted, even where only the givens matter.
        if entailment.wanteds.is_empty() {
            self.text += "Int ~ Int";
        }
    }
}

/// The kind of something that takes these parameters. One that a later kind mentions is bound by
/// a `forall`.
fn function_kind<'a>(arena: Arena<'a>, parameters: &[TyVar<'a>], result: Kind<'a>) -> Kind<'a> {
    parameters.iter().rfold(result, |rest, &var| match mentions(rest, arena.var(var)) {
        true => quantify(arena, &[var], rest),
        false => arena.function(var.kind, rest),
    })
}

fn mentions<'a>(ty: Type<'a>, variable: Type<'a>) -> bool {
    ty.has_variable() && super::parts([ty]).contains(&variable)
}
