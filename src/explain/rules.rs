//! The one sentence that says which rule each dialect follows.

use super::account::{Finding, Topic};
use crate::{Axis, Dialect};

/// The rule behind `finding`, for which `axes` are responsible.
pub(super) fn rule(finding: &Finding, axes: &[Axis], dialects: &[Dialect; 2]) -> String {
    let [ours, theirs] = dialects;
    let likeliest: &[Axis] = match finding.topic {
        Topic::Variable => &[Axis::Funarg, Axis::Scope, Axis::Specials, Axis::Namespace],
        Topic::CaptureByMacro | Topic::CaptureByUser => &[Axis::Macros],
        Topic::Order => &[Axis::Order],
        Topic::Truth | Topic::BuiltIn => &[Axis::Truth],
        Topic::Failure => &[Axis::Check],
        Topic::Other => &[Axis::Set],
    };
    // `funarg` is a rule of dynamic scope: it only tells two such dialects apart.
    let fits = |axis: &&Axis| **axis != Axis::Funarg || !axes.contains(&Axis::Scope);
    let axis = likeliest.iter().chain(axes).filter(fits).find(|axis| axes.contains(axis));
    let Some(&axis) = axis else {
        return match finding.topic {
            _ if ours.shares_surface_with(theirs) => {
                "No rule is at work: the result depends on the clock, or on a limit.".to_owned()
            }
            Topic::BuiltIn => format!("{ours} and {theirs} each have built-ins of their own."),
            _ => format!("{ours} and {theirs} each have forms and names of their own."),
        };
    };
    let [first, second] = dialects.each_ref().map(|it| clause(axis, it, finding.topic));
    format!("In {ours}, {first}; in {theirs}, {second}.")
}

/// What a dialect's choice on `axis` means, in words that follow "in this dialect".
fn clause(axis: Axis, dialect: &Dialect, topic: Topic) -> &'static str {
    let choice = dialect.get(axis);
    match (axis, choice.name) {
        (Axis::Namespace, "lisp1") => {
            "a name means the same at the head of a call as anywhere else"
        }
        (Axis::Namespace, _) => {
            "the head of a call names a function, and functions are kept apart from variables"
        }
        (Axis::Scope, "lexical") => {
            "a function sees the variables around the place where it was made"
        }
        (Axis::Scope, "dynamic") => "a function sees the variables of the calls that are under way",
        (Axis::Scope, "global") => {
            "a function or a let sees only its own variables and the globals"
        }
        (Axis::Scope, _) => {
            "a function or a let sees only its own variables, and not even the globals"
        }
        (Axis::Funarg, "closure") => {
            "(function (lambda …)) keeps the bindings in force where it is made"
        }
        (Axis::Funarg, _) => {
            "(function (lambda …)) keeps no bindings, and sees those of its caller"
        }
        (Axis::Specials, "none") => {
            "defvar only defines a global, and a binding of that name is like any other"
        }
        (Axis::Specials, _) => {
            "defvar makes the name special, so a binding of it is seen by all that runs until it ends"
        }
        (Axis::Macros, "hygienic") => match topic {
            Topic::CaptureByMacro => {
                "a variable that a macro binds is renamed, out of its user's reach"
            }
            _ => "a name in a macro means what it meant where the macro was defined",
        },
        (Axis::Macros, _) => match topic {
            Topic::CaptureByMacro => {
                "it is not renamed, so the macro's variable captures the user's"
            }
            _ => {
                "a macro's names are pasted in as they are, so a binding around its use captures them"
            }
        },
        (Axis::Truth, "boolean") => "only #f is false, and it is neither a list nor a number",
        (Axis::Truth, "nil") => {
            "false is the empty list, nil, whose car and cdr are nil, and true is t"
        }
        (Axis::Truth, _) => "false is the number 0, and true is 1",
        (Axis::Order, "left") => "operands are evaluated from left to right",
        (Axis::Order, _) => "operands are evaluated from right to left",
        (Axis::Check, "late") => "a call is checked once all its operands have been evaluated",
        (Axis::Check, "operator") => {
            "only the operator is checked before the operands are evaluated"
        }
        (Axis::Check, _) => {
            "the operator is checked first, and a surplus operand is never evaluated"
        }
        (Axis::Set, "unspecified") => "set! gives no useful value",
        (Axis::Set, "new") => "set! gives the value that it stores",
        (Axis::Set, _) => "set! gives the value that it replaces",
        (Axis::Unbound, "error") => "a variable with no binding is an error",
        (Axis::Unbound, _) => "a variable with no binding evaluates to its own name",
        (Axis::Primitives, "late") => "redefining a built-in affects every caller",
        (Axis::Primitives, _) => {
            "a call of a built-in keeps the meaning it had when its form was evaluated"
        }
        (Axis::Binding, _) => choice.meaning,
    }
}
