//! Shares a weight among the classes, in proportion to the number of words with each profile.
//!
//! The counts by weight are multiplied up a balanced tree, and a draw walks down it. Classes of
//! one shape share their subtrees, so a long code has few distinct nodes.

use std::collections::HashMap;

use gf::Field;
use gf::rand::Rng;

use super::magnitude::Magnitude;
use crate::Interleaving;
use crate::support::Class;

/// All that the counts of a class depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Shape {
    pub(super) degree: usize,
    /// The most factors that a word can have.
    pub(super) capacity: usize,
    entry_degree: usize,
    rows: usize,
    columns: usize,
    layered: bool,
}

impl Shape {
    /// With `full`, every word has the joint weight by itself.
    pub(super) fn of<F: Field>(class: &Class<F>, interleaving: Interleaving, full: bool) -> Self {
        Self {
            degree: class.degree,
            capacity: class.capacity(if full { Interleaving::None } else { interleaving }),
            entry_degree: class.entry_degree,
            rows: class.rows,
            columns: class.layers[0],
            layered: !class.is_completely_reducible(),
        }
    }
}

/// What is being drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Model {
    pub(super) characteristic: u64,
    pub(super) interleaving: Interleaving,
    pub(super) full: bool,
    pub(super) weight: usize,
}

impl Model {
    /// The size of a field of this degree.
    pub(super) fn order(&self, degree: usize) -> Magnitude {
        Magnitude::new(self.characteristic as f64, 0).pow(degree)
    }

    /// The number of a class's words of each weight.
    fn counts(&self, shape: Shape) -> Vec<Magnitude> {
        let (order, (down, across)) = (self.order(shape.entry_degree), self.interleaving.repeats());
        let ranks = shape.capacity.min(self.weight / shape.degree);
        let (mut counts, mut count) =
            (vec![Magnitude::ZERO; ranks * shape.degree + 1], Magnitude::ONE);
        counts[0] = count;
        for rank in 0..ranks {
            // The ways to add a vector to `rank` independent ones, in each of so many copies.
            let extensions = |dimension: usize, copies: usize| {
                let (dimension, copies) =
                    if self.full { (dimension, copies) } else { (dimension * copies, 1) };
                (order.pow(rank) * order.pow(dimension - rank).minus_one()).pow(copies)
            };
            count = count
                * if shape.layered {
                    // An estimate: exact counts of submodules are not known in closed form.
                    let free =
                        (shape.columns * across - 1) * (shape.capacity - rank) / shape.capacity;
                    order.pow(shape.rows * down + free)
                        / order.pow(free.min(shape.rows * down).min(rank))
                } else {
                    extensions(shape.rows, down) * extensions(shape.columns, across)
                        / (order.pow(rank) * order.pow(rank + 1).minus_one())
                };
            counts[(rank + 1) * shape.degree] = count;
        }
        counts
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Leaf(Shape),
    Pair(usize, usize),
}

#[derive(Debug)]
pub(super) struct Profile {
    /// The classes, sorted by shape: the leaves from left to right.
    order: Vec<usize>,
    /// Each node with its counts by weight. The last is the root.
    nodes: Vec<(Kind, Vec<Magnitude>)>,
}

impl Profile {
    pub(super) fn new(model: &Model, shapes: &[Shape]) -> Self {
        let mut order: Vec<usize> = (0..shapes.len()).collect();
        order.sort_by_key(|&class| shapes[class]);
        let sorted: Vec<_> = order.iter().map(|&class| shapes[class]).collect();
        let mut profile = Self { order, nodes: Vec::new() };
        profile.node(model, &sorted, &mut HashMap::new());
        profile
    }

    fn node(&mut self, model: &Model, shapes: &[Shape], known: &mut HashMap<Kind, usize>) -> usize {
        let kind = match shapes.split_at(shapes.len() / 2) {
            ([], only) => Kind::Leaf(only[0]),
            (left, right) => {
                Kind::Pair(self.node(model, left, known), self.node(model, right, known))
            }
        };
        *known.entry(kind).or_insert_with(|| {
            let counts = match kind {
                Kind::Leaf(shape) => model.counts(shape),
                // No draw reads the counts of the root.
                Kind::Pair(..) if shapes.len() == self.order.len() => Vec::new(),
                Kind::Pair(left, right) => {
                    let (left, right) = (&self.nodes[left].1, &self.nodes[right].1);
                    let heaviest = model.weight.min(left.len() + right.len() - 2);
                    (0..=heaviest)
                        .map(|weight| Magnitude::dot(splits(left, right, weight).1))
                        .collect()
                }
            };
            self.nodes.push((kind, counts));
            self.nodes.len() - 1
        })
    }

    /// The classes that get a share of a weight that occurs, each with its number of factors.
    pub(super) fn draw<R: Rng + ?Sized>(&self, weight: usize, rng: &mut R) -> Vec<(usize, usize)> {
        let (mut shares, mut options) = (Vec::new(), Vec::new());
        let mut pending = vec![(self.nodes.len() - 1, &self.order[..], weight)];
        while let Some((node, classes, weight)) = pending.pop() {
            match self.nodes[node].0 {
                _ if weight == 0 => {}
                Kind::Leaf(shape) => shares.push((classes[0], weight / shape.degree)),
                Kind::Pair(left, right) => {
                    let (least, pairs) = splits(&self.nodes[left].1, &self.nodes[right].1, weight);
                    options.clear();
                    options.extend(pairs.map(|(&x, &y)| x * y));
                    let share = least + Magnitude::choose(&mut options, rng);
                    let (first, second) = classes.split_at(classes.len() / 2);
                    pending.extend([(left, first, share), (right, second, weight - share)]);
                }
            }
        }
        shares
    }
}

/// The ways to split a weight: the least share of the left, and the counts from that share up.
fn splits<'a>(
    left: &'a [Magnitude],
    right: &'a [Magnitude],
    weight: usize,
) -> (usize, impl Iterator<Item = (&'a Magnitude, &'a Magnitude)> + Clone) {
    let least = weight.saturating_sub(right.len() - 1);
    (least, left[least..].iter().zip(right[..=weight - least].iter().rev()))
}
