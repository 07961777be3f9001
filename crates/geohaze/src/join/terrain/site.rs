//! What the user calls the vertices of a terrain, and where they put them.

use contour_tree::{Mesh, TerrainError, TreeEdge};
use uncertain_io::internal::quote_id;
use uncertain_io::{Cell, Grid, Triangles, Vertices};

use super::TerrainFault;
use super::chart::Chart;
use crate::join::JoinError;
use crate::join::rows::text;

/// The file that gave a terrain its vertices.
#[derive(Debug)]
pub(super) enum Origin {
    Raster(Grid),
    Table(Vertices),
}

impl Origin {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Raster(grid) => grid.name(),
            Self::Table(vertices) => vertices.name(),
        }
    }

    pub(super) fn id(&self, vertex: usize) -> Cell<'_> {
        match self {
            Self::Raster(_) => Cell::Count(vertex as u64),
            Self::Table(vertices) => vertices.id(vertex).unwrap_or(Cell::Text("")),
        }
    }

    /// A vertex as a message names it.
    pub(super) fn place(&self, vertex: usize) -> String {
        match self {
            Self::Raster(grid) => cell(grid, vertex),
            Self::Table(vertices) => row(
                (vertices.name(), vertices.place(vertex)),
                ("vertex", vertices.id(vertex)),
            ),
        }
    }

    /// The library's error, with files, lines and ids in place of its numbers.
    pub(super) fn blame(&self, error: TerrainError, triangles: Option<&Triangles>) -> JoinError {
        use TerrainError::*;
        let (place, fault) = match (&error, self, triangles) {
            (&Duplicate { first, second, .. }, Self::Table(vertices), _) => {
                let line = vertices.place(first).unwrap_or_default();
                let fault = format!(
                    "{line} has the same position; remove one, or give both one id and a weight if they are possible heights of one vertex"
                );
                (self.place(second), fault)
            }
            (
                &Triangle {
                    triangle, fault, ..
                },
                _,
                Some(table),
            ) => {
                let line = table.place(triangle).unwrap_or_default();
                let place = format!("{}: {line}", table.name());
                (place, format!("the triangle {fault}"))
            }
            (&Surface { vertex, fault, .. }, _, Some(table)) => {
                let fault = format!("it {fault}; correct {}", table.name());
                (self.place(vertex), fault)
            }
            (Vertex { vertex, cause, .. }, ..) => (self.place(*vertex), cause.to_string()),
            (Cells | OnOneLine { .. } | TooMany, ..) => (self.name().to_owned(), error.to_string()),
            _ => return error.into(),
        };
        TerrainFault::Shape { place, fault }.into()
    }
}

/// A cell as a message names it. Rows and columns count from 0, as the id does.
pub(super) fn cell(grid: &Grid, cell: usize) -> String {
    let (row, column) = (cell / grid.columns(), cell % grid.columns());
    format!(
        "{}: cell {cell} (row {row}, column {column}, from 0)",
        grid.name()
    )
}

/// A row of a table as a message names it.
pub(super) fn row(
    (file, line): (&str, Option<String>),
    (noun, id): (&str, Option<Cell<'_>>),
) -> String {
    let (line, id) = (line.unwrap_or_default(), quote_id(&text(id)));
    format!("{file}: {line}, {noun} {id}")
}

/// A mesh, and the way between it and the user's ids and coordinates.
#[derive(Debug)]
pub(super) struct Site {
    pub(super) origin: Origin,
    pub(super) chart: Chart,
    pub(super) mesh: Mesh,
}

impl Site {
    /// Joins the vertices. The cells of a raster are those that `has_data`.
    pub(super) fn new(
        origin: Origin,
        triangles: Option<&Triangles>,
        has_data: impl Fn(usize) -> bool,
    ) -> Result<Self, JoinError> {
        let (chart, mesh) = match &origin {
            Origin::Raster(grid) => {
                let size = [grid.columns(), grid.rows()];
                let mesh = Mesh::raster(size, grid.north_west(), grid.cell_size(), has_data);
                (Chart::of_grid(grid), mesh)
            }
            Origin::Table(vertices) => {
                let points = vertices.positions();
                let chart = Chart::of_points(points, vertices.is_in_degrees(), triangles.is_none());
                let points = points.iter().map(|&point| chart.place(point));
                let mesh = match triangles {
                    Some(given) => Mesh::triangles(points, given.corners().iter().copied()),
                    None => Mesh::delaunay(points),
                };
                (chart, mesh)
            }
        };
        let mesh = mesh.map_err(|error| origin.blame(error, triangles))?;
        Ok(Self {
            origin,
            chart,
            mesh,
        })
    }

    /// Where the user has a vertex, unless its cell has no data.
    pub(super) fn position(&self, vertex: usize) -> Option<[f64; 2]> {
        match &self.origin {
            Origin::Raster(_) => self.mesh.position(vertex),
            Origin::Table(vertices) => vertices.positions().get(vertex).copied(),
        }
    }

    /// The same, on one side of the antimeridian with all the others.
    pub(super) fn unrolled(&self, vertex: usize) -> Option<[f64; 2]> {
        Some(self.chart.unrolled(self.position(vertex)?))
    }

    /// The two ends of an edge, unless it runs off the terrain.
    pub(super) fn ends(&self, edge: &TreeEdge) -> Option<[[f64; 2]; 2]> {
        Some([self.unrolled(edge.upper)?, self.unrolled(edge.lower?)?])
    }

    /// The grid, which this `option` needs.
    pub(super) fn grid(&self, option: &'static str) -> Result<&Grid, TerrainFault> {
        match &self.origin {
            Origin::Raster(grid) => Ok(grid),
            Origin::Table(vertices) => Err(TerrainFault::WrongKind {
                option,
                file: vertices.name().to_owned(),
                is_raster: false,
            }),
        }
    }
}
