//! Code files: from their text to a code, with every fault traced back to its place.

mod expressions;
mod keys;
mod text;
mod write;

use std::path::Path;

use expressions::Expressions;
use keys::{Keys, Kind, Value};
use scrt::gf::internal::{Subfield, modulus_letter};
use scrt::gf::{self, Field, FieldSpec, Warning};
use scrt::notation::{Notation, Reader};
use scrt::{Code, Definition, Error, Family, MAX_LENGTH, OrePoly, OreRing, Support};
use text::Text;
pub use write::{write, write_with_subfield};

use crate::Failure;
use crate::input::Lines;
use crate::progress::Progress;

/// Hears a warning, after its place.
pub type Listener<'a> = &'a mut dyn FnMut(&str, Warning);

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
        let twist = Self::twist_of(&keys, family, &spec)?;
        let dimension = keys.number(keys.require("dimension")?)?;
        Ok(Self { keys, spec, family, twist, dimension })
    }

    fn twist_of(keys: &Keys, family: Family, spec: &FieldSpec) -> Result<i64, Failure> {
        let twist = keys.get("twist").map(|value| keys.number::<i64>(value)).transpose()?;
        if family == Family::ReedSolomon {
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

    /// The letter in which the modulus is written, which then also names the generator.
    fn letter(&self) -> Option<char> {
        modulus_letter(self.keys.scalar(self.keys.get("modulus")?).ok()?)
    }

    /// A reader of the code's words and messages, which knows what the file calls the generator.
    pub fn reader(&self, notation: Notation) -> Reader {
        self.letter().into_iter().fold(Reader::new(notation), Reader::with_generator)
    }

    /// Warns of a field that is written as a tower, where nothing says what θ fixes.
    fn check_tower(&self, warn: Listener<'_>) -> Result<(), Failure> {
        let (keys, field) = (&self.keys, self.keys.require("field")?);
        if self.family != Family::ReedSolomon
            && keys.get("twist").or(keys.get("subfield")).is_none()
            && let Some(subfield) = Subfield::implied_by(&self.spec, keys.scalar(field)?)
        {
            warn(&keys.text.place(field.span.start), subfield.warning());
        }
        Ok(())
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
        self.code_with_warnings(field, check, &mut |_, _| {})
    }

    /// [`CodeFile::code_if`], which tells when the file may not mean what it is read as.
    pub fn code_with_warnings<F: Field>(
        &self,
        field: F,
        check: &dyn Fn(usize, usize) -> Result<(), Error>,
        warn: Listener<'_>,
    ) -> Result<Code<F>, Failure> {
        self.check_tower(warn)?;
        let ring = OreRing::new(field, self.twist);
        let definition = self.definition(&ring, &mut Expressions::new(self, warn))?;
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

    fn definition<F: Field>(
        &self,
        ring: &OreRing<F>,
        expressions: &mut Expressions<'_>,
    ) -> Result<Definition<F>, Failure> {
        let (keys, field) = (&self.keys, ring.field());
        if self.family == Family::SkewCrt {
            return self.moduli(ring, expressions).map(Definition::SkewCrt);
        }
        let points = keys.require("points")?;
        if let Some(excess) = self.entries("points").get(MAX_LENGTH) {
            return Err(self.too_long(excess));
        }
        let mut elements = |list: &Value| {
            keys.list(list)?
                .iter()
                .map(|value| expressions.element(field, value))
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

    fn moduli<F: Field>(
        &self,
        ring: &OreRing<F>,
        expressions: &mut Expressions<'_>,
    ) -> Result<Vec<OrePoly<F>>, Failure> {
        let mut room = MAX_LENGTH;
        let modulus = |value: &Value| {
            let modulus = expressions.polynomial(ring, value, room)?;
            room = room
                .checked_sub(modulus.degree().unwrap_or(0))
                .ok_or_else(|| self.too_long(value))?;
            Ok(modulus)
        };
        self.keys.list(self.keys.require("moduli")?)?.iter().map(modulus).collect()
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
