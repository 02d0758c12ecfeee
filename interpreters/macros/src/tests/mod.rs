//! What the programs under `tests/cases/` cannot show: places, shapes, files and sizes.

mod dialects;
mod errors;
mod libraries;
mod scale;
mod shapes;

use std::rc::Rc;
use std::sync::Arc;

use lisplab_frames::Frames;
use lisplab_lexical::Lexical;
use lisplab_lisp1::Lisp1;
use lisplab_machine::{Interpreter, Machine, TopLevel};
use lisplab_reader::Source;
use lisplab_runtime::{Conventions, Error, Limits, Result, Runtime, Span, System};

use crate::{Expander, Settings};

/// Scheme, on the reference machine.
struct Scheme(Interpreter);

impl Scheme {
    fn new() -> Scheme {
        Scheme::with(Expander::new)
    }

    /// With the expander that `make` builds from the default settings.
    fn with(make: impl FnOnce(&mut Runtime, Settings) -> Expander) -> Scheme {
        let limits = Limits { max_memory: Some(512 << 20), ..Limits::default() };
        let mut rt = Runtime::new(Conventions::default(), limits, System::default());
        lisplab_library::install(&mut rt);
        let expander = make(&mut rt, Settings::new(Rc::new(Lisp1)));
        let machine = Machine::<Lexical, Frames>::new(&mut rt, Lexical);
        Scheme(Interpreter::new(rt, Box::new(expander), Box::new(machine)))
    }

    fn read(&mut self, text: &str) -> Vec<TopLevel> {
        self.0.read(Arc::new(Source::new("test", text)))
    }

    /// The last value of `text` as it is written, or the first error.
    fn run(&mut self, text: &str) -> Result<String> {
        let mut last = String::new();
        for form in self.read(text) {
            let value = self.0.evaluate(&form)?;
            last = self.0.runtime().write(value)?;
        }
        Ok(last)
    }

    fn value(&mut self, text: &str) -> String {
        self.run(text).unwrap_or_else(|error| panic!("{}", error.message))
    }

    fn error(&mut self, text: &str) -> Error {
        self.run(text).expect_err("the program should fail")
    }

    fn text(&self, span: Span) -> &str {
        self.0.runtime().source(span).map_or("", |source| source.slice(span))
    }
}
