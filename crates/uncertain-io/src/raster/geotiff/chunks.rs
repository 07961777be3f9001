//! The strips or tiles of one band: checked against the file, and then unpacked one by one.

use tiff::decoder::ChunkType;
use tiff::tags::Tag;

use super::cells::Meaning;
use super::tags::{REWRITE, Tiff, short};
use crate::raster::{RasterFault, RasterOptions};

const BLACK_IS_ZERO: u16 = 1;
const SEPARATE_PLANES: u16 = 2;

pub(super) struct Chunks {
    /// The columns and rows of the image, and of a whole chunk.
    pub(super) size: [usize; 2],
    chunk: [usize; 2],
    pub(super) band: usize,
    /// The number of bands that take turns within a chunk.
    interleaved: usize,
    /// The index of the band's first chunk, and the bytes stored for each of its chunks.
    first: usize,
    stored: Vec<u64>,
}

impl Chunks {
    /// Finds the chunks of the wanted band in a file of so many bytes.
    pub(super) fn new(
        tiff: &mut Tiff,
        bytes: u64,
        options: &RasterOptions,
    ) -> Result<Self, RasterFault> {
        let bands = usize::from(short(tiff, Tag::SamplesPerPixel, 1)?);
        let band = options.band_among(bands)?;
        refuse_pictures(tiff)?;
        let is_planar = short(tiff, Tag::PlanarConfiguration, 1)? == SEPARATE_PLANES;
        let (planes, plane) = if is_planar { (bands, band) } else { (1, 0) };
        let stored = stored_bytes(tiff, bytes)?;
        let in_plane = stored.len() / planes;
        let pair = |(x, y): (u32, u32)| [x as usize, y as usize];
        let chunks = Self {
            size: pair(tiff.dimensions()?),
            chunk: pair(tiff.chunk_dimensions()),
            band,
            interleaved: bands / planes,
            first: plane * in_plane,
            stored: stored[plane * in_plane..][..in_plane].to_vec(),
        };
        chunks.check_claim(tiff, bytes)?;
        options.cells(chunks.size)?;
        Ok(chunks)
    }

    /// The column and row at which a chunk starts, and those of it that are inside the image.
    fn window(&self, index: usize) -> [[usize; 2]; 2] {
        let across = self.size[0].div_ceil(self.chunk[0]);
        let start = [
            index % across * self.chunk[0],
            index / across * self.chunk[1],
        ];
        let inside =
            |axis: usize| self.chunk[axis].min(self.size[axis].saturating_sub(start[axis]));
        [start, [inside(0), inside(1)]]
    }

    /// Refuses a chunk that could not unpack to its size, however well it was packed.
    fn check_claim(&self, tiff: &mut Tiff, bytes: u64) -> Result<(), RasterFault> {
        let ratio = best_ratio(short(tiff, Tag::Compression, 1)?)?;
        let bits = u128::from(short(tiff, Tag::BitsPerSample, 1)?);
        let row_bytes = self.chunk[0] as u128 * self.interleaved as u128 * bits / 8;
        let is_credible = |(index, &stored): (usize, &u64)| {
            let [_, [_, rows]] = self.window(index);
            stored == 0 || row_bytes * rows as u128 <= u128::from(stored) * ratio
        };
        let [columns, rows] = self.size;
        let expected = columns.div_ceil(self.chunk[0]) * rows.div_ceil(self.chunk[1]);
        if self.stored.len() == expected && self.stored.iter().enumerate().all(is_credible) {
            return Ok(());
        }
        Err(RasterFault::Overclaimed {
            columns,
            rows,
            bytes,
        })
    }

    /// The stored numbers, in the order of the file.
    pub(super) fn unpack(
        &self,
        tiff: &mut Tiff,
        meaning: &Meaning,
    ) -> Result<Vec<f64>, RasterFault> {
        let [columns, rows] = self.size;
        let mut values = room(columns * rows, meaning.unwritten())?;
        let mut buffer = Vec::new();
        let cell_bytes = meaning.bytes() * self.interleaved;
        let skip = self.band % self.interleaved * meaning.bytes();
        // GDAL stores nothing for a chunk that is all NODATA.
        for index in (0..self.stored.len()).filter(|&index| self.stored[index] > 0) {
            let [[left, top], [width, height]] = self.window(index);
            // In every plane but the first, the crate takes the last tiles to be of full height.
            let (_, padded) = tiff.chunk_data_dimensions((self.first + index) as u32);
            let length = (width * cell_bytes).saturating_mul(padded as usize);
            if buffer.len() < length {
                buffer = room(length, 0)?;
            }
            tiff.read_chunk_bytes((self.first + index) as u32, &mut buffer[..length])?;
            let lines = buffer.chunks(width * cell_bytes).take(height);
            for (line, row) in lines.zip(values[top * columns..].chunks_mut(columns)) {
                meaning.convert(&line[skip..], cell_bytes, &mut row[left..left + width]);
            }
        }
        Ok(values)
    }
}

fn room<T: Clone>(length: usize, filler: T) -> Result<Vec<T>, RasterFault> {
    let mut room = Vec::new();
    (room.try_reserve_exact(length)).map_err(|_| RasterFault::NoMemory(length))?;
    room.resize(length, filler);
    Ok(room)
}

fn refuse_pictures(tiff: &mut Tiff) -> Result<(), RasterFault> {
    let (what, fix) = if short(tiff, Tag::PhotometricInterpretation, 1)? != BLACK_IS_ZERO {
        let fix =
            "if its cells are values, rewrite it with `gdal_translate -co PHOTOMETRIC=MINISBLACK`";
        ("a picture in colour or in negative", fix)
    } else if short(tiff, Tag::Orientation, 1)? != 1 {
        ("a TIFF whose Orientation tag turns it", REWRITE)
    } else {
        return Ok(());
    };
    Err(RasterFault::Unsupported(what.into(), fix))
}

/// The bytes stored for every chunk, all of which lie within a file of so many bytes.
fn stored_bytes(tiff: &mut Tiff, bytes: u64) -> Result<Vec<u64>, RasterFault> {
    let (noun, offsets, counts) = match tiff.get_chunk_type() {
        ChunkType::Strip => ("strip", Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => ("tile", Tag::TileOffsets, Tag::TileByteCounts),
    };
    let (offsets, counts) = (
        tiff.get_tag_u64_vec(offsets)?,
        tiff.get_tag_u64_vec(counts)?,
    );
    let is_astray = |(&offset, &count): (&u64, &u64)| {
        offset.saturating_add(count) > bytes || (offset == 0) != (count == 0)
    };
    match offsets.iter().zip(&counts).position(is_astray) {
        Some(index) => Err(RasterFault::Damaged(format!(
            "{noun} {index} is not within its {bytes} bytes"
        ))),
        None => Ok(counts),
    }
}

/// The most bytes that one stored byte can unpack to.
fn best_ratio(compression: u16) -> Result<u128, RasterFault> {
    let name = match compression {
        1 => return Ok(1),
        // An LZW code has at least 9 bits, and stands for fewer than 4096 bytes.
        5 => return Ok(4096),
        // Deflate repeats at most 258 bytes for 2 bits.
        8 | 32946 => return Ok(1032),
        // PackBits repeats at most 128 bytes for 2.
        32773 => return Ok(64),
        6 | 7 => "JPEG".into(),
        34887 => "LERC".into(),
        34925 => "LZMA".into(),
        50000 => "ZSTD".into(),
        other => format!("method {other}"),
    };
    Err(RasterFault::Unsupported(
        format!("compression by {name}"),
        REWRITE,
    ))
}
