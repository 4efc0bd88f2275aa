//! The goals of a goal file.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Arena, Name, Span};
use rustc_hash::FxHashSet;

use super::Resolver;
use super::types::Binds;
use crate::resolved::{Entailment, Goal, LabelledEquation, Wanted};
use crate::syntax::{Extensions, ast};

/// The goal file that declares `families` over `Type`, and then has one goal.
pub(super) fn lone_goal_file<'a>(
    arena: Arena<'a>,
    goal: ast::Goal<'a>,
    families: &[(String, usize)],
    extensions: Extensions,
) -> ast::Module<'a> {
    let span = Span::NONE;
    let identifier = |text: &str| ast::Identifier { span, name: arena.name(text) };
    let star = Some(arena.alloc(ast::Type { span, shape: ast::TypeShape::Star }));
    let declarations = families.iter().map(|(name, arity)| {
        let parameter = |index| ast::TypeBinder {
            name: identifier(&format!("a{}", index + 1)),
            kind: star,
            visibility: ast::Visibility::Required,
        };
        let parameters = arena.collect((0..*arity).map(parameter));
        let header = ast::Header { name: identifier(name), parameters, result: star };
        ast::Declaration::Family(arena.alloc(ast::Family {
            span,
            header,
            sort: ast::FamilySort::Open,
            result_name: None,
            injectivity: None,
        }))
    });
    ast::Module {
        extensions,
        name: None,
        exports: None,
        imports: &[],
        declarations: arena.collect(declarations),
        goals: arena.slice(&[goal]),
    }
}

/// Makes up labels for the givens of one goal that have none.
#[derive(Default)]
struct Labels {
    written: FxHashSet<Name>,
    made: usize,
}

impl Labels {
    fn new(goal: &ast::Entailment<'_>) -> Labels {
        let mut labels = Labels::default();
        let mut remaining = vec![goal];
        while let Some(entailment) = remaining.pop() {
            entailment.givens.iter().for_each(|given| labels.reserve(given));
            for wanted in entailment.wanteds {
                match wanted {
                    ast::Wanted::Equal(equation) => labels.reserve(equation),
                    ast::Wanted::Nested(nested) => remaining.push(nested),
                }
            }
        }
        labels
    }

    fn reserve(&mut self, equation: &ast::LabelledEquation<'_>) {
        self.written.extend(equation.label.map(|label| label.name));
    }

    fn make(&mut self, arena: Arena<'_>) -> Name {
        loop {
            self.made += 1;
            let label = arena.name(&format!("g{}", self.made));
            if !self.written.contains(&label) {
                return label;
            }
        }
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn goals(&mut self, written: &[ast::Goal<'a>]) -> Vec<Goal<'a>> {
        self.check_distinct("the goal", written.iter().filter_map(|goal| goal.name));
        written.iter().map(|goal| self.goal(goal)).collect()
    }

    fn goal(&mut self, written: &ast::Goal<'a>) -> Goal<'a> {
        let mut labels = Labels::new(&written.entailment);
        let (implicit, mut entailment) = self
            .quantify(Binds::Variables, |this| this.entailment(&written.entailment, &mut labels));
        entailment.variables = self.arena.slice(&[implicit, entailment.variables].concat());
        Goal {
            span: written.span,
            name: written.name.map_or_else(|| self.arena.name("goal"), |name| name.name),
            flexible: self.take_flexible_variables(),
            entailment,
        }
    }

    fn entailment(&mut self, written: &ast::Entailment<'a>, labels: &mut Labels) -> Entailment<'a> {
        self.check_distinct("the label", written.givens.iter().filter_map(|given| given.label));
        let variables = self.type_binders(written.variables);
        let givens = self.each(written.givens, |this, given| {
            let mut given = this.labelled_equation(given);
            given.label.get_or_insert_with(|| labels.make(this.arena));
            given
        });
        let wanteds = self.each(written.wanteds, |this, wanted| match wanted {
            ast::Wanted::Equal(equation) => Wanted::Equal(this.labelled_equation(equation)),
            ast::Wanted::Nested(nested) => {
                deeper(|| Wanted::Nested(this.scoped(|this| this.entailment(nested, labels))))
            }
        });
        Entailment { variables, givens, wanteds }
    }

    fn labelled_equation(&mut self, written: &ast::LabelledEquation<'a>) -> LabelledEquation<'a> {
        LabelledEquation {
            span: written.span,
            label: written.label.map(|label| label.name),
            equality: written.equality,
            left: self.boxed_type(&written.left),
            right: self.boxed_type(&written.right),
        }
    }
}
