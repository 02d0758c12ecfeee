//! The `primitives` axis: when a call of a built-in name finds its function.

use lisplab_runtime::{Name, Runtime, Value};
use rustc_hash::FxHashSet;

use crate::environment::Meaning;
use crate::{Lowering, libraries};

/// When a call of a built-in name finds its function.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Primitives {
    /// When it is evaluated, so that redefining `car` affects every caller.
    #[default]
    Late,
    /// When it is expanded.
    Early,
}

impl Primitives {
    /// The names to be bound early, given a runtime in which no program has run.
    pub(crate) fn early_names(self, rt: &Runtime) -> FxHashSet<Name> {
        match self {
            Primitives::Late => FxHashSet::default(),
            Primitives::Early => {
                rt.globals.names().filter(|&name| rt.globals.cell(name).is_procedure()).collect()
            }
        }
    }
}

impl Lowering<'_> {
    /// The function that a call of `operator` is tied to from now on, if any.
    pub(crate) fn early_function(&mut self, operator: Name) -> Option<Value> {
        if self.settings().primitives == Primitives::Late {
            return None;
        }
        let Meaning::Global(name) = self.meaning(operator) else { return None };
        let rt = &self.evaluator.rt;
        let is_built_in = self.expander.early_names.as_ref()?.contains(&name);
        let is_the_programs =
            self.expander.defined.contains(&name) && !libraries::is_standard(rt.spelling(name));
        rt.globals.get(name).filter(|_| is_built_in && !is_the_programs && !self.is_special(name))
    }
}
