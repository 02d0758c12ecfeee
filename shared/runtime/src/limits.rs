//! The limits of a run, and the meter that enforces those on steps and time.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, ErrorKind, Result, Span};

/// How many levels deep code may nest. Data is bounded by memory alone.
pub const MAX_NESTING: usize = 10_000;

/// Runs one level of a recursion over code, on a fresh piece of stack if this one is running out.
#[inline]
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}

/// The error for code that nests more than [`MAX_NESTING`] deep.
pub fn too_deeply_nested(span: Span) -> Error {
    Error::new(ErrorKind::Limit, "this code is nested more than 10,000 levels deep").at(span)
}

/// What a run may use. `None` lifts a limit.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    /// Calls of the program's functions, loop turns and macro expansions, per top-level form.
    pub max_steps: Option<u64>,
    /// Calls that have not returned.
    pub max_depth: Option<usize>,
    /// Bytes of heap, stack, symbols and code.
    pub max_memory: Option<usize>,
    /// Time spent evaluating, over all forms.
    pub timeout: Option<Duration>,
    /// Stops the run when another thread, or a signal handler, sets it.
    pub interrupt: Arc<AtomicBool>,
}

const ENDLESS_GROWTH: &str =
    "is this an endless loop over a number, a list or a string that grows?";

/// Counts steps. The common case is one decrement; the limits are checked when the fuel runs out.
#[derive(Default)]
pub struct Meter {
    pub(crate) limits: Limits,
    /// Steps left before the next check, out of the `granted`.
    fuel: i64,
    granted: i64,
    /// Steps of this form and of earlier ones, before the current grant.
    form_steps: u64,
    earlier_steps: u64,
    earlier_probes: u64,
    /// The bytes that this form has allocated, as of the last collection.
    form_bytes: u64,
    /// The elements that built-ins have gone through for this form.
    form_work: Cell<u64>,
    breaths: u32,
    time_spent: Duration,
    running_since: Option<Instant>,
    pub(crate) stress: bool,
}

impl Meter {
    /// Few enough that a slow step cannot delay Ctrl-C for long.
    const GRANT: u64 = 512;

    /// Whether a step can be taken with no look at the limits.
    #[inline(always)]
    pub fn has_fuel(&self) -> bool {
        self.fuel > 0
    }

    /// Counts a step for which there is fuel.
    #[inline(always)]
    pub fn burn(&mut self) {
        self.fuel -= 1;
    }

    /// Counts a step, and checks the limits if it is time to.
    #[inline(always)]
    pub fn step(&mut self) -> Result<()> {
        self.burn();
        if self.fuel < 0 { self.refuel() } else { Ok(()) }
    }

    /// Checks the limits on steps and time, and grants more steps.
    #[cold]
    fn refuel(&mut self) -> Result<()> {
        self.settle();
        let max = self.limits.max_steps.unwrap_or(u64::MAX);
        let Some(left) = max.checked_sub(self.form_steps) else {
            let message = format!("stopped after {max} steps (--max-steps)");
            let help = "if this is no endless loop, raise --max-steps, or lift it with 0";
            return Err(Error::new(ErrorKind::Limit, message).with_help(help));
        };
        self.check_work()?;
        self.granted = if self.stress { 0 } else { left.min(Self::GRANT) as i64 };
        self.fuel = self.granted;
        self.check_clock()
    }

    fn settle(&mut self) {
        self.form_steps += (self.granted - self.fuel) as u64;
        (self.granted, self.fuel) = (0, 0);
    }

    /// Lets Ctrl-C and the timeout stop a long piece of work that takes no steps.
    #[inline]
    pub fn breathe(&mut self) -> Result<()> {
        self.breaths = self.breaths.wrapping_add(1);
        if self.breaths.is_multiple_of(1024) { self.check_clock() } else { Ok(()) }
    }

    /// Fails if the user has interrupted the run or its time is up.
    #[cold]
    pub fn check_clock(&self) -> Result<()> {
        if self.limits.interrupt.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        match (self.limits.timeout, self.running_since) {
            (Some(timeout), Some(since)) if self.time_spent + since.elapsed() > timeout => {
                let message = format!("stopped after {} s (--timeout)", timeout.as_secs_f64());
                Err(Error::new(ErrorKind::Limit, message))
            }
            _ => Ok(()),
        }
    }

    /// Fails if this form's look-ups have taken the count of probes to `probes`, far beyond its
    /// steps. An endless recursion that searches all its own bindings would take hours to get deep.
    pub fn check_probes(&self, probes: u64) -> Result<()> {
        let most = self.allowance(150);
        if probes.saturating_sub(self.earlier_probes) <= most {
            return Ok(());
        }
        let message = format!(
            "stopped after {most} probes of the environment, the most that --max-steps allows"
        );
        let advice = "this binding searches for each name: does the recursion end? If so, try binding=shallow";
        Err(Error::new(ErrorKind::Limit, message).with_dialect_help(advice))
    }

    /// Counts `bytes` that this form has allocated, and fails if they are far beyond its steps. An
    /// endless loop over a growing number, list or string would take hours to use those up.
    pub(crate) fn count_allocation(&mut self, bytes: usize) -> Result<()> {
        self.form_bytes += bytes as u64;
        let most = self.allowance(1200);
        if self.form_bytes <= most {
            return Ok(());
        }
        let gigabytes = most / 1_000_000_000;
        let message = format!(
            "stopped after making {gigabytes} GB of data, the most that --max-steps allows"
        );
        Err(Error::new(ErrorKind::Limit, message).with_help(ENDLESS_GROWTH))
    }

    /// Counts `elements` that a built-in has gone through, or as much other work.
    #[inline(always)]
    pub fn count_work(&self, elements: usize) {
        self.form_work.update(|work| work + elements as u64);
    }

    /// Stops an endless loop that measures or searches a growing list at each turn.
    fn check_work(&self) -> Result<()> {
        let most = self.allowance(100);
        if self.form_work.get() <= most {
            return Ok(());
        }
        let message = format!(
            "stopped after built-ins went through {most} elements, the most that --max-steps allows"
        );
        Err(Error::new(ErrorKind::Limit, message).with_help(ENDLESS_GROWTH))
    }

    /// How much of some work a form may do, at `per_step`. A small step limit does not lower it.
    fn allowance(&self, per_step: u64) -> u64 {
        let steps = self.limits.max_steps.map_or(u64::MAX, |steps| steps.max(10_000_000));
        steps.saturating_mul(per_step)
    }

    /// Gives the next top-level form its full allowance, after `probes` probes in all.
    pub fn start_form(&mut self, probes: u64) {
        (self.earlier_probes, self.form_bytes) = (probes, 0);
        self.form_work.set(0);
        self.settle();
        self.earlier_steps += std::mem::take(&mut self.form_steps);
    }

    /// Starts or stops the clock of the timeout, which runs only while the program does.
    pub fn set_running(&mut self, running: bool) {
        if self.limits.timeout.is_some() {
            self.time_spent += self.running_since.map_or(Duration::ZERO, |since| since.elapsed());
            self.running_since = running.then(Instant::now);
        }
    }

    /// Gives the run its full allowance of time again.
    pub fn reset_clock(&mut self) {
        self.time_spent = Duration::ZERO;
    }

    /// The steps taken since the run began.
    pub fn steps(&self) -> u64 {
        self.earlier_steps + self.form_steps + (self.granted - self.fuel) as u64
    }

    /// How many calls may be pending.
    pub fn max_depth(&self) -> usize {
        self.limits.max_depth.unwrap_or(usize::MAX >> 2)
    }

    /// The error for one pending call too many.
    #[cold]
    pub fn too_deep(&self) -> Error {
        let message = format!("more than {} calls are pending (--max-depth)", self.max_depth());
        Error::new(ErrorKind::Limit, message)
            .with_help("does the recursion have a base case, and does each call get nearer to it?")
    }

    /// How many bytes the run may use. A 32-bit index bounds the arena even with no limit.
    pub fn max_memory(&self) -> usize {
        let addressable = usize::try_from(12_u64 << 30).unwrap_or(usize::MAX / 2);
        self.limits.max_memory.map_or(addressable, |max| max.min(addressable))
    }

    /// The error for too much memory.
    #[cold]
    pub fn out_of_memory(&self) -> Error {
        let mebibytes = (self.max_memory() as f64 / f64::from(1 << 20) * 10.0).round() / 10.0;
        let message = match self.limits.max_memory {
            Some(bytes) if mebibytes == 0.0 => {
                format!("needs more than {bytes} bytes (--max-memory)")
            }
            Some(bytes) if bytes == self.max_memory() => {
                format!("needs more than {mebibytes} MiB (--max-memory)")
            }
            _ => format!("needs more than {mebibytes} MiB, which is all that one run can address"),
        };
        Error::new(ErrorKind::Limit, message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_steps(most: u64) -> Meter {
        Meter { limits: Limits { max_steps: Some(most), ..Limits::default() }, ..Meter::default() }
    }

    #[test]
    fn a_form_may_allocate_and_work_in_proportion_to_its_steps() {
        let mut meter = with_steps(1000);
        for _ in 0..2 {
            meter.start_form(0);
            let gigabytes = (0..).take_while(|_| meter.count_allocation(1_000_000_000).is_ok());
            assert_eq!(gigabytes.count(), 12);
            assert!(meter.step().is_ok());
            meter.count_work(1_000_000_001);
            assert!((0..600).any(|_| meter.step().is_err()));
        }
    }

    #[test]
    fn each_form_gets_exactly_its_steps() {
        let mut meter = with_steps(1000);
        for _ in 0..2 {
            meter.start_form(0);
            assert_eq!((0..).take_while(|_| meter.step().is_ok()).count(), 1000);
        }
    }
}
