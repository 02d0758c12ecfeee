//! Finding the call whose order of operands matters.
//!
//! Runs in opposite orders part at nearly every call, and nearly always harmlessly. So this is an
//! experiment too: reverse the first so many calls of the text, and search for the number at which
//! the result changes.

use lisplab_machine::{Code, Expr, ExprId, Form, Order};

use super::account::{Finding, Topic};
use super::experiment::{Subject, with_choice_of};
use super::{Side, are_alike, mean_the_same};
use crate::render::text::flattened;
use crate::session::Session;
use crate::{Axis, Dialect, Ending, Outcome, Place};

/// A form that evaluates several operands or initialisers.
struct Site {
    place: Place,
    /// Its leftmost and rightmost parts that do anything.
    ends: [Place; 2],
}

/// The place where order makes the difference, or else two dialects that can be watched in step.
pub(super) fn isolate(
    subject: &Subject,
    twins: &[Dialect; 2],
) -> Result<Finding, Box<[Dialect; 2]>> {
    let [ours, theirs] = twins;
    let reordered = with_choice_of(ours, Axis::Order, theirs);
    if mean_the_same(ours, &reordered) {
        return Err(Box::new([ours.clone(), with_choice_of(theirs, Axis::Order, ours)]));
    }
    let order = if theirs.get(Axis::Order).name == "right" { Order::Right } else { Order::Left };
    let (original, sites) = run(subject, ours, order, 0);
    let changes = |count| !are_alike(&run(subject, ours, order, count).0, &original);
    if !changes(sites.len()) {
        let only_order = mean_the_same(&reordered, theirs);
        return Err(Box::new([if only_order { ours.clone() } else { reordered }, theirs.clone()]));
    }
    let counts: Vec<usize> = (1..sites.len()).collect();
    Ok(finding(&sites[counts.partition_point(|&count| !changes(count))], subject.dialects))
}

/// Runs `dialect` up to the symptom, with its first `count` sites in `order`. Gives all its sites.
fn run(subject: &Subject, dialect: &Dialect, order: Order, count: usize) -> (Outcome, Vec<Site>) {
    let mut session = Session::new(dialect, subject.program, subject.options);
    let (mut sites, mut seen) = (Vec::new(), session.interpreter.code().since(0).count());
    for form in session.read(subject.program) {
        let expanded = session.interpreter.expand(&form.top_level);
        let (rt, code) = session.interpreter.code_mut();
        let mut reversed = Vec::new();
        for (id, expr) in code.since(seen) {
            seen += 1;
            let place = |span| Place::of(rt, span).unwrap_or_else(|| form.place.clone());
            if let Some(ends) = active_ends(code, expr) {
                reversed.extend((sites.len() < count).then_some(id));
                let ends = ends.map(|end| place(code[end].span));
                sites.push(Site { place: place(expr.span), ends });
            }
        }
        reversed.into_iter().for_each(|id| code.reorder(id, order));
        session.interpreter.start_expanded(expanded, form.top_level.span);
        let result = session.interpreter.finish();
        let outcome = session.outcome(result);
        if form.place.starts_with(&subject.symptom.form) {
            return (subject.as_compared(outcome), sites);
        }
    }
    (Outcome::silent(Ending::NotRun), sites)
}

/// The first and the last part of `expr` that is no constant, if it has several to put in order.
fn active_ends(code: &Code, expr: &Expr) -> Option<[ExprId; 2]> {
    let lists: [&[ExprId]; 2] = match &expr.form {
        Form::Call(call) => [&call.operands, &[]],
        Form::Let(form) => [&form.inits, &[]],
        Form::NamedLet(form) => [&form.inits, &[]],
        Form::Loop(form) => [&form.steps, &form.inits],
        _ => return None,
    };
    let is_active = |part: &&ExprId| !matches!(code[**part].form, Form::Constant(_));
    let active = lists.into_iter().find_map(|parts| {
        let mut active = parts.iter().filter(is_active);
        Some([*active.next()?, *active.next_back()?])
    });
    // Even a constant has a turn, at which a surplus operand may be reported.
    active.or(match lists[0] {
        [first, .., last] => Some([*first, *last]),
        _ => None,
    })
}

fn finding(site: &Site, dialects: &[Dialect; 2]) -> Finding {
    let side = |dialect: &Dialect| {
        let first = usize::from(dialect.get(Axis::Order).name == "right");
        let [early, late] = [first, 1 - first].map(|end| flattened(site.ends[end].text(), 28));
        let account = match early == late {
            true => format!("starts with the {early} on the {}", ["left", "right"][first]),
            false => format!("evaluates {early} before {late}"),
        };
        let mark = Some((site.ends[first].clone(), "starts here".to_owned()));
        Side { account, mark, ..Side::default() }
    };
    Finding {
        topic: Topic::Order,
        place: site.place.clone(),
        name: None,
        summary: "the order of these operands matters".to_owned(),
        sides: dialects.each_ref().map(side),
    }
}
