//! `import`: import sets, and the program that sees only what it imports.

use lisplab_library::Current;
use lisplab_machine::Syntax;
use lisplab_runtime::{Error, Name, Result, Runtime, Symbol, Value};

use super::{Exports, Libraries, expect_top_level, standard};
use crate::environment::{Meaning, Top};
use crate::{Body, Expander, Lowering, Use, built_in, reflection};

const SETS: &str = "an import set is (library name), (only set name …), (except set name …), \
                    (prefix set prefix) or (rename set (name new-name) …)";

impl Libraries {
    /// Notes whether `forms` are a program that begins with `import`. Imports with nothing after
    /// them are an entry in the REPL, which only adds to what it has.
    pub(crate) fn survey(&mut self, rt: &Runtime, forms: &[Syntax]) {
        let head = |form: &Syntax| Some(rt.symbols.text(form.as_list()?.first()?.as_symbol()?));
        let mut program = forms.iter().filter(|form| head(form) != Some("define-library"));
        let Some(first) = program.next() else { return };
        let goes_on = program.any(|form| head(form) != Some("import"));
        if head(first) != Some("import") {
            self.has_begun = true;
        } else if goes_on && !std::mem::replace(&mut self.has_begun, true) {
            self.opening_import = Some(first.span);
        }
    }
}

impl Expander {
    /// Where to import the unbound `name` from, if that is what the program has left out.
    pub(crate) fn advice_on_imports(&self, rt: &Runtime, name: Name) -> Option<String> {
        let text = rt.spelling(name);
        let is_in_library = !rt.symbols.is_interned(name.symbol());
        let rule = match self.environment.is_sealed {
            _ if is_in_library => "a library or an environment sees only what it imports",
            true => "a program that begins with import sees only what it imports",
            false => return None,
        };
        let is_built_in = || lisplab_library::find(text).is_some() || built_in(text).is_some();
        match standard::home_of(text) {
            Some(library) => Some(format!("{rule}, and {text} is in {library}")),
            None => is_built_in().then(|| format!("{rule}, and no library has {text}")),
        }
    }
}

pub(super) fn import(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    expect_top_level(form, body)?;
    form.at_least::<1>()?;
    cx.catch_up(body)?;
    // All the sets are found first, so that a mistake in one takes nothing away.
    let sets = form.operands().iter().map(|set| cx.import_set(set));
    let sets = sets.collect::<Result<Vec<Exports>>>()?;
    if cx.expander.libraries.opening_import.take_if(|span| *span == form.span).is_some() {
        cx.seal();
    }
    sets.into_iter().for_each(|exports| cx.receive(exports));
    Ok(())
}

impl Lowering<'_> {
    /// Takes from the program all that the dialect gave it.
    fn seal(&mut self) {
        self.expander.environment.is_sealed = true;
        let globals = &mut self.rt().globals;
        let given: Vec<Name> =
            globals.names().filter(|&name| globals.site(name).is_none()).collect();
        given.into_iter().for_each(|name| globals.set(name, Value::UNBOUND));
    }

    /// Binds the names of an import set at the current top level.
    pub(crate) fn import(&mut self, set: &Syntax) -> Result<()> {
        self.import_set(set).map(|exports| self.receive(exports))
    }

    pub(crate) fn receive(&mut self, exports: Exports) {
        for (name, mut meaning) in exports {
            // The program gets a built-in in a global of its own, which it is free to redefine.
            if let (Top::PROGRAM, &Meaning::BuiltIn(value)) = (self.task.top, &meaning) {
                if self.rt().globals.cell(name) != value {
                    self.rt().globals.set(name, value);
                }
                meaning = Meaning::Global(name);
            }
            self.bind_at_top_level(name, meaning);
        }
    }

    /// The meanings of those of the built-in `names` that exist.
    pub(crate) fn built_ins<'n>(&mut self, names: impl Iterator<Item = &'n str>) -> Exports {
        let (space, mut exports) = (self.function_space(), Exports::new());
        for text in names {
            let rt = self.rt();
            let symbol = rt.symbols.intern(text);
            let own = || reflection::PROCEDURES.iter().find(|each| each.name == text);
            if let Some(primitive) = lisplab_library::find(text).or_else(own) {
                exports.push((symbol.within(space), Meaning::BuiltIn(rt.primitive(primitive))));
            } else if let Some(keyword) = built_in(text) {
                exports.push((symbol.within(space), Meaning::Keyword(keyword)));
            } else if let Some((_, port)) = Current::NAMED.iter().find(|(name, _)| *name == text) {
                let parameter = Meaning::BuiltIn(port.parameter(rt));
                exports.push((symbol.variable(), parameter.clone()));
                exports.push((symbol.within(space), parameter));
            }
        }
        exports
    }

    fn import_set(&mut self, set: &Syntax) -> Result<Exports> {
        let (word, inner, operands) = match self.split_word(set) {
            Some((word, [inner, operands @ ..])) if inner.as_list().is_some() => {
                (word, inner, operands)
            }
            _ => return self.library(set),
        };
        let mut exports = self.nested(set.span, |cx| cx.import_set(inner))?;
        match (word.as_str(), operands) {
            ("only" | "except", names) => {
                let names = names.iter().map(|name| self.exported(&exports, name));
                let names = names.collect::<Result<Vec<Symbol>>>()?;
                exports.retain(|(name, _)| names.contains(&name.symbol()) == (word == "only"));
            }
            ("prefix", [prefix]) => {
                let prefix = prefix.as_symbol().ok_or_else(|| malformed(prefix, "a prefix"))?;
                for (name, _) in &mut exports {
                    let text = format!("{}{}", self.text(prefix), self.text(name.symbol()));
                    *name = self.rt().symbols.intern(&text).within(name.space());
                }
            }
            ("rename", pairs) => {
                let pairs = pairs.iter().map(|pair| self.renaming(&exports, pair));
                let pairs = pairs.collect::<Result<Vec<_>>>()?;
                for (name, _) in &mut exports {
                    if let Some((_, new)) = pairs.iter().find(|(old, _)| *old == name.symbol()) {
                        *name = new.within(name.space());
                    }
                }
            }
            _ => return Err(malformed(set, "an import set")),
        }
        Ok(exports)
    }

    fn renaming(&self, exports: &Exports, pair: &Syntax) -> Result<(Symbol, Symbol)> {
        let Some([old, new]) = pair.as_list() else {
            return Err(malformed(pair, "(name new-name)"));
        };
        let new = new.as_symbol().ok_or_else(|| malformed(new, "a name"))?;
        Ok((self.exported(exports, old)?, self.original(new)))
    }

    /// The symbol of `name`, which must be among the `exports`.
    fn exported(&self, exports: &Exports, name: &Syntax) -> Result<Symbol> {
        let symbol = self.original(name.as_symbol().ok_or_else(|| malformed(name, "a name"))?);
        if exports.iter().any(|(each, _)| each.symbol() == symbol) {
            return Ok(symbol);
        }
        let text = self.text(symbol);
        let mut error = Error::syntax(name.span, format!("this import set has no {text}"));
        error.help.extend(standard::home_of(text).map(|library| format!("it is in {library}")));
        Err(error)
    }
}

fn malformed(part: &Syntax, what: &str) -> Error {
    Error::syntax(part.span, format!("malformed import set: expected {what}")).with_help(SETS)
}
