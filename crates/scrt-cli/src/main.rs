//! The `scrt` command.

mod args;
mod commands;
mod output;
mod stream;

use std::process::ExitCode;

use clap::Parser;
use scrt_cli::failure::{self, Failure};
use scrt_cli::{code_file, input, progress, results};

fn main() -> ExitCode {
    let outcome = match args::Arguments::try_parse() {
        Ok(arguments) => commands::run(&arguments),
        Err(help) if !help.use_stderr() => output::print(&help.to_string()).map(|()| 0),
        Err(usage) => Err(Failure::Usage(usage.to_string())),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()))
}
