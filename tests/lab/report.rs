//! `compare --format html`: the page as text, and then in a browser.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, Reply, lisplab};

const SCOPE: &str = "(define x 'far)\n(define (show) x)\n";
const HOSTILE: &str = "; </script><!-- <img src=//example.invalid/a> \u{1b}[31m \u{202e}\n\
    (define </script> \"<b>\\x0;&amp;\")\n(define (show) </script>)\n\
    (let ((</script> '<!--<script>)) (display (show)) (error \"</style><b>\" (show)))";

struct Page {
    html: String,
    film: Value,
}

impl Page {
    fn of(arguments: &[&str]) -> Page {
        let reply = Reply::of(lisplab(&[&["compare", "--format", "html"], arguments].concat()));
        assert_eq!((reply.status, &*reply.stderr), (0, ""));
        let film = between(&reply.stdout, r#"type="application/json">"#, "</script>");
        Page { film: serde_json::from_str(film).unwrap(), html: reply.stdout }
    }

    /// What can be read with no script.
    fn markup(&self) -> &str {
        between(&self.html, "<body>", "<script")
    }

    fn frames(&self) -> usize {
        self.film["frames"].as_array().unwrap().len()
    }

    /// The frame at which the runs of a difference part.
    fn parting(&self, difference: usize) -> usize {
        index(&self.film["partings"][difference]["frame"])
    }

    /// Each dialect's step in a frame.
    fn steps(&self, frame: usize) -> Vec<&Value> {
        let lanes = self.film["lanes"].as_array().unwrap().iter().enumerate();
        let steps = lanes.map(|(number, lane)| {
            let step = index(&self.film["frames"][frame]["steps"][number]);
            &lane["steps"][step - index(&lane["first"])]
        });
        steps.collect()
    }

    fn says(&self, frame: usize) -> Vec<&str> {
        self.steps(frame).into_iter().map(|step| step["says"].as_str().unwrap()).collect()
    }

    /// What `driver`, a function, returns in Chromium when the page is opened from a file.
    fn drive(&self, driver: &str) -> Value {
        let script = format!("<script>{}\nreport({driver});</script>", include_str!("report.js"));
        let page = self.html.replace("</body>", &(script + "</body>"));
        // A window cannot be as narrow as a phone, but a frame can.
        let phone = r#"<script>onmessage = ({ data }) => document.body.append(`BEGIN ${data} END`)
            </script><iframe src="page.html" width="375" height="700"></iframe>"#;
        let folder = Folder::new().with("page.html", page).with("phone.html", phone);
        let mut chromium = Command::new("chromium");
        chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
        chromium.args(["--disable-background-networking", "--disable-component-update"]);
        chromium.args(["--disable-sync", "--virtual-time-budget=10000", "--dump-dom"]);
        chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
        let user = Command::new("id").arg("-u").output();
        chromium.args(user.is_ok_and(|user| user.stdout == b"0\n").then_some("--no-sandbox"));
        let output = chromium.arg(folder.path("phone.html")).output().expect("chromium is on PATH");
        let dom = String::from_utf8(output.stdout).unwrap();
        let answer = between(between(&dom, "</iframe>", "</body>"), "BEGIN ", " END");
        let answer = answer.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
        serde_json::from_str(&answer).unwrap()
    }
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let inside = text.split_once(start).and_then(|(_, rest)| rest.split_once(end));
    inside.unwrap_or_else(|| panic!("no {start} … {end} in {text}")).0
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

#[test]
fn the_page_asks_for_nothing_and_is_the_same_each_time() {
    let page = Page::of(&["--example", "funarg"]);
    assert!(between(&page.html, "Content-Security-Policy", ">").contains("default-src 'none'"));
    for request in ["src=", "<link", "url(", "@import", "fetch(", "import("] {
        assert!(!page.html.contains(request), "{request}");
    }
    assert!(page.html.split("href=\"").skip(1).all(|rest| rest.starts_with('#')));

    let folder = Folder::new();
    Reply::of(folder.lisplab(&["compare", "--example", "funarg", "-o", "page.html"]));
    assert_eq!(fs::read_to_string(folder.path("page.html")).unwrap(), page.html);
}

#[test]
fn source_table_and_explanations_need_no_script() {
    let program = format!("{SCOPE}(let ((x 'near)) (show))\n(let ((list 7)) (list list))");
    let page = Page::of(&["-e", &program]);
    let markup = page.markup();
    assert!(markup.contains(r#"<div data-line="2"><code>(define (show) x)</code>"#));
    assert_eq!(between(markup, "<table", "</table>").matches("≠ differs").count(), 2);
    let axes = markup.split("Responsible: ").skip(1).map(|it| between(it, "<strong>", "<"));
    assert_eq!(axes.collect::<Vec<_>>(), ["scope", "namespace"]);
}

#[test]
fn a_program_stays_text() {
    let page = Page::of(&["-e", HOSTILE]);
    assert_eq!(
        [page.html.matches("<script").count(), page.html.matches("</script").count()],
        [2, 2]
    );
    assert_eq!(page.html.matches("</style").count(), 1);
    for markup in ["<!--", "<img", "<b>", "\u{1b}", "\0", "\u{202e}", "\\u001b", "\\u0000"] {
        assert!(!page.html.contains(markup), "{markup:?}");
    }
}

#[test]
fn every_dialect_is_at_the_same_event_where_the_runs_part() {
    let page = Page::of(&["--example", "funarg"]);
    let [lexical, dynamic] = ["look up n: 100", "look up n: 1"];
    assert_eq!(page.says(page.parting(0)), [lexical, lexical, dynamic, dynamic, dynamic]);
    assert!(!page.markup().contains("is cut"));
    assert_eq!(page.says(page.frames() - 1)[0], "2");
}

#[test]
fn the_stepper_finds_a_difference_of_order() {
    let program = "(define (say x) (display x) x) (define (f) 1) (f) (list (say 1) (f) (say 2))";
    let page = Page::of(&["-d", "lisp1,lisp1:order=right", "-e", program]);
    let steps = page.steps(page.parting(0));
    let columns = steps.iter().map(|step| index(&step["at"][0][1]));
    let operands = ["say 1", "say 2"].map(|text| program.find(text).unwrap());
    assert_eq!(columns.collect::<Vec<_>>(), operands);
}

#[test]
fn a_failure_shows_as_soon_as_it_happens() {
    let program = "(define (one x) x) (one (display 1) (display 2))";
    let page = Page::of(&["-d", "lisp1,lisp1:check=arity", "-e", program]);
    let says = page.says(page.parting(0));
    assert_eq!(says.iter().map(|it| it.starts_with("error:")).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_long_run_is_cut_around_the_first_difference() {
    let program = format!(
        "{SCOPE}(do ((i 0 (+ i 1)) (seen '() (cons (if (= i 900) (let ((x i)) (show)) (show)) seen)))
                    ((= i 2000) seen))"
    );
    let page = Page::of(&["-d", "lisp1,dynamic,lisp2,rack", "-e", &program]);
    assert!(page.markup().contains("cut to 1000 steps around the first difference"));
    assert_eq!((page.frames(), page.parting(0)), (1000, 500));
    let [far, near] = ["look up x: far", "look up x: 900"];
    assert_eq!(page.says(500), [far, near, far, near]);
}

#[test]
fn the_page_is_bounded_whatever_the_program_does() {
    let many = format!("{SCOPE}{}(let ((x 1)) (show))", "(show)\n".repeat(3000));
    for (dialects, program) in [
        ("--all", "(define (spin n) (spin (+ n 1))) (spin 0)"),
        ("-dlisp1,dynamic", &format!("{SCOPE}(let ((x (make-string 3000000 #\\a))) (show))")),
        ("-dlisp1,dynamic", &many),
        ("-dlisp1", ""),
    ] {
        let page = Page::of(&[dialects, "--max-steps", "5000", "-e", program]);
        assert!(page.html.len() < 4 << 20, "{} bytes", page.html.len());
        assert!(page.frames() <= 1000 && (page.frames() > 0) != program.is_empty());
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_drives_the_stepper_on_a_phone() {
    let page = Page::of(&["--example", "funarg"]);
    let seen = page.drive(
        r##"() => {
            const panes = texts(".pane h3").map((heading) => heading.split(" ")[0]);
            document.querySelectorAll("#choice :not(:checked)[type]").forEach((box) => box.click());
            const opening = { step: step(), marks: texts("#source mark.current"), focus: texts(".focus") };
            const shallow = texts(".pane:nth-child(4) h4");
            const steps = ["ArrowRight", "ArrowLeft", "ArrowLeft", "Home", "ArrowLeft", "d", "d", "End"]
                .map((key) => (press(key), step()));
            const paper = () => getComputedStyle(document.body).backgroundColor;
            const papers = [paper(), (press("t"), paper())];
            return { panes, opening, shallow, steps, papers, overflows: everyFrame(overflows).includes(true) };
        }"##,
    );
    let [first, second] = [0, 1].map(|difference| page.parting(difference) + 1);
    let focus = ["n100", "n100", "n1", "n1", "n1"];
    assert_eq!(seen["panes"], json!(["lisp1", "dynamic"]));
    assert_eq!(seen["opening"], json!({"step": first, "marks": ["n"], "focus": focus}));
    assert_eq!(seen["shallow"], json!(["cells", "saved", "globals"]));
    assert_eq!(
        seen["steps"],
        json!([first + 1, first, first - 1, 1, 1, first, second, page.frames()])
    );
    assert_ne!(seen["papers"][0], seen["papers"][1]);
    assert_eq!(seen["overflows"], false);
}

#[test]
#[ignore = "needs Chromium"]
fn a_closure_points_at_what_it_captured() {
    let program =
        "(define (adder n) (lambda (x) (+ x n))) (define add (adder 3)) (define n 0) (add 4)";
    let seen = Page::of(&["-d", "lisp1,dynamic", "-e", program]).drive(
        r#"() => {
            press("p");
            return [".pane:first-child", ".pane:last-child"].map((pane) =>
                [texts(`${pane} .closure b`), texts(`${pane} .kept .slot`), texts(`${pane} path`).length]);
        }"#,
    );
    assert_eq!(seen, json!([[["add"], ["n3"], 1], [[], [], 0]]));
}

#[test]
#[ignore = "needs Chromium"]
fn marks_are_right_and_text_is_text_after_any_character() {
    let long = "w".repeat(900);
    let program = format!(
        "(define é😀 \"😀\u{1}\") (define ({long}) \"ñ😀\u{2}\" é😀) (let ((é😀 '{long})) ({long}))\n{HOSTILE}"
    );
    let seen = Page::of(&["--all", "-e", &program]).drive(
        r##"() => ({
            marks: [...new Set(texts("#source mark"))],
            overflows: everyFrame(overflows).includes(true),
            intruders: everyFrame(() => document.querySelectorAll("img, main script").length).some(Boolean),
            comment: texts("#source [data-line='2']")[0],
        })"##,
    );
    let comment = r"; </script><!-- <img src=//example.invalid/a> \x1b;[31m \x202e;";
    assert_eq!(
        seen,
        json!({"marks": ["é😀"], "overflows": false, "intruders": false, "comment": comment})
    );
}
