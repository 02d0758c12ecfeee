//! Registers and instructions, read without bounds checks. All the `unsafe` of lisplab is here.
//!
//! The gain is measured in `docs/performance.md`. A debug build, and so every test, checks all the
//! same. Three invariants make it sound:
//!
//! 1. Every register that an instruction names, or reaches from one that it names, is below
//!    `Program::window`. The assembler raises that as it hands registers out.
//! 2. Every position that control can reach is that of an instruction: jumps come from placed
//!    labels, the rest from instructions before the last, and the last never falls through.
//! 3. A window moves down only by the distance in a link, by which it once moved up. A program
//!    can neither read nor forge a link.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use lisplab_runtime::Value;

use crate::instruction::{Instruction, Pc, Reg};

/// The window of the running call. A whole window always fits between it and the end of the stack.
pub(super) struct Registers<'a> {
    window: *mut Value,
    /// The highest address at which a window fits.
    last: *mut Value,
    size: usize,
    stack: PhantomData<&'a mut [Value]>,
}

impl<'a> Registers<'a> {
    #[inline(always)]
    pub(super) fn new(stack: &'a mut [Value], base: usize, size: usize) -> Registers<'a> {
        assert!(base + size <= stack.len());
        let (start, last) = (stack.as_mut_ptr(), stack.len() - size);
        Registers {
            window: start.wrapping_add(base),
            last: start.wrapping_add(last),
            size,
            stack: PhantomData,
        }
    }

    /// How far the window could still move up.
    #[inline(always)]
    pub(super) fn headroom(&self) -> usize {
        (self.last.addr() - self.window.addr()) / size_of::<Value>()
    }

    /// Makes `start` the first register, unless the stack is too short.
    #[inline(always)]
    pub(super) fn move_up(&mut self, start: Reg) -> bool {
        let window = self.window.wrapping_add(start.index());
        let fits = window <= self.last;
        if fits {
            self.window = window;
        }
        fits
    }

    /// Undoes a move up by `distance`.
    #[inline(always)]
    pub(super) fn move_down(&mut self, distance: usize) {
        self.window = self.window.wrapping_sub(distance);
    }

    /// All the registers.
    #[inline(always)]
    pub(super) fn all(&self) -> &[Value] {
        self.row(Reg::LINK, self.size as u16)
    }

    /// The `count` registers from `first` on.
    #[inline(always)]
    pub(super) fn row(&self, first: Reg, count: u16) -> &[Value] {
        debug_assert!(first.index() + usize::from(count) <= self.size);
        // SAFETY: the row is inside the window (1), and the window inside the stack (3).
        unsafe { std::slice::from_raw_parts(self.window.add(first.index()), count.into()) }
    }
}

impl Index<Reg> for Registers<'_> {
    type Output = Value;

    #[inline(always)]
    fn index(&self, register: Reg) -> &Value {
        debug_assert!(register.index() < self.size);
        // SAFETY: the register is inside the window (1), and the window inside the stack (3).
        unsafe { &*self.window.add(register.index()) }
    }
}

impl IndexMut<Reg> for Registers<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Reg) -> &mut Value {
        debug_assert!(register.index() < self.size);
        // SAFETY: as for reading, and the stack is borrowed exclusively.
        unsafe { &mut *self.window.add(register.index()) }
    }
}

/// The position of the running instruction.
pub(super) struct Cursor<'a> {
    at: *const Instruction,
    code: &'a [Instruction],
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(super) fn new(code: &'a [Instruction], pc: Pc) -> Cursor<'a> {
        Cursor { at: code.as_ptr().wrapping_add(pc as usize), code }
    }

    #[inline(always)]
    pub(super) fn instruction(&self) -> &'a Instruction {
        debug_assert!((self.pc() as usize) < self.code.len());
        // SAFETY: control only reaches positions that hold an instruction (2).
        unsafe { &*self.at }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.at = self.at.wrapping_add(1);
    }

    #[inline(always)]
    pub(super) fn jump(&mut self, target: Pc) {
        self.at = self.code.as_ptr().wrapping_add(target as usize);
    }

    #[inline(always)]
    pub(super) fn pc(&self) -> Pc {
        // SAFETY: the position is in the code (2).
        unsafe { self.at.offset_from_unsigned(self.code.as_ptr()) as Pc }
    }
}
