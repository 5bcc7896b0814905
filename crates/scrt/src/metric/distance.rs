//! The weights that occur, the minimum distance, and the sizes of spheres.

use std::collections::BTreeMap;

use gf::{BigUint, Field};

use crate::{Code, Error, Interleaving, Support};

/// The subset sums of the degrees, ascending, where each degree has a number of copies.
fn subset_sums(degrees: &mut dyn Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut copies = BTreeMap::new();
    degrees.for_each(|(degree, count)| *copies.entry(degree).or_insert(0) += count);
    let total: usize = copies.iter().map(|(degree, count)| degree * count).sum();
    // For each sum that is reached, the copies of the current degree that are left over.
    let mut spare: Vec<Option<usize>> = vec![None; total + 1];
    spare[0] = Some(0);
    for (&degree, &count) in &copies {
        for sum in 0..=total {
            let one_more = || spare[sum.checked_sub(degree)?]?.checked_sub(1);
            spare[sum] = spare[sum].map(|_| count).or_else(one_more);
        }
    }
    (0..=total).filter(|&sum| spare[sum].is_some()).collect()
}

impl<F: Field> Support<F> {
    /// The weights that occur, ascending: the subset sums of the degrees of P's irreducible
    /// factors.
    ///
    /// # Errors
    /// If a modulus is past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn weights(&self) -> Result<Vec<usize>, Error> {
        self.joint_weights(Interleaving::None)
    }

    /// The joint weights that occur, ascending. Horizontally they can exceed N.
    ///
    /// # Errors
    /// If there are no words or too many, and as [`Support::weights`].
    pub fn joint_weights(&self, interleaving: Interleaving) -> Result<Vec<usize>, Error> {
        let interleaving = interleaving.checked(self.length())?;
        Ok(subset_sums(
            &mut self.classes()?.iter().map(|class| (class.degree, class.capacity(interleaving))),
        ))
    }

    /// Whether P is an lclm of irreducibles. It is in the four families of points.
    ///
    /// # Errors
    /// As [`Support::weights`].
    pub fn is_completely_reducible(&self) -> Result<bool, Error> {
        Ok(self.classes()?.iter().all(|class| class.is_completely_reducible()))
    }

    pub(crate) fn require_completely_reducible(&self, what: &'static str) -> Result<(), Error> {
        self.is_completely_reducible()?.then_some(()).ok_or(Error::NotCompletelyReducible(what))
    }

    /// The exact number of words of each weight from 0 to `heaviest`, or to N if that is less.
    /// Costs O(N·heaviest) products of big integers.
    ///
    /// # Errors
    /// If the support is not completely reducible, and as [`Support::weights`].
    pub fn sphere_sizes(&self, heaviest: usize) -> Result<Vec<BigUint>, Error> {
        self.require_completely_reducible("counting the words of a weight")?;
        let mut sizes = vec![BigUint::ZERO; heaviest.min(self.length()) + 1];
        sizes[0] = 1u8.into();
        for class in self.classes()? {
            let order = BigUint::from(self.field().characteristic()).pow(class.entry_degree as u32);
            let power = |exponent: usize| order.pow(exponent as u32);
            let (before, mut matrices) = (sizes.clone(), BigUint::from(1u8));
            for rank in 0..class.capacity(Interleaving::None).min((sizes.len() - 1) / class.degree)
            {
                // From the matrices of one rank to those of the next.
                matrices = matrices
                    * (power(class.rows) - power(rank))
                    * (power(class.layers[0]) - power(rank))
                    / (power(rank) * (power(rank + 1) - 1u8));
                let heavier = sizes[(rank + 1) * class.degree..].iter_mut();
                heavier.zip(&before).for_each(|(size, before)| *size += before * &matrices);
            }
        }
        Ok(sizes)
    }
}

impl<F: Field> Code<F> {
    /// The exact minimum distance: N minus the largest weight below K that occurs. It is at least
    /// N − K + 1.
    ///
    /// # Errors
    /// As [`Support::weights`].
    pub fn minimum_distance(&self) -> Result<usize, Error> {
        let below =
            self.support().weights()?.into_iter().rfind(|&weight| weight < self.dimension());
        Ok(self.length() - below.unwrap_or(0))
    }
}
