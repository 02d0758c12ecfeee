//! The forms that stand for text from elsewhere, or for one of several texts.

use std::path::Path;
use std::sync::Arc;

use lisplab_library::FEATURES;
use lisplab_machine::{Shape, Syntax};
use lisplab_reader::{Reader, Source};
use lisplab_runtime::{Error, Result};

use super::standard;
use crate::environment::Top;
use crate::{Keyword, Lowering, Use};

/// How many files may be included one from another. More than this is a file that includes itself.
const MAX_INCLUSIONS: usize = 200;

pub(crate) static INCLUSIONS: &[Keyword] = &[
    Keyword::splice("include", "(include \"file\" …)", |cx, form| {
        cx.include(form, form.operands(), false)
    }),
    Keyword::splice("include-ci", "(include-ci \"file\" …)", |cx, form| {
        cx.include(form, form.operands(), true)
    }),
    Keyword::splice(
        "cond-expand",
        "(cond-expand (feature form …) … (else form …))",
        |cx, form| cx.chosen_clause(form, form.operands()),
    ),
];

impl Lowering<'_> {
    /// The forms of the `files`.
    pub(super) fn include(
        &mut self,
        form: &Use,
        files: &[Syntax],
        fold_case: bool,
    ) -> Result<Vec<Syntax>> {
        if files.is_empty() {
            return Err(form.malformed());
        }
        let mut forms = Vec::new();
        for file in files {
            let path = match file.shape {
                Shape::Constant(path) => self.rt().heap.as_string(path).map(String::from_iter),
                _ => None,
            };
            let path = path.ok_or_else(|| form.expected(file, "a file's name in a string"))?;
            let depth = self.task.inclusions.get(&file.span.source).map_or(1, |depth| depth + 1);
            if depth > MAX_INCLUSIONS {
                return Err(Error::syntax(file.span, format!("{path} includes itself")));
            }
            let source = self.rt().read_source_file(Path::new(&path), file.span)?;
            let included = self.read_forms(source, fold_case)?;
            self.task.inclusions.extend(included.first().map(|form| (form.span.source, depth)));
            forms.extend(included);
        }
        if self.task.top == Top::PROGRAM && self.task.scopes.depth() == 0 {
            self.expander.survey_names(&mut self.evaluator.rt, &forms);
        }
        Ok(forms)
    }

    pub(super) fn read_forms(
        &mut self,
        source: Arc<Source>,
        fold_case: bool,
    ) -> Result<Vec<Syntax>> {
        let rt = self.rt();
        let mut options = rt.conventions.reading;
        options.fold_case |= fold_case;
        let reader = Reader::new(source.text(), rt.add_source(source.clone()), options);
        let forms = reader.map(|datum| {
            let datum = datum?;
            let code = rt.import_code(&datum)?;
            Syntax::from_datum(rt, code, datum.span)
        });
        forms.collect()
    }

    /// The forms of the first of the `clauses` whose requirement is met.
    pub(super) fn chosen_clause(&mut self, form: &Use, clauses: &[Syntax]) -> Result<Vec<Syntax>> {
        for clause in clauses {
            let Some([requirement, forms @ ..]) = clause.as_list() else {
                return Err(form.expected(clause, "a clause (feature form …)"));
            };
            if self.is_spelt(requirement, "else") || self.is_met(form, requirement)? {
                return Ok(forms.to_vec());
            }
        }
        Ok(Vec::new())
    }

    fn is_met(&mut self, form: &Use, requirement: &Syntax) -> Result<bool> {
        if let Some(feature) = requirement.as_symbol() {
            let feature = self.text(feature);
            let has_srfi = |number| standard::exports(&format!("(srfi {number})")).is_some();
            return Ok(
                FEATURES.contains(&feature) || feature.strip_prefix("srfi-").is_some_and(has_srfi)
            );
        }
        let (word, operands) = self.split_word(requirement).unwrap_or_default();
        let answers = |cx: &mut Self| -> Result<Vec<bool>> {
            operands.iter().map(|each| cx.nested(each.span, |cx| cx.is_met(form, each))).collect()
        };
        match (word.as_str(), operands) {
            ("library", [name]) => self.has_library(name),
            ("and", _) => Ok(!answers(self)?.contains(&false)),
            ("or", _) => Ok(answers(self)?.contains(&true)),
            ("not", [_]) => Ok(answers(self)? == [false]),
            _ => {
                Err(form
                    .expected(requirement, "a feature, (library name), (and …), (or …) or (not …)"))
            }
        }
    }
}
