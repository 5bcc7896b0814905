//! GF(3^m) for m ≤ 64, four elements at a time, at two bits a digit.
//!
//! Σ c·x is Σ_j a^j·(Σ c_j·x) over the digits c_j of the factors. Each inner sum comes from tables
//! of the 27 combinations of three rows, and Horner's rule takes the outer one.
#![allow(clippy::needless_range_loop)]

use super::entries::{Entries, Word};
use super::four::{Four, Table};
use crate::kernels::digits::{Digits, Planes, Shape};
use crate::kernels::vectors::{Vectors, with_vectors};
use crate::kernels::{Kernels, Term};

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
    fn load<V: Vectors, const M: usize>(&self, v: V, x: &[Digits<u8, M>]) -> Four<V> {
        let mut four = Entries::ZERO;
        for i in 0..4 {
            let halves = x[i.min(x.len() - 1)].0.as_chunks().0;
            let (low, high) = (v.bytes(halves[0]), v.bytes(halves[1]));
            let join = |low, high| (u64::from(high) << 32 | u64::from(low)) << (64 - self.degree);
            four.0[0][i] = join(v.gather_bits(low), v.gather_bits(high));
            four.0[1][i] = join(v.gather_second_bits(low), v.gather_second_bits(high));
        }
        Four::new(v, four)
    }

    /// Undoes [`Trits::load`].
    #[inline(always)]
    fn store<V: Vectors, const M: usize>(&self, v: V, x: &mut [Digits<u8, M>], four: Four<V>) {
        let four = four.entries();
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
    fn horner<V: Vectors>(&self, x: Four<V>, y: Four<V>) -> Four<V> {
        let overflow = Four::new(x.v, Entries(self.overflow.0.map(|[bits]| [bits; 4])));
        x.shifted().add(y).add(overflow.times_top(x))
    }

    /// Adds up to 3·N terms.
    #[inline(always)]
    fn add_terms<V: Vectors, const M: usize, const N: usize>(
        &self,
        v: V,
        sum: &mut [Digits<u8, M>],
        terms: &[Term<'_, Digits<u8, M>>],
    ) {
        let (mut tables, mut numbers) = ([Table::new(v); N], [[0i8; 64]; N]);
        for (numbers, terms) in numbers.iter_mut().zip(terms.chunks(3)) {
            for (power, (factor, _)) in [1, 3, 9].into_iter().zip(terms) {
                for j in 0..64 {
                    numbers[j] += power * (i8::from(factor.0[j] == 1) - i8::from(factor.0[j] == 2));
                }
            }
        }
        let tables = &mut tables[..terms.len().div_ceil(3).clamp(1, N)];
        for (at, sum) in (0..).step_by(4).zip(sum.chunks_mut(4)) {
            for (table, terms) in tables.iter_mut().zip(terms.chunks(3)) {
                let mut rows = [Four::new(v, Entries::ZERO); 3];
                for (four, (_, row)) in rows.iter_mut().zip(terms) {
                    *four = self.load(v, &row[at..]);
                }
                table.fill(rows);
            }
            let mut total = Four::new(v, Entries::ZERO);
            for j in (0..self.degree.min(64)).rev() {
                let mut inner = tables[0].get(v, numbers[0][j]);
                for i in 1..tables.len() {
                    inner = inner.add(tables[i].get(v, numbers[i][j]));
                }
                total = self.horner(total, inner);
            }
            let total = total.add(self.load(v, sum));
            self.store(v, sum, total);
        }
    }

    /// The products of up to 4·N pairs, summed lane by lane.
    #[inline(always)]
    fn products<V: Vectors, const M: usize, const N: usize>(
        &self,
        v: V,
        x: &[Digits<u8, M>],
        y: &[Digits<u8, M>],
    ) -> Four<V> {
        let mut sum = Four::new(v, Entries::ZERO);
        let mut pairs = [[sum; 2]; N];
        for (pair, (x, y)) in pairs.iter_mut().zip(x.chunks(4).zip(y.chunks(4))) {
            let mut factors = self.load(v, x).entries();
            (x.len()..4).for_each(|i| factors.set_word(i, Word::ZERO));
            *pair = [Four::new(v, factors), self.load(v, y)];
        }
        for _ in 0..self.degree {
            let mut inner = pairs[0][0].times_top(pairs[0][1]);
            for [x, y] in &pairs[1..] {
                inner = inner.add(x.times_top(*y));
            }
            for [_, y] in &mut pairs {
                *y = y.shifted();
            }
            sum = self.horner(sum, inner);
        }
        sum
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
        with_vectors!(self.kernels, |v| for terms in terms.chunks(21) {
            // Clearing tables that stay unused would be much of the work on few terms.
            match terms.len() {
                ..=3 => self.add_terms::<_, M, 1>(v, sum, terms),
                _ => self.add_terms::<_, M, 7>(v, sum, terms),
            }
        });
        true
    }

    fn dot<const M: usize>(
        &self,
        x: &[Digits<u8, M>],
        y: &[Digits<u8, M>],
    ) -> Option<Digits<u8, M>> {
        if M != 64 {
            return None;
        }
        let mut out = [Digits::default()];
        with_vectors!(self.kernels, |v| {
            let mut total = Four::new(v, Entries::ZERO);
            for (x, y) in x.chunks(12).zip(y.chunks(12)) {
                total = total.add(match x.len() {
                    ..=4 => self.products::<_, M, 1>(v, x, y),
                    _ => self.products::<_, M, 3>(v, x, y),
                });
            }
            let mut lanes = total.entries();
            lanes.set_word(0, (1..4).fold(lanes.word(0), |sum, i| sum.add(lanes.word(i))));
            self.store(v, &mut out, Four::new(v, lanes));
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
            let (mut four, mut cube) = (self.load(v, x).entries(), Four::new(v, Entries::ZERO));
            for cubes in &self.cubes {
                for plane in 0..2 {
                    let mut entries = Entries::ZERO;
                    for i in 0..4 {
                        four.0[plane][i] = four.0[plane][i].rotate_left(8);
                        entries.set_word(i, cubes[usize::from(four.0[plane][i] as u8)]);
                    }
                    cube = cube.add(Four::new(v, entries.signed(plane)));
                }
            }
            self.store(v, out, cube);
        });
        true
    }
}
