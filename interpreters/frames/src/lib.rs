//! Frame binding: the environment is a chain of activation blocks, one per call.
//!
//! ```text
//! [x: 7, y: 2] ─▶ [x: 1]      <- the first block that has the name holds its value
//! ```
//!
//! Look-up walks the chain, as in `deep`, but a call makes one block however many names it binds.
//! This is the environment model of SICP.

use lisplab_machine::{Binding, Picture, Rib, Row};
use lisplab_runtime::{Name, Runtime, Trace, Tracer, Value};

/// A chain of activation blocks, newest first.
pub struct Frames {
    /// A rib's slots hold its values.
    newest: Rib,
}

impl Binding for Frames {
    fn new(_rt: &mut Runtime) -> Frames {
        Frames { newest: Rib::NONE }
    }

    #[inline]
    fn current(&self) -> Value {
        self.newest.0
    }

    #[inline]
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        let mut frame = self.newest;
        while frame != Rib::NONE {
            let probed = frame
                .slots(&mut rt.heap)
                .inspect(|_| rt.costs.probes += 1)
                .position(|(each, _)| each == name);
            if let Some(position) = probed {
                return Some(frame.slot(&mut rt.heap, position));
            }
            frame = frame.parent(&rt.heap);
        }
        None
    }

    #[inline]
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]) {
        self.newest = self.newest.child(&mut rt.heap, names, values, |_, value| value);
        rt.costs.bind(names.len(), self.newest.size(&rt.heap));
    }

    #[inline]
    fn switch(&mut self, _rt: &mut Runtime, environment: Value) {
        self.newest = Rib(environment);
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        Picture { rows: vec![Row::chain("frames", self.newest.groups(&rt.heap), limit)] }
    }
}

impl Trace for Frames {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(self.newest.0);
    }
}
