//! A code of any family: its parameters, and encoding.

mod channel;
mod decoder;
mod erasures;
mod fingerprint;
#[cfg(feature = "algebra")]
mod isometry;
mod list;
#[cfg(feature = "algebra")]
mod matrices;
mod metric;
mod notation;
mod rank_codes;
mod shards;
mod simulation;
mod spec;
#[cfg(feature = "algebra")]
mod syndrome;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::{Arc, Mutex};

pub use channel::Channel;
pub use decoder::{Decoded, Decoder, Explanation};
pub use erasures::Erasures;
use gf::rand::Rng;
#[cfg(feature = "algebra")]
pub use isometry::{ClassMatrix, Isometry};
pub use list::ListDecoder;
pub use notation::{Reader, Received};
use scrt::Family;
use scrt::internal::{Scheme, map_each};
pub use spec::{CodeSpec, Definition};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Field, Polynomial, PolynomialRing, Result, Vector};

shape!(Schemes<F> = Arc<dyn Scheme<F>>);

/// A code of any family. A message is a polynomial of degree below K, and a word is a vector of N
/// elements, block after block. Cloning is cheap, and codes are equal when their specs are.
///
/// ```
/// use scrt_runtime::{Code, Definition, Field, PolynomialRing, Vector};
///
/// let field = Field::new(11, 1)?;
/// let points = Vector::from_integers(&field, &[0, 1, 2, 3, 4, 5, 6])?;
/// let code = Code::new(&PolynomialRing::new(&field, 0), Definition::ReedSolomon(points, None), 3)?;
/// let mut word = code.encode(&code.ring().parse("X^2 + 5")?)?;
/// assert_eq!(word.to_string(), "(5, 6, 9, 3, 10, 8, 8)");
/// word.set(0, &field.zero())?;
/// assert_eq!(code.decode(&word)?.expect("within the radius").message().to_string(), "X^2 + 5");
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Code {
    pub(crate) scheme: Erased<Schemes>,
    shared: Arc<Shared>,
}

struct Shared {
    spec: CodeSpec,
    /// The channel of the last [`Code::random_error`].
    channel: Mutex<Option<Channel>>,
}

impl Code {
    fn of<F: Backend>(spec: &CodeSpec, scheme: Arc<dyn Scheme<F>>) -> Self {
        Self { scheme: F::erase(scheme), shared: Shared::new(spec) }
    }

    /// The code of dimension K. It is [`CodeSpec::new`], then [`CodeSpec::build`].
    ///
    /// # Errors
    /// As those.
    pub fn new(ring: &PolynomialRing, definition: Definition, dimension: usize) -> Result<Self> {
        CodeSpec::new(ring, definition, dimension)?.build()
    }

    /// The generic code, if the field is of that type. Not part of the public API.
    #[doc(hidden)]
    pub fn to_generic<F: gf::Field>(&self) -> Result<Option<scrt::Code<F>>> {
        Ok(self.residue_code("a generic code")?.downcast_ref().cloned())
    }

    fn residue_code(&self, wanted: &'static str) -> Result<&dyn std::any::Any> {
        Ok(dispatch!(&self.scheme, |code| code.residue_code(wanted)?))
    }

    /// The description that the code was built from.
    pub fn spec(&self) -> &CodeSpec {
        &self.shared.spec
    }

    /// The family.
    pub fn family(&self) -> Family {
        self.spec().definition().family()
    }

    /// The ring of the messages.
    pub fn ring(&self) -> &PolynomialRing {
        self.spec().ring()
    }

    /// The field of the symbols.
    pub fn field(&self) -> Field {
        self.ring().field()
    }

    /// N.
    pub fn length(&self) -> usize {
        self.offsets()[self.offsets().len() - 1]
    }

    /// K.
    pub fn dimension(&self) -> usize {
        self.spec().dimension()
    }

    /// Whether coefficient i of a message is symbol i of its codeword.
    pub fn is_systematic(&self) -> bool {
        self.spec().is_systematic()
    }

    /// The highest weight that [`Code::decode`] corrects.
    pub fn decoding_radius(&self) -> usize {
        dispatch!(&self.scheme, |code| code.decoding_radius())
    }

    /// Where each block lies in a word.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.offsets().windows(2).map(|ends| ends[0]..ends[1])
    }

    fn offsets(&self) -> &[usize] {
        dispatch!(&self.scheme, |code| code.frame().offsets)
    }

    /// The monic moduli P_i, one for each block.
    ///
    /// # Errors
    /// If the family is not one of residues.
    pub fn moduli(&self) -> Result<Vec<Polynomial>> {
        dispatch!(&self.scheme, |code| {
            let support = code.residue_code("a list of moduli")?.support();
            Ok(Polynomial::all_of(support.ring(), support.moduli().to_vec()))
        })
    }

    /// The monic P, the lclm of the moduli.
    ///
    /// # Errors
    /// If the family is not one of residues.
    pub fn lclm(&self) -> Result<Polynomial> {
        dispatch!(&self.scheme, |code| {
            let support = code.residue_code("the lclm")?.support();
            Ok(Polynomial::of(support.ring(), support.lclm().clone()))
        })
    }

    /// A uniform message.
    pub fn random_message(&self, rng: &mut dyn Rng) -> Polynomial {
        self.ring().random(self.dimension(), rng).expect("a message is shorter than the code")
    }

    /// The codeword of a message.
    ///
    /// # Errors
    /// If the message has degree K or more, or is of another ring.
    pub fn encode(&self, message: &Polynomial) -> Result<Vector> {
        dispatch!(&self.scheme, |code| {
            let ring = code.frame().ring;
            Ok(Vector::of(ring.field(), code.encode(message.on(ring)?)?))
        })
    }

    /// [`Code::encode`] on each message, on all threads.
    ///
    /// # Errors
    /// The first error of any message.
    pub fn encode_batch(&self, messages: &[Polynomial]) -> Result<Vec<Vector>> {
        map_each(messages.len(), |index| self.encode(&messages[index])).into_iter().collect()
    }

    /// ψ(f): the word of the residues of a polynomial of any degree, each times its scale.
    ///
    /// # Errors
    /// If f is of another ring, or the family is not one of residues.
    pub fn residues(&self, f: &Polynomial) -> Result<Vector> {
        dispatch!(&self.scheme, |code| {
            let support = code.residue_code("the map to residues")?.support();
            Ok(Vector::of(support.field(), support.residues(f.on(support.ring())?)?))
        })
    }

    /// ψ⁻¹(word): the one polynomial of degree below N with these residues.
    ///
    /// # Errors
    /// If the word has the wrong length or field, or the family is not one of residues.
    pub fn lift(&self, word: &Vector) -> Result<Polynomial> {
        dispatch!(&self.scheme, |code| {
            let support = code.residue_code("the lift")?.support();
            Ok(Polynomial::of(support.ring(), support.lift(word.on(support.field())?)?))
        })
    }

    /// The N − K elements that vanish on codewords alone.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn syndrome(&self, word: &Vector) -> Result<Vector> {
        dispatch!(&self.scheme, |code| {
            let field = code.frame().ring.field();
            Ok(Vector::of(field, code.syndrome(word.on(field)?)?))
        })
    }
}

impl Shared {
    fn new(spec: &CodeSpec) -> Arc<Self> {
        Arc::new(Self { spec: spec.clone(), channel: Mutex::default() })
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared) || self.spec() == other.spec()
    }
}

impl Eq for Code {}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.spec().hash(state);
    }
}

impl fmt::Display for Code {
    /// Writes `[10, 4] skew-crt code over GF(2^11)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (length, dimension) = (self.length(), self.dimension());
        f.pad(&format!("[{length}, {dimension}] {} code over {}", self.family(), self.field()))
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}, twist {}", self.ring().twist())
    }
}
