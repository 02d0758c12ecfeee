//! Compiled code as text.

use std::fmt::Write;

use lisplab_machine::{Code, Entry, ExprId};
use lisplab_runtime::{Result, Runtime};

use crate::compile::compile;
use crate::instruction::{Instruction, Pc};
use crate::program::{Capture, Program};

/// The instructions that `expr` compiles to as a top-level form, one per line. The code of a
/// function is indented under the instruction that makes its closure.
pub fn disassemble(rt: &mut Runtime, code: &mut Code, expr: ExprId) -> Result<String> {
    let mut program = Program::new();
    let thunk = code.add_thunk(rt, expr, Entry::TopLevel);
    let start = compile(rt, code, &mut program, thunk)?.start();
    let listing = Listing { rt, code, program: &program, start };
    let mut text = String::new();
    let mut function_ends: Vec<Pc> = Vec::new();
    // The last instruction is only there to close the code.
    for pc in start..program.end() - 1 {
        function_ends.retain(|&end| end > pc);
        let indent = 2 * function_ends.len().min(8);
        let _ = writeln!(text, "{:>4}  {:indent$}{}", pc - start, "", listing.line(pc));
        if let Instruction::Closure { target, .. } = program.instructions[pc as usize] {
            function_ends.push(target);
        }
    }
    Ok(text)
}

struct Listing<'a> {
    rt: &'a Runtime,
    code: &'a Code,
    program: &'a Program,
    start: Pc,
}

impl Listing<'_> {
    /// An instruction's name and fields, as its `Debug` form has them, with indices spelt out.
    fn line(&self, pc: Pc) -> String {
        let instruction = self.program.instructions[pc as usize];
        let debug = format!("{instruction:?}");
        let (name, fields) = debug.trim_end_matches(" }").split_once(" { ").unwrap_or((&debug, ""));
        let fields = fields.split(", ").filter_map(|field| field.split_once(": "));
        let operands =
            fields.filter_map(|(field, text)| self.operand(pc, instruction, field, text));
        let name = if debug.contains("when: false") {
            name.replacen("If", "Unless", 1)
        } else {
            name.to_owned()
        };
        format!("{name:<19}{}", operands.collect::<Vec<String>>().join(" ")).trim_end().to_owned()
    }

    fn operand(
        &self,
        pc: Pc,
        mut instruction: Instruction,
        field: &str,
        text: &str,
    ) -> Option<String> {
        let site =
            self.program.notes[pc as usize].site.map(|site| &self.program.sites[site as usize]);
        let callee = || site.map(|site| self.rt.show(site.callee.procedure));
        Some(match (field, instruction) {
            ("when", _) | ("target", Instruction::Closure { .. }) => return None,
            ("to", _) => format!("{text} ←"),
            ("target", _) => format!("→ {}", *instruction.target_mut()? - self.start),
            ("k", _) => self.rt.show(instruction.constant()?),
            ("name", _) => self.rt.spelling(instruction.global()?).to_owned(),
            ("body" | "record_type" | "steps", _) => callee()?,
            ("function", Instruction::Closure { function, .. }) => self.function(function),
            ("table", Instruction::Switch { table, .. }) => self.switch(table),
            ("count" | "slot" | "field" | "position", _) => format!("{field}={text}"),
            _ => text.to_owned(),
        })
    }

    fn function(&self, index: u32) -> String {
        let function = &self.program.functions[index as usize];
        let name =
            self.code[function.lambda].name.map_or("lambda", |name| self.rt.symbols.text(name));
        function.captures.iter().fold(name.to_owned(), |text, capture| match capture {
            Capture::Register(register) => format!("{text} {register:?}"),
            Capture::Slot(slot) => format!("{text} slot={slot}"),
        })
    }

    fn switch(&self, index: u32) -> String {
        let switch = &self.program.switches[index as usize];
        let position = |label| self.program.position(label) - self.start;
        let data = switch
            .words
            .iter()
            .map(|(&datum, &label)| (datum, label))
            .chain(switch.numbers.iter().copied());
        let mut cases: Vec<_> =
            data.map(|(datum, label)| (position(label), self.rt.show(datum))).collect();
        cases.sort();
        let cases: String =
            cases.iter().map(|(target, datum)| format!("{datum} → {target}, ")).collect();
        format!("{cases}else → {}", position(switch.otherwise))
    }
}
