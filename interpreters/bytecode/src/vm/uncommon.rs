//! Instructions done the slow way: with big numbers, with errors, and when a limit is near.

use lisplab_library::records;
use lisplab_machine::{Assign, Code, Form, SetGives};
use lisplab_runtime::{Kind, Name, Result, Runtime, Value};

use super::{Flow, Vm};
use crate::instruction::{Instruction, Reg};
use crate::program::{Destination, Operand};

impl Vm {
    /// Does in full the instruction before `pc`.
    #[inline(always)]
    pub(super) fn uncommon(&mut self, rt: &mut Runtime, code: &Code) -> Flow {
        let instruction = self.program.instructions[self.pc as usize - 1];
        let (window, function, count) = match instruction {
            Instruction::Resume => return self.resume(rt, code),
            Instruction::Underflow => return self.underflow(rt),
            Instruction::Call { to, function, count } => {
                (Some(to), Ok(*self.register(function)), count)
            }
            Instruction::CallGlobal { to, name, count } => {
                (Some(to), self.global(rt, code, name), count)
            }
            Instruction::TailCall { function, count } => {
                (None, Ok(*self.register(function)), count)
            }
            Instruction::TailCallGlobal { name, count } => {
                (None, self.global(rt, code, name), count)
            }
            _ => {
                return self
                    .within_function(rt, code, instruction)
                    .map_err(|error| self.fail_within(rt, error).into());
            }
        };
        let function = function.map_err(|error| self.fail_within(rt, error))?;
        if let Some(window) = window {
            self.stack.open(&mut rt.heap, self.pc, window.index(), self.program.window);
            self.stack.calls_left -= 1;
        }
        self.call(rt, code, function, count)
    }

    /// The form that the instruction before `pc` was compiled from.
    fn form<'a>(&self, code: &'a Code) -> Option<&'a Form> {
        self.note(self.pc - 1).expr.map(|expr| &code[expr].form)
    }

    #[inline]
    fn global(&self, rt: &Runtime, code: &Code, name: Name) -> Result<Value> {
        rt.globals.get(name).map_or_else(|| rt.unbound(name), Ok).map_err(|error| {
            match self.form(code) {
                Some(Form::Call(call)) => error.at(code[call.operator].span),
                _ => error,
            }
        })
    }

    #[inline(never)]
    fn within_function(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        instruction: Instruction,
    ) -> Result<()> {
        let note = self.note(self.pc - 1);
        if let Some(site) = note.site {
            return self.call_in_full(rt, site);
        }
        match (instruction, self.form(code)) {
            (Instruction::Loop { target }, _) => {
                rt.meter.step()?;
                self.collect_within(rt, note)?;
                self.pc = target;
            }
            (Instruction::Global { to, name }, _) => {
                *self.register(to) = self.global(rt, code, name)?
            }
            (Instruction::GetCell { .. }, Some(Form::Variable(name))) => {
                return Err(rt.unassigned_error(*name));
            }
            (Instruction::Define { name, from }, Some(Form::Define(definition))) => {
                rt.globals.define(name, *self.register(from), definition.site);
            }
            (Instruction::SetGlobal { from, .. }, Some(Form::Assign(assign))) => {
                self.assign_global(rt, assign, from)?;
            }
            (Instruction::ExchangeGlobal { from, .. }, Some(Form::Assign(assign))) => {
                *self.register(from) = self.assign_global(rt, assign, from)?;
            }
            (Instruction::ExchangeCell { cell, from }, _) => {
                let new = *self.register(from);
                let old = std::mem::replace(rt.heap.field_mut(*self.register(cell), 0), new);
                *self.register(from) = SetGives::Old.pick(old, new);
            }
            (Instruction::Receive { first, .. }, Some(Form::Call(call))) => {
                let Form::Lambda(receiver) = code[call.operands[1]].form else {
                    unreachable!("the compiler has checked")
                };
                let values = *self.register(first);
                let count = if values.is(Kind::Values) { rt.heap.length(values) } else { 1 };
                return Err(rt.signatures[receiver.index()].mismatch(&rt.symbols, count));
            }
            (Instruction::CheckCall { function, check, position, count }, _) => {
                check.before_operand(
                    rt,
                    *self.register(function),
                    position as usize,
                    count as usize,
                )?;
            }
            _ => unreachable!("the inner loop does every case of {instruction:?}"),
        }
        self.heed_redefinitions(rt)
    }

    fn assign_global(&mut self, rt: &mut Runtime, assign: &Assign, from: Reg) -> Result<Value> {
        let (old, new) = (rt.globals.cell(assign.name), *self.register(from));
        match old {
            Value::UNBOUND if assign.creates => rt.globals.define(assign.name, new, assign.site),
            Value::UNBOUND => return Err(rt.unassignable_error(assign.name).at(assign.site)),
            _ => rt.globals.set(assign.name, new),
        }
        Ok(assign.gives.pick(old, new))
    }

    /// Calls the built-in that was inlined at `site`, and goes on after its instructions.
    fn call_in_full(&mut self, rt: &mut Runtime, site: u32) -> Result<()> {
        self.collect_within(rt, self.note(self.pc - 1))?;
        rt.meter.breathe()?;
        let site = &self.program.sites[site as usize];
        let window = &self.stack.values[self.stack.base..];
        self.arguments.clear();
        self.arguments.extend(site.operands.iter().map(|&operand| match operand {
            Operand::Register(register) => window[register.index()],
            Operand::Constant(value) => value,
        }));
        let (procedure, arguments) = (site.callee.procedure, &self.arguments);
        let mut value = rt
            .call_plain(procedure, arguments)
            .unwrap_or_else(|| records::apply(rt, procedure, arguments))?;
        if site.negation.is_some() {
            value = rt.boolean(!rt.is_true(value));
        }
        self.pc = site.end;
        match site.destination {
            Destination::Register(to) => *self.register(to) = value,
            Destination::Return => self.pc = self.stack.give_back(value),
            Destination::Branch { when, label } if when == rt.is_true(value) => {
                self.pc = self.program.position(label)
            }
            Destination::Branch { .. } | Destination::Nowhere => {}
        }
        Ok(())
    }
}
