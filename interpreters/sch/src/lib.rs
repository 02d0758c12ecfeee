//! SCH: a small lexical Scheme in which nearly every form has a value worth printing.
//!
//! ```text
//! (define x 1)   ──▶   Sequence [Define x 1, Constant x]
//! (set! x 2)     ──▶   Assign x 2, which gives the new value
//! ```
//!
//! Its numbers are those of C: 32-bit integers, and doubles for everything else.

mod bodies;
mod data;
mod forms;
mod notation;
mod numbers;
mod random;
mod system;

use lisplab_library::subset;
use lisplab_machine::lowering::{Lowering, Surface, claim_definitions, defined_name, headed, walk};
use lisplab_machine::{Evaluator, Expanded, Language, Syntax};
use lisplab_reader::Options;
use lisplab_runtime::{Conventions, Notation, Result, Runtime, Value};

/// What the REPL writes before each value.
pub const VALUE_PREFIX: &str = ";= ";

/// The surface of SCH.
#[derive(Default)]
pub struct Sch;

/// How SCH reads and prints.
pub fn conventions() -> Conventions {
    let reading = Options {
        quote_ends_name: true,
        no_bars: true,
        no_ratios: true,
        no_named_numbers: true,
        narrow_integers: true,
        character_names_in_any_case: true,
        ..Options::default()
    };
    let notation = Notation { no_bars: true, hook: Some(notation::spell), ..Notation::default() };
    Conventions { reading, notation, ..Conventions::default() }
}

/// Defines the primitives of SCH, and no others.
pub fn install(rt: &mut Runtime) {
    for names in [numbers::FROM_THE_LIBRARY, data::FROM_THE_LIBRARY, system::FROM_THE_LIBRARY] {
        subset::install(rt, names);
    }
    for primitives in [numbers::OWN, random::OWN, data::OWN, system::OWN] {
        rt.define_primitives(primitives);
    }
}

impl Language for Sch {
    fn survey(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        claim_definitions(rt, forms, &["define"]);
        walk(forms, |form| {
            if let Some(("set!", operands)) = headed(rt, form)
                && let Some(name) = defined_name(operands)
            {
                rt.globals.claim(name.variable());
            }
            !matches!(headed(rt, form), Some(("quote", _)))
        });
    }

    /// There is one environment for `eval`, the global one.
    fn expand(&mut self, evaluator: &mut Evaluator, form: &Syntax, _: Value) -> Result<Expanded> {
        let cx = &mut Lowering::new(evaluator, self);
        Ok(Expanded { is_definition: cx.use_of("define", form).is_some(), expr: cx.expr(form)? })
    }

    fn keywords(&self, _rt: &Runtime) -> Vec<String> {
        Sch::keyword_names()
    }
}
