//! The core forms: the small language that every dialect but Vaλisp is lowered to.
//!
//! A variable is just a [`Name`]. Which binding it reaches is for the scope rule to say.

use lisplab_runtime::{Arity, Name, Span, Symbol, Value};

use crate::{ExprId, LambdaId, Order, Protocol};

/// A core form and the text that it came from.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it does.
    pub form: Form,
    /// Where errors and events point.
    pub span: Span,
}

/// The forms that engines evaluate.
#[derive(Clone, Debug)]
#[repr(u8)] // A plain tag is quicker to match on than one hidden in a field.
pub enum Form {
    /// A value.
    Constant(Value),
    /// The nearest binding of a name, or else its global.
    Variable(Name),
    /// The global of a name, whatever else binds it.
    Global(Name),
    /// `set!` and `setq`.
    Assign(Assign),
    /// Creates or replaces a global. Its value is unspecified.
    Define(Definition),
    /// Gives its first value to a name of the nearest [`Form::Letrec`]. It stands directly in that
    /// form's body, or in sequences and transparent `let`s there. Its value is unspecified.
    Initialize(Definition),
    /// A two-way branch.
    If(If),
    /// Evaluates one or more forms until one is false.
    And(Box<[ExprId]>),
    /// Evaluates one or more forms until one is true.
    Or(Box<[ExprId]>),
    /// A branch on `eqv?`.
    Case(Case),
    /// Evaluates one or more forms, and gives the last value.
    Sequence(Box<[ExprId]>),
    /// Makes a closure.
    Lambda(LambdaId),
    /// Calls a procedure.
    Call(Call),
    /// Binds names to values.
    Let(Let),
    /// Binds names that have no value yet.
    Letrec(Letrec),
    /// Binds a name to a function, and calls it.
    NamedLet(NamedLet),
    /// `do` and `while`.
    Loop(Box<Loop>),
}

/// The names that a form binds, all different, and where each is written.
#[derive(Clone, Debug, Default)]
pub struct Binders {
    /// The names.
    pub names: Vec<Name>,
    /// Their places in the text.
    pub sites: Vec<Span>,
}

impl FromIterator<(Name, Span)> for Binders {
    fn from_iter<I: IntoIterator<Item = (Name, Span)>>(binders: I) -> Binders {
        let (names, sites) = binders.into_iter().unzip();
        Binders { names, sites }
    }
}

/// Which environment a body extends.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Entry {
    /// The one that the scope rule picks for a `lambda` written here.
    Scoped,
    /// The one that the scope rule picks for `(function (lambda …))`.
    Funarg,
    /// The one around the form, under any scope rule. It is for what is no function to the
    /// programmer: internal definitions, hidden variables, the body of a `catch`.
    Transparent,
    /// That of a top-level form: the global one, or under dynamic scope the caller's of `eval`.
    TopLevel,
}

impl Entry {
    /// Whether a lambda with this entry is the program's own, so that a call of it is a step.
    #[inline]
    pub fn is_function(self) -> bool {
        matches!(self, Entry::Scoped | Entry::Funarg)
    }
}

/// A function.
#[derive(Clone, Debug)]
pub struct Lambda {
    /// The name that it was defined with.
    pub name: Option<Symbol>,
    /// Its required, optional and rest parameters, in that order. An optional one that the caller
    /// leaves out holds [`Value::MISSING`].
    pub parameters: Binders,
    /// How many there are of each.
    pub arity: Arity,
    /// Hidden variables, never assigned, that the body must see as they are here whatever the
    /// scope rule. This is what keeps `block` lexical. An engine for lexical scope can ignore it.
    pub carried: Vec<Name>,
    /// Its body.
    pub body: ExprId,
    /// Which environment the body extends.
    pub entry: Entry,
    /// Its parameter list as written.
    pub span: Span,
}

/// The `set` axis: the value of an assignment.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum SetGives {
    /// None to speak of.
    #[default]
    Unspecified,
    /// The value assigned.
    New,
    /// The value replaced.
    Old,
}

impl SetGives {
    /// The value of replacing `old` by `new`.
    #[inline]
    pub fn pick(self, old: Value, new: Value) -> Value {
        match self {
            SetGives::New => new,
            SetGives::Old if old != Value::UNBOUND && old != Value::UNASSIGNED => old,
            SetGives::Old | SetGives::Unspecified => Value::UNSPECIFIED,
        }
    }
}

/// An assignment.
#[derive(Clone, Copy, Debug)]
pub struct Assign {
    /// The name assigned.
    pub name: Name,
    /// Where that is written.
    pub site: Span,
    /// Whether it means the global, whatever else binds the name.
    pub global: bool,
    /// Whether an unbound name becomes a global, as with `setq`, instead of being an error.
    pub creates: bool,
    /// The new value.
    pub value: ExprId,
    /// What the assignment gives.
    pub gives: SetGives,
}

/// A name and its first value.
#[derive(Clone, Copy, Debug)]
pub struct Definition {
    /// The name.
    pub name: Name,
    /// Where that is written.
    pub site: Span,
    /// The value.
    pub value: ExprId,
}

/// A two-way branch.
#[derive(Clone, Copy, Debug)]
pub struct If {
    /// The condition.
    pub test: ExprId,
    /// What follows if it is true.
    pub then: ExprId,
    /// What follows if it is false.
    pub otherwise: ExprId,
}

/// A branch on `eqv?`.
#[derive(Clone, Debug)]
pub struct Case {
    /// The value to look for.
    pub key: ExprId,
    /// Pinned data, and what follows if the key is among them.
    pub clauses: Vec<(Vec<Value>, ExprId)>,
    /// What follows if it is in no clause.
    pub otherwise: ExprId,
}

/// A call.
#[derive(Clone, Debug)]
pub struct Call {
    /// The procedure. It is evaluated first.
    pub operator: ExprId,
    /// The arguments, as written.
    pub operands: Box<[ExprId]>,
    /// Their order, and when the call is checked.
    pub protocol: Protocol,
}

/// Names bound to values that are computed outside their scope.
#[derive(Clone, Debug)]
pub struct Let {
    /// The names.
    pub binders: Binders,
    /// One initialiser each.
    pub inits: Box<[ExprId]>,
    /// The order of the initialisers.
    pub order: Order,
    /// Which environment the body extends.
    pub entry: Entry,
    /// The body.
    pub body: ExprId,
}

/// Names bound to [`Value::UNASSIGNED`], for the body to [`Form::Initialize`].
#[derive(Clone, Debug)]
pub struct Letrec {
    /// The names.
    pub binders: Binders,
    /// As [`Lambda::carried`].
    pub carried: Vec<Name>,
    /// Which environment the body extends.
    pub entry: Entry,
    /// The body.
    pub body: ExprId,
}

/// Evaluates the initialisers, binds a name to a function, and calls it on their values.
#[derive(Clone, Debug)]
pub struct NamedLet {
    /// The name, in scope in the function alone.
    pub name: Name,
    /// Where that is written.
    pub site: Span,
    /// The function, which has one required parameter for each initialiser.
    pub lambda: LambdaId,
    /// The initialisers.
    pub inits: Box<[ExprId]>,
    /// Their order.
    pub order: Order,
}

/// A loop that binds its variables afresh at each turn. A turn is a step.
#[derive(Clone, Debug)]
pub struct Loop {
    /// The variables.
    pub binders: Binders,
    /// Their values in the first turn.
    pub inits: Box<[ExprId]>,
    /// Their values in the next turn, one form each.
    pub steps: Box<[ExprId]>,
    /// The order of the initialisers, and of the steps.
    pub order: Order,
    /// Which environment each turn extends.
    pub entry: Entry,
    /// What is evaluated first in each turn.
    pub test: ExprId,
    /// The truth of the test that ends the loop: true for `do`, false for `while`.
    pub ends_when: bool,
    /// What is evaluated in each turn that goes on, before the steps.
    pub body: ExprId,
    /// What is evaluated, in tail position, when the loop ends.
    pub result: ExprId,
}
