//! The directives of Common Lisp's `format`.

mod justify;
mod numerals;
mod parse;

use std::ops::ControlFlow::{self, Break, Continue};

use lisplab_runtime::{Kind, Result, Runtime, Value};
pub(crate) use numerals::scientific;
use parse::{Directive, Parameter, Piece, mistake, parse};

/// The text that the string `control` makes of `arguments`.
pub(crate) fn render(
    rt: &mut Runtime,
    control: Value,
    arguments: &[Value],
    starts_line: bool,
) -> Result<String> {
    rt.reserve(rt.expect_string(control)?.len() * size_of::<Piece>())?;
    let pieces = parse(&rt.expect_text(control)?)?;
    let mut page = Page { rt, text: String::new(), starts_line };
    _ = page.run(&pieces, &mut Arguments { values: arguments, used: 0 })?;
    Ok(page.text)
}

/// `text` with a capital at the start of each word, and nowhere else.
pub(crate) fn capitalized(text: &str) -> String {
    let (mut result, mut in_word) = (String::new(), false);
    for c in text.chars() {
        if in_word {
            result.extend(c.to_lowercase())
        } else {
            result.extend(c.to_uppercase())
        }
        in_word = c.is_alphanumeric();
    }
    result
}

/// `text`, filled out to `width` on the left or the right.
pub(crate) fn padded(text: &str, width: usize, filler: char, on_left: bool) -> String {
    let padding = filler.to_string().repeat(width.saturating_sub(text.chars().count()));
    if on_left { padding + text } else { format!("{text}{padding}") }
}

struct Arguments<'a> {
    values: &'a [Value],
    used: usize,
}

impl Arguments<'_> {
    fn left(&self) -> usize {
        self.values.len() - self.used
    }

    fn next(&mut self, directive: &Directive) -> Result<Value> {
        let missing = || mistake(format!("no argument is left for ~{}", directive.letter));
        let value = *self.values.get(self.used).ok_or_else(missing)?;
        self.used += 1;
        Ok(value)
    }

    fn go_to(&mut self, position: Option<usize>) -> Result<()> {
        let position = position.filter(|&position| position <= self.values.len());
        self.used = position.ok_or_else(|| mistake("a directive moves outside the arguments"))?;
        Ok(())
    }
}

/// The parameters of a directive, with `v` and `#` filled in. Nil stands for an absent one.
struct Parameters(Vec<Value>);

impl Parameters {
    fn get(&self, index: usize) -> Option<Value> {
        self.0.get(index).copied().filter(|&value| value != Value::NIL)
    }

    fn count(&self, rt: &Runtime, index: usize) -> Result<Option<usize>> {
        self.get(index).map(|value| rt.expect_size(value, size_of::<char>())).transpose()
    }

    fn character(&self, rt: &Runtime, index: usize, default: char) -> Result<char> {
        self.get(index).map_or(Ok(default), |value| rt.expect_character(value))
    }
}

struct Page<'a> {
    rt: &'a mut Runtime,
    text: String,
    /// Whether the text will be written at the start of a line.
    starts_line: bool,
}

impl Page<'_> {
    /// Writes `pieces`, or breaks off at a `~^` that finds no argument left.
    fn run(&mut self, pieces: &[Piece], arguments: &mut Arguments) -> Result<ControlFlow<()>> {
        for piece in pieces {
            match piece {
                Piece::Text(c) => self.text.push(*c),
                Piece::Directive(directive) => {
                    self.rt.meter.breathe()?;
                    self.rt.reserve(self.text.len())?;
                    if self.obey(directive, arguments)?.is_break() {
                        return Ok(Break(()));
                    }
                }
            }
        }
        Ok(Continue(()))
    }

    fn obey(
        &mut self,
        directive: &Directive,
        arguments: &mut Arguments,
    ) -> Result<ControlFlow<()>> {
        let parameters = directive.parameters.iter().map(|parameter| match *parameter {
            Parameter::Absent => Ok(Value::NIL),
            Parameter::Given(value) => Ok(value),
            Parameter::Argument => arguments.next(directive),
            Parameter::Remaining => Ok(Value::count(arguments.left())),
        });
        let parameters = Parameters(parameters.collect::<Result<_>>()?);
        let first = parameters.count(self.rt, 0)?;
        let times = first.unwrap_or(1);
        match directive.letter {
            '^' if first.unwrap_or(arguments.left()) == 0 => return Ok(Break(())),
            '^' => {}
            '[' => return self.choose(directive, first, arguments),
            '(' => return self.recase(directive, arguments),
            '<' => self.justify(directive, &parameters, arguments)?,
            '{' => self.iterate(directive, first, arguments)?,
            '*' if directive.at => arguments.go_to(first.or(Some(0)))?,
            '*' if directive.colon => arguments.go_to(arguments.used.checked_sub(times))?,
            '*' => arguments.go_to(arguments.used.checked_add(times))?,
            '\n' => self.text.extend(directive.at.then_some('\n')),
            '%' => self.text += &"\n".repeat(times),
            '~' => self.text += &"~".repeat(times),
            '&' => {
                let is_fresh =
                    self.text.ends_with('\n') || self.text.is_empty() && self.starts_line;
                self.text += &"\n".repeat(times.saturating_sub(is_fresh.into()));
            }
            't' => {
                let column = self.column();
                let step = parameters.count(self.rt, 1)?.unwrap_or(1);
                self.text += &" ".repeat(match column.checked_sub(times) {
                    _ if directive.at => times,
                    None => times - column,
                    Some(past) => step - past.checked_rem(step).unwrap_or(0),
                });
            }
            'a' | 's' | 'w' | 'c' | 'd' | 'b' | 'o' | 'x' | 'r' | 'f' | 'e' | '$' | 'p' => {
                if directive.letter == 'p' && directive.colon {
                    arguments.go_to(arguments.used.checked_sub(1))?;
                }
                let text = spell(self.rt, directive, &parameters, arguments.next(directive)?)?;
                self.text += &text;
            }
            other => {
                return Err(mistake(format!("~{other} is not a directive here"))
                    .with_help("the usual ones are ~a, ~s, ~d, ~f and ~%; ~~ writes a tilde"));
            }
        }
        Ok(Continue(()))
    }

    fn column(&self) -> usize {
        self.text.chars().rev().take_while(|&c| c != '\n').count()
    }

    fn choose(
        &mut self,
        directive: &Directive,
        given: Option<usize>,
        arguments: &mut Arguments,
    ) -> Result<ControlFlow<()>> {
        let index = if directive.colon {
            usize::from(self.rt.is_true(arguments.next(directive)?))
        } else if directive.at {
            let is_wanted = self.rt.is_true(arguments.next(directive)?);
            arguments.used -= usize::from(is_wanted);
            usize::from(!is_wanted)
        } else if let Some(index) = given {
            index
        } else {
            let choice = arguments.next(directive)?;
            let index =
                choice.as_fixnum().ok_or_else(|| self.rt.type_error("an integer", choice))?;
            usize::try_from(index).unwrap_or(usize::MAX)
        };
        let default = directive.clauses.last().filter(|_| directive.has_default);
        self.run(directive.clauses.get(index).or(default).map_or(&[], |clause| clause), arguments)
    }

    fn recase(
        &mut self,
        directive: &Directive,
        arguments: &mut Arguments,
    ) -> Result<ControlFlow<()>> {
        let start = self.text.len();
        let flow = self.run(&directive.clauses[0], arguments)?;
        let inner = self.text.split_off(start).to_lowercase();
        self.text += &match (directive.colon, directive.at) {
            (false, false) => inner,
            (true, true) => inner.to_uppercase(),
            (true, false) => capitalized(&inner),
            (false, true) => match inner.char_indices().find(|(_, c)| c.is_alphanumeric()) {
                Some((_, first)) => inner.replacen(first, &first.to_uppercase().to_string(), 1),
                None => inner,
            },
        };
        Ok(flow)
    }

    fn iterate(
        &mut self,
        directive: &Directive,
        most: Option<usize>,
        outer: &mut Arguments,
    ) -> Result<()> {
        let values = if directive.at {
            outer.values[std::mem::replace(&mut outer.used, outer.values.len())..].to_vec()
        } else {
            self.rt.expect_list(outer.next(directive)?)?
        };
        let (body, mut arguments) = (&directive.clauses[0], Arguments { values: &values, used: 0 });
        for _ in 0..most.unwrap_or(usize::MAX) {
            let before = arguments.used;
            if arguments.left() == 0 {
                break;
            } else if directive.colon {
                let values = self.rt.expect_list(arguments.next(directive)?)?;
                _ = self.run(body, &mut Arguments { values: &values, used: 0 })?;
            } else if self.run(body, &mut arguments)?.is_break() {
                break;
            } else if arguments.used <= before && most.is_none() {
                return Err(mistake("a turn of ~{ uses no argument, so it would never end"));
            }
        }
        Ok(())
    }
}

/// What a directive that takes one argument writes.
fn spell(rt: &Runtime, directive: &Directive, given: &Parameters, value: Value) -> Result<String> {
    let Directive { letter, colon, at, .. } = *directive;
    let first = given.count(rt, 0)?;
    let width = first.unwrap_or(0);
    let signed =
        |text: String| if at && !text.starts_with('-') { format!("+{text}") } else { text };
    let integer = |radix: u32, skipped: usize| -> Result<String> {
        let mut text = rt.display(value)?;
        if value.as_fixnum().is_some() || value.is(Kind::BigInteger) {
            text = rt.number_to_string(value, radix).to_uppercase();
            if colon {
                let size = given.count(rt, skipped + 3)?.unwrap_or(3);
                text = numerals::grouped(&text, given.character(rt, skipped + 2, ',')?, size);
            }
            text = signed(text);
        }
        let width = given.count(rt, skipped)?.unwrap_or(0);
        Ok(padded(&text, width, given.character(rt, skipped + 1, ' ')?, true))
    };
    Ok(match letter {
        'a' | 's' if colon && value == Value::NIL => padded("()", width, ' ', at),
        'a' => padded(&rt.display(value)?, width, given.character(rt, 3, ' ')?, at),
        's' | 'w' => padded(&rt.write(value)?, width, given.character(rt, 3, ' ')?, at),
        'c' if at => rt.write(value)?,
        'c' if colon && value == Value::character(' ') => "Space".into(),
        'c' if colon => rt.write(value)?.replacen("#\\", "", 1),
        'c' => rt.expect_character(value)?.into(),
        'p' => {
            [["s", ""], ["ies", "y"]][usize::from(at)][usize::from(value == Value::small(1))].into()
        }
        'd' => integer(10, 0)?,
        'b' => integer(2, 0)?,
        'o' => integer(8, 0)?,
        'x' => integer(16, 0)?,
        'r' => match (first, value.as_fixnum()) {
            (Some(radix @ 2..=36), _) => integer(radix as u32, 1)?,
            (Some(_), _) => return Err(mistake("a radix is from 2 to 36")),
            (None, Some(n @ 1..4000)) if at => numerals::roman(n),
            (None, _) if at => return Err(rt.integer_error("an integer from 1 to 3999", value)),
            (None, Some(n)) if colon => numerals::ordinal(n),
            (None, Some(n)) => numerals::cardinal(n),
            (None, None) => return Err(rt.integer_error("an integer of up to 18 digits", value)),
        },
        _ if !rt.expect_float(value).is_ok_and(f64::is_finite) => rt.display(value)?,
        '$' => {
            let text = signed(numerals::fixed(rt.expect_float(value)?, first.or(Some(2))));
            padded(&text, given.count(rt, 2)?.unwrap_or(0), given.character(rt, 3, ' ')?, true)
        }
        'e' => {
            let (digits, power) = scientific(rt.expect_float(value)?);
            let digits = numerals::fixed(digits.parse().unwrap_or(0.0), given.count(rt, 1)?);
            padded(&signed(format!("{digits}e{power:+}")), width, ' ', true)
        }
        _ => {
            let x = rt.expect_float(value)?;
            let mut text = signed(numerals::fixed(x, given.count(rt, 1)?));
            if first.is_some() && given.get(1).is_none() && text.len() > width {
                let whole = text.find('.').map_or(0, |point| point + 1);
                text = signed(numerals::fixed(x, Some(width.saturating_sub(whole).max(1))));
            }
            padded(&text, width, given.character(rt, 4, ' ')?, true)
        }
    })
}
