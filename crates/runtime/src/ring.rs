//! The ring F_q\[X; θ\], which makes polynomials.

use std::fmt;

use gf::BigUint;
use gf::rand::Rng;
use orepoly::{OrePoly, OreRing};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::check_length;
use crate::{Element, Field, Polynomial, Result, Vector};

shape!(Rings<F> = OreRing<F>);

/// The ring F_q\[X; θ\], with X·x = θ(x)·X and θ(x) = x^(p^twist). Cloning is cheap.
///
/// ```
/// use scrt_runtime::{Field, PolynomialRing};
///
/// let field = Field::new(2, 4)?;
/// let ring = PolynomialRing::new(&field, 1);
/// assert_eq!((ring.x() * field.generator()).to_string(), "a^2*X");
/// assert_eq!(ring.order(), 4);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolynomialRing(pub(crate) Erased<Rings>);

impl PolynomialRing {
    pub(crate) fn of<F: Backend>(ring: OreRing<F>) -> Self {
        Self(F::erase(ring))
    }

    /// The ring over a field. The twist is taken modulo m; 0 gives the ordinary polynomials.
    pub fn new(field: &Field, twist: i64) -> Self {
        dispatch!(&field.0, |field| Self::of(OreRing::new(field.clone(), twist)))
    }

    /// The field of coefficients.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |ring| Field::of(ring.field()))
    }

    /// The power of Frobenius that θ is, from 0 to m − 1.
    pub fn twist(&self) -> usize {
        dispatch!(&self.0, |ring| ring.twist())
    }

    /// The order r of θ. X^r is central.
    pub fn order(&self) -> usize {
        dispatch!(&self.0, |ring| ring.order())
    }

    /// The degree over GF(p) of the field F_q0 that θ fixes: m / r.
    pub fn fixed_degree(&self) -> usize {
        self.field().degree() / self.order()
    }

    /// The number q0 of elements that θ fixes.
    pub fn fixed_order(&self) -> BigUint {
        dispatch!(&self.0, |ring| ring.fixed_order())
    }

    /// θ^power(x). The power may be negative.
    ///
    /// # Errors
    /// If x is of another field.
    pub fn theta(&self, x: &Element, power: i64) -> Result<Element> {
        dispatch!(&self.0, |ring| Ok(Element::of(
            ring.field(),
            ring.theta(x.on(ring.field())?, power)
        )))
    }

    /// θ(by)·x/by. X − x and X − its conjugate are similar.
    ///
    /// # Errors
    /// If `by` is zero, or either is of another field.
    pub fn conjugate(&self, x: &Element, by: &Element) -> Result<Element> {
        self.theta(by, 1)?.try_mul(x)?.try_div(by)
    }

    /// The ring F_q\[X; θ⁻¹\], in which products run the other way. See [`Polynomial::adjoint`].
    #[must_use]
    pub fn opposite(&self) -> Self {
        Self::new(&self.field(), -(self.twist() as i64))
    }

    /// The ordinary polynomials over the same field. Norms, traces and classes live there, as
    /// polynomials in Z = X^r.
    #[must_use]
    pub fn commutative(&self) -> Self {
        Self::new(&self.field(), 0)
    }

    /// 0.
    pub fn zero(&self) -> Polynomial {
        dispatch!(&self.0, |ring| Polynomial::of(ring, ring.zero()))
    }

    /// 1.
    pub fn one(&self) -> Polynomial {
        dispatch!(&self.0, |ring| Polynomial::of(ring, ring.one()))
    }

    /// X.
    pub fn x(&self) -> Polynomial {
        dispatch!(&self.0, |ring| Polynomial::of(ring, ring.x()))
    }

    /// The polynomial with these coefficients, from the constant term up.
    ///
    /// # Errors
    /// If they are of another field.
    pub fn polynomial(&self, coefficients: &Vector) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            OrePoly::new(coefficients.on(ring.field())?)
        )))
    }

    /// c·X^0.
    ///
    /// # Errors
    /// If c is of another field.
    pub fn constant(&self, c: &Element) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(ring, ring.constant(c.on(ring.field())?))))
    }

    /// c·X^degree.
    ///
    /// # Errors
    /// If c is of another field, or the result does not fit in memory.
    pub fn monomial(&self, c: &Element, degree: usize) -> Result<Polynomial> {
        self.field().check_room(1, degree)?;
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            ring.monomial(c.on(ring.field())?, degree)
        )))
    }

    /// X − root.
    ///
    /// # Errors
    /// If the root is of another field.
    pub fn linear(&self, root: &Element) -> Result<Polynomial> {
        Ok(self.x() - self.constant(root)?)
    }

    /// Reads an expression in `X` and `a`. A product is the ring's: `X*a` is θ(a)·X.
    ///
    /// # Errors
    /// If the text is malformed, ambiguous, or past [`gf::MAX_DEGREE`] or [`gf::MAX_NESTING`].
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        Ok(dispatch!(&self.0, |ring| Polynomial::of(ring, ring.parse(text)?)))
    }

    /// A uniform polynomial of degree below `length`.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random(&self, length: usize, rng: &mut dyn Rng) -> Result<Polynomial> {
        self.polynomial(&Vector::random(&self.field(), length, rng)?)
    }

    /// A uniform monic polynomial of this degree.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random_monic(&self, degree: usize, rng: &mut dyn Rng) -> Result<Polynomial> {
        Ok(self.random(degree, rng)? + self.monomial(&self.field().one(), degree)?)
    }

    /// A uniform vector over the fixed field.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random_fixed(&self, length: usize, rng: &mut dyn Rng) -> Result<Vector> {
        self.field().check_room(1, length)?;
        Ok(dispatch!(&self.0, |ring| {
            let mut entries = vec![Default::default(); length];
            ring.fill_random_fixed(&mut entries, rng);
            Vector::of(ring.field(), entries)
        }))
    }

    /// The product of the factors, from left to right.
    ///
    /// # Errors
    /// If one is of another ring.
    pub fn product(&self, factors: &[Polynomial]) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            ring.product(&Polynomial::all_on(factors, ring)?)
        )))
    }

    /// The lclm of any number of polynomials. It is 1 for none.
    ///
    /// # Errors
    /// If one is of another ring.
    pub fn left_lcm_of(&self, polynomials: &[Polynomial]) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| {
            Ok(Polynomial::of(ring, ring.left_lcm_of(&Polynomial::all_on(polynomials, ring)?)))
        })
    }

    /// The monic polynomial of least degree whose remainder evaluation is zero at every point.
    ///
    /// # Errors
    /// If the points are of another field.
    pub fn vanishing(&self, points: &Vector) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            ring.vanishing(points.on(ring.field())?)
        )))
    }

    /// The monic polynomial of least degree whose operator evaluation is zero at every point.
    ///
    /// # Errors
    /// If the points are of another field.
    pub fn vanishing_operator(&self, points: &Vector) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| {
            Ok(Polynomial::of(ring, ring.vanishing_operator(points.on(ring.field())?)))
        })
    }

    /// The polynomial of degree below n with these remainder evaluations at n points.
    ///
    /// # Errors
    /// If the fields or the lengths differ, or the points are not P-independent.
    pub fn interpolate(&self, points: &Vector, values: &Vector) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| {
            Ok(Polynomial::of(ring, ring.interpolate(&pairs(ring.field(), points, values)?)?))
        })
    }

    /// The polynomial of degree below n with these operator evaluations at n points.
    ///
    /// # Errors
    /// If the fields or the lengths differ, or the points are dependent over the fixed field.
    pub fn interpolate_operator(&self, points: &Vector, values: &Vector) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| {
            Ok(Polynomial::of(
                ring,
                ring.interpolate_operator(&pairs(ring.field(), points, values)?)?,
            ))
        })
    }

    /// A basis of the span of a word's symbols over the fixed field: those that are independent of
    /// the symbols before them. Its length is the word's rank weight.
    ///
    /// # Errors
    /// If the word is over another field.
    pub fn rank_support(&self, word: &Vector) -> Result<Vector> {
        dispatch!(&self.0, |ring| {
            Ok(Vector::of(ring.field(), scrt::metric::rank_support(ring, word.on(ring.field())?)))
        })
    }

    /// The dimension of the span of a word's symbols over the fixed field.
    ///
    /// # Errors
    /// If the word is over another field.
    pub fn rank_weight(&self, word: &Vector) -> Result<usize> {
        Ok(self.rank_support(word)?.len())
    }

    /// The sum of the ranks of consecutive parts of these lengths.
    ///
    /// # Errors
    /// If the word is over another field, or the lengths do not add up to its own.
    pub fn sum_rank_weight(&self, word: &Vector, lengths: &[usize]) -> Result<usize> {
        Ok(dispatch!(&self.0, |ring| scrt::metric::sum_rank_weight(
            ring,
            word.on(ring.field())?,
            lengths
        ))?)
    }
}

type Pairs<F> = Vec<(<F as gf::Field>::Element, <F as gf::Field>::Element)>;

fn pairs<F: Backend>(field: &F, points: &Vector, values: &Vector) -> Result<Pairs<F>> {
    check_length("the list of values", points.len(), values.len())?;
    Ok(points.on(field)?.iter().copied().zip(values.on(field)?.iter().copied()).collect())
}

impl fmt::Display for PolynomialRing {
    /// Writes `GF(2^8)[X; twist 1]`, or `GF(2^8)[X]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}{}", self.field(), self.brackets()))
    }
}

impl fmt::Debug for PolynomialRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.field(), self.brackets())
    }
}

impl PolynomialRing {
    fn brackets(&self) -> String {
        match self.twist() {
            0 => "[X]".to_owned(),
            twist => format!("[X; twist {twist}]"),
        }
    }
}
