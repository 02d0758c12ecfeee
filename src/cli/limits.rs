//! The arguments that make up the `Options` of a run.

use std::time::Duration;

use clap::Args;

use crate::render::text::shell_word;
use crate::{Input, Options};

#[derive(Args)]
#[command(next_help_heading = "Limits (0 lifts one) and input")]
pub(super) struct RunArguments {
    /// Calls, loop turns and macro expansions per top-level form [default: 10000000; none for run
    /// and a one-dialect REPL]
    #[arg(long, value_name = "N", value_parser = count)]
    max_steps: Option<u64>,

    /// Calls that may be pending [default: 5000000]
    #[arg(long, value_name = "N", value_parser = count)]
    max_depth: Option<u64>,

    /// Memory for the whole command, such as 64M, 2GiB or plain bytes [default: 2GiB]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,

    /// Seconds for each dialect, such as 5, 0.5 or 200ms [default: 30; none for run and the REPL]
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,

    /// Let an isolated run write files, read outside its folder and see environment variables
    #[arg(long)]
    allow_system: bool,

    /// The encoding of the files, such as utf-8, utf-16le or latin-1 [default: guessed]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<(String, crate::Encoding)>,

    /// Read names in lower case, for programs written in capitals
    #[arg(long)]
    fold_case: bool,

    /// Collect after every allocation
    #[arg(long, hide = true)]
    stress_collector: bool,
}

impl RunArguments {
    /// The options of a command that runs a program in several dialects, or tests it.
    pub fn isolated(&self) -> Options {
        self.over(Options::default())
    }

    /// The options of a program that has the machine to itself.
    pub fn alone(&self) -> Options {
        self.over(Options {
            max_steps: None,
            timeout: None,
            allow_system: true,
            ..Options::default()
        })
    }

    /// What was asked for, and `defaults` for the rest.
    pub fn over(&self, defaults: Options) -> Options {
        fn limit<T: Default + PartialEq>(asked: Option<T>, default: Option<T>) -> Option<T> {
            asked.or(default).filter(|limit| *limit != T::default())
        }
        let narrow = |count| usize::try_from(count).unwrap_or(usize::MAX);
        Options {
            max_steps: limit(self.max_steps, defaults.max_steps),
            max_depth: limit(self.max_depth.map(narrow), defaults.max_depth),
            max_memory: limit(self.max_memory.map(narrow), defaults.max_memory),
            timeout: limit(self.timeout, defaults.timeout),
            allow_system: self.allow_system || defaults.allow_system,
            encoding: self.encoding.as_ref().map(|&(_, encoding)| encoding),
            fold_case: self.fold_case,
            input: Input::standard(),
            stress_collector: self.stress_collector,
            ..defaults
        }
    }

    /// The words that give another command the same options.
    pub fn words(&self) -> Vec<String> {
        let words = [
            self.max_steps.map(|count| format!("--max-steps {count}")),
            self.max_depth.map(|count| format!("--max-depth {count}")),
            self.max_memory.map(|bytes| format!("--max-memory {bytes}")),
            self.timeout.map(|time| format!("--timeout {}", time.as_secs_f64())),
            self.encoding.as_ref().map(|(name, _)| format!("--encoding {}", shell_word(name))),
            self.allow_system.then(|| "--allow-system".to_owned()),
            self.fold_case.then(|| "--fold-case".to_owned()),
        ];
        words.into_iter().flatten().collect()
    }
}

fn encoding(name: &str) -> Result<(String, crate::Encoding), crate::Error> {
    Ok((name.to_owned(), name.parse()?))
}

/// The number that `text` begins with, and the unit after it in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let unit = text.trim()[number.len()..].to_lowercase();
    let number: f64 = number.trim().replace('_', "").parse().ok()?;
    (number >= 0.0 && number.is_finite()).then_some((number, unit))
}

fn count(text: &str) -> Result<u64, &'static str> {
    let is_grouped = text.split(',').skip(1).all(|group| group.len() == 3);
    match quantity(&text.replace(',', "")) {
        Some((number, unit)) if unit.is_empty() && number.fract() == 0.0 && is_grouped => {
            Ok(number as u64)
        }
        _ => Err("expected a whole number, such as 100000 or 1e6"),
    }
}

fn size(text: &str) -> Result<u64, &'static str> {
    let bytes = quantity(text).and_then(|(number, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|each| *each == prefix)?;
        Some((number * 1024_f64.powi(power as i32)).ceil() as u64)
    });
    bytes.ok_or("expected a size, such as 64M, 2GiB or a number of bytes")
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let time = quantity(text).and_then(|(number, unit)| {
        let scale = [("", 1.0), ("s", 1.0), ("ms", 0.001), ("m", 60.0), ("min", 60.0)];
        let (_, seconds) = scale.iter().find(|(name, _)| *name == unit)?;
        Duration::try_from_secs_f64(number * seconds).ok()
    });
    time.ok_or("expected a time, such as 5, 0.5 or 200ms")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_are_written_in_many_ways() {
        assert_eq!(
            ["64M", "2GiB", "1.5kb", "100"].map(size),
            [64 << 20, 2 << 30, 1536, 100].map(Ok)
        );
        assert_eq!(["1e6", "1,000", "2_000"].map(count), [1_000_000, 1000, 2000].map(Ok));
        assert_eq!(
            ["0.5", "200ms"].map(duration),
            [500, 200].map(|n| Ok(Duration::from_millis(n)))
        );
        assert!(size("-1").and(size("lots")).is_err() && size("5x").is_err());
        assert!(count("1.5").is_err() && count("1,5").is_err() && duration("inf").is_err());
    }
}
