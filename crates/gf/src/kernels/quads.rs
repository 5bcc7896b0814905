//! Extensions of degree 2 to 4 of a prime below 2^30, eight elements at a time.
//!
//! Multiplying by a constant is a matrix over GF(p), as Frobenius is. Each matrix is kept times 2^32,
//! which Montgomery's reduction of the sums takes out.
#![allow(clippy::needless_range_loop)]

use std::array::from_fn;

use super::digits::{Digits, Planes, Shape};
use super::residues::Modulo;
use super::vectors::{Vectors, with_vectors};
use super::{Kernels, Term};

/// A 4 × 4 matrix, two rows to a vector.
type Map = [[u32; 8]; 2];

/// The most rows that one pass reads. The cache and its prefetcher follow no more.
const STREAMS: usize = 8;

pub struct Quads {
    kernels: Kernels,
    p: u64,
    /// 1/p modulo 2^32.
    inverse: u32,
    degree: usize,
    /// The terms of one pass, whose sums stay below p·2^32.
    headroom: usize,
    /// Multiplication by each a^j, times 2^32 once more.
    shifts: [Map; 4],
    /// Matrix k has the rows (a^i)^(p^k).
    frobenius: Vec<Map>,
}

/// Eight elements, two to a vector.
#[inline(always)]
fn load<V: Vectors, const M: usize>(v: V, x: &[Digits<u32, M>]) -> [V::Words; 4] {
    let (x, mut pairs) = (&x[..8], [v.repeat(0); 4]);
    for i in 0..4 {
        let mut words = [0; 8];
        words[..4].copy_from_slice(&x[2 * i].0);
        words[4..].copy_from_slice(&x[2 * i + 1].0);
        pairs[i] = v.words(words);
    }
    pairs
}

/// Undoes [`load`].
#[inline(always)]
fn store<V: Vectors, const M: usize>(v: V, x: &mut [Digits<u32, M>], pairs: [V::Words; 4]) {
    let x = &mut x[..8];
    for i in 0..4 {
        let words = v.to_words(pairs[i]);
        x[2 * i].0.copy_from_slice(&words[..4]);
        x[2 * i + 1].0.copy_from_slice(&words[4..]);
    }
}

/// Adds to sum j digit j of the images of eight elements of degree D.
#[inline(always)]
fn add_images<V: Vectors, const D: usize>(
    v: V,
    sums: &mut [V::Sums; 4],
    pairs: [V::Words; 4],
    map: &Map,
) {
    let (planes, map) = (v.transpose_halves(pairs), map.as_flattened());
    // Written out, since a loop would keep the planes in memory.
    add_plane::<V, D>(v, sums, planes[0], &map[..4]);
    add_plane::<V, D>(v, sums, planes[1], &map[4..8]);
    if D > 2 {
        add_plane::<V, D>(v, sums, planes[2], &map[8..12]);
    }
    if D > 3 {
        add_plane::<V, D>(v, sums, planes[3], &map[12..]);
    }
}

#[inline(always)]
fn add_plane<V: Vectors, const D: usize>(v: V, sums: &mut [V::Sums; 4], x: V::Words, row: &[u32]) {
    let plane = v.sums(v.widen(x));
    for j in 0..D {
        sums[j] = v.add_multiples(sums[j], row[j], plane);
    }
}

impl Quads {
    /// The elements whose digits are the sums, as [`load`] has them.
    #[inline(always)]
    fn reduce<V: Vectors>(&self, modulo: Modulo<V>, sums: [V::Sums; 4]) -> [V::Words; 4] {
        let mut planes = [modulo.p; 4];
        for j in 0..4 {
            planes[j] = modulo.below(modulo.over_word(sums[j], self.inverse), modulo.p);
        }
        modulo.v.transpose_halves(planes)
    }

    /// Multiplication by a factor.
    #[inline(always)]
    fn map<V: Vectors>(&self, modulo: Modulo<V>, factor: &[u32]) -> Map {
        let (v, mut map) = (modulo.v, Map::default());
        for half in 0..2 {
            let mut sums = v.no_sums();
            for j in 0..4 {
                sums = v.add_products(sums, v.words(self.shifts[j][half]), v.repeat(factor[j]));
            }
            map[half] = v.to_words(modulo.below(modulo.over_word(sums, self.inverse), modulo.p));
        }
        map
    }

    /// One pass of [`Planes::add_combination`] in degree D.
    #[inline(always)]
    fn combine<V: Vectors, const D: usize, const M: usize>(
        &self,
        modulo: Modulo<V>,
        sum: &mut [Digits<u32, M>],
        terms: &[Term<'_, Digits<u32, M>>],
        maps: &[Map],
    ) {
        // The last vector overlaps the one before, so what it adds to is read first.
        let (v, last) = (modulo.v, sum.len() - 8);
        let end = load(v, &sum[last..]);
        for next in (0..sum.len()).step_by(8) {
            let (at, mut sums) = (next.min(last), [v.no_sums(); 4]);
            for ((_, row), map) in terms.iter().zip(maps) {
                add_images::<V, D>(v, &mut sums, load(v, &row[at..at + 8]), map);
            }
            let mut pairs = self.reduce(modulo, sums);
            let start = if at < last { load(v, &sum[at..]) } else { end };
            for i in 0..4 {
                pairs[i] = modulo.below(v.add(pairs[i], start[i]), modulo.p);
            }
            store(v, &mut sum[at..], pairs);
        }
    }
}

impl Planes<u32> for Quads {
    fn new<const M: usize>(shape: &Shape<'_, u32, M>) -> Option<Self> {
        let &Shape { kernels, p, degree, power } = shape;
        (M == 4 && degree > 1 && p > 2 && p >> 30 == 0).then_some(())?;
        let map = |first: usize, k, bits: u32| {
            let rows: [_; 4] = from_fn(|i| power(first + i, k).0);
            let scaled = |x: u32| ((u128::from(x) << bits) % u128::from(p)) as u32;
            from_fn(|half| from_fn(|at| scaled(rows[2 * half + at / 4][at % 4])))
        };
        Some(Self {
            kernels,
            p,
            inverse: (p as u32).wrapping_pow((1 << 30) - 1),
            degree,
            headroom: STREAMS.min(((1 << 32) / (degree as u64 * p)) as usize),
            shifts: from_fn(|j| map(j, 0, 64)),
            frobenius: (0..degree).map(|k| map(0, k, 32)).collect(),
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
        let mut maps = [Map::default(); STREAMS];
        with_vectors!(self.kernels, |v| for terms in terms.chunks(self.headroom) {
            let modulo = Modulo::new(v, self.p);
            for (map, (factor, _)) in maps.iter_mut().zip(terms) {
                *map = self.map(modulo, &factor.0);
            }
            match self.degree {
                2 => self.combine::<_, 2, M>(modulo, sum, terms, &maps),
                3 => self.combine::<_, 3, M>(modulo, sum, terms, &maps),
                _ => self.combine::<_, 4, M>(modulo, sum, terms, &maps),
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
        let map = &self.frobenius[power];
        with_vectors!(self.kernels, |v| for at in (0..x.len()).step_by(8) {
            let (at, mut sums) = (at.min(x.len() - 8), [v.no_sums(); 4]);
            add_images::<_, 4>(v, &mut sums, load(v, &x[at..]), map);
            store(v, &mut out[at..], self.reduce(Modulo::new(v, self.p), sums));
        });
        true
    }
}
