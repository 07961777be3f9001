//! What the stored numbers mean: their type, which of them is NODATA, and their scale and offset.

use geom_core::valid_number;
use tiff::tags::Tag;

use super::tags::{GDAL_METADATA, REWRITE, Tiff, short, text};
use crate::Notice;
use crate::diagnostic::{CauseResult, ErrorCause};
use crate::raster::error::{bad_cell, bad_key};

const UNSIGNED: u16 = 1;
const SIGNED: u16 = 2;
const FLOAT: u16 = 3;

/// Converts little-endian numbers, which start every so many bytes.
pub(super) type Converter = fn(&[u8], usize, &mut [f64]);

macro_rules! converter {
    ($type:ty) => {
        |bytes, stride, values| {
            for (value, cell) in values.iter_mut().zip(bytes.chunks(stride)) {
                let number = cell.first_chunk().copied().map(<$type>::from_le_bytes);
                *value = number.map_or(f64::NAN, |number| number as f64);
            }
        }
    };
}

pub(super) struct SampleEncoding {
    pub(super) convert: Converter,
    bits: u16,
    /// The numbers that stand for NODATA, in the type of the cells.
    nodata: Option<[f64; 2]>,
    scale: f64,
    offset: f64,
}

impl SampleEncoding {
    pub(super) fn new(tiff: &mut Tiff, band: usize) -> CauseResult<Self> {
        let format = short(tiff, Tag::SampleFormat, UNSIGNED)?;
        let bits = short(tiff, Tag::BitsPerSample, 1)?;
        let (nodata, metadata) = (text(tiff, Tag::GdalNodata)?, text(tiff, GDAL_METADATA)?);
        let nodata = Some(nodata.as_str()).filter(|text| !text.is_empty());
        let nodata = number("NODATA", nodata)?;
        let is_single = (format, bits) == (FLOAT, 32);
        Ok(Self {
            convert: converter(format, bits)?,
            bits,
            nodata: nodata.map(|own| if is_single { singles(own) } else { [own; 2] }),
            scale: number("scale", item(&metadata, "scale", band))?.unwrap_or(1.0),
            offset: number("offset", item(&metadata, "offset", band))?.unwrap_or(0.0),
        })
    }

    /// The size of one number.
    pub(super) fn bytes(&self) -> usize {
        usize::from(self.bits / 8)
    }

    /// What a cell holds if its chunk was never written.
    pub(super) fn unwritten(&self) -> f64 {
        self.nodata.map_or(0.0, |nodata| nodata[0])
    }

    /// Turns stored numbers into valid values and NaN.
    pub(super) fn finish(&self, values: &mut [f64], columns: usize) -> CauseResult<()> {
        for (index, value) in values.iter_mut().enumerate() {
            *value = if value.is_nan() || self.nodata.is_some_and(|nodata| nodata.contains(value)) {
                f64::NAN
            } else {
                valid_number(*value * self.scale + self.offset)
                    .map_err(|error| bad_cell(index, columns, error.to_string()))?
            };
        }
        Ok(())
    }

    pub(super) fn note(&self) -> Option<Notice> {
        let Self { scale, offset, .. } = *self;
        ((scale, offset) != (1.0, 0.0)).then(|| {
            Notice::note(format!(
                "each cell is read as {scale} times its stored number plus {offset}, as the file says"
            ))
        })
    }
}

fn converter(format: u16, bits: u16) -> CauseResult<Converter> {
    Ok(match (format, bits) {
        (UNSIGNED, 8) => converter!(u8),
        (UNSIGNED, 16) => converter!(u16),
        (UNSIGNED, 32) => converter!(u32),
        (UNSIGNED, 64) => converter!(u64),
        (SIGNED, 8) => converter!(i8),
        (SIGNED, 16) => converter!(i16),
        (SIGNED, 32) => converter!(i32),
        (SIGNED, 64) => converter!(i64),
        (FLOAT, 32) => converter!(f32),
        (FLOAT, 64) => converter!(f64),
        _ => {
            let what = format!("cells of {bits} bits in sample format {format}");
            return Err(ErrorCause::unsupported(&what, REWRITE));
        }
    })
}

/// The 32-bit floats that `nodata` may stand for: the nearest, and the largest if it is near that.
/// The largest is often printed to six digits, as 3.40282e38, which is 1.02e-6 of itself too small.
fn singles(nodata: f64) -> [f64; 2] {
    let nearest = f64::from(nodata as f32);
    let largest = f64::from(f32::MAX).copysign(nodata);
    let is_near = (nodata / largest - 1.0).abs() < 2e-6;
    [nearest, if is_near { largest } else { nearest }]
}

fn number(key: &str, text: Option<&str>) -> CauseResult<Option<f64>> {
    let refuse = |text| bad_key(&format!("the {key}"), text, "a number".into());
    let number = text.map(|text| text.trim().parse().map_err(|_| refuse(text)));
    number.transpose()
}

/// The text of an element like `<Item name="SCALE" sample="0" role="scale">0.1</Item>`.
fn item<'a>(metadata: &'a str, role: &str, band: usize) -> Option<&'a str> {
    let wanted = [format!("role=\"{role}\""), format!("sample=\"{band}\"")];
    metadata.split("<Item").find_map(|item| {
        let (attributes, rest) = item.split_once('>')?;
        let attributes = attributes.replace('\'', "\"");
        let is_wanted = wanted.iter().all(|wanted| attributes.contains(wanted));
        rest.split('<').next().filter(|_| is_wanted)
    })
}
