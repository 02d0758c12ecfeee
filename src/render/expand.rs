//! Expansions, as Lisp with comments and as JSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::diagnostic::diagnostic;
use super::style::{FAINT, paint};
use super::text::{flattened, shortened, tamed, width};
use crate::{Dialect, Expansion, Place, Rewrite};

pub(crate) fn text(expansions: &[Expansion], columns: usize) -> String {
    expansions.iter().map(|each| expansion(each, columns)).collect::<Vec<_>>().join("\n")
}

fn comment(text: &str) -> String {
    paint(FAINT, format!(";; {text}")) + "\n"
}

fn expansion(expansion: &Expansion, columns: usize) -> String {
    let Expansion { form, steps, has_more_steps, code, error } = expansion;
    let mut text = comment(&match (code, error) {
        (None, None) => {
            // Its keyword and its name say what it was.
            let words: Vec<&str> = form.text().split_whitespace().take(2).collect();
            let start = flattened(&words.join(" "), columns.saturating_sub(36).max(12));
            format!("line {}: {start} … leaves no code", form.line())
        }
        _ => format!("line {}", form.line()),
    });
    for (index, Rewrite { keyword, before, after, .. }) in steps.iter().enumerate() {
        let lead = format!("step {}: this use of ", index + 1);
        text += &comment(&format!("{lead}{}", shortened(keyword, columns - width(&lead) - 3)));
        text += &format!("{before}\n{}{after}\n", comment("becomes"));
    }
    if *has_more_steps {
        text += &comment("… and more steps");
    }
    if let Some(code) = code {
        text.extend((!steps.is_empty()).then(|| comment("the whole form")));
        text += &(tamed(code) + "\n");
    }
    text.extend(error.iter().map(|error| diagnostic(error, columns)));
    text
}

pub(crate) fn json(expansions: &[Expansion], dialect: &Dialect) -> impl Serialize {
    let step = |step: &Rewrite| {
        let line = step.place.as_ref().map(Place::line);
        json!({"macro": step.keyword, "line": line, "before": step.before, "after": step.after})
    };
    let form = |it: &Expansion| {
        json!({
            "source": it.form.text(),
            "line": it.form.line(),
            "steps": it.steps.iter().map(step).collect::<Value>(),
            "more_steps": it.has_more_steps,
            "code": it.code,
            "error": it.error.as_ref().map(|error| super::json::diagnostic(error, Some(&it.form))),
        })
    };
    json!({"dialect": dialect.name(), "forms": expansions.iter().map(form).collect::<Value>()})
}
