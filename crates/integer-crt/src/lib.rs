#![doc = include_str!("../README.md")]

mod tree;

pub use num_bigint::BigUint;
use tree::Tree;

/// An argument that breaks a rule. An index counts from 0, and messages count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modulus at this index is 0 or 1.
    #[error("modulus {} must be at least 2", .0 + 1)]
    Modulus(usize),
    /// The moduli at these indices have a common factor.
    #[error("moduli {} and {} have a common factor: they must be coprime", .0 + 1, .1 + 1)]
    CommonFactor(usize, usize),
    /// This k is 0, or exceeds this number of moduli.
    #[error("k must be from 1 to the number of moduli, {1}, but is {0}")]
    Dimension(usize, usize),
    /// This message is not below this size.
    #[error("a message must be below the code's size, {}, but is {}", brief(.1), brief(.0))]
    Message(BigUint, BigUint),
    /// A word has this many entries, and not this many.
    #[error("a word must have {1} entries, but has {0}")]
    Length(usize, usize),
}

fn brief(number: &BigUint) -> String {
    match number.bits() {
        ..=256 => number.to_string(),
        bits => format!("a number of {bits} bits"),
    }
}

/// The residues of the integers below K. An entry of a word counts modulo its modulus.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IntegerCode {
    tree: Tree,
    /// (N/m_i)⁻¹ modulo each m_i.
    inverses: Vec<BigUint>,
    dimension: usize,
    size: BigUint,
    radius: BigUint,
}

impl IntegerCode {
    /// The code on these moduli, in their order, whose size is the product of the k least.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, and the moduli are at least 2 and pairwise coprime.
    pub fn new(
        moduli: impl IntoIterator<Item = impl Into<BigUint>>,
        dimension: usize,
    ) -> Result<Self, Error> {
        let moduli: Vec<BigUint> = moduli.into_iter().map(Into::into).collect();
        if !(1..=moduli.len()).contains(&dimension) {
            return Err(Error::Dimension(dimension, moduli.len()));
        }
        if let Some(index) = moduli.iter().position(|modulus| modulus.bits() < 2) {
            return Err(Error::Modulus(index));
        }
        let mut least = moduli.clone();
        least.sort_unstable();
        least.truncate(dimension);
        let (size, tree) = (Tree::new(least).product().clone(), Tree::new(moduli));

        let moduli = tree.moduli();
        let invert = |(i, cofactor): (usize, &BigUint)| {
            cofactor.modinv(&moduli[i]).ok_or_else(|| {
                let shares = |&j: &usize| moduli[j].modinv(&moduli[i]).is_none();
                Error::CommonFactor(i, (i + 1..moduli.len()).find(shares).unwrap_or(i))
            })
        };
        let inverses = tree.cofactors().iter().enumerate().map(invert).collect::<Result<_, _>>()?;
        let radius = ((tree.product() - 1u8) / &size).sqrt();
        Ok(Self { tree, inverses, dimension, size, radius })
    }

    /// The moduli, as they were given.
    pub fn moduli(&self) -> &[BigUint] {
        self.tree.moduli()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// K, the number of messages.
    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The greatest E with E²·K < N. It is 0 if k = n, where every word is a codeword.
    pub fn decoding_radius(&self) -> &BigUint {
        &self.radius
    }

    /// The residues of a message.
    ///
    /// # Errors
    /// If the message is K or more.
    pub fn encode(&self, message: &BigUint) -> Result<Vec<BigUint>, Error> {
        if *message >= self.size {
            return Err(Error::Message(message.clone(), self.size.clone()));
        }
        Ok(self.tree.residues(message))
    }

    /// The one integer below N that has these residues.
    ///
    /// # Errors
    /// If the word has the wrong length.
    pub fn lift(&self, word: &[BigUint]) -> Result<BigUint, Error> {
        let terms =
            self.entries(word)?.zip(&self.inverses).map(|((y, m), inverse)| y * inverse % m);
        Ok(self.tree.combine(terms.collect()))
    }

    /// The product of the moduli where the word is not zero. That of the zero word is 1.
    ///
    /// # Errors
    /// If the word has the wrong length.
    pub fn weight(&self, word: &[BigUint]) -> Result<BigUint, Error> {
        Ok(self.entries(word)?.filter(|&(y, m)| y % m != BigUint::ZERO).map(|(_, m)| m).product())
    }

    /// The one message whose error weighs at most the radius, or `None` if there is none. A codeword
    /// always decodes.
    ///
    /// # Errors
    /// If the word has the wrong length.
    pub fn decode(&self, word: &[BigUint]) -> Result<Option<BigUint>, Error> {
        let lift = self.lift(word)?;
        if lift < self.size {
            return Ok(Some(lift));
        }
        let Some(message) = self.candidate(lift) else { return Ok(None) };
        let Ok(codeword) = self.encode(&message) else { return Ok(None) };
        let differing = self.entries(word)?.zip(codeword).filter(|((y, m), c)| *y % *m != *c);
        let weight: BigUint = differing.map(|((_, m), _)| m).product();
        Ok((weight <= self.radius).then_some(message))
    }

    /// Euclid on (N, Y − c), where c = ⌊K/2⌋ ≤ Y, after Goldreich, Ron and Sudan.
    ///
    /// An error of weight E gives E·(Y − c) ≡ E·(m − c) mod N. So (Y − c)/N is within K/2N of a
    /// fraction over E. Within the radius that makes it the last convergent whose denominator V is at
    /// most the radius, and the remainder there is ±V·(m − c).
    fn candidate(&self, lift: BigUint) -> Option<BigUint> {
        let centre = &self.size >> 1u8;
        let (mut old, mut remainder) = (self.tree.product().clone(), lift - &centre);
        // The cofactors alternate in sign.
        let (mut old_cofactor, mut cofactor) = (BigUint::ZERO, BigUint::from(1u8));
        let mut is_negative = false;
        while remainder != BigUint::ZERO {
            let quotient = &old / &remainder;
            old_cofactor += &quotient * &cofactor;
            if old_cofactor > self.radius {
                break;
            }
            old -= quotient * &remainder;
            std::mem::swap(&mut old, &mut remainder);
            std::mem::swap(&mut old_cofactor, &mut cofactor);
            is_negative = !is_negative;
        }
        let offset = remainder / cofactor;
        if is_negative {
            (offset <= centre).then(|| centre - offset)
        } else {
            Some(centre + offset)
        }
    }

    /// Each entry with its modulus.
    fn entries<'a>(
        &'a self,
        word: &'a [BigUint],
    ) -> Result<impl Iterator<Item = (&'a BigUint, &'a BigUint)>, Error> {
        match self.moduli() {
            moduli if moduli.len() == word.len() => Ok(word.iter().zip(moduli)),
            moduli => Err(Error::Length(word.len(), moduli.len())),
        }
    }
}
