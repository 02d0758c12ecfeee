//! Macros that are procedures from code to code. They run in the middle of an expansion.

use std::rc::Rc;

use lisplab_machine::{ExprId, Syntax};
use lisplab_runtime::{Error, Result, Span, Symbol, Value};

use crate::environment::Meaning;
use crate::lowering::{Macro, blame_use};
use crate::renamings::Renamings;
use crate::{Body, Lowering};

impl Lowering<'_> {
    /// Defines `name`, written at `site`, as the macro whose procedure `transformer` lowers. It is
    /// a macro of `body` if `local`, else of the top level.
    ///
    /// No local variable has a value yet, so the transformer is lowered as if at top level.
    pub fn define_macro(
        &mut self,
        body: &mut Body,
        (name, site): (Symbol, Span),
        local: bool,
        transformer: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<()> {
        self.catch_up(body)?;
        let scopes = std::mem::take(&mut self.task.scopes);
        let expr = transformer(self)?;
        self.task.scopes = scopes;
        self.run_definitions()?;
        let procedure = self.evaluator.evaluate(self.expander, expr)?;
        if !procedure.is_procedure() {
            let found = self.rt().show(procedure);
            let message = format!("expected a procedure to be the macro, but this gives {found}");
            return Err(Error::syntax(self.evaluator.code[expr].span, message));
        }
        let meaning = Meaning::Macro(Rc::new(Macro::Procedure(self.rt().pin(procedure))));
        self.bind_macro(name.within(self.function_space()), site, meaning, local)
    }

    /// Runs a top-level `begin` up to its latest definition, which a transformer may need.
    fn run_definitions(&mut self) -> Result<()> {
        let count = std::mem::take(&mut self.task.defining);
        let parts: Vec<ExprId> = self.task.lowered.drain(..count).collect();
        if !parts.is_empty() {
            self.task.replaced.clear();
            self.task.libraries.clear();
        }
        parts
            .into_iter()
            .try_for_each(|part| self.evaluator.evaluate(self.expander, part).map(drop))
    }

    pub(crate) fn call_transformer(&mut self, procedure: Value, form: &Syntax) -> Result<Syntax> {
        let Some(parts) = form.as_list() else {
            return Err(Error::syntax(form.span, "expected a use of a macro to have no dot"));
        };
        self.weigh(form)?;
        self.run_definitions()?;
        let rt = self.rt();
        let renamings = Renamings::to_plain(&rt.symbols, &parts[1..]);
        let code = if renamings.is_empty() {
            form.to_code(rt)?
        } else {
            renamings.apply(form).to_code(rt)?
        };
        let operands: Vec<Value> = rt.heap.items(code).skip(1).take(parts.len() - 1).collect();
        if rt.signature(procedure).is_some_and(|each| !each.arity.accepts(operands.len())) {
            let error = lisplab_library::control::wrong_count(rt, procedure, operands.len());
            return Err(error.at(form.span));
        }
        let expansion = self.evaluator.call(self.expander, procedure, &operands);
        let expansion = expansion.map_err(|error| blame_use(error, form.span))?;
        let expansion = Syntax::from_datum(self.rt(), expansion, form.span)?;
        if renamings.is_empty() {
            return Ok(expansion);
        }
        self.weigh(&expansion)?;
        Ok(renamings.inverse().apply(&expansion))
    }
}
