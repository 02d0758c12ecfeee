//! `block` and `return-from`, which are lexical under every scope rule.
//!
//! A block binds a hidden variable to a token, and a `return-from` hands that back. If the scope
//! rule would hide the variable from a body in between, that body carries it in.

use lisplab_library::control::{BLOCK, RETURN_FROM};
use lisplab_machine::{ExprId, Syntax};
use lisplab_runtime::{Arity, Error, ErrorKind, Name, Primitive, Result, Span, Symbol};

use crate::environment::Meaning;
use crate::scopes::Key;
use crate::{Keyword, Lowering, Use};

pub(super) static KEYWORDS: &[Keyword] = &[
    Keyword::expression("block", "(block name body …)", |cx, form| {
        let ([name], body) = form.at_least()?;
        let name = block_name(cx, form, name)?;
        cx.block(name, form.span, |cx| cx.statements(body, form.span))
    }),
    Keyword::expression("return-from", "(return-from name value)", |cx, form| {
        let ([name], value @ ([] | [_])) = form.at_least()? else { return Err(form.malformed()) };
        let (name, value) = (block_name(cx, form, name)?, cx.expressions(value)?);
        let value = cx.sequence(value, form.span);
        Ok(cx.return_from(name, value, form.span))
    }),
];

/// `(%no-block name value)`.
static NO_BLOCK: Primitive = Primitive::plain("%no-block", Arity::exactly(2), |rt, args| {
    let message = format!("no block named {} is around this form", rt.show(args[0]));
    Err(Error::new(ErrorKind::Control, message)
        .with_help("a block is left only from inside its own text; catch and throw reach further"))
});

fn block_name(cx: &mut Lowering, form: &Use, name: &Syntax) -> Result<Symbol> {
    match cx.as_list(name) {
        Some([]) => Ok(cx.rt().symbols.intern("nil")),
        _ => form.identifier(name),
    }
}

impl Lowering<'_> {
    /// What `body` lowers, in a block called `name`. If nothing returns from it, it is left out.
    pub fn block(
        &mut self,
        name: Symbol,
        span: Span,
        body: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<ExprId> {
        let (token, outer) = (self.hidden("block"), self.task.tokens.len());
        self.task.scopes.open();
        self.task.scopes.bind(Key::Block(name), Meaning::Local(token, self.task.scopes.depth()));
        let body = body(self)?;
        self.task.scopes.close();
        if self.task.tokens.extract_if(outer.., |used| *used == token).count() == 0 {
            return Ok(body);
        }
        let receiver = self.receiver(&[token], Arity::exactly(1), body, span);
        Ok(self.primitive_call(&BLOCK, vec![receiver], span))
    }

    /// A return of `value` from the nearest block called `name`.
    pub fn return_from(&mut self, name: Symbol, value: ExprId, span: Span) -> ExprId {
        let quoted = self.quote_symbol(name, span);
        let Some(token) = self.token(name) else {
            return self.primitive_call(&NO_BLOCK, vec![quoted, value], span);
        };
        self.task.tokens.push(token);
        let operands = vec![self.read(token, span), quoted, self.finish_body(value)];
        self.primitive_call(&RETURN_FROM, operands, span)
    }

    fn token(&self, mut name: Symbol) -> Option<Name> {
        let mut view = self.here();
        loop {
            if let Some(&Meaning::Local(token, _)) =
                self.task.scopes.find(Key::Block(name), view.depth)
            {
                return Some(token);
            }
            name = self.behind_alias(name, &mut view)?;
        }
    }
}
