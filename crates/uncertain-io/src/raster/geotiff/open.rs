//! The `tiff` crate multiplies the claimed strips or tiles by the claimed planes as it opens a file, and can
//! overflow. So the claims are looked at first.

use std::io::Cursor;

use tiff::decoder::Decoder;
use tiff::tags::{IfdPointer, Tag};

use super::tags::Tiff;
use crate::diagnostic::CauseResult;
use crate::raster::error::damaged_tiff;

/// The `PlanarConfiguration` in which each band has chunks of its own.
const PLANAR: u64 = 2;

pub(super) fn open(bytes: &[u8]) -> CauseResult<Tiff<'_>> {
    // A header that cannot be read is left to the decoder, which says what is wrong with it.
    if claimed_chunks(bytes).is_some_and(|chunks| chunks > u32::MAX.into()) {
        return Err(damaged_tiff("it claims too many strips or tiles"));
    }
    Ok(Decoder::new(Cursor::new(bytes))?)
}

/// Only an open decoder reads tags, so one is opened on a blank image and then given the file.
fn claimed_chunks(bytes: &[u8]) -> Option<u64> {
    let word = if bytes.get(2..4)?.contains(&43) { 8 } else { 4 };
    let blank = blank(bytes.get(..word)?);
    let mut tiff = Decoder::new(Cursor::new(&blank[..])).ok()?;
    *tiff.inner() = Cursor::new(bytes);
    tiff.goto_offset_u64(word as u64).ok()?;
    let first = IfdPointer(tiff.read_ifd_offset().ok()?);
    let directory = tiff.read_directory(first).ok()?;
    let mut tags = tiff.read_directory_tags(&directory);
    let mut number = |tag| tags.find_tag(tag).ok()??.into_u64().ok();

    let (width, height) = (number(Tag::ImageWidth)?, number(Tag::ImageLength)?);
    let is_planar = number(Tag::PlanarConfiguration) == Some(PLANAR);
    let planes = number(Tag::SamplesPerPixel).filter(|_| is_planar);
    let mut along = |cells: u64, tag| number(tag).map_or(1, |side| cells.div_ceil(side.max(1)));
    let tiles = along(width, Tag::TileWidth).saturating_mul(along(height, Tag::TileLength));
    let in_plane = tiles.max(along(height, Tag::RowsPerStrip));
    Some(in_plane.saturating_mul(planes.unwrap_or(1)))
}

/// An image of one cell that starts with `marks`, which give the order of bytes and are as long as an offset.
fn blank(marks: &[u8]) -> Vec<u8> {
    const SHORT: u16 = 3;
    let (word, mut file) = (marks.len(), marks.to_vec());
    let mut push = |number: u16, width: usize| match marks[0] {
        b'M' => file.extend(&u64::from(number).to_be_bytes()[8 - width..]),
        _ => file.extend(&u64::from(number).to_le_bytes()[..width]),
    };
    let tags = [
        Tag::ImageWidth,
        Tag::ImageLength,
        Tag::PhotometricInterpretation,
        Tag::StripOffsets,
        Tag::StripByteCounts,
    ];
    push(2 * word as u16, word);
    push(tags.len() as u16, if word == 8 { 8 } else { 2 });
    for tag in tags {
        push(tag.to_u16(), 2);
        push(SHORT, 2);
        // A count of one, and then the value 1, padded to a word.
        push(1, word);
        push(1, 2);
        push(0, word - 2);
    }
    push(0, word);
    file
}
