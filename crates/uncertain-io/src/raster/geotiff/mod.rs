//! GeoTIFF. The `tiff` crate reads and writes the tags; what they mean, and whether their sizes can
//! be believed, is decided here.

mod chunks;
mod codec;
mod georeference;
mod open;
mod samples;
mod tags;
mod write;

use std::collections::HashSet;
use std::io::Read;

use tiff::tags::Tag;

use crate::diagnostic::{CauseResult, ErrorCause};
use crate::input::ByteStream;
use crate::{Notice, Raster, RasterOptions, Result};
use chunks::Chunks;
use georeference::Georeference;
use samples::SampleEncoding;
use tags::{Tiff, short};

/// The bits of `NewSubfileType` that mark a reduced copy and a mask.
const OVERVIEW: u32 = 1;
const MASK: u32 = 4;

pub(super) fn read(mut input: ByteStream, options: &RasterOptions) -> Result<Raster> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).map_err(ErrorCause::Io)?;
    Ok(decode(&bytes, options)?)
}

fn decode(bytes: &[u8], options: &RasterOptions) -> CauseResult<Raster> {
    let mut tiff = open::open(bytes)?;
    let mut notices = Vec::from_iter(other_images(&mut tiff)?);
    let bands = usize::from(short(&mut tiff, Tag::SamplesPerPixel, 1)?);
    let band = options.band_among(bands)?;
    let encoding = SampleEncoding::new(&mut tiff, band)?;
    let chunks = Chunks::new(&mut tiff, [band, bands], encoding.bytes())?;
    options.cells(chunks.size)?;
    let georeference = Georeference::new(&mut tiff, chunks.size, &mut notices)?;
    notices.extend(encoding.note());
    let mut values = chunks.unpack(&encoding)?;
    georeference.turn_north_up(&mut values);
    encoding.finish(&mut values, chunks.size[0])?;
    Ok(Raster {
        grid: georeference.grid,
        values,
        notices,
    })
}

/// Looks through the images after the first. Overviews do no harm, but a mask changes its meaning.
fn other_images(tiff: &mut Tiff) -> CauseResult<Option<Notice>> {
    let mut next = tiff.image_ifd().directory().next();
    let (mut seen, mut has_pages) = (HashSet::new(), false);
    while let Some(pointer) = next.filter(|pointer| seen.insert(pointer.0)) {
        let directory = tiff.read_directory(pointer)?;
        let mut tags = tiff.read_directory_tags(&directory);
        let kind: u32 = tags.find_tag_unsigned(Tag::NewSubfileType)?.unwrap_or(0);
        if kind & MASK != 0 {
            let fix = "turn it into NODATA, as with `gdalwarp -dstnodata -9999`";
            return Err(ErrorCause::unsupported("a mask band", fix));
        }
        has_pages |= kind & OVERVIEW == 0;
        next = directory.next();
    }
    Ok(has_pages.then(|| Notice::warning("the file holds several images; only the first is read")))
}
