//! Systematic codes, whose messages are the first K symbols of their codewords.
//!
//! The leading blocks are a support of length K. So they take any values, and their lift is the f
//! whose residues are the whole codeword.

mod tables;

use std::sync::Arc;

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::Arithmetic;
use tables::Tables;

use crate::decoder::Found;
use crate::scheme::Frame;
use crate::{Code, Error, Support};

/// What a systematic code keeps beside its support.
#[derive(Debug)]
pub(crate) struct Systematic<F: Field> {
    /// How many blocks hold the message.
    blocks: usize,
    method: Method<F>,
}

#[derive(Debug)]
enum Method<F: Field> {
    /// Lifts the message on the support of the leading blocks, which has no scales.
    Head(Support<F>),
    Tables(Tables<F>),
}

/// How many leading blocks have the total degree K, given each block's degree.
///
/// # Errors
/// If K falls inside a block.
pub fn leading_blocks(
    degrees: &mut dyn Iterator<Item = usize>,
    dimension: usize,
) -> Result<usize, Error> {
    let (mut count, mut before, mut total) = (0, 0, 0);
    while total < dimension
        && let Some(degree) = degrees.next()
    {
        (count, before, total) = (count + 1, total, total + degree);
    }
    (total == dimension).then_some(count).ok_or_else(|| {
        let nearest = if before > 0 { format!("{before} or {total}") } else { total.to_string() };
        Error::Mismatch(format!(
            "the dimension of a systematic code is the total degree of some leading blocks, but \
             {dimension} falls inside block {count}: take {nearest}"
        ))
    })
}

impl<F: Field> Code<F> {
    /// The same codewords, where coefficient i of a message is symbol i of its codeword. Every
    /// encoder, decoder and notation then takes and gives such messages.
    ///
    /// ```
    /// use scrt::gf::{Field, Prime};
    /// use scrt::{Code, OrePoly, Support};
    ///
    /// let field = Prime::conway(7, 1)?;
    /// let scalars = |list: &[u64]| list.iter().map(|&n| field.scalar(n)).collect::<Vec<_>>();
    /// let support = Support::reed_solomon(&field, scalars(&[0, 1, 2, 3]), None)?;
    /// let code = Code::new(support, 2)?.systematic()?;
    /// assert_eq!(code.encode(&OrePoly::new(scalars(&[3, 5])))?, scalars(&[3, 5, 0, 2]));
    /// let decoded = code.decode(&scalars(&[6, 5, 0, 2]))?.expect("one error is corrected");
    /// assert_eq!(decoded.message().coefficients(), scalars(&[3, 5]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless K is the total degree of some leading blocks.
    pub fn systematic(mut self) -> Result<Self, Error> {
        let support = self.support();
        let blocks =
            leading_blocks(&mut support.blocks().map(|block| block.len()), self.dimension())?;
        let method = match Tables::of(&self) {
            Some(tables) => Method::Tables(tables),
            None => Method::Head(Support::new(self.ring(), &support.moduli()[..blocks])?),
        };
        self.systematic = Some(Arc::new(Systematic { blocks, method }));
        Ok(self)
    }

    /// Whether a message is the first K symbols of its codeword.
    pub fn is_systematic(&self) -> bool {
        self.systematic.is_some()
    }

    /// The leading blocks, if they hold the message.
    pub(crate) fn message_frame(&self) -> Option<Frame<'_, F>> {
        let Frame { ring, offsets } = self.support().frame();
        Some(Frame { ring, offsets: &offsets[..=self.systematic.as_ref()?.blocks] })
    }

    fn method(&self) -> Option<&Method<F>> {
        self.systematic.as_ref().map(|systematic| &systematic.method)
    }

    /// out ← the codeword of a message that was checked, where `out` holds zeros.
    pub(crate) fn encode_into(&self, message: &[F::Element], out: &mut [F::Element]) {
        match self.method() {
            None => self.support().residues_into(message, out),
            Some(Method::Tables(tables)) => tables.encode_into(self.field(), message, out),
            Some(Method::Head(head)) => {
                let mut residues = Buffer::<F>::padded(message, self.dimension());
                self.support().to_residues(&mut residues);
                self.support().residues_into(&head.lift_unchecked(&residues), out);
            }
        }
    }

    /// The message of the codeword ψ(f).
    pub(crate) fn message_of(&self, f: OrePoly<F>) -> OrePoly<F> {
        let support = match self.method() {
            None => return f,
            Some(Method::Head(head)) => head,
            Some(Method::Tables(_)) => self.support(),
        };
        let mut symbols = vec![self.field().zero(); support.length()];
        support.residues_into(f.coefficients(), &mut symbols);
        if let Some(Method::Head(_)) = self.method() {
            self.support().to_symbols(&mut symbols);
        }
        symbols.truncate(self.dimension());
        OrePoly::new(symbols)
    }

    /// The outcome for a word that was checked, if the code has tables to decode by.
    pub(crate) fn find_by_tables(&self, word: &[F::Element]) -> Option<Option<Found<F>>> {
        let Method::Tables(tables) = self.method()? else { return None };
        Some(tables.find(&Arithmetic::new(self.ring()), word))
    }
}
