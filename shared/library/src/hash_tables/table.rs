//! A hash table that keeps its entries in the order of their making, so that runs are repeatable.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use lisplab_runtime::{Foreign, Result, Runtime, Trace, Tracer, Value};
use rustc_hash::FxBuildHasher;

use crate::strings::folded;

/// When two keys are the same.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Keys {
    /// By `equal?`.
    Equal,
    /// By `eqv?`, which serves for `eq?` too.
    Eqv,
    /// By `=`.
    Numbers,
    /// By `string-ci=?`.
    CaselessStrings,
}

impl Keys {
    #[inline]
    fn hash(self, rt: &Runtime, key: Value) -> Result<u64> {
        Ok(match self {
            Keys::Equal if key.is_reference() => rt.equal_hash(key),
            Keys::Equal | Keys::Eqv => rt.eqv_hash(key),
            // Adding zero makes one of the two zeros.
            Keys::Numbers => FxBuildHasher.hash_one((rt.expect_float(key)? + 0.0).to_be_bytes()),
            Keys::CaselessStrings => FxBuildHasher.hash_one(folded(rt, key)?),
        })
    }

    #[inline]
    fn same(self, rt: &Runtime, a: Value, b: Value) -> bool {
        match self {
            Keys::Equal => rt.equal(a, b),
            Keys::Eqv => rt.eqv(a, b),
            Keys::Numbers => {
                rt.compare_numbers(a, b).is_ok_and(|order| order.is_some_and(|o| o.is_eq()))
            }
            Keys::CaselessStrings => folded(rt, a).ok() == folded(rt, b).ok(),
        }
    }
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u64,
    /// [`Value::UNBOUND`] once the entry is deleted.
    key: Value,
    value: Value,
}

#[derive(Clone)]
struct Contents {
    keys: Keys,
    /// Deleting leaves a gap, so that it takes constant time and keeps the order.
    entries: Vec<Entry>,
    positions: HashTable<usize>,
}

impl Contents {
    fn new(keys: Keys) -> Contents {
        Contents { keys, entries: Vec::new(), positions: HashTable::new() }
    }

    fn push(&mut self, entry: Entry) {
        self.positions.insert_unique(entry.hash, self.entries.len(), |&at| self.entries[at].hash);
        self.entries.push(entry);
    }

    fn living(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.key != Value::UNBOUND)
    }

    fn close_gaps(&mut self) {
        let old = std::mem::replace(self, Contents::new(self.keys));
        old.living().for_each(|&entry| self.push(entry));
    }
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        self.living().for_each(|entry| tracer.visit_all(&[entry.key, entry.value]));
    }
}

impl Foreign for Contents {
    fn type_name(&self) -> &'static str {
        "hash-table"
    }

    fn size(&self) -> usize {
        size_of::<Contents>() + self.entries.capacity() * Table::ENTRY_BYTES
    }
}

/// A value that is known to be a hash table.
#[derive(Clone, Copy)]
pub struct Table {
    value: Value,
    keys: Keys,
}

impl Table {
    /// An entry, and its share of the index.
    const ENTRY_BYTES: usize = size_of::<Entry>() + 16;

    /// A new, empty table.
    pub fn create(rt: &mut Runtime, keys: Keys) -> Table {
        Table { value: rt.heap.foreign(Contents::new(keys)), keys }
    }

    /// The table, if `value` is one.
    #[inline]
    pub fn of(rt: &Runtime, value: Value) -> Option<Table> {
        rt.heap.as_foreign::<Contents>(value).map(|contents| Table { value, keys: contents.keys })
    }

    /// The table, or a `type` error.
    #[inline]
    pub fn expect(rt: &Runtime, value: Value) -> Result<Table> {
        Table::of(rt, value).ok_or_else(|| rt.type_error("a hash table", value))
    }

    /// The same table, searched by identity, as Guile's `hashq-ref` does to any table.
    pub(super) fn by_identity(self) -> Table {
        Table { keys: Keys::Eqv, ..self }
    }

    /// The table as a Lisp value.
    pub fn value(self) -> Value {
        self.value
    }

    #[inline]
    fn contents(self, rt: &Runtime) -> &Contents {
        rt.heap.as_foreign(self.value).expect("a `Table` is made only of a hash table")
    }

    #[inline]
    fn contents_mut(self, rt: &mut Runtime) -> &mut Contents {
        rt.heap.as_foreign_mut(self.value).expect("a `Table` is made only of a hash table")
    }

    /// The hash of `key`, and the position of its entry.
    #[inline]
    fn find(self, rt: &Runtime, key: Value) -> Result<(u64, Option<usize>)> {
        let (hash, contents) = (self.keys.hash(rt, key)?, self.contents(rt));
        let matches = |&at: &usize| {
            let entry = &contents.entries[at];
            entry.hash == hash && self.keys.same(rt, entry.key, key)
        };
        Ok((hash, contents.positions.find(hash, matches).copied()))
    }

    /// The value for `key`, if it has one.
    #[inline]
    pub fn get(self, rt: &Runtime, key: Value) -> Result<Option<Value>> {
        Ok(self.find(rt, key)?.1.map(|at| self.contents(rt).entries[at].value))
    }

    /// Gives `key` a value. A key that had one keeps its place in the order.
    pub fn set(self, rt: &mut Runtime, key: Value, value: Value) -> Result<()> {
        let (hash, position) = self.find(rt, key)?;
        if let Some(at) = position {
            self.contents_mut(rt).entries[at].value = value;
            return Ok(());
        }
        let entries = &self.contents(rt).entries;
        if entries.len() == entries.capacity() {
            let growth = entries.len().max(4) * Table::ENTRY_BYTES;
            rt.reserve(growth)?;
            rt.heap.charge(growth);
        }
        self.contents_mut(rt).push(Entry { hash, key, value });
        Ok(())
    }

    /// Deletes the entry for `key`, and says whether there was one.
    pub fn remove(self, rt: &mut Runtime, key: Value) -> Result<bool> {
        let (hash, Some(at)) = self.find(rt, key)? else { return Ok(false) };
        let contents = self.contents_mut(rt);
        if let Ok(position) = contents.positions.find_entry(hash, |&each| each == at) {
            position.remove();
        }
        contents.entries[at].key = Value::UNBOUND;
        if contents.entries.len() > 2 * contents.positions.len() + 16 {
            contents.close_gaps();
        }
        Ok(true)
    }

    /// Deletes every entry.
    pub fn clear(self, rt: &mut Runtime) {
        let contents = self.contents_mut(rt);
        *contents = Contents::new(contents.keys);
    }

    /// How many entries there are.
    pub fn count(self, rt: &Runtime) -> usize {
        self.contents(rt).positions.len()
    }

    /// The keys with their values, oldest first.
    pub fn entries(self, rt: &Runtime) -> impl Iterator<Item = (Value, Value)> {
        self.contents(rt).living().map(|entry| (entry.key, entry.value))
    }

    /// A new table with the same entries.
    pub fn copy(self, rt: &mut Runtime) -> Result<Table> {
        rt.reserve(self.contents(rt).size())?;
        let contents = self.contents(rt).clone();
        Ok(Table { value: rt.heap.foreign(contents), ..self })
    }
}
