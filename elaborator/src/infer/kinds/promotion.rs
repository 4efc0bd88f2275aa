//! Data constructors as types.

use coax_core_ir::{Declaration, Name, Span, TypeConstructor};

use super::Kinds;
use super::entity::{Parameter, Sort, TypeEntity};
use crate::infer::{Inferred, codes};
use crate::resolved::TYPE_DATA;

impl<'a> Kinds<'_, 'a> {
    /// Declares, on its first use, the type constructor whose kind is a data constructor's type.
    pub(super) fn promote(
        &mut self,
        span: Span,
        constructor: Name,
    ) -> Inferred<&'a TypeEntity<'a>> {
        if let Some(&entity) = self.state.promoted.get(&constructor) {
            return Ok(entity);
        }
        let Some(&info) = self.constructors.get(&constructor) else {
            return self.used_too_early(span, constructor);
        };
        let (arena, written, text) = (self.arena, info.written, self.text(constructor));
        if !written.context.is_empty() {
            let message = format!("`{text}` cannot be promoted: it has a context");
            return self.fail(codes::KIND_MISMATCH, span, message);
        }
        let name = arena
            .name(&text.strip_suffix(TYPE_DATA).map_or_else(|| format!("'{text}"), String::from));
        let entity = arena.alloc(TypeEntity {
            name,
            sort: Sort::Constructor,
            parameters: arena.collect(Parameter::of(written.quantifiers)),
            result: written.fields.iter().rfold(written.result, |r, &f| arena.function(f, r)),
        });
        let kind = entity.core_kind(arena);
        self.declare(Declaration::Type(TypeConstructor { span: Span::NONE, name, kind }));
        self.types.insert(name, entity);
        self.state.promoted.insert(constructor, entity);
        Ok(entity)
    }
}
