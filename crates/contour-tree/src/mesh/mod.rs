//! The vertices of a terrain and how they are joined, without their heights.
//!
//! A vertex is critical just when it is a node of the contour tree only on a closed surface. So each loop
//! of the boundary, round holes too, is closed by a cone to an *outlet*: a virtual vertex below everything.
//! The outlets are numbered after the vertices. The neighbours of every vertex then make a ring, its *link*.

mod barycentric;
mod links;
mod locator;
mod network;
mod overlap;
mod raster;

use std::sync::{Arc, OnceLock};

pub(crate) use barycentric::Barycentric;
pub(crate) use links::Links;
use links::islands;
pub(crate) use network::TriangleNetwork;
pub(crate) use raster::RasterMesh;

use crate::{IntoPosition, Point, Result, TerrainError};

/// The triangles of a terrain. A clone shares them.
///
/// Water leaves at the edge, and into holes, so no vertex there is a pit.
///
/// ```
/// use contour_tree::Mesh;
///
/// // Two rows of three cells, each 10 wide, of which the last has no data.
/// let mesh = Mesh::raster([3, 2], [5.0, 15.0], [10.0, 10.0], |cell| cell != 5)?;
/// assert_eq!((mesh.position(4), mesh.position(5)), (Some([15.0, 5.0]), None));
/// assert!(mesh.contains([7.0, 7.0]) && !mesh.contains([24.0, 6.0]));
/// # Ok::<(), contour_tree::TerrainError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mesh(Arc<MeshData>);

#[derive(Debug)]
struct MeshData {
    layout: MeshLayout,
    islands: OnceLock<Vec<u32>>,
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a mesh has one, on the heap")]
pub(crate) enum MeshLayout {
    Raster(RasterMesh),
    Network(TriangleNetwork),
}

/// Evaluates an expression with `$links` bound to the layout of a mesh.
macro_rules! with_links {
    ($mesh:expr, $links:pat => $work:expr) => {
        match $mesh.layout() {
            $crate::mesh::MeshLayout::Raster($links) => $work,
            $crate::mesh::MeshLayout::Network($links) => $work,
        }
    };
}
pub(crate) use with_links;

impl Mesh {
    /// A vertex at the centre of each cell that `has_data`, numbered row by row from the north-west.
    /// Each square of four centres is split from north-west to south-east.
    ///
    /// `size` is the number of columns and of rows, `north_west` the centre of the first cell, and `cell`
    /// the width and height of one. Cells are joined to their six neighbours, even where no triangle is
    /// left. So two that touch only at a corner are on one island if they lie north-west and south-east.
    /// No triangle is stored: it takes 4 bytes a cell if any has no data, and otherwise none.
    ///
    /// # Errors
    ///
    /// If there is only one row or column, no data, or over 2^29 cells, or the cells have no valid size.
    pub fn raster(
        size: [usize; 2],
        north_west: [f64; 2],
        cell: [f64; 2],
        has_data: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let grid = RasterMesh::new(size, north_west, cell, has_data)?;
        Ok(Self::new(MeshLayout::Raster(grid)))
    }

    /// The Delaunay triangulation of scattered points, in O(n log n) time.
    ///
    /// # Errors
    ///
    /// If a point is not valid, two are equal, or all are on one line.
    pub fn delaunay<T>(points: impl IntoIterator<Item = T>) -> Result<Self>
    where
        T: IntoPosition<Position = Point<2>>,
    {
        let network = TriangleNetwork::delaunay(network::valid_points(points)?)?;
        Ok(Self::new(MeshLayout::Network(network)))
    }

    /// The given triangles, each the places of three points in either order, in O(n log n) time. They
    /// may leave holes and islands, and touch at corners.
    ///
    /// # Errors
    ///
    /// If a point is not valid, is in no triangle or equals another, or if a triangle has no area, or
    /// meets another other than in a whole edge or a corner.
    pub fn triangles<T: IntoPosition<Position = Point<2>>>(
        points: impl IntoIterator<Item = T>,
        triangles: impl IntoIterator<Item = [usize; 3]>,
    ) -> Result<Self> {
        let network =
            TriangleNetwork::given(network::valid_points(points)?, &mut triangles.into_iter())?;
        overlap::check(&network)?;
        Ok(Self::new(MeshLayout::Network(network)))
    }

    fn new(layout: MeshLayout) -> Self {
        let islands = OnceLock::new();
        Self(Arc::new(MeshData { layout, islands }))
    }

    /// The number of vertices, counting every cell of a raster. It is never zero.
    #[expect(clippy::len_without_is_empty, reason = "no mesh is empty")]
    #[inline]
    pub fn len(&self) -> usize {
        with_links!(self, links => links.len() as usize)
    }

    /// Where a vertex is, unless there is none with this number or its cell has no data.
    #[inline]
    pub fn position(&self, vertex: usize) -> Option<[f64; 2]> {
        let is_there = vertex < self.len() && self.has(vertex);
        is_there.then(|| with_links!(self, layout => layout.position(vertex as u32)))
    }

    /// The triangles, each anticlockwise.
    pub fn faces(&self) -> impl Iterator<Item = [usize; 3]> + '_ {
        let faces: Box<dyn Iterator<Item = [u32; 3]>> =
            with_links!(self, layout => Box::new(layout.faces()));
        faces.map(|face| face.map(|corner| corner as usize))
    }

    /// Whether a point is valid and on the terrain, or on its edge. That takes constant time on a raster.
    /// Otherwise it is usually O(log n), after a tree that the first call builds, and O(n) at worst,
    /// among long thin triangles.
    pub fn contains(&self, point: impl IntoPosition<Position = Point<2>>) -> bool {
        self.locate(point).is_ok()
    }

    /// Whether a number below [`len`](Self::len) is a vertex, and not a cell with no data.
    #[inline]
    pub(crate) fn has(&self, vertex: usize) -> bool {
        with_links!(self, links => links.has(vertex as u32))
    }

    #[inline]
    pub(crate) fn layout(&self) -> &MeshLayout {
        &self.0.layout
    }

    pub(crate) fn locate(
        &self,
        point: impl IntoPosition<Position = Point<2>>,
    ) -> Result<Barycentric> {
        self.locate_valid(point.into_position()?.to_array())
    }

    fn locate_valid(&self, point: [f64; 2]) -> Result<Barycentric> {
        with_links!(self, layout => layout.locate(point)).ok_or(TerrainError::OffTerrain { point })
    }

    /// Two points, unless they are on different islands.
    pub(crate) fn locate_pair<T: IntoPosition<Position = Point<2>>>(
        &self,
        first: T,
        second: T,
    ) -> Result<Option<[Barycentric; 2]>> {
        Ok(self.on_one_island([self.locate(first)?, self.locate(second)?]))
    }

    fn on_one_island(&self, locations: [Barycentric; 2]) -> Option<[Barycentric; 2]> {
        let island = |location: &Barycentric| self.islands()[location.corners[0] as usize];
        let is_whole = matches!(self.layout(), MeshLayout::Raster(grid) if grid.is_whole());
        (is_whole || island(&locations[0]) == island(&locations[1])).then_some(locations)
    }

    /// For each vertex, the first one of its island.
    fn islands(&self) -> &[u32] {
        (self.0.islands).get_or_init(|| with_links!(self, links => islands(links)))
    }

    /// The number of holes. With its edges to outlets, a contour tree has that many more edges than nodes.
    pub(crate) fn holes(&self) -> usize {
        match self.layout() {
            MeshLayout::Raster(grid) => grid.outlets() as usize - 1,
            MeshLayout::Network(network) => {
                let firsts =
                    (self.islands().iter().zip(0..)).filter(|(first, vertex)| *first == vertex);
                network.outlets() as usize - firsts.count()
            }
        }
    }
}
