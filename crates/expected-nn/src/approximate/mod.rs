//! The approximate expected Voronoi diagram: a compressed quadtree with a short list in each cell.
//!
//! From Zhang, "Geometric Computing over Uncertain Data", sections 2.5.2 and 2.5.3. The thesis lays
//! out fixed grids. Here a cell is split only until bounds prove that its list is good enough.

mod cell;
mod centroid_filter;
mod lookup_grid;
mod refine;

use std::collections::HashMap;
use std::num::NonZeroU32;

use cell::{CandidateValues, Coordinates, DyadicCell, coordinates};
use centroid_filter::CentroidBound;
use geom_core::Position;
use geom_core::internal::{BoundingBox, CheckedMetric};
use lookup_grid::LookupGrid;
use refine::{MemoryExceeded, Refiner};
use spatial_index::internal::{check_method, check_size, too_many};
use spatial_index::{CompressedQuadtree, Cube, Method, MethodError};

use crate::objects::IndexedObjects;

/// The time to build grows as one over epsilon, and below this the exact tree is always the better.
const LEAST_EPSILON: f64 = 1e-4;

/// The queries that a diagram answers, and how accurately.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Approximation {
    pub(crate) metric: CheckedMetric,
    /// At least 1.
    pub(crate) k: usize,
    pub(crate) epsilon: f64,
}

/// For each query, a list of slots whose i-th best is within 1 + epsilon of the i-th best of all,
/// for each i up to k.
#[derive(Clone, Debug)]
pub(crate) struct ApproximateDiagram<P> {
    pub(crate) approximation: Approximation,
    cells: CompressedQuadtree<P>,
    /// For each node, where its list begins in `lists`.
    places: Vec<NonZeroU32>,
    lookup_grid: Option<LookupGrid<NonZeroU32>>,
    /// Each list, after its length.
    lists: Vec<u32>,
}

impl<P: Position> ApproximateDiagram<P> {
    pub(crate) fn new(
        objects: &IndexedObjects<P>,
        approximation: Approximation,
        max_memory: u64,
    ) -> Result<Self, MethodError> {
        let Approximation { metric, k, epsilon } = approximation;
        let reason = "needs an epsilon of at least 1e-4 for uncertain data";
        check_method(Method::Quadtree, |method| match method {
            Method::Auto | Method::Scan | Method::Tree => None,
            Method::Quadtree if epsilon >= LEAST_EPSILON => None,
            _ => Some((reason, "epsilon")),
        })?;
        let count =
            u32::try_from(objects.centroids.len()).map_err(|_| too_many(Method::Quadtree))?;
        let is_euclidean = metric == CheckedMetric::PLAIN && P::DIMENSIONS > 1;
        let measure = |slot: u32, place: Coordinates| {
            let (slot, query) = (slot as usize, P::from_axes(|axis| place[axis]));
            match objects.view(slot) {
                Some(_) if is_euclidean => objects.distance_up_to(slot, &query, f64::INFINITY),
                Some(view) => view.mean_distance(&metric, &query),
                None => metric.between(&objects.point(slot), &query).value(),
            }
        };
        let centroid_bound = |slot: u32| {
            let centroid = coordinates(&objects.centroids.point(slot as usize));
            let spread = measure(slot, centroid);
            CentroidBound { centroid, spread }
        };
        let mut refiner = Refiner {
            measure: &measure,
            centroid_bounds: Vec::new(),
            norm: metric.norm,
            k,
            max_list: k.saturating_mul(P::DIMENSIONS.max(2)),
            epsilon,
            max_bytes: max_memory.try_into().unwrap_or(usize::MAX),
            bytes: 0,
            lists: HashMap::new(),
            cells: Vec::new(),
        };
        let fits = |bytes: f64| check_size(Method::Quadtree, bytes, max_memory);
        let centroids =
            BoundingBox::around(objects.slots().map(|slot| objects.centroids.point(slot)));
        let outcome = match centroids.filter(|_| count as usize > refiner.max_list) {
            None => refiner.number((0..count).collect()),
            Some(BoundingBox { min, max }) => {
                fits(estimate(count, &approximation, P::DIMENSIONS))?;
                refiner.centroid_bounds = (0..count).map(centroid_bound).collect();
                let middle = std::array::from_fn(|axis| {
                    coordinates(&min)[axis].midpoint(coordinates(&max)[axis])
                });
                let root = root(middle, P::DIMENSIONS, count, &refiner);
                let values = CandidateValues::new(root, (0..count).collect());
                let outside = refiner.number((0..k as u32).collect());
                outside.and_then(|list| refiner.split(values, 0, Some(list)))
            }
        };
        if let Err(MemoryExceeded(bytes)) = outcome {
            fits(bytes as f64)?;
        }
        let mut diagram = Self::assemble(approximation, refiner.cells, refiner.lists)
            .ok_or_else(|| too_many(Method::Quadtree))?;
        diagram.lookup_grid = centroids.map(|bounds| {
            LookupGrid::new(&diagram.cells, &bounds, |node| diagram.places[node.index()])
        });
        Ok(diagram)
    }

    /// List 0 is that of all the space outside the cells.
    fn assemble(
        approximation: Approximation,
        cells: Vec<(DyadicCell, u32)>,
        numbers: HashMap<Vec<u32>, u32>,
    ) -> Option<Self> {
        let (lists, of_list) = concatenate(numbers)?;
        let cube = |(cell, _): &(DyadicCell, u32)| {
            Cube::around(&P::from_axes(|axis| cell.centre()[axis]), cell.level)
        };
        let tree = CompressedQuadtree::from_cubes(cells.iter().map(cube)).ok()?;
        let mut places: Vec<NonZeroU32> = Vec::with_capacity(tree.nodes().len());
        for node in tree.nodes() {
            places.push(match (node.items().next(), node.parent()) {
                (Some(cell), _) => of_list[cells[cell].1 as usize],
                (None, Some(parent)) => places[parent.index()],
                (None, None) => of_list[0],
            });
        }
        Some(Self {
            approximation,
            cells: tree,
            places,
            lookup_grid: None,
            lists,
        })
    }

    /// The slots to measure for a query.
    #[inline]
    pub(crate) fn list(&self, query: &P, steps: &mut usize) -> &[u32] {
        let known = self.lookup_grid.as_ref().and_then(|grid| grid.get(query));
        let locate = || self.places[self.cells.locate_with_steps(query, steps).index()];
        let list = self.list_at(known.unwrap_or_else(locate));
        *steps += list.len();
        list
    }

    #[inline]
    fn list_at(&self, place: NonZeroU32) -> &[u32] {
        let (before, rest) = self.lists.split_at(place.get() as usize);
        &rest[..before[before.len() - 1] as usize]
    }

    /// Whether the quadtree is sound, and each list has k distinct slots, or all there are.
    pub(crate) fn is_consistent(&self, slots: usize) -> bool {
        let is_sound = |&place: &NonZeroU32| {
            let list = self.list_at(place);
            list.len() >= self.approximation.k.min(slots) && list.is_sorted_by(|a, b| a < b)
        };
        self.cells.is_consistent() && self.places.iter().all(is_sound)
    }
}

/// The lists end to end, each after its length, and for each number, where its list begins.
fn concatenate(numbers: HashMap<Vec<u32>, u32>) -> Option<(Vec<u32>, Vec<NonZeroU32>)> {
    let mut numbered = vec![Vec::new(); numbers.len()];
    for (list, number) in numbers {
        numbered[number as usize] = list;
    }
    let (mut lists, mut of_list) = (Vec::new(), Vec::with_capacity(numbered.len()));
    for list in numbered {
        lists.push(list.len() as u32);
        of_list.push(NonZeroU32::new(lists.len().try_into().ok()?)?);
        lists.extend(list);
    }
    lists.shrink_to_fit();
    Some((lists, of_list))
}

/// A cube whose children are canonical, and outside which any objects will do.
///
/// If no object's expected distance from the middle is above r, then at a distance d from there
/// they all lie between d - r and d + r.
fn root(middle: Coordinates, dimensions: usize, count: u32, refiner: &Refiner<'_>) -> DyadicCell {
    let distances = (0..count).map(|slot| (refiner.measure)(slot, middle));
    let spread = distances.fold(0.0, f64::max);
    let size = middle.iter().fold(0.0, |size, at| at.abs().max(size));
    let reach =
        1.001 * spread * (2.0 + refiner.epsilon) / refiner.epsilon + 16.0 * f64::EPSILON * size;
    // The upper limit takes in every valid query.
    let level = (2.0 * reach.clamp(1e-54, 3e60)).log2().floor() as i32 + 1;
    let side = 2.0_f64.powi(level);
    let low = middle.map(|at| (at / side - 0.5).floor() * side);
    DyadicCell {
        low,
        level: level + 1,
        dimensions,
    }
}

/// About how many bytes a diagram takes to build, for objects that are evenly spread.
fn estimate(count: u32, approximation: &Approximation, dimensions: usize) -> f64 {
    let cells = [3.0, 10.0, 60.0][dimensions - 1] * (1.0 - approximation.epsilon.log10()) / 2.0;
    f64::from(count) * cells * (200.0 + 12.0 * approximation.k as f64)
}
