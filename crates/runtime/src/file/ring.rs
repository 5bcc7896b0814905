//! The keys that give a code's ring.

use gf::internal::Subfield;
use gf::{FieldSpec, Warning};
use scrt::Family;

use super::keys::Keys;
use crate::Result;

pub(super) fn twist_of(keys: &Keys, family: Family, spec: &FieldSpec) -> Result<i64> {
    let twist = keys.get("twist").map(|value| keys.number::<i64>(value)).transpose()?;
    if !family.has_twist() {
        let reason = "a reed-solomon code has no twist; with one it is skew-reed-solomon";
        if twist.is_some_and(|twist| twist % spec.degree() as i64 != 0) {
            keys.forbid("twist", reason)?;
        }
        return keys.forbid("subfield", reason).map(|()| 0);
    }
    let Some(value) = keys.get("subfield") else { return Ok(twist.unwrap_or(1)) };
    let subfield =
        Subfield::parse(spec, keys.scalar(value)?).map_err(|rule| keys.fault(value, rule))?;
    subfield.twist(twist).map_err(|rule| keys.fault(keys.get("twist").unwrap_or(value), rule))
}

pub(super) fn field_of(keys: &Keys) -> Result<FieldSpec> {
    let (field, modulus) = (keys.require("field")?, keys.get("modulus"));
    let fault = |value, error| match error {
        gf::Error::Parse(error) => keys.parse_fault(value, &error),
        gf::Error::NoConway(_) => {
            keys.fault(value, format!("{error}: add the key `modulus`, or let `scrt new` find one"))
        }
        _ => keys.fault(value, error),
    };
    FieldSpec::parse_order(keys.scalar(field)?).map_err(|error| fault(field, error))?;
    let text = modulus.map(|value| keys.scalar(value)).transpose()?;
    FieldSpec::parse(keys.scalar(field)?, text)
        .map_err(|error| fault(modulus.unwrap_or(field), error))
}

/// The warning for a field that is written as a tower, where nothing says what θ fixes.
pub(super) fn tower_warning(
    keys: &Keys,
    family: Family,
    spec: &FieldSpec,
) -> Option<(String, Warning)> {
    if !family.has_twist() || keys.get("twist").or(keys.get("subfield")).is_some() {
        return None;
    }
    let field = keys.get("field")?;
    let subfield = Subfield::implied_by(spec, keys.scalar(field).ok()?)?;
    Some((keys.text.place(field.span.start), subfield.warning()))
}
