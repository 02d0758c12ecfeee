//! How programs are run: their limits, and what they can reach.

use std::fmt;
use std::io::Cursor;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use lisplab_runtime::{Access, Limits, SharedInput, System};

use crate::{Error, Program};

/// How programs are run. The default is that of `lisplab compare`, with an empty input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The calls, loop turns and macro expansions that one top-level form may take.
    pub max_steps: Option<u64>,
    /// How many calls may be pending.
    pub max_depth: Option<usize>,
    /// The bytes that all the runs of one command may use together.
    pub max_memory: Option<usize>,
    /// The time that each dialect may take.
    pub timeout: Option<Duration>,
    /// Whether programs may write files, read outside their folder and see environment variables.
    pub allow_system: bool,
    /// The encoding of files, if it is not to be guessed.
    pub encoding: Option<Encoding>,
    /// Whether names are read in lower case.
    pub fold_case: bool,
    /// What programs read from standard input. Each run sees all of it.
    pub input: Input,
    /// What `(command-line)` gives after the program's name.
    pub arguments: Vec<String>,
    /// Whether to collect after every allocation, to expose a value that is not traced.
    #[doc(hidden)]
    pub stress_collector: bool,
    /// Set by Ctrl-C.
    pub(crate) interrupt: Arc<AtomicBool>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            max_steps: Some(10_000_000),
            max_depth: Some(5_000_000),
            max_memory: Some(2 << 30),
            timeout: Some(Duration::from_secs(30)),
            allow_system: false,
            encoding: None,
            fold_case: false,
            input: Input::default(),
            arguments: Vec::new(),
            stress_collector: false,
            interrupt: Arc::default(),
        }
    }
}

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        let Options { max_steps, max_depth, max_memory, timeout, .. } = *self;
        Limits { max_steps, max_depth, max_memory, timeout, interrupt: self.interrupt.clone() }
    }

    /// The world as `program` may see it, with its output captured.
    pub(crate) fn system(&self, program: &Program) -> System {
        let name = program.sources().first().map_or("lisplab", |source| source.name());
        System {
            input: self.input.0.clone(),
            arguments: [name.to_owned()].into_iter().chain(self.arguments.clone()).collect(),
            encoding: self.encoding.map(|encoding| encoding.0),
            access: match self.allow_system {
                true => Access::Full,
                false => Access::Isolated(program.folders()),
            },
            ..System::default()
        }
    }
}

/// A text for programs to read. By default it is empty.
#[derive(Clone, Default)]
pub struct Input(SharedInput);

impl Input {
    /// The standard input of the process, read only as far as a program asks.
    pub fn standard() -> Input {
        Input(SharedInput::standard())
    }

    /// This text.
    pub fn text(text: impl Into<String>) -> Input {
        Input(SharedInput::new(Cursor::new(text.into())))
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Input").finish_non_exhaustive()
    }
}

/// A way of storing text as bytes. It parses from the usual names: `utf-8`, `latin-1`, `koi8-r`…
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) lisplab_reader::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Encoding, Error> {
        let parsed = lisplab_reader::Encoding::from_str(name);
        parsed.map(Encoding).map_err(|error| Error::new(error.to_string()))
    }
}
