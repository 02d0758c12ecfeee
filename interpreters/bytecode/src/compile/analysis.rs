//! The first pass: which binding each name means, and how each variable is used.
//!
//! It settles two things. A variable needs a cell if it can change, since closures and
//! continuations hold copies of registers. A named `let` is a loop if its name is only ever called
//! in tail position.

use std::ops::Range;

use lisplab_machine::{Call, Code, Definition, ExprId, Form, LambdaId, NamedLet};
use lisplab_runtime::{Name, Runtime, deeper};
use rustc_hash::FxHashMap;

/// A variable, by its place in [`Analysis::variables`]. Those of one form are consecutive.
pub(super) type VariableId = usize;

#[derive(Clone, Copy, Default)]
pub(super) struct Variable {
    pub(super) in_cell: bool,
    /// Whether it names a named `let` that is compiled as a loop, and so has no value.
    pub(super) is_loop: bool,
    /// While it awaits its initialiser: how many calls had been met when it was bound.
    unassigned_since: Option<usize>,
}

#[derive(Default)]
pub(super) struct Analysis {
    pub(super) variables: Vec<Variable>,
    /// For a reference, assignment or initialisation, its variable, if that is local. For a
    /// binding form, its first variable.
    pub(super) variable_of: FxHashMap<ExprId, VariableId>,
    pub(super) first_parameter: FxHashMap<LambdaId, VariableId>,
    /// Every reference to a local variable in the order of the text, and those within each loop.
    pub(super) references: Vec<VariableId>,
    pub(super) references_in: FxHashMap<ExprId, Range<usize>>,
}

/// A named `let` whose body is being analysed.
struct Candidate {
    name: VariableId,
    arity: usize,
    /// The outer candidates that its body jumps to. They are loops only if this one is.
    exits: Vec<usize>,
}

struct Analyser<'a> {
    rt: &'a Runtime,
    code: &'a Code,
    result: Analysis,
    scope: FxHashMap<Name, Vec<VariableId>>,
    candidates: Vec<Candidate>,
    /// How many calls that might capture a continuation have been met in the current function.
    calls: usize,
}

pub(super) fn analyse(rt: &Runtime, code: &Code, thunk: LambdaId) -> Analysis {
    let (result, scope) = Default::default();
    let mut analyser = Analyser { rt, code, result, scope, candidates: Vec::new(), calls: 0 };
    analyser.function(thunk);
    analyser.result
}

/// The run of function definitions that `parts` starts with. They may all refer to each other.
pub(super) fn leading_functions<'a>(
    code: &'a Code,
    parts: &'a [ExprId],
) -> impl Iterator<Item = (ExprId, Name, LambdaId)> + 'a {
    parts.iter().map_while(|&part| match code[part].form {
        Form::Initialize(Definition { name, value, .. }) => match code[value].form {
            Form::Lambda(lambda) => Some((part, name, lambda)),
            _ => None,
        },
        _ => None,
    })
}

impl Analyser<'_> {
    /// Analyses a form that is in tail position in the innermost `tails` candidates.
    fn expr(&mut self, id: ExprId, tails: usize) {
        deeper(|| self.form(id, tails));
    }

    fn inner(&mut self, parts: &[ExprId]) {
        parts.iter().for_each(|&part| self.expr(part, 0));
    }

    fn form(&mut self, id: ExprId, tails: usize) {
        match &self.code[id].form {
            Form::Constant(_) | Form::Global(_) => {}
            Form::Variable(name) => self.mention(id, *name, false),
            Form::Assign(assign) => {
                self.inner(&[assign.value]);
                if !assign.global {
                    self.mention(id, assign.name, true);
                }
            }
            Form::Define(definition) => self.inner(&[definition.value]),
            Form::Initialize(definition) => self.initialize(id, definition),
            Form::If(form) => {
                self.inner(&[form.test]);
                self.expr(form.then, tails);
                self.expr(form.otherwise, tails);
            }
            Form::And(parts) | Form::Or(parts) | Form::Sequence(parts) => {
                self.sequence(parts, tails)
            }
            Form::Case(form) => {
                self.inner(&[form.key]);
                form.clauses.iter().for_each(|&(_, body)| self.expr(body, tails));
                self.expr(form.otherwise, tails);
            }
            Form::Lambda(lambda) => self.function(*lambda),
            Form::Call(call) => self.call(call, tails),
            Form::Let(form) => {
                self.inner(&form.inits);
                self.binding(id, &form.binders.names, |this, _| this.expr(form.body, tails));
            }
            Form::Letrec(form) => self.binding(id, &form.binders.names, |this, first| {
                let variables = &mut this.result.variables[first..];
                variables
                    .iter_mut()
                    .for_each(|variable| variable.unassigned_since = Some(this.calls));
                this.expr(form.body, tails);
            }),
            Form::NamedLet(form) => self.named_let(id, form, tails),
            Form::Loop(form) => {
                self.inner(&form.inits);
                self.binding(id, &form.binders.names, |this, _| {
                    let start = this.result.references.len();
                    this.inner(&[form.test, form.body]);
                    this.inner(&form.steps);
                    this.result.references_in.insert(id, start..this.result.references.len());
                    this.expr(form.result, tails);
                });
            }
        }
    }

    /// Does `inside` with `names` in scope. It is given the first of their variables.
    fn scoped(&mut self, names: &[Name], inside: impl FnOnce(&mut Self, VariableId)) -> VariableId {
        let first = self.result.variables.len();
        for &name in names {
            self.scope.entry(name).or_default().push(self.result.variables.len());
            self.result.variables.push(Variable::default());
        }
        inside(self, first);
        for name in names {
            self.scope.get_mut(name).and_then(Vec::pop);
        }
        first
    }

    fn binding(&mut self, id: ExprId, names: &[Name], inside: impl FnOnce(&mut Self, VariableId)) {
        let first = self.scoped(names, inside);
        self.result.variable_of.insert(id, first);
    }

    fn function(&mut self, lambda: LambdaId) {
        let calls = self.calls;
        self.parameters_and_body(lambda, 0);
        self.calls = calls;
    }

    fn parameters_and_body(&mut self, id: LambdaId, tails: usize) {
        let lambda = &self.code[id];
        let first = self.scoped(&lambda.parameters.names, |this, _| this.expr(lambda.body, tails));
        self.result.first_parameter.insert(id, first);
    }

    fn resolve(&mut self, id: ExprId, name: Name) -> Option<VariableId> {
        let variable = *self.scope.get(&name)?.last()?;
        self.result.variable_of.insert(id, variable);
        Some(variable)
    }

    /// Notes a use of `name` other than a jump to it.
    fn mention(&mut self, id: ExprId, name: Name, assigns: bool) {
        let Some(found) = self.resolve(id, name) else { return };
        self.result.references.push(found);
        let variable = &mut self.result.variables[found];
        variable.is_loop = false;
        variable.in_cell |= assigns || variable.unassigned_since.is_some();
    }

    fn initialize(&mut self, id: ExprId, definition: &Definition) {
        self.inner(&[definition.value]);
        let Some(found) = self.resolve(id, definition.name) else { return };
        let variable = &mut self.result.variables[found];
        // After a call, a continuation may come back and initialise the same location again.
        variable.in_cell |= variable.unassigned_since.take() != Some(self.calls);
    }

    fn sequence(&mut self, mut parts: &[ExprId], tails: usize) {
        while let Some((&first, rest)) = parts.split_first() {
            let group: Vec<_> = leading_functions(self.code, parts).collect();
            for &(id, name, _) in &group {
                let Some(found) = self.resolve(id, name) else { continue };
                let variable = &mut self.result.variables[found];
                variable.in_cell |= variable.unassigned_since.take().is_none();
            }
            group.iter().for_each(|&(_, _, lambda)| self.function(lambda));
            if group.is_empty() {
                self.expr(first, if rest.is_empty() { tails } else { 0 });
            }
            parts = &parts[group.len().max(1)..];
        }
    }

    fn call(&mut self, call: &Call, tails: usize) {
        if !self.jump(call, tails) {
            self.inner(&[call.operator]);
        }
        self.inner(&call.operands);
        let is_local = self.result.variable_of.contains_key(&call.operator);
        let known = super::inline::known_callee(self.rt, &self.code[call.operator].form);
        self.calls += usize::from(is_local || known.is_none());
    }

    /// Notes `call` as a jump, if it is a tail call of a candidate.
    fn jump(&mut self, call: &Call, tails: usize) -> bool {
        let Form::Variable(name) = self.code[call.operator].form else { return false };
        let Some(found) = self.resolve(call.operator, name) else { return false };
        let outermost = self.candidates.len() - tails;
        let fits = |candidate: &Candidate| {
            candidate.name == found && candidate.arity == call.operands.len()
        };
        let Some(offset) = self.candidates[outermost..].iter().rposition(fits) else {
            return false;
        };
        if let Some(innermost) = self.candidates.last_mut() {
            innermost.exits.push(outermost + offset);
        }
        true
    }

    fn named_let(&mut self, id: ExprId, form: &NamedLet, tails: usize) {
        self.inner(&form.inits);
        self.binding(id, &[form.name], |this, name| {
            this.result.variables[name].is_loop = true;
            this.candidates.push(Candidate { name, arity: form.inits.len(), exits: Vec::new() });
            let start = this.result.references.len();
            this.parameters_and_body(form.lambda, tails + 1);
            this.result.references_in.insert(id, start..this.result.references.len());
            let mut exits =
                this.candidates.pop().map(|candidate| candidate.exits).unwrap_or_default();
            exits.retain(|&exit| exit < this.candidates.len());
            if !this.result.variables[name].is_loop {
                exits.iter().for_each(|&exit| {
                    this.result.variables[this.candidates[exit].name].is_loop = false
                });
            } else if let Some(outer) = this.candidates.last_mut() {
                outer.exits.append(&mut exits);
            }
        });
    }
}
