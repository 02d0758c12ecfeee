//! Core forms and data, turned back into Lisp that a person can read.

use lisplab_machine::{Binders, Call, Code, Definition, Entry, ExprId, Form, Lambda, Letrec, Loop};
use lisplab_runtime::{Kind, Name, Runtime, Space, Symbol, Value, deeper};
use rustc_hash::FxHashMap;

use super::layout::{Layout, Node};
use crate::watch::Names;

/// The words that core forms are written with.
const KEYWORDS: [&str; 16] = [
    "and", "begin", "case", "define", "do", "else", "function", "if", "lambda", "let", "letrec*",
    "or", "quote", "set!", "setq", "while",
];
/// How many parts of one datum are shown. It may be circular.
const LARGEST_DATUM: usize = 10_000;

pub(super) struct Writer<'a> {
    rt: &'a Runtime,
    code: &'a Code,
    names: &'a mut Names,
    pub layout: Layout,
    /// What to call the local variables that would seem to hide something.
    stand_ins: &'a FxHashMap<Name, Symbol>,
    /// How many binding forms around the current one bind each name.
    scope: FxHashMap<Name, usize>,
    /// How many binding forms there are around it.
    depth: usize,
}

/// New symbols for those locals of the forms from `start` on that are spelt like a keyword, a
/// built-in or a global that those forms reach in spite of them.
pub(super) fn stand_ins(rt: &mut Runtime, code: &Code, start: usize) -> FxHashMap<Name, Symbol> {
    let space = rt.conventions.function_space;
    let function = |text| rt.symbols.find(text).map(|symbol| symbol.within(space));
    let reached = code.since(start).filter_map(|(_, expr)| match expr.form {
        Form::Global(name) => Some(name),
        Form::Assign(assign) if assign.global => Some(assign.name),
        Form::Constant(value) => function(rt.as_primitive(value)?.name),
        _ => None,
    });
    let names: Vec<Name> = reached.chain(KEYWORDS.into_iter().filter_map(function)).collect();
    let mut stand_ins = FxHashMap::default();
    for name in names {
        if rt.globals.is_bound_locally(name) {
            stand_ins.entry(name).or_insert_with(|| rt.symbols.alias(name.symbol()));
        }
    }
    stand_ins
}

impl<'a> Writer<'a> {
    pub fn new(
        rt: &'a Runtime,
        code: &'a Code,
        names: &'a mut Names,
        stand_ins: &'a FxHashMap<Name, Symbol>,
    ) -> Self {
        Writer {
            rt,
            code,
            names,
            layout: Layout::default(),
            stand_ins,
            scope: FxHashMap::default(),
            depth: 0,
        }
    }

    pub fn expression(&mut self, id: ExprId) -> Node {
        deeper(|| self.form(&self.code[id].form))
    }

    fn form(&mut self, form: &'a Form) -> Node {
        let (keyword, operands) = match form {
            Form::Constant(value) => return self.constant(*value),
            Form::Variable(name) => return self.operand(*name, false),
            Form::Global(name) => return self.operand(*name, true),
            Form::Assign(it) => (
                if it.creates { "setq" } else { "set!" },
                vec![self.operand(it.name, it.global), self.expression(it.value)],
            ),
            Form::Define(it) => (
                if self.depth == 0 { "define" } else { "define-global" },
                self.definition(it.name, true, it.value),
            ),
            Form::Initialize(it) => ("define", self.definition(it.name, false, it.value)),
            Form::If(it) => {
                let has_alternative = !self.is_nothing(it.otherwise);
                (
                    "if",
                    self.all(&[it.test, it.then, it.otherwise][..2 + usize::from(has_alternative)]),
                )
            }
            Form::And(parts) => ("and", self.all(parts)),
            Form::Or(parts) => ("or", self.all(parts)),
            Form::Sequence(parts) => ("begin", self.all(parts)),
            Form::Case(it) => {
                let mut operands = vec![self.expression(it.key)];
                for (data, body) in &it.clauses {
                    let data = data.iter().map(|&datum| self.datum(datum)).collect();
                    let clause = [vec![self.layout.list(data)], self.body(*body)].concat();
                    operands.push(self.layout.list(clause));
                }
                if !self.is_nothing(it.otherwise) {
                    let body = self.body(it.otherwise);
                    operands.push(self.layout.form("else", body));
                }
                ("case", operands)
            }
            Form::Lambda(id) => {
                let operands = self.function(None, &self.code[*id]);
                let lambda = self.layout.form("lambda", operands);
                let is_funarg = self.code[*id].entry == Entry::Funarg;
                return if is_funarg { self.layout.marked("#'", lambda) } else { lambda };
            }
            Form::Call(call) => {
                let operator = match self.code[call.operator].form {
                    Form::Variable(name) => self.name(name, false),
                    Form::Global(name) => self.name(name, true),
                    _ => self.expression(call.operator),
                };
                let operands = call.operands.iter().map(|&operand| self.argument(call, operand));
                let items = std::iter::once(operator).chain(operands).collect();
                return self.layout.list(items);
            }
            Form::Let(it) => ("let", self.binding_form(&it.binders, &it.inits, it.body)),
            Form::NamedLet(it) => {
                let (lambda, inits) = (&self.code[it.lambda], self.all(&it.inits));
                let operands = self.within(&[it.name], |this| {
                    let name = this.name(it.name, false);
                    [vec![name], this.bound(&lambda.parameters.names, inits, lambda.body)].concat()
                });
                ("let", operands)
            }
            Form::Letrec(it) => self.within(&it.binders.names, |this| this.letrec(it)),
            Form::Loop(it) if !it.ends_when && it.inits.is_empty() => {
                ("while", [vec![self.expression(it.test)], self.body(it.body)].concat())
            }
            Form::Loop(it) => ("do", self.iteration(it)),
        };
        self.layout.form(keyword, operands)
    }

    fn all(&mut self, parts: &[ExprId]) -> Vec<Node> {
        parts.iter().map(|&part| self.expression(part)).collect()
    }

    /// The forms of a body, which needs no `begin`, nor a scope for its definitions.
    fn body(&mut self, id: ExprId) -> Vec<Node> {
        match &self.code[id].form {
            Form::Sequence(parts) => {
                parts.iter().flat_map(|&it| deeper(|| self.sequence(it))).collect()
            }
            Form::Letrec(it) if it.entry == Entry::Transparent => {
                self.within(&it.binders.names, |this| deeper(|| this.body(it.body)))
            }
            _ => vec![self.expression(id)],
        }
    }

    fn sequence(&mut self, id: ExprId) -> Vec<Node> {
        let is_sequence = matches!(self.code[id].form, Form::Sequence(_));
        if is_sequence { self.body(id) } else { vec![self.expression(id)] }
    }

    fn is_nothing(&self, id: ExprId) -> bool {
        matches!(self.code[id].form, Form::Constant(Value::UNSPECIFIED))
    }

    fn within<T>(&mut self, names: &[Name], write: impl FnOnce(&mut Self) -> T) -> T {
        names.iter().for_each(|&name| *self.scope.entry(name).or_default() += 1);
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        names.iter().for_each(|&name| *self.scope.entry(name).or_default() -= 1);
        written
    }

    fn name(&mut self, name: Name, is_global: bool) -> Node {
        let is_local = !is_global && self.scope.get(&name).is_some_and(|&count| count > 0);
        let stand_in = self.stand_ins.get(&name).filter(|_| is_local);
        self.symbol(stand_in.copied().unwrap_or(name.symbol()))
    }

    fn symbol(&mut self, symbol: Symbol) -> Node {
        let text = match self.rt.symbols.is_interned(symbol) {
            true => self.rt.show_within(symbol.into(), LARGEST_DATUM),
            false => self.names.symbol(self.rt, symbol),
        };
        self.layout.atom(&text)
    }

    /// A name anywhere but at the head of a call.
    fn operand(&mut self, name: Name, is_global: bool) -> Node {
        let node = self.name(name, is_global);
        if name.space() == Space::Function { self.layout.marked("#'", node) } else { node }
    }

    fn definition(&mut self, name: Name, is_global: bool, value: ExprId) -> Vec<Node> {
        match self.code[value].form {
            Form::Lambda(id)
                if name.space() == self.rt.conventions.function_space
                    && self.code[id].entry == Entry::Scoped =>
            {
                let name = self.name(name, is_global);
                self.function(Some(name), &self.code[id])
            }
            _ => vec![self.operand(name, is_global), self.expression(value)],
        }
    }

    /// The parameter list of a function, after its `name` if it has one, and then its body.
    fn function(&mut self, name: Option<Node>, lambda: &Lambda) -> Vec<Node> {
        let (names, arity) = (&lambda.parameters.names, lambda.arity);
        self.within(names, |this| {
            let mut items = Vec::from_iter(name);
            for (index, &parameter) in names.iter().enumerate() {
                if arity.rest && index + 1 == names.len() {
                    items.push(this.layout.atom(if arity.optional > 0 { "&rest" } else { "." }));
                } else if index == arity.required {
                    items.push(this.layout.atom("&optional"));
                }
                items.push(this.operand(parameter, false));
            }
            let is_all_rest = name.is_none() && arity.rest && names.len() == 1;
            let list = if is_all_rest { items[1] } else { this.layout.list(items) };
            [vec![list], this.body(lambda.body)].concat()
        })
    }

    fn binding_form(&mut self, binders: &Binders, inits: &[ExprId], body: ExprId) -> Vec<Node> {
        let inits = self.all(inits);
        self.bound(&binders.names, inits, body)
    }

    /// A list of bindings, and then the body in their scope.
    fn bound(&mut self, names: &[Name], inits: Vec<Node>, body: ExprId) -> Vec<Node> {
        self.within(names, |this| {
            let bindings = names.iter().zip(inits).map(|(&name, init)| this.binding(name, &[init]));
            let bindings = bindings.collect();
            [vec![this.layout.list(bindings)], this.body(body)].concat()
        })
    }

    fn binding(&mut self, name: Name, values: &[Node]) -> Node {
        let items = [&[self.operand(name, false)], values].concat();
        self.layout.list(items)
    }

    /// `letrec*` if the body starts by giving every name its value, and else a body of definitions.
    fn letrec(&mut self, form: &Letrec) -> (&'static str, Vec<Node>) {
        let code = self.code;
        let parts =
            if let Form::Sequence(parts) = &code[form.body].form { &parts[..] } else { &[] };
        let firsts = parts.iter().map_while(|&part| match code[part].form {
            Form::Initialize(definition) => Some(definition),
            _ => None,
        });
        let firsts: Vec<_> = firsts.collect();
        if firsts.is_empty() || firsts.len() != form.binders.names.len() {
            return ("let", [vec![self.layout.list(Vec::new())], self.body(form.body)].concat());
        }
        let binding = |first: &Definition| {
            let value = self.expression(first.value);
            self.binding(first.name, &[value])
        };
        let bindings = firsts.iter().map(binding).collect();
        let mut operands = vec![self.layout.list(bindings)];
        parts[firsts.len()..].iter().for_each(|&part| operands.extend(self.sequence(part)));
        ("letrec*", operands)
    }

    /// An operand of `call`. A few hidden built-ins take a variable by its number.
    fn argument(&mut self, call: &Call, operand: ExprId) -> Node {
        let forms = [call.operator, operand].map(|part| &self.code[part].form);
        let [&Form::Constant(operator), &Form::Constant(number)] = forms else {
            return self.expression(operand);
        };
        let name = match self.rt.as_primitive(operator).map(|primitive| primitive.name) {
            Some("%bind-globals") => self.rt.globals.binder(number.to_count()).0,
            Some("%has-value?") => Name::from_value(number),
            _ => return self.constant(number),
        };
        self.constant(name.symbol().into())
    }

    fn iteration(&mut self, form: &Loop) -> Vec<Node> {
        let inits = self.all(&form.inits);
        self.within(&form.binders.names, |this| {
            let steps = this.all(&form.steps);
            let variables = form.binders.names.iter().zip(inits.into_iter().zip(steps));
            let bindings = variables.map(|(&name, (init, step))| this.binding(name, &[init, step]));
            let bindings = bindings.collect();
            let test = this.expression(form.test);
            let test = if form.ends_when { test } else { this.layout.form("not", [test]) };
            let [result, body] = [form.result, form.body]
                .map(|part| if this.is_nothing(part) { Vec::new() } else { this.body(part) });
            let ending = this.layout.list([vec![test], result].concat());
            [vec![this.layout.list(bindings), ending], body].concat()
        })
    }

    fn constant(&mut self, value: Value) -> Node {
        if let Some(primitive) = self.rt.as_primitive(value) {
            // Quasiquotation calls `append` by another name, for the sake of its errors.
            return self.layout.atom(&primitive.name.replace("unquote-splicing", "append"));
        }
        if value == Value::UNSPECIFIED {
            return self.layout.atom("(if #f #f)");
        }
        let is_answer = [true, false].into_iter().any(|answer| value == self.rt.boolean(answer));
        let datum = self.datum(value);
        let needs_quote = value.is_pair() || value == Value::NIL || value.as_symbol().is_some();
        if needs_quote && !is_answer { self.layout.marked("'", datum) } else { datum }
    }

    /// Data, or code that is still data. Of the symbols that a macro has renamed, only those that
    /// turn out to be variables are marked: the others mean what they always did.
    pub fn datum(&mut self, value: Value) -> Node {
        self.part(value, &mut { LARGEST_DATUM })
    }

    fn part(&mut self, value: Value, room: &mut usize) -> Node {
        let (rt, mut items, mut rest) = (self.rt, Vec::new(), value);
        if *room == 0 {
            return self.layout.atom("…");
        }
        *room -= 1;
        if let Some(symbol) = value.as_symbol() {
            let spaces = [Space::Variable, Space::Function];
            let is_bound =
                spaces.into_iter().any(|it| rt.globals.is_bound_locally(symbol.within(it)));
            return self.symbol(if is_bound { symbol } else { rt.symbols.original(symbol) });
        }
        if let Some((mark, inner)) = self.abbreviation(value) {
            let inner = deeper(|| self.part(inner, room));
            return self.layout.marked(mark, inner);
        }
        if value.is(Kind::Vector) {
            let fields = rt.heap.fields(value).iter().take(*room + 1);
            let items = fields.map(|&field| deeper(|| self.part(field, room))).collect();
            return self.layout.opened("#(", items);
        }
        if !value.is_pair() {
            return self.layout.atom(&rt.show_within(value, LARGEST_DATUM));
        }
        while let Some((first, others)) = rt.heap.as_pair(rest).filter(|_| *room > 0) {
            items.push(deeper(|| self.part(first, room)));
            rest = others;
        }
        if rest != Value::NIL {
            items.extend([self.layout.atom("."), self.part(rest, room)]);
        }
        self.layout.list(items)
    }

    fn abbreviation(&self, value: Value) -> Option<(&'static str, Value)> {
        let (head, rest) = self.rt.heap.as_pair(value)?;
        let (inner, Value::NIL) = self.rt.heap.as_pair(rest)? else { return None };
        let mark = match self.rt.symbols.text(head.as_symbol()?) {
            "quote" => "'",
            "quasiquote" => "`",
            "unquote" => ",",
            "unquote-splicing" => ",@",
            "function" => "#'",
            _ => return None,
        };
        Some((mark, inner))
    }
}
