//! A parting, put into words.

use super::experiment::Subject;
use super::provenance::{Parting, Sort};
use super::runner::{Runner, Sight};
use super::{Side, mean_the_same};
use crate::render::text::{flattened, quoted, shortened};
use crate::watch::{Action, Binding, Moment, Variable, Watch};
use crate::{Axis, Dialect, Ending, Outcome, Place};

/// How many columns a value may take in a sentence.
const BRIEF: usize = 40;
/// How many events of a dialect's own run are searched for what its twin did.
const SEARCHED: u64 = 2_000_000;

/// Where two runs part, and what each does there.
pub(super) struct Finding {
    pub topic: Topic,
    pub place: Place,
    pub name: Option<String>,
    pub summary: String,
    pub sides: [Side; 2],
}

/// What a finding is about, as far as that bears on which rule to quote.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    Variable,
    /// A binding in a macro's template has caught a name of the code that uses it.
    CaptureByMacro,
    /// A binding around the use of a macro has caught a name of its template.
    CaptureByUser,
    Order,
    Truth,
    BuiltIn,
    Failure,
    Other,
}

/// The account of `parting`, which the runs of `twins` showed, or with none of the symptom itself.
pub(super) fn of(parting: Option<&Parting>, subject: &Subject, twins: &[Dialect; 2]) -> Finding {
    let row = parting.map_or(subject.symptom, |parting| &subject.rows[parting.row]);
    let sort = parting.map_or(Sort::Path, |parting| parting.sort);
    let sights = [0, 1].map(|side| match parting.map(|it| (it.row, &it.sights[side])) {
        Some((index, seen @ Sight::Moment { .. })) => {
            as_seen_by(subject, side, &twins[side], index, seen)
        }
        Some((_, caught)) if sort == Sort::Caught => caught.clone(),
        _ => Sight::End(Box::new(row.outcomes[side].clone())),
    });
    let moments = sights.each_ref().map(Sight::moment);
    let failure = sights.iter().find_map(|sight| match sight {
        Sight::End(outcome) => outcome.error()?.place.clone(),
        Sight::Moment { .. } => None,
    });
    let leader = match sort {
        Sort::LoneLookup(side) => moments[side],
        _ => moments[0].or(moments[1]),
    };
    let is_on_path = matches!(sort, Sort::Path | Sort::Caught);
    let place = failure.clone().filter(|_| is_on_path);
    let place = place.or(leader.and_then(|it| it.place.clone())).unwrap_or(row.form.clone());
    let variable = leader.and_then(Moment::variable).filter(|_| !is_on_path);
    let mut name = variable.map(|variable| variable.name.clone());
    let subject_text = shortened(name.as_deref().unwrap_or(&flattened(place.text(), BRIEF)), BRIEF);
    let mut sides = [0, 1].map(|side| side_of(&sights[side], sort, &subject.dialects[side]));
    let (topic, summary) = match sort {
        Sort::Binding => (capture(&sights), summary_of_bindings(&subject_text, moments)),
        Sort::LoneLookup(side) => {
            let account = format!("does not take {subject_text} for a variable here");
            sides[1 - side] = Side { account, ..Side::default() };
            (capture(&sights), format!("{subject_text} has two meanings"))
        }
        Sort::Truth => {
            name =
                Some(place.text().to_owned()).filter(|text| text.starts_with(char::is_alphabetic));
            (Topic::Truth, "the same value is true in one and false in the other".to_owned())
        }
        Sort::SetValue => {
            (Topic::Other, format!("the assignment to {subject_text} has two values"))
        }
        Sort::Callee => {
            name = moments.iter().flatten().find_map(|moment| match &moment.action {
                Action::Primitive { function, .. } => Some(function.clone()),
                _ => None,
            });
            (Topic::Variable, "this call reaches two different functions".to_owned())
        }
        Sort::Primitive if sides[0].account == sides[1].account => (
            Topic::BuiltIn,
            "a built-in gives two sorts of value that are written alike".to_owned(),
        ),
        Sort::Primitive => {
            (Topic::BuiltIn, "a built-in treats the same arguments differently".to_owned())
        }
        Sort::Value => (Topic::Other, format!("{subject_text} has two values")),
        Sort::Path | Sort::Caught if failure.is_some() => {
            // What the other run happens to be doing at that moment is beside the point.
            for side in (0..2).filter(|&side| moments[side].is_some()) {
                let (step, account) = (sides[side].step, "finds nothing wrong yet".to_owned());
                let is_fine = sort == Sort::Path && row.outcomes[side].error().is_none();
                let account = if is_fine { "accepts it".to_owned() } else { account };
                sides[side] = Side { account, step, ..Side::default() };
            }
            match moments {
                [None, None] if row.outcomes.iter().all(|outcome| outcome.error().is_some()) => {
                    (Topic::Failure, "they fail in different ways".to_owned())
                }
                _ => (Topic::Failure, "only one of them stops at this point".to_owned()),
            }
        }
        Sort::Path | Sort::Caught => (Topic::Other, "they go different ways from here".to_owned()),
    };
    Finding { topic, place, name, summary, sides }
}

impl Sight {
    fn moment(&self) -> Option<&Moment> {
        match self {
            Sight::Moment { moment, .. } => Some(moment),
            Sight::End(_) => None,
        }
    }
}

/// What `twin` was `seen` to do, as the dialect that it stands for does and spells it.
fn as_seen_by(subject: &Subject, side: usize, twin: &Dialect, row: usize, seen: &Sight) -> Sight {
    let dialect = &subject.dialects[side];
    let Sight::Moment { moment: wanted, glimpse, .. } = seen else { return seen.clone() };
    if mean_the_same(dialect, twin) {
        return seen.clone();
    }
    let site = |moment: &Moment| moment.variable().and_then(|it| it.binding.place().cloned());
    let mut runner = Runner::new(Watch::new(dialect, subject.program, subject.options));
    for earlier in &subject.rows[..=row] {
        runner.hurry();
        runner.start(&earlier.form);
        let is_the_form = std::ptr::eq(earlier, &subject.rows[row]);
        let is_worth_it = wanted.step < SEARCHED;
        while is_worth_it && !runner.is_over() && runner.watch.step < 2 * SEARCHED {
            if is_the_form
                && runner.is_like(wanted, *glimpse)
                && let sight = runner.sight()
                && sight.moment().is_some_and(|found| {
                    std::mem::discriminant(&found.action) == std::mem::discriminant(&wanted.action)
                        && site(found) == site(wanted)
                })
            {
                return sight;
            }
            runner.advance();
        }
    }
    seen.clone()
}

fn summary_of_bindings(name: &str, moments: [Option<&Moment>; 2]) -> String {
    let variables = moments.into_iter().flatten().filter_map(Moment::variable);
    match variables.filter(|variable| variable.binding == Binding::Unbound).count() {
        0 => format!("{name} reaches two different bindings"),
        1 => format!("{name} is bound in only one of them"),
        _ => format!("{name} is unbound, and they treat that differently"),
    }
}

/// Which way a capture goes, if a macro's template has a part in the look-up.
fn capture(sights: &[Sight; 2]) -> Topic {
    let in_template = sights.each_ref().map(|sight| match sight {
        Sight::Moment { in_template, .. } => *in_template,
        Sight::End(_) => [false; 2],
    });
    match in_template {
        [[true, _], _] | [_, [true, _]] => Topic::CaptureByUser,
        [[_, true], _] | [_, [_, true]] => Topic::CaptureByMacro,
        _ => Topic::Variable,
    }
}

fn side_of(sight: &Sight, sort: Sort, dialect: &Dialect) -> Side {
    let (moment, printed, truth) = match sight {
        Sight::Moment { moment, printed, truth, .. } => (moment, printed, truth),
        Sight::End(outcome) => return ending(outcome),
    };
    let brief = |value: &str| shortened(value, BRIEF);
    let giving =
        |value: &String, account| Side { value: Some(value.clone()), account, ..Side::default() };
    let call = shortened(&moment.call().unwrap_or_default(), BRIEF);
    let side = match &moment.action {
        Action::Assign { variable, old } if sort == Sort::SetValue => {
            match (dialect.get(Axis::Set).name, &variable.value) {
                ("new", Some(new)) => giving(new, format!("gives the new value, {}", brief(new))),
                ("old", _) => giving(old, format!("gives the old value, {}", brief(old))),
                _ => Side { account: "gives no value".to_owned(), ..Side::default() },
            }
        }
        Action::Lookup(variable) => reaching(variable, moment, dialect),
        Action::Assign { variable, .. } => reaching(variable, moment, dialect),
        Action::Bind(Variable { name, value, .. }) => Side {
            account: format!(
                "binds {} to {}",
                brief(name),
                brief(value.as_deref().unwrap_or("nothing"))
            ),
            value: value.clone(),
            bound_at: moment.place.clone(),
            ..Side::default()
        },
        Action::Test { value, truth } => {
            giving(value, format!("takes {} for {truth}", brief(value)))
        }
        Action::Return { value } | Action::Primitive { result: Some(value), .. }
            if sort == Sort::Truth =>
        {
            giving(value, format!("takes the function's result, {}, for {truth}", brief(value)))
        }
        Action::Return { value } => giving(value, format!("returns {}", brief(value))),
        Action::Call { definition, .. } => Side {
            account: format!("calls the program's own function: {call}"),
            bound_at: definition.clone(),
            mark: definition.clone().map(|place| (place, "calls this".to_owned())),
            ..Side::default()
        },
        Action::Primitive { result, .. } => {
            let account = match result {
                _ if sort == Sort::Callee => format!("calls the built-in: {call}"),
                _ if sort != Sort::Primitive => format!("arrives at {call}"),
                _ if !printed.is_empty() => {
                    format!("prints {} for {call}", brief(&quoted(printed)))
                }
                Some(result) => format!("gives {} for {call}", brief(result)),
                None => format!("refuses {call}"),
            };
            Side {
                account,
                value: result.clone().filter(|_| printed.is_empty()),
                ..Side::default()
            }
        }
        Action::Expand { .. } | Action::Output(_) => Side::default(),
    };
    Side { step: Some(moment.step_in_form), ..side }
}

/// The side of a run that reaches `variable`, to read it or to assign it.
fn reaching(variable: &Variable, moment: &Moment, dialect: &Dialect) -> Side {
    let assigns = matches!(moment.action, Action::Assign { .. });
    let name = shortened(&variable.name, BRIEF);
    let is_lisp2 = dialect.get(Axis::Namespace).name == "lisp2";
    let noun = match (is_lisp2, variable.label.starts_with("#'")) {
        (true, true) => "function ",
        (true, false) => "variable ",
        (false, _) => "",
    };
    let line = variable.binding.place().map(|place| match &moment.place {
        Some(here) if !here.is_beside(place) => {
            format!(" on line {} of {}", place.line(), place.file())
        }
        _ => format!(" on line {}", place.line()),
    });
    let line = line.unwrap_or_default();
    let binding = match variable.binding {
        Binding::Local { .. } => format!("the local {noun}{name} bound{line}"),
        Binding::Special(_) => format!("the special {name} bound{line}"),
        Binding::Global(_) => format!("the global {noun}{name} defined{line}"),
        Binding::BuiltIn => format!("the built-in {noun}{name}"),
        Binding::Unbound => {
            let is_self = dialect.get(Axis::Unbound).name == "self" && noun != "function ";
            let noun = if noun.is_empty() { "binding of " } else { noun };
            let sequel = if is_self { "and gives the name itself" } else { "which is an error" };
            let account = format!("finds no {noun}{name}, {sequel}");
            return Side {
                account,
                value: is_self.then(|| variable.name.clone()),
                ..Side::default()
            };
        }
    };
    let value = variable.value.as_ref().map(|value| shortened(value, BRIEF));
    let (account, label) = match (value, assigns) {
        (Some(value), true) => (format!("sets {binding} to {value}"), "sets this one"),
        (Some(value), false) => {
            (format!("reaches {binding}, which is {value}"), "reaches this one")
        }
        (None, _) => (format!("reaches {binding}, which has no value yet"), "reaches this one"),
    };
    let bound_at = variable.binding.place().cloned();
    let mark = bound_at.clone().map(|place| (place, label.to_owned()));
    Side { value: variable.value.clone(), bound_at, account, mark, step: None }
}

fn ending(outcome: &Outcome) -> Side {
    let account = match &outcome.ending {
        Ending::Value(value) => format!("gives {}", shortened(value, BRIEF)),
        Ending::NoValue => "gives no value".to_owned(),
        Ending::Error(error) => format!("stops: {}", shortened(&error.message, 200)),
        Ending::Exit(status) => format!("exits with {status}"),
        Ending::NotRun => "does not run this form".to_owned(),
    };
    Side { account, value: outcome.value().map(str::to_owned), ..Side::default() }
}
