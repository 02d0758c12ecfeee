//! `if`, `and`, `or` and `case`.

use lisplab_machine::{Case, ExprId, If};
use lisplab_runtime::Result;

use super::Compiler;
use crate::instruction::Instruction;
use crate::program::{Destination, Label, Switch};

/// A `case` with no more data than this is quicker as a row of comparisons.
const FEW_DATA: usize = 5;

impl Compiler<'_> {
    /// Jumps to `label` if the truth of `test` is `when`.
    pub(super) fn jump_if(&mut self, test: ExprId, when: bool, label: Label) -> Result<()> {
        self.compile(test, Destination::Branch { when, label })
    }

    pub(super) fn branch(&mut self, form: &If, destination: Destination) -> Result<()> {
        let (otherwise, end) = (self.asm.label(), self.asm.label());
        self.jump_if(form.test, false, otherwise)?;
        self.compile(form.then, destination)?;
        if destination != Destination::Nowhere || self.ready(form.otherwise).is_none() {
            self.asm.jump(end);
        }
        self.asm.place(otherwise);
        self.compile(form.otherwise, destination)?;
        self.asm.place(end);
        Ok(())
    }

    /// Compiles all but the last of `parts` as tests that leave for `exit` when their truth is
    /// `decisive`, and the last for `destination`.
    fn short_circuit(
        &mut self,
        parts: &[ExprId],
        decisive: bool,
        exit: Label,
        destination: Destination,
    ) -> Result<()> {
        let (last, tests) = parts.split_last().expect("`and` and `or` have a part");
        tests.iter().try_for_each(|&test| self.jump_if(test, decisive, exit))?;
        self.compile(*last, destination)
    }

    /// Compiles `and` or `or` if its value is not needed, only its truth at most.
    fn without_value(
        &mut self,
        parts: &[ExprId],
        decisive: bool,
        destination: Destination,
    ) -> Option<Result<()>> {
        let end = self.asm.label();
        let exit = match destination {
            Destination::Branch { when, label } if when == decisive => label,
            Destination::Branch { .. } | Destination::Nowhere => end,
            Destination::Register(_) | Destination::Return => return None,
        };
        Some(self.short_circuit(parts, decisive, exit, destination).map(|()| self.asm.place(end)))
    }

    pub(super) fn and(&mut self, parts: &[ExprId], destination: Destination) -> Result<()> {
        self.without_value(parts, false, destination).unwrap_or_else(|| {
            let (failed, end) = (self.asm.label(), self.asm.label());
            self.short_circuit(parts, false, failed, destination)?;
            self.asm.jump(end);
            self.asm.place(failed);
            // Every dialect has just one false value.
            self.give(self.asm.false_value, destination)?;
            self.asm.place(end);
            Ok(())
        })
    }

    pub(super) fn or(&mut self, parts: &[ExprId], destination: Destination) -> Result<()> {
        self.without_value(parts, true, destination).unwrap_or_else(|| {
            let (last, tests) = parts.split_last().expect("`or` has a part");
            let (free, end) = (self.asm.free, self.asm.label());
            for &test in tests {
                let (value, next) = (self.operand(test)?, self.asm.label());
                self.asm.deliver(value, Destination::Branch { when: false, label: next });
                self.asm.deliver(value, destination);
                self.asm.jump(end);
                self.asm.place(next);
                self.asm.free = free;
            }
            self.compile(*last, destination)?;
            self.asm.place(end);
            Ok(())
        })
    }

    pub(super) fn case(&mut self, form: &Case, destination: Destination) -> Result<()> {
        let free = self.asm.free;
        let key = self.register_for(form.key)?;
        let labels: Vec<Label> = form.clauses.iter().map(|_| self.asm.label()).collect();
        let (otherwise, end) = (self.asm.label(), self.asm.label());
        let data = form
            .clauses
            .iter()
            .zip(&labels)
            .flat_map(|((data, _), &label)| data.iter().map(move |&datum| (datum, label)));
        let (words, numbers): (Vec<_>, Vec<_>) = data.partition(|&(datum, _)| datum.is_word());
        if numbers.is_empty() && words.len() <= FEW_DATA {
            for (k, label) in words {
                self.asm.emit(Instruction::IfSameK { when: true, a: key, k, target: label.0 });
            }
        } else {
            self.asm.emit(Instruction::Switch {
                a: key,
                table: self.asm.program.switches.len() as u32,
            });
            // In reverse, so that the first clause with a datum wins.
            self.asm.program.switches.push(Switch {
                words: words.into_iter().rev().collect(),
                numbers,
                otherwise,
            });
        }
        self.asm.free = free;
        let bodies = labels.into_iter().zip(form.clauses.iter().map(|&(_, body)| body));
        for (label, body) in [(otherwise, form.otherwise)].into_iter().chain(bodies) {
            self.asm.place(label);
            self.compile(body, destination)?;
            self.asm.jump(end);
        }
        self.asm.place(end);
        Ok(())
    }
}
