//! Patterns: reading one, and matching a form against it.

use std::ops::Range;

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, Result, Span, Symbol, Value, deeper};

use super::{Expansion, Parser, Variable};

pub(super) enum Pattern {
    Anything,
    Variable(usize),
    Literal(Symbol),
    Constant(Value),
    List(Box<Elements>),
    Vector(Box<Elements>),
}

/// `(before… repeated ... after… . tail)`.
#[derive(Default)]
pub(super) struct Elements {
    before: Vec<Pattern>,
    /// With the numbers of the variables in it.
    repeated: Option<(Pattern, Range<usize>)>,
    after: Vec<Pattern>,
    tail: Option<Pattern>,
}

impl Drop for Elements {
    // A pattern can be as deep as code.
    fn drop(&mut self) {
        let (before, after) = (std::mem::take(&mut self.before), std::mem::take(&mut self.after));
        deeper(|| drop((before, self.repeated.take(), after, self.tail.take())));
    }
}

/// What a pattern variable matched: a form, under one list for each ellipsis that follows it.
#[derive(Clone)]
pub(super) enum Matched {
    One(Syntax),
    Many(Vec<Matched>),
}

impl Default for Matched {
    fn default() -> Matched {
        Matched::Many(Vec::new())
    }
}

impl Parser<'_, '_> {
    /// The pattern of a rule, whose first element stands for the keyword and is ignored.
    pub(super) fn whole_pattern(&mut self, written: &Syntax) -> Result<Pattern> {
        let ([_, operands @ ..], tail) = written.split_tail() else {
            return Err(self.form.expected(written, "a pattern (_ operand …)"));
        };
        let mut elements = self.elements(operands, tail, &[])?;
        elements.before.insert(0, Pattern::Anything);
        Ok(Pattern::List(elements))
    }

    fn pattern(&mut self, written: &Syntax, ellipses: &[usize]) -> Result<Pattern> {
        self.nested(written.span, |this| match &written.shape {
            Shape::Symbol(symbol) => this.identifier(written, *symbol, ellipses),
            Shape::Constant(value) => Ok(Pattern::Constant(*value)),
            Shape::List(_) | Shape::Dotted(_) => {
                let (parts, tail) = written.split_tail();
                this.elements(parts, tail, ellipses).map(Pattern::List)
            }
            Shape::Vector(parts) => this.elements(parts, None, ellipses).map(Pattern::Vector),
            Shape::Circular(_) | Shape::TooDeep(_) => {
                Err(written.unevaluable().expect("these shapes can only be quoted"))
            }
        })
    }

    fn identifier(
        &mut self,
        written: &Syntax,
        symbol: Symbol,
        ellipses: &[usize],
    ) -> Result<Pattern> {
        if self.literals.contains(&symbol) {
            return Ok(Pattern::Literal(symbol));
        } else if self.is_ellipsis(written) {
            return Err(self.form.expected(written, "a pattern for the ellipsis to follow"));
        } else if self.cx.means(written, "_") {
            return Ok(Pattern::Anything);
        }
        let number = self.variables.len();
        if self.variables.insert(symbol, Variable { number, ellipses: ellipses.to_vec() }).is_some()
        {
            let message = format!("{} is twice in one pattern", self.cx.text(symbol));
            return Err(Error::syntax(written.span, message)
                .with_help("to match this very word, put it in the list of literals"));
        }
        Ok(Pattern::Variable(number))
    }

    fn elements(
        &mut self,
        parts: &[Syntax],
        tail: Option<&Syntax>,
        ellipses: &[usize],
    ) -> Result<Box<Elements>> {
        let mut elements = Box::<Elements>::default();
        let mut parts = parts.iter().peekable();
        while let Some(part) = parts.next() {
            match (parts.next_if(|next| self.is_ellipsis(next)), &elements.repeated) {
                (None, None) => elements.before.push(self.pattern(part, ellipses)?),
                (None, Some(_)) => elements.after.push(self.pattern(part, ellipses)?),
                (Some(ellipsis), Some(_)) => {
                    return Err(self.form.expected(ellipsis, "no second ellipsis in one list"));
                }
                (Some(ellipsis), None) => {
                    self.check_depth(ellipsis, ellipses.len())?;
                    let first = self.variables.len();
                    let pattern = self.pattern(part, &[ellipses, &[first]].concat())?;
                    elements.repeated = Some((pattern, first..self.variables.len()));
                }
            }
        }
        elements.tail = tail.map(|tail| self.pattern(tail, ellipses)).transpose()?;
        Ok(elements)
    }
}

impl Expansion<'_, '_> {
    /// Whether `form` matches. If so, the pattern's variables are set in `matched`.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        form: &Syntax,
        matched: &mut [Matched],
    ) -> Result<bool> {
        self.cx.rt().meter.breathe()?;
        Ok(match (pattern, &form.shape) {
            (Pattern::Anything, _) => true,
            (Pattern::Variable(number), _) => {
                matched[*number] = Matched::One(form.clone());
                true
            }
            (Pattern::Literal(literal), Shape::Symbol(used)) => {
                self.renamer.matches(self.cx, *literal, *used)
            }
            (Pattern::Constant(wanted), Shape::Constant(found)) => {
                self.cx.rt().equal(*wanted, *found)
            }
            (Pattern::Vector(elements), Shape::Vector(parts)) => {
                deeper(|| self.matches_elements(elements, parts, None, form.span, matched))?
            }
            (Pattern::List(elements), _) => {
                let (parts, tail) =
                    self.cx.as_list(form).map_or(form.split_tail(), |parts| (parts, None));
                deeper(|| self.matches_elements(elements, parts, tail, form.span, matched))?
            }
            _ => false,
        })
    }

    fn matches_elements(
        &mut self,
        elements: &Elements,
        parts: &[Syntax],
        tail: Option<&Syntax>,
        span: Span,
        matched: &mut [Matched],
    ) -> Result<bool> {
        let Elements { before, repeated, after, tail: tail_pattern } = elements;
        let Some(spare) = parts.len().checked_sub(before.len() + after.len()) else {
            return Ok(false);
        };
        if tail_pattern.is_none() && (tail.is_some() || (spare > 0 && repeated.is_none())) {
            return Ok(false);
        }
        // The spare parts go to the ellipsis or, if there is none, to the tail.
        let (front, rest) = parts.split_at(before.len());
        let (middle, back) = rest.split_at(spare);
        for (pattern, part) in before.iter().zip(front).chain(after.iter().zip(back)) {
            if !self.matches(pattern, part, matched)? {
                return Ok(false);
            }
        }
        if let Some((pattern, variables)) = repeated
            && !self.matches_each(pattern, variables.clone(), middle, matched)?
        {
            return Ok(false);
        }
        let Some(pattern) = tail_pattern else { return Ok(true) };
        let left = if repeated.is_some() { Vec::new() } else { middle.to_vec() };
        self.cx.grow(size_of_val(&left[..]))?;
        let rest = match tail {
            Some(tail) => Syntax::dotted(left, tail.clone(), span),
            None => Syntax::list(left, span),
        };
        self.matches(pattern, &rest, matched)
    }

    fn matches_each(
        &mut self,
        pattern: &Pattern,
        variables: Range<usize>,
        parts: &[Syntax],
        matched: &mut [Matched],
    ) -> Result<bool> {
        if let Pattern::Variable(number) = *pattern {
            matched[number] = Matched::Many(parts.iter().cloned().map(Matched::One).collect());
            return Ok(true);
        }
        let mut columns = vec![Vec::new(); variables.len()];
        for part in parts {
            if !self.matches(pattern, part, matched)? {
                return Ok(false);
            }
            for (column, each) in columns.iter_mut().zip(&mut matched[variables.clone()]) {
                column.push(std::mem::take(each));
            }
        }
        for (each, column) in matched[variables].iter_mut().zip(columns) {
            *each = Matched::Many(column);
        }
        Ok(true)
    }
}
