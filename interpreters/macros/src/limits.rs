//! The limits on one top-level form: how deep it nests, how often it is rewritten, how big it gets.
//!
//! Code is never freed. So a form must find several times the room that it takes, and a macro that
//! runs away leaves most of the memory to the forms after it.

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, ErrorKind, MAX_NESTING, Result, Span, deeper, too_deeply_nested};

use crate::Lowering;

/// How many times in a row one form may be rewritten, for each 2 GiB of memory or part of it. An
/// endless macro would take many seconds to use up its steps.
const MAX_REWRITES: usize = 100_000;

/// The room asked for each expression that is lowered, and for each alias.
pub(crate) const EXPRESSION: usize = 1024;

/// The room asked for each element of a list that a macro copies.
pub(crate) const ELEMENT: usize = 128;

impl Lowering<'_> {
    /// Does `work` one level further down in the code, within the limits.
    pub fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.task.nesting > MAX_NESTING {
            return Err(too_deeply_nested(span));
        }
        self.grow(EXPRESSION).map_err(|error| error.at(span))?;
        self.task.nesting += 1;
        let result = deeper(|| work(self));
        self.task.nesting -= 1;
        result
    }

    /// Asks for `bytes` more room for the form.
    pub(crate) fn grow(&mut self, bytes: usize) -> Result<()> {
        self.task.room = self.task.room.saturating_add(bytes);
        self.rt().meter.breathe()?;
        self.evaluator.rt.reserve(self.task.room).map_err(|mut error| {
            if self.task.has_used_a_macro {
                error.message.insert_str(0, "counting all that its macros copy, this form ");
                let help = "does a macro make more and more code, with no base case to stop it?";
                error.help.push(help.into());
            }
            error
        })
    }

    /// Asks for the room to copy `syntax`, whose shared parts may make it far bigger than it looks.
    /// A procedure takes it as data and back, so each element is handled several times.
    pub(crate) fn weigh(&mut self, syntax: &Syntax) -> Result<()> {
        let mut pending = vec![syntax];
        while let Some(part) = pending.pop() {
            if let Shape::List(items) | Shape::Dotted(items) | Shape::Vector(items) = &part.shape {
                self.grow(items.len().saturating_mul(4 * ELEMENT))?;
                pending.extend(items.iter());
            }
        }
        Ok(())
    }

    /// Adds one to the `count` of the rewrites that have led to a form.
    pub(crate) fn count_rewrite(&mut self, count: &mut usize) -> Result<()> {
        *count += 1;
        let most = MAX_REWRITES * self.rt().meter.max_memory().div_ceil(2 << 30);
        if *count > most {
            let message = format!(
                "stopped after {most} rewrites of this form in a row, the most that --max-memory allows"
            );
            let help = "does the macro have a base case, and does each use get nearer to it?";
            return Err(Error::new(ErrorKind::Limit, message).with_help(help));
        }
        self.grow(EXPRESSION)
    }
}
