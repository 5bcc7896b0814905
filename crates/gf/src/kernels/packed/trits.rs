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
    /// For each byte of a plane from the top, the cubes of its 256 values.
    cubes: Vec<[Word<2>; 256]>,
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
        let overflow = Entries(self.overflow.0.map(|[bits]| [bits; 4]));
        shifted(x).add(y).add(times_top(overflow, x))
    }
}

/// Each element with its digits one place higher, and without the top one.
#[inline(always)]
fn shifted(mut x: Four) -> Four {
    for i in 0..4 {
        (x.0[0][i], x.0[1][i]) = (x.0[0][i] << 1, x.0[1][i] << 1);
    }
    x
}

/// Each element of x times the top digit of that of y.
#[inline(always)]
fn times_top(mut x: Four, y: Four) -> Four {
    for i in 0..4 {
        let (one, two) = ((y.0[0][i] as i64 >> 63) as u64, (y.0[1][i] as i64 >> 63) as u64);
        let (ones, twos) = (x.0[0][i], x.0[1][i]);
        (x.0[0][i], x.0[1][i]) = (one & ones | two & twos, one & twos | two & ones);
    }
    x
}

#[inline(always)]
fn as_words(bytes: [u8; 32]) -> [u32; 8] {
    std::array::from_fn(|i| u32::from_ne_bytes(bytes.as_chunks().0[i]))
}

impl Planes<u8> for Trits {
    fn new<const M: usize>(shape: &Shape<'_, u8, M>) -> Option<Self> {
        let &Shape { kernels, p, degree, power } = shape;
        (M == 64 && p == 3 && degree > 1).then(|| {
            let word = |x: Digits<u8, M>| {
                let plane = |value| {
                    let digits = x.0[..degree].iter();
                    [digits.fold(0, |bits, &digit| bits >> 1 | u64::from(digit == value) << 63)]
                };
                Entries([plane(1), plane(2)])
            };
            let mut cubes = vec![[Word::ZERO; 256]; degree.div_ceil(8)];
            for (byte, cubes) in cubes.iter_mut().enumerate() {
                for bit in 0..8 {
                    let exponent = (degree + bit).checked_sub(8 * byte + 8);
                    let cube = exponent.map_or(Word::ZERO, |i| word(power(i, 1)));
                    for lower in 0..1 << bit {
                        cubes[(1 << bit) + lower] = cubes[lower].add(cube);
                    }
                }
            }
            Self { kernels, degree, overflow: word(power(degree, 0)), cubes }
        })
    }

    fn add_combination<const M: usize>(
        &self,
        sum: &mut [Digits<u8, M>],
        terms: &[Term<'_, Digits<u8, M>>],
    ) -> bool {
        if M != 64 || sum.len() < 3 || terms.is_empty() {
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

    fn dot<const M: usize>(
        &self,
        x: &[Digits<u8, M>],
        y: &[Digits<u8, M>],
    ) -> Option<Digits<u8, M>> {
        if M != 64 || x.len() < 3 {
            return None;
        }
        let (mut total, mut out) = (Four::ZERO, [Digits::default()]);
        with_vectors!(self.kernels, |v| {
            let mut pairs = [[Line(Four::ZERO); 2]; 4];
            for (x, y) in x.chunks(16).zip(y.chunks(16)) {
                let pairs = &mut pairs[..x.len().div_ceil(4)];
                for (pair, (x, y)) in pairs.iter_mut().zip(x.chunks(4).zip(y.chunks(4))) {
                    *pair = [Line(self.load(v, x)), Line(self.load(v, y))];
                    (x.len()..4).for_each(|i| pair[0].0.set_word(i, Word::ZERO));
                }
                let mut sum = Line(Four::ZERO);
                for _ in 0..self.degree {
                    let mut terms = Four::ZERO;
                    for [x, y] in &mut *pairs {
                        (terms, y.0) = (terms.add(times_top(x.0, y.0)), shifted(y.0));
                    }
                    sum.0 = self.horner(sum.0, terms);
                }
                total = total.add(sum.0);
            }
            total.set_word(
                0,
                total.word(0).add(total.word(1)).add(total.word(2).add(total.word(3))),
            );
            self.store(v, &mut out, total);
        });
        Some(out[0])
    }

    fn frobenius_into<const M: usize>(
        &self,
        out: &mut [Digits<u8, M>],
        x: &[Digits<u8, M>],
        power: usize,
    ) -> bool {
        if M != 64 || power != 1 {
            return false;
        }
        with_vectors!(self.kernels, |v| for (out, x) in out.chunks_mut(4).zip(x.chunks(4)) {
            let (mut four, mut cube) = (self.load(v, x), Four::ZERO);
            for cubes in &self.cubes {
                for plane in 0..2 {
                    let mut entries = Four::ZERO;
                    for i in 0..4 {
                        four.0[plane][i] = four.0[plane][i].rotate_left(8);
                        entries.set_word(i, cubes[usize::from(four.0[plane][i] as u8)]);
                    }
                    cube = cube.add(entries.signed(plane));
                }
            }
            self.store(v, out, cube);
        });
        true
    }
}
