//! Seeded, well-typed programs, whose answers each language's standard determines.
//!
//! A name always holds the same type, and few names are shared by all binders, so that shadowing
//! and capture are common. A function's body calls no variable, so every program ends.

use fastrand::Rng;

/// The column of a [`Rule`] that is used.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Scheme,
    CommonLisp,
    EmacsLisp,
}

/// One way to write a type, in each language. An empty spelling repeats the one before it.
///
/// `<int>` is a part that the standard says when to evaluate, and `[int]` an operand, whose turn
/// Scheme leaves open. `{int}` is in the body of a function.
type Rule = [&'static str; 3];

/// Each type's rules with no parts, and then its others.
#[rustfmt::skip]
static GRAMMAR: &[(&str, &[Rule], &[Rule])] = &[
    ("name", &[["a", "", ""], ["b", "", ""], ["c", "", ""]], &[]),
    ("small", &[["0", "", ""], ["1", "", ""], ["2", "", ""], ["3", "", ""]], &[]),
    (
        "int",
        &[["<name>", "", ""], ["<name>", "", ""], ["<small>", "", ""], ["-7", "", ""], ["(depth)", "", ""], ["4611686018427387905", "", ""]],
        &[
            ["(+ [int] [int])", "", ""],
            ["(- [int] [int])", "", ""],
            ["(* [int] [int])", "", ""],
            ["(max [int] [int])", "", ""],
            ["(abs <int>)", "", ""],
            ["(modulo [int] [int])", "(mod [int] [int])", ""],
            ["(quotient [int] -3)", "(truncate [int] -3)", "(/ [int] -3)"],
            ["(floor-quotient [int] 5)", "(floor [int] 5)", ""],
            ["(length <list>)", "", ""],
            ["(+ 1 (car <list>))", "", ""],
            ["(apply + <list>)", "(reduce #'+ <list>)", "(apply #'+ <list>)"],
            ["(if <bool> <int> <int>)", "", "(if <bool> <int> <effect> <int>)"],
            ["(cond (<bool> <int>) (else <int>))", "(cond (<bool> <int>) (t <int>))", ""],
            ["(case <int> ((0 1) <int>) (else <int>))", "(case <int> ((0 1) <int>) (t <int>))", "(cl-case <int> ((0 1) <int>) (t <int>))"],
            ["(let ((a [int]) (b [int])) <effect> <int>)", "", ""],
            ["(let* ((<name> <int>) (xs <list>)) <effect> <int>)", "", ""],
            ["(let ((f <function>)) (let ((<name> <int>)) <effect> <call>))", "", ""],
            ["(parameterize ((level <int>)) <int>)", "(let ((*level* <int>)) <int>)", ""],
            ["(call/cc (lambda (k) (if <bool> (k <int>)) <int>))", "(block k (if <bool> (return-from k <int>)) <int>)", "(catch 'k (if <bool> (throw 'k <int>)) <int>)"],
            ["(guard (e (#t <int>)) <int>)", "(handler-case <int> (error () <int>))", "(condition-case nil <int> (error <int>))"],
            ["(do ((i 0 (+ i 1)) (c [int] (+ c i))) ((= i 3) c) <effect>)", "", "(cl-do ((i 0 (+ i 1)) (c [int] (+ c i))) ((= i 3) c) <effect>)"],
            ["<call>", "", ""],
        ],
    ),
    ("call", &[["(f <name>)", "(funcall f <name>)", ""]], &[]),
    (
        "bool",
        &[["(odd? <name>)", "(oddp <name>)", "(cl-oddp <name>)"], ["(null? xs)", "(null xs)", ""]],
        &[
            ["(< [int] [int])", "", ""],
            ["(eqv? [int] [int])", "(eql [int] [int])", ""],
            ["(equal? [list] [list])", "(equal [list] [list])", ""],
            ["(and <bool> <bool>)", "", ""],
            ["(or <bool> <bool>)", "", ""],
            ["(not (memv [int] [list]))", "(not (member [int] [list]))", ""],
        ],
    ),
    (
        "list",
        &[["xs", "", ""], ["'(3 1 2)", "", ""], ["'()", "", ""]],
        &[
            ["(cons [int] [list])", "", ""],
            ["(list [int] [int])", "", ""],
            ["`(,[int] ,@[list] 0)", "", ""],
            ["(append [list] [list])", "", ""],
            ["(reverse <list>)", "", ""],
            ["(cdr <list>)", "", ""],
            ["(map [function] [list])", "(mapcar [function] [list])", ""],
            ["(sort <list> <)", "(sort (copy-list <list>) #'<)", "(sort (copy-sequence <list>) #'<)"],
            ["(filter even? <list>)", "(remove-if #'oddp <list>)", "(seq-filter #'cl-evenp <list>)"],
            ["(vector->list (vector [int]))", "(loop for c in <list> when <bool> collect <int>)", "(cl-loop for c in <list> when <bool> collect <int>)"],
        ],
    ),
    (
        "function",
        &[["(lambda (<name>) (+ a b))", "", ""]],
        &[["(lambda (<name>) {int})", "", ""], ["(let ((<name> <int>)) (lambda (<name>) {int}))", "", ""]],
    ),
    (
        "effect",
        &[["(write <name>)", "(prin1 <name>)", ""], ["(set! <name> (+ <name> 1))", "(incf <name>)", "(cl-incf <name>)"]],
        &[
            ["(write <list>)", "(prin1 <list>)", ""],
            ["(set! <name> <int>)", "(setq <name> <int>)", ""],
            ["(set! xs (cons [int] xs))", "(push <int> xs)", ""],
            ["(when <bool> <effect> <effect>)", "", ""],
            ["(when (and <bool> <bool>) (error \"stop\"))", "", ""],
            ["(for-each (lambda (<name>) <effect>) '(1 2))", "(dolist (<name> '(1 2)) <effect>)", ""],
            ["(dynamic-wind list (lambda () <effect>) list)", "(unwind-protect <effect> <effect>)", ""],
        ],
    ),
];

const PRELUDE: Rule = [
    "(define level (make-parameter 0))\n(define (depth) (level))\n",
    "(defvar *level* 0)\n(defun depth () *level*)\n",
    "",
];

const PROGRAM: Rule = [
    "(let ((a 1) (b -2) (c 5) (xs '(4 7)) (f (lambda (a) (* a a))))\n  <effect>\n  (let* ((a <int>) (xs <list>)) (list a b c xs)))\n",
    "",
    "",
];

const DEPTH: usize = 5;

/// The prelude, and a program for each seed below `count`.
pub fn file(language: Language, count: u64) -> String {
    let context = Context { depth: DEPTH, is_pure: false, is_in_function: false };
    let program = |seed| Writer { language, rng: Rng::with_seed(seed) }.write(PROGRAM, context);
    (0..count).fold(spelling(PRELUDE, language).into(), |text: String, seed| text + &program(seed))
}

fn spelling(rule: Rule, language: Language) -> &'static str {
    rule[..=language as usize].iter().rfind(|text| !text.is_empty()).unwrap()
}

#[derive(Clone, Copy)]
struct Context {
    depth: usize,
    /// Whether an effect here could show the order of operands.
    is_pure: bool,
    is_in_function: bool,
}

struct Writer {
    language: Language,
    rng: Rng,
}

impl Writer {
    fn write(&mut self, rule: Rule, context: Context) -> String {
        let (mut text, mut rest) = (String::new(), spelling(rule, self.language));
        while let Some(first) = rest.chars().next() {
            let word = rest[1..].split(['>', ']', '}']).next().unwrap();
            if "<[{".contains(first) && GRAMMAR.iter().any(|(name, ..)| *name == word) {
                let inner = Context {
                    depth: context.depth.saturating_sub(1),
                    is_pure: context.is_pure || first != '<' && self.language == Language::Scheme,
                    is_in_function: context.is_in_function || first == '{',
                };
                text += &self.choose(word, inner);
                rest = &rest[word.len() + 2..];
            } else {
                text.push(first);
                rest = &rest[1..];
            }
        }
        text
    }

    fn choose(&mut self, sort: &str, context: Context) -> String {
        if sort == "effect" && context.is_pure || sort == "call" && context.is_in_function {
            return "0".into();
        }
        let (_, leaves, others) = GRAMMAR.iter().find(|(name, ..)| *name == sort).unwrap();
        let is_leaf = others.is_empty() || context.depth == 0 || self.rng.u8(..6) == 0;
        let rules = if is_leaf { leaves } else { others };
        let rule = rules[self.rng.usize(..rules.len())];
        self.write(rule, context)
    }
}
