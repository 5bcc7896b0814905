//! A polynomial that is multiplied by many short ones.

use std::sync::OnceLock;

use gf::Field;
use gf::internal::{Buffer, FixedMatrix};
use orepoly::OrePoly;
use orepoly::internal::Arithmetic;

/// A monic polynomial M, with tables of its shifts X^i·M that are made on first use.
#[derive(Debug)]
pub(crate) struct Modulus<F: Field> {
    pub(crate) polynomial: OrePoly<F>,
    tables: Tables<F>,
}

/// A list that threads read without a lock. It has one table for each shape that was asked for.
type Tables<F> = OnceLock<Box<Table<F>>>;

#[derive(Debug)]
struct Table<F: Field> {
    shape: (usize, usize),
    shifts: FixedMatrix<F>,
    next: Tables<F>,
}

impl<F: Field> Modulus<F> {
    pub(crate) fn new(polynomial: OrePoly<F>) -> Self {
        Self { polynomial, tables: Tables::new() }
    }

    /// The lowest `length` ≤ deg M coefficients of u·M. It takes a table of as many rows as u has
    /// coefficients.
    pub(crate) fn low_product(
        &self,
        arithmetic: &Arithmetic<'_, F>,
        u: &[F::Element],
        length: usize,
    ) -> Buffer<F> {
        let shape = (u.len(), length);
        let tabulate = || {
            let power = arithmetic.ring.monomial(arithmetic.field().one(), length);
            let low = &self.polynomial.coefficients()[..length];
            let rows = arithmetic.shifts_mod(low, power.coefficients(), u.len());
            let shifts = FixedMatrix::new(arithmetic.field(), length, rows);
            Box::new(Table { shape, shifts, next: Tables::new() })
        };
        let mut table = self.tables.get_or_init(tabulate);
        while table.shape != shape {
            table = table.next.get_or_init(tabulate);
        }
        let mut product = Buffer::zeros(length);
        table.shifts.mul_into(&mut product, u);
        product
    }
}
