//! Habits from other languages: `f(x)` and `(1 + 2)`.

use lisplab_reader::{Datum, Reader, Span};
use lisplab_runtime::{Error, ErrorKind, Runtime};

/// No habit is looked for in a longer stretch of text, so that advice stays cheap.
const REACH: usize = 400;

const OPERATORS: [&str; 13] =
    ["+", "-", "*", "/", "<", ">", "=", "<=", ">=", "==", "!=", "modulo", "remainder"];

/// Advice for an error that comes from writing calls as mathematics does.
pub(super) fn recognise(rt: &Runtime, error: &Error) -> Option<String> {
    let whole = rt.source(error.span)?.text();
    let culprit = error.span.range();
    let start = whole.ceil_char_boundary(culprit.start.saturating_sub(REACH));
    let text = whole.get(start..whole.floor_char_boundary(culprit.start + REACH))?;
    let nearby = Nearby { rt, text, span: error.span };
    let at = culprit.start - start;
    // The culprit is a call, or the operator just inside one.
    let call = match text[at..].starts_with('(') {
        true => Some(at),
        false => text[..at].trim_end().strip_suffix('(').map(str::len),
    };
    let is_wrong_call = error.kind != ErrorKind::Arity && call.is_some();
    let infix = call.filter(|_| is_wrong_call).and_then(|call| nearby.infix(call));
    let is_unbound = error.unbound_name().is_some();
    let after_name = Some(culprit.end - start).filter(|_| is_unbound);
    let outside = || [call, after_name].into_iter().flatten().find_map(|at| nearby.outside(at));
    let is_about_a_call = error.kind != ErrorKind::Syntax || is_wrong_call;
    outside().filter(|_| is_about_a_call && error.kind != ErrorKind::Arity).or(infix)
}

/// The text around a culprit.
struct Nearby<'a> {
    rt: &'a Runtime,
    text: &'a str,
    span: Span,
}

impl Nearby<'_> {
    /// The text of each element of the list that opens at `offset`.
    fn elements(&self, offset: usize) -> Option<Vec<&str>> {
        let reader = Reader::new(self.text, self.span.source, self.rt.conventions.reading);
        let list: Datum = reader.starting_at(offset).next()?.ok()?;
        Some(list.as_list()?.iter().map(|each| &self.text[each.span.range()]).collect())
    }

    /// `(1 + 2)`, opening at `offset`.
    fn infix(&self, offset: usize) -> Option<String> {
        let [left, operator, right, rest @ ..] = &self.elements(offset)?[..] else { return None };
        // `(fold + 0 xs)` has an operator in second place too.
        let is_chain = rest.len().is_multiple_of(2)
            && rest.iter().step_by(2).all(|each| OPERATORS.contains(each));
        let is_infix = OPERATORS.contains(operator) && is_chain && !self.is_function(left);
        let operator = if *operator == "==" { "=" } else { operator };
        is_infix.then(|| format!("the operator comes first in Lisp: ({operator} {left} {right})"))
    }

    /// `f(x)`, whose parenthesis opens at `offset`.
    fn outside(&self, offset: usize) -> Option<String> {
        let (before, after) = self.text.split_at_checked(offset)?;
        let inside = after.strip_prefix('(')?;
        let is_delimiter = |c: char| c.is_whitespace() || "()[]\"'`,#".contains(c);
        let name = before.rsplit(is_delimiter).next()?;
        let stem = &before[..before.len() - name.len()];
        // `(f(g x))` and `(lambda(x) …)` are only cramped.
        let is_operator = stem.trim_end().ends_with('(');
        if !name.starts_with(char::is_alphabetic) || is_operator && !self.has_atom_first(offset) {
            return None;
        }
        let arguments = inside.split_once(')').map(|(arguments, _)| arguments);
        let arguments = arguments.filter(|each| !each.contains(['(', '"', '\n'])).unwrap_or("…");
        let words = arguments.split([',', ' ']).filter(|word| !word.is_empty());
        let call = [name].into_iter().chain(words).collect::<Vec<_>>().join(" ");
        Some(format!(
            "the name goes inside the parentheses: write ({call}), not {name}({arguments})"
        ))
    }

    /// Whether the list that opens at `offset` begins with a number or a string, so is no call.
    fn has_atom_first(&self, offset: usize) -> bool {
        self.text[offset + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '"')
    }

    fn is_function(&self, text: &str) -> bool {
        let space = self.rt.conventions.function_space;
        let symbol = self.rt.symbols.find(text);
        let value = symbol.and_then(|symbol| self.rt.globals.get(symbol.within(space)));
        value.is_some_and(|value| value.is_procedure())
    }
}
