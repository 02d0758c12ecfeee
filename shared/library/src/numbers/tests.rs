//! Worked cases for each procedure, and laws that hold for all numbers.

use lisplab_reader::parse_number;
use lisplab_runtime::{Conventions, Kind, Limits, Result, Runtime, System, Truth, Value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const DEFAULT_MEMORY: usize = 2 << 30;

fn runtime(truth: Truth, max_memory: usize) -> Runtime {
    let limits = Limits { max_memory: Some(max_memory), ..Limits::default() };
    Runtime::new(Conventions { truth, ..Conventions::default() }, limits, System::default())
}

/// Evaluates nested calls on numbers. Any other word is a string, with or without quotes.
fn evaluate(rt: &mut Runtime, source: &str) -> Result<Value> {
    let (mut values, mut calls) = (Vec::new(), Vec::new());
    for word in source.replace(')', " ) ").split_whitespace() {
        if let Some(name) = word.strip_prefix('(') {
            calls.push((rt.primitive(crate::find(name).expect(name)), values.len()));
        } else if word == ")" {
            let (procedure, start) = calls.pop().unwrap();
            let arguments = values.split_off(start);
            values.push(rt.call_plain(procedure, &arguments).unwrap()?);
        } else if let Ok(Some(numeral)) = parse_number(word, 10) {
            values.push(rt.number(&numeral));
        } else {
            values.push(rt.heap.string(word.trim_matches('"')));
        }
    }
    Ok(values[0])
}

fn text(rt: &Runtime, value: Value) -> String {
    match (value, rt.heap.as_string(value)) {
        (Value::TRUE, _) => "#t".into(),
        (Value::FALSE, _) => "#f".into(),
        (_, Some(characters)) => characters.iter().collect(),
        _ if value.is(Kind::Values) => {
            rt.heap.unpack::<2>(value).map(|each| text(rt, each)).join(" ")
        }
        _ => rt.number_to_string(value, 10),
    }
}

/// The value of `source` as text, or the kind of its error.
fn answer(source: &str) -> String {
    let mut rt = runtime(Truth::Boolean, DEFAULT_MEMORY);
    evaluate(&mut rt, source).map_or_else(|error| format!("{:?}", error.kind), |v| text(&rt, v))
}

/// Checks cases of the form `call => answer`, each ended by a semicolon.
fn check(table: &str) {
    for case in table.split_terminator(';').filter(|case| !case.trim().is_empty()) {
        let (source, expected) = case.split_once("=>").unwrap();
        assert_eq!(answer(source), expected.trim(), "{}", source.trim());
    }
}

#[test]
fn arithmetic_climbs_the_tower_and_comes_back() {
    check(
        "(+) => 0; (*) => 1; (- 5) => -5; (- 0.0) => -0.0; (/ 4) => 1/4; (- 10 1 2) => 7;
        (+ 4611686018427387903 1) => 4611686018427387904; (+ 1/3 2/3) => 1; (+ 1/2 0.25) => 0.75;
        (abs -4611686018427387904) => 4611686018427387904; (/ 6 -4) => -3/2; (cube -2/3) => -8/27;
        (/ 1 0) => DivisionByZero; (/ 1.0 0) => DivisionByZero; (/ -1 0.0) => -inf.0;
        (+ a) => Type; (* 0 a) => Type; (1+ 1/2) => 3/2; (-1+ 0) => -1;
        (max 3 2.0) => 3.0; (min 1/2 1/3 1) => 1/3; (max 1 +nan.0 2) => +nan.0;",
    );
}

#[test]
fn comparisons_are_exact() {
    check(
        "(= 9007199254740993 9007199254740992.0) => #f; (< 1/10 0.1) => #t; (= 1/2 0.5) => #t;
        (< (expt 10 400) +inf.0) => #t; (>= +nan.0 1/2) => #f; (<= 1 2 2) => #t; (< 2 1 a) => Type;
        (zero? -0.0) => #t; (odd? -3.0) => #t; (even? 1/2) => Type; (integer? +inf.0) => #f;
        (rational? +nan.0) => #f; (finite? (expt 10 400)) => #t; (integer? a) => #f;
        (exact? a) => Type; (exact-rational? 0.5) => #f; (exact-nonnegative-integer? -1) => #f;",
    );
}

#[test]
fn integer_division_takes_whole_floats_too() {
    check(
        "(floor/ -17 5) => -4 3; (truncate/ -17 5) => -3 -2; (floor/ 17.0 -5) => -4.0 -3.0;
        (modulo (expt 10 20) 7) => 2; (modulo (- (expt 10 20)) 7) => 5; (modulo 1.5 1) => Type;
        (quotient -4611686018427387904 -1) => 4611686018427387904; (modulo 1 0.0) => DivisionByZero;
        (gcd) => 0; (gcd 0 0) => 0; (gcd -12 18.0) => 6.0; (lcm 4 -6 10) => 60; (lcm 0 0) => 0;",
    );
}

#[test]
fn rounding_and_exactness() {
    check(
        "(round 5/2) => 2; (round -7/2) => -4; (round 8/3) => 3; (round 0.5) => 0.0;
        (floor -1/3) => -1; (ceiling -0.5) => -0.0; (truncate -8/3) => -2; (exact 0.375) => 3/8;
        (exact 1e19) => 10000000000000000000; (exact +inf.0) => Range; (denominator 0.75) => 4.0;
        (inexact (/ (expt 10 400) (+ (* 3 (expt 10 399)) 1))) => 3.3333333333333335;
        (rationalize 314/100 1/100) => 22/7; (rationalize -0.26 0.02) => -0.25;
        (rationalize 1/4 1/4) => 0; (rationalize 5 +inf.0) => 0.0;",
    );
}

#[test]
fn roots_and_powers_are_exact_when_they_can_be() {
    check(
        "(sqrt 16) => 4; (sqrt 1/4) => 1/2; (sqrt 2) => 1.4142135623730951; (sqrt 16.0) => 4.0;
        (sqrt (+ (expt 10 400) 1)) => 1.0e200; (exact-integer-sqrt 27) => 5 2;
        (exact-integer-sqrt -1) => Range; (expt 2 -2) => 1/4; (expt -2/3 -3) => -27/8;
        (expt 0 0) => 1; (expt 0 -1) => DivisionByZero; (expt -2 3.0) => -8.0; (expt 9 1/2) => 3.0;
        (expt -1.0 9007199254740993) => -1.0; (expt -1 (expt 10 30)) => 1;
        (expt (expt 2 2000) 0.001) => 4.0; (log 1000 10) => 3.0; (log (expt 2 5000) 2) => 5000.0;
        (round (log (expt 10 -1000))) => -2303.0; (log 0) => -inf.0; (cos 0) => 1;
        (expt 2.5 0) => 1; (expt 0.0 0) => 1.0; (atan -1 0) => -1.5707963267948966;",
    );
}

#[test]
fn a_complex_result_is_an_error_that_says_so() {
    let calls = "(sqrt -1); (log -1); (expt -8 1/3); (asin 2); (make-polar 1 1); \
        (make-rectangular 1 2); (string->number \"1+2i\")";
    for source in calls.split("; ") {
        let error = evaluate(&mut runtime(Truth::Boolean, DEFAULT_MEMORY), source).unwrap_err();
        assert!(error.message.contains("complex numbers are left out"), "{}", error.message);
        assert_eq!(answer(source), "Range");
    }
    check("(make-rectangular 3 0) => 3; (imag-part 2.5) => 0; (angle -2) => 3.141592653589793;");
}

#[test]
fn numbers_as_text() {
    check(
        r##"(+ 1e21) => 1.0e21; (+ 1e-7) => 1.0e-7; (+ 1e6) => 1000000.0; (+ 1e7) => 1.0e7;
        (+ 12345e3) => 12345000.0; (+ 1e-3) => 0.001; (+ 15e-5) => 1.5e-4;
        (number->string -255/16 16) => -ff/10; (number->string -2.75 2) => -10.11;
        (number->string 1 37) => Range; (string->number "ff" 16) => 255; (string->number 1) => Type;
        (string->number "#b11" 16) => 3; (string->number "1/0") => #f; (string->number "") => #f;"##,
    );
}

#[test]
fn bits_are_in_twos_complement() {
    check(
        "(bitwise-and) => -1; (bitwise-and 12 -6) => 8; (bitwise-or 1 2 8) => 11;
        (bitwise-not (expt 2 64)) => -18446744073709551617; (bitwise-xor 1.0 1) => Type;
        (arithmetic-shift 1 63) => 9223372036854775808; (arithmetic-shift -5 -1) => -3;
        (arithmetic-shift -5 (- (expt 10 30))) => -1; (arithmetic-shift 0 (expt 10 30)) => 0;",
    );
}

#[test]
fn huge_results_are_refused_before_the_work() {
    check(
        "(expt 7 (expt 10 12)) => Limit; (expt 1/2 (expt 10 400)) => Limit;
        (arithmetic-shift 1 (expt 10 30)) => Limit; (square (expt 2 9000000)) => Limit;
        (gcd (expt 2 2000000) (expt 2 2000001)) => Limit;",
    );
    let shift = |memory, bits| {
        evaluate(&mut runtime(Truth::Boolean, memory), &format!("(arithmetic-shift 1 {bits})"))
    };
    assert!(shift(DEFAULT_MEMORY, 20_000_000).unwrap_err().message.contains("--max-memory"));
    assert!(shift(2 * DEFAULT_MEMORY, 20_000_000).is_ok());
    assert!(shift(1 << 20, 10_000_000).is_err());
}

#[test]
fn answers_follow_the_truth_of_the_dialect() {
    let mut rt = runtime(Truth::Nil, DEFAULT_MEMORY);
    for source in ["(< 2 1)", "(number? a)", "(string->number a)"] {
        assert_eq!(evaluate(&mut rt, source).unwrap(), Value::NIL);
    }
}

#[test]
fn random_numbers_stay_below_the_bound_and_repeat_in_each_run() {
    for bound in ["7", "2.5", "5e-324", "(expt 10 30)"] {
        let mut rt = runtime(Truth::Boolean, DEFAULT_MEMORY);
        for _ in 0..100 {
            let within = evaluate(&mut rt, &format!("(< -1e-300 (random {bound}) {bound})"));
            assert_eq!(within.unwrap(), Value::TRUE);
        }
    }
    assert_eq!(answer("(random 1000000)"), answer("(random 1000000)"));
    check("(= (random) (random)) => #f; (random 0) => Range; (random +inf.0) => Range;");
}

/// Integers that are small, near the edge of a fixnum or of a word, or big.
fn integer() -> impl Strategy<Value = String> {
    let edge = (61..66_u32, -2..3_i128, any::<bool>()).prop_map(|(bits, offset, negative)| {
        ((if negative { -1_i128 } else { 1 }) << bits) + offset
    });
    prop_oneof!["-?[0-9]{1,3}", edge.prop_map(|n| n.to_string()), "-?[0-9]{10,60}"]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn exact_operations_undo_each_other(a in integer(), b in integer()) {
        prop_assume!(answer(&b) != "0");
        for undone in [
            format!("(- (+ {a} {b}) {b})"),
            format!("(* (/ {a} {b}) {b})"),
            format!("(+ (* (quotient {a} {b}) {b}) (remainder {a} {b}))"),
            format!("(+ (* (floor (/ {a} {b})) {b}) (modulo {a} {b}))"),
            format!("(bitwise-xor {b} (bitwise-xor {a} {b}))"),
            format!("(string->number (number->string {a} 7) 7)"),
        ] {
            let mut rt = runtime(Truth::Boolean, DEFAULT_MEMORY);
            let (result, start) = (evaluate(&mut rt, &undone).unwrap(), evaluate(&mut rt, &a).unwrap());
            prop_assert!(rt.numbers_eqv(result, start), "{undone}");
        }
        let root = answer(&format!("(sqrt (square (/ {a} {b})))"));
        prop_assert_eq!(root, answer(&format!("(abs (/ {a} {b}))")));
    }

    #[test]
    fn floats_survive_text_and_exactness(bits: u64, radix in 2..=36) {
        let x = f64::from_bits(bits);
        prop_assume!(x.is_finite());
        for trip in [
            format!("(string->number (number->string {x:e}))"),
            format!("(string->number (number->string {x:e} {radix}) {radix})"),
            format!("(inexact (exact {x:e}))"),
        ] {
            prop_assert_eq!(answer(&trip).parse(), Ok(x), "{}", trip);
        }
        let root = answer(&format!("(inexact (sqrt (abs (exact {x:e}))))"));
        prop_assert_eq!(root.parse(), Ok(x.abs().sqrt()));
    }
}
