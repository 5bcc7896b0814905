//! How these families get channels, campaigns, notations and the command.

use std::sync::Arc;

use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::OrePoly;

use super::RankCode;
use crate::decoder::Found;
use crate::scheme::{Decode, Draw, Frame, Scheme, Settings, Sharing, refusal};
use crate::{Algorithm, Error, Interleaving};

/// Uniform errors of one rank, which occurs.
#[derive(Debug)]
struct Errors<F: Field>(RankCode<F>, usize);

impl<F: Field> Draw<F> for Errors<F> {
    fn draw(&self, rng: &mut dyn Rng) -> Vec<F::Element> {
        self.0.random_error(self.1, rng).expect("the weight was checked")
    }
}

impl<F: Field> RankCode<F> {
    fn refuse_if(&self, is_asked: bool, what: &str) -> Result<(), Error> {
        if is_asked { Err(refusal(self.name(), what)) } else { Ok(()) }
    }

    fn check_single(&self, interleaving: Interleaving) -> Result<(), Error> {
        self.refuse_if(interleaving.words() != 1, "interleaving")
    }

    fn checks(&self) -> Result<&Matrix<F>, Error> {
        if let Some(checks) = self.0.checks.get() {
            return Ok(checks);
        }
        let checks = self.generator_matrix()?.right_kernel();
        Ok(self.0.checks.get_or_init(|| checks))
    }
}

impl<F: Field> Scheme<F> for RankCode<F> {
    fn name(&self) -> &'static str {
        self.family().name()
    }

    fn frame(&self) -> Frame<'_, F> {
        self.frame()
    }

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn decoding_radius(&self) -> usize {
        self.decoding_radius()
    }

    fn minimum_distance(&self) -> Result<usize, Error> {
        self.minimum_distance().ok_or_else(|| refusal(self.name(), "the minimum distance"))
    }

    fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        self.encode(message)
    }

    fn weight(&self, words: &[F::Element], interleaving: Interleaving) -> Result<usize, Error> {
        self.check_single(interleaving)?;
        self.weight(words)
    }

    fn weights(&self, sharing: Sharing) -> Result<Vec<usize>, Error> {
        self.check_single(sharing.interleaving)?;
        Ok((0..=self.highest_weight()).collect())
    }

    fn channel(&self, sharing: Sharing, weight: usize) -> Result<Arc<dyn Draw<F>>, Error> {
        self.check_single(sharing.interleaving)?;
        self.check_weight(weight)?;
        Ok(Arc::new(Errors(self.clone(), weight)))
    }

    fn decoder(&self, settings: &Settings<'_, F>) -> Result<Arc<dyn Decode<F>>, Error> {
        self.check_single(settings.interleaving)?;
        self.refuse_if(settings.algorithm != Algorithm::Auto, "a choice of algorithm")?;
        self.refuse_if(settings.erasures.is_some(), "erasure decoding")?;
        Ok(Arc::new(self.clone()))
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, Error> {
        self.checks().cloned()
    }

    fn syndrome(&self, word: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.frame().check_words(word, 1)?;
        Ok(self.checks()?.mul_vector(word).expect("the length was checked"))
    }

    /// The syndrome itself, at the pivots of the checks.
    fn word_of_syndrome(&self, syndrome: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.frame().check_syndrome(syndrome, self.dimension())?;
        let field = self.ring().field();
        let mut word = vec![field.zero(); self.length()];
        for (row, &entry) in self.checks()?.rows().zip(syndrome) {
            word[row.iter().take_while(|&&x| field.is_zero(x)).count()] = entry;
        }
        Ok(word)
    }

    fn log2_failure_probability(&self, weight: usize) -> Result<f64, Error> {
        self.log2_failure_probability(weight)
    }
}

impl<F: Field> Decode<F> for RankCode<F> {
    fn radius(&self) -> Option<usize> {
        Some(self.decoding_radius())
    }

    fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error> {
        self.find(word)
    }

    fn explain(&self, _word: &[F::Element]) -> Result<crate::Explanation<F>, Error> {
        Err(refusal(self.name(), "an explanation of the steps"))
    }
}
