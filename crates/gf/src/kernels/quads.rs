//! Extensions of degree 2 to 4 of a prime below 2^30, eight elements at a time.
#![allow(clippy::needless_range_loop)]

use std::array::from_fn;

use super::digits::{Digits, Planes, Shape};
use super::vectors::{Vectors, with_vectors};
use super::{Kernels, ShortPrime, Term};

type Quad = [u32; 4];

pub struct Quads {
    kernels: Kernels,
    p: ShortPrime,
    degree: usize,
    /// How many products of elements a long word can sum, with room for its reduction.
    headroom: usize,
    /// a^m, a^(m+1) and a^(m+2).
    overflow: [Quad; 3],
    /// Matrix k has the rows (a^i)^(p^k).
    frobenius: Vec<[Quad; 4]>,
}

/// Each digit of the first eight elements.
#[inline(always)]
fn load<V: Vectors, const M: usize>(v: V, x: &[Digits<u32, M>]) -> [V::Words; 4] {
    let (x, mut pairs) = (&x[..8], [v.repeat(0); 4]);
    for i in 0..4 {
        let mut words = [0; 8];
        words[..4].copy_from_slice(&x[2 * i].0);
        words[4..].copy_from_slice(&x[2 * i + 1].0);
        pairs[i] = v.words(words);
    }
    v.transpose_halves(pairs)
}

/// Undoes [`load`].
#[inline(always)]
fn store<V: Vectors, const M: usize>(v: V, x: &mut [Digits<u32, M>], planes: [V::Words; 4]) {
    let (x, pairs) = (&mut x[..8], v.transpose_halves(planes));
    for i in 0..4 {
        let words = v.to_words(pairs[i]);
        x[2 * i].0.copy_from_slice(&words[..4]);
        x[2 * i + 1].0.copy_from_slice(&words[4..]);
    }
}

impl Quads {
    /// sums + planes·rows, reduced.
    #[inline(always)]
    fn transform<V: Vectors, const D: usize>(
        &self,
        v: V,
        sums: &[V::Sums],
        planes: &[V::Words],
        rows: &[Quad],
    ) -> [V::Words; 4] {
        let mut out = [v.repeat(0); 4];
        for j in 0..D {
            let mut sum = sums[j];
            for i in 0..planes.len() {
                sum = v.add_products(sum, planes[i], v.repeat(rows[i][j]));
            }
            out[j] = self.p.reduce(v, sum);
        }
        out
    }

    /// [`Planes::add_combination`] in degree D.
    #[inline(always)]
    fn combine<V: Vectors, const D: usize, const M: usize>(
        &self,
        v: V,
        sum: &mut [Digits<u32, M>],
        terms: &[Term<'_, Digits<u32, M>>],
    ) {
        // The last vector overlaps the one before, so what it adds to is read first.
        let last = sum.len() - 8;
        let end = load(v, &sum[last..]);
        for at in (0..sum.len()).step_by(8) {
            let (start, at) = if at < last { (load(v, &sum[at..]), at) } else { (end, last) };
            let (mut sums, mut high) = ([v.no_sums(); 7], [v.repeat(0); 3]);
            for j in 0..D {
                sums[j] = v.sums(v.widen(start[j]));
            }
            for (factor, row) in terms {
                let planes = load(v, &row[at..]);
                for i in 0..D {
                    for j in 0..D {
                        sums[i + j] = v.add_products(sums[i + j], planes[i], v.repeat(factor.0[j]));
                    }
                }
            }
            for i in 0..D - 1 {
                high[i] = self.p.reduce(v, sums[D + i]);
            }
            let planes = self.transform::<V, D>(v, &sums, &high[..D - 1], &self.overflow);
            store(v, &mut sum[at..], planes);
        }
    }
}

impl Planes<u32> for Quads {
    fn new<const M: usize>(shape: &Shape<'_, u32, M>) -> Option<Self> {
        let &Shape { kernels, p, degree, power } = shape;
        let quad = |i, k| from_fn(|j| power(i, k).0[j]);
        (M == 4 && degree > 1 && p >> 30 == 0).then_some(())?;
        Some(Self {
            kernels,
            p: ShortPrime::new(p)?,
            degree,
            headroom: (u64::MAX / (4 * p * p) - 1).min(1 << 30) as usize,
            overflow: from_fn(|i| quad(degree + i, 0)),
            frobenius: (0..degree).map(|k| from_fn(|i| quad(i, k))).collect(),
        })
    }

    fn add_combination<const M: usize>(
        &self,
        sum: &mut [Digits<u32, M>],
        terms: &[Term<'_, Digits<u32, M>>],
    ) -> bool {
        if M != 4 || sum.len() < 8 {
            return false;
        }
        with_vectors!(self.kernels, |v| for terms in terms.chunks(self.headroom) {
            match self.degree {
                2 => self.combine::<_, 2, M>(v, sum, terms),
                3 => self.combine::<_, 3, M>(v, sum, terms),
                _ => self.combine::<_, 4, M>(v, sum, terms),
            }
        });
        true
    }

    fn frobenius_into<const M: usize>(
        &self,
        out: &mut [Digits<u32, M>],
        x: &[Digits<u32, M>],
        power: usize,
    ) -> bool {
        if M != 4 || x.len() < 8 {
            return false;
        }
        with_vectors!(self.kernels, |v| for at in (0..x.len()).step_by(8) {
            let (at, rows) = (at.min(x.len() - 8), &self.frobenius[power]);
            let planes = self.transform::<_, 4>(v, &[v.no_sums(); 4], &load(v, &x[at..]), rows);
            store(v, &mut out[at..], planes);
        });
        true
    }
}
