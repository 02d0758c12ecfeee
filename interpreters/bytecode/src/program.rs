//! Compiled code, and the tables beside it that the fast path never reads.

use lisplab_machine::{ExprId, LambdaId};
use lisplab_runtime::{Name, Runtime, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::instruction::{Instruction, Pc, Reg};

/// All the code of a run. It only grows, so a position in it stays good.
pub(crate) struct Program {
    pub(crate) instructions: Vec<Instruction>,
    /// One for each instruction.
    pub(crate) notes: Vec<Note>,
    pub(crate) labels: Vec<Pc>,
    pub(crate) functions: Vec<Function>,
    pub(crate) switches: Vec<Switch>,
    pub(crate) sites: Vec<Site>,
    /// The sites that are only right while a global keeps its value.
    pub(crate) dependants: FxHashMap<Name, Vec<u32>>,
    /// The globals that have changed under a site, and are not trusted again.
    pub(crate) fickle: FxHashSet<Name>,
    /// No instruction names a register as high as this.
    pub(crate) window: usize,
}

/// A position in the code, by its number in [`Program::labels`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Label(pub(crate) u32);

/// What an error, a collection or a slow path needs to know about an instruction.
#[derive(Clone, Copy, Default)]
pub(crate) struct Note {
    /// The form that it was compiled from.
    pub(crate) expr: Option<ExprId>,
    /// How many registers are in use.
    pub(crate) live: u16,
    /// The call that it stands for, in [`Program::sites`].
    pub(crate) site: Option<u32>,
}

/// What a closure is made from: `[lambda, entrance, captured value…]`.
pub(crate) struct Function {
    pub(crate) lambda: LambdaId,
    pub(crate) entrance: Entrance,
    pub(crate) captures: Vec<Capture>,
}

/// How many fields of a closure come before the captured values.
pub(crate) const CLOSURE_HEADER: usize = 2;

/// Where the maker of a closure has a value that the closure needs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Capture {
    Register(Reg),
    Slot(u32),
}

/// Where a function's code starts, and the argument count that may go straight there.
#[derive(Clone, Copy)]
pub(crate) struct Entrance(pub(crate) Value);

impl Entrance {
    pub(crate) fn new(start: Pc, count: Option<u16>) -> Entrance {
        Entrance(Value::from_halves(start, 2 * u32::from(count.unwrap_or(u16::MAX))))
    }

    #[inline(always)]
    pub(crate) fn start(self) -> Pc {
        self.0.halves().0
    }

    #[inline(always)]
    pub(crate) fn admits(self, count: u16) -> bool {
        self.0.halves().1 == 2 * u32::from(count)
    }
}

/// The jump table of a `case`.
pub(crate) struct Switch {
    /// The data for which `eqv?` is `eq?`.
    pub(crate) words: FxHashMap<Value, Label>,
    pub(crate) numbers: Vec<(Value, Label)>,
    pub(crate) otherwise: Label,
}

impl Switch {
    #[inline(never)]
    pub(crate) fn choose(&self, rt: &Runtime, key: Value) -> Label {
        let number =
            || self.numbers.iter().find(|&&(datum, _)| rt.eqv(datum, key)).map(|(_, label)| label);
        *self.words.get(&key).or_else(number).unwrap_or(&self.otherwise)
    }
}

/// A call of a built-in that was compiled to instructions of its own.
#[derive(Clone)]
pub(crate) struct Site {
    /// Its first instruction.
    pub(crate) start: Pc,
    pub(crate) callee: Callee,
    /// Where the callee's global was copied before the operands, if they might change it.
    pub(crate) operator: Option<Reg>,
    pub(crate) operands: Box<[Operand]>,
    /// The call of `not` around it, if that was compiled into the same instruction.
    pub(crate) negation: Option<Callee>,
    pub(crate) destination: Destination,
    /// The instruction after its last.
    pub(crate) end: Pc,
}

/// A procedure that is known at compile time.
#[derive(Clone, Copy)]
pub(crate) struct Callee {
    pub(crate) procedure: Value,
    /// The global that holds it, unless it is a constant of the code.
    pub(crate) name: Option<Name>,
}

/// An argument that is ready.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Register(Reg),
    Constant(Value),
}

/// What becomes of a form's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Destination {
    Nowhere,
    /// It is put in a register, which is not written until the form's last act.
    Register(Reg),
    Return,
    /// Control goes to the label if its truth is `when`.
    Branch {
        when: bool,
        label: Label,
    },
}

impl Program {
    pub(crate) const UNDERFLOW: Pc = 0;
    pub(crate) const RESUME: Pc = 1;

    pub(crate) fn new() -> Program {
        Program {
            instructions: vec![Instruction::Underflow, Instruction::Resume],
            notes: vec![Note::default(); 2],
            labels: Vec::new(),
            functions: Vec::new(),
            switches: Vec::new(),
            sites: Vec::new(),
            dependants: FxHashMap::default(),
            fickle: FxHashSet::default(),
            window: 16,
        }
    }

    pub(crate) fn end(&self) -> Pc {
        self.instructions.len() as Pc
    }

    pub(crate) fn position(&self, label: Label) -> Pc {
        self.labels[label.0 as usize]
    }
}
