//! What the user calls the vertices of a terrain, and where they put them.

use contour_tree::internal::Equirectangular;
use contour_tree::{Mesh, TerrainError, TreeEdge};
use uncertain_io::internal::quote_id;
use uncertain_io::{Cell, Grid, Triangles, Vertices};

use super::fault::TerrainFault;
use crate::error::JoinError;
use crate::format::id_text;

/// The file that gave a terrain its vertices.
#[derive(Debug)]
pub(super) enum VertexFile {
    Raster(Grid),
    Table(Vertices),
}

impl VertexFile {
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
    pub(super) fn located(&self, error: TerrainError, triangles: Option<&Triangles>) -> JoinError {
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

/// The plane in which a raster's mesh lies.
pub(super) fn projection_of(grid: &Grid) -> Equirectangular {
    let size = [grid.columns(), grid.rows()];
    Equirectangular::of_raster(
        size,
        grid.north_west(),
        grid.cell_size(),
        grid.is_in_degrees(),
    )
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
    let (line, id) = (line.unwrap_or_default(), quote_id(&id_text(id)));
    format!("{file}: {line}, {noun} {id}")
}

/// A mesh, and the way between it and the user's ids and coordinates.
#[derive(Debug)]
pub(super) struct LabelledMesh {
    pub(super) source: VertexFile,
    pub(super) projection: Equirectangular,
    pub(super) mesh: Mesh,
}

impl LabelledMesh {
    /// Joins the vertices. The cells of a raster are those that `has_data`.
    pub(super) fn new(
        source: VertexFile,
        triangles: Option<&Triangles>,
        has_data: impl Fn(usize) -> bool,
    ) -> Result<Self, JoinError> {
        let (projection, mesh) = match &source {
            VertexFile::Raster(grid) => {
                let size = [grid.columns(), grid.rows()];
                let mesh = Mesh::raster(size, grid.north_west(), grid.cell_size(), has_data);
                (projection_of(grid), mesh)
            }
            VertexFile::Table(vertices) => {
                let points = vertices.positions();
                let projection = Equirectangular::of_points(
                    points,
                    vertices.is_in_degrees(),
                    triangles.is_none(),
                );
                let points = points.iter().map(|&point| projection.project(point));
                let mesh = match triangles {
                    Some(given) => Mesh::triangles(points, given.corners().iter().copied()),
                    None => Mesh::delaunay(points),
                };
                (projection, mesh)
            }
        };
        let mesh = mesh.map_err(|error| source.located(error, triangles))?;
        Ok(Self {
            source,
            projection,
            mesh,
        })
    }

    /// Where the user has a vertex, unless its cell has no data.
    pub(super) fn position(&self, vertex: usize) -> Option<[f64; 2]> {
        match &self.source {
            VertexFile::Raster(_) => self.mesh.position(vertex),
            VertexFile::Table(vertices) => vertices.positions().get(vertex).copied(),
        }
    }

    /// The same, on one side of the antimeridian with all the others.
    pub(super) fn wrapped(&self, vertex: usize) -> Option<[f64; 2]> {
        Some(self.projection.wrap(self.position(vertex)?))
    }

    /// The two ends of an edge, unless it runs off the terrain.
    pub(super) fn ends(&self, edge: &TreeEdge) -> Option<[[f64; 2]; 2]> {
        Some([self.wrapped(edge.upper)?, self.wrapped(edge.lower?)?])
    }

    /// The grid, which this `option` needs.
    pub(super) fn grid(&self, option: &'static str) -> Result<&Grid, TerrainFault> {
        match &self.source {
            VertexFile::Raster(grid) => Ok(grid),
            VertexFile::Table(vertices) => Err(TerrainFault::wrong_kind(
                option.into(),
                vertices.name(),
                false,
            )),
        }
    }
}
