//! Loading the prelude, out of the program's reach.
//!
//! Under dynamic scope a library's parameters hide the program's variables from any function that
//! it calls, and a program's variable called `list` hides `list` from the library. So every symbol
//! of the prelude is replaced by a *twin*, which is spelt the same and which no program can write.

use std::collections::HashMap;

use lisplab_reader::{Reader, SourceId};
use lisplab_runtime::{Result, Runtime, Symbol, Value};

const TEXT: &str = include_str!("prelude.lisp");

/// The definitions that the program gets under their own names.
const EXPORTS: &str = "list defun defmacro let progn when unless incr not and or > <= >= /= \
    cadr caddr length map append";

/// Gives `evaluate` the cell of each form of the prelude. No limit, count or observer sees it.
pub(crate) fn load(rt: &mut Runtime, mut evaluate: impl FnMut(&mut Runtime, Value) -> Result<()>) {
    let (meter, watching) = (std::mem::take(&mut rt.meter), std::mem::take(&mut rt.watching));
    let (costs, mut twins) = (rt.costs, Twins::default());
    for datum in Reader::new(TEXT, SourceId(0), rt.conventions.reading) {
        let form = datum.map_err(Into::into).and_then(|datum| rt.import(&datum));
        let evaluated = form.and_then(|form| {
            let cell = rt.heap.list(&[form]);
            twins.replace_in(rt, cell);
            evaluate(rt, cell)
        });
        evaluated.expect("the prelude is right");
    }
    for name in EXPORTS.split(' ') {
        let twin = twins.0[&rt.symbols.intern(name)];
        rt.define_variable(name, rt.globals.cell(twin.variable()));
    }
    (rt.meter, rt.watching, rt.costs) = (meter, watching, costs);
}

#[derive(Default)]
struct Twins(HashMap<Symbol, Symbol>);

impl Twins {
    /// The twin of `symbol`. That of a primitive or a special form starts with the same value.
    fn of(&mut self, rt: &mut Runtime, symbol: Symbol) -> Symbol {
        *self.0.entry(symbol).or_insert_with(|| {
            let spelling = rt.symbols.text(symbol).to_owned();
            let twin = rt.symbols.hidden(&spelling);
            rt.globals.set(twin.variable(), rt.globals.cell(symbol.variable()));
            twin
        })
    }

    fn replace_in(&mut self, rt: &mut Runtime, mut list: Value) {
        while let Some((first, rest)) = rt.heap.as_pair(list) {
            match first.as_symbol().map(|symbol| self.of(rt, symbol)) {
                Some(twin) => rt.heap.set_car(list, twin.into()),
                None => self.replace_in(rt, first),
            }
            list = rest;
        }
    }
}
