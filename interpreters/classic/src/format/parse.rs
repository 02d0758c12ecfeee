//! A control string, as a tree of text and directives.

use std::iter::Peekable;
use std::str::Chars;

use lisplab_runtime::{Error, ErrorKind, Result, Value};

/// How deep `~{`, `~[`, `~(` and `~<` may nest.
const MAX_DEPTH: usize = 50;

pub(super) enum Piece {
    Text(char),
    Directive(Directive),
}

/// What is written between the tilde and the letter, as in `~8,2f`.
#[derive(Clone, Copy)]
pub(super) enum Parameter {
    Absent,
    Given(Value),
    /// `v`: the next argument.
    Argument,
    /// `#`: how many arguments are left.
    Remaining,
}

#[derive(Default)]
pub(super) struct Directive {
    pub(super) letter: char,
    pub(super) parameters: Vec<Parameter>,
    pub(super) colon: bool,
    pub(super) at: bool,
    /// What it encloses, split at each `~;`.
    pub(super) clauses: Vec<Vec<Piece>>,
    /// Whether the last clause follows `~:;`.
    pub(super) has_default: bool,
    /// For `~<` whose first clause ends in `~spare,width:;`, those two numbers.
    pub(super) overflow: Option<[usize; 2]>,
}

impl Directive {
    fn margins(&self) -> [usize; 2] {
        [(0, 0), (1, 72)].map(|(index, default)| match self.parameters.get(index) {
            Some(Parameter::Given(value)) => {
                value.as_fixnum().map_or(default, |n| n.max(0) as usize)
            }
            _ => default,
        })
    }
}

pub(super) fn mistake(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Range, message)
}

pub(super) fn parse(control: &str) -> Result<Vec<Piece>> {
    match pieces(&mut control.chars().peekable(), 0)? {
        (pieces, None) => Ok(pieces),
        (_, Some(stray)) => Err(mistake(format!("nothing is open for ~{} to end", stray.letter))),
    }
}

/// The pieces up to a directive that ends a clause, and that directive.
fn pieces(text: &mut Peekable<Chars>, depth: usize) -> Result<(Vec<Piece>, Option<Directive>)> {
    let mut found = Vec::new();
    while let Some(c) = text.next() {
        if c != '~' {
            found.push(Piece::Text(c));
            continue;
        }
        let mut directive = directive(text)?;
        match directive.letter {
            '}' | ']' | ')' | '>' | ';' => return Ok((found, Some(directive))),
            '{' => enclose(text, &mut directive, '}', depth)?,
            '[' => enclose(text, &mut directive, ']', depth)?,
            '<' => enclose(text, &mut directive, '>', depth)?,
            '(' => enclose(text, &mut directive, ')', depth)?,
            '\n' if !directive.colon => while text.next_if(|&c| c == ' ' || c == '\t').is_some() {},
            _ => {}
        }
        found.push(Piece::Directive(directive));
    }
    Ok((found, None))
}

fn enclose(
    text: &mut Peekable<Chars>,
    open: &mut Directive,
    end: char,
    depth: usize,
) -> Result<()> {
    if depth == MAX_DEPTH {
        return Err(mistake(format!("directives nest more than {MAX_DEPTH} deep")));
    }
    loop {
        let (clause, ending) = pieces(text, depth + 1)?;
        open.clauses.push(clause);
        match ending {
            Some(ending) if ending.letter == end => return Ok(()),
            Some(ending) if ending.letter == ';' && end == ']' => open.has_default = ending.colon,
            Some(ending) if ending.letter == ';' && end == '>' => {
                let is_first = open.clauses.len() == 1;
                open.overflow =
                    open.overflow.or((is_first && ending.colon).then(|| ending.margins()));
            }
            _ => return Err(mistake(format!("~{} has no ~{end} to end it", open.letter))),
        }
    }
}

fn directive(text: &mut Peekable<Chars>) -> Result<Directive> {
    let mut directive = Directive { parameters: vec![parameter(text)?], ..Directive::default() };
    loop {
        match text
            .next()
            .ok_or_else(|| mistake("the control string ends in a ~: write ~~ for one"))?
        {
            ',' => directive.parameters.push(parameter(text)?),
            ':' => directive.colon = true,
            '@' => directive.at = true,
            letter => return Ok(Directive { letter: letter.to_ascii_lowercase(), ..directive }),
        }
    }
}

fn parameter(text: &mut Peekable<Chars>) -> Result<Parameter> {
    Ok(match text.next_if(|&c| "vV#'+-".contains(c) || c.is_ascii_digit()) {
        None => Parameter::Absent,
        Some('v' | 'V') => Parameter::Argument,
        Some('#') => Parameter::Remaining,
        Some('\'') => Parameter::Given(Value::character(text.next().unwrap_or(' '))),
        Some(first) => {
            let mut digits = String::from(first);
            digits.extend(std::iter::from_fn(|| text.next_if(char::is_ascii_digit)));
            let number =
                digits.parse().map_err(|_| mistake(format!("{digits} is no parameter")))?;
            Parameter::Given(Value::small(number))
        }
    })
}
