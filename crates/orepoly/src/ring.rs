//! The ring: its automorphism, its sums and its products.

use std::fmt;

use gf::Field;
use gf::rand::Rng;

use crate::arithmetic::Arithmetic;
use crate::{Algorithm, Error, OrePoly};

/// The ring R = F_q\[X; θ\], with X·x = θ(x)·X and θ(x) = x^(p^twist).
///
/// ```
/// use orepoly::OreRing;
/// use orepoly::gf::{Field, Tabled};
///
/// let ring = OreRing::new(Tabled::conway(3, 4)?, 2);
/// assert_eq!(ring.order(), 2);
/// let a = ring.constant(ring.field().generator());
/// assert_eq!(ring.mul(&ring.x(), &a), ring.parse("a^9*X")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OreRing<F: Field> {
    field: F,
    twist: usize,
    order: usize,
}

impl<F: Field> OreRing<F> {
    /// The ring over `field`. The twist is taken modulo m; 0 gives the ordinary polynomials.
    pub fn new(field: F, twist: i64) -> Self {
        let degree = field.degree();
        let twist = twist.rem_euclid(degree as i64) as usize;
        let order = (1..degree).find(|r| (r * twist).is_multiple_of(degree)).unwrap_or(degree);
        Self { field, twist, order }
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The power of Frobenius that θ is, from 0 to m − 1.
    pub fn twist(&self) -> usize {
        self.twist
    }

    /// The order r of θ. X^r is central.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The degree over GF(p) of the field F_q0 that θ fixes: m / r.
    pub fn fixed_degree(&self) -> usize {
        self.field.degree() / self.order
    }

    /// θ^power(x). The power may be negative.
    pub fn theta(&self, x: F::Element, power: i64) -> F::Element {
        self.field.frobenius(x, self.frobenius_power(power))
    }

    /// The power of Frobenius that θ^power is.
    #[inline]
    pub(crate) fn frobenius_power(&self, power: i64) -> i64 {
        if power == 1 { self.twist as i64 } else { power % self.order as i64 * self.twist as i64 }
    }

    /// The ring F_q\[X; θ⁻¹\], in which products run the other way. See [`OreRing::adjoint`].
    #[must_use]
    pub fn opposite(&self) -> Self {
        Self::new(self.field.clone(), -(self.twist as i64))
    }

    /// Σ θ^(−i)(c_i)·X^i, in the opposite ring. The adjoint of a·b is the product of the adjoints
    /// of b and a, and the opposite ring's adjoint leads back.
    pub fn adjoint(&self, a: &OrePoly<F>) -> OrePoly<F> {
        a.coefficients().iter().zip(0..).map(|(&c, i)| self.theta(c, -i)).collect()
    }

    /// 0.
    pub fn zero(&self) -> OrePoly<F> {
        OrePoly::default()
    }

    /// 1.
    pub fn one(&self) -> OrePoly<F> {
        self.constant(self.field.one())
    }

    /// X.
    pub fn x(&self) -> OrePoly<F> {
        self.monomial(self.field.one(), 1)
    }

    /// c·X^0.
    pub fn constant(&self, c: F::Element) -> OrePoly<F> {
        OrePoly::new([c])
    }

    /// c·X^degree.
    pub fn monomial(&self, c: F::Element, degree: usize) -> OrePoly<F> {
        std::iter::repeat_n(self.field.zero(), degree).chain([c]).collect()
    }

    /// X − root.
    pub fn linear(&self, root: F::Element) -> OrePoly<F> {
        OrePoly::new([self.field.neg(root), self.field.one()])
    }

    /// A uniform polynomial of degree below `length`.
    pub fn random<R: Rng + ?Sized>(&self, length: usize, rng: &mut R) -> OrePoly<F> {
        (0..length).map(|_| self.field.random(rng)).collect()
    }

    /// A uniform monic polynomial of this degree.
    pub fn random_monic<R: Rng + ?Sized>(&self, degree: usize, rng: &mut R) -> OrePoly<F> {
        (0..degree).map(|_| self.field.random(rng)).chain([self.field.one()]).collect()
    }

    /// Fills the slice with uniform elements of the fixed field.
    pub fn fill_random_fixed<R: Rng + ?Sized>(&self, out: &mut [F::Element], rng: &mut R) {
        use gf::rand::RngExt;
        let field = &self.field;
        if self.fixed_degree() == 1 {
            return out.fill_with(|| field.scalar(rng.random_range(0..field.characteristic())));
        }
        // The trace of a uniform element, down a tower of subfields of prime index.
        out.fill_with(|| field.random(rng));
        let mut order = self.order;
        while let Some(index) = (2..=order).find(|&index| order.is_multiple_of(index)) {
            order /= index;
            let mut conjugates = out.to_vec();
            for _ in 1..index {
                field.frobenius_slice(&mut conjugates, (order * self.fixed_degree()) as i64);
                field.add_slice(out, &conjugates);
            }
        }
    }

    /// a + b.
    pub fn add(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.termwise(a, b, F::add_slice)
    }

    /// a − b.
    pub fn sub(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.termwise(a, b, F::sub_slice)
    }

    fn termwise(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        kernel: impl Fn(&F, &mut [F::Element], &[F::Element]),
    ) -> OrePoly<F> {
        let (mut result, b) = (a.coefficients().to_vec(), b.coefficients());
        result.resize(result.len().max(b.len()), self.field.zero());
        kernel(&self.field, &mut result[..b.len()], b);
        OrePoly::new(result)
    }

    /// −a.
    pub fn neg(&self, a: &OrePoly<F>) -> OrePoly<F> {
        self.sub(&self.zero(), a)
    }

    /// factor·a.
    pub fn scale(&self, a: &OrePoly<F>, factor: F::Element) -> OrePoly<F> {
        let mut scaled = a.coefficients().to_vec();
        self.field.scale(&mut scaled, factor);
        OrePoly::new(scaled)
    }

    /// The monic c·a, which has the same left multiples. Zero stays zero.
    pub fn monic(&self, a: &OrePoly<F>) -> OrePoly<F> {
        self.scale(a, self.inverse_of_leading(a.coefficients()))
    }

    /// The inverse of the last coefficient, or zero if there is none.
    pub(crate) fn inverse_of_leading(&self, a: &[F::Element]) -> F::Element {
        let inverse = |&c| if c == self.field.one() { Some(c) } else { self.field.inv(c) };
        a.last().and_then(inverse).unwrap_or_default()
    }

    /// a·b. Costs O(d²) up to a few times θ's order r, and O(d·(r + √r·log d)) for large d.
    pub fn mul(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.mul_with(a, b, Algorithm::Auto)
    }

    /// [`OreRing::mul`] by a named algorithm. Karatsuba needs an operand longer than r.
    pub fn mul_with(&self, a: &OrePoly<F>, b: &OrePoly<F>, algorithm: Algorithm) -> OrePoly<F> {
        let (a, b, mut arithmetic) = (a.coefficients(), b.coefficients(), Arithmetic::new(self));
        let shorter = a.len().min(b.len());
        arithmetic.cutoffs = arithmetic.cutoffs.choose(|own| &mut own.product, algorithm, shorter);
        OrePoly::new(arithmetic.mul(a, b))
    }

    /// a^exponent, with a^0 = 1.
    pub fn pow(&self, a: &OrePoly<F>, exponent: usize) -> OrePoly<F> {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The product of the factors, from left to right.
    pub fn product(&self, factors: &[OrePoly<F>]) -> OrePoly<F> {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }

    /// [`OreRing::format`], for use with `{}`.
    ///
    /// ```
    /// let ring = orepoly::OreRing::new(orepoly::gf::Binary8::conway(2)?, 1);
    /// assert_eq!(format!("f = {}", ring.display(&ring.parse("X*a")?)), "f = (a + 1)*X");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn display(&self, a: &OrePoly<F>) -> impl fmt::Display {
        fmt::from_fn(move |f| f.pad(&self.format(a)))
    }

    /// Checks that the coefficients are in range for this ring's field.
    ///
    /// # Errors
    /// If one is not: another field made it.
    pub fn check(&self, a: &OrePoly<F>) -> Result<(), Error> {
        let foreign = a.coefficients().iter().position(|&c| !self.field.contains(c));
        foreign.map_or(Ok(()), |degree| Err(Error::ForeignCoefficient(degree)))
    }
}
