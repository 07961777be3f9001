//! Tags as plain values, and the `tiff` crate's errors as ours.

use std::io::Cursor;

use tiff::TiffError;
use tiff::decoder::Decoder;
use tiff::decoder::ifd::Value;
use tiff::tags::{Tag, Type};

use crate::crs::ascii;
use crate::diagnostic::{CauseResult, ErrorCause, printable};
use crate::raster::error::damaged_tiff;

pub(super) type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

/// GDAL's XML, which has the names, scales and offsets of the bands.
pub(super) const GDAL_METADATA: Tag = Tag::Unknown(42112);

pub(super) const REWRITE: &str =
    "rewrite it, as with `gdal_translate -ot Float32 -co COMPRESS=DEFLATE`";

/// The first value of a tag of small whole numbers, or `default`.
pub(super) fn short(tiff: &mut Tiff, tag: Tag, default: u16) -> CauseResult<u16> {
    let values = tiff.find_tag_unsigned_vec(tag)?.unwrap_or_default();
    Ok(values.first().copied().unwrap_or(default))
}

/// The values of a tag of floats, which are none if it is absent.
pub(super) fn doubles(tiff: &mut Tiff, tag: Tag) -> CauseResult<Vec<f64>> {
    let values = tiff.find_tag(tag)?.map(Value::into_f64_vec).transpose()?;
    Ok(values.unwrap_or_default())
}

/// The text of a tag, which is empty if it is absent. It is read as bytes, as many are not ASCII.
pub(super) fn text(tiff: &mut Tiff, tag: Tag) -> CauseResult<String> {
    let size = tiff.inner().get_ref().len() as u64;
    let mut tags = tiff.image_ifd();
    let Some(entry) = tags.find_entry(tag) else {
        return Ok(String::new());
    };
    if entry.field_type() != Type::ASCII || entry.count() > size {
        let cause = format!("tag {} is not text that fits in the file", tag.to_u16());
        return Err(damaged_tiff(cause));
    }
    let mut bytes = vec![0; entry.count() as usize];
    tags.find_tag_bytes(tag, &mut bytes, 0)?;
    let end = bytes.iter().rposition(|&byte| byte != 0);
    Ok(ascii(&bytes[..end.map_or(0, |last| last + 1)]))
}

impl From<TiffError> for ErrorCause {
    fn from(error: TiffError) -> Self {
        let shown = |cause: &dyn ToString| printable(&cause.to_string()).into_owned();
        match error {
            TiffError::UnsupportedError(cause) => {
                Self::unsupported(&format!("this kind of TIFF ({})", shown(&cause)), REWRITE)
            }
            TiffError::FormatError(cause) => damaged_tiff(shown(&cause)),
            TiffError::IoError(cause) if cause.kind() == std::io::ErrorKind::UnexpectedEof => {
                damaged_tiff("its data ends too soon")
            }
            TiffError::LimitsExceeded => damaged_tiff("a tag claims to be huge"),
            other => damaged_tiff(shown(&other)),
        }
    }
}
