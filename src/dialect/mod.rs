//! Dialects: a name, and a choice on each axis.

mod assembly;
mod axis;
mod courses;
mod registry;
mod scope_rule;

use std::fmt;
use std::str::FromStr;

use lisplab_machine::Interpreter;
use lisplab_runtime::{Conventions, Limits, Runtime, System};

pub use self::axis::{Axis, Choice};
use self::registry::{DIALECTS, Named, STRATEGIES, Strategy};
use crate::Error;
use crate::wording::listed;

/// A Lisp: a surface language with a choice on each [`Axis`].
///
/// It parses from a name with optional settings, and displays as it was spelt. Two dialects are
/// equal when they mean the same.
///
/// ```
/// use lisplab::{Axis, Dialect};
///
/// let dialect: Dialect = "lisp1:scope=dynamic".parse()?;
/// assert_eq!(dialect.get(Axis::Binding).name, "deep");
/// assert_eq!(dialect, "dynamic".parse()?);
/// # Ok::<(), lisplab::Error>(())
/// ```
#[derive(Clone)]
pub struct Dialect {
    spelling: String,
    base: &'static Named,
    /// The settings that follow the name.
    changes: Vec<(Axis, Choice)>,
    choices: [Choice; Axis::COUNT],
}

impl Dialect {
    /// Every dialect that has a name of its own: the core ones, then the course languages.
    pub fn all() -> Vec<Dialect> {
        let plain = |base: &'static Named| Dialect::new(base, base.names[0].to_owned(), Vec::new());
        DIALECTS.iter().map(|base| plain(base).expect("the registry is consistent")).collect()
    }

    /// Parses several dialects, with commas or spaces between them.
    pub fn list(text: &str) -> Result<Vec<Dialect>, Error> {
        let words = text.split(|c: char| c == ',' || c.is_whitespace());
        words.filter(|word| !word.is_empty()).map(str::parse).collect()
    }

    fn new(
        base: &'static Named,
        spelling: String,
        changes: Vec<(Axis, Choice)>,
    ) -> Result<Dialect, Error> {
        let mut defaults = Axis::all().flat_map(|axis| axis.choices().next());
        let mut choices = [(); Axis::COUNT].map(|()| defaults.next().expect("each axis has one"));
        for &(axis, value) in base.settings {
            choices[axis as usize] = axis.choice(value)?;
        }
        for &(axis, choice) in &changes {
            if choices[axis as usize] != choice && !base.surface.accepts(axis) {
                let free = listed(Axis::all().filter(|&axis| base.surface.accepts(axis)), "and");
                let (name, fixed) = (base.names[0], choices[axis as usize].name);
                return Err(Error::new(format!(
                    "{name} is a language of its own, with {axis}={fixed}: only its {free} can be set"
                )));
            }
            choices[axis as usize] = choice;
        }
        let mut dialect = Dialect { spelling, base, changes, choices };
        dialect.fit_binding_to_scope()?;
        Ok(dialect)
    }

    /// A compiler resolves variables ahead of time, which only lexical scope allows.
    fn fit_binding_to_scope(&mut self) -> Result<(), Error> {
        let (scope, binding) = (self.get(Axis::Scope).name, self.get(Axis::Binding).name);
        if scope == "lexical" {
            return Ok(());
        }
        let is_asked_for = self.changes.iter().any(|&(axis, _)| axis == Axis::Binding);
        let is_inherent = self.base.settings.iter().any(|&(axis, _)| axis == Axis::Binding);
        if is_asked_for && self.strategy().is_compiled {
            return Err(Error::new(format!(
                "binding={binding} resolves variables ahead of time, so it needs lexical scope, \
                 and {self} has scope={scope}"
            )));
        }
        if self.strategy().is_compiled || !(is_asked_for || is_inherent) {
            self.choices[Axis::Binding as usize] = Axis::Binding.choice("deep")?;
        }
        Ok(())
    }

    /// Its name and settings, as they were spelt.
    pub fn name(&self) -> &str {
        &self.spelling
    }

    /// Its choice on `axis`.
    pub fn get(&self, axis: Axis) -> Choice {
        self.choices[axis as usize]
    }

    /// This dialect with `axis=value`, or the reason why there is none.
    pub fn with(&self, axis: Axis, value: &str) -> Result<Dialect, Error> {
        let mut changes = self.changes.clone();
        changes.retain(|&(changed, _)| changed != axis);
        changes.push((axis, axis.choice(value)?));
        let name = self.spelling.split(':').next().unwrap_or_default().to_owned();
        let settings = changes.iter().map(|(axis, choice)| format!(":{axis}={}", choice.name));
        Dialect::new(self.base, std::iter::once(name).chain(settings).collect(), changes)
    }

    /// This dialect with each value of `axis` that it can take.
    pub fn variants(&self, axis: Axis) -> Vec<Dialect> {
        axis.choices().filter_map(|choice| self.with(axis, choice.name).ok()).collect()
    }

    /// The axes on which this dialect and `other` have made different choices.
    pub fn differences(&self, other: &Dialect) -> Vec<Axis> {
        Axis::all().filter(|&axis| self.get(axis) != other.get(axis)).collect()
    }

    /// Whether this dialect and `other` have the same forms and names, whatever their settings.
    pub fn shares_surface_with(&self, other: &Dialect) -> bool {
        std::ptr::eq(self.base.surface, other.base.surface)
    }

    /// Whether it is one of the course languages, which have surfaces of their own.
    pub fn is_course_language(&self) -> bool {
        self.base.surface.axes.is_some()
    }

    /// The dialect that commands watch in its place: the same, with `frames` for compiled code.
    pub fn watchable(&self) -> Dialect {
        let mut dialect = self.clone();
        if self.strategy().is_compiled {
            let frames = Axis::Binding.choice("frames").expect("it is in the registry");
            dialect.choices[Axis::Binding as usize] = frames;
        }
        dialect
    }

    /// Whether its programs are lowered to the core forms, as opposed to staying data.
    pub(crate) fn has_core_forms(&self) -> bool {
        !std::ptr::eq(self.base.surface, &courses::VALISP)
    }

    /// What the named dialect is, in a line.
    pub(crate) fn summary(&self) -> &'static str {
        self.base.summary
    }

    /// The other names of the named dialect.
    pub(crate) fn aliases(&self) -> &'static [&'static str] {
        &self.base.names[1..]
    }

    /// What its REPL writes before a value.
    pub(crate) fn value_prefix(&self) -> &'static str {
        self.base.surface.value_prefix
    }

    /// How it reads, prints and tells true from false.
    pub(crate) fn conventions(&self) -> Conventions {
        (self.base.surface.conventions)(assembly::conventions(self))
    }

    /// A fresh interpreter with no limits yet, so that none can cut a prelude short.
    pub(crate) fn interpreter(&self, system: System, stress_collector: bool) -> Interpreter {
        let mut rt = Runtime::new(self.conventions(), Limits::default(), system);
        if stress_collector {
            rt.stress_collector();
        }
        (self.base.surface.assemble)(rt, self)
    }

    fn strategy(&self) -> &'static Strategy {
        let name = self.get(Axis::Binding).name;
        STRATEGIES.iter().find(|each| each.name == name).expect("every binding is a strategy")
    }
}

impl Default for Dialect {
    /// `lisp1`.
    fn default() -> Dialect {
        "lisp1".parse().expect("it is in the registry")
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(spelling: &str) -> Result<Dialect, Error> {
        let mut parts = spelling.split(':');
        let name = parts.next().unwrap_or_default();
        let base = DIALECTS.iter().find(|base| base.names.contains(&name));
        let base = base.ok_or_else(|| unknown_name(name))?;
        let mut changes: Vec<(Axis, Choice)> = Vec::new();
        for part in parts {
            let (axis, value) = part.split_once('=').ok_or_else(|| not_a_setting(name, part))?;
            let axis: Axis = axis.parse()?;
            if changes.iter().any(|&(earlier, _)| earlier == axis) {
                return Err(Error::new(format!("{axis} is set twice in {spelling}")));
            }
            changes.push((axis, axis.choice(value)?));
        }
        Dialect::new(base, spelling.to_owned(), changes)
    }
}

/// The setting whose value is called `value`, as in `scope=global`.
fn setting_with(value: &str) -> Option<String> {
    let axis = Axis::all().find(|axis| axis.choices().any(|choice| choice.name == value))?;
    Some(format!("{axis}={value}"))
}

fn unknown_name(name: &str) -> Error {
    let setting = if name.contains('=') { Some(name.to_owned()) } else { setting_with(name) };
    match setting {
        Some(setting) => Error::new(format!("`{name}` is a setting, not a dialect"))
            .with_help(format!("settings follow a name and a colon: lisp1:{setting}")),
        None => {
            Error::unknown("dialect", name, DIALECTS.iter().flat_map(|base| base.names).copied())
        }
    }
}

fn not_a_setting(name: &str, part: &str) -> Error {
    let of_axis = || {
        let axis: Axis = part.parse().ok()?;
        Some(format!("{axis}={}", axis.choices().last()?.name))
    };
    let example = setting_with(part).or_else(of_axis).unwrap_or("scope=dynamic".to_owned());
    Error::new(format!("`{part}` is not a setting"))
        .with_help(format!("a setting is AXIS=VALUE, as in {name}:{example}"))
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Dialect) -> bool {
        self.shares_surface_with(other) && self.choices == other.choices
    }
}

impl Eq for Dialect {}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.spelling)
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Dialect({self})")
    }
}
