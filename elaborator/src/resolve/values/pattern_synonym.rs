//! Pattern synonyms, as top-level functions: a matcher, a builder, and a selector for each field.
//!
//! The types of them all follow from the matcher's, so any mention is a mention of the matcher.

use coax_core_ir::{Name, Span};

use super::definitions::Form;
use crate::resolve::names::{EntityId, Namespace, Sort, Source};
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Binding, BindingForm, ExprShape, Local, PatternShape, PatternSynonym, Signature, Variable,
};
use crate::syntax::ast::{self, Builder, Identifier, Reference};

/// The fields of a synonym in record syntax.
pub(super) fn labels(synonym: &ast::PatternSynonym<'_>) -> impl Iterator<Item = Identifier> {
    synonym.head.fields.iter().filter_map(|field| field.label)
}

impl<'a> Resolver<'a> {
    pub(super) fn declare_pattern_synonym(
        &mut self,
        matcher: usize,
        synonym: &'a ast::PatternSynonym<'a>,
    ) {
        let (origin, name) = (self.origin, synonym.head.name);
        self.declare_alone(origin, Source::Elsewhere, name, Sort::PatternSynonym(matcher, synonym));
        for (position, label) in (0..).zip(labels(synonym)) {
            self.globals.field_positions.insert((origin, name.name, label.name), position);
            self.declare_alone(
                origin,
                Source::Elsewhere,
                label,
                Sort::SynonymField(matcher, synonym),
            );
        }
    }

    /// The matcher and any builder of a synonym of the library, which has no fields and mentions
    /// no other synonym.
    pub(crate) fn library_synonym(
        &mut self,
        ty: &ast::Type<'a>,
        synonym: &ast::PatternSynonym<'a>,
    ) -> Vec<Binding<'a>> {
        let signature = Some(self.arena.alloc(self.signature(ty)));
        let [matcher, builder] =
            ["match", "build"].map(|role| Variable::Global(self.function_name(synonym, role)));
        let mut bindings = vec![self.matcher(matcher, signature, synonym)];
        if !matches!(synonym.builder, Builder::Absent) {
            bindings.push(self.builder(builder, signature, synonym));
        }
        bindings
    }

    /// The Core name of a definition that is part of a pattern synonym.
    pub(super) fn synonym_function(&self, form: Form<'a>) -> Option<Name> {
        match form {
            Form::Matcher(synonym) => Some(self.function_name(synonym, "match")),
            Form::Builder(_, synonym) => Some(self.function_name(synonym, "build")),
            Form::Selector(_, synonym, field) => {
                Some(self.own_name(Namespace::Value, synonym.parameters[field]))
            }
            Form::Clauses(_) | Form::Whole(_) | Form::Part => None,
        }
    }

    fn function_name(&self, synonym: &ast::PatternSynonym<'a>, role: &str) -> Name {
        let name = self.arena.text(self.own_name(Namespace::Value, synonym.head.name));
        self.arena.name(&format!("{name}${role}"))
    }

    pub(super) fn matcher(
        &mut self,
        variable: Variable,
        signature: Option<&'a Signature<'a>>,
        written: &ast::PatternSynonym<'a>,
    ) -> Binding<'a> {
        self.check_distinct("the parameter", written.parameters.iter().copied());
        let (pattern, parameters) = self.under_signature(signature, |this| {
            this.scoped(|this| {
                let pattern = this.pattern(&written.pattern, this.locals.mark());
                (pattern, this.each(written.parameters, Self::synonym_parameter))
            })
        });
        let selectors: Vec<_> =
            labels(written).map(|label| self.own_name(Namespace::Value, label)).collect();
        let synonym = self.arena.alloc(PatternSynonym {
            name: self.own_name(Namespace::Value, written.head.name),
            parameters,
            pattern,
            builder: self.function_name(written, "build"),
            selectors: self.arena.slice(&selectors),
        });
        let span = written.head.span;
        let value = self.at(span).expr(ExprShape::Matcher(synonym));
        Binding { span, variable, signature, form: BindingForm::Function, value }
    }

    fn synonym_parameter(&mut self, &Identifier { span, name }: &Identifier) -> Local {
        self.locals.get(Namespace::Value, name).map(|bound| bound.local).unwrap_or_else(|| {
            let message = format!("the pattern does not bind `{}`", self.arena.text(name));
            self.error(codes::NOT_IN_SCOPE, span, message);
            self.at(span).fresh("x")
        })
    }

    pub(super) fn builder(
        &mut self,
        variable: Variable,
        signature: Option<&'a Signature<'a>>,
        synonym: &ast::PatternSynonym<'a>,
    ) -> Binding<'a> {
        let clauses = match synonym.builder {
            Builder::Explicit(clauses) => clauses,
            Builder::Implicit | Builder::Absent => self.implicit_builder(synonym),
        };
        let binding = self.binding(variable, signature, clauses);
        Binding { signature: None, form: BindingForm::OfSynonym, ..binding }
    }

    pub(super) fn synonym_selector(
        &self,
        variable: Variable,
        synonym: &ast::PatternSynonym<'a>,
        position: usize,
    ) -> Binding<'a> {
        let at = self.at(synonym.parameters[position].span);
        let (name, field) = (self.own_name(Namespace::Value, synonym.head.name), at.fresh("field"));
        let fields = self.arena.slice(&[(position as u32, at.bind(field))]);
        let value =
            at.lambda(&[at.pattern(PatternShape::Constructor(name, fields))], at.local(field));
        Binding { span: at.span, variable, signature: None, form: BindingForm::OfSynonym, value }
    }

    /// Finds a constructor or pattern synonym that an expression uses.
    pub(super) fn built_with(&mut self, reference: &Reference) -> Option<EntityId> {
        let entity = self.global(Namespace::Value, reference)?;
        self.require_builder(reference.span, self.globals[entity].sort);
        Some(entity)
    }

    pub(super) fn require_builder(&mut self, span: Span, sort: Sort<'a>) {
        if let Sort::PatternSynonym(_, synonym) | Sort::SynonymField(_, synonym) = sort
            && matches!(synonym.builder, Builder::Absent)
        {
            let name = self.arena.text(synonym.head.name.name);
            let message = format!("the pattern synonym `{name}` can only match, not build a value");
            self.error(codes::PATTERN_SYNONYM, span, message);
        }
    }
}
