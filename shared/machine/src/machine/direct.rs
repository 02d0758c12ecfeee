//! A shortcut: small forms that call nothing but plain built-ins are evaluated without frames.
//!
//! `(< n 2)` cannot capture a continuation or run for long, so nobody can tell. The machine gives
//! the same answers without this file, and does without it while it is watched.

use lisplab_runtime::{Body, Name, Primitive, Result, Runtime, Value};
use rustc_hash::FxHashSet;

use super::Machine;
use crate::{Binding, Code, ExprId, Form, Protocol, Scope};

/// The deepest that a direct form nests, which bounds its use of the Rust stack.
const MAX_HEIGHT: u8 = 8;

type Plain = fn(&mut Runtime, &[Value]) -> Result<Value>;

/// How a form can be evaluated without a frame. The operands of a call or assignment all can.
#[derive(Clone, Copy)]
enum Shortcut {
    None,
    Constant(Value),
    Variable(Name),
    Global(Name),
    Assign { height: u8 },
    Call { height: u8, primitive: &'static Primitive, body: Plain },
}

/// The shortcut of each form of the code.
#[derive(Default)]
pub(super) struct Shortcuts {
    table: Vec<Shortcut>,
    /// The names that are taken to mean their built-ins for good.
    trusted: FxHashSet<Name>,
}

impl Shortcuts {
    /// Covers the forms added since last time, and starts afresh if a name has lost its meaning.
    pub(super) fn update(&mut self, rt: &mut Runtime, code: &Code) {
        while let Some(name) = rt.globals.take_changed() {
            rt.globals.claim(name);
        }
        if !self.trusted.iter().all(|&name| is_stable(rt, name)) {
            *self = Shortcuts::default();
        }
        for (_, expr) in code.since(self.table.len()) {
            let shortcut = self.find(rt, code, &expr.form).unwrap_or(Shortcut::None);
            self.table.push(shortcut);
        }
    }

    fn find(&mut self, rt: &mut Runtime, code: &Code, form: &Form) -> Option<Shortcut> {
        Some(match form {
            Form::Constant(value) => Shortcut::Constant(*value),
            Form::Variable(name) => Shortcut::Variable(*name),
            Form::Global(name) => Shortcut::Global(*name),
            Form::Assign(assign) => Shortcut::Assign { height: self.height_over(&[assign.value])? },
            Form::Call(call) if call.protocol == Protocol::default() => {
                let height = self.height_over(&call.operands)?;
                let primitive = self.primitive(rt, &code[call.operator].form)?;
                let Body::Plain(body) = primitive.body else { return None };
                primitive.check_count(call.operands.len()).ok()?;
                Shortcut::Call { height, primitive, body }
            }
            _ => return None,
        })
    }

    fn height_over(&self, parts: &[ExprId]) -> Option<u8> {
        parts.iter().try_fold(1, |tallest, part| match self.table[part.index()] {
            Shortcut::None => None,
            Shortcut::Assign { height } | Shortcut::Call { height, .. } => {
                (height < MAX_HEIGHT).then_some(tallest.max(height + 1))
            }
            _ => Some(tallest),
        })
    }

    fn primitive(&mut self, rt: &mut Runtime, operator: &Form) -> Option<&'static Primitive> {
        match *operator {
            Form::Constant(value) => rt.as_primitive(value),
            Form::Variable(name) | Form::Global(name) if is_stable(rt, name) => {
                let primitive = rt.as_primitive(rt.globals.cell(name))?;
                rt.globals.rely_on(name);
                self.trusted.insert(name);
                Some(primitive)
            }
            _ => None,
        }
    }
}

fn is_stable(rt: &Runtime, name: Name) -> bool {
    !rt.globals.is_claimed(name) && !rt.globals.is_bound_locally(name)
}

impl<S: Scope, B: Binding> Machine<S, B> {
    /// The value of a form, if it has a shortcut.
    #[inline(always)]
    pub(super) fn direct(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
    ) -> Option<Result<Value>> {
        let lacks_one = matches!(self.shortcuts.table[id.index()], Shortcut::None);
        if lacks_one || rt.watching || !self.environment.sees_globals() {
            return None;
        }
        Some(self.take_shortcut(rt, code, id))
    }

    #[inline(always)]
    fn take_shortcut(&mut self, rt: &mut Runtime, code: &Code, id: ExprId) -> Result<Value> {
        match self.shortcuts.table[id.index()] {
            Shortcut::Constant(value) => Ok(value),
            Shortcut::Variable(name) => self.environment.lookup(rt, name, code[id].span),
            _ => self.take_compound_shortcut(rt, code, id),
        }
    }

    fn take_compound_shortcut(
        &mut self,
        rt: &mut Runtime,
        code: &Code,
        id: ExprId,
    ) -> Result<Value> {
        let expr = &code[id];
        match (self.shortcuts.table[id.index()], &expr.form) {
            (Shortcut::Call { primitive, body, .. }, Form::Call(call)) => {
                let result = match *call.operands {
                    [only] => {
                        let arguments = [self.take_shortcut(rt, code, only)?];
                        body(rt, &arguments)
                    }
                    [left, right] => {
                        let arguments = [
                            self.take_shortcut(rt, code, left)?,
                            self.take_shortcut(rt, code, right)?,
                        ];
                        body(rt, &arguments)
                    }
                    _ => {
                        let arguments =
                            call.operands.iter().map(|&part| self.take_shortcut(rt, code, part));
                        let arguments = arguments.collect::<Result<Vec<Value>>>()?;
                        body(rt, &arguments)
                    }
                };
                result.map_err(|error| error.within(primitive.name).at(expr.span))
            }
            (Shortcut::Global(name), _) => self.environment.lookup_global(rt, name, expr.span),
            (_, Form::Assign(assign)) => {
                let value = self.take_shortcut(rt, code, assign.value)?;
                self.assign(rt, assign, value)
            }
            _ => unreachable!("a form's shortcut is of its own sort"),
        }
    }
}
