use super::{exponential, read, runtime};
use crate::{ErrorKind, Kind, Notation, Runtime, Spelling, Truth, Value};

#[test]
fn what_is_written_reads_back() {
    let mut rt = runtime(Truth::Boolean);
    for text in [
        r#"(1 -2/3 2.5 "a\"b\n" #\a #\space |two words| #t #f () . tail)"#,
        "#(#() #u8() #u8(1 255) (quote x))",
        "#0=(a b . #0#)",
        "(x . #0=(#0# #1=#(#1# #0#)))",
    ] {
        let value = read(&mut rt, text);
        assert_eq!(rt.write(value).unwrap(), text);
    }
}

#[test]
fn only_write_shared_labels_what_is_merely_shared() {
    let mut rt = runtime(Truth::Boolean);
    let value = read(&mut rt, r#"(#0=("a" #\b) #0#)"#);
    assert_eq!(rt.display(value).unwrap(), "((a b) (a b))");
    assert_eq!(rt.write_simple(value).unwrap(), r#"(("a" #\b) ("a" #\b))"#);
    assert_eq!(rt.write_shared(value).unwrap(), r#"(#0=("a" #\b) #0#)"#);
}

#[test]
fn a_text_beyond_the_memory_limit_is_refused_but_can_be_shown() {
    let mut rt = runtime(Truth::Boolean);
    let (huge, cycle) = (exponential(&mut rt), read(&mut rt, "#0=(1 . #0#)"));
    assert_eq!(rt.write(huge).unwrap_err().kind, ErrorKind::Limit);
    assert_eq!(rt.fingerprint(huge).unwrap_err().kind, ErrorKind::Limit);
    assert_eq!(rt.write_simple(cycle).unwrap_err().kind, ErrorKind::Limit);
    assert_eq!(rt.show_within(huge, 5), "((((…");
    assert_eq!(rt.show(cycle), "#0=(1 . #0#)");
}

#[test]
fn showing_cuts_by_characters() {
    let mut rt = runtime(Truth::Boolean);
    let value = read(&mut rt, "(é \"λλ\")");
    assert_eq!(rt.show_within(value, 8), "(é \"λλ\")");
    assert_eq!(rt.show_within(value, 7), "(é \"λλ…");
}

#[test]
fn records_and_values_show_their_fields() {
    let mut rt = runtime(Truth::Nil);
    let names = ["<point>", "x", "y"].map(|name| rt.symbol(name));
    let point = rt.heap.block(Kind::RecordType, &names);
    let record = rt.heap.block(Kind::Record, &[point, Value::NIL, Value::ZERO]);
    *rt.heap.field_mut(record, 2) = record;
    let values = rt.heap.block(Kind::Values, &[record, point, Value::EOF]);
    assert_eq!(rt.write(values).unwrap(), "#0=#<point x: nil y: #0#> #<record-type point> #<eof>");
}

#[test]
fn a_dialect_can_respell_values_and_cycles_through_them_still_end() {
    fn hook(rt: &Runtime, value: Value, _: bool) -> Option<Spelling> {
        match value.kind()? {
            Kind::Vector => Some(Spelling::Elements("[", "]")),
            Kind::Promise => {
                let value = rt.heap.field(value, 0);
                Some(Spelling::Around { prefix: String::new(), value, suffix: "" })
            }
            _ => None,
        }
    }
    let mut rt = runtime(Truth::Boolean);
    rt.conventions.notation = Notation { abbreviate_quotes: true, no_bars: true, hook: Some(hook) };
    let value = read(&mut rt, "('a #'f (quote a b) #(|x y| 2))");
    assert_eq!(rt.write(value).unwrap(), "('a #'f (quote a b) [x y 2])");

    let stream = read(&mut rt, "(1)");
    let promise = rt.heap.block(Kind::Promise, &[stream]);
    rt.heap.set_cdr(stream, promise);
    assert_eq!(rt.write(stream).unwrap(), "#0=(1 . #0#)");
}
