//! Haskell's defaulting: picks a numeric type for a variable that only standard classes constrain.

use coax_core_ir::{Equation, Span, TyVar, Type, TypeShape, Unique};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Reason, ScopeId};
use crate::infer::Inference;
use crate::infer::environment::Class;
use crate::infer::variables::{FreeVariables, as_flexible};

/// Besides the numeric ones. Any other class, such as `Bits`, keeps its variable from defaulting.
const OTHER_STANDARD_CLASSES: [&str; 10] =
    ["Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "Semigroup", "Monoid", "IsString"];

/// What the unsolved constraints say of their flexible variables.
#[derive(Default)]
struct Census<'a> {
    variables: Vec<TyVar<'a>>,
    classes: FxHashMap<Unique, Vec<&'a Class<'a>>>,
    /// Those that occur in any other constraint than a standard class of one variable.
    excluded: FxHashSet<Unique>,
}

impl<'a> Census<'a> {
    fn exclude(&mut self, ty: Type<'a>) {
        self.excluded.extend(FreeVariables::of([ty]).flexible().map(|var| var.id));
    }
}

impl<'a> Inference<'a> {
    /// Gives each variable that may be defaulted the first of `defaults` that fits it.
    pub(in crate::infer) fn default_variables(&mut self, roots: &[ScopeId], defaults: &[Type<'a>]) {
        let mut census = Census::default();
        for &root in roots {
            let scopes = self.constraints.tree(root);
            let values = self.definitions_in(&scopes);
            for scope in scopes {
                for wanted in self.constraints[scope].dictionaries.clone() {
                    let ty = values.apply(self.arena, self.context.resolve(wanted.ty));
                    self.count_constraint(ty, wanted.origin.reason, &mut census);
                }
            }
            for Equation { left, right } in self.stuck_equations(root) {
                if left.has_family() || right.has_family() {
                    census.exclude(left);
                    census.exclude(right);
                }
            }
        }
        for var in census.variables {
            if let Some(classes) = census.classes.remove(&var.id)
                && !census.excluded.contains(&var.id)
                && classes.iter().any(|class| self.is_numeric(class))
                && let Some(&ty) = defaults.iter().find(|&&ty| self.has_instances(&classes, ty))
            {
                self.context.unknowns.assign(var, ty);
            }
        }
    }

    fn count_constraint(&self, ty: Type<'a>, reason: Reason, census: &mut Census<'a>) {
        if let Some(class) = self.environment.class_of(ty).filter(|it| self.is_standard(it))
            && let TypeShape::App(_, argument) = ty.shape()
            && let Some(var) = as_flexible(argument)
            && !matches!(reason, Reason::Ambiguity(_))
        {
            census.variables.push(var);
            census.classes.entry(var.id).or_default().push(class);
        } else {
            census.exclude(ty);
        }
    }

    fn is_standard(&self, class: &Class<'a>) -> bool {
        // A library name that clashes with one of the program's is qualified.
        let name = self.text(class.name).rsplit('.').next().unwrap_or_default();
        class.span == Span::NONE
            && (OTHER_STANDARD_CLASSES.contains(&name) || self.is_numeric(class))
    }

    fn has_instances(&mut self, classes: &[&Class<'a>], ty: Type<'a>) -> bool {
        let arena = self.arena;
        let mut constraints = classes.iter().map(|class| arena.app(arena.con(class.name), ty));
        constraints.all(|constraint| !self.class_solver().matching_instances(constraint).is_empty())
    }

    /// Only the library's classes are asked about, and their hierarchy is small.
    fn is_numeric(&self, class: &Class<'a>) -> bool {
        class.name == self.known().num
            || (class.superclasses().filter_map(|ty| self.environment.class_of(ty)))
                .any(|superclass| self.is_numeric(superclass))
    }
}
