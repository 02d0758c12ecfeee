//! Functions and their parameter lists.
//!
//! A core function has only required, optional and rest parameters. A default, a `&key` or a nested
//! pattern becomes a layer of binding just inside it:
//!
//! ```text
//! (lambda (a &optional (b a)) …)   ──▶   (lambda (a [t]) (let ((b (if (supplied? t) t a))) …))
//! ```

use std::sync::LazyLock;

use lisplab_machine::{Entry, ExprId, Lambda, Syntax};
use lisplab_runtime::{
    Arity, Error, ErrorKind, Name, Primitive, Result, Runtime, Span, Symbol, Value,
};

use crate::build::renamed;
use crate::{Binder, Enclosed, Frame, Lowering, Use};

/// The outside of a function that is to be lowered.
#[derive(Clone, Copy)]
pub struct Function<'a> {
    /// What errors and traces call it.
    pub name: Option<Symbol>,
    /// Its parameter list.
    pub parameters: &'a Syntax,
    /// Which environment its body extends.
    pub entry: Entry,
    /// Whether a parameter may be a parameter list in turn, as in a macro.
    pub destructures: bool,
}

impl<'a> Function<'a> {
    /// A function as `lambda` makes one.
    pub fn new(name: Option<Symbol>, parameters: &'a Syntax) -> Self {
        Function { name, parameters, entry: Entry::Scoped, destructures: false }
    }
}

/// A parameter after `&optional`, `&key` or `&aux`.
struct Defaulted<'a> {
    variable: &'a Syntax,
    /// The key of `((:key name) …)`, which is not made from the name.
    key: Option<&'a Syntax>,
    default: Option<&'a Syntax>,
    supplied: Option<&'a Syntax>,
}

#[derive(Default)]
struct Parameters<'a> {
    required: Vec<&'a Syntax>,
    optional: Vec<Defaulted<'a>>,
    rest: Option<&'a Syntax>,
    keys: Vec<Defaulted<'a>>,
    allows_other_keys: bool,
    auxiliary: Vec<Defaulted<'a>>,
}

/// The parts of a parameter list, in their order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Section {
    Required,
    Optional,
    Rest,
    Keys,
    OtherKeys,
    Auxiliary,
}

/// A scope between a function's parameters and its body.
enum Layer {
    Let(Frame, ExprId),
    /// A function that is applied to the list in a hidden variable.
    Pattern(Frame, Arity, Name, Span),
}

static DESTRUCTURE: LazyLock<Primitive> = LazyLock::new(|| renamed("apply", "this pattern"));

static IS_SUPPLIED: Primitive = Primitive::plain("%supplied?", Arity::exactly(1), |rt, args| {
    Ok(rt.boolean(args[0] != Value::MISSING))
});

/// `(%key arguments key)`: what follows the key, if it is there.
static KEY: Primitive = Primitive::plain("%key", Arity::exactly(2), |rt, args| {
    let arguments = rt.expect_list(args[0])?;
    let found = arguments.as_chunks::<2>().0.iter().find(|[key, _]| *key == args[1]);
    Ok(found.map_or(Value::MISSING, |[_, value]| *value))
});

/// `(%check-keys arguments key …)`.
static CHECK_KEYS: Primitive = Primitive::plain("%check-keys", Arity::at_least(1), check_keys);

fn check_keys(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    for pair in rt.expect_list(args[0])?.chunks(2) {
        let key = rt.show(pair[0]);
        if !args[1..].contains(&pair[0]) {
            let known: Vec<String> = args[1..].iter().map(|&key| rt.show(key)).collect();
            let message = format!("{key} is not among this function's keys: {}", known.join(" "));
            return Err(Error::new(ErrorKind::Arity, message));
        } else if pair.len() < 2 {
            return Err(Error::new(
                ErrorKind::Arity,
                format!("the key {key} has no value after it"),
            ));
        }
    }
    Ok(args[0])
}

impl Lowering<'_> {
    /// Lowers a function of `form`, and gives the form that makes its closure. `body` is called
    /// with the parameters in scope.
    pub fn function(
        &mut self,
        form: &Use,
        function: Function<'_>,
        body: impl FnOnce(&mut Self) -> Result<ExprId>,
    ) -> Result<ExprId> {
        let Function { name, parameters: list, entry, destructures } = function;
        let mut layers = Vec::new();
        let (frame, arity) = self.open_parameters(form, list, destructures, &mut layers)?;
        let body = body(self)?;
        let body = layers.into_iter().rfold(body, |body, layer| self.close_layer(layer, body));
        let Enclosed { binders: parameters, carried, body } = self.close(frame, entry, body);
        let (name, span) = (name.map(|name| self.original(name)), list.span);
        Ok(self.closure(Lambda { name, parameters, arity, carried, body, entry, span }, form.span))
    }

    fn close_layer(&mut self, layer: Layer, body: ExprId) -> ExprId {
        let entry = Entry::Transparent;
        match layer {
            Layer::Let(frame, init) => {
                self.close_let(frame, vec![init], entry, body, self.evaluator.code[init].span)
            }
            Layer::Pattern(frame, arity, source, span) => {
                let Enclosed { binders: parameters, carried, body } =
                    self.close(frame, entry, body);
                let name = Some(self.hidden("this pattern").symbol());
                let lambda = Lambda { name, parameters, arity, carried, body, entry, span };
                let operands = vec![self.closure(lambda, span), self.read(source, span)];
                self.primitive_call(&DESTRUCTURE, operands, span)
            }
        }
    }

    /// Opens the scope of the core parameters, and adds the `layers` inside it.
    fn open_parameters(
        &mut self,
        form: &Use,
        list: &Syntax,
        destructures: bool,
        layers: &mut Vec<Layer>,
    ) -> Result<(Frame, Arity)> {
        let parameters = self.parse_parameters(form, list)?;
        let Parameters { required, optional, rest, keys, auxiliary, .. } = &parameters;
        let has_rest = rest.is_some() || !keys.is_empty() || parameters.allows_other_keys;
        let arity = Arity { required: required.len(), optional: optional.len(), rest: has_rest };

        let mut binders: Vec<Binder> = Vec::new();
        let mut patterns = Vec::new();
        for &parameter in required {
            let name = if destructures && !parameter.split_tail().0.is_empty() {
                let source = self.hidden("pattern");
                patterns.push((parameter, source));
                source
            } else {
                variable(form, parameter)?
            };
            binders.push((name, parameter.span));
        }
        let optionals: Vec<Name> = optional.iter().map(|_| self.hidden("optional")).collect();
        binders.extend(optionals.iter().map(|&name| (name, list.span)));
        // A default must not see the rest parameter, which comes after it.
        let is_plain = optional.is_empty() && keys.is_empty();
        let others = match rest {
            Some(rest) if is_plain => Some((variable(form, rest)?, rest.span)),
            _ => has_rest.then(|| (self.hidden("rest"), list.span)),
        };
        binders.extend(others);
        let frame = self.open(&binders)?;

        for (pattern, source) in patterns {
            let mut inner = Vec::new();
            let (frame, arity) = self
                .nested(pattern.span, |cx| cx.open_parameters(form, pattern, true, &mut inner))?;
            layers.push(Layer::Pattern(frame, arity, source, pattern.span));
            layers.append(&mut inner);
        }
        for (parameter, source) in optional.iter().zip(optionals) {
            self.bind_defaulted(form, parameter, source, layers)?;
        }
        if let Some((others, _)) = others.filter(|_| !is_plain) {
            self.bind_rest_and_keys(form, &parameters, others, layers)?;
        }
        for parameter in auxiliary {
            let init = self.default_of(parameter)?;
            self.add_layer(form, parameter.variable, init, layers)?;
        }
        Ok((frame, arity))
    }

    fn bind_rest_and_keys(
        &mut self,
        form: &Use,
        parameters: &Parameters<'_>,
        others: Name,
        layers: &mut Vec<Layer>,
    ) -> Result<()> {
        if let Some(rest) = parameters.rest {
            let init = self.read(others, rest.span);
            self.add_layer(form, rest, init, layers)?;
        }
        let mut keys = Vec::new();
        for parameter in &parameters.keys {
            let key = match parameter.key {
                Some(key) => self.text(form.identifier(key)?).to_owned(),
                None => format!(":{}", self.text(form.identifier(parameter.variable)?)),
            };
            keys.push(self.rt().symbol(&key));
        }
        for (index, parameter) in parameters.keys.iter().enumerate() {
            let span = parameter.variable.span;
            let mut arguments = self.read(others, span);
            if index == 0 && !parameters.allows_other_keys {
                let mut operands = vec![arguments];
                operands.extend(keys.iter().map(|&key| self.constant(key, span)));
                arguments = self.primitive_call(&CHECK_KEYS, operands, span);
            }
            let operands = vec![arguments, self.constant(keys[index], span)];
            let (source, init) = (self.hidden("key"), self.primitive_call(&KEY, operands, span));
            layers.push(Layer::Let(self.open(&[(source, span)])?, init));
            self.bind_defaulted(form, parameter, source, layers)?;
        }
        Ok(())
    }

    /// Binds `parameter` to the value of `source`, or to its default if that is missing.
    fn bind_defaulted(
        &mut self,
        form: &Use,
        parameter: &Defaulted<'_>,
        source: Name,
        layers: &mut Vec<Layer>,
    ) -> Result<()> {
        let span = parameter.variable.span;
        let is_supplied = |cx: &mut Self| {
            let argument = cx.read(source, span);
            cx.primitive_call(&IS_SUPPLIED, vec![argument], span)
        };
        let (test, argument) = (is_supplied(self), self.read(source, span));
        let default = self.default_of(parameter)?;
        let init = self.branch(test, argument, default, span);
        self.add_layer(form, parameter.variable, init, layers)?;
        let Some(supplied) = parameter.supplied else { return Ok(()) };
        let init = is_supplied(self);
        self.add_layer(form, supplied, init, layers)
    }

    fn default_of(&mut self, parameter: &Defaulted<'_>) -> Result<ExprId> {
        match parameter.default {
            Some(default) => self.expression(default),
            None => Ok(self.boolean(false, parameter.variable.span)),
        }
    }

    fn add_layer(
        &mut self,
        form: &Use,
        name: &Syntax,
        init: ExprId,
        layers: &mut Vec<Layer>,
    ) -> Result<()> {
        layers.push(Layer::Let(self.open(&[(variable(form, name)?, name.span)])?, init));
        Ok(())
    }

    fn parse_parameters<'s>(&self, form: &Use, list: &'s Syntax) -> Result<Parameters<'s>> {
        let (parts, tail) = self.as_list(list).map_or(list.split_tail(), |parts| (parts, None));
        let (mut parameters, mut section) = (Parameters::default(), Section::Required);
        for (index, part) in parts.iter().enumerate() {
            // The markers are beyond R7RS, so a program that begins with `import` has none.
            let marker = part.as_symbol().filter(|_| !self.expander.environment.is_sealed);
            if let Some(next) = marker.and_then(|symbol| section_of(self.text(symbol))) {
                if next <= section || (section == Section::Rest && parameters.rest.is_none()) {
                    let order = "parameters in the order: required, &optional, &rest, &key, &aux";
                    return Err(form.expected(part, order));
                } else if next == Section::Rest && index + 1 == parts.len() {
                    return Err(form.expected(part, "a name after the marker"));
                }
                section = next;
                parameters.allows_other_keys |= next == Section::OtherKeys;
                continue;
            }
            match section {
                Section::Required => parameters.required.push(part),
                Section::Optional => parameters.optional.push(defaulted(form, part)?),
                Section::Rest if parameters.rest.is_none() => parameters.rest = Some(part),
                Section::Keys => parameters.keys.push(keyed(defaulted(form, part)?)),
                Section::Auxiliary => parameters.auxiliary.push(defaulted(form, part)?),
                _ => return Err(form.expected(part, "the end of the parameters")),
            }
        }
        match tail {
            Some(tail) if section >= Section::Rest => Err(form.expected(tail, "no dot")),
            _ => Ok(Parameters { rest: parameters.rest.or(tail), ..parameters }),
        }
    }
}

fn section_of(marker: &str) -> Option<Section> {
    Some(match marker {
        "&optional" => Section::Optional,
        "&rest" | "&body" => Section::Rest,
        "&key" => Section::Keys,
        "&allow-other-keys" => Section::OtherKeys,
        "&aux" => Section::Auxiliary,
        _ => return None,
    })
}

fn variable(form: &Use, parameter: &Syntax) -> Result<Name> {
    let symbol =
        parameter.as_symbol().ok_or_else(|| form.expected(parameter, "a parameter's name"));
    symbol.map(Symbol::variable)
}

fn defaulted<'a>(form: &Use, part: &'a Syntax) -> Result<Defaulted<'a>> {
    match part.as_list() {
        None => Ok(Defaulted { variable: part, key: None, default: None, supplied: None }),
        Some([variable, more @ ..]) if more.len() <= 2 => {
            Ok(Defaulted { variable, key: None, default: more.first(), supplied: more.get(1) })
        }
        Some(_) => Err(form.expected(part, "name, (name default) or (name default supplied?)")),
    }
}

fn keyed(parameter: Defaulted<'_>) -> Defaulted<'_> {
    match parameter.variable.as_list() {
        Some([key, variable]) => Defaulted { variable, key: Some(key), ..parameter },
        _ => parameter,
    }
}
