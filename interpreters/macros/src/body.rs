//! Bodies and the top level: sequences in which definitions may stand.
//!
//! A body takes two passes. The first rewrites each form just far enough to see whether it is a
//! definition, and binds what it defines. The second lowers the forms, with all of those in scope.

use std::rc::Rc;

use lisplab_machine::{Assign, Definition, Entry, Expanded, ExprId, Form, SetGives, Syntax};
use lisplab_runtime::{Error, Name, Result, Span, Value};

use crate::environment::Meaning;
use crate::keyword::Action;
use crate::lowering::{Head, Macro, blame_use};
use crate::scopes::Key;
use crate::{Frame, Keyword, Lowering, Use};

type Lower = Box<dyn FnOnce(&mut Lowering<'_>) -> Result<ExprId>>;

enum Level {
    Top,
    Local(Frame),
    /// One definition where an expression was expected.
    Lone,
}

/// A form between the two passes.
enum Item {
    Expression(Syntax),
    Definition(Lower),
}

/// A body, or a top-level form, whose definitions are being collected.
pub struct Body {
    level: Level,
    /// Each with the macro use that it came from, if any.
    items: Vec<(Item, Span)>,
    origin: Span,
    ends_with_definition: bool,
}

/// A variable that a definition has declared, and must now give a value.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The core variable.
    pub name: Name,
    /// Where the definition has it written.
    pub site: Span,
    pub(crate) home: Home,
}

/// Where a [`Target`] keeps its value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Local,
    Global,
    /// The global cell, which the enclosing form has borrowed.
    Special,
}

impl Body {
    fn new(level: Level) -> Body {
        Body { level, items: Vec::new(), origin: Span::NONE, ends_with_definition: false }
    }

    /// Whether this is a top level, and not the inside of another form.
    pub fn is_top_level(&self) -> bool {
        matches!(self.level, Level::Top)
    }

    /// Adds what the definition does when it runs. `lower` is called in the second pass.
    pub fn then(&mut self, lower: impl FnOnce(&mut Lowering<'_>) -> Result<ExprId> + 'static) {
        self.items.push((Item::Definition(Box::new(lower)), self.origin));
    }
}

impl Lowering<'_> {
    /// Lowers the body of `form`, which must end with an expression.
    pub fn body(&mut self, form: &Use, forms: &[Syntax]) -> Result<ExprId> {
        if forms.is_empty() && !self.expander.tolerance.empty_bodies {
            let Keyword { name, shape, .. } = form.keyword;
            let message = format!("malformed {name}: expected {shape}, but the body is empty");
            return Err(Error::syntax(form.span, message));
        }
        self.statements(forms, form.span)
    }

    /// As [`Lowering::body`], but there may be no forms at all.
    pub fn statements(&mut self, forms: &[Syntax], span: Span) -> Result<ExprId> {
        let mut body = Body::new(Level::Local(self.open_empty()));
        self.scan(forms, &mut body)?;
        if body.ends_with_definition && !self.expander.tolerance.empty_bodies {
            let message = "expected an expression after this, to give the body its value";
            return Err(Error::syntax(forms.last().map_or(span, |last| last.span), message)
                .with_help("a body cannot end with a definition: is a `)` misplaced?"));
        }
        let parts = self.lower_items(body.items, span)?;
        let sequence = self.sequence(parts, span);
        let Level::Local(frame) = body.level else { unreachable!("it was made local") };
        Ok(self.close_letrec(frame, Entry::Transparent, sequence, span))
    }

    pub(crate) fn lone_definition(
        &mut self,
        define: fn(&mut Lowering<'_>, &Use, &mut Body) -> Result<()>,
        form: &Use,
    ) -> Result<ExprId> {
        let mut body = Body::new(Level::Lone);
        define(self, form, &mut body)?;
        let parts = self.lower_items(body.items, form.span)?;
        Ok(self.sequence(parts, form.span))
    }

    pub(crate) fn top_level_form(&mut self, form: &Syntax) -> Result<Expanded> {
        let is_definition = self.top_level(std::slice::from_ref(form))?;
        let mut parts = std::mem::take(&mut self.task.lowered);
        if parts.is_empty() && is_definition {
            parts.push(self.constant(Value::UNSPECIFIED, form.span));
        }
        Ok(Expanded { expr: self.sequence(parts, form.span), is_definition })
    }

    /// Adds `forms` to the lowered parts of the task, and says whether the last is a definition.
    pub(crate) fn top_level(&mut self, forms: &[Syntax]) -> Result<bool> {
        let mut body = Body::new(Level::Top);
        self.scan(forms, &mut body)?;
        self.catch_up(&mut body)?;
        Ok(body.ends_with_definition)
    }

    /// The first pass.
    fn scan(&mut self, forms: &[Syntax], body: &mut Body) -> Result<()> {
        // The forms to come, the next on top, with the rewrites and the macro use that led to each.
        let mut pending: Vec<_> =
            forms.iter().rev().map(|form| (form.clone(), 0, Span::NONE)).collect();
        while let Some((form, mut rewrites, mut origin)) = pending.pop() {
            let head = self.head(&form);
            if matches!(head, Head::Macro(_)) {
                origin = origin.or(form.span);
            }
            body.origin = origin;
            let replacements = self.scan_form(form, &head, &mut rewrites, body);
            let replacements = replacements.map_err(|error| blame_use(error, origin))?;
            pending.extend(replacements.into_iter().rev().map(|form| (form, rewrites, origin)));
        }
        Ok(())
    }

    /// Adds `form` to `body`, or gives the forms that it stands for.
    fn scan_form(
        &mut self,
        form: Syntax,
        head: &Head,
        rewrites: &mut usize,
        body: &mut Body,
    ) -> Result<Vec<Syntax>> {
        if matches!(head, Head::Macro(transformer) if matches!(**transformer, Macro::Procedure(_)))
        {
            self.catch_up(body)?;
        }
        if let Some(expansion) = self.rewrite(head, &form, rewrites)? {
            return Ok(vec![expansion]);
        }
        match *head {
            Head::Keyword(keyword @ &Keyword { action: Action::Splice(splice), .. }) => {
                self.count_rewrite(rewrites)?;
                return splice(self, &Use::new(keyword, &form)?);
            }
            Head::Keyword(
                keyword @ &Keyword { action: Action::Define { define, anywhere }, .. },
            ) => {
                define(self, &Use::new(keyword, &form)?, body)?;
                body.ends_with_definition = !anywhere || body.is_top_level();
            }
            _ => {
                body.items.push((Item::Expression(form), body.origin));
                body.ends_with_definition = false;
            }
        }
        Ok(Vec::new())
    }

    /// The second pass.
    fn lower_items(&mut self, items: Vec<(Item, Span)>, span: Span) -> Result<Vec<ExprId>> {
        items.into_iter().map(|(item, origin)| self.lower_item(item, origin, span)).collect()
    }

    fn lower_item(&mut self, item: Item, origin: Span, span: Span) -> Result<ExprId> {
        let lowered = match item {
            Item::Expression(form) => self.expression(&form),
            Item::Definition(lower) => self.nested(span, lower),
        };
        lowered.map_err(|error| blame_use(error, origin))
    }

    /// At top level, lowers the forms so far, so that a macro that is a procedure can use them.
    pub(crate) fn catch_up(&mut self, body: &mut Body) -> Result<()> {
        if !body.is_top_level() {
            return Ok(());
        }
        for (item, origin) in std::mem::take(&mut body.items) {
            let is_definition = matches!(item, Item::Definition(_));
            let part = self.lower_item(item, origin, Span::NONE)?;
            self.task.lowered.push(part);
            if is_definition {
                self.task.defining = self.task.lowered.len();
            }
        }
        Ok(())
    }

    /// Declares `identifier`, written at `site`, as a variable of `body`.
    pub fn declare(&mut self, body: &mut Body, identifier: Name, site: Span) -> Result<Target> {
        let Level::Local(frame) = &mut body.level else {
            return Ok(self.declare_global(identifier, site));
        };
        self.bind_recursively(frame, (identifier, site))
    }

    /// Declares `identifier` as a global variable, wherever the definition stands.
    pub fn declare_global(&mut self, identifier: Name, site: Span) -> Target {
        let name = self.own_global(self.task.top, identifier);
        self.bind_at_top_level(identifier, Meaning::Global(name));
        self.expander.defined.insert(name);
        Target { name, site, home: Home::Global }
    }

    /// The form that gives `target` its `value`. The form's own value is unspecified.
    pub fn initialize(&mut self, target: Target, value: ExprId, span: Span) -> ExprId {
        let Target { name, site, home } = target;
        let form = match home {
            Home::Local => Form::Initialize(Definition { name, site, value }),
            Home::Global => Form::Define(Definition { name, site, value }),
            Home::Special => {
                let gives = SetGives::Unspecified;
                Form::Assign(Assign { name, site, global: true, creates: false, value, gives })
            }
        };
        self.add(form, span)
    }

    /// Binds `identifier` to a macro: in the innermost scope if `local`, else at top level.
    pub(crate) fn bind_macro(
        &mut self,
        identifier: Name,
        site: Span,
        meaning: Meaning,
        local: bool,
    ) -> Result<()> {
        if !local {
            self.bind_at_top_level(identifier, meaning);
            return Ok(());
        }
        self.check_unbound(identifier, site)?;
        if let Meaning::Macro(transformer) = &meaning
            && let Macro::Rules(rules) = Rc::as_ref(transformer)
        {
            self.protect(rules.mentions());
        }
        self.task.scopes.bind(Key::Name(identifier), meaning);
        Ok(())
    }

    /// Takes back what a malformed form has declared, so that no macro is lost to it.
    pub(crate) fn undo_definitions(&mut self) {
        for replaced in self.task.replaced.drain(..).rev() {
            self.expander.environment.restore(replaced);
        }
        self.expander.libraries.forget(&self.task.libraries);
    }
}
