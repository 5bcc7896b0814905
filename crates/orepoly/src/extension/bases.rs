//! Dual and normal bases.

use gf::Field;
use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;

use super::Extension;

impl<F: Field> Extension<F> {
    /// The same extension on the dual basis, whose j-th element y gives the j-th coordinate of x
    /// as Tr(x·y). Costs O(r²) products.
    ///
    /// The dual of 1, a, a², … is the list of the coefficients of g, over g(a), where (X − a)·g is
    /// the minimal polynomial of a over K. The coordinates of those powers change the basis.
    #[must_use]
    pub fn dual(&self) -> Self {
        let (field, plain) = (self.field(), self.ring().commutative());
        let (mut g, mut conjugate) = (plain.one(), field.generator());
        for _ in 1..self.degree() {
            conjugate = self.ring().theta(conjugate, 1);
            g = plain.mul(&g, &plain.linear(conjugate));
        }
        let scale = field.inv(plain.evaluate(&g, field.generator())).unwrap_or_default();
        let change = self.coordinates(&field.over_prime().monomials()[..self.degree()]);
        let dual = change.vector_mul(plain.scale(&g, scale).coefficients()).unwrap_or_default();
        self.with_basis(&dual).expect("the trace form is not degenerate")
    }

    /// The same extension on a normal basis x, x^|K|, x^(|K|²), …, always the same one.
    #[must_use]
    pub fn normal(&self) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        loop {
            let conjugates = self.moore(&[self.field().random(&mut rng)], self.degree());
            if let Ok(normal) = self.with_basis(&conjugates.into_entries()) {
                return normal;
            }
        }
    }
}
