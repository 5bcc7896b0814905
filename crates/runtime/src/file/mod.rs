//! Code files: from their text to a code, with every fault traced back to its place.

mod expressions;
mod families;
mod keys;
mod lines;
mod place;
mod ring;
mod text;
mod write;

use std::path::Path;
use std::str::FromStr;

use expressions::Expressions;
use gf::{FieldSpec, Warning};
use keys::Keys;
pub use lines::Lines;
pub use place::{Excerpt, FileError, Source, head};
use scrt::notation::Notation;
use text::Text;

use crate::{Code, CodeSpec, Error, Field, PolynomialRing, Reader, Result};

/// A code file that has been read, before the code's set-up. [`Code::load`] does both at once.
///
/// ```
/// use scrt_runtime::CodeFile;
///
/// let text = "field = 'GF(4^2)'\ndimension = 1\nmoduli = ['X + 1', 'X + 1']";
/// let file = CodeFile::from_bytes("twice.toml", text.as_bytes())?;
/// assert_eq!((file.spec().definition().length(), file.warnings().len()), (2, 1));
/// assert!(file.code().unwrap_err().to_string().starts_with("twice.toml, line 3, column 20"));
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Debug)]
pub struct CodeFile {
    keys: Keys,
    spec: CodeSpec,
    warnings: Vec<(String, Warning)>,
}

impl CodeFile {
    /// Reads a file, in any common encoding.
    ///
    /// # Errors
    /// If it cannot be read, or breaks a rule of the format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(Lines::open_file(path.as_ref())?)
    }

    /// Reads the bytes of a file of this name.
    ///
    /// # Errors
    /// If they break a rule of the format.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        Self::read(Lines::from_bytes(name, bytes))
    }

    /// Reads any source of lines. Not part of the public API.
    #[doc(hidden)]
    pub fn read(lines: Lines) -> Result<Self> {
        Self::from_keys(Keys::parse(Text::read(lines)?)?, &Field::from_spec)
    }

    /// The same file over a field that the caller built. Not part of the public API.
    #[doc(hidden)]
    pub fn over(&self, field: &Field) -> Result<Self> {
        Self::from_keys(self.keys.clone(), &|_| field.clone())
    }

    fn from_keys(keys: Keys, build: &dyn Fn(&FieldSpec) -> Field) -> Result<Self> {
        let (family, field) = (families::family_of(&keys)?, ring::field_of(&keys)?);
        let ring = PolynomialRing::new(&build(&field), ring::twist_of(&keys, family, &field)?);
        let dimension = keys.number(keys.require("dimension")?)?;

        let mut expressions = Expressions::new(&keys, &ring);
        expressions.warnings.extend(ring::tower_warning(&keys, family, &field));
        let definition = families::definition(family, &mut expressions)?;
        let spec = CodeSpec::new(&ring, definition, dimension);
        let (mut spec, warnings) =
            (spec.map_err(|error| families::place(&keys, error))?, expressions.warnings);
        if let Some(value) = keys.get("systematic") {
            let chosen = spec.with_systematic(keys.boolean(value)?);
            spec = chosen.map_err(|error| keys.fault(value, error))?;
        }
        Ok(Self { keys, spec, warnings })
    }

    /// What the file says.
    pub fn spec(&self) -> &CodeSpec {
        &self.spec
    }

    /// Where the file may not mean what it is read as: each place, with its warning.
    pub fn warnings(&self) -> &[(String, Warning)] {
        &self.warnings
    }

    /// The code.
    ///
    /// # Errors
    /// As [`CodeSpec::build`], with the place in the file.
    pub fn code(&self) -> Result<Code> {
        self.code_with_progress(&|_| {})
    }

    /// [`CodeFile::code`], which reports the share of the set-up that is done, up to 1.
    ///
    /// # Errors
    /// As that.
    pub fn code_with_progress(&self, progress: &(dyn Fn(f64) + Sync)) -> Result<Code> {
        self.spec.build_with_progress(progress).map_err(|error| families::place(&self.keys, error))
    }

    /// A reader of the code's words and messages, which knows what the file calls the generator.
    pub fn reader(&self, code: &Code, notation: Notation) -> Reader {
        self.keys.letter().into_iter().fold(Reader::new(code, notation), Reader::with_generator)
    }
}

impl Code {
    /// Reads a code file, and sets its code up. A [`CodeFile`] also gives warnings and progress.
    ///
    /// # Errors
    /// If the file cannot be read or describes no code, with the place.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        CodeFile::open(path)?.code()
    }

    /// Writes [`CodeSpec::to_toml`] to a file.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        std::fs::write(path, self.spec().to_toml())
            .map_err(|error| Error::io("write", path.display(), error))
    }
}

impl FromStr for Code {
    type Err = Error;

    /// Reads the text of a code file.
    fn from_str(text: &str) -> Result<Self> {
        CodeFile::from_bytes("the code", text.as_bytes())?.code()
    }
}
