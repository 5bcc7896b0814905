//! The `scrt` command, as a library for the Python package, the benchmarks and the fuzz targets of
//! its repository. This is not a public API: depend on `scrt-runtime` or `scrt`.
#![allow(missing_docs, missing_debug_implementations)]

mod args;
#[doc(hidden)]
pub mod code_file;
mod commands;
#[doc(hidden)]
pub mod failure;
mod output;
#[doc(hidden)]
pub mod progress;
#[doc(hidden)]
pub mod results;
mod signals;
mod stream;

#[doc(hidden)]
pub mod input {
    pub use scrt_runtime::internal::Lines;
}

use std::ffi::OsString;

use clap::Parser;
use failure::Failure;

/// Runs the command, whose name is the first argument, and returns its exit status. The process
/// must end then: threads may still be at work.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match args::Arguments::try_parse_from(arguments) {
        Ok(arguments) => commands::run(&arguments),
        Err(help) if !help.use_stderr() => output::print(&help.to_string()).map(|()| 0),
        Err(usage) => Err(Failure::Usage(usage.to_string())),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}

/// The Rust code in the repository's manual runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/decoding.md")]
#[doc = include_str!("../../../docs/toolbox.md")]
struct Manual;
