//! Words as raw bytes, and the short last block of a file.

use scrt_runtime::{Code, CodeSpec, Definition, Field, Result, Vector};

use crate::Failure;
use crate::stream::Rest;

pub(super) fn check_field(field: &Field) -> Result<(), Failure> {
    if (field.characteristic(), field.degree()) == (2, 8) {
        return Ok(());
    }
    Err(Failure::Message(format!(
        "`--notation bytes` needs a code over GF(2^8), not {field}: use `hex` or `int`"
    )))
}

pub(super) fn read(field: &Field, bytes: &[u8]) -> Result<Vector> {
    Vector::from_integers(field, &bytes.iter().map(|&byte| byte.into()).collect::<Vec<_>>())
}

/// Appends the symbols, and then zeros up to this length.
pub(super) fn write(symbols: &Vector, length: usize, out: &mut Vec<u8>) {
    let end = out.len() + length;
    out.extend(symbols.to_integers().unwrap_or_default().into_iter().map(|n| n as u8));
    out.resize(end, 0);
}

/// The code of which the rest of a file is a word or a message: as if it had leading zeros.
pub(super) fn shortened(code: &Code, rest: &Rest) -> Result<Code, Failure> {
    let (Rest { place, found, expected }, dimension) = (rest, code.dimension());
    let fault =
        |rule| Failure::Message(format!("{place}: the last block has {found} bytes, {rule}"));
    let mut definition = code.spec().definition().clone();
    let Definition::CyclicReedSolomon { length, .. } = &mut definition else {
        return Err(fault(format!("not {expected}: only a cyclic-reed-solomon code is shortened")));
    };
    let missing = expected - found;
    if missing >= dimension {
        return Err(fault(format!(
            "but a word has {} of parity and some data",
            *length - dimension
        )));
    }
    *length -= missing;
    let spec = CodeSpec::new(code.ring(), definition, dimension - missing)?;
    Ok(spec.with_systematic(code.is_systematic())?.build()?)
}
