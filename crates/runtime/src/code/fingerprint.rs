//! The name by which stored results know their code.

use scrt::notation::Notation;

use crate::{Code, Result};

const FNV_OFFSET: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
const FNV_PRIME: u128 = 1 << 88 | 0x13b;

impl Code {
    /// Tells codes apart, however their files are written: 32 hexadecimal digits, which stay the
    /// same in every release.
    ///
    /// It is the 128-bit FNV-1a hash of the ring, the dimension, the moduli, the scales and
    /// whether the code is systematic. A family that is not one of residues has its code file
    /// hashed.
    pub fn fingerprint(&self) -> String {
        let text = self.residue_identity().unwrap_or_else(|_| self.spec().to_toml());
        let mix = |hash: u128, byte| (hash ^ u128::from(byte)).wrapping_mul(FNV_PRIME);
        format!("{:032x}", text.bytes().fold(FNV_OFFSET, mix))
    }

    fn residue_identity(&self) -> Result<String> {
        let (field, twist) = (self.field(), self.ring().twist());
        let mut text = format!("{field} {:?} {twist} {}", field.spec().modulus(), self.dimension());
        text.extend(self.moduli()?.iter().map(|modulus| modulus.format(Notation::Int, 0)));
        text.extend(self.is_systematic().then_some("systematic"));
        Ok(text + &self.format_word(Notation::Int, &self.residues(&self.ring().one())?, &[])?)
    }
}
