//! Files as people save them.

use crate::support::{Folder, Reply, latin1, utf16};

const CLEAN: &str = "\
;dialects: lisp1 dynamic
(define (carré n) (* n n))
(display \"deux\nlignes, été\")
;prints: \"deux\\nlignes, été\"
(list (carré 7) 'carré)
;=> (49 carré)
";

const NAME: &str = "mon fichier préféré.scm";

/// What `run`, `compare`, `test` and a piped REPL make of a file.
fn replies(bytes: &[u8], flags: &[&str]) -> Vec<Reply> {
    let folder = Folder::new().with(NAME, bytes);
    let command = |words: &[&str]| folder.lisplab(&[words, flags].concat());
    let mut compared = Reply::of(command(&["compare", "--format", "json", NAME]));
    let forms = compared.json()["forms"].as_array().unwrap().clone();
    compared.stdout = forms.iter().map(|form| form["results"].to_string()).collect();
    let (run, test) = (Reply::of(command(&["run", NAME])), Reply::of(command(&["test", NAME])));
    vec![run, compared, test, Reply::to(command(&["repl"]), bytes)]
}

#[test]
fn every_way_of_saving_gives_the_same_results() {
    let clean = replies(CLEAN.as_bytes(), &[]);
    assert!(clean.iter().all(|reply| reply.status == 0 && reply.stderr.is_empty()), "{clean:?}");
    for bytes in [
        format!("\u{feff}{CLEAN}").into_bytes(),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(&CLEAN.replace('\n', "\r\n"), u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace("n n", "n\u{a0}n").replace("t (", "t\t\u{c}(").into_bytes(),
        format!("{CLEAN}\u{1a}").into_bytes(),
        format!("#!/usr/bin/env lisplab\n{CLEAN}").into_bytes(),
        format!("#lang sicp\n{CLEAN}").into_bytes(),
        CLEAN
            .replace("(carré 7", "(carre\u{301} 7")
            .replace("9 carré", "9 carre\u{301}")
            .into_bytes(),
    ] {
        assert_eq!(replies(&bytes, &[]), clean, "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_guessed_encoding_takes_one_line_to_say() {
    let clean = replies(CLEAN.as_bytes(), &[]);
    for (reply, clean) in replies(&latin1(CLEAN), &[]).iter().zip(&clean) {
        assert_eq!((reply.status, &reply.stdout), (0, &clean.stdout));
        assert!(
            reply.stderr.lines().count() == 1 && reply.stderr.contains("Windows-1252"),
            "{reply:?}"
        );
    }
    assert_eq!(replies(&latin1(CLEAN), &["--encoding", "latin-1"]), clean);
}

#[test]
fn fold_case_runs_capitals() {
    let folder = Folder::new()
        .with("a.lisp", "(DEFINE (Twice X) (* 2 x)) (DISPLAY (LIST (TWICE 2) \"Up\"))");
    assert_eq!(Reply::of(folder.lisplab(&["--fold-case", "a.lisp"])).stdout, "(4 Up)");
}

#[test]
fn what_is_no_program_is_named() {
    let folder = Folder::new()
        .with("folder/fact.scm", "1")
        .with("image.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        .with("racket.rkt", "#reader(lib\"read.ss\"\"wxme\")WXME0108 ## \n");
    let names = [
        "folder",
        "image.png",
        "racket.rkt",
        "nowhere.scm",
        "folder/fact",
        "folder/fcat.scm",
        "funarg",
        "(+ 1 2)",
    ];
    let complaints = names.map(|name| {
        let reply = Reply::of(folder.lisplab(&["run", name]));
        assert_eq!(reply.status, 2);
        reply.stderr
    });
    in_snapshots!(insta::assert_snapshot!(complaints.concat()));
}
