//! A trace, as indented text and as JSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::json::diagnostic;
use super::style::{BAD, COMMAND, FAINT, HEADING, paint};
use super::text::{flattened, hanging, one_line, quoted, shortened, width};
use crate::watch::{Drawing, Slot, Structure};
use crate::{Ending, Place, Trace, TraceEntry, TraceKind, TracedForm};

/// The deepest level that is drawn with a bar for each call.
const DEEPEST: usize = 12;

pub(crate) fn text(trace: &Trace, columns: usize) -> String {
    let is_shown = |form: &&TracedForm| {
        let is_quiet =
            form.is_definition && matches!(form.ending, Ending::Value(_) | Ending::NoValue);
        form.is_cut || !form.entries.is_empty() || !(is_quiet || form.ending == Ending::NotRun)
    };
    let forms: Vec<String> =
        trace.forms.iter().filter(is_shown).map(|it| form(it, columns)).collect();
    if forms.is_empty() { "The program makes no calls.\n".to_owned() } else { forms.join("\n") }
}

/// The line that introduces a top-level form.
pub(crate) fn heading(form: &Place, columns: usize) -> String {
    let lead = format!("line {}: ", form.line());
    paint(HEADING, format!("{lead}{}", flattened(form.text(), columns - width(&lead)))) + "\n"
}

/// The line that says how a top-level form ended.
pub(crate) fn ending(ending: &Ending, columns: usize) -> String {
    match ending {
        Ending::Value(value) => format!("=> {}\n", shortened(value, columns - 3)),
        Ending::Error(error) => {
            let line = error.place.as_ref().map(|place| format!(" (line {})", place.line()));
            let message = shortened(&error.message, 2 * columns) + &line.unwrap_or_default();
            paint(BAD, hanging("error: ", &message, columns).trim_end()) + "\n"
        }
        Ending::Exit(status) => format!("exits with {status}\n"),
        Ending::NoValue | Ending::NotRun => String::new(),
    }
}

fn form(form: &TracedForm, columns: usize) -> String {
    let mut text = heading(&form.form, columns);
    text.extend(form.entries.iter().map(|each| entry(each, columns)));
    if form.is_cut {
        let note = "the trace stops here and the program runs on; see --limit and --only";
        text += &(paint(FAINT, hanging("  … ", note, columns).trim_end()) + "\n");
    }
    let is_quiet = form.is_definition && matches!(form.ending, Ending::Value(_));
    text + &ending(if is_quiet { &Ending::NoValue } else { &form.ending }, columns)
}

fn margin(level: usize, columns: usize) -> String {
    let deepest = DEEPEST.min(columns / 6);
    if level <= deepest {
        return format!("  {}", "│ ".repeat(level));
    }
    format!("  {}{:<6}", "│ ".repeat(deepest - 3), format!("[{level}]"))
}

fn entry(entry: &TraceEntry, columns: usize) -> String {
    let TraceEntry { level, kind, text, environment, .. } = entry;
    let lead = margin(*level, columns);
    let room = columns.saturating_sub(width(&lead));
    let line = match kind {
        TraceKind::Call => shortened(text, room),
        TraceKind::TailCall => {
            shortened(text, room.saturating_sub(13)) + &paint(FAINT, "  ; tail call")
        }
        TraceKind::Return => shortened(&format!("└ {text}"), room),
        TraceKind::Escape => "└ left without a result".to_owned(),
        TraceKind::Bind => shortened(&format!("bind {text}"), room),
        TraceKind::Assign => shortened(&format!("set {text}"), room),
        TraceKind::Output => shortened(&format!("prints {}", quoted(text)), room),
    };
    let mut lines = format!("{}{line}\n", paint(FAINT, &lead));
    if let Some(environment) = environment {
        let is_call = matches!(kind, TraceKind::Call | TraceKind::TailCall);
        let lead = margin(level + usize::from(is_call), columns) + "  ";
        for line in drawing(environment, columns.saturating_sub(width(&lead))) {
            lines += &format!("{}{}\n", paint(FAINT, &lead), paint(COMMAND, line));
        }
    }
    lines
}

/// The lines of an environment: a structure each, unless it needs more to fit in `columns`.
pub(crate) fn drawing(drawing: &Drawing, columns: usize) -> Vec<String> {
    if drawing.structures.is_empty() {
        return vec!["no local bindings".to_owned()];
    }
    drawing.structures.iter().flat_map(|each| structure(each, columns.max(24))).collect()
}

fn structure(structure: &Structure, columns: usize) -> Vec<String> {
    let joint = if structure.is_linked { "→ " } else { "" };
    let mut words = Vec::new();
    for (index, slots) in structure.boxes.iter().enumerate() {
        for (position, each) in slots.iter().enumerate() {
            let open = if position == 0 {
                format!("{}[", if index > 0 { joint } else { "" })
            } else {
                String::new()
            };
            let close = if position + 1 == slots.len() { "]" } else { "," };
            words.push(format!("{open}{}{close}", shortened(&slot(each), columns - 6)));
        }
    }
    match (structure.is_cut, words.is_empty()) {
        (true, _) => words.push(format!("{joint}…")),
        (false, true) => words.push("empty".to_owned()),
        (false, false) => {}
    }
    let mut lines = vec![format!("{}:", shortened(&structure.label, columns - 1))];
    for word in words {
        match lines.last_mut().filter(|line| width(line) + 1 + width(&word) <= columns) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(format!("  {word}")),
        }
    }
    lines
}

/// `x = 1`, or for a closure `f = #<procedure> {n = 2}`.
pub(crate) fn slot(slot: &Slot) -> String {
    let captured: Vec<String> = slot.captured.iter().map(ToString::to_string).collect();
    one_line(&match captured.is_empty() {
        true => slot.variable.to_string(),
        false => format!("{} {{{}}}", slot.variable, captured.join(", ")),
    })
}

pub(crate) fn json(trace: &Trace) -> impl Serialize {
    let form = |form: &TracedForm| {
        let (value, error) = match &form.ending {
            Ending::Value(value) => (Some(value), None),
            Ending::Error(error) => (None, Some(diagnostic(error, Some(&form.form)))),
            _ => (None, None),
        };
        json!({
            "source": form.form.text(),
            "line": form.form.line(),
            "entries": form.entries.iter().map(entry_json).collect::<Value>(),
            "cut": form.is_cut,
            "value": value,
            "error": error,
        })
    };
    json!({"dialect": trace.dialect.name(), "forms": trace.forms.iter().map(form).collect::<Value>()})
}

fn entry_json(entry: &TraceEntry) -> Value {
    let kind = match entry.kind {
        TraceKind::Call => "call",
        TraceKind::TailCall => "tail-call",
        TraceKind::Return => "return",
        TraceKind::Escape => "escape",
        TraceKind::Bind => "bind",
        TraceKind::Assign => "assign",
        TraceKind::Output => "output",
    };
    let line = entry.place.as_ref().map(Place::line);
    let mut object = json!({"kind": kind, "level": entry.level, "text": entry.text, "line": line});
    if let Some(drawing) = &entry.environment {
        let slot = |it: &Slot| json!({"name": it.variable.label, "value": it.variable.value});
        let structure = |it: &Structure| {
            let boxes: Value =
                it.boxes.iter().map(|all| all.iter().map(slot).collect::<Value>()).collect();
            json!({"label": it.label, "linked": it.is_linked, "boxes": boxes, "cut": it.is_cut})
        };
        object["environment"] = drawing.structures.iter().map(structure).collect();
    }
    object
}
