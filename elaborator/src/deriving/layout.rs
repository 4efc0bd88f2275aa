//! The text of a constructor, which `Show` writes and `Read` expects: the way it was declared.

use crate::Layout;
use crate::resolve::names::Origin;
use crate::resolve::{Resolver, fixity};
use crate::syntax::ast::{self, Notation};

/// The precedence of a constructor that is applied to its fields.
const APPLICATION: u8 = 10;

impl<'a> Resolver<'a> {
    /// The layout of a constructor that has fields.
    pub(crate) fn layout(&mut self, origin: Origin, constructor: &ast::Constructor<'a>) -> Layout {
        let name = self.arena.text(constructor.name.name);
        if constructor.notation == Notation::Record {
            let labels = constructor.fields.iter().filter_map(|field| field.label);
            let labels = labels.map(|label| as_prefix(self.arena.text(label.name)));
            record_layout(name, labels)
        } else if let Some(fixity) = self.infix_fixity(origin, constructor) {
            infix_layout(name, fixity.precedence)
        } else {
            prefix_layout(name, constructor.fields.len())
        }
    }

    /// The fixity of a constructor that is declared between its fields.
    pub(super) fn infix_fixity(
        &mut self,
        origin: Origin,
        constructor: &ast::Constructor<'a>,
    ) -> Option<ast::Fixity> {
        let declared = self.declared_fixity(origin, constructor.name.name);
        // GADT syntax has no infix form, so there a fixity declaration stands for it.
        let may_be_infix = constructor.result.is_some()
            && constructor.fields.len() == 2
            && is_operator(self.arena.text(constructor.name.name));
        match constructor.notation {
            Notation::Infix => declared.or(Some(fixity::DEFAULT)),
            _ if constructor.name.name == self.reach.cons => declared,
            _ => declared.filter(|_| may_be_infix),
        }
    }
}

fn prefix_layout(name: &str, fields: usize) -> Layout {
    let mut before_fields = vec![String::from(" "); fields];
    before_fields[0].insert_str(0, &as_prefix(name));
    Layout { precedence: APPLICATION, field_precedence: APPLICATION + 1, before_fields, end: "" }
}

fn infix_layout(name: &str, precedence: u8) -> Layout {
    let operator = if is_operator(name) { format!(" {name} ") } else { format!(" `{name}` ") };
    Layout {
        precedence,
        field_precedence: precedence + 1,
        before_fields: vec![String::new(), operator],
        end: "",
    }
}

fn record_layout(name: &str, labels: impl Iterator<Item = String>) -> Layout {
    let before_fields = labels.enumerate().map(|(position, label)| match position {
        0 => format!("{} {{{label} = ", as_prefix(name)),
        _ => format!(", {label} = "),
    });
    Layout {
        precedence: APPLICATION,
        field_precedence: 0,
        before_fields: before_fields.collect(),
        end: "}",
    }
}

fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '(' | '['))
}

pub(super) fn as_prefix(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.into() }
}
