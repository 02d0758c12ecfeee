//! Functions and macros: any list of the shape `(lambda parameters body…)` or `(macro …)`.

use std::collections::HashSet;

use lisplab_runtime::{Arity, Error, Name, Result, Runtime, Symbol, Value};

use crate::special::Special;

/// The two sorts of list that can be called.
pub(crate) enum Function {
    Lambda,
    Macro,
}

/// The symbols that such lists start with.
pub(crate) struct Heads {
    lambda: Symbol,
    pub(crate) r#macro: Symbol,
}

impl Heads {
    pub(crate) fn new(rt: &mut Runtime) -> Heads {
        Heads { lambda: rt.symbols.intern("lambda"), r#macro: rt.symbols.intern("macro") }
    }

    /// What sort of function `value` is. Its head may be the special form in place of its name.
    #[inline(always)]
    pub(crate) fn classify(&self, rt: &Runtime, value: Value) -> Option<Function> {
        let (head, _) = rt.heap.as_pair(value)?;
        let is =
            |name: Symbol, form| head == name.into() || rt.heap.as_foreign(head) == Some(&form);
        if is(self.lambda, Special::Lambda) {
            return Some(Function::Lambda);
        }
        is(self.r#macro, Special::Macro).then_some(Function::Macro)
    }

    /// The value of a `lambda` or `macro` form: that same list, under its usual name.
    pub(crate) fn spell(&self, rt: &mut Runtime, special: Special, form: Value) -> Value {
        let head = if special == Special::Lambda { self.lambda } else { self.r#macro }.into();
        let (written, rest) = rt.heap.pair(form);
        if written == head { form } else { rt.heap.cons(head, rest) }
    }
}

/// The parameters of one function, the cells that they are written in, and their arguments.
#[derive(Default)]
pub(crate) struct Parameters {
    pub(crate) names: Vec<Name>,
    pub(crate) cells: Vec<Value>,
    pub(crate) values: Vec<Value>,
}

impl Parameters {
    /// Checks the shape of `function`, and says whether one name takes all its arguments.
    pub(crate) fn read(&mut self, rt: &Runtime, function: Value) -> Result<bool> {
        self.names.clear();
        self.cells.clear();
        let cell = rt.heap.cdr(function);
        if rt.list_length(cell).is_none_or(|length| length == 0) {
            return Err(malformed(rt, function, "a function needs parameters and then its body"));
        }
        let mut rest = rt.heap.car(cell);
        let takes_all = rest.as_symbol().is_some();
        if takes_all {
            self.add(rt, cell)?;
        }
        while rest.is_pair() {
            self.add(rt, rest)?;
            rest = rt.heap.cdr(rest);
        }
        if !takes_all && rest != Value::NIL {
            return Err(malformed(rt, cell, "the parameters must be a list, or one name"));
        }
        match self.repeated() {
            None => Ok(takes_all),
            Some(index) => {
                let message = format!("{} is bound twice", rt.spelling(self.names[index]));
                Err(Error::syntax(rt.element_span(self.cells[index]), message))
            }
        }
    }

    fn add(&mut self, rt: &Runtime, cell: Value) -> Result<()> {
        let parameter = rt.heap.car(cell);
        let symbol = parameter.as_symbol().ok_or_else(|| {
            malformed(rt, cell, &format!("{} cannot be a parameter", rt.show(parameter)))
        })?;
        self.names.push(symbol.variable());
        self.cells.push(cell);
        Ok(())
    }

    /// The position of a name that has come before.
    fn repeated(&self) -> Option<usize> {
        const FEW: usize = 16;
        if self.names.len() <= FEW {
            return (1..self.names.len()).find(|&at| self.names[..at].contains(&self.names[at]));
        }
        let mut seen = HashSet::new();
        self.names.iter().position(|name| !seen.insert(name))
    }

    /// Gets ready to bind the parameters of `function`, which `form` calls, to a list of `arguments`.
    pub(crate) fn accept(
        &mut self,
        rt: &mut Runtime,
        form: Value,
        function: Value,
        arguments: Value,
    ) -> Result<()> {
        self.values.clear();
        if self.read(rt, function)? {
            self.values.push(arguments);
        } else {
            self.values.extend(rt.heap.items(arguments));
        }
        if self.values.len() != self.names.len() {
            let name = rt.heap.car(form).as_symbol().filter(|&name| !rt.symbols.is_hidden(name));
            let name = name.map_or("this function", |name| rt.symbols.text(name));
            let (arity, definition) = (Arity::exactly(self.names.len()), rt.heap.cdr(function));
            let error = arity.mismatch(name, self.values.len());
            return Err(
                error.with_label(rt.element_span(definition), format!("defined here with {arity}"))
            );
        }
        self.names.iter().for_each(|&name| rt.globals.note_bound_locally(name));
        Ok(())
    }

    /// Whether these are the parameters of one of the prelude's functions.
    pub(crate) fn are_hidden(&self, rt: &Runtime) -> bool {
        self.names.first().is_some_and(|name| rt.symbols.is_hidden(name.symbol()))
    }
}

fn malformed(rt: &Runtime, cell: Value, message: &str) -> Error {
    Error::syntax(rt.element_span(cell), message)
        .with_help("write (lambda (name …) body …), or (lambda name body …) to take all arguments")
}
