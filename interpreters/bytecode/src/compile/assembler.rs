//! Appends instructions to the program: hands out registers, and resolves labels.

use lisplab_machine::ExprId;
use lisplab_runtime::{Error, ErrorKind, Result, Value};

use crate::instruction::{Instruction, Pc, Reg};
use crate::program::{Destination, Label, Note, Operand, Program};

/// Leaves room above the highest register for the VM's own use.
const MAX_REGISTERS: usize = 60_000;

pub(super) struct Assembler<'a> {
    pub(super) program: &'a mut Program,
    /// The first register that is not in use. Registers are freed by setting it back.
    pub(super) free: Reg,
    /// The form and the inlined call that the next instructions belong to.
    pub(super) expr: Option<ExprId>,
    pub(super) site: Option<u32>,
    pub(super) false_value: Value,
    start: Pc,
    reachable: bool,
}

impl<'a> Assembler<'a> {
    pub(super) fn new(program: &'a mut Program, false_value: Value) -> Assembler<'a> {
        let start = program.end();
        Assembler {
            program,
            free: Reg::ARGUMENTS,
            expr: None,
            site: None,
            false_value,
            start,
            reachable: true,
        }
    }

    /// The first of `count` fresh registers.
    pub(super) fn registers(&mut self, count: usize) -> Result<Reg> {
        let first = self.free;
        if first.index() + count > MAX_REGISTERS {
            return Err(Error::new(
                ErrorKind::Limit,
                "this code needs more than 60,000 values at once",
            )
            .with_help("split it up, or run it with binding=frames"));
        }
        self.free = first.plus(count);
        self.program.window = self.program.window.max(self.free.index());
        Ok(first)
    }

    pub(super) fn register(&mut self) -> Result<Reg> {
        self.registers(1)
    }

    /// Makes sure that the registers below `end` are not handed out.
    pub(super) fn reserve_below(&mut self, end: usize) -> Result<()> {
        self.registers(end.saturating_sub(self.free.index())).map(drop)
    }

    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.program.instructions.push(instruction);
        self.program.notes.push(Note { expr: self.expr, live: self.free.0, site: self.site });
        self.reachable = !instruction.ends_flow();
    }

    pub(super) fn label(&mut self) -> Label {
        self.program.labels.push(Program::UNDERFLOW);
        Label(self.program.labels.len() as u32 - 1)
    }

    pub(super) fn place(&mut self, label: Label) {
        self.program.labels[label.0 as usize] = self.program.end();
        self.reachable = true;
    }

    /// Jumps to `label`, unless control cannot get here.
    pub(super) fn jump(&mut self, label: Label) {
        if self.reachable {
            self.emit(Instruction::Jump { target: label.0 });
        }
    }

    /// Sends a value that is ready to its destination.
    pub(super) fn deliver(&mut self, value: Operand, destination: Destination) {
        use Operand::{Constant, Register};
        match (destination, value) {
            (Destination::Nowhere, _) => {}
            (Destination::Register(to), Register(from)) if to == from => {}
            (Destination::Register(to), Register(from)) => {
                self.emit(Instruction::Move { to, from })
            }
            (Destination::Register(to), Constant(k)) => self.emit(Instruction::Constant { to, k }),
            (Destination::Return, Register(from)) => self.emit(Instruction::Return { from }),
            (Destination::Return, Constant(k)) => self.emit(Instruction::ReturnK { k }),
            (Destination::Branch { when, label }, Register(a)) => {
                self.emit(Instruction::IfSameK {
                    when: !when,
                    a,
                    k: self.false_value,
                    target: label.0,
                });
            }
            (Destination::Branch { when, label }, Constant(k)) => {
                if when == (k != self.false_value) {
                    self.jump(label);
                }
            }
        }
    }

    /// The register in which to compute a value for `destination`.
    pub(super) fn workplace(&mut self, destination: Destination) -> Result<Reg> {
        match destination {
            Destination::Register(to) => Ok(to),
            _ => self.register(),
        }
    }

    /// Calls a function on arguments that are all ready.
    pub(super) fn call_ready(
        &mut self,
        function: Operand,
        arguments: &[Operand],
        destination: Destination,
    ) -> Result<()> {
        let count = arguments.len() as u16;
        self.reserve_below(Reg::ARGUMENTS.index() + arguments.len())?;
        let to = self.registers(Reg::ARGUMENTS.index() + arguments.len())?;
        for (offset, &operand) in [function].iter().chain(arguments).enumerate() {
            self.deliver(operand, Destination::Register(to.plus(1 + offset)));
        }
        let (function, first) = (to.plus(1), to.plus(2));
        if destination == Destination::Return {
            for offset in 0..arguments.len() {
                self.emit(Instruction::Move {
                    to: Reg::ARGUMENTS.plus(offset),
                    from: first.plus(offset),
                });
            }
            self.emit(Instruction::TailCall { function, count });
        } else {
            self.emit(Instruction::Call { to, function, count });
            self.deliver(Operand::Register(to), destination);
        }
        Ok(())
    }

    /// Emits an instruction that writes one register, and sends that value to its destination.
    pub(super) fn produce(
        &mut self,
        destination: Destination,
        make: impl FnOnce(Reg) -> Instruction,
    ) -> Result<()> {
        let to = self.workplace(destination)?;
        self.emit(make(to));
        self.deliver(Operand::Register(to), destination);
        Ok(())
    }

    /// A register that holds `operand`.
    pub(super) fn in_register(&mut self, operand: Operand) -> Result<Reg> {
        if let Operand::Register(register) = operand {
            return Ok(register);
        }
        let register = self.register()?;
        self.deliver(operand, Destination::Register(register));
        Ok(register)
    }

    /// Turns labels into positions, and says how many instructions were added.
    pub(super) fn finish(mut self) -> usize {
        // No label may lie past the last instruction, even one that nothing jumps to.
        self.emit(Instruction::ReturnK { k: Value::UNSPECIFIED });
        let Program { instructions, labels, notes, .. } = self.program;
        // From the end, so that a jump forwards finds its target already dealt with.
        for at in (self.start as usize..instructions.len()).rev() {
            let mut instruction = instructions[at];
            let Some(target) = instruction.target_mut() else { continue };
            *target = labels[*target as usize];
            let there = *target as usize;
            match instructions[there] {
                // A closure's target is also where its code ends.
                _ if matches!(instructions[at], Instruction::Closure { .. }) => {}
                Instruction::Jump { target: further } if there > at => *target = further,
                next if there > at
                    && next.ends_flow()
                    && matches!(instructions[at], Instruction::Jump { .. }) =>
                {
                    (instruction, notes[at]) = (next, notes[there]);
                }
                _ => {}
            }
            instructions[at] = instruction;
        }
        instructions.len() - self.start as usize
    }
}
