//! `define-library`, and the libraries that a run knows.
//!
//! A library is a top level of its own. Its globals are uninterned symbols, and the built-ins that
//! it imports are constants, so nothing that the program defines can disturb it.

mod import;
mod include;
mod standard;

use std::path::Path;

pub(crate) use include::INCLUSIONS;
use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, Name, Result, Space, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
pub use standard::standard_libraries;
pub(crate) use standard::{R5RS_SYNTAX, is_standard};

use crate::environment::{Meaning, Top};
use crate::{Body, Keyword, Lowering, Use};

pub(crate) static KEYWORDS: &[Keyword] = &[
    Keyword::definition("import", "(import (library name) …)", import::import),
    Keyword::definition(
        "define-library",
        "(define-library (name …) (export name …) (import (library name) …) (begin definition …))",
        define_library,
    ),
];

/// Names, and what they mean to whoever imports them.
type Exports = Vec<(Name, Meaning)>;

#[derive(Default)]
pub(crate) struct Libraries {
    /// The program's libraries, by their written names.
    defined: FxHashMap<String, Exports>,
    /// Those whose files are being read.
    loading: FxHashSet<String>,
    /// The environments made for `eval`, by their written import sets.
    pub(crate) environments: FxHashMap<String, Top>,
    /// The `import` that the program begins with, if it does.
    opening_import: Option<Span>,
    /// Whether the program has had a form that is neither an `import` nor a library.
    has_begun: bool,
}

impl Libraries {
    /// Drops libraries whose bodies will now never run.
    pub(crate) fn forget(&mut self, names: &[String]) {
        self.defined.retain(|name, _| !names.contains(name));
    }
}

/// The declarations of a library, sorted.
#[derive(Default)]
struct Declarations {
    /// Each name as the library has it, where that is written, and the name as others see it.
    exports: Vec<(Symbol, Span, Symbol)>,
    body: Vec<Syntax>,
}

fn expect_top_level(form: &Use, body: &Body) -> Result<()> {
    let message = || format!("expected {} at top level, not in a body", form.keyword.name);
    if body.is_top_level() { Ok(()) } else { Err(Error::syntax(form.span, message())) }
}

fn define_library(cx: &mut Lowering, form: &Use, body: &mut Body) -> Result<()> {
    expect_top_level(form, body)?;
    cx.catch_up(body)?;
    cx.define_library(form)
}

impl Lowering<'_> {
    /// Defines a library, and adds its body to the lowered parts of the task.
    fn define_library(&mut self, form: &Use) -> Result<()> {
        let ([name], declarations) = form.at_least()?;
        let name = written(&self.library_name(name)?);
        let top = self.expander.environment.new_top();
        let outer = std::mem::replace(&mut self.task.top, top);
        let Declarations { exports, body } = self.declarations(form, declarations)?;
        self.nested(form.span, |cx| cx.top_level(&body))?;
        self.task.top = outer;

        let mut meanings = Exports::new();
        for (own, site, public) in exports {
            let before = meanings.len();
            for space in [Space::Variable, Space::Function] {
                let meaning = self.expander.environment.get(top, own.within(space));
                meanings.extend(meaning.map(|meaning| (public.within(space), meaning.clone())));
            }
            if meanings.len() == before {
                let message = format!("{name} exports {}, but does not define it", self.text(own));
                return Err(Error::syntax(site, message));
            }
        }
        self.expander.libraries.environments.clear();
        self.expander.libraries.defined.insert(name.clone(), meanings);
        self.task.libraries.push(name);
        Ok(())
    }

    /// Does the imports among `written`, and gathers the other declarations.
    fn declarations(&mut self, form: &Use, written: &[Syntax]) -> Result<Declarations> {
        const DECLARATION: &str =
            "(export …), (import …), (begin …), (include …) or (cond-expand …)";
        let mut found = Declarations::default();
        let mut pending: Vec<_> = written.iter().rev().map(|each| (each.clone(), 0)).collect();
        while let Some((declaration, mut rewrites)) = pending.pop() {
            self.count_rewrite(&mut rewrites)?;
            let Some((word, operands)) = self.split_word(&declaration) else {
                return Err(form.expected(&declaration, DECLARATION));
            };
            let mut further = Vec::new();
            match word.as_str() {
                "export" => {
                    for export in operands {
                        found.exports.push(self.export(form, export)?);
                    }
                }
                "import" => operands.iter().try_for_each(|set| self.import(set))?,
                "begin" => found.body.extend_from_slice(operands),
                "include" => found.body.extend(self.include(form, operands, false)?),
                "include-ci" => found.body.extend(self.include(form, operands, true)?),
                "include-library-declarations" => further = self.include(form, operands, false)?,
                "cond-expand" => further = self.chosen_clause(form, operands)?,
                _ => return Err(form.expected(&declaration, DECLARATION)),
            }
            pending.extend(further.into_iter().rev().map(|each| (each, rewrites)));
        }
        Ok(found)
    }

    fn export(&self, form: &Use, export: &Syntax) -> Result<(Symbol, Span, Symbol)> {
        let (own, public) = match export.as_list() {
            None => (export, export),
            Some([rename, own, public]) if self.is_spelt(rename, "rename") => (own, public),
            Some(_) => return Err(form.expected(export, "a name or (rename name new-name)")),
        };
        Ok((
            self.original(form.identifier(own)?),
            own.span,
            self.original(form.identifier(public)?),
        ))
    }

    /// The spelling of the word that a list starts with, and the rest of the list.
    fn split_word<'s>(&self, list: &'s Syntax) -> Option<(String, &'s [Syntax])> {
        let (word, rest) = list.as_list()?.split_first()?;
        Some((self.text(word.as_symbol()?).to_owned(), rest))
    }

    /// The parts of a library's name.
    fn library_name(&self, name: &Syntax) -> Result<Vec<String>> {
        let part = |part: &Syntax| match part.shape {
            Shape::Symbol(symbol) => Some(self.text(symbol).to_owned()),
            Shape::Constant(number) => {
                number.as_fixnum().filter(|&n| n >= 0).map(|n| n.to_string())
            }
            _ => None,
        };
        let parts = name.as_list().filter(|parts| !parts.is_empty());
        parts.and_then(|parts| parts.iter().map(part).collect()).ok_or_else(|| {
            Error::syntax(name.span, "expected the name of a library here, such as (scheme base)")
        })
    }

    /// What the library called `name` exports.
    fn library(&mut self, name: &Syntax) -> Result<Exports> {
        let parts = self.library_name(name)?;
        let key = written(&parts);
        if !self.expander.libraries.defined.contains_key(&key) {
            if let Some(names) = standard::exports(&key) {
                return Ok(self.built_ins(names));
            }
            self.load_library(&parts, name.span)?;
        }
        self.expander.libraries.defined.get(&key).cloned().ok_or_else(|| {
            let help = match parts[0].as_str() {
                "scheme" | "srfi" => standard::family(&parts[0]),
                _ => format!("define it above with define-library, or in {}", file_of(&parts)),
            };
            Error::syntax(name.span, format!("there is no library {key}")).with_help(help)
        })
    }

    fn has_library(&mut self, name: &Syntax) -> Result<bool> {
        let parts = self.library_name(name)?;
        let key = written(&parts);
        Ok(self.expander.libraries.defined.contains_key(&key)
            || standard::exports(&key).is_some()
            || self.rt().read_source_file(Path::new(&file_of(&parts)), name.span).is_ok())
    }

    /// Defines the libraries in the file named after `parts`, if there is such a file.
    fn load_library(&mut self, parts: &[String], from: Span) -> Result<()> {
        let (path, key, program) = (file_of(parts), written(parts), self.rt().top_level_form);
        let mut found = [from, program].into_iter();
        let found = found.find_map(|at| self.rt().read_source_file(Path::new(&path), at).ok());
        let Some(source) = found else { return Ok(()) };
        if !self.expander.libraries.loading.insert(key.clone()) {
            return Err(Error::syntax(from, format!("the library {key} imports itself")));
        }
        let result = self.read_forms(source, false).and_then(|forms| {
            forms.iter().try_for_each(|form| match self.split_word(form) {
                Some((word, _)) if word == "define-library" => {
                    self.nested(from, |cx| cx.define_library(&Use::new(&KEYWORDS[1], form)?))
                }
                _ => Err(Error::syntax(form.span, "expected only define-library in this file")),
            })
        });
        self.expander.libraries.loading.remove(&key);
        result
    }
}

fn written(name: &[String]) -> String {
    format!("({})", name.join(" "))
}

fn file_of(name: &[String]) -> String {
    format!("{}.sld", name.join("/"))
}
