//! Asking a real system what each form of a file does.
//!
//! A driver, written in the system's own language, evaluates the forms in turn. After the output of
//! each it writes a unit separator, the value unless the form failed, and a record separator.

use std::path::Path;
use std::process::{Command, Stdio};

use lisplab::Dialect;

use super::programs::Language;
use crate::support::root;

pub struct System {
    pub name: &'static str,
    pub language: Language,
    dialect: &'static str,
    /// What runs a script.
    command: &'static [&'static str],
    driver: &'static str,
}

pub static GUILE: System = System {
    name: "Guile",
    language: Language::Scheme,
    dialect: "lisp1",
    command: &["guile", "-s"],
    driver: "driver.scm",
};

pub static SBCL: System = System {
    name: "SBCL",
    language: Language::CommonLisp,
    dialect: "cl-core",
    command: &["sbcl", "--script"],
    driver: "driver.lisp",
};

pub static EMACS: System = System {
    name: "Emacs",
    language: Language::EmacsLisp,
    dialect: "elisp-core",
    command: &["emacs", "-Q", "--script"],
    driver: "driver.el",
};

/// What a form did.
pub struct Answer {
    pub output: String,
    /// Its written value, unless it failed.
    pub value: Option<String>,
}

impl System {
    pub fn dialect(&self) -> Dialect {
        self.dialect.parse().unwrap()
    }

    pub fn answers(&self, path: &Path) -> Vec<Answer> {
        let driver = root().join("tests/lab/oracles").join(self.driver);
        let report = self
            .output(self.script(&driver).env("ORACLE_FILE", path).env("GUILE_AUTO_COMPILE", "0"));
        let answer = |record: &str| {
            let (output, value) = record.split_once('\x1f')?;
            Some(Answer { output: output.into(), value: value.strip_prefix('=').map(String::from) })
        };
        report.split('\x1e').filter_map(answer).collect()
    }

    /// Guile compiles the script, and keeps that out of the user's own cache.
    pub fn output_of_script(&self, path: &Path) -> String {
        self.output(self.script(path).env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR")))
    }

    fn script(&self, path: &Path) -> Command {
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).arg(path).env("LC_ALL", "C.UTF-8").stdin(Stdio::null());
        command
    }

    fn output(&self, command: &mut Command) -> String {
        let output = command.output().unwrap_or_else(|error| panic!("{}: {error}", self.name));
        assert!(
            output.status.success(),
            "{command:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }
}
