//! Code files for the generic API, read and written by the run-time layer.

use std::path::Path;

use scrt::gf::{Field, FieldSpec};
use scrt::{Code, Definition, OreRing};
use scrt_runtime::CodeSpec;

use crate::Failure;
use crate::input::Lines;

/// A code file, whose back end the caller chooses.
pub struct CodeFile {
    file: scrt_runtime::CodeFile,
    spec: FieldSpec,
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
        let file = scrt_runtime::CodeFile::read(lines)?;
        Ok(Self { spec: file.spec().ring().field().spec().clone(), file })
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
        check: &dyn Fn(usize, usize) -> Result<(), scrt::Error>,
    ) -> Result<Code<F>, Failure> {
        let file = self.file.over(&scrt_runtime::Field::from_generic(&field))?;
        check(file.spec().definition().length(), file.spec().dimension())?;
        Ok(file.code()?.to_generic()?.expect("the code is over the caller's back end"))
    }
}

/// The text of a code file.
pub fn write<F: Field>(ring: &OreRing<F>, definition: &Definition<F>, dimension: usize) -> String {
    CodeSpec::from_generic(ring, definition, dimension).to_toml()
}
