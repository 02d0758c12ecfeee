use super::{check, read_all};
use crate::*;

#[test]
fn lists_and_vectors() {
    check(&[
        ("() (a(b)c) [a [b]]", "() (a (b) c) (a (b))"),
        ("(a . b) (a b . c) (a .b)", "(a . b) (a b . c) (a .b)"),
        ("(a . (b . (c))) (a . (b . c)) (a . ())", "(a b c) (a b . c) (a)"),
        ("(a . 'b) (a . #(b)) (a . #;(x) (b) #;y)", "(a quote b) (a . #(b)) (a b)"),
        ("#(1 #(2)) #u8(0 #xff) #u8()", "#(1 #(2)) #u8(0 255) #u8()"),
        (
            "'a `(,b ,@c) #'d",
            "(quote a) (quasiquote ((unquote b) (unquote-splicing c))) (function d)",
        ),
        ("#t #true #F #false", "#t #t #f #f"),
    ]);
}

#[test]
fn names() {
    for name in
        "1+ 1- -1+ 2@3?24 1-leaf élément &rest :key + - ... -> a.b 1e 1/ +inf a#b λ Up".split(' ')
    {
        assert_eq!(read_all(name, Options::default())[0].as_ref().unwrap().as_symbol(), Some(name));
        assert!(!needs_bars(name), "{name}");
    }
    check(&[
        (r"|a b| || |a\|b| |\x41;\t| |1| |.| |ok|", r"|a b| || |a\|b| |A\t| |1| |.| ok"),
        ("x' a\"b\"c", "|x'| a \"b\" c"),
        ("e\u{301}te\u{301} |e\u{301}|", "été é"),
        ("A #!fold-case A |A| #\\A #\\TAB Straße #!no-fold-case A", "A a A #\\A #\\tab strasse A"),
    ]);
    assert!(["", ".", "1", "+i", "1/0", "#a", "a b", "a;", "+nan.0"].into_iter().all(needs_bars));
}

#[test]
fn strings() {
    check(&[
        (r#""\a\b\t\n\r\"\\\|\x3bb;""#, r#""\a\b\t\n\r\"\\|λ""#),
        ("\"one \\  \n   two\" \"a\\\r\n b\" \"a\nb\"", r#""one two" "ab" "a\nb""#),
        (r#""; #| (""#, r#""; #| (""#),
    ]);
}

#[test]
fn characters() {
    check(&[
        (r"(#\( #\) #\; #\  #\x #\x41 #\λ #\')", r"(#\( #\) #\; #\space #\x #\A #\λ #\')"),
        (r"#\alarm #\backspace #\delete #\escape", r"#\alarm #\backspace #\delete #\escape"),
        (r"#\newline #\nul #\return #\linefeed", r"#\newline #\null #\return #\newline"),
        ("#\\e\u{301}", r"#\é"),
    ]);
    assert_eq!((character_name(' '), character_name('a')), (Some("space"), None));
}

#[test]
fn comments() {
    check(&[
        ("a ; b\nc #| d #| e |# f |# g", "a c g"),
        ("#;a b #; #; c d e (f #;(g)) '#;h i #;j", "b e (f) (quote i)"),
    ]);
}

#[test]
fn labels() {
    check(&[
        ("#0=(a . #0#) (#1=x #1#)", "#0=(a . #0#) (#1=x #1#)"),
        ("#0=(#1=#0# #1#)", "#0=(#0# #0#)"),
        (
            "#0=a #0# #0=#0# #0=#1=#0# (#;#0=a #0#) (#0=a #0=b) #99999999999=a z",
            "#0=a ! ! ! ! ! ! z",
        ),
    ]);
}

#[test]
fn spans_cover_exactly_the_datum() {
    let source = Source::new("test", " (é 'b . (\"c\")) ");
    let datum = read_all(source.text(), Options::default()).remove(0).unwrap();
    assert_eq!(source.slice(datum.span), "(é 'b . (\"c\"))");
    let items = datum.as_list().unwrap();
    let texts: Vec<_> = items.iter().map(|item| source.slice(item.span)).collect();
    assert_eq!(texts, ["é", "'b", "\"c\""]);
    assert!(datum.span.contains(items[1].span) && !items[1].span.contains(datum.span));
    assert!(!datum.span.contains(Span::NONE));
    assert_eq!(Span::NONE.or(datum.span), datum.span);
}

#[test]
fn a_port_can_resume_where_it_stopped() {
    let text = "#!fold-case A B";
    let mut reader = Reader::new(text, SourceId(0), Options::default());
    reader.next();
    assert_eq!(reader.offset(), 13);
    let mut resumed = Reader::new(text, SourceId(0), reader.options()).starting_at(reader.offset());
    let datum = resumed.next().unwrap().unwrap();
    assert_eq!((datum.as_symbol(), datum.span.range()), (Some("b"), 14..15));
}

#[test]
fn only_real_line_comments_are_listed() {
    let text = "\";a\" #\\; |;b| #| ;c |# (x ;d\r\n #;y) ;=> e";
    let comments: Vec<_> = line_comments(text, SourceId(0), Options::default()).collect();
    assert_eq!(comments.iter().map(|comment| comment.text).collect::<Vec<_>>(), [";d", ";=> e"]);
    assert_eq!(&text[comments[0].span.range()], ";d");
}

#[test]
fn brackets_find_their_partners() {
    let text = r#"(#\) ")" #(a)) (] ("#;
    let partner = |offset| matching_bracket(text, offset, Options::default());
    assert_eq!([0, 13, 10, 12].map(partner), [13, 0, 12, 10].map(Some));
    assert_eq!([3, 6, 11, 15, 16, 18, 99].map(partner), [None; 7]);
}
