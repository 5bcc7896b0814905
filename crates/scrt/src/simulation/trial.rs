//! One trial: a random message, a random error, and what the decoder makes of their sum.

use std::ops::ControlFlow;

use gf::Field;

use super::rounds::Trial;
use super::{Campaign, Observer, Simulation, Tally, keyed_rng};
use crate::channel::check_weight;
use crate::scheme::{Scheme, Settings, Sharing};
use crate::{Code, Error};

impl Simulation {
    /// Runs the trials that are left, on all threads, until they end or [`Simulation::stop`] is
    /// called.
    ///
    /// # Errors
    /// As [`Campaign::run`].
    pub fn run<F: Field>(&self, code: &Code<F>) -> Result<(), Error> {
        self.run_scheme(code, &|_| ControlFlow::Continue(()))
    }

    /// [`Simulation::run`] on any family. Not part of the public API.
    #[doc(hidden)]
    pub fn run_scheme<F: Field>(
        &self,
        code: &dyn Scheme<F>,
        progress: Observer<'_>,
    ) -> Result<(), Error> {
        let &Campaign { seed, algorithm, interleaving, full_words, .. } = self.campaign();
        self.campaign().check_shard()?;
        let decoder = &code.decoder(&Settings { algorithm, interleaving, erasures: None })?;
        let sharing = Sharing { interleaving, full_words };
        let occurring = code.weights(sharing)?;
        self.campaign().weights.iter().try_for_each(|&weight| check_weight(&occurring, weight))?;

        let (ring, length, words) =
            (code.frame().ring, code.frame().length(), interleaving.words());
        let prepare = |weight| -> Result<Trial<'_>, Error> {
            let channel = code.channel(sharing, weight)?;
            Ok(Box::new(move |number, tally: &mut Tally| {
                let rng = &mut keyed_rng(&[seed, weight as u64, number]);
                let sent: Vec<_> = (0..words).map(|_| ring.random(code.dimension(), rng)).collect();
                let mut received = channel.draw(rng);
                for (word, message) in received.chunks_mut(length).zip(&sent) {
                    ring.field().add_slice(word, &code.encode(message)?);
                }
                match decoder.find(&received)? {
                    Some(found) if found.messages == sent => tally.decoded += 1,
                    Some(_) => tally.miscorrected += 1,
                    None => tally.failed += 1,
                }
                Ok(())
            }))
        };
        self.run_rounds(length * words, &prepare, progress)
    }
}
