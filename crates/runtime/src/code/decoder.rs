//! The decoder, its settings and what it returns.

use std::sync::Arc;

use orepoly::OreRing;
use scrt::internal::{Decode, Scheme, Settings, map_each};
use scrt::{Algorithm, Interleaving};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Code, Erasures, Polynomial, Result, Vector};

shape!(Engines<F> = (OreRing<F>, Arc<dyn Decode<F>>));

/// A decoder with its settings, under the contract of [`scrt::Decoder`]. Cloning is cheap.
///
/// ```
/// use scrt_runtime::{Code, Erasures};
///
/// let code: Code = "family = 'reed-solomon'\nfield = 'GF(7)'\ndimension = 2\npoints = [0, 1, 2, 3]".parse()?;
/// let word = code.parse_word(Default::default(), "(0, 0, 5, 0)")?;
/// let decoder = code.decoder().with_erasures(&Erasures::new(&code)?.blocks(&[0, 1])?)?;
/// assert_eq!(decoder.decode(&word)?.expect("two symbols suffice").message().to_string(), "2*X + 1");
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder {
    pub(super) code: Code,
    choices: Choices,
    engine: Erased<Engines>,
}

#[derive(Clone, Debug, Default)]
struct Choices {
    algorithm: Algorithm,
    interleaving: Interleaving,
    erasures: Option<Arc<Erasures>>,
}

/// A word split into a codeword and an error. For an interleaved word, the codeword and the error
/// are those of its words, one after another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decoded {
    messages: Vec<Polynomial>,
    codeword: Vector,
    error: Vector,
    weight: usize,
}

/// The polynomials on the way to a message, in the paper's letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Explanation {
    /// Y = ψ⁻¹(y), for each word. With erasures it is A·Y mod M.
    pub lifts: Vec<Polynomial>,
    /// V, if the key equation has a solution. Vertical interleaving has none.
    pub annihilator: Option<Polynomial>,
    /// Q = V·Y mod P for each word, if there is a V.
    pub products: Vec<Polynomial>,
    /// The outcome.
    pub decoded: Option<Decoded>,
}

impl Choices {
    fn engine<F: Backend>(&self, code: &dyn Scheme<F>) -> Result<Erased<Engines>> {
        let (ring, &Self { algorithm, interleaving, .. }) = (code.frame().ring, self);
        let erasures = self.erasures.as_ref().map(|erasures| erasures.on(ring)).transpose()?;
        Ok(F::erase((ring.clone(), code.decoder(&Settings { algorithm, interleaving, erasures })?)))
    }

    fn set_up(self, code: Code) -> Result<Decoder> {
        let engine = dispatch!(&code.scheme, |code| self.engine(&**code))?;
        Ok(Decoder { code, choices: self, engine })
    }
}

impl Code {
    /// The one codeword within the decoding radius, or `None` if there is none. A [`Decoder`] has
    /// more choices.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn decode(&self, word: &Vector) -> Result<Option<Decoded>> {
        self.decoder().decode(word)
    }

    /// [`Code::decode`] on each word, on all threads.
    ///
    /// # Errors
    /// The first error of any word.
    pub fn decode_batch(&self, words: &[Vector]) -> Result<Vec<Option<Decoded>>> {
        self.decoder().decode_batch(words)
    }

    /// The decoder that [`Code::decode`] uses.
    pub fn decoder(&self) -> Decoder {
        Choices::default().set_up(self.clone()).expect("every family decodes single words")
    }
}

impl Decoder {
    /// Chooses the algorithm.
    ///
    /// # Errors
    /// As [`Algorithm::check_limits`].
    pub fn with_algorithm(self, algorithm: Algorithm) -> Result<Self> {
        Choices { algorithm, ..self.choices }.set_up(self.code)
    }

    /// Decodes interleaved words, which lie one after another in a vector.
    ///
    /// # Errors
    /// As [`Algorithm::check_limits`].
    pub fn with_interleaving(self, interleaving: Interleaving) -> Result<Self> {
        Choices { interleaving, ..self.choices }.set_up(self.code)
    }

    /// Sets up a pattern of erasures, in place of any earlier one, for all the words to come. With
    /// too many erasures, every word is a failure.
    ///
    /// # Errors
    /// If the pattern is for another code.
    pub fn with_erasures(self, erasures: &Erasures) -> Result<Self> {
        Choices { erasures: Some(Arc::new(erasures.clone())), ..self.choices }.set_up(self.code)
    }

    /// The highest weight that it returns, or `None` with too many erasures.
    pub fn radius(&self) -> Option<usize> {
        dispatch!(&self.engine, |(_, engine)| engine.radius())
    }

    /// Decodes a word.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn decode(&self, word: &Vector) -> Result<Option<Decoded>> {
        let Some((messages, weight)) = self.find(word)? else { return Ok(None) };
        let mut codeword = self.code.encode(&messages[0])?;
        for message in &messages[1..] {
            codeword.append(&self.code.encode(message)?)?;
        }
        Ok(Some(Decoded { error: word - &codeword, messages, codeword, weight }))
    }

    /// The messages alone, one for each interleaved word. It saves encoding them again.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn decode_messages(&self, word: &Vector) -> Result<Option<Vec<Polynomial>>> {
        Ok(self.find(word)?.map(|(messages, _)| messages))
    }

    /// The messages, and the weight of the error.
    fn find(&self, word: &Vector) -> Result<Option<(Vec<Polynomial>, usize)>> {
        dispatch!(&self.engine, |(ring, engine)| {
            let found = engine.find(word.on(ring.field())?)?;
            Ok(found.map(|found| (Polynomial::all_of(ring, found.messages), found.weight)))
        })
    }

    /// [`Decoder::decode`] on each word, on all threads.
    ///
    /// # Errors
    /// The first error of any word.
    pub fn decode_batch(&self, words: &[Vector]) -> Result<Vec<Option<Decoded>>> {
        map_each(words.len(), |index| self.decode(&words[index])).into_iter().collect()
    }

    /// [`Decoder::decode`], with the polynomials on the way.
    ///
    /// # Errors
    /// If the family is not one of residues, and as [`Decoder::decode`].
    pub fn explain(&self, word: &Vector) -> Result<Explanation> {
        let steps = dispatch!(&self.engine, |(ring, engine)| {
            Explanation::of(ring, engine.explain(word.on(ring.field())?)?)
        });
        Ok(Explanation { decoded: self.decode(word)?, ..steps })
    }
}

impl Explanation {
    /// The steps, without their outcome.
    fn of<F: Backend>(ring: &OreRing<F>, steps: scrt::Explanation<F>) -> Self {
        Self {
            lifts: Polynomial::all_of(ring, steps.lifts),
            annihilator: steps.annihilator.map(|v| Polynomial::of(ring, v)),
            products: Polynomial::all_of(ring, steps.products),
            decoded: None,
        }
    }
}

impl Decoded {
    /// The message; the first one, if words are interleaved.
    pub fn message(&self) -> &Polynomial {
        &self.messages[0]
    }

    /// The message of each interleaved word.
    pub fn messages(&self) -> &[Polynomial] {
        &self.messages
    }

    /// The codeword.
    pub fn codeword(&self) -> &Vector {
        &self.codeword
    }

    /// The word minus the codeword.
    pub fn error(&self) -> &Vector {
        &self.error
    }

    /// The weight of the error: the joint weight if words are interleaved, and with erasures the
    /// weight of what they do not explain.
    pub fn weight(&self) -> usize {
        self.weight
    }
}
