//! The `binding` axis: how an environment is stored.

use lisplab_runtime::{Name, Runtime, Trace, Value};

use crate::Picture;

/// A way to store environments.
///
/// An environment is the local bindings in force; the globals are not its concern. Once made it
/// can be switched to any number of times, and shares its locations with all that extend it. Every
/// strategy gives the same answers, and counts in [`Runtime::costs`] what they cost it.
pub trait Binding: Trace + 'static {
    /// A store whose current environment is the empty one.
    fn new(rt: &mut Runtime) -> Self;

    /// The environment with no bindings.
    fn empty(&self) -> Value {
        Value::NIL
    }

    /// The current environment, for a closure or a frame to keep.
    fn current(&self) -> Value;

    /// Where the value of the newest binding of `name` is, in the current environment.
    fn lookup<'a>(&'a mut self, rt: &'a mut Runtime, name: Name) -> Option<&'a mut Value>;

    /// Makes current a new environment: this one with one or more `names` bound to `values`.
    fn extend(&mut self, rt: &mut Runtime, names: &[Name], values: &[Value]);

    /// Makes current another environment, which [`Binding::current`] once gave.
    fn switch(&mut self, rt: &mut Runtime, environment: Value);

    /// The current environment as it is really held, with at most `limit` groups in a row.
    fn picture(&self, rt: &Runtime, limit: usize) -> Picture;
}

/// One `T` for each name, as if it were a field of the symbol.
pub struct Cells<T> {
    cells: Vec<T>,
    vacant: T,
}

impl<T: Clone + PartialEq> Cells<T> {
    /// Cells that all start as `vacant`.
    pub fn new(vacant: T) -> Cells<T> {
        Cells { cells: Vec::new(), vacant }
    }

    /// The cell of `name`.
    #[inline(always)]
    pub fn of(&mut self, name: Name) -> &mut T {
        if name.index() < self.cells.len() {
            &mut self.cells[name.index()]
        } else {
            self.grow(name)
        }
    }

    /// The cell of `name`, unless it is vacant.
    #[inline(always)]
    pub fn find(&mut self, name: Name) -> Option<&mut T> {
        self.cells.get_mut(name.index()).filter(|cell| **cell != self.vacant)
    }

    #[cold]
    fn grow(&mut self, name: Name) -> &mut T {
        self.cells.resize(name.index() + 1, self.vacant.clone());
        &mut self.cells[name.index()]
    }

    /// The cells that are not vacant.
    pub fn occupied(&self) -> impl Iterator<Item = (Name, &T)> {
        let cells = self.cells.iter().enumerate().filter(|(_, cell)| **cell != self.vacant);
        cells.map(|(index, cell)| (Name::from_index(index), cell))
    }
}
