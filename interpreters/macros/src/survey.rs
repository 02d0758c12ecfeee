//! A quick look over a whole file, before any of it is expanded, for the names that it sets.

use std::rc::Rc;

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Name, Runtime, Space};
use rustc_hash::FxHashSet;

use crate::environment::{Meaning, Top};
use crate::keyword::Action;
use crate::{Claims, Expander, libraries};

impl Expander {
    /// Claims the globals that `forms` define or assign, and makes way for their definitions.
    pub(crate) fn survey_names(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        let mut pending: Vec<(&Syntax, bool)> = forms.iter().map(|form| (form, true)).collect();
        let mut shared = FxHashSet::default();
        let mut defined = Vec::new();
        while let Some((form, is_top_level)) = pending.pop() {
            let Shape::List(items) = &form.shape else { continue };
            // Datum labels can make a small text into a huge tree.
            if Rc::strong_count(items) > 1 && !shared.insert(Rc::as_ptr(items)) {
                continue;
            }
            let head = items.first().and_then(Syntax::as_symbol);
            let keyword = head.and_then(|head| self.environment.keywords.get(&head));
            if let Some(keyword) = keyword {
                self.sighted.insert(keyword.name);
                let names = claimed(keyword.claims, &items[1..], rt.conventions.function_space);
                if matches!(keyword.claims, Claims::Assignments | Claims::Bindings) {
                    names.into_iter().for_each(|name| rt.globals.claim(name));
                } else if is_top_level {
                    defined.extend(names);
                }
            }
            let splices = keyword.is_some_and(|each| matches!(each.action, Action::Splice(_)));
            pending.extend(items.iter().map(|item| (item, is_top_level && splices)));
        }
        defined.into_iter().for_each(|name| self.make_way_for(rt, name));
        let mut seen = FxHashSet::default();
        let early = forms
            .iter()
            .filter(|form| self.replaces_built_in(rt, form).is_some_and(|name| seen.insert(name)));
        self.early_macros = early.cloned().collect();
    }

    /// The name beyond R7RS, now a built-in's, that `form` makes a macro of the program's.
    fn replaces_built_in(&self, rt: &Runtime, form: &Syntax) -> Option<Name> {
        let [head, target, ..] = form.as_list()? else { return None };
        let symbol = match self.environment.keyword(head.as_symbol()?)?.name {
            "define-syntax" | "defmacro" => target.as_symbol()?,
            // The other shape evaluates an expression, which must wait its turn.
            "define-macro" => target.split_tail().0.first()?.as_symbol()?,
            _ => return None,
        };
        let name = symbol.within(rt.conventions.function_space);
        let is_built_in = self.environment.keyword(symbol).is_some()
            || rt.as_primitive(rt.globals.cell(name)).is_some();
        let is_untouched = self.environment.get(Top::PROGRAM, name).is_none();
        (is_built_in && is_untouched && !libraries::is_standard(rt.spelling(name))).then_some(name)
    }

    /// No name beyond R7RS is reserved, even for the uses that come before its definition.
    fn make_way_for(&mut self, rt: &mut Runtime, name: Name) {
        rt.globals.claim(name);
        if libraries::is_standard(rt.spelling(name)) {
            return;
        }
        self.defined.insert(name);
        if self.environment.get(Top::PROGRAM, name).is_none() {
            self.environment.set(Top::PROGRAM, name, Meaning::Global(name));
        }
    }
}

/// The names that a form with these `operands` sets. It need not be well formed.
fn claimed(claims: Claims, operands: &[Syntax], functions: Space) -> Vec<Name> {
    fn names<'a>(parts: impl IntoIterator<Item = &'a Syntax>, space: Space) -> Vec<Name> {
        parts.into_iter().filter_map(|part| Some(part.as_symbol()?.within(space))).collect()
    }
    fn head(part: &Syntax) -> Option<&Syntax> {
        part.split_tail().0.first()
    }
    let Some(first) = operands.first() else { return Vec::new() };
    let (parts, tail) = first.split_tail();
    match claims {
        Claims::Nothing => Vec::new(),
        Claims::Variable if parts.is_empty() => names([first], Space::Variable),
        Claims::Function => names([first], functions),
        Claims::Variable => {
            names(std::iter::successors(Some(first), |part| head(part)).last(), functions)
        }
        Claims::Variables => names(parts.iter().chain(tail), Space::Variable),
        Claims::Assignments => names(operands.iter().step_by(2), Space::Variable),
        Claims::Bindings => names(parts.iter().filter_map(head), Space::Variable),
        Claims::Record => {
            let makers = operands.iter().skip(1).take(2).map(|part| head(part).unwrap_or(part));
            let fields = operands.iter().skip(3);
            let accessors = fields.flat_map(|field| field.split_tail().0.iter().skip(1));
            [names([first], Space::Variable), names(makers.chain(accessors), functions)].concat()
        }
    }
}
