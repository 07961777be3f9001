//! The table of a terrain's triangles.

use std::collections::HashMap;
use std::path::Path;

use foldhash::fast::RandomState;

use super::read_table;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation, cause, quote_id};
use crate::table::layout::TableLayout;
use crate::{InputFile, Notice, ReadError, Result, Vertices};

/// Triangles from a table `a,b,c` or `v1,v2,v3`, whose cells are the ids of [`Vertices`].
///
/// Reading takes time linear in the two tables. Whether the triangles fit together is not checked.
#[derive(Clone, Debug)]
pub struct Triangles {
    name: String,
    corners: Vec<[usize; 3]>,
    lines: Vec<u64>,
    notices: Vec<Notice>,
}

impl Triangles {
    /// Reads the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If a column is missing, or at the first row that does not name three different `vertices`.
    pub fn open(path: impl AsRef<Path>, vertices: &Vertices) -> Result<Self, ReadError> {
        Self::from_file(InputFile::open(path)?, vertices)
    }

    /// Reads a file that is already open.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_file(file: InputFile, vertices: &Vertices) -> Result<Self, ReadError> {
        read_table(file, |table| {
            let columns = TableLayout::corners(&table.headers)?;
            let places = places_by_name(vertices);
            let (mut corners, mut lines) = (Vec::new(), Vec::new());
            while table.records.advance()? {
                let (row, mut triangle) = (&table.records, [0; 3]);
                for (corner, column) in columns.into_iter().enumerate() {
                    let header = &table.headers[column].text;
                    triangle[corner] =
                        find(vertices, &places, row.cell(column), &triangle[..corner])
                            .map_err(|cause| cause.on_line(row.line).in_column(header))?;
                }
                corners.push(triangle);
                lines.push(table.records.line);
            }
            Ok(Self {
                name: table.name.clone(),
                corners,
                lines,
                notices: table.records.notices(),
            })
        })
    }

    /// The name by which messages refer to the table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The corners of each triangle, as places among the vertices.
    pub fn corners(&self) -> &[[usize; 3]] {
        &self.corners
    }

    /// Where a triangle is in its file, as messages say it: `line 3`, or in Parquet `row 2`.
    pub fn place(&self, triangle: usize) -> Option<String> {
        Some(RowLocation::unpack(*self.lines.get(triangle)?).to_string())
    }

    /// Takes the notes and warnings on how the table was read.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        Notice::take_all(&mut self.notices, &self.name)
    }
}

type PlacesByName<'a> = HashMap<&'a str, usize, RandomState>;

/// It is empty if the vertices are known by the numbers of their rows.
fn places_by_name(vertices: &Vertices) -> PlacesByName<'_> {
    let named = (0..).map_while(|vertex| Some((vertices.labels.names.get(vertex)?, vertex)));
    named.collect()
}

/// The vertex that `cell` names, which must not be among those `taken`.
fn find(
    vertices: &Vertices,
    places: &PlacesByName,
    cell: &[u8],
    taken: &[usize],
) -> CauseResult<usize> {
    let id = str::from_utf8(cell).map_err(|_| ErrorCause::not_utf8())?;
    let id = id.trim();
    let (vertex, hint) = if places.is_empty() {
        let vertex = id.parse().ok().and_then(|row: usize| row.checked_sub(1));
        let vertex = vertex.filter(|&vertex| vertex < vertices.positions().len());
        (vertex, ", as it has no id column and its rows count from 1")
    } else {
        (places.get(id).copied(), "")
    };
    let file = vertices.name();
    match vertex {
        Some(vertex) if !taken.contains(&vertex) => Ok(vertex),
        Some(_) => Err(cause!(
            Value,
            "the triangle has the vertex {} twice; give it three different ones",
            quote_id(id)
        )),
        None => Err(cause!(
            Value,
            "{file} has no vertex with the id {}{hint}; correct the id",
            quote_id(id)
        )),
    }
}
