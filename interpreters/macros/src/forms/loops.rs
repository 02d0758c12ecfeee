//! `do`, and the closing of any loop's scope.

use lisplab_machine::{Assign, Entry, ExprId, Form, Let, Loop, SetGives};
use lisplab_runtime::{Result, Span};

use super::lets::{bindings, unzip};
use crate::{Enclosed, Frame, Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] =
    &[Keyword::expression("do", "(do ((name value step) …) (test result …) command …)", iterate)];

/// The parts of a loop. All but the first are lowered in the scope of its variables.
pub struct Turns {
    /// The value of each variable in the first turn.
    pub inits: Vec<ExprId>,
    /// The value of each variable in the next turn.
    pub steps: Vec<ExprId>,
    /// What ends the loop, when it is true.
    pub test: ExprId,
    /// What each turn does.
    pub body: ExprId,
    /// What the loop gives.
    pub result: ExprId,
}

fn iterate(cx: &mut Lowering, form: &Use) -> Result<ExprId> {
    let ([list, ending], commands) = form.at_least()?;
    let bindings = bindings(cx, form, list)?;
    let Some([test, results @ ..]) = ending.as_list() else {
        return Err(form.expected(ending, "(test result …)"));
    };
    let (binders, inits) = unzip(cx, &bindings)?;
    let frame = cx.open(&binders)?;
    let steps = bindings.iter().map(|binding| match binding.step {
        Some(step) => cx.expression(step),
        None => cx.variable(binding.binder.0, binding.binder.1),
    });
    let steps = steps.collect::<Result<_>>()?;
    let test = cx.expression(test)?;
    let result = cx.statements(results, ending.span)?;
    let body = cx.statements(commands, form.span)?;
    Ok(cx.close_loop(frame, Turns { inits, steps, test, body, result }, Entry::Scoped, form.span))
}

impl Lowering<'_> {
    /// Closes the innermost scope as a loop that binds its variables afresh at each turn.
    pub fn close_loop(
        &mut self,
        mut frame: Frame,
        turns: Turns,
        entry: Entry,
        span: Span,
    ) -> ExprId {
        let Turns { mut inits, mut steps, test, body, result } = turns;
        // A special variable is bound once, around the loop, and assigned as each turn starts.
        let specials = std::mem::take(&mut frame.specials);
        let mut start = Vec::new();
        for &((name, _), temporary) in &specials {
            let (value, gives) = (self.read(temporary, span), SetGives::Unspecified);
            let assign = Assign { name, site: span, global: true, creates: false, value, gives };
            start.push(self.add(Form::Assign(assign), span));
        }
        start.push(test);
        let test = self.sequence(start, span);

        let Enclosed { mut binders, carried, body } = self.close(frame, entry, body);
        for token in carried {
            binders.names.push(token);
            binders.sites.push(span);
            inits.push(self.read(token, span));
            steps.push(self.read(token, span));
        }
        let order = self.settings().protocol.order;
        let (inits, steps) = (inits.into(), steps.into());
        let mut form =
            Loop { binders, inits, steps, order, entry, test, ends_when: true, body, result };
        if specials.is_empty() {
            return self.add(Form::Loop(Box::new(form)), span);
        }
        let binders = form.binders.clone();
        let first_values = binders.names.iter().map(|&name| self.read(name, span)).collect();
        let inits = std::mem::replace(&mut form.inits, first_values);
        let body = self.add(Form::Loop(Box::new(form)), span);
        let body = self.bind_globals(&specials, body, span);
        self.add(Form::Let(Let { binders, inits, order, entry: Entry::Transparent, body }), span)
    }
}
