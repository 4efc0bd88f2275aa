//! Looks through the synonyms around a type's last parameter, to see where a field holds it.
//!
//! With `type Pair a = (a, a)`, the field `Pair [a]` is read as `([a], [a])`. Only the shape of the
//! result is used: inference expands the written type for itself.

use coax_core_ir::Arena;
use coax_core_ir::limits::deeper;

use super::{Derivable, Subject};
use crate::resolve::Resolver;
use crate::resolve::types::{applied, parts, spine, without_kinds};
use crate::resolved::{Constructor, Local, Type, TypeArgument, TypeBinder, TypeShape, Visibility};

/// Each synonym can double a type, so the expansion of one field may take only so many steps.
const MOST_STEPS: u32 = 100_000;

/// `type T parameters = right`
#[derive(Clone, Copy)]
pub(super) struct Synonym<'a> {
    pub(super) parameters: &'a [TypeBinder<'a>],
    pub(super) right: &'a Type<'a>,
}

/// Its methods give `None` once no step is left.
struct Expander<'d, 'a> {
    arena: Arena<'a>,
    known: &'d Derivable<'a>,
    steps_left: u32,
}

impl<'a> Resolver<'a> {
    /// The variable that a constructor has for its type's last parameter.
    pub(super) fn element(
        &mut self,
        subject: &Subject<'a>,
        constructor: &Constructor<'a>,
    ) -> Option<Local> {
        let last = self.expanded(subject, |expander| {
            let arguments = match constructor.result {
                Some(result) => spine(&expander.exposed(*result)?).1,
                None => subject.data.arguments,
            };
            let last = without_kinds(arguments).next_back();
            last.map_or(Some(None), |last| expander.exposed(*last).map(Some))
        })??;
        if let TypeShape::Var(var) = last.shape { Some(var) } else { None }
    }

    /// A field's type, in which no synonym is applied to anything that mentions `element`.
    pub(super) fn field_around(
        &mut self,
        subject: &Subject<'a>,
        element: Local,
        field: &Type<'a>,
    ) -> Option<Type<'a>> {
        self.expanded(subject, |expander| expander.around(element, *field, false))
    }

    fn expanded<T>(
        &mut self,
        subject: &Subject<'a>,
        expand: impl FnOnce(&mut Expander<'_, 'a>) -> Option<T>,
    ) -> Option<T> {
        // The synonyms may be the library's.
        self.resolve_pending_library();
        let (arena, known) = (self.arena, &self.derivable);
        let result = expand(&mut Expander { arena, known, steps_left: MOST_STEPS });
        if result.is_none() {
            self.unsupported(subject.span, "deriving through synonyms that expand this far");
        }
        result
    }
}

impl<'a> Expander<'_, 'a> {
    fn step(&mut self) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        Some(())
    }

    /// `ty` without the synonyms and kind annotations at its head.
    fn exposed(&mut self, mut ty: Type<'a>) -> Option<Type<'a>> {
        loop {
            ty = match ty.shape {
                TypeShape::Kinded(inner, _) => *inner,
                _ if let Some(synonym) = self.synonym_at(&ty) => self.unfolded(synonym, ty)?,
                _ => return Some(ty),
            };
        }
    }

    /// What the program wrote costs no steps, unlike what `is_unfolded` from a synonym.
    fn around(&mut self, element: Local, ty: Type<'a>, is_unfolded: bool) -> Option<Type<'a>> {
        if is_unfolded {
            self.step()?;
        }
        deeper(|| match self.synonym_at(&ty) {
            Some(synonym) if self.mentions(element, &ty)? => {
                let unfolded = self.unfolded(synonym, ty)?;
                self.around(element, unfolded, true)
            }
            Some(_) => Some(ty),
            None => self.with_parts(ty, |this, part| this.around(element, part, is_unfolded)),
        })
    }

    fn mentions(&mut self, element: Local, ty: &Type<'a>) -> Option<bool> {
        let mut pending = parts(ty);
        while let Some(part) = pending.pop() {
            self.step()?;
            if matches!(part.shape, TypeShape::Var(var) if var.id == element.id) {
                return Some(true);
            }
            pending.extend(parts(part));
        }
        Some(false)
    }

    /// The synonym at the head of `ty`, if it has all its arguments.
    fn synonym_at(&self, ty: &Type<'a>) -> Option<Synonym<'a>> {
        let (head, arguments) = spine(ty);
        let TypeShape::Con(name) = head.shape else { return None };
        let synonym = *self.known.synonyms.get(&name)?;
        (without_kinds(arguments).count() >= synonym.visible().count()).then_some(synonym)
    }

    fn unfolded(&mut self, synonym: Synonym<'a>, ty: Type<'a>) -> Option<Type<'a>> {
        let mut arguments = without_kinds(spine(&ty).1).copied();
        let values: Vec<_> = synonym.visible().zip(&mut arguments).collect();
        let rest: Vec<_> = arguments.map(TypeArgument::Type).collect();
        rest.iter().try_for_each(|_| self.step())?;
        let right = self.substituted(&values, *synonym.right)?;
        Some(self.applied(right, &rest))
    }

    fn substituted(&mut self, values: &[(Local, Type<'a>)], ty: Type<'a>) -> Option<Type<'a>> {
        self.step()?;
        if let TypeShape::Var(var) = ty.shape {
            return Some(values.iter().find(|it| it.0.id == var.id).map_or(ty, |it| it.1));
        }
        deeper(|| self.with_parts(ty, |this, part| this.substituted(values, part)))
    }

    /// `ty` with `change` made to the types directly inside it, other than kinds and contexts.
    fn with_parts(
        &mut self,
        ty: Type<'a>,
        mut change: impl FnMut(&mut Self, Type<'a>) -> Option<Type<'a>>,
    ) -> Option<Type<'a>> {
        let arena = self.arena;
        let mut changed = |part: &Type<'a>| change(self, *part);
        let shape = match ty.shape {
            TypeShape::Apply(head, arguments) => {
                let head = changed(head)?;
                let arguments =
                    without_kinds(arguments).map(|it| changed(it).map(TypeArgument::Type));
                let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
                return Some(self.applied(head, &arguments));
            }
            TypeShape::Function(argument, result) => {
                TypeShape::Function(arena.alloc(changed(argument)?), arena.alloc(changed(result)?))
            }
            TypeShape::Forall(binders, body) => {
                TypeShape::Forall(binders, arena.alloc(changed(body)?))
            }
            TypeShape::Qualified(context, body) => {
                TypeShape::Qualified(context, arena.alloc(changed(body)?))
            }
            TypeShape::Kinded(inner, _) => return changed(inner),
            leaf => leaf,
        };
        Some(Type { shape, ..ty })
    }

    fn applied(&self, function: Type<'a>, more: &[TypeArgument<'a>]) -> Type<'a> {
        if more.is_empty() {
            return function;
        }
        Type { shape: applied(self.arena, function, more), ..function }
    }
}

impl Synonym<'_> {
    /// The parameters whose arguments are written without `@`.
    pub(super) fn visible(&self) -> impl Iterator<Item = Local> {
        let binders = self.parameters.iter();
        binders.filter(|it| it.visibility == Visibility::Required).map(|it| it.var)
    }
}
