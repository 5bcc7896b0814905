//! Decoding from a syndrome alone, as the Niederreiter cryptosystem does.

use crate::erased::dispatch;
use crate::{Code, Decoder, Result, Vector};

impl Code {
    /// The error with this [syndrome](Code::syndrome) that [`Code::decode`] finds, or `None`.
    ///
    /// # Errors
    /// Unless the syndrome is N − K elements of the field.
    pub fn decode_syndrome(&self, syndrome: &Vector) -> Result<Option<Vector>> {
        self.decoder().decode_syndromes(std::slice::from_ref(syndrome))
    }

    fn word_of_syndrome(&self, syndrome: &Vector) -> Result<Vector> {
        dispatch!(&self.scheme, |code| {
            let field = code.frame().ring.field();
            Ok(Vector::of(field, code.word_of_syndrome(syndrome.on(field)?)?))
        })
    }
}

impl Decoder {
    /// [`Code::decode_syndrome`] under this decoder's settings. It takes the syndrome of each
    /// interleaved word, and returns their errors one after another.
    ///
    /// # Errors
    /// If there are too many or too few, and as that.
    pub fn decode_syndromes(&self, syndromes: &[Vector]) -> Result<Option<Vector>> {
        let mut words = Vector::empty(&self.code.field());
        for syndrome in syndromes {
            words.append(&self.code.word_of_syndrome(syndrome)?)?;
        }
        Ok(self.decode(&words)?.map(|decoded| decoded.error().clone()))
    }
}
