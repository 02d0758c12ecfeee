//! The registry: the one place that names every dialect and every binding strategy.

use lisplab_bytecode::Vm;
use lisplab_classic::{common_lisp, emacs, queinnec};
use lisplab_deep::Deep;
use lisplab_frames::Frames;
use lisplab_machine::{Binding, Engine, Interpreter};
use lisplab_rack::Rack;
use lisplab_reroot::Reroot;
use lisplab_runtime::{Conventions, Runtime};
use lisplab_shallow::Shallow;

use super::{Axis, Dialect, assembly, courses};

/// The values of the `binding` axis. The first is the default under lexical scope.
#[rustfmt::skip]
pub(super) static STRATEGIES: &[Strategy] = &[
    Strategy { name: "bytecode", meaning: "Compiled, with variables resolved ahead of time.", is_compiled: true, engine: |rt, _| Box::new(Vm::new(rt)), valisp: None },
    Strategy::of::<Frames>("frames", "A chain of activation blocks, one per call."),
    Strategy::of::<Deep>("deep", "An association list, searched from the newest binding."),
    Strategy::of::<Shallow>("shallow", "One value cell per symbol, which a call saves and a return restores."),
    Strategy::of::<Rack>("rack", "One stack of values per symbol: a call pushes and a return pops."),
    Strategy::of::<Reroot>("reroot", "Value cells, with a tree of environments rerooted at the current one."),
];

/// The named dialects, in the order of `--all`.
pub(super) static DIALECTS: &[Named] = &[
    Named {
        names: &["lisp1", "scheme", "lexical"],
        summary: "R7RS-small Scheme",
        settings: &[],
        surface: &CORE,
    },
    Named {
        names: &["lisp2"],
        summary: "Functions have a namespace of their own",
        settings: &[(Axis::Namespace, "lisp2")],
        surface: &CORE,
    },
    Named {
        names: &["dynamic", "deep"],
        summary: "Dynamic scope on an association list",
        settings: &[(Axis::Scope, "dynamic"), (Axis::Binding, "deep")],
        surface: &CORE,
    },
    Named {
        names: &["shallow"],
        summary: "Dynamic scope on value cells",
        settings: &[(Axis::Scope, "dynamic"), (Axis::Binding, "shallow")],
        surface: &CORE,
    },
    Named {
        names: &["rack"],
        summary: "Dynamic scope on a stack per symbol",
        settings: &[(Axis::Scope, "dynamic"), (Axis::Binding, "rack")],
        surface: &CORE,
    },
    Named {
        names: &["reroot"],
        summary: "Dynamic scope with Baker's rerooting",
        settings: &[(Axis::Scope, "dynamic"), (Axis::Binding, "reroot")],
        surface: &CORE,
    },
    Named {
        names: &["queinnec"],
        summary: "The first interpreter of Lisp in Small Pieces",
        settings: &[(Axis::Binding, "deep"), (Axis::Set, "new")],
        surface: &QUEINNEC,
    },
    Named {
        names: &["cl-core"],
        summary: "The Common Lisp of textbooks",
        settings: &[(Axis::Namespace, "lisp2"), (Axis::Specials, "defvar"), (Axis::Truth, "nil")],
        surface: &COMMON_LISP,
    },
    Named {
        names: &["elisp-core"],
        summary: "The Emacs Lisp of primers, without lexical-binding",
        settings: &[
            (Axis::Namespace, "lisp2"),
            (Axis::Scope, "dynamic"),
            (Axis::Binding, "shallow"),
            (Axis::Funarg, "plain"),
            (Axis::Truth, "nil"),
        ],
        surface: &EMACS_LISP,
    },
    Named {
        names: &["sch"],
        summary: "SCH, the small Scheme of the Saint-Étienne course",
        settings: &[(Axis::Set, "new")],
        surface: &courses::SCH,
    },
    Named {
        names: &["deug"],
        summary: "DEUG-Scheme: just enough to interpret itself",
        settings: &[(Axis::Binding, "frames"), (Axis::Check, "operator")],
        surface: &courses::DEUG,
    },
    Named {
        names: &["minus"],
        summary: "Scheme--, which binds by value and by name",
        settings: &[(Axis::Truth, "zero")],
        surface: &courses::MINUS,
    },
    Named {
        names: &["valisp"],
        summary: "Vaλisp: dynamic scope, and code that stays data",
        settings: &[
            (Axis::Scope, "dynamic"),
            (Axis::Binding, "deep"),
            (Axis::Funarg, "plain"),
            (Axis::Macros, "naive"),
            (Axis::Truth, "nil"),
            (Axis::Check, "operator"),
            (Axis::Set, "new"),
        ],
        surface: &courses::VALISP,
    },
];

/// The surface that the core dialects share. Others say how they differ from it.
static CORE: Surface = Surface {
    axes: None,
    value_prefix: "",
    conventions: |conventions| conventions,
    assemble: |rt, dialect| assembly::core(rt, dialect, |_, _| ()),
};

static QUEINNEC: Surface =
    Surface { assemble: |rt, dialect| assembly::core(rt, dialect, queinnec::install), ..CORE };

static COMMON_LISP: Surface = Surface {
    conventions: common_lisp::conventions,
    assemble: |rt, dialect| assembly::core(rt, dialect, common_lisp::install),
    ..CORE
};

static EMACS_LISP: Surface = Surface {
    conventions: emacs::conventions,
    assemble: |rt, dialect| assembly::core(rt, dialect, emacs::install),
    ..CORE
};

/// A way to store environments.
pub(super) struct Strategy {
    pub name: &'static str,
    pub meaning: &'static str,
    /// Whether it resolves variables ahead of time, so needs lexical scope and cannot be watched.
    pub is_compiled: bool,
    /// Makes the engine that runs core forms with it.
    pub engine: fn(&mut Runtime, &Dialect) -> Box<dyn Engine>,
    /// Makes Vaλisp's own evaluator with it, unless it is compiled.
    pub valisp: Option<courses::MakeEvaluator>,
}

impl Strategy {
    /// The strategy that runs the machine over `B`.
    const fn of<B: Binding>(name: &'static str, meaning: &'static str) -> Strategy {
        Strategy {
            name,
            meaning,
            is_compiled: false,
            engine: assembly::machine::<B>,
            valisp: Some(courses::valisp::<B>),
        }
    }
}

/// A dialect that has a name.
pub(super) struct Named {
    /// Its name, then its aliases.
    pub names: &'static [&'static str],
    pub summary: &'static str,
    /// Where it departs from the defaults.
    pub settings: &'static [(Axis, &'static str)],
    pub surface: &'static Surface,
}

/// The forms and names that a program can use.
pub(super) struct Surface {
    /// The only axes that can be set, for a course language.
    pub axes: Option<&'static [Axis]>,
    /// What the REPL writes before a value.
    pub value_prefix: &'static str,
    /// Adds its ways of reading and printing to what the axes have decided.
    pub conventions: fn(Conventions) -> Conventions,
    /// Defines its globals, and joins its language to an engine.
    pub assemble: fn(Runtime, &Dialect) -> Interpreter,
}

impl Surface {
    pub fn accepts(&self, axis: Axis) -> bool {
        self.axes.is_none_or(|axes| axes.contains(&axis))
    }
}
