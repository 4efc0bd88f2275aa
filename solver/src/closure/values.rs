//! Chooses a flexible variable's value from its class.
//!
//! A value need not be a member as it is written. If `?x ~ [F ?x]` and `F ?x ~ Int`, no member will
//! do, but `[Int]` can be put together from the classes of one's parts. The same goes for a rigid
//! variable that would escape its scope.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Rigidity, TyVar, Type, TypeShape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Graph, Head, NodeId};
use crate::Context;

/// How good a value a member makes, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A type with no family that the variable was equated with directly. Its evidence is free.
    Partner,
    Constructed,
    Rigid,
    Family,
    Unknown,
}

/// The values chosen so far, which the other variables of a class share.
#[derive(Default)]
pub(super) struct Values<'a> {
    by_class: FxHashMap<NodeId, Type<'a>>,
    pub(super) work: u64,
}

impl<'a> Values<'a> {
    /// A type that `var` equals in the graph, and may be bound to.
    pub(super) fn find(
        &mut self,
        context: &mut Context<'a>,
        graph: &Graph<'a>,
        var: TyVar<'a>,
    ) -> Option<Type<'a>> {
        self.work += 1;
        let node = graph.node_of(context.arena().var(var))?;
        if graph.is_alone(node) || !context.is_touchable(var) {
            return None;
        }
        let root = graph.root(node);
        let shared = self.by_class.get(&root).copied().filter(|&it| admits(context, var, it));
        let value = shared.or_else(|| {
            let mut search = Search { context, graph, var, types: FxHashMap::default(), work: 0 };
            let value = search.value_for(node);
            self.work += search.work;
            value
        })?;
        self.by_class.insert(root, value);
        Some(value)
    }
}

fn admits<'a>(context: &mut Context<'a>, var: TyVar<'a>, value: Type<'a>) -> bool {
    let value = context.resolve(value);
    context.admit(var, value).is_ok()
}

struct Search<'s, 'a> {
    context: &'s mut Context<'a>,
    graph: &'s Graph<'a>,
    var: TyVar<'a>,
    /// A type for each class that was visited, or `None` if it has none so far.
    types: FxHashMap<NodeId, Option<Type<'a>>>,
    work: u64,
}

impl<'a> Search<'_, 'a> {
    /// A class may fail only because it needs one that is still being visited. So the search is
    /// repeated for as long as it finds a type for some class.
    fn value_for(&mut self, node: NodeId) -> Option<Type<'a>> {
        loop {
            let found = self.types.len();
            if let Some(value) = self.type_of_class(node) {
                return Some(value);
            }
            self.types.retain(|_, ty| ty.is_some());
            if self.types.len() == found {
                return None;
            }
        }
    }

    fn type_of_class(&mut self, node: NodeId) -> Option<Type<'a>> {
        let (ty, root) = (self.graph[node].ty, self.graph.root(node));
        if !(ty.has_variable() || ty.has_family() || ty.has_forall()) {
            return Some(ty);
        }
        if let Some(&known) = self.types.get(&root) {
            return known;
        }
        self.types.insert(root, None);
        let found = deeper(|| {
            let as_written = if ty.has_family() { None } else { self.type_of_member(node) };
            as_written
                .or_else(|| self.ranked(node).into_iter().find_map(|it| self.type_of_member(it)))
        });
        self.types.insert(root, found);
        found
    }

    fn type_of_member(&mut self, member: NodeId) -> Option<Type<'a>> {
        let ty = self.graph[member].ty;
        self.work += 2;
        // Its operand is a member too.
        if self.graph.uncast(member).is_some() {
            return None;
        }
        if !matches!(self.graph[member].head, Head::Application | Head::Family(_)) {
            return admits(self.context, self.var, ty).then_some(ty);
        }
        let children = self.graph.children(member).map(|child| self.type_of_class(child));
        let mut parts: SmallVec<[_; 4]> = children.collect::<Option<_>>()?;
        parts.iter_mut().for_each(|part| *part = self.context.resolve(*part));
        Some(self.context.theory().with_parts(ty, &mut parts))
    }

    /// The other members of a class, best first. Ties go to the node that was made first.
    fn ranked(&mut self, node: NodeId) -> Vec<NodeId> {
        let graph = self.graph;
        let partners = graph.edges_at(node).map(|edge| graph[edge].opposite(node));
        let plain =
            partners.filter(|&it| !graph[it].ty.has_family() && self.rank(it) != Rank::Unknown);
        let mut members: Vec<_> = plain.map(|it| (Rank::Partner, it)).collect();
        members.extend(graph.members(node).map(|it| (self.rank(it), it)));
        members.sort_unstable_by_key(|&(rank, it)| {
            (rank, graph[it].kind != graph[node].kind, graph[it].ty.has_family(), it)
        });
        self.work += members.len() as u64;
        members.into_iter().map(|(_, member)| member).collect()
    }

    fn rank(&self, member: NodeId) -> Rank {
        match self.graph[member].ty.shape() {
            TypeShape::Var(var) if var.rigidity == Rigidity::Rigid => Rank::Rigid,
            TypeShape::Var(_) => Rank::Unknown,
            TypeShape::Family(..) => Rank::Family,
            _ => Rank::Constructed,
        }
    }
}
