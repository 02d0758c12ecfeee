//! The grammar of generated programs, which is written in Lisp under `topics/`.
//!
//! A rule is `(sort weight template need …)`: one way to make an expression of that sort, usable
//! where everything that it needs is within reach. A rule of the sort `value` serves for all the
//! [`COMPOUND`] sorts, and the rules of the sort `prelude` all go at the start of the program.
//!
//! | in a template | stands for |
//! | --- | --- |
//! | `<list>` | an expression of that sort |
//! | `<same>` | one of the sort that was asked for |
//! | `<list+k>` | one for which `k` is within reach |
//! | `<list-g>` | one for which `g`, and each function after it in [`FUNCTIONS`], is not |
//! | `?a`, `?b`, `?c` | three different variables |
//! | `<variable>` | any variable, but most often one that an enclosing template has named |
//! | `?list` | an expression of that sort, the same one all through the template |
//!
//! A name always holds the same sort of value, and the prelude defines it globally. So a program
//! makes sense under any scope rule, though each rule may give it a different sense.

use std::sync::LazyLock;

use super::Tree;

/// The variables that hold numbers.
pub(super) const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// The functions. Each calls only those before it, so that programs end.
pub(super) const FUNCTIONS: [&str; 4] = ["f", "p", "g", "q"];

/// The sorts whose expressions can be of any size.
pub(super) const COMPOUND: [&str; 5] = ["number", "list", "test", "effect", "procedure"];

/// A family of rules. Every program draws on those of `topics/core.lisp` as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Functions as values, and `function`.
    Closures,
    /// Assignment, and output to show when things happen.
    Effects,
    /// `and`, `or`, `cond`, `case`, and tests of values that are not booleans.
    Conditionals,
    /// The program's own `syntax-rules` macros.
    Macros,
    /// `defvar`, which needs the classic forms.
    Specials,
    /// Built-ins that are given a new definition at top level.
    Redefinition,
    /// Wrong calls and unbound names.
    Mistakes,
    /// What only some surfaces give a meaning to.
    Quirks,
    /// The rest of the `let` family, internal definitions, optional arguments and multiple values.
    Binders,
    /// Named `let`, `do` and recursion.
    Loops,
    /// Exceptions, escapes, and their clean-up forms.
    Escapes,
    /// Continuations that are entered again.
    Continuations,
    /// Lists, vectors, strings, records, and the built-ins that call back.
    Data,
    /// Numbers at the edges of their representations.
    Numbers,
    /// Built-ins that are redefined while their callers run.
    Patching,
}

#[rustfmt::skip]
const TOPICS: [(Topic, &str); 15] = [
    (Topic::Closures, include_str!("topics/closures.lisp")),
    (Topic::Effects, include_str!("topics/effects.lisp")),
    (Topic::Conditionals, include_str!("topics/conditionals.lisp")),
    (Topic::Macros, include_str!("topics/macros.lisp")),
    (Topic::Specials, include_str!("topics/specials.lisp")),
    (Topic::Redefinition, include_str!("topics/redefinition.lisp")),
    (Topic::Mistakes, include_str!("topics/mistakes.lisp")),
    (Topic::Quirks, include_str!("topics/quirks.lisp")),
    (Topic::Binders, include_str!("topics/binders.lisp")),
    (Topic::Loops, include_str!("topics/loops.lisp")),
    (Topic::Escapes, include_str!("topics/escapes.lisp")),
    (Topic::Continuations, include_str!("topics/continuations.lisp")),
    (Topic::Data, include_str!("topics/data.lisp")),
    (Topic::Numbers, include_str!("topics/numbers.lisp")),
    (Topic::Patching, include_str!("topics/patching.lisp")),
];

impl Topic {
    /// Every topic.
    pub fn all() -> Vec<Topic> {
        TOPICS.iter().map(|&(topic, _)| topic).collect()
    }

    pub(super) fn rules(self) -> &'static [Rule] {
        static RULES: LazyLock<[Vec<Rule>; TOPICS.len()]> =
            LazyLock::new(|| TOPICS.map(|(_, text)| Rule::read(text)));
        &RULES[self as usize]
    }
}

/// The rules that every program may use.
pub(super) static CORE: LazyLock<Vec<Rule>> =
    LazyLock::new(|| Rule::read(include_str!("topics/core.lisp")));

/// One way to make an expression.
pub(super) struct Rule {
    sort: String,
    pub weight: u32,
    pub template: Tree,
    pub needs: Vec<String>,
    /// How many of its holes can be of any size.
    pub branches: usize,
}

impl Rule {
    fn read(text: &str) -> Vec<Rule> {
        let parse = |rule: &Tree| Rule::parse(rule).expect("the grammar is well formed");
        Tree::read(text).iter().map(parse).collect()
    }

    fn parse(rule: &Tree) -> Option<Rule> {
        let [Tree::Atom(sort), Tree::Atom(weight), template, needs @ ..] = rule.items() else {
            return None;
        };
        let holes = template.parts().filter_map(|part| Hole::parse(part.as_atom()?));
        Some(Rule {
            sort: sort.clone(),
            weight: weight.parse().ok()?,
            template: template.clone(),
            needs: needs.iter().map(Tree::to_string).collect(),
            branches: holes.filter(Hole::is_compound).count(),
        })
    }

    /// The sorts that it can make.
    pub fn sorts(&self) -> Vec<&str> {
        if self.sort == "value" { COMPOUND.to_vec() } else { vec![&self.sort] }
    }
}

/// A place in a template, such as `<number+k-g>`.
pub(super) struct Hole<'a> {
    pub sort: &'a str,
    /// What it brings within reach.
    pub adds: Vec<&'a str>,
    /// The functions that it puts out of reach.
    pub hides: &'static [&'static str],
}

impl<'a> Hole<'a> {
    pub fn parse(atom: &'a str) -> Option<Hole<'a>> {
        let inside = atom.strip_prefix('<')?.strip_suffix('>')?;
        let (names, hidden) = inside.split_once('-').unwrap_or((inside, ""));
        let mut names = names.split('+');
        let first_hidden = FUNCTIONS.iter().position(|&name| name == hidden);
        let hides = &FUNCTIONS[first_hidden.unwrap_or(FUNCTIONS.len())..];
        Some(Hole { sort: names.next()?, adds: names.collect(), hides })
    }

    pub fn is_compound(&self) -> bool {
        ["same", "any"].contains(&self.sort) || COMPOUND.contains(&self.sort)
    }
}
