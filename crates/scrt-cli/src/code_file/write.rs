//! Writes a code file.

use scrt::gf::Field;
use scrt::gf::internal::Subfield;
use scrt::{Definition, Family, OreRing};

use super::keys::FORMAT;

fn list(key: &str, entries: impl IntoIterator<Item = String>) -> String {
    format!(
        "{key} = [\n{}]\n",
        entries.into_iter().map(|entry| format!("  {entry},\n")).collect::<String>()
    )
}

/// The file of a code, with its field's modulus written out.
pub fn write<F: Field>(ring: &OreRing<F>, definition: &Definition<F>, dimension: usize) -> String {
    write_with_subfield(ring, None, definition, dimension)
}

/// [`write()`], which also names the subfield that θ fixes.
pub fn write_with_subfield<F: Field>(
    ring: &OreRing<F>,
    subfield: Option<Subfield>,
    definition: &Definition<F>,
    dimension: usize,
) -> String {
    let (spec, family) = (ring.field().spec(), definition.family());
    let quoted = |elements: &[F::Element]| -> Vec<String> {
        elements.iter().map(|&x| format!("\"{}\"", ring.field().format(x))).collect()
    };
    let support = match definition {
        Definition::SkewCrt(moduli) => {
            list("moduli", moduli.iter().map(|f| format!("\"{}\"", ring.format(f))))
        }
        Definition::LinearizedReedSolomon(classes) => {
            let rows = classes.iter().map(|(_, points)| format!("[{}]", quoted(points).join(", ")));
            list("classes", classes.iter().flat_map(|&(class, _)| quoted(&[class])))
                + &list("points", rows)
        }
        Definition::ReedSolomon(points, Some(multipliers)) => {
            list("points", quoted(points)) + &list("multipliers", quoted(multipliers))
        }
        Definition::SkewReedSolomon(points)
        | Definition::Gabidulin(points)
        | Definition::ReedSolomon(points, None) => list("points", quoted(points)),
        _ => unreachable!("the command is released with the library, and knows every family"),
    };
    let twist = if family == Family::ReedSolomon {
        String::new()
    } else {
        format!("twist = {}\n", ring.twist())
    };
    let subfield = subfield.map(|name| format!("subfield = \"{name}\"\n")).unwrap_or_default();
    let field = format!("field = \"{spec}\"\nmodulus = \"{}\"\n", spec.format_modulus());
    format!(
        "format = {FORMAT}\nfamily = \"{family}\"\n{field}{subfield}{twist}dimension = {dimension}\n{support}"
    )
}
