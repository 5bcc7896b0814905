//! The ring F\[X\]/(g).

use gf::internal::Buffer;
use gf::{BigUint, Field};
use linalg::Matrix;

use crate::arithmetic::Arithmetic;
use crate::{Error, OrePoly, OreRing};

/// A call of a kernel costs about as much as so many products.
const CALL_COST: usize = 16;

/// The ordinary polynomials modulo g, of degree n. An element is a polynomial of degree below n.
/// Every method takes polynomials of any degree, and returns reduced ones. Sums need no reduction,
/// so they are those of [`QuotientRing::ring`].
///
/// If g has w terms, few beside n, a reduction costs w·n products in place of a division.
///
/// ```
/// use orepoly::gf::Binary8;
/// use orepoly::{OreRing, QuotientRing};
///
/// let ring = OreRing::new(Binary8::conway(4)?, 0);
/// let quotient = QuotientRing::new(&ring, &ring.parse("X^5 + X^2 + 1")?)?;
/// let inverse = quotient.inv(&ring.x()).expect("X does not divide the modulus");
/// assert_eq!(ring.format(&inverse), "X^4 + X");
/// assert_eq!(quotient.mul(&inverse, &ring.x()), ring.one());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuotientRing<F: Field> {
    ring: OreRing<F>,
    modulus: OrePoly<F>,
    /// The terms of X^n − g, by ascending degree, if there are few.
    sparse: Option<Vec<(usize, F::Element)>>,
}

impl<F: Field> QuotientRing<F> {
    /// The quotient by a modulus, which is made monic.
    ///
    /// # Errors
    /// If the ring has a twist, or the modulus is zero or over another field.
    pub fn new(ring: &OreRing<F>, modulus: &OrePoly<F>) -> Result<Self, Error> {
        ring.check_commutative("a quotient ring")?;
        ring.check(modulus)?;
        let degree = modulus.degree().ok_or(Error::DivisionByZero)?;
        let (field, modulus, mut terms) = (ring.field(), ring.monic(modulus), Vec::new());
        for (power, &c) in modulus.coefficients()[..degree].iter().enumerate() {
            terms.extend((!field.is_zero(c)).then(|| (power, field.neg(c))));
        }
        let gap = degree - terms.last().map_or(0, |term| term.0);
        let is_sparse = gap > 0 && terms.len() * (gap + CALL_COST) <= gap * (degree + CALL_COST);
        Ok(Self { ring: ring.clone(), modulus, sparse: is_sparse.then_some(terms) })
    }

    /// The ring of polynomials.
    pub fn ring(&self) -> &OreRing<F> {
        &self.ring
    }

    /// The monic g.
    pub fn modulus(&self) -> &OrePoly<F> {
        &self.modulus
    }

    /// The degree n of g.
    pub fn degree(&self) -> usize {
        self.modulus.deg()
    }

    /// a mod g.
    pub fn reduce(&self, a: &OrePoly<F>) -> OrePoly<F> {
        self.reduced(Buffer::copy(a.coefficients()))
    }

    fn reduced(&self, mut a: Buffer<F>) -> OrePoly<F> {
        let Some(terms) = &self.sparse else {
            Arithmetic::new(&self.ring).reduce(&mut a, self.modulus.coefficients());
            return OrePoly::new(a);
        };
        // A block that is no longer than the gap below X^n folds to places wholly below it.
        let (field, degree) = (self.ring.field(), self.degree());
        let gap = degree - terms.last().map_or(0, |term| term.0);
        while a.len() > degree {
            let start = degree.max(a.len() - gap);
            let (low, block) = a.split_at_mut(start);
            for &(power, c) in terms {
                let target = &mut low[start - degree + power..][..block.len()];
                if c == field.one() {
                    field.add_slice(target, block);
                } else {
                    field.axpy(target, c, block);
                }
            }
            a.truncate(start);
        }
        OrePoly::new(a)
    }

    /// a·b.
    pub fn mul(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.reduced(Arithmetic::new(&self.ring).mul(a.coefficients(), b.coefficients()))
    }

    /// 1/a, by Euclid's algorithm, or `None` if a shares a factor with g.
    pub fn inv(&self, a: &OrePoly<F>) -> Option<OrePoly<F>> {
        self.ring.right_inv_mod(a, &self.modulus).ok()?
    }

    /// a^exponent, with a^0 = 1.
    pub fn pow(&self, a: &OrePoly<F>, exponent: &BigUint) -> OrePoly<F> {
        let (base, mut power) = (self.reduce(a), self.reduce(&self.ring.one()));
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, &base);
            }
        }
        power
    }

    /// The n × n matrix of the multiplication by a: row i holds the coefficients of X^i·a. It is
    /// circulant if g = X^n − 1.
    pub fn matrix(&self, a: &OrePoly<F>) -> Matrix<F> {
        let (a, size, arithmetic) = (self.reduce(a), self.degree(), Arithmetic::new(&self.ring));
        let rows = arithmetic.shifts_mod(a.coefficients(), self.modulus.coefficients(), size);
        Matrix::from_entries(self.ring.field(), size, size, rows).expect("there are size² entries")
    }
}
