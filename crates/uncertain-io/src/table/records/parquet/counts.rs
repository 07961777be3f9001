//! The counts of values inside a page, for which the `parquet` crate allocates memory unchecked.
//!
//! It does so for a dictionary, and for the lengths of delta-encoded strings. Delta-encoded numbers
//! are decoded only as they are wanted, and need no check.

use parquet::basic::Encoding;
use parquet::column::page::Page;

use super::error::{damaged, too_large};
use super::scanner::ByteScanner;
use crate::diagnostic::CauseResult;

/// A decoded value takes up to 32 bytes, so these take as much as the largest page.
const MOST_VALUES: u64 = 1 << 24;

/// Checks a page of a column that is not a list, and whose values have the definition level `present`.
pub(super) fn check(page: &Page, present: i16) -> CauseResult<()> {
    let values = u64::from(page.num_values());
    if page.is_dictionary_page() {
        // Each value takes a byte at the least.
        if values > page.buffer().len() as u64 {
            return Err(damaged("a dictionary has more values than bytes"));
        }
        return check_count(values);
    }
    let runs = match page.encoding() {
        Encoding::DELTA_LENGTH_BYTE_ARRAY => 1,
        // The lengths of the prefixes, and then of the suffixes.
        Encoding::DELTA_BYTE_ARRAY => 2,
        _ => return Ok(()),
    };
    let mut bytes = ByteScanner(page.buffer());
    skip_levels(&mut bytes, page, present)?;
    // A page of nulls may have nothing more.
    if bytes.0.is_empty() {
        return Ok(());
    }
    (0..runs).try_for_each(|_| skip_lengths(&mut bytes, values))
}

fn check_count(values: u64) -> CauseResult<()> {
    if values > MOST_VALUES {
        let what = format!("a dictionary or a page of strings with more than {MOST_VALUES} values");
        return Err(too_large(&what, "write smaller row groups"));
    }
    Ok(())
}

fn skip_levels(bytes: &mut ByteScanner, page: &Page, present: i16) -> CauseResult<()> {
    let length = match *page {
        Page::DataPageV2 {
            def_levels_byte_len,
            rep_levels_byte_len,
            ..
        } => u64::from(def_levels_byte_len) + u64::from(rep_levels_byte_len),
        _ if present == 0 => 0,
        Page::DataPage {
            def_level_encoding: Encoding::RLE,
            ..
        } => (bytes.take(4)?.iter().rev()).fold(0, |sum, &byte| sum << 8 | u64::from(byte)),
        _ => (u64::from(page.num_values()) * u64::from(present.ilog2() + 1)).div_ceil(8),
    };
    bytes.take(length).map(drop)
}

/// Passes a run of lengths in `DELTA_BINARY_PACKED`, of which there may be at most `values`.
///
/// Its header ends with the first length. Each block then has its least difference, a width in bits
/// for each of its parts, and those parts that are needed.
fn skip_lengths(bytes: &mut ByteScanner, values: u64) -> CauseResult<()> {
    let (block, parts, count) = (bytes.unsigned()?, bytes.unsigned()?, bytes.unsigned()?);
    bytes.signed()?;
    if count > values {
        return Err(damaged("a page has more lengths than values"));
    }
    check_count(count)?;
    let part = (block.checked_div(parts).filter(|&part| part > 0))
        .ok_or_else(|| damaged("a page has empty blocks"))?;
    let mut left = count.saturating_sub(1);
    while left > 0 {
        bytes.signed()?;
        for &width in bytes.take(parts)? {
            if left > 0 {
                bytes.take(u64::from(width).saturating_mul(part) / 8)?;
                left = left.saturating_sub(part);
            }
        }
    }
    Ok(())
}
