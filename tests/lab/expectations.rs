//! `test` and `test --update`.

use lisplab::{Options, Program};

use crate::support::{Folder, Reply, latin1, utf16};

const STALE: &str = "\
;dialects: lisp1 lisp2
(let ((list 7)) (list list))
;=> (7)
(display \"one\\ntwo\\n\")
;prints: \"one\\n\"
(car '())
(+ 1 2) ;=> 3
";

/// What `--update` makes of a file, which must then pass and need no more.
fn updated(before: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = Folder::new().with("a.lisp", before);
    assert_eq!(Reply::of(folder.lisplab(&["test", "--update", "a.lisp"])).status, 0);
    let after = folder.read("a.lisp");
    for arguments in [&["test", "a.lisp"][..], &["test", "--update", "a.lisp"]] {
        let reply = Reply::of(folder.lisplab(arguments));
        assert!(reply.status == 0 && folder.read("a.lisp") == after, "{reply:?}");
    }
    after
}

fn assert_updates(before: &str, after: &str) {
    assert_eq!(String::from_utf8(updated(before)).unwrap(), after);
}

#[test]
fn failures_come_with_a_diff_and_a_count() {
    let folder = Folder::new()
        .with("good.scm", "1 ;=> 1")
        .with("sub/stale.lisp", STALE)
        .with("notes.txt", "(");
    pin!(folder.lisplab(&["test", "."]));
    let json = Reply::of(folder.lisplab(&["test", "--format", "json", "."])).json();
    assert_eq!((&json["passed"], &json["failed"]), (&1.into(), &1.into()));
    assert_eq!(json["files"][1]["failures"][0]["actual"], ";=> error: not-a-function");
}

#[test]
fn a_malformed_expectation_is_an_error() {
    let complaints = [
        ";=> 1\n1",
        "1 ;=>",
        "1 ;=> error: tipe",
        "1 ;=> [lisp1 2",
        "1 ;=> [lisp3] 1",
        "1 ;=> [lisp2] 1",
        "1 ;=> [lisp1]",
        "1 ;=> 1\n;=> 2",
        "1 ;prints: hi",
        "1 ;print: \"hi\"",
        "(list 1 ;=> 1\n)",
        ";dialects:\n1",
        ";dialects: lisp1\n;dialects: lisp2\n1",
    ]
    .map(|text| {
        let error = lisplab::test(&Program::from_text("a", text), &Options::default()).unwrap_err();
        format!("{text:?}\n  {error}\n")
    });
    in_snapshots!(insta::assert_snapshot!(complaints.concat()));
    let folder = Folder::new().with("a.lisp", "2 ;=> 1\n1 ;=>");
    assert_eq!(Reply::of(folder.lisplab(&["test", "--update", "a.lisp"])).status, 2);
    assert_eq!(folder.read("a.lisp"), b"2 ;=> 1\n1 ;=>");
}

#[test]
fn finding_no_test_is_an_error() {
    let folder = Folder::new().with("empty/notes.txt", "1").with("blank.lisp", "; nothing");
    for path in ["empty", "blank.lisp", "missing.lisp"] {
        assert_eq!(Reply::of(folder.lisplab(&["test", path])).status, 2, "{path}");
    }
}

#[test]
fn only_a_real_comment_is_an_expectation() {
    let text = "\";=> 1\" ;=> \";=> 1\"\n#| ;=> 2 |#\n;; ;=> 3\n'(a  b) ;=>  (a\u{a0} b) \n\"a  b\" ;=> \"a b\"";
    let verdict = lisplab::test(&Program::from_text("a", text), &Options::default()).unwrap();
    assert_eq!(verdict.mismatches.iter().map(|each| each.form.line()).collect::<Vec<_>>(), [5]);
}

#[test]
fn update_rewrites_what_is_wrong_and_adds_what_is_missing() {
    in_snapshots!(insta::assert_snapshot!(String::from_utf8(updated(STALE)).unwrap()));
    assert_updates("(define x 1)\n  x ; why\n\n", "(define x 1)\n  x ; why\n  ;=> 1\n\n");
    assert_updates(
        "(newline) ;=> 1\n;prints: \"\"\n2 ;=>   2",
        "(newline)\n;prints: \"\\n\"\n2 ;=>   2",
    );
    assert_updates("1\n;prints: \"x\"\n;; end", "1\n;=> 1\n;; end");
    assert_updates("1 (car 2) 3", "1 (car 2)\n;=> error: type\n 3\n;=> 3");
    assert_updates("(begin (display 1) 2)", "(begin (display 1) 2)\n;=> 2\n;prints: \"1\"");
    assert_updates("(list 1\n", "(list 1\n;=> error: read\n");
    assert_updates("'error:type", "'error:type\n;=> error\\x3a;type");
}

#[test]
fn update_keeps_the_encoding_and_the_line_ends() {
    assert_updates(
        "\u{feff}1\r\n;=> 2\r\n2\n3\r\u{1a}",
        "\u{feff}1\r\n;=> 1\r\n2\n;=> 2\n3\r;=> 3\r\u{1a}",
    );
    let (before, after) = ("'été\r\n", "'été\r\n;=> été\r\n");
    assert_eq!(updated(utf16(before, u16::to_be_bytes)), utf16(after, u16::to_be_bytes));
    assert_eq!(updated(latin1(before)), latin1(after));
    assert_eq!(updated(latin1("\"é\\x3bb;\"")), latin1("\"é\\x3bb;\"\n;=> \"é\\x3bb;\""));
}

#[test]
fn update_writes_nothing_that_it_could_not_read_back() {
    let vector = ";dialects: elisp-core\n(vector 'lisp1)\n";
    assert_updates(vector, &format!("{vector};=> [elisp-core] [lisp1]\n"));

    let split = ";dialects: lisp1 valisp\n`(a b)\n";
    let folder = Folder::new().with("a.scm", split);
    assert_eq!(Reply::of(folder.lisplab(&["test", "--update", "a.scm"])).status, 2);
    assert_eq!(folder.read("a.scm"), split.as_bytes());
}

#[test]
fn update_refuses_to_write_into_an_unfinished_string() {
    let folder = Folder::new().with("a.lisp", "(display \"oops)\n");
    assert_eq!(Reply::of(folder.lisplab(&["test", "--update", "a.lisp"])).status, 2);
    assert_eq!(folder.read("a.lisp"), b"(display \"oops)\n");
}

#[cfg(unix)]
#[test]
fn update_follows_a_link_and_keeps_permissions() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real/a.lisp", "1\n");
    fs::set_permissions(folder.path("real/a.lisp"), fs::Permissions::from_mode(0o751)).unwrap();
    symlink("real/a.lisp", folder.path("link.lisp")).unwrap();
    assert_eq!(Reply::of(folder.lisplab(&["test", "--update", "link.lisp"])).status, 0);
    assert!(folder.path("link.lisp").is_symlink());
    assert_eq!(folder.read("real/a.lisp"), b"1\n;=> 1\n");
    assert_eq!(folder.path("real/a.lisp").metadata().unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!(folder.path("real").read_dir().unwrap().count(), 1);
}
