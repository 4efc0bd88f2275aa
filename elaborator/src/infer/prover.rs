//! Questions to the equality solver that choose no value for any flexible variable.

use coax_core_ir::limits::deeper;
use coax_core_ir::{Coercion, Equation, Rigidity, TyVar, Type, TypeShape};
use coax_solver::evidence::Build;
use coax_solver::types::{Substitution, quantify};
use coax_solver::{Answer, Context, Fact, Session, Surrender};
use rustc_hash::FxHashMap;

use super::classes::Instance;
use super::variables::Variables;

/// Under a looping given, a type can be unfolded for ever.
const MOST_UNFOLDINGS: usize = 256;

/// The solver, under the givens that it has been told of.
pub(super) struct Prover<'s, 'a> {
    pub(super) context: &'s mut Context<'a>,
    pub(super) session: &'s mut (dyn Session<'a> + 'a),
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn prove_as_is(&mut self, left: Type<'a>, right: Type<'a>) -> Option<Coercion<'a>> {
        if left == right {
            return Some(self.context.arena().refl(left));
        }
        let answer = self.answer_as_is(Equation::new(left, right));
        if let Some(Answer::Proved(proof)) = answer { Some(proof) } else { None }
    }

    pub(super) fn answer_as_is(&mut self, wanted: Equation<'a>) -> Option<Answer<'a>> {
        let nothing = self.context.unknowns.level.inner();
        let touchable_from = std::mem::replace(&mut self.context.unknowns.touchable_from, nothing);
        let answer = self.session.solve(self.context, &[wanted]).pop();
        self.context.unknowns.touchable_from = touchable_from;
        answer
    }

    /// `ty ~ t`, where `t` shows its outermost constructor if the solver knows of one.
    /// Its kind may be another, equal one.
    pub(super) fn expose(&mut self, ty: Type<'a>) -> Fact<'a> {
        let exposed = match ty.shape() {
            TypeShape::Var(_) | TypeShape::Family(..) => self.session.expose(self.context, ty),
            _ => None,
        };
        let evidence = self.context.arena().refl(ty);
        exposed.unwrap_or(Fact { equation: Equation::new(ty, ty), evidence })
    }

    /// A proof that an application equals one whose arguments show their outermost constructors.
    pub(super) fn expose_arguments(&mut self, application: Type<'a>) -> Fact<'a> {
        let arena = self.context.arena();
        let (head, arguments) = application.spine();
        let (mut exposed, mut evidence) = (head, arena.refl(head));
        let (mut original, mut has_casts) = (head, false);
        for argument in arguments {
            let fact = self.expose(argument);
            original = arena.app(original, argument);
            let plain = arena.app(exposed, fact.equation.right);
            exposed = self.with_parts(original, [exposed, fact.equation.right]);
            has_casts |= exposed != plain;
            evidence = arena.under_app(evidence, fact.evidence);
        }
        if has_casts {
            let proved = self.prove_as_is(application, exposed).map(|proof| (exposed, proof));
            (exposed, evidence) = proved.unwrap_or((application, arena.refl(application)));
        }
        Fact { equation: Equation::new(application, exposed), evidence }
    }

    /// Why the solver may have missed what an argument equals, if its method does not cover the
    /// givens. It is asked for an equation that cannot hold, to see whether it can tell.
    pub(super) fn doubt_about_arguments(&mut self, application: Type<'a>) -> Option<Surrender<'a>> {
        let arena = self.context.arena();
        let mut open =
            application.spine().1.into_iter().filter(|it| it.has_variable() || it.has_family());
        open.find_map(|argument| {
            let kind = self.context.kind_of(argument);
            let stranger = arena.var(self.context.fresh_rigid(arena.name("t"), kind));
            match self.answer_as_is(Equation::new(argument, stranger))? {
                Answer::GaveUp(surrender @ Surrender::Incomplete(_)) => Some(surrender),
                _ => None,
            }
        })
    }

    /// An application of equal parts, with the casts that it needs if their kinds are other ones.
    fn with_parts(&self, application: Type<'a>, mut parts: [Type<'a>; 2]) -> Type<'a> {
        self.context.theory.with_parts(application, &mut parts)
    }

    /// An equal type that shows the constructors which the solver knows of, at any depth.
    pub(super) fn normal_form(&mut self, ty: Type<'a>) -> Type<'a> {
        self.normal_part(ty, &mut FxHashMap::default())
    }

    fn normal_part(&mut self, ty: Type<'a>, done: &mut FxHashMap<Type<'a>, Type<'a>>) -> Type<'a> {
        if !(ty.has_variable() || ty.has_family()) || done.len() > MOST_UNFOLDINGS {
            return ty;
        }
        if let Some(&normal) = done.get(&ty) {
            return normal;
        }
        done.insert(ty, ty);
        let mut normal = self.expose(ty).equation.right;
        if let TypeShape::App(function, argument) = normal.shape() {
            let parts = deeper(|| [function, argument].map(|part| self.normal_part(part, done)));
            normal = self.with_parts(normal, parts);
        }
        done.insert(ty, normal);
        normal
    }

    /// The values of `variables`, with a new flexible variable for each that has none yet.
    pub(super) fn complete(
        &mut self,
        variables: &[TyVar<'a>],
        values: &mut Substitution<'a>,
    ) -> Vec<Type<'a>> {
        let arena = self.context.arena();
        let value_of = |&var: &TyVar<'a>| {
            values
                .get(var)
                .unwrap_or_else(|| arena.var(self.context.refresh(var, Rigidity::Flexible, values)))
        };
        variables.iter().map(value_of).collect()
    }

    /// The type of an instance's dictionary function.
    pub(super) fn instance_type(&mut self, instance: &Instance<'a>) -> Type<'a> {
        let body = self.context.qualify(instance.context, instance.head);
        quantify(self.context.arena(), instance.variables, body)
    }
}
