use std::io::Cursor;

use lisplab_runtime::{Access, SharedInput, Truth};

use super::{check, check_in, runtime};

#[test]
fn string_ports_read_and_gather() {
    check(
        r##"(define p (open-input-string "λb\r\nnext\n(a . b) #!fold-case X Y (")) (peek-char p) => #\λ
        (list (read-char p) (read-line p) (read-string 3 p) (read p) (read p)) => (#\λ "b" "nex" t (a . b))
        (list (read p) (read p)) => (x y)
        (read p) => Read
        (list (read p) (read-char p) (read-line p) (read-string 1 p)) => (#<eof> #<eof> #<eof> #<eof>)
        (close-port p) (read-char p) => Io
        (define o (open-output-string)) (write "a" o) (fresh-line o) (fresh-line o) (get-output-string o) => "\"a\"\n"
        (write-string "abcd" o 1 3) (write-char #\! o) (get-output-string o) => "\"a\"\nbc!"
        (list (with-output-to-string newline) (call-with-output-string newline)) => ("\n" "\n")
        (with-input-from-string "7" read) => 7
        (write-u8 1 o) => Type"##,
    );
}

#[test]
fn bytevector_ports_read_and_gather() {
    check(
        "(define p (open-input-bytevector #u8(1 2 3 4))) (list (peek-u8 p) (read-u8 p) (read-bytevector 2 p)) => (1 1 #u8(2 3))
        (define b (make-bytevector 3 0)) (list (read-bytevector! b p 1) b (read-u8 p)) => (1 #u8(0 4 0) #<eof>)
        (define o (open-output-bytevector)) (write-u8 9 o) (write-bytevector b o 1) (get-output-bytevector o) => #u8(9 4 0)
        (list (binary-port? o) (textual-port? o) (input-port-open? p) (port? b)) => (#t #f #t #f)
        (read-char p) => Type",
    );
}

#[test]
fn the_standard_streams_are_the_current_ports() {
    let mut rt = runtime(Truth::Boolean);
    let long = format!("({})", "x\n".repeat(100_000));
    let input = format!("; note\n#;a\n'\n(b\n \"c\n)\") rest\n{long} 42");
    rt.system.input = SharedInput::new(Cursor::new(input));
    check_in(
        &mut rt,
        r#"(list (read) (read-line)) => ((quote (b "c\n)")) " rest")
        (list (length (read)) (read) (read)) => (100000 42 #<eof>)
        (for-each display '("a" 1)) (write-line "b") (display 'oops (current-error-port)) => #<unspecified>"#,
    );
    assert_eq!([rt.system.take_output(), rt.system.take_errors()], ["a1\"b\"\n", "oops"]);
}

#[test]
fn files_are_written_and_read_unless_the_run_is_isolated() {
    let (mut rt, folder) = (runtime(Truth::Boolean), tempfile::tempdir().unwrap());
    let name = rt.heap.string(folder.path().join("notes é.txt").to_str().unwrap());
    rt.define_variable("name", name);
    check_in(&mut rt, "(open-output-file name) => Io\n(file-exists? name) => Io");
    rt.system.access = Access::Full;
    check_in(
        &mut rt,
        r#"(open-input-file name) => Io
        (write '(1 "é") (open-output-file name)) (call-with-input-file name read) => (1 "é")
        (call-with-output-file name 'oops) => Type
        (with-input-from-file name read-char) => #\(
        (with-output-to-file name newline) (read-bytevector 9 (open-binary-input-file name)) => #u8(10)
        (delete-file name) (file-exists? name) => #f
        (delete-file name) => Io"#,
    );
}
