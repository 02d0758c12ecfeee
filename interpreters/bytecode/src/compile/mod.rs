//! The compiler: one pass of [`analysis`], then one that generates code.
//!
//! Each form is compiled for a [`Destination`], so a value is computed where it is wanted, a
//! condition is a jump and no boolean, and a call in tail position knows that it is.

mod analysis;
mod assembler;
mod calls;
mod conditionals;
mod functions;
mod inline;
mod loops;
mod redefinition;
mod selection;
mod variables;

use lisplab_machine::{Code, ExprId, Form, LambdaId};
use lisplab_runtime::{Name, Result, Runtime, Value, deeper};
pub(crate) use redefinition::undo_inlining;

use self::analysis::{Analysis, VariableId, leading_functions};
use self::assembler::Assembler;
use self::functions::OpenFunction;
use self::variables::Home;
use crate::instruction::{Instruction, Reg};
use crate::program::{Destination, Entrance, Operand, Program};

struct Compiler<'a> {
    rt: &'a mut Runtime,
    code: &'a Code,
    asm: Assembler<'a>,
    analysis: Analysis,
    /// Where each variable is, once its binding form has been reached.
    homes: Vec<Home>,
    /// The functions being compiled, outermost first.
    open: Vec<OpenFunction>,
    /// The global that is sure to be defined before the function being compiled can run.
    defining: Option<Name>,
}

/// Adds the code of a top-level `thunk` to `program`.
pub(crate) fn compile(
    rt: &mut Runtime,
    code: &Code,
    program: &mut Program,
    thunk: LambdaId,
) -> Result<Entrance> {
    let analysis = analysis::analyse(rt, code, thunk);
    let homes = vec![Home::Unknown; analysis.variables.len()];
    let asm = Assembler::new(program, rt.boolean(false));
    let mut compiler =
        Compiler { rt, code, asm, analysis, homes, open: Vec::new(), defining: None };
    let compiled = compiler.function_body(thunk, None);
    let instructions = compiler.asm.finish();
    rt.charge_for_good(instructions * 64);
    compiled.map(|(function, _)| function.entrance)
}

impl Compiler<'_> {
    /// Compiles a form, and frees the registers that it used.
    fn compile(&mut self, id: ExprId, destination: Destination) -> Result<()> {
        let (free, outer) = (self.asm.free, self.asm.expr.replace(id));
        let result = deeper(|| self.form(id, destination));
        (self.asm.free, self.asm.expr) = (free, outer);
        result.map_err(|error| error.at(self.code[id].span))
    }

    fn form(&mut self, id: ExprId, destination: Destination) -> Result<()> {
        match &self.code[id].form {
            Form::Constant(value) => self.give(*value, destination),
            Form::Variable(name) | Form::Global(name) => self.reference(id, *name, destination),
            Form::Assign(assign) => self.assign(id, assign, destination),
            Form::Define(definition) => {
                let is_function = matches!(self.code[definition.value].form, Form::Lambda(_));
                self.defining = is_function.then_some(definition.name);
                let from = self.register_for(definition.value)?;
                self.defining = None;
                self.asm.emit(Instruction::Define { name: definition.name, from });
                self.give(Value::UNSPECIFIED, destination)
            }
            Form::Initialize(definition) => {
                self.initialize(self.variable(id), definition.value)?;
                self.give(Value::UNSPECIFIED, destination)
            }
            Form::If(form) => self.branch(form, destination),
            Form::And(parts) => self.and(parts, destination),
            Form::Or(parts) => self.or(parts, destination),
            Form::Case(form) => self.case(form, destination),
            Form::Sequence(parts) => self.sequence(parts, destination),
            Form::Lambda(lambda) => self.lambda(*lambda, destination),
            Form::Call(call) => self.call(call, destination),
            Form::Let(form) => {
                let first = self.in_fresh_registers(&form.inits, form.order)?;
                self.bind(self.variable(id), first, form.inits.len());
                self.compile(form.body, destination)
            }
            Form::Letrec(form) => {
                self.bind_unassigned(self.variable(id), form.binders.names.len())?;
                self.compile(form.body, destination)
            }
            Form::NamedLet(form) => self.named_let(id, form, destination),
            Form::Loop(form) => self.iterate(id, form, destination),
        }
    }

    fn variable(&self, id: ExprId) -> VariableId {
        self.analysis.variable_of[&id]
    }

    fn give(&mut self, value: Value, destination: Destination) -> Result<()> {
        self.asm.deliver(Operand::Constant(value), destination);
        Ok(())
    }

    fn sequence(&mut self, mut parts: &[ExprId], destination: Destination) -> Result<()> {
        while let Some((&first, rest)) = parts.split_first() {
            let group: Vec<_> = leading_functions(self.code, parts)
                .map(|(id, _, lambda)| (self.variable(id), lambda))
                .collect();
            if group.is_empty() && rest.is_empty() {
                return self.compile(first, destination);
            } else if group.is_empty() {
                self.compile(first, Destination::Nowhere)?;
            } else {
                self.define_functions(&group)?;
            }
            parts = &parts[group.len().max(1)..];
        }
        self.give(Value::UNSPECIFIED, destination)
    }

    /// The value of a form, if it takes no instruction to have it.
    fn ready(&self, id: ExprId) -> Option<Operand> {
        match self.code[id].form {
            Form::Constant(value) => Some(Operand::Constant(value)),
            Form::Variable(_) => {
                let variable = *self.analysis.variable_of.get(&id)?;
                self.register_of(variable)
                    .filter(|_| !self.in_cell(variable))
                    .map(Operand::Register)
            }
            _ => None,
        }
    }

    /// Compiles a form as an operand, into a fresh register if it needs one.
    fn operand(&mut self, id: ExprId) -> Result<Operand> {
        match self.ready(id) {
            Some(operand) => Ok(operand),
            None => self.in_fresh_register(id).map(Operand::Register),
        }
    }

    fn register_for(&mut self, id: ExprId) -> Result<Reg> {
        let operand = self.operand(id)?;
        self.asm.in_register(operand)
    }

    fn in_fresh_register(&mut self, id: ExprId) -> Result<Reg> {
        let register = self.asm.register()?;
        self.compile(id, Destination::Register(register)).map(|()| register)
    }

    /// Compiles forms into consecutive fresh registers, and gives the first.
    fn in_fresh_registers(
        &mut self,
        parts: &[ExprId],
        order: lisplab_machine::Order,
    ) -> Result<Reg> {
        let first = self.asm.free;
        for position in order.positions(parts.len()) {
            self.asm.reserve_below(first.index() + position + 1)?;
            self.compile(parts[position], Destination::Register(first.plus(position)))?;
        }
        Ok(first)
    }
}
