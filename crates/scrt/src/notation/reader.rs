//! Reads words and messages, and collects the warnings.

use gf::internal::{Context, Dialect, check_label, parse_error, read_printed};
use gf::{Field, FieldSpec, ParseError, Warning};
use orepoly::internal::parse_with;
use orepoly::{OrePoly, OreRing};

use super::layout::{self, Span};
use super::{Notation, Received, erasure_refused, galois, integers, is_erasure};
use crate::scheme::{Frame, Scheme};
use crate::{Code, Support};

const SYSTEMATIC: &str = "a message of a systematic code";

/// Reads words and messages in one notation. Unlike the methods of [`Notation`], it tells when a
/// text may not mean what it is read as.
///
/// ```
/// use scrt::gf::{Binary8, Field, FieldSpec};
/// use scrt::notation::{Notation, Reader, Warning};
/// use scrt::Support;
///
/// let aes = Binary8::new(&FieldSpec::parse("GF(2^8)", Some("t^8 + t^4 + t^3 + t + 1"))?)?;
/// let support = Support::reed_solomon(&aes, [aes.zero(), aes.one()], None)?;
/// let mut reader = Reader::new(Notation::Text).with_generator('t');
/// assert_eq!(reader.word(&support, "(t, 1)")?, reader.word(&support, "(α, 1)")?);
/// assert_eq!(reader.take_warnings(), [Warning::ImprimitiveAlpha]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader {
    notation: Notation,
    context: Context,
}

/// An expression in a text, without what wraps it.
struct Item {
    span: Span,
    dialect: Dialect,
}

impl Reader {
    /// A reader that has given no warning yet.
    pub fn new(notation: Notation) -> Self {
        Self { notation, context: Context::new(None) }
    }

    /// A reader that spends nothing on warnings.
    pub(super) fn quiet(notation: Notation) -> Self {
        Self { notation, context: Context::default() }
    }

    /// A new reader that also takes this letter for the field's generator. `X` and `x` stay the
    /// variable.
    #[must_use]
    pub fn with_generator(self, letter: char) -> Self {
        Self { context: Context::new(Some(letter)), ..self }
    }

    /// The warnings since the last call. A reader gives each warning once in its life.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.context.take_warnings()
    }

    /// Reads a message of the code.
    ///
    /// # Errors
    /// As [`Notation::parse_message`].
    pub fn message<F: Field>(
        &mut self,
        code: &Code<F>,
        text: &str,
    ) -> Result<OrePoly<F>, ParseError> {
        self.message_in(code, text)
    }

    /// [`Reader::message`] for any family. Not part of the public API.
    #[doc(hidden)]
    pub fn message_in<F: Field>(
        &mut self,
        code: &dyn Scheme<F>,
        text: &str,
    ) -> Result<OrePoly<F>, ParseError> {
        if let Some(frame) = code.message_frame() {
            return self.symbols(&frame, text, SYSTEMATIC, None).map(OrePoly::new);
        }
        let (ring, dimension) = (code.frame().ring, code.dimension());
        if self.notation != Notation::Text && !galois::is_polynomial(text) {
            let what = (dimension, "a message");
            return integers::parse(ring.field(), self.notation, text, what, None)
                .map(OrePoly::new);
        }
        let mut message = vec![ring.field().zero(); dimension];
        if read_printed(ring.field(), text.as_bytes(), &mut message) == Some(b"") {
            return Ok(OrePoly::new(message));
        }
        let spans = layout::message(text, dimension)?;
        match &self.begin(ring.field().spec(), text, spans)?[..] {
            [item] => self.polynomial(ring, (text, item), dimension, &|| "a message".to_owned()),
            items => {
                let coefficient = |(item, degree)| {
                    let what = || format!("in a list, the coefficient of X^{degree}");
                    Ok(self.polynomial(ring, (text, item), 1, &what)?.coefficient(0))
                };
                let coefficients: Result<Vec<_>, _> =
                    items.iter().zip(0..).map(coefficient).collect();
                coefficients.map(OrePoly::new)
            }
        }
    }

    /// Reads a word without erasures.
    ///
    /// # Errors
    /// As [`Notation::parse_word`].
    pub fn word<F: Field>(
        &mut self,
        support: &Support<F>,
        text: &str,
    ) -> Result<Vec<F::Element>, ParseError> {
        self.word_in(&support.frame(), text, None)
    }

    /// Reads a word that may have erased blocks.
    ///
    /// # Errors
    /// As [`Notation::parse_word`].
    pub fn received<F: Field>(
        &mut self,
        support: &Support<F>,
        text: &str,
    ) -> Result<Received<F>, ParseError> {
        let mut erased = Vec::new();
        let word = self.word_in(&support.frame(), text, Some(&mut erased))?;
        Ok(Received { word, erased })
    }

    /// Reads a word of any family. Where `erased` is given, it gets the erased blocks. Not part of
    /// the public API.
    #[doc(hidden)]
    pub fn word_in<F: Field>(
        &mut self,
        frame: &Frame<'_, F>,
        text: &str,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<Vec<F::Element>, ParseError> {
        let word = self.symbols(frame, text, "a word", erased.as_deref_mut())?;
        if let Some(places) = erased {
            to_blocks(frame.offsets, places);
        }
        Ok(word)
    }

    /// `erased` gets the place of a symbol of each erased item.
    fn symbols<F: Field>(
        &mut self,
        frame: &Frame<'_, F>,
        text: &str,
        what: &str,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<Vec<F::Element>, ParseError> {
        let (field, length, blocks) = (frame.ring.field(), frame.length(), frame.blocks().len());
        if self.notation != Notation::Text {
            return integers::parse(field, self.notation, text, (length, what), erased);
        }
        if let Some(word) = printed_word(frame, text.as_bytes()) {
            return Ok(word);
        }
        let items = self.begin(field.spec(), text, word_items(text, what, blocks, length)?)?;
        let (what, places): (_, Vec<Span>) = match items.len() == blocks {
            true => ("block", frame.blocks().collect()),
            false => ("symbol", (0..length).map(|at| at..at + 1).collect()),
        };
        let mut word = vec![field.zero(); length];
        for ((item, place), number) in items.iter().zip(places).zip(1..) {
            if is_erasure(&text[item.span.clone()]) {
                let refused = || erasure_refused(text, item.span.clone());
                erased.as_deref_mut().ok_or_else(refused)?.push(place.start);
            } else {
                let what = || format!("{what} {number}");
                let f = self.polynomial(frame.ring, (text, item), place.len(), &what)?;
                word[place][..f.coefficients().len()].copy_from_slice(f.coefficients());
            }
        }
        Ok(word)
    }

    /// Finds out who printed each of a text's items.
    fn begin(
        &mut self,
        spec: &FieldSpec,
        text: &str,
        spans: Vec<Span>,
    ) -> Result<Vec<Item>, ParseError> {
        check_label(text, &self.context)?;
        self.context.begin(spec, &mut spans.iter().map(|span| &text[span.clone()]));
        let is_galois = galois::check_orders(spec, text)?;
        let common = if is_galois { Dialect::GaloisElement } else { self.context.dialect };
        let item = |span: Span| {
            let (span, dialect) = match galois::polynomial(spec, text, span.clone())? {
                Some(terms) => (terms, Dialect::GaloisPolynomial),
                None => (galois::scalar(text, span), common),
            };
            Ok(Item { span, dialect })
        };
        spans.into_iter().map(item).collect()
    }

    /// Reads an item, which must have at most `length` coefficients.
    fn polynomial<F: Field>(
        &mut self,
        ring: &OreRing<F>,
        (text, Item { span, dialect }): (&str, &Item),
        length: usize,
        what: &dyn Fn() -> String,
    ) -> Result<OrePoly<F>, ParseError> {
        self.context.dialect = *dialect;
        let f = parse_with(ring, &text[span.clone()], length - 1, &mut self.context)
            .map_err(|error| error.shifted(span.start))?;
        match f.degree() {
            Some(degree) if degree >= length => Err(parse_error(
                span.clone(),
                format!("{} must have degree below {length}, but has degree {degree}", what()),
            )),
            _ => Ok(f),
        }
    }
}

/// A word, if the text is just as we print one.
fn printed_word<F: Field>(frame: &Frame<'_, F>, mut text: &[u8]) -> Option<Vec<F::Element>> {
    let field = frame.ring.field();
    let mut word = vec![field.zero(); frame.length()];
    for block in frame.blocks() {
        text = if block.start == 0 { text.strip_prefix(b"(") } else { text.strip_prefix(b", ") }?;
        text = read_printed(field, text, &mut word[block])?;
    }
    (text == b")").then_some(word)
}

/// Turns the ascending places of symbols into the blocks that hold them.
fn to_blocks(offsets: &[usize], places: &mut Vec<usize>) {
    for place in places.iter_mut() {
        *place = offsets.partition_point(|start| start <= place) - 1;
    }
    places.dedup();
}

/// The blocks of a word in text, or its symbols if it is an array of galois, which has no blocks.
/// A message may always be its symbols.
fn word_items(
    text: &str,
    what: &str,
    blocks: usize,
    length: usize,
) -> Result<Vec<Span>, ParseError> {
    let mut items = layout::items(text, Notation::Text, blocks)?;
    let may_be_symbols = what == SYSTEMATIC || galois::orders(text).next().is_some();
    if may_be_symbols && items.as_ref().map_or(true, |_| blocks == 1) {
        items = layout::items(text, Notation::Text, length)?.or(items);
    }
    items.map_err(|found| {
        let hint =
            if found == length { "; for a list of coefficients use `--notation int`" } else { "" };
        parse_error(
            0..text.len(),
            format!("{what} has {blocks} blocks, but this has {found}{hint}"),
        )
    })
}
