//! Words the errors: what was wanted and where, what was known, and what stuck.

use coax_core_ir::{CoVar, Equation, Printer, Span, Type};

use super::{Origin, Progress, Reason, ScopeId, WantedDictionary, WantedEquality};
use crate::infer::variables::{as_flexible, as_variable};
use crate::infer::{Inference, codes};
use crate::{Code, Diagnostic};
use coax_solver::evidence::Simplifier;
use coax_solver::{Fact, Surrender};

/// The innermost givens are the likeliest to matter.
const MOST_GIVENS_SHOWN: usize = 8;

/// The two sides of an equation, as text.
type Sides = [String];

/// An equation as text: its two sides, and the whole in backquotes.
struct Shown {
    sides: Vec<String>,
    quoted: String,
}

impl<'a> Inference<'a> {
    /// The error for a wanted that is inside the scopes of `path`.
    pub(super) fn equality_error(
        &mut self,
        wanted: &WantedEquality<'a>,
        path: &[ScopeId],
    ) -> Diagnostic {
        let (whole, origin) = (self.fact_of(wanted.var).equation, wanted.origin);
        if let Some(surrender) = &wanted.surrender {
            let shown = self.show_equations(&[whole]);
            return self.surrender_error(&shown[0].quoted, surrender, origin);
        }
        let part = whole.as_coercible().map(|sides| self.stuck_representation(sides));
        let [stuck, cause] = match part {
            Some(part) => [self.arena.coercible(part.sides.left, part.sides.right), part.nominal()],
            None => [self.first_stuck_part(wanted.var).unwrap_or(whole); 2],
        };
        let givens = path.iter().flat_map(|&scope| &self.constraints[scope].givens);
        let givens: Vec<_> = givens.copied().collect();
        let (distant, recent) = givens.split_at(givens.len().saturating_sub(MOST_GIVENS_SHOWN));
        let equations =
            [whole, stuck, cause].into_iter().chain(recent.iter().map(|given| given.equation));
        let shown = self.show_equations(&equations.collect::<Vec<_>>());
        let (whole_sides, stuck_sides) = (&shown[0].sides, &shown[1].sides);
        let (code, obstacle) = match part {
            Some(part) => self.representation_obstacle(part, stuck_sides, &shown[2].sides),
            None => self.obstacle(stuck, stuck_sides),
        };
        let code = if origin.reason == Reason::Kind { codes::KIND_MISMATCH } else { code };
        let mut error = self
            .error_at(code, origin, format!("cannot prove {}", shown[0].quoted))
            .label(origin.span, self.remark(origin.reason, whole_sides));
        for (&given, shown) in recent.iter().zip(&shown[3..]) {
            error = self.with_given(error, given, &shown.quoted);
        }
        if !distant.is_empty() {
            error = error.note(format!("{} more givens are in scope", distant.len()));
        }
        error = error.note(format!("stuck at {}: {obstacle}", shown[1].quoted));
        self.with_binders(error, stuck.split_role().1, stuck_sides, path)
    }

    /// Equations for one message. A representational one is written with `Coercible`.
    fn show_equations(&mut self, equations: &[Equation<'a>]) -> Vec<Shown> {
        let arena = self.arena;
        let pairs = equations.iter().map(|it| it.split_role().1).flat_map(|it| [it.left, it.right]);
        let class = arena.con(arena.name("Coercible$"));
        let constraints = equations.iter().filter_map(|it| it.as_coercible());
        let constraints = constraints.map(|it| arena.apps(class, &[it.left, it.right]));
        let mut sides = self.show_all(&pairs.chain(constraints).collect::<Vec<_>>());
        let mut constraints = sides.split_off(2 * equations.len()).into_iter();
        let shown = |(equation, sides): (&Equation<'a>, &Sides)| {
            let constraint = equation.as_coercible().and_then(|_| constraints.next());
            let quoted = constraint
                .map_or_else(|| quoted(sides), |it| format!("`{}`", it.replacen('$', "", 1)));
            Shown { sides: sides.to_vec(), quoted }
        };
        equations.iter().zip(sides.chunks(2)).map(shown).collect()
    }

    /// What an equation means at the place where it was wanted.
    fn remark(&self, reason: Reason, sides: &Sides) -> String {
        let (left, right) = (&sides[0], &sides[1]);
        match reason {
            Reason::Expression => format!("this has type `{left}`, but `{right}` is needed"),
            Reason::Pattern => format!("this matches `{right}`, but the value has type `{left}`"),
            Reason::Kind => format!("this has kind `{left}`, but `{right}` is needed"),
            Reason::Call => format!("this has type `{left}`, but is applied to an argument"),
            Reason::Parameter => format!("this is a parameter, but `{left}` is needed from here"),
            _ => format!("wanted by {}", self.describe(reason)),
        }
    }

    fn with_given(&self, error: Diagnostic, given: CoVar<'a>, quoted: &str) -> Diagnostic {
        let origin = &self.result.origins[&given.id];
        let remark = format!("given {quoted}, from {}", origin.description);
        if origin.span == Span::NONE {
            error.note(remark)
        } else {
            error.label(origin.span, remark)
        }
    }

    /// Says where each side of `stuck` that is a variable of the program was bound.
    fn with_binders(
        &self,
        error: Diagnostic,
        stuck: Equation<'a>,
        sides: &Sides,
        path: &[ScopeId],
    ) -> Diagnostic {
        let binders = [stuck.left, stuck.right].map(|side| self.binder_of(side, path));
        let clauses: Vec<_> = (binders.into_iter().zip(sides))
            .filter_map(|(binder, shown)| Some((self.describe(binder?.reason), shown)))
            .map(|(binder, shown)| format!("`{shown}` is from {binder}"))
            .collect();
        if clauses.is_empty() { error } else { error.note(clauses.join(", and ")) }
    }

    /// The origin of the scope that binds a type, if that is a variable of a program.
    fn binder_of(&self, ty: Type<'a>, path: &[ScopeId]) -> Option<Origin> {
        let var = as_variable(ty)?;
        let mut scopes = path.iter().rev().map(|&scope| &self.constraints[scope]);
        let scope = scopes.find(|scope| scope.skolems.iter().any(|skolem| skolem.id == var.id))?;
        let is_named = matches!(
            scope.origin.reason,
            Reason::Signature(_) | Reason::Match(_) | Reason::Method(_) | Reason::Inferred(_)
        );
        is_named.then_some(scope.origin)
    }

    fn surrender_error(
        &mut self,
        wanted: &str,
        surrender: &Surrender<'a>,
        origin: Origin,
    ) -> Diagnostic {
        let error = Diagnostic::new(codes::GAVE_UP, origin.span, format!("gave up on {wanted}"))
            .label(origin.span, format!("wanted by {}", self.describe(origin.reason)));
        match surrender {
            Surrender::Incomplete(reason) => error.note(reason),
            Surrender::Budget(chain) => {
                let error = error.note("the budget of steps ran out; `--budget` sets it");
                if chain.is_empty() {
                    return error;
                }
                error.note(format!("the reduction began {}, …", self.show_all(chain).join(", ")))
            }
            _ => error,
        }
    }

    pub(super) fn dictionary_error(
        &mut self,
        wanted: WantedDictionary<'a>,
        path: &[ScopeId],
    ) -> Diagnostic {
        let (ty, origin) = (self.context.resolve(wanted.ty), wanted.origin);
        let [shown, original] = self.show([ty, wanted.original]).map(|text| format!("`{text}`"));
        if wanted.progress == Progress::OutOfBudget {
            return self.surrender_error(&original, &Surrender::Budget(Vec::new()), origin);
        }
        let (matching, arguments) = (self.class_solver().matching_instances(ty), ty.spine().1);
        let is_unknown = |it: &Type<'a>| {
            as_flexible(it.head()).is_some() || it.has_family() && it.has_flexible()
        };
        let (code, message) = if !matching.is_empty() && !ty.has_flexible() {
            (codes::OVERLAPPING_INSTANCES, format!("more than one instance may fit {shown}"))
        } else if arguments.iter().any(is_unknown) || !matching.is_empty() {
            (codes::AMBIGUOUS_TYPE, format!("nothing determines the type in {shown}"))
        } else {
            (codes::MISSING_INSTANCE, format!("no instance or given provides {shown}"))
        };
        let purpose = if shown == original { String::new() } else { format!(", for {original}") };
        let remark = format!("wanted by {}{purpose}", self.describe(origin.reason));
        let mut error = self.error_at(code, origin, message).label(origin.span, remark);
        for fit in &matching {
            error = error.label(fit.instance.span, "this instance fits");
        }
        if !matching.is_empty() {
            for rival in self.class_solver().blocking_instances(&matching, ty) {
                error = error.label(rival.span, "this one fits for some choice of the variables");
            }
        }
        let binder = arguments.into_iter().find_map(|argument| self.binder_of(argument, path));
        match binder {
            Some(Origin { reason: reason @ Reason::Signature(_), .. })
                if code == codes::MISSING_INSTANCE =>
            {
                error.note(format!("{} could have it in its context", self.describe(reason)))
            }
            _ => error,
        }
    }

    fn error_at(&self, code: Code, origin: Origin, message: String) -> Diagnostic {
        let Some(name) = origin.reason.ambiguity_of() else {
            return Diagnostic::new(code, origin.span, message);
        };
        let message = format!("the type of `{}` is ambiguous: {message}", self.text(name));
        Diagnostic::new(codes::AMBIGUOUS_TYPE, origin.span, message)
            .note("`AllowAmbiguousTypes` leaves this to the places where it is used")
    }

    /// Contradictory givens draw a warning if they were written, and an error if inferred.
    pub(super) fn report_clash(&mut self, scope: ScopeId, clash: Fact<'a>) {
        let was_quiet = std::mem::replace(&mut self.constraints[scope].is_quiet, true);
        let Origin { span, reason } = self.constraints[scope].origin;
        let equation = quoted(&self.show([clash.equation.left, clash.equation.right]));
        if let Reason::Inferred(name) = reason {
            let message = format!("what `{}` needs would imply {equation}", self.text(name));
            let error = Diagnostic::new(codes::TYPE_MISMATCH, span, message);
            self.report(error.label(span, "no type meets all the constraints of this binding"));
        } else if !was_quiet {
            let proof = Simplifier::default().simplify(&mut self.context, clash.evidence);
            let evidence = Printer::new(self.arena)
                .hiding(|name| self.environment.kind_arity(name))
                .show_coercion(proof);
            let message = format!("inaccessible: the givens imply {equation}");
            let warning = Diagnostic::new(codes::INACCESSIBLE, span, message)
                .label(span, format!("under {}", self.describe(reason)))
                .note(format!("the evidence is `{evidence}`"));
            self.report(warning);
        }
    }
}

fn quoted(sides: &Sides) -> String {
    format!("`{}`", sides.join(" ~ "))
}
