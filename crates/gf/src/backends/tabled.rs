//! Small fields of odd characteristic, on logarithms.
//!
//! A product adds logarithms and a sum looks up Zech's. A long sum instead adds the digits of its
//! terms side by side in one word, and takes one logarithm at the end.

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

const BLOCK: usize = 64;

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
        let room = self.units.wrapping_sub(y);
        let sum = if x > room { x.wrapping_sub(room) } else { x.wrapping_add(y) };
        if x == 0 || y == 0 { 0 } else { sum }
    }

    /// The elements whose unreduced digits are `sums`.
    #[inline(always)]
    fn gather<const N: usize>(&self, out: &mut [Logarithm], sums: &[u64; N]) {
        let (p, mask) = (self.p, (1 << self.width) - 1);
        let reciprocal = u32::from(u16::MAX / p);
        let mut integers = [0u16; N];
        for i in (0..self.degree).rev() {
            for (integer, sum) in integers.iter_mut().zip(sums) {
                let digit = (sum >> (i * self.width) & mask) as u16;
                let rest = digit - ((u32::from(digit) * reciprocal) >> 16) as u16 * p;
                *integer = *integer * p + rest.min(rest.wrapping_sub(p));
            }
        }
        for (out, integer) in out.iter_mut().zip(integers) {
            out.0 = self.logarithms[usize::from(integer)];
        }
    }

    #[inline(always)]
    fn add_block<const N: usize>(
        &self,
        block: &mut [Logarithm],
        terms: &[Term<'_, Logarithm>],
        at: usize,
    ) {
        let (mut sums, mut products) = ([0u64; N], [0u16; N]);
        for (sum, x) in sums.iter_mut().zip(&*block) {
            *sum = self.spread[usize::from(x.0)];
        }
        for (factor, row) in terms {
            for (product, x) in products.iter_mut().zip(&row[at..at + block.len()]) {
                *product = self.product(x.0, factor.0);
            }
            for (sum, &product) in sums.iter_mut().zip(&products[..block.len()]) {
                *sum += self.spread[usize::from(product)];
            }
        }
        self.gather(block, &sums);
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
        let ((factor, quotient), units) = (self.frobenius[power], u32::from(self.units));
        let log = u32::from(x.0);
        let rest = log * factor - ((log * quotient) >> 16) * units;
        let rest = rest.min(rest.wrapping_sub(units));
        Logarithm(if rest == 0 { x.0 } else { rest as u16 })
    }

    fn digit(&self, x: Logarithm, at: usize) -> u64 {
        let (integer, place) = (self.integers[usize::from(x.0)], self.frobenius[at].0 as u16);
        u64::from(integer / place % self.p)
    }

    fn dot(&self, x: &[Logarithm], y: &[Logarithm]) -> Logarithm {
        let mut total = [Logarithm(0)];
        for (x, y) in x.chunks(self.headroom).zip(y.chunks(self.headroom)) {
            let digits = |log: u16| self.spread[usize::from(log)];
            let sum: u64 = x.iter().zip(y).map(|(x, y)| digits(self.product(x.0, y.0))).sum();
            let sums = [sum + digits(total[0].0)];
            self.gather(&mut total, &sums);
        }
        total[0]
    }

    fn add_combination(&self, sum: &mut [Logarithm], terms: &[Term<'_, Logarithm>]) {
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let (blocks, tail) = sum.as_chunks_mut::<BLOCK>();
                for terms in terms.chunks(self.headroom) {
                    for (index, block) in blocks.iter_mut().enumerate() {
                        self.add_block::<BLOCK>(block, terms, index * BLOCK);
                    }
                    for (index, block) in tail.chunks_mut(16).enumerate() {
                        self.add_block::<16>(block, terms, blocks.len() * BLOCK + index * 16);
                    }
                }
            },
        );
    }

    fn frobenius_into(&self, out: &mut [Logarithm], x: &[Logarithm], power: usize) {
        assert!(power < self.frobenius.len());
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for (out, &x) in out.iter_mut().zip(x) {
                    *out = self.frobenius(x, power);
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
