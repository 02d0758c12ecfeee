//! The written forms of values that have no parts.

use std::fmt::{self, Write};

use dashu_base::BitTest;
use lisplab_reader::{StringEscapes, needs_bars, write_character, write_quoted};

use super::notation::View;
use crate::{Kind, Object, Symbol, Truth, Value};

/// A number of more bits than this takes too long to convert just to show its first digits.
const HUGE_BITS: usize = 1 << 16;

impl View<'_> {
    /// Writes `value`. After `room` characters it may stop, since the rest would be cut.
    pub(crate) fn write_atom(&self, value: Value, room: usize, out: &mut String) -> fmt::Result {
        let rt = self.rt;
        if let Some(n) = value.as_fixnum() {
            return write!(out, "{n}");
        }
        if let Some(symbol) = value.as_symbol() {
            return self.write_symbol(symbol, room, out);
        }
        if let Some(c) = value.as_character() {
            return if self.display { out.write_char(c) } else { write_character(c, out) };
        }
        match rt.heap.object(value) {
            Some(Object::String(text)) if self.display => out.extend(text.iter().take(room)),
            Some(Object::String(text)) => self.write_string(&text[..room.min(text.len())], out)?,
            Some(Object::Bytevector(bytes)) => {
                out.push_str("#u8(");
                for (index, byte) in bytes.iter().take(room).enumerate() {
                    write!(out, "{}{byte}", if index == 0 { "" } else { " " })?;
                }
                out.push(')');
            }
            Some(number) if bits(number) > HUGE_BITS.max(room.saturating_mul(4)) => {
                let digits = bits(number) as f64 * std::f64::consts::LOG10_2;
                write!(out, "#<number of about {digits:.0} digits>")?;
            }
            _ if value.is_number() => out.push_str(&rt.number_to_string(value, 10)),
            _ if value.is(Kind::Constant) => out.push_str(self.constant(value)),
            _ => match self.opaque(value) {
                (sort, Some(name)) => write!(out, "#<{sort} {name}>")?,
                (sort, None) => write!(out, "#<{sort}>")?,
            },
        }
        Ok(())
    }

    /// Uses only the escapes that the dialect reads.
    fn write_string(&self, text: &[char], out: &mut String) -> fmt::Result {
        let escapes = self.rt.conventions.reading.string_escapes;
        if escapes == StringEscapes::Strict {
            return write_quoted(text.iter().copied(), '"', out);
        }
        out.push('"');
        for &c in text {
            match (c, escapes) {
                ('"' | '\\', _) => out.extend(['\\', c]),
                ('\n', StringEscapes::Layout) => out.push_str("\\n"),
                ('\t', StringEscapes::Layout) => out.push_str("\\t"),
                ('\u{c}', StringEscapes::Layout) => out.push_str("\\f"),
                _ => out.push(c),
            }
        }
        out.write_char('"')
    }

    fn write_symbol(&self, symbol: Symbol, room: usize, out: &mut String) -> fmt::Result {
        let name = self.rt.symbols.text(symbol);
        let name = &name[..name.floor_char_boundary(room.saturating_mul(4))];
        if !self.display && !self.notation.no_bars && needs_bars(name) {
            return write_quoted(name.chars(), '|', out);
        }
        out.write_str(name)
    }

    fn constant(&self, value: Value) -> &'static str {
        match value {
            Value::NIL if self.rt.conventions.truth == Truth::Nil => "nil",
            Value::NIL => "()",
            Value::TRUE => "#t",
            Value::FALSE => "#f",
            Value::UNSPECIFIED => "#<unspecified>",
            Value::EOF => "#<eof>",
            Value::MISSING => "#<default>",
            Value::UNASSIGNED => "#<unassigned>",
            _ => "#<unbound>",
        }
    }

    /// The sort and the name of a value that cannot be read back.
    fn opaque(&self, value: Value) -> (&'static str, Option<&str>) {
        let rt = self.rt;
        let closure_name = |closure| Some(rt.symbols.text(rt.signature(closure)?.name?));
        let first_field = || rt.heap.fields(value).first().copied();
        match value.kind() {
            Some(Kind::Primitive) => ("procedure", rt.as_primitive(value).map(|each| each.name)),
            Some(Kind::Closure) => ("procedure", closure_name(value)),
            Some(Kind::CaseLambda) => ("procedure", first_field().and_then(closure_name)),
            Some(Kind::RecordProcedure) => ("procedure", self.name_in(value, 0)),
            Some(Kind::RecordType) => ("record-type", Some(self.type_name(value))),
            Some(Kind::Continuation) => ("continuation", None),
            Some(Kind::Parameter) => ("parameter", None),
            Some(Kind::Promise) => ("promise", None),
            Some(Kind::Cell) => ("cell", None),
            _ => ("internal", None),
        }
    }

    /// The spelling of the symbol in a field of a block.
    pub(crate) fn name_in(&self, block: Value, index: usize) -> Option<&str> {
        Some(self.rt.symbols.text(self.rt.heap.fields(block).get(index)?.as_symbol()?))
    }

    /// The name of a record type, without the angle brackets that it is often given.
    pub(crate) fn type_name(&self, record_type: Value) -> &str {
        let name = self.name_in(record_type, 0).unwrap_or("record");
        name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name)
    }
}

fn bits(number: &Object) -> usize {
    match number {
        Object::BigInteger(n) => n.bit_len(),
        Object::Ratio(ratio) => ratio.numerator().bit_len() + ratio.denominator().bit_len(),
        _ => 0,
    }
}
