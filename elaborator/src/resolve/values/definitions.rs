//! Lists what a block of value declarations defines, and pairs each variable with its signature.

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::pattern_synonym::labels;
use crate::resolve::Resolver;
use crate::syntax::ast::{self, Identifier, PatternShape, Piece, ValueShape};

/// One binding of a block, before it is resolved.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    /// The bindings that only desugaring makes have none.
    pub(crate) name: Option<Identifier>,
    pub(crate) signature: Option<&'a ast::Type<'a>>,
    pub(crate) form: Form<'a>,
}

/// `pattern = e` is a `Whole`, and after it a `Part` for each variable.
#[derive(Clone, Copy)]
pub(crate) enum Form<'a> {
    Clauses(&'a [ast::Clause<'a>]),
    Whole(&'a ast::Clause<'a>),
    /// A part without a name only matches the pattern. There is one if the pattern has a bang, so
    /// that it can be forced, or no variables, so that it has a type.
    Part,
    /// A pattern synonym is a `Matcher`, and after it the functions that take their types from it.
    Matcher(&'a ast::PatternSynonym<'a>),
    /// With the position of the matcher.
    Builder(usize, &'a ast::PatternSynonym<'a>),
    /// With the positions of the matcher and of the field.
    Selector(usize, &'a ast::PatternSynonym<'a>, usize),
}

/// The signatures of a block that no binding has taken yet.
pub(crate) struct Signatures<'a>(FxHashMap<Name, (Span, &'a ast::Type<'a>)>);

impl<'a> Signatures<'a> {
    pub(crate) fn take(&mut self, name: Name) -> Option<&'a ast::Type<'a>> {
        self.0.remove(&name).map(|(_, ty)| ty)
    }
}

impl<'a> Resolver<'a> {
    pub(crate) fn definitions(
        &mut self,
        declarations: &[ast::ValueDeclaration<'a>],
    ) -> Vec<Definition<'a>> {
        let mut definitions = Vec::new();
        for declaration in declarations {
            let first = definitions.len();
            let mut add = |name, form| definitions.push(Definition { name, signature: None, form });
            match declaration.shape {
                ValueShape::Function(name, clauses) => add(Some(name), Form::Clauses(clauses)),
                ValueShape::Pattern(clause) => {
                    let variables = self.pattern_variables(&clause.patterns[0]);
                    add(None, Form::Whole(clause));
                    variables.iter().for_each(|&variable| add(Some(variable), Form::Part));
                    if variables.is_empty() || self.is_strict(clause) {
                        add(None, Form::Part);
                    }
                }
                ValueShape::PatternSynonym(synonym) => {
                    add(Some(synonym.head.name), Form::Matcher(synonym));
                    if !matches!(synonym.builder, ast::Builder::Absent) {
                        add(None, Form::Builder(first, synonym));
                    }
                    for field in 0..labels(synonym).count() {
                        add(None, Form::Selector(first, synonym, field));
                    }
                }
                ValueShape::Signature(..) | ValueShape::Fixity(..) => {}
            }
        }
        let mut signatures = self.written_signatures(declarations);
        for definition in &mut definitions {
            definition.signature = definition.name.and_then(|name| signatures.take(name.name));
        }
        self.check_all_taken(signatures);
        definitions
    }

    pub(crate) fn written_signatures(
        &mut self,
        declarations: &[ast::ValueDeclaration<'a>],
    ) -> Signatures<'a> {
        let mut by_name = FxHashMap::default();
        for declaration in declarations {
            let ValueShape::Signature(names, ty) = declaration.shape else { continue };
            for &name in names {
                if let Some((first, _)) = by_name.insert(name.name, (name.span, ty)) {
                    self.duplicate("the signature of", name, first);
                }
            }
        }
        Signatures(by_name)
    }

    pub(crate) fn check_all_taken(&mut self, signatures: Signatures<'a>) {
        for (name, (span, _)) in signatures.0 {
            self.missing_binding("signature", Identifier { span, name });
        }
    }

    /// The variables that a pattern binds, from left to right.
    pub(super) fn pattern_variables(&mut self, pattern: &ast::Pattern<'a>) -> Vec<Identifier> {
        let mut variables = Vec::new();
        let mut remaining = vec![pattern];
        while let Some(pattern) = remaining.pop() {
            match pattern.shape {
                PatternShape::Wildcard | PatternShape::Literal(_) | PatternShape::Type(_) => {}
                PatternShape::Variable(name) => {
                    variables.push(Identifier { span: pattern.span, name })
                }
                PatternShape::As(name, inner) => {
                    variables.push(name);
                    remaining.push(inner);
                }
                PatternShape::Constructor(_, parts)
                | PatternShape::Tuple(parts)
                | PatternShape::List(parts) => {
                    remaining.extend(parts.iter().rev());
                }
                PatternShape::Record(constructor, fields) => {
                    variables.extend(self.wildcard_variables(constructor, fields));
                    remaining.extend(fields.fields.iter().rev().map(|field| &field.value));
                }
                PatternShape::Operators(pieces) => {
                    remaining.extend(pieces.iter().rev().filter_map(Piece::operand));
                }
                PatternShape::Lazy(inner)
                | PatternShape::Bang(inner)
                | PatternShape::View(_, inner)
                | PatternShape::Annotated(inner, _) => remaining.push(inner),
            }
        }
        variables
    }
}

/// Whether a pattern binding is strict.
pub(crate) fn has_bang(binding: &ast::Clause<'_>) -> bool {
    let mut pattern = &binding.patterns[0];
    while let PatternShape::Annotated(inner, _) = pattern.shape {
        pattern = inner;
    }
    matches!(pattern.shape, PatternShape::Bang(_))
}
