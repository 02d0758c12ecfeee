//! Seeded random input. `LISPLAB_FUZZ_ROUNDS` makes the run longer.

use fastrand::Rng;

use super::{read_all, reread};
use crate::*;

const PIECES: &str = "(~(~(~)~)~)~[~]~ ~ ~ ~\n~\r~\t~.~ . ~'~`~,~@~\"~|~\\~;~#~#(~#u8(~#;~#|~|#~#\\~#'~#:~\
    #0=~#0#~#1=~#1#~#t~#e~#i~#x~#!~#!fold-case~#lang ~a~B~e~d~i~x~u~N{~{~C-~^~?~0~1~9~41;~+~-~/~inf.0~\
    99999999999999999999~space~é~e\u{301}~ß~λ~𝄞~“~”~’~\u{a0}~\u{feff}~\0~\u{1a}";

fn rounds() -> u64 {
    std::env::var("LISPLAB_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap())
}

fn random_options(random: &mut Rng) -> Options {
    use StringEscapes::{Extended, Layout, Literal, Strict};
    let string_escapes = [Strict, Literal, Layout, Extended][random.usize(..4)];
    let mut sometimes = || random.u8(..4) == 0;
    Options {
        narrow_integers: sometimes(),
        fold_case: sometimes(),
        quote_ends_name: sometimes(),
        backslash_in_names: sometimes(),
        no_bars: sometimes(),
        uninterned_names: sometimes(),
        brackets_are_vectors: sometimes(),
        trailing_point_is_integer: sometimes(),
        precision_exponents: sometimes(),
        no_ratios: sometimes(),
        no_named_numbers: sometimes(),
        character_names_in_any_case: sometimes(),
        question_mark_characters: sometimes(),
        minimal: sometimes(),
        string_escapes,
    }
}

#[test]
fn any_text_gives_data_that_read_back_or_errors_with_a_place() {
    let pieces: Vec<&str> = PIECES.split('~').collect();
    for seed in 0..rounds() {
        let mut random = Rng::with_seed(seed);
        let length = random.usize(..24);
        let text: String = (0..length).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let options = random_options(&mut random);
        let mut end = 0;
        for form in read_all(&text, options) {
            let span = match form {
                Ok(datum) => {
                    let written = datum.to_string();
                    assert_eq!(reread(&written, Options::default()), written, "{text:?}");
                    datum.span
                }
                Err(error) => {
                    assert!(error.form.contains(error.span), "{text:?}");
                    let mut spans = error.labels.iter().map(|(span, _)| *span).chain([error.span]);
                    assert!(spans.all(|span| text.get(span.range()).is_some()), "{text:?}");
                    error.form
                }
            };
            assert!(end <= span.start && span.start < span.end, "{text:?}");
            end = span.end;
        }
        let offset = random.usize(..=text.len());
        if let Some(partner) = matching_bracket(&text, offset, options) {
            assert_eq!(matching_bracket(&text, partner, options), Some(offset), "{text:?}");
        }
    }
}

#[test]
fn whatever_decodes_encodes_to_the_same_bytes() {
    let marks: [&[u8]; 4] = [b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
    let alphabet = b"aa(\r\n\0\0\x81\xa9\xbb\xbf\xc3\xd8\xdc\xef\xfe\xff";
    for seed in 0..rounds() {
        let mut random = Rng::with_seed(seed);
        let mut bytes = marks[random.usize(..4)].to_vec();
        bytes.extend((0..random.usize(..10)).map(|_| alphabet[random.usize(..alphabet.len())]));
        if let Ok(decoded) = decode(&bytes, None) {
            assert_eq!(decoded.encode(&decoded.text), bytes);
        }
    }
}
