//! `run`, the lists, and what all commands share: usage, statuses, pipes and colour.

use std::io::Read;
use std::process::Stdio;

use lisplab::{Axis, Dialect};

use crate::support::{Folder, Reply, lisplab};

fn output(arguments: &[&str]) -> String {
    let reply = Reply::of(lisplab(arguments));
    assert_eq!((reply.status, &*reply.stderr), (0, ""), "{arguments:?}");
    reply.stdout
}

#[test]
fn run_prints_the_last_value_of_a_text_alone() {
    assert_eq!(output(&["run", "-e", "(display 1) (+ 1 1) \"three\""]), "1\n\"three\"\n");
    assert_eq!(output(&["-e", "(define x 1)"]), "");
    assert_eq!(output(&["run", "-e", "-5"]), "-5\n");
    let folder = Folder::new().with("a.scm", "(define x 6) x").with("b.scm", "(display (* x 7)) x");
    assert_eq!(Reply::of(folder.lisplab(&["a.scm", "b.scm"])).stdout, "42");
    assert_eq!(Reply::of(folder.lisplab(&["a.scm", "-e", "(+ x 1)"])).stdout, "7\n");
}

#[test]
fn run_stops_at_the_first_error() {
    let program = "(define (total xs)\n  (+ (car xs) (total (cdr xs))))\n\
                   (display \"before\")\n(total '(1 2 3))\n(display \"after\")";
    pin!(lisplab(&["run", "-"]).pass_stdin(program));
}

#[test]
fn run_takes_the_first_dialect_of_the_file() {
    let folder = Folder::new()
        .with("a.lisp", ";dialects: lisp2 lisp1\n(let ((list 7)) (write (list list)))");
    assert_eq!(Reply::of(folder.lisplab(&["a.lisp"])).stdout, "(7)");
    assert_eq!(Reply::of(folder.lisplab(&["-d", "lisp1", "a.lisp"])).status, 1);
}

#[test]
fn a_program_has_a_status_arguments_and_an_input() {
    let reply = Reply::of(lisplab(&["run", "-e", "(display 1) (exit 7) (display 2)"]));
    assert_eq!((reply.status, &*reply.stdout), (7, "1"));
    assert_eq!(output(&["run", "-e", "(cdr (command-line))", "--", "a", "-b"]), "(\"a\" \"-b\")\n");
    assert_eq!(Reply::to(lisplab(&["-e", "(+ (read) (read))"]), b"40\n2").stdout, "42\n");
}

#[test]
fn run_reports_in_json() {
    pin!(lisplab(&["run", "--format", "json", "-e", "(display 1) (car 2)"]));
}

#[test]
fn each_limit_names_its_flag() {
    for (flag, value, program) in [
        ("--max-steps", "100", "(let loop () (loop))"),
        ("--max-depth", "100", "(let loop () (+ 1 (loop)))"),
        ("--max-memory", "8M", "(let loop ((all '())) (loop (cons 1 all)))"),
        ("--timeout", "50ms", "(let loop () (loop))"),
    ] {
        let reply = Reply::of(lisplab(&["run", flag, value, "-e", program]));
        assert!(reply.status == 1 && reply.stderr.contains(flag), "{reply:?}");
    }
}

#[test]
fn wrong_usage_is_explained() {
    let mut transcript = String::new();
    for arguments in [
        "run",
        "compair x.scm",
        "run -d dinamic -e 1",
        "run -d global -e 1",
        "run -d lisp1:dynamic -e 1",
        "run -d lisp1:scoop=dynamic -e 1",
        "run -d lisp1:scope=static -e 1",
        "run -d lisp1:order=left:order=right -e 1",
        "run -d lisp1,lisp2 -e 1",
        "run --max-memory lots -e 1",
        "run --encoding morse -e 1",
        "run --example funargs",
        "compare --vary scop -e 1",
        "compare --vary scope -d lisp1,lisp2 -e 1",
    ] {
        let reply = Reply::of(lisplab(&arguments.split(' ').collect::<Vec<_>>()));
        assert_eq!((reply.status, &*reply.stdout), (2, ""), "{arguments}");
        transcript += &format!("$ lisplab {arguments}\n{}\n", reply.stderr);
    }
    in_snapshots!(insta::assert_snapshot!(transcript));
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let rows = "1 ".repeat(20_000);
    for arguments in
        [["run", "-e", "(let loop () (display \"y\n\") (loop))"], ["compare", "-e", &rows]]
    {
        let mut child =
            lisplab(&arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn colour_follows_the_environment() {
    let is_coloured = |variables: &[&str]| {
        let mut command = lisplab(&["compare", "--example", "funarg"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        Reply::of(command).stdout.contains('\x1b')
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[]) && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn the_lists_have_every_dialect_axis_and_example() {
    let table = output(&["dialects"]);
    let json = Reply::of(lisplab(&["dialects", "--format", "json"])).json();
    for (index, dialect) in Dialect::all().iter().enumerate() {
        assert!(table.contains(&format!("\n{dialect} ")));
        assert_eq!(json["dialects"][index]["settings"]["scope"], dialect.get(Axis::Scope).name);
    }
    assert!(Axis::all().all(|axis| table.contains(&format!("\n{axis} "))));
    let gallery = output(&["examples"]);
    assert!(lisplab::examples().all(|example| gallery.contains(example.name)));
    assert!(table.lines().chain(gallery.lines()).all(|line| line.chars().count() <= 80));
    assert_eq!(output(&["examples", "funarg"]), include_str!("../../examples/funarg.lisp"));
}

#[test]
fn every_command_has_examples_a_manual_section_and_completions() {
    assert_eq!(output(&["--version"]), format!("lisplab {}\n", env!("CARGO_PKG_VERSION")));
    let (help, manual, script) =
        (output(&["--help"]), output(&["man"]), output(&["completions", "fish"]));
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names =
        listed.take_while(|line| !line.is_empty()).filter_map(|line| line[2..].split(' ').next());
    let names: Vec<&str> = names.filter(|name| !["", "help"].contains(name)).collect();
    assert!(names.contains(&"compare"));
    for name in names {
        assert!(
            output(&[name, "--help"]).contains(&format!("Examples:\n  lisplab {name}")),
            "{name}"
        );
        assert!(
            manual.contains(&format!("LISPLAB {}", name.to_uppercase())) && script.contains(name)
        );
    }
}

#[test]
fn a_scope_brings_a_binding_that_suits_it() {
    let binding = |name: &str| name.parse::<Dialect>().unwrap().get(Axis::Binding).name;
    assert_eq!(binding("lisp1:scope=dynamic"), "deep");
    assert_eq!(binding("lisp2:binding=rack:scope=closed"), "rack");
    assert_eq!(binding("shallow:scope=lexical"), "shallow");
    let changed = Dialect::default().with(Axis::Scope, "dynamic").unwrap();
    assert_eq!(changed.name(), "lisp1:scope=dynamic");
    assert_eq!(changed.differences(&"rack".parse().unwrap()), [Axis::Binding]);
}
