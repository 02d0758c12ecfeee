//! The REPL, on a pipe and on a terminal.

use crate::support::{Folder, Reply, lisplab};

#[test]
fn a_pipe_gets_values_and_no_prompts() {
    let entries = "(define (f x)\n  (* x 2))\n(f 21) (display \"hi\")\n(car 1) (f 1)\n)\n:env\n:nonsense\n(f\n";
    pin!(lisplab(&[]).pass_stdin(entries));
}

#[test]
fn several_dialects_answer_each_entry() {
    let entries = "(define x 1)\n(define (f) x)\n(f)\n(let ((x 2)) (f))\n(map car '((1)))\n(display 1)\n(car 1)\n";
    pin!(lisplab(&["repl", "-d", "lisp1,lisp2,dynamic"]).pass_stdin(entries));
}

#[test]
fn a_program_reads_the_lines_after_its_entry() {
    let entries = b"(list (read))\nfood\n(+ 1 2)\n(exit 4)\n'unreached\n";
    let reply = Reply::to(lisplab(&["repl"]), entries);
    assert_eq!((reply.status, &*reply.stdout), (4, "(food)\n3\n"));
    let reply = Reply::to(lisplab(&["-d", "lisp1,lisp2"]), entries);
    assert_eq!(reply.stdout, "= lisp1, lisp2 │ (food)\n= lisp1, lisp2 │ 3\n");
}

#[test]
fn commands_load_switch_and_collect() {
    let folder = Folder::new().with("my file.scm", "(define x 'loaded) (display \"hello\") 'quiet");
    let entries = ":load my file.scm\n:load missing\n:dialect nope\nx\n:gc\n:dialect lisp2\n(let ((list 7)) (list list))\n:q\n1\n";
    let reply = Reply::to(folder.lisplab(&[]), entries.as_bytes());
    assert!(reply.stdout.starts_with("hello\nloaded\ndialect  heap size"), "{reply:?}");
    assert!(reply.stdout.ends_with("namespace=lisp2\n(7)\n"), "{reply:?}");
    assert_eq!((reply.status, reply.stderr.matches("error").count()), (0, 2));
}

#[test]
fn a_dialect_has_its_own_prefix_and_keeps_its_prelude_out_of_sight() {
    assert_eq!(Reply::to(lisplab(&["-d", "sch"]), b"(+ 1 2)").stdout, ";= 3\n");
    let reply = Reply::to(lisplab(&["-d", "valisp"]), b"(defvar x (length '(a)))\n:env");
    assert_eq!(reply.stdout, "1\nvalisp  value\nx       1\n");
}

#[cfg(unix)]
mod terminal {
    use rexpect::session::{PtySession, spawn_command};

    use super::*;

    struct Terminal(PtySession);

    impl Terminal {
        fn open(folder: &Folder) -> Terminal {
            Terminal::open_with(folder, &[])
        }

        fn open_with(folder: &Folder, arguments: &[&str]) -> Terminal {
            let mut command = folder.lisplab(arguments);
            command.env("TERM", "xterm").env("LISPLAB_HISTORY", folder.path("state/history"));
            let mut terminal = Terminal(spawn_command(command, Some(30_000)).unwrap());
            terminal.sees("lisp1> ");
            terminal
        }

        fn types(&mut self, keys: &str) -> &mut Terminal {
            self.0.send(keys).unwrap();
            self.0.flush().unwrap();
            self
        }

        fn sees(&mut self, text: &str) -> &mut Terminal {
            self.0.exp_string(text).unwrap();
            self
        }

        /// Sees the result of an entry, and then the next prompt.
        fn gets(&mut self, result: &str) {
            self.sees(result).sees("lisp1> ");
        }
    }

    #[test]
    fn entries_span_lines_complete_and_are_remembered() {
        let folder = Folder::new();
        let mut terminal = Terminal::open(&folder);
        terminal.types("(define (quadruple n)\r(* 4 n)) (+ 100 11)\r").gets("111");
        terminal.types("(quadr\t 111)\r").gets("444");
        terminal.types("(* 111 5)").sees("\x1b[33m(").types("\r").gets("555");
        terminal.types("\x04").0.exp_eof().unwrap();
        Terminal::open(&folder).types("\x1b[A\r").gets("555");
    }

    #[test]
    fn control_c_stops_the_evaluation_and_keeps_the_definitions() {
        let folder = Folder::new();
        let mut terminal = Terminal::open(&folder);
        terminal
            .types("(define kept (* 111 7)) (display (* 111 3)) (let loop () (loop))\r")
            .sees("333");
        terminal.types("\x03").gets("interrupted");
        terminal.types("(unfinished").sees("unfinished").types("\x03").gets("\n");
        terminal.types("kept\r").gets("777");
    }

    #[test]
    fn why_does_not_run_again_what_was_interrupted() {
        let folder = Folder::new();
        let arguments = ["repl", "-d", "dynamic,lisp1", "--allow-system", "--max-steps=0"];
        let mut terminal = Terminal::open_with(&folder, &arguments);
        terminal.types("(define x 1) (define (show) x) (* 111 3)\r").gets("333");
        terminal.types("(begin (open-output-file \"started\") (do () (#f)))\r");
        let has_started = |_| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            folder.path("started").exists()
        };
        assert!((0..3000).any(has_started));
        terminal.types("\x03").gets("interrupted");
        terminal.types("(let ((x (* 111 2))) (show))\r").gets("222");
        terminal.types(":why\r").gets("scope");
    }
}
