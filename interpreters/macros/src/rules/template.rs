//! Templates: reading one, and filling it in with what a pattern matched.

use std::ops::Range;

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, ErrorKind, Result, Span, Symbol, deeper};
use rustc_hash::FxHashSet;

use super::pattern::Matched;
use super::{Expansion, Parser};
use crate::limits::ELEMENT;

/// A template, with its holes and its ellipses numbered.
pub(super) struct Stencil {
    template: Template,
    /// The pattern variable that fills each hole.
    holes: Vec<usize>,
    /// The holes that each ellipsis steps through their matches.
    stepped: Vec<Vec<usize>>,
}

enum Template {
    Hole(usize),
    Identifier(Symbol, Span),
    Constant(Syntax),
    List(Parts, Option<Box<Template>>, Span),
    Vector(Parts, Span),
}

/// The elements of a list, each with the ellipses after it, outermost first.
struct Parts(Vec<(Template, Range<usize>)>);

impl Drop for Parts {
    // A template can be as deep as code.
    fn drop(&mut self) {
        deeper(|| self.0.clear());
    }
}

/// A pattern variable in a template, and the ellipses that follow it here and in the pattern.
struct Hole {
    variable: usize,
    in_template: Vec<usize>,
    in_pattern: Vec<usize>,
}

/// The state of reading one template.
#[derive(Default)]
struct Reading {
    holes: Vec<Hole>,
    /// Where each ellipsis so far is written.
    ellipses: Vec<Span>,
    /// Those that follow the current part, outermost first.
    around: Vec<usize>,
    /// Whether the current part is inside `(... template)`, where an ellipsis is no marker.
    is_escaped: bool,
}

impl Reading {
    /// The holes that each ellipsis steps.
    ///
    /// A hole with more ellipses than its variable has in the pattern is stepped by the innermost,
    /// as `b` is in `((a b ...) ...)`. But if `(a b ...) ...` is the pattern, then in
    /// `((a b) ...) ...` the `a` must keep in step with its own `b`s, and so takes the outermost.
    fn stepped(&self) -> Vec<Vec<usize>> {
        let fitting =
            self.holes.iter().filter(|hole| hole.in_template.len() == hole.in_pattern.len());
        let paired: FxHashSet<_> =
            fitting.flat_map(|hole| hole.in_template.iter().zip(&hole.in_pattern)).collect();
        let driven: FxHashSet<_> = paired.iter().map(|&(ellipsis, _)| ellipsis).collect();
        let mut stepped = vec![Vec::new(); self.ellipses.len()];
        for (number, Hole { in_template, in_pattern, .. }) in self.holes.iter().enumerate() {
            let (outermost, others) = in_template.split_at(in_pattern.len());
            let keeps_in_step = outermost.iter().zip(in_pattern).all(|pair| paired.contains(&pair))
                && others.iter().all(|ellipsis| driven.contains(ellipsis));
            let stepping = if keeps_in_step { outermost } else { &in_template[others.len()..] };
            stepping.iter().for_each(|&ellipsis| stepped[ellipsis].push(number));
        }
        stepped
    }
}

impl Parser<'_, '_> {
    pub(super) fn whole_template(&mut self, written: &Syntax) -> Result<Stencil> {
        let mut reading = Reading::default();
        let template = self.template(written, &mut reading)?;
        let stepped = reading.stepped();
        if let Some(idle) = stepped.iter().position(Vec::is_empty) {
            let message =
                "expected this ellipsis to follow a variable that one follows in the pattern";
            return Err(Error::syntax(reading.ellipses[idle], message));
        }
        let holes = reading.holes.iter().map(|hole| hole.variable).collect();
        Ok(Stencil { template, holes, stepped })
    }

    fn template(&mut self, written: &Syntax, reading: &mut Reading) -> Result<Template> {
        let span = written.span;
        self.nested(span, |this| match (&written.shape, written.as_list()) {
            (Shape::Symbol(symbol), _) => this.leaf(written, *symbol, reading),
            (_, Some([first, inner])) if !reading.is_escaped && this.is_ellipsis(first) => {
                reading.is_escaped = true;
                let template = this.template(inner, reading);
                reading.is_escaped = false;
                template
            }
            (Shape::List(_) | Shape::Dotted(_), _) => {
                let (parts, tail) = written.split_tail();
                let parts = this.parts(parts, reading)?;
                let tail = tail.map(|tail| this.template(tail, reading)).transpose()?;
                Ok(Template::List(parts, tail.map(Box::new), span))
            }
            (Shape::Vector(parts), _) => Ok(Template::Vector(this.parts(parts, reading)?, span)),
            _ => Ok(Template::Constant(written.clone())),
        })
    }

    fn leaf(
        &mut self,
        written: &Syntax,
        symbol: Symbol,
        reading: &mut Reading,
    ) -> Result<Template> {
        if !reading.is_escaped && self.is_ellipsis(written) {
            return Err(self.form.expected(written, "a template for the ellipsis to follow"));
        }
        let Some(variable) = self.variables.get(&symbol) else {
            self.mentions.push(symbol);
            return Ok(Template::Identifier(symbol, written.span));
        };
        let (in_template, in_pattern) = (reading.around.clone(), variable.ellipses.clone());
        if in_template.len() < in_pattern.len() {
            let (name, depth) = (self.cx.text(symbol), in_pattern.len());
            let message =
                format!("expected as many ellipses after {name} as in its pattern: {depth}");
            return Err(Error::syntax(written.span, message));
        }
        reading.holes.push(Hole { variable: variable.number, in_template, in_pattern });
        Ok(Template::Hole(reading.holes.len() - 1))
    }

    fn parts(&mut self, written: &[Syntax], reading: &mut Reading) -> Result<Parts> {
        let mut parts = Vec::new();
        let mut written = written.iter().peekable();
        while let Some(part) = written.next() {
            let (outer, first) = (reading.around.len(), reading.ellipses.len());
            while let Some(ellipsis) =
                written.next_if(|next| !reading.is_escaped && self.is_ellipsis(next))
            {
                self.check_depth(ellipsis, reading.around.len())?;
                reading.around.push(reading.ellipses.len());
                reading.ellipses.push(ellipsis.span);
            }
            let ellipses = first..reading.ellipses.len();
            parts.push((self.template(part, reading)?, ellipses));
            reading.around.truncate(outer);
        }
        Ok(Parts(parts))
    }
}

/// A template that is being filled in.
struct Filling<'a> {
    /// The holes that each ellipsis steps.
    stepped: &'a [Vec<usize>],
    /// What each hole stands for at the current step.
    holes: Vec<&'a Matched>,
}

impl Expansion<'_, '_> {
    pub(super) fn instantiate(&mut self, stencil: &Stencil, matched: &[Matched]) -> Result<Syntax> {
        let holes = stencil.holes.iter().map(|&variable| &matched[variable]).collect();
        self.fill(&stencil.template, &mut Filling { stepped: &stencil.stepped, holes })
    }

    fn fill(&mut self, template: &Template, filling: &mut Filling<'_>) -> Result<Syntax> {
        Ok(match template {
            Template::Hole(hole) => match filling.holes[*hole] {
                Matched::One(form) => form.clone(),
                Matched::Many(_) => {
                    unreachable!("a hole is stepped as often as its variable repeats")
                }
            },
            Template::Identifier(symbol, span) => {
                Syntax::symbol(self.renamer.rename(self.cx, *symbol), *span)
            }
            Template::Constant(constant) => constant.clone(),
            Template::List(parts, None, span) => {
                Syntax::list(self.fill_parts(parts, filling)?, *span)
            }
            Template::List(parts, Some(tail), span) => {
                Syntax::dotted(self.fill_parts(parts, filling)?, self.fill(tail, filling)?, *span)
            }
            Template::Vector(parts, span) => {
                Syntax::vector(self.fill_parts(parts, filling)?, *span)
            }
        })
    }

    fn fill_parts(&mut self, parts: &Parts, filling: &mut Filling<'_>) -> Result<Vec<Syntax>> {
        let mut filled = Vec::with_capacity(parts.0.len());
        for (template, ellipses) in &parts.0 {
            deeper(|| self.repeat(template, ellipses.clone(), filling, &mut filled))?;
        }
        Ok(filled)
    }

    /// Adds a copy of `template` to `filled` for each step of its `ellipses`.
    fn repeat(
        &mut self,
        template: &Template,
        mut ellipses: Range<usize>,
        filling: &mut Filling<'_>,
        filled: &mut Vec<Syntax>,
    ) -> Result<()> {
        let Some(ellipsis) = ellipses.next() else {
            filled.push(self.fill(template, filling)?);
            return Ok(());
        };
        let stepped = filling.stepped[ellipsis].iter();
        let wholes: Vec<_> = stepped.map(|&hole| (hole, filling.holes[hole])).collect();
        let mut counts = wholes.iter().map(|(_, whole)| whole.steps().len());
        let count = counts.next().unwrap_or(0);
        if let Some(other) = counts.find(|&other| other != count) {
            let message = format!(
                "expected lists of one length under one ellipsis, but got {count} and {other} forms"
            );
            return Err(Error::new(ErrorKind::Syntax, message));
        }

        for step in 0..count {
            self.cx.grow(ELEMENT)?;
            wholes.iter().for_each(|&(hole, whole)| filling.holes[hole] = &whole.steps()[step]);
            self.repeat(template, ellipses.clone(), filling, filled)?;
        }
        wholes.into_iter().for_each(|(hole, whole)| filling.holes[hole] = whole);
        Ok(())
    }
}

impl Matched {
    fn steps(&self) -> &[Matched] {
        match self {
            Matched::Many(steps) => steps,
            Matched::One(_) => unreachable!("a hole is stepped as often as its variable repeats"),
        }
    }
}
