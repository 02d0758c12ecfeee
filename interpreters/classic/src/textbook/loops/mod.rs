//! Common Lisp's `loop`. Each clause adds a step to the turn, and a step that gives false ends it.
//!
//! ```text
//! (loop for x in xs while (f x) sum x)
//!
//! (block nil (bind ((tail xs) (x nil) (total 0))
//!   (while (and ‹next x, if there is one› (f x) (progn (setq total (+ total x)) t)))
//!   total))
//! ```

mod actions;
mod drivers;

use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Error, Result, Symbol};

use crate::template::{all, fill};

const SHAPE: &str = "(loop form …), or with clauses, as in (loop for x in list collect x)";

pub(super) const LOOP: Keyword = Keyword::rewriter("loop", SHAPE, |cx, form| {
    if form.operands().iter().all(|operand| operand.as_symbol().is_none()) {
        return Ok(fill(cx, form.span, "(block nil (while t @0))", &[&all(form.operands())]));
    }
    let (is_first, nil) = (cx.temporary("first", form.span), Syntax::list(Vec::new(), form.span));
    let mut parser = Parser {
        cx,
        form,
        rest: form.operands(),
        name: nil.clone(),
        is_first,
        bindings: Vec::new(),
        prologue: Vec::new(),
        steps: Vec::new(),
        epilogue: Vec::new(),
        totals: Vec::new(),
        result: nil,
        it: None,
    };
    while !parser.rest.is_empty() {
        parser.clause()?;
    }
    let Parser { cx, name, is_first, bindings, prologue, steps, epilogue, result, .. } = parser;
    let holes = [
        &name,
        &is_first,
        &all(&bindings),
        &all(&prologue),
        &all(&steps),
        &all(&epilogue),
        &result,
    ];
    Ok(fill(
        cx,
        form.span,
        "(block $0 (bind (($1 t) @2) @3 (while (and @4) (setq $1 nil)) @5 $6))",
        &holes,
    ))
});

/// A variable that clauses such as `collect` and `sum` add to.
struct Total {
    /// The name after `into`, if any.
    name: Option<Symbol>,
    variable: Syntax,
    /// The last pair, if it is a list.
    last: Syntax,
}

struct Parser<'a, 'b> {
    cx: &'a mut Lowering<'b>,
    form: &'a Use,
    /// The words and forms that are left.
    rest: &'a [Syntax],
    /// The name of the loop's block.
    name: Syntax,
    /// A variable that is true until the first turn ends.
    is_first: Syntax,
    bindings: Vec<Syntax>,
    prologue: Vec<Syntax>,
    steps: Vec<Syntax>,
    epilogue: Vec<Syntax>,
    totals: Vec<Total>,
    result: Syntax,
    /// What `it` stands for: the value of the nearest test.
    it: Option<Syntax>,
}

impl<'a> Parser<'a, '_> {
    fn clause(&mut self) -> Result<()> {
        let words = "named with for as repeat while until always never thereis initially finally";
        let step = match self.accept(words) {
            Some("named") => return self.next().map(|name| self.name = name),
            Some("with") => return self.with(),
            Some("initially") => {
                return self.forms().map(|forms| self.prologue.extend_from_slice(forms));
            }
            Some("finally") => return self.finally(),
            Some("for" | "as") => self.drivers()?,
            Some("repeat") => {
                let left = self.held()?;
                self.fill("(when (> $0 0) (setq $0 (- $0 1)))", &[&left])
            }
            Some(word) => {
                let template = match word {
                    "while" => "$0",
                    "until" => "(not $0)",
                    "always" => "(or $0 (return-from $1 nil))",
                    "never" => "(if $0 (return-from $1 nil) t)",
                    _ => "(bind (($2 $0)) (if $2 (return-from $1 $2) t))",
                };
                if matches!(word, "always" | "never") {
                    self.result = self.fill("t", &[]);
                }
                let holes = [&self.next()?, &self.name.clone(), &self.temporary()];
                self.fill(template, &holes)
            }
            None => {
                let action = self.action()?;
                self.fill("(progn $0 t)", &[&action])
            }
        };
        self.steps.push(step);
        Ok(())
    }

    fn with(&mut self) -> Result<()> {
        loop {
            let pattern = self.pattern()?;
            let value =
                if self.accept("=").is_some() { self.next()? } else { self.fill("nil", &[]) };
            for (name, value) in self.destructure(&pattern, &value)? {
                self.bind(&name, &value);
            }
            if self.accept("and").is_none() {
                return Ok(());
            }
        }
    }

    fn finally(&mut self) -> Result<()> {
        if self.accept("return").is_some() {
            return self.next().map(|value| self.result = value);
        }
        self.forms().map(|forms| self.epilogue.extend_from_slice(forms))
    }

    /// Takes the next word if it is one of `words`, with or without a colon.
    fn accept(&mut self, words: &'static str) -> Option<&'static str> {
        let (first, rest) = self.rest.split_first()?;
        let text = self.cx.text(first.as_symbol()?).trim_start_matches(':');
        words.split(' ').find(|&word| word == text).inspect(|_| self.rest = rest)
    }

    fn expected(&self, what: &str) -> Error {
        match (self.rest.first(), self.form.operands().last()) {
            (None, Some(last)) => self.form.expected(last, &format!("{what} after this")),
            (Some(next), _) => self.form.expected(next, what),
            (None, None) => self.form.malformed(),
        }
    }

    fn next(&mut self) -> Result<Syntax> {
        let (first, rest) = self.rest.split_first().ok_or_else(|| self.expected("a form"))?;
        self.rest = rest;
        Ok(first.clone())
    }

    /// The forms in parentheses that come next.
    fn forms(&mut self) -> Result<&'a [Syntax]> {
        let count = self.rest.iter().take_while(|form| form.as_list().is_some()).count();
        if count == 0 {
            return Err(self.expected("a form in parentheses"));
        }
        let (forms, rest) = self.rest.split_at(count);
        self.rest = rest;
        Ok(forms)
    }

    /// A name or a tree of names, without the type that may follow.
    fn pattern(&mut self) -> Result<Syntax> {
        let pattern = self.next()?;
        if self.accept("of-type fixnum float") == Some("of-type") {
            self.next()?;
        }
        Ok(pattern)
    }

    /// The variables that `pattern` needs, each with its value, to be set in this order.
    fn destructure(&mut self, pattern: &Syntax, value: &Syntax) -> Result<Vec<(Syntax, Syntax)>> {
        let (mut found, mut pending) = (Vec::new(), vec![(pattern.clone(), value.clone())]);
        while let Some((pattern, value)) = pending.pop() {
            self.cx.nested(pattern.span, |_| Ok(()))?;
            let (parts, tail) = pattern.split_tail();
            if parts.is_empty() && self.cx.as_list(&pattern).is_none() {
                self.form.identifier(&pattern)?;
                found.push((pattern, value));
                continue;
            }
            let mut list = self.temporary();
            found.push((list.clone(), value));
            for part in parts {
                let rest = self.temporary();
                pending.push((part.clone(), self.fill("(car $0)", &[&list])));
                found.push((rest.clone(), self.fill("(cdr $0)", &[&list])));
                list = rest;
            }
            pending.extend(tail.map(|tail| (tail.clone(), list)));
        }
        Ok(found)
    }

    fn fill(&mut self, template: &str, holes: &[&Syntax]) -> Syntax {
        fill(self.cx, self.form.span, template, holes)
    }

    fn temporary(&mut self) -> Syntax {
        self.cx.temporary("value", self.form.span)
    }

    fn bind(&mut self, name: &Syntax, value: &Syntax) {
        self.bindings.push(Syntax::list(vec![name.clone(), value.clone()], name.span));
    }

    /// A temporary that starts with the value of `form`.
    fn hold(&mut self, form: &Syntax) -> Syntax {
        super::places::hold(self.cx, form, &mut self.bindings)
    }

    /// A temporary that starts with the value of the next form.
    fn held(&mut self) -> Result<Syntax> {
        self.next().map(|form| self.hold(&form))
    }
}
