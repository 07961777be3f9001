//! Laying rings over each other, and reading off valid polygons.
//!
//! The rings may be as sloppy as floating point makes them. They are put on a fine grid and cut
//! into the faces of an exact arrangement, slivers join a neighbour, and faces with one answer are
//! merged. So the polygons tile the window, and neighbours share their vertices.

use geo_types::{LineString, MultiPolygon, Polygon};

use super::boundaries::LabelBoundaries;
use super::canvas::{Canvas, DiagramError};
use super::convex::within;
use super::faces::{Diagram, Face};
use super::grid_graph::{GridEdge, GridGraph, cancel};
use super::labels::{ListInterner, label};
use super::snap::Pixel;
use crate::arrangement::NONE;
use crate::rings::ring_corners;
use crate::xy::Xy;

/// Rings, each with an owner. A point is an owner's if it is in an odd number of its rings.
#[derive(Clone, Debug)]
pub struct Overlay {
    canvas: Canvas,
    step: f64,
    /// The least grid point in the window, in steps, and the greatest from there.
    first: [f64; 2],
    size: Pixel,
    edges: Vec<GridEdge>,
}

impl Overlay {
    /// No rings yet.
    pub fn new(canvas: &Canvas) -> Self {
        let (step, [min, max]) = (canvas.grid(), canvas.corners());
        let first = min.map(|at| (at / step).ceil());
        let size = [0, 1].map(|axis| ((max[axis] / step).floor() - first[axis]) as i64);
        Self {
            canvas: *canvas,
            step,
            first,
            size,
            edges: Vec::new(),
        }
    }

    /// Adds what the window holds of a ring, whose last corner is joined to its first.
    pub fn add(&mut self, owner: u32, ring: &[Xy]) {
        let corners @ [min, max] = self.canvas.corners();
        let is_inside =
            |at: &Xy| min[0] <= at.x && at.x <= max[0] && min[1] <= at.y && at.y <= max[1];
        let cut = (!ring.iter().all(is_inside)).then(|| within(ring, corners));
        let (step, first, size) = (self.step, self.first, self.size);
        let steps = |at: f64, axis: usize| ((at / step).round() - first[axis]) as i64;
        let pixel = |at: &Xy| [0, 1].map(|i| steps(at.to_array()[i], i).clamp(0, size[i]));
        let pixels = cut.as_deref().unwrap_or(ring).iter().map(pixel);
        let edges = pixels.clone().zip(pixels.cycle().skip(1));
        self.edges
            .extend(edges.filter_map(|(a, b)| GridEdge::new(a, b, owner)));
    }

    /// Adds the rings of polygons.
    pub fn add_polygons(&mut self, owner: u32, polygons: &MultiPolygon) {
        ring_corners(polygons).for_each(|ring| self.add(owner, &ring));
    }

    /// The points that one owner has and no other does.
    pub fn alone(self, owner: u32) -> Result<MultiPolygon, DiagramError> {
        let regions = self.regions(&|all| Some(if all == [owner] { all } else { &[] }), None)?;
        let region = regions.into_iter().find(|(owners, _)| !owners.is_empty());
        Ok(region.map_or(MultiPolygon(Vec::new()), |(_, polygons)| polygons))
    }

    /// The polygons of each list of owners that is kept; where none is, a face joins a neighbour.
    /// With a tolerance, vertices within it of the boundary are left out, as are those that only
    /// rounding has put off it.
    pub fn regions(
        mut self,
        keep: &dyn Fn(&[u32]) -> Option<&[u32]>,
        tolerance: Option<f64>,
    ) -> Result<Vec<(Vec<u32>, MultiPolygon)>, DiagramError> {
        let mut grid = GridGraph::new(std::mem::take(&mut self.edges), self.size, &self.canvas)?;
        let (mut labels, lists) = label(&grid, keep, &self.canvas)?;
        if let Some(tolerance) = tolerance {
            let edges =
                LabelBoundaries::new(&grid, &labels).thinned(tolerance / self.step, self.size);
            drop(grid);
            grid = GridGraph::new(edges, self.size, &self.canvas)?;
            let (numbers, firsts) = label(&grid, &|labels| labels.get(..1), &self.canvas)?;
            let old = |&number: &u32| match number {
                NONE => NONE,
                _ => firsts.get(number)[0],
            };
            labels = numbers.iter().map(old).collect();
        }
        let empty = |owners: &[u32]| (owners.to_vec(), MultiPolygon(Vec::new()));
        let mut regions: Vec<_> = lists.iter().map(empty).collect();
        for (label, shell, holes) in LabelBoundaries::new(&grid, &labels).shapes() {
            let holes = holes.iter().map(|hole| self.ring(hole)).collect();
            let (_, MultiPolygon(polygons)) = &mut regions[label as usize];
            polygons.push(Polygon::new(self.ring(&shell), holes));
        }
        regions.retain(|(_, polygons)| !polygons.0.is_empty());
        Ok(regions)
    }

    /// The ends of the grid are the window's own sides, which may be up to a step farther out.
    fn ring(&self, pixels: &[Pixel]) -> LineString {
        let along = |pixel: &Pixel, axis: usize| match pixel[axis] {
            0 => self.canvas.corners()[0][axis],
            far if far == self.size[axis] => self.canvas.corners()[1][axis],
            steps => (self.first[axis] + steps as f64) * self.step,
        };
        let corner = |pixel: &Pixel| [along(pixel, 0), along(pixel, 1)];
        pixels.iter().chain(&pixels[..1]).map(corner).collect()
    }
}

/// Tiles that fill the window, each with a list of objects.
#[derive(Clone, Debug)]
pub struct Tiling {
    overlay: Overlay,
    /// The lists, whose numbers own the tiles.
    pub lists: ListInterner<usize>,
}

impl Tiling {
    /// No tiles yet.
    pub fn new(canvas: &Canvas) -> Self {
        Self {
            overlay: Overlay::new(canvas),
            lists: ListInterner::default(),
        }
    }

    /// Adds a tile with the list of this number.
    #[inline]
    pub fn add(&mut self, list: u32, ring: &[Xy]) {
        self.overlay.add(list, ring);
    }

    /// Forgets the edges between tiles of one list.
    pub fn compact(&mut self) {
        cancel(&mut self.overlay.edges);
        self.overlay.edges.shrink_to_fit();
    }

    /// Adds the tiles of another, on the same canvas.
    pub fn append(&mut self, other: Self) {
        let owners = Vec::from_iter(other.lists.iter().map(|list| self.lists.number(list)));
        let edges = other.overlay.edges.into_iter();
        let relabelled = edges.map(|edge| edge.relabelled(&owners));
        self.overlay.edges.extend(relabelled);
    }

    /// About how much of the heap it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.overlay.edges[..]) + self.lists.bytes()
    }

    /// One face for each list. Where tiles overlap the earlier list wins, and a gap joins a
    /// neighbour.
    pub fn finish(self, tolerance: f64) -> Result<Diagram, DiagramError> {
        let regions = self.overlay.regions(&|all| all.get(..1), Some(tolerance))?;
        let face = |(owners, polygons): (Vec<u32>, MultiPolygon)| {
            Face::new(self.lists.get(owners[0]).to_vec(), polygons)
        };
        Ok(Diagram::new(regions.into_iter().map(face).collect()))
    }
}
