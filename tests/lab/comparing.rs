//! `compare`: its tables, its JSON, and the isolation of its runs.

use lisplab::{Dialect, Ending, ErrorKind, Options, Program, compare};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::support::{Folder, Reply, lisplab};

fn in_dialects(dialects: &str, text: &str, options: &Options) -> lisplab::Comparison {
    compare(&Program::from_text("test", text), &Dialect::list(dialects).unwrap(), options)
}

#[test]
fn dialects_that_agree_share_a_column() {
    pin!(lisplab(&["compare", "-d", "lisp1,lisp2,dynamic,shallow,rack", "examples/funarg.lisp"]));
}

#[test]
fn a_shared_column_shows_the_spelling_that_differs() {
    let program = "(define x #f) (define (f) x) (let ((x '())) (f))";
    let table =
        Reply::of(lisplab(&["compare", "-d", "cl-core,lisp1,dynamic", "-e", program])).stdout;
    assert!(table.contains("│ #f ") && !table.contains("nil"), "{table}");
}

#[test]
fn too_many_columns_are_stacked() {
    pin!(lisplab(&[
        "compare",
        "--vary",
        "scope",
        "tests/cases/narrow-scopes.lisp",
        "--example",
        "funarg"
    ]));
}

#[test]
fn markdown_keeps_a_program_as_text() {
    let program = "(display \"a|b <i>`x`</i>\n\") `(*a* |b c|) (let ((list 7)) (list list))";
    pin!(lisplab(&["compare", "--format", "markdown", "-e", program]));
}

#[test]
fn json_has_an_entry_for_every_form() {
    let program = "(define x 1)\n(map car '((1)))\n(a . b c) (display x)";
    pin!(lisplab(&["compare", "-d", "scheme", "-d", "lisp2", "--format", "json", "-e", program]));
}

#[test]
fn odd_text_cannot_disturb_the_table() {
    let program = "(display \"\\x1b;[2J\\r\\t\\x202e;\") '(日本語 e\u{301}té)\n(list\t1\n 2) (iota 100000)\n\
                   (define (f) x) (define x 1) (let ((x 2)) (append (iota 500) (list (f))))";
    let table = Reply::of(lisplab(&["compare", "-e", program])).stdout;
    let table: Vec<&str> = table.lines().take_while(|line| !line.is_empty()).collect();
    let bars = |line: &str| -> Vec<usize> {
        line.match_indices(['│', '┼', '┴']).map(|(at, _)| line[..at].width()).collect()
    };
    assert!(table.iter().all(|line| line.width() <= 80 && bars(line) == bars(table[0])));
    in_snapshots!(insta::assert_snapshot!(table.join("\n")));
    let json = Reply::of(lisplab(&["compare", "--format", "json", "-e", program])).json();
    assert!(json["forms"][3]["results"][0]["value"].as_str().unwrap().ends_with(" 99999)"));
}

#[test]
fn check_turns_a_difference_into_a_status() {
    let status = |arguments: &[&str]| Reply::of(lisplab(arguments)).status;
    assert_eq!(status(&["compare", "--example", "funarg"]), 0);
    assert_eq!(status(&["compare", "--check", "--example", "funarg"]), 1);
    assert_eq!(status(&["compare", "--check", "--vary", "binding", "--example", "funarg"]), 0);
    assert_eq!(status(&["compare", "--check", "-e", "(car 1)"]), 0);
}

#[test]
fn a_report_goes_to_a_file_but_never_over_the_program() {
    let folder = Folder::new().with("a.scm", "(+ 1 2)");
    assert_eq!(Reply::of(folder.lisplab(&["compare", "a.scm", "-o", "a.json"])).stdout, "");
    let json: serde_json::Value = serde_json::from_slice(&folder.read("a.json")).unwrap();
    assert_eq!(json["dialects"], json!(["lisp1", "lisp2", "dynamic"]));
    assert_eq!(Reply::of(folder.lisplab(&["compare", "a.scm", "-o", "./a.scm"])).status, 2);
    assert_eq!(folder.read("a.scm"), b"(+ 1 2)");
}

#[test]
fn spelling_procedures_and_definitions_do_not_count() {
    let program = "(define x 1) (list '() (< 1 2) (< 2 1)) (lambda () 1)";
    assert!(
        in_dialects("lisp1,lisp1:truth=nil,lisp1:truth=zero,dynamic", program, &Options::default())
            .agrees()
    );
    assert!(
        !in_dialects("lisp1,lisp1:set=new", "(define x 1) (set! x 2)", &Options::default())
            .agrees()
    );
}

#[test]
fn rows_line_up_when_readers_split_a_text_differently() {
    let rows = in_dialects("lisp1,valisp", "#|a|# (+ 1 2)", &Options::default()).rows;
    assert_eq!((rows[0].form.text(), &rows[0].outcomes[0].ending), ("#|a|#", &Ending::NotRun));
    assert!(rows.len() == 2 && rows[1].agrees());
}

#[test]
fn exit_ends_one_dialect_alone() {
    let program = "(define x #f) (define (f) x) (let ((x #t)) (if (f) (exit 3))) 'after";
    let rows = in_dialects("dynamic,lisp1", program, &Options::default()).rows;
    assert_eq!(rows[2].outcomes[0].ending, Ending::Exit(3));
    assert_eq!(rows[3].outcomes[0].ending, Ending::NotRun);
    assert_eq!(rows[3].outcomes[1].value(), Some("after"));
}

#[test]
fn a_timeout_ends_one_dialect_alone() {
    let mut options = Options::default();
    (options.max_steps, options.timeout) = (None, Some(std::time::Duration::from_millis(300)));
    let program = "(define x #f) (define (f) (if x (f))) (let ((x #t)) (f)) 'after";
    let rows = in_dialects("dynamic,lisp1", program, &options).rows;
    for row in &rows[2..] {
        assert!(row.outcomes[0].error().unwrap().message.contains("--timeout"));
    }
    assert_eq!(rows[3].outcomes[1].value(), Some("after"));
}

#[test]
fn all_that_is_kept_fits_in_the_memory_limit() {
    let mut options = Options::default();
    options.max_memory = Some(16 << 20);
    let program = "(display (make-string 500000 #\\x))".repeat(40) + "'after";
    let rows = in_dialects("lisp1,lisp2", &program, &options).rows;
    let kept: usize = rows.iter().flat_map(|row| &row.outcomes).map(|each| each.output.len()).sum();
    assert!(kept < 16 << 20 && rows.iter().all(|row| row.agrees()));
    assert_eq!(rows[39].outcomes[0].error().unwrap().kind, ErrorKind::Limit);
    assert_eq!(rows[40].outcomes[1].value(), Some("after"));
}

#[test]
fn runs_are_isolated_and_share_their_input() {
    let program = r#"(read) (read (open-input-file "beside.txt")) (read (open-input-file "../outside.txt"))
                     (open-output-file "new.txt") (get-environment-variable "LISPLAB_HISTORY")"#;
    let folder = Folder::new()
        .with("in/a.scm", program)
        .with("in/beside.txt", "near")
        .with("outside.txt", "far");
    let json =
        Reply::to(folder.lisplab(&["compare", "--format", "json", "in/a.scm"]), b"typed").json();
    let answers: Vec<_> = (0..5).map(|form| &json["forms"][form]["results"][2]).collect();
    let answers =
        answers.iter().map(|it| it["value"].as_str().or(it["error"]["kind"].as_str()).unwrap());
    assert_eq!(answers.collect::<Vec<_>>(), ["typed", "near", "io", "io", "#f"]);
    assert!(!folder.path("new.txt").exists() && !folder.path("in/new.txt").exists());
    Reply::of(folder.lisplab(&["compare", "--allow-system", "in/a.scm"]));
    assert!(folder.path("new.txt").exists());
}
