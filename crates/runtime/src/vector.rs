//! A vector, in its back end's packed form.

use std::fmt;
use std::ops::Range;

use gf::Field as _;
use gf::rand::Rng;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::{check_index, check_length, mixed};
use crate::{Element, Error, Field, Result};

shape!(Vectors<F> = (F, Vec<F::Element>));

/// A list of elements of one [`Field`]. The words of a [`Code`](crate::Code) are vectors.
///
/// ```
/// use scrt_runtime::{Field, Vector};
///
/// let field = Field::new(2, 2)?;
/// let x = Vector::from_integers(&field, &[1, 2, 0])?;
/// assert_eq!((field.generator() * &x + &x).to_string(), "(a + 1, 1, 0)");
/// assert_eq!((x.len(), x.hamming_weight()), (3, 2));
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vector(pub(crate) Erased<Vectors>);

impl Vector {
    pub(crate) fn of<F: Backend>(field: &F, entries: Vec<F::Element>) -> Self {
        Self(F::erase((field.clone(), entries)))
    }

    pub(crate) fn on<F: Backend>(&self, field: &F) -> Result<&[F::Element]> {
        match F::open(&self.0) {
            Some((own, entries)) if own == field => Ok(entries),
            _ => Err(self.field().mixed_with(field)),
        }
    }

    /// The vector without entries.
    pub fn empty(field: &Field) -> Self {
        dispatch!(&field.0, |field| Self::of(field, Vec::new()))
    }

    /// The vector of these elements.
    ///
    /// # Errors
    /// If one is of another field.
    pub fn new(field: &Field, elements: &[Element]) -> Result<Self> {
        let mut vector = Self::empty(field);
        elements.iter().try_for_each(|x| vector.push(x))?;
        Ok(vector)
    }

    /// The zero vector.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn zero(field: &Field, length: usize) -> Result<Self> {
        Self::empty(field).resized(length)
    }

    /// A uniform vector.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random(field: &Field, length: usize, rng: &mut dyn Rng) -> Result<Self> {
        let mut vector = Self::zero(field, length)?;
        dispatch!(&mut vector.0, |(field, x)| x.fill_with(|| field.random(rng)));
        Ok(vector)
    }

    /// The elements that these integers name, as in [`Field::element`].
    ///
    /// # Errors
    /// If one is q or more.
    pub fn from_integers(field: &Field, integers: &[u64]) -> Result<Self> {
        field.element(integers.iter().copied().max().unwrap_or(0))?;
        Ok(dispatch!(&field.0, |field| {
            let element = |&integer: &u64| field.element(integer).unwrap_or_default();
            Self::of(field, integers.iter().map(element).collect())
        }))
    }

    /// The integers of the entries, or `None` if one is 2^64 or more.
    pub fn to_integers(&self) -> Option<Vec<u64>> {
        let mut integers = vec![0; self.len()];
        dispatch!(&self.0, |(field, entries)| {
            for (integer, &x) in integers.iter_mut().zip(entries) {
                *integer = field.to_primitive(x)?;
            }
        });
        Some(integers)
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |(field, _)| Field::of(field))
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        dispatch!(&self.0, |(_, x)| x.len())
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.hamming_weight() == 0
    }

    /// The number of entries that are not zero.
    pub fn hamming_weight(&self) -> usize {
        dispatch!(&self.0, |(field, x)| scrt::metric::hamming_weight(field, x))
    }

    /// An entry, or `None` past the end.
    pub fn get(&self, index: usize) -> Option<Element> {
        dispatch!(&self.0, |(field, x)| Some(Element::of(field, *x.get(index)?)))
    }

    /// The entries, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index).expect("the index is below the length"))
    }

    /// Replaces an entry.
    ///
    /// # Errors
    /// If there is no such entry, or the fields differ.
    pub fn set(&mut self, index: usize, value: &Element) -> Result<()> {
        check_index("an entry", index, self.len())?;
        dispatch!(&mut self.0, |(field, x)| x[index] = value.on(field)?);
        Ok(())
    }

    /// Appends an entry.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn push(&mut self, value: &Element) -> Result<()> {
        dispatch!(&mut self.0, |(field, x)| x.push(value.on(field)?));
        Ok(())
    }

    /// Appends the entries of another vector.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        dispatch!(&mut self.0, |(field, x)| x.extend_from_slice(other.on(field)?));
        Ok(())
    }

    /// The vector cut to a length, or padded to it with zeros.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn resized(mut self, length: usize) -> Result<Self> {
        self.field().check_room(1, length)?;
        dispatch!(&mut self.0, |(field, x)| x.resize(length, field.zero()));
        Ok(self)
    }

    /// The entries in a range, or `None` if it is not within the vector.
    pub fn slice(&self, range: Range<usize>) -> Option<Self> {
        dispatch!(&self.0, |(field, x)| Some(Self::of(field, x.get(range)?.to_vec())))
    }

    /// The entries at these places, in their order.
    ///
    /// # Errors
    /// If one is past the end.
    pub fn select(&self, indices: &[usize]) -> Result<Self> {
        indices.iter().try_for_each(|&index| check_index("an entry", index, self.len()))?;
        Ok(dispatch!(&self.0, |(field, x)| Self::of(
            field,
            indices.iter().map(|&i| x[i]).collect()
        )))
    }

    /// The same entries in another field of the same characteristic.
    ///
    /// # Errors
    /// If the characteristics differ, or the fields do and an entry is not in the prime field.
    pub fn to_field(&self, field: &Field) -> Result<Self> {
        let (own, p) = (self.field(), field.characteristic());
        if own == *field {
            return Ok(self.clone());
        }
        if own.characteristic() != p {
            return Err(mixed(field, &own));
        }
        match self.to_integers().filter(|integers| integers.iter().all(|&n| n < p)) {
            Some(integers) => Self::from_integers(field, &integers),
            None => {
                let outside = self.iter().find(|x| x.to_u64().is_none_or(|n| n >= p));
                let value = outside.map(|x| x.to_string()).unwrap_or_default();
                let rule = "only the prime field is common to two fields";
                Err(Error::NotInField { value, field: field.to_string(), rule })
            }
        }
    }

    /// self + other.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let mut sum = self.beside(other)?.clone();
        dispatch!(&mut sum.0, |(field, x)| field.add_slice(x, other.on(field)?));
        Ok(sum)
    }

    /// self − other.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        let mut difference = self.beside(other)?.clone();
        dispatch!(&mut difference.0, |(field, x)| field.sub_slice(x, other.on(field)?));
        Ok(difference)
    }

    pub(crate) fn negated(&self) -> Self {
        self * self.field().scalar(-1)
    }

    /// factor·self.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn scale(&self, factor: &Element) -> Result<Self> {
        let mut scaled = self.clone();
        dispatch!(&mut scaled.0, |(field, x)| field.scale(x, factor.on(field)?));
        Ok(scaled)
    }

    /// self += factor·other, in place.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn add_scaled(&mut self, factor: &Element, other: &Self) -> Result<()> {
        self.beside(other)?;
        dispatch!(&mut self.0, |(field, x)| field.axpy(x, factor.on(field)?, other.on(field)?));
        Ok(())
    }

    /// Σ self_i·other_i.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn dot(&self, other: &Self) -> Result<Element> {
        dispatch!(&self.beside(other)?.0, |(field, x)| {
            Ok(Element::of(field, field.dot(x, other.on(field)?)))
        })
    }

    /// The coordinatewise product.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn schur(&self, other: &Self) -> Result<Self> {
        let mut product = self.beside(other)?.clone();
        dispatch!(&mut product.0, |(field, entries)| {
            entries.iter_mut().zip(other.on(field)?).for_each(|(x, &y)| *x = field.mul(*x, y));
        });
        Ok(product)
    }

    /// The inverse of each entry.
    ///
    /// # Errors
    /// If one is zero.
    pub fn inverses(&self) -> Result<Self> {
        let mut inverses = self.clone();
        dispatch!(&mut inverses.0, |(field, x)| field.inv_slice(x))?;
        Ok(inverses)
    }

    /// [`Element::frobenius`] of each entry.
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        let mut image = self.clone();
        dispatch!(&mut image.0, |(field, x)| field.frobenius_slice(x, power));
        image
    }

    /// This vector, if the other has its length.
    fn beside(&self, other: &Self) -> Result<&Self> {
        check_length("the second vector", self.len(), other.len()).map(|()| self)
    }

    /// The entries between commas.
    pub(crate) fn joined(&self) -> String {
        self.iter().map(|x| x.to_string()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Vector {
    /// Writes the entries in round brackets, as SageMath does.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("({})", self.joined()))
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field())
    }
}
