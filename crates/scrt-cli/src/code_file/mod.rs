//! Code files: from their text to a code, with every fault traced back to its place.

mod keys;
mod text;
mod write;

use std::path::Path;

use keys::{Keys, Kind, Value};
use scrt::gf::internal::{Context, strip_label};
use scrt::gf::{self, Field, FieldSpec, U256};
use scrt::orepoly::internal::parse_with;
use scrt::{Code, Definition, Error, Family, MAX_LENGTH, OrePoly, OreRing, Support};
use text::Text;
pub use write::write;

use crate::Failure;
use crate::input::Lines;
use crate::progress::Progress;

/// A code file whose keys and field are checked. The rest needs the field's back end.
#[derive(Debug)]
pub struct CodeFile {
    keys: Keys,
    spec: FieldSpec,
    family: Family,
    twist: i64,
    dimension: usize,
}

impl CodeFile {
    /// Reads a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        Self::read(Lines::open(path)?)
    }

    /// Reads the bytes of a file of this name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Failure> {
        Self::read(Lines::from_bytes(name, bytes))
    }

    fn read(lines: Lines) -> Result<Self, Failure> {
        let keys = Keys::parse(Text::read(lines)?)?;
        let family = match keys.get("family") {
            Some(value) => keys.scalar(value)?.parse().map_err(|error| keys.fault(value, error))?,
            None => Family::default(),
        };
        let own: &[&str] = match family {
            Family::SkewCrt => &["moduli"],
            Family::LinearizedReedSolomon => &["classes", "points"],
            Family::ReedSolomon => &["points", "multipliers"],
            _ => &["points"],
        };
        for key in ["moduli", "points", "classes", "multipliers"]
            .into_iter()
            .filter(|key| !own.contains(key))
        {
            keys.forbid(
                key,
                &format!("the `family` is {family}, which takes `{}`", own.join("` and `")),
            )?;
        }
        let spec = Self::field_of(&keys)?;
        let twist = keys.get("twist").map(|value| keys.number::<i64>(value)).transpose()?;
        if family == Family::ReedSolomon
            && twist.is_some_and(|twist| twist % spec.degree() as i64 != 0)
        {
            keys.forbid(
                "twist",
                "a reed-solomon code has none; with a twist it is skew-reed-solomon",
            )?;
        }
        let twist = if family == Family::ReedSolomon { 0 } else { twist.unwrap_or(1) };
        let dimension = keys.number(keys.require("dimension")?)?;
        Ok(Self { keys, spec, family, twist, dimension })
    }

    fn field_of(keys: &Keys) -> Result<FieldSpec, Failure> {
        let (field, modulus) = (keys.require("field")?, keys.get("modulus"));
        let fault = |value, error| match error {
            gf::Error::Parse(error) => keys.parse_fault(value, &error),
            gf::Error::NoConway(_) => keys.fault(
                value,
                format!("{error}: add the key `modulus`, or let `scrt new` find one"),
            ),
            _ => keys.fault(value, error),
        };
        FieldSpec::parse_order(keys.scalar(field)?).map_err(|error| fault(field, error))?;
        let text = modulus.map(|value| keys.scalar(value)).transpose()?;
        FieldSpec::parse(keys.scalar(field)?, text)
            .map_err(|error| fault(modulus.unwrap_or(field), error))
    }

    /// The field.
    pub fn spec(&self) -> &FieldSpec {
        &self.spec
    }

    /// The code, over the field of [`CodeFile::spec`].
    pub fn code<F: Field>(&self, field: F) -> Result<Code<F>, Failure> {
        self.code_if(field, &|_, _| Ok(()))
    }

    /// The code, if its length and dimension pass a check that comes before the long set-up.
    pub fn code_if<F: Field>(
        &self,
        field: F,
        check: &dyn Fn(usize, usize) -> Result<(), Error>,
    ) -> Result<Code<F>, Failure> {
        let ring = OreRing::new(field, self.twist);
        let definition = self.definition(&ring)?;
        if definition.length() > 0 {
            let value = self.keys.require("dimension")?;
            Code::<F>::check_dimension(definition.length(), self.dimension)
                .map_err(|error| self.keys.fault(value, error))?;
            check(definition.length(), self.dimension)?;
        }
        let progress = Progress::new("setting up", 1000);
        let support = Support::with_progress(&ring, definition, &|share| progress.reach(share));
        Ok(Code::new(support.map_err(|error| self.place(&error))?, self.dimension)?)
    }

    fn definition<F: Field>(&self, ring: &OreRing<F>) -> Result<Definition<F>, Failure> {
        let (keys, field) = (&self.keys, ring.field());
        if self.family == Family::SkewCrt {
            return self.moduli(ring).map(Definition::SkewCrt);
        }
        let points = keys.require("points")?;
        if let Some(excess) = self.entries("points").get(MAX_LENGTH) {
            return Err(self.too_long(excess));
        }
        let elements = |list: &Value| {
            keys.list(list)?
                .iter()
                .map(|value| self.element(field, value))
                .collect::<Result<Vec<_>, _>>()
        };
        Ok(match self.family {
            Family::Gabidulin => Definition::Gabidulin(elements(points)?),
            Family::ReedSolomon => Definition::ReedSolomon(
                elements(points)?,
                keys.get("multipliers").map(elements).transpose()?,
            ),
            Family::LinearizedReedSolomon => {
                let (classes, lists) = (elements(keys.require("classes")?)?, keys.list(points)?);
                let lists = lists.iter().map(elements).collect::<Result<Vec<_>, _>>()?;
                if lists.len() != classes.len() {
                    let message = format!(
                        "expected {} lists of points, one for each class, but found {}",
                        classes.len(),
                        lists.len()
                    );
                    return Err(keys.fault(points, message));
                }
                Definition::LinearizedReedSolomon(classes.into_iter().zip(lists).collect())
            }
            _ => Definition::SkewReedSolomon(elements(points)?),
        })
    }

    fn element<F: Field>(&self, field: &F, value: &Value) -> Result<F::Element, Failure> {
        let (keys, text) = (&self.keys, self.keys.scalar(value)?);
        if let Kind::String(_) = value.kind {
            return field.parse(text).map_err(|error| {
                match error.message().contains("--notation int") {
                    true => keys.fault(
                        value,
                        format!(
                            "{error}; in a code file, that notation is an integer without quotes"
                        ),
                    ),
                    false => keys.parse_fault(value, &error),
                }
            });
        }
        let integer: U256 = text.parse().map_err(|error| keys.fault(value, error))?;
        field.element(integer).map_err(|error| keys.fault(value, error))
    }

    fn moduli<F: Field>(&self, ring: &OreRing<F>) -> Result<Vec<OrePoly<F>>, Failure> {
        let (keys, mut room, mut names) = (&self.keys, MAX_LENGTH, Context::default());
        let modulus = |value: &Value| {
            let text = keys.scalar(value)?;
            let span = strip_label(text);
            let expression = text[span.clone()].trim_end_matches([' ', ',', '$']);
            let modulus = parse_with(ring, expression, room, &mut names);
            let modulus =
                modulus.map_err(|error| keys.parse_fault(value, &error.shifted(span.start)))?;
            room = room
                .checked_sub(modulus.degree().unwrap_or(0))
                .ok_or_else(|| self.too_long(value))?;
            Ok(modulus)
        };
        keys.list(keys.require("moduli")?)?.iter().map(modulus).collect()
    }

    fn too_long(&self, value: &Value) -> Failure {
        self.keys.fault(
            value,
            format!("from here the code is past the limit on its length, {MAX_LENGTH}"),
        )
    }

    /// The entries of a key, counted through its inner lists.
    fn entries(&self, key: &str) -> Vec<&Value> {
        fn inside(value: &Value) -> &[Value] {
            if let Kind::List(items) = &value.kind { items } else { std::slice::from_ref(value) }
        }
        self.keys.get(key).into_iter().flat_map(inside).flat_map(inside).collect()
    }

    /// The failure for an error of the support, at the entry that it names.
    fn place(&self, error: &Error) -> Failure {
        let value = match *error {
            Error::Entry { list, index, .. } | Error::Dependent { list, index, .. } => {
                let key = match list {
                    "modulus" => "moduli",
                    "class" => "classes",
                    "multiplier" => "multipliers",
                    _ => "points",
                };
                self.entries(key).get(index).copied()
            }
            Error::Count { .. } => self.keys.get("multipliers"),
            _ => self.keys.get("moduli").or(self.keys.get("points")),
        };
        value.map_or_else(|| self.keys.text.fault(error), |value| self.keys.fault(value, error))
    }
}
