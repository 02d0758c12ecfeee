//! Where errors and events point, and which events are the program's concern.
//!
//! The reader gives spans to the pairs that it reads. The prelude and the results of macros have
//! none, so for them the program's nearest call answers.

use lisplab_runtime::{EventKind, Next, Result, Runtime, Span, Value};

use crate::stack::Stack;

/// How many pairs of a macro call are searched for a name that its result mentions.
const SEARCHED: usize = 500;

impl Stack {
    /// The place of the list `form`.
    pub(crate) fn list_span(&self, rt: &Runtime, form: Value) -> Span {
        rt.list_span(form).or(rt.list_span(self.site))
    }

    /// The place of the form in `cell`.
    pub(crate) fn element_span(&self, rt: &Runtime, cell: Value) -> Span {
        let own = rt.element_span(cell);
        if !own.is_none() {
            return own;
        }
        let form = rt.heap.car(cell);
        first_mention(rt, self.site, form).unwrap_or_else(|| self.list_span(rt, form))
    }

    /// As [`Stack::element_span`], but only an observer makes it worth finding.
    #[inline(always)]
    pub(crate) fn watched_span(&self, rt: &Runtime, cell: Value) -> Span {
        if rt.watching { self.element_span(rt, cell) } else { Span::NONE }
    }

    /// Notes that `form` has just entered `function`, unless that is the prelude's own business.
    #[inline(always)]
    pub(crate) fn report_call(
        &mut self,
        rt: &mut Runtime,
        form: Value,
        function: Value,
        arguments: &[Value],
        is_prelude: bool,
    ) {
        let name = rt.heap.car(form).as_symbol().filter(|&name| !rt.symbols.is_hidden(name));
        let Some(pending) = self.pending.last_mut().filter(|_| name.is_some() || !is_prelude)
        else {
            return;
        };
        let tail = pending.call.is_some();
        let (first_site, earlier_name) = pending.call.unwrap_or((self.site, None));
        pending.call = Some((first_site, name.or(earlier_name)));
        if rt.watching {
            let (arguments, depth) = (arguments.to_vec(), pending.calls_under as usize + 1);
            rt.emit(rt.list_span(self.site), EventKind::Call { function, arguments, tail, depth });
        }
    }

    /// Reports that `form` has called a primitive.
    #[inline(always)]
    pub(crate) fn report_primitive(
        &self,
        rt: &mut Runtime,
        form: Value,
        function: Value,
        arguments: &[Value],
        outcome: &Result<Next>,
    ) {
        if is_watched(rt, form) {
            let result = if let Ok(Next::Return(value)) = outcome { Some(*value) } else { None };
            let event = EventKind::Primitive { function, arguments: arguments.to_vec(), result };
            rt.emit(self.list_span(rt, form), event);
        }
    }

    /// Reports that the test of `form` has given `value`.
    #[inline(always)]
    pub(crate) fn report_test(&self, rt: &mut Runtime, form: Value, value: Value) {
        if is_watched(rt, form) {
            let event = EventKind::Test { value, truth: rt.is_true(value) };
            rt.emit(self.element_span(rt, rt.heap.cdr(form)), event);
        }
    }
}

/// Whether somebody watches, and `form` is not in the prelude, all of whose names are hidden.
#[inline(always)]
fn is_watched(rt: &Runtime, form: Value) -> bool {
    rt.watching && !rt.heap.car(form).as_symbol().is_some_and(|name| rt.symbols.is_hidden(name))
}

/// Where `name` is first written in `call`, if it is one of the program's symbols.
fn first_mention(rt: &Runtime, call: Value, name: Value) -> Option<Span> {
    name.as_symbol().filter(|&symbol| !rt.symbols.is_hidden(symbol))?;
    let mut cells = vec![call];
    for _ in 0..SEARCHED {
        let cell = cells.pop()?;
        match rt.heap.as_pair(cell) {
            Some((first, _)) if first == name => return Some(rt.element_span(cell)),
            Some((first, rest)) => cells.extend([rest, first]),
            None => {}
        }
    }
    None
}
