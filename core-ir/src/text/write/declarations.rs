//! The layout of declarations.

use pretty::DocAllocator;

use super::layout::{Doc, Layout};
use super::terms::leading_types;
use crate::limits::deeper;
use crate::print::Level;
use crate::text::spelling;
use crate::{
    Axiom, Claim, CoVar, Constructor, Data, DataFlavor, Declaration, Equation, Family, Implication,
    Name, Strictness, TyVar, Type,
};

impl<'d, 'a> Layout<'d, '_, 'a> {
    pub(super) fn declaration(&mut self, declaration: &Declaration<'a>) -> Doc<'d, 'a> {
        match declaration {
            _ if let Some(declaration) = declaration.as_roles() => {
                self.variables.needs_version_2 = true;
                let roles = self.words(&declaration.roles, |this, role| this.text(role.word()));
                self.text("type role ") + self.name(declaration.constructor) + roles
            }
            Declaration::Type(constructor) => {
                self.variables.needs_version_2 |= constructor.kind.has_family();
                self.text("type ") + self.name(constructor.name) + self.signature(constructor.kind)
            }
            Declaration::Data(data) => self.data(data),
            Declaration::Family(family) => self.family(family),
            Declaration::Axiom(axiom) => self.text("axiom ") + self.axiom(axiom),
            Declaration::Primitive(primitive) => {
                self.text("primitive ")
                    + self.value_name(primitive.name)
                    + self.signature(primitive.ty)
            }
            Declaration::Definition(definition) => {
                self.variables.name_foralls_after(&leading_types(definition.value));
                let name = self.text("def ") + self.value_name(definition.name);
                let heading = name + self.signature(definition.ty) + " =";
                heading
                    + self.lines(&[definition.value], |this, value| this.term(value, Level::Chain))
            }
            Declaration::Lemma(lemma) => {
                let heading = self.text("lemma ") + self.value_name(lemma.name) + " : ";
                heading + self.implication(&lemma.statement)
            }
        }
    }

    pub(super) fn value_name(&mut self, name: Name) -> Doc<'d, 'a> {
        self.text(spelling::value(self.arena.text(name)))
    }

    /// ` : ty`.
    pub(super) fn signature(&mut self, ty: Type<'a>) -> Doc<'d, 'a> {
        self.text(" : ") + self.indented(|this| this.node(ty, Level::Chain))
    }

    /// Each item on a line of its own, indented.
    pub(super) fn lines<T>(
        &mut self,
        items: &[T],
        item: impl FnMut(&mut Self, &T) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        self.each_after(self.docs.hardline(), items, item)
    }

    /// Likewise, unless the group around them fits on one line.
    pub(super) fn stacked<T>(
        &mut self,
        items: &[T],
        item: impl FnMut(&mut Self, &T) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        self.each_after(self.line.clone(), items, item)
    }

    fn each_after<T>(
        &mut self,
        separator: Doc<'d, 'a>,
        items: &[T],
        mut item: impl FnMut(&mut Self, &T) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        let docs = self.docs;
        self.indented(|this| {
            docs.concat(items.iter().map(|each| separator.clone() + item(this, each)))
        })
    }

    /// Each item after a space, or on the next line if it does not fit.
    pub(super) fn words<T>(
        &mut self,
        items: &[T],
        mut item: impl FnMut(&mut Self, &T) -> Doc<'d, 'a>,
    ) -> Doc<'d, 'a> {
        let docs = self.docs;
        self.indented(|this| {
            docs.concat(items.iter().map(|each| {
                let doc = item(this, each);
                this.spaced(doc)
            }))
        })
    }

    /// `forall a b. `, or nothing.
    fn parameters(&mut self, variables: &[TyVar<'a>]) -> Doc<'d, 'a> {
        if variables.is_empty() {
            return self.docs.nil();
        }
        self.text("forall") + self.words(variables, |this, &var| this.type_binder(var)) + ". "
    }

    pub(super) fn equation(&mut self, equation: Equation<'a>) -> Doc<'d, 'a> {
        let (role, equation) = equation.split_role();
        let left = self.node(equation.left, Level::Infix);
        left + self.tilde(role)
            + self.words(&[equation.right], |this, &right| this.node(right, Level::Infix))
    }

    /// `e : s ~ t`.
    pub(super) fn given(&mut self, given: CoVar<'a>) -> Doc<'d, 'a> {
        let name = self.variables.spell(given.id, given.name);
        self.text(name) + " : " + self.equation(given.equation)
    }

    fn data(&mut self, data: &Data<'a>) -> Doc<'d, 'a> {
        let keyword = match data.flavor {
            DataFlavor::Data => "data ",
            DataFlavor::Newtype => "newtype ",
        };
        let head = self.parameters(data.parameters) + self.node(data.head, Level::Infix);
        self.text(keyword) + head + self.lines(data.constructors, Self::constructor)
    }

    fn constructor(&mut self, constructor: &Constructor<'a>) -> Doc<'d, 'a> {
        self.text("| ")
            + self.name(constructor.name)
            + self.words(constructor.existentials, |this, &var| {
                this.text("@") + this.type_binder(var)
            })
            + self.words(constructor.equations, |this, &equation| this.equation(equation).braces())
            + self.words(constructor.fields, |this, field| match field.strictness {
                Strictness::Lazy => this.node(field.ty, Level::Atom),
                Strictness::Strict => this.text("!") + this.node(field.ty, Level::Atom),
            })
    }

    fn family(&mut self, family: &Family<'a>) -> Doc<'d, 'a> {
        self.variables.needs_version_2 |= family.result.has_family();
        let axioms = family.closed.unwrap_or_default();
        self.text(if family.closed.is_some() { "closed family " } else { "family " })
            + self.name(family.name)
            + self.words(family.parameters, |this, &var| this.type_binder(var))
            + self.signature(family.result)
            + self.lines(axioms, |this, axiom| this.text("| ") + this.axiom(axiom))
    }

    fn axiom(&mut self, axiom: &Axiom<'a>) -> Doc<'d, 'a> {
        self.name(axiom.name)
            + " : "
            + self.parameters(axiom.parameters)
            + self.equation(axiom.equation)
    }

    fn implication(&mut self, implication: &Implication<'a>) -> Doc<'d, 'a> {
        let docs = self.docs;
        let parameters = self.parameters(implication.variables);
        let assumed = self.indented(|this| {
            let givens = implication.givens.iter().map(|&given| this.given(given));
            docs.intersperse(givens, docs.text(",") + docs.line()).group()
        });
        let claims = self.indented(|this| {
            let claims = implication.claims.iter().map(|claim| docs.hardline() + this.claim(claim));
            docs.intersperse(claims, ",")
        });
        parameters + assumed + if implication.givens.is_empty() { "|-" } else { " |-" } + claims
    }

    fn claim(&mut self, claim: &Claim<'a>) -> Doc<'d, 'a> {
        match claim {
            Claim::Equal(proof) => {
                self.equation(proof.equation)
                    + self.words(&[proof], |this, proof| {
                        this.text("by ") + this.evidence(proof.span, proof.evidence)
                    })
            }
            Claim::Implies(nested) => deeper(|| self.implication(nested)).enclose("{ ", " }"),
        }
    }
}
