//! A field as a vector space over GF(p), whose coordinates are the digits of its elements. In a
//! binary field these are word operations on the elements as they are stored.

use super::Backend;
use super::shared::Shared;

/// Linear algebra over GF(p), in which a vector is one element or a row of several.
pub trait OverPrime<E> {
    /// The m elements 1, a, a², …, whose digits are the unit vectors.
    fn monomials(&self) -> &[E];

    /// Writes the lowest digits of x, at most m of them.
    fn digits_into(&self, out: &mut [u64], x: E);

    /// Σ digit_i·row_i, as far as both go. The digits are below p.
    fn combine_digits(&self, digits: &[u64], rows: &[E]) -> E;

    /// Replaces each x by Σ (digit i of x)·row_i, for at most m rows: a linear map.
    fn transform(&self, xs: &mut [E], rows: &[E]);

    /// Replaces each x by its residue modulo the span of rows in reduced echelon form.
    fn reduce(&self, xs: &mut [E], echelon: &[E]);

    /// Gauss–Jordan elimination on rows of elements, stored column after column. Only the
    /// `leading` columns give pivots, from the lowest digit up, and the others are carried along.
    /// Returns the rank. Costs O(rank) passes over the entries.
    fn eliminate(&self, columns: &mut [E], height: usize, leading: usize) -> usize;
}

impl<B: Backend> Shared<B> {
    /// Makes this digit 1 in row `pivot` of the column, and 0 in the other rows, and repeats those
    /// row operations on the later columns.
    #[inline(always)]
    fn clear(&self, column: &mut [B::Element], later: &mut [B::Element], pivot: usize, at: usize) {
        let (backend, zero) = (&self.backend, B::Element::default());
        let inverse = self.characteristic.inv(backend.digit(column[pivot], at));
        for other in later.chunks_exact_mut(column.len()) {
            let unit = backend.add_multiple(zero, inverse, other[pivot]);
            let negated = backend.sub(zero, unit);
            for (y, &x) in other.iter_mut().zip(&*column) {
                *y = backend.add_multiple(*y, backend.digit(x, at), negated);
            }
            other[pivot] = unit;
        }
        let unit = backend.add_multiple(zero, inverse, column[pivot]);
        self.clear_digit(column, unit, at);
        column[pivot] = unit;
    }

    /// Subtracts from each x the multiple of `unit` that cancels this digit, which is 1 in `unit`.
    #[inline(always)]
    fn clear_digit(&self, xs: &mut [B::Element], unit: B::Element, at: usize) {
        let backend = &self.backend;
        let negated = backend.sub(B::Element::default(), unit);
        for x in xs {
            *x = backend.add_multiple(*x, backend.digit(*x, at), negated);
        }
    }

    #[inline(always)]
    fn gauss_jordan(&self, mut columns: &mut [B::Element], height: usize, leading: usize) -> usize {
        let mut rank = 0;
        for _ in 0..leading {
            let Some(column) = columns.split_off_mut(..height) else { break };
            for at in 0..self.spec.degree() {
                let has_digit = |&x: &B::Element| self.backend.digit(x, at) != 0;
                if let Some(offset) = column[rank..].iter().position(has_digit) {
                    column.swap(rank, rank + offset);
                    for other in columns.chunks_exact_mut(height) {
                        other.swap(rank, rank + offset);
                    }
                    self.clear(column, columns, rank, at);
                    rank += 1;
                } else if column[rank..].iter().all(|&x| x == B::Element::default()) {
                    break;
                }
            }
        }
        rank
    }
}

impl<B: Backend> OverPrime<B::Element> for Shared<B> {
    fn monomials(&self) -> &[B::Element] {
        &self.monomials
    }

    fn digits_into(&self, out: &mut [u64], x: B::Element) {
        for (digit, at) in out.iter_mut().zip(0..self.spec.degree()) {
            *digit = self.backend.digit(x, at);
        }
    }

    fn combine_digits(&self, digits: &[u64], rows: &[B::Element]) -> B::Element {
        let add = |sum, (&digit, &row)| self.backend.add_multiple(sum, digit, row);
        digits.iter().zip(rows).fold(B::Element::default(), add)
    }

    fn transform(&self, xs: &mut [B::Element], rows: &[B::Element]) {
        let backend = &self.backend;
        let rows = &rows[..rows.len().min(self.spec.degree())];
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for x in xs {
                    let mut image = B::Element::default();
                    for (at, &row) in rows.iter().enumerate() {
                        image = backend.add_multiple(image, backend.digit(*x, at), row);
                    }
                    *x = image;
                }
            },
        );
    }

    fn reduce(&self, xs: &mut [B::Element], echelon: &[B::Element]) {
        let mut places = 0..self.spec.degree();
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for &row in echelon {
                    let pivot = places.find(|&at| self.backend.digit(row, at) != 0);
                    self.clear_digit(xs, row, pivot.unwrap_or(0));
                }
            },
        );
    }

    fn eliminate(&self, columns: &mut [B::Element], height: usize, leading: usize) -> usize {
        self.kernels.vectorize(
            #[inline(always)]
            || self.gauss_jordan(columns, height, leading),
        )
    }
}
