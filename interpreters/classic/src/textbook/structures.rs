//! `defstruct`, on the library's records.
//!
//! In Common Lisp a record holds the key of each slot before its value, so that it prints as
//! `#S(point :x 1 :y 2)` with no more ado.

use lisplab_library::records::operation;
use lisplab_machine::Syntax;
use lisplab_macros::{Keyword, Lowering, Use};
use lisplab_runtime::{Kind, Primitive, Result, Symbol, Value};

use super::places::setter_name;
use crate::emacs;
use crate::names::UNARY;
use crate::template::{all, fill};

const SHAPE: &str = "(defstruct name slot …), where a slot is a name or (name default)";

pub(super) const DEFSTRUCT: Keyword =
    Keyword::definition_anywhere("defstruct", SHAPE, |cx, form, body| {
        let structure = Structure::parse(cx, form)?;
        let functions = if structure.is_list {
            structure.list_functions(cx, form)
        } else {
            structure.functions(cx, form)
        };
        for (name, function) in functions {
            let (target, span) =
                (cx.declare_global(name.within(cx.function_space()), form.span), form.span);
            body.then(move |cx| {
                let function = cx.named(&function, Some(name))?;
                Ok(cx.initialize(target, function, span))
            });
        }
        let span = form.span;
        body.then(move |cx| Ok(cx.quote_symbol(structure.name, span)));
        Ok(())
    });

static COPY: Primitive = Primitive::plain("copy-structure", UNARY, |rt, args| {
    if !args[0].is(Kind::Record) {
        return Err(rt.type_error("a structure", args[0]));
    }
    let fields = rt.heap.fields(args[0]).to_vec();
    Ok(rt.heap.block(Kind::Record, &fields))
});

struct Slot {
    name: Symbol,
    default: Syntax,
}

struct Structure {
    name: Symbol,
    slots: Vec<Slot>,
    /// What the name of each accessor starts with.
    prefix: String,
    /// Each with its parameters, unless those are the keys of the slots.
    constructors: Vec<(String, Option<Syntax>)>,
    predicate: Option<String>,
    copier: Option<String>,
    /// Whether it is `(:type list)`: a plain list of the values of its slots.
    is_list: bool,
}

impl Structure {
    fn parse(cx: &mut Lowering, form: &Use) -> Result<Structure> {
        let ([header], slots) = form.at_least()?;
        let (name, options) =
            header.as_list().and_then(<[_]>::split_first).unwrap_or((header, &[]));
        let name = cx.original(form.identifier(name)?);
        let text = cx.text(name).to_owned();
        let mut structure = Structure {
            name,
            slots: Vec::new(),
            prefix: format!("{text}-"),
            constructors: Vec::new(),
            predicate: Some(format!("{text}-p")),
            copier: Some(format!("copy-{text}")),
            is_list: false,
        };
        let mut has_own_constructor = false;
        for option in options {
            let Some([key, value, more @ ..]) = option.as_list() else {
                return Err(form.expected(option, "an option (:key value)"));
            };
            let value = value.to_datum(cx.rt())?;
            let value = (value != Value::NIL).then(|| cx.rt().display(value)).transpose()?;
            match cx.text(form.identifier(key)?) {
                ":conc-name" => structure.prefix = value.unwrap_or_default(),
                ":predicate" => structure.predicate = value,
                ":type" if value.as_deref() == Some("list") => structure.is_list = true,
                ":copier" => structure.copier = value,
                ":constructor" => {
                    has_own_constructor |= more.is_empty() || !emacs::is_running(cx.rt());
                    structure.constructors.extend(value.map(|name| (name, more.first().cloned())));
                }
                _ => {
                    return Err(form.expected(
                        key,
                        ":conc-name, :constructor, :predicate, :copier or :type list",
                    ));
                }
            }
        }
        if !has_own_constructor {
            structure.constructors.push((format!("make-{text}"), None));
        }
        for slot in slots {
            let nil = Syntax::list(Vec::new(), slot.span);
            let (name, default) = match slot.as_list() {
                Some([name, rest @ ..]) => (name, rest.first().cloned().unwrap_or(nil)),
                _ if slot.to_datum(cx.rt())?.is(Kind::String) => continue,
                _ => (slot, nil),
            };
            structure.slots.push(Slot { name: form.identifier(name)?, default });
        }
        Ok(structure)
    }

    /// The name of each function of the structure, and the code that gives it.
    fn functions(&self, cx: &mut Lowering, form: &Use) -> Vec<(Symbol, Syntax)> {
        let (span, has_keys) = (form.span, !emacs::is_running(cx.rt()));
        let (mut fields, mut layout, mut positions) =
            (Vec::new(), vec![self.name.into()], Vec::new());
        for slot in &self.slots {
            if has_keys {
                let key = format!(":{}", cx.text(slot.name));
                layout.push(cx.rt().symbol(&key));
                fields.push(Syntax::constant(layout[layout.len() - 1], span));
            }
            positions.push(fields.len());
            layout.push(cx.original(slot.name).into());
            fields.push(Syntax::symbol(slot.name, span));
        }
        let record_type = cx.rt().heap.block(Kind::RecordType, &layout);
        let procedure = |cx: &mut Lowering, name: &str, operation, positions: &[usize]| {
            let name = cx.rt().symbols.intern(name);
            let mut parts = vec![name.into(), operation, record_type];
            parts.extend(positions.iter().copied().map(Value::count));
            let procedure = cx.rt().heap.block(Kind::RecordProcedure, &parts);
            (name, Syntax::constant(cx.rt().pin(procedure), span))
        };

        let mut functions = Vec::new();
        for (name, parameters) in &self.constructors {
            let (name, make) =
                procedure(cx, name, operation::CONSTRUCT, &Vec::from_iter(0..fields.len()));
            let parameters = self.parameters(cx, parameters.as_ref(), form);
            functions.push((
                name,
                fill(cx, span, "(lambda $0 ($1 @2))", &[&parameters, &make, &all(&fields)]),
            ));
        }
        for (slot, position) in self.slots.iter().zip(positions) {
            let name = format!("{}{}", self.prefix, cx.text(slot.name));
            let (accessor, set) = procedure(cx, &name, operation::SET, &[position]);
            let [value, record] = ["value", "structure"].map(|purpose| cx.temporary(purpose, span));
            let setter = fill(cx, span, "(lambda ($0 $1) ($2 $1 $0) $0)", &[&value, &record, &set]);
            functions.push(procedure(cx, &name, operation::GET, &[position]));
            functions.push((setter_name(cx, accessor), setter));
        }
        functions
            .extend(self.predicate.iter().map(|name| procedure(cx, name, operation::TEST, &[])));
        if let Some(name) = &self.copier {
            functions.push((cx.rt().symbols.intern(name), cx.operator(&COPY, span)));
        }
        functions
    }

    /// As [`Structure::functions`], for a list. Nothing tells it from others, so it has no predicate.
    fn list_functions(&self, cx: &mut Lowering, form: &Use) -> Vec<(Symbol, Syntax)> {
        let (span, mut functions) = (form.span, Vec::new());
        let fields: Vec<Syntax> =
            self.slots.iter().map(|slot| Syntax::symbol(slot.name, span)).collect();
        for (name, parameters) in &self.constructors {
            let holes = [&self.parameters(cx, parameters.as_ref(), form), &all(&fields)];
            functions.push((
                cx.rt().symbols.intern(name),
                fill(cx, span, "(lambda $0 (list @1))", &holes),
            ));
        }
        let [value, list] = ["value", "structure"].map(|purpose| cx.temporary(purpose, span));
        for (index, slot) in self.slots.iter().enumerate() {
            let name = format!("{}{}", self.prefix, cx.text(slot.name));
            let accessor = cx.rt().symbols.intern(&name);
            let holes = [&value, &list, &Syntax::constant(Value::count(index), span)];
            let get = fill(cx, span, "(lambda ($1) (car (list-tail $1 $2)))", &holes);
            let set = fill(cx, span, "(lambda ($0 $1) (list-set! $1 $2 $0) $0)", &holes);
            functions.extend([(accessor, get), (setter_name(cx, accessor), set)]);
        }
        if let Some(name) = &self.copier {
            functions.push((cx.rt().symbols.intern(name), fill(cx, span, "list-copy", &[])));
        }
        functions
    }

    /// A constructor's parameters: those `given`, and then one for each slot that they leave out.
    fn parameters(&self, cx: &mut Lowering, given: Option<&Syntax>, form: &Use) -> Syntax {
        let marker = cx.rt().symbols.intern(if given.is_some() { "&aux" } else { "&key" });
        let mut parameters = given.and_then(|list| cx.as_list(list)).unwrap_or_default().to_vec();
        let name_of = |part: &Syntax| part.split_tail().0.first().unwrap_or(part).as_symbol();
        let named: Vec<Symbol> = parameters.iter().filter_map(name_of).collect();
        // A parameter that may be left out has its slot's default, unless it gives its own.
        let (mut is_optional, text) = (false, |name| cx.text(name));
        for parameter in &mut parameters {
            let Some(name) = parameter.as_symbol() else { continue };
            if text(name).starts_with('&') {
                is_optional = matches!(text(name), "&optional" | "&key");
            } else if let Some(slot) =
                self.slots.iter().find(|slot| is_optional && slot.name == name)
            {
                *parameter = Syntax::list(vec![parameter.clone(), slot.default.clone()], form.span);
            }
        }
        if !named.contains(&marker) {
            parameters.push(Syntax::symbol(marker, form.span));
        }
        for slot in self.slots.iter().filter(|slot| !named.contains(&slot.name)) {
            let name = Syntax::symbol(slot.name, slot.default.span);
            parameters.push(Syntax::list(vec![name, slot.default.clone()], form.span));
        }
        Syntax::list(parameters, form.span)
    }
}
