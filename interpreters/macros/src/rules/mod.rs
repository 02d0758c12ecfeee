//! `syntax-rules`: the first rule whose pattern matches the use gives its template, filled in.

mod pattern;
mod template;

use lisplab_machine::Syntax;
use lisplab_runtime::{Error, MAX_NESTING, Result, Span, Symbol, deeper, too_deeply_nested};
use rustc_hash::FxHashMap;

use self::pattern::{Matched, Pattern};
use self::template::Stencil;
use crate::axes::Renamer;
use crate::environment::Viewpoint;
use crate::limits::EXPRESSION;
use crate::{Lowering, Use};

/// How many of a macro's patterns an error lists.
const PATTERNS_SHOWN: usize = 6;

/// How many ellipses may follow one variable. Matches nest as deep, on the Rust stack.
const MAX_ELLIPSES: usize = 100;

/// A macro written with `syntax-rules`.
pub(crate) struct Rules {
    rules: Vec<Rule>,
    /// Where it was defined.
    home: Viewpoint,
    /// The identifiers that its templates introduce.
    mentions: Vec<Symbol>,
    span: Span,
}

struct Rule {
    written: Syntax,
    pattern: Pattern,
    variables: usize,
    template: Stencil,
}

struct Variable {
    number: usize,
    /// The ellipses that follow it, outermost first. Each goes by the first variable that it repeats.
    ellipses: Vec<usize>,
}

/// Reads the rules of one macro.
struct Parser<'a, 'b> {
    cx: &'a mut Lowering<'b>,
    form: &'a Use,
    /// The identifier that stands for `...`, if the macro chooses one.
    ellipsis: Option<Symbol>,
    literals: Vec<Symbol>,
    /// The pattern variables of the current rule.
    variables: FxHashMap<Symbol, Variable>,
    mentions: Vec<Symbol>,
    nesting: usize,
}

/// One use of a macro, being matched and rewritten.
struct Expansion<'a, 'b> {
    cx: &'a mut Lowering<'b>,
    renamer: Renamer,
}

impl Rules {
    pub(crate) fn parse(cx: &mut Lowering, form: &Use, home: Viewpoint) -> Result<Rules> {
        let (ellipsis, literals, written) = match form.operands() {
            [literals, rules @ ..] if cx.as_list(literals).is_some() => (None, literals, rules),
            [ellipsis, literals, rules @ ..] => (Some(form.identifier(ellipsis)?), literals, rules),
            _ => return Err(form.malformed()),
        };
        let literals =
            cx.as_list(literals).ok_or_else(|| form.expected(literals, "a list of literals"))?;
        let literal = |part: &Syntax| {
            part.as_symbol().ok_or_else(|| form.expected(part, "a name, in the list of literals"))
        };
        let literals = literals.iter().map(literal).collect::<Result<_>>()?;
        let (variables, mentions) = Default::default();
        let mut parser = Parser { cx, form, ellipsis, literals, variables, mentions, nesting: 0 };
        let rules = written.iter().map(|rule| parser.rule(rule)).collect::<Result<_>>()?;
        Ok(Rules { rules, home, mentions: parser.mentions, span: form.span })
    }

    pub(crate) fn mentions(&self) -> &[Symbol] {
        &self.mentions
    }

    pub(crate) fn expand(&self, cx: &mut Lowering, form: &Syntax) -> Result<Syntax> {
        let mut expansion = Expansion { cx, renamer: Renamer::new(self.home) };
        for rule in &self.rules {
            let mut matched = vec![Matched::default(); rule.variables];
            if expansion.matches(&rule.pattern, form, &mut matched)? {
                return expansion.instantiate(&rule.template, &matched);
            }
        }
        Err(self.mismatch(cx, form)?)
    }

    fn mismatch(&self, cx: &mut Lowering, form: &Syntax) -> Result<Error> {
        let keyword = &form.split_tail().0[0];
        let name = keyword.as_symbol().map_or("this macro", |name| cx.text(name)).to_owned();
        let mut shapes = Vec::new();
        for rule in self.rules.iter().take(PATTERNS_SHOWN) {
            let (parts, tail) = rule.written.split_tail();
            let parts = std::iter::once(keyword).chain(&parts[1..]).cloned().collect();
            let tail = tail.cloned().unwrap_or_else(|| Syntax::list(Vec::new(), Span::NONE));
            let shape = Syntax::dotted(parts, tail, Span::NONE).to_datum(cx.rt())?;
            shapes.push(cx.rt().show(shape));
        }
        if self.rules.len() > PATTERNS_SHOWN {
            shapes.push("another of its patterns".into());
        }
        let message = if shapes.is_empty() {
            format!("{name} has no rules, so no use of it matches")
        } else {
            format!("no rule of {name} matches: expected {}", shapes.join(" or "))
        };
        Ok(Error::syntax(form.span, message).with_label(self.span, "the rules are here"))
    }
}

impl Parser<'_, '_> {
    fn rule(&mut self, rule: &Syntax) -> Result<Rule> {
        let Some([written, template]) = rule.as_list() else {
            return Err(self.form.expected(rule, "a rule (pattern template)"));
        };
        self.variables.clear();
        let pattern = self.whole_pattern(written)?;
        let template = self.whole_template(template)?;
        Ok(Rule { written: written.clone(), pattern, variables: self.variables.len(), template })
    }

    fn is_ellipsis(&mut self, part: &Syntax) -> bool {
        let Some(symbol) = part.as_symbol() else { return false };
        let is_chosen = match self.ellipsis {
            Some(ellipsis) => symbol == ellipsis,
            None => self.cx.means(part, "..."),
        };
        is_chosen && !self.literals.contains(&symbol)
    }

    /// Fails if `ellipsis` is one too many, inside `outer` others.
    fn check_depth(&self, ellipsis: &Syntax, outer: usize) -> Result<()> {
        let too_deep = || Err(self.form.expected(ellipsis, "at most 100 levels of ellipses"));
        if outer < MAX_ELLIPSES { Ok(()) } else { too_deep() }
    }

    /// Does `work` one level further down in a pattern or a template, within the limits.
    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting > MAX_NESTING {
            return Err(too_deeply_nested(span));
        }
        self.cx.grow(EXPRESSION).map_err(|error| error.at(span))?;
        self.nesting += 1;
        let result = deeper(|| work(self));
        self.nesting -= 1;
        result
    }
}
