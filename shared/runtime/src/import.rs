//! From the reader's data to values.

use lisplab_reader::{Datum, DatumKind};
use rustc_hash::FxHashMap;

use crate::{Error, ErrorKind, Kind, MAX_NESTING, Object, Result, Runtime, Span, Truth, Value};

/// Code deeper than this is refused before anyone asks where it is.
const DEEPEST_SPAN: usize = MAX_NESTING + 100;

impl Runtime {
    /// The value that a datum denotes, as `read` gives it.
    pub fn import(&mut self, datum: &Datum) -> Result<Value> {
        Importer::run(self, datum, false)
    }

    /// A form as a value that lives for the rest of the run, and whose pairs know their spans.
    pub fn import_code(&mut self, datum: &Datum) -> Result<Value> {
        let form = Importer::run(self, datum, true)?;
        Ok(self.pin(form))
    }
}

/// Places in a new value that wait for their contents.
enum Holes<'a> {
    Cars(Value, &'a [Datum]),
    Cdr(Value, &'a Datum),
    Elements(Value, &'a [Datum]),
}

/// Makes each list or vector before its contents, so that they can refer to it by label.
struct Importer<'a> {
    rt: &'a mut Runtime,
    is_code: bool,
    labels: FxHashMap<u32, Value>,
    /// Holes with their depth, the first in the text on top.
    pending: Vec<(Holes<'a>, usize)>,
}

impl<'a> Importer<'a> {
    fn run(rt: &'a mut Runtime, datum: &'a Datum, is_code: bool) -> Result<Value> {
        let mut importer =
            Importer { rt, is_code, labels: FxHashMap::default(), pending: Vec::new() };
        let value = importer.begin(datum, 0)?;
        while let Some((holes, depth)) = importer.pending.pop() {
            importer.fill_first(holes, depth)?;
        }
        Ok(value)
    }

    fn fill_first(&mut self, holes: Holes<'a>, depth: usize) -> Result<()> {
        match holes {
            Holes::Cars(_, []) | Holes::Elements(_, []) => {}
            Holes::Cars(pair, [first, rest @ ..]) => {
                if !rest.is_empty() {
                    self.pending.push((Holes::Cars(self.rt.heap.cdr(pair), rest), depth));
                }
                let car = self.begin(first, depth)?;
                self.rt.heap.set_car(pair, car);
            }
            Holes::Cdr(pair, tail) => {
                let cdr = self.begin(tail, depth)?;
                self.rt.heap.set_cdr(pair, cdr);
            }
            Holes::Elements(vector, [first, rest @ ..]) => {
                self.pending.push((Holes::Elements(vector, rest), depth));
                let index = self.rt.heap.length(vector) - rest.len() - 1;
                *self.rt.heap.field_mut(vector, index) = self.begin(first, depth)?;
            }
        }
        Ok(())
    }

    /// An atom, or a list or vector with holes.
    fn begin(&mut self, datum: &'a Datum, depth: usize) -> Result<Value> {
        let rt = &mut *self.rt;
        Ok(match &datum.kind {
            DatumKind::Boolean(answer) => rt.boolean(*answer),
            DatumKind::Number(numeral) => rt.number(numeral),
            DatumKind::Character(c) => Value::character(*c),
            DatumKind::String(text) => rt.heap.string(text),
            DatumKind::Bytevector(bytes) => rt.heap.add(Object::Bytevector(bytes.clone())),
            DatumKind::Symbol(name) => {
                let is_nil = !self.is_code && rt.conventions.truth == Truth::Nil && name == "nil";
                if is_nil { Value::NIL } else { rt.symbol(name) }
            }
            DatumKind::List(items) => self.begin_list(datum.span, items, None, depth + 1),
            DatumKind::Dotted(items, tail) => {
                self.begin_list(datum.span, items, Some(tail), depth + 1)
            }
            DatumKind::Vector(items) => {
                let (vector, elements) = rt.heap.blank_block(Kind::Vector, items.len());
                elements.fill(Value::NIL);
                self.pending.push((Holes::Elements(vector, items), depth + 1));
                vector
            }
            DatumKind::Labelled(..) => self.begin_labelled(datum, depth)?,
            DatumKind::Reference(label) => *self.labels.get(label).ok_or_else(|| {
                Error::new(ErrorKind::Read, format!("#{label}# refers to no datum")).at(datum.span)
            })?,
        })
    }

    fn begin_labelled(&mut self, mut datum: &'a Datum, depth: usize) -> Result<Value> {
        let mut labels = Vec::new();
        while let DatumKind::Labelled(label, inner) = &datum.kind {
            labels.push(*label);
            datum = inner;
        }
        let value = self.begin(datum, depth)?;
        self.labels.extend(labels.into_iter().map(|label| (label, value)));
        Ok(value)
    }

    fn begin_list(
        &mut self,
        span: Span,
        items: &'a [Datum],
        tail: Option<&'a Datum>,
        depth: usize,
    ) -> Value {
        let mut list = Value::NIL;
        for (index, item) in items.iter().enumerate().rev() {
            list = self.rt.heap.cons(Value::NIL, list);
            if let Some(tail) = tail.filter(|_| index == items.len() - 1) {
                self.pending.push((Holes::Cdr(list, tail), depth));
            }
            if self.is_code && depth <= DEEPEST_SPAN {
                let start = if index == 0 { span.start } else { item.span.start };
                self.rt.note_spans(list, Span { start, ..span }, item.span);
            }
        }
        self.pending.push((Holes::Cars(list, items), depth));
        list
    }
}
