//! The trait that every back end presents. Its longer provided methods are in the submodules.

mod conjugates;
mod scalars;
mod slices;

use std::fmt::{self, Debug, Display};
use std::hash::Hash;
use std::thread::LocalKey;

pub(crate) use conjugates::join_conjugates;
use conjugates::over_conjugates;
use num_bigint::BigUint;
use rand::Rng;

use crate::backends::{Bulk, Costs, OverPrime};
use crate::buffer::Pool;
use crate::long_integer::Integer;
use crate::{Error, FieldSpec, Kernels, ParseError, U256, text};

pub trait Sealed {}

/// A finite field GF(p^m). The field holds the parameters, and elements are bare values.
///
/// An element means something only to the field that made it. Another field of the same type
/// returns an unspecified element for it; [`Field::contains`] tells when it is out of range.
///
/// The trait is sealed. Cloning a field is cheap, and fields are equal when their specs are.
///
/// ```
/// use gf::{Field, Tabled};
///
/// let field = Tabled::conway(3, 4)?;
/// let a = field.generator();
/// assert_eq!(field.frobenius(a, 1), field.pow(a, 3u64));
/// assert_eq!(field.dot(&[a, a], &[a, field.one()]), field.parse("a^2 + a")?);
/// assert_eq!(field.norm(a, 1)?, field.scalar(2));
/// # Ok::<(), gf::Error>(())
/// ```
pub trait Field: Sealed + Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// An element. Its default is zero.
    type Element: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static;

    /// The field of `spec`, on the given kernels.
    ///
    /// # Errors
    /// If this back end does not cover the field.
    fn with_kernels(spec: &FieldSpec, kernels: Kernels) -> Result<Self, Error>;

    /// The field of `spec`, on the kernels of [`Kernels::detect`].
    ///
    /// # Errors
    /// If this back end does not cover the field.
    fn new(spec: &FieldSpec) -> Result<Self, Error> {
        Self::with_kernels(spec, Kernels::detect())
    }

    /// The characteristic, the degree and the modulus.
    fn spec(&self) -> &FieldSpec;

    /// The kernels in use.
    fn kernels(&self) -> Kernels;

    /// The name of the back end's type.
    fn backend_name(&self) -> &'static str;

    /// The prime p.
    #[inline]
    fn characteristic(&self) -> u64 {
        self.spec().characteristic()
    }

    /// The degree m over the prime field.
    #[inline]
    fn degree(&self) -> usize {
        self.spec().degree()
    }

    /// 0.
    #[inline]
    fn zero(&self) -> Self::Element {
        Self::Element::default()
    }

    /// 1.
    fn one(&self) -> Self::Element;

    /// The root `a` of the modulus. It generates the field, and its units if the modulus is
    /// primitive.
    fn generator(&self) -> Self::Element;

    /// n·1, the image of n in the prime field.
    fn scalar(&self, n: u64) -> Self::Element;

    /// The element Σ c_i·a^i that the integer Σ c_i·p^i names, as in galois and SageMath.
    ///
    /// # Errors
    /// If the integer is q or more.
    fn element(&self, integer: impl Into<U256>) -> Result<Self::Element, Error>;

    /// The integer that names x: the inverse of [`Field::element`].
    ///
    /// # Panics
    /// If it is 2^256 or more, as in a [`Binary1024`](crate::Binary1024). [`Field::to_big`] serves
    /// every field.
    fn to_integer(&self, x: Self::Element) -> U256;

    /// [`Field::to_integer`] as a primitive integer, or `None` if it does not fit.
    ///
    /// ```
    /// use gf::{Field, Tabled};
    ///
    /// let field = Tabled::conway(3, 6)?;
    /// let x = field.parse("a^5 + a^3")?;
    /// assert_eq!((field.to_primitive::<u16>(x), field.to_primitive::<u8>(x)), (Some(270), None));
    /// # Ok::<(), gf::Error>(())
    /// ```
    #[inline]
    fn to_primitive<T: TryFrom<u128>>(&self, x: Self::Element) -> Option<T> {
        T::try_from(Integer::of(self, x).short()?.to_u128()?).ok()
    }

    /// [`Field::to_integer`] as a big integer.
    fn to_big(&self, x: Self::Element) -> BigUint {
        Integer::of(self, x).into()
    }

    /// [`Field::element`] on a big integer, or `None` if it is q or more.
    fn big_element(&self, integer: &BigUint) -> Option<Self::Element> {
        Integer::from(integer).element(self)
    }

    /// The m digits c_i of x = Σ c_i·a^i, from the constant term up.
    ///
    /// ```
    /// use gf::{Field, Tabled};
    ///
    /// let field = Tabled::conway(3, 4)?;
    /// let x = field.parse("a^2 + 2")?;
    /// assert_eq!(field.to_digits(x), [2, 0, 1, 0]);
    /// assert_eq!(field.digit_element(&[2, 0, 1]), Some(x));
    /// # Ok::<(), gf::Error>(())
    /// ```
    fn to_digits(&self, x: Self::Element) -> Vec<u64> {
        let mut digits = vec![0; self.degree()];
        self.over_prime().digits_into(&mut digits, x);
        digits
    }

    /// The element with these digits, or `None` if there are more than m or one is p or more.
    fn digit_element(&self, digits: &[u64]) -> Option<Self::Element> {
        let (space, p) = (self.over_prime(), self.characteristic());
        let fits = digits.len() <= self.degree() && digits.iter().all(|&digit| digit < p);
        fits.then(|| space.combine_digits(digits, space.monomials()))
    }

    /// Whether x = 0.
    #[inline]
    fn is_zero(&self, x: Self::Element) -> bool {
        x == self.zero()
    }

    /// Whether x is in range for this field. It may not be if another field made it.
    fn contains(&self, x: Self::Element) -> bool;

    /// x + y.
    fn add(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    /// x − y.
    fn sub(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    /// −x.
    #[inline]
    fn neg(&self, x: Self::Element) -> Self::Element {
        self.sub(self.zero(), x)
    }

    /// x·y.
    fn mul(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    /// 1/x, or `None` for zero.
    fn inv(&self, x: Self::Element) -> Option<Self::Element>;

    /// x/y, or `None` if y is zero.
    fn div(&self, x: Self::Element, y: Self::Element) -> Option<Self::Element> {
        Some(self.mul(x, self.inv(y)?))
    }

    /// x^exponent, with 0^0 = 1.
    fn pow(&self, x: Self::Element, exponent: impl Into<U256>) -> Self::Element {
        let exponent = exponent.into();
        scalars::power(self, x, exponent.bits(), |index| exponent.bit(index))
    }

    /// [`Field::pow`] to an exponent of any size.
    fn big_pow(&self, x: Self::Element, exponent: &BigUint) -> Self::Element {
        scalars::power(self, x, exponent.bits() as usize, |index| exponent.bit(index as u64))
    }

    /// x^(p^power), at about the cost of a product, or of tens of them above 2^256. A negative
    /// power inverts Frobenius.
    fn frobenius(&self, x: Self::Element, power: i64) -> Self::Element;

    /// The trace of x to the subfield GF(p^`subfield_degree`).
    ///
    /// # Errors
    /// If the degree does not divide m.
    fn trace(&self, x: Self::Element, subfield_degree: usize) -> Result<Self::Element, Error> {
        over_conjugates(self, x, subfield_degree, Self::add)
    }

    /// The norm of x to the subfield GF(p^`subfield_degree`).
    ///
    /// # Errors
    /// If the degree does not divide m.
    fn norm(&self, x: Self::Element, subfield_degree: usize) -> Result<Self::Element, Error> {
        over_conjugates(self, x, subfield_degree, Self::mul)
    }

    /// A uniform element. The same generator state gives the same element on every back end.
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Element {
        scalars::random(self, rng)
    }

    /// A uniform element other than zero.
    fn random_nonzero<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Element {
        loop {
            let x = self.random(rng);
            if !self.is_zero(x) {
                return x;
            }
        }
    }

    /// Reads an expression in `a`, as SageMath, Magma, GAP, galois or LaTeX write it.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous.
    fn parse(&self, text: &str) -> Result<Self::Element, ParseError> {
        text::parse_element(self, text)
    }

    /// x as SageMath prints it: a polynomial in `a`.
    fn format(&self, x: Self::Element) -> String {
        let mut out = String::new();
        text::write_digits(&self.to_digits(x), &mut out);
        out
    }

    /// [`Field::format`], for use with `{}`.
    ///
    /// ```
    /// use gf::{Binary8, Field};
    ///
    /// let field = Binary8::conway(8)?;
    /// assert_eq!(format!("{:>8}", field.display(field.element(3)?)), "   a + 1");
    /// # Ok::<(), gf::Error>(())
    /// ```
    fn display(&self, x: Self::Element) -> impl Display {
        fmt::from_fn(move |f| f.pad(&self.format(x)))
    }

    /// Σ x_i·y_i, reduced once.
    ///
    /// # Panics
    /// If the lengths differ.
    fn dot(&self, x: &[Self::Element], y: &[Self::Element]) -> Self::Element;

    /// sum += x.
    ///
    /// # Panics
    /// If the lengths differ.
    fn add_slice(&self, sum: &mut [Self::Element], x: &[Self::Element]);

    /// sum −= x.
    ///
    /// # Panics
    /// If the lengths differ.
    fn sub_slice(&self, sum: &mut [Self::Element], x: &[Self::Element]);

    /// x ← factor·x.
    fn scale(&self, x: &mut [Self::Element], factor: Self::Element);

    /// sum += factor·x.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    fn axpy(&self, sum: &mut [Self::Element], factor: Self::Element, x: &[Self::Element]) {
        self.add_combination(sum, &[(factor, x)]);
    }

    /// sum += Σ factor·row over the terms, with one reduction for each entry of the sum.
    ///
    /// # Panics
    /// If a row's length is not that of the sum.
    fn add_combination(
        &self,
        sum: &mut [Self::Element],
        terms: &[(Self::Element, &[Self::Element])],
    );

    /// [`Field::add_combination`] on any number of terms, from an iterator. Zero factors cost
    /// nothing.
    ///
    /// # Panics
    /// If a row that counts has another length than the sum.
    fn add_rows<'a>(
        &self,
        sum: &mut [Self::Element],
        terms: impl IntoIterator<Item = (Self::Element, &'a [Self::Element])>,
    ) {
        slices::add_rows(self, sum, terms);
    }

    /// Where the fast algorithms take over. Not part of the public API.
    #[doc(hidden)]
    const COSTS: Costs;

    /// This thread's spare buffers. Not part of the public API.
    #[doc(hidden)]
    fn pool() -> &'static LocalKey<Pool<Self::Element>>;

    /// The limbs of the integer of x above the first four. Not part of the public API.
    #[doc(hidden)]
    fn high_limbs(x: &mut Self::Element) -> &mut [u64];

    /// The field as a vector space over GF(p). Not part of the public API.
    #[doc(hidden)]
    fn over_prime(&self) -> &dyn OverPrime<Self::Element>;

    /// The kernels for whole matrices and polynomials. Not part of the public API.
    #[doc(hidden)]
    fn bulk(&self) -> &dyn Bulk<Self::Element>;

    /// The kernel of `FixedMatrix`. Not part of the public API.
    #[doc(hidden)]
    fn add_pairs(&self, sum: &mut [Self::Element], x: &[Self::Element], panels: &[Self::Element]);

    /// out_i ← x_i^(p^power).
    ///
    /// # Panics
    /// If the lengths differ.
    fn frobenius_into(&self, out: &mut [Self::Element], x: &[Self::Element], power: i64);

    /// x_i ← x_i^(p^power).
    fn frobenius_slice(&self, x: &mut [Self::Element], power: i64);

    /// Inverts every element, at three products each and one inversion for 64 of them.
    ///
    /// # Errors
    /// If an element is zero. The slice is then unchanged.
    fn inv_slice(&self, x: &mut [Self::Element]) -> Result<(), Error> {
        slices::invert(self, x)
    }
}
