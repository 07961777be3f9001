//! From the stored bytes of a strip or tile to little-endian numbers, by sections 9, 13 and 14 of
//! TIFF 6.0 and Adobe's Technical Note 3.
//!
//! The `tiff` crate's own unpacking is not used, as it refuses some valid LZW tiles at the image's
//! right edge, and does not verify Deflate's checksum.

use std::io::Read;

use flate2::bufread::ZlibDecoder;
use tiff::tags::{ByteOrder, Tag};
use weezl::BitOrder;
use weezl::decode::Configuration;

use super::tags::{REWRITE, Tiff, short};
use crate::diagnostic::{CauseResult, ErrorCause};

const DIFFERENCES: u16 = 2;
const BYTE_PLANES: u16 = 3;

#[derive(Clone, Copy)]
enum Compression {
    None,
    Lzw,
    Deflate,
    PackBits,
}

pub(super) struct Codec {
    compression: Compression,
    predictor: u16,
    is_big_endian: bool,
    /// The bytes in a number, and the numbers in a cell.
    width: usize,
    interleaved: usize,
}

impl Codec {
    pub(super) fn new(tiff: &mut Tiff, width: usize, interleaved: usize) -> CauseResult<Self> {
        let compression = compression(short(tiff, Tag::Compression, 1)?)?;
        let predictor = match compression {
            Compression::Lzw | Compression::Deflate => short(tiff, Tag::Predictor, 1)?,
            // As in libtiff, the tag means nothing to the other methods.
            _ => 1,
        };
        Ok(Self {
            compression,
            predictor,
            is_big_endian: tiff.byte_order() == ByteOrder::BigEndian,
            width,
            interleaved,
        })
    }

    pub(super) fn cell_bytes(&self) -> usize {
        self.width * self.interleaved
    }

    /// The most bytes that one stored byte can unpack to.
    pub(super) fn best_ratio(&self) -> u128 {
        match self.compression {
            Compression::None => 1,
            // A code has at least 9 bits, and stands for fewer than 4096 bytes.
            Compression::Lzw => 4096,
            // At most 258 bytes are repeated for 2 bits.
            Compression::Deflate => 1032,
            // At most 128 bytes are repeated for 2.
            Compression::PackBits => 64,
        }
    }

    /// Fills `plain`, which is whole rows of so many bytes, unless `stored` is damaged.
    pub(super) fn unpack(&self, stored: &[u8], plain: &mut [u8], row_bytes: usize) -> Option<()> {
        match self.compression {
            Compression::None => plain.copy_from_slice(stored.get(..plain.len())?),
            Compression::Lzw => lzw(stored, plain)?,
            Compression::Deflate => inflate(stored, plain)?,
            Compression::PackBits => pack_bits(stored, plain)?,
        }
        if self.is_big_endian && self.predictor != BYTE_PLANES {
            plain.chunks_mut(self.width).for_each(<[u8]>::reverse);
        }
        let rows = plain.chunks_mut(row_bytes);
        match self.predictor {
            DIFFERENCES => rows.for_each(|row| self.add_differences(row)),
            BYTE_PLANES => rows.for_each(|row| self.join_planes(row)),
            _ => {}
        }
        Some(())
    }

    /// Each number is stored less the one in the cell before.
    fn add_differences(&self, row: &mut [u8]) {
        let back = self.cell_bytes();
        for start in (back..row.len()).step_by(self.width) {
            let mut carry = 0;
            for at in start..start + self.width {
                let sum = u16::from(row[at]) + u16::from(row[at - back]) + carry;
                (row[at], carry) = (sum as u8, sum >> 8);
            }
        }
    }

    /// The highest bytes of all the numbers come first, and each byte is less its band's last.
    fn join_planes(&self, row: &mut [u8]) {
        let mut planes = row.to_vec();
        for at in self.interleaved..planes.len() {
            planes[at] = planes[at].wrapping_add(planes[at - self.interleaved]);
        }
        for (place, plane) in planes.rchunks(row.len() / self.width).enumerate() {
            for (number, &byte) in row.chunks_exact_mut(self.width).zip(plane) {
                number[place] = byte;
            }
        }
    }
}

fn compression(code: u16) -> CauseResult<Compression> {
    let name = match code {
        1 => return Ok(Compression::None),
        5 => return Ok(Compression::Lzw),
        8 | 32946 => return Ok(Compression::Deflate),
        32773 => return Ok(Compression::PackBits),
        6 | 7 => "JPEG".into(),
        34887 => "LERC".into(),
        34925 => "LZMA".into(),
        50000 => "ZSTD".into(),
        other => format!("method {other}"),
    };
    let what = format!("compression by {name}");
    Err(ErrorCause::unsupported(&what, REWRITE))
}

fn lzw(mut stored: &[u8], mut plain: &mut [u8]) -> Option<()> {
    let setting = Configuration::with_tiff_size_switch(BitOrder::Msb, 8);
    let mut decoder = setting.with_yield_on_full_buffer(true).build();
    // A call may spend itself on a clear code that it had already taken in, so only several idle
    // calls show the end: it holds 64 bits, or 7 codes.
    let mut idle = 0;
    while !plain.is_empty() && idle < 8 {
        let step = decoder.decode_bytes(stored, plain);
        step.status.ok()?;
        let is_idle = step.consumed_in + step.consumed_out == 0;
        idle = if is_idle { idle + 1 } else { 0 };
        (stored, plain) = (&stored[step.consumed_in..], &mut plain[step.consumed_out..]);
    }
    plain.is_empty().then_some(())
}

fn inflate(stored: &[u8], plain: &mut [u8]) -> Option<()> {
    let mut decoder = ZlibDecoder::new(stored);
    decoder.read_exact(plain).ok()?;
    // Unless padding follows, this reaches the checksum.
    decoder.read(&mut [0]).ok().map(drop)
}

fn pack_bits(mut stored: &[u8], mut plain: &mut [u8]) -> Option<()> {
    while !plain.is_empty() {
        let code = stored.split_off_first()?.cast_signed();
        let run = (usize::from(code.unsigned_abs()) + 1).min(plain.len());
        match code {
            i8::MIN => {}
            0.. => (plain.split_off_mut(..run)?).copy_from_slice(stored.split_off(..run)?),
            _ => plain.split_off_mut(..run)?.fill(*stored.split_off_first()?),
        }
    }
    Some(())
}
