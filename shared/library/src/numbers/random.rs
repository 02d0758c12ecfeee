//! Random numbers that are the same in every run, so that dialects can be compared.

use dashu_base::BitTest;
use dashu_int::UBig;
use fastrand::Rng;
use lisplab_runtime::{Arity, Number, Primitive, Result, Runtime, Trace, Tracer, Value};

use super::range_error;

/// The year of the first paper on Lisp. Any other would do.
const SEED: u64 = 1960;

pub(crate) static PRIMITIVES: &[Primitive] =
    &[Primitive::plain("random", Arity::between(0, 1), random)];

struct Generator(Rng);

impl Default for Generator {
    fn default() -> Generator {
        Generator(Rng::with_seed(SEED))
    }
}

impl Trace for Generator {
    fn trace(&self, _: &mut Tracer) {}
}

impl Generator {
    /// Draws as many bits as `bound` has until they fall below it, so all results are equally likely.
    fn big_below(&mut self, bound: &UBig) -> UBig {
        let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
        loop {
            bytes.fill_with(|| self.0.u8(..));
            let candidate = UBig::from_le_bytes(&bytes) >> (bytes.len() * 8 - bound.bit_len());
            if candidate < *bound {
                return candidate;
            }
        }
    }

    /// A product can round up to a tiny `bound`, which must stay excluded.
    fn float_below(&mut self, bound: f64) -> f64 {
        (self.0.f64() * bound).min(bound.next_down())
    }
}

/// A number from zero up to a bound, which is left out and is 1.0 unless given.
fn random(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let bound = args.first().copied().unwrap_or_else(|| rt.heap.float(1.0));
    match rt.expect_number(bound)? {
        Number::Fixnum(n @ 1..) => {
            let drawn = rt.extension::<Generator>().0.i64(0..n);
            Ok(rt.integer(drawn))
        }
        Number::Big(n) if let Some(n) = n.as_ubig().cloned() => {
            rt.reserve_bits(n.bit_len())?;
            let drawn = rt.extension::<Generator>().big_below(&n);
            Ok(rt.big_integer(drawn.into()))
        }
        Number::Float(x) if x > 0.0 && x.is_finite() => {
            let drawn = rt.extension::<Generator>().float_below(x);
            Ok(rt.heap.float(drawn))
        }
        Number::Ratio(_) => Err(rt.type_error("an integer or a float", bound)),
        _ => Err(range_error(rt, "a finite bound above 0", bound)),
    }
}
