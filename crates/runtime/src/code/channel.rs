//! Errors of an exact weight.

use std::sync::{Arc, PoisonError};

use gf::rand::Rng;
use scrt::Interleaving;
use scrt::internal::{Draw, Scheme, Sharing};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::check_length;
use crate::{Code, Result, Vector};

shape!(Sources<F> = (F, Arc<dyn Draw<F>>));

/// Adds errors of one exact weight, as [`scrt::Channel`] describes. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Channel {
    source: Erased<Sources>,
    weight: usize,
}

fn source<F: Backend>(
    code: &dyn Scheme<F>,
    sharing: Sharing,
    weight: usize,
) -> Result<Erased<Sources>> {
    Ok(F::erase((code.frame().ring.field().clone(), code.channel(sharing, weight)?)))
}

impl Channel {
    /// The channel of a weight, which is the joint weight if words are interleaved.
    ///
    /// # Errors
    /// If the weight does not occur, and as [`Code::joint_weights`].
    pub fn new(code: &Code, interleaving: Interleaving, weight: usize) -> Result<Self> {
        Self::build(code, Sharing { interleaving, full_words: false }, weight)
    }

    /// The channel in which each of the interleaved words has the joint weight by itself.
    ///
    /// # Errors
    /// If the support is not completely reducible, and as [`Channel::new`].
    pub fn with_full_words(code: &Code, interleaving: Interleaving, weight: usize) -> Result<Self> {
        Self::build(code, Sharing { interleaving, full_words: true }, weight)
    }

    fn build(code: &Code, sharing: Sharing, weight: usize) -> Result<Self> {
        Ok(Self {
            source: dispatch!(&code.scheme, |code| source(&**code, sharing, weight))?,
            weight,
        })
    }

    /// The weight of every error.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// A random error. If words are interleaved, it is their errors one after another.
    pub fn error(&self, rng: &mut dyn Rng) -> Vector {
        dispatch!(&self.source, |(field, source)| Vector::of(field, source.draw(rng)))
    }

    /// The word plus a random error.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn transmit(&self, word: &Vector, rng: &mut dyn Rng) -> Result<Vector> {
        let error = self.error(rng);
        check_length("the word", error.len(), word.len())?;
        error.try_add(word)
    }
}

impl Code {
    /// The channel that adds errors of exactly this weight to single words.
    ///
    /// # Errors
    /// As [`Channel::new`].
    pub fn channel(&self, weight: usize) -> Result<Channel> {
        Channel::new(self, Interleaving::None, weight)
    }

    /// A random error of exactly this weight. Repeated calls at one weight share their channel.
    ///
    /// # Errors
    /// As [`Channel::new`].
    pub fn random_error(&self, weight: usize, rng: &mut dyn Rng) -> Result<Vector> {
        let last = || self.shared.channel.lock().unwrap_or_else(PoisonError::into_inner);
        let known = last().clone().filter(|channel| channel.weight == weight);
        let channel = known.map_or_else(|| self.channel(weight), Ok)?;
        *last() = Some(channel.clone());
        Ok(channel.error(rng))
    }
}
