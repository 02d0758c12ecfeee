//! The bytecode engine: under lexical scope, every variable can be found before the program runs.
//!
//! ```text
//! (define (fib n)                      JumpIfLessK   r2 2 → done
//!   (if (< n 2) n                      SubtractK     r5 ← r2 1
//!       (+ (fib (- n 1)) …)))          CallGlobal    r3 ← fib, 1 argument
//! ```
//!
//! So there is no environment to search. A variable is a register of the running call, or a slot of
//! its closure. The answers are those of the reference machine, which has the same expander and
//! library.
//!
//! Read `instruction`, then `compile` (analysis, then generation), then `vm`.

mod compile;
mod disassemble;
mod instruction;
mod program;
mod vm;

pub use disassemble::disassemble;
pub use vm::Vm;
