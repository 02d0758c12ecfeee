//! Code as a [`crate::Language`] sees it: a tree that Rust can match on, with a span at every node.

use std::ops::Deref;
use std::rc::Rc;

use lisplab_runtime::{
    Error, Kind, MAX_NESTING, Result, Runtime, Span, Symbol, Truth, Value, deeper,
    too_deeply_nested,
};
use rustc_hash::FxHashMap;

/// A piece of code and its place in the source. Cloning it is cheap.
#[derive(Clone)]
pub struct Syntax {
    /// What it is.
    pub shape: Shape,
    /// Where it is written.
    pub span: Span,
}

/// The shapes of code. The values in them are pinned.
#[derive(Clone)]
pub enum Shape {
    /// An identifier.
    Symbol(Symbol),
    /// A number, a string, or anything else that has no parts.
    Constant(Value),
    /// A proper list, perhaps empty.
    List(Rc<Items>),
    /// An improper list. The last item is its tail, which is no list.
    Dotted(Rc<Items>),
    /// A vector.
    Vector(Rc<Items>),
    /// Data that contains itself. It can only be quoted.
    Circular(Value),
    /// Data below the deepest level that code may have. It can only be quoted.
    TooDeep(Value),
}

/// The parts of a list or a vector.
pub struct Items {
    parts: Vec<Syntax>,
    /// The datum that these were made from, if quoting them would only copy it.
    datum: Option<Value>,
}

impl Deref for Items {
    type Target = [Syntax];

    fn deref(&self) -> &[Syntax] {
        &self.parts
    }
}

impl Drop for Items {
    // Macros can build a tree of any depth, so it is taken apart in a loop.
    fn drop(&mut self) {
        while let Some(part) = self.parts.pop() {
            if let Shape::List(items) | Shape::Dotted(items) | Shape::Vector(items) = part.shape
                && let Some(mut items) = Rc::into_inner(items)
            {
                self.parts.append(&mut items.parts);
            }
        }
    }
}

fn fresh(parts: Vec<Syntax>) -> Rc<Items> {
    Rc::new(Items { parts, datum: None })
}

impl Syntax {
    /// An identifier.
    pub fn symbol(symbol: Symbol, span: Span) -> Syntax {
        Syntax { shape: Shape::Symbol(symbol), span }
    }

    /// A constant, which must be pinned if it is in the heap.
    pub fn constant(value: Value, span: Span) -> Syntax {
        Syntax { shape: Shape::Constant(value), span }
    }

    /// A proper list.
    pub fn list(parts: Vec<Syntax>, span: Span) -> Syntax {
        Syntax { shape: Shape::List(fresh(parts)), span }
    }

    /// A vector.
    pub fn vector(parts: Vec<Syntax>, span: Span) -> Syntax {
        Syntax { shape: Shape::Vector(fresh(parts)), span }
    }

    /// `(parts… . tail)`, which is a proper list if `tail` is one.
    pub fn dotted(mut parts: Vec<Syntax>, tail: Syntax, span: Span) -> Syntax {
        if parts.is_empty() {
            return tail;
        }
        match &tail.shape {
            Shape::List(rest) | Shape::Dotted(rest) => parts.extend_from_slice(rest),
            _ => parts.push(tail.clone()),
        }
        let shape = if tail.as_list().is_some() { Shape::List } else { Shape::Dotted };
        Syntax { shape: shape(fresh(parts)), span }
    }

    /// The symbol, if this is an identifier.
    pub fn as_symbol(&self) -> Option<Symbol> {
        match self.shape {
            Shape::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The parts, if this is a proper list.
    pub fn as_list(&self) -> Option<&[Syntax]> {
        match &self.shape {
            Shape::List(items) => Some(items),
            _ => None,
        }
    }

    /// The parts before the dot and the tail after it, if any. An atom is all tail.
    pub fn split_tail(&self) -> (&[Syntax], Option<&Syntax>) {
        match &self.shape {
            Shape::List(items) => (items, None),
            Shape::Dotted(items) => (&items[..items.len() - 1], items.last()),
            _ => (&[], Some(self)),
        }
    }

    /// The error for evaluating a shape that can only be quoted, if this is one.
    pub fn unevaluable(&self) -> Option<Error> {
        match self.shape {
            Shape::Dotted(_) => Some(Error::syntax(self.span, "a list with a dot is not a form")),
            Shape::Circular(_) => Some(Error::syntax(self.span, "this code contains itself")),
            Shape::TooDeep(_) => Some(too_deeply_nested(self.span)),
            _ => None,
        }
    }

    /// `datum` as code. Parts that the reader gave no span get that of the nearest whole.
    pub fn from_datum(rt: &mut Runtime, datum: Value, span: Span) -> Result<Syntax> {
        rt.pin(datum);
        Parser { rt, seen: FxHashMap::default() }.syntax(datum, span, 0)
    }

    /// The datum that `quote` makes of this: renamed symbols get their own names back. It is pinned.
    pub fn to_datum(&self, rt: &mut Runtime) -> Result<Value> {
        self.unparse(rt, false).map(|datum| rt.pin(datum))
    }

    /// The datum that a `define-macro` is given: renaming is kept, and [`Syntax::from_datum`] will
    /// find the spans again. It is pinned.
    pub fn to_code(&self, rt: &mut Runtime) -> Result<Value> {
        self.unparse(rt, true).map(|datum| rt.pin(datum))
    }

    fn unparse(&self, rt: &mut Runtime, as_code: bool) -> Result<Value> {
        let items = match &self.shape {
            Shape::Symbol(symbol) if means_nil(rt, *symbol) => return Ok(Value::NIL),
            Shape::Symbol(symbol) if as_code => return Ok((*symbol).into()),
            Shape::Symbol(symbol) => return Ok(rt.symbols.original(*symbol).into()),
            Shape::Constant(value) | Shape::Circular(value) | Shape::TooDeep(value) => {
                return Ok(*value);
            }
            Shape::List(items) | Shape::Dotted(items) | Shape::Vector(items) => items,
        };
        if let Some(datum) = items.datum {
            return Ok(datum);
        }
        // Shared parts are copied, so a small tree can stand for a huge datum.
        rt.meter.breathe()?;
        rt.reserve(items.len() * 16)?;
        let parts = items.iter().map(|part| deeper(|| part.unparse(rt, as_code)));
        let mut parts = parts.collect::<Result<Vec<Value>>>()?;
        let mut list = match self.shape {
            Shape::Vector(_) => return Ok(rt.heap.block(Kind::Vector, &parts)),
            Shape::Dotted(_) => parts.pop().unwrap_or(Value::NIL),
            _ => Value::NIL,
        };
        for (index, &part) in parts.iter().enumerate().rev() {
            list = rt.heap.cons(part, list);
            if as_code {
                let whole = if index == 0 { self.span } else { Span::NONE };
                rt.note_spans(list, whole, items[index].span);
            }
        }
        Ok(list)
    }
}

/// Whether `symbol` is the `nil` of a dialect in which that is the empty list.
fn means_nil(rt: &Runtime, symbol: Symbol) -> bool {
    rt.conventions.truth == Truth::Nil && rt.symbols.text(symbol) == "nil"
}

struct Parser<'a> {
    rt: &'a mut Runtime,
    /// The lists and vectors met so far; `None` while one is still being parsed.
    seen: FxHashMap<Value, Option<Shape>>,
}

impl Parser<'_> {
    fn syntax(&mut self, datum: Value, span: Span, depth: usize) -> Result<Syntax> {
        if !datum.is_pair() && !datum.is(Kind::Vector) {
            return Ok(self.atom(datum, span));
        }
        let span = if datum.is_pair() { self.rt.list_span(datum).or(span) } else { span };
        let shape = match self.seen.get(&datum) {
            Some(Some(shape)) => shape.clone(),
            Some(None) => Shape::Circular(datum),
            None if depth > MAX_NESTING => Shape::TooDeep(datum),
            None => {
                self.rt.meter.breathe()?;
                self.seen.insert(datum, None);
                let shape = deeper(|| self.compound(datum, span, depth))?;
                self.seen.insert(datum, Some(shape.clone()));
                shape
            }
        };
        Ok(Syntax { shape, span })
    }

    fn atom(&mut self, datum: Value, span: Span) -> Syntax {
        // `#t` may read as the symbol `t`, but no variable of that name can capture it.
        let is_sharp_true = |rt: &Runtime| {
            datum == rt.boolean(true)
                && rt.source(span).is_some_and(|source| source.slice(span).starts_with('#'))
        };
        match datum.as_symbol() {
            Some(symbol) if !is_sharp_true(self.rt) => Syntax::symbol(symbol, span),
            _ if datum == Value::NIL => Syntax::list(Vec::new(), span),
            // The program can still change the datum that holds this, and so let it go.
            _ => Syntax::constant(self.rt.pin(datum), span),
        }
    }

    fn compound(&mut self, datum: Value, span: Span, depth: usize) -> Result<Shape> {
        let mut elements = Vec::new();
        let mut shape: fn(Rc<Items>) -> Shape = Shape::List;
        if datum.is(Kind::Vector) {
            elements.extend(self.rt.heap.fields(datum).iter().map(|&element| (element, span)));
            shape = Shape::Vector;
        } else {
            let (mut rest, mut landmark) = (datum, datum);
            while let Some((element, next)) = self.rt.heap.as_pair(rest) {
                elements.push((element, self.rt.element_span(rest).or(span)));
                rest = next;
                if rest == landmark {
                    return Ok(Shape::Circular(self.rt.pin(datum)));
                }
                if elements.len().is_power_of_two() {
                    landmark = rest;
                }
            }
            if rest != Value::NIL {
                elements.push((rest, span));
                shape = Shape::Dotted;
            }
        }
        self.rt.reserve(elements.len() * size_of::<Syntax>())?;
        self.rt.charge_for_good(8 * elements.len());
        let parts = elements.into_iter().map(|(part, span)| self.syntax(part, span, depth + 1));
        let parts = parts.collect::<Result<Vec<Syntax>>>()?;
        let datum = parts.iter().all(|part| self.quotes_to_itself(part)).then_some(datum);
        Ok(shape(Rc::new(Items { parts, datum: datum.map(|datum| self.rt.pin(datum)) })))
    }

    fn quotes_to_itself(&self, part: &Syntax) -> bool {
        match &part.shape {
            Shape::Symbol(symbol) => {
                self.rt.symbols.original(*symbol) == *symbol && !means_nil(self.rt, *symbol)
            }
            Shape::List(items) if items.is_empty() => true,
            Shape::List(items) | Shape::Dotted(items) | Shape::Vector(items) => {
                items.datum.is_some()
            }
            Shape::Constant(_) | Shape::Circular(_) | Shape::TooDeep(_) => true,
        }
    }
}
