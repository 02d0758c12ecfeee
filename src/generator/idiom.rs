//! Keeps a shrinking program readable.
//!
//! `(define x)` and `(lambda x y)` are shorter than what people write, and run as well. A reader
//! who came to see one difference should not have to puzzle over them.

use std::collections::{HashMap, HashSet};

use super::Tree;

/// How a program uses its words.
#[derive(Default)]
pub(crate) struct Idiom {
    /// The length of the shortest list that each word starts.
    heads: HashMap<String, usize>,
    /// The words that stand anywhere else.
    operands: HashSet<String>,
    /// The words that a `let` binds.
    bound: HashSet<String>,
}

impl Idiom {
    pub fn of(program: &Tree) -> Idiom {
        let mut idiom = Idiom::default();
        for part in program.parts() {
            if let Some(head) = part.head() {
                let shortest = idiom.heads.entry(head.to_owned()).or_insert(usize::MAX);
                *shortest = part.items().len().min(*shortest);
            }
            let bindings = bindings(part).unwrap_or_default();
            idiom.bound.extend(bindings.iter().filter_map(Tree::head).map(str::to_owned));
            idiom.operands.extend(operands(part).map(str::to_owned));
        }
        idiom
    }

    /// Whether `program` uses each word in the same way, and has plain lists of variables.
    pub fn allows(&self, program: &Tree) -> bool {
        let forms = program.items();
        forms.iter().filter_map(Tree::as_atom).all(|word| self.is_operand(word))
            && forms.iter().flat_map(Tree::parts).all(|part| self.allows_part(part))
    }

    fn allows_part(&self, part: &Tree) -> bool {
        let is_whole = |head| self.heads.get(head).is_some_and(|&it| it <= part.items().len());
        let is_binding = |it: &Tree| {
            it.items().len() > 1 && it.head().is_some_and(|name| self.bound.contains(name))
        };
        let takes_any_number =
            matches!(part.items(), [Tree::Atom(head), Tree::Atom(_), ..] if head == "lambda");
        !takes_any_number
            && bindings(part).is_none_or(|all| !all.is_empty() && all.iter().all(is_binding))
            && part.head().is_none_or(is_whole)
            && operands(part).all(|word| self.is_operand(word))
    }

    fn is_operand(&self, word: &str) -> bool {
        self.operands.contains(word) || word.parse::<u8>().is_ok()
    }
}

/// The bindings of a form that has some.
fn bindings(form: &Tree) -> Option<&[Tree]> {
    let binds = matches!(form.head()?, "let" | "flet" | "labels" | "dynamic-let");
    Some(form.items().get(1).filter(|_| binds)?.items())
}

fn operands(list: &Tree) -> impl Iterator<Item = &str> {
    list.items().iter().skip(1).filter_map(Tree::as_atom)
}
