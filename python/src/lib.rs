//! `scrt._native`: handles on the run-time layer, which only convert.
//!
//! Fields and elements are the classes that users hold, since a call through Python would cost more
//! than their arithmetic. The other handles know no names and no coercion: `python/scrt` wraps them.

mod code;
mod decoder;
mod element;
mod error;
mod extension;
mod field;
mod integer;
mod integer_code;
mod list;
mod matrix;
mod memo;
mod polynomial;
mod quotient;
mod random;
mod ring;
mod shards;
mod simulation;
mod subspace;
mod vector;
mod work;

use pyo3::prelude::*;

#[pymodule(gil_used = true)]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::code::{Code, Definition};
    #[pymodule_export]
    use crate::decoder::Decoder;
    #[pymodule_export]
    use crate::element::Element;
    #[pymodule_export]
    use crate::extension::{Extension, Span};
    #[pymodule_export]
    use crate::field::{Field, common_field, default_modulus, split_order};
    #[pymodule_export]
    use crate::integer::is_prime;
    #[pymodule_export]
    use crate::integer_code::IntegerCode;
    #[pymodule_export]
    use crate::list::decode_list;
    #[pymodule_export]
    use crate::matrix::Matrix;
    #[pymodule_export]
    use crate::polynomial::Polynomial;
    #[pymodule_export]
    use crate::quotient::Quotient;
    #[pymodule_export]
    use crate::random::seed;
    #[pymodule_export]
    use crate::ring::Ring;
    #[pymodule_export]
    use crate::shards::Shards;
    #[pymodule_export]
    use crate::simulation::{Simulation, rates};
    #[pymodule_export]
    use crate::subspace::Subspace;
    #[pymodule_export]
    use crate::vector::Vector;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `scrt` command, and ends the process.
    #[pyfunction]
    fn command(arguments: Vec<OsString>) {
        std::process::exit(scrt_cli::run(arguments).into())
    }
}
