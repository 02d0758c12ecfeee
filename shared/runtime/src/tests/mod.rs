//! Tests of what needs a whole runtime.

mod comparing;
mod printing;
mod system;

use lisplab_reader::{Datum, Options, Reader, SourceId};

use crate::{Conventions, Limits, Runtime, System, Truth, Value};

fn runtime(truth: Truth) -> Runtime {
    let limits = Limits { max_memory: Some(1 << 30), ..Limits::default() };
    Runtime::new(Conventions { truth, ..Conventions::default() }, limits, System::default())
}

fn datum(text: &str) -> Datum {
    Reader::new(text, SourceId(0), Options::default()).next().unwrap().unwrap()
}

fn read(rt: &mut Runtime, text: &str) -> Value {
    rt.import(&datum(text)).unwrap()
}

/// A hundred pairs that unfold into a tree of 2¹⁰⁰.
fn exponential(rt: &mut Runtime) -> Value {
    (0..100).fold(Value::NIL, |half, _| rt.heap.cons(half, half))
}

#[test]
fn code_knows_where_it_was_written() {
    let mut rt = runtime(Truth::Nil);
    let text = "(if (f x) nil . y)";
    let form = rt.import_code(&datum(text)).unwrap();
    rt.collect(&[]);
    let second = rt.heap.cdr(form);
    assert_eq!(&text[rt.list_span(form).range()], text);
    assert_eq!(&text[rt.element_span(second).range()], "(f x)");
    assert_eq!(&text[rt.list_span(rt.heap.car(second)).range()], "(f x)");
    assert_eq!(rt.heap.items(form).last(), Some(rt.symbol("nil")));

    let data = read(&mut rt, "(nil)");
    assert!(rt.list_span(data).is_none());
    assert_eq!(rt.heap.car(data), Value::NIL);
}

#[test]
fn data_nested_a_million_deep_is_imported_compared_and_printed() {
    let mut rt = runtime(Truth::Boolean);
    let text = "(#(".repeat(500_000) + &")".repeat(1_000_000);
    let nest = datum(&text);
    let (a, b) = (rt.import(&nest).unwrap(), rt.import_code(&nest).unwrap());
    assert!(rt.equal(a, b));
    assert!(rt.write(a).unwrap() == text);
    assert!(rt.fingerprint(a).unwrap().agrees(&rt.fingerprint(b).unwrap()));
}
