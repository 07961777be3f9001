//! Pages in gzip, which the `parquet` crate would unpack to the end, whatever size they claim.

use std::io::Read;

use flate2::read::MultiGzDecoder;
use parquet::column::page::Page;

use super::error::damaged;
use super::scanner::ByteScanner;
use crate::diagnostic::CauseResult;

/// Unpacks a `page` that claims to have this `size`.
pub(super) fn unpack(page: &mut Page, size: u64) -> CauseResult<()> {
    let (buffer, levels) = match page {
        Page::DataPageV2 { is_compressed, .. } if !*is_compressed => return Ok(()),
        Page::DataPageV2 {
            buf,
            def_levels_byte_len,
            rep_levels_byte_len,
            ..
        } => (
            buf,
            u64::from(*def_levels_byte_len) + u64::from(*rep_levels_byte_len),
        ),
        Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0),
    };
    let mut packed = ByteScanner(buffer);
    let mut unpacked = packed.take(levels)?.to_vec();
    if size > levels {
        let mut values = MultiGzDecoder::new(packed.0).take(size - levels + 1);
        (values.read_to_end(&mut unpacked)).map_err(|error| damaged(&error.to_string()))?;
    }
    if unpacked.len() as u64 != size {
        return Err(damaged("a page does not unpack to the size that it claims"));
    }
    *buffer = unpacked.into();
    Ok(())
}
