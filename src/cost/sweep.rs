//! Running one program at several sizes, by overriding one of its globals.

use std::str::FromStr;

use lisplab_machine::Syntax;
use lisplab_runtime::{Runtime, Symbol, Value, deeper};

use crate::Error;
use crate::session::Form;

/// The forms that give a global its value, and those that do so only if nothing has before.
const DEFINITIONS: [&str; 6] = ["define", "defvar", "defparameter", "defconst", "val", "def"];
const ASSIGNMENTS: [&str; 3] = ["setq", "setf", "set!"];

/// A global variable and the values to give it. It parses from `n=10,100,1000`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sweep {
    /// The variable.
    pub name: String,
    /// Its values, one for each run.
    pub values: Vec<i32>,
}

impl FromStr for Sweep {
    type Err = Error;

    fn from_str(text: &str) -> Result<Sweep, Error> {
        let wrong = |message: String| Error::new(message).with_help("write it as in n=10,100,1000");
        let parts = text.rsplit_once('=').filter(|(name, _)| !name.trim().is_empty());
        let (name, values) = parts.ok_or_else(|| wrong("a sweep is NAME=VALUES".to_owned()))?;
        let value = |word: &str| {
            let number = word.trim().replace('_', "").parse::<f64>().ok();
            let whole = number.filter(|&number| f64::from(number as i32) == number);
            whole.map(|number| number as i32).ok_or_else(|| {
                wrong(format!("`{word}` is not a whole number between -2e9 and 2e9"))
            })
        };
        let values = values.split(',').map(value).collect::<Result<_, _>>()?;
        Ok(Sweep { name: name.trim().to_owned(), values })
    }
}

impl Sweep {
    /// Makes the variable a global with `value`, and has the program's own definition give it that.
    pub(super) fn impose(
        &self,
        value: i32,
        rt: &mut Runtime,
        forms: &mut [Form],
    ) -> Result<(), Error> {
        let folds = rt.conventions.reading.fold_case;
        let spelling = if folds { self.name.to_lowercase() } else { self.name.clone() };
        let name = rt.symbols.intern(&spelling);
        let mut syntaxes: Vec<&mut Syntax> =
            forms.iter_mut().filter_map(|form| form.top_level.syntax.as_mut().ok()).collect();
        if !syntaxes.iter().any(|syntax| mentions(syntax, name)) {
            return Err(Error::new(format!("the program never mentions {spelling}"))
                .with_help("--sweep sets a global variable that the program reads"));
        }
        let value = Value::small(value);
        rt.define_variable(&spelling, value);
        let mut imposition = Imposition { rt, name, value, is_defined: false };
        syntaxes.iter_mut().for_each(|syntax| imposition.rewrite(syntax));
        Ok(())
    }
}

fn mentions(syntax: &Syntax, name: Symbol) -> bool {
    syntax.as_symbol() == Some(name)
        || deeper(|| syntax.split_tail().0.iter().any(|part| mentions(part, name)))
}

struct Imposition<'a> {
    rt: &'a Runtime,
    name: Symbol,
    value: Value,
    is_defined: bool,
}

impl Imposition<'_> {
    /// Replaces the value in `form`, if that is a top-level definition of the name.
    fn rewrite(&mut self, form: &mut Syntax) {
        let mut parts = form.as_list().unwrap_or_default().to_vec();
        let Some(head) = parts.first().and_then(Syntax::as_symbol) else { return };
        let head = self.rt.symbols.text(head);
        let defines =
            DEFINITIONS.contains(&head) || (ASSIGNMENTS.contains(&head) && !self.is_defined);
        match &mut parts[1..] {
            inner if matches!(head, "begin" | "progn") => {
                inner.iter_mut().for_each(|part| deeper(|| self.rewrite(part)));
            }
            [name, value, ..] if defines && name.as_symbol() == Some(self.name) => {
                *value = Syntax::constant(self.value, value.span);
                self.is_defined = true;
            }
            _ => return,
        }
        *form = Syntax::list(parts, form.span);
    }
}
