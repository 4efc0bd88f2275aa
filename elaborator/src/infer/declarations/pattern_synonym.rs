//! The types of pattern synonyms, and the Core that they are matched with.
//!
//! For `pattern P :: forall u. required => forall e. provided => field -> result`, that is
//!
//! ```text
//! data P$Match u = forall e. provided => P field | P$failed
//! P$match :: forall u. required => result -> P$Match u
//! P$build :: forall u e. (required, provided) => field -> result
//! ```
//!
//! So the pattern `P x` is the view pattern `(P$match -> P x)`, and needs no rule of its own.

use coax_core_ir::{
    Constructor, Data, DataFlavor, Declaration, Field, Name, Rigidity, Span, Strictness, TyVar,
    Type, TypeConstructor,
};
use coax_solver::types::quantify;

use crate::infer::environment::{
    ConstructorInfo, Predicate, Quantifiers, Scheme, Value, WrittenConstructor,
};
use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred};
use crate::resolve::codes::PATTERN_SYNONYM;
use crate::resolved::{PatternSynonym, Signature};

/// `forall universals. required => forall existentials. provided => fields -> result`
#[derive(Clone, Copy)]
pub(in crate::infer) struct PatternType<'a> {
    pub(in crate::infer) universals: Quantifiers<'a>,
    pub(in crate::infer) required: &'a [Predicate<'a>],
    pub(in crate::infer) existentials: &'a [TyVar<'a>],
    pub(in crate::infer) provided: &'a [Predicate<'a>],
    pub(in crate::infer) fields: &'a [Type<'a>],
    pub(in crate::infer) result: Type<'a>,
}

#[derive(Clone, Copy)]
pub(in crate::infer) struct PatternSynonymInfo<'a> {
    pub(in crate::infer) ty: PatternType<'a>,
    pub(in crate::infer) matcher: Name,
    pub(in crate::infer) builder: Name,
    /// What the matcher returns: `P$Match universals`.
    pub(in crate::infer) outcome: Type<'a>,
    /// The constructor of that type for a value that does not match.
    pub(in crate::infer) failure: Name,
}

impl<'a> PatternType<'a> {
    /// The synonym as a constructor that builds a `result`.
    pub(in crate::infer) fn as_constructor(
        &self,
        inference: &Inference<'a>,
    ) -> WrittenConstructor<'a> {
        let arena = inference.arena;
        let variables = arena.slice(&[self.universals.variables, self.existentials].concat());
        WrittenConstructor {
            quantifiers: Quantifiers { variables, ..self.universals },
            context: arena.slice(&[self.required, self.provided].concat()),
            fields: self.fields,
            result: self.result,
        }
    }
}

impl<'a> Inference<'a> {
    /// An implicit variable is universal if the result or the required context mentions it.
    pub(in crate::infer) fn check_pattern_type(
        &mut self,
        signature: &Signature<'a>,
        synonym: &PatternSynonym<'a>,
    ) -> Inferred<PatternType<'a>> {
        let (outer, required, rest) = signature.ty.split_quantifier();
        let (inner, provided, rest) = rest.split_quantifier();
        let (variables, contexts, body) = self.one_level_in(|this| {
            let [implicit, outer, inner] = [signature.implicit, outer, inner]
                .map(|binders| this.bind_type_variables(binders, Rigidity::Rigid));
            let contexts = [this.check_context(required)?, this.check_context(provided)?];
            Ok(([implicit?, outer?, inner?], contexts, this.check_value_type(rest)?))
        })?;
        let constrained = contexts.iter().flatten().flat_map(|predicate| predicate.types());
        let all =
            self.quantifiers(&variables.concat(), &constrained.chain([body]).collect::<Vec<_>>())?;
        let [required, provided] = contexts.map(|context| self.resolve_context(&context));
        let (fields, result) = self.fields_and_result(signature.ty.span, body, synonym)?;
        let visible = required.iter().flat_map(|predicate| predicate.types()).chain([result]);
        let visible = self.free_variables(visible.chain(self.as_types(&variables[1])));
        if let Some(escaping) = variables[2].iter().find(|&&var| visible.contains(var)) {
            let name = self.text(escaping.name);
            let message = format!("`{name}` is existential, so the matched type cannot mention it");
            return self.fail(PATTERN_SYNONYM, signature.ty.span, message);
        }
        let existentials = all.variables.iter().copied().filter(|&var| !visible.contains(var));
        let existentials = self.arena.slice(&existentials.collect::<Vec<_>>());
        let universals = all.retaining(self.arena, |var| visible.contains(var));
        Ok(PatternType { universals, required, existentials, provided, fields, result })
    }

    fn fields_and_result(
        &mut self,
        span: Span,
        body: Type<'a>,
        synonym: &PatternSynonym<'a>,
    ) -> Inferred<(&'a [Type<'a>], Type<'a>)> {
        let (mut fields, mut result) = (Vec::new(), self.context.resolve(body));
        for _ in synonym.parameters {
            let Some((field, rest)) = result.as_function() else {
                let name = self.text(synonym.name);
                let message = format!("`{name}` has more parameters than this type has arguments");
                return self.fail(PATTERN_SYNONYM, span, message);
            };
            fields.push(field);
            result = rest;
        }
        Ok((self.arena.slice(&fields), result))
    }

    /// Brings a synonym and its functions into scope, and gives the type of its matcher.
    pub(in crate::infer) fn declare_pattern_synonym(
        &mut self,
        span: Span,
        matcher: Name,
        synonym: &PatternSynonym<'a>,
        ty: PatternType<'a>,
    ) -> Scheme<'a> {
        let arena = self.arena;
        let written = ty.as_constructor(self);
        let data = self.declare_outcome(span, synonym.name, &ty);
        let (outcome, failure) = (data.head, data.constructors[1].name);
        let info = PatternSynonymInfo { ty, matcher, builder: synonym.builder, outcome, failure };
        self.environment.pattern_synonyms.insert(synonym.name, arena.alloc(info));
        let function =
            ty.fields.iter().rfold(ty.result, |rest, &field| arena.function(field, rest));
        let body = self.qualify(written.context, function);
        self.define_global(synonym.builder, Scheme { quantifiers: written.quantifiers, body });
        for (&selector, &field) in synonym.selectors.iter().zip(ty.fields) {
            let mentioned = FreeVariables::of([field]);
            if ty.existentials.iter().any(|&var| mentioned.contains(var)) {
                self.environment.globals.insert(selector, Value::HiddenField);
            } else {
                let scheme = self.observer(&ty, field);
                self.define_global(selector, scheme);
            }
        }
        let scheme = self.observer(&ty, outcome);
        self.define_global(matcher, scheme);
        scheme
    }

    /// `forall universals. required => result -> observed`
    fn observer(&mut self, ty: &PatternType<'a>, observed: Type<'a>) -> Scheme<'a> {
        let function = self.arena.function(ty.result, observed);
        Scheme { quantifiers: ty.universals, body: self.qualify(ty.required, function) }
    }

    fn declare_outcome(&mut self, span: Span, name: Name, ty: &PatternType<'a>) -> Data<'a> {
        let (arena, parameters) = (self.arena, ty.universals.variables);
        let [type_name, failure] =
            ["Match", "failed"].map(|role| arena.name(&format!("{}${role}", self.text(name))));
        let free = FreeVariables::of(self.as_types(parameters));
        let kind =
            parameters.iter().rfold(arena.star(), |rest, &var| match free.is_in_a_kind(var) {
                true => quantify(arena, &[var], rest),
                false => arena.function(var.kind, rest),
            });
        self.declare(Declaration::Type(TypeConstructor { span, name: type_name, kind }));
        let equations: Vec<_> = ty.provided.iter().filter_map(|it| it.equation()).collect();
        let dictionaries = ty.provided.iter().filter_map(|it| it.dictionary());
        let fields = dictionaries.chain(ty.fields.iter().copied());
        let fields: Vec<_> = fields.map(|ty| Field { ty, strictness: Strictness::Lazy }).collect();
        let (equations, fields) = (arena.slice(&equations), arena.slice(&fields));
        let core = Constructor { span, name, existentials: ty.existentials, equations, fields };
        let failed =
            Constructor { span, name: failure, existentials: &[], equations: &[], fields: &[] };
        let head = arena.apps(arena.con(type_name), &self.as_types(parameters));
        let constructors = arena.slice(&[core, failed]);
        let data = Data { span, flavor: DataFlavor::Data, parameters, head, constructors };
        self.declare(Declaration::Data(data));
        let written =
            WrittenConstructor { context: ty.provided, result: head, ..ty.as_constructor(self) };
        let type_arguments = arena.slice(&self.as_types(written.quantifiers.variables));
        let info = ConstructorInfo {
            written,
            type_arguments,
            refinements: &[],
            data,
            core,
            is_ordinary: true,
        };
        self.environment.constructors.insert(name, arena.alloc(info));
        data
    }
}
