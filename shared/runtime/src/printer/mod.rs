//! The printer. It keeps its own stack, so data may nest as deep as memory allows.

mod atoms;
pub(crate) mod labels;
pub(crate) mod notation;

use labels::{Label, Labels, Sharing};
pub use notation::{Notation, Spelling};
use notation::{Shape, View};

use crate::{Kind, Result, Runtime, Value};

/// How many characters of a value a message shows.
const SHOWN: usize = 60;

impl Runtime {
    /// The written form of `value`, with datum labels for cycles.
    pub fn write(&self, value: Value) -> Result<String> {
        self.print_whole(value, false, Sharing::Cycles)
    }

    /// As [`Runtime::write`], but strings, characters and symbols appear bare.
    pub fn display(&self, value: Value) -> Result<String> {
        self.print_whole(value, true, Sharing::Cycles)
    }

    /// As [`Runtime::write`], with a label for every part that appears twice.
    pub fn write_shared(&self, value: Value) -> Result<String> {
        self.print_whole(value, false, Sharing::All)
    }

    /// As [`Runtime::write`], with no labels: the text of a cycle passes any memory limit.
    pub fn write_simple(&self, value: Value) -> Result<String> {
        if !Labels::find(self.view(false), value, Sharing::Cycles, usize::MAX)?.is_empty() {
            let help = "this value is circular, so its text has no end; write can print it";
            return Err(self.meter.out_of_memory().with_help(help));
        }
        self.write(value)
    }

    /// The written form of `value`, cut short enough for a message.
    pub fn show(&self, value: Value) -> String {
        self.show_within(value, SHOWN)
    }

    /// The written form of `value` in at most `max_chars` characters, the last being `…` if it is
    /// cut. The cost depends on `max_chars` and not on the value.
    pub fn show_within(&self, value: Value, max_chars: usize) -> String {
        let view = self.view(false);
        // A step may print nothing, and a character may take four bytes.
        let effort = max_chars.saturating_add(4).saturating_mul(4);
        let labels = Labels::find(view, value, Sharing::Cycles, effort).unwrap_or_default();
        let mut printer = Printer::new(view, labels, effort);
        printer.begin(value);
        for _ in 0..effort {
            if printer.text.len() >= effort || !printer.step() {
                break;
            }
        }
        let mut text = printer.text;
        if !printer.pending.is_empty() || text.chars().count() > max_chars {
            text = text.chars().take(max_chars.saturating_sub(1)).chain(['…']).collect();
        }
        text
    }

    fn view(&self, display: bool) -> View<'_> {
        View { rt: self, notation: self.conventions.notation, display }
    }

    fn print_whole(&self, value: Value, display: bool, sharing: Sharing) -> Result<String> {
        let view = self.view(display);
        let labels = Labels::find(view, value, sharing, usize::MAX)?;
        // A short text is no burden, and a run that is at its limit must still show its results.
        const FREE: usize = 1 << 16;
        if labels.least_length > FREE {
            self.reserve(labels.least_length)?;
        }
        let mut printer = Printer::new(view, labels, usize::MAX);
        printer.begin(value);
        let mut next_check = FREE;
        while printer.step() {
            if printer.text.len() > next_check {
                next_check = printer.text.len() + FREE;
                self.reserve(printer.text.len())?;
                self.meter.check_clock()?;
            }
        }
        Ok(printer.text)
    }
}

/// Something left to print.
enum Task {
    Value(Value),
    Text(&'static str),
    /// What follows an element of a list, and the closing parenthesis.
    Tail(Value),
    /// The fields of a block, from this one on.
    Fields(Value, usize),
}

struct Printer<'a> {
    view: View<'a>,
    labels: Labels,
    pending: Vec<Task>,
    text: String,
    /// How many characters of an atom can matter.
    room: usize,
}

impl<'a> Printer<'a> {
    fn new(view: View<'a>, labels: Labels, room: usize) -> Printer<'a> {
        Printer { view, labels, pending: Vec::new(), text: String::new(), room }
    }

    /// Does one task, if any is left.
    fn step(&mut self) -> bool {
        match self.pending.pop() {
            None => return false,
            Some(Task::Value(value)) => self.begin(value),
            Some(Task::Text(text)) => self.text.push_str(text),
            Some(Task::Tail(tail)) => self.continue_list(tail),
            Some(Task::Fields(block, index)) => self.continue_block(block, index),
        }
        true
    }

    /// Prints an atom whole, or the opening of anything else.
    fn begin(&mut self, value: Value) {
        match self.labels.meet(value) {
            Some(Label::Reference(number)) => return self.text.push_str(&format!("#{number}#")),
            Some(Label::Definition(number)) => self.text.push_str(&format!("#{number}=")),
            None => {}
        }
        let heap = &self.view.rt.heap;
        match self.view.shape(value) {
            Shape::Atom => {
                let written = self.view.write_atom(value, self.room, &mut self.text);
                written.expect("a string takes any text");
            }
            Shape::Pair => self.begin_list(value),
            Shape::Record => {
                self.text.extend(["#<", self.view.type_name(heap.field(value, 0))]);
                self.pending.extend([Task::Text(">"), Task::Fields(value, 1)]);
            }
            Shape::Spelt(Spelling::Text(text)) => self.text.push_str(&text),
            Shape::Spelt(Spelling::Around { prefix, value, suffix }) => {
                self.text.push_str(&prefix);
                self.pending.extend([Task::Text(suffix), Task::Value(value)]);
            }
            Shape::Spelt(Spelling::Elements(open, close)) => {
                self.text.push_str(open);
                self.pending.extend([Task::Text(close), Task::Fields(value, 0)]);
            }
        }
    }

    fn begin_list(&mut self, list: Value) {
        let (head, tail) = self.view.rt.heap.pair(list);
        if let Some((mark, quoted)) = self.abbreviation(head, tail) {
            self.text.push_str(mark);
            self.pending.push(Task::Value(quoted));
        } else {
            self.text.push('(');
            self.pending.extend([Task::Tail(tail), Task::Value(head)]);
        }
    }

    fn abbreviation(&self, head: Value, tail: Value) -> Option<(&'static str, Value)> {
        if !self.view.notation.abbreviate_quotes || self.labels.has(tail) {
            return None;
        }
        let (quoted, Value::NIL) = self.view.rt.heap.as_pair(tail)? else { return None };
        match self.view.rt.symbols.text(head.as_symbol()?) {
            "quote" => Some(("'", quoted)),
            "function" => Some(("#'", quoted)),
            "quasiquote" => Some(("`", quoted)),
            "unquote" => Some((",", quoted)),
            "unquote-splicing" => Some((",@", quoted)),
            _ => None,
        }
    }

    fn continue_list(&mut self, tail: Value) {
        if tail == Value::NIL {
            self.text.push(')');
        } else if matches!(self.view.shape(tail), Shape::Pair) && !self.labels.has(tail) {
            let (item, rest) = self.view.rt.heap.pair(tail);
            self.text.push(' ');
            self.pending.push(Task::Tail(rest));
            self.begin(item);
        } else {
            self.text.push_str(" . ");
            self.pending.push(Task::Text(")"));
            self.begin(tail);
        }
    }

    fn continue_block(&mut self, block: Value, index: usize) {
        let fields = self.view.rt.heap.fields(block);
        let Some(&field) = fields.get(index) else { return };
        if index > 0 {
            self.text.push(' ');
        }
        if block.is(Kind::Record)
            && matches!(self.view.shape(block), Shape::Record)
            && let Some(name) = self.view.name_in(fields[0], index)
        {
            self.text.extend([name, ": "]);
        }
        self.pending.push(Task::Fields(block, index + 1));
        self.begin(field);
    }
}
