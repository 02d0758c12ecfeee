//! Loops as jumps: `do`, `while`, and the named `let` that only calls itself in tail position.

use lisplab_machine::{ExprId, Form, Loop, NamedLet, Order};
use lisplab_runtime::Result;

use super::Compiler;
use super::analysis::VariableId;
use super::variables::Home;
use crate::instruction::{Instruction, Reg};
use crate::program::{Destination, Label, Operand};

/// How many captured variables a loop loads beforehand, and how many references it looks through.
const MAX_HOISTED: usize = 8;
const MAX_REFERENCES: usize = 256;

/// How many forms are looked at to prove that a register is no longer needed.
const PATIENCE: usize = 48;

impl Compiler<'_> {
    pub(super) fn iterate(
        &mut self,
        id: ExprId,
        form: &Loop,
        destination: Destination,
    ) -> Result<()> {
        let first = self.in_fresh_registers(&form.inits, form.order)?;
        self.with_captures_loaded(id, |this| {
            let (head, exit) = (this.asm.label(), this.asm.label());
            this.asm.place(head);
            this.bind(this.variable(id), first, form.inits.len());
            this.jump_if(form.test, form.ends_when, exit)?;
            this.compile(form.body, Destination::Nowhere)?;
            let free = this.asm.free;
            this.next_turn(head, first, &form.steps, form.order)?;
            this.asm.free = free;
            this.asm.place(exit);
            this.compile(form.result, destination)
        })
    }

    pub(super) fn named_let(
        &mut self,
        id: ExprId,
        form: &NamedLet,
        destination: Destination,
    ) -> Result<()> {
        let name = self.variable(id);
        if !self.analysis.variables[name].is_loop {
            self.bind_unassigned(name, 1)?;
            self.define_functions(&[(name, form.lambda)])?;
            let mut function = self.holder(name)?;
            if self.in_cell(name) {
                let cell = std::mem::replace(&mut function, self.asm.register()?);
                self.asm.emit(Instruction::GetCell { to: function, cell });
            }
            return self.call_register(function, &form.inits, form.order, destination);
        }
        let first = self.in_fresh_registers(&form.inits, form.order)?;
        self.with_captures_loaded(id, |this| {
            let head = this.asm.label();
            this.homes[name] = Home::Loop { head, first };
            this.asm.place(head);
            this.bind(this.analysis.first_parameter[&form.lambda], first, form.inits.len());
            this.compile(this.code[form.lambda].body, destination)
        })
    }

    /// Compiles the loop `id` with the captured variables that it reads held in registers.
    fn with_captures_loaded(
        &mut self,
        id: ExprId,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut displaced: Vec<(VariableId, Home)> = Vec::new();
        for reference in self.analysis.references_in[&id].clone().take(MAX_REFERENCES) {
            let variable = self.analysis.references[reference];
            let is_captured = matches!(self.homes[variable], Home::Register { .. })
                && self.register_of(variable).is_none();
            if is_captured && displaced.len() < MAX_HOISTED {
                displaced.push((variable, self.homes[variable]));
                let register = self.holder(variable)?;
                self.settle(variable, register);
            }
        }
        inside(self)?;
        displaced.into_iter().for_each(|(variable, home)| self.homes[variable] = home);
        Ok(())
    }

    /// Gives the variables that start at `first` their next values, and jumps to `head`.
    pub(super) fn next_turn(
        &mut self,
        head: Label,
        first: Reg,
        values: &[ExprId],
        order: Order,
    ) -> Result<()> {
        self.overwrite(first, values, order)?;
        self.asm.emit(Instruction::Loop { target: head.0 });
        Ok(())
    }

    /// Puts the values of forms in the registers from `first` on, as if all at the same moment. A
    /// value waits in a temporary only if a later form may still read the register.
    pub(super) fn overwrite(&mut self, first: Reg, values: &[ExprId], order: Order) -> Result<()> {
        let mut waiting = Vec::new();
        for (turn, position) in order.positions(values.len()).enumerate() {
            let (value, to) = (values[position], first.plus(position));
            if matches!(self.ready(value), Some(Operand::Register(from)) if from == to) {
                continue;
            }
            let mut later = order.positions(values.len()).skip(turn + 1);
            let mut patience = PATIENCE;
            if later.any(|position| self.may_read(values[position], to, &mut patience)) {
                waiting.push((to, self.in_fresh_register(value)?));
            } else {
                self.compile(value, Destination::Register(to))?;
            }
        }
        for (to, from) in waiting {
            self.asm.emit(Instruction::Move { to, from });
        }
        Ok(())
    }

    fn may_read(&self, id: ExprId, register: Reg, patience: &mut usize) -> bool {
        let Some(less) = patience.checked_sub(1) else { return true };
        *patience = less;
        let mut any =
            |parts: &[ExprId]| parts.iter().any(|&part| self.may_read(part, register, patience));
        match &self.code[id].form {
            Form::Constant(_) | Form::Global(_) => false,
            Form::Variable(_) => {
                let variable = self.analysis.variable_of.get(&id);
                variable.is_some_and(|&variable| self.register_of(variable) == Some(register))
            }
            Form::Call(call) => any(&[call.operator]) || any(&call.operands),
            Form::If(form) => any(&[form.test, form.then, form.otherwise]),
            Form::And(parts) | Form::Or(parts) => any(parts),
            _ => true,
        }
    }
}
