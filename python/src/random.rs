//! The one source of randomness, which `set_random_seed` fixes.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use scrt_runtime::keyed_rng;
use scrt_runtime::rand::SeedableRng;
use scrt_runtime::rand::rngs::Xoshiro256PlusPlus as Generator;

/// It is locked only under the GIL, so no fork finds it locked.
static SOURCE: Mutex<Option<Generator>> = Mutex::new(None);

#[pyfunction]
pub(crate) fn seed(keys: Vec<u64>) {
    *SOURCE.lock().unwrap_or_else(PoisonError::into_inner) =
        Some(Generator::from_rng(&mut keyed_rng(&keys)));
}

/// A generator for one call.
pub(crate) fn generator(_: Python<'_>) -> Generator {
    let mut source = SOURCE.lock().unwrap_or_else(PoisonError::into_inner);
    Generator::from_rng(source.get_or_insert_with(|| Generator::seed_from_u64(0)))
}
