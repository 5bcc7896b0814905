//! The primes of the number-theoretic transforms, and their roots of unity.
//!
//! Node i of the tree is x^n − w_i², where w_0 = 1, w_2i² = w_i and w_(2i+1)² = −w_i. This does
//! not depend on the length, so one table serves every transform. It grows by pages as it is used.

use std::array::from_fn;
use std::sync::OnceLock;

use super::MOST_WORDS;
use super::truncated::BLOCK;
use crate::kernels::residues::Factor;
use crate::modular::Modulus;

/// The greatest primes below 2^30 that are 1 modulo [`MOST_WORDS`].
pub(super) const PRIMES: [u64; 6] =
    [998_244_353, 985_661_441, 943_718_401, 935_329_793, 918_552_577, 897_581_057];

const PAGE: usize = 128;

/// The roots for the levels of block i.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlockRoots {
    /// w_i; w_2i and w_(2i+1); w_4i to w_(4i+3).
    pub(super) upper: [Factor; 7],
    /// w_8i, w_16i and w_32i.
    pub(super) lower: [Factor; 3],
}

/// The roots w_i, or their inverses. w_(i+j) = w_i·w_j where i and j share no bit.
#[derive(Debug)]
pub(super) struct Roots {
    p: Modulus,
    /// w_i for each power of two i.
    of_bits: Vec<u64>,
    /// The values and the quotients of w_l; w_2l and w_(2l+1); w_4l to w_(4l+3), for l below 8.
    pub(super) of_lanes: [[[u32; 8]; 2]; 7],
    pages: Vec<OnceLock<Box<[BlockRoots; PAGE]>>>,
}

/// Place k of a list of three levels of the tree under a node.
fn descendant(node: usize, k: usize) -> usize {
    let level = (k + 1).ilog2();
    (node << level) + (k + 1 - (1 << level))
}

impl Roots {
    /// From a root of unity of this order. The nodes that would need a higher one are not used.
    fn new(p: Modulus, root: u64, order: usize) -> Self {
        let of_bits = (2..=MOST_WORDS.ilog2()).map(|k| p.pow(root, order as u64 >> k));
        let pages = vec![OnceLock::new(); order.div_ceil(BLOCK * PAGE)];
        let mut roots = Self { p, of_bits: of_bits.collect(), of_lanes: Default::default(), pages };
        roots.of_lanes = from_fn(|k| {
            let factors: [_; 8] = from_fn(|lane| roots.root(descendant(lane, k)));
            [factors.map(|w| w.value), factors.map(|w| w.quotient)]
        });
        roots
    }

    fn root(&self, mut node: usize) -> Factor {
        let mut root = 1;
        while node != 0 {
            root = self.p.mul(root, self.of_bits[node.trailing_zeros() as usize]);
            node &= node - 1;
        }
        Factor::new(root, self.p.p)
    }

    #[cold]
    fn page(&self, first: usize) -> Box<[BlockRoots; PAGE]> {
        Box::new(from_fn(|offset| BlockRoots {
            upper: from_fn(|k| self.root(descendant(first + offset, k))),
            lower: from_fn(|level| self.root((first + offset) << (3 + level))),
        }))
    }

    #[inline]
    pub(super) fn of_block(&self, node: usize) -> &BlockRoots {
        &self.pages[node / PAGE].get_or_init(|| self.page(node - node % PAGE))[node % PAGE]
    }

    /// w_node.
    #[inline]
    pub(super) fn of_node(&self, node: usize) -> Factor {
        self.of_block(node).upper[0]
    }
}

/// One of the primes, with its constants.
#[derive(Debug)]
pub(super) struct FourierPrime {
    pub(super) p: Modulus,
    /// 1/p modulo 2^32.
    pub(super) inverse: u32,
    pub(super) roots: Roots,
    pub(super) inverse_roots: Roots,
    /// For Garner's algorithm: 1/M, where M is the product of the earlier primes.
    pub(super) over_earlier: u64,
    /// −1/M times the product of the first j primes, for each earlier prime j.
    pub(super) of_earlier: Vec<Factor>,
}

impl FourierPrime {
    pub(super) fn get(index: usize) -> &'static Self {
        static ALL: [OnceLock<FourierPrime>; PRIMES.len()] = [const { OnceLock::new() }; _];
        ALL[index].get_or_init(|| Self::new(PRIMES[index], &PRIMES[..index]))
    }

    fn new(p: u64, earlier: &[u64]) -> Self {
        let (p, order) = (Modulus::new(p), longest_transform(p));
        let nonsquare = (2..p.p).find(|&x| p.pow(x, p.p / 2) != 1).expect("half are no squares");
        let root = p.pow(nonsquare, p.p / order as u64);
        let product = |count: usize| earlier[..count].iter().fold(1, |x, &prime| p.mul(x, prime));
        let over_earlier = p.inv(product(earlier.len()));
        let of_earlier = |j| Factor::new(p.sub(0, p.mul(product(j), over_earlier)), p.p);
        Self {
            p,
            inverse: (p.p as u32).wrapping_pow((1 << 30) - 1),
            roots: Roots::new(p, root, order),
            inverse_roots: Roots::new(p, p.inv(root), order),
            over_earlier,
            of_earlier: (0..earlier.len()).map(of_earlier).collect(),
        }
    }
}

fn longest_transform(p: u64) -> usize {
    1 << (p - 1).trailing_zeros().min(MOST_WORDS.ilog2())
}

/// The characteristic of a field. If it has the roots of unity, one transform modulo it serves.
#[derive(Debug, Default)]
pub struct OwnPrime(OnceLock<FourierPrime>);

impl OwnPrime {
    /// The prime p, which is the same on every call, if it has transforms of so many blocks.
    pub(super) fn get(&self, p: u64, blocks: usize) -> Option<&FourierPrime> {
        let fits = p >> 30 == 0 && blocks * BLOCK <= longest_transform(p);
        fits.then(|| self.0.get_or_init(|| FourierPrime::new(p, &[])))
    }
}
