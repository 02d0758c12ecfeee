use super::{exponential, read, runtime};
use crate::{Fingerprint, Kind, Truth, Value};

#[test]
fn equal_values_unfold_alike_and_hash_alike() {
    let mut rt = runtime(Truth::Boolean);
    for (a, b, expected) in [
        (r#"(1e300 #("s" #u8(1)) 1/2 99999999999999999999)"#, "", true),
        ("#0=(1 . #0#)", "(1 . #0=(1 1 . #0#))", true),
        ("#0=#(#0# #0#)", "#0=#(#(#0# #0#) #0#)", true),
        ("#0=(1 . #0#)", "#0=(1 1 2 . #0#)", false),
        ("(2)", "(2.0)", false),
        ("#(1 2)", "#(1 2 3)", false),
        ("((a) (b))", "((a) (c))", false),
    ] {
        let (x, y) = (read(&mut rt, a), read(&mut rt, if b.is_empty() { a } else { b }));
        assert_eq!(rt.equal(x, y), expected, "{a} {b}");
        assert_eq!(rt.equal_hash(x) == rt.equal_hash(y), expected, "{a} {b}");
    }
}

#[test]
fn equal_does_not_unfold_shared_data_and_sees_a_late_difference() {
    let mut rt = runtime(Truth::Boolean);
    let (a, b) = (exponential(&mut rt), exponential(&mut rt));
    assert!(rt.equal(a, b));
    let (yes, no) = (read(&mut rt, "((yes))"), read(&mut rt, "((no))"));
    let (a, b) = (rt.heap.cons(a, yes), rt.heap.cons(b, no));
    assert!(!rt.equal(a, b));
}

fn fingerprint(truth: Truth, text: &str) -> Fingerprint {
    let mut rt = runtime(truth);
    let value = read(&mut rt, text);
    rt.fingerprint(value).unwrap()
}

#[test]
fn spelling_does_not_count_at_any_depth() {
    let text = "(#t (#f . #f) () #(0 1 t nil) \"s\" #0=(x . #0#))";
    let all = [Truth::Boolean, Truth::Nil, Truth::Zero].map(|truth| fingerprint(truth, text));
    assert!(all.iter().all(|a| all.iter().all(|b| a.agrees(b))));
}

#[test]
fn different_values_disagree() {
    let texts = [
        "#f", "()", "0", "nil", "#t", "t", "1", "1.0", "2", "\"a\"", "a", "#\\a", "(a)", "#(a)",
        "(a b)", "(b a)", "((a) b)",
    ];
    let all = texts.map(|text| fingerprint(Truth::Boolean, text));
    for (a, text) in all.iter().zip(texts) {
        assert_eq!(all.iter().filter(|b| a.agrees(b)).count(), 1, "{text}");
    }
}

#[test]
fn procedures_agree_and_gensyms_agree_by_order() {
    let mut rt = runtime(Truth::Boolean);
    let [a, b] = ["a", "b"].map(|prefix| Value::from(rt.symbols.gensym(prefix)));
    let [f, g] = [Kind::Continuation, Kind::Parameter].map(|kind| rt.heap.block(kind, &[]));
    let [first, swapped, other] = [[a, b, a, f], [b, a, b, g], [a, a, b, f]].map(|items| {
        let list = rt.heap.list(&items);
        rt.fingerprint(list).unwrap()
    });
    assert!(first.agrees(&swapped) && !first.agrees(&other));
}
