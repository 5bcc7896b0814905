//! `new`.

use scrt::gf::{Field, FieldSpec, FieldVisitor};
use scrt::simulation::keyed_rng;
use scrt::{Code, Definition, Family, OreRing};

use crate::args::New;
use crate::{Failure, code_file};

pub(super) fn code_file(options: &New) -> Result<String, Failure> {
    let fault = |flag: &'static str| move |error| Failure::Message(format!("--{flag}: {error}"));
    let (characteristic, degree) =
        FieldSpec::parse_order(&options.field).map_err(fault("field"))?;
    let spec = match &options.modulus {
        Some(modulus) => {
            FieldSpec::parse(&options.field, Some(modulus)).map_err(fault("modulus"))?
        }
        None => FieldSpec::find(characteristic, degree).map_err(fault("field"))?,
    };
    let family = options.family;
    if let (Family::ReedSolomon, Some(twist)) =
        (family, options.twist.filter(|twist| twist % degree as i64 != 0))
    {
        return Err(Failure::Message(format!(
            "--twist {twist}: a {family} code has none; with a twist it is skew-reed-solomon"
        )));
    }
    if family != Family::SkewCrt && options.degrees.iter().any(|&degree| degree != 1) {
        return Err(Failure::Message(format!(
            "--degrees: the moduli of a {family} code have degree 1, so give --length"
        )));
    }
    spec.visit(options)
}

impl FieldVisitor for &New {
    type Output = Result<String, Failure>;

    fn visit<F: Field>(self, field: F) -> Self::Output {
        let ring = OreRing::new(
            field,
            if self.family == Family::ReedSolomon { 0 } else { self.twist.unwrap_or(1) },
        );
        let rng = &mut keyed_rng(&[self.seed.value()]);
        let definition = match self.length {
            None if self.family == Family::SkewCrt => {
                Definition::random(&ring, &self.degrees, rng)?
            }
            length => Definition::random_of_family(
                &ring,
                self.family,
                length.unwrap_or(self.degrees.len()),
                rng,
            )?,
        };
        Code::<F>::check_dimension(definition.length(), self.dimension)?;
        Ok(code_file::write(&ring, &definition, self.dimension))
    }
}
