//! Signatures with wildcards: a binding that has one is inferred, but starts from what is written.

use coax_core_ir::{Rigidity, Type};

use super::generalise::Generalisation;
use crate::infer::{Inference, Inferred};
use crate::resolved::{Binding, ExprShape, PartialSignature};

pub(super) fn partial_signature<'a>(binding: &Binding<'a>) -> Option<&'a PartialSignature<'a>> {
    if let ExprShape::Partial(_, signature) = binding.value.shape { Some(signature) } else { None }
}

impl<'a> Inference<'a> {
    /// The signature's type, with an unknown for each wildcard. Its variables and its context become
    /// skolems and givens of the current scope, and the start of the generalised type.
    pub(super) fn assume_partial_signature(
        &mut self,
        signature: &PartialSignature<'a>,
        general: &mut Generalisation<'a>,
    ) -> Inferred<Type<'a>> {
        self.bind_type_variables(signature.wildcards, Rigidity::Flexible)?;
        if general.written.is_empty() {
            general.written = self.bind_type_variables(signature.variables, Rigidity::Rigid)?;
            general.written.iter().for_each(|&var| self.bind_in_scope(var));
        } else {
            // In a recursive unit, they may be other names for those of an earlier signature.
            self.bind_type_variables(signature.variables, Rigidity::Flexible)?;
        }
        let context = self.check_context(signature.context)?;
        let ty = self.check_value_type(signature.ty)?;
        general.assume(self, &context);
        Ok(ty)
    }
}
