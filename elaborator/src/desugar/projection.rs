//! The parts of a pattern binding: `x = case whole of pattern -> x` for each variable.
//!
//! That takes the pattern's size for each variable. So a pattern with very many is matched only
//! once, into a balanced tree of pairs, and each variable is a path in that tree.

use coax_core_ir::Name;
use coax_core_ir::limits::deeper;
use rustc_hash::FxHashMap;

use super::Builder;
use crate::resolve::names::Namespace;
use crate::resolve::{Resolver, codes};
use crate::resolved::{Expr, ExprShape, Local, Pattern, PatternShape, Variable};
use crate::syntax::ast::{self, Identifier};

/// The most variables that each get a copy of the pattern.
const MOST_COPIES: usize = 64;

/// A pattern binding's pattern, and the variable that holds its value.
pub(crate) struct Projections<'a> {
    whole: Variable,
    pattern: Pattern<'a>,
    /// The pattern's own variables, which only the projections see.
    variables: Vec<Local>,
    positions: FxHashMap<Name, usize>,
}

impl Projections<'_> {
    fn is_tree(&self) -> bool {
        self.variables.len() > MOST_COPIES
    }
}

impl<'a> Resolver<'a> {
    /// The value of `whole`, and the way to get the variables from it.
    pub(crate) fn pattern_binding(
        &mut self,
        written: &ast::Clause<'a>,
        whole: Variable,
    ) -> (Expr<'a>, Projections<'a>) {
        let (pattern, bound) = self.scoped(|this| {
            let start = this.locals.mark();
            (
                this.pattern(&written.patterns[0], start),
                this.locals.since(start).collect::<Vec<_>>(),
            )
        });
        if bound.iter().any(|&(namespace, _)| namespace == Namespace::Type) {
            self.error(
                codes::MISPLACED,
                pattern.span,
                "a pattern binding cannot bind type variables",
            );
        }
        let variables: Vec<_> = bound.into_iter().map(|(_, local)| local).collect();
        let positions = variables.iter().map(|local| local.name).zip(0..).collect();
        let projections = Projections { whole, pattern, variables, positions };
        let (at, mut value) = (self.at(pattern.span), self.right_hand_side(written));
        if projections.is_tree() {
            let tree = tree(at, self.library_value("(,)"), &projections.variables);
            value = at.case(value, &[at.clause(&[pattern], tree)]);
        }
        (value, projections)
    }

    /// The value of one variable, or for none a `()` that only matches the pattern.
    pub(crate) fn projection(
        &mut self,
        of: &Projections<'a>,
        name: Option<Identifier>,
    ) -> Expr<'a> {
        let at = self.at(of.pattern.span);
        let position = name.and_then(|name| of.positions.get(&name.name).copied());
        let target = position.map(|position| of.variables[position]);
        let body = match target {
            Some(target) => at.local(target),
            None => self.library_constructor(at.span, "()"),
        };
        let pattern = if of.is_tree() {
            path(at, self.library_value("(,)"), &of.variables, position.unwrap_or(0))
        } else {
            self.pruned(&of.pattern, target).unwrap_or(of.pattern)
        };
        at.case(at.expr(ExprShape::Variable(of.whole)), &[at.clause(&[pattern], body)])
    }

    /// The pattern without its other variables, or `None` if a view may need them.
    fn pruned(&self, pattern: &Pattern<'a>, target: Option<Local>) -> Option<Pattern<'a>> {
        let is_target = |local: Local| target.is_some_and(|target| target.id == local.id);
        let prune = |inner| deeper(|| self.pruned(inner, target));
        let boxed = |inner| prune(inner).map(|inner| self.arena.alloc(inner));
        let shape = match pattern.shape {
            PatternShape::View(..) => return None,
            PatternShape::Variable(local) if !is_target(local) => PatternShape::Wildcard,
            PatternShape::As(local, inner) if !is_target(local) => prune(inner)?.shape,
            PatternShape::As(local, inner) => PatternShape::As(local, boxed(inner)?),
            PatternShape::Lazy(inner) => PatternShape::Lazy(boxed(inner)?),
            PatternShape::Bang(inner) => PatternShape::Bang(boxed(inner)?),
            PatternShape::Annotated(inner, ty) => PatternShape::Annotated(boxed(inner)?, ty),
            PatternShape::Constructor(name, fields) => {
                let fields =
                    fields.iter().map(|(position, field)| Some((*position, prune(field)?)));
                let mut fields = fields.collect::<Option<Vec<_>>>()?;
                fields.retain(|(_, field)| !matches!(field.shape, PatternShape::Wildcard));
                PatternShape::Constructor(name, self.arena.slice(&fields))
            }
            shape => shape,
        };
        Some(Pattern { span: pattern.span, shape })
    }
}

fn tree<'a>(at: Builder<'a>, pair: Name, leaves: &[Local]) -> Expr<'a> {
    match leaves.split_at(leaves.len() / 2) {
        ([], only) => at.local(only[0]),
        (left, right) => {
            at.apply(at.constructor(pair), &[tree(at, pair, left), tree(at, pair, right)])
        }
    }
}

/// The pattern that binds one leaf of the [`tree`].
fn path<'a>(at: Builder<'a>, pair: Name, leaves: &[Local], position: usize) -> Pattern<'a> {
    match leaves.split_at(leaves.len() / 2) {
        ([], only) => at.bind(only[0]),
        (left, _) if position < left.len() => at.matching(pair, &[path(at, pair, left, position)]),
        (left, right) => {
            at.matching(pair, &[at.wildcard(), path(at, pair, right, position - left.len())])
        }
    }
}
