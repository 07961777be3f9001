//! The objects of a `.haze` file, one component after another, and the text that goes with them.

use std::io;

use geo_types::{Coord, LineString, MultiPolygon, Polygon};
use geom_core::internal::rings;
use uncertain_models::internal::ShapeCode;
use uncertain_models::{Shape, Uncertain, UncertainSet};

use super::bytes::{HazeReader, HazeWriter, corrupt};
use crate::table::objects::StringList;
use crate::{Result, TablePosition};

/// The bits of a component's first byte: its shape, whether a probability follows, and whether the next
/// component is of the same object.
const SHAPE: u8 = 0x07;
const IS_UNSURE: u8 = 0x40;
const HAS_MORE: u8 = 0x80;

pub(super) fn write_set<P: TablePosition>(
    writer: &mut HazeWriter,
    set: &UncertainSet<P>,
) -> io::Result<()> {
    writer.list(0..set.len(), |writer, index| {
        let parts = set.view(index).components();
        for (later, part) in (0..parts.len()).rev().zip(parts) {
            let (code, numbers) = ShapeCode::of(part.shape());
            let is_unsure = part.probability() != 1.0;
            let flags = (IS_UNSURE * u8::from(is_unsure)) | (HAS_MORE * u8::from(later > 0));
            writer.bytes(&[code as u8 | flags])?;
            writer.numbers(part.centre().axes())?;
            writer.numbers(&numbers[..code.number_count()])?;
            if let Shape::Polygon(polygon) = part.shape() {
                write_rings(writer, polygon.rings())?;
            }
            writer.numbers(is_unsure.then_some(part.probability()).as_slice())?;
        }
        Ok(())
    })
}

/// Each centre has so many `axes` in the file. `P` may have one fewer.
pub(super) fn read_set<P: TablePosition>(
    reader: &mut HazeReader,
    axes: usize,
) -> Result<UncertainSet<P>> {
    let count = reader.count()?;
    let capacity = reader.capacity_for(count, 1 + 8 * axes as u64);
    let (mut set, mut parts) = (UncertainSet::with_component_capacity(capacity), Vec::new());
    while set.len() < count {
        let first = reader.byte()?;
        if first & !(SHAPE | IS_UNSURE | HAS_MORE) != 0 {
            return Err(corrupt("a shape is unknown"));
        }
        let centre = P::from_saved(read_numbers(reader, axes)?).map_err(corrupt)?;
        let shape = match ShapeCode::from_bits(first) {
            ShapeCode::Polygon => ShapeCode::polygon(&read_rings(reader)?),
            code => code.shape(read_numbers(reader, code.number_count())?),
        };
        let shape = shape.map_err(corrupt)?;
        if first <= SHAPE && parts.is_empty() {
            set.push_shape(centre, shape).map_err(corrupt)?;
            continue;
        }
        let is_sure = first & IS_UNSURE == 0;
        parts.push((centre, shape, if is_sure { 1.0 } else { reader.number()? }));
        if first & HAS_MORE == 0 {
            set.push(Uncertain::from_parts(parts.drain(..)).map_err(corrupt)?);
        }
    }
    Ok(set)
}

#[inline(always)]
fn read_numbers(reader: &mut HazeReader, count: usize) -> Result<[f64; 3]> {
    let mut next = |place: usize| match place < count {
        true => reader.number(),
        false => Ok(0.0),
    };
    Ok([next(0)?, next(1)?, next(2)?])
}

fn write_rings(writer: &mut HazeWriter, polygons: &MultiPolygon) -> io::Result<()> {
    writer.list(polygons.0.iter(), |writer, polygon| {
        writer.count(1 + polygon.interiors().len())?;
        rings(polygon).try_for_each(|ring| {
            writer.list(ring.0.iter(), |writer, at| writer.numbers(&[at.x, at.y]))
        })
    })
}

fn read_rings(reader: &mut HazeReader) -> Result<MultiPolygon> {
    let corner = |reader: &mut HazeReader| Ok(Coord::from((reader.number()?, reader.number()?)));
    let ring = |reader: &mut HazeReader| reader.list(corner).map(LineString);
    let polygons = reader.list(|reader| {
        let mut rings = reader.list(ring)?.into_iter();
        let shell = rings.next().unwrap_or_else(LineString::empty);
        Ok(Polygon::new(shell, rings.collect()))
    });
    polygons.map(MultiPolygon)
}

pub(super) fn write_texts(writer: &mut HazeWriter, texts: &StringList) -> io::Result<()> {
    writer.text(&texts.text)?;
    write_rising(writer, texts.ends.iter().copied())
}

pub(super) fn read_texts(reader: &mut HazeReader, count: usize) -> Result<StringList> {
    let (text, ends) = (reader.text()?, read_rising(reader, count, |end| end)?);
    if ends.last().unwrap_or(&0) != &text.len()
        || !ends.iter().all(|&end| text.is_char_boundary(end))
    {
        return Err(corrupt("some text has the wrong length"));
    }
    Ok(StringList { text, ends })
}

/// Numbers that never fall, each as its step from the one before, or from 0.
pub(super) fn write_rising(
    writer: &mut HazeWriter,
    mut numbers: impl Iterator<Item = usize>,
) -> io::Result<()> {
    let step = |last, next| writer.count(next - last).map(|()| next);
    numbers.try_fold(0, step).map(drop)
}

/// The `count` is that of the objects, which have been read, so it is safe to reserve that many.
pub(super) fn read_rising<T>(
    reader: &mut HazeReader,
    count: usize,
    convert: impl Fn(usize) -> T,
) -> Result<Vec<T>> {
    let (mut numbers, mut last) = (Vec::with_capacity(count), 0_usize);
    for _ in 0..count {
        last = last.saturating_add(reader.count()?);
        numbers.push(convert(last));
    }
    Ok(numbers)
}
