//! Keeps each module to the instances of those that it imports, directly or not.
//!
//! Modules are inferred one after another in one environment, which so also holds the instances of
//! a module's siblings. Those of classes are passed over in each search. The solver does not know of
//! modules, so a use of a family instance is found afterwards, in the evidence.

use coax_core_ir::{Axiom, Declaration, Name, Span, TypeShape};
use coax_solver::types::{may_unify, patterns_of};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::Diagnostic;
use crate::infer::Inference;
use crate::modules::codes::UNIMPORTED_INSTANCE;
use crate::resolved::Module;

/// Modules are known by their positions, where the library's is 0.
#[derive(Default)]
pub(in crate::infer) struct Sight {
    /// For each module so far, a bit for each that it sees, itself included.
    seen_by: Vec<BigUint>,
    /// The module at hand.
    current: usize,
    /// For each module, the position of its first class instance in the environment.
    first_instances: Vec<usize>,
    /// The module of each family instance of the user's finished modules.
    homes: FxHashMap<Name, usize>,
    /// How many declarations have been searched for those.
    searched: usize,
}

impl Sight {
    pub(in crate::infer) fn sees_instance(&self, position: usize) -> bool {
        self.sees(self.first_instances.partition_point(|&first| first <= position) - 1)
    }

    /// The library's bindings are inferred last, and must not depend on the user's instances.
    pub(in crate::infer) fn return_to_library(&mut self) {
        self.current = 0;
    }

    fn sees(&self, module: usize) -> bool {
        self.seen_by[self.current].bit(module as u64)
    }

    fn sees_axiom(&self, name: Name) -> bool {
        self.homes.get(&name).is_none_or(|&home| self.sees(home))
    }
}

impl<'a> Inference<'a> {
    pub(super) fn enter_module(&mut self, module: &Module<'a>) {
        let sight = &mut self.environment.sight;
        for declaration in &self.declarations[sight.searched..] {
            if let (Declaration::Axiom(axiom), 1..) = (declaration, sight.current) {
                sight.homes.insert(axiom.name, sight.current);
            }
        }
        sight.searched = self.declarations.len();
        sight.current = sight.seen_by.len();
        if sight.current == 0 {
            self.environment.built_ins = module.built_ins.clone();
        }
        let mut seen = BigUint::from(1_u8);
        seen.set_bit(sight.current as u64, true);
        module.imports.iter().for_each(|&import| seen |= &sight.seen_by[import]);
        sight.seen_by.push(seen);
        sight.first_instances.push(self.environment.instances.len());
        // A proof that an earlier module has used must be looked at again.
        self.result.stats += self.lowered.evidence.take_sizes();
    }

    /// Reports the instances out of sight that the binding just lowered, at `span`, relies on.
    pub(in crate::infer) fn check_axioms_in_sight(&mut self, span: Span, binding: Name) {
        let (sight, theory) = (&self.environment.sight, &self.context.theory);
        let unseen = self.lowered.usage.axioms.drain(..).filter(|&name| !sight.sees_axiom(name));
        // Instances that overlap agree, so the solver may have picked either.
        let has_twin = |axiom: &Axiom<'a>| {
            let TypeShape::Family(family, patterns) = axiom.equation.left.shape() else {
                return false;
            };
            let mut others = theory.axioms_of(family).iter().filter(|it| sight.sees_axiom(it.name));
            others.any(|other| may_unify(theory, patterns, patterns_of(other)))
        };
        let culprit = unseen.filter_map(|name| theory.axiom(name)).find(|it| !has_twin(it));
        if let Some(&Axiom { span: declared, .. }) = culprit {
            let name = self.text(binding);
            let message =
                format!("`{name}` needs a family instance that its module does not import");
            let error = Diagnostic::new(UNIMPORTED_INSTANCE, span, message);
            self.report(error.label(declared, "import the module of this instance"));
        }
    }
}
