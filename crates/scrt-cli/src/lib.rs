//! The inside of the `scrt` command, shared with the benchmarks and the fuzz targets of its
//! repository. It is not a public API: depend on the `scrt` crate.

mod args;
#[doc(hidden)]
pub mod code_file;
mod commands;
mod failure;
mod input;
mod output;
mod progress;
#[doc(hidden)]
pub mod results;
mod stream;

use std::process::ExitCode;

use clap::Parser;
#[doc(hidden)]
pub use failure::Failure;

#[doc(hidden)]
pub fn main() -> ExitCode {
    let outcome = match args::Arguments::try_parse() {
        Ok(arguments) => commands::run(&arguments),
        Err(help) if !help.use_stderr() => output::print(&help.to_string()).map(|()| 0),
        Err(usage) => Err(Failure::Usage(usage.to_string())),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()))
}
