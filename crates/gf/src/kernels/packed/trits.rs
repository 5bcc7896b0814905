//! GF(3^m) for m ≤ 64, four elements at a time, at two bits a digit.
//!
//! Σ c·x is Σ_j a^j·(Σ c_j·x) over the digits c_j of the factors. Each inner sum comes from tables
//! of the 27 combinations of three rows, and Horner's rule takes the outer one.
#![allow(clippy::needless_range_loop)]

use super::entries::{Entries, Line, Word};
use crate::kernels::digits::{Digits, Planes, Shape};
use crate::kernels::vectors::{Vectors, with_vectors};
use crate::kernels::{Kernels, Term};

/// Four elements, each with its highest digit at the top of its word.
type Four = Entries<2, 4>;

pub struct Trits {
    kernels: Kernels,
    degree: usize,
    /// a^m.
    overflow: Word<2>,
}

impl Trits {
    /// Up to four elements.
    #[inline(always)]
    fn load<V: Vectors, const M: usize>(&self, v: V, x: &[Digits<u8, M>]) -> Four {
        let mut four = Four::ZERO;
        for i in 0..4 {
            let halves = x[i.min(x.len() - 1)].0.as_chunks().0;
            let (low, high) = (v.bytes(halves[0]), v.bytes(halves[1]));
            let join = |low, high| (u64::from(high) << 32 | u64::from(low)) << (64 - self.degree);
            four.0[0][i] = join(v.gather_bits(low), v.gather_bits(high));
            four.0[1][i] = join(v.gather_second_bits(low), v.gather_second_bits(high));
        }
        four
    }

    /// Undoes [`Trits::load`].
    #[inline(always)]
    fn store<V: Vectors, const M: usize>(&self, v: V, x: &mut [Digits<u8, M>], four: Four) {
        for (i, x) in x.iter_mut().enumerate().take(4) {
            for half in 0..2 {
                let bits =
                    |plane: usize| (four.0[plane][i] >> (64 - self.degree) >> (32 * half)) as u32;
                let ones = v.words(as_words(v.to_bytes(v.spread_bits(bits(0)))));
                let twos = v.words(as_words(v.to_bytes(v.spread_bits(bits(1)))));
                let digits = v.to_words(v.add(ones, v.add(twos, twos)));
                x.0[32 * half..][..32].copy_from_slice(digits.map(u32::to_ne_bytes).as_flattened());
            }
        }
    }

    /// a·x + y.
    #[inline(always)]
    fn horner(&self, x: Four, y: Four) -> Four {
        let (mut shifted, mut carried, [[ones], [twos]]) = (x, x, self.overflow.0);
        for i in 0..4 {
            let (one, two) = ((x.0[0][i] as i64 >> 63) as u64, (x.0[1][i] as i64 >> 63) as u64);
            (shifted.0[0][i], shifted.0[1][i]) = (x.0[0][i] << 1, x.0[1][i] << 1);
            (carried.0[0][i], carried.0[1][i]) = (one & ones | two & twos, one & twos | two & ones);
        }
        shifted.add(y).add(carried)
    }
}

#[inline(always)]
fn as_words(bytes: [u8; 32]) -> [u32; 8] {
    std::array::from_fn(|i| u32::from_ne_bytes(bytes.as_chunks().0[i]))
}

impl Planes<u8> for Trits {
    fn new<const M: usize>(shape: &Shape<'_, u8, M>) -> Option<Self> {
        let &Shape { kernels, p, degree, power } = shape;
        (M == 64 && p == 3 && degree > 1).then(|| {
            let digits = power(degree, 0).0;
            let plane = |value| {
                digits[..degree]
                    .iter()
                    .fold(0, |bits, &digit| bits >> 1 | u64::from(digit == value) << 63)
            };
            Self { kernels, degree, overflow: Entries([[plane(1)], [plane(2)]]) }
        })
    }

    fn add_combination<const M: usize>(
        &self,
        sum: &mut [Digits<u8, M>],
        terms: &[Term<'_, Digits<u8, M>>],
    ) -> bool {
        if M != 64 || sum.len() < 3 || terms.len() < 2 {
            return false;
        }
        with_vectors!(self.kernels, |v| {
            let (mut table, mut by_digit) = ([Line(Four::ZERO); 32], [Line(Four::ZERO); 64]);
            let by_digit = &mut by_digit[..self.degree];
            for (at, sum) in (0..).step_by(4).zip(sum.chunks_mut(4)) {
                for (index, terms) in terms.chunks(3).enumerate() {
                    let (mut places, mut size) = ([0u8; 64], 1);
                    for k in 0..3 {
                        let Some((factor, row)) = terms.get(k) else { break };
                        let x = self.load(v, &row[at..]);
                        for lower in 0..size {
                            table[size + lower].0 = table[lower].0.add(x);
                            table[2 * size + lower].0 = table[lower].0.add(x.neg());
                        }
                        for j in 0..64 {
                            places[j] =
                                places[j].wrapping_add(factor.0[j].wrapping_mul(size as u8));
                        }
                        size *= 3;
                    }
                    let pairs = by_digit.iter_mut().zip(&places);
                    let entry = |place: &u8| table[usize::from(place % 32)].0;
                    if index == 0 {
                        for (sum, place) in pairs {
                            sum.0 = entry(place);
                        }
                    } else {
                        for (sum, place) in pairs {
                            sum.0 = sum.0.add(entry(place));
                        }
                    }
                }
                let mut total = Four::ZERO;
                for digit in by_digit.iter().rev() {
                    total = self.horner(total, digit.0);
                }
                let total = total.add(self.load(v, sum));
                self.store(v, sum, total);
            }
        });
        true
    }
}
