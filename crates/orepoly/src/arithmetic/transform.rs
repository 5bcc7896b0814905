//! Products by transforms in the central Y = X^r.
//!
//! Cut the exponents below r into baby steps t and giant steps g, and write a as the sum of the
//! X^t·A_tg(Y)·X^g. Then a·b = Σ_t X^t·Σ_g A_tg(Y)·(X^g·b), and a polynomial in Y acts as an
//! ordinary one on each class of exponents modulo r. So a is transformed once, b once for each
//! giant step, and the result once for each baby step: O(√r) transforms in all.

use gf::Field;
use gf::internal::{Buffer, TransformedMatrix};

use super::Arithmetic;

/// Coefficients of a polynomial from a degree on, as many as fit.
pub(super) type Window<'a, E> = (usize, &'a mut [E]);

impl<F: Field> Arithmetic<'_, F> {
    /// Whether a product of operands of these lengths fits in the transforms.
    pub(super) fn fits_transform(&self, a: usize, b: usize) -> bool {
        (a + b) / self.ring.order() + 2 <= self.cutoffs.longest_transform
    }

    /// Adds to the windows a product of matrices, whose entries are each transformed for all their
    /// products. `left` comes row after row, `right` and the windows column after column.
    pub(super) fn transform_products(
        &self,
        windows: &mut [Window<'_, F::Element>],
        left: &[&[F::Element]],
        right: &[&[F::Element]],
        inner: usize,
    ) {
        let (order, rows) = (self.ring.order(), left.len() / inner);
        let work = |babies: &usize| 2 * inner * order.div_ceil(*babies) + 3 * rows * babies;
        let babies = (1..=order).min_by_key(work).unwrap_or(1);
        let giants = || (0..order).step_by(babies);

        let (mut entries, mut bounds) = (Vec::new(), Vec::new());
        for (row, baby) in left.chunks(inner).flat_map(|row| (0..babies).map(move |t| (row, t))) {
            for (a, giant) in row.iter().flat_map(|&a| giants().map(move |giant| (a, giant))) {
                let a = if giant + baby < order { a } else { &[] };
                entries.push(self.class(a, 0, giant + baby, -(baby as i64)));
            }
        }
        for k in 0..inner {
            let longest = right[k..].iter().step_by(inner).map(|b| b.len()).max().unwrap_or(0);
            bounds.extend(giants().map(|giant| (longest + giant).div_ceil(order)));
        }
        let mut matrix = TransformedMatrix::new(self.field(), &entries, &bounds);

        for (column, windows) in right.chunks(inner).zip(windows.chunks_mut(rows)) {
            for class in 0..order {
                entries.clear();
                for b in column {
                    entries.extend(giants().map(|giant| self.class(b, giant, class, giant as i64)));
                }
                matrix.set_column(&entries);
                for row in 0..rows * babies {
                    let (window, baby) = (&mut windows[row / babies], row % babies);
                    let place = |degree: usize| degree.saturating_sub(class + baby).div_ceil(order);
                    let wanted = place(window.0)..place(window.0 + window.1.len());
                    matrix.product(row, wanted.clone(), &mut |first, run| {
                        if let Some(run) = run.get_mut(wanted.start.saturating_sub(first)..) {
                            let degree = first.max(wanted.start) * order + class + baby;
                            self.add_class(&mut window.1[degree - window.0..], run, baby as i64);
                        }
                    });
                }
            }
        }
    }

    /// θ^power of the coefficients of a·X^shift whose degrees are in a class modulo r.
    fn class(&self, a: &[F::Element], shift: usize, class: usize, power: i64) -> Buffer<F> {
        let (order, wraps) = (self.ring.order(), usize::from(class < shift));
        let Some(a) = a.get(class + wraps * order - shift..).filter(|a| !a.is_empty()) else {
            return Buffer::default();
        };
        if order == 1 {
            return Buffer::copy(a);
        }
        let mut picked = Buffer::<F>::zeros(wraps + a.len().div_ceil(order));
        picked[wraps..].iter_mut().zip(a.chunks(order)).for_each(|(x, chunk)| *x = chunk[0]);
        if power == 0 { picked } else { self.twisted(&picked, power) }
    }

    /// Adds θ^power of the run to every r-th entry of `out`.
    fn add_class(&self, out: &mut [F::Element], run: &mut [F::Element], power: i64) {
        let field = self.field();
        if self.ring.order() == 1 {
            return field.add_slice(&mut out[..run.len()], run);
        }
        if power != 0 {
            field.frobenius_slice(run, self.ring.frobenius_power(power));
        }
        for (chunk, &x) in out.chunks_mut(self.ring.order()).zip(&*run) {
            chunk[0] = field.add(chunk[0], x);
        }
    }
}
