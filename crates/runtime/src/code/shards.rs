//! From a code to its shards.

use scrt::ShardCode;

use crate::{Code, Result};

impl Code {
    /// Encodes, repairs and corrects whole shards of bytes, one for each block.
    ///
    /// ```
    /// use scrt_runtime::{Code, Definition, Field, PolynomialRing, Vector};
    ///
    /// let code = |m| {
    ///     let field = Field::new(2, m)?;
    ///     let points = Vector::from_integers(&field, &[0, 1, 2, 3, 4])?;
    ///     Code::new(&PolynomialRing::new(&field, 0), Definition::ReedSolomon(points, None), 3)
    /// };
    /// assert_eq!(code(8)?.shard_code()?.split(b"abcdef")[1], b"cd");
    /// assert!(code(9)?.shard_code().is_err());
    /// # Ok::<(), scrt_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the field is not GF(2^8), the family is not one of residues, or N is more than 2,048.
    pub fn shard_code(&self) -> Result<ShardCode> {
        let other_field = || format!("shards need a code over GF(2^8), not {}", self.field());
        let code = self.residue_code("a code for shards")?.downcast_ref();
        Ok(ShardCode::new(code.ok_or_else(|| scrt::Error::Mismatch(other_field()))?)?)
    }
}
