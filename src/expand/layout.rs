//! Lisp text, broken into lines and indented as a Lisp programmer would.

use lisplab_runtime::deeper;

use crate::render::text::{one_line, width};

/// How far right a line may start, however deep the code is.
const DEEPEST: usize = 48;

/// A piece of text, by its place in a [`Layout`].
#[derive(Clone, Copy)]
pub(super) struct Node(usize);

enum Shape {
    Atom(String),
    /// What opens it, such as `(` or `#(`, and its items.
    List(&'static str, Vec<Node>),
    /// A mark such as `'`, and what it stands before.
    Marked(&'static str, Node),
}

/// Trees of text, each with its width on one line. A flat table needs no recursion to drop.
#[derive(Default)]
pub(super) struct Layout {
    nodes: Vec<(Shape, usize)>,
}

/// How many operands of a form stay beside its keyword, if the rest are a body.
fn header_length(keyword: &str) -> Option<usize> {
    match keyword {
        "begin" | "progn" => Some(0),
        "define" | "define-global" | "lambda" | "let" | "let*" | "letrec" | "letrec*" | "when"
        | "unless" | "while" | "case" | "do" | "dolist" | "dotimes" | "flet" | "labels"
        | "catch" | "block" | "guard" | "define-syntax" | "define-macro" | "syntax-rules"
        | "parameterize" | "dynamic-let" | "let-values" | "macro" | "defvar" => Some(1),
        "defun" | "defmacro" => Some(2),
        _ => None,
    }
}

impl Layout {
    pub fn atom(&mut self, text: &str) -> Node {
        let text = one_line(text);
        let width = width(&text);
        self.add(Shape::Atom(text), width)
    }

    pub fn list(&mut self, items: Vec<Node>) -> Node {
        self.opened("(", items)
    }

    /// A list that starts with `keyword`.
    pub fn form(&mut self, keyword: &str, operands: impl IntoIterator<Item = Node>) -> Node {
        let items = std::iter::once(self.atom(keyword)).chain(operands).collect();
        self.list(items)
    }

    pub fn opened(&mut self, opening: &'static str, items: Vec<Node>) -> Node {
        let inside: usize = items.iter().map(|&item| self.width(item) + 1).sum();
        self.add(Shape::List(opening, items), opening.len() + inside.max(1))
    }

    pub fn marked(&mut self, mark: &'static str, node: Node) -> Node {
        self.add(Shape::Marked(mark, node), mark.len() + self.width(node))
    }

    fn add(&mut self, shape: Shape, width: usize) -> Node {
        self.nodes.push((shape, width));
        Node(self.nodes.len() - 1)
    }

    fn width(&self, node: Node) -> usize {
        self.nodes[node.0].1
    }

    fn text(&self, node: Node) -> Option<&str> {
        if let Shape::Atom(text) = &self.nodes[node.0].0 { Some(text) } else { None }
    }

    /// The text of `node`, in lines of `columns` as far as its atoms allow.
    pub fn lay_out(&self, node: Node, columns: usize) -> String {
        let mut page = Page { layout: self, text: String::new(), column: 0, columns };
        page.write(node, 0);
        page.text
    }
}

struct Page<'a> {
    layout: &'a Layout,
    text: String,
    column: usize,
    columns: usize,
}

impl Page<'_> {
    /// Writes a node that `closers` parentheses will follow.
    fn write(&mut self, node: Node, closers: usize) {
        match &self.layout.nodes[node.0].0 {
            Shape::Atom(text) => self.put(text),
            Shape::Marked(mark, inner) => {
                self.put(mark);
                deeper(|| self.write(*inner, closers));
            }
            Shape::List(opening, items) => {
                let fits = self.fits(node, closers);
                self.put(opening);
                deeper(|| self.items(items, fits, closers + 1));
                if self.column >= self.columns {
                    self.new_line(DEEPEST);
                }
                self.put(")");
            }
        }
    }

    fn items(&mut self, items: &[Node], fits: bool, closers: usize) {
        let (layout, inside) = (self.layout, self.column);
        let head = items.first().and_then(|&head| layout.text(head));
        let is_named_let =
            head == Some("let") && items.get(1).is_some_and(|&it| layout.text(it).is_some());
        let header = head.and_then(header_length).map(|length| length + usize::from(is_named_let));
        let under_operand = inside + head.map_or(0, |head| width(head) + 1);
        // How many items after the first stay on its line, and where the others start.
        let (beside, indent) = match (head, header) {
            _ if fits => (usize::MAX, inside),
            (_, Some(length)) => (length, inside + 1),
            (Some(_), None) if under_operand <= (inside + 12).min(self.columns / 2) => {
                (1, under_operand)
            }
            (Some(_), None) => (0, inside + 1),
            (None, None) => (0, inside),
        };
        let is_filled = items.iter().all(|&item| layout.text(item).is_some());
        for (index, &item) in items.iter().enumerate() {
            let closers = if index + 1 == items.len() { closers } else { 0 };
            let stays = match is_filled && !fits {
                true => self.fits(item, closers + 1),
                false => index <= beside && (fits || self.column < self.columns * 3 / 4),
            };
            match index {
                0 => {}
                _ if stays => self.put(" "),
                _ => self.new_line(indent),
            }
            self.write(item, closers);
        }
    }

    fn fits(&self, node: Node, closers: usize) -> bool {
        self.column + self.layout.width(node) + closers.min(16) <= self.columns
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += width(text);
    }

    fn new_line(&mut self, indent: usize) {
        self.column = indent.min(DEEPEST).min(self.columns * 3 / 5);
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', self.column));
    }
}
