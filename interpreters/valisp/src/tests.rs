//! What the cases cannot show: events, costs, and a run that is paused.

use std::sync::Arc;

use lisplab_deep::Deep;
use lisplab_machine::{Interpreter, Progress, TopLevel};
use lisplab_reader::Source;
use lisplab_runtime::{Costs, Event, EventKind, Limits, Runtime, System};

use crate::{Evaluator, Valisp, conventions, install};

fn interpreter(limits: Limits) -> Interpreter {
    let mut rt = Runtime::new(conventions(), limits, System::default());
    install(&mut rt);
    let evaluator = Evaluator::<Deep>::new(&mut rt);
    Interpreter::new(rt, Box::new(Valisp), Box::new(evaluator))
}

/// Evaluates all the forms of `text` but the last, which it gives.
fn prepare(interpreter: &mut Interpreter, text: &str) -> TopLevel {
    let mut forms = interpreter.read(Arc::new(Source::new("test", text)));
    let last = forms.pop().unwrap();
    for form in &forms {
        interpreter.evaluate(form).unwrap();
    }
    last
}

fn describe(rt: &Runtime, event: &Event) -> Option<String> {
    let what = match &event.kind {
        EventKind::Lookup { .. } => return None,
        EventKind::Bind { .. } => "bind".to_owned(),
        EventKind::Assign { .. } => "assign".to_owned(),
        EventKind::Call { depth, tail: false, .. } => format!("call {depth}"),
        EventKind::Call { depth, tail: true, .. } => format!("tail call {depth}"),
        EventKind::Return { depth, value } => format!("return {depth} {}", rt.show(*value)),
        EventKind::Primitive { .. } => "primitive".to_owned(),
        EventKind::Test { truth, .. } => format!("test {truth}"),
        EventKind::Expand { after, .. } => format!("expand {}", rt.show(*after)),
        EventKind::Output(text) => format!("output {text}"),
    };
    Some(format!("{what} @ {}", rt.source(event.span).unwrap().slice(event.span)))
}

#[test]
fn events_point_at_the_program_and_leave_out_the_prelude() {
    let mut interpreter = interpreter(Limits::default());
    let text =
        "(defmacro one () 1) (defun f (n) (let ((m n)) (when m (incr m)))) (print (f (one)))";
    let form = prepare(&mut interpreter, text);
    interpreter.runtime_mut().watching = true;
    interpreter.start(&form);
    let mut seen = Vec::new();
    while let Progress::Event(event) = interpreter.advance() {
        seen.extend(describe(interpreter.runtime(), &event));
    }
    let expected = [
        "expand 1 @ (one)",
        "call 1 @ (f (one))",
        "bind @ n",
        "tail call 1 @ (let ((m n)) (when m (incr m)))",
        "bind @ m",
        "test true @ m",
        "primitive @ (incr m)",
        "assign @ m",
        "return 1 2 @ (f (one))",
        "output 2 @ (print (f (one)))",
        "primitive @ (print (f (one)))",
    ];
    assert_eq!(seen, expected);
}

#[test]
fn a_paused_run_can_be_asked_a_question_and_then_go_on() {
    let mut interpreter = interpreter(Limits::default());
    let form = prepare(&mut interpreter, "(defun f (n) (* n 2)) (+ 1 (f 20))");
    let questions = ["(let ((m 1)) (+ n m))", "(f nil)"].map(|it| prepare(&mut interpreter, it));
    interpreter.runtime_mut().stress_collector();
    interpreter.runtime_mut().watching = true;
    interpreter.start(&form);
    while !matches!(
        interpreter.advance(),
        Progress::Event(Event { kind: EventKind::Bind { .. }, .. })
    ) {}
    assert_eq!(interpreter.evaluate_here(&questions[0]).unwrap().as_fixnum(), Some(21));
    assert!(interpreter.evaluate_here(&questions[1]).is_err());
    assert_eq!(interpreter.finish().unwrap().as_fixnum(), Some(41));
}

#[test]
fn loading_the_prelude_counts_for_nothing() {
    let interpreter = interpreter(Limits { max_steps: Some(1), ..Limits::default() });
    assert_eq!(interpreter.runtime().meter.steps(), 0);
    assert_eq!(interpreter.runtime().costs, Costs::default());
}

#[test]
fn tail_calls_through_macros_and_eval_take_no_space() {
    let limits = Limits { max_depth: Some(10), max_memory: Some(1 << 20), ..Limits::default() };
    let mut interpreter = interpreter(limits);
    let text =
        "(defun ping (a) (let ((next (- a 1))) (unless nil (or (= a 0) (eval '(pong next))))))
                (defun pong (b) (progn (apply ping '(b))))
                (ping 20000)";
    let form = prepare(&mut interpreter, text);
    interpreter.evaluate(&form).unwrap();
    assert!(interpreter.runtime().costs.peak_bindings < 20);
}
