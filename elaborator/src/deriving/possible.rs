//! Leaves out the constructors of a GADT that the head of a standalone instance rules out.
//!
//! `deriving instance Show (HList '[])` has no clause for `Cons`, whose fields it could not show.

use rustc_hash::{FxHashMap, FxHashSet};

use super::DataType;
use super::standalone::Head;
use crate::resolve::Resolver;
use crate::resolve::names::{Namespace, Sort};
use crate::resolve::types::without_kinds;
use crate::resolved::{Constructor, Type, TypeShape};
use crate::syntax::ast;

impl<'a> Resolver<'a> {
    /// `data`, with only the constructors that may build a value of the type `head`.
    pub(super) fn with_possible_constructors(
        &self,
        data: DataType<'a>,
        head: &'a Type<'a>,
    ) -> DataType<'a> {
        let both = data.constructors.iter().zip(data.written.constructors);
        let (resolved, written): (Vec<_>, Vec<_>) = both
            .filter(|(it, _)| self.may_build(it, data, head))
            .map(|(it, ast)| (*it, *ast))
            .unzip();
        let written = ast::DataBody { constructors: self.arena.slice(&written), ..*data.written };
        DataType {
            constructors: self.arena.slice(&resolved),
            written: self.arena.alloc(written),
            ..data
        }
    }

    /// Whether the result and the equalities of a constructor could hold together at `head`.
    fn may_build(
        &self,
        constructor: &Constructor<'a>,
        data: DataType<'a>,
        head: &'a Type<'a>,
    ) -> bool {
        let arguments = |ty| self.derivable.shape(ty).into_iter().flat_map(|it| it.1).rev();
        let patterns: Vec<_> = match constructor.result {
            Some(result) => arguments(result).collect(),
            None => without_kinds(data.arguments).collect(),
        };
        let equations = constructor.context.iter().filter_map(Type::as_equation);
        let mut pending: Vec<_> = equations.map(|(_, left, right)| (left, right)).collect();
        pending.extend(patterns.into_iter().zip(arguments(head)));

        // A synonym's parameter is not among these: it stands for another type at each use.
        let own = constructor.variables.iter().chain(data.variables);
        let mut values: FxHashMap<_, _> = own.map(|it| (it.var.id, None)).collect();
        let mut seen = FxHashSet::default();
        while let Some((one, other)) = pending.pop() {
            if !seen.insert((std::ptr::from_ref(one), std::ptr::from_ref(other))) {
                continue;
            }
            match (one.shape, other.shape) {
                (TypeShape::Kinded(inner, _), _) => pending.push((inner, other)),
                (TypeShape::Var(var), _) if let Some(value) = values.get_mut(&var.id) => {
                    pending.push((value.get_or_insert(other), other));
                }
                (_, TypeShape::Var(_) | TypeShape::Kinded(..)) => pending.push((other, one)),
                (TypeShape::Literal(one), TypeShape::Literal(other)) => {
                    if self.arena.type_literal(one) != self.arena.type_literal(other) {
                        return false;
                    }
                }
                _ => match [one, other]
                    .map(|ty| self.derivable.shape(ty).filter(|it| self.is_rigid(it.0)))
                {
                    [Some(one), Some(other)] if one.0 != other.0 => return false,
                    [Some(one), Some(other)] => pending.extend(one.1.into_iter().zip(other.1)),
                    _ => {}
                },
            }
        }
        true
    }

    /// Whether nothing that it starts can equal a type with another head, as a family's can.
    fn is_rigid(&self, head: Head) -> bool {
        let Head::Type(name) = head else { return true };
        let sort = self.globals.behind(Namespace::Type, name).map(|entity| entity.sort);
        !matches!(sort, Some(Sort::Family(_) | Sort::Synonym))
            && self.arena.built_in_family(name).is_none()
    }
}
