//! Where variables live, and the code that binds, reads and assigns them.

use lisplab_machine::{Assign, ExprId, SetGives};
use lisplab_runtime::{Name, Result, Value};

use super::Compiler;
use super::analysis::VariableId;
use crate::instruction::{Instruction, Reg};
use crate::program::{Capture, Destination, Label, Operand};

/// Where a variable is.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Unknown,
    /// In a register of the function that is `level` deep.
    Register {
        level: usize,
        register: Reg,
    },
    /// Nowhere: it names the loop that starts at `head`, whose variables start at `first`.
    Loop {
        head: Label,
        first: Reg,
    },
}

impl Compiler<'_> {
    pub(super) fn in_cell(&self, variable: VariableId) -> bool {
        self.analysis.variables[variable].in_cell
    }

    /// The register of the current function that holds `variable` or its cell, if one does.
    pub(super) fn register_of(&self, variable: VariableId) -> Option<Reg> {
        match self.homes[variable] {
            Home::Register { level, register } if level == self.open.len() => Some(register),
            _ => self.open.last().filter(|open| open.name == Some(variable)).map(|_| Reg::CLOSURE),
        }
    }

    pub(super) fn settle(&mut self, variable: VariableId, register: Reg) {
        self.homes[variable] = Home::Register { level: self.open.len(), register };
    }

    /// Makes `count` registers, which hold values, the homes of as many variables.
    pub(super) fn bind(&mut self, first_variable: VariableId, first: Reg, count: usize) {
        for offset in 0..count {
            self.settle(first_variable + offset, first.plus(offset));
            if self.in_cell(first_variable + offset) {
                self.asm.emit(Instruction::MakeCell { at: first.plus(offset) });
            }
        }
    }

    /// Binds variables that have no value yet. One that may be read too soon has a cell to say so.
    pub(super) fn bind_unassigned(
        &mut self,
        first_variable: VariableId,
        count: usize,
    ) -> Result<()> {
        let first = self.asm.registers(count)?;
        for offset in 0..count {
            if self.in_cell(first_variable + offset) {
                self.asm
                    .emit(Instruction::Constant { to: first.plus(offset), k: Value::UNASSIGNED });
            }
        }
        self.bind(first_variable, first, count);
        Ok(())
    }

    /// Where the current function has `variable`. It captures the variable if it must.
    pub(super) fn locate(&mut self, variable: VariableId) -> Capture {
        if let Some(register) = self.register_of(variable) {
            return Capture::Register(register);
        }
        let captured = &mut self.open.last_mut().expect("code is always in a function").captured;
        Capture::Slot(captured.slot_for(variable))
    }

    /// A register that holds `variable`, or its cell.
    pub(super) fn holder(&mut self, variable: VariableId) -> Result<Reg> {
        match self.locate(variable) {
            Capture::Register(register) => Ok(register),
            Capture::Slot(slot) => {
                let to = self.asm.register()?;
                self.asm.emit(Instruction::Captured { to, slot });
                Ok(to)
            }
        }
    }

    pub(super) fn reference(
        &mut self,
        id: ExprId,
        name: Name,
        destination: Destination,
    ) -> Result<()> {
        let Some(&variable) = self.analysis.variable_of.get(&id) else {
            return self.asm.produce(destination, |to| Instruction::Global { to, name });
        };
        if self.in_cell(variable) {
            let cell = self.holder(variable)?;
            return self.asm.produce(destination, |to| Instruction::GetCell { to, cell });
        }
        match self.locate(variable) {
            Capture::Register(register) => {
                self.asm.deliver(Operand::Register(register), destination)
            }
            Capture::Slot(slot) => {
                self.asm.produce(destination, |to| Instruction::Captured { to, slot })?
            }
        }
        Ok(())
    }

    pub(super) fn initialize(&mut self, variable: VariableId, value: ExprId) -> Result<()> {
        let holder = self.holder(variable)?;
        if !self.in_cell(variable) {
            return self.compile(value, Destination::Register(holder));
        }
        let from = self.register_for(value)?;
        self.asm.emit(Instruction::SetCell { cell: holder, from });
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        id: ExprId,
        assign: &Assign,
        destination: Destination,
    ) -> Result<()> {
        let Assign { name, value, gives, .. } = *assign;
        let exchanges = gives == SetGives::Old && destination != Destination::Nowhere;
        let from =
            if exchanges { self.in_fresh_register(value)? } else { self.register_for(value)? };
        let local = self.analysis.variable_of.get(&id).copied();
        let cell = local.map(|variable| self.holder(variable)).transpose()?;
        self.asm.emit(match (cell, exchanges) {
            (Some(cell), false) => Instruction::SetCell { cell, from },
            (Some(cell), true) => Instruction::ExchangeCell { cell, from },
            (None, false) => Instruction::SetGlobal { name, from },
            (None, true) => Instruction::ExchangeGlobal { name, from },
        });
        let result = match gives {
            SetGives::Unspecified => Operand::Constant(Value::UNSPECIFIED),
            SetGives::New | SetGives::Old => Operand::Register(from),
        };
        self.asm.deliver(result, destination);
        Ok(())
    }
}
