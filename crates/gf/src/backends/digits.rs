//! Extensions as vectors of digits modulo p.
//!
//! A product is a convolution, and reduction and Frobenius are matrices. All three are sums of
//! scalar·row over blocks of B digits. A sum of products stays an
//! unreduced convolution until its end.

use super::digit::Digit;
use super::{Backend, Term};
use crate::field::join_conjugates;
use crate::kernels::Blocks;
use crate::modular::Modulus;
use crate::{FieldSpec, Kernels, U256};

/// An element of an extension field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digits<D, const M: usize>(
    /// From the constant term up, and zero from the degree on.
    [D; M],
);

impl<D: Digit, const M: usize> Default for Digits<D, M> {
    #[inline]
    fn default() -> Self {
        Self([D::default(); M])
    }
}

/// The 2M unreduced digits of a sum of products.
type Convolution<D, const M: usize> = [[<D as Digit>::Sum; M]; 2];

/// `GROUP` rows of a matrix, side by side.
type Lanes<D, const M: usize> = [<D as Digit>::Lane; M];

/// A factor between zeros, so that a window on it holds `GROUP` shifted copies.
type Padded<D, const M: usize> = [Lanes<D, M>; 3];

/// How many entries of a sum share the padding of each factor.
const CHUNK: usize = 16;

/// A field of degree at most M, in blocks of B digits. B divides M.
pub struct Extension<D: Digit, const M: usize, const B: usize> {
    kernels: Kernels,
    p: Modulus,
    degree: usize,
    /// 1 at each digit below the degree, and 0 after.
    below_degree: [D; M],
    /// How many products a convolution can hold.
    headroom: usize,
    /// The matrix with the rows a^m, …, a^(2m−2).
    overflow: Vec<Lanes<D, M>>,
    /// Matrix k has the rows (a^i)^(p^k).
    frobenius: Vec<Vec<Lanes<D, M>>>,
    /// The most digits that fit in a word, and p to that power.
    radix: (usize, u64),
}

impl<D: Digit, const M: usize, const B: usize> Extension<D, M, B> {
    /// The digits that loops cover: a constant where unrolling pays.
    #[inline(always)]
    fn span(&self) -> usize {
        if M <= 4 { M } else { self.degree.min(M) }
    }

    fn matrix(rows: &[Digits<D, M>]) -> Vec<Lanes<D, M>> {
        let lanes = |group: &[Digits<D, M>]| {
            std::array::from_fn(|j| {
                D::lane(group[0].0[j], group.get(1).map_or(D::default(), |row| row.0[j]))
            })
        };
        rows.chunks(D::GROUP).map(lanes).collect()
    }

    #[inline(always)]
    fn pad(padded: &mut Padded<D, M>, x: &Digits<D, M>) {
        padded[1][0] = D::lane(x.0[0], D::default());
        for j in 1..M {
            padded[1][j] = D::lane(x.0[j], x.0[j - 1]);
        }
        padded[2][0] = D::lane(D::default(), x.0[M - 1]);
    }

    /// total += x·y.
    #[inline(always)]
    fn convolve(
        &self,
        blocks: Blocks,
        total: &mut Convolution<D, M>,
        x: &Padded<D, M>,
        y: &Digits<D, M>,
    ) {
        let (span, x) = (self.span(), x.as_flattened());
        let totals = total.as_flattened_mut().as_chunks_mut::<B>().0;
        for (index, total) in totals[..(2 * span - 1).div_ceil(B)].iter_mut().enumerate() {
            let (at, mut sums) = (index * B, *total);
            let first = (at + 1).saturating_sub(span) / D::GROUP * D::GROUP;
            let end = span.min(at + B).next_multiple_of(D::GROUP);
            let mut window = &x[..M + at - first + B];
            for factors in y.0[first..end].chunks_exact(D::GROUP) {
                let Some(row) = window.last_chunk::<B>() else { break };
                D::add_multiple(blocks, &mut sums, factors, row);
                window = &window[..window.len() - D::GROUP.min(B)];
            }
            *total = sums;
        }
    }

    /// start + factors·matrix, reduced.
    #[inline(always)]
    fn transform(
        &self,
        blocks: Blocks,
        start: &[D; M],
        factors: &[D],
        matrix: &[Lanes<D, M>],
    ) -> Digits<D, M> {
        let mut out = Digits::<D, M>::default();
        for index in 0..self.span().div_ceil(B) {
            let (at, mut sums) = (index * B, [D::Sum::default(); B]);
            for (sum, digit) in sums.iter_mut().zip(&start[at..at + B]) {
                *sum = digit.widen();
            }
            for (factors, row) in factors.chunks_exact(D::GROUP).zip(matrix) {
                D::add_multiple(blocks, &mut sums, factors, &row[at..at + B]);
            }
            for (digit, sum) in out.0[at..at + B].iter_mut().zip(sums) {
                *digit = D::reduce(sum, self.p);
            }
        }
        out
    }

    /// x + total, reduced.
    #[inline(always)]
    fn reduce(&self, blocks: Blocks, x: &Digits<D, M>, total: &Convolution<D, M>) -> Digits<D, M> {
        let mut digits = [[D::default(); M]; 2];
        let used = (2 * self.span() - 1).next_multiple_of(B);
        for (digit, &sum) in digits.as_flattened_mut()[..used].iter_mut().zip(total.as_flattened())
        {
            *digit = D::reduce(sum, self.p);
        }
        let mut low = digits[0];
        for ((digit, x), mask) in low.iter_mut().zip(x.0).zip(self.below_degree) {
            *digit = if mask == D::default() { mask } else { digit.add(x, self.p) };
        }
        self.transform(blocks, &low, &digits.as_flattened()[self.degree..][..M], &self.overflow)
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
        self.overflow = Self::matrix(&(1..m).map(times_a).collect::<Vec<_>>());

        let image = (0..p.p.ilog2()).rev().fold(monomial(1), |power, bit| {
            let square = self.mul(power, power);
            if p.p >> bit & 1 == 1 { self.mul(square, monomial(1)) } else { square }
        });
        let powers =
            std::iter::successors(Some(monomial(0)), |&power| Some(self.mul(power, image)));
        let mut rows: Vec<_> = powers.take(m).collect();
        self.frobenius = vec![Vec::new(), Self::matrix(&rows)];
        for _ in 2..m {
            let roots = rows.clone();
            self.frobenius_into(&mut rows, &roots, 1);
            self.frobenius.push(Self::matrix(&rows));
        }
    }
}

impl<D: Digit, const M: usize, const B: usize> Backend for Extension<D, M, B> {
    type Element = Digits<D, M>;

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let (p, degree) = (spec.characteristic(), spec.degree());
        let headroom = (D::capacity(p).checked_sub(1)? / degree as u64).min(1 << 30) as usize;
        if degree > M || headroom == 0 {
            return None;
        }
        let digits = u64::MAX.ilog(p);
        let mut field = Self {
            kernels,
            p: Modulus::new(p),
            degree,
            below_degree: std::array::from_fn(|i| D::narrow((i < degree).into())),
            headroom,
            overflow: Vec::new(),
            frobenius: Vec::new(),
            radix: (digits as usize, p.pow(digits)),
        };
        field.fill_tables(spec.modulus());
        Some(field)
    }

    fn element(&self, mut integer: U256) -> Digits<D, M> {
        let mut x = Digits::<D, M>::default();
        for digits in x.0[..self.degree].chunks_mut(self.radix.0) {
            let mut word = integer.div_rem(self.radix.1);
            for digit in digits {
                if word == 0 {
                    break;
                }
                (*digit, word) = (D::narrow(word % self.p.p), word / self.p.p);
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
        let (low, high) = x.0.split_at(self.degree);
        let largest = |digits: &[D]| digits.iter().map(|&digit| digit.into()).max().unwrap_or(0);
        largest(low) < self.p.p && largest(high) == 0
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

    fn dot(&self, x: &[Digits<D, M>], y: &[Digits<D, M>]) -> Digits<D, M> {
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
        self.kernels.with_blocks(
            #[inline(always)]
            |blocks| {
                for (out, x) in out.iter_mut().zip(x) {
                    *out = self.transform(blocks, &[D::default(); M], &x.0, &self.frobenius[power]);
                }
            },
        );
    }
}
