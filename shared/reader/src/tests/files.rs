use super::{check, check_with};
use crate::*;

const PROGRAM: &str = "(display \"été €\")\r\n";

#[test]
fn every_way_of_saving_round_trips() {
    let unicode = [Encoding::UTF_8, Encoding::UTF_16LE, Encoding::UTF_16BE];
    let ways = unicode.into_iter().flat_map(|encoding| [(encoding, true), (encoding, false)]);
    for (encoding, has_bom) in ways.chain([(Encoding::WINDOWS_1252, false)]) {
        let guessed = encoding == Encoding::WINDOWS_1252;
        let saved = Decoded { text: PROGRAM.to_owned(), encoding, has_bom, guessed };
        assert_eq!(decode(&saved.encode(PROGRAM), None), Ok(saved));
    }
    assert_eq!(decode(b"\xfe\xff\0a\0\xe9", None).unwrap().text, "aé");
    assert_eq!(decode(b"1\0", None).unwrap().text, "1");
    assert_eq!(decode(b"", None).unwrap().text, "");
}

#[test]
fn windows_1252_keeps_every_byte() {
    let bytes: Vec<u8> = (b' '..=255).collect();
    let decoded = decode(&bytes, Some(Encoding::WINDOWS_1252)).unwrap();
    assert_eq!(decoded.encode(&decoded.text), bytes);
    assert!(decoded.can_encode("é") && !decoded.can_encode("λ") && !decoded.guessed);
    assert_eq!(decoded.encode("aλ"), br"a\x3bb;");
}

#[test]
fn encodings_are_chosen_by_name() {
    for (name, shown) in [("UTF8", "UTF-8"), ("latin-1", "Windows-1252"), ("utf16be", "UTF-16BE")] {
        assert_eq!(name.parse::<Encoding>().unwrap().to_string(), shown);
    }
    assert!("klingon".parse::<Encoding>().is_err());
    assert_eq!(decode(b"\x8e", "mac-roman".parse().ok()).unwrap().text, "é");
    let malformed = DecodeError::Malformed { encoding: Encoding::UTF_8, line: 2 };
    assert_eq!(decode(b"a\n\xe9", Some(Encoding::UTF_8)), Err(malformed));
}

#[test]
fn files_that_are_not_text_are_recognised() {
    let error = |bytes: &[u8]| decode(bytes, None).unwrap_err();
    assert_eq!(error(b"#reader(lib\"read.ss\"\"wxme\")WXME0109 ## \n"), DecodeError::Wxme);
    assert_eq!(error(b"%PDF-1.7"), DecodeError::Document("a PDF document"));
    assert_eq!(error(b"\xff\xfe\0\0a\0\0\0"), DecodeError::Utf32);
    assert_eq!(error(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"), DecodeError::Binary);
    assert_eq!(error(&[0; 64]), DecodeError::Binary);
    let mut random = fastrand::Rng::with_seed(2);
    let noise: Vec<u8> = (0..500).map(|_| random.u8(1..)).collect();
    assert_eq!(error(&noise), DecodeError::Binary);
}

#[test]
fn a_source_has_one_kind_of_line_end() {
    let source = Source::new("test", "\u{feff}a\r\n\"b\rc\"\n\u{1a}");
    assert_eq!(source.text(), "a\n\"b\nc\"\n");
    assert_eq!([0, 2, 4, 5].map(|line| source.line_start(line)), [None, Some(2), Some(8), None]);
}

#[test]
fn columns_count_characters() {
    let source = Source::new("test", &format!("a\n{}x", "é".repeat(1000)));
    let places = [0, 1, 2, 3, 2002, 9999].map(|offset| source.position(offset));
    assert_eq!(
        places.map(|at| (at.line, at.column)),
        [(1, 1), (1, 2), (2, 1), (2, 1), (2, 1001), (2, 1002)]
    );
}

#[test]
fn invisible_characters_and_headers_are_skipped() {
    let cases = [
        ("(a\u{a0}b\u{c}c\u{feff}d\u{202f}e\tf)\u{1a}", "(a b c d e f)"),
        ("#!/usr/bin/env lisplab\na", "a"),
        ("#!/usr/bin/guile -s\n!#\na", "a"),
        ("; first\n#lang sicp\na", "a"),
        (";; one\n;; two\n#reader(lib \"htdp-beginner-reader.ss\" \"lang\")((modname a))\na", "a"),
    ];
    check(&cases);
    check_with(Options { minimal: true, ..Options::default() }, &cases);
    check(&[("#!r7rs a", "a"), ("a #!/bin/sh", "a !")]);
}
