//! Bands of 64-bit floats as a GeoTIFF: each a plane of strips, under Deflate with the
//! floating-point predictor of Adobe's TIFF Technical Note 3.

use std::io::{self, BufWriter, Seek, Write};

use tiff::encoder::compression::{CompressionAlgorithm, Deflate, DeflateLevel};
use tiff::encoder::{DirectoryEncoder, TiffEncoder, TiffKind, TiffKindBig, TiffKindStandard};
use tiff::tags::Tag;
use tiff::{TiffError, TiffResult};

use super::tags::GDAL_METADATA;
use crate::Grid;
use crate::write::invalid_input;

/// The cells in a strip, unless one row has more.
const STRIP_CELLS: usize = 1 << 15;

/// The most values for which offsets of 32 bits surely do, with room for a row that packs badly.
const MOST_IN_CLASSIC: usize = 1 << 27;

type Band<'a> = (&'a str, &'a [f64]);

type Directory<'a, 'b, K> = DirectoryEncoder<'a, &'b mut dyn WriteSeek, K>;

trait WriteSeek: Write + Seek {}

impl<W: Write + Seek> WriteSeek for W {}

impl Grid {
    /// Writes named bands, each row by row from the north-west with NaN for NODATA, as a compressed
    /// GeoTIFF with this grid's place and coordinate system. The values are kept exactly.
    ///
    /// It takes linear time, and memory for one strip. `output` needs no buffering.
    ///
    /// # Errors
    /// If there is no band, if one does not have a value for each cell or has an infinite one, or if
    /// `output` fails.
    pub fn write_geotiff(
        &self,
        mut output: impl Write + Seek,
        bands: &[(&str, &[f64])],
    ) -> io::Result<()> {
        self.write_bands(&mut output, bands)
    }

    /// This is not generic, so that the encoder is compiled only once.
    fn write_bands(&self, output: &mut dyn WriteSeek, bands: &[Band]) -> io::Result<()> {
        if bands.is_empty() {
            return Err(invalid_input("a GeoTIFF needs a band"));
        }
        bands.iter().try_for_each(|band| self.check_band(band.1))?;
        let mut output = BufWriter::new(output);
        let written = match bands.len() * bands[0].1.len() {
            ..=MOST_IN_CLASSIC => self.encode::<TiffKindStandard>(&mut output, bands),
            _ => self.encode::<TiffKindBig>(&mut output, bands),
        };
        written.map_err(|error| match error {
            TiffError::IoError(error) => error,
            other => io::Error::other(other),
        })?;
        output.flush()
    }

    fn encode<K: TiffKind>(&self, output: &mut dyn WriteSeek, bands: &[Band]) -> TiffResult<()> {
        let mut encoder = TiffEncoder::<_, K>::new_generic(output)?;
        let mut image = encoder.image_directory()?;
        self.put_strips(&mut image, bands)?;
        self.put_shape(&mut image, bands.len())?;
        self.put_georeference(&mut image)?;
        put_text(&mut image, GDAL_METADATA, &descriptions(bands))?;
        put_text(&mut image, Tag::GdalNodata, "nan")?;
        image.finish()
    }

    fn put_strips<K: TiffKind>(&self, image: &mut Directory<K>, bands: &[Band]) -> TiffResult<()> {
        let rows = (STRIP_CELLS / self.columns()).clamp(1, self.rows());
        let (mut offsets, mut counts) = (Vec::new(), Vec::new());
        let (mut plain, mut packed) = (Vec::new(), Vec::new());
        let strip_cells = rows * self.columns();
        for strip in bands.iter().flat_map(|band| band.1.chunks(strip_cells)) {
            plain.clear();
            packed.clear();
            (strip.chunks(self.columns())).for_each(|row| predict(row, &mut plain));
            Deflate::with_level(DeflateLevel::Fast).write_to(&mut packed, &plain)?;
            counts.push(K::convert_offset(packed.len() as u64)?);
            offsets.push(K::convert_offset(image.write_data(&packed[..])?)?);
            align(image)?;
        }
        image.write_tag(Tag::RowsPerStrip, u32::try_from(rows)?)?;
        image.write_tag(Tag::StripOffsets, K::convert_slice(&offsets))?;
        image.write_tag(Tag::StripByteCounts, K::convert_slice(&counts))
    }

    fn put_shape<K: TiffKind>(&self, image: &mut Directory<K>, bands: usize) -> TiffResult<()> {
        image.write_tag(Tag::ImageWidth, u32::try_from(self.columns())?)?;
        image.write_tag(Tag::ImageLength, u32::try_from(self.rows())?)?;
        // Each tag, its value, and how often that is repeated.
        let shorts = [
            (Tag::SamplesPerPixel, u16::try_from(bands)?, 1),
            (Tag::BitsPerSample, 64, bands),
            (Tag::SampleFormat, 3, bands),          // floats
            (Tag::ExtraSamples, 0, bands - 1),      // not alpha
            (Tag::PhotometricInterpretation, 1, 1), // black is zero
            (Tag::PlanarConfiguration, 2, 1),       // a plane for each band
            (Tag::Compression, 8, 1),               // Deflate
            (Tag::Predictor, 3, 1),                 // for floats
        ];
        let mut present = shorts.into_iter().filter(|&(.., times)| times > 0);
        present.try_for_each(|(tag, value, times)| image.write_tag(tag, &vec![value; times][..]))
    }

    fn put_georeference<K: TiffKind>(&self, image: &mut Directory<K>) -> TiffResult<()> {
        let keys = self.crs.to_keys();
        let [x, y] = match keys.pixel_is_point() {
            true => self.north_west(),
            false => [self.x.edges[0], self.y.edges[1]],
        };
        image.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, x, y, 0.0][..])?;
        let scale = [self.x.step, self.y.step, 0.0];
        image.write_tag(Tag::ModelPixelScaleTag, &scale[..])?;
        if !keys.directory.is_empty() {
            image.write_tag(Tag::GeoKeyDirectoryTag, &keys.directory[..])?;
        }
        if !keys.numbers.is_empty() {
            image.write_tag(Tag::GeoDoubleParamsTag, &keys.numbers[..])?;
        }
        put_text(image, Tag::GeoAsciiParamsTag, &keys.text)
    }
}

fn put_text<K: TiffKind>(image: &mut Directory<K>, tag: Tag, text: &str) -> TiffResult<()> {
    if !text.is_empty() {
        image.write_tag(tag, text)?;
    }
    align(image)
}

/// TIFF wants every value to start at an even offset.
fn align<K: TiffKind>(image: &mut Directory<K>) -> TiffResult<()> {
    if image.write_data(&[0u8; 0][..])? % 2 == 1 {
        image.write_data(0u8)?;
    }
    Ok(())
}

/// Appends the highest byte of every value, then the next, and so on, each less the one before.
fn predict(row: &[f64], bytes: &mut Vec<u8>) {
    let mut before = 0;
    for place in 0..size_of::<f64>() {
        bytes.extend(row.iter().map(|value| {
            let byte = value.to_be_bytes()[place];
            byte.wrapping_sub(std::mem::replace(&mut before, byte))
        }));
    }
}

/// The names of the bands as GDAL keeps them, which is escaped twice.
fn descriptions(bands: &[Band]) -> String {
    let escape = |character: char| match character {
        _ if character.is_control() => " ".to_owned(),
        '&' | '<' | '>' | '"' | '\u{80}'.. => format!("&amp;#{};", u32::from(character)),
        _ => character.to_string(),
    };
    let item = |(band, (name, _)): (usize, &Band)| {
        let name: String = name.chars().map(escape).collect();
        format!(r#"<Item name="DESCRIPTION" sample="{band}" role="description">{name}</Item>"#)
    };
    let items: String = bands.iter().enumerate().map(item).collect();
    format!("<GDALMetadata>{items}</GDALMetadata>")
}
