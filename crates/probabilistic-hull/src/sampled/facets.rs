//! The triangles of a hull in three dimensions, with exact signs (Barber, Dobkin and Huhdanpaa, "The
//! Quickhull algorithm for convex hulls").
//!
//! A point removes only the facets that it is strictly above. So it is never on the line of an edge
//! that it is joined to, and though neighbours may be in one plane, every facet has an area.

use std::cmp::Ordering;
use std::mem;

use geom_core::internal::chirality;

use crate::space::simplex::frame;
use crate::vector::{Vector, along, cross, dot};

/// The corners of a facet, anticlockwise from outside.
pub(super) type Triangle = [usize; 3];

/// The facets of the points' hull, unless it is flat.
pub(super) fn facets(points: &[Vector]) -> Option<Vec<Triangle>> {
    let (corners, _) = frame(points.iter().map(|point| &point[..]));
    let mut mesh = Mesh::tetrahedron(points, corners[..].try_into().ok()?);
    mesh.share_out(0..points.len(), 0);
    let mut next = 0;
    while next < mesh.facets.len() {
        if let Some(apex) = mesh.highest(&mesh.facets[next]) {
            mesh.raise(next, apex);
        }
        next += 1;
    }
    let live = mesh.facets.iter().filter(|facet| !facet.is_buried);
    Some(live.map(|facet| facet.corners).collect())
}

/// Greater if a point is outside the plane of a facet.
#[inline]
pub(super) fn height(points: &[Vector], [a, b, c]: Triangle, at: &Vector) -> Ordering {
    chirality(&points[a], &[&points[b], &points[c], at])
}

struct Facet {
    corners: Triangle,
    /// The facet across the edge that starts at each corner.
    neighbours: [usize; 3],
    /// Points that are above this facet, and are listed with no other.
    above: Vec<usize>,
    is_buried: bool,
}

impl Facet {
    fn new(corners: Triangle, neighbours: [usize; 3]) -> Self {
        Self {
            corners,
            neighbours,
            above: Vec::new(),
            is_buried: false,
        }
    }
}

struct Mesh<'a> {
    points: &'a [Vector],
    facets: Vec<Facet>,
    /// For each point of the horizon, the new facet whose first edge starts there.
    starts: Vec<usize>,
}

impl<'a> Mesh<'a> {
    fn tetrahedron(points: &'a [Vector], [a, mut b, mut c, d]: [usize; 4]) -> Self {
        if height(points, [a, b, c], &points[d]).is_gt() {
            (b, c) = (c, b);
        }
        let facets = vec![
            Facet::new([a, b, c], [1, 2, 3]),
            Facet::new([b, a, d], [0, 3, 2]),
            Facet::new([c, b, d], [0, 1, 3]),
            Facet::new([a, c, d], [0, 2, 1]),
        ];
        Self {
            points,
            facets,
            starts: vec![0; points.len()],
        }
    }

    /// Lists each point with a facet from `first` on that it is above. The others are inside.
    fn share_out(&mut self, loose: impl IntoIterator<Item = usize>, first: usize) {
        for point in loose {
            let sees = |facet: &&mut Facet| {
                !facet.corners.contains(&point)
                    && height(self.points, facet.corners, &self.points[point]).is_gt()
            };
            if let Some(facet) = self.facets[first..].iter_mut().find(sees) {
                facet.above.push(point);
            }
        }
    }

    /// Any point above the facet would do, so floats choose.
    fn highest(&self, facet: &Facet) -> Option<usize> {
        let [a, b, c] = facet.corners.map(|corner| self.points[corner]);
        let normal = cross(along(b, a, -1.0), along(c, a, -1.0));
        let rise = |point: usize| {
            let step = along(self.points[point], a, -1.0);
            (dot(step, normal), point)
        };
        let rises = facet.above.iter().copied().map(rise);
        rises.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// Replaces the facets that the apex sees, of which `seen` is one, by a cone to their horizon.
    fn raise(&mut self, seen: usize, apex: usize) {
        let (first, mut loose, mut buried) = (self.facets.len(), Vec::new(), vec![seen]);
        self.facets[seen].is_buried = true;
        while let Some(facet) = buried.pop() {
            loose.extend(mem::take(&mut self.facets[facet].above));
            let (corners, neighbours) = (self.facets[facet].corners, self.facets[facet].neighbours);
            for (edge, across) in neighbours.into_iter().enumerate() {
                let other = &mut self.facets[across];
                if other.is_buried {
                    continue;
                } else if height(self.points, other.corners, &self.points[apex]).is_gt() {
                    other.is_buried = true;
                    buried.push(across);
                } else {
                    self.attach([corners[edge], corners[(edge + 1) % 3], apex], across);
                }
            }
        }
        for facet in first..self.facets.len() {
            let next = self.starts[self.facets[facet].corners[1]];
            self.facets[facet].neighbours[1] = next;
            self.facets[next].neighbours[2] = facet;
        }
        self.share_out(loose, first);
    }

    /// Adds a facet whose first edge is on the horizon.
    fn attach(&mut self, corners: Triangle, across: usize) {
        let (new, other) = (self.facets.len(), &mut self.facets[across]);
        for edge in (0..3).filter(|&edge| other.corners[edge] == corners[1]) {
            other.neighbours[edge] = new;
        }
        self.starts[corners[0]] = new;
        self.facets.push(Facet::new(corners, [across; 3]));
    }
}
