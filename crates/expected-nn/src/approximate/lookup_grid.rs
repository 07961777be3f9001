//! A plain grid over the data, which answers most queries with one load.

use geom_core::Position;
use geom_core::internal::BoundingBox;
use spatial_index::{CompressedQuadtree, Cube, QuadtreeNode};

use super::cell::{AXES, Coordinates, coordinates};

/// The cells of the grid for each node of the quadtree, at most.
const CELLS_A_NODE: usize = 8;

/// For each cube of one level, a value, if all of the cube is in one node and in none below it.
#[derive(Clone, Debug)]
pub(super) struct LookupGrid<T> {
    /// One over the side.
    scale: f64,
    /// The least corner, in sides.
    first: Coordinates,
    counts: [usize; AXES],
    values: Vec<Option<T>>,
}

impl<T: Copy> LookupGrid<T> {
    /// Covers a box as finely as the size of the tree allows.
    pub(super) fn new<P: Position>(
        tree: &CompressedQuadtree<P>,
        bounds: &BoundingBox<P::Ambient>,
        value: impl Fn(QuadtreeNode<'_, P>) -> T,
    ) -> Self {
        let ends = |axis: usize| [bounds.min, bounds.max].map(|corner| coordinates(&corner)[axis]);
        let size = (0..AXES).flat_map(ends).map(f64::abs).fold(1e-42, f64::max);
        let at_level = |level: i32| {
            let scale = 2.0_f64.powi(-level);
            let ends = [0, 1, 2].map(|axis| ends(axis).map(|at| (at * scale).floor()));
            let counts = ends.map(|[low, high]| (high - low) as usize + 1);
            let grid = Self {
                scale,
                first: ends.map(|ends| ends[0]),
                counts,
                values: Vec::new(),
            };
            (level, grid)
        };
        // Forty levels down, the centres of the cubes are still floats.
        let top = size.log2() as i32 + 2;
        let finer = (top - 40..top).rev().map(at_level);
        let fits = |(_, grid): &(i32, Self)| grid.len() <= CELLS_A_NODE * tree.nodes().len();
        let finest = finer.take_while(fits).last();
        let (level, mut grid) = finest.unwrap_or_else(|| at_level(top));
        let of_cell = |cell: usize| {
            let below = |axis: usize| grid.counts[..axis].iter().product::<usize>();
            let step = |axis: usize| (cell / below(axis) % grid.counts[axis]) as f64;
            let centre = P::from_axes(|axis| (grid.first[axis] + step(axis) + 0.5) / grid.scale);
            let cube = Cube::around(&centre, level);
            match tree.inside(&cube) {
                Some(node) => {
                    (node.cube() == cube && node.children().next().is_none()).then(|| value(node))
                }
                None => Some(value(tree.locate(&centre))),
            }
        };
        grid.values = (0..grid.len()).map(of_cell).collect();
        grid
    }

    /// The value of a cube that has the point inside or on its boundary.
    #[inline]
    pub(super) fn get<P: Position>(&self, point: &P) -> Option<T> {
        let mut cell = 0;
        for (axis, at) in point.axes().iter().enumerate().take(AXES).rev() {
            let scaled = at * self.scale;
            if !(self.first[axis] <= scaled && scaled < self.first[axis] + self.counts[axis] as f64)
            {
                return None;
            }
            // A cast rounds towards zero, and is quicker than a floor.
            let floor = scaled as i64 - i64::from((scaled as i64) as f64 > scaled);
            cell = cell * self.counts[axis] + (floor - self.first[axis] as i64) as usize;
        }
        self.values[cell]
    }

    fn len(&self) -> usize {
        self.counts.iter().product()
    }
}
