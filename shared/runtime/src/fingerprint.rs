//! A value stripped of its dialect's spelling, so that the results of two runs can be compared.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::printer::labels::{Label, Labels, Sharing};
use crate::printer::notation::View;
use crate::{Kind, Notation, Object, Result, Runtime, Symbol, Value};

// What a few atoms can stand for. Under `truth=nil`, `nil` is all of false, empty and a name.
const TRUE: u8 = 1 << 0;
const FALSE: u8 = 1 << 1;
const EMPTY: u8 = 1 << 2;
const NAME_T: u8 = 1 << 3;
const NAME_NIL: u8 = 1 << 4;
const ONE: u8 = 1 << 5;
const ZERO: u8 = 1 << 6;

/// What is left of a value without its spelling. It outlives its run, and can change threads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint {
    /// A hash of the value, with a blank for each atom that may stand for several things.
    outline: u64,
    /// What each blank may stand for.
    meanings: Vec<u8>,
}

impl Fingerprint {
    /// Whether the two values can be taken to mean the same.
    ///
    /// This is not transitive: `nil` agrees with `#f` and with `()`, which differ.
    pub fn agrees(&self, other: &Fingerprint) -> bool {
        self.outline == other.outline
            && self.meanings.len() == other.meanings.len()
            && self.meanings.iter().zip(&other.meanings).all(|(ours, theirs)| ours & theirs != 0)
    }
}

impl Runtime {
    /// The fingerprint of `value`. It fails only where writing the value would.
    pub fn fingerprint(&self, value: Value) -> Result<Fingerprint> {
        let view = View { rt: self, notation: Notation::default(), display: false };
        let mut labels = Labels::find(view, value, Sharing::Cycles, usize::MAX)?;
        if labels.least_length > 0 {
            self.reserve(labels.least_length)?;
        }
        let mut taker = Taker {
            view,
            outline: DefaultHasher::new(),
            meanings: Vec::new(),
            uninterned: FxHashMap::default(),
        };
        let (mut pending, mut steps) = (vec![value], 0_usize);
        while let Some(value) = pending.pop() {
            steps += 1;
            if steps.is_multiple_of(1 << 12) || self.heap.object(value).is_some() {
                self.meter.check_clock()?;
            }
            if let Some(Label::Reference(number)) = labels.meet(value) {
                ("label", number).hash(&mut taker.outline);
                continue;
            }
            taker.take(value);
            let before = pending.len();
            pending.extend((0..).map_while(|index| view.part(value, index)));
            (pending.len() - before).hash(&mut taker.outline);
        }
        Ok(Fingerprint { outline: taker.outline.finish(), meanings: taker.meanings })
    }
}

struct Taker<'a> {
    view: View<'a>,
    outline: DefaultHasher,
    meanings: Vec<u8>,
    /// Uninterned symbols, numbered as they appear.
    uninterned: FxHashMap<Symbol, usize>,
}

impl Taker<'_> {
    /// Takes in what `value` is, apart from its parts.
    fn take(&mut self, value: Value) {
        let (rt, meanings) = (self.view.rt, self.view.rt.meanings_of(value));
        let outline = &mut self.outline;
        if meanings != 0 {
            "blank".hash(outline);
            self.meanings.push(meanings);
        } else if value.is_procedure() {
            "procedure".hash(outline);
        } else if let Some(symbol) = value.as_symbol().map(|each| rt.symbols.original(each)) {
            if rt.symbols.is_interned(symbol) {
                ("symbol", rt.symbols.text(symbol)).hash(outline);
            } else {
                let next = self.uninterned.len();
                ("uninterned", self.uninterned.entry(symbol).or_insert(next)).hash(outline);
            }
        } else {
            value.kind().map(|kind| kind as u8).hash(outline);
            match rt.heap.object(value) {
                Some(Object::Foreign(foreign)) => foreign.type_name().hash(outline),
                _ if value.is(Kind::Record) => {
                    self.view.type_name(rt.heap.field(value, 0)).hash(outline);
                }
                None if value.is_reference() => {}
                _ => rt.hash_contents(value, outline),
            }
        }
    }
}

impl Runtime {
    /// What `value` may stand for, if it is one of the few atoms that dialects spell differently.
    pub(crate) fn meanings_of(&self, value: Value) -> u8 {
        let rt = self;
        let symbol = value.as_symbol().map(|symbol| rt.symbols.original(symbol));
        let name = symbol.filter(|&each| rt.symbols.is_interned(each)).map(|s| rt.symbols.text(s));
        let own = match (value, name) {
            (Value::TRUE, _) => TRUE,
            (Value::FALSE, _) => FALSE,
            (Value::NIL, _) if !rt.is_true(value) => EMPTY | NAME_NIL,
            (Value::NIL, _) => EMPTY,
            (Value::ZERO, _) => ZERO,
            (_, Some("t")) => NAME_T,
            (_, Some("nil")) => NAME_NIL,
            _ if value == Value::small(1) => ONE,
            _ => 0,
        };
        let as_answer = |answer, meaning| if value == rt.boolean(answer) { meaning } else { 0 };
        own | as_answer(true, TRUE) | as_answer(false, FALSE)
    }
}
