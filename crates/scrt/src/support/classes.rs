//! The classes of P's irreducible factors, found block by block.

use std::collections::HashMap;

use gf::Field;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};
use orepoly::OrePoly;

use super::{Primary, Semisimple};
use crate::{Error, Interleaving, Support};

/// One class, and the shape of its part of the space of words.
pub(crate) struct Class<F: Field> {
    /// The reduced norm of its irreducibles.
    pub(crate) norm: OrePoly<F>,
    pub(crate) degree: usize,
    /// The rows of its matrix, which is r, and the degree over GF(p) of the matrix's field.
    /// The class of X has one row, over F_q.
    pub(crate) rows: usize,
    pub(crate) entry_degree: usize,
    /// Each block that has a factor of the class, with its number of layers.
    pub(crate) blocks: Vec<(usize, usize)>,
    /// The layers of P, as [`orepoly::OreRing::layers`] counts them.
    pub(crate) layers: Vec<usize>,
}

impl<F: Field> Class<F> {
    /// In the order of their first blocks.
    pub(crate) fn all(support: &Support<F>) -> Result<Vec<Self>, Error> {
        let (ring, mut classes, mut places) = (support.ring(), Vec::new(), HashMap::new());
        for (block, modulus) in support.moduli().iter().enumerate() {
            for (norm, multiplicity) in ring.classes(modulus)? {
                let layers = if multiplicity == 1 { vec![1] } else { ring.layers(modulus, &norm) };
                let place = *places.entry(norm.clone()).or_insert(classes.len());
                if place == classes.len() {
                    let degree = norm.degree().unwrap_or(0);
                    let rows = if norm == ring.x() { 1 } else { ring.order() };
                    let entry_degree = degree * ring.field().degree() / rows;
                    classes.push(Self {
                        norm,
                        degree,
                        rows,
                        entry_degree,
                        blocks: Vec::new(),
                        layers: Vec::new(),
                    });
                }
                let class = &mut classes[place];
                class.blocks.push((block, layers.len()));
                class.layers.resize(class.layers.len().max(layers.len()), 0);
                class.layers.iter_mut().zip(layers).for_each(|(total, width)| *total += width);
            }
        }
        Ok(classes)
    }

    pub(crate) fn is_completely_reducible(&self) -> bool {
        self.layers.len() == 1
    }

    /// The most factors of this class that an interleaved word can count toward its weight.
    pub(crate) fn capacity(&self, interleaving: Interleaving) -> usize {
        let (rows, columns) = interleaving.repeats();
        self.layers.iter().map(|width| (rows * self.rows).min(columns * width)).sum()
    }
}

/// The words of one class. The space of words is the direct sum of these.
pub(crate) enum Component<F: Field> {
    Semisimple(Semisimple<F>),
    Layered(Primary<F>),
}

impl<F: Field> Component<F> {
    pub(super) fn new(support: &Support<F>, class: &Class<F>) -> Self {
        // The choices made here depend on the support alone.
        let rng: &mut dyn Rng = &mut Xoshiro256PlusPlus::seed_from_u64(0);
        let component = match class.is_completely_reducible() {
            true => Semisimple::new(support, class, rng).map(Self::Semisimple),
            false => Primary::new(support, class).map(Self::Layered),
        };
        component.expect("the divisors of a checked modulus are not zero")
    }
}
