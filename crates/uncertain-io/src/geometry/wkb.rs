//! Well-known binary (WKB), in the form of ISO 13249-3 and in the extended one that PostGIS writes.
//!
//! Only a multipolygon has parts, and those are polygons, so nothing here recurses. No count is
//! believed: each item is read before memory is reserved for it.

use geo_types::{Coord, LineString};

use super::value::{Geometry, GeometryShape};
use crate::diagnostic::{CauseResult, ErrorCause, cause};

const POINT: u32 = 1;
const POLYGON: u32 = 3;
const MULTIPOLYGON: u32 = 6;

/// The extended form's flags, in the top bits of the type.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

/// A byte for the order, four for the type and four for a count.
const SHORTEST: usize = 9;

/// The bytes that `text` encodes, if it could be WKB in hexadecimal. PostgreSQL puts `\x` in front.
pub(super) fn from_hex(text: &str) -> Option<Vec<u8>> {
    let (pairs, odd) = text.trim_start_matches(r"\x").as_bytes().as_chunks();
    if pairs.len() < SHORTEST || !odd.is_empty() {
        return None;
    }
    let digit = |byte| char::from(byte).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? << 4 | digit(low)?) as u8);
    pairs.iter().map(byte).collect()
}

pub(super) fn parse(bytes: &[u8]) -> CauseResult<Geometry> {
    let mut reader = WkbReader {
        rest: bytes,
        ..WkbReader::default()
    };
    let shape = match reader.header()? {
        // An empty point is written as NaN throughout.
        POINT => Some(reader.vertex()?)
            .filter(|(at, _)| !(at.x.is_nan() && at.y.is_nan()))
            .map(|(at, z)| GeometryShape::Point(at, z)),
        POLYGON => GeometryShape::of_rings([reader.rings()?]).map_err(invalid)?,
        MULTIPOLYGON => GeometryShape::of_rings(reader.list(WkbReader::part)?).map_err(invalid)?,
        other => return Err(refusal(other)),
    };
    if !reader.rest.is_empty() {
        return Err(invalid("bytes follow the end of the geometry"));
    }
    Ok(Geometry {
        shape,
        srid: reader.srid,
        has_z: reader.has_z,
    })
}

fn refusal(kind: u32) -> ErrorCause {
    ErrorCause::GeometryType(match kind {
        2 => "LINESTRING",
        4 => "MULTIPOINT",
        5 => "MULTILINESTRING",
        7 => "GEOMETRYCOLLECTION",
        8..=17 => "curve or surface",
        _ => return invalid("its type is not known"),
    })
}

fn invalid(cause: &'static str) -> ErrorCause {
    cause!(Value, "the geometry is not valid WKB: {cause}")
}

#[derive(Default)]
struct WkbReader<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    has_z: bool,
    has_m: bool,
    srid: Option<u32>,
}

impl WkbReader<'_> {
    /// The next `N` bytes, the least significant first.
    fn take<const N: usize>(&mut self) -> CauseResult<[u8; N]> {
        let (&(mut bytes), rest) =
            (self.rest.split_first_chunk()).ok_or_else(|| invalid("it has been cut short"))?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn integer(&mut self) -> CauseResult<u32> {
        self.take().map(u32::from_le_bytes)
    }

    /// Reads the start of a geometry or of a part, and returns its type.
    fn header(&mut self) -> CauseResult<u32> {
        self.is_big_endian = match self.take()? {
            [order @ (0 | 1)] => order == 0,
            _ => return Err(invalid("it does not start with a byte order")),
        };
        let flagged = self.integer()?;
        let code = flagged & !(HAS_Z | HAS_M | HAS_SRID);
        // ISO adds 1000 for Z, 2000 for M and 3000 for both.
        self.has_z = flagged & HAS_Z != 0 || matches!(code / 1000, 1 | 3);
        self.has_m = flagged & HAS_M != 0 || matches!(code / 1000, 2 | 3);
        if flagged & HAS_SRID != 0 {
            self.srid = Some(self.integer()?).filter(|&srid| srid != 0);
        }
        Ok(if code < 4000 { code % 1000 } else { code })
    }

    fn vertex(&mut self) -> CauseResult<(Coord, Option<f64>)> {
        let [x, y] = [self.take()?, self.take()?].map(f64::from_le_bytes);
        let z = self.has_z.then(|| self.take()).transpose()?;
        if self.has_m {
            self.take::<8>()?;
        }
        Ok((Coord { x, y }, z.map(f64::from_le_bytes)))
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> CauseResult<T>) -> CauseResult<Vec<T>> {
        (0..self.integer()?).map(|_| item(self)).collect()
    }

    fn rings(&mut self) -> CauseResult<Vec<LineString>> {
        self.list(|reader| reader.list(|own| Ok(own.vertex()?.0)).map(LineString))
    }

    fn part(&mut self) -> CauseResult<Vec<LineString>> {
        match self.header()? {
            POLYGON => self.rings(),
            _ => Err(invalid("a part of the multipolygon is not a polygon")),
        }
    }
}
