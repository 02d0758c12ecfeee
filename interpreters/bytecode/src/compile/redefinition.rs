//! Keeps inlined built-ins redefinable, at no cost until one is redefined.
//!
//! When a global that some sites rely on changes, the first instruction of each becomes a jump to
//! a *detour*: new code that makes the ordinary call, and jumps back. Calls that are pending in
//! the old code see the change too, as they would in the machine.

use lisplab_runtime::{Result, Runtime};

use super::assembler::Assembler;
use crate::instruction::{Instruction, Reg};
use crate::program::{Callee, Destination, Operand, Program, Site};

/// Makes ordinary calls of all the sites whose global has changed.
pub(crate) fn undo_inlining(rt: &mut Runtime, program: &mut Program) -> Result<()> {
    while let Some(name) = rt.globals.take_changed() {
        program.fickle.insert(name);
        for site in program.dependants.remove(&name).unwrap_or_default() {
            let site = program.sites[site as usize].clone();
            let (target, note) = (program.end(), program.notes[site.start as usize]);
            let mut asm = Assembler::new(program, rt.boolean(false));
            (asm.free, asm.expr) = (Reg(note.live), note.expr);
            let made = detour(&mut asm, &site);
            asm.finish();
            made?;
            program.instructions[site.start as usize] = Instruction::Jump { target };
        }
    }
    Ok(())
}

fn detour(asm: &mut Assembler<'_>, site: &Site) -> Result<()> {
    match (site.operator, site.negation) {
        (Some(operator), _) => {
            asm.call_ready(Operand::Register(operator), &site.operands, site.destination)?
        }
        (None, None) => call(asm, site.callee, &site.operands, site.destination)?,
        (None, Some(not)) => {
            let result = asm.register()?;
            call(asm, site.callee, &site.operands, Destination::Register(result))?;
            call(asm, not, &[Operand::Register(result)], site.destination)?;
        }
    }
    let back = asm.label();
    asm.program.labels[back.0 as usize] = site.end;
    asm.jump(back);
    Ok(())
}

fn call(
    asm: &mut Assembler<'_>,
    callee: Callee,
    operands: &[Operand],
    destination: Destination,
) -> Result<()> {
    let Some(name) = callee.name else {
        return asm.call_ready(Operand::Constant(callee.procedure), operands, destination);
    };
    let to = asm.register()?;
    asm.emit(Instruction::Global { to, name });
    asm.call_ready(Operand::Register(to), operands, destination)
}
