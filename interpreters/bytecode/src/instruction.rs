//! The instruction set of a register machine.
//!
//! A call's registers are a window on one stack:
//!
//! ```text
//! r0 link, then the result │ r1 the closure │ r2… arguments │ variables and temporaries
//! ```
//!
//! The caller lays the callee's window over its own free registers, so no argument is copied.

use std::fmt;

use lisplab_machine::Check;
use lisplab_runtime::{Kind, Name, Result, Runtime, Value};

/// A register of the running call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reg(pub(crate) u16);

impl Reg {
    /// Where to return to. The result takes its place.
    pub(crate) const LINK: Reg = Reg(0);
    /// The closure that is running.
    pub(crate) const CLOSURE: Reg = Reg(1);
    /// The first argument.
    pub(crate) const ARGUMENTS: Reg = Reg(2);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }

    #[inline(always)]
    pub(crate) fn plus(self, count: usize) -> Reg {
        Reg(self.0 + count as u16)
    }
}

impl fmt::Debug for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}", self.0)
    }
}

/// The position of an instruction. While a form is being compiled, a jump holds a label instead.
pub(crate) type Pc = u32;

/// The code of a built-in that only computes a value.
pub(crate) type Plain = fn(&mut Runtime, &[Value]) -> Result<Value>;

/// An instruction. `to` is the register written. A name that ends in `K` has a constant operand.
///
/// Those from `Add` on stand for calls of built-ins, and deal with the common case alone. In any
/// other, the VM makes the call that the instruction's [`crate::program::Site`] describes.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Instruction {
    Move { to: Reg, from: Reg },
    Constant { to: Reg, k: Value },
    Captured { to: Reg, slot: u32 },
    Global { to: Reg, name: Name },
    SetGlobal { name: Name, from: Reg },
    Define { name: Name, from: Reg },
    /// Assigns, and leaves in `from` the value replaced.
    ExchangeGlobal { name: Name, from: Reg },

    /// Replaces a value by a cell that holds it. Variables that are assigned live in cells.
    MakeCell { at: Reg },
    GetCell { to: Reg, cell: Reg },
    SetCell { cell: Reg, from: Reg },
    ExchangeCell { cell: Reg, from: Reg },

    /// Makes a closure of the function whose code comes next, and skips that code.
    Closure { to: Reg, function: u32, target: Pc },
    /// Fills in a slot of a closure that refers to one made after it.
    Patch { closure: Reg, slot: u32, from: Reg },

    Jump { target: Pc },
    /// A jump that counts as a step.
    Loop { target: Pc },
    Switch { a: Reg, table: u32 },

    /// Calls with a window that starts at `to`.
    Call { to: Reg, function: Reg, count: u16 },
    CallGlobal { to: Reg, name: Name, count: u16 },
    /// Calls with this window, whose arguments are already in place.
    TailCall { function: Reg, count: u16 },
    TailCallGlobal { name: Name, count: u16 },
    CheckCall { function: Reg, check: Check, position: u32, count: u32 },
    /// Spreads the `count` values in `first` over the registers from there on.
    Receive { first: Reg, count: u16 },
    Return { from: Reg },
    ReturnK { k: Value },
    /// What the oldest window on the stack returns to.
    Underflow,
    /// What a call made by a built-in returns to.
    Resume,

    Add { to: Reg, a: Reg, b: Reg },
    AddK { to: Reg, a: Reg, k: Value },
    Subtract { to: Reg, a: Reg, b: Reg },
    SubtractK { to: Reg, a: Reg, k: Value },
    Multiply { to: Reg, a: Reg, b: Reg },
    MultiplyK { to: Reg, a: Reg, k: Value },
    Divide { to: Reg, a: Reg, b: Reg },
    Quotient { to: Reg, a: Reg, b: Reg },
    Remainder { to: Reg, a: Reg, b: Reg },
    Modulo { to: Reg, a: Reg, b: Reg },
    Absolute { to: Reg, a: Reg },

    Cons { to: Reg, a: Reg, b: Reg },
    Car { to: Reg, a: Reg },
    Cdr { to: Reg, a: Reg },
    /// `cadr` and the like: a bit for each step from the lowest up, 1 for `cdr`, under a final 1.
    Path { to: Reg, a: Reg, steps: u8 },
    SetCar { a: Reg, b: Reg },
    SetCdr { a: Reg, b: Reg },
    VectorRef { to: Reg, a: Reg, b: Reg },
    VectorRefK { to: Reg, a: Reg, index: u32 },
    VectorSet { a: Reg, b: Reg, from: Reg },
    VectorLength { to: Reg, a: Reg },
    StringRef { to: Reg, a: Reg, b: Reg },
    MakeRecord { to: Reg, first: Reg, count: u16, record_type: Value },
    GetField { to: Reg, a: Reg, field: u16, record_type: Value },
    SetField { a: Reg, from: Reg, field: u16, record_type: Value },
    Builtin1 { to: Reg, a: Reg, body: Plain },
    Builtin2 { to: Reg, a: Reg, b: Reg, body: Plain },
    Builtin { to: Reg, first: Reg, count: u16, body: Plain },

    // Each of these jumps if its test comes out as `when`.
    IfSame { when: bool, a: Reg, b: Reg, target: Pc },
    IfSameK { when: bool, a: Reg, k: Value, target: Pc },
    IfEqv { when: bool, a: Reg, b: Reg, target: Pc },
    IfEqual { when: bool, a: Reg, b: Reg, target: Pc },
    IfSameCharacter { when: bool, a: Reg, b: Reg, target: Pc },
    IfPair { when: bool, a: Reg, target: Pc },
    IfKind { when: bool, a: Reg, kind: Kind, target: Pc },
    IfNumber { when: bool, a: Reg, target: Pc },
    IfEven { when: bool, a: Reg, target: Pc },
    IfRecord { when: bool, a: Reg, record_type: Value, target: Pc },
    IfNumberEqual { when: bool, a: Reg, b: Reg, target: Pc },
    IfLess { when: bool, a: Reg, b: Reg, target: Pc },
    IfAtMost { when: bool, a: Reg, b: Reg, target: Pc },
    IfNumberEqualK { when: bool, a: Reg, k: Value, target: Pc },
    IfLessK { when: bool, a: Reg, k: Value, target: Pc },
    IfAtMostK { when: bool, a: Reg, k: Value, target: Pc },
    IfGreaterK { when: bool, a: Reg, k: Value, target: Pc },
    IfAtLeastK { when: bool, a: Reg, k: Value, target: Pc },
}

impl Instruction {
    /// Where the instruction may jump to.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Pc> {
        use Instruction::*;
        match self {
            Closure { target, .. }
            | Jump { target }
            | Loop { target }
            | IfSame { target, .. }
            | IfSameK { target, .. }
            | IfEqv { target, .. }
            | IfEqual { target, .. }
            | IfSameCharacter { target, .. }
            | IfPair { target, .. }
            | IfKind { target, .. }
            | IfNumber { target, .. }
            | IfEven { target, .. }
            | IfRecord { target, .. }
            | IfNumberEqual { target, .. }
            | IfLess { target, .. }
            | IfAtMost { target, .. }
            | IfNumberEqualK { target, .. }
            | IfLessK { target, .. }
            | IfAtMostK { target, .. }
            | IfGreaterK { target, .. }
            | IfAtLeastK { target, .. } => Some(target),
            _ => None,
        }
    }

    /// The constant operand.
    pub(crate) fn constant(self) -> Option<Value> {
        use Instruction::*;
        match self {
            Constant { k, .. }
            | ReturnK { k }
            | AddK { k, .. }
            | SubtractK { k, .. }
            | MultiplyK { k, .. }
            | IfSameK { k, .. }
            | IfNumberEqualK { k, .. }
            | IfLessK { k, .. }
            | IfAtMostK { k, .. }
            | IfGreaterK { k, .. }
            | IfAtLeastK { k, .. } => Some(k),
            _ => None,
        }
    }

    /// The global that is read or written.
    pub(crate) fn global(self) -> Option<Name> {
        use Instruction::*;
        match self {
            Global { name, .. }
            | SetGlobal { name, .. }
            | Define { name, .. }
            | ExchangeGlobal { name, .. }
            | CallGlobal { name, .. }
            | TailCallGlobal { name, .. } => Some(name),
            _ => None,
        }
    }

    /// Whether control never goes on to the next instruction.
    pub(crate) fn ends_flow(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            Jump { .. }
                | Loop { .. }
                | Switch { .. }
                | TailCall { .. }
                | TailCallGlobal { .. }
                | Return { .. }
                | ReturnK { .. }
        )
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_instruction_is_two_words() {
        assert_eq!(size_of::<super::Instruction>(), 16);
    }
}
