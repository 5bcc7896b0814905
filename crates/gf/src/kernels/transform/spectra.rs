//! A list of transformed sequences of digits, and the sums of their products.

use std::ops::Range;

use super::truncated::{BLOCK, Butterflies};

type Block<S> = <<S as Scheme>::Transform as Butterflies>::Block;

/// A way to convolve digits, by one transform or by several side by side.
pub(super) trait Scheme {
    type Transform: Butterflies;

    fn transforms(&self) -> &[Self::Transform];
    /// The coefficients of one transform, from digits.
    fn write(
        &self,
        transform: &Self::Transform,
        blocks: &mut [Block<Self>],
        digits: &[[u64; BLOCK]],
    );
    fn before_forward(&self, _coefficients: &mut [Block<Self>]) {}
    /// out ← Σ x·y, value by value.
    fn sum_of_products(
        transform: &Self::Transform,
        out: &mut [Block<Self>],
        pairs: &[[&[Block<Self>]; 2]],
    );
    fn after_backward(&self, _coefficients: &mut [Block<Self>]) {}
    /// Digits from the coefficients of all the transforms, from block `first` on.
    fn read(&self, residues: &[&[Block<Self>]], first: usize, digits: &mut [[u64; BLOCK]]);
}

/// Numbered places for spectra. Digits come and go in runs of blocks, which stay in the cache.
pub(crate) trait Spectra {
    /// Transforms so many blocks into a place, and spoils the later places. `digits` fills each run
    /// from its first block, in a buffer that starts as zeros.
    fn load(&mut self, place: usize, blocks: usize, digits: &mut dyn FnMut(usize, &mut [u64]));

    /// Hands over the `wanted` blocks of the sum of the products of pairs of places, which has so
    /// many blocks in all.
    fn sum_of_products(
        &mut self,
        pairs: &[[usize; 2]],
        blocks: usize,
        wanted: Range<usize>,
        digits: &mut dyn FnMut(usize, &[u64]),
    );
}

pub(super) struct Places<S: Scheme> {
    scheme: S,
    /// The blocks of a spectrum.
    length: usize,
    /// For each transform: its places, and then a whole tree for the sum. A transform works on a
    /// whole tree too, and takes that room from the places after its own.
    storage: Vec<Vec<Block<S>>>,
    run: Vec<[u64; BLOCK]>,
}

impl<S: Scheme> Places<S> {
    pub(super) fn new(scheme: S, count: usize, length: usize, run: usize) -> Self {
        let room = |_| vec![S::Transform::ZERO; count * length + length.next_power_of_two()];
        let storage = scheme.transforms().iter().map(room).collect();
        Self { scheme, length, storage, run: vec![[0; BLOCK]; run.min(length)] }
    }
}

impl<S: Scheme> Spectra for Places<S> {
    fn load(&mut self, place: usize, blocks: usize, digits: &mut dyn FnMut(usize, &mut [u64])) {
        let (start, step) = (place * self.length, self.run.len());
        for first in (0..blocks).step_by(step) {
            let run = &mut self.run[..step.min(blocks - first)];
            run.as_flattened_mut().fill(0);
            digits(first, run.as_flattened_mut());
            for (transform, storage) in self.scheme.transforms().iter().zip(&mut self.storage) {
                self.scheme.write(transform, &mut storage[start + first..], run);
            }
        }
        for (transform, storage) in self.scheme.transforms().iter().zip(&mut self.storage) {
            let tree = &mut storage[start..][..self.length.next_power_of_two()];
            self.scheme.before_forward(&mut tree[..blocks]);
            transform.forward(tree, 0, blocks, self.length);
        }
    }

    fn sum_of_products(
        &mut self,
        pairs: &[[usize; 2]],
        blocks: usize,
        wanted: Range<usize>,
        digits: &mut dyn FnMut(usize, &[u64]),
    ) {
        let (length, step, mut sums) = (self.length, self.run.len(), Vec::new());
        for (transform, storage) in self.scheme.transforms().iter().zip(&mut self.storage) {
            let end = storage.len() - length.next_power_of_two();
            let (places, sum) = storage.split_at_mut(end);
            let spectrum = |place: usize| &places[place * length..][..blocks];
            let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(spectrum)).collect();
            S::sum_of_products(transform, &mut sum[..blocks], &pairs);
            sum[blocks..].fill(S::Transform::ZERO);
            transform.backward(sum, 0, blocks);
            self.scheme.after_backward(&mut sum[..blocks]);
            sums.push(&sum[..blocks]);
        }
        for first in wanted.clone().step_by(step) {
            let run = &mut self.run[..step.min(wanted.end - first)];
            self.scheme.read(&sums, first, run);
            digits(first, run.as_flattened());
        }
    }
}
