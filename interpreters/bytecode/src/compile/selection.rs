//! Which instructions do the work of which built-in.

use lisplab_library::records::{self, Shape};
use lisplab_runtime::{Body, Kind, Result, Runtime, Value};

use super::Compiler;
use crate::instruction::{Instruction, Pc, Plain, Reg};
use crate::program::{Destination, Operand};

/// How a call of a built-in is compiled.
#[derive(Clone, Copy)]
pub(super) enum Selection {
    /// As a conditional jump.
    Test(Test),
    /// As instructions that compute a value.
    Operation(Operation),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Test {
    False,
    Null,
    Same,
    Eqv,
    Equal,
    SameCharacter,
    Is(Kind),
    Number,
    Parity {
        even: bool,
    },
    Record(Value),
    /// Of two numbers, or of one and zero.
    Compare(Comparison),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comparison {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    /// Of any number of operands, from the left. With one, the other is 1.
    Fold(Arithmetic),
    Unary(fn(Reg, Reg) -> Instruction),
    Binary(fn(Reg, Reg, Reg) -> Instruction),
    Path(u8),
    VectorRef,
    VectorSet,
    SetHalf(fn(Reg, Reg) -> Instruction),
    Record(Value, Shape),
    List,
    Builtin(Plain, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
}

impl Selection {
    pub(super) fn is_negation(self) -> bool {
        matches!(self, Selection::Test(Test::False))
    }

    /// Whether the operands must be in consecutive registers.
    pub(super) fn wants_a_row(self) -> bool {
        matches!(
            self,
            Selection::Operation(
                Operation::Record(_, Shape::Construct) | Operation::Builtin(_, 0 | 3..)
            )
        )
    }
}

/// How to compile a call of `procedure` with `count` operands, unless it is best left a call.
pub(super) fn select(rt: &Runtime, procedure: Value, count: usize) -> Option<Selection> {
    if procedure.is(Kind::RecordProcedure) {
        let (record_type, shape) = records::shape(&rt.heap, procedure, count)?;
        return Some(match shape {
            Shape::Test => Selection::Test(Test::Record(record_type)),
            _ => Selection::Operation(Operation::Record(record_type, shape)),
        });
    }
    let primitive =
        rt.as_primitive(procedure).filter(|primitive| primitive.arity.accepts(count))?;
    let Body::Plain(body) = primitive.body else { return None };
    let name = lisplab_library::standard_name(primitive).unwrap_or_default();
    let operation =
        || Selection::Operation(operation(name, count).unwrap_or(Operation::Builtin(body, count)));
    Some(test(name, count).map_or_else(operation, Selection::Test))
}

fn test(name: &str, count: usize) -> Option<Test> {
    Some(match (name, count) {
        ("not", 1) => Test::False,
        ("null?", 1) => Test::Null,
        ("eq?", 2) => Test::Same,
        ("eqv?", 2) => Test::Eqv,
        ("equal?", 2) => Test::Equal,
        ("char=?", 2) => Test::SameCharacter,
        ("pair?", 1) => Test::Is(Kind::Pair),
        ("symbol?", 1) => Test::Is(Kind::Symbol),
        ("string?", 1) => Test::Is(Kind::String),
        ("vector?", 1) => Test::Is(Kind::Vector),
        ("char?", 1) => Test::Is(Kind::Character),
        ("number?", 1) => Test::Number,
        ("even?" | "odd?", 1) => Test::Parity { even: name == "even?" },
        ("=", 2) | ("zero?", 1) => Test::Compare(Comparison::Equal),
        ("<", 2) | ("negative?", 1) => Test::Compare(Comparison::Less),
        (">", 2) | ("positive?", 1) => Test::Compare(Comparison::Greater),
        ("<=", 2) => Test::Compare(Comparison::AtMost),
        (">=", 2) => Test::Compare(Comparison::AtLeast),
        _ => return None,
    })
}

fn operation(name: &str, count: usize) -> Option<Operation> {
    use Instruction as I;
    use Operation::*;
    Some(match (name, count) {
        ("+", 2..=8) | ("1+" | "add1", 1) => Fold(Arithmetic::Add),
        ("-", 2..=8) | ("1-" | "-1+" | "sub1", 1) => Fold(Arithmetic::Subtract),
        ("*", 2..=8) => Fold(Arithmetic::Multiply),
        ("/", 2) => Binary(|to, a, b| I::Divide { to, a, b }),
        ("quotient", 2) => Binary(|to, a, b| I::Quotient { to, a, b }),
        ("remainder", 2) => Binary(|to, a, b| I::Remainder { to, a, b }),
        ("modulo", 2) => Binary(|to, a, b| I::Modulo { to, a, b }),
        ("abs", 1) => Unary(|to, a| I::Absolute { to, a }),
        ("cons", 2) => Binary(|to, a, b| I::Cons { to, a, b }),
        ("car", 1) => Unary(|to, a| I::Car { to, a }),
        ("cdr", 1) => Unary(|to, a| I::Cdr { to, a }),
        ("set-car!", 2) => SetHalf(|a, b| I::SetCar { a, b }),
        ("set-cdr!", 2) => SetHalf(|a, b| I::SetCdr { a, b }),
        ("list", 1..=3) => List,
        ("vector-ref", 2) => VectorRef,
        ("vector-set!", 3) => VectorSet,
        ("vector-length", 1) => Unary(|to, a| I::VectorLength { to, a }),
        ("string-ref", 2) => Binary(|to, a, b| I::StringRef { to, a, b }),
        _ => {
            let letters = name.strip_prefix('c')?.strip_suffix('r')?;
            let step = |steps: u8, letter| Some(steps << 1 | "ad".find(letter)? as u8);
            Path(letters.chars().try_fold(1, step)?)
        }
    })
}

impl Comparison {
    /// The comparison that gives the same answer with its operands exchanged.
    fn mirrored(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::Equal,
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
        }
    }
}

impl Compiler<'_> {
    /// Emits a test. Where its value is wanted, the two ways out give true and false.
    pub(super) fn test(
        &mut self,
        test: Test,
        operands: &[Operand],
        negated: bool,
        destination: Destination,
    ) -> Result<()> {
        if let Destination::Branch { when, label } = destination {
            return self.jump_on(test, operands, when != negated, label.0);
        }
        let (no, end) = (self.asm.label(), self.asm.label());
        self.jump_on(test, operands, negated, no.0)?;
        self.give(self.rt.boolean(true), destination)?;
        self.asm.jump(end);
        self.asm.place(no);
        self.give(self.rt.boolean(false), destination)?;
        self.asm.place(end);
        Ok(())
    }

    fn jump_on(
        &mut self,
        mut test: Test,
        operands: &[Operand],
        when: bool,
        target: Pc,
    ) -> Result<()> {
        use Instruction as I;
        let (mut left, mut right) =
            (operands[0], operands.get(1).copied().unwrap_or(Operand::Constant(Value::ZERO)));
        if let (Operand::Constant(_), Operand::Register(_)) = (left, right) {
            (left, right) = (right, left);
            if let Test::Compare(comparison) = test {
                test = Test::Compare(comparison.mirrored());
            }
        }
        let a = self.asm.in_register(left)?;
        let instruction = match (test, right) {
            (Test::False, _) => I::IfSameK { when, a, k: self.asm.false_value, target },
            (Test::Null, _) => I::IfSameK { when, a, k: Value::NIL, target },
            (Test::Is(Kind::Pair), _) => I::IfPair { when, a, target },
            (Test::Is(kind), _) => I::IfKind { when, a, kind, target },
            (Test::Number, _) => I::IfNumber { when, a, target },
            (Test::Parity { even }, _) => I::IfEven { when: when == even, a, target },
            (Test::Record(record_type), _) => I::IfRecord { when, a, record_type, target },
            (Test::Same, Operand::Constant(k)) => I::IfSameK { when, a, k, target },
            (Test::Eqv | Test::Equal, Operand::Constant(k)) if k.is_word() => {
                I::IfSameK { when, a, k, target }
            }
            (Test::Compare(comparison), Operand::Constant(k)) => match comparison {
                Comparison::Equal => I::IfNumberEqualK { when, a, k, target },
                Comparison::Less => I::IfLessK { when, a, k, target },
                Comparison::AtMost => I::IfAtMostK { when, a, k, target },
                Comparison::Greater => I::IfGreaterK { when, a, k, target },
                Comparison::AtLeast => I::IfAtLeastK { when, a, k, target },
            },
            (Test::Same, _) => I::IfSame { when, a, b: self.asm.in_register(right)?, target },
            (Test::Eqv, _) => I::IfEqv { when, a, b: self.asm.in_register(right)?, target },
            (Test::Equal, _) => I::IfEqual { when, a, b: self.asm.in_register(right)?, target },
            (Test::SameCharacter, _) => {
                I::IfSameCharacter { when, a, b: self.asm.in_register(right)?, target }
            }
            (Test::Compare(comparison), Operand::Register(b)) => match comparison {
                Comparison::Equal => I::IfNumberEqual { when, a, b, target },
                Comparison::Less => I::IfLess { when, a, b, target },
                Comparison::AtMost => I::IfAtMost { when, a, b, target },
                Comparison::Greater => I::IfLess { when, a: b, b: a, target },
                Comparison::AtLeast => I::IfAtMost { when, a: b, b: a, target },
            },
        };
        self.asm.emit(instruction);
        Ok(())
    }

    /// Emits an operation. It leaves its operands as they are until its last instruction, so that
    /// the VM can start again from them.
    pub(super) fn operation(
        &mut self,
        operation: Operation,
        operands: &[Operand],
        destination: Destination,
    ) -> Result<()> {
        use Instruction as I;
        match (operation, operands) {
            (Operation::Fold(arithmetic), _) => {
                return self.fold(arithmetic, operands, destination);
            }
            (Operation::VectorRef, &[vector, Operand::Constant(k)]) => {
                if let Some(index) = k.as_fixnum().and_then(|index| u32::try_from(index).ok()) {
                    let a = self.asm.in_register(vector)?;
                    return self.asm.produce(destination, |to| I::VectorRefK { to, a, index });
                }
            }
            _ => {}
        }
        let registers = operands
            .iter()
            .map(|&operand| self.asm.in_register(operand))
            .collect::<Result<Vec<Reg>>>()?;
        let (first, count) =
            (registers.first().copied().unwrap_or(Reg::LINK), registers.len() as u16);
        let effect = match (operation, &registers[..]) {
            (Operation::SetHalf(make), &[a, b]) => Some(make(a, b)),
            (Operation::VectorSet, &[a, b, from]) => Some(I::VectorSet { a, b, from }),
            (Operation::Record(record_type, Shape::Set(field)), &[a, from]) => {
                Some(I::SetField { a, from, field, record_type })
            }
            _ => None,
        };
        if let Some(effect) = effect {
            self.asm.emit(effect);
            return self.give(Value::UNSPECIFIED, destination);
        }
        if let Operation::List = operation {
            let b = self.asm.in_register(Operand::Constant(Value::NIL))?;
            registers[1..].iter().rev().for_each(|&a| self.asm.emit(I::Cons { to: b, a, b }));
            return self.asm.produce(destination, |to| I::Cons { to, a: first, b });
        }
        self.asm.produce(destination, |to| match (operation, &registers[..]) {
            (Operation::Unary(make), &[a]) => make(to, a),
            (Operation::Binary(make), &[a, b]) => make(to, a, b),
            (Operation::Path(steps), &[a]) => I::Path { to, a, steps },
            (Operation::VectorRef, &[a, b]) => I::VectorRef { to, a, b },
            (Operation::Record(record_type, Shape::Get(field)), &[a]) => {
                I::GetField { to, a, field, record_type }
            }
            (Operation::Record(record_type, _), _) => {
                I::MakeRecord { to, first, count, record_type }
            }
            (Operation::Builtin(body, _), &[a]) => I::Builtin1 { to, a, body },
            (Operation::Builtin(body, _), &[a, b]) => I::Builtin2 { to, a, b, body },
            (Operation::Builtin(body, _), _) => I::Builtin { to, first, count, body },
            _ => unreachable!("`select` has counted the operands"),
        })
    }

    fn fold(
        &mut self,
        arithmetic: Arithmetic,
        operands: &[Operand],
        destination: Destination,
    ) -> Result<()> {
        use Instruction as I;
        let one = [Operand::Constant(Value::small(1))];
        let rest = if operands.len() == 1 { &one } else { &operands[1..] };
        let mut left = operands[0];
        for (position, &right) in rest.iter().enumerate() {
            let commutes =
                arithmetic != Arithmetic::Subtract && matches!(left, Operand::Constant(_));
            let (a, right) = if commutes { (right, left) } else { (left, right) };
            let a = self.asm.in_register(a)?;
            let make = |to| match (arithmetic, right) {
                (Arithmetic::Add, Operand::Register(b)) => I::Add { to, a, b },
                (Arithmetic::Add, Operand::Constant(k)) => I::AddK { to, a, k },
                (Arithmetic::Subtract, Operand::Register(b)) => I::Subtract { to, a, b },
                (Arithmetic::Subtract, Operand::Constant(k)) => I::SubtractK { to, a, k },
                (Arithmetic::Multiply, Operand::Register(b)) => I::Multiply { to, a, b },
                (Arithmetic::Multiply, Operand::Constant(k)) => I::MultiplyK { to, a, k },
            };
            if position + 1 == rest.len() {
                return self.asm.produce(destination, make);
            }
            let partial = self.asm.register()?;
            self.asm.emit(make(partial));
            left = Operand::Register(partial);
        }
        Ok(())
    }
}
