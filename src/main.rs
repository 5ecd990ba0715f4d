//! The `k3brauer` command.

fn main() -> std::process::ExitCode {
    k3brauer::command::main(std::env::args_os()).into()
}
