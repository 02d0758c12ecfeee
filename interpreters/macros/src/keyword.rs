//! A special form: its name, its shape, and the Rust function that deals with it.

use lisplab_machine::{ExprId, Syntax};
use lisplab_runtime::{Error, Result, Span, Symbol};

use crate::{Body, Lowering};

type Lower = fn(&mut Lowering<'_>, &Use) -> Result<ExprId>;
type Rewrite = fn(&mut Lowering<'_>, &Use) -> Result<Syntax>;
type Splice = fn(&mut Lowering<'_>, &Use) -> Result<Vec<Syntax>>;
type Define = fn(&mut Lowering<'_>, &Use, &mut Body) -> Result<()>;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Lower(Lower),
    Rewrite(Rewrite),
    Splice(Splice),
    Define { define: Define, anywhere: bool },
    Auxiliary,
}

/// The globals that a use of a keyword may set, for the survey of a file before it runs.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Claims {
    /// None.
    Nothing,
    /// It defines its first operand as a variable, or the head of that as a function.
    Variable,
    /// It defines its first operand as a function.
    Function,
    /// It defines each name in its first operand as a variable.
    Variables,
    /// It defines the procedures of a record type.
    Record,
    /// It assigns its first, third, … operands.
    Assignments,
    /// It assigns the names in the list of bindings that is its first operand.
    Bindings,
}

/// A special form.
#[derive(Clone, Copy)]
pub struct Keyword {
    /// Its name.
    pub name: &'static str,
    /// How it is written, for errors to show.
    pub shape: &'static str,
    pub(crate) action: Action,
    pub(crate) claims: Claims,
}

impl PartialEq for Keyword {
    fn eq(&self, other: &Keyword) -> bool {
        self.name == other.name
    }
}

impl Keyword {
    const fn new(name: &'static str, shape: &'static str, action: Action) -> Keyword {
        Keyword { name, shape, action, claims: Claims::Nothing }
    }

    /// An expression that is lowered straight to core forms.
    pub const fn expression(name: &'static str, shape: &'static str, lower: Lower) -> Keyword {
        Keyword::new(name, shape, Action::Lower(lower))
    }

    /// A form that stands for another. What it adds must be out of the program's reach: see
    /// [`Lowering::keyword`], [`Lowering::operator`] and [`Lowering::temporary`].
    pub const fn rewriter(name: &'static str, shape: &'static str, rewrite: Rewrite) -> Keyword {
        Keyword::new(name, shape, Action::Rewrite(rewrite))
    }

    /// A form that stands for several, as `begin` does. In a body they may be definitions.
    pub const fn splice(name: &'static str, shape: &'static str, splice: Splice) -> Keyword {
        Keyword::new(name, shape, Action::Splice(splice))
    }

    /// A form that stands at top level or in a body, and adds to that [`Body`].
    pub const fn definition(name: &'static str, shape: &'static str, define: Define) -> Keyword {
        Keyword::new(name, shape, Action::Define { define, anywhere: false })
    }

    /// A definition that has a value, and can stand where an expression does. It is global there.
    pub const fn definition_anywhere(
        name: &'static str,
        shape: &'static str,
        define: Define,
    ) -> Keyword {
        Keyword::new(name, shape, Action::Define { define, anywhere: true })
    }

    /// A word that has a meaning only as a part of another form, which `shape` shows.
    pub const fn auxiliary(name: &'static str, shape: &'static str) -> Keyword {
        Keyword::new(name, shape, Action::Auxiliary)
    }

    /// This keyword, as one that defines or assigns.
    #[must_use]
    pub const fn claiming(self, claims: Claims) -> Keyword {
        Keyword { claims, ..self }
    }
}

/// A proper list that starts with a keyword.
#[derive(Clone)]
pub struct Use {
    /// The keyword.
    pub keyword: &'static Keyword,
    /// All its text.
    pub span: Span,
    /// The name that its value is about to be given, which a function takes as its own.
    pub name: Option<Symbol>,
    syntax: Syntax,
}

impl Use {
    pub(crate) fn new(keyword: &'static Keyword, form: &Syntax) -> Result<Use> {
        let this = Use { keyword, span: form.span, name: None, syntax: form.clone() };
        if form.as_list().is_some() { Ok(this) } else { Err(this.malformed()) }
    }

    /// All that follows the keyword.
    pub fn operands(&self) -> &[Syntax] {
        &self.syntax.split_tail().0[1..]
    }

    /// The operands, of which there must be just `N`.
    pub fn exactly<const N: usize>(&self) -> Result<&[Syntax; N]> {
        self.operands().try_into().map_err(|_| self.malformed())
    }

    /// The first `N` operands, which must be there, and the others.
    pub fn at_least<const N: usize>(&self) -> Result<(&[Syntax; N], &[Syntax])> {
        self.operands().split_first_chunk().ok_or_else(|| self.malformed())
    }

    /// The symbol of `part`, which must be an identifier.
    pub fn identifier(&self, part: &Syntax) -> Result<Symbol> {
        part.as_symbol().ok_or_else(|| self.expected(part, "a name"))
    }

    /// The error for a form that has not the keyword's shape.
    pub fn malformed(&self) -> Error {
        let Keyword { name, shape, .. } = self.keyword;
        Error::syntax(self.span, format!("malformed {name}: expected {shape}"))
    }

    /// The error for a `part` that is not `what` it should be.
    pub fn expected(&self, part: &Syntax, what: &str) -> Error {
        let Keyword { name, shape, .. } = self.keyword;
        Error::syntax(part.span.or(self.span), format!("malformed {name}: expected {what}"))
            .with_help(format!("{name} is written {shape}"))
    }
}
