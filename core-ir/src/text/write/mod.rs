//! Writes Core text: counts what is shared, then lays out and renders one declaration at a time.

mod declarations;
mod layout;
mod roots;
mod terms;
mod types;

use std::convert::Infallible;
use std::ops::Range;

use pretty::DocAllocator;

use super::{MAGIC, VERSION};
use crate::print::{Notation, Parts, Variables, list_parts};
use crate::{Arena, Coercion, Declaration, Definition, Primitive, Program, Span, TypeShape};
use layout::Layout;

const LINE_WIDTH: usize = 100;

/// The text of one declaration, and where its coercions are.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WrittenDeclaration<'a> {
    /// The declaration, with the definitions of the parts that it names.
    pub text: String,
    /// The coercion of each cast, coercion argument and claim, from first to last.
    pub coercions: Vec<CoercionSite<'a>>,
}

/// One coercion in a [`WrittenDeclaration`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoercionSite<'a> {
    /// Its bytes in the text.
    pub range: Range<usize>,
    /// The span of the cast, application or claim.
    pub span: Span,
    /// The coercion.
    pub coercion: Coercion<'a>,
}

/// Writing Core text.
impl<'a> Arena<'a> {
    /// The program as Core text, in size and time linear in its graph. It is of version 1, unless
    /// it uses something that only version 2 has.
    pub fn write_program(self, program: &Program<'a>) -> String {
        let header = |version| format!("{MAGIC} {version}\n");
        let start = WrittenDeclaration { text: header(1), coercions: Vec::new() };
        let (WrittenDeclaration { mut text, .. }, version) =
            self.write(start, &program.declarations);
        text.replace_range(..header(1).len(), &header(version));
        text
    }

    /// One declaration as Core text, for display.
    pub fn write_declaration(self, declaration: &Declaration<'a>) -> WrittenDeclaration<'a> {
        self.write(WrittenDeclaration::default(), &[*declaration]).0
    }

    /// The declarations after `start`, and the version that they need.
    fn write(
        self,
        start: WrittenDeclaration<'a>,
        all: &[Declaration<'a>],
    ) -> (WrittenDeclaration<'a>, u32) {
        let mut parts = Parts::new(self, Notation::Exact);
        let mut variables = Variables::new(self, Notation::Exact);
        for (number, declaration) in all.iter().enumerate() {
            parts.enter_declaration(number);
            roots::count_declaration(&mut parts, declaration);
            if let Declaration::Definition(Definition { name, .. })
            | Declaration::Primitive(Primitive { name, .. }) = *declaration
            {
                variables.globals.insert(self.text(name));
            }
        }
        let mut output = Output(start);
        for (number, declaration) in all.iter().enumerate() {
            parts.enter_declaration(number);
            variables.forget();
            let follows_on = number > 0 && belong_together(&all[number - 1..]);
            if !output.0.text.is_empty() && !follows_on {
                output.0.text.push('\n');
            }
            output.declaration(&mut variables, &mut parts, declaration);
        }
        (output.0, if variables.needs_version_2 { VERSION } else { 1 })
    }
}

/// Whether no blank line comes between the first two of these declarations.
fn belong_together(declarations: &[Declaration<'_>]) -> bool {
    use Declaration::{Axiom, Data, Family, Primitive, Type};
    match declarations {
        [Data(_), next, ..] if next.as_roles().is_some() => true,
        [Type(constructor), Data(data), ..] => {
            data.head.head().shape() == TypeShape::Con(constructor.name)
        }
        [Family(family), Axiom(axiom), ..] => {
            matches!(axiom.equation.left.shape(), TypeShape::Family(name, _) if name == family.name)
        }
        [Type(_), Type(_), Data(_), ..] => false,
        [Type(_), Type(_), ..] | [Axiom(_), Axiom(_), ..] | [Primitive(_), Primitive(_), ..] => {
            true
        }
        _ => false,
    }
}

/// Takes rendered text, and notes where each marked coercion lands. Marks never nest.
struct Output<'a>(WrittenDeclaration<'a>);

impl<'a> Output<'a> {
    /// A declaration, between the shared parts that it is the first to use and its own parts.
    fn declaration(
        &mut self,
        variables: &mut Variables<'a>,
        parts: &mut Parts<'a>,
        declaration: &Declaration<'a>,
    ) {
        let (docs, is_listing) = (pretty::Arena::new(), parts.is_listing());
        let mut layout = Layout::new(&docs, variables, parts);
        let mut doc = layout.declaration(declaration);
        if is_listing {
            list_parts(
                layout.variables,
                layout.parts,
                Parts::next_shared,
                "share ",
                &mut self.0.text,
            );
        } else {
            doc += layout.indented(Layout::where_clauses);
            let mut shared = docs.nil();
            while let Some((label, node)) = layout.parts.next_shared() {
                shared += layout.part(format!("share {} =", label.text()), node) + docs.hardline();
            }
            doc = shared + doc;
        }
        let Ok(()) = (doc + docs.hardline()).render_raw(LINE_WIDTH, self);
        list_parts(variables, parts, Parts::next_local, "  where ", &mut self.0.text);
    }
}

impl pretty::Render for Output<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        self.0.text.push_str(text);
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no layout uses `fail`")
    }
}

impl<'a> pretty::RenderAnnotated<'_, (Span, Coercion<'a>)> for Output<'a> {
    fn push_annotation(
        &mut self,
        &(span, coercion): &(Span, Coercion<'a>),
    ) -> Result<(), Infallible> {
        let here = self.0.text.len();
        self.0.coercions.push(CoercionSite { range: here..here, span, coercion });
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        if let Some(site) = self.0.coercions.last_mut() {
            site.range.end = self.0.text.len();
        }
        Ok(())
    }
}
