//! The tests of the run-time layer. Its values must be those of the generic crates, whose own tests
//! check the mathematics.

mod codes;
mod elements;
mod matrices;
mod polynomials;
mod rank_codes;
mod systematic;
mod toolbox;

use std::sync::LazyLock;

use scrt_runtime::Field;
use scrt_runtime::rand::SeedableRng;
use scrt_runtime::rand::rngs::Xoshiro256PlusPlus;

/// A field on each back end.
static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let binary = [8, 33, 127, 181, 233].map(|m| (2, m));
    let odd = [(65537, 1), (3, 6), (65537, 3), (3, 40), (3, 70), (257, 6), (u64::MAX - 58, 2)];
    binary
        .into_iter()
        .chain(odd)
        .chain([(2, 300)])
        .map(|(p, m)| Field::new(p, m).unwrap())
        .collect()
});

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

#[track_caller]
fn refused<T: std::fmt::Debug>(result: scrt_runtime::Result<T>, mentions: &[&str]) {
    let message = result.unwrap_err().to_string();
    assert!(mentions.iter().all(|part| message.contains(part)), "{message}");
}

#[test]
fn every_back_end_is_tested() {
    macro_rules! names {
        ($($backend:ident)*) => { [$(stringify!($backend)),*] };
    }
    for name in gf::with_backends!(names! {}) {
        assert!(FIELDS.iter().any(|field| field.backend_name() == name), "{name}");
    }
}
