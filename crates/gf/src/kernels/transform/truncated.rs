//! Van der Hoeven's truncated Fourier transform, for any tree of moduli.
//!
//! A polynomial of n blocks is evaluated at n blocks of points, whether n is a power of two or
//! not. Node i of a level has the children 2i and 2i + 1, and the root is node 0.

/// The words in a block, which is a leaf of the tree.
pub(super) const BLOCK: usize = 64;

/// The butterflies of one transform. A node's residue is low + high·M, and M is a constant modulo
/// each of its children. On the way back, coefficients may come out scaled by their number.
pub(super) trait Butterflies {
    type Block: Copy;
    const ZERO: Self::Block;

    /// (low, high) ← the residues of the two children.
    fn split(&self, low: &mut [Self::Block], high: &mut [Self::Block], node: usize);
    /// Undoes `split`.
    fn join(&self, low: &mut [Self::Block], high: &mut [Self::Block], node: usize);
    /// Two levels of `split`, on the quarters of a node's residue.
    fn split_twice(&self, blocks: &mut [Self::Block], node: usize) {
        let (low, high) = blocks.split_at_mut(blocks.len() / 2);
        self.split(low, high, node);
        for (half, child) in [low, high].into_iter().zip(2 * node..) {
            let (low, high) = half.split_at_mut(half.len() / 2);
            self.split(low, high, child);
        }
    }
    /// Undoes `split_twice`.
    fn join_twice(&self, blocks: &mut [Self::Block], node: usize) {
        let (low, high) = blocks.split_at_mut(blocks.len() / 2);
        for (half, child) in [&mut *low, &mut *high].into_iter().zip(2 * node..) {
            let (low, high) = half.split_at_mut(half.len() / 2);
            self.join(low, high, child);
        }
        self.join(low, high, node);
    }
    /// All the levels within a block. The values come in any fixed order.
    fn evaluate(&self, block: &mut Self::Block, node: usize);
    /// Undoes `evaluate`.
    fn interpolate(&self, block: &mut Self::Block, node: usize);

    /// low ← the residue of the first child.
    fn to_first(&self, low: &mut [Self::Block], high: &[Self::Block], node: usize);
    /// Undoes `to_first`.
    fn undo_first(&self, first: &mut [Self::Block], high: &[Self::Block], node: usize);
    /// high ← the residue of the second child, given that of the first.
    fn to_second(&self, first: &[Self::Block], high: &mut [Self::Block], node: usize);

    /// From `filled` blocks of coefficients to `wanted` blocks of values. The number of blocks is
    /// a power of two, and the others are room to work in.
    fn forward(&self, blocks: &mut [Self::Block], node: usize, filled: usize, wanted: usize) {
        if let [block] = blocks {
            return self.evaluate(block, node);
        }
        let quarter = blocks.len() / 4;
        if filled.min(wanted) == blocks.len() && blocks.len().ilog2().is_multiple_of(2) {
            self.split_twice(blocks, node);
            let children = blocks.chunks_exact_mut(quarter).zip(4 * node..);
            return children
                .for_each(|(blocks, node)| self.forward(blocks, node, quarter, quarter));
        }
        let half = blocks.len() / 2;
        let (low, high) = blocks.split_at_mut(half);
        let (paired, filled) = (filled.saturating_sub(half), filled.min(half));
        self.split(&mut low[..paired], &mut high[..paired], node);
        if wanted > half {
            if paired < filled {
                high[paired..filled].copy_from_slice(&low[paired..filled]);
            }
            self.forward(high, 2 * node + 1, filled, wanted - half);
        }
        self.forward(low, 2 * node, filled, wanted.min(half));
    }

    /// From `known` blocks of values, and the coefficients after them, to all the coefficients.
    fn backward(&self, blocks: &mut [Self::Block], node: usize, known: usize) {
        if known == 0 {
            return;
        }
        if let [block] = blocks {
            return self.interpolate(block, node);
        }
        let quarter = blocks.len() / 4;
        if known == blocks.len() && blocks.len().ilog2().is_multiple_of(2) {
            let children = blocks.chunks_exact_mut(quarter).zip(4 * node..);
            children.for_each(|(blocks, node)| self.backward(blocks, node, quarter));
            return self.join_twice(blocks, node);
        }
        let half = blocks.len() / 2;
        let (low, high) = blocks.split_at_mut(half);
        if let Some(rest) = known.checked_sub(half) {
            self.backward(low, 2 * node, half);
            if rest < half {
                self.to_second(&low[rest..], &mut high[rest..], node);
            }
            self.backward(high, 2 * node + 1, rest);
            self.join(low, high, node);
        } else {
            self.to_first(&mut low[known..], &high[known..], node);
            self.backward(low, 2 * node, known);
            self.undo_first(low, high, node);
        }
    }
}
