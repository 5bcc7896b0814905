//! The list by trying every solution of the key equation.
//!
//! The pairs (Q, V) with V·Y ≡ Q mod M have a basis in weak Popov form under the shifts (0, k − 1),
//! with one pivot on Q and one on V. A message g at weight w gives the pair (V·g, V), whose pivot
//! is on V. So it is a·(the row of V) + b·(the row of Q), where a is monic, the first term has
//! deg V = w, and the second is no higher.

use gf::Field;
use gf::internal::{Buffer, trimmed};
use orepoly::OrePoly;
use orepoly::internal::Cofactors;

use super::cost::Work;
use super::plan::Problem;
use super::search::Search;

impl<F: Field> Problem<'_, F> {
    pub(super) fn work_of_combinations(&self) -> Work {
        let (costs, spec) = (self.costs(), self.code.field().spec());
        let excess = (2 * self.radius + self.dimension).saturating_sub(self.length);
        let trial = costs.calls(self.dimension + self.radius + 8, self.radius.min(self.dimension))
            + costs.calls(excess, 2 * self.radius + self.dimension);
        let reduction = costs.lift(self.length);
        if excess == 0 { reduction } else { reduction + Work::power(spec, excess) * trial }
    }
}

impl<F: Field> Search<'_, F> {
    pub(super) fn by_combinations(&self) {
        let Problem { radius, dimension, .. } = self.problem;
        let [on_q, on_v] = self.reduced_basis();
        let degree = |f: &OrePoly<F>| f.coefficients().len() - 1;
        let least = degree(&on_v[1]);
        // How many coefficients b has at a weight. With none, the only coprime pair has a = 1.
        let terms_of_b = |weight: usize| (weight + dimension).saturating_sub(degree(&on_q[0]));
        let weights = (least..=radius).filter(|&weight| weight == least || terms_of_b(weight) > 0);
        let count = |weight| {
            self.field_order().saturating_pow((weight - least + terms_of_b(weight)) as u32)
        };
        self.tracker.expect(weights.clone().map(count).fold(0, u64::saturating_add));

        for weight in weights {
            let split = weight + dimension;
            let shifted = |row: &[OrePoly<F>], power: usize| {
                let mut flat = Buffer::<F>::zeros(split + weight + 1);
                for (start, entry) in [0, split].into_iter().zip(row).filter(|(_, f)| !f.is_zero())
                {
                    let out = &mut flat[start + power..][..entry.coefficients().len()];
                    self.arithmetic.twist_into(out, entry.coefficients(), power as i64);
                }
                flat
            };
            let directions: Vec<_> = ((0..weight - least).map(|power| shifted(&on_v, power)))
                .chain((0..terms_of_b(weight)).map(|power| shifted(&on_q, power)))
                .collect();
            let leading = shifted(&on_v, weight - least);
            self.tracker.try_each(count(weight), &|index| {
                let mut pair = Buffer::<F>::copy(&leading);
                let terms = self.digits(index).zip(directions.iter().map(|row| &row[..]));
                self.arithmetic.field().add_rows(&mut pair, terms);
                let (q, v) = pair.split_at(split);
                if let Some(g) = self.arithmetic.exact_left_quotient(trimmed(q), v) {
                    self.offer(&g);
                }
            });
        }
    }

    /// The rows (Q, V) with their pivots on Q and on V. Euclid does nearly all of the reduction.
    fn reduced_basis(&self) -> [Vec<OrePoly<F>>; 2] {
        let Problem { modulus, length, dimension, .. } = self.problem;
        let (arithmetic, m) = (&self.arithmetic, modulus.coefficients());
        let row = |Cofactors { u, v }: Cofactors<F>| {
            let q = arithmetic.sum_of_products(&[(&u, m), (&v, &self.y)], m.len());
            [OrePoly::new(q), OrePoly::new(v)]
        };
        let rows = arithmetic.cofactors(m, &self.y, length.midpoint(dimension)).map(row);
        let basis = arithmetic.ring.weak_popov_form(&rows, &[0, dimension as i64 - 1]);
        basis.ok().and_then(|basis| basis.try_into().ok()).expect("the module has rank 2")
    }
}
