//! Products of matrices of ordinary polynomials, by transforms.
//!
//! A coefficient is d digits, in a slot of 2d − 1 (Kronecker's substitution). So one convolution of
//! digits gives each coefficient of a product as an unreduced polynomial in the generator.

use std::ops::Range;

use crate::buffer::Buffer;
use crate::kernels::transform::{self, BLOCK, MOST_WORDS, OwnPrime, Shape, Spectra};
use crate::{Field, FieldSpec, Kernels};

/// The bits in a digit of a binary field.
pub(crate) const DIGIT_BITS: usize = 32;

/// The digits of an element.
pub(crate) fn digit_count(spec: &FieldSpec) -> usize {
    if spec.characteristic() == 2 { spec.degree().div_ceil(DIGIT_BITS) } else { spec.degree() }
}

/// The most coefficients that a product of a [`TransformedMatrix`] may have.
pub fn longest_convolution(spec: &FieldSpec) -> usize {
    MOST_WORDS / (2 * digit_count(spec) - 1)
}

/// Takes the index of a polynomial, the degree of a run of its coefficients, and their slots.
type Writer<'a> = &'a dyn Fn(usize, usize, &mut [u64]);

/// Takes the degree of a run of coefficients, their number, their slots, and the size of a slot.
type Reader<'a> = &'a mut dyn FnMut(usize, usize, &[u64], usize);

/// The part of a [`TransformedMatrix`] that does not depend on the type of the elements.
struct DigitMatrix<'a> {
    spectra: Box<dyn Spectra + 'a>,
    /// The degree of a binary field.
    bits: Option<usize>,
    digits: usize,
    slot: usize,
    /// The coefficients that are converted at once.
    run: usize,
    /// The lengths of the entries, and then of those of the column.
    lengths: Vec<usize>,
    entries: usize,
    carried: Vec<u64>,
}

impl<'a> DigitMatrix<'a> {
    fn new(
        spec: &FieldSpec,
        kernels: Kernels,
        own: Option<&'a OwnPrime>,
        lengths: Vec<usize>,
        column: &[usize],
    ) -> Self {
        let (p, digits, entries) = (spec.characteristic(), digit_count(spec), lengths.len());
        let (slot, mut longest, mut terms) = (2 * digits - 1, 1, 0);
        for row in lengths.chunks(column.len()) {
            let pairs = row.iter().zip(column).filter(|&(&x, &y)| x > 0 && y > 0);
            longest = pairs.clone().fold(longest, |longest, (x, y)| longest.max(x + y - 1));
            terms = terms.max(digits * pairs.map(|(x, y)| x.min(y)).sum::<usize>());
        }
        // An entry may face only zeros, and then be longer than any product.
        longest = lengths.iter().chain(column).copied().fold(longest, usize::max);
        let (blocks, run) = ((longest * slot).div_ceil(BLOCK), (16 / slot).max(1) * slot);
        let shape = Shape { places: entries + column.len(), blocks, run, terms };
        let (spectra, bits) =
            (transform::spectra(kernels, p, own, &shape), (p == 2).then(|| spec.degree()));
        let run = (run * BLOCK / slot).min(longest);
        Self { spectra, bits, digits, slot, run, lengths, entries, carried: Vec::new() }
    }

    /// Transforms the polynomials from a place on.
    fn load(&mut self, first_place: usize, write: Writer<'_>) {
        for (index, &length) in self.lengths[first_place..].iter().enumerate() {
            if length > 0 {
                let (slot, blocks) = (self.slot, (length * self.slot).div_ceil(BLOCK));
                let mut fill = |block, slots: &mut [u64]| write(index, block * BLOCK / slot, slots);
                self.spectra.load(first_place + index, blocks, &mut fill);
            }
        }
    }

    /// Reads a row times the column: the wanted coefficients, and perhaps a few before them.
    fn product(&mut self, row: usize, wanted: Range<usize>, read: Reader<'_>) {
        let (lengths, width, slot) = (&self.lengths, self.lengths.len() - self.entries, self.slot);
        let pairs = (0..width).map(|k| [row * width + k, self.entries + k]);
        let pairs: Vec<_> = pairs.filter(|&[x, y]| lengths[x] > 0 && lengths[y] > 0).collect();
        let length = pairs.iter().map(|&[x, y]| lengths[x] + lengths[y] - 1).max().unwrap_or(0);
        let end = wanted.end.min(length);
        if end <= wanted.start {
            return;
        }
        let blocks = wanted.start / BLOCK * slot..(end * slot).div_ceil(BLOCK);
        let mut hand_over = |block: usize, slots: &[u64]| {
            let first = block * BLOCK / slot;
            let count = (slots.len() / slot).min(end - first);
            let Some(bits) = self.bits else { return read(first, count, slots, slot) };
            self.carried.resize(2 * self.digits * count, 0);
            carry(&mut self.carried, slots, bits);
            read(first, count, &self.carried, 2 * self.digits);
        };
        self.spectra.sum_of_products(
            &pairs,
            (length * slot).div_ceil(BLOCK),
            blocks,
            &mut hand_over,
        );
    }
}

/// Adds up the overlapping products in each slot of a binary field of so many bits. Each result
/// is the digits of its low bits, and then those of the others.
fn carry(out: &mut [u64], slots: &[u64], bits: usize) {
    const DIGIT: u64 = (1 << DIGIT_BITS) - 1;
    let digits = bits.div_ceil(DIGIT_BITS);
    let top = bits - DIGIT_BITS * (digits - 1);
    if digits == 1 {
        let pairs = out.as_chunks_mut().0.iter_mut().zip(slots);
        return pairs.for_each(|(out, x)| *out = [x & ((1 << top) - 1), x >> top]);
    }
    for (out, slot) in out.chunks_mut(2 * digits).zip(slots.chunks(2 * digits - 1)) {
        let mut carried = 0;
        for (out, x) in out.iter_mut().zip(slot) {
            (*out, carried) = (x & DIGIT ^ carried, x >> DIGIT_BITS);
        }
        out[2 * digits - 1] = carried;
        for i in (digits..2 * digits).rev() {
            out[i] = (out[i] << DIGIT_BITS | out[i - 1]) >> top & DIGIT;
        }
        out[digits - 1] &= (1 << top) - 1;
    }
}

/// A matrix of polynomials that is transformed once, to be multiplied by many columns.
pub struct TransformedMatrix<'a, F: Field> {
    field: &'a F,
    matrix: DigitMatrix<'a>,
    /// a^m.
    overflow: F::Element,
}

impl<'a, F: Field> TransformedMatrix<'a, F> {
    /// Takes the entries row after row, and a bound on the length of each entry of a column.
    ///
    /// # Panics
    /// If an entry or a product could be longer than [`longest_convolution`].
    pub fn new(field: &'a F, entries: &[Buffer<F>], column: &[usize]) -> Self {
        let lengths = entries.iter().map(|entry| entry.len()).collect();
        let own = field.bulk().own_prime();
        let matrix = DigitMatrix::new(field.spec(), field.kernels(), own, lengths, column);
        let overflow = field.pow(field.generator(), field.degree() as u64);
        let mut transformed = Self { field, matrix, overflow };
        transformed.load(0, entries);
        transformed
    }

    fn load(&mut self, first_place: usize, entries: &[Buffer<F>]) {
        let DigitMatrix { digits, slot, .. } = self.matrix;
        self.matrix.load(first_place, &|index, first, slots| {
            self.field.bulk().write_digits(&entries[index][first..], slots, (digits, slot));
        });
    }

    /// Sets the column that the rows are multiplied by.
    pub fn set_column(&mut self, column: &[Buffer<F>]) {
        self.matrix.lengths.truncate(self.matrix.entries);
        self.matrix.lengths.extend(column.iter().map(|entry| entry.len()));
        self.load(self.matrix.entries, column);
    }

    /// Hands over a row times the column, as runs of coefficients with the degree of the first.
    /// They cover those of the wanted ones that need not be zero, and may begin before them.
    pub fn product(
        &mut self,
        row: usize,
        wanted: Range<usize>,
        take: &mut dyn FnMut(usize, &mut [F::Element]),
    ) {
        let (field, digits) = (self.field, self.matrix.digits);
        let (mut low, mut high) = (Buffer::<F>::zeros(self.matrix.run), Buffer::<F>::default());
        self.matrix.product(row, wanted, &mut |first, count, slots, slot| {
            field.bulk().read_digits(&mut low[..count], slots, (digits, slot));
            if field.degree() > 1 {
                high.resize(count, field.zero());
                field.bulk().read_digits(&mut high, &slots[digits..], (slot - digits, slot));
                field.axpy(&mut low[..count], self.overflow, &high);
            }
            take(first, &mut low[..count]);
        });
    }
}

impl<F: Field> std::fmt::Debug for TransformedMatrix<'_, F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TransformedMatrix").field("field", self.field).finish_non_exhaustive()
    }
}
