//! Data types and newtypes: their constructors, and the selectors of their fields.

use coax_core_ir::{DataFlavor, Name, Span, Strictness};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::deriving::DataType;
use crate::resolve::names::{ItemId, Namespace};
use crate::resolve::types::Binds;
use crate::resolve::{Resolver, codes};
use crate::resolved::{
    Binding, BindingForm, Constructor, DataBody, PatternShape, Selector, Type, TypeArgument,
    TypeBinder, TypeDeclaration, TypeShape, Variable, Visibility, type_data_constructor,
};
use crate::syntax::ast;

impl<'a> Resolver<'a> {
    pub(super) fn data(&mut self, item: ItemId, written: &'a ast::Data<'a>) {
        self.begin_type_node();
        let header = self.arena.alloc(self.header(written.span, &written.header, None));
        let variables = self.header_variables(header);
        let body = self.data_body(written.span, &written.body, variables);
        let node = self
            .end_type_node(Some(item), &[TypeDeclaration::Data(header, self.arena.alloc(body))]);
        let visible = header.parameters.iter().filter(|it| it.visibility == Visibility::Required);
        let as_argument = |it: &TypeBinder<'a>| {
            TypeArgument::Type(Type { span: it.span, shape: TypeShape::Var(it.var) })
        };
        let data = DataType {
            name: header.name,
            origin: self.origin,
            written: &written.body,
            variables,
            constructors: body.constructors,
            arguments: self.arena.slice(&visible.map(as_argument).collect::<SmallVec<[_; 4]>>()),
        };
        self.derivable.add_data_type(header.name, data);
        self.deriving_clauses(node, data);
    }

    /// The `parameters` are in scope in the constructors, unless those are in GADT syntax.
    pub(super) fn data_body(
        &mut self,
        span: Span,
        written: &ast::DataBody<'a>,
        parameters: &[TypeBinder<'a>],
    ) -> DataBody<'a> {
        if written.flavor == DataFlavor::Newtype {
            self.check_newtype(span, written.constructors);
        }
        let is_gadt = written.constructors.iter().any(|constructor| constructor.result.is_some());
        let constructors = self
            .with_type_variables(if is_gadt { &[] } else { parameters }, |this| {
                this.each(written.constructors, |this, it| this.data_constructor(written, it))
            });
        let selectors = self.selectors(written);
        let idle_vias = self.apart_from_type_node(|this| this.idle_vias(written, parameters));
        DataBody { flavor: written.flavor, constructors, selectors, derived: &[], idle_vias }
    }

    fn check_newtype(&mut self, span: Span, constructors: &[ast::Constructor<'a>]) {
        let [constructor] = constructors else {
            return self.error(codes::NEWTYPE_SHAPE, span, "a newtype has exactly one constructor");
        };
        let has_existentials = constructor.result.is_none()
            && constructor.variables.is_some_and(|variables| !variables.is_empty());
        let fault = match constructor.fields {
            [] | [_, _, ..] => "must have exactly one field",
            [field] if field.strictness == Strictness::Strict => "cannot have a strict field",
            _ if !constructor.context.is_empty() => "cannot have a context",
            _ if has_existentials => "cannot have existential variables",
            _ => return,
        };
        let message = format!("the constructor of a newtype {fault}");
        self.error(codes::NEWTYPE_SHAPE, constructor.span, message);
    }

    fn data_constructor(
        &mut self,
        body: &ast::DataBody<'a>,
        written: &ast::Constructor<'a>,
    ) -> Constructor<'a> {
        let is_implicit = written.result.is_some() && written.variables.is_none();
        let binds = if is_implicit { Binds::Variables } else { Binds::Nothing };
        let (implicit, constructor) = self.quantify(binds, |this| Constructor {
            span: written.span,
            name: match body.is_type_data {
                true => {
                    type_data_constructor(this.arena, this.own_name(Namespace::Type, written.name))
                }
                false => this.own_name(Namespace::Value, written.name),
            },
            variables: this.type_binders(written.variables.unwrap_or_default()),
            context: this.context(written.context),
            fields: this.each(written.fields, |this, field| (this.ty(&field.ty), field.strictness)),
            result: written.result.map(|result| this.boxed_type(result)),
        });
        let is_record = written.notation == ast::Notation::Record;
        if !written.fields.is_empty() && (is_record || !self.origin.is_library()) {
            let layout = self.layout(self.origin, written);
            self.layouts.push((constructor.name, layout));
        }
        Constructor { variables: self.joined(implicit, constructor.variables), ..constructor }
    }

    fn selectors(&mut self, body: &ast::DataBody<'a>) -> &'a [Selector<'a>] {
        let mut labels = Vec::new();
        let mut places: FxHashMap<Name, Vec<(Name, u32)>> = FxHashMap::default();
        for constructor in body.constructors {
            for (label, position) in
                constructor.fields.iter().filter_map(|field| field.label).zip(0..)
            {
                let places = places.entry(label.name).or_default();
                if places.is_empty() {
                    labels.push(label);
                }
                places.push((self.own_name(Namespace::Value, constructor.name), position));
            }
        }
        self.each(&labels, |this, label| this.selector(body, *label, &places[&label.name]))
    }

    fn selector(
        &self,
        body: &ast::DataBody<'a>,
        label: ast::Identifier,
        places: &[(Name, u32)],
    ) -> Selector<'a> {
        let at = self.at(label.span);
        let clauses = places.iter().map(|&(constructor, position)| {
            let field = at.fresh("field");
            let fields = self.arena.slice(&[(position, at.bind(field))]);
            at.clause(
                &[at.pattern(PatternShape::Constructor(constructor, fields))],
                at.local(field),
            )
        });
        let binding = Binding {
            span: label.span,
            variable: Variable::Global(self.selector_name(self.origin, body, label.name)),
            signature: None,
            form: BindingForm::Function,
            value: at.function(&clauses.collect::<Vec<_>>()),
        };
        Selector { places: self.arena.slice(places), binding }
    }
}
