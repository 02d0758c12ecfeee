//! Rerooting, after Henry Baker: value cells, and a tree of environments whose root is the current one.
//!
//! ```text
//! x: 7    y: 2                          <- the cells hold the root's values
//! top level: [x: —] ─▶ [y: —] ─▶ [x: 1] ─▶ root
//!                a closure's: [y: 5] ──┘
//! ```
//!
//! Every other environment is told by how it differs from a neighbour that is nearer the root.
//! Look-up reads the cell, in constant time. To switch, turn round the links between the new root
//! and the old, exchanging a cell at each. A call, a return and a closure are all that one move.

use lisplab_machine::{Binding, Cells, Picture, Row, Slot};
use lisplab_runtime::{Heap, Kind, Name, Runtime, Trace, Tracer, Value};

/// Value cells, and a tree of differences.
pub struct Reroot {
    cells: Cells<Value>,
    /// A node is `[name, value, neighbour, size]`: its neighbour, but for that one value.
    /// The root has no neighbour.
    root: Value,
    empty: Value,
    path: Vec<Value>,
}

const NEIGHBOUR: usize = 2;
const SIZE: usize = 3;

fn new_root(heap: &mut Heap, size: usize) -> Value {
    heap.block(Kind::Internal, &[Value::NIL, Value::NIL, Value::NIL, Value::count(size)])
}

fn size(heap: &Heap, node: Value) -> usize {
    heap.field(node, SIZE).to_count()
}

impl Reroot {
    /// Makes `node` the root, given that it is the old root but for `name` being `value`.
    #[inline]
    fn move_root(&mut self, heap: &mut Heap, node: Value, name: Name, value: Value) {
        let displaced = std::mem::replace(self.cells.of(name), value);
        heap.fields_mut(self.root)[..SIZE].copy_from_slice(&[name.to_value(), displaced, node]);
        self.root = node;
    }
}

impl Binding for Reroot {
    fn new(rt: &mut Runtime) -> Reroot {
        let root = new_root(&mut rt.heap, 0);
        Reroot { cells: Cells::new(Value::UNBOUND), root, empty: root, path: Vec::new() }
    }

    #[inline]
    fn empty(&self) -> Value {
        self.empty
    }

    #[inline]
    fn current(&self) -> Value {
        self.root
    }

    #[inline]
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value> {
        rt.costs.probes += 1;
        self.cells.find(name)
    }

    #[inline]
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]) {
        for (&name, &value) in names.iter().zip(values) {
            let size = size(&rt.heap, self.root) + 1;
            let node = new_root(&mut rt.heap, size);
            self.move_root(&mut rt.heap, node, name, value);
        }
        rt.costs.saves += names.len() as u64;
        rt.costs.bind(names.len(), size(&rt.heap, self.root));
    }

    #[inline]
    fn switch(&mut self, rt: &mut Runtime, environment: Value) {
        let mut node = environment;
        while node != self.root {
            self.path.push(node);
            node = rt.heap.field(node, NEIGHBOUR);
        }
        while let Some(node) = self.path.pop() {
            let is_deeper = size(&rt.heap, node) > size(&rt.heap, self.root);
            *(if is_deeper { &mut rt.costs.saves } else { &mut rt.costs.restores }) += 1;
            let [name, value] = rt.heap.unpack(node);
            rt.heap.fields_mut(node)[..SIZE].fill(Value::NIL);
            self.move_root(&mut rt.heap, node, Name::from_value(name), value);
        }
    }

    fn picture(&self, rt: &Runtime, limit: usize) -> Picture {
        let nodes = std::iter::successors(Some(self.empty), |&node| {
            (node != self.root).then(|| rt.heap.field(node, NEIGHBOUR))
        });
        let differences = nodes.take_while(|&node| node != self.root).map(|node| {
            let [name, held] = rt.heap.unpack(node);
            vec![Slot { name: Name::from_value(name), held }]
        });
        Picture {
            rows: vec![
                Row::cells(&self.cells, limit),
                Row::chain("top level to root", differences, limit),
            ],
        }
    }
}

impl Trace for Reroot {
    fn trace(&self, tracer: &mut Tracer) {
        self.cells.occupied().for_each(|(_, &value)| tracer.visit(value));
        tracer.visit_all(&[self.root, self.empty]);
    }
}
