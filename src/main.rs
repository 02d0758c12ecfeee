//! The `lisplab` command.

fn main() -> std::process::ExitCode {
    lisplab::main()
}
