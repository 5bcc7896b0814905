//! Cyclic Reed–Solomon codes, as the generalized codes that they are.
//!
//! Symbol j is the coefficient of degree N − 1 − j, so its point is x_j = β^(N−1−j). The roots ask
//! for Σ c_j·x_j^(b+i) = 0, and the code with those checks has the multipliers
//! x_j^(−b) / ∏ (x_j − x_i), over i ≠ j.

use gf::Field;

use crate::error::{check_elements, check_range};
use crate::support::check_length;
use crate::{Code, Definition, Error, OreRing, Support};

impl<F: Field> Definition<F> {
    /// The points and multipliers of [`Code::cyclic_reed_solomon`], which hold for every dimension.
    ///
    /// # Errors
    /// If the root is zero, or the length is 0 or exceeds the root's order.
    pub fn cyclic_reed_solomon(
        field: &F,
        length: usize,
        first_root: i64,
        root: F::Element,
    ) -> Result<Self, Error> {
        check_elements(field, "root", &[root])?;
        let zero = || Error::Mismatch("the root of a cyclic code must not be zero".to_owned());
        let (one, inverse) = (field.one(), field.inv(root).ok_or_else(zero)?);
        check_length(length)?;

        // powers[k] = β^k, and products[k] = ∏ (1 − β^d) over 1 ≤ d ≤ k.
        let (mut powers, mut products) = (vec![one], vec![one]);
        for k in 1..length {
            powers.push(field.mul(powers[k - 1], root));
            if powers[k] == one {
                check_range("the length N, which is at most the order of the root,", 1, k, length)?;
            }
            products.push(field.mul(products[k - 1], field.sub(one, powers[k])));
        }
        // ∏ (β^k − β^i) over i ≠ k is products[k]·products[N−1−k] times ∏ −β^(N−2−i) over i < k.
        let step =
            field.pow(if first_root < 0 { inverse } else { root }, first_root.unsigned_abs());
        let (mut multipliers, mut factor) = (Vec::with_capacity(length), one);
        for k in 0..length {
            multipliers.push(field.mul(factor, field.mul(products[k], products[length - 1 - k])));
            factor = field.mul(field.mul(factor, step), powers[length.saturating_sub(k + 2)]);
            factor = field.neg(factor);
        }
        field.inv_slice(&mut multipliers).expect("the points are distinct");
        powers.reverse();
        multipliers.reverse();
        Ok(Self::ReedSolomon(powers, Some(multipliers)))
    }
}

impl<F: Field> Code<F> {
    /// The [systematic](Code::systematic) code whose words are the multiples of
    /// ∏ (X − root^(first_root + i)), i < N − K, written from the highest degree down. A length
    /// below the root's order gives a shortened code.
    ///
    /// ```
    /// use scrt::gf::{Binary8, Field};
    /// use scrt::{Code, notation::Notation};
    ///
    /// // A QR code of version 1 at level M.
    /// let field = Binary8::conway(8)?;
    /// let code = Code::cyclic_reed_solomon(&field, 26, 16, 0, field.generator())?;
    /// let data = Notation::Hex.parse_message(&code, "205b0b78d172dc4d4340ec11ec11ec11")?;
    /// let word = Notation::Hex.format_word(code.support(), &code.encode(&data)?, &[])?;
    /// assert_eq!(&word[32..], "c4232777ebd7e7e25d17");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`Definition::cyclic_reed_solomon`], and unless 1 ≤ K ≤ N.
    pub fn cyclic_reed_solomon(
        field: &F,
        length: usize,
        dimension: usize,
        first_root: i64,
        root: F::Element,
    ) -> Result<Self, Error> {
        let definition = Definition::cyclic_reed_solomon(field, length, first_root, root)?;
        Self::check_dimension(length, dimension)?;
        let support = Support::from_definition(&OreRing::new(field.clone(), 0), definition)?;
        Self::new(support, dimension)?.systematic()
    }
}
