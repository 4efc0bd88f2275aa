//! The types of record selectors.

use coax_core_ir::{Name, Type};
use rustc_hash::FxHashMap;

use super::{Agenda, Task};
use crate::infer::environment::{ConstructorInfo, Scheme, Value};
use crate::infer::variables::FreeVariables;
use crate::infer::{Inference, Inferred, Reported, codes};
use crate::resolved::Selector;

impl<'a> Inference<'a> {
    pub(super) fn declare_selectors(
        &mut self,
        selectors: &'a [Selector<'a>],
        constructors: &[&'a ConstructorInfo<'a>],
        agenda: &mut Agenda<'a>,
    ) {
        if selectors.is_empty() {
            return;
        }
        let by_name = constructors.iter().map(|&info| (info.core.name, info)).collect();
        for selector in selectors {
            self.declare_selector(selector, &by_name, agenda).ok();
        }
    }

    fn declare_selector(
        &mut self,
        selector: &'a Selector<'a>,
        constructors: &FxHashMap<Name, &'a ConstructorInfo<'a>>,
        agenda: &mut Agenda<'a>,
    ) -> Inferred<()> {
        let (span, name) = (selector.binding.span, selector.binding.variable.name());
        let mut places = selector.places.iter().map(|&(owner, position)| {
            let info = constructors[&owner];
            (info, self.arena.function(info.written.result, info.written.fields[position as usize]))
        });
        let (info, body) = places.next().ok_or(Reported)?;
        for (other, ty) in places.collect::<Vec<_>>() {
            let variables = [info, other].map(|it| it.written.quantifiers.variables);
            if !self.are_renamings((variables[0], body), (variables[1], ty)) {
                let [one, other_type] = self.show([body, ty]);
                let name = self.text(name);
                let message =
                    format!("the field `{name}` has two types: `{one}` and `{other_type}`");
                return self.fail(codes::CONSTRUCTOR_RESULT, other.core.span, message);
            }
        }
        match self.selector_scheme(info, body) {
            Some(scheme) => {
                self.define_global(name, scheme);
                agenda.tasks.push((span, name, Task::Check(&selector.binding.value, scheme)));
            }
            None => drop(self.environment.globals.insert(name, Value::HiddenField)),
        }
        Ok(())
    }

    /// `None` if the field's type mentions a variable that the record's type does not.
    fn selector_scheme(&self, info: &ConstructorInfo<'a>, body: Type<'a>) -> Option<Scheme<'a>> {
        let visible = FreeVariables::of([info.written.result]);
        if FreeVariables::of([body]).list.len() > visible.list.len() {
            return None;
        }
        let quantifiers = info.written.quantifiers.retaining(self.arena, |it| visible.contains(it));
        Some(Scheme { quantifiers, body })
    }
}
