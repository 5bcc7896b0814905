//! Errors of an exact weight.
//!
//! The space of words is a direct sum with one part for each class of P's factors, and the weight
//! adds up over the parts. A draw shares the weight among the classes, then draws each part.

mod divisors;
mod layered;
mod magnitude;
mod profile;
mod semisimple;

use std::sync::Arc;

use gf::Field;
use gf::rand::Rng;
use layered::Layered;
use orepoly::internal::ClassSampler;
use profile::{Model, Profile, Shape};

use crate::scheme::{Draw, Sharing};
use crate::support::{Class, Component};
use crate::{Code, Error, Interleaving, Support};

/// Adds errors of one exact weight. It can draw every word of that weight. It is uniform on a
/// completely reducible support, up to the rounding of floating point, and not on others.
///
/// ```
/// use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
/// use scrt::{Channel, Interleaving, OreRing, Support, gf::Binary8};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// let support = Support::random(&OreRing::new(Binary8::conway(8)?, 1), &[2, 2, 3], &mut rng)?;
/// let error = Channel::new(&support, Interleaving::None, 5)?.error(&mut rng);
/// assert_eq!(support.weight(&error)?, 5);
/// let refused = Channel::new(&support, Interleaving::None, 6).unwrap_err();
/// assert_eq!(refused.to_string(), "no word has weight 6: the nearest that occur are 5 and 7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Channel<F: Field> {
    support: Support<F>,
    model: Model,
    profile: Arc<Profile>,
    /// One for each class that is not completely reducible.
    samplers: Arc<[Option<ClassSampler<F>>]>,
}

impl<F: Field> Code<F> {
    /// The channel that adds errors of exactly this weight to single words.
    ///
    /// # Errors
    /// As [`Channel::new`].
    pub fn channel(&self, weight: usize) -> Result<Channel<F>, Error> {
        Channel::new(self.support(), Interleaving::None, weight)
    }
}

impl<F: Field> Channel<F> {
    /// The channel of a weight, which is the joint weight if words are interleaved. The first
    /// channel of a support factors its moduli.
    ///
    /// # Errors
    /// [`Error::Weight`] if the weight does not occur, and as [`Support::weights`].
    pub fn new(
        support: &Support<F>,
        interleaving: Interleaving,
        weight: usize,
    ) -> Result<Self, Error> {
        Self::build(support, Sharing { interleaving, full_words: false }, weight)
    }

    /// The channel in which each of the interleaved words has the joint weight by itself. Papers
    /// on interleaved Gabidulin codes use this model.
    ///
    /// # Errors
    /// If the support is not completely reducible, and as [`Channel::new`].
    pub fn with_full_words(
        support: &Support<F>,
        interleaving: Interleaving,
        weight: usize,
    ) -> Result<Self, Error> {
        Self::build(support, Sharing { interleaving, full_words: true }, weight)
    }

    /// The weights that have a channel.
    pub(crate) fn weights(support: &Support<F>, sharing: Sharing) -> Result<Vec<usize>, Error> {
        if sharing.full_words {
            support.require_completely_reducible("giving every word the full weight")?;
            return support.weights();
        }
        support.joint_weights(sharing.interleaving)
    }

    pub(crate) fn build(
        support: &Support<F>,
        sharing: Sharing,
        weight: usize,
    ) -> Result<Self, Error> {
        let (interleaving, full) =
            (sharing.interleaving.checked(support.length())?, sharing.full_words);
        check_weight(&Self::weights(support, sharing)?, weight)?;
        let shapes: Vec<_> =
            support.classes()?.iter().map(|class| Shape::of(class, interleaving, full)).collect();
        let sampler = |(class, component): (&Class<F>, &Component<F>)| match component {
            Component::Semisimple(_) => None,
            Component::Layered(part) => Some(layered::sampler(support, class, part)),
        };
        let samplers = support.classes()?.iter().zip(support.components()?).map(sampler).collect();
        let model =
            Model { characteristic: support.field().characteristic(), interleaving, full, weight };
        Ok(Self {
            support: support.clone(),
            model,
            profile: Arc::new(Profile::new(&model, &shapes)),
            samplers,
        })
    }

    /// The weight of every error.
    pub fn weight(&self) -> usize {
        self.model.weight
    }

    /// A random error. If words are interleaved, it is their errors one after another.
    pub fn error<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Vec<F::Element> {
        self.draw(&mut rng)
    }

    /// The word plus a random error.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn transmit<R: Rng + ?Sized>(
        &self,
        word: &[F::Element],
        rng: &mut R,
    ) -> Result<Vec<F::Element>, Error> {
        self.support.check_words(word, self.model.interleaving.words())?;
        let mut received = self.error(rng);
        self.support.field().add_slice(&mut received, word);
        Ok(received)
    }
}

impl<F: Field> Draw<F> for Channel<F> {
    /// Compiled once for each field, whatever the generator.
    fn draw(&self, rng: &mut dyn Rng) -> Vec<F::Element> {
        let (support, model) = (&self.support, &self.model);
        let components = support.components().expect("the constructor found them");
        let mut words = vec![support.field().zero(); model.interleaving.words() * support.length()];
        for (class, factors) in self.profile.draw(model.weight, rng) {
            match &components[class] {
                Component::Semisimple(part) => {
                    part.add_error(support, model, factors, &mut words, rng)
                }
                Component::Layered(part) => {
                    let sampler = self.samplers[class].as_ref().expect("a layered class has one");
                    Layered { part, sampler }
                        .add_error(support, model.interleaving, factors, &mut words, rng)
                        .expect("the divisors of a checked modulus are not zero");
                }
            }
        }
        words.chunks_mut(support.length()).for_each(|word| support.to_symbols(word));
        words
    }
}

/// Checks a weight against those that occur, which ascend from 0.
///
/// # Errors
/// [`Error::Weight`] if it is not among them.
pub fn check_weight(occurring: &[usize], weight: usize) -> Result<(), Error> {
    let Err(place) = occurring.binary_search(&weight) else { return Ok(()) };
    Err(Error::Weight { weight, below: occurring[place - 1], above: occurring.get(place).copied() })
}
