//! The surfaces of the course languages.

use lisplab_machine::{Binding, Engine, Interpreter};
use lisplab_runtime::Runtime;

use super::Axis;
use super::assembly::join;
use super::registry::Surface;

/// What a language that lowers to the core forms leaves to the engine.
const SCOPE_AND_BINDING: Option<&[Axis]> = Some(&[Axis::Scope, Axis::Binding]);

pub(super) static SCH: Surface = Surface {
    axes: SCOPE_AND_BINDING,
    value_prefix: lisplab_sch::VALUE_PREFIX,
    conventions: |_| lisplab_sch::conventions(),
    assemble: |mut rt, dialect| {
        lisplab_sch::install(&mut rt);
        join(rt, lisplab_sch::Sch, dialect)
    },
};

pub(super) static DEUG: Surface = Surface {
    axes: SCOPE_AND_BINDING,
    value_prefix: "",
    conventions: |_| lisplab_deug::conventions(),
    assemble: |mut rt, dialect| {
        lisplab_deug::install(&mut rt);
        join(rt, lisplab_deug::Deug, dialect)
    },
};

pub(super) static MINUS: Surface = Surface {
    axes: SCOPE_AND_BINDING,
    value_prefix: "",
    conventions: |_| lisplab_minus::conventions(),
    assemble: |mut rt, dialect| {
        lisplab_minus::install(&mut rt);
        join(rt, lisplab_minus::Minus::default(), dialect)
    },
};

pub(super) static VALISP: Surface = Surface {
    axes: Some(&[Axis::Binding]),
    value_prefix: "",
    conventions: |_| lisplab_valisp::conventions(),
    assemble: |mut rt, dialect| {
        lisplab_valisp::install(&mut rt);
        let evaluator =
            dialect.strategy().valisp.expect("dynamic scope is never compiled")(&mut rt);
        Interpreter::new(rt, Box::new(lisplab_valisp::Valisp), evaluator)
    },
};

/// The type of [`valisp`] for any one strategy.
pub(super) type MakeEvaluator = fn(&mut Runtime) -> Box<dyn Engine>;

/// Vaλisp's evaluator over the strategy `B`.
pub(super) fn valisp<B: Binding>(rt: &mut Runtime) -> Box<dyn Engine> {
    Box::new(lisplab_valisp::Evaluator::<B>::new(rt))
}
