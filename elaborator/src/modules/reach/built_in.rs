//! The types that the library cannot declare: Core's own, lists and tuples.

use coax_core_ir::{DataFlavor, Name, Operation, Span, Strictness};

use crate::modules::library::ModuleId;
use crate::resolve::Resolver;
use crate::resolve::names::{Namespace, Origin, Sort, Source};
use crate::syntax::ast::{
    Associativity, Constructor, Data, DataBody, Declaration, Field, Fixity, Header, Identifier,
    Notation, Type, TypeBinder, TypeShape, ValueDeclaration, ValueShape, Visibility,
};

const BUILT_IN: Origin = Origin::Library(ModuleId::INTERNAL);

/// The widest tuple, as in GHC.
const MOST_COMPONENTS: usize = 62;

/// `()`, `(,)`, `(,,)`…
pub(super) fn tuple_name(width: usize) -> String {
    ['('].into_iter().chain((1..width).map(|_| ',')).chain([')']).collect()
}

/// The library knows a built-in family by a name such as `PrimAdd`, and exports a synonym for it.
fn operation_named(name: &str) -> Option<Operation> {
    let name = name.strip_prefix("Prim")?;
    Operation::ALL.iter().copied().find(|operation| format!("{operation:?}") == name)
}

impl<'a> Resolver<'a> {
    /// The Core name of a tuple type, which is also that of its constructor.
    pub(crate) fn tuple(&mut self, namespace: Namespace, span: Span, width: usize) -> Name {
        if width > MOST_COMPONENTS {
            let message = format!("a tuple has at most {MOST_COMPONENTS} components");
            self.error(crate::syntax::codes::MALFORMED, span, message);
        }
        self.mention_library(namespace, &tuple_name(width.min(MOST_COMPONENTS)))
    }

    /// Declares what `name` means, if it is built in.
    pub(super) fn declare_built_in(&mut self, name: &str) {
        let core = match name {
            "Type" => Name::TYPE,
            "Int" => Name::INT,
            "Integer" => Name::INTEGER,
            "Char" => Name::CHAR,
            "Text" => Name::TEXT,
            "Natural" => Name::NATURAL,
            "Symbol" => Name::SYMBOL,
            "~~" => self.arena.name(name),
            _ if let Some(operation) = operation_named(name) => operation.name(),
            "[]" => return self.declare_list(),
            ":" => return self.load_library_name(ModuleId::INTERNAL, self.arena.name("[]")),
            "()" => return self.declare_tuple(name, 0),
            _ if name.starts_with("(,") => return self.declare_tuple(name, name.len() - 1),
            _ => return,
        };
        let name = self.identifier(name);
        self.declare_alone(BUILT_IN, Source::Elsewhere, name, Sort::BuiltIn(core));
    }

    /// `data [] a = [] | a : [a]` and `infixr 5 :`
    fn declare_list(&mut self) {
        let parameter = self.identifier("a");
        let element = TypeShape::Variable(parameter.name);
        let list = TypeShape::List(self.arena.alloc(Type { span: Span::NONE, shape: element }));
        let constructors =
            [self.plain_constructor("[]", &[]), self.plain_constructor(":", &[element, list])];
        self.declare_data("[]", &[parameter], &constructors);
        let fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
        let shape = ValueShape::Fixity(fixity, self.arena.slice(&[self.identifier(":")]));
        self.declare(BUILT_IN, &Declaration::Value(ValueDeclaration { span: Span::NONE, shape }));
    }

    /// `data (,) a b = (,) a b`
    fn declare_tuple(&mut self, name: &str, width: usize) {
        let letters = ('a'..='z').map(String::from);
        let numbered = (27..).map(|number| format!("t{number}"));
        let parameters: Vec<_> =
            letters.chain(numbered).take(width).map(|name| self.identifier(&name)).collect();
        let fields: Vec<_> =
            parameters.iter().map(|parameter| TypeShape::Variable(parameter.name)).collect();
        self.declare_data(name, &parameters, &[self.plain_constructor(name, &fields)]);
    }

    fn declare_data(
        &mut self,
        name: &str,
        parameters: &[Identifier],
        constructors: &[Constructor<'a>],
    ) {
        let parameters = parameters.iter().map(|&name| TypeBinder {
            name,
            kind: None,
            visibility: Visibility::Required,
        });
        let header = Header {
            name: self.identifier(name),
            parameters: self.arena.collect(parameters),
            result: None,
        };
        let constructors = self.arena.slice(constructors);
        let body =
            DataBody { flavor: DataFlavor::Data, is_type_data: false, constructors, deriving: &[] };
        let data = self.arena.alloc(Data { span: Span::NONE, header, body });
        self.declare(BUILT_IN, &Declaration::Data(data));
    }

    fn plain_constructor(&self, name: &str, fields: &[TypeShape<'a>]) -> Constructor<'a> {
        let fields = fields.iter().map(|&shape| Field {
            label: None,
            strictness: Strictness::Lazy,
            ty: Type { span: Span::NONE, shape },
        });
        Constructor {
            span: Span::NONE,
            name: self.identifier(name),
            variables: None,
            context: &[],
            fields: self.arena.collect(fields),
            notation: Notation::Prefix,
            result: None,
        }
    }

    fn identifier(&self, name: &str) -> Identifier {
        Identifier { span: Span::NONE, name: self.arena.name(name) }
    }
}
