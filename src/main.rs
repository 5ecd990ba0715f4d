//! The `k3brauer` command.

fn main() -> std::process::ExitCode {
    k3brauer::__main()
}
