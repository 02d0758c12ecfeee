use super::{check_with, first_error};
use crate::{Options, ReadError, Span, StringEscapes};

#[test]
fn a_quote_may_end_a_name() {
    let options = Options {
        quote_ends_name: true,
        no_named_numbers: true,
        no_bars: true,
        ..Options::default()
    };
    check_with(options, &[("a'b 37. 1@2 +i a|b", r"a (quote b) 37.0 |1@2| |+i| |a\|b|")]);
}

#[test]
fn an_integer_beyond_32_bits_may_be_a_float() {
    let options = Options { narrow_integers: true, ..Options::default() };
    check_with(options, &[("-2147483648 2147483648 #e0.5", "-2147483648 2147483648.0 0.5")]);
}

#[test]
fn the_quirks_of_common_lisp() {
    let options = Options {
        fold_case: true,
        backslash_in_names: true,
        uninterned_names: true,
        trailing_point_is_integer: true,
        precision_exponents: true,
        string_escapes: StringEscapes::Literal,
        ..Options::default()
    };
    check_with(
        options,
        &[
            ("1. -2. 1.5d0 1f2 1.e1", "1 -2 1.5 100.0 10.0"),
            (r#""a\nb\"\\""#, r#""anb\"\\""#),
            (r"#:Name A\ \B X|y Z|W \1", "|#:name| |a B| |xy Zw| |1|"),
        ],
    );
    let any_case = Options { character_names_in_any_case: true, ..Options::default() };
    check_with(any_case, &[(r"#\Space #\NEWLINE #\A B", r"#\space #\newline #\A B")]);
}

#[test]
fn the_quirks_of_emacs_lisp() {
    let options = Options {
        question_mark_characters: true,
        brackets_are_vectors: true,
        no_ratios: true,
        string_escapes: StringEscapes::Extended,
        ..Options::default()
    };
    check_with(
        options,
        &[
            (
                r"(?a ?\n ?\( ?) ?; ?\s ?\\ ?é ?\x41 ?\101) a? ?ab z",
                "(97 10 40 41 59 32 92 233 65 65) a? ! z",
            ),
            (r"?\C-a ?\^I ?\C-? ?\M-a ?\M-\C-a", "1 9 127 134217825 134217729"),
            ("[1 [a]] 1/2", "#(1 #(a)) |1/2|"),
            ("\"\\e\\101\\x41\\ b\\u00e9\\N{U+3bb}\\q\\\n\"", r#""\x1b;AAbéλq""#),
        ],
    );
}

#[test]
fn the_minimal_syntax() {
    let options =
        Options { minimal: true, string_escapes: StringEscapes::Layout, ..Options::default() };
    check_with(
        options,
        &[
            ("'(1 -2 - +3 a'b c\"d;e\n)", "(quote (1 -2 - |+3| |a'b| |c\"d|))"),
            ("#t `a [b] (a . b) |c -.5", r"|#t| |`a| |[b]| (a |.| b) |\|c| |-.5|"),
            (r#""\n\t\f\a\"""#, r#""\n\t\xc;a\"""#),
            ("1.5 1+ -2x 1/2 ok", "! ! ! ! ok"),
        ],
    );
    assert_eq!(first_error("12a", options).message, "`12a` is not a valid integer");
    assert!(first_error(")", options).message.starts_with("unexpected `)`"));
    assert!(first_error("(a", options).message.contains("never closed"));
    assert!(ReadError::empty_input(Span::NONE).message.contains("empty"));
}
