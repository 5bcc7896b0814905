//! Convolutions modulo any prime p: exact ones over the integers, modulo as many Fourier primes as
//! their size needs, put together by Garner's algorithm.
#![allow(clippy::needless_range_loop)]

use super::fourier::{Block, Fourier};
use super::primes::{FourierPrime, OwnPrime, PRIMES};
use super::spectra::Scheme;
use super::truncated::BLOCK;
use crate::kernels::Kernels;
use crate::kernels::residues::{Factor, Modulo};
use crate::kernels::vectors::{Vectors, with_vectors};
use crate::modular::Modulus;

pub(super) struct Modular<'a> {
    kernels: Kernels,
    p: Modulus,
    transforms: Vec<Fourier<'a>>,
    /// For each prime, what undoes the scale of the transforms and divides by the earlier primes.
    scales: [Factor; PRIMES.len()],
    /// For each prime, the product of the earlier ones modulo p.
    weights: [u64; PRIMES.len()],
}

/// How many primes hold a sum of so many products of residues modulo p.
pub(super) fn prime_count(p: u64, terms: usize) -> usize {
    // The margin is far more than the rounding errors.
    let (bound, mut product) = (1.001 * terms as f64 * ((p - 1) as f64).powi(2), 1.0);
    let exceeds = |&prime: &u64| {
        product *= prime as f64;
        product > bound
    };
    1 + PRIMES.iter().position(exceeds).expect("no memory holds 2^50 terms")
}

impl<'a> Modular<'a> {
    /// For transforms on a tree of so many blocks, and sums of so many products.
    pub(super) fn new(
        kernels: Kernels,
        p: u64,
        own: Option<&'a OwnPrime>,
        blocks: usize,
        terms: usize,
    ) -> Self {
        let fourier = |prime| Fourier { kernels, prime };
        let transforms = match own.and_then(|own| own.get(p, blocks)) {
            Some(own) => vec![fourier(own)],
            None => (0..prime_count(p, terms)).map(|i| fourier(FourierPrime::get(i))).collect(),
        };
        let (p, mut weight) = (Modulus::new(p), 1);
        let (mut scales, mut weights) = ([Factor::default(); _], [0; _]);
        for (index, Fourier { prime, .. }) in transforms.iter().enumerate() {
            let scale = prime.p.mul((1 << 32) / (BLOCK * blocks) as u64, prime.over_earlier);
            scales[index] = Factor::new(scale, prime.p.p);
            (weights[index], weight) = (weight, p.mul(weight, prime.p.p));
        }
        Self { kernels, p, transforms, scales, weights }
    }

    /// The digits of one block of integers, in the mixed radix of the primes.
    #[inline(always)]
    fn mixed_radix<V: Vectors>(
        &self,
        v: V,
        digits: &mut [Block],
        residues: &[&[Block]],
        at: usize,
    ) {
        for (index, Fourier { prime, .. }) in self.transforms.iter().enumerate() {
            let (modulo, mut sums) = (Modulo::new(v, prime.p.p), [v.repeat(0); 8]);
            for i in 0..8 {
                let scaled = modulo.mul(v.words(residues[index][at].0[i]), self.scales[index]);
                sums[i] = modulo.below(scaled, modulo.p);
            }
            for (digits, &factor) in digits.iter().zip(&prime.of_earlier) {
                for i in 0..8 {
                    sums[i] = modulo.mul_add(sums[i], v.words(digits.0[i]), factor);
                }
            }
            for i in 0..8 {
                digits[index].0[i] = v.to_words(sums[i]);
            }
        }
    }

    /// out ← Σ weight·digit modulo p < 2^31.
    #[inline(always)]
    fn sum_short<V: Vectors>(
        &self,
        v: V,
        out: &mut [u64; BLOCK],
        digits: &[Block],
        weights: &[Factor],
    ) {
        let (modulo, mut sums) = (Modulo::new(v, self.p.p), [v.repeat(0); 8]);
        for (digits, &weight) in digits.iter().zip(weights) {
            for i in 0..8 {
                sums[i] = modulo.mul_add(sums[i], v.words(digits.0[i]), weight);
            }
        }
        for i in 0..8 {
            let words = v.to_words(sums[i]);
            for j in 0..8 {
                out[8 * i + j] = words[j].into();
            }
        }
    }

    /// out ← Σ weight·digit modulo any p.
    #[inline(always)]
    fn sum_long(&self, out: &mut [u64; BLOCK], digits: &[Block]) {
        for (i, out) in out.iter_mut().enumerate() {
            let mut total = 0;
            for (digits, &weight) in digits.iter().zip(&self.weights) {
                total += u128::from(weight) * u128::from(digits.0.as_flattened()[i]);
            }
            *out = self.p.reduce_double(total);
        }
    }
}

impl<'a> Scheme for Modular<'a> {
    type Transform = Fourier<'a>;

    fn transforms(&self) -> &[Fourier<'a>] {
        &self.transforms
    }

    fn write(&self, transform: &Fourier, blocks: &mut [Block], digits: &[[u64; BLOCK]]) {
        let prime = transform.prime.p;
        let [one, carry] = [1, prime.reduce(1 << 32)].map(|value| Factor::new(value, prime.p));
        with_vectors!(self.kernels, |v| for (block, digits) in blocks.iter_mut().zip(digits) {
            let mut high = [[0; 8]; 8];
            for i in 0..BLOCK {
                block.0.as_flattened_mut()[i] = digits[i] as u32;
            }
            if self.p.p > 4 * prime.p {
                let modulo = Modulo::new(v, prime.p);
                for i in 0..BLOCK {
                    high.as_flattened_mut()[i] = (digits[i] >> 32) as u32;
                }
                for i in 0..8 {
                    let low = modulo.mul(v.words(block.0[i]), one);
                    block.0[i] = v.to_words(v.add(low, modulo.mul(v.words(high[i]), carry)));
                }
            }
        });
    }

    fn sum_of_products(transform: &Fourier, out: &mut [Block], pairs: &[[&[Block]; 2]]) {
        transform.sum_of_products(out, pairs);
    }

    fn read(&self, residues: &[&[Block]], first: usize, out: &mut [[u64; BLOCK]]) {
        let digits = &mut [Block([[0; 8]; 8]); PRIMES.len()][..residues.len()];
        let short = (self.p.p >> 31 == 0).then(|| self.weights.map(|w| Factor::new(w, self.p.p)));
        with_vectors!(self.kernels, |v| for (out, at) in out.iter_mut().zip(first..) {
            self.mixed_radix(v, digits, residues, at);
            match &short {
                _ if self.transforms[0].prime.p.p == self.p.p => {
                    let words = digits[0].0.as_flattened();
                    out.iter_mut().zip(words).for_each(|(out, &word)| *out = word.into());
                }
                Some(weights) => self.sum_short(v, out, digits, weights),
                None => self.sum_long(out, digits),
            }
        });
    }
}
