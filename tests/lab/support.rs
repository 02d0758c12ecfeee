//! Running the binary, and pinning what it says.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// Runs assertions with their snapshots in `tests/snapshots/`.
macro_rules! in_snapshots {
    ($assertion:expr) => {
        insta::with_settings!({snapshot_path => "../snapshots", omit_expression => true}, { $assertion })
    };
}

/// Pins a command's status, output and errors, under the name of the test or the one given.
macro_rules! pin {
    ($command:expr) => {
        in_snapshots!(insta_cmd::assert_cmd_snapshot!($command))
    };
    ($name:expr, $command:expr) => {
        in_snapshots!(insta_cmd::assert_cmd_snapshot!($name, $command))
    };
}

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The binary, in the root of the repository, unaffected by the user's settings.
pub fn lisplab(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lisplab"));
    command.args(arguments).current_dir(root()).env("LISPLAB_HISTORY", "");
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "COLUMNS"] {
        command.env_remove(variable);
    }
    command
}

/// What a command did.
#[derive(Debug, PartialEq)]
pub struct Reply {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Reply {
    pub fn of(command: Command) -> Reply {
        Reply::to(command, b"")
    }

    /// The reply to `input` on standard input.
    pub fn to(mut command: Command, input: &[u8]) -> Reply {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // The command may end without reading.
        _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().expect("no signal ends it");
        Reply { status, stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

/// A temporary folder to work in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    /// Adds a file, and any folders on the way to it.
    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The binary, in this folder.
    pub fn lisplab(&self, arguments: &[&str]) -> Command {
        let mut command = lisplab(arguments);
        command.current_dir(self.0.path());
        command
    }
}

/// `text` in UTF-16, with a byte-order mark.
pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(to_bytes).collect()
}

pub fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

/// The number in an environment variable that makes a seeded test longer, or repeats one.
pub fn setting(variable: &str) -> Option<u64> {
    let text = std::env::var(variable).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{variable} must be a number")))
}
