//! Refuses a size that cannot be allocated, where the allocator would end the process.

use crate::erased::dispatch;
use crate::{Error, Field, Result};

/// Smaller requests are not worth a question to the system.
const SMALL: u128 = 1 << 28;

/// The machine's memory and swap, where the system tells. Linux may promise more than that.
fn installed() -> Option<u128> {
    let facts = std::fs::read_to_string("/proc/meminfo").ok()?;
    let kibibytes = |name| {
        let line = facts.lines().find_map(|line| line.strip_prefix(name))?;
        line.split_whitespace().next()?.parse::<u128>().ok()
    };
    Some(1024 * (kibibytes("MemTotal:")? + kibibytes("SwapTotal:")?))
}

/// Checks that there is room for so many items of a size.
///
/// # Errors
/// If there is not.
pub fn check_room(count: u128, size: usize) -> Result<()> {
    let bytes = count.saturating_mul(size as u128);
    let granted = |bytes| Vec::<u8>::new().try_reserve_exact(bytes).is_ok();
    let fits =
        || installed().is_none_or(|most| bytes <= most) && bytes.try_into().is_ok_and(granted);
    if bytes < SMALL || fits() { Ok(()) } else { Err(Error::Memory(bytes)) }
}

impl Field {
    /// Checks that there is room for rows × columns elements.
    pub(crate) fn check_room(&self, rows: usize, columns: usize) -> Result<()> {
        let size = dispatch!(&self.0, |field| size_of_val(&gf::Field::zero(field)));
        check_room(rows as u128 * columns as u128, size)
    }
}
