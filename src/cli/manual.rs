//! `lisplab completions` and `lisplab man`.

use std::io;
use std::process::ExitCode;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::console::Destination;
use super::{Cli, Status};
use crate::{Error, Program};

/// Print a script that teaches a shell to complete lisplab's commands
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab completions bash > ~/.local/share/bash-completion/completions/lisplab
  lisplab completions fish > ~/.config/fish/completions/lisplab.fish")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,

    #[command(flatten)]
    destination: Destination,
}

impl Completions {
    pub fn execute(self) -> Status {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lisplab", &mut script);
        self.destination.open(&Program::default())?.bytes(&script)?;
        Ok(ExitCode::SUCCESS)
    }
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Examples:
  lisplab man | man -l -
  lisplab man -o ~/.local/share/man/man1/lisplab.1")]
pub(super) struct Man {
    #[command(flatten)]
    destination: Destination,
}

impl Man {
    pub fn execute(self) -> Status {
        let page = page().map_err(|error| Error::file("write", "the manual page", &error))?;
        self.destination.open(&Program::default())?.bytes(page.as_bytes())?;
        Ok(ExitCode::SUCCESS)
    }
}

/// One page for the whole program, with a section for each command.
fn page() -> io::Result<String> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(cli.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned() + &examples(&cli);
    for command in cli.get_subcommands() {
        let (part, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        part.render_synopsis_section(&mut text)?;
        part.render_description_section(&mut text)?;
        part.render_options_section(&mut text)?;
        page += &format!(".SH \"LISPLAB {}\"\n", command.get_name().to_uppercase());
        page += &(String::from_utf8_lossy(&text).replace(".SH ", ".SS ") + &examples(command));
    }
    Ok(page + EXIT_STATUS)
}

/// The end of a command's help, with its lines kept as they are.
fn examples(command: &clap::Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let literal = |line: &str| line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq");
    let lines: String = text.lines().map(|line| format!("\\&{}\n", literal(line))).collect();
    format!(".PP\n.nf\n{lines}.fi\n")
}

const EXIT_STATUS: &str = ".SH \"EXIT STATUS\"
0 for success; 1 for an error in the program, a failed test, or a difference under \\-\\-check;
2 for wrong usage or an unreadable file.
";
