//! How large an exact number may grow.
//!
//! Nothing can interrupt one multiplication, division or conversion to decimal, and a number that
//! filled the memory would keep one busy for hours. So exact numbers have a cap of their own,
//! which rises in step with a memory limit above the default.

use crate::{Error, ErrorKind, Result, Runtime};

/// The memory limit that the two caps are meant for.
const USUAL_MEMORY: u64 = 2 << 30;

/// The most bits in an integer, a numerator or a denominator: about five million digits.
/// The slowest thing to do with that many, writing them in decimal, takes under two seconds.
const MAX_BITS: u64 = 1 << 24;

/// The most bits in the smaller operand of a greatest common divisor, whose cost is quadratic:
/// about half a second at this size. Fractions need one to stay in lowest terms.
const MAX_GCD_BITS: u64 = 1 << 20;

/// Work on fewer bits than this is too quick to be worth a look at the limits.
const QUICK_BITS: usize = 1 << 13;

impl Runtime {
    /// Fails unless the limits allow work on an exact number of `bits`. Call it before the work.
    #[inline]
    pub fn reserve_bits(&self, bits: usize) -> Result<()> {
        if bits < QUICK_BITS {
            return Ok(());
        }
        self.check_cap(bits, MAX_BITS, "needs an exact number")?;
        self.reserve(bits / 8)
    }

    /// Fails unless the limits allow a greatest common divisor whose smaller operand has `bits`.
    #[inline]
    pub fn allow_gcd(&self, bits: usize) -> Result<()> {
        if bits < QUICK_BITS {
            return Ok(());
        }
        self.check_cap(bits, MAX_GCD_BITS, "needs the common factors of two numbers")
    }

    /// Lets Ctrl-C and the timeout in before work on `bits`, if that is enough to be slow.
    #[inline]
    pub fn check_clock_before(&self, bits: usize) -> Result<()> {
        if bits < QUICK_BITS { Ok(()) } else { self.meter.check_clock() }
    }

    fn check_cap(&self, bits: usize, usual_cap: u64, need: &str) -> Result<()> {
        let memory = USUAL_MEMORY.max(self.meter.max_memory() as u64);
        let cap = memory / (USUAL_MEMORY / usual_cap);
        if bits as u64 <= cap {
            return self.meter.check_clock();
        }
        let digits = (cap as f64 * std::f64::consts::LOG10_2) as u64 / 1000 * 1000;
        let message = format!("{need} of more than {digits} digits (--max-memory)");
        Err(Error::new(ErrorKind::Limit, message)
            .with_help("exact numbers grow without rounding; a float such as 2.0 keeps its size")
            .with_help("a --max-memory above 2 GiB allows more digits, in proportion"))
    }
}
