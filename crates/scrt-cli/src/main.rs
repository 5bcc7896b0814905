//! The `scrt` command.

fn main() -> std::process::ExitCode {
    scrt_cli::main()
}
