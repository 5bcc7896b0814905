//! The products of the moduli, two by two up to that of all.

use num_bigint::BigUint;

/// The moduli come first, and their product last. A node without a sibling moves up as it is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tree(Vec<Vec<BigUint>>);

impl Tree {
    /// There is at least one modulus.
    pub(crate) fn new(moduli: Vec<BigUint>) -> Self {
        let mut levels = vec![moduli];
        while let level @ [_, _, ..] = &levels[levels.len() - 1][..] {
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        Self(levels)
    }

    pub(crate) fn moduli(&self) -> &[BigUint] {
        &self.0[0]
    }

    /// N.
    pub(crate) fn product(&self) -> &BigUint {
        &self.0[self.0.len() - 1][0]
    }

    /// Carries a value down to the moduli. `step` takes the parent's value, the node and its sibling.
    fn descend(
        &self,
        value: BigUint,
        step: impl Fn(&BigUint, &BigUint, Option<&BigUint>) -> BigUint,
    ) -> Vec<BigUint> {
        self.0.iter().rev().fold(vec![value], |above, level| {
            (0..level.len()).map(|i| step(&above[i / 2], &level[i], level.get(i ^ 1))).collect()
        })
    }

    /// The value modulo each m_i.
    pub(crate) fn residues(&self, value: &BigUint) -> Vec<BigUint> {
        self.descend(value.clone(), |value, node, _| value % node)
    }

    /// N/m_i modulo each m_i.
    pub(crate) fn cofactors(&self) -> Vec<BigUint> {
        self.descend(1u8.into(), |value, node, sibling| match sibling {
            Some(sibling) => value % node * sibling % node,
            None => value.clone(),
        })
    }

    /// Σ terms_i·N/m_i, modulo N.
    pub(crate) fn combine(&self, terms: Vec<BigUint>) -> BigUint {
        let join = |pair: (&[BigUint], &[BigUint])| match pair {
            ([x, y], [left, right]) => x * right + y * left,
            (alone, _) => alone[0].clone(),
        };
        let ascend =
            |sums: Vec<_>, level: &Vec<_>| sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        &self.0.iter().fold(terms, ascend)[0] % self.product()
    }
}
