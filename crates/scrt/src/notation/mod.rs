//! Words and messages as text, read as people type, paste and save them.
//!
//! ```
//! use scrt::notation::Notation;
//! use scrt::{OreRing, Support, gf::Binary8};
//!
//! let ring = OreRing::new(Binary8::conway(4)?, 1);
//! let support = Support::new(&ring, [ring.parse("X^2 + a")?, ring.parse("X + 1")?])?;
//! let word = Notation::Text.parse_word(&support, r"[\alpha x + 1; α³]")?;
//! assert_eq!(Notation::Text.format_word(&support, &word, &[])?, "(a*X + 1, a^3)");
//! assert_eq!(Notation::Int.format_word(&support, &word, &[1])?, "[1, 2, null]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod galois;
mod hex;
mod integers;
mod layout;
mod literal;
mod reader;
mod records;

pub use gf::Warning;
use gf::internal::{parse_error, quote, write_polynomial};
use gf::{Field, ParseError};
use orepoly::{OrePoly, OreRing};
pub use reader::Reader;
pub use records::{Record, Records};

use crate::scheme::{Frame, Scheme};
use crate::{Code, Error, Support};

/// The most bytes in one word or message.
pub const MAX_RECORD_BYTES: usize = 256 << 20;

/// A way to write elements, messages and words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// As SageMath prints: a message is a polynomial in `X` and `a`, a word is its blocks in round
    /// brackets, and `?` is an erased block.
    #[default]
    Text,
    /// JSON lists of integers, where Σ c_i·a^i is Σ c_i·p^i. A `null` erases its block.
    Int,
    /// The integers of [`Notation::Int`] run together, each in as many hexadecimal digits as q − 1
    /// needs. A `??` erases its block.
    Hex,
}

/// A word that may have erased blocks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Received<F: Field> {
    /// The word, with zeros where nothing was given.
    pub word: Vec<F::Element>,
    /// The erased blocks, from 0, ascending.
    pub erased: Vec<usize>,
}

fn is_erasure(item: &str) -> bool {
    item == "?" || ["null", "none"].iter().any(|name| item.eq_ignore_ascii_case(name))
}

fn erasure_refused(text: &str, span: layout::Span) -> ParseError {
    let item = quote(&text[span.clone()]);
    parse_error(span, format!("{item} erases a block, which only a word to decode can have"))
}

impl Notation {
    /// Reads a message of the code. In text it is a polynomial, or the bracketed list of its K
    /// coefficients from the constant term up. In a systematic code it is the leading blocks.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or is no message. Nothing is reduced or padded.
    pub fn parse_message<F: Field>(
        self,
        code: &Code<F>,
        text: &str,
    ) -> Result<OrePoly<F>, ParseError> {
        Reader::quiet(self).message(code, text)
    }

    /// Reads a word without erasures.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or is no word. Nothing is reduced or padded.
    pub fn parse_word<F: Field>(
        self,
        support: &Support<F>,
        text: &str,
    ) -> Result<Vec<F::Element>, ParseError> {
        Reader::quiet(self).word(support, text)
    }

    /// Reads a word that may have erased blocks.
    ///
    /// # Errors
    /// As [`Notation::parse_word`].
    pub fn parse_received<F: Field>(
        self,
        support: &Support<F>,
        text: &str,
    ) -> Result<Received<F>, ParseError> {
        Reader::quiet(self).received(support, text)
    }

    /// A polynomial. As a list of integers it is padded to `length` coefficients: K for a message,
    /// and N for a lift.
    pub fn format_polynomial<F: Field>(
        self,
        ring: &OreRing<F>,
        f: &OrePoly<F>,
        length: usize,
    ) -> String {
        let mut out = String::new();
        match self {
            Self::Text => write_polynomial(ring.field(), f.coefficients(), &mut out),
            Self::Int | Self::Hex => {
                let mut coefficients = (0..length.max(f.coefficients().len()))
                    .map(|degree| Some(f.coefficient(degree)));
                out = integers::format(ring.field(), self, &mut coefficients);
            }
        }
        out
    }

    /// A message, as [`Notation::parse_message`] reads it.
    pub fn format_message<F: Field>(self, code: &Code<F>, message: &OrePoly<F>) -> String {
        self.format_message_in(code, message)
    }

    /// [`Notation::format_message`] for any family. Not part of the public API.
    #[doc(hidden)]
    pub fn format_message_in<F: Field>(self, code: &dyn Scheme<F>, message: &OrePoly<F>) -> String {
        let blocks = code.message_frame().and_then(|frame| {
            let mut symbols = message.coefficients().to_vec();
            symbols.resize(symbols.len().max(frame.length()), frame.ring.field().zero());
            self.format_word_in(&frame, &symbols, &[]).ok()
        });
        blocks
            .unwrap_or_else(|| self.format_polynomial(code.frame().ring, message, code.dimension()))
    }

    /// A word, with these blocks, in ascending order, shown as erased.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn format_word<F: Field>(
        self,
        support: &Support<F>,
        word: &[F::Element],
        erased: &[usize],
    ) -> Result<String, Error> {
        self.format_word_in(&support.frame(), word, erased)
    }

    /// [`Notation::format_word`] for any family. Not part of the public API.
    #[doc(hidden)]
    pub fn format_word_in<F: Field>(
        self,
        frame: &Frame<'_, F>,
        word: &[F::Element],
        erased: &[usize],
    ) -> Result<String, Error> {
        frame.check_words(word, 1)?;
        let blocks = frame
            .blocks()
            .enumerate()
            .map(|(index, block)| (erased.binary_search(&index).is_err(), &word[block]));
        let mut out = String::new();
        match self {
            Self::Int | Self::Hex => {
                let mut symbols = blocks
                    .flat_map(|(known, block)| block.iter().map(move |&x| known.then_some(x)));
                out = integers::format(frame.ring.field(), self, &mut symbols);
            }
            Self::Text => {
                for (known, block) in blocks {
                    out.push_str(if out.is_empty() { "(" } else { ", " });
                    if known {
                        write_polynomial(frame.ring.field(), block, &mut out)
                    } else {
                        out.push('?')
                    }
                }
                out.push(')');
            }
        }
        Ok(out)
    }
}
