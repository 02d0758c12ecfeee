//! No text may make any dialect panic, overflow the stack or hang.
//!
//! `LISPLAB_FUZZ_SECONDS` makes each test go on for that long, and `LISPLAB_SEED` is the first seed.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, slice};

use fastrand::Rng;
use lisplab::generator::{Generator, Tree, shrink, vocabulary};
use lisplab::{Axis, Dialect, Options, Program, compare};

use crate::corpus::programs;
use crate::engines::some_dialect;
use crate::support::{root, setting};

/// A value of each type, and those at the ends of its range.
const VALUES: &str = r#"0 1 -1 3 256 1114112 1000000000000 4611686018427387903 -4611686018427387904
    100000000000000000000 1/2 2.5 -0.0 1e300 +inf.0 +nan.0 #t #f #\a #\λ "" "aλc" "~a~" 'a ':key '()
    '(1 2 3) '(1 . 2) '((a . 1) b) '(#\a #\b) '#0=(1 . #0#) '#0=(#0#) (list 1 2) (vector) (vector 1 2)
    (make-string 2 #\a) (bytevector 1 255) (lambda (x) x) (lambda all 1) (call/cc (lambda (k) k))
    (delay 1) (values) (values 1 2) (if #f #f) (open-input-string "(a") (open-output-string)
    (open-input-bytevector (bytevector 1)) (make-hash-table) (make-parameter 1) (eof-object)
    (interaction-environment) (guard (e (#t e)) (car 1))"#;

/// What special forms are made of.
const PIECES: &str = r#"x y f 1 "s" () (x) (x y) (x x) (x . y) (1) (x 1) ((x)) ((x 1)) ((x 1) (y 2))
    ((x 1 2)) ((1 x)) (()) ((f (x) x)) (((x y) 1)) else => ... _ (else) (else 1) (1 => f) (x ...)
    ((_ x ...) (x ...)) ((_ ...) ...) (syntax-rules () ((_) 1)) &optional &rest (&rest) (&optional (x))
    (&key x) (define x 1) (define (f) 1) (begin) ,x ,@x `,x #(x) #'x (scheme base) (only)"#;

const PUNCTUATION: &str = r#"( ( ( ) ) ) [ ] ' ` , ,@ #' . # #( #u8( #\ #; #| |# #0= #0# " | \ ; #e #x
    #!fold-case é λ 1e400 1/0 -"#;

/// The seeds of a quick run, or as many as there is time for.
fn seeds(test: &str, quick: u64) -> impl Iterator<Item = u64> {
    let (first, start) = (setting("LISPLAB_SEED").unwrap_or(0), Instant::now());
    let seconds = setting("LISPLAB_FUZZ_SECONDS");
    (first..).take_while(move |seed| {
        let goes_on = seconds.map_or(seed - first < quick, |it| start.elapsed().as_secs() < it);
        if !goes_on {
            println!("{test}: {} programs in {:.0?}", seed - first, start.elapsed());
        }
        goes_on
    })
}

/// Whether a run ends without a panic. Only the clock can stop a long walk round a circular list.
fn survives(text: &str, dialect: &Dialect) -> bool {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(1000), Some(4 << 20));
    options.timeout = Some(Duration::from_secs(3));
    let run = || compare(&Program::from_text("fuzz", text), slice::from_ref(dialect), &options);
    catch_unwind(AssertUnwindSafe(run)).is_ok()
}

fn assert_survives(test: &str, seed: u64, text: &str, dialect: &Dialect) {
    // An overflow of the stack leaves no chance to report the program afterwards.
    if setting("LISPLAB_FUZZ_SECONDS").is_some() {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{test}.lisp"));
        fs::write(file, format!(";; seed {seed}\n;dialects: {dialect}\n{text}")).unwrap();
    }
    if !survives(text, dialect) {
        let (tree, fails) =
            (Tree::List(Tree::read(text)), |it: &Tree| !survives(&it.text(), dialect));
        let text = if fails(&tree) { shrink(tree, fails).text() } else { text.to_owned() };
        panic!("with LISPLAB_SEED={seed}, {dialect} does not survive\n\n{text}");
    }
}

/// What texts for one dialect are made from.
struct Stock {
    dialect: Dialect,
    names: Vec<String>,
    values: Vec<Tree>,
    pieces: Vec<Tree>,
    corpus: Vec<Tree>,
}

impl Stock {
    /// One for each named dialect.
    fn all() -> Vec<Stock> {
        let files =
            ["tests/cases", "examples"].map(|folder| programs(&root().join(folder))).concat();
        let read = |file| {
            let dialects =
                Program::from_file(file, &Options::default()).ok()?.dialects().ok()??;
            let mut forms = Tree::read(&fs::read_to_string(file).ok()?);
            // Nothing here is to name a file outside the project.
            forms.retain(|form| {
                ["\"/", "\"..", "\"~/"].iter().all(|it| !form.to_string().contains(it))
            });
            Some((dialects, Tree::List(forms)))
        };
        let corpus: Vec<_> = files.iter().filter_map(read).collect();
        let stock = |dialect: Dialect| {
            let suits = |other: &Dialect| other.shares_surface_with(&dialect);
            let suited = corpus.iter().filter(|(dialects, _)| dialects.iter().any(suits));
            Stock {
                corpus: suited.map(|(_, forms)| forms.clone()).collect(),
                names: vocabulary(&dialect),
                values: Tree::read(VALUES),
                pieces: Tree::read(PIECES),
                dialect,
            }
        };
        Dialect::all().into_iter().map(stock).collect()
    }

    fn scrap(&self, rng: &mut Rng) -> Tree {
        match rng.u8(..4) {
            0 => Tree::atom(pick(rng, &self.names)),
            1 => pick(rng, &self.values).clone(),
            _ => pick(rng, &self.pieces).clone(),
        }
    }

    /// A form whose operands are anything at all.
    fn malformed(&self, rng: &mut Rng, depth: u8) -> Tree {
        let mut items = vec![Tree::atom(pick(rng, &self.names))];
        for _ in 0..rng.u8(..5) {
            let nests = depth > 0 && rng.u8(..4) == 0;
            items.push(if nests { self.malformed(rng, depth - 1) } else { self.scrap(rng) });
        }
        Tree::List(items)
    }

    /// `form` with one part dropped, added or replaced.
    fn mutated(&self, rng: &mut Rng, form: &Tree) -> Tree {
        let [index, other] = [(); 2].map(|()| rng.usize(..form.size()));
        let mut items = form.part(index).unwrap().items().to_vec();
        let at = rng.usize(..items.len().max(1));
        match rng.u8(..6) {
            0 | 1 if !items.is_empty() => drop(items.remove(at)),
            2 if !items.is_empty() => items.insert(at, self.scrap(rng)),
            3 => return form.replacing(index, &form.part(other).unwrap()),
            _ => return form.replacing(index, &self.scrap(rng)),
        }
        form.replacing(index, &Tree::List(items))
    }

    fn soup(&self, rng: &mut Rng) -> String {
        let marks: Vec<&str> = PUNCTUATION.split_whitespace().collect();
        let token = |_| {
            let word = if rng.bool() {
                self.scrap(rng).to_string()
            } else {
                pick(rng, &marks).to_string()
            };
            word + *pick(rng, &["", " ", " ", "\n"])
        };
        (0..80).map(token).collect()
    }

    fn text(&self, rng: &mut Rng) -> String {
        let program = match rng.u8(..8) {
            0 => return self.soup(rng),
            1 | 2 => Tree::List((0..40).map(|_| self.malformed(rng, 2)).collect()),
            3 => Generator::new(rng.u64(..), &self.dialect).program(),
            _ => pick(rng, &self.corpus).clone(),
        };
        let line = |form: &Tree| match rng.bool() {
            true => format!("{}\n", self.mutated(rng, form)),
            false => format!("{form}\n"),
        };
        program.items().iter().map(line).collect()
    }

    /// Its dialect, with some other settings.
    fn variant(&self, rng: &mut Rng) -> Dialect {
        if self.dialect == Dialect::default() {
            return some_dialect(rng.u64(..), "lexical");
        }
        let axis = *pick(rng, &[Axis::Scope, Axis::Binding, Axis::Binding, Axis::Truth]);
        pick(rng, &self.dialect.variants(axis)).clone()
    }
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

#[test]
fn any_text_gets_a_result() {
    let stocks = Stock::all();
    for seed in seeds("texts", 200) {
        let rng = &mut Rng::with_seed(seed);
        let stock = pick(rng, &stocks);
        assert_survives("texts", seed, &stock.text(rng), &stock.variant(rng));
    }
}

/// Each seed takes the next few names of a surface, so that even a quick run covers them all.
#[test]
fn any_call_of_any_name_gets_a_result() {
    let mut stocks = Stock::all();
    stocks.dedup_by(|later, earlier| later.dialect.shares_surface_with(&earlier.dialect));
    let names: Vec<_> =
        stocks.iter().flat_map(|stock| stock.names.chunks(8).map(move |it| (stock, it))).collect();
    for seed in seeds("calls", names.len() as u64) {
        let rng = &mut Rng::with_seed(seed);
        let (stock, names) = names[seed as usize % names.len()];
        let call = |(name, count)| {
            let arguments = (0..count).map(|_| pick(rng, &stock.values).clone());
            format!("{}\n", Tree::List([Tree::atom(name)].into_iter().chain(arguments).collect()))
        };
        let counts = [0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 5, 6];
        // A call that leaves the program goes last.
        let mut calls: Vec<_> = names.iter().flat_map(|name| counts.map(|it| (name, it))).collect();
        calls.sort_by_key(|(name, _)| name.ends_with("exit") || *name == "end");
        let text: String = calls.into_iter().map(call).collect();
        assert_survives("calls", seed, &text, &stock.variant(rng));
    }
}
