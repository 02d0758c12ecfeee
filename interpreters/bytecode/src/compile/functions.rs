//! Functions and their flat closures.
//!
//! A closure holds a copy of each outer variable that its body uses, and nothing else. The compiler
//! learns which those are as it compiles the body, and then finds them in the enclosing function,
//! which may have to capture them in its turn.

use lisplab_machine::LambdaId;
use lisplab_runtime::{Result, deeper};
use rustc_hash::FxHashMap;

use super::Compiler;
use super::analysis::VariableId;
use crate::instruction::{Instruction, Reg};
use crate::program::{Destination, Entrance, Function, Label, Operand};

/// A function whose body is being compiled.
pub(super) struct OpenFunction {
    pub(super) lambda: LambdaId,
    /// The variable that is sure to hold the function itself.
    pub(super) name: Option<VariableId>,
    pub(super) start: Label,
    pub(super) captured: Captured,
}

/// The outer variables that a function uses, in the order of their slots.
#[derive(Default)]
pub(super) struct Captured {
    variables: Vec<VariableId>,
    slots: FxHashMap<VariableId, u32>,
}

impl Captured {
    pub(super) fn slot_for(&mut self, variable: VariableId) -> u32 {
        *self.slots.entry(variable).or_insert_with(|| {
            self.variables.push(variable);
            self.variables.len() as u32 - 1
        })
    }
}

impl Compiler<'_> {
    /// Compiles the code of a function, and says which variables it captures.
    pub(super) fn function_body(
        &mut self,
        id: LambdaId,
        name: Option<VariableId>,
    ) -> Result<(Function, Vec<VariableId>)> {
        let lambda = &self.code[id];
        let count = lambda.parameters.names.len();
        let free = std::mem::replace(&mut self.asm.free, Reg::ARGUMENTS);
        let start = self.asm.label();
        self.asm.place(start);
        let is_plain = lambda.arity.is_fixed() && lambda.entry.is_function();
        let entrance = Entrance::new(self.asm.program.end(), is_plain.then_some(count as u16));
        self.open.push(OpenFunction { lambda: id, name, start, captured: Captured::default() });
        let first = self.asm.registers(count)?;
        self.bind(self.analysis.first_parameter[&id], first, count);
        deeper(|| self.compile(lambda.body, Destination::Return))?;
        let captured = self.open.pop().map(|open| open.captured.variables).unwrap_or_default();
        self.asm.free = free;
        let captures = captured.iter().map(|&variable| self.locate(variable)).collect();
        Ok((Function { lambda: id, entrance, captures }, captured))
    }

    /// Makes a closure in `to`, and says which variables it captures.
    fn closure(
        &mut self,
        to: Reg,
        lambda: LambdaId,
        name: Option<VariableId>,
    ) -> Result<Vec<VariableId>> {
        let (at, after) = (self.asm.program.end(), self.asm.label());
        self.asm.emit(Instruction::Jump { target: after.0 });
        let (compiled, captured) = self.function_body(lambda, name)?;
        let function = self.asm.program.functions.len() as u32;
        self.asm.program.functions.push(compiled);
        self.asm.program.instructions[at as usize] =
            Instruction::Closure { to, function, target: after.0 };
        self.asm.place(after);
        Ok(captured)
    }

    pub(super) fn lambda(&mut self, lambda: LambdaId, destination: Destination) -> Result<()> {
        let to = self.asm.workplace(destination)?;
        self.closure(to, lambda, None)?;
        self.asm.deliver(Operand::Register(to), destination);
        Ok(())
    }

    /// Initialises variables to functions that may all refer to each other. No cell is needed for
    /// that: the closures are made first, and then patched with those that came after them.
    pub(super) fn define_functions(&mut self, group: &[(VariableId, LambdaId)]) -> Result<()> {
        let free = self.asm.free;
        let mut unmade: FxHashMap<VariableId, Vec<(Reg, u32)>> = group
            .iter()
            .filter(|(variable, _)| !self.in_cell(*variable))
            .map(|&(variable, _)| (variable, Vec::new()))
            .collect();
        for &(variable, lambda) in group {
            let holder = self.holder(variable)?;
            let name = (!self.in_cell(variable)).then_some(variable);
            let closure = if name.is_some() { holder } else { self.asm.register()? };
            for (slot, captured) in self.closure(closure, lambda, name)?.iter().enumerate() {
                unmade
                    .get_mut(captured)
                    .into_iter()
                    .for_each(|holes| holes.push((closure, slot as u32)));
            }
            if name.is_none() {
                self.asm.emit(Instruction::SetCell { cell: holder, from: closure });
            }
            for (waiting, slot) in unmade.remove(&variable).unwrap_or_default() {
                self.asm.emit(Instruction::Patch { closure: waiting, slot, from: closure });
            }
        }
        self.asm.free = free;
        Ok(())
    }
}
