//! Small fields of odd characteristic, on logarithms.
//!
//! A product adds logarithms and a sum looks up Zech's. A dot product, where each sum would wait
//! for the last, instead adds the digits of its terms side by side in one word.
#![allow(clippy::needless_range_loop)]

use super::bulk::{Bulk, Layout, read_each, write_each};
use super::logarithms::powers_of_primitive;
use super::{Backend, Costs, Term};
use crate::{FieldSpec, Kernels, U256};

/// An element of a tabled field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Logarithm(
    /// 0 for zero, and e in 1..q for g^e.
    u16,
);

/// A table that any `u16` indexes without a check.
type Table<T> = Box<[T; 1 << 16]>;

fn table<T: Copy + Default>() -> Table<T> {
    vec![T::default(); 1 << 16].try_into().ok().expect("the length is right")
}

/// The logarithms in a vector, and the most vectors of a sum that go through the terms together.
const LANES: usize = 16;
const VECTORS: usize = 5;

/// All ones or none. Loops with masks are vectorised, where those with conditions may branch.
#[inline(always)]
fn mask(condition: bool) -> u16 {
    u16::from(condition).wrapping_neg()
}

/// The logarithm of a product, in a field of so many units.
#[inline(always)]
fn product(units: u16, x: u16, y: u16) -> u16 {
    let room = units.wrapping_sub(y);
    x.wrapping_sub(room).wrapping_add(units & mask(x <= room)) & mask(x.min(y) != 0)
}

/// x^(p^k), from p^k and its quotient.
#[inline(always)]
fn conjugate(units: u16, (factor, quotient): (u32, u32), x: Logarithm) -> Logarithm {
    let (log, units) = (u32::from(x.0), u32::from(units));
    let rest = log * factor - ((log * quotient) >> 16) * units;
    let rest = rest.min(rest.wrapping_sub(units));
    Logarithm(if rest == 0 { x.0 } else { rest as u16 })
}

/// Where each vector of a slice of at least one starts. The last overlaps the one before.
#[inline(always)]
fn starts(length: usize) -> impl Iterator<Item = usize> {
    (0..length.div_ceil(LANES)).map(move |index| (index * LANES).min(length - LANES))
}

#[inline(always)]
fn load(vectors: &mut [[Logarithm; LANES]], x: &[Logarithm]) {
    for (vector, start) in vectors.iter_mut().zip(starts(x.len())) {
        vector.copy_from_slice(&x[start..start + LANES]);
    }
}

pub struct Tables {
    kernels: Kernels,
    p: u16,
    degree: usize,
    /// q − 1.
    units: u16,
    integers: Table<u16>,
    logarithms: Table<u16>,
    /// The logarithm of 1 + g^e.
    zech: Table<u16>,
    /// The digits of g^e, `width` bits each.
    spread: Table<u64>,
    width: usize,
    /// How many terms a word of digits can add to one more.
    headroom: usize,
    /// p^k modulo q − 1, and Shoup's quotient for multiplying by it.
    frobenius: Vec<(u32, u32)>,
}

impl Tables {
    #[inline(always)]
    fn product(&self, x: u16, y: u16) -> u16 {
        product(self.units, x, y)
    }

    /// The digits of x·y.
    #[inline(always)]
    fn spread_product(&self, x: Logarithm, y: Logarithm) -> u64 {
        self.spread[usize::from(self.product(x.0, y.0))]
    }

    /// x plus some unreduced digits.
    #[inline(always)]
    fn gather(&self, x: Logarithm, digits: u64) -> Logarithm {
        let (p, sum) = (u32::from(self.p), digits + self.spread[usize::from(x.0)]);
        let reciprocal = u32::MAX / p + 1;
        let integer = (0..self.degree).rfold(0, |integer, i| {
            let digit = (sum >> (i * self.width)) as u32 & ((1 << self.width) - 1);
            integer * p + digit.wrapping_mul(reciprocal).carrying_mul(p, 0).1
        });
        Logarithm(self.logarithms[usize::from(integer as u16)])
    }

    /// Adds the terms from a place on to a block of one to `VECTORS` vectors.
    #[inline(always)]
    fn add_block(&self, block: &mut [Logarithm], terms: &[Term<'_, Logarithm>], at: usize) {
        let (units, zech, count) =
            (self.units, &*self.zech, block.len().div_ceil(LANES).min(VECTORS));
        let [mut sums, mut products] = [[[Logarithm(0); LANES]; VECTORS]; 2];
        let mut ratios = [[0; LANES]; VECTORS];
        load(&mut sums, block);
        for &(Logarithm(factor), row) in terms {
            load(&mut products, &row[at..at + block.len()]);
            for k in 0..count {
                for i in 0..LANES {
                    let (term, sum) = (product(units, products[k][i].0, factor), sums[k][i].0);
                    products[k][i].0 = term;
                    ratios[k][i] = term.wrapping_sub(sum).wrapping_add(units & mask(term <= sum));
                }
            }
            for ratios in &mut ratios[..count] {
                ratios.iter_mut().for_each(|ratio| *ratio = zech[usize::from(*ratio)]);
            }
            for k in 0..count {
                for i in 0..LANES {
                    let (term, sum) = (products[k][i].0, sums[k][i].0);
                    let alone = mask(term.min(sum) == 0);
                    sums[k][i].0 =
                        (term | sum) & alone | product(units, sum, ratios[k][i]) & !alone;
                }
            }
        }
        for (sums, start) in sums.iter().zip(starts(block.len())) {
            block[start..start + LANES].copy_from_slice(sums);
        }
    }
}

impl Backend for Tables {
    type Element = Logarithm;

    const COSTS: Costs = Costs {
        split_product: 256,
        transform: 640,
        split_division: 32,
        split_euclid: 128,
        dense_map: 256,
        dense_leaf: 32,
        multiplies_in_pairs: false,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let (p, degree) = (spec.characteristic(), spec.degree());
        let units = u16::try_from(spec.largest().to_u64()?).ok().filter(|_| p > 2 && degree > 1)?;
        let (p, width) = (p as u16, (64 / degree).min(16));
        let (mut integers, mut logarithms) = (table::<u16>(), table::<u16>());
        let (mut zech, mut spread) = (table::<u16>(), table::<u64>());
        for (exponent, integer) in powers_of_primitive(spec).into_iter().enumerate() {
            let exponent = if exponent == 0 { units } else { exponent as u16 };
            integers[usize::from(exponent)] = integer;
            logarithms[usize::from(integer)] = exponent;
        }
        for integer in 1..=units {
            let at = |integer: u16| usize::from(logarithms[usize::from(integer)]);
            spread[at(integer)] = spread[at(integer / p)] << width | u64::from(integer % p);
            zech[at(integer)] = at(integer - integer % p + (integer % p + 1) % p) as u16;
        }
        let frobenius = (0..degree as u32)
            .map(|k| u32::from(p).pow(k))
            .map(|factor| (factor, (factor << 16) / u32::from(units)))
            .collect();
        let headroom = ((1 << width) - 1) / usize::from(p - 1) - 1;
        Some(Self {
            kernels,
            p,
            degree,
            units,
            integers,
            logarithms,
            zech,
            spread,
            width,
            headroom,
            frobenius,
        })
    }

    #[inline]
    fn element(&self, integer: U256) -> Logarithm {
        Logarithm(self.logarithms[usize::from(integer.to_limbs()[0] as u16)])
    }

    #[inline]
    fn integer(&self, x: Logarithm) -> U256 {
        u64::from(self.integers[usize::from(x.0)]).into()
    }

    #[inline]
    fn contains(&self, x: Logarithm) -> bool {
        x.0 <= self.units
    }

    #[inline]
    fn add(&self, x: Logarithm, y: Logarithm) -> Logarithm {
        if x.0 == 0 || y.0 == 0 {
            return Logarithm(x.0 | y.0);
        }
        let ratio = self.product(y.0, self.inv(x).0);
        Logarithm(self.product(x.0, self.zech[usize::from(ratio)]))
    }

    #[inline]
    fn sub(&self, x: Logarithm, y: Logarithm) -> Logarithm {
        self.add(x, Logarithm(self.product(y.0, self.units / 2)))
    }

    #[inline]
    fn mul(&self, x: Logarithm, y: Logarithm) -> Logarithm {
        Logarithm(self.product(x.0, y.0))
    }

    #[inline]
    fn inv(&self, x: Logarithm) -> Logarithm {
        Logarithm(if x.0 >= self.units { self.units } else { self.units - x.0 })
    }

    #[inline(always)]
    fn frobenius(&self, x: Logarithm, power: usize) -> Logarithm {
        conjugate(self.units, self.frobenius[power], x)
    }

    fn digit(&self, x: Logarithm, at: usize) -> u64 {
        let (integer, place) = (self.integers[usize::from(x.0)], self.frobenius[at].0 as u16);
        u64::from(integer / place % self.p)
    }

    fn dot(&self, x: &[Logarithm], y: &[Logarithm]) -> Logarithm {
        let runs = x.chunks(self.headroom).zip(y.chunks(self.headroom));
        runs.fold(Logarithm(0), |total, (x, y)| {
            self.gather(total, x.iter().zip(y).map(|(&x, &y)| self.spread_product(x, y)).sum())
        })
    }

    fn add_combination(&self, sum: &mut [Logarithm], terms: &[Term<'_, Logarithm>]) {
        if sum.len() < LANES {
            for &(factor, row) in terms {
                for (sum, &x) in sum.iter_mut().zip(row) {
                    *sum = self.add(*sum, self.mul(factor, x));
                }
            }
            return;
        }
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let (mut at, step) = (0, (VECTORS - 1) * LANES);
                while sum.len() - at > VECTORS * LANES {
                    self.add_block(&mut sum[at..at + step], terms, at);
                    at += step;
                }
                self.add_block(&mut sum[at..], terms, at);
            },
        );
    }

    fn frobenius_into(&self, out: &mut [Logarithm], x: &[Logarithm], power: usize) {
        if x.len() < LANES {
            return out.iter_mut().zip(x).for_each(|(out, &x)| *out = self.frobenius(x, power));
        }
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let (units, power) = (self.units, self.frobenius[power]);
                for start in starts(x.len()) {
                    let mut images: [_; LANES] = x[start..start + LANES].as_chunks().0[0];
                    images.iter_mut().for_each(|x| *x = conjugate(units, power, *x));
                    out[start..start + LANES].copy_from_slice(&images);
                }
            },
        );
    }
}

impl Bulk<Logarithm> for Tables {
    fn write_digits(&self, x: &[Logarithm], digits: &mut [u64], layout: Layout) {
        let mask = (1 << self.width) - 1;
        write_each(x, digits, layout, |x, i| {
            self.spread[usize::from(x.0)] >> (i * self.width) & mask
        });
    }

    fn read_digits(&self, x: &mut [Logarithm], digits: &[u64], layout: Layout) {
        read_each(x, digits, layout, |digits| {
            self.element(digits.iter().rfold(0, |n, digit| n * u64::from(self.p) + digit).into())
        });
    }
}
