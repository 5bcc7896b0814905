//! The words of a class that is not completely reducible: the residues modulo that class's part
//! of P.

use gf::Field;
use orepoly::OrePoly;

use super::Class;
use crate::{Error, Support};

pub(crate) struct Primary<F: Field> {
    /// The degree of the class.
    pub(crate) degree: usize,
    /// The largest right divisor of P with factors of this class alone.
    pub(crate) divisor: OrePoly<F>,
    pub(crate) blocks: Vec<Block<F>>,
}

/// A block whose modulus has a factor of the class.
pub(crate) struct Block<F: Field> {
    pub(crate) index: usize,
    /// The class's right divisor of the modulus.
    pub(crate) divisor: OrePoly<F>,
    /// The residue that is 1 modulo that divisor, and 0 modulo the rest.
    pub(crate) unit: OrePoly<F>,
}

impl<F: Field> Primary<F> {
    pub(super) fn new(support: &Support<F>, class: &Class<F>) -> Result<Self, Error> {
        let (ring, mut blocks) = (support.ring(), Vec::new());
        let lcm = ring.class_lcm(&class.norm);
        for &(index, layers) in &class.blocks {
            let (modulus, power) = (&support.moduli()[index], ring.pow(&lcm, layers));
            let divisor = ring.right_gcd(&power, modulus);
            let rest = ring.left_div_rem(modulus, &ring.left_gcd(&power, modulus))?.0;
            let unit = ring.mul(&ring.right_inv_mod(&rest, &divisor)?.unwrap_or_default(), &rest);
            blocks.push(Block { index, divisor, unit });
        }
        let divisors: Vec<_> = blocks.iter().map(|block| block.divisor.clone()).collect();
        Ok(Self { degree: class.degree, divisor: ring.left_lcm_of(&divisors), blocks })
    }
}
