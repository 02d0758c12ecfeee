//! Runs commands, and measures their time and memory.

use std::ffi::OsStr;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What one command did.
pub struct Measurement {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn command<S: AsRef<OsStr>>(program: &str, arguments: &[S]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    command
}

pub fn lisplab<S: AsRef<OsStr>>(arguments: &[S]) -> Command {
    command(env!("CARGO_BIN_EXE_lisplab"), arguments)
}

pub fn is_installed(program: &str) -> bool {
    command(program, &["--version"]).output().is_ok()
}

pub fn once(command: &mut Command) -> Result<Measurement> {
    let start = Instant::now();
    let mut child = command.spawn()?;
    let mut output = String::new();
    child.stdout.take().ok_or("no pipe")?.read_to_string(&mut output)?;
    let usage = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    if !usage.status.success() {
        return Err(format!("{command:?} ended with {}", usage.status).into());
    }
    Ok(Measurement { seconds, megabytes: usage.rusage.maxrss as f64 / 1e6, output })
}

/// The quickest of `rounds` runs of each command. They take turns, so that a busy spell of the
/// machine falls on all alike, after one round that lets Guile cache its compiled code.
pub fn best_of(rounds: usize, commands: &mut [Command]) -> Result<Vec<Measurement>> {
    commands.iter_mut().try_for_each(|command| once(command).map(drop))?;
    let mut best = commands.iter_mut().map(once).collect::<Result<Vec<_>>>()?;
    for _ in 1..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let run = once(command)?;
            if run.seconds < best.seconds {
                *best = run;
            }
        }
    }
    Ok(best)
}

/// Starts a Markdown table.
pub fn header(columns: &[String]) {
    println!("\n| {} |", columns.join(" | "));
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
