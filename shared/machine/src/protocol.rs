//! The `order` and `check` axes: how the parts of a call are evaluated.

use lisplab_library::control;
use lisplab_runtime::{Result, Runtime, Value};

/// The order of operands, and of `let` initialisers.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Order {
    /// As written.
    #[default]
    Left,
    /// The last first.
    Right,
}

impl Order {
    /// The position of the operand, of `count`, whose `turn` it is.
    #[inline(always)]
    pub fn position(self, turn: usize, count: usize) -> usize {
        match self {
            Order::Left => turn,
            Order::Right => count - 1 - turn,
        }
    }

    /// The positions of `count` operands, each in its turn.
    pub fn positions(self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(move |turn| self.position(turn, count))
    }

    /// Puts values that were computed in this order into their written order.
    #[inline(always)]
    pub fn arrange<T>(self, values: &mut [T]) {
        if self == Order::Right {
            values.reverse();
        }
    }
}

/// When a wrong call is found out.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Check {
    /// After all its operands are evaluated.
    #[default]
    Late,
    /// A non-function before any operand is.
    Operator,
    /// As `Operator`, and a surplus operand in place of its evaluation.
    Arity,
}

impl Check {
    /// Fails if it is already time to, before the operand at `position` of `count` is evaluated.
    #[inline(always)]
    pub fn before_operand(
        self,
        rt: &Runtime,
        operator: Value,
        position: usize,
        count: usize,
    ) -> Result<()> {
        if self != Check::Late && !operator.is_procedure() {
            Err(control::not_a_function(rt, operator))
        } else if self == Check::Arity && control::is_surplus(rt, operator, position) {
            Err(control::wrong_count(rt, operator, count))
        } else {
            Ok(())
        }
    }
}

/// How the parts of a call are evaluated.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Protocol {
    /// The order of its operands.
    pub order: Order,
    /// When it is checked.
    pub check: Check,
}
