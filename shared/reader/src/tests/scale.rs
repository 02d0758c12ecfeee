//! Inputs that overflow the stack of a recursive reader, or never end in a quadratic one.

use super::{read_all, reread};
use crate::Options;

#[test]
fn data_nest_a_million_deep() {
    let text = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    assert!(reread(&text, Options::default()) == text);
}

#[test]
fn every_kind_of_nesting_is_read_written_and_dropped() {
    let depth = 100_000;
    let opening: String = (0..depth).map(|label| format!("#{label}=(a . #(")).collect();
    let text = opening + &"))".repeat(depth);
    assert!(reread(&text, Options::default()) == text);
    assert!(read_all(&("'".repeat(depth) + "a"), Options::default())[0].is_ok());
}

#[test]
fn a_long_chain_of_dotted_pairs_is_one_list() {
    let text = "(a . ".repeat(300_000) + "()" + &")".repeat(300_000);
    let datum = read_all(&text, Options::default()).remove(0).unwrap();
    assert_eq!(datum.as_list().unwrap().len(), 300_000);
}

#[test]
fn many_errors_are_each_reported() {
    let forms = read_all(&") #z (a] “b” ".repeat(50_000), Options::default());
    assert!(forms.len() == 200_000 && forms.iter().all(Result::is_err));
    assert_eq!(reread(&"(a\n".repeat(200_000), Options::default()), "!");
}
