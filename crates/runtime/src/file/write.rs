//! Writes a code file.

use std::fmt::Display;

use gf::internal::Subfield;
use scrt::Family;

use super::keys::FORMAT;
use crate::{CodeSpec, Definition, Vector};

fn quoted(value: impl Display) -> String {
    format!("\"{value}\"")
}

fn list(key: &str, entries: impl Iterator<Item = String>) -> String {
    format!("{key} = [\n{}]\n", entries.map(|entry| format!("  {entry},\n")).collect::<String>())
}

fn elements(key: &str, vector: &Vector) -> String {
    list(key, vector.iter().map(quoted))
}

/// The keys of the family.
fn own_keys(definition: &Definition) -> String {
    match definition {
        Definition::SkewCrt(moduli) => list("moduli", moduli.iter().map(quoted)),
        Definition::QCrt(moduli, auxiliary) => {
            list("moduli", moduli.iter().map(quoted))
                + &format!("auxiliary = {}\n", quoted(auxiliary))
        }
        Definition::LinearizedReedSolomon(classes) => {
            let row = |points: &Vector| points.iter().map(quoted).collect::<Vec<_>>().join(", ");
            list("classes", classes.iter().map(|(class, _)| quoted(class)))
                + &list("points", classes.iter().map(|(_, points)| format!("[{}]", row(points))))
        }
        Definition::CyclicReedSolomon { length, first_root, root } => {
            format!("length = {length}\nfirst_root = {first_root}\nroot = {}\n", quoted(root))
        }
        Definition::ReedSolomon(points, Some(multipliers)) => {
            elements("points", points) + &elements("multipliers", multipliers)
        }
        Definition::SkewReedSolomon(points)
        | Definition::Gabidulin(points)
        | Definition::ExtendedGabidulin(points)
        | Definition::ReedSolomon(points, None) => elements("points", points),
    }
}

impl CodeSpec {
    /// The text of the code file, with its field's modulus written out.
    pub fn to_toml(&self) -> String {
        self.to_toml_naming(None)
    }

    /// [`CodeSpec::to_toml`], which also names the subfield that θ fixes. Not part of the public API.
    #[doc(hidden)]
    pub fn to_toml_naming(&self, subfield: Option<Subfield>) -> String {
        let (field, family) = (self.ring().field(), self.definition().family());
        let (systematic, is_cyclic) = (self.is_systematic(), family == Family::CyclicReedSolomon);
        let settings = [
            ("format", Some(FORMAT.to_string())),
            ("family", Some(quoted(family))),
            ("field", Some(quoted(&field))),
            ("modulus", Some(quoted(field.spec().format_modulus()))),
            ("subfield", subfield.map(quoted)),
            ("twist", family.has_twist().then(|| self.ring().twist().to_string())),
            ("dimension", Some(self.dimension().to_string())),
            ("systematic", (systematic != is_cyclic).then(|| systematic.to_string())),
        ];
        let line = |(key, value): (_, Option<_>)| Some(format!("{key} = {}\n", value?));
        settings.into_iter().filter_map(line).collect::<String>() + &own_keys(self.definition())
    }
}
