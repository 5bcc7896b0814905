//! Residues.

/// An element of a prime field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(pub(crate) u64);
