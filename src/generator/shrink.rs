//! Makes a program as small as it can be without losing what is interesting about it.

use std::collections::HashSet;

use super::Tree;

/// What any part may be replaced by, the simplest first.
const SIMPLEST: [&str; 3] = ["1", "2", "3"];

/// The smallest program that can be reached from `program` by cuts that each stay `interesting`.
///
/// The cuts know nothing of Lisp, so most of them break the program. `interesting` rejects those.
pub fn shrink(mut program: Tree, mut interesting: impl FnMut(&Tree) -> bool) -> Tree {
    let mut tried = HashSet::new();
    let mut accepts = |cut: &Tree| tried.insert(cut.to_string()) && interesting(cut);
    loop {
        let (before, mut index) = (program.clone(), 0);
        while let Some(part) = program.part(index) {
            let replacements = if index == 0 { omissions(&part) } else { simplifications(&part) };
            let mut cuts = replacements.iter().map(|simpler| program.replacing(index, simpler));
            match cuts.find(&mut accepts) {
                Some(cut) => program = cut,
                None => index += 1,
            }
        }
        if program == before {
            return program;
        }
    }
}

/// What might stand in the place of `part`, the boldest first.
fn simplifications(part: &Tree) -> Vec<Tree> {
    let constants = SIMPLEST.into_iter().take_while(|&it| Some(it) != part.as_atom());
    let mut found: Vec<Tree> = constants.map(Tree::atom).collect();
    let within = |tree: &Tree| tree.items().to_vec();
    let children = within(part);
    let grandchildren: Vec<Tree> = children.iter().flat_map(within).collect();
    let deeper: Vec<Tree> = grandchildren.iter().flat_map(within).collect();
    found.extend([children, grandchildren, deeper].concat());
    found.extend(omissions(part));
    found
}

/// `list` without each of its elements, the last first.
fn omissions(list: &Tree) -> Vec<Tree> {
    let items = list.items();
    let without = |index| Tree::List([&items[..index], &items[index + 1..]].concat());
    (0..items.len()).rev().map(without).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_matters_is_left() {
        let program = Tree::List(Tree::read("(define x 5) (if (f (g (car 70 80))) x) (h)"));
        let calls_car = |it: &Tree| it.parts().any(|it| it.head() == Some("car") && it.size() > 2);
        assert_eq!(shrink(program, calls_car).text(), "(car 1)\n");
    }
}
