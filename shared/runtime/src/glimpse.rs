//! The start of a value's fingerprint, cheap enough to take at every event of a watched run.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::{Kind, Object, Runtime, Value};

/// How many parts of a value are looked at.
const PARTS: usize = 32;
/// How many characters or bytes of a part are.
const LENGTH: usize = 64;

/// What a bounded look at a value shows. Unlike a [`crate::Fingerprint`], it tells functions apart
/// by where they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Glimpse {
    outline: u64,
    /// What each of the last blanks of the outline may stand for, a byte each.
    meanings: u128,
    /// Whether it has seen all of the value.
    pub is_whole: bool,
}

impl Glimpse {
    /// Whether nothing that was seen tells the two values apart.
    pub fn agrees(self, other: Glimpse) -> bool {
        let mut blanks = self.meanings.to_le_bytes().into_iter().zip(other.meanings.to_le_bytes());
        self == other
            || (self.outline == other.outline
                && blanks.all(|(ours, theirs)| ours == theirs || ours & theirs != 0))
    }
}

impl Runtime {
    /// A glimpse of `value`, whose cost does not depend on its size.
    pub fn glimpse(&self, value: Value) -> Glimpse {
        let (mut outline, mut meanings, mut is_whole) = (FxHasher::default(), 0, true);
        let (mut queue, mut seen, mut found) = ([value; PARTS], 0, 1);
        while seen < found {
            let value = queue[seen];
            seen += 1;
            let meaning = self.meanings_of(value);
            if meaning != 0 {
                "blank".hash(&mut outline);
                meanings = meanings << 8 | u128::from(meaning);
                continue;
            }
            let halves = self.heap.as_pair(value).map(<[Value; 2]>::from);
            let parts = match value.kind() {
                Some(Kind::Pair) => halves.as_slice().as_flattened(),
                Some(Kind::Vector | Kind::Values) => self.heap.fields(value),
                Some(Kind::Record) => &self.heap.fields(value)[1..],
                _ => {
                    is_whole &= self.glimpse_atom(value, &mut outline);
                    continue;
                }
            };
            (value.kind().map(|kind| kind as u8), parts.len()).hash(&mut outline);
            let count = parts.len().min(PARTS - found);
            queue[found..found + count].copy_from_slice(&parts[..count]);
            found += count;
            is_whole &= count == parts.len();
        }
        Glimpse { outline: outline.finish(), meanings, is_whole }
    }

    /// Hashes a value that shows no parts, and says whether that was all there is to it.
    fn glimpse_atom(&self, value: Value, outline: &mut FxHasher) -> bool {
        fn start<T: Hash>(items: &[T], outline: &mut FxHasher) -> bool {
            (items.len(), &items[..items.len().min(LENGTH)]).hash(outline);
            items.len() <= LENGTH
        }
        if value.is(Kind::CaseLambda)
            && let Some(&clause) = self.heap.fields(value).first()
        {
            return self.glimpse_atom(clause, outline);
        }
        value.kind().map(|kind| kind as u8).hash(outline);
        if let Some(symbol) = value.as_symbol().map(|symbol| self.symbols.original(symbol)) {
            let is_gensym = !self.symbols.is_interned(symbol);
            return is_gensym || start(self.symbols.text(symbol).as_bytes(), outline);
        }
        if let Some(primitive) = self.as_primitive(value) {
            return start(primitive.name.as_bytes(), outline);
        }
        if let Some(signature) = self.signature(value) {
            signature.span.start.hash(outline);
        }
        match self.heap.object(value) {
            Some(Object::String(characters)) => start(characters, outline),
            Some(Object::Bytevector(bytes)) => start(bytes, outline),
            Some(Object::BigInteger(n)) => start(n.as_sign_words().1, outline),
            Some(Object::Foreign(_)) => false,
            None if value.is_reference() => false,
            _ => {
                self.hash_contents(value, outline);
                true
            }
        }
    }
}
