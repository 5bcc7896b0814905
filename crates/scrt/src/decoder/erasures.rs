//! What is known of an error before decoding.

use std::collections::HashMap;

use gf::Field;
use gf::internal::quote;
use orepoly::OrePoly;

use crate::error::{check_count, check_elements, check_range};
use crate::support::Modulus;
use crate::{Error, Support};

/// A pattern of erasures, for [`Decoder::with_erasures`](crate::Decoder::with_erasures).
///
/// *Row* erasures are a part of the error with a known annihilator, of degree ρ. *Column* erasures
/// are a part that is a left multiple of a known right divisor of P, of degree N − γ; erased blocks
/// are of this kind. A further error of weight t is corrected whenever 2t + ρ + γ ≤ N − K.
/// Erasures that depend on earlier ones cost nothing.
///
/// ```
/// use scrt::gf::{Binary8, Field};
/// use scrt::{Code, Erasures, OreRing, Support};
///
/// let ring = OreRing::new(Binary8::conway(4)?, 1);
/// let (field, a) = (ring.field(), ring.field().generator());
/// let code = Code::new(Support::gabidulin(&ring, [0, 1, 2, 3u64].map(|i| field.pow(a, i)))?, 2)?;
/// let mut word = code.encode(&ring.x())?;
/// word[0] = field.zero(); // lost
/// word[2] = field.add(word[2], a); // an error of known value, in an unknown place
///
/// let erasures = Erasures::new(code.support()).block(0)?.error_value(0, a)?;
/// let decoded = code.decoder().with_erasures(&erasures)?.decode(&word)?;
/// assert_eq!(decoded.expect("ρ + γ = N − K").message(), &ring.x());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Erasures<F: Field> {
    pub(super) support: Support<F>,
    annihilators: Vec<OrePoly<F>>,
    divisors: Vec<OrePoly<F>>,
    /// The residue 1 on each erased block. Its multiples are all the errors there.
    blocks: Vec<F::Element>,
    /// Known locations. Those of different classes are independent, so they share a word.
    locations: Vec<F::Element>,
    /// How many locations each class has.
    counts: HashMap<usize, usize>,
}

/// All the erasures of a pattern, as two polynomials.
#[derive(Debug)]
pub(super) struct Known<F: Field> {
    /// A, which annihilates the row erasures.
    pub(super) annihilator: OrePoly<F>,
    /// M, which divides the column erasures.
    pub(super) divisor: Modulus<F>,
}

impl<F: Field> Erasures<F> {
    /// No erasures.
    pub fn new(support: &Support<F>) -> Self {
        Self {
            support: support.clone(),
            annihilators: Vec::new(),
            divisors: Vec::new(),
            blocks: vec![support.field().zero(); support.length()],
            locations: Vec::new(),
            counts: HashMap::new(),
        }
    }

    /// Erases a block, counted from 0. What a word holds there does not matter.
    ///
    /// # Errors
    /// If there is no such block.
    pub fn block(mut self, index: usize) -> Result<Self, Error> {
        check_range("the index of a block", 0, self.support.moduli().len() - 1, index)?;
        self.blocks[self.support.block(index).start] = self.support.field().one();
        Ok(self)
    }

    /// Erases several blocks.
    ///
    /// # Errors
    /// As [`Erasures::block`].
    pub fn blocks(self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        indices.into_iter().try_fold(self, Self::block)
    }

    /// A row erasure of a Gabidulin code (class 0) or a linearized Reed–Solomon code: part of the
    /// error in this class is `value` times an unknown vector over the fixed field.
    ///
    /// # Errors
    /// If the code is of another family or has no such class.
    pub fn error_value(self, class: usize, value: F::Element) -> Result<Self, Error> {
        let (ring, (representative, _)) = (self.support.ring(), self.class(class)?);
        check_elements(ring.field(), "error value", &[value])?;
        let annihilator = ring
            .conjugate(representative, value)
            .map_or_else(|| ring.one(), |root| ring.linear(root));
        self.annihilator(annihilator)
    }

    /// A column erasure of a Gabidulin code (class 0) or a linearized Reed–Solomon code: part of
    /// the error in this class is an unknown value times `location`, a vector over the fixed field
    /// with an entry for each point of the class.
    ///
    /// # Errors
    /// If the code is of another family or has no such class, or the location is no such vector.
    pub fn error_location(mut self, class: usize, location: &[F::Element]) -> Result<Self, Error> {
        let (ring, (_, symbols)) = (self.support.ring(), self.class(class)?);
        check_count(
            "entries in a location, one for each point of its class",
            symbols.len(),
            location.len(),
        )?;
        check_elements(ring.field(), "location entry", location)?;
        if let Some(index) = location.iter().position(|&x| ring.theta(x, 1) != x) {
            let (value, rule) = (
                quote(&ring.field().format(location[index])),
                "must lie in the fixed field".to_owned(),
            );
            return Err(Error::Entry { list: "location entry", index, value, rule });
        }
        let (count, length) = (self.counts.entry(class).or_default(), self.support.length());
        self.locations.resize(self.locations.len().max((*count + 1) * length), ring.field().zero());
        self.locations[*count * length..][symbols].copy_from_slice(location);
        *count += 1;
        Ok(self)
    }

    /// Row erasures in any family: this polynomial annihilates part of the error.
    /// [`Support::annihilator`] gives that of a word.
    ///
    /// # Errors
    /// If it is zero, or over another field.
    pub fn annihilator(mut self, annihilator: OrePoly<F>) -> Result<Self, Error> {
        self.support.ring().check(&annihilator)?;
        annihilator.degree().ok_or(orepoly::Error::ZeroPolynomial)?;
        self.annihilators.push(annihilator);
        Ok(self)
    }

    /// Column erasures in any family: part of the error is ψ(u·generator) for an unknown u. The
    /// generator may be a right divisor of P, or the lift of a word.
    ///
    /// # Errors
    /// If it is over another field.
    pub fn multiples_of(mut self, generator: OrePoly<F>) -> Result<Self, Error> {
        self.support.ring().check(&generator)?;
        self.divisors.push(generator);
        Ok(self)
    }

    /// The representative of a class, and the symbols that belong to it.
    fn class(&self, index: usize) -> Result<(F::Element, std::ops::Range<usize>), Error> {
        let definition = self.support.definition();
        let classes = definition.classes(self.support.field()).ok_or_else(|| {
            let family = definition.family();
            Error::Mismatch(format!(
                "error values and locations belong to the rank metrics, not to a {family} code"
            ))
        })?;
        check_range("the index of a class", 0, classes.len() - 1, index)?;
        let start: usize = classes[..index].iter().map(|(_, count)| count).sum();
        Ok((classes[index].0, start..start + classes[index].1))
    }

    pub(super) fn known(&self) -> Result<Known<F>, Error> {
        let ring = self.support.ring();
        let mut words = [&self.blocks[..], &self.locations].concat();
        self.support.to_symbols(&mut words[..self.blocks.len()]);
        let divisor = self.support.common_divisor(&words)?;
        let divisor =
            self.divisors.iter().fold(divisor, |divisor, other| ring.right_gcd(&divisor, other));
        Ok(Known {
            annihilator: ring.left_lcm_of(&self.annihilators),
            divisor: Modulus::new(divisor),
        })
    }
}
