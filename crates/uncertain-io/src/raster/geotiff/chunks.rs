//! The strips or tiles of one band: checked against the file, and then unpacked one by one.

use tiff::decoder::ChunkType;
use tiff::tags::Tag;

use super::codec::Codec;
use super::samples::SampleEncoding;
use super::tags::{REWRITE, Tiff, short};
use crate::diagnostic::{CauseResult, ErrorCause};
use crate::raster::error::{damaged_tiff, overclaimed, reserved};

const BLACK_IS_ZERO: u16 = 1;
const SEPARATE_PLANES: u16 = 2;

pub(super) struct Chunks<'a> {
    /// The columns and rows of the image, and of a whole chunk.
    pub(super) size: [usize; 2],
    chunk: [usize; 2],
    codec: Codec,
    /// The bytes of other bands that come before the wanted one's in each cell.
    skip: usize,
    stored: Vec<&'a [u8]>,
}

impl<'a> Chunks<'a> {
    /// Finds the chunks of one of so many bands, whose numbers have `width` bytes.
    pub(super) fn new(
        tiff: &mut Tiff<'a>,
        [band, bands]: [usize; 2],
        width: usize,
    ) -> CauseResult<Self> {
        refuse_pictures(tiff)?;
        let is_planar = short(tiff, Tag::PlanarConfiguration, 1)? == SEPARATE_PLANES;
        let (planes, plane) = if is_planar { (bands, band) } else { (1, 0) };
        let stored = stored(tiff)?;
        let in_plane = stored.len() / planes;
        let pair = |(x, y): (u32, u32)| [x as usize, y as usize];
        let chunks = Self {
            size: pair(tiff.dimensions()?),
            chunk: pair(tiff.chunk_dimensions()),
            codec: Codec::new(tiff, width, bands / planes)?,
            skip: (band - plane) * width,
            stored: stored[plane * in_plane..][..in_plane].to_vec(),
        };
        chunks.check_claimed_size(tiff.inner().get_ref().len() as u64)?;
        Ok(chunks)
    }

    /// The column and row at which a chunk starts, and those of it that are inside the image.
    fn window(&self, index: usize) -> [[usize; 2]; 2] {
        let across = self.size[0].div_ceil(self.chunk[0]);
        let [width, height] = self.chunk;
        let start = [index % across * width, index / across * height];
        let inside =
            |axis: usize| self.chunk[axis].min(self.size[axis].saturating_sub(start[axis]));
        [start, [inside(0), inside(1)]]
    }

    /// Refuses a chunk that could not unpack to its size, however well it was packed.
    fn check_claimed_size(&self, bytes: u64) -> CauseResult<()> {
        let ratio = self.codec.best_ratio();
        let row_bytes = self.chunk[0] as u128 * self.codec.cell_bytes() as u128;
        let is_credible = |(index, stored): (usize, &&[u8])| {
            let [_, [_, rows]] = self.window(index);
            stored.is_empty() || row_bytes * rows as u128 <= stored.len() as u128 * ratio
        };
        let [columns, rows] = self.size;
        let expected = columns.div_ceil(self.chunk[0]) * rows.div_ceil(self.chunk[1]);
        if self.stored.len() == expected && self.stored.iter().enumerate().all(is_credible) {
            return Ok(());
        }
        Err(overclaimed(self.size, bytes))
    }

    /// The stored numbers, in the order of the file.
    pub(super) fn unpack(&self, encoding: &SampleEncoding) -> CauseResult<Vec<f64>> {
        let [columns, rows] = self.size;
        let mut values = filled_buffer(columns * rows, encoding.unwritten())?;
        let mut buffer = Vec::new();
        let cell_bytes = self.codec.cell_bytes();
        let row_bytes = self.chunk[0].saturating_mul(cell_bytes);
        // GDAL stores nothing for a chunk that is all NODATA.
        let chunks = self.stored.iter().enumerate();
        for (index, stored) in chunks.filter(|(_, stored)| !stored.is_empty()) {
            let [[left, top], [width, height]] = self.window(index);
            let length = row_bytes.saturating_mul(height);
            if buffer.len() < length {
                buffer = filled_buffer(length, 0)?;
            }
            (self.codec.unpack(stored, &mut buffer[..length], row_bytes))
                .ok_or_else(|| damaged_tiff(format!("strip or tile {index} does not unpack")))?;
            let lines = buffer[..length].chunks(row_bytes);
            for (line, row) in lines.zip(values[top * columns..].chunks_mut(columns)) {
                (encoding.convert)(&line[self.skip..], cell_bytes, &mut row[left..left + width]);
            }
        }
        Ok(values)
    }
}

fn filled_buffer<T: Clone>(length: usize, filler: T) -> CauseResult<Vec<T>> {
    let mut buffer = reserved(length)?;
    buffer.resize(length, filler);
    Ok(buffer)
}

fn refuse_pictures(tiff: &mut Tiff) -> CauseResult<()> {
    let (what, fix) = if short(tiff, Tag::PhotometricInterpretation, 1)? != BLACK_IS_ZERO {
        let fix =
            "if its cells are values, rewrite it with `gdal_translate -co PHOTOMETRIC=MINISBLACK`";
        ("a picture in colour or in negative", fix)
    } else if short(tiff, Tag::Orientation, 1)? != 1 {
        ("a TIFF whose Orientation tag turns it", REWRITE)
    } else {
        return Ok(());
    };
    Err(ErrorCause::unsupported(what, fix))
}

/// The bytes of every chunk.
fn stored<'a>(tiff: &mut Tiff<'a>) -> CauseResult<Vec<&'a [u8]>> {
    let (noun, offsets, counts) = match tiff.get_chunk_type() {
        ChunkType::Strip => ("strip", Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => ("tile", Tag::TileOffsets, Tag::TileByteCounts),
    };
    let file: &[u8] = tiff.inner().get_ref();
    let slice = |offset: u64, count: u64| {
        let rest = file.get(offset.try_into().ok()?..)?;
        (rest.get(..count.try_into().ok()?)).filter(|_| (offset == 0) == (count == 0))
    };
    let out_of_bounds = |index| format!("{noun} {index} is not within its {} bytes", file.len());
    let offsets = tiff.get_tag_u64_vec(offsets)?.into_iter();
    let places = offsets.zip(tiff.get_tag_u64_vec(counts)?).enumerate();
    let chunk =
        |(index, (at, count))| slice(at, count).ok_or_else(|| damaged_tiff(out_of_bounds(index)));
    places.map(chunk).collect()
}
