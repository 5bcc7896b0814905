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

mod integers;
mod layout;
mod records;

use std::ops::Range;

use gf::internal::{Context, parse_error, quote, write_polynomial};
use gf::{Field, ParseError};
use orepoly::internal::parse_with;
use orepoly::{OrePoly, OreRing};
pub use records::{Record, Records};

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

/// Reads the polynomial at `span`, which must have fewer than `length` coefficients.
fn parse_short<F: Field>(
    ring: &OreRing<F>,
    (text, span): (&str, Range<usize>),
    length: usize,
    names: &mut Context,
    rule: impl Fn() -> String,
) -> Result<OrePoly<F>, ParseError> {
    let f = parse_with(ring, &text[span.clone()], length - 1, names)
        .map_err(|error| error.shifted(span.start))?;
    match f.degree() {
        Some(degree) if degree >= length => Err(parse_error(
            span,
            format!("{} must have degree below {length}, but has degree {degree}", rule()),
        )),
        _ => Ok(f),
    }
}

impl Notation {
    /// Reads a message of the code.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, or is no message. Nothing is reduced or padded.
    pub fn parse_message<F: Field>(
        self,
        code: &Code<F>,
        text: &str,
    ) -> Result<OrePoly<F>, ParseError> {
        match self {
            Self::Int => integers::parse(code.field(), text, (code.dimension(), "a message"), None)
                .map(OrePoly::new),
            Self::Text => {
                let (place, rule) = ((text, layout::expression(text)?), || "a message".to_owned());
                parse_short(code.ring(), place, code.dimension(), &mut Context::default(), rule)
            }
        }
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
        self.parse_blocks(support, text, None)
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
        let mut erased = Vec::new();
        let word = self.parse_blocks(support, text, Some(&mut erased))?;
        if self == Self::Int && !erased.is_empty() {
            let has_null = |block: &Range<usize>| {
                block.clone().any(|index| erased.binary_search(&index).is_ok())
            };
            erased = support
                .blocks()
                .enumerate()
                .filter(|(_, block)| has_null(block))
                .map(|(index, _)| index)
                .collect();
        }
        Ok(Received { word, erased })
    }

    /// `erased` gets the places of the erased items.
    fn parse_blocks<F: Field>(
        self,
        support: &Support<F>,
        text: &str,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<Vec<F::Element>, ParseError> {
        if self == Self::Int {
            return integers::parse(support.field(), text, (support.length(), "a word"), erased);
        }
        let count = support.moduli().len();
        let items = layout::items(text, self, count)?.map_err(|found| {
            let hint = if found == support.length() {
                "; for a list of coefficients use `--notation int`"
            } else {
                ""
            };
            parse_error(
                0..text.len(),
                format!("a word has {count} blocks, but this has {found}{hint}"),
            )
        })?;
        let (mut word, mut names) =
            (vec![support.field().zero(); support.length()], Context::default());
        for (index, (span, block)) in items.into_iter().zip(support.blocks()).enumerate() {
            let item = &text[span.clone()];
            if is_erasure(item) {
                let refused = || {
                    parse_error(
                        span,
                        format!(
                            "{} erases a block, which only a word to decode can have",
                            quote(item)
                        ),
                    )
                };
                erased.as_deref_mut().ok_or_else(refused)?.push(index);
            } else {
                let f = parse_short(support.ring(), (text, span), block.len(), &mut names, || {
                    format!("block {}", index + 1)
                })?;
                word[block][..f.coefficients().len()].copy_from_slice(f.coefficients());
            }
        }
        Ok(word)
    }

    /// A polynomial. In integer notation it is padded to `length` coefficients: K for a message,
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
            Self::Int => {
                let mut coefficients = (0..length.max(f.coefficients().len()))
                    .map(|degree| Some(f.coefficient(degree)));
                out = integers::format(ring.field(), &mut coefficients);
            }
        }
        out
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
        support.check_words(word, 1)?;
        let blocks = support
            .blocks()
            .enumerate()
            .map(|(index, block)| (erased.binary_search(&index).is_err(), &word[block]));
        let mut out = String::new();
        match self {
            Self::Int => {
                let mut symbols = blocks
                    .flat_map(|(known, block)| block.iter().map(move |&x| known.then_some(x)));
                out = integers::format(support.field(), &mut symbols);
            }
            Self::Text => {
                for (known, block) in blocks {
                    out.push_str(if out.is_empty() { "(" } else { ", " });
                    if known {
                        write_polynomial(support.field(), block, &mut out)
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
