//! The four operations. Each tries small integers, then floats, and only then the whole tower.

use dashu_base::{BitTest, DivRem};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Number, unboxed_floats};
use crate::{Error, ErrorKind, Result, Runtime, Value};

/// The error for a divisor of zero.
#[cold]
pub fn division_by_zero() -> Error {
    Error::new(ErrorKind::DivisionByZero, "division by zero")
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Runtime {
    /// `a + b`.
    #[inline]
    pub fn add(&mut self, a: Value, b: Value) -> Result<Value> {
        match a.doubled_fixnums(b).and_then(|(a, b)| a.checked_add(b)) {
            Some(sum) => Ok(Value::from_doubled(sum)),
            None => self.operate(Operation::Add, a, b),
        }
    }

    /// `a - b`.
    #[inline]
    pub fn subtract(&mut self, a: Value, b: Value) -> Result<Value> {
        match a.doubled_fixnums(b).and_then(|(a, b)| a.checked_sub(b)) {
            Some(difference) => Ok(Value::from_doubled(difference)),
            None => self.operate(Operation::Subtract, a, b),
        }
    }

    /// `a * b`.
    #[inline]
    pub fn multiply(&mut self, a: Value, b: Value) -> Result<Value> {
        match a.doubled_fixnums(b).and_then(|(a, b)| a.checked_mul(b >> 1)) {
            Some(product) => Ok(Value::from_doubled(product)),
            None => self.operate(Operation::Multiply, a, b),
        }
    }

    /// `a / b`. An exact zero for `b` is an error, even when `a` is a float.
    #[inline]
    pub fn divide(&mut self, a: Value, b: Value) -> Result<Value> {
        match a.as_fixnum().zip(b.as_fixnum()) {
            Some((a, b)) if b != 0 && a % b == 0 => Ok(self.integer(a / b)),
            _ => self.operate(Operation::Divide, a, b),
        }
    }

    /// `-a`. This is not `0 - a`, which would lose the sign of a zero.
    #[inline]
    pub fn negate(&mut self, a: Value) -> Result<Value> {
        match self.heap.as_float(a) {
            Some(x) => Ok(self.heap.float(-x)),
            None => self.subtract(Value::ZERO, a),
        }
    }

    #[inline(always)]
    fn operate(&mut self, operation: Operation, a: Value, b: Value) -> Result<Value> {
        match unboxed_floats(a, b) {
            Some((x, y)) => Ok(self.heap.float(operation.on_floats(x, y))),
            None => self.operate_on_any(operation, a, b),
        }
    }

    #[inline(never)]
    fn operate_on_any(&mut self, operation: Operation, a: Value, b: Value) -> Result<Value> {
        let (a, b) = (self.expect_number(a)?, self.expect_number(b)?);
        if operation == Operation::Divide && b == Number::Fixnum(0) {
            return Err(division_by_zero());
        }
        if let (Operation::Multiply, Number::Fixnum(a), Number::Fixnum(b)) = (operation, a, b) {
            return Ok(self.big_integer((i128::from(a) * i128::from(b)).into()));
        }
        if a.is_exact() && b.is_exact() {
            if let (Some(a), Some(b)) = (a.to_integer(), b.to_integer())
                && let Some(whole) = self.operate_on_integers(operation, &a, &b)?
            {
                return Ok(self.big_integer(whole));
            }
            if let (Some(a), Some(b)) = (a.to_ratio(), b.to_ratio()) {
                let ratio = self.operate_on_ratios(operation, &a, &b)?;
                return Ok(self.ratio(ratio));
            }
        }
        let x = operation.on_floats(a.to_float(), b.to_float());
        Ok(self.heap.float(x))
    }

    /// The result, if it is whole.
    fn operate_on_integers(
        &self,
        operation: Operation,
        a: &IBig,
        b: &IBig,
    ) -> Result<Option<IBig>> {
        let (a_bits, b_bits) = (a.bit_len(), b.bit_len());
        self.reserve_bits(match operation {
            Operation::Multiply => a_bits + b_bits,
            _ => a_bits.max(b_bits),
        })?;
        Ok(match operation {
            Operation::Add => Some(a + b),
            Operation::Subtract => Some(a - b),
            Operation::Multiply => Some(a * b),
            Operation::Divide => {
                let (quotient, remainder) = a.div_rem(b);
                remainder.is_zero().then_some(quotient)
            }
        })
    }

    /// To keep `p/q` with `r/s` in lowest terms, dashu looks for common factors between parts.
    fn operate_on_ratios(&self, operation: Operation, a: &RBig, b: &RBig) -> Result<RBig> {
        let bits = |ratio: &RBig| (ratio.numerator().bit_len(), ratio.denominator().bit_len());
        let ((p, q), (r, s)) = (bits(a), bits(b));
        let (result_bits, gcd_bits) = match operation {
            Operation::Add | Operation::Subtract => ((p + s).max(r + q).max(q + s), q.min(s)),
            Operation::Multiply => ((p + r).max(q + s), p.min(s).max(r.min(q))),
            Operation::Divide => ((p + s).max(q + r), p.min(r).max(q.min(s))),
        };
        self.reserve_bits(result_bits)?;
        self.allow_gcd(gcd_bits)?;
        Ok(match operation {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide => a / b,
        })
    }
}

impl Operation {
    #[inline(always)]
    fn on_floats(self, x: f64, y: f64) -> f64 {
        match self {
            Operation::Add => x + y,
            Operation::Subtract => x - y,
            Operation::Multiply => x * y,
            Operation::Divide => x / y,
        }
    }
}
