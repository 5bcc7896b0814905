//! Random points and moduli for these families.

use gf::Field;
use gf::rand::Rng;
use orepoly::{OrePoly, OreRing};

use super::{over_fixed_field, q_crt};
use crate::error::check_range;
use crate::support::{HIGHEST_IRREDUCIBLE, check_length, lowest_degrees, lowest_first};
use crate::{Error, MAX_LENGTH};

/// Uniform among the lists of points of this length and this rank.
///
/// # Errors
/// If the length is past its limit, or the rank is 0 or exceeds it or r.
pub fn points_of_rank<F: Field>(
    ring: &OreRing<F>,
    length: usize,
    rank: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<F::Element>, Error> {
    check_length(length)?;
    let what = "the rank of the points, which is at most their number and the order of θ,";
    check_range(what, 1, length.min(ring.order()), rank)?;
    Ok(over_fixed_field(ring)?.random_vector(length, rank, rng)?)
}

/// The number of monic irreducibles of a degree over the fixed field, if it could run out.
fn irreducibles<F: Field>(ring: &OreRing<F>, degree: usize) -> usize {
    let count = ring.count_classes(degree.min(HIGHEST_IRREDUCIBLE)).unwrap_or_default();
    usize::try_from(count).unwrap_or(usize::MAX)
}

/// The lowest degrees of distinct irreducibles over the fixed field that add up to the length.
///
/// # Errors
/// If the length is past its limit.
pub fn lowest_fixed_degrees<F: Field>(
    ring: &OreRing<F>,
    length: usize,
) -> Result<Vec<usize>, Error> {
    check_length(length)?;
    Ok(lowest_degrees(length, &|degree| irreducibles(ring, degree)))
}

/// Random coprime moduli over the fixed field, which are irreducible up to degree 32.
///
/// # Errors
/// If the fixed field has too few irreducibles of some degree.
pub fn fixed_moduli<F: Field>(
    ring: &OreRing<F>,
    degrees: &[usize],
    rng: &mut dyn Rng,
) -> Result<Vec<OrePoly<F>>, Error> {
    degrees
        .iter()
        .try_for_each(|&degree| check_range("the degree of a modulus", 1, MAX_LENGTH, degree))?;
    check_length(degrees.iter().sum())?;
    // Low degrees choose first, so that no product takes an irreducible that they need.
    let order = lowest_first(degrees);
    let (plain, mut moduli) = (ring.commutative(), vec![ring.zero(); degrees.len()]);
    let mut product = ring.one();
    for run in order.chunk_by(|&i, &j| degrees[i] == degrees[j]) {
        let degree = degrees[run[0]];
        let what = "the number of moduli of one degree, each an irreducible over the fixed field,";
        check_range(what, 1, irreducibles(ring, degree), run.len())?;
        for &index in run {
            while plain.right_gcd(&product, &moduli[index]) != ring.one() || moduli[index].is_zero()
            {
                moduli[index] = candidate(ring, degree, rng)?;
            }
            product = plain.mul(&product, &moduli[index]);
        }
    }
    Ok(moduli)
}

fn candidate<F: Field>(
    ring: &OreRing<F>,
    degree: usize,
    rng: &mut dyn Rng,
) -> Result<OrePoly<F>, Error> {
    if (2..=HIGHEST_IRREDUCIBLE).contains(&degree) {
        let norm = ring.reduced_norm(&ring.random_irreducible(degree, rng)?)?;
        return Ok(ring.monic(&norm));
    }
    let mut coefficients = vec![ring.field().one(); degree + 1];
    ring.fill_random_fixed(&mut coefficients[..degree], rng);
    Ok(OrePoly::new(coefficients))
}

/// The least degree α that gives a q-CRT code its greatest radius, where θ has order r.
pub fn best_auxiliary_degree(length: usize, order: usize, dimension: usize) -> usize {
    let degrees =
        (0..=length.saturating_sub(dimension)).filter(|_| (1..=length).contains(&dimension));
    degrees.rev().max_by_key(|&alpha| q_crt::radius(length, order, dimension, alpha)).unwrap_or(0)
}
