//! Calls of built-ins, compiled to instructions of their own.
//!
//! Each such call is recorded as a [`Site`], which is all that the VM needs to make the call in
//! full: when the instruction meets a case that it leaves out, or when the program redefines the
//! name (see [`super::redefinition`]).

use lisplab_machine::{Call, Form};
use lisplab_runtime::{Body, Kind, Result, Runtime};

use super::Compiler;
use super::calls::MAX_OPERANDS;
use super::selection::{Selection, select};
use crate::program::{Callee, Destination, Operand, Site};

/// The procedure that `operator` is now, if it is not local and the procedure runs none of the
/// program's code. A built-in's name that the program is seen to define or assign does not count.
pub(super) fn known_callee(rt: &Runtime, operator: &Form) -> Option<Callee> {
    let callee = match *operator {
        Form::Constant(procedure) => Callee { procedure, name: None },
        Form::Variable(name) | Form::Global(name) => {
            Callee { procedure: rt.globals.get(name)?, name: Some(name) }
        }
        _ => return None,
    };
    let is_plain = rt
        .as_primitive(callee.procedure)
        .is_some_and(|primitive| matches!(primitive.body, Body::Plain(_)));
    let is_claimed = callee.name.is_some_and(|name| rt.globals.is_claimed(name));
    (is_plain && !is_claimed || callee.procedure.is(Kind::RecordProcedure)).then_some(callee)
}

impl Compiler<'_> {
    /// The procedure that `call` calls, if the call can be inlined.
    pub(super) fn callee_of(&self, call: &Call) -> Option<Callee> {
        let callee = known_callee(self.rt, &self.code[call.operator].form)?;
        let is_trusted = |name| {
            self.global_named(call.operator).is_some() && !self.asm.program.fickle.contains(&name)
        };
        // An early check of a name that is redefined later would come too late.
        let is_ordinary = (callee.name.is_none() || self.may_check_late(call))
            && call.operands.len() <= MAX_OPERANDS;
        let is_usable =
            is_ordinary && select(self.rt, callee.procedure, call.operands.len()).is_some();
        (is_usable && callee.name.is_none_or(is_trusted)).then_some(callee)
    }

    /// Compiles `call`, or its `negation`, for which [`Compiler::callee_of`] gave `callee`.
    pub(super) fn inline(
        &mut self,
        callee: Callee,
        call: &Call,
        negation: Option<Callee>,
        destination: Destination,
    ) -> Result<()> {
        let count = call.operands.len();
        let selection = select(self.rt, callee.procedure, count).expect("`callee_of` has checked");
        if selection.is_negation()
            && negation.is_none()
            && self.all_call_nothing(&call.operands)
            && let Form::Call(inner) = &self.code[call.operands[0]].form
            && let Some(test) = self.callee_of(inner)
            && matches!(
                select(self.rt, test.procedure, inner.operands.len()),
                Some(Selection::Test(_))
            )
        {
            self.asm.expr = Some(call.operands[0]);
            return self.inline(test, inner, Some(callee), destination);
        }
        // An operand that runs the program's code may redefine the operator, which comes first.
        let is_at_risk = callee.name.is_some() && !self.all_call_nothing(&call.operands);
        let operator = is_at_risk.then(|| self.in_fresh_register(call.operator)).transpose()?;
        let operands = self.operands(call, selection.wants_a_row())?;
        let site = self.asm.program.sites.len() as u32;
        let start = self.asm.program.end();
        self.asm.site = Some(site);
        match selection {
            Selection::Test(test) => self.test(test, &operands, negation.is_some(), destination)?,
            Selection::Operation(operation) => self.operation(operation, &operands, destination)?,
        }
        self.asm.site = None;
        let end = self.asm.program.end();
        self.asm.program.sites.push(Site {
            start,
            callee,
            operator,
            operands: operands.into(),
            negation,
            destination,
            end,
        });
        self.rt.pin(callee.procedure);
        for name in [Some(callee), negation].into_iter().filter_map(|callee| callee?.name) {
            self.rt.globals.rely_on(name);
            self.asm.program.dependants.entry(name).or_default().push(site);
        }
        Ok(())
    }

    /// Evaluates the operands, into consecutive registers if they must be `in_a_row`.
    fn operands(&mut self, call: &Call, in_a_row: bool) -> Result<Vec<Operand>> {
        let (count, order) = (call.operands.len(), call.protocol.order);
        if in_a_row {
            let first = self.in_fresh_registers(&call.operands, order)?;
            return Ok((0..count)
                .map(|position| Operand::Register(first.plus(position)))
                .collect());
        }
        let operands = order.positions(count).map(|position| self.operand(call.operands[position]));
        let mut operands = operands.collect::<Result<Vec<Operand>>>()?;
        order.arrange(&mut operands);
        Ok(operands)
    }
}
