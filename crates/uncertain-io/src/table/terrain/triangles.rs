//! The table of a terrain's triangles.

use std::collections::HashMap;
use std::path::Path;

use foldhash::fast::RandomState;

use super::error::TerrainCause;
use super::read_table;
use super::vertices::Vertices;
use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::location::RowLocation;
use crate::diagnostic::printable::quote_id;
use crate::table::layout::TableLayout;
use crate::table::open::RawTable;
use crate::{Cell, InputFile, Notice, ReadError};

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
            let ids = VertexLookup::new(vertices);
            let (mut corners, mut lines) = (Vec::new(), Vec::new());
            while table.records.advance()? {
                corners.push(ids.triangle(table, columns)?);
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

/// Finds vertices by their names, or by the numbers of their rows if they have none.
struct VertexLookup<'a> {
    vertices: &'a Vertices,
    named: HashMap<&'a str, usize, RandomState>,
}

impl<'a> VertexLookup<'a> {
    fn new(vertices: &'a Vertices) -> Self {
        let named = (0..).map_while(|vertex| match vertices.id(vertex)? {
            Cell::Text(name) => Some((name, vertex)),
            _ => None,
        });
        Self {
            vertices,
            named: named.collect(),
        }
    }

    fn triangle(&self, table: &RawTable, columns: [usize; 3]) -> Result<[usize; 3], ReadError> {
        let mut corners = [0; 3];
        for (corner, column) in columns.into_iter().enumerate() {
            let row = &table.records;
            corners[corner] =
                (self.find(row.cell(column), &corners[..corner])).map_err(|cause| {
                    cause
                        .on_line(row.line)
                        .in_column(&table.headers[column].text)
                })?;
        }
        Ok(corners)
    }

    /// The vertex that `cell` names, which must not be among those `taken`.
    fn find(&self, cell: &[u8], taken: &[usize]) -> Result<usize, ErrorCause> {
        let id = str::from_utf8(cell)
            .map_err(|_| ErrorCause::not_utf8())?
            .trim();
        let (vertex, hint) = if self.named.is_empty() {
            let vertex = id.parse().ok().and_then(|row: usize| row.checked_sub(1));
            let vertex = vertex.filter(|&vertex| vertex < self.vertices.positions().len());
            (vertex, ", as it has no id column and its rows count from 1")
        } else {
            (self.named.get(id).copied(), "")
        };
        let cause = match vertex {
            Some(vertex) if !taken.contains(&vertex) => return Ok(vertex),
            Some(_) => TerrainCause::RepeatedCorner(quote_id(id)),
            None => TerrainCause::NoVertex {
                id: quote_id(id),
                file: self.vertices.name().to_owned(),
                hint,
            },
        };
        Err(cause.into())
    }
}
