//! Writes a value as Haskell's derived `show` would, evaluating each part when its turn comes.
//!
//! Every part is reached from the binding that is being printed, which keeps it from the collector.

mod escape;
mod field_types;
mod notation;

use coax_core_ir::{Arena, Name, Type, TypeShape};
use coax_elaborator::Layout;

use self::escape::quoted;
use self::field_types::{ErasedNewtypes, Instance};
use self::notation::{Notation, Style};
use super::code::{Constant, Image, Tag};
use super::heap::{MEMORY_LIMIT, Thunk, Value};
use super::machine::Machine;
use super::primitive::floating::{from_bits, show_floating};
use super::{EvalError, Stopped};

/// The precedence of a minus sign, and that of application.
const NEGATION: u8 = 6;
const APPLICATION: u8 = 10;

/// The text of `root`, or its output if it is an action.
pub(super) fn print<'i, 'a>(
    arena: Arena<'a>,
    image: &'i Image<'a>,
    layouts: &[(Name, Layout)],
    mut machine: Machine<'i, 'a>,
    root: Thunk,
    ty: Type<'a>,
) -> Result<String, Stopped> {
    let styles = notation::styles(arena, image, layouts);
    let erased = ErasedNewtypes::of(arena, image);
    if let Value::Data(tag, contents) = machine.force(root)?
        && erased.tag_of(ty).is_none()
        && styles[tag.0 as usize].notation == Notation::Action
    {
        return match machine.perform(machine.field(tag, contents, 0)) {
            Ok(_) => Ok(machine.into_output()),
            Err(error) => Err(Stopped { output: machine.into_output(), error }),
        };
    }
    let tasks = vec![Task::Show(Part { thunk: root, ty }, 0)];
    Ok(Printer { arena, image, styles: &styles, erased, machine, tasks, text: String::new() }
        .finish()?)
}

/// A value that may not have been evaluated, and what is known of its type.
#[derive(Clone, Copy)]
struct Part<'a> {
    thunk: Thunk,
    ty: Type<'a>,
}

enum Task<'a> {
    Text(&'a str),
    /// In the context of an operator of this precedence.
    Show(Part<'a>, u8),
    /// What is left of a list, and the type of its items.
    RestOfList(Thunk, Type<'a>),
}

struct Printer<'s, 'i, 'a> {
    arena: Arena<'a>,
    image: &'i Image<'a>,
    styles: &'s [Style<'a>],
    erased: ErasedNewtypes<'i, 'a>,
    machine: Machine<'i, 'a>,
    /// The next one is last.
    tasks: Vec<Task<'a>>,
    text: String,
}

impl<'a> Printer<'_, '_, 'a> {
    fn finish(mut self) -> Result<String, EvalError> {
        while let Some(task) = self.tasks.pop() {
            let before = self.text.len();
            match task {
                Task::Text(text) => self.text += text,
                Task::Show(part, precedence) => self.show(part, precedence)?,
                Task::RestOfList(rest, item) => self.continue_list(rest, item)?,
            }
            self.machine.spend((self.text.len() - before) as u64)?;
            check_size(self.text.len() + size_of_val(&self.tasks[..]))?;
        }
        Ok(self.text)
    }

    fn show(&mut self, part: Part<'a>, precedence: u8) -> Result<(), EvalError> {
        match self.machine.force(part.thunk)? {
            _ if let Some(tag) = self.erased.tag_of(part.ty) => {
                let fields = self.shown_fields(tag, part.ty, |_, _| part.thunk)?;
                return self.show_data(tag, &fields, part.ty, precedence);
            }
            Value::Data(tag, contents) => {
                let field =
                    |machine: &Machine<'_, 'a>, position| machine.field(tag, contents, position);
                let fields = self.shown_fields(tag, part.ty, field)?;
                return self.show_data(tag, &fields, part.ty, precedence);
            }
            Value::Constant(Constant::Int(number)) => self.number(&number.to_string(), precedence),
            Value::Constant(ref constant @ Constant::Integer(ref number)) => {
                self.machine.spend(constant.weight_with(constant))?;
                self.number(&number.to_string(), precedence);
            }
            Value::Constant(Constant::Char(code)) => self.text += &quoted('\'', [code]),
            Value::Constant(Constant::Text(text, start)) => {
                self.text += &quoted('"', text[start as usize..].chars().map(u32::from));
            }
            Value::Function(..) => self.text += "<function>",
            Value::Proof => return Err(EvalError::WentWrong("a proof is used as a value")),
        }
        Ok(())
    }

    fn number(&mut self, digits: &str, precedence: u8) {
        self.parenthesise_if(digits.starts_with('-') && precedence > NEGATION);
        self.text += digits;
    }

    /// Encloses all that the current task writes and schedules from now on.
    fn parenthesise_if(&mut self, needed: bool) {
        if needed {
            self.text.push('(');
            self.tasks.push(Task::Text(")"));
        }
    }

    fn show_data(
        &mut self,
        tag: Tag,
        fields: &[Part<'a>],
        ty: Type<'a>,
        precedence: u8,
    ) -> Result<(), EvalError> {
        match (self.styles[tag.0 as usize].notation, fields) {
            (Notation::Declared { own, inner, before_fields, end }, _) => {
                self.parenthesise_if(precedence > own);
                self.tasks.push(Task::Text(end));
                for (&field, before) in fields.iter().zip(before_fields).rev() {
                    self.tasks.extend([Task::Show(field, inner), Task::Text(before)]);
                }
            }
            (Notation::Nil, _) => self.text += if self.is_string(ty) { "\"\"" } else { "[]" },
            (Notation::Cons, &[first, rest]) => self.start_list(first, rest.thunk)?,
            (Notation::Word, &[number]) => self.tasks.push(Task::Show(number, precedence)),
            (notation @ (Notation::Double | Notation::Float), &[inner]) => {
                self.show_floating(notation, inner, precedence)?;
            }
            (Notation::Infix(operator, own), &[left, right]) => {
                self.parenthesise_if(precedence > own);
                self.tasks.push(Task::Show(right, own + 1));
                self.tasks.extend([" ", operator, " "].map(Task::Text));
                self.tasks.push(Task::Show(left, own + 1));
            }
            (Notation::Prefix(name), _) => self.show_application(name, fields, precedence),
            (Notation::Action, _) => self.text += "<action>",
            _ => self.show_tuple(fields),
        }
        Ok(())
    }

    fn shown_fields(
        &mut self,
        tag: Tag,
        ty: Type<'a>,
        field: impl Fn(&Machine<'_, 'a>, u32) -> Thunk,
    ) -> Result<Vec<Part<'a>>, EvalError> {
        let declaration = self.image.constructor(tag);
        let mut instance = Instance::new(self.arena, declaration, ty);
        let part = |&position: &u32| Part {
            thunk: field(&self.machine, position),
            ty: instance.substitute(declaration.1.fields[position as usize].ty),
        };
        let parts = self.styles[tag.0 as usize].shown.iter().map(part).collect();
        self.machine.spend(instance.work())?;
        Ok(parts)
    }

    fn show_application(&mut self, name: &str, fields: &[Part<'a>], precedence: u8) {
        self.parenthesise_if(precedence > APPLICATION && !fields.is_empty());
        self.text.extend(if name.starts_with(':') { ["(", name, ")"] } else { ["", name, ""] });
        for &field in fields.iter().rev() {
            self.tasks.extend([Task::Show(field, APPLICATION + 1), Task::Text(" ")]);
        }
    }

    fn show_tuple(&mut self, fields: &[Part<'a>]) {
        self.parenthesise_if(true);
        for (position, &field) in fields.iter().enumerate().rev() {
            self.tasks.push(Task::Show(field, 0));
            self.tasks.extend((position > 0).then_some(Task::Text(",")));
        }
    }

    /// A `Double` wraps its bits, and a `Float` wraps a `Double`.
    fn show_floating(
        &mut self,
        notation: Notation<'a>,
        inner: Part<'a>,
        precedence: u8,
    ) -> Result<(), EvalError> {
        let mut value = self.machine.force(inner.thunk)?;
        if let Value::Data(tag, contents) = value
            && self.styles[tag.0 as usize].notation == Notation::Double
        {
            value = self.machine.force(self.machine.field(tag, contents, 0))?;
        }
        match value {
            Value::Constant(Constant::Int(bits)) if notation == Notation::Float => {
                self.number(&show_floating(from_bits(bits) as f32), precedence);
            }
            Value::Constant(Constant::Int(bits)) => {
                self.number(&show_floating(from_bits(bits)), precedence);
            }
            _ => self.tasks.push(Task::Show(inner, precedence)),
        }
        Ok(())
    }

    fn is_string(&self, list: Type<'a>) -> bool {
        matches!(list.shape(), TypeShape::App(_, item) if item == self.arena.con(Name::CHAR))
    }

    fn start_list(&mut self, first: Part<'a>, mut rest: Thunk) -> Result<(), EvalError> {
        let (Value::Constant(Constant::Char(code)), None) =
            (self.machine.force(first.thunk)?, self.erased.tag_of(first.ty))
        else {
            self.text.push('[');
            self.tasks.extend([Task::RestOfList(rest, first.ty), Task::Show(first, 0)]);
            return Ok(());
        };
        let mut codes = vec![code];
        while let Some((next, others)) = self.uncons(rest)? {
            let Value::Constant(Constant::Char(code)) = self.machine.force(next)? else {
                return Err(EvalError::WentWrong("a string holds what is no character"));
            };
            codes.push(code);
            check_size(size_of_val(&codes[..]))?;
            rest = others;
        }
        self.text += &quoted('"', codes);
        Ok(())
    }

    fn continue_list(&mut self, list: Thunk, ty: Type<'a>) -> Result<(), EvalError> {
        match self.uncons(list)? {
            Some((thunk, rest)) => {
                self.text.push(',');
                self.tasks.extend([Task::RestOfList(rest, ty), Task::Show(Part { thunk, ty }, 0)]);
            }
            None => self.text.push(']'),
        }
        Ok(())
    }

    fn uncons(&mut self, list: Thunk) -> Result<Option<(Thunk, Thunk)>, EvalError> {
        let wrong = EvalError::WentWrong("the rest of a list is no list");
        let Value::Data(tag, contents) = self.machine.force(list)? else { return Err(wrong) };
        let field = |position| self.machine.field(tag, contents, position);
        match self.styles[tag.0 as usize].notation {
            Notation::Nil => Ok(None),
            Notation::Cons => Ok(Some((field(0), field(1)))),
            _ => Err(wrong),
        }
    }
}

fn check_size(bytes: usize) -> Result<(), EvalError> {
    if bytes > MEMORY_LIMIT { Err(EvalError::Memory) } else { Ok(()) }
}
