//! The least approximant of a matrix of power series: the algorithm of Beckermann and Labahn, by
//! halves of the order as Giorgi, Jeannerod and Villard arrange it.
//!
//! The rows p with p·S ≡ 0, each column modulo its own power of X, form a left module. A reduced
//! basis for the first half of those conditions leaves a residual, and a reduced basis for that
//! residual multiplies it into one for all.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use gf::Field;
use gf::internal::{Buffer, trimmed};

use crate::arithmetic::Arithmetic;

/// A matrix of polynomials, row after row.
type Rows<F> = Vec<Vec<Buffer<F>>>;

/// Lends threads to a long computation, and hears how it goes.
pub trait Runner {
    /// Calls `work` on each index below `count`, in any order.
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync));

    /// Takes the number of conditions that were just met, and may stop the computation.
    fn advance(&self, count: u64) -> ControlFlow<()>;
}

/// Which rows of a basis to work out.
#[derive(Clone, Copy)]
enum Wanted {
    All,
    Least,
}

impl<F: Field> Arithmetic<'_, F> {
    /// A row p ≠ 0 of the least shifted degree with p·series ≡ 0 mod X^order in each column,
    /// unless the runner stops it.
    ///
    /// There is a shift for each row of the series, and an order for each column. With m rows and
    /// orders that add up to σ, it costs O(m·σ²) at most.
    pub fn least_approximant(
        &self,
        series: &[Vec<Buffer<F>>],
        orders: &[usize],
        shifts: &[usize],
        runner: &dyn Runner,
    ) -> Option<Vec<Buffer<F>>> {
        self.approximants(series, orders, &mut shifts.to_vec(), Wanted::Least, runner)?.pop()
    }

    /// A basis that is reduced under the shifts in `degrees`, which become those of its rows.
    fn approximants(
        &self,
        series: &[Vec<Buffer<F>>],
        orders: &[usize],
        degrees: &mut [usize],
        wanted: Wanted,
        runner: &dyn Runner,
    ) -> Option<Rows<F>> {
        let half = orders.iter().max().map_or(0, |order| order / 2);
        let conditions: usize = orders.iter().sum();
        if half == 0 || conditions < self.cutoffs.approximants * series.len() {
            runner.advance(conditions as u64).continue_value()?;
            return Some(self.term_by_term(series, orders, degrees, wanted));
        }
        let (low, high): (Vec<_>, Vec<_>) =
            orders.iter().map(|&order| (order.min(half), order.saturating_sub(half))).unzip();
        let first = self.approximants(series, &low, degrees, Wanted::All, runner)?;
        let residual = self.middle_product(&first, series, half, &high, runner);
        let second = self.approximants(&residual, &high, degrees, wanted, runner)?;
        Some(self.middle_product(&second, &first, 0, &vec![usize::MAX; first.len()], runner))
    }

    /// The coefficients of a·b from degree `start` on, at most so many in each column.
    fn middle_product(
        &self,
        a: &[Vec<Buffer<F>>],
        b: &[Vec<Buffer<F>>],
        start: usize,
        lengths: &[usize],
        runner: &dyn Runner,
    ) -> Rows<F> {
        let entry = |row: &[Buffer<F>], column: usize| {
            let pairs = || row.iter().zip(b).map(|(x, other)| (x, &other[column]));
            let end = pairs().map(|(x, y)| x.len() + y.len()).max().unwrap_or(0);
            let mut sum = Buffer::<F>::zeros(end.saturating_sub(start).min(lengths[column]));
            pairs().for_each(|(x, y)| self.mul_add(&mut sum, start, x, y));
            sum.trimmed()
        };
        let rows: Vec<OnceLock<Vec<_>>> = a.iter().map(|_| OnceLock::new()).collect();
        runner.for_each(a.len(), &|index| {
            _ = rows[index]
                .set((0..lengths.len()).map(|column| entry(&a[index], column)).collect());
        });
        rows.into_iter().filter_map(OnceLock::into_inner).collect()
    }

    /// Meets one condition at a time: the least row that breaks it clears the others, and is then
    /// multiplied by X. A row holds its residual and then its part of the basis, each with its
    /// columns interleaved, so that one call of the kernel serves all of it.
    fn term_by_term(
        &self,
        series: &[Vec<Buffer<F>>],
        orders: &[usize],
        degrees: &mut [usize],
        wanted: Wanted,
    ) -> Rows<F> {
        let (field, height) = (self.field(), series.len());
        let live: Vec<usize> = (0..orders.len()).filter(|&column| orders[column] > 0).collect();
        let (width, order) = (live.len(), orders.iter().copied().max().unwrap_or(0));
        let basis = order * width;
        let flatten = |(index, entries): (usize, &Vec<Buffer<F>>)| {
            let mut row = Buffer::<F>::zeros(basis + index + 1);
            for (place, &column) in live.iter().enumerate() {
                let slots = row[place..basis].iter_mut().step_by(width);
                slots.zip(entries[column].iter()).for_each(|(slot, &c)| *slot = c);
            }
            row[basis + index] = field.one();
            row
        };
        let mut rows: Vec<_> = series.iter().enumerate().map(flatten).collect();
        let mut pivot = Buffer::<F>::default();
        for at in (0..basis).filter(|at| at / width < orders[live[at % width]]) {
            let breaking = (0..height).filter(|&row| !field.is_zero(rows[row][at]));
            let Some(least) = breaking.min_by_key(|&row| degrees[row]) else { continue };
            std::mem::swap(&mut pivot, &mut rows[least]);
            let scale = field.neg(field.inv(pivot[at]).unwrap_or_default());
            for (_, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != least) {
                let (factor, length) = (field.mul(row[at], scale), row.len().max(pivot.len()));
                if !field.is_zero(factor) {
                    row.resize(length, field.zero());
                    field.axpy(&mut row[at..pivot.len()], factor, &pivot[at..]);
                }
            }
            let (row, kept) = (&mut rows[least], at..at.max(basis - width));
            row.clear();
            row.resize(pivot.len() + height, field.zero());
            self.twist_into(&mut row[(at + width).min(basis)..basis], &pivot[kept], 1);
            self.twist_into(&mut row[basis + height..], &pivot[basis..], 1);
            degrees[least] += 1;
        }
        let least = (0..height).min_by_key(|&row| degrees[row]);
        let entries = |row: usize| {
            let column = |column: usize| {
                let row = trimmed(&rows[row][basis..]);
                let mut entry = Buffer::with_capacity(row.len() / height + 1);
                entry.extend(row.iter().skip(column).step_by(height));
                entry.trimmed()
            };
            (0..height).map(column).collect()
        };
        match wanted {
            Wanted::All => (0..height).map(entries).collect(),
            Wanted::Least => least.into_iter().map(entries).collect(),
        }
    }
}
