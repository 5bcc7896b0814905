//! Extensions as vectors of digits modulo p.
//!
//! A product is a convolution, and reduction and Frobenius are matrices. All three are sums of
//! scalar·row over blocks of B digits. A sum of products stays an unreduced convolution until its
//! end.

mod width;

use width::Digit;

use super::bulk::{Bulk, Layout, read_each, write_each};
use super::{Backend, Costs, Term};
use crate::field::join_conjugates;
use crate::kernels::Blocks;
use crate::kernels::digits::{Digits, Planes, Shape};
use crate::kernels::transform::OwnPrime;
use crate::modular::Modulus;
use crate::{FieldSpec, Kernels, U256};

/// The 2M unreduced digits of a sum of products.
type Convolution<D, const M: usize> = [[<D as Digit>::Sum; M]; 2];

/// `GROUP` rows of a matrix, side by side.
type Lanes<D, const M: usize> = [<D as Digit>::Lane; M];

/// A factor between zeros, so that a window on it holds `GROUP` shifted copies.
type Padded<D, const M: usize> = [Lanes<D, M>; 3];

/// How many entries of a sum share the padding of each factor.
const CHUNK: usize = 16;

/// How many blocks of sums stay in registers.
const TILE: usize = 4;

/// A field of degree at most M, in blocks of B digits. B divides M.
pub struct DigitVectors<D: Digit, const M: usize, const B: usize> {
    kernels: Kernels,
    p: Modulus,
    degree: usize,
    /// All ones at each digit below the degree, and 0 after.
    below_degree: [D; M],
    /// The element whose digits are all p − 1.
    largest: [D; M],
    /// How many products a convolution can hold.
    headroom: usize,
    /// Whether a full convolution still has room for its own reduction.
    roomy: bool,
    /// The matrix with the rows a^m, a^(m+1), and so on.
    overflow: Vec<Lanes<D, M>>,
    /// Matrix k has the rows (a^i)^(p^k).
    frobenius: Vec<Vec<Lanes<D, M>>>,
    /// The most digits that fit in half a word, or else one, and p to that power.
    radix: (usize, u64),
    planes: Option<D::Planes>,
    own_prime: OwnPrime,
}

impl<D: Digit, const M: usize, const B: usize> DigitVectors<D, M, B> {
    /// The digits that loops cover: a constant where unrolling pays.
    #[inline(always)]
    fn span(&self) -> usize {
        if M <= 4 { M } else { self.degree.min(M) }
    }

    /// The rows, and zeros after them up to the span.
    fn matrix(&self, rows: &[Digits<D, M>]) -> Vec<Lanes<D, M>> {
        let lanes = |group: &[Digits<D, M>]| {
            std::array::from_fn(|j| {
                D::lane(group[0].0[j], group.get(1).map_or(D::default(), |row| row.0[j]))
            })
        };
        let rows =
            rows.chunks(D::GROUP).map(lanes).chain(std::iter::repeat([D::Lane::default(); M]));
        rows.take(self.span().div_ceil(D::GROUP)).collect()
    }

    #[inline(always)]
    fn pad(padded: &mut Padded<D, M>, x: &Digits<D, M>) {
        padded[1][0] = D::lane(x.0[0], D::default());
        for ((lane, &digit), &before) in padded[1][1..].iter_mut().zip(&x.0[1..]).zip(&x.0) {
            *lane = D::lane(digit, before);
        }
        padded[2][0] = D::lane(D::default(), x.0[M - 1]);
    }

    /// sums += Σ factor·row for up to B factors, whose group i has its row from `lanes[start(i)]` on.
    #[inline(always)]
    fn accumulate(
        blocks: Blocks,
        sums: &mut [[D::Sum; B]],
        factors: &[D],
        lanes: &[D::Lane],
        start: impl Fn(usize) -> usize + Copy,
    ) {
        for (index, tile) in sums.chunks_mut(TILE).enumerate() {
            let lanes = &lanes[index * TILE * B..];
            match tile.len() {
                1 => Self::accumulate_tile::<1>(blocks, tile, factors, lanes, start),
                2 => Self::accumulate_tile::<2>(blocks, tile, factors, lanes, start),
                3 => Self::accumulate_tile::<3>(blocks, tile, factors, lanes, start),
                _ => Self::accumulate_tile::<TILE>(blocks, tile, factors, lanes, start),
            }
        }
    }

    #[inline(always)]
    fn accumulate_tile<const N: usize>(
        blocks: Blocks,
        tile: &mut [[D::Sum; B]],
        factors: &[D],
        lanes: &[D::Lane],
        start: impl Fn(usize) -> usize,
    ) {
        let Some(tile) = tile.first_chunk_mut::<N>() else { return };
        let mut sums = *tile;
        // A constant bound unrolls the loop.
        for step in 0..B / D::GROUP {
            let Some(factors) = factors.get(step * D::GROUP..(step + 1) * D::GROUP) else { break };
            let row = &lanes[start(step)..][..N * B];
            D::add_multiple(blocks, sums.as_flattened_mut(), factors, row);
        }
        *tile = sums;
    }

    /// total += x·y, by one block of y at a time.
    #[inline(always)]
    fn convolve(
        &self,
        blocks: Blocks,
        total: &mut Convolution<D, M>,
        x: &Padded<D, M>,
        y: &Digits<D, M>,
    ) {
        let (span, total) = (self.span(), total.as_flattened_mut().as_chunks_mut::<B>().0);
        for (index, factors) in y.0[..span.next_multiple_of(D::GROUP)].chunks(B).enumerate() {
            let sums = &mut total[index..][..(factors.len() + span - 1).div_ceil(B)];
            Self::accumulate(blocks, sums, factors, x.as_flattened(), |step| M - step * D::GROUP);
        }
    }

    /// sums + factors·matrix, reduced.
    #[inline(always)]
    fn transform(
        &self,
        blocks: Blocks,
        mut sums: [D::Sum; M],
        factors: &[D],
        matrix: &[Lanes<D, M>],
    ) -> Digits<D, M> {
        let used = &mut sums.as_chunks_mut::<B>().0[..self.span().div_ceil(B)];
        let factors = factors[..self.span().next_multiple_of(D::GROUP)].chunks(B);
        for (factors, rows) in factors.zip(matrix.chunks(B / D::GROUP)) {
            Self::accumulate(blocks, used, factors, rows.as_flattened(), |step| step * M);
        }
        self.reduced(&sums)
    }

    /// The digits of the first M sums, up to the degree.
    #[inline(always)]
    fn reduced(&self, sums: &[D::Sum]) -> Digits<D, M> {
        let mut out = Digits::<D, M>::default();
        let (p, sums) = (self.p, sums[..M].as_chunks::<B>().0);
        let masks = self.below_degree.as_chunks::<B>().0;
        for index in 0..self.span().div_ceil(B) {
            for i in 0..B {
                let digit = D::reduce(sums[index][i], p).into() & masks[index][i].into();
                out.0[index * B + i] = D::narrow(digit);
            }
        }
        out
    }

    /// x + total, reduced.
    #[inline(always)]
    fn reduce(&self, blocks: Blocks, x: &Digits<D, M>, total: &Convolution<D, M>) -> Digits<D, M> {
        let high = self.reduced(&total.as_flattened()[self.degree..]);
        let mut low = total[0];
        if !self.roomy {
            low = self.reduced(&low).0.map(|digit| D::add_to(D::Sum::default(), digit));
        }
        for (sum, digit) in low.iter_mut().zip(x.0) {
            *sum = D::add_to(*sum, digit);
        }
        self.transform(blocks, low, &high.0, &self.overflow)
    }

    fn fill_tables(&mut self, modulus: &[u64]) {
        let (p, m) = (self.p, self.degree);
        let monomial = |i: usize| Digits(std::array::from_fn(|j| D::narrow((i == j).into())));
        let mut power = monomial(m - 1).0.map(Into::<u64>::into);
        let times_a = |_| {
            power[..m].rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            power[..m].iter_mut().zip(modulus).for_each(|(x, &c)| *x = p.sub(*x, p.mul(top, c)));
            Digits(power.map(D::narrow))
        };
        self.overflow = self.matrix(&(0..m).map(times_a).collect::<Vec<_>>());

        let image = (0..p.p.ilog2()).rev().fold(monomial(1), |power, bit| {
            let square = self.mul(power, power);
            if p.p >> bit & 1 == 1 { self.mul(square, monomial(1)) } else { square }
        });
        let powers =
            std::iter::successors(Some(monomial(0)), |&power| Some(self.mul(power, image)));
        let mut rows: Vec<_> = powers.take(m).collect();
        self.frobenius = vec![Vec::new(), self.matrix(&rows)];
        for _ in 2..m {
            let roots = rows.clone();
            self.frobenius_into(&mut rows, &roots, 1);
            self.frobenius.push(self.matrix(&rows));
        }

        let power = |i, k| {
            let x = (0..i).fold(monomial(0), |x, _| self.mul(x, monomial(1)));
            if k == 0 { x } else { self.frobenius(x, k) }
        };
        self.planes =
            Planes::new(&Shape { kernels: self.kernels, p: p.p, degree: m, power: &power });
    }
}

impl<D: Digit, const M: usize, const B: usize> Backend for DigitVectors<D, M, B> {
    type Element = Digits<D, M>;

    const COSTS: Costs = Costs {
        split_product: 128,
        transform: 160,
        split_division: 8,
        split_euclid: if M <= 4 { 96 } else { 32 },
        dense_map: if M <= 4 { 256 } else { 64 },
        dense_leaf: if M <= 4 { 32 } else { 16 },
        multiplies_in_pairs: false,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let (p, degree) = (spec.characteristic(), spec.degree());
        let products = (D::capacity(p).checked_sub(1)? / degree as u64).min(1 << 30) as usize;
        if degree > M || products == 0 {
            return None;
        }
        let digits = u64::from(u32::MAX).ilog(p).max(1);
        let mut field = Self {
            kernels,
            p: Modulus::new(p),
            degree,
            below_degree: std::array::from_fn(|i| D::narrow(if i < degree { u64::MAX } else { 0 })),
            largest: std::array::from_fn(|i| D::narrow(if i < degree { p - 1 } else { 0 })),
            headroom: (products - 1).max(1),
            roomy: products > 1,
            overflow: Vec::new(),
            frobenius: Vec::new(),
            radix: (digits as usize, p.pow(digits)),
            planes: None,
            own_prime: OwnPrime::default(),
        };
        field.fill_tables(spec.modulus());
        Some(field)
    }

    fn element(&self, mut integer: U256) -> Digits<D, M> {
        let mut x = Digits::<D, M>::default();
        for digits in x.0[..self.degree].chunks_mut(self.radix.0) {
            let word = integer.div_rem(self.radix.1);
            if let [digit] = digits {
                *digit = D::narrow(word);
                continue;
            }
            // The digits of the fraction word/p^k come from the top, with no division.
            let mut fraction = word.wrapping_mul(u64::MAX / self.radix.1 + 1);
            for place in (0..self.radix.0).rev() {
                let digit;
                (fraction, digit) = fraction.carrying_mul(self.p.p, 0);
                if let Some(out) = digits.get_mut(place) {
                    *out = D::narrow(digit);
                }
            }
        }
        x
    }

    fn integer(&self, x: Digits<D, M>) -> U256 {
        let horner = |n: u64, &digit: &D| n.wrapping_mul(self.p.p).wrapping_add(digit.into());
        x.0[..self.degree].chunks(self.radix.0).rev().fold(U256::default(), |high, digits| {
            high.mul_add(self.radix.1, digits.iter().rev().fold(0, horner)).unwrap_or_default()
        })
    }

    #[inline]
    fn contains(&self, x: Digits<D, M>) -> bool {
        x.0.iter().zip(&self.largest).fold(true, |fits, (digit, largest)| fits & (digit <= largest))
    }

    #[inline(always)]
    fn add(&self, mut x: Digits<D, M>, y: Digits<D, M>) -> Digits<D, M> {
        for (x, y) in x.0.iter_mut().zip(y.0) {
            *x = x.add(y, self.p);
        }
        x
    }

    #[inline(always)]
    fn sub(&self, mut x: Digits<D, M>, y: Digits<D, M>) -> Digits<D, M> {
        for (x, y) in x.0.iter_mut().zip(y.0) {
            *x = x.sub(y, self.p);
        }
        x
    }

    fn mul(&self, x: Digits<D, M>, y: Digits<D, M>) -> Digits<D, M> {
        self.dot(&[x], &[y])
    }

    /// Itoh–Tsujii: 1/x is the product of the other conjugates of x, over the norm.
    fn inv(&self, x: Digits<D, M>) -> Digits<D, M> {
        let mut scale = Digits::<D, M>::default();
        if self.degree == 1 {
            scale.0[0] = D::narrow(self.p.inv(x.0[0].into()));
            return scale;
        }
        let conjugate = |y, power| self.frobenius(y, power);
        let others =
            join_conjugates(conjugate(x, 1), self.degree - 1, conjugate, |y, z| self.mul(y, z));
        scale.0[0] = D::narrow(self.p.inv(self.mul(x, others).0[0].into()));
        self.mul(others, scale)
    }

    fn frobenius(&self, x: Digits<D, M>, power: usize) -> Digits<D, M> {
        let mut image = [Digits::default()];
        self.frobenius_into(&mut image, &[x], power);
        image[0]
    }

    #[inline(always)]
    fn digit(&self, x: Digits<D, M>, at: usize) -> u64 {
        x.0[at].into()
    }

    /// By doubling, since sums vectorise and p is small wherever m is large.
    #[inline(never)]
    fn add_multiple(&self, mut y: Digits<D, M>, digit: u64, mut x: Digits<D, M>) -> Digits<D, M> {
        for bit in 0..u64::BITS - digit.leading_zeros() {
            if digit >> bit & 1 == 1 {
                y = self.add(y, x);
            }
            x = self.add(x, x);
        }
        y
    }

    fn dot(&self, x: &[Digits<D, M>], y: &[Digits<D, M>]) -> Digits<D, M> {
        if let Some(sum) = self.planes.as_ref().and_then(|planes| planes.dot(x, y)) {
            return sum;
        }
        self.kernels.with_blocks(
            #[inline(always)]
            |blocks| {
                let (mut sum, mut padded) = (Digits::default(), [[D::Lane::default(); M]; 3]);
                for (x, y) in x.chunks(self.headroom).zip(y.chunks(self.headroom)) {
                    let mut total = [[D::Sum::default(); M]; 2];
                    for (x, y) in x.iter().zip(y) {
                        Self::pad(&mut padded, x);
                        self.convolve(blocks, &mut total, &padded, y);
                    }
                    sum = self.reduce(blocks, &sum, &total);
                }
                sum
            },
        )
    }

    fn add_combination(&self, sum: &mut [Digits<D, M>], terms: &[Term<'_, Digits<D, M>>]) {
        if self.planes.as_ref().is_some_and(|planes| planes.add_combination(sum, terms)) {
            return;
        }
        self.kernels.with_blocks(
            #[inline(always)]
            |blocks| {
                let mut padded = [[D::Lane::default(); M]; 3];
                for (index, chunk) in sum.chunks_mut(CHUNK).enumerate() {
                    for terms in terms.chunks(self.headroom) {
                        let mut totals = [[[D::Sum::default(); M]; 2]; CHUNK];
                        for (factor, row) in terms {
                            Self::pad(&mut padded, factor);
                            for (total, x) in totals.iter_mut().zip(&row[index * CHUNK..]) {
                                self.convolve(blocks, total, &padded, x);
                            }
                        }
                        for (total, x) in totals.iter().zip(&mut *chunk) {
                            *x = self.reduce(blocks, x, total);
                        }
                    }
                }
            },
        );
    }

    fn frobenius_into(&self, out: &mut [Digits<D, M>], x: &[Digits<D, M>], power: usize) {
        if self.planes.as_ref().is_some_and(|planes| planes.frobenius_into(out, x, power)) {
            return;
        }
        self.kernels.with_blocks(
            #[inline(always)]
            |blocks| {
                for (out, x) in out.iter_mut().zip(x) {
                    *out = self.transform(
                        blocks,
                        [D::Sum::default(); M],
                        &x.0,
                        &self.frobenius[power],
                    );
                }
            },
        );
    }
}

impl<D: Digit, const M: usize, const B: usize> Bulk<Digits<D, M>> for DigitVectors<D, M, B> {
    fn own_prime(&self) -> Option<&OwnPrime> {
        Some(&self.own_prime)
    }

    fn write_digits(&self, x: &[Digits<D, M>], digits: &mut [u64], layout: Layout) {
        write_each(x, digits, layout, |x, index| x.0[index].into());
    }

    fn read_digits(&self, x: &mut [Digits<D, M>], digits: &[u64], layout: Layout) {
        read_each(x, digits, layout, |digits| {
            let mut x = Digits::<D, M>::default();
            x.0.iter_mut().zip(digits).for_each(|(x, &digit)| *x = D::narrow(digit));
            x
        });
    }
}
