//! The CRT map ψ and its inverse: one matrix for a short support, a tree of them for a long one.
//!
//! A node joins the lclms L1 and L2 of its halves. With lclm(L1, L2) = A·L1 and V·L1 ≡ 1 mod L2,
//! the lifts Y1 and Y2 of the halves give Y = Y1 + ((Y2 − Y1)·V mod A)·L1. The tree takes
//! O(N log N) memory, and the time of a few products to build or to run.
//!
//! Points that fill their classes have a shorter way. Each class has a central lclm X^r − c, and
//! modulo those the coefficients of each X^t, for t < r, are an ordinary polynomial in X^r.

use std::sync::atomic::{AtomicUsize, Ordering};

use gf::Field;
use gf::internal::{Buffer, FixedMatrix};
use linalg::Matrix;
use orepoly::internal::{Arithmetic, Cutoffs, Divisor};
use orepoly::{OrePoly, OreRing};

use crate::parallel;

pub(crate) struct Node<F: Field> {
    pub(super) lclm: OrePoly<F>,
    map: Map<F>,
}

enum Map<F: Field> {
    /// One modulus.
    Identity,
    /// Row i of the first is ψ(X^i), and the second is its inverse.
    Matrices(FixedMatrix<F>, FixedMatrix<F>),
    Halves {
        halves: Box<[Node<F>; 2]>,
        inverse: OrePoly<F>,
        cofactor: Divisor<F>,
    },
    /// The map of each full class, and that of their lclms in the commutative ring.
    Classes {
        classes: Vec<Node<F>>,
        ring: OreRing<F>,
        centre: Box<Node<F>>,
    },
}

fn length<F: Field>(moduli: &[OrePoly<F>]) -> usize {
    moduli.iter().filter_map(OrePoly::degree).sum()
}

/// Two or more moduli, cut where the lengths are nearest to equal.
fn halves<F: Field>(moduli: &[OrePoly<F>]) -> (&[OrePoly<F>], &[OrePoly<F>]) {
    let (total, mut before) = (length(moduli), 0);
    let reaches_middle = |modulus: &OrePoly<F>| {
        let degree = modulus.degree().unwrap_or(0);
        before += degree;
        2 * before - degree >= total
    };
    moduli.split_at(moduli.iter().position(reaches_middle).unwrap_or(1).clamp(1, moduli.len() - 1))
}

/// Changes each column of the matrix that has these entries in so many rows.
fn for_columns<F: Field>(
    entries: &mut [F::Element],
    rows: usize,
    change: &dyn Fn(&mut [F::Element]),
) {
    let (width, mut column) = (entries.len() / rows, Buffer::<F>::zeros(rows));
    for index in 0..width {
        column.iter_mut().zip(entries.chunks(width)).for_each(|(x, row)| *x = row[index]);
        change(&mut column);
        column.iter().zip(entries.chunks_mut(width)).for_each(|(&x, row)| row[index] = x);
    }
}

struct Builder<'a, F: Field> {
    ring: &'a OreRing<F>,
    leaf: usize,
    done: AtomicUsize,
    total: usize,
    progress: &'a (dyn Fn(f64) + Sync),
}

impl<F: Field> Builder<'_, F> {
    /// The work at one node, in arbitrary units.
    fn work(moduli: &[OrePoly<F>]) -> usize {
        length(moduli) * length(moduli).isqrt()
    }

    fn total_work(&self, moduli: &[OrePoly<F>]) -> usize {
        if moduli.len() == 1 || length(moduli) <= self.leaf {
            return Self::work(moduli);
        }
        let (left, right) = halves(moduli);
        Self::work(moduli) + self.total_work(left) + self.total_work(right)
    }

    fn build(&self, moduli: &[OrePoly<F>]) -> Option<Node<F>> {
        let node = match moduli {
            [only] => Node { lclm: only.clone(), map: Map::Identity },
            _ if length(moduli) <= self.leaf => self.matrices(moduli)?,
            _ => self.by_halves(moduli)?,
        };
        let work = Self::work(moduli);
        (self.progress)(
            (self.done.fetch_add(work, Ordering::Relaxed) + work) as f64 / self.total as f64,
        );
        Some(node)
    }

    fn matrices(&self, moduli: &[OrePoly<F>]) -> Option<Node<F>> {
        let (field, size, arithmetic) =
            (self.ring.field(), length(moduli), Arithmetic::new(self.ring));
        let (mut powers, mut at) = (Matrix::zero(field, size + 1, size), 0);
        for modulus in moduli {
            let degree = modulus.degree()?;
            let residues = arithmetic.shifts_mod(&[field.one()], modulus.coefficients(), size + 1);
            for (i, residue) in residues.chunks(degree).enumerate() {
                powers.row_mut(i)[at..at + degree].copy_from_slice(residue);
            }
            at += degree;
        }
        let forward = Matrix::from_rows(field, powers.rows().take(size)).ok()?;
        let backward = forward.inv().ok()??;
        let tail = OrePoly::new(backward.vector_mul(powers.row(size)).ok()?);
        let lclm = self.ring.sub(&self.ring.monomial(field.one(), size), &tail);
        let forward = FixedMatrix::for_sparse_vectors(field, size, &forward.into_entries());
        let backward = FixedMatrix::new(field, size, backward.into_entries());
        Some(Node { lclm, map: Map::Matrices(forward, backward) })
    }

    fn by_halves(&self, moduli: &[OrePoly<F>]) -> Option<Node<F>> {
        let (left, right) = halves(moduli);
        let (left, right) = parallel::join(|| self.build(left), || self.build(right));
        self.join(left?, right?)
    }

    /// The maps of the full classes that the moduli start with, if they are all linear.
    fn full_classes(&self, moduli: &[OrePoly<F>]) -> Vec<Node<F>> {
        let order = self.ring.order();
        if !(2..=self.leaf.min(moduli.len() / 4)).contains(&order) || length(moduli) > moduli.len()
        {
            return Vec::new();
        }
        let class = |points| self.matrices(points).filter(|node| self.ring.is_central(&node.lclm));
        moduli.chunks_exact(order).map_while(class).collect()
    }

    fn root(&self, moduli: &[OrePoly<F>]) -> Option<Node<F>> {
        let (classes, ring) = (self.full_classes(moduli), self.ring.commutative());
        let (points, rest) = moduli.split_at(classes.len() * self.ring.order());
        if rest.len() >= self.ring.order().min(points.len()).max(1) {
            return self.build(moduli);
        }
        let norm = |class: &Node<F>| ring.linear(ring.field().neg(class.lclm.coefficient(0)));
        let norms: Vec<_> = classes.iter().map(norm).collect();
        let centre = Box::new(Node::new(&ring, &norms, self.progress).ok()?);
        let lclm = self.ring.expand_central(&centre.lclm);
        let node = Node { lclm, map: Map::Classes { classes, ring, centre } };
        match rest {
            [] => Some(node),
            _ => self.join(node, Node::new(self.ring, rest, &|_| ()).ok()?),
        }
    }

    fn join(&self, left: Node<F>, right: Node<F>) -> Option<Node<F>> {
        let ring = self.ring;
        let [gcd, zero] = ring.right_euclid(&right.lclm, &left.lclm, 0);
        let longest = left.length().max(right.length());
        let cofactor = Arithmetic::new(ring).divisor(zero.v.coefficients(), longest);
        (gcd.remainder.degree() == Some(0)).then(|| Node {
            lclm: ring.mul(&zero.v, &left.lclm),
            map: Map::Halves { halves: Box::new([left, right]), inverse: gcd.v, cofactor },
        })
    }
}

/// The first modulus that depends on those before it and on `before`. There must be one.
fn first_dependent<F: Field>(
    ring: &OreRing<F>,
    before: &OrePoly<F>,
    moduli: &[OrePoly<F>],
) -> usize {
    if moduli.len() == 1 {
        return 0;
    }
    let (left, right) = halves(moduli);
    let lclm = ring.left_lcm(before, &ring.left_lcm_of(left));
    if lclm.degree() == before.degree().map(|degree| degree + length(left)) {
        left.len() + first_dependent(ring, &lclm, right)
    } else {
        first_dependent(ring, before, left)
    }
}

impl<F: Field> Node<F> {
    /// The map of monic moduli, or the index of the first that depends on those before it.
    pub(super) fn new(
        ring: &OreRing<F>,
        moduli: &[OrePoly<F>],
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, usize> {
        let cutoffs = Cutoffs::of(ring);
        let leaf = if length(moduli) <= cutoffs.crt_matrix {
            cutoffs.crt_matrix
        } else {
            cutoffs.crt_leaf
        };
        let mut builder = Builder { ring, leaf, done: AtomicUsize::new(0), total: 0, progress };
        builder.total = builder.total_work(moduli);
        builder.root(moduli).ok_or_else(|| first_dependent(ring, &ring.one(), moduli))
    }

    fn length(&self) -> usize {
        self.lclm.coefficients().len() - 1
    }

    /// out ← ψ(f), where `out` holds zeros.
    pub(super) fn residues(
        &self,
        arithmetic: &Arithmetic<'_, F>,
        f: &[F::Element],
        out: &mut [F::Element],
    ) {
        if f.len() > self.length() {
            let mut reduced = Buffer::<F>::copy(f);
            arithmetic.reduce(&mut reduced, self.lclm.coefficients());
            return self.residues(arithmetic, &reduced, out);
        }
        match &self.map {
            Map::Identity => out[..f.len()].copy_from_slice(f),
            Map::Matrices(forward, _) => forward.mul_into(out, &Buffer::<F>::padded(f, out.len())),
            Map::Halves { halves, .. } => {
                let (left, right) = out.split_at_mut(halves[0].length());
                halves[0].residues(arithmetic, f, left);
                halves[1].residues(arithmetic, f, right);
            }
            Map::Classes { classes, ring, centre } => {
                let (mut parts, central) =
                    (Buffer::<F>::padded(f, out.len()), Arithmetic::new(ring));
                for_columns::<F>(&mut parts, classes.len(), &|column| {
                    let coefficients = Buffer::<F>::copy(column);
                    column.fill_with(Default::default);
                    centre.residues(&central, &coefficients, column);
                });
                let order = arithmetic.ring.order();
                for (class, (part, out)) in
                    classes.iter().zip(parts.chunks(order).zip(out.chunks_mut(order)))
                {
                    class.residues(arithmetic, part, out);
                }
            }
        }
    }

    /// Replaces residues by the coefficients of their lift.
    pub(super) fn lift(&self, arithmetic: &Arithmetic<'_, F>, y: &mut [F::Element]) {
        match &self.map {
            Map::Identity => {}
            Map::Matrices(_, backward) => {
                let residues = Buffer::<F>::copy(y);
                backward.mul_into(y, &residues);
            }
            Map::Halves { halves, inverse, cofactor } => {
                let (left, right) = y.split_at_mut(halves[0].length());
                halves[0].lift(arithmetic, left);
                halves[1].lift(arithmetic, right);
                let mut difference = Buffer::<F>::zeros(left.len().max(right.len()));
                difference[..right.len()].swap_with_slice(right);
                arithmetic.field().sub_slice(&mut difference[..left.len()], left);
                let mut step = arithmetic.mul(&difference.trimmed(), inverse.coefficients());
                arithmetic.divide(&mut step, cofactor);
                arithmetic.mul_add(y, 0, &step, halves[0].lclm.coefficients());
            }
            Map::Classes { classes, ring, centre } => {
                let parts = classes.iter().zip(y.chunks_mut(arithmetic.ring.order()));
                parts.for_each(|(class, part)| class.lift(arithmetic, part));
                let central = Arithmetic::new(ring);
                for_columns::<F>(y, classes.len(), &|column| centre.lift(&central, column));
            }
        }
    }
}
