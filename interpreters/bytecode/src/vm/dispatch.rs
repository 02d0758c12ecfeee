//! The inner loop. It knows the common case of each instruction, and stops for anything else.
//!
//! An arm that calls out takes by `ref` the fields that it needs afterwards, and longer work is
//! never inlined. With nothing else to keep across a call, the loop's state stays in registers.

use lisplab_runtime::{Error, Heap, Kind, Runtime, Value};

use super::raw::{Cursor, Registers};
use super::stack::Link;
use super::{Vm, arithmetic};
use crate::instruction::{Instruction, Reg};
use crate::program::{CLOSURE_HEADER, Capture, Entrance, Function};

/// Why the inner loop stopped. The position is just past the instruction concerned.
pub(super) enum Stop {
    /// The instruction has done nothing, and must be done the slow way.
    Uncommon,
    /// The instruction is done, and the heap wants a collection.
    Collect,
    /// The built-in that the instruction called has failed.
    Failed(Error),
}

impl Vm {
    #[inline(never)]
    pub(super) fn dispatch(&mut self, rt: &mut Runtime) -> Stop {
        let program = &self.program;
        let last_base = self.stack.values.len() - program.window;
        let mut r = Registers::new(&mut self.stack.values, self.stack.base, program.window);
        let mut cursor = Cursor::new(&program.instructions, self.pc);
        let calls_left = &mut self.stack.calls_left;

        let stop = 'run: loop {
            /// The contents of an option. Without any, the case is not a common one.
            macro_rules! common {
                ($option:expr) => {
                    match $option {
                        Some(contents) => contents,
                        None => {
                            std::hint::cold_path();
                            break 'run Stop::Uncommon;
                        }
                    }
                };
            }
            macro_rules! require {
                ($condition:expr) => {
                    common!($condition.then_some(()))
                };
            }
            macro_rules! go_to {
                ($target:expr) => {{
                    cursor.jump($target);
                    continue 'run;
                }};
            }
            macro_rules! jump_if {
                ($test:expr, $when:expr, $target:expr) => {
                    if $test == $when {
                        // Without the hint this is a conditional move, which cannot be predicted.
                        std::hint::cold_path();
                        go_to!($target);
                    }
                };
            }
            macro_rules! compare {
                ($a:expr, $operator:tt, $b:expr, $when:ident, $target:ident) => {
                    if let Some((a, b)) = $a.doubled_fixnums($b) {
                        jump_if!((a $operator b), $when, $target)
                    } else {
                        std::hint::cold_path();
                        let (a, b) = common!(arithmetic::comparable($a, $b));
                        jump_if!((a $operator b), $when, $target)
                    }
                };
            }
            macro_rules! builtin {
                ($to:ident, $result:expr) => {{
                    match $result {
                        Ok(value) => r[*$to] = value,
                        Err(error) => break 'run Stop::Failed(error),
                    }
                    if rt.heap.wants_collection() {
                        break 'run Stop::Collect;
                    }
                }};
            }
            macro_rules! call {
                ($to:ident, $function:expr, $count:ident) => {{
                    let function = $function;
                    let entrance = common!(entrance(&rt.heap, function, $count));
                    require!(*calls_left > 0);
                    require!(rt.meter.has_fuel());
                    require!(r.move_up($to));
                    rt.meter.burn();
                    *calls_left -= 1;
                    r[Reg::LINK] = Link::new(cursor.pc() + 1, $to.index()).0;
                    r[Reg::CLOSURE] = function;
                    go_to!(entrance.start());
                }};
            }
            macro_rules! tail_call {
                ($function:expr, $count:ident) => {{
                    let function = $function;
                    let entrance = common!(entrance(&rt.heap, function, $count));
                    require!(rt.meter.has_fuel());
                    rt.meter.burn();
                    r[Reg::CLOSURE] = function;
                    go_to!(entrance.start());
                }};
            }
            macro_rules! give_back {
                ($value:expr) => {{
                    let value = $value;
                    let link = Link(std::mem::replace(&mut r[Reg::LINK], value));
                    *calls_left += 1;
                    r.move_down(link.distance());
                    go_to!(link.pc());
                }};
            }

            use Instruction::*;
            match *cursor.instruction() {
                Move { to, from } => r[to] = r[from],
                Constant { to, k } => r[to] = k,
                Captured { to, slot } => r[to] = captured(&rt.heap, r[Reg::CLOSURE], slot),
                Global { to, name } => r[to] = common!(rt.globals.get(name)),
                SetGlobal { name, from } => require!(rt.globals.set_quietly(name, r[from])),

                MakeCell { ref at } => {
                    let (cell, fields) = rt.heap.blank_block(Kind::Cell, 1);
                    fields[0] = std::mem::replace(&mut r[*at], cell);
                }
                GetCell { to, cell } => {
                    let value = rt.heap.field(r[cell], 0);
                    require!(value != Value::UNASSIGNED);
                    r[to] = value;
                }
                SetCell { cell, from } => *rt.heap.field_mut(r[cell], 0) = r[from],

                Closure { ref to, function, ref target } => {
                    r[*to] = close(&mut rt.heap, &program.functions[function as usize], r.all());
                    go_to!(*target);
                }
                Patch { closure, slot, from } => {
                    *rt.heap.field_mut(r[closure], CLOSURE_HEADER + slot as usize) = r[from]
                }

                Jump { target } => go_to!(target),
                Loop { target } => {
                    require!(rt.meter.has_fuel());
                    rt.meter.burn();
                    go_to!(target);
                }
                Switch { a, table } => {
                    go_to!(program.position(program.switches[table as usize].choose(rt, r[a])))
                }

                Call { to, function, count } => call!(to, r[function], count),
                CallGlobal { to, name, count } => call!(to, rt.globals.cell(name), count),
                TailCall { function, count } => tail_call!(r[function], count),
                TailCallGlobal { name, count } => tail_call!(rt.globals.cell(name), count),
                CheckCall { function, count, .. } => {
                    common!(entrance(
                        &rt.heap,
                        r[function],
                        common!(u8::try_from(count).ok()).into()
                    ));
                }
                Receive { first, count } => {
                    let values = common!(of_kind(r[first], Kind::Values));
                    require!(rt.heap.length(values) == count.into());
                    (0..count.into())
                        .for_each(|nth| r[first.plus(nth)] = rt.heap.field(values, nth));
                }
                Return { from } => give_back!(r[from]),
                ReturnK { k } => give_back!(k),

                Add { to, a, b } => r[to] = common!(arithmetic::add(r[a], r[b])),
                AddK { to, a, k } => r[to] = common!(arithmetic::add(r[a], k)),
                Subtract { to, a, b } => r[to] = common!(arithmetic::subtract(r[a], r[b])),
                SubtractK { to, a, k } => r[to] = common!(arithmetic::subtract(r[a], k)),
                Multiply { to, a, b } => r[to] = common!(arithmetic::multiply(r[a], r[b])),
                MultiplyK { to, a, k } => r[to] = common!(arithmetic::multiply(r[a], k)),
                Divide { to, a, b } => r[to] = common!(arithmetic::divide(r[a], r[b])),
                Quotient { to, a, b } => r[to] = common!(arithmetic::quotient(r[a], r[b])),
                Remainder { to, a, b } => r[to] = common!(arithmetic::remainder(r[a], r[b])),
                Modulo { to, a, b } => r[to] = common!(arithmetic::modulo(r[a], r[b])),
                Absolute { to, a } => r[to] = common!(arithmetic::absolute(r[a])),

                Cons { ref to, ref a, ref b } => {
                    let (pair, halves) = rt.heap.blank_pair();
                    halves.copy_from_slice(&[r[*a], r[*b]]);
                    r[*to] = pair;
                }
                Car { to, a } => r[to] = rt.heap.car(common!(of_kind(r[a], Kind::Pair))),
                Cdr { to, a } => r[to] = rt.heap.cdr(common!(of_kind(r[a], Kind::Pair))),
                Path { to, a, steps } => r[to] = common!(follow(&rt.heap, r[a], steps)),
                SetCar { a, b } => rt.heap.set_car(common!(of_kind(r[a], Kind::Pair)), r[b]),
                SetCdr { a, b } => rt.heap.set_cdr(common!(of_kind(r[a], Kind::Pair)), r[b]),
                VectorRef { to, a, b } => r[to] = *common!(element(&mut rt.heap, r[a], r[b])),
                VectorRefK { to, a, index } => {
                    r[to] = *common!(element(&mut rt.heap, r[a], Value::count(index as usize)))
                }
                VectorSet { a, b, from } => *common!(element(&mut rt.heap, r[a], r[b])) = r[from],
                VectorLength { to, a } => {
                    r[to] = Value::count(rt.heap.length(common!(of_kind(r[a], Kind::Vector))))
                }
                StringRef { to, a, b } => r[to] = common!(character(&rt.heap, r[a], r[b])),
                MakeRecord { ref to, first, count, record_type } => {
                    r[*to] = record(&mut rt.heap, record_type, r.row(first, count))
                }
                GetField { to, a, field, record_type } => {
                    require!(is_record(&rt.heap, r[a], record_type));
                    r[to] = rt.heap.field(r[a], field.into());
                }
                SetField { a, from, field, record_type } => {
                    require!(is_record(&rt.heap, r[a], record_type));
                    *rt.heap.field_mut(r[a], field.into()) = r[from];
                }
                Builtin1 { ref to, a, body } => builtin!(to, body(rt, r.row(a, 1))),
                Builtin2 { ref to, a, b, body } => builtin!(to, body(rt, &[r[a], r[b]])),
                Builtin { ref to, first, count, body } => {
                    builtin!(to, body(rt, r.row(first, count)))
                }

                IfSame { when, a, b, target } => jump_if!((r[a] == r[b]), when, target),
                IfSameK { when, a, k, target } => jump_if!((r[a] == k), when, target),
                IfEqv { ref when, a, b, ref target } => {
                    jump_if!(rt.eqv(r[a], r[b]), *when, *target)
                }
                IfEqual { ref when, a, b, ref target } => {
                    jump_if!(equal(rt, r[a], r[b]), *when, *target)
                }
                IfSameCharacter { when, a, b, target } => {
                    require!(r[a].is(Kind::Character) && r[b].is(Kind::Character));
                    jump_if!((r[a] == r[b]), when, target);
                }
                IfPair { when, a, target } => jump_if!(r[a].is_pair(), when, target),
                IfKind { when, a, kind, target } => jump_if!(r[a].is(kind), when, target),
                IfNumber { when, a, target } => jump_if!(r[a].is_number(), when, target),
                IfEven { when, a, target } => {
                    jump_if!((common!(r[a].as_fixnum()) % 2 == 0), when, target)
                }
                IfRecord { when, a, record_type, target } => {
                    jump_if!(is_record(&rt.heap, r[a], record_type), when, target)
                }
                IfNumberEqual { when, a, b, target } => compare!(r[a], ==, r[b], when, target),
                IfLess { when, a, b, target } => compare!(r[a], <, r[b], when, target),
                IfAtMost { when, a, b, target } => compare!(r[a], <=, r[b], when, target),
                IfNumberEqualK { when, a, k, target } => compare!(r[a], ==, k, when, target),
                IfLessK { when, a, k, target } => compare!(r[a], <, k, when, target),
                IfAtMostK { when, a, k, target } => compare!(r[a], <=, k, when, target),
                IfGreaterK { when, a, k, target } => compare!(r[a], >, k, when, target),
                IfAtLeastK { when, a, k, target } => compare!(r[a], >=, k, when, target),

                Define { .. }
                | ExchangeGlobal { .. }
                | ExchangeCell { .. }
                | Underflow
                | Resume => {
                    break Stop::Uncommon;
                }
            }
            cursor.advance();
        };
        self.stack.base = last_base - r.headroom();
        self.pc = cursor.pc() + 1;
        stop
    }
}

#[inline(always)]
fn of_kind(value: Value, kind: Kind) -> Option<Value> {
    value.is(kind).then_some(value)
}

/// The entrance of `function`, if it is a closure that takes `count` arguments as they are.
#[inline(always)]
fn entrance(heap: &Heap, function: Value, count: u16) -> Option<Entrance> {
    Some(Entrance(heap.field(of_kind(function, Kind::Closure)?, 1)))
        .filter(|entrance| entrance.admits(count))
}

#[inline(always)]
fn captured(heap: &Heap, closure: Value, slot: u32) -> Value {
    heap.field(closure, CLOSURE_HEADER + slot as usize)
}

#[inline(never)]
fn close(heap: &mut Heap, function: &Function, registers: &[Value]) -> Value {
    let (closure, fields) =
        heap.blank_block(Kind::Closure, CLOSURE_HEADER + function.captures.len());
    fields[..CLOSURE_HEADER].copy_from_slice(&[function.lambda.to_value(), function.entrance.0]);
    for (slot, capture) in function.captures.iter().enumerate() {
        *heap.field_mut(closure, CLOSURE_HEADER + slot) = match *capture {
            Capture::Register(register) => registers[register.index()],
            Capture::Slot(outer) => captured(heap, registers[Reg::CLOSURE.index()], outer),
        };
    }
    closure
}

#[inline(never)]
fn equal(rt: &Runtime, a: Value, b: Value) -> bool {
    rt.equal(a, b)
}

#[inline(always)]
fn follow(heap: &Heap, mut value: Value, mut steps: u8) -> Option<Value> {
    while steps > 1 {
        value = heap.half(of_kind(value, Kind::Pair)?, steps & 1 == 1);
        steps >>= 1;
    }
    Some(value)
}

#[inline(always)]
fn element(heap: &mut Heap, vector: Value, index: Value) -> Option<&mut Value> {
    let index = index.as_fixnum()? as usize;
    (vector.is(Kind::Vector) && index < heap.length(vector)).then(|| heap.field_mut(vector, index))
}

#[inline(always)]
fn character(heap: &Heap, string: Value, index: Value) -> Option<Value> {
    heap.as_string(string)?.get(index.as_fixnum()? as usize).map(|&c| Value::character(c))
}

#[inline(always)]
fn is_record(heap: &Heap, value: Value, record_type: Value) -> bool {
    value.is(Kind::Record) && heap.field(value, 0) == record_type
}

#[inline(never)]
fn record(heap: &mut Heap, record_type: Value, values: &[Value]) -> Value {
    let (record, fields) = heap.blank_block(Kind::Record, 1 + values.len());
    fields[0] = record_type;
    fields[1..].copy_from_slice(values);
    record
}
