//! Templates: reading one, and filling it in with what a pattern matched.

use lisplab_machine::{Shape, Syntax};
use lisplab_runtime::{Error, ErrorKind, Result, Span, Symbol, deeper};

use super::pattern::Matched;
use super::{Expansion, Parser};
use crate::lowering::ROOM_PER_EXPRESSION;

enum Template {
    /// A place for what a pattern variable matched, by its number in [`Stencil::holes`].
    Hole(usize),
    Identifier(Symbol, Span),
    Constant(Syntax),
    List(Parts, Option<Box<Template>>, Span),
    Vector(Parts, Span),
}

struct Parts(Vec<Part>);

impl Drop for Parts {
    // A template can be as deep as code.
    fn drop(&mut self) {
        deeper(|| self.0.clear());
    }
}

/// An element of a list, and for each ellipsis after it, outermost first, the holes that it steps.
struct Part {
    template: Template,
    ellipses: Vec<Vec<usize>>,
}

/// A template, and the pattern variable that fills each of its holes.
pub(super) struct Stencil {
    template: Template,
    holes: Vec<usize>,
}

/// The state of reading one template.
#[derive(Default)]
struct Reading {
    /// The pattern variable of each hole so far.
    holes: Vec<usize>,
    /// For each ellipsis around the current part, outermost first, the holes that it steps.
    ellipses: Vec<Vec<usize>>,
    /// Whether the current part is inside `(... template)`, where an ellipsis is no marker.
    is_escaped: bool,
}

impl Parser<'_, '_> {
    pub(super) fn whole_template(&mut self, written: &Syntax) -> Result<Stencil> {
        let mut reading = Reading::default();
        let template = self.template(written, &mut reading)?;
        Ok(Stencil { template, holes: reading.holes })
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
        let Some(&(variable, depth)) = self.variables.get(&symbol) else {
            self.mentions.push(symbol);
            return Ok(Template::Identifier(symbol, written.span));
        };
        // The innermost ellipses step it. For any further out, it stays the same.
        let Some(constant) = reading.ellipses.len().checked_sub(depth) else {
            let name = self.cx.text(symbol);
            let message =
                format!("expected as many ellipses after {name} as in its pattern: {depth}");
            return Err(Error::syntax(written.span, message));
        };
        let hole = reading.holes.len();
        reading.holes.push(variable);
        reading.ellipses[constant..].iter_mut().for_each(|stepped| stepped.push(hole));
        Ok(Template::Hole(hole))
    }

    fn parts(&mut self, written: &[Syntax], reading: &mut Reading) -> Result<Parts> {
        let mut parts = Vec::new();
        let mut written = written.iter().peekable();
        while let Some(part) = written.next() {
            let outer = reading.ellipses.len();
            while written.next_if(|next| !reading.is_escaped && self.is_ellipsis(next)).is_some() {
                reading.ellipses.push(Vec::new());
            }
            let template = self.template(part, reading)?;
            let ellipses = reading.ellipses.split_off(outer);
            if ellipses.iter().any(Vec::is_empty) {
                let message =
                    "expected no ellipsis after this: nothing in it repeats so deep in the pattern";
                return Err(Error::syntax(part.span, message));
            }
            parts.push(Part { template, ellipses });
        }
        Ok(Parts(parts))
    }
}

impl Expansion<'_, '_> {
    pub(super) fn instantiate(&mut self, stencil: &Stencil, matched: &[Matched]) -> Result<Syntax> {
        let mut holes: Vec<&Matched> =
            stencil.holes.iter().map(|&variable| &matched[variable]).collect();
        self.fill(&stencil.template, &mut holes)
    }

    fn fill(&mut self, template: &Template, holes: &mut [&Matched]) -> Result<Syntax> {
        Ok(match template {
            Template::Hole(hole) => match holes[*hole] {
                Matched::One(form) => form.clone(),
                Matched::Many(_) => unreachable!("each hole has as many ellipses as its variable"),
            },
            Template::Identifier(symbol, span) => {
                Syntax::symbol(self.renamer.rename(self.cx, *symbol), *span)
            }
            Template::Constant(constant) => constant.clone(),
            Template::List(parts, None, span) => {
                Syntax::list(self.fill_parts(parts, holes)?, *span)
            }
            Template::List(parts, Some(tail), span) => {
                Syntax::dotted(self.fill_parts(parts, holes)?, self.fill(tail, holes)?, *span)
            }
            Template::Vector(parts, span) => Syntax::vector(self.fill_parts(parts, holes)?, *span),
        })
    }

    fn fill_parts(&mut self, parts: &Parts, holes: &mut [&Matched]) -> Result<Vec<Syntax>> {
        let mut filled = Vec::with_capacity(parts.0.len());
        for Part { template, ellipses } in &parts.0 {
            deeper(|| self.repeat(template, ellipses, holes, &mut filled))?;
        }
        Ok(filled)
    }

    /// Adds a copy of `template` to `filled` for each step of its `ellipses`.
    fn repeat<'m>(
        &mut self,
        template: &Template,
        ellipses: &[Vec<usize>],
        holes: &mut [&'m Matched],
        filled: &mut Vec<Syntax>,
    ) -> Result<()> {
        let Some((stepped, inner)) = ellipses.split_first() else {
            filled.push(self.fill(template, holes)?);
            return Ok(());
        };
        let wholes: Vec<&'m Matched> = stepped.iter().map(|&hole| holes[hole]).collect();
        let columns: Vec<&'m [Matched]> = wholes.iter().map(|whole| whole.steps()).collect();
        let count = columns[0].len();
        if let Some(other) = columns.iter().find(|column| column.len() != count) {
            let message = format!(
                "expected the forms that one ellipsis repeats together to be as many, but there are {count} and {}",
                other.len()
            );
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        self.size += count;
        self.cx.rt().reserve(self.size.saturating_mul(ROOM_PER_EXPRESSION))?;
        for step in 0..count {
            self.cx.rt().meter.breathe()?;
            stepped.iter().zip(&columns).for_each(|(&hole, column)| holes[hole] = &column[step]);
            self.repeat(template, inner, holes, filled)?;
        }
        stepped.iter().zip(wholes).for_each(|(&hole, whole)| holes[hole] = whole);
        Ok(())
    }
}

impl Matched {
    fn steps(&self) -> &[Matched] {
        match self {
            Matched::Many(steps) => steps,
            Matched::One(_) => unreachable!("each hole has as many ellipses as its variable"),
        }
    }
}
