//! Turns checked Core into [`Code`]: drops types and casts, and numbers variables and constructors.

use coax_core_ir::limits::deeper;
use coax_core_ir::{
    Alternative, Arena, Argument, Binder, Binding, DataFlavor, Declaration, FieldBinder, Literal,
    Name, Pattern, Primitive, Program, Span, Strictness, Term, TermShape, Unique,
};
use rustc_hash::FxHashMap;

use super::code::{Branch, Case, Code, CodeId, Constant, GlobalId, Head, Image, Level, Tag};
use super::{EvalError, primitive};

pub(super) fn erase<'a>(arena: Arena<'a>, program: &Program<'a>) -> Image<'a> {
    let mut eraser = Eraser {
        arena,
        image: Image::new(crate::evidence::unwrapped_newtypes(arena, program)),
        tags: FxHashMap::default(),
        levels: FxHashMap::default(),
        depth: 0,
        binding: "",
    };
    program.declarations.iter().for_each(|declaration| eraser.add_constructors(declaration));
    let names = program.declarations.iter().filter_map(value_name);
    eraser.image.values = names.zip((eraser.image.globals.len() as u32..).map(GlobalId)).collect();
    for declaration in &program.declarations {
        let code = eraser.value(declaration);
        eraser.image.globals.extend(code);
    }
    eraser.image
}

/// The globals are the constructors, in the order of their tags, and then the values.
struct Eraser<'a> {
    arena: Arena<'a>,
    image: Image<'a>,
    tags: FxHashMap<Name, Tag>,
    levels: FxHashMap<Unique, Level>,
    /// How many variables are in scope.
    depth: Level,
    /// The top-level binding being erased.
    binding: &'a str,
}

impl<'a> Eraser<'a> {
    fn emit(&mut self, code: Code<'a>) -> CodeId {
        self.image.code.push(code);
        CodeId(self.image.code.len() as u32 - 1)
    }

    fn add_constructors(&mut self, declaration: &Declaration<'a>) {
        let Declaration::Data(data) = declaration else { return };
        for constructor in data.constructors {
            let tag = Tag(self.image.constructors.len() as u32);
            self.tags.insert(constructor.name, tag);
            self.image.constructors.push((*data, *constructor));
            let code = self.constructor(tag);
            self.image.globals.push(code);
        }
    }

    fn value(&mut self, declaration: &Declaration<'a>) -> Option<CodeId> {
        match declaration {
            Declaration::Primitive(primitive) => Some(self.primitive(primitive)),
            Declaration::Definition(definition) => {
                self.binding = self.arena.text(definition.name);
                Some(self.term(definition.value))
            }
            _ => None,
        }
    }

    /// A newtype's constructor is strict. With its lazy match, that makes it invisible to `seq`.
    fn constructor(&mut self, tag: Tag) -> CodeId {
        let (data, constructor) = *self.image.constructor(tag);
        if self.image.erased.contains(&constructor.name) {
            return self.function(&[Strictness::Lazy], Code::Local(0));
        }
        let proofs = constructor.equations.iter().map(|_| Strictness::Lazy);
        let fields = constructor.fields.iter().map(|field| match data.flavor {
            DataFlavor::Data => field.strictness,
            DataFlavor::Newtype => Strictness::Strict,
        });
        self.function(&proofs.chain(fields).collect::<Vec<_>>(), Code::Build(tag))
    }

    fn primitive(&mut self, declared: &Primitive<'a>) -> CodeId {
        match primitive::find(self.arena, declared) {
            Ok((operation, parameters)) => self.function(&parameters, Code::Primitive(operation)),
            Err(error) => self.emit(Code::Stop(Box::new(error))),
        }
    }

    /// A closed function that evaluates its strict parameters, from left to right, before `body`.
    fn function(&mut self, parameters: &[Strictness], body: Code<'a>) -> CodeId {
        let mut code = self.emit(body);
        for (level, strictness) in parameters.iter().enumerate().rev() {
            if *strictness == Strictness::Strict {
                let parameter = self.emit(Code::Local(level as Level));
                let case = Case { default: Some(code), ..self.empty_case(parameter, Span::NONE) };
                code = self.emit(Code::Case(Box::new(case)));
            }
        }
        parameters.iter().fold(code, |body, _| self.emit(Code::Lambda(body)))
    }

    fn term(&mut self, term: &Term<'a>) -> CodeId {
        deeper(|| match term.shape {
            TermShape::Local(id) => self.variable(self.levels.get(&id).copied().map(Code::Local)),
            TermShape::Global(name) => {
                self.variable(self.image.values.get(&name).copied().map(Code::Global))
            }
            TermShape::Constructor(name) => self.emit(Code::Global(GlobalId(self.tags[&name].0))),
            TermShape::Literal(literal) => self.emit(Code::Constant(constant(literal))),
            TermShape::Apply(function, arguments) => self.application(function, arguments),
            TermShape::Lambda(binders, body) => self.lambda(binders, body),
            TermShape::Let(bindings, body) => self.bindings(bindings, body),
            TermShape::Case { scrutinee, alternatives, .. } => {
                self.case(term.span, scrutinee, alternatives)
            }
            TermShape::Cast(inner, _) => self.term(inner),
        })
    }

    fn variable(&mut self, found: Option<Code<'a>>) -> CodeId {
        let unbound = || Code::Stop(Box::new(EvalError::WentWrong("a variable is unbound")));
        self.emit(found.unwrap_or_else(unbound))
    }

    /// Runs `inside` with more variables in scope.
    fn with<R>(&mut self, variables: &[Unique], inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.depth;
        let shadowed: Vec<_> =
            variables.iter().zip(outer..).map(|(&id, at)| self.levels.insert(id, at)).collect();
        self.depth += variables.len() as Level;
        let result = inside(self);
        self.depth = outer;
        for (id, before) in variables.iter().zip(shadowed).rev() {
            match before {
                Some(level) => self.levels.insert(*id, level),
                None => self.levels.remove(id),
            };
        }
        result
    }

    fn application(&mut self, function: &Term<'a>, arguments: &[Argument<'a>]) -> CodeId {
        let function = self.term(function);
        arguments.iter().fold(function, |function, argument| {
            let argument = match argument {
                Argument::Type(_) => return function,
                Argument::Coercion(_) => self.emit(Code::Proof),
                Argument::Value(term) => self.term(term),
            };
            self.emit(Code::Apply(function, argument))
        })
    }

    fn lambda(&mut self, binders: &[Binder<'a>], body: &Term<'a>) -> CodeId {
        let kept = binders.iter().filter_map(|binder| match binder {
            Binder::Type(_) => None,
            Binder::Coercion(var) => Some(var.id),
            Binder::Value(var) => Some(var.id),
        });
        let kept: Vec<Unique> = kept.collect();
        let body = self.with(&kept, |this| this.term(body));
        kept.iter().fold(body, |body, _| self.emit(Code::Lambda(body)))
    }

    fn bindings(&mut self, bindings: &[Binding<'a>], body: &Term<'a>) -> CodeId {
        let variables: Vec<Unique> = bindings.iter().map(|binding| binding.var.id).collect();
        self.with(&variables, |this| {
            let values = bindings.iter().map(|binding| this.term(binding.value)).collect();
            let body = this.term(body);
            this.emit(Code::Let(values, body))
        })
    }

    fn empty_case(&self, scrutinee: CodeId, span: Span) -> Case<'a> {
        let branches = FxHashMap::default();
        Case { scrutinee, sort: None, branches, default: None, binding: self.binding, span }
    }

    fn case(&mut self, span: Span, scrutinee: &Term<'a>, choices: &[Alternative<'a>]) -> CodeId {
        let scrutinee = self.term(scrutinee);
        if let Some(Alternative { pattern: Pattern::Constructor { name, fields, .. }, body }) =
            choices.first()
            && self.image.constructor(self.tags[name]).0.flavor == DataFlavor::Newtype
        {
            return self.unwrap_newtype(scrutinee, self.tags[name], fields, body);
        }
        let mut case = self.empty_case(scrutinee, span);
        for Alternative { pattern, body } in choices {
            let (head, fields) = match *pattern {
                Pattern::Constructor { name, fields, .. } => {
                    (Head::Constructor(self.tags[&name]), fields)
                }
                Pattern::Literal(literal) => (Head::Constant(constant(literal)), &[][..]),
                Pattern::Default => {
                    case.default = Some(self.term(body));
                    break;
                }
            };
            let body = self.with(&field_variables(fields), |this| this.term(body));
            let fields = fields.iter().map(|field| field.position).collect();
            self.add_branch(&mut case, head, Branch { fields, body });
        }
        self.emit(Code::Case(Box::new(case)))
    }

    fn add_branch(&self, case: &mut Case<'a>, head: Head, branch: Branch) {
        case.sort = Some(self.image.sort(&head));
        case.branches.entry(head).or_insert(branch);
    }

    /// `case e of N x -> body` is `(\x -> body) (case e of N y -> y)`, where the second match forces.
    fn unwrap_newtype(
        &mut self,
        scrutinee: CodeId,
        tag: Tag,
        fields: &[FieldBinder<'a>],
        body: &Term<'a>,
    ) -> CodeId {
        let field = self.field_of_newtype(scrutinee, tag);
        let body = self.with(&field_variables(fields), |this| this.term(body));
        let function = fields.iter().fold(body, |body, _| self.emit(Code::Lambda(body)));
        fields.iter().fold(function, |function, _| self.emit(Code::Apply(function, field)))
    }

    fn field_of_newtype(&mut self, value: CodeId, tag: Tag) -> CodeId {
        if self.image.erased.contains(&self.image.constructor(tag).1.name) {
            return value;
        }
        let mut case = self.empty_case(value, Span::NONE);
        let branch = Branch { fields: Box::new([0]), body: self.emit(Code::Local(self.depth)) };
        self.add_branch(&mut case, Head::Constructor(tag), branch);
        self.emit(Code::Case(Box::new(case)))
    }
}

fn value_name(declaration: &Declaration<'_>) -> Option<Name> {
    match declaration {
        Declaration::Primitive(primitive) => Some(primitive.name),
        Declaration::Definition(definition) => Some(definition.name),
        _ => None,
    }
}

fn field_variables(fields: &[FieldBinder<'_>]) -> Vec<Unique> {
    fields.iter().map(|field| field.var.id).collect()
}

fn constant(literal: Literal<'_>) -> Constant {
    match literal {
        Literal::Int(value) => Constant::Int(value),
        Literal::Integer(digits) => Constant::integer(digits.parse().unwrap_or_default()),
        Literal::Char(character) => Constant::Char(character.into()),
        Literal::Text(text) => Constant::text(text.to_owned()),
    }
}
