//! Random supports, built class by class.
//!
//! Moduli are independent when, in each class, their irreducible right factors are. A class has
//! room for r of those, and the class of X for one. Call each such place a *slot*.

use std::collections::{BTreeMap, HashSet};

use gf::Field;
use gf::rand::Rng;
use orepoly::{OrePoly, OreRing};

use super::definition::check_length;
use crate::error::check_range;
use crate::rank::rank_weight;
use crate::scheme::refusal;
use crate::{Definition, Error, Family, MAX_LENGTH, Support};

/// A modulus of higher degree is a product of irreducibles, which are far quicker to find.
pub(crate) const HIGHEST_IRREDUCIBLE: usize = 32;

/// The slots in all the classes of a degree, up to more than any support needs.
fn slots<F: Field>(ring: &OreRing<F>, degree: usize) -> usize {
    let classes = ring.count_classes(degree).ok().and_then(|count| u32::try_from(count).ok());
    let slots =
        classes.map_or(usize::MAX, |classes| (classes as usize).saturating_mul(ring.order()));
    if degree == 1 { slots - (ring.order() - 1) } else { slots }
}

/// Part of a modulus: it takes one slot of a degree, and has so many factors of that class.
#[derive(Clone, Copy)]
struct Part {
    degree: usize,
    factors: usize,
}

/// Takes the slots for one modulus: an irreducible if it can, else the fewest slots, up to two.
fn plan(degree: usize, free: &mut [usize; HIGHEST_IRREDUCIBLE + 1]) -> Option<Vec<Part>> {
    if degree > HIGHEST_IRREDUCIBLE {
        let mut parts = plan(degree / 2, free)?;
        parts.extend(plan(degree.div_ceil(2), free)?);
        return Some(parts);
    }
    let part = |total: usize, free: &[usize]| {
        let degree = (1..=total).rev().find(|&d| total.is_multiple_of(d) && free[d] > 0)?;
        Some(Part { degree, factors: total / degree })
    };
    (0..=degree / 2).find_map(|first| {
        let (mut left, mut parts) = (*free, Vec::new());
        for total in [first, degree - first].into_iter().filter(|&total| total > 0) {
            parts.push(part(total, &left)?);
            left[parts[parts.len() - 1].degree] -= 1;
        }
        *free = left;
        Some(parts)
    })
}

/// `count` elements that are linearly independent over the fixed field.
fn independent_points<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    count: usize,
    rng: &mut R,
) -> Vec<F::Element> {
    loop {
        let points: Vec<_> = (0..count).map(|_| ring.field().random_nonzero(rng)).collect();
        if rank_weight(ring, &points) == count {
            return points;
        }
    }
}

/// Fills classes of degree 1 with `count` points. The class of 0 comes last.
fn linear_classes<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    mut count: usize,
    rng: &mut R,
) -> Vec<(F::Element, Vec<F::Element>)> {
    let (field, mut norms, mut classes) = (ring.field(), HashSet::new(), Vec::new());
    let with_zero = count == slots(ring, 1);
    while count > usize::from(with_zero) {
        let class = field.random_nonzero(rng);
        if norms.insert(field.norm(class, ring.fixed_degree()).ok()) {
            let points = independent_points(ring, count.min(ring.order()), rng);
            count -= points.len();
            classes.push((class, points));
        }
    }
    classes.extend(with_zero.then(|| (field.zero(), vec![field.one()])));
    classes
}

fn roots<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    count: usize,
    rng: &mut R,
) -> Vec<F::Element> {
    let conjugates = |(class, points): (_, Vec<_>)| {
        points.into_iter().filter_map(move |b| ring.conjugate(class, b))
    };
    linear_classes(ring, count, rng).into_iter().flat_map(conjugates).collect()
}

/// A random irreducible that is similar to w.
fn similar<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    w: &OrePoly<F>,
    rng: &mut R,
) -> Result<OrePoly<F>, Error> {
    loop {
        let residue = ring.random(w.degree().unwrap_or(0), rng);
        if !residue.is_zero() {
            return Ok(ring.annihilator(&residue, w)?);
        }
    }
}

/// `count` independent irreducibles of one degree.
fn irreducibles<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    degree: usize,
    count: usize,
    rng: &mut R,
) -> Result<Vec<OrePoly<F>>, Error> {
    if degree == 1 {
        return Ok(roots(ring, count, rng).into_iter().map(|root| ring.linear(root)).collect());
    }
    let (mut found, mut classes) = (Vec::new(), HashSet::new());
    while found.len() < count {
        let first = ring.random_irreducible(degree, rng)?;
        if !classes.insert(ring.reduced_norm(&first)?) {
            continue;
        }
        let (goal, mut lclm) = (count.min(found.len() + ring.order()), ring.one());
        while found.len() < goal {
            let next = similar(ring, &first, rng)?;
            let joined = ring.left_lcm(&lclm, &next);
            if joined.degree() > lclm.degree() {
                lclm = joined;
                found.push(next);
            }
        }
    }
    Ok(found)
}

/// A product of similar factors whose only irreducible right factor is w.
fn chain<F: Field, R: Rng + ?Sized>(
    ring: &OreRing<F>,
    w: OrePoly<F>,
    factors: usize,
    rng: &mut R,
) -> Result<OrePoly<F>, Error> {
    let mut product = w.clone();
    while product.degree() < w.degree().map(|degree| degree * factors) {
        let longer = ring.mul(&similar(ring, &w, rng)?, &product);
        if ring.right_gcd(&ring.class_lcm(&ring.reduced_norm(&w)?), &longer) == w {
            product = longer;
        }
    }
    Ok(product)
}

/// The indices of the degrees, from the lowest degree up.
pub(crate) fn lowest_first(degrees: &[usize]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..degrees.len()).collect();
    order.sort_by_key(|&index| degrees[index]);
    order
}

/// The lowest degrees of irreducibles that add up to the length, given the room at each degree.
pub(crate) fn lowest_degrees(length: usize, room: &dyn Fn(usize) -> usize) -> Vec<usize> {
    let (mut degrees, mut total) = (Vec::new(), 0);
    for degree in 1.. {
        let count = room(degree).min((length - total).div_ceil(degree));
        degrees.extend(std::iter::repeat_n(degree, count));
        total += count * degree;
        if total >= length {
            break;
        }
    }
    // The excess is less than the last degree, so some modulus has exactly that degree.
    if let Ok(index) = degrees.binary_search(&(total - length)) {
        degrees.remove(index);
    }
    degrees
}

impl<F: Field> Definition<F> {
    /// Random independent moduli of these degrees. They are irreducible up to degree 32 as long
    /// as the classes of that degree have room, and products after that.
    ///
    /// # Errors
    /// If the ring has no room for them, with the largest length that these degrees reach.
    pub fn random<R: Rng + ?Sized>(
        ring: &OreRing<F>,
        degrees: &[usize],
        rng: &mut R,
    ) -> Result<Self, Error> {
        degrees.iter().try_for_each(|&degree| {
            check_range("the degree of a modulus", 1, MAX_LENGTH, degree)
        })?;
        let length = degrees.iter().sum();
        check_length(length)?;

        // Low degrees choose first: a high degree can fall back on a low one, and not the reverse.
        let mut free = std::array::from_fn(|degree| slots(ring, degree.max(1)));
        let mut plans = vec![Vec::new(); degrees.len()];
        lowest_first(degrees)
            .into_iter()
            .for_each(|index| plans[index] = plan(degrees[index], &mut free).unwrap_or_default());
        let largest = plans.iter().flatten().map(|part| part.degree * part.factors).sum();
        if largest < length {
            return Err(Error::TooLong {
                what: "support with these degrees".to_owned(),
                length,
                largest,
            });
        }

        let mut needed = BTreeMap::new();
        plans.iter().flatten().for_each(|part| *needed.entry(part.degree).or_insert(0) += 1);
        let mut stock = BTreeMap::new();
        for (degree, count) in needed {
            stock.insert(degree, irreducibles(ring, degree, count, rng)?.into_iter());
        }
        let mut modulus = |parts: &Vec<Part>| {
            let chains = parts.iter().map(|part| {
                let w = stock.get_mut(&part.degree).and_then(Iterator::next);
                chain(ring, w.expect("every part was counted"), part.factors, rng)
            });
            Ok(ring.left_lcm_of(&chains.collect::<Result<Vec<_>, _>>()?))
        };
        plans.iter().map(&mut modulus).collect::<Result<_, _>>().map(Self::SkewCrt)
    }

    /// A random support of a family and a length. A skew CRT support has irreducible moduli of
    /// the lowest degrees that reach the length, so every length is possible.
    ///
    /// # Errors
    /// If the family has no such length, with the largest that it has: r for Gabidulin codes, and
    /// (q0 − 1)·r + 1 for the other families of points. Or if it is not in [`Family::ALL`].
    pub fn random_of_family<R: Rng + ?Sized>(
        ring: &OreRing<F>,
        family: Family,
        length: usize,
        rng: &mut R,
    ) -> Result<Self, Error> {
        let largest = if family == Family::Gabidulin { ring.order() } else { slots(ring, 1) };
        if family != Family::SkewCrt
            && Family::ALL.contains(&family)
            && length > largest
            && largest < MAX_LENGTH
        {
            return Err(Error::TooLong { what: format!("{family} code"), length, largest });
        }
        check_length(length)?;
        Ok(match family {
            Family::SkewCrt => {
                Self::random(ring, &lowest_degrees(length, &|d| slots(ring, d)), rng)?
            }
            Family::SkewReedSolomon => Self::SkewReedSolomon(roots(ring, length, rng)),
            Family::Gabidulin => Self::Gabidulin(independent_points(ring, length, rng)),
            Family::LinearizedReedSolomon => {
                Self::LinearizedReedSolomon(linear_classes(ring, length, rng))
            }
            Family::ReedSolomon => Self::ReedSolomon(roots(ring, length, rng), None),
            _ => return Err(refusal(family.name(), "a support")),
        })
    }
}

impl<F: Field> Support<F> {
    /// The support of [`Definition::random`].
    ///
    /// # Errors
    /// As that.
    pub fn random<R: Rng + ?Sized>(
        ring: &OreRing<F>,
        degrees: &[usize],
        rng: &mut R,
    ) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::random(ring, degrees, rng)?)
    }

    /// The support of [`Definition::random_of_family`].
    ///
    /// # Errors
    /// As that, and if a Reed–Solomon code is asked of a ring with a twist.
    pub fn random_of_family<R: Rng + ?Sized>(
        ring: &OreRing<F>,
        family: Family,
        length: usize,
        rng: &mut R,
    ) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::random_of_family(ring, family, length, rng)?)
    }
}
