//! The regular triangulation: the Delaunay triangulation of weighted points.

mod insert;
mod mesh;
mod order;

pub(crate) use insert::Cavity;
pub(crate) use mesh::{FRAME, NONE, TriangleMesh};
pub(crate) use order::{LabelledSite, draw, sort_by_place};

use crate::number::valid_count;
use crate::predicates::lifting::Lifting;
use crate::{GeomError, Surface, WeightedPoint};

/// The triangulation that is dual to the power diagram. With equal weights it is Delaunay's.
///
/// No point is [inside](crate::predicates::power_test) the circle of any triangle. A point whose
/// cell is empty is *hidden*, and is in no triangle. A point whose cell has no area may be hidden
/// or not, and of equal points one is kept. Every decision is exact, and the same on every
/// platform.
///
/// It takes about 85 bytes a point, and usually O(n log n) time to build. Each point walks to its
/// place from the one before, which is O(n²) at worst: when long thin triangles lie between many
/// points that are near each other. To locate points, use a
/// [`LowerEnvelope`](crate::LowerEnvelope).
///
/// ```
/// use geom_core::{RegularTriangulation, WeightedPoint};
///
/// // The light point in the middle is nearest to nothing.
/// let points = [([0.0, 0.0], 9.0), ([4.0, 0.0], 9.0), ([0.0, 4.0], 9.0), ([1.0, 1.0], 0.0)];
/// let points = points.map(|(centre, weight)| WeightedPoint::new(centre, weight));
/// let mesh = RegularTriangulation::new(points.into_iter().collect::<Result<Vec<_>, _>>()?)?;
/// assert_eq!(mesh.vertices(), [0, 1, 2]);
/// assert_eq!((mesh.triangles().count(), mesh.edges().count()), (1, 3));
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegularTriangulation(TriangleMesh);

impl RegularTriangulation {
    /// Triangulates the points. They are then known by their places in the input, from 0.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn new(points: impl IntoIterator<Item = WeightedPoint>) -> Result<Self, GeomError> {
        mesh_of(points).map(Self)
    }

    /// The same for convex paraboloids, whose weights may be beyond the valid numbers.
    #[doc(hidden)]
    pub fn of_paraboloids(surfaces: Vec<LabelledSite>) -> Result<Self, GeomError> {
        triangulate(Lifting::Convex, surfaces).map(Self)
    }

    /// The points that are not hidden, in input order.
    pub fn vertices(&self) -> Vec<usize> {
        let (labels, visible) = (&self.0.labels, self.0.visible());
        let real = (FRAME as usize..labels.len()).filter(|&vertex| visible[vertex]);
        let mut vertices: Vec<usize> = real.map(|vertex| labels[vertex] as usize).collect();
        vertices.sort_unstable();
        vertices
    }

    /// The ends of each edge, once. Points on one line have edges but no triangles.
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let ends = self.0.edges().map(|edge| self.0.ends(edge));
        let once = ends.filter(|[from, to]| from < to);
        once.filter_map(|ends| self.labelled(ends))
    }

    /// The corners of each triangle, anticlockwise.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let triangles = self.0.live();
        triangles.filter_map(|(_, triangle)| self.labelled(triangle.corners))
    }

    /// Whether the triangles fit together and pass the power test across every edge.
    pub fn is_consistent(&self) -> bool {
        self.0.is_consistent()
    }

    fn labelled<const N: usize>(&self, vertices: [u32; N]) -> Option<[usize; N]> {
        let is_real = vertices.iter().all(|&vertex| vertex >= FRAME);
        is_real.then(|| vertices.map(|vertex| self.0.labels[vertex as usize] as usize))
    }
}

/// The mesh of surfaces, labelled with their places in the input.
pub(crate) fn mesh_of<S: Surface>(
    surfaces: impl IntoIterator<Item = S>,
) -> Result<TriangleMesh, GeomError> {
    let label = |(place, surface): (usize, S)| (surface.lifted_site(), place as u32);
    let surfaces = surfaces.into_iter().enumerate().map(label);
    triangulate(S::LIFTING, surfaces.collect())
}

fn triangulate(lifting: Lifting, mut all: Vec<LabelledSite>) -> Result<TriangleMesh, GeomError> {
    valid_count(all.len())?;
    sort_by_place(&mut all);
    Ok(TriangleMesh::new(lifting, &all))
}
