//! Words and messages as text.

use gf::{ParseError, Warning};
use scrt::notation::Notation;

use crate::erased::dispatch;
use crate::{Code, Polynomial, Result, Vector};

/// A word that may have erased blocks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Received {
    /// The word, with zeros where nothing was given.
    pub word: Vector,
    /// The erased blocks, from 0, ascending.
    pub erased: Vec<usize>,
}

/// Reads the words and messages of a code, as people type, paste and save them. Nothing is reduced
/// or padded. Each text is one word or message: the caller splits a file, and drops its comments.
#[derive(Clone, Debug)]
pub struct Reader {
    code: Code,
    reader: scrt::notation::Reader,
}

impl Reader {
    /// A reader that has given no warning yet.
    pub fn new(code: &Code, notation: Notation) -> Self {
        Self { code: code.clone(), reader: scrt::notation::Reader::new(notation) }
    }

    /// A new reader that also takes this letter for the field's generator.
    #[must_use]
    pub fn with_generator(self, letter: char) -> Self {
        Self { reader: self.reader.with_generator(letter), ..self }
    }

    /// Where a text since the last call may not mean what it was read as. Each warning comes once.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.reader.take_warnings()
    }

    /// Reads a message.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or is no message.
    pub fn message(&mut self, text: &str) -> Result<Polynomial, ParseError> {
        dispatch!(&self.code.scheme, |code| {
            Ok(Polynomial::of(code.frame().ring, self.reader.message_in(&**code, text)?))
        })
    }

    /// Reads a word without erasures.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or is no word.
    pub fn word(&mut self, text: &str) -> Result<Vector, ParseError> {
        self.symbols(text, None)
    }

    /// Reads a word that may have erased blocks.
    ///
    /// # Errors
    /// As [`Reader::word`].
    pub fn received(&mut self, text: &str) -> Result<Received, ParseError> {
        let mut erased = Vec::new();
        Ok(Received { word: self.symbols(text, Some(&mut erased))?, erased })
    }

    fn symbols(
        &mut self,
        text: &str,
        erased: Option<&mut Vec<usize>>,
    ) -> Result<Vector, ParseError> {
        dispatch!(&self.code.scheme, |code| {
            let frame = code.frame();
            Ok(Vector::of(frame.ring.field(), self.reader.word_in(&frame, text, erased)?))
        })
    }
}

impl Polynomial {
    /// The polynomial in a notation. As a list of integers it is padded to `length` coefficients.
    pub fn format(&self, notation: Notation, length: usize) -> String {
        dispatch!(&self.0, |(ring, f)| notation.format_polynomial(ring, f, length))
    }
}

impl Code {
    /// Reads one message, without warnings.
    ///
    /// # Errors
    /// As [`Reader::message`].
    pub fn parse_message(&self, notation: Notation, text: &str) -> Result<Polynomial> {
        Ok(Reader::new(self, notation).message(text)?)
    }

    /// Reads one word, without warnings. One with erased blocks needs [`Reader::received`].
    ///
    /// # Errors
    /// As [`Reader::word`].
    pub fn parse_word(&self, notation: Notation, text: &str) -> Result<Vector> {
        Ok(Reader::new(self, notation).word(text)?)
    }

    /// A message as text: a polynomial, or the leading blocks if the code is systematic.
    pub fn format_message(&self, notation: Notation, message: &Polynomial) -> String {
        let text = dispatch!(&self.scheme, |code| {
            message.on(code.frame().ring).map(|f| notation.format_message_in(&**code, f))
        });
        text.unwrap_or_else(|_| message.format(notation, self.dimension()))
    }

    /// A word as text, with these blocks, in ascending order, shown as erased.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn format_word(
        &self,
        notation: Notation,
        word: &Vector,
        erased: &[usize],
    ) -> Result<String> {
        Ok(dispatch!(&self.scheme, |code| {
            let frame = code.frame();
            notation.format_word_in(&frame, word.on(frame.ring.field())?, erased)
        })?)
    }
}
