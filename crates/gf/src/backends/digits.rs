//! Extensions as vectors of digits modulo p.
//!
//! A product is a convolution, and reduction and Frobenius are matrices. All three are sums of
//! scalar·row over blocks of B digits, which the compiler vectorises. A sum of products stays an
//! unreduced convolution until its end.

use super::digit::Digit;
use super::{Backend, Term};
use crate::field::join_conjugates;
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

/// A factor between zeros, so that a window on it is a shifted copy.
type Padded<D, const M: usize> = [[D; M]; 3];

/// How many entries of a sum share the padding of each factor.
const CHUNK: usize = 8;

/// A field of degree at most M, in blocks of B digits. B divides M.
pub struct Extension<D, const M: usize, const B: usize> {
    kernels: Kernels,
    p: Modulus,
    degree: usize,
    /// How many products a convolution can add to reduced digits.
    headroom: usize,
    /// a^m, …, a^(2m−2).
    overflow: Vec<Digits<D, M>>,
    /// Row k·m + i is (a^i)^(p^k).
    frobenius: Vec<Digits<D, M>>,
    /// The most digits that fit in a word, and p to that power.
    radix: (usize, u64),
}

impl<D: Digit, const M: usize, const B: usize> Extension<D, M, B> {
    /// The digits that loops cover: a constant where unrolling pays.
    #[inline(always)]
    fn span(&self) -> usize {
        if M <= 4 { M } else { self.degree.min(M) }
    }

    #[inline(always)]
    fn pad(x: &Digits<D, M>) -> Padded<D, M> {
        [[D::default(); M], x.0, [D::default(); M]]
    }

    #[inline(always)]
    fn add_multiple(sums: &mut [D::Sum; B], factor: D, row: &[D]) {
        for (sum, &x) in sums.iter_mut().zip(&row[..B]) {
            *sum = D::mul_add(*sum, factor, x);
        }
    }

    /// total += x·y.
    #[inline(always)]
    fn convolve(&self, total: &mut Convolution<D, M>, x: &Padded<D, M>, y: &Digits<D, M>) {
        let (span, x) = (self.span(), x.as_flattened());
        let blocks = total.as_flattened_mut().as_chunks_mut::<B>().0;
        for (index, block) in blocks[..(2 * span - 1).div_ceil(B)].iter_mut().enumerate() {
            let (at, mut sums) = (index * B, *block);
            for i in (at + 1).saturating_sub(span)..span.min(at + B) {
                Self::add_multiple(&mut sums, y.0[i], &x[M + at - i..]);
            }
            *block = sums;
        }
    }

    /// start + Σ factor·row, reduced.
    #[inline(always)]
    fn transform(&self, start: &[D; M], factors: &[D], rows: &[Digits<D, M>]) -> Digits<D, M> {
        let mut out = Digits::<D, M>::default();
        for index in 0..self.span().div_ceil(B) {
            let (at, mut sums) = (index * B, [D::Sum::default(); B]);
            Self::add_multiple(&mut sums, D::narrow(1), &start[at..]);
            for (&factor, row) in factors.iter().zip(rows) {
                Self::add_multiple(&mut sums, factor, &row.0[at..]);
            }
            for (digit, sum) in out.0[at..at + B].iter_mut().zip(sums) {
                *digit = D::reduce(sum, self.p);
            }
        }
        out
    }

    #[inline(always)]
    fn reduce(&self, total: &Convolution<D, M>) -> Digits<D, M> {
        let mut digits = [[D::default(); M]; 2];
        let used = (2 * self.span() - 1).next_multiple_of(B);
        for (digit, &sum) in digits.as_flattened_mut()[..used].iter_mut().zip(total.as_flattened())
        {
            *digit = D::reduce(sum, self.p);
        }
        let mut low = digits[0];
        for (i, digit) in low.iter_mut().enumerate() {
            *digit = if i < self.degree { *digit } else { D::default() };
        }
        self.transform(&low, &digits.as_flattened()[self.degree..], &self.overflow)
    }

    #[inline(always)]
    fn unreduced(x: &Digits<D, M>) -> Convolution<D, M> {
        let mut total = [[D::Sum::default(); M]; 2];
        for (sum, digit) in total[0].iter_mut().zip(x.0) {
            *sum = digit.widen();
        }
        total
    }

    #[inline(always)]
    fn conjugate(&self, x: &Digits<D, M>, power: usize) -> Digits<D, M> {
        let rows = &self.frobenius[power * self.degree..][..self.degree];
        self.transform(&[D::default(); M], &x.0, rows)
    }

    fn fill_tables(&mut self, modulus: &[u64]) {
        let (p, m) = (self.p, self.degree);
        let monomial = |i: usize| Digits(std::array::from_fn(|j| D::narrow((i == j).into())));
        let mut power = monomial(m - 1).0.map(Into::<u64>::into);
        for _ in 1..m {
            power[..m].rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            power[..m].iter_mut().zip(modulus).for_each(|(x, &c)| *x = p.sub(*x, p.mul(top, c)));
            self.overflow.push(Digits(power.map(D::narrow)));
        }
        self.frobenius.extend((0..m).map(monomial));
        if m == 1 {
            return;
        }
        let image = (0..p.p.ilog2()).rev().fold(monomial(1), |power, bit| {
            let square = self.mul(power, power);
            if p.p >> bit & 1 == 1 { self.mul(square, monomial(1)) } else { square }
        });
        self.frobenius.push(monomial(0));
        for row in m + 1..m * m {
            let next = match row / m {
                1 => self.mul(self.frobenius[row - 1], image),
                _ => self.frobenius(self.frobenius[row - m], 1),
            };
            self.frobenius.push(next);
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
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let mut sum = Digits::default();
                for (x, y) in x.chunks(self.headroom).zip(y.chunks(self.headroom)) {
                    let mut total = Self::unreduced(&sum);
                    for (x, y) in x.iter().zip(y) {
                        self.convolve(&mut total, &Self::pad(x), y);
                    }
                    sum = self.reduce(&total);
                }
                sum
            },
        )
    }

    fn add_combination(&self, sum: &mut [Digits<D, M>], terms: &[Term<'_, Digits<D, M>>]) {
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let mut totals = [Self::unreduced(&Digits::default()); CHUNK];
                for (index, chunk) in sum.chunks_mut(CHUNK).enumerate() {
                    for terms in terms.chunks(self.headroom) {
                        for (total, x) in totals.iter_mut().zip(&*chunk) {
                            *total = Self::unreduced(x);
                        }
                        for (factor, row) in terms {
                            let factor = Self::pad(factor);
                            for (total, x) in totals.iter_mut().zip(&row[index * CHUNK..]) {
                                self.convolve(total, &factor, x);
                            }
                        }
                        for (total, x) in totals.iter().zip(&mut *chunk) {
                            *x = self.reduce(total);
                        }
                    }
                }
            },
        );
    }

    fn frobenius_into(&self, out: &mut [Digits<D, M>], x: &[Digits<D, M>], power: usize) {
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for (out, x) in out.iter_mut().zip(x) {
                    *out = self.conjugate(x, power);
                }
            },
        );
    }
}
