//! The keys of each family.

use scrt::{Family, MAX_LENGTH};

use super::expressions::Expressions;
use super::keys::{Keys, Value};
use crate::{Definition, Error, Polynomial, Result};

/// The keys that belong to a family.
fn own_keys(family: Family) -> &'static [&'static str] {
    match family {
        Family::SkewCrt => &["moduli"],
        Family::LinearizedReedSolomon => &["classes", "points"],
        Family::ReedSolomon => &["points", "multipliers"],
        Family::QCrt => &["moduli", "auxiliary"],
        Family::CyclicReedSolomon => &["length", "first_root", "root"],
        _ => &["points"],
    }
}

/// The file's family, if it has no key of another.
pub(super) fn family_of(keys: &Keys) -> Result<Family> {
    let family = match keys.get("family") {
        Some(value) => keys.scalar(value)?.parse().map_err(|error| keys.fault(value, error))?,
        None => Family::default(),
    };
    let own = own_keys(family);
    let reason = format!("the `family` is {family}, which takes `{}`", own.join("` and `"));
    let all = Family::NAMED.iter().flat_map(|&other| own_keys(other));
    all.filter(|key| !own.contains(key)).try_for_each(|key| keys.forbid(key, &reason))?;
    Ok(family)
}

pub(super) fn definition(family: Family, expressions: &mut Expressions<'_>) -> Result<Definition> {
    let keys = expressions.keys;
    if family == Family::SkewCrt {
        return moduli(expressions).map(Definition::SkewCrt);
    }
    if family == Family::QCrt {
        let (moduli, auxiliary) = (moduli(expressions)?, keys.require("auxiliary")?);
        let length = moduli.iter().filter_map(Polynomial::degree).sum();
        return Ok(Definition::QCrt(moduli, expressions.polynomial(auxiliary, length)?));
    }
    if family == Family::CyclicReedSolomon {
        return cyclic(expressions);
    }
    let points = keys.require("points")?;
    if let Some(excess) = keys.entries("points").get(MAX_LENGTH) {
        return Err(too_long(keys, excess));
    }
    let mut vector = |list| expressions.vector(list);
    Ok(match family {
        Family::Gabidulin => Definition::Gabidulin(vector(points)?),
        Family::ExtendedGabidulin => Definition::ExtendedGabidulin(vector(points)?),
        Family::ReedSolomon => Definition::ReedSolomon(
            vector(points)?,
            keys.get("multipliers").map(vector).transpose()?,
        ),
        Family::LinearizedReedSolomon => {
            let (classes, lists) = (vector(keys.require("classes")?)?, keys.list(points)?);
            let lists = lists.iter().map(vector).collect::<Result<Vec<_>>>()?;
            if lists.len() != classes.len() {
                let message = format!(
                    "expected {} lists of points, one for each class, but found {}",
                    classes.len(),
                    lists.len()
                );
                return Err(keys.fault(points, message));
            }
            Definition::LinearizedReedSolomon(classes.iter().zip(lists).collect())
        }
        _ => Definition::SkewReedSolomon(vector(points)?),
    })
}

fn cyclic(expressions: &mut Expressions<'_>) -> Result<Definition> {
    let keys = expressions.keys;
    let length = keys.number(keys.require("length")?)?;
    let missing = "the key `first_root` is missing, and libraries differ: it is 0 in QR codes and \
                   reedsolo, and 1 in galois";
    let first_root =
        keys.number(keys.get("first_root").ok_or_else(|| keys.text.fault(missing))?)?;
    let root = match keys.get("root") {
        Some(value) => expressions.element(value)?,
        None => Definition::default_root(&expressions.ring.field()),
    };
    Ok(Definition::CyclicReedSolomon { length, first_root, root })
}

fn moduli(expressions: &mut Expressions<'_>) -> Result<Vec<Polynomial>> {
    let (keys, mut room) = (expressions.keys, MAX_LENGTH);
    let modulus = |value: &Value| {
        let modulus = expressions.polynomial(value, room)?;
        room =
            room.checked_sub(modulus.degree().unwrap_or(0)).ok_or_else(|| too_long(keys, value))?;
        Ok(modulus)
    };
    keys.list(keys.require("moduli")?)?.iter().map(modulus).collect()
}

fn too_long(keys: &Keys, value: &Value) -> Error {
    keys.fault(value, format!("from here the code is past the limit on its length, {MAX_LENGTH}"))
}

/// An error of the code, moved to the entry that it names.
pub(super) fn place(keys: &Keys, error: Error) -> Error {
    use scrt::Error::{Count, Dependent, Entry, Range};
    let value = match error {
        Error::Code(Entry { list, index, .. } | Dependent { list, index, .. }) => {
            let key = match list {
                "modulus" => "moduli",
                "class" => "classes",
                "multiplier" => "multipliers",
                _ => "points",
            };
            keys.entries(key).get(index).copied()
        }
        Error::Code(Count { .. }) => keys.get("multipliers"),
        Error::Code(Range { what, .. }) if what.starts_with("the dimension") => {
            keys.get("dimension")
        }
        Error::Code(ref error) if error.to_string().starts_with("the auxiliary") => {
            keys.get("auxiliary")
        }
        Error::Code(ref error) if error.to_string().starts_with("the root") => keys.get("root"),
        _ => ["moduli", "points", "length"].into_iter().find_map(|key| keys.get(key)),
    };
    value.map_or_else(|| keys.text.fault(&error), |value| keys.fault(value, &error))
}
