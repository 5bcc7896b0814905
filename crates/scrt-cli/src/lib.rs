//! The files that the `scrt` command reads and writes, shared with the benchmarks and the fuzz
//! targets of its repository. This is not a public API: depend on the `scrt` crate.
#![allow(missing_docs, missing_debug_implementations)]

#[doc(hidden)]
pub mod code_file;
#[doc(hidden)]
pub mod failure;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod progress;
#[doc(hidden)]
pub mod results;

use failure::Failure;

/// The Rust code in the repository's manual runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/decoding.md")]
struct Manual;
