//! The generator of the GNU C library, so that a program draws the numbers that it drew in class.
//!
//! Each word is the sum of the words 3 and 31 places back, and a draw is a word without its last bit.

use lisplab_runtime::{Arity, Error, ErrorKind, Primitive, Result, Runtime, Trace, Tracer, Value};

pub(crate) static OWN: &[Primitive] = &[
    Primitive::plain("rand", Arity::exactly(1), rand),
    Primitive::plain("random-seed", Arity::exactly(1), |rt, args| {
        let seed = args[0].as_fixnum().ok_or_else(|| rt.type_error("an integer", args[0]))?;
        let previous = std::mem::replace(rt.extension(), Generator::new(seed as i32));
        Ok(Value::small(previous.seed))
    }),
];

const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;

struct Generator {
    seed: i32,
    /// The last words, in a ring.
    words: [u32; LONG_LAG],
    oldest: usize,
}

impl Generator {
    fn new(seed: i32) -> Generator {
        // The first words come from the Lehmer generator, which would never leave 0.
        let mut word = i64::from(if seed == 0 { 1 } else { seed });
        let words = [(); LONG_LAG].map(|()| {
            let next = (word * 16_807).rem_euclid(i32::MAX.into());
            std::mem::replace(&mut word, next) as u32
        });
        let mut generator = Generator { seed, words, oldest: SHORT_LAG };
        for _ in 0..10 * LONG_LAG {
            generator.draw();
        }
        generator
    }

    fn draw(&mut self) -> u32 {
        let recent = self.words[(self.oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
        let word = self.words[self.oldest].wrapping_add(recent);
        self.words[self.oldest] = word;
        self.oldest = (self.oldest + 1) % LONG_LAG;
        word >> 1
    }
}

impl Default for Generator {
    fn default() -> Generator {
        Generator::new(1)
    }
}

impl Trace for Generator {
    fn trace(&self, _tracer: &mut Tracer) {}
}

fn rand(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let bound = rt.expect_float(args[0])?;
    if bound.is_nan() || bound <= 0.0 {
        let message = format!("expected a number above 0, but got {}", rt.show(args[0]));
        return Err(Error::new(ErrorKind::Range, message));
    }
    if bound.fract() != 0.0 {
        return Err(rt.type_error("an integer", args[0]));
    }
    Ok(Value::small((f64::from(rt.extension::<Generator>().draw()) % bound) as i32))
}
