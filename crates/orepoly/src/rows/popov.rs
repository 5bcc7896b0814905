//! The shifted weak Popov form, by the algorithm of Mulders and Storjohann. Puchinger, Rosenkilde,
//! Li and Sidorenko showed that it carries over to skew polynomials.

use gf::Field;
use gf::internal::Buffer;

use crate::arithmetic::Arithmetic;
use crate::{Error, OrePoly, OreRing};

/// The last entry of a row among those of the highest shifted degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Pivot {
    /// Its degree plus the shift of its column. This is the shifted degree of the row.
    pub degree: i128,
    /// Its column, from 0.
    pub column: usize,
}

fn pivot(lengths: impl Iterator<Item = usize>, shifts: &[i64]) -> Option<Pivot> {
    let entries = lengths.zip(shifts).enumerate().filter(|(_, (length, _))| *length > 0);
    let shifted = |length: usize, shift: i64| length as i128 - 1 + i128::from(shift);
    entries.map(|(column, (length, &shift))| Pivot { degree: shifted(length, shift), column }).max()
}

fn check_width(row: usize, found: usize, shifts: &[i64]) -> Result<(), Error> {
    let expected = shifts.len();
    if found == expected { Ok(()) } else { Err(Error::RowLength { row, expected, found }) }
}

impl<F: Field> OreRing<F> {
    /// The pivot of a row under these shifts, or `None` if the row is zero.
    ///
    /// # Errors
    /// Unless there is a shift for each entry.
    pub fn pivot(&self, row: &[OrePoly<F>], shifts: &[i64]) -> Result<Option<Pivot>, Error> {
        check_width(0, row.len(), shifts)?;
        Ok(pivot(row.iter().map(|entry| entry.coefficients().len()), shifts))
    }

    /// A basis of the left module that the rows span, in shifted weak Popov form: its
    /// [pivots](Pivot) are monic, and their columns ascend strictly.
    ///
    /// No combination of such rows cancels a pivot, so each has the least shifted degree of all the
    /// vectors with its pivot's column. For n rows and columns of degree d it costs O(n³·d²).
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::Binary8};
    /// let ring = OreRing::new(Binary8::conway(3)?, 1);
    /// let (y, p) = (ring.parse("a*X^3 + X + 1")?, ring.parse("X^4 + a")?);
    /// // The pairs (q, v) with q ≡ v·y mod p.
    /// let rows = [[y.clone(), ring.one()], [p.clone(), ring.zero()]];
    /// for row in ring.weak_popov_form(&rows, &[0, 0])? {
    ///     assert_eq!(ring.pivot(&row, &[0, 0])?.map(|pivot| pivot.degree), Some(2));
    ///     assert_eq!(ring.right_rem(&ring.mul(&row[1], &y), &p)?, row[0]);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless each row has an entry for each shift, over this ring's field.
    pub fn weak_popov_form(
        &self,
        rows: &[impl AsRef<[OrePoly<F>]>],
        shifts: &[i64],
    ) -> Result<Vec<Vec<OrePoly<F>>>, Error> {
        let arithmetic = Arithmetic::new(self);
        let mut by_column: Vec<Vec<Buffer<F>>> = shifts.iter().map(|_| Vec::new()).collect();
        for (index, row) in rows.iter().map(AsRef::as_ref).enumerate() {
            check_width(index, row.len(), shifts)?;
            row.iter().try_for_each(|entry| self.check(entry))?;
            let row = row.iter().map(|entry| Buffer::copy(entry.coefficients())).collect();
            arithmetic.insert_row(&mut by_column, row, shifts);
        }
        let monic = |(column, row): (usize, &Vec<Buffer<F>>)| {
            let scale = self.inverse_of_leading(row.get(column)?);
            Some(row.iter().map(|entry| self.scale(&OrePoly::new(&entry[..]), scale)).collect())
        };
        Ok(by_column.iter().enumerate().filter_map(monic).collect())
    }
}

impl<F: Field> Arithmetic<'_, F> {
    /// Reduces a row until it is zero, or its pivot's column has no row yet.
    fn insert_row(
        &self,
        by_column: &mut [Vec<Buffer<F>>],
        mut row: Vec<Buffer<F>>,
        shifts: &[i64],
    ) {
        while let Some(Pivot { column, .. }) = pivot(row.iter().map(|entry| entry.len()), shifts) {
            let held = &mut by_column[column];
            if held.is_empty() {
                return *held = row;
            }
            if row[column].len() < held[column].len() {
                std::mem::swap(&mut row, held);
            }
            let factor = self.negated(&self.div_rem(&mut row[column], &held[column]));
            for other in (0..row.len()).filter(|&other| other != column) {
                self.add_product(&mut row[other], &factor, &held[other]);
            }
        }
    }

    /// sum += a·b, trimmed.
    fn add_product(&self, sum: &mut Buffer<F>, a: &[F::Element], b: &[F::Element]) {
        let length = sum.len().max((a.len() + b.len()).saturating_sub(1));
        sum.resize(length, self.field().zero());
        self.mul_add(sum, 0, a, b);
        gf::internal::trim(sum);
    }
}
