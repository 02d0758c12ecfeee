//! From a dialect's choices to the parts that carry them out.

use std::rc::Rc;

use lisplab_dynamic::{Dynamic, Funarg};
use lisplab_lexical::{Closed, Global, Lexical};
use lisplab_lisp1::Lisp1;
use lisplab_lisp2::Lisp2;
use lisplab_machine::{
    Binding, Check, Engine, Interpreter, Language, Machine, Namespace, Order, Protocol, SetGives,
};
use lisplab_macros::{Expander, Hygiene, Primitives, Settings, Specials};
use lisplab_runtime::{Conventions, Runtime, Truth, Unbound};

use super::scope_rule::ScopeRule;
use super::{Axis, Dialect};

/// An interpreter for the surface of the core dialects, and what `extend` adds to it.
pub(super) fn core(
    mut rt: Runtime,
    dialect: &Dialect,
    extend: fn(&mut Runtime, &mut Expander),
) -> Interpreter {
    lisplab_library::install(&mut rt);
    let mut expander = Expander::new(&mut rt, settings(dialect));
    lisplab_classic::install(&mut rt, &mut expander);
    extend(&mut rt, &mut expander);
    join(rt, expander, dialect)
}

/// Puts a language that lowers to the core forms on the dialect's engine.
pub(super) fn join(
    mut rt: Runtime,
    language: impl Language + 'static,
    dialect: &Dialect,
) -> Interpreter {
    let engine = (dialect.strategy().engine)(&mut rt, dialect);
    Interpreter::new(rt, Box::new(language), engine)
}

/// The machine, with the dialect's scope rule over the strategy `B`.
pub(super) fn machine<B: Binding>(rt: &mut Runtime, dialect: &Dialect) -> Box<dyn Engine> {
    let funarg = match dialect.get(Axis::Funarg).name {
        "plain" => Funarg::Plain,
        _ => Funarg::Closure,
    };
    let scope = match dialect.get(Axis::Scope).name {
        "dynamic" => ScopeRule::Dynamic(Dynamic(funarg)),
        "global" => ScopeRule::Global(Global),
        "closed" => ScopeRule::Closed(Closed),
        _ => ScopeRule::Lexical(Lexical),
    };
    Box::new(Machine::<_, B>::new(rt, scope))
}

/// The choices that built-in procedures follow.
pub(super) fn conventions(dialect: &Dialect) -> Conventions {
    Conventions {
        truth: match dialect.get(Axis::Truth).name {
            "nil" => Truth::Nil,
            "zero" => Truth::Zero,
            _ => Truth::Boolean,
        },
        unbound: match dialect.get(Axis::Unbound).name {
            "self" => Unbound::OwnName,
            _ => Unbound::Error,
        },
        function_space: namespace(dialect).function_space(),
        ..Conventions::default()
    }
}

/// The choices that the expander follows.
pub(super) fn settings(dialect: &Dialect) -> Settings {
    Settings {
        namespace: namespace(dialect),
        lexical: dialect.get(Axis::Scope).name == "lexical",
        hygiene: match dialect.get(Axis::Macros).name {
            "naive" => Hygiene::Naive,
            _ => Hygiene::Hygienic,
        },
        specials: match dialect.get(Axis::Specials).name {
            "defvar" if dialect.get(Axis::Scope).name != "dynamic" => Specials::Defvar,
            _ => Specials::None,
        },
        protocol: protocol(dialect),
        set: match dialect.get(Axis::Set).name {
            "new" => SetGives::New,
            "old" => SetGives::Old,
            _ => SetGives::Unspecified,
        },
        primitives: match dialect.get(Axis::Primitives).name {
            "early" => Primitives::Early,
            _ => Primitives::Late,
        },
    }
}

fn namespace(dialect: &Dialect) -> Rc<dyn Namespace> {
    match dialect.get(Axis::Namespace).name {
        "lisp2" => Rc::new(Lisp2),
        _ => Rc::new(Lisp1),
    }
}

fn protocol(dialect: &Dialect) -> Protocol {
    Protocol {
        order: match dialect.get(Axis::Order).name {
            "right" => Order::Right,
            _ => Order::Left,
        },
        check: match dialect.get(Axis::Check).name {
            "operator" => Check::Operator,
            "arity" => Check::Arity,
            _ => Check::Late,
        },
    }
}
