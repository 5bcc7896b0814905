//! How often the decoder of a low-rank parity-check code misses the support of an error.
//!
//! The checks have their entries in a small subspace ⟨f_1, …, f_d⟩. The syndrome of an error with
//! support E then spans a part S of the product space, and E is usually the meet of the S/f_i.

use scrt_runtime::{Extension, Field, Matrix, Result, keyed_rng};

const LENGTH: usize = 32;
const CHECKS: usize = 16;
const DENSITY: usize = 2;
const RANK: usize = 7;

fn failure_rate(trials: u32) -> Result<f64> {
    let (extension, rng) = (Extension::new(&Field::new(2, 37)?, 1)?, &mut keyed_rng(&[1]));
    let (entries, mut failures) = (extension.random_subspace(DENSITY, rng)?, 0);
    let checks = Matrix::new(CHECKS, LENGTH, entries.random_vector(CHECKS * LENGTH, rng)?)?;
    for _ in 0..trials {
        let support = extension.random_subspace(RANK, rng)?;
        let syndromes = extension.span(&(&checks * support.random_vector(LENGTH, rng)?))?;
        let mut quotients =
            entries.basis().iter().map(|f| syndromes.divided(&f)).collect::<Result<Vec<_>>>()?;
        let last = quotients.pop().expect("the density is not zero");
        let found = quotients.iter().try_fold(last, |found, other| found.intersection(other))?;
        failures += u32::from(found != support);
    }
    Ok(f64::from(failures) / f64::from(trials))
}

/// The chance that the syndrome does not span the whole product space.
fn predicted() -> f64 {
    1.0 - (0..DENSITY * RANK).map(|i| 1.0 - 0.5f64.powi((CHECKS - i) as i32)).product::<f64>()
}

fn main() -> Result<()> {
    println!("measured {:.4}, predicted {:.4}", failure_rate(100_000)?, predicted());
    Ok(())
}

#[test]
fn the_rate_is_the_predicted_one() {
    assert!((failure_rate(4000).unwrap() - predicted()).abs() < 0.025);
}
