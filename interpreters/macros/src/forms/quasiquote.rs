//! Quasiquotation. The parts of a template that hold no unquote stay constants.

use std::sync::LazyLock;

use lisplab_machine::{ExprId, Shape, Syntax};
use lisplab_runtime::{Error, Primitive, Result, Span};

use crate::build::renamed;
use crate::{Keyword, Lowering};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("quasiquote", "(quasiquote template)", |cx, form| {
        let [template] = form.exactly()?;
        build(cx, template, 0)?.map_or_else(|| cx.quote(template), Ok)
    }),
    Keyword::auxiliary("unquote", "a backquoted template, as in `(a ,b)"),
    Keyword::auxiliary("unquote-splicing", "a backquoted list, as in `(a ,@b)"),
];

static SPLICE: LazyLock<Primitive> = LazyLock::new(|| renamed("append", "unquote-splicing"));

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Quasiquote,
    Unquote,
    Splice,
}

/// An element of a template.
enum Piece<'a> {
    Literal(&'a Syntax),
    Computed(ExprId),
    Spliced(ExprId),
}

/// The mark and its operand, if `parts` are those of `` `x ``, `,x` or `,@x`.
fn marked<'a>(cx: &mut Lowering, parts: &'a [Syntax]) -> Option<(Mark, &'a Syntax)> {
    let [head, operand] = parts else { return None };
    let marks = [
        ("unquote", Mark::Unquote),
        ("unquote-splicing", Mark::Splice),
        ("quasiquote", Mark::Quasiquote),
    ];
    marks.into_iter().find(|(word, _)| cx.means(head, word)).map(|(_, mark)| (mark, operand))
}

/// The code that builds `template`, inside `level` more backquotes, unless it is a constant.
fn build(cx: &mut Lowering, template: &Syntax, level: usize) -> Result<Option<ExprId>> {
    let span = template.span;
    match &template.shape {
        Shape::List(parts) => cx.nested(span, |cx| proper_list(cx, parts, level, span)),
        Shape::Dotted(parts) => cx.nested(span, |cx| {
            let (tail, parts) = parts.split_last().expect("a dotted list has a tail");
            let pieces = pieces(cx, parts, level)?;
            let tail = piece(cx, tail, level)?;
            join(cx, pieces, Some(tail), span)
        }),
        Shape::Vector(parts) => cx.nested(span, |cx| {
            let pieces = pieces(cx, parts, level)?;
            let list = join(cx, pieces, None, span)?;
            Ok(list.map(|list| cx.library_call("list->vector", vec![list], span)))
        }),
        _ => Ok(None),
    }
}

fn proper_list(
    cx: &mut Lowering,
    parts: &[Syntax],
    level: usize,
    span: Span,
) -> Result<Option<ExprId>> {
    // `(a . ,b)` reads as `(a unquote b)`.
    let (front, ending) = parts.split_at(parts.len().saturating_sub(2));
    let level = match (marked(cx, ending), level) {
        (Some(_), _) if !front.is_empty() => {
            let (pieces, tail) = (pieces(cx, front, level)?, Syntax::list(ending.to_vec(), span));
            let tail = build(cx, &tail, level)?.map_or(Piece::Literal(&tail), Piece::Computed);
            return join(cx, pieces, Some(tail), span);
        }
        (Some((Mark::Unquote, operand)), 0) => return cx.expression(operand).map(Some),
        (Some((Mark::Splice, _)), 0) => {
            let message = "misplaced unquote-splicing: expected it among the elements of a list";
            return Err(Error::syntax(span, message));
        }
        (Some((Mark::Quasiquote, _)), _) => level + 1,
        (Some(_), _) => level - 1,
        (None, _) => level,
    };
    let pieces = pieces(cx, parts, level)?;
    join(cx, pieces, None, span)
}

fn pieces<'a>(cx: &mut Lowering, parts: &'a [Syntax], level: usize) -> Result<Vec<Piece<'a>>> {
    parts.iter().map(|part| piece(cx, part, level)).collect()
}

fn piece<'a>(cx: &mut Lowering, part: &'a Syntax, level: usize) -> Result<Piece<'a>> {
    match part.as_list().and_then(|parts| marked(cx, parts)) {
        Some((Mark::Splice, operand)) if level == 0 => cx.expression(operand).map(Piece::Spliced),
        _ => Ok(build(cx, part, level)?.map_or(Piece::Literal(part), Piece::Computed)),
    }
}

/// The list of `pieces` that ends in `tail`, unless all of them are literal.
fn join(
    cx: &mut Lowering,
    pieces: Vec<Piece>,
    tail: Option<Piece>,
    span: Span,
) -> Result<Option<ExprId>> {
    if pieces.iter().chain(&tail).all(|piece| matches!(piece, Piece::Literal(_))) {
        return Ok(None);
    }
    // Runs of single elements become calls of `list`, and those are appended to the spliced lists.
    let (mut lists, mut run) = (Vec::new(), Vec::new());
    for piece in pieces.into_iter().chain(tail.map(|tail| spliced(cx, tail)).transpose()?) {
        match piece {
            Piece::Literal(datum) => run.push(cx.quote(datum)?),
            Piece::Computed(element) => run.push(element),
            Piece::Spliced(list) => {
                end_run(cx, &mut run, &mut lists, span);
                lists.push(list);
            }
        }
    }
    end_run(cx, &mut run, &mut lists, span);
    Ok(Some(if lists.len() == 1 { lists[0] } else { cx.primitive_call(&SPLICE, lists, span) }))
}

/// A tail is appended as a spliced list is.
fn spliced<'a>(cx: &mut Lowering, tail: Piece<'a>) -> Result<Piece<'a>> {
    Ok(Piece::Spliced(match tail {
        Piece::Literal(datum) => cx.quote(datum)?,
        Piece::Computed(tail) | Piece::Spliced(tail) => tail,
    }))
}

fn end_run(cx: &mut Lowering, run: &mut Vec<ExprId>, lists: &mut Vec<ExprId>, span: Span) {
    if !run.is_empty() {
        lists.push(cx.library_call("list", std::mem::take(run), span));
    }
}
