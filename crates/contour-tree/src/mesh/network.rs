//! A triangulated irregular network, with the link of every vertex stored.

use std::cmp::Ordering;
use std::sync::OnceLock;

use geom_core::internal::{turn, valid_count};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::barycentric::Barycentric;
use super::links::Links;
use super::locator::TriangleLocator;
use crate::{IntoPosition, Point, Result, TerrainError};

/// Stands in a link for an outlet that has no number yet.
const GAP: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct TriangleNetwork {
    pub(crate) points: Vec<[f64; 2]>,
    /// Each is anticlockwise.
    triangles: Vec<[u32; 3]>,
    /// The links, anticlockwise and end to end, and where each starts.
    links: Vec<u32>,
    starts: Vec<u32>,
    outlets: u32,
    locator: OnceLock<TriangleLocator>,
}

struct Numbered([f64; 2], u32);

impl HasPosition for Numbered {
    type Scalar = f64;

    #[inline]
    fn position(&self) -> Point2<f64> {
        self.0.into()
    }
}

/// The coordinates of points that are valid, and all different.
pub(super) fn valid_points<T: IntoPosition<Position = Point<2>>>(
    points: impl IntoIterator<Item = T>,
) -> Result<Vec<[f64; 2]>> {
    let valid = |(vertex, point): (usize, T)| match point.into_position() {
        Ok(point) => Ok(point.to_array()),
        Err(cause) => Err(TerrainError::Vertex { vertex, cause }),
    };
    let points = points.into_iter().enumerate().map(valid);
    distinct(points.collect::<Result<_, _>>()?)
}

fn distinct(points: Vec<[f64; 2]>) -> Result<Vec<[f64; 2]>> {
    valid_count(2 * points.len()).map_err(|_| TerrainError::TooMany)?;
    let bits = points.iter().map(|at| at.map(f64::to_bits));
    let mut sorted: Vec<([u64; 2], usize)> = bits.zip(0..).collect();
    sorted.sort_unstable();
    let repeats = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    match repeats.map(|pair| (pair[1].1, pair[0].1)).min() {
        Some((second, first)) => Err(TerrainError::Duplicate { first, second }),
        None => Ok(points),
    }
}

impl TriangleNetwork {
    pub(super) fn delaunay(points: Vec<[f64; 2]>) -> Result<Self> {
        let numbered = (0..).zip(&points).map(|(number, &at)| Numbered(at, number));
        // spade takes every valid number.
        let triangulation =
            DelaunayTriangulation::<Numbered>::bulk_load(numbered.collect()).unwrap_or_default();
        let faces = triangulation.inner_faces();
        let triangles = faces.map(|face| face.vertices().map(|corner| corner.data().1));
        Self::new(points, triangles.collect())
    }

    pub(super) fn given(
        points: Vec<[f64; 2]>,
        triangles: &mut dyn Iterator<Item = [usize; 3]>,
    ) -> Result<Self> {
        let anticlockwise = |(triangle, corners @ [a, b, c]): (usize, [usize; 3])| {
            let fault = |fault: &'static str| Err(TerrainError::Triangle { triangle, fault });
            if corners.iter().any(|&corner| corner >= points.len()) {
                return fault("has a corner that is not among the points");
            }
            match turn([points[a], points[b]], [points[a], points[c]]) {
                Ordering::Greater => Ok([a, b, c].map(|corner| corner as u32)),
                Ordering::Less => Ok([a, c, b].map(|corner| corner as u32)),
                Ordering::Equal => fault("has its corners on one line"),
            }
        };
        let triangles = triangles.enumerate().map(anticlockwise);
        let triangles: Vec<_> = triangles.collect::<Result<_, _>>()?;
        valid_count(triangles.len()).map_err(|_| TerrainError::TooMany)?;
        if triangles.is_empty() && !points.is_empty() {
            return Err(unused(0));
        }
        Self::new(points, triangles)
    }

    fn new(points: Vec<[f64; 2]>, triangles: Vec<[u32; 3]>) -> Result<Self> {
        if triangles.is_empty() {
            let vertices = points.len();
            return Err(TerrainError::OnOneLine { vertices });
        }
        let rotations = |&[a, b, c]: &[u32; 3]| [[a, b, c], [b, c, a], [c, a, b]];
        let mut wedges: Vec<[u32; 3]> = triangles.iter().flat_map(rotations).collect();
        wedges.sort_unstable_by_key(|wedge| wedge[0]);
        let mut network = Self {
            links: Vec::with_capacity(wedges.len()),
            starts: vec![0],
            points,
            triangles,
            outlets: 0,
            locator: OnceLock::new(),
        };
        let mut fans = wedges.chunk_by_mut(|a, b| a[0] == b[0]);
        for vertex in 0..network.len() {
            let fan = fans.next().filter(|fan| fan[0][0] == vertex);
            network.add_link(fan.ok_or(unused(vertex as usize))?)?;
        }
        network.number_outlets();
        Ok(network)
    }

    /// Takes the triangles at the next vertex, each with that corner first.
    fn add_link(&mut self, fan: &mut [[u32; 3]]) -> Result<()> {
        let (vertex, points) = (fan[0][0] as usize, &self.points);
        let way = |to: u32| [points[vertex], points[to as usize]];
        let is_early = |to: u32| points[to as usize] > points[vertex];
        let order = |a, b| (is_early(b).cmp(&is_early(a))).then_with(|| turn(way(b), way(a)));
        fan.sort_unstable_by(|a, b| order(a[1], b[1]));
        for (place, &[_, from, to]) in fan.iter().enumerate() {
            let next = fan[(place + 1) % fan.len()][1];
            self.links.push(from);
            if next != to {
                let is_within =
                    turn(way(from), way(next)).is_ge() && turn(way(next), way(to)).is_ge();
                if fan.len() > 1 && is_within {
                    return Err(overlapping(vertex));
                }
                self.links.extend([to, GAP]);
            }
        }
        self.starts.push(self.links.len() as u32);
        Ok(())
    }

    /// A gap that follows a neighbour goes on in the neighbour's link, just before the vertex.
    fn number_outlets(&mut self) {
        for start in 0..self.len() {
            for mut place in self.places(start) {
                let (mut vertex, outlet) = (start, self.len() + self.outlets);
                self.outlets += u32::from(self.links[place] == GAP);
                while self.links[place] == GAP {
                    self.links[place] = outlet;
                    let next = self.links[place - 1];
                    let mut there = self.places(next);
                    let last = there.end - 1;
                    let before = there.find(|&at| at < last && self.links[at + 1] == vertex);
                    (vertex, place) = (next, before.unwrap_or(last));
                }
            }
        }
    }

    #[inline]
    fn places(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    pub(super) fn position(&self, vertex: u32) -> [f64; 2] {
        self.points[vertex as usize]
    }

    pub(super) fn faces(&self) -> impl Iterator<Item = [u32; 3]> + '_ {
        self.triangles.iter().copied()
    }

    /// The point in each triangle that holds it.
    pub(super) fn locations(&self, point: [f64; 2]) -> impl Iterator<Item = Barycentric> {
        // The build shares its work with the pool, so it must not hold a lock that the pool may wait for.
        let locator = self.locator.get().unwrap_or_else(|| {
            let built = TriangleLocator::new(&self.points, &self.triangles);
            self.locator.get_or_init(|| built)
        });
        locator.locations(&self.points, &self.triangles, point)
    }

    pub(super) fn locate(&self, point: [f64; 2]) -> Option<Barycentric> {
        self.locations(point).next()
    }
}

pub(super) fn overlapping(vertex: usize) -> TerrainError {
    let fault = "is where triangles overlap, or meet along only part of an edge";
    TerrainError::Surface { vertex, fault }
}

fn unused(vertex: usize) -> TerrainError {
    let fault = "is in no triangle";
    TerrainError::Surface { vertex, fault }
}

impl Links for TriangleNetwork {
    #[inline]
    fn len(&self) -> u32 {
        self.points.len() as u32
    }

    fn outlets(&self) -> u32 {
        self.outlets
    }

    #[inline]
    fn has(&self, _: u32) -> bool {
        true
    }

    #[inline]
    fn link(&self, vertex: u32) -> impl AsRef<[u32]> {
        &self.links[self.places(vertex)]
    }
}
