//! `expand`: what a program is once its macros are gone.

mod layout;
mod writer;

use lisplab_machine::{Code, ExprId, Form, Progress};
use lisplab_runtime::{self as runtime, EventKind, Runtime, Span, Value};
use rustc_hash::FxHashMap;

use self::writer::{Writer, stand_ins};
use crate::watch::{Names, Watch};
use crate::{Axis, Diagnostic, Dialect, Error, Options, Place, Program};

/// The width that code is laid out in.
const COLUMNS: usize = 80;
/// How many uses of macros are kept of one form.
const MOST_STEPS: usize = 200;
/// How many events are searched for the uses of macros that expand while the program runs.
const SEARCHED: u64 = 1_000_000;
/// The forms besides definitions that a later macro may depend on.
const PREPARATIONS: [&str; 7] = ["load", "import", "begin", "progn", "setq", "set!", "eval-when"];

/// How much [`expand`] shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The core forms.
    #[default]
    Core,
    /// Each use of one of the program's macros, and then the core forms.
    Steps,
    /// The instructions that the core forms compile to.
    Bytecode,
}

/// What one top-level form expands to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// The form.
    pub form: Place,
    /// The uses of the program's macros in the order of their expansion, under [`Stage::Steps`].
    pub steps: Vec<Rewrite>,
    /// Whether there are more than those.
    pub has_more_steps: bool,
    /// The code in lines of 80 columns. A form that only defines a macro leaves none.
    pub code: Option<String>,
    /// Why the form cannot be expanded, if it cannot.
    pub error: Option<Diagnostic>,
}

/// One use of a macro. A variable that it has renamed is spelt as in `held·1`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewrite {
    /// The macro.
    pub keyword: String,
    /// Where the use is written, which may be in another macro.
    pub place: Option<Place>,
    /// The use.
    pub before: String,
    /// What the macro makes of it.
    pub after: String,
}

/// Expands each form of a program, and runs only the definitions, which a macro may need.
///
/// In a dialect whose code stays data, macros expand as they are called. So there every form is
/// run, and its steps are the first expansion of each use. Only lexical scope has bytecode.
///
/// ```
/// use lisplab::{Dialect, Options, Program, Stage, expand};
///
/// let text = "(define-syntax twice (syntax-rules () ((_ e) (let ((n e)) (+ n n))))) (twice n)";
/// let program = Program::from_text("twice", text);
/// let forms = expand(&program, &Dialect::default(), Stage::Core, &Options::default())?;
///
/// assert_eq!(forms[1].code.as_deref(), Some("(let ((n·1 n)) (+ n·1 n·1))"));
/// # Ok::<(), lisplab::Error>(())
/// ```
pub fn expand(
    program: &Program,
    dialect: &Dialect,
    stage: Stage,
    options: &Options,
) -> Result<Vec<Expansion>, Error> {
    if stage == Stage::Bytecode && dialect.get(Axis::Scope).name != "lexical" {
        let scope = dialect.get(Axis::Scope).name;
        return Err(Error::new(format!("{dialect} has no bytecode, because it has scope={scope}"))
            .with_help(
                "the compiler resolves variables ahead of time, which needs lexical scope",
            ));
    }
    let watch = Watch::new(dialect, program, options);
    let mut expander = Expander { watch, stage, names: Names::default(), code_seen: 0 };
    let forms = 0..expander.watch.forms.len();
    Ok(match dialect.has_core_forms() {
        true => forms.map(|index| expander.lower(index)).collect(),
        false => forms.map(|index| expander.observe(index)).collect(),
    })
}

struct Expander {
    watch: Watch,
    stage: Stage,
    names: Names,
    /// How many core forms had been made before the current top-level form.
    code_seen: usize,
}

impl Expander {
    fn lower(&mut self, index: usize) -> Expansion {
        let top_level = self.watch.forms[index].top_level.clone();
        self.names = Names::default();
        self.code_seen += self.watch.session.interpreter.code().since(self.code_seen).count();
        self.watch.session.runtime().watching = self.stage == Stage::Steps;
        let expanded = self.watch.session.interpreter.expand(&top_level);
        self.watch.session.runtime().watching = false;
        let mut expansion = self.blank(index);
        for event in std::mem::take(&mut self.watch.session.runtime().events) {
            self.note(&event, &mut expansion);
        }
        let code = expanded.and_then(|form| {
            let is_empty = form.is_definition
                && does_nothing(self.watch.session.interpreter.code(), form.expr);
            let code = if is_empty { None } else { Some(self.code(form.expr)?) };
            let head = top_level.syntax.as_ref().ok().and_then(|it| self.watch.head_of(it));
            if form.is_definition || head.is_some_and(|head| PREPARATIONS.contains(&head)) {
                // What goes wrong at run time is no concern of the expansion.
                self.watch.session.interpreter.start_expanded(Ok(form), top_level.span);
                _ = self.watch.hurry();
            }
            Ok(code)
        });
        self.watch.session.runtime().system.take_output();
        match code {
            Ok(code) => expansion.code = code,
            Err(error) => expansion.error = self.watch.session.diagnose(error),
        }
        expansion
    }

    fn code(&mut self, expr: ExprId) -> runtime::Result<String> {
        let (rt, code) = self.watch.session.interpreter.code_mut();
        if self.stage == Stage::Bytecode {
            return Ok(lisplab_bytecode::disassemble(rt, code, expr)?.trim_end().to_owned());
        }
        let stand_ins = stand_ins(rt, code, self.code_seen);
        let mut writer = Writer::new(rt, code, &mut self.names, &stand_ins);
        let node = writer.expression(expr);
        Ok(writer.layout.lay_out(node, COLUMNS))
    }

    /// Runs a form whose code stays data, and notes the first expansion at each place.
    fn observe(&mut self, index: usize) -> Expansion {
        let mut expansion = self.blank(index);
        let syntax = self.watch.forms[index].top_level.syntax.clone();
        let datum = syntax.and_then(|syntax| syntax.to_code(self.watch.session.runtime()));
        expansion.code = datum.ok().map(|datum| self.datum(datum));
        let (mut seen, last_step) = (Vec::<Span>::new(), self.watch.step + SEARCHED);
        self.watch.start(index);
        let result = loop {
            match self.watch.advance() {
                Progress::Finished(result) => break result,
                Progress::Event(_) if self.watch.step > last_step => break self.watch.hurry(),
                Progress::Event(event) => {
                    if matches!(event.kind, EventKind::Expand { .. }) && !seen.contains(&event.span)
                    {
                        seen.push(event.span);
                        self.note(&event, &mut expansion);
                    }
                }
            }
        };
        expansion.error = self.watch.session.outcome(result).error().cloned();
        expansion
    }

    fn blank(&self, index: usize) -> Expansion {
        let form = self.watch.forms[index].place.clone();
        Expansion { form, steps: Vec::new(), has_more_steps: false, code: None, error: None }
    }

    fn note(&mut self, event: &runtime::Event, expansion: &mut Expansion) {
        let EventKind::Expand { keyword, before, after } = event.kind else { return };
        if expansion.steps.len() == MOST_STEPS {
            expansion.has_more_steps = true;
            return;
        }
        expansion.steps.push(Rewrite {
            keyword: self.watch.runtime().symbols.text(keyword).to_owned(),
            place: self.watch.place(event.span),
            before: self.datum(before),
            after: self.datum(after),
        });
    }

    fn datum(&mut self, value: Value) -> String {
        let interpreter = &self.watch.session.interpreter;
        let (rt, none): (&Runtime, _) = (interpreter.runtime(), FxHashMap::default());
        let mut writer = Writer::new(rt, interpreter.code(), &mut self.names, &none);
        let node = writer.datum(value);
        writer.layout.lay_out(node, COLUMNS)
    }
}

fn does_nothing(code: &Code, expr: ExprId) -> bool {
    let is_constant = |part: &ExprId| matches!(code[*part].form, Form::Constant(_));
    match &code[expr].form {
        Form::Sequence(parts) => parts.iter().all(is_constant),
        _ => is_constant(&expr),
    }
}
