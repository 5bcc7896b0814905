//! Row reduction of matrices of polynomials. Rows are combined from the left.
//!
//! `popov` reduces any matrix. The other two reduce modules of a special shape without writing
//! their matrices down, and take a factor of the number of rows less.

mod approximants;
mod popov;
mod recurrence;

pub use approximants::Runner;
pub use popov::Pivot;
