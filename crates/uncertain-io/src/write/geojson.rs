//! GeoJSON for maps: a collection with one feature for each row, and each feature on a line.

use std::io::{self, Write};

use super::json::{ArrayWriter, push_object};
use super::notation::push_json;
use crate::{Cell, Sink, Space};

/// RFC 7946 has only longitude and latitude. This member of the earlier GeoJSON, which GDAL and
/// others still heed, keeps other coordinates from being taken for them.
const PLANE: &str =
    r#""crs":{"type":"name","properties":{"name":"LOCAL_CS[\"plane\",UNIT[\"unknown\",1]]"}},"#;

/// Streams rows as a GeoJSON feature collection.
///
/// A row's geometry is its first [`Cell::Polygons`], [`Cell::Lines`] or [`Cell::Point`]: a
/// `MultiPolygon` with shells anticlockwise and holes clockwise, a `MultiLineString` or a `Point`.
/// Failing those it is the point at the columns `x` and `y`, if the [space](Sink::space) has been
/// given, or else null. The other cells are its properties, as [`JsonWriter`](crate::JsonWriter)
/// writes them, and a first column called `id` is the feature's id as well.
///
/// ```
/// use uncertain_io::{Cell, GeoJsonWriter, Sink};
///
/// let field = geo_types::Rect::new((0.0, 0.0), (2.0, 1.0)).to_polygon().into();
/// let mut bytes = Vec::new();
/// let mut writer = GeoJsonWriter::new(&mut bytes);
/// writer.header(&["id", "WKT"])?;
/// writer.row(&[Cell::Text("field"), Cell::Polygons(&field)])?;
/// writer.finish()?;
/// drop(writer);
/// assert!(String::from_utf8_lossy(&bytes).contains(r#""properties":{"id":"field"}"#));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct GeoJsonWriter<W: Write> {
    features: ArrayWriter<W>,
    space: Option<Space>,
    /// The first column is called `id`.
    has_ids: bool,
    /// The columns `x` and `y`, if they are a position in a known space.
    axes: Option<(usize, usize)>,
}

impl<W: Write> GeoJsonWriter<W> {
    /// A writer to `output`, which needs no buffering.
    pub fn new(output: W) -> Self {
        Self {
            features: ArrayWriter::new(output),
            space: None,
            has_ids: false,
            axes: None,
        }
    }

    fn point(&self, cells: &[Cell<'_>]) -> Option<Cell<'static>> {
        let (x, y) = self.axes?;
        match (cells.get(x)?, cells.get(y)?) {
            (&Cell::Number(x), &Cell::Number(y)) => Some(Cell::Point((x, y).into())),
            _ => None,
        }
    }
}

impl<W: Write> Sink for GeoJsonWriter<W> {
    fn space(&mut self, space: Space) {
        self.space = Some(space);
    }

    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        let find = |name| names.iter().position(|&own| own == name);
        self.has_ids = find("id") == Some(0);
        self.axes = self.space.and(find("x").zip(find("y")));
        let crs = match self.space {
            None | Some(Space::Earth) => "",
            Some(Space::Sky) => r#""crs":null,"#,
            Some(_) => PLANE,
        };
        let opening = format!(r#"{{"type":"FeatureCollection",{crs}"features":["#);
        self.features.start(names, &opening)
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let column = cells.iter().position(Cell::is_geometry);
        let geometry = column.map(|column| cells[column]).or(self.point(cells));
        let is_id = |cell: &&Cell<'_>| matches!(cell, Cell::Text(_) | Cell::Count(_));
        let id = cells.first().filter(is_id).filter(|_| self.has_ids);
        self.features.item(cells, |line, names| {
            line.push_str(r#"{"type":"Feature","#);
            if let Some(&id) = id {
                line.push_str(r#""id":"#);
                push_json(line, id)?;
                line.push(',');
            }
            line.push_str(r#""properties":"#);
            push_object(line, names, cells, column)?;
            line.push_str(r#","geometry":"#);
            match geometry {
                Some(geometry) => push_json(line, geometry)?,
                None => line.push_str("null"),
            }
            line.push('}');
            Ok(())
        })
    }

    fn finish(&mut self) -> io::Result<()> {
        self.features.end("]}")
    }
}
