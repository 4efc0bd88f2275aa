//! Blocks of bindings: the top level, `let` and `where`.

use coax_core_ir::Span;
use coax_core_ir::limits::deeper;

use super::Attachment;
use super::definitions::{Definition, Form, has_bang};
use crate::resolve::names::{Mark, Namespace, Sort, Source};
use crate::resolve::{Resolver, codes};
use crate::resolved::{Binding, BindingForm, Expr, Group, Signature, Variable};
use crate::syntax::Extension;
use crate::syntax::ast::{self, Declaration, ValueShape};

/// The bindings of a `let` or `where`.
#[derive(Clone, Copy, Default)]
pub(crate) struct LocalBlock<'a> {
    pub(crate) groups: &'a [Group<'a>],
    /// What its strict pattern bindings evaluate before the code in its scope.
    pub(crate) forced: &'a [Expr<'a>],
}

impl<'a> Resolver<'a> {
    pub(crate) fn declare_user_values(&mut self, all: &[Declaration<'a>]) -> Vec<Definition<'a>> {
        let values = all.iter().filter_map(|declaration| match declaration {
            Declaration::Value(value) => Some(*value),
            _ => None,
        });
        let definitions = self.definitions(&values.collect::<Vec<_>>());
        for (position, definition) in definitions.iter().enumerate() {
            if let Form::Matcher(synonym) = definition.form {
                self.declare_pattern_synonym(position, synonym);
            } else if let Some(name) = definition.name {
                self.declare_alone(
                    self.origin,
                    Source::Elsewhere,
                    name,
                    Sort::Definition(position),
                );
            }
            if let Form::Whole(clause) = definition.form
                && has_bang(clause)
            {
                self.error(codes::MISPLACED, clause.span, "a top-level binding cannot be strict");
            }
        }
        definitions
    }

    /// Core has no nesting at the top level, so each unit can be a group.
    pub(crate) fn top_level_groups(&mut self, definitions: &[Definition<'a>]) -> Vec<Group<'a>> {
        let module =
            if self.origin == self.globals.root { "" } else { self.module_name(self.origin) };
        let mut unnamed = (1..).map(|number| self.arena.name(&format!("pattern{number}#{module}")));
        let names = definitions.iter().filter_map(|definition| {
            let written = definition.name.map(|name| self.own_name(Namespace::Value, name));
            self.synonym_function(definition.form).or(written).or_else(|| unnamed.next())
        });
        let variables: Vec<_> = names.map(Variable::Global).collect();
        let bindings = self.bindings(definitions, &variables);
        let units = self.dependencies.close_block().units(self.arena, &bindings);
        units.into_iter().map(|(_, unit)| Group { units: self.arena.slice(&[unit]) }).collect()
    }

    /// Resolves a block, and leaves its variables in scope.
    pub(super) fn local_block(
        &mut self,
        declarations: &[ast::ValueDeclaration<'a>],
    ) -> LocalBlock<'a> {
        if declarations.is_empty() {
            return LocalBlock::default();
        }
        let definitions = self.definitions(declarations);
        let siblings = self.locals.mark();
        let variables = definitions.iter().map(|definition| match definition.name {
            Some(name) => Variable::Local(self.bind_value(name, siblings)),
            None => Variable::Local(self.at(Span::NONE).fresh("whole")),
        });
        let variables: Vec<_> = variables.collect();
        self.local_fixities(declarations, siblings);
        self.dependencies.open_block();
        let bindings = deeper(|| self.bindings(&definitions, &variables));
        let mut block = self.dependencies.close_block();
        let groups = block.groups(self.arena, &bindings);
        for (position, definition) in definitions.iter().enumerate() {
            self.attach(definition, self.dependencies.settled(&block, position));
        }
        LocalBlock { groups, forced: self.forced(&definitions, &bindings) }
    }

    fn local_fixities(&mut self, declarations: &[ast::ValueDeclaration<'a>], siblings: Mark) {
        let fixities = declarations.iter().filter_map(|declaration| match declaration.shape {
            ValueShape::Fixity(fixity, names) => {
                Some(names.iter().map(move |&name| (name, fixity)))
            }
            _ => None,
        });
        self.check_distinct("the fixity of", fixities.clone().flatten().map(|(name, _)| name));
        for (name, fixity) in fixities.flatten() {
            match self.locals.value_mut(name.name).filter(|bound| bound.is_since(siblings)) {
                Some(bound) => bound.fixity = fixity,
                None => self.missing_binding("fixity", name),
            }
        }
    }

    fn attach(&mut self, definition: &Definition<'a>, attachment: Attachment) {
        if let Some(bound) = definition.name.and_then(|name| self.locals.value_mut(name.name)) {
            bound.attachment = attachment;
        }
    }

    /// All signatures come first, since they decide which variables are closed.
    fn bindings(
        &mut self,
        definitions: &[Definition<'a>],
        variables: &[Variable],
    ) -> Vec<Binding<'a>> {
        let signatures: Vec<_> = (definitions.iter().enumerate())
            .map(|(position, definition)| self.binding_signature(position, definition))
            .collect();
        let mut last_whole = None;
        let bindings = definitions.iter().enumerate().map(|(position, definition)| {
            let (variable, signature) = (variables[position], signatures[position]);
            let part = |span, value| Binding {
                span,
                variable,
                signature,
                form: BindingForm::Pattern,
                value,
            };
            let outer = self.dependencies.begin(position);
            let binding = match definition.form {
                Form::Clauses(clauses) => self.binding(variable, signature, clauses),
                Form::Whole(clause) => {
                    let (value, projections) = self.pattern_binding(clause, variable);
                    last_whole = Some((position, projections));
                    part(clause.span, value)
                }
                Form::Part => {
                    let (whole, projections) =
                        last_whole.as_ref().expect("parts follow their whole");
                    self.dependencies.mention(self.dependencies.sibling(*whole));
                    if let Some(signature) = signature {
                        self.check_restriction(signature);
                    }
                    let value = self.projection(projections, definition.name);
                    part(value.span, value)
                }
                Form::Matcher(synonym) => self.matcher(variable, signature, synonym),
                Form::Builder(matcher, synonym) => {
                    self.dependencies.mention(Attachment::top_level(matcher));
                    self.builder(variable, signatures[matcher], synonym)
                }
                Form::Selector(matcher, synonym, field) => {
                    self.dependencies.mention(Attachment::top_level(matcher));
                    self.synonym_selector(variable, synonym, field)
                }
            };
            self.dependencies.end_value(outer);
            self.attach(definition, self.dependencies.sibling(position));
            self.without_partial_signature(binding)
        });
        bindings.collect()
    }

    fn binding_signature(
        &mut self,
        position: usize,
        definition: &Definition<'a>,
    ) -> Option<&'a Signature<'a>> {
        let signature = definition.signature.map(|ty| {
            let outer = self.dependencies.begin(position);
            let signature = match definition.form {
                Form::Matcher(_) => self.arena.alloc(self.signature(ty)),
                _ => self.value_signature(ty),
            };
            self.dependencies.end_signature(outer);
            signature
        });
        self.attach(definition, self.dependencies.sibling(position));
        signature
    }

    /// The variables of a pattern share one value, so none can take a dictionary of its own.
    fn check_restriction(&mut self, signature: &Signature<'a>) {
        if let Some(ty) = signature.outer_context()
            && self.has(Extension::MonomorphismRestriction)
        {
            let message = "the monomorphism restriction allows no context for a pattern's variable";
            self.error(codes::MISPLACED, ty.span, message);
        }
    }
}
