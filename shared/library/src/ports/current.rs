//! The current ports, which are parameters.

use lisplab_runtime::{Kind, Runtime, Trace, Tracer, Value};

use super::input::{Input, Source};
use super::output::{Output, Sink};
use super::text::Text;

/// One of the three ports that a program uses when it names none.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Current {
    /// `current-input-port`.
    Input,
    /// `current-output-port`.
    Output,
    /// `current-error-port`.
    Error,
}

#[derive(Default)]
struct Parameters([Option<Value>; 3]);

impl Trace for Parameters {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.iter().flatten().for_each(|&parameter| tracer.visit(parameter));
    }
}

impl Current {
    /// All three, with the names of their parameters.
    pub const NAMED: [(&str, Current); 3] = [
        ("current-input-port", Current::Input),
        ("current-output-port", Current::Output),
        ("current-error-port", Current::Error),
    ];

    /// The parameter object. At first it holds a port on the standard stream.
    pub fn parameter(self, rt: &mut Runtime) -> Value {
        if let Some(parameter) =
            rt.existing_extension::<Parameters>().and_then(|all| all.0[self as usize])
        {
            return parameter;
        }
        let port = match self {
            Current::Input => Input::open(rt, Source::Text(Text::standard())),
            Current::Output => Output::open(rt, Sink::StandardOutput),
            Current::Error => Output::open(rt, Sink::StandardError),
        };
        let parameter = rt.heap.block(Kind::Parameter, &[port, Value::FALSE]);
        *rt.extension::<Parameters>().0[self as usize].insert(parameter)
    }

    /// The port that the parameter holds now.
    pub fn port(self, rt: &mut Runtime) -> Value {
        let parameter = self.parameter(rt);
        rt.heap.field(parameter, 0)
    }

    /// The port that an optional argument gives, or else this one.
    pub(super) fn unless(self, rt: &mut Runtime, given: Option<&Value>) -> Value {
        given.copied().unwrap_or_else(|| self.port(rt))
    }
}
