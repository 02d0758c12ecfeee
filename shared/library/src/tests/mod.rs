//! Tests of the procedures on data, on an engine just large enough to call them.

mod data;
mod ports;

use std::time::Duration;

use lisplab_reader::{Options, Reader, SourceId};
use lisplab_runtime::{
    Control, Conventions, ErrorKind, Host, Limits, Next, Result, Resume, Runtime, State, System,
    Truth, Value,
};

#[derive(Clone, Default)]
struct Frames(Vec<(Resume, State)>);

/// A stack of frames, and every stack that has been captured.
#[derive(Default)]
struct Engine {
    frames: Frames,
    captured: Vec<Frames>,
    /// Each value that was returned to a frame, with the stack that received it.
    returns: Vec<(Frames, Value)>,
}

impl Host for Engine {
    fn push_frame(&mut self, _: &mut Runtime, resume: Resume, state: State) {
        self.frames.0.push((resume, state));
    }

    fn capture(&mut self, _: &mut Runtime) -> Value {
        self.captured.push(self.frames.clone());
        Value::count(self.captured.len() - 1)
    }

    fn reinstate(&mut self, _: &mut Runtime, continuation: Value) {
        self.frames = self.captured[continuation.to_count()].clone();
    }
}

impl Engine {
    fn run(&mut self, rt: &mut Runtime, mut next: Next) -> Result<Value> {
        loop {
            rt.meter.step()?;
            next = match next {
                Next::Call(procedure) => {
                    let arguments = rt.arguments.clone();
                    crate::control::apply(&mut Control { rt, host: self }, procedure, &arguments)?
                }
                Next::Return(value) | Next::Evaluate { form: value, .. } => {
                    let Some(&(resume, state)) = self.frames.0.last() else { return Ok(value) };
                    self.returns.push((self.frames.clone(), value));
                    self.frames.0.pop();
                    resume(&mut Control { rt, host: self }, value, state)?
                }
            };
        }
    }
}

fn call(rt: &mut Runtime, procedure: Value, arguments: Vec<Value>) -> Result<Value> {
    rt.arguments = arguments;
    Engine::default().run(rt, Next::Call(procedure))
}

/// Knows globals, `quote`, `define` and calls.
fn evaluate(rt: &mut Runtime, form: Value) -> Result<Value> {
    if let Some(symbol) = form.as_symbol() {
        return rt
            .globals
            .get(symbol.variable())
            .ok_or_else(|| rt.unbound_error(symbol.variable()));
    }
    let parts: Vec<Value> = rt.heap.items(form).collect();
    match parts[..] {
        [] => Ok(form),
        [head, datum] if head == rt.symbol("quote") => Ok(datum),
        [head, name, form] if head == rt.symbol("define") => {
            let value = evaluate(rt, form)?;
            rt.globals.set(name.as_symbol().unwrap().variable(), value);
            Ok(value)
        }
        _ => {
            let values: Vec<_> =
                parts.iter().map(|&part| evaluate(rt, part)).collect::<Result<_>>()?;
            call(rt, values[0], values[1..].to_vec())
        }
    }
}

fn runtime(truth: Truth) -> Runtime {
    let limits = Limits { max_memory: Some(16 << 20), max_steps: Some(5000), ..Limits::default() };
    let mut rt =
        Runtime::new(Conventions { truth, ..Conventions::default() }, limits, System::default());
    crate::install(&mut rt);
    rt
}

fn read(rt: &mut Runtime, text: &str) -> Vec<Value> {
    let data = Reader::new(text, SourceId(0), Options::default());
    data.map(|datum| rt.import(&datum.unwrap()).unwrap()).collect()
}

/// The written value of the last form, or the kind of the first error.
fn answer(rt: &mut Runtime, text: &str) -> String {
    rt.meter.start_form(0);
    let value = read(rt, text).into_iter().try_fold(Value::NIL, |_, form| evaluate(rt, form));
    value.and_then(|value| rt.write(value)).unwrap_or_else(|error| format!("{:?}", error.kind))
}

/// Checks lines of the form `forms => answer`, in order, collecting the garbage after each.
fn check_in(rt: &mut Runtime, table: &str) {
    for line in table.lines().filter(|line| !line.trim().is_empty()) {
        let (forms, expected) = line.split_once(" => ").unwrap();
        assert_eq!(answer(rt, forms), expected, "{}", forms.trim());
        rt.collect(&[]);
    }
}

/// Checks twice: watching sends every call through the engine.
fn check(table: &str) {
    for watching in [false, true] {
        let mut rt = runtime(Truth::Boolean);
        rt.watching = watching;
        check_in(&mut rt, table);
    }
}

#[test]
fn no_name_is_defined_twice() {
    for primitive in crate::all() {
        assert!(
            std::ptr::eq(crate::find(primitive.name).unwrap(), primitive),
            "{}",
            primitive.name
        );
    }
}

#[test]
fn every_call_back_can_be_entered_again() {
    let calls = "(map - '(1 2 3)) (map + '(1 2) '(3 4)) (vector-map - #(1 2)) (string-map char-upcase \"ab\")
        (filter odd? '(1 2 3)) (partition odd? '(1 2 3)) (fold-right cons '() '(1 2 3)) (append-map list '(1 2))
        (sort '(3 1 4 1 5 9 2 6) <) (sort #(2 3 1) <) (delete-duplicates '(1 2 1 3 2) =) (count odd? '(1 2 3))";
    let mut rt = runtime(Truth::Boolean);
    rt.watching = true;
    for form in read(&mut rt, calls) {
        let parts = rt.expect_list(form).unwrap();
        let values: Vec<_> = parts.iter().map(|&part| evaluate(&mut rt, part).unwrap()).collect();
        let mut engine = Engine::default();
        rt.arguments = values[1..].to_vec();
        let first = engine.run(&mut rt, Next::Call(values[0])).unwrap();
        let expected = rt.show(first);
        assert!(engine.returns.len() > 1, "{expected}");
        for (frames, value) in engine.returns {
            let again = Engine { frames, ..Engine::default() }.run(&mut rt, Next::Return(value));
            assert_eq!([rt.show(again.unwrap()), rt.show(first)], [&*expected; 2]);
        }
    }
}

#[test]
fn no_arguments_cause_a_panic_or_a_hang() {
    let samples = r#"0 1 2 -1 256 1.5 1e12 4611686018427387903 (expt 10 30) #t #f #\a 'a '() '(1 2 3) '((a . 1))
        '(1 . 2) '#0=(1 . #0#) '#0=(#0#) "" "text" '("a" "b") #() #(1 2) #u8(255 0) car list < (values)
        (make-hash-table) (alist->hash-table '((1 . 2)) =) (open-input-string "a (") (open-output-string)
        (open-input-bytevector #u8(1)) (open-output-bytevector)"#;
    let mut random = fastrand::Rng::with_seed(1);
    for primitive in crate::all() {
        let mut rt = runtime(Truth::Boolean);
        let timeout = Some(Duration::from_millis(2));
        rt.set_limits(Limits { max_memory: Some(1 << 20), timeout, ..Limits::default() });
        let forms = read(&mut rt, samples);
        rt.held = forms.into_iter().map(|form| evaluate(&mut rt, form).unwrap()).collect();
        rt.meter.set_running(true);
        for _ in 0..600 {
            let count = random.usize(..=primitive.arity.required + primitive.arity.optional + 1);
            let arguments = (0..count).map(|_| rt.held[random.usize(..rt.held.len())]).collect();
            let procedure = rt.primitive(primitive);
            rt.meter.set_running(true);
            rt.meter.reset_clock();
            let outcome = call(&mut rt, procedure, arguments).map_err(|error| error.kind);
            assert!(primitive.arity.accepts(count) || outcome == Err(ErrorKind::Arity));
            (rt.extent, rt.handlers) = (Value::NIL, Value::NIL);
        }
    }
}
