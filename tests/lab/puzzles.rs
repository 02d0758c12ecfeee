//! `distinguish` and `mystery`.

use lisplab::{Axis, Dialect, Options, Program, compare, distinguish, mystery};

use crate::support::{Reply, lisplab, setting};

/// Whether no program can show `axis` when the other settings are those of `dialect`.
fn is_hidden(dialect: &Dialect, axis: Axis, values: [&str; 2]) -> bool {
    let is_dynamic = dialect.get(Axis::Scope).name == "dynamic";
    match axis {
        Axis::Binding => true,
        Axis::Funarg => !is_dynamic,
        Axis::Specials => is_dynamic,
        // A function name of a Lisp2 holds nothing but a function.
        Axis::Check => {
            dialect.get(Axis::Namespace).name == "lisp2" && values == ["late", "operator"]
        }
        _ => false,
    }
}

/// Every pair of variants of `base` that differ on one axis in a way that a program can show.
fn pairs(base: &Dialect) -> Vec<[Dialect; 2]> {
    let mut pairs = Vec::new();
    for axis in Axis::all() {
        let variants = base.variants(axis);
        for (index, a) in variants.iter().enumerate() {
            let shows = |b: &&Dialect| !is_hidden(base, axis, [a, b].map(|it| it.get(axis).name));
            pairs
                .extend(variants[index + 1..].iter().filter(shows).map(|b| [a.clone(), b.clone()]));
        }
    }
    pairs
}

fn assert_told_apart(dialects: &[Dialect; 2], seed: u64) {
    let witness = distinguish(&dialects[0], &dialects[1], seed).unwrap().witness;
    let text = witness.unwrap_or_else(|| panic!("nothing for {dialects:?}, seed {seed}")).program;
    assert!(text.len() < 250, "for {dialects:?}, seed {seed}, this is too long:\n{text}");
    let program = Program::from_text("witness", &text);
    assert!(!compare(&program, dialects, &Options::default()).agrees(), "{text}");
}

/// With `LISPLAB_SEEDS`, from every core dialect and narrow scope, and with that many seeds.
#[test]
fn every_observable_setting_is_told_from_every_other() {
    let Some(seeds) = setting("LISPLAB_SEEDS") else {
        let funarg = ["dynamic", "dynamic:funarg=plain"].map(|name| name.parse().unwrap());
        let pairs = pairs(&Dialect::default()).into_iter().chain([funarg]);
        return pairs.zip(0..).for_each(|(pair, seed)| assert_told_apart(&pair, seed));
    };
    let narrow = Dialect::list("lisp1:scope=global lisp1:scope=closed").unwrap();
    for base in Dialect::all().iter().filter(|it| !it.is_course_language()).chain(&narrow) {
        for pair in pairs(base) {
            (0..seeds).for_each(|seed| assert_told_apart(&pair, seed));
        }
    }
}

#[test]
fn distinguish_shows_its_program_and_the_table() {
    pin!(lisplab(&["distinguish", "lisp1", "dynamic"]));
}

#[test]
fn distinguish_reports_in_json() {
    pin!(lisplab(&["distinguish", "lisp1:set=new", "lisp1:set=old", "--format", "json"]));
}

#[test]
fn distinguish_admits_that_two_bindings_agree() {
    pin!(lisplab(&["distinguish", "shallow", "rack"]));
}

#[test]
fn distinguish_gives_null_for_a_setting_that_cannot_show() {
    let reply =
        Reply::of(lisplab(&["distinguish", "lisp1", "lisp1:funarg=plain", "--format=json"]));
    assert_eq!((reply.status, reply.json().get("program")), (0, Some(&serde_json::Value::Null)));
}

#[test]
fn distinguish_refuses_a_course_language() {
    pin!(lisplab(&["distinguish", "lisp1", "minus"]));
}

/// The first seed whose puzzle hides `axis`.
fn seed_for(axis: Axis) -> String {
    (0..).find(|&seed| mystery(seed).axis == axis).unwrap().to_string()
}

#[test]
fn every_mystery_hides_one_axis_that_a_program_can_show() {
    let settings = |dialect: &Dialect| dialect.with(Axis::Binding, "frames").unwrap();
    let mut observable = pairs(&Dialect::default());
    observable.extend(pairs(&"dynamic".parse().unwrap()));
    let observable: Vec<_> = observable.iter().map(|pair| pair.each_ref().map(settings)).collect();
    for puzzle in (0..200).map(mystery) {
        assert!((2..=3).contains(&puzzle.dialects.len()));
        for (index, a) in puzzle.dialects.iter().enumerate() {
            for b in &puzzle.dialects[index + 1..] {
                assert_eq!(a.differences(b), [puzzle.axis]);
                assert!(observable.iter().any(|pair| pair.contains(a) && pair.contains(b)));
            }
        }
    }
}

#[test]
fn a_mystery_is_played_to_its_end() {
    let entries = "(+ 1 2)\n:guess scope\n:hint\n(list (display 1) (display 2))\n:hint\n:hint\n\
                   :guess\n:guess odrer\n:guess order left left\n:guess order\n";
    pin!(lisplab(&["mystery", "--seed", &seed_for(Axis::Order)]).pass_stdin(entries));
}

#[test]
fn nothing_else_gives_a_mystery_away() {
    let entries = "(map car '((1)))\n(let ((list 1)) (list 2))\n((car (list car)) 1)\n\
                   (define (adder n) (lambda (x) (+ x n)))\n(funcall (adder 1) 2)\n\
                   (define (peek) v)\n(let ((v 1)) (peek))\n(def x 1)\n(features)\n\
                   :help\n:dialect\n:dialect lisp2\n:env\n:mem\n:gc\n:why\n";
    let telling = ["lisp1", "lisp2", "lexical", "dynamic", "scope", "namespace", "funarg"];
    for axis in [Axis::Namespace, Axis::Scope, Axis::Funarg] {
        let reply = Reply::to(lisplab(&["mystery", "--seed", &seed_for(axis)]), entries.as_bytes());
        let (_, game) = reply.stdout.split_once("ask for a :hint.").unwrap();
        let said = format!("{game}{}", reply.stderr).to_lowercase();
        assert!(
            said.contains("error[unbound") && said.contains("unknown command `:env`"),
            "{said}"
        );
        assert_eq!(telling.iter().find(|word| said.contains(*word)), None, "{said}");
    }
}

#[test]
fn a_new_mystery_can_be_shared() {
    let first = Reply::to(lisplab(&["mystery"]), b":hint\n:guess scope\n");
    let seed = first.stdout.lines().next().unwrap().rsplit(' ').next().unwrap();
    assert_eq!(Reply::to(lisplab(&["mystery", "--seed", seed]), b":hint\n:guess scope\n"), first);
}

#[cfg(unix)]
#[test]
fn the_prompt_of_a_mystery_shows_only_its_labels() {
    let mut command = lisplab(&["mystery", "--seed", &seed_for(Axis::Namespace)]);
    command.env("TERM", "xterm");
    let mut terminal = rexpect::session::spawn_command(command, Some(30_000)).unwrap();
    assert!(!terminal.exp_string("A,B> ").unwrap().contains("lisp2"));
    terminal.send(":gu\t namespace\r").unwrap();
    terminal.flush().unwrap();
    terminal.exp_string("Correct!").unwrap();
}
