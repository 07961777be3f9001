//! Cells as JSON and as well-known text. Numbers have the fewest digits that read back the same.

use std::io;

use geo::Winding;
use geo_types::{Coord, LineString, Polygon};
use geom_core::internal::rings;

use crate::Cell;

/// The punctuation of a geometry: what encloses a list, and what encloses and separates two coordinates.
struct GeometrySyntax {
    list: [char; 2],
    pair: [&'static str; 3],
}

const JSON: GeometrySyntax = GeometrySyntax {
    list: ['[', ']'],
    pair: ["[", ",", "]"],
};

const WKT: GeometrySyntax = GeometrySyntax {
    list: ['(', ')'],
    pair: ["", " ", ""],
};

/// A cell as a JSON value. A region is a GeoJSON geometry.
pub(super) fn push_json(text: &mut String, cell: Cell<'_>) -> io::Result<()> {
    match cell {
        Cell::Text(words) => push_string(text, words),
        Cell::Count(count) => text.push_str(itoa::Buffer::new().format(count)),
        Cell::Number(number) => push_number(text, number)?,
        Cell::List(cells) => JSON.list(text, cells, |text, &cell| push_json(text, cell))?,
        Cell::Polygons(_) | Cell::Lines(_) | Cell::Point(_) => {
            text.extend([r#"{"type":""#, kind(cell), r#"","coordinates":"#]);
            JSON.coordinates(text, cell)?;
            text.push('}');
        }
    }
    Ok(())
}

pub(super) fn json(cell: Cell<'_>) -> io::Result<String> {
    let mut text = String::new();
    push_json(&mut text, cell).map(|()| text)
}

pub(super) fn wkt(geometry: Cell<'_>) -> io::Result<String> {
    let mut text = kind(geometry).to_ascii_uppercase();
    match geometry {
        Cell::Polygons(polygons) if polygons.0.is_empty() => text += " EMPTY",
        Cell::Lines(lines) if lines.0.is_empty() => text += " EMPTY",
        Cell::Point(at) => WKT.list(&mut text, [at], |text, at| WKT.corner(text, &at))?,
        _ => WKT.coordinates(&mut text, geometry)?,
    }
    Ok(text)
}

pub(super) fn kind(geometry: Cell<'_>) -> &'static str {
    match geometry {
        Cell::Point(_) => "Point",
        Cell::Lines(_) => "MultiLineString",
        _ => "MultiPolygon",
    }
}

pub(super) fn push_string(text: &mut String, words: &str) {
    text.push('"');
    for letter in words.chars() {
        match letter {
            '"' | '\\' => text.extend(['\\', letter]),
            _ if letter.is_control() => text.push_str(&format!("\\u{:04x}", u32::from(letter))),
            _ => text.push(letter),
        }
    }
    text.push('"');
}

fn push_number(text: &mut String, number: f64) -> io::Result<()> {
    if !number.is_finite() {
        let why = format!("{number} cannot be written as JSON or WKT");
        return Err(super::invalid_input(why));
    }
    text.push_str(ryu::Buffer::new().format_finite(number));
    Ok(())
}

impl GeometrySyntax {
    fn coordinates(&self, text: &mut String, geometry: Cell<'_>) -> io::Result<()> {
        match geometry {
            Cell::Polygons(polygons) => self.list(text, polygons, |text, polygon: &Polygon| {
                self.list(text, rings(polygon).enumerate(), |text, (place, ring)| {
                    self.ring(text, ring, place == 0)
                })
            }),
            Cell::Lines(lines) => self.list(text, lines, |text, line: &LineString| {
                self.list(text, &line.0, |text, at| self.corner(text, at))
            }),
            Cell::Point(at) => self.corner(text, &at),
            _ => Ok(()),
        }
    }

    /// Shells are written anticlockwise and holes clockwise, as RFC 7946 asks.
    fn ring(&self, text: &mut String, ring: &LineString, is_shell: bool) -> io::Result<()> {
        let corner = |text: &mut String, at: &Coord| self.corner(text, at);
        if ring.is_ccw() == is_shell {
            self.list(text, &ring.0, corner)
        } else {
            self.list(text, ring.0.iter().rev(), corner)
        }
    }

    fn corner(&self, text: &mut String, &Coord { x, y }: &Coord) -> io::Result<()> {
        text.push_str(self.pair[0]);
        push_number(text, x)?;
        text.push_str(self.pair[1]);
        push_number(text, y)?;
        text.push_str(self.pair[2]);
        Ok(())
    }

    fn list<T>(
        &self,
        text: &mut String,
        items: impl IntoIterator<Item = T>,
        push: impl Fn(&mut String, T) -> io::Result<()>,
    ) -> io::Result<()> {
        text.push(self.list[0]);
        for (index, item) in items.into_iter().enumerate() {
            text.extend((index > 0).then_some(','));
            push(text, item)?;
        }
        text.push(self.list[1]);
        Ok(())
    }
}
