//! Shorthands for the code that desugaring and deriving write.

use coax_core_ir::{Arena, Name, Span};

use crate::resolve::Resolver;
use crate::resolved::{
    Argument, Clause, Clauses, Expr, ExprShape, GuardedBody, Local, Pattern, PatternShape,
    Signature, Type, TypeShape, Variable,
};

/// Past this, an empty `let` keeps two applications apart, so that `((f $ a) $ b) $ …` stays linear.
const MOST_COPIED_ARGUMENTS: usize = 64;

/// Makes nodes that all stand at one place.
#[derive(Clone, Copy)]
pub(crate) struct Builder<'a> {
    arena: Arena<'a>,
    pub(crate) span: Span,
}

impl<'a> Builder<'a> {
    pub(crate) fn fresh(self, hint: &str) -> Local {
        Local { id: self.arena.unique(), name: self.arena.name(hint) }
    }

    pub(crate) fn expr(self, shape: ExprShape<'a>) -> Expr<'a> {
        Expr { span: self.span, shape }
    }

    pub(crate) fn local(self, local: Local) -> Expr<'a> {
        self.expr(ExprShape::Variable(Variable::Local(local)))
    }

    pub(crate) fn constructor(self, name: Name) -> Expr<'a> {
        self.expr(ExprShape::Constructor(name))
    }

    /// What stands in for an expression whose error has been reported.
    pub(crate) fn erroneous(self) -> Expr<'a> {
        self.expr(ExprShape::List(&[]))
    }

    pub(crate) fn apply(self, function: Expr<'a>, values: &[Expr<'a>]) -> Expr<'a> {
        let arguments = self.arena.collect(values.iter().copied().map(Argument::Value));
        self.apply_arguments(function, arguments)
    }

    /// An application whose head is not itself one.
    pub(crate) fn apply_arguments(self, function: Expr<'a>, new: &'a [Argument<'a>]) -> Expr<'a> {
        self.expr(match function.shape {
            _ if new.is_empty() => function.shape,
            ExprShape::Apply(_, old) if old.len() > MOST_COPIED_ARGUMENTS => {
                let head = self.expr(ExprShape::Let(&[], self.arena.alloc(function)));
                ExprShape::Apply(self.arena.alloc(head), new)
            }
            ExprShape::Apply(head, old) => {
                ExprShape::Apply(head, self.arena.slice(&[old, new].concat()))
            }
            _ => ExprShape::Apply(self.arena.alloc(function), new),
        })
    }

    pub(crate) fn clause(self, patterns: &[Pattern<'a>], body: Expr<'a>) -> Clause<'a> {
        Clause {
            patterns: self.arena.slice(patterns),
            bindings: &[],
            bodies: self.arena.slice(&[GuardedBody { guards: &[], body }]),
        }
    }

    /// A function of at least one clause.
    pub(crate) fn function(self, clauses: &[Clause<'a>]) -> Expr<'a> {
        let arity = clauses[0].patterns.len() as u32;
        self.expr(ExprShape::Function(Clauses { arity, clauses: self.arena.slice(clauses) }))
    }

    pub(crate) fn lambda(self, patterns: &[Pattern<'a>], body: Expr<'a>) -> Expr<'a> {
        self.function(&[self.clause(patterns, body)])
    }

    pub(crate) fn case(self, scrutinee: Expr<'a>, clauses: &[Clause<'a>]) -> Expr<'a> {
        self.expr(ExprShape::Case(self.arena.alloc(scrutinee), self.arena.slice(clauses)))
    }

    pub(crate) fn pattern(self, shape: PatternShape<'a>) -> Pattern<'a> {
        Pattern { span: self.span, shape }
    }

    pub(crate) fn wildcard(self) -> Pattern<'a> {
        self.pattern(PatternShape::Wildcard)
    }

    pub(crate) fn bind(self, local: Local) -> Pattern<'a> {
        self.pattern(PatternShape::Variable(local))
    }

    /// Matches a constructor and its first fields, in order.
    pub(crate) fn matching(self, constructor: Name, fields: &[Pattern<'a>]) -> Pattern<'a> {
        let fields = fields.iter().enumerate().map(|(position, &field)| (position as u32, field));
        self.pattern(PatternShape::Constructor(constructor, self.arena.collect(fields)))
    }

    /// A pattern that binds all the fields of a constructor, and the variables that it binds.
    pub(crate) fn all_fields(
        self,
        constructor: Name,
        arity: usize,
        hint: &str,
    ) -> (Pattern<'a>, Vec<Expr<'a>>) {
        let fields = (0..arity).map(|_| self.fresh(hint));
        let (patterns, values): (Vec<_>, _) =
            fields.map(|field| (self.bind(field), self.local(field))).unzip();
        (self.matching(constructor, &patterns), values)
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn at(&self, span: Span) -> Builder<'a> {
        Builder { arena: self.arena, span }
    }

    /// The library's `function`, whatever the user has hidden or shadowed, applied to `arguments`.
    pub(crate) fn call(&mut self, span: Span, function: &str, arguments: &[Expr<'a>]) -> Expr<'a> {
        let function = Variable::Global(self.library_value(function));
        self.at(span).apply(self.at(span).expr(ExprShape::Variable(function)), arguments)
    }

    pub(crate) fn library_constructor(&mut self, span: Span, name: &str) -> Expr<'a> {
        self.at(span).constructor(self.library_value(name))
    }

    pub(crate) fn string(&mut self, span: Span, text: &'a str) -> Expr<'a> {
        self.library_value("primUnpack");
        self.at(span).expr(ExprShape::String(text))
    }

    pub(crate) fn integer(&mut self, span: Span, digits: &'a str) -> Expr<'a> {
        self.library_value("fromInteger");
        self.at(span).expr(ExprShape::Integer(digits))
    }

    /// Stops the program with `message`.
    pub(crate) fn failure(&mut self, span: Span, message: &str) -> Expr<'a> {
        let message = self.string(span, self.arena.string(message));
        self.call(span, "primError", &[message])
    }

    pub(crate) fn conditional(&mut self, span: Span, parts: [Expr<'a>; 3]) -> Expr<'a> {
        self.library_type("Bool");
        self.at(span).expr(ExprShape::If(self.arena.alloc(parts)))
    }

    /// The signature that is just the library's type `name`.
    pub(crate) fn library_signature(&mut self, span: Span, name: &str) -> &'a Signature<'a> {
        let ty = self.arena.alloc(Type { span, shape: TypeShape::Con(self.library_type(name)) });
        self.arena.alloc(Signature { implicit: &[], ty })
    }
}
