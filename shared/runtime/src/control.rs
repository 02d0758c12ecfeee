//! How a built-in procedure calls back into the program without using the Rust stack.
//!
//! `map` cannot call its function and wait: the function may capture the continuation, and Rust's
//! stack cannot be captured. So it leaves a frame that says how to go on, and asks the engine to
//! make the call. The frame's state is never changed, so it can be re-entered any number of times.
//!
//! ```text
//! fn twice(cx, &[f, x])            { cx.then(again, [f]); cx.call(f, &[x]) }
//! fn again(cx, result, [f, ..])    { cx.call(f, &[result]) }
//! ```

use crate::{Name, Result, Runtime, Value};

/// What a waiting built-in remembers.
pub type State = [Value; 4];

/// How a waiting built-in goes on, given the result of its call and its state.
pub type Resume = fn(&mut Control<'_>, Value, State) -> Result<Next>;

/// Gives each [`Resume`] a small number, which a frame can hold in its place.
#[derive(Default)]
pub struct Resumes(Vec<Resume>);

impl Resumes {
    /// The number of `resume`. A run uses only a handful.
    #[inline]
    pub fn number(&mut self, resume: Resume) -> u32 {
        let known = self.0.iter().position(|&known| std::ptr::fn_addr_eq(known, resume));
        known.unwrap_or_else(|| {
            self.0.push(resume);
            self.0.len() - 1
        }) as u32
    }
}

impl std::ops::Index<u32> for Resumes {
    type Output = Resume;

    #[inline]
    fn index(&self, number: u32) -> &Resume {
        &self.0[number as usize]
    }
}

/// What an engine must do next.
#[derive(Clone, Copy, Debug)]
pub enum Next {
    /// Give this value to the continuation.
    Return(Value),
    /// Call this procedure, in tail position, on [`Runtime::arguments`].
    Call(Value),
    /// Expand this datum as a top-level form, and evaluate it in tail position.
    Evaluate {
        /// The datum.
        form: Value,
        /// An environment specifier as `eval` takes, or [`Value::MISSING`] for the program's own.
        environment: Value,
    },
}

/// What an engine lets a built-in procedure do to it.
pub trait Host {
    /// Pushes a frame that will pass the next value returned to `resume`.
    fn push_frame(&mut self, rt: &mut Runtime, resume: Resume, state: State);

    /// The continuation, in the engine's own form. Capturing it again and again is cheap.
    fn capture(&mut self, rt: &mut Runtime) -> Value;

    /// Drops the continuation for one that [`Host::capture`] gave.
    fn reinstate(&mut self, rt: &mut Runtime, continuation: Value);

    /// The bindings that a function called from here would inherit under dynamic scope.
    fn environment(&mut self, _rt: &mut Runtime) -> Value {
        Value::NIL
    }

    /// Makes the next call from a place that [`Host::environment`] gave.
    fn enter(&mut self, _rt: &mut Runtime, _environment: Value) {}

    /// The value that a top-level function called from here would find for `name`.
    fn inherited(&mut self, rt: &mut Runtime, name: Name) -> Option<Value> {
        rt.globals.get(name)
    }

    /// Sets the binding that [`Host::inherited`] finds, or else the global.
    fn set_inherited(&mut self, rt: &mut Runtime, name: Name, value: Value) {
        rt.globals.set(name, value);
    }
}

/// The runtime and the engine, as a built-in procedure that calls back sees them.
pub struct Control<'a> {
    /// The runtime.
    pub rt: &'a mut Runtime,
    /// The engine.
    pub host: &'a mut dyn Host,
}

impl Control<'_> {
    /// Arranges for the result of the coming call to go to `resume`, with up to four values.
    #[inline]
    pub fn then<const N: usize>(&mut self, resume: Resume, remembered: [Value; N]) {
        let mut state = [Value::NIL; 4];
        state[..N].copy_from_slice(&remembered);
        self.host.push_frame(self.rt, resume, state);
    }

    /// Asks for a call. In a Lisp2, a symbol stands for its global function.
    #[inline]
    pub fn call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Next> {
        self.rt.arguments.clear();
        self.rt.arguments.extend_from_slice(arguments);
        Ok(Next::Call(self.rt.designated_function(procedure)?))
    }
}
