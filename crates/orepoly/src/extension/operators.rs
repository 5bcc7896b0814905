//! Between operators and the subspaces of their roots.

use gf::Field;
use gf::internal::Buffer;

use super::{Extension, Span};
use crate::{Error, OrePoly, OreRing};

/// An operator V that grows by left factors, each of which kills one more point, and its values.
///
/// If V(point) = v, then v·X − θ(v) has the line of v as its kernel. Nothing is inverted, so V is
/// not monic. A factor costs two products for each value and each coefficient.
#[derive(Debug)]
pub struct Annihilation<'a, F: Field> {
    ring: &'a OreRing<F>,
    /// V at each point, and after those the coefficients of V if they are wanted.
    entries: Buffer<F>,
    points: usize,
    twisted: Buffer<F>,
    next: Buffer<F>,
}

impl<'a, F: Field> Annihilation<'a, F> {
    /// Starts from V = 1.
    pub fn new(ring: &'a OreRing<F>, points: &[F::Element], keeps_operator: bool) -> Self {
        let buffer = || Buffer::with_capacity(2 * points.len() + 2);
        let (mut entries, twisted, next) = (buffer(), buffer(), buffer());
        entries.extend_from_slice(points);
        entries.extend(keeps_operator.then(|| ring.field().one()));
        Self { ring, entries, points: points.len(), twisted, next }
    }

    /// Makes V vanish at this point, and returns whether that took a factor. The values before
    /// it are no longer kept up.
    pub fn kill(&mut self, index: usize) -> bool {
        let (field, value) = (self.ring.field(), self.entries[index]);
        if field.is_zero(value) {
            return false;
        }
        self.twisted.resize(self.entries.len(), field.zero());
        let twist = self.ring.twist() as i64;
        field.frobenius_into(&mut self.twisted[index..], &self.entries[index..], twist);
        if self.entries.len() > self.points {
            self.twisted.insert(self.points, field.zero());
            self.entries.push(field.zero());
        }
        self.next.clear();
        self.next.resize(self.entries.len(), field.zero());
        let (twisted, entries) = (&self.twisted[index..], &self.entries[index..]);
        let terms = [(value, twisted), (field.neg(twisted[0]), entries)];
        field.add_combination(&mut self.next[index..], &terms);
        std::mem::swap(&mut self.entries, &mut self.next);
        true
    }

    /// V at each point, from the last that was killed on.
    pub fn values(&self) -> &[F::Element] {
        &self.entries[..self.points]
    }

    /// The coefficients of V, if they were kept.
    pub fn operator(&self) -> &[F::Element] {
        &self.entries[self.points..]
    }
}

impl<F: Field> OreRing<F> {
    /// The elements that are independent, over the fixed field, of those before them: a basis of
    /// their span. Costs O(length·rank).
    pub fn independent(&self, xs: &[F::Element]) -> Vec<F::Element> {
        let (mut annihilation, mut basis) = (Annihilation::new(self, xs, false), Vec::new());
        for (index, &x) in xs.iter().enumerate() {
            if annihilation.kill(index) {
                basis.push(x);
            }
        }
        basis
    }
}

impl<F: Field> Extension<F> {
    /// The x with Σ f_i·θ^i(x) = 0, for the θ of `ring`. Costs m·deg f products and an
    /// elimination on m elements.
    ///
    /// # Errors
    /// If the ring is over another field, or its θ does not fix K.
    pub fn roots(&self, ring: &OreRing<F>, f: &OrePoly<F>) -> Result<Span<F>, Error> {
        let (field, m) = (self.field(), self.field().degree());
        if ring.field() != field || !ring.fixed_degree().is_multiple_of(self.subfield().degree()) {
            let ring = format!("{:?} with twist {}", ring.field(), ring.twist());
            return Err(Error::NotLinear(ring, format!("{self:?}")));
        }
        ring.check(f)?;
        let mut powers = field.over_prime().monomials().to_vec();
        let mut table = [&vec![field.zero(); m][..], &powers].concat();
        for &c in f.coefficients() {
            field.axpy(&mut table[..m], c, &powers);
            field.frobenius_slice(&mut powers, ring.twist() as i64);
        }
        Ok(Span::kernel(self, table))
    }
}

impl<F: Field> Span<F> {
    /// The monic operator of [`Extension::ring`] whose roots are exactly this subspace. Its degree
    /// is the dimension d, and it costs O(d²) products.
    pub fn operator(&self) -> OrePoly<F> {
        self.extension().ring().vanishing_operator(&self.basis())
    }
}
