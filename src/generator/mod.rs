//! Makes up programs from a seed, and shrinks them.
//!
//! `distinguish` searches among them for one that tells two dialects apart, and the property tests
//! for one that tells apart two that ought to agree.
//!
//! ```
//! use lisplab::generator::{Generator, Tree, shrink};
//! use lisplab::{Dialect, Options, compare};
//!
//! let dialects = Dialect::list("lisp1,dynamic")?;
//! let differs = |it: &Tree| !compare(&it.program(), &dialects, &Options::default()).agrees();
//! let found = Generator::new(7, &dialects[0]).find(differs).unwrap();
//! assert!(shrink(found.clone(), differs).size() < found.size());
//! # Ok::<(), lisplab::Error>(())
//! ```

mod grammar;
mod idiom;
mod shrink;
mod tree;

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use lisplab_runtime::System;

pub use self::grammar::Topic;
use self::grammar::{COMPOUND, CORE, FUNCTIONS, Hole, Rule, VARIABLES};
pub(crate) use self::idiom::Idiom;
pub use self::shrink::shrink;
pub use self::tree::Tree;
use crate::{Axis, Dialect};

/// An endless series of programs, each a [`Tree`] whose elements are its top-level forms.
pub struct Generator {
    /// What programs may be about. Each takes up only some, so that rare features meet often.
    pub topics: Vec<Topic>,
    /// Those of the topics that every program takes up, with three times their usual weight.
    pub favourites: Vec<Topic>,
    /// How many forms follow the prelude.
    pub forms: usize,
    /// The most rules that a form is made of, leaves aside.
    pub size: usize,
    /// `lisp1` or `lisp2`, which is within reach of every rule.
    namespace: &'static str,
    /// The rules of the current program, by the sort that they make.
    rules: HashMap<&'static str, Vec<&'static Rule>>,
    rng: Rng,
}

/// What an expression can refer to.
#[derive(Clone)]
struct Reach {
    names: Vec<&'static str>,
    /// The variables that enclosing templates have named, the innermost last.
    variables: Vec<&'static str>,
}

/// One use of a rule.
struct Instance {
    sort: &'static str,
    reach: Reach,
    /// What `?a` and the like stand for.
    chosen: HashMap<&'static str, Tree>,
    /// The size of each compound hole that is still to be filled.
    shares: Vec<usize>,
}

impl Generator {
    /// Programs on every topic, which call functions as `dialect` does.
    pub fn new(seed: u64, dialect: &Dialect) -> Generator {
        Generator {
            topics: Topic::all(),
            favourites: Vec::new(),
            forms: 8,
            size: 14,
            namespace: dialect.get(Axis::Namespace).name,
            rules: HashMap::new(),
            rng: Rng::with_seed(seed),
        }
    }

    /// The next program.
    pub fn program(&mut self) -> Tree {
        let breadth = self.rng.u8(2..=6);
        let is_taken =
            |topic: &&Topic| self.rng.u8(..8) < breadth || self.favourites.contains(topic);
        let taken = self.topics.iter().filter(is_taken).flat_map(|topic| topic.rules());
        let favoured = self.favourites.iter().flat_map(|topic| topic.rules());
        let favoured = favoured.filter(|rule| rule.sorts() != ["prelude"]);
        self.rules.clear();
        // The core comes last, since its functions may use what the topics define.
        for rule in taken.chain(favoured.clone()).chain(favoured).chain(CORE.iter()) {
            for sort in rule.sorts() {
                self.rules.entry(sort).or_default().push(rule);
            }
        }

        let names = FUNCTIONS.into_iter().chain([self.namespace]).collect();
        let reach = Reach { names, variables: Vec::new() };
        let mut forms = Vec::new();
        for rule in self.rules["prelude"].clone() {
            let size = self.rng.usize(..=self.size / 2);
            forms.push(self.instance(rule, "prelude", size, &reach));
        }
        for _ in 0..self.forms {
            let size = self.rng.usize(1..=self.size);
            forms.push(self.expression("form", size, &reach));
        }
        Tree::List(forms)
    }

    fn expression(&mut self, sort: &'static str, size: usize, reach: &Reach) -> Tree {
        if sort == "variable" {
            return Tree::atom(self.variable(reach));
        }
        let is_in_reach = |need: &String| reach.names.contains(&need.as_str());
        let usable = self.rules[sort].iter().copied().filter(|it| it.needs.iter().all(is_in_reach));
        let fits = |rule: &&Rule| !COMPOUND.contains(&sort) || (rule.branches == 0) == (size == 0);
        let rules: Vec<&Rule> = usable.filter(fits).collect();
        let mut ticket = self.rng.u32(..rules.iter().map(|rule| rule.weight).sum::<u32>());
        let drawn = rules.into_iter().find(|rule| {
            let wins = ticket < rule.weight;
            ticket = ticket.wrapping_sub(rule.weight);
            wins
        });
        self.instance(drawn.expect("one rule has the ticket"), sort, size, reach)
    }

    fn variable(&mut self, reach: &Reach) -> &'static str {
        let near = reach.variables.iter().rev().find(|_| self.rng.u8(..5) < 3);
        near.copied().unwrap_or_else(|| VARIABLES[self.rng.usize(..VARIABLES.len())])
    }

    fn instance(
        &mut self,
        rule: &'static Rule,
        sort: &'static str,
        size: usize,
        reach: &Reach,
    ) -> Tree {
        let mut shares = vec![0; rule.branches];
        // A rule that is a mere hole passes on all that it has.
        for _ in usize::from(rule.template.as_atom().is_none())..size {
            self.rng.choice(&mut shares).into_iter().for_each(|share| *share += 1);
        }
        let mut instance = Instance { sort, reach: reach.clone(), chosen: HashMap::new(), shares };
        let mut variables = VARIABLES;
        self.rng.shuffle(&mut variables);
        for (mark, variable) in ["?a", "?b", "?c"].into_iter().zip(variables) {
            if rule.template.parts().any(|part| part.as_atom() == Some(mark)) {
                instance.chosen.insert(mark, Tree::atom(variable));
                instance.reach.variables.push(variable);
            }
        }
        self.fill(&rule.template, &mut instance)
    }

    fn fill(&mut self, template: &'static Tree, instance: &mut Instance) -> Tree {
        let Tree::Atom(atom) = template else {
            let items = template.items().iter().map(|item| self.fill(item, instance)).collect();
            return self.in_namespace(items);
        };
        if let Some(sort) = atom.strip_prefix('?') {
            let choose = || self.expression(sort, 0, &instance.reach);
            return instance.chosen.entry(atom).or_insert_with(choose).clone();
        }
        let Some(hole) = Hole::parse(atom) else { return template.clone() };
        let mut reach = instance.reach.clone();
        reach.names.retain(|name| !hole.hides.contains(name));
        reach.names.extend(&hole.adds);
        let size = if hole.is_compound() { instance.shares.pop().unwrap_or(0) } else { 0 };
        self.expression(if hole.sort == "same" { instance.sort } else { hole.sort }, size, &reach)
    }

    /// Templates are written for a Lisp2. A Lisp1 needs neither `funcall` nor `#'name`.
    fn in_namespace(&self, mut items: Vec<Tree>) -> Tree {
        match &items[..] {
            _ if self.namespace != "lisp1" => {}
            [Tree::Atom(head), name @ Tree::Atom(_)] if head == "function" => return name.clone(),
            [Tree::Atom(head), ..] if head == "funcall" => drop(items.remove(0)),
            _ => {}
        }
        Tree::List(items)
    }
}

impl Iterator for Generator {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        Some(self.program())
    }
}

/// Every global name and keyword that `dialect` starts with, in order.
pub fn vocabulary(dialect: &Dialect) -> Vec<String> {
    let interpreter = dialect.interpreter(System::default(), false);
    let rt = interpreter.runtime();
    let globals = rt.globals.names().map(|name| rt.spelling(name).to_owned());
    globals.chain(interpreter.keywords()).collect::<BTreeSet<_>>().into_iter().collect()
}
