//! Calls of functions that are not known until the program runs.

use lisplab_machine::{Call, Check, ExprId, Form, LambdaId, Order};
use lisplab_runtime::{Name, Result, Value};

use super::Compiler;
use super::variables::Home;
use crate::instruction::{Instruction, Reg};
use crate::program::{Destination, Label, Operand};

/// A call with more operands than this gathers them in a list, and not in registers.
pub(super) const MAX_OPERANDS: usize = 250;

/// What a call instruction calls.
#[derive(Clone, Copy)]
enum Function {
    Register(Reg),
    Global(Name),
}

impl Function {
    fn call(self, to: Reg, count: usize) -> Instruction {
        match self {
            Function::Register(function) => Instruction::Call { to, function, count: count as u16 },
            Function::Global(name) => Instruction::CallGlobal { to, name, count: count as u16 },
        }
    }

    fn tail_call(self, count: usize) -> Instruction {
        match self {
            Function::Register(function) => Instruction::TailCall { function, count: count as u16 },
            Function::Global(name) => Instruction::TailCallGlobal { name, count: count as u16 },
        }
    }
}

impl Compiler<'_> {
    pub(super) fn call(&mut self, call: &Call, destination: Destination) -> Result<()> {
        let (operands, order) = (&*call.operands, call.protocol.order);
        if let Some((head, first)) = self.loop_called(call, destination) {
            return self.next_turn(head, first, operands, order);
        }
        if let Some(callee) = self.callee_of(call) {
            return self.inline(callee, call, None, destination);
        }
        if let Some((producer, receiver)) = self.receiving(call) {
            return self.receive(producer, receiver, destination);
        }
        if !self.may_check_late(call) || operands.len() > MAX_OPERANDS {
            return self.careful_call(call, destination);
        }
        if destination == Destination::Return {
            self.asm.reserve_below(Reg::ARGUMENTS.index() + operands.len())?;
            let function = self.operator(call, None)?;
            return self.tail_call(function, operands, order);
        }
        let window = self.open_window(destination)?;
        let function = self.operator(call, Some(window.plus(Reg::CLOSURE.index())))?;
        self.finish_call(window, function, operands, order, destination)
    }

    pub(super) fn call_register(
        &mut self,
        function: Reg,
        operands: &[ExprId],
        order: Order,
        destination: Destination,
    ) -> Result<()> {
        if destination == Destination::Return {
            self.asm.reserve_below(Reg::ARGUMENTS.index() + operands.len())?;
            return self.tail_call(Function::Register(function), operands, order);
        }
        let window = self.open_window(destination)?;
        self.finish_call(window, Function::Register(function), operands, order, destination)
    }

    /// The head and first variable of the loop that `call` goes round: a named `let`, or the
    /// current function if it calls itself in tail position.
    fn loop_called(&self, call: &Call, destination: Destination) -> Option<(Label, Reg)> {
        let is_reference = matches!(self.code[call.operator].form, Form::Variable(_));
        let variable = *self.analysis.variable_of.get(&call.operator).filter(|_| is_reference)?;
        if let Home::Loop { head, first } = self.homes[variable] {
            return Some((head, first));
        }
        let open = self.open.last().filter(|open| open.name == Some(variable))?;
        let arity = self.code[open.lambda].arity;
        let fits = arity.is_fixed() && arity.required == call.operands.len();
        (fits && destination == Destination::Return).then_some((open.start, Reg::ARGUMENTS))
    }

    /// The producer's body and the receiver, if `call` is what `let-values` is lowered to.
    fn receiving(&self, call: &Call) -> Option<(ExprId, LambdaId)> {
        let (Form::Constant(operator), &[producer, receiver]) =
            (&self.code[call.operator].form, &*call.operands)
        else {
            return None;
        };
        let (&Form::Lambda(producer), &Form::Lambda(receiver)) =
            (&self.code[producer].form, &self.code[receiver].form)
        else {
            return None;
        };
        let is_hidden = |lambda: LambdaId| !self.code[lambda].entry.is_function();
        let arity = self.code[receiver].arity;
        let is_simple =
            is_hidden(producer) && is_hidden(receiver) && arity.is_fixed() && arity.required > 1;
        let name = lisplab_library::standard_name(self.rt.as_primitive(*operator)?)?;
        (is_simple && name == "call-with-values").then_some((self.code[producer].body, receiver))
    }

    fn receive(
        &mut self,
        producer: ExprId,
        receiver: LambdaId,
        destination: Destination,
    ) -> Result<()> {
        let count = self.code[receiver].arity.required;
        let first = self.in_fresh_register(producer)?;
        self.asm.registers(count - 1)?;
        self.asm.emit(Instruction::Receive { first, count: count as u16 });
        self.bind(self.analysis.first_parameter[&receiver], first, count);
        self.compile(self.code[receiver].body, destination)
    }

    /// Whether nobody could tell if `call` were checked only after its operands are evaluated.
    pub(super) fn may_check_late(&self, call: &Call) -> bool {
        call.protocol.check == Check::Late
            || call.operands.iter().all(|&operand| self.ready(operand).is_some())
    }

    /// Evaluates the operator, into `spare` if that is given and a register is needed.
    fn operator(&mut self, call: &Call, spare: Option<Reg>) -> Result<Function> {
        if let Some(name) = self.global_that_can_wait(call) {
            return Ok(Function::Global(name));
        }
        if let Some(Operand::Register(register)) = self.ready(call.operator) {
            return Ok(Function::Register(register));
        }
        let register = spare.map_or_else(|| self.asm.register(), Ok)?;
        self.compile(call.operator, Destination::Register(register))?;
        Ok(Function::Register(register))
    }

    /// The global that `call` calls, if nobody could tell that it is read after the operands.
    fn global_that_can_wait(&self, call: &Call) -> Option<Name> {
        let name = self.global_named(call.operator)?;
        let is_defined = self.defining == Some(name) || self.rt.globals.get(name).is_some();
        let are_ready = call.operands.iter().all(|&operand| self.ready(operand).is_some());
        (are_ready || is_defined && self.all_call_nothing(&call.operands)).then_some(name)
    }

    pub(super) fn global_named(&self, id: ExprId) -> Option<Name> {
        match self.code[id].form {
            Form::Variable(name) | Form::Global(name)
                if !self.analysis.variable_of.contains_key(&id) =>
            {
                Some(name)
            }
            _ => None,
        }
    }

    /// Whether some forms are sure to run none of the program's code.
    pub(super) fn all_call_nothing(&self, parts: &[ExprId]) -> bool {
        self.call_nothing(parts, &mut 64)
    }

    /// Gives up after looking at `patience` forms.
    fn call_nothing(&self, parts: &[ExprId], patience: &mut usize) -> bool {
        parts.iter().all(|&part| {
            let Some(less) = patience.checked_sub(1) else { return false };
            *patience = less;
            match &self.code[part].form {
                Form::Constant(_) | Form::Variable(_) | Form::Global(_) | Form::Lambda(_) => true,
                Form::Call(call) => {
                    self.callee_of(call).is_some() && self.call_nothing(&call.operands, patience)
                }
                Form::If(form) => {
                    self.call_nothing(&[form.test, form.then, form.otherwise], patience)
                }
                Form::And(parts) | Form::Or(parts) => self.call_nothing(parts, patience),
                _ => false,
            }
        })
    }

    /// Starts the callee's window. If the result is wanted in the last register in use, it starts there.
    fn open_window(&mut self, destination: Destination) -> Result<Reg> {
        let window = match destination {
            Destination::Register(to) if to.plus(1) == self.asm.free => to,
            _ => self.asm.register()?,
        };
        self.asm.register().map(|_| window)
    }

    fn finish_call(
        &mut self,
        window: Reg,
        function: Function,
        operands: &[ExprId],
        order: Order,
        destination: Destination,
    ) -> Result<()> {
        self.in_fresh_registers(operands, order)?;
        self.asm.emit(function.call(window, operands.len()));
        self.asm.deliver(Operand::Register(window), destination);
        Ok(())
    }

    fn tail_call(
        &mut self,
        mut function: Function,
        operands: &[ExprId],
        order: Order,
    ) -> Result<()> {
        let overwritten = Reg::ARGUMENTS..Reg::ARGUMENTS.plus(operands.len());
        if let Function::Register(from) = function
            && overwritten.contains(&from)
        {
            let to = self.asm.register()?;
            self.asm.emit(Instruction::Move { to, from });
            function = Function::Register(to);
        }
        self.overwrite(Reg::ARGUMENTS, operands, order)?;
        self.asm.emit(function.tail_call(operands.len()));
        Ok(())
    }

    /// A call that is checked as its operands are evaluated, or that has very many.
    fn careful_call(&mut self, call: &Call, destination: Destination) -> Result<()> {
        let (count, check) = (call.operands.len(), call.protocol.check);
        let function = self.register_for(call.operator)?;
        let is_wide = count > MAX_OPERANDS;
        let first = self.asm.registers(if is_wide { 1 } else { count })?;
        if is_wide {
            self.asm.emit(Instruction::Constant { to: first, k: Value::NIL });
        }
        for position in call.protocol.order.positions(count) {
            if check != Check::Late {
                self.asm.emit(Instruction::CheckCall {
                    function,
                    check,
                    position: position as u32,
                    count: count as u32,
                });
            }
            if is_wide {
                let free = self.asm.free;
                let a = self.register_for(call.operands[position])?;
                self.asm.emit(Instruction::Cons { to: first, a, b: first });
                self.asm.free = free;
            } else {
                self.compile(call.operands[position], Destination::Register(first.plus(position)))?;
            }
        }
        if !is_wide {
            let arguments: Vec<Operand> =
                (0..count).map(|position| Operand::Register(first.plus(position))).collect();
            return self.asm.call_ready(Operand::Register(function), &arguments, destination);
        }
        let [reverse, apply] = ["reverse", "apply"].map(|name| {
            Operand::Constant(
                self.rt.primitive(lisplab_library::find(name).expect("the library has it")),
            )
        });
        if call.protocol.order == Order::Left {
            self.asm.call_ready(
                reverse,
                &[Operand::Register(first)],
                Destination::Register(first),
            )?;
        }
        self.asm.call_ready(
            apply,
            &[Operand::Register(function), Operand::Register(first)],
            destination,
        )
    }
}
