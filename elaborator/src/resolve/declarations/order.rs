//! Orders the declarations of types by what they mention, and refuses the cycles that mean nothing.

use coax_core_ir::{Name, Span, Table};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Diagnostic;
use crate::resolve::components::Components;
use crate::resolve::names::{ItemId, Namespace, Origin};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    ClassBody, DataBody, DataInstance, Derived, Header, Method, TypeDeclaration,
};

#[derive(Default)]
pub(crate) struct TypeGraph<'a> {
    nodes: Vec<Node<'a>>,
    /// What the declaration being resolved has mentioned so far. Values have no such list.
    mentions: Option<Mentions>,
    pub(super) is_in_header: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct NodeId(usize);

/// Declarations that mention each other.
type Group<'a> = &'a [TypeDeclaration<'a>];

#[derive(Clone, Copy)]
struct Node<'a> {
    origin: Origin,
    /// An instance of a family has none: nothing can mention it.
    item: Option<ItemId>,
    /// One, or a class with its associated families.
    declarations: &'a [TypeDeclaration<'a>],
    mentions: &'a [Mention],
}

type Mentions = SmallVec<[Mention; 8]>;

#[derive(Clone, Copy)]
struct Mention {
    span: Span,
    item: ItemId,
    namespace: Namespace,
    name: Name,
    /// Whether it is in a kind that the header or the standalone signature gives.
    is_in_header: bool,
}

impl<'a> Resolver<'a> {
    /// Starts to note the types that are mentioned.
    pub(super) fn begin_type_node(&mut self) {
        self.type_graph.mentions = Some(Mentions::new());
    }

    /// Adds declarations, which depend on the types that have been mentioned since they began.
    pub(super) fn end_type_node(
        &mut self,
        item: Option<ItemId>,
        declarations: &[TypeDeclaration<'a>],
    ) -> NodeId {
        let mentions = self.arena.slice(&self.type_graph.mentions.take().unwrap_or_default());
        let declarations = self.arena.slice(declarations);
        self.type_graph.nodes.push(Node { origin: self.origin, item, declarations, mentions });
        NodeId(self.type_graph.nodes.len() - 1)
    }

    pub(crate) fn is_in_type_node(&self) -> bool {
        self.type_graph.mentions.is_some()
    }

    /// Adds the one declaration that `resolve` gives.
    pub(super) fn type_node(
        &mut self,
        item: Option<ItemId>,
        resolve: impl FnOnce(&mut Self) -> TypeDeclaration<'a>,
    ) {
        self.begin_type_node();
        let declaration = resolve(self);
        self.end_type_node(item, &[declaration]);
    }

    /// Resolves values inside a type's declaration. The type does not depend on what they mention.
    pub(super) fn apart_from_type_node<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let mentions = self.type_graph.mentions.take();
        let result = resolve(self);
        self.type_graph.mentions = mentions;
        result
    }

    pub(crate) fn note_type_mention(&mut self, namespace: Namespace, core: Name, span: Span) {
        let is_in_header = self.type_graph.is_in_header;
        if let Some(mentions) = &mut self.type_graph.mentions
            && let Some(entity) = self.globals.behind(namespace, core)
        {
            let (item, name) = (entity.item, entity.name);
            mentions.push(Mention { span, item, namespace, name, is_in_header });
        }
    }

    /// Adds a derived instance to a data type or data instance.
    pub(crate) fn add_derived(&mut self, node: NodeId, derived: Derived<'a>) {
        let arena = self.arena;
        let extend = |body: &DataBody<'a>| DataBody {
            derived: arena.slice(&[body.derived, &[derived]].concat()),
            ..*body
        };
        let declarations = &mut self.type_graph.nodes[node.0].declarations;
        *declarations = arena.slice(&[match declarations[0] {
            TypeDeclaration::Data(header, body) => {
                TypeDeclaration::Data(header, arena.alloc(extend(body)))
            }
            TypeDeclaration::DataInstance(instance) => {
                let body = extend(&instance.body);
                TypeDeclaration::DataInstance(arena.alloc(DataInstance { body, ..*instance }))
            }
            _ => unreachable!("only data has a `deriving` clause"),
        }]);
    }

    /// Adds what `resolve` gives to the methods of a class, which then depends on what they mention.
    pub(super) fn extend_class(
        &mut self,
        node: NodeId,
        resolve: impl FnOnce(&mut Self, &Header<'a>) -> Vec<Method<'a>>,
    ) {
        let [TypeDeclaration::Class(header, body), families @ ..] =
            self.type_graph.nodes[node.0].declarations
        else {
            unreachable!("only a class has methods")
        };
        self.begin_type_node();
        let methods = self.arena.slice(&[body.methods, &resolve(self, header)].concat());
        let class =
            TypeDeclaration::Class(header, self.arena.alloc(ClassBody { methods, ..**body }));
        let node = &mut self.type_graph.nodes[node.0];
        let more = self.type_graph.mentions.take().unwrap_or_default();
        node.mentions = self.arena.slice(&[node.mentions, &more].concat());
        node.declarations = self.arena.slice(&[&[class], families].concat());
    }

    /// Takes out the declarations of the library, and then those of each of the user's modules.
    pub(crate) fn type_groups_by_module(&mut self, count: usize) -> Vec<Vec<Group<'a>>> {
        let mut by_module = vec![(Vec::new(), Vec::new()); count];
        for node in std::mem::take(&mut self.type_graph.nodes) {
            let (types, instances) = &mut by_module[node.origin.position()];
            if node.item.is_some() { types.push(node) } else { instances.push(node) }
        }
        by_module.iter().map(|(types, instances)| self.type_groups(types, instances)).collect()
    }

    /// The groups, each after those that it mentions.
    fn type_groups(&mut self, types: &[Node<'a>], instances: &[Node<'a>]) -> Vec<Group<'a>> {
        let graph = Graph::new(types);
        let groups = Components::new(types.len(), graph.edges());
        let synonyms = self.synonym_order(&graph);
        for (position, node) in types.iter().enumerate() {
            self.check_promotions(node, &graph, |target| groups.of(target) == groups.of(position));
        }

        // Each has the position of the last group that it needs, and comes right after that.
        let mut ordered = Vec::with_capacity(types.len() + instances.len());
        for (position, group) in groups.iter().enumerate() {
            let declarations = match *group {
                [only] => types[only].declarations,
                _ => {
                    let mut members = group.to_vec();
                    members.sort_by_key(|&member| synonyms.of(member));
                    let members = members.iter().flat_map(|&member| types[member].declarations);
                    self.arena.slice(&members.copied().collect::<Vec<_>>())
                }
            };
            ordered.push((Some(position), declarations));
        }
        let mut last_of_class = FxHashMap::default();
        for instance in instances {
            let mut position = graph.targets(instance).map(|target| groups.of(target)).max();
            // The equations of an associated type are numbered in the order of the text.
            if let [TypeDeclaration::AssociatedTypes(head, _)] = instance.declarations {
                let last = last_of_class.entry(head.class).or_insert(position);
                position = position.max(*last);
                *last = position;
            }
            ordered.push((position, instance.declarations));
        }
        ordered.sort_by_key(|&(position, _)| position);
        ordered.into_iter().map(|(_, group)| group).collect()
    }

    /// An order that has each synonym after those that it mentions. Reports the ones in a cycle.
    fn synonym_order(&mut self, graph: &Graph<'_, 'a>) -> Components {
        let declaration = |node: usize| graph.types[node].declarations[0];
        let is_synonym = |node| matches!(declaration(node), TypeDeclaration::Synonym(..));
        let edges = || graph.edges().filter(|&(from, to)| is_synonym(from) && is_synonym(to));
        let order = Components::new(graph.types.len(), edges());
        for (from, _) in edges().filter(|&(from, to)| order.of(from) == order.of(to)) {
            if let TypeDeclaration::Synonym(header, _) = declaration(from) {
                let name = self.arena.text(header.name);
                let message = format!("the synonym `{name}` is defined in terms of itself");
                let error = Diagnostic::new(codes::SYNONYM_CYCLE, header.span, message);
                self.errors.push(error.note("a `newtype` may be recursive"));
            }
        }
        order
    }

    /// A header's kinds, and the type of a promoted constructor, must be known before their use.
    fn check_promotions(
        &mut self,
        node: &Node<'a>,
        graph: &Graph<'_, 'a>,
        is_in_group: impl Fn(usize) -> bool,
    ) {
        for mention in node.mentions {
            let role = match (mention.namespace, mention.is_in_header) {
                (Namespace::Type, false) => continue,
                (Namespace::Type, true) => "in a kind",
                (Namespace::Value, _) => "as a type",
            };
            if graph.positions.get(mention.item.index()).is_some_and(&is_in_group) {
                let name = self.arena.text(mention.name);
                let message = format!("`{name}` cannot be used {role} in its own recursive group");
                self.error(codes::USED_TOO_EARLY, mention.span, message);
            }
        }
    }
}

/// The declarations that can be mentioned, by position.
struct Graph<'n, 'a> {
    types: &'n [Node<'a>],
    /// By item.
    positions: Table<usize>,
}

impl<'n, 'a> Graph<'n, 'a> {
    fn new(types: &'n [Node<'a>]) -> Graph<'n, 'a> {
        let items = types.iter().filter_map(|node| node.item);
        let mut positions = Table::default();
        items.enumerate().for_each(|(position, item)| positions.set(item.index(), position));
        Graph { types, positions }
    }

    fn targets(&self, node: &Node<'a>) -> impl Iterator<Item = usize> {
        node.mentions.iter().filter_map(|mention| self.positions.get(mention.item.index()))
    }

    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let nodes = self.types.iter().enumerate();
        nodes.flat_map(|(from, node)| self.targets(node).map(move |to| (from, to)))
    }
}
