//! The usual spellings of a field.

use num_bigint::BigUint;

use super::lexer::{Letters, Token, Tokens};
use super::{ParseError, quote};
use crate::Error;
use crate::modular::is_prime;
use crate::spec::MAX_BINARY_DEGREE;

const NAMES: [&str; 10] = [
    "finitefield",
    "galoisfield",
    "galois.gf",
    "\\mathbb{f}",
    "\\mathbbf",
    "\\mathrm{gf}",
    "\\f",
    "gf",
    "f",
    "𝔽",
];

/// The order or the (p, m) in the name of a field.
fn arguments(text: &str) -> String {
    let compact = text.to_lowercase().replace('$', "");
    let compact = compact.trim().replace(" field", "field").replace("bb f", "bbf");
    let rest = NAMES.iter().find_map(|name| compact.strip_prefix(name)).unwrap_or(&compact);
    let rest = rest.trim_start_matches([' ', '_']);
    let enclosed = |open, close| rest.strip_prefix(open)?.strip_suffix(close);
    let inner = enclosed('(', ')').or_else(|| enclosed('{', '}')).unwrap_or(rest);
    // SageMath's second argument, in GF(2^8, 'a'), only names the generator.
    let named = inner.rsplit_once(',').filter(|(_, name)| name.contains(['\'', '"']));
    named.map_or(inner, |(order, _)| order).to_owned()
}

/// The b of a field whose order is written as b^e or as (b, e).
pub(super) fn written_base(text: &str) -> Option<BigUint> {
    let arguments = arguments(text);
    let mut tokens = Tokens::new(&arguments, Letters::Usual).ok()?;
    let base = if arguments.contains(',') { tokens.integer() } else { tokens.integer_atom() };
    let is_raised = matches!(tokens.token, Token::Comma | Token::Power | Token::Superscript);
    base.ok().filter(|_| is_raised)?.try_into().ok()
}

/// Reads (p, m), with p prime. The limit on p^m is checked as far as computing it needs.
pub(crate) fn parse_order(text: &str) -> Result<(u64, usize), Error> {
    let malformed = || {
        let message = format!("{} is no field: write GF(p^m) or GF(q), as in GF(2^8)", quote(text));
        Error::from(ParseError::new(0..text.len(), message))
    };
    if text.len() > 1000 {
        return Err(malformed());
    }
    let inner = &arguments(text);
    let too_large = || Error::TooLarge(quote(inner).trim_matches('`').to_owned());

    let mut tokens = Tokens::new(inner, Letters::Usual).map_err(|_| malformed())?;
    let integer = |tokens: &mut Tokens<'_>| match tokens.integer() {
        Ok(value) => BigUint::try_from(value).map_err(|_| malformed()),
        Err(error) if error.message().contains("limit") => Err(too_large()),
        Err(_) => Err(malformed()),
    };
    let base = integer(&mut tokens)?;
    let power = match tokens.accept(Token::Comma).map_err(|_| malformed())? {
        true => integer(&mut tokens)?,
        false => 1u8.into(),
    };
    if tokens.token != Token::End {
        return Err(malformed());
    }
    let fits = |&power: &u32| power as usize <= MAX_BINARY_DEGREE;
    let order = base.pow(u32::try_from(power).ok().filter(fits).ok_or_else(too_large)?);
    let most_bits = if order.count_ones() == 1 { MAX_BINARY_DEGREE } else { 256 };
    if order > BigUint::from(1u8) << most_bits {
        return Err(too_large());
    }
    let perfect = |&m: &u32| order.nth_root(m).pow(m) == order;
    let degree = (1..order.bits() as u32).rev().find(perfect).unwrap_or(1);
    match u64::try_from(order.nth_root(degree)) {
        Ok(p) if is_prime(p) => Ok((p, degree as usize)),
        Ok(_) => Err(Error::NotPrimePower(order.to_string())),
        Err(_) => Err(too_large()),
    }
}
