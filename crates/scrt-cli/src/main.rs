//! The `scrt` command.

fn main() -> std::process::ExitCode {
    scrt_cli::run(std::env::args_os()).into()
}
