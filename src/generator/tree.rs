//! Programs as trees, which are easy to build, to cut and to lay out.

use std::fmt;

use lisplab_reader::{Datum, DatumKind, Options, Reader, SourceId};

use crate::Program;

/// A piece of a program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Tree {
    /// A name, a constant, or the dot of a dotted list, as it is spelt.
    Atom(String),
    /// Whatever stands between two parentheses.
    List(Vec<Tree>),
}

/// The columns that a form is laid out in.
const WIDTH: usize = 60;

const ABBREVIATIONS: [(&str, &str); 5] = [
    ("quote", "'"),
    ("function", "#'"),
    ("quasiquote", "`"),
    ("unquote", ","),
    ("unquote-splicing", ",@"),
];

impl Tree {
    /// The atom spelt `text`.
    pub fn atom(text: impl ToString) -> Tree {
        Tree::Atom(text.to_string())
    }

    /// The forms of a shallow `text`, without those that cannot be read.
    pub fn read(text: &str) -> Vec<Tree> {
        let data = Reader::new(text, SourceId::default(), Options::default());
        data.flatten().map(|datum| Tree::from_datum(&datum)).collect()
    }

    fn from_datum(datum: &Datum) -> Tree {
        match &datum.kind {
            DatumKind::List(items) => Tree::List(items.iter().map(Tree::from_datum).collect()),
            DatumKind::Dotted(items, tail) => {
                let end = [Tree::atom("."), Tree::from_datum(tail)];
                Tree::List(items.iter().map(Tree::from_datum).chain(end).collect())
            }
            _ => Tree::atom(datum),
        }
    }

    /// Its spelling, if it is an atom.
    pub fn as_atom(&self) -> Option<&str> {
        match self {
            Tree::Atom(text) => Some(text),
            Tree::List(_) => None,
        }
    }

    /// Its elements. An atom has none.
    pub fn items(&self) -> &[Tree] {
        match self {
            Tree::Atom(_) => &[],
            Tree::List(items) => items,
        }
    }

    /// The name that it starts with.
    pub fn head(&self) -> Option<&str> {
        self.items().first()?.as_atom()
    }

    /// Itself and all its parts, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = &Tree> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|next| pending.extend(next.items().iter().rev()))
        })
    }

    /// A copy of the part at `index` among [`Tree::parts`].
    pub fn part(&self, index: usize) -> Option<Tree> {
        self.parts().nth(index).cloned()
    }

    /// How many parts it has.
    pub fn size(&self) -> usize {
        self.parts().count()
    }

    /// A copy in which the part at `index` among [`Tree::parts`] is `new`.
    pub fn replacing(&self, index: usize, new: &Tree) -> Tree {
        let Some(mut index) = index.checked_sub(1) else { return new.clone() };
        let mut items = self.items().to_vec();
        for item in &mut items {
            let size = item.size();
            if index < size {
                *item = item.replacing(index, new);
                break;
            }
            index -= size;
        }
        Tree::List(items)
    }

    /// Its elements as top-level forms, each on lines of its own.
    pub fn text(&self) -> String {
        self.items().iter().map(|form| form.laid_out(0) + "\n").collect()
    }

    /// The program whose top-level forms are its elements.
    pub fn program(&self) -> Program {
        Program::from_text("<generated>", &self.text())
    }

    /// The mark that it is written with, as `'` for `(quote x)`, and what follows the mark.
    fn abbreviated(&self) -> Option<(&'static str, &Tree)> {
        let [Tree::Atom(head), operand] = self.items() else { return None };
        let (_, mark) = ABBREVIATIONS.iter().find(|(name, _)| name == head)?;
        (head != "function" || operand.as_atom().is_some()).then_some((mark, operand))
    }

    /// Its text, for a place that is `column` from the margin.
    fn laid_out(&self, column: usize) -> String {
        let flat = self.to_string();
        if column + flat.len() <= WIDTH || self.items().is_empty() {
            return flat;
        }
        if let Some((mark, operand)) = self.abbreviated() {
            return format!("{mark}{}", operand.laid_out(column + mark.len()));
        }
        let (on_first_line, indent) = match self.head() {
            Some("let") if self.items().get(1).and_then(Tree::as_atom).is_some() => (3, 2),
            Some("begin") => (1, 2),
            Some(head) if has_a_body(head) => (2, 2),
            Some(head) => (2, head.len() + 2),
            None => (1, 1),
        };
        let mut text = String::from("(");
        for (position, item) in self.items().iter().enumerate() {
            if position >= on_first_line {
                text += &format!("\n{}", " ".repeat(column + indent));
            } else if position > 0 {
                text.push(' ');
            }
            let reached = text.rfind('\n').map_or(column + text.len(), |end| text.len() - end - 1);
            text += &item.laid_out(reached);
        }
        text + ")"
    }
}

fn has_a_body(keyword: &str) -> bool {
    let others = "lambda flet labels when unless do case guard catch block syntax-rules";
    keyword.starts_with("def")
        || keyword.contains("let")
        || others.split(' ').any(|it| it == keyword)
}

/// Writes it on one line.
impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.abbreviated()) {
            (_, Some((mark, operand))) => write!(out, "{mark}{operand}"),
            (Tree::Atom(text), _) => out.write_str(text),
            (Tree::List(items), _) => {
                out.write_str("(")?;
                for (position, item) in items.iter().enumerate() {
                    out.write_str(if position == 0 { "" } else { " " })?;
                    item.fmt(out)?;
                }
                out.write_str(")")
            }
        }
    }
}
