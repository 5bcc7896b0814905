//! The list at twist 0, by the method of Guruswami and Sudan in the form of Cohn and Heninger.
//!
//! Take a Q(X, Z) in the ideal (M, Z − Y)^s. If g is within the radius, then gcd(M, Y − g) has
//! degree at least n − τ, and its s-th power divides Q(X, g). So Q(X, g) = 0 once Q has a degree
//! below s·(n − τ), where Z counts as k − 1. M need not be squarefree, and is never factored.
//!
//! Q = Σ Q_j·Z^j is in the ideal when M^(s−i) divides the coefficient of Z^i in Q(X, Z + Y), for
//! each i < s. With the quotients as more unknowns, that asks for an approximant of an order so
//! high that it is exact. The roots are then found term by term, after Roth and Ruckenstein.

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::Runner;

use super::ListMethod;
use super::cost::Work;
use super::plan::{MAX_BYTES, Problem, inapplicable};
use super::search::Search;
use crate::Error;

/// The shape of Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interpolation {
    /// s.
    pub(super) multiplicity: usize,
    /// The degree in Z.
    pub(super) list_size: usize,
}

impl Interpolation {
    /// The least list size at which Q has more coefficients than conditions, if there is one.
    fn of(
        multiplicity: usize,
        length: usize,
        agreement: usize,
        weight_of_z: usize,
    ) -> Option<Self> {
        let [s, n, a, w] = [multiplicity, length, agreement, weight_of_z].map(|x| x as u128);
        let suffices = |size: u128| (size + 1) * (2 * s * a - size * w) > n * s * (s + 1);
        let (mut low, mut high) = (0, (s * a - 1).checked_div(w).unwrap_or(n * s));
        suffices(high).then(|| {
            while low < high {
                let middle = low.midpoint(high);
                if suffices(middle) { high = middle } else { low = middle + 1 }
            }
            Self { multiplicity, list_size: high as usize }
        })
    }

    /// For each i, a bound on the length of Q's coefficient of Z^i and of its multiple of M^(s−i).
    fn orders(self, length: usize, agreement: usize) -> impl Iterator<Item = usize> {
        let s = self.multiplicity;
        (0..s).map(move |i| (s - i) * length + s * agreement - 1)
    }
}

/// Above this multiplicity, no code's tables fit in memory.
const MAX_MULTIPLICITY: usize = 1024;

impl<F: Field> Problem<'_, F> {
    /// The least multiplicity that reaches the radius.
    pub(super) fn interpolation(&self) -> Result<(Interpolation, Work), Error> {
        let refused = |rule: String| inapplicable(ListMethod::Interpolation, &rule);
        let (length, twist) = (self.length, self.code.ring().twist());
        if twist != 0 {
            return Err(refused(format!("twist 0, not {twist}")));
        }
        let (agreement, weight_of_z) = (length - self.radius, self.dimension - 1);
        let bound = length.saturating_sub((length as u64 * weight_of_z as u64).isqrt() as usize);
        if self.radius >= bound {
            let radius = self.radius;
            return Err(refused(format!("a radius below {bound}, Johnson's bound, not {radius}")));
        }
        let shapes =
            (1..=MAX_MULTIPLICITY).map(|s| Interpolation::of(s, length, agreement, weight_of_z));
        let estimate = |chosen: Interpolation| {
            let (costs, rows) = (self.costs(), chosen.list_size + 1 + chosen.multiplicity);
            let conditions: f64 = chosen.orders(length, agreement).map(|order| order as f64).sum();
            let bytes = 6.0 * rows as f64 * conditions * size_of::<F::Element>() as f64;
            let basis =
                rows as f64 * conditions * (4.0 * costs.call + 0.4 * conditions * costs.product);
            let degree = chosen.multiplicity * agreement;
            let roots = costs.calls(self.dimension * (chosen.list_size.pow(2) / 2 + 16), degree);
            (bytes <= 4.0 * MAX_BYTES as f64).then(|| (chosen, Work::of(basis + roots)))
        };
        let least = shapes.flatten().next().and_then(estimate);
        least.ok_or_else(|| refused("too much memory so near to Johnson's bound".to_owned()))
    }
}

impl<F: Field> Search<'_, F> {
    pub(super) fn by_interpolation(&self, chosen: Interpolation) {
        let Problem { length, dimension, radius, .. } = self.problem;
        let orders: Vec<_> = chosen.orders(length, length - radius).collect();
        self.tracker.expect(orders.iter().sum::<usize>() as u64);
        // A quotient has a lower degree than Q.
        let shifts = (0..=chosen.list_size).map(|j| j * (dimension - 1));
        let shifts: Vec<_> = shifts.chain(orders.iter().map(|_| 1)).collect();
        let conditions = self.conditions(chosen);
        if let Some(mut q) =
            self.arithmetic.least_approximant(&conditions, &orders, &shifts, &self.tracker)
        {
            q.truncate(chosen.list_size + 1);
            self.offer_roots(q);
        }
    }

    /// Row j holds the coefficients of (Z + Y)^j, that of Z^i modulo M^(s−i). Those moduli follow,
    /// as a diagonal matrix.
    fn conditions(
        &self,
        Interpolation { multiplicity, list_size }: Interpolation,
    ) -> Vec<Vec<Buffer<F>>> {
        let (arithmetic, m) = (&self.arithmetic, self.problem.modulus.coefficients());
        let mut moduli = vec![Buffer::<F>::copy(m)];
        while moduli.len() < multiplicity {
            moduli.insert(0, arithmetic.mul(&moduli[0], m));
        }
        let alone = |column: usize, entry: &[F::Element]| {
            (0..multiplicity).map(|i| Buffer::copy(if i == column { entry } else { &[] })).collect()
        };
        let one = arithmetic.one();
        let mut rows: Vec<Vec<Buffer<F>>> = vec![alone(0, &one)];
        for j in 0..list_size {
            let entry = |(i, modulus): (usize, &Buffer<F>)| {
                let lower = i.checked_sub(1).map_or(&[][..], |i| &rows[j][i]);
                let mut sum = arithmetic
                    .sum_of_products(&[(&self.y, &rows[j][i]), (&one, lower)], usize::MAX);
                arithmetic.reduce(&mut sum, modulus);
                sum
            };
            rows.push(moduli.iter().enumerate().map(entry).collect());
        }
        rows.extend(moduli.iter().enumerate().map(|(i, modulus)| alone(i, modulus)));
        rows
    }

    /// Offers the first k terms of each power series g with Q(X, g) = 0.
    fn offer_roots(&self, q: Vec<Buffer<F>>) {
        let ring = self.arithmetic.ring;
        let mut open = vec![(Vec::new(), self.substitute(&q, ring.field().zero(), 0))];
        while let Some((terms, q)) = open.pop().filter(|_| self.tracker.advance(0).is_continue()) {
            let at_zero: OrePoly<F> =
                q.iter().map(|c| c.first().copied().unwrap_or_default()).collect();
            for (root, _) in ring.roots(&at_zero).expect("X does not divide Q") {
                let terms = [&terms[..], &[root]].concat();
                match terms.len() == self.problem.dimension {
                    true => self.offer(gf::internal::trimmed(&terms)),
                    false => open.push((terms, self.substitute(&q, root, 1))),
                }
            }
        }
    }

    /// Q(X, c + X^power·Z), over the highest power of X that divides it.
    fn substitute(&self, q: &[Buffer<F>], c: F::Element, power: usize) -> Vec<Buffer<F>> {
        let field = self.arithmetic.field();
        let width = q.iter().map(|row| row.len()).max().unwrap_or(0);
        let mut rows: Vec<_> = q.iter().map(|row| Buffer::<F>::padded(row, width)).collect();
        for j in (1..rows.len()).flat_map(|done| (done..q.len()).rev()) {
            let (low, high) = rows.split_at_mut(j);
            field.axpy(&mut low[j - 1], c, &high[0]);
        }
        let valuation = |(j, row): (usize, &Buffer<F>)| {
            Some(j * power + row.iter().position(|&x| !field.is_zero(x))?)
        };
        let least = rows.iter().enumerate().filter_map(valuation).min().unwrap_or(0);
        let moved = |(j, row): (usize, &Buffer<F>)| {
            let mut moved = Buffer::<F>::zeros((j * power).saturating_sub(least));
            moved.extend_from_slice(&row[least.saturating_sub(j * power).min(width)..]);
            moved.trimmed()
        };
        rows.iter().enumerate().map(moved).collect()
    }
}
