//! Habits from other languages: `f(x)` and `(1 + 2)`.

use lisplab_reader::{Reader, SourceId};
use lisplab_runtime::{Error, ErrorKind, Runtime, Space};

/// No habit is looked for further from the culprit, so that advice stays cheap.
const REACH: usize = 400;

const OPERATORS: [&str; 13] =
    ["+", "-", "*", "/", "<", ">", "=", "<=", ">=", "==", "!=", "modulo", "remainder"];

/// Advice for an error that comes from writing calls as mathematics does.
pub(super) fn recognise(rt: &Runtime, error: &Error) -> Option<String> {
    let whole = rt.source(error.span)?.text();
    let culprit = error.span.range();
    let start = whole.ceil_char_boundary(culprit.start.saturating_sub(REACH));
    let text = whole.get(start..whole.floor_char_boundary(culprit.start + REACH))?;
    let nearby = Nearby { rt, text };
    let (before, from_culprit) = text.split_at_checked(culprit.start - start)?;
    // The culprit is a list, or the operator just inside one.
    let list = match from_culprit.starts_with('(') {
        true => Some(before.len()),
        false => before.trim_end().strip_suffix('(').map(str::len),
    };
    let arguments = list.filter(|&at| nearby.is_function(nearby.name_before(at)));
    let after_unbound_name = error.unbound_name().map(|_| culprit.end - start);
    let is_malformed = error.kind == ErrorKind::Syntax;
    let in_definition = nearby.parameters_outside(before.len()).filter(|_| is_malformed);
    let mut openings = [arguments, after_unbound_name, in_definition].into_iter().flatten();
    openings.find_map(|at| nearby.name_outside(at)).or_else(|| nearby.infix(list?))
}

/// The text around a culprit.
struct Nearby<'a> {
    rt: &'a Runtime,
    text: &'a str,
}

impl Nearby<'_> {
    /// `(1 + 2)`, opening at `offset`.
    fn infix(&self, offset: usize) -> Option<String> {
        let reader = Reader::new(self.text, SourceId(0), self.rt.conventions.reading);
        let list = reader.starting_at(offset).next()?.ok()?;
        let parts = list.as_list()?.iter().map(|each| &self.text[each.span.range()]);
        let [left, operator, right, rest @ ..] = &parts.collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_chain = rest.len().is_multiple_of(2)
            && rest.iter().step_by(2).all(|each| OPERATORS.contains(each));
        // `(apply + xs)` has an operator in second place too, and its first name may be misspelt.
        let is_word = |text: &str| text.len() > 2 && text.starts_with(char::is_alphabetic);
        let is_operand = !self.is_function(left)
            && (!is_word(left) || self.is_variable(left) || right.starts_with(char::is_numeric));
        let is_infix = OPERATORS.contains(operator) && is_chain && is_operand;
        let operator = if *operator == "==" { "=" } else { operator };
        is_infix.then(|| format!("the operator comes first in Lisp: ({operator} {left} {right})"))
    }

    /// `f(x)`, whose parenthesis opens at `offset`.
    fn name_outside(&self, offset: usize) -> Option<String> {
        let inside = self.text.get(offset..)?.strip_prefix('(')?;
        let name = self.name_before(offset);
        // `(f(g x))` is only cramped, but `(f(1))` is a mistake.
        let is_cramped = self.text[..offset - name.len()].trim_end().ends_with('(')
            && !inside.starts_with(|c: char| c.is_ascii_digit() || c == '"');
        if is_cramped || !name.starts_with(char::is_alphabetic) {
            return None;
        }
        let arguments = inside.split_once(')').map(|(arguments, _)| arguments);
        let arguments = arguments.filter(|each| !each.contains(['(', '\n'])).unwrap_or("…");
        let spaced = match arguments.contains('"') {
            true => arguments.to_owned(),
            false => arguments.replace(", ", " ").replace(',', " "),
        };
        let call = format!("{name} {spaced}");
        let call = call.trim_end();
        Some(format!(
            "the name goes inside the parentheses: write ({call}), not {name}({arguments})"
        ))
    }

    /// Where the parameters open, if the definition around `offset` is like `(define f(x) body)`.
    fn parameters_outside(&self, offset: usize) -> Option<usize> {
        const DEFINE: &str = "(define ";
        let starts = self.text.match_indices(DEFINE).map(|(start, _)| start);
        let name = starts.take_while(|&start| start <= offset).last()? + DEFINE.len();
        let opening = name + self.text[name..].find(['(', ' ', '\n'])?;
        let (parameters, body) = self.text[opening + 1..].split_once(')')?;
        (!parameters.contains('(') && !body.trim_start().starts_with(')')).then_some(opening)
    }

    /// The name that ends at `offset`, which may be empty.
    fn name_before(&self, offset: usize) -> &str {
        let is_delimiter = |c: char| c.is_whitespace() || "()[]\"'`,#".contains(c);
        self.text[..offset].rsplit(is_delimiter).next().unwrap_or_default()
    }

    fn is_function(&self, text: &str) -> bool {
        let space = self.rt.conventions.function_space;
        let symbol = self.rt.symbols.find(text);
        let value = symbol.and_then(|symbol| self.rt.globals.get(symbol.within(space)));
        value.is_some_and(|value| value.is_procedure())
    }

    fn is_variable(&self, text: &str) -> bool {
        let (globals, symbol) = (&self.rt.globals, self.rt.symbols.find(text));
        let name = symbol.map(|symbol| symbol.within(Space::Variable));
        name.is_some_and(|name| globals.get(name).is_some() || globals.is_bound_locally(name))
    }
}
