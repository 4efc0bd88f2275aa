//! Typed holes. Inference goes on around one, and it is reported with what has been learnt by then.

use coax_core_ir::{Name, Span};

use super::Expected;
use crate::infer::Inference;
use crate::infer::constraints::TypedHole;
use crate::infer::draft::{Draft, Shape};
use crate::infer::environment::Value;
use crate::resolved::Local;

impl<'a> Inference<'a> {
    pub(super) fn hole(
        &mut self,
        span: Span,
        name: Name,
        locals: &[Local],
        expected: Expected<'_, 'a>,
    ) -> &'a Draft<'a> {
        let ty = self.expected_type(expected);
        let typed = |local: &Local| match self.environment.locals.get(&local.id)? {
            Value::Term(_, scheme) => Some((local.name, scheme.body)),
            _ => None,
        };
        let locals = locals.iter().filter_map(typed).collect();
        self.constraints.innermost().holes.push(TypedHole { span, name, ty, locals });
        self.draft(span, Shape::Match(ty, &[]))
    }
}
