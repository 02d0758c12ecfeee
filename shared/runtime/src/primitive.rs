//! What is known about a procedure from outside: its name and how many arguments it takes.

use std::fmt;

use crate::{Control, Error, ErrorKind, Heap, Next, Result, Runtime, Span, Symbol, Symbols, Value};

/// How many arguments a procedure takes.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Arity {
    /// How many it must have.
    pub required: usize,
    /// How many more it has names for.
    pub optional: usize,
    /// Whether it takes any number beyond those.
    pub rest: bool,
}

impl Arity {
    /// Just `count`.
    pub const fn exactly(count: usize) -> Arity {
        Arity::between(count, count)
    }

    /// From `least` to `most`, both included.
    pub const fn between(least: usize, most: usize) -> Arity {
        Arity { required: least, optional: most - least, rest: false }
    }

    /// `least` or more.
    pub const fn at_least(least: usize) -> Arity {
        Arity { required: least, optional: 0, rest: true }
    }

    /// Whether a call with `count` arguments is right.
    #[inline(always)]
    pub const fn accepts(self, count: usize) -> bool {
        count >= self.required && !self.is_exceeded_by(count)
    }

    /// Whether `count` arguments are too many.
    #[inline(always)]
    pub const fn is_exceeded_by(self, count: usize) -> bool {
        !self.rest && count > self.required + self.optional
    }

    /// Whether arguments and parameters match one for one.
    #[inline(always)]
    pub const fn is_fixed(self) -> bool {
        self.optional == 0 && !self.rest
    }

    /// Makes the arguments from `start` on, an acceptable number, into one value per parameter.
    pub fn gather(self, heap: &mut Heap, values: &mut Vec<Value>, start: usize) {
        let named = start + self.required + self.optional;
        let rest = heap.list(values.get(named..).unwrap_or_default());
        values.resize(named, Value::MISSING);
        values.extend(self.rest.then_some(rest));
    }

    /// The error for calling `procedure` with `count` arguments.
    #[cold]
    pub fn mismatch(self, procedure: &str, count: usize) -> Error {
        Error::new(ErrorKind::Arity, format!("{procedure} takes {self}, but got {count}"))
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (least, most) = (self.required, self.required + self.optional);
        let noun = |count| if count == 1 { "argument" } else { "arguments" };
        match (self.rest, self.optional) {
            (true, _) => write!(f, "at least {least} {}", noun(least)),
            (false, 0) => write!(f, "{least} {}", noun(least)),
            (false, 1) => write!(f, "{least} or {most} arguments"),
            (false, _) => write!(f, "{least} to {most} arguments"),
        }
    }
}

/// The outside of a function that the program defines.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// The name that it was defined with.
    pub name: Option<Symbol>,
    /// How many arguments it takes.
    pub arity: Arity,
    /// Its parameter list, which an arity error shows.
    pub span: Span,
}

impl Signature {
    /// The error for calling the function with `count` arguments.
    #[cold]
    pub fn mismatch(&self, symbols: &Symbols, count: usize) -> Error {
        let name = self.name.map_or("this function", |name| symbols.text(name));
        self.arity
            .mismatch(name, count)
            .with_label(self.span, format!("defined here with {}", self.arity))
    }
}

/// The code of a built-in procedure. The number of arguments has been checked.
#[derive(Clone, Copy)]
pub enum Body {
    /// Computes a value from its arguments.
    Plain(fn(&mut Runtime, &[Value]) -> Result<Value>),
    /// Calls back into the program, or touches its continuation or environment.
    Control(fn(&mut Control<'_>, &[Value]) -> Result<Next>),
}

/// A built-in procedure.
#[derive(Clone, Copy)]
pub struct Primitive {
    /// Its name. One that starts with `%` serves a built-in form, and is left out of messages.
    pub name: &'static str,
    /// How many arguments it takes.
    pub arity: Arity,
    /// What it does.
    pub body: Body,
}

impl Primitive {
    /// A procedure that computes a value from its arguments.
    pub const fn plain(
        name: &'static str,
        arity: Arity,
        body: fn(&mut Runtime, &[Value]) -> Result<Value>,
    ) -> Primitive {
        Primitive { name, arity, body: Body::Plain(body) }
    }

    /// A procedure that needs a [`Control`].
    pub const fn control(
        name: &'static str,
        arity: Arity,
        body: fn(&mut Control<'_>, &[Value]) -> Result<Next>,
    ) -> Primitive {
        Primitive { name, arity, body: Body::Control(body) }
    }

    /// Fails unless the procedure takes `count` arguments.
    #[inline(always)]
    pub fn check_count(&self, count: usize) -> Result<()> {
        if self.arity.accepts(count) { Ok(()) } else { Err(self.arity.mismatch(self.name, count)) }
    }
}
