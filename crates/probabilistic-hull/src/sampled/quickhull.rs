//! The triangles of a hull in three dimensions, with exact signs (Barber, Dobkin and Huhdanpaa, "The
//! Quickhull algorithm for convex hulls").
//!
//! A point removes only the facets that it is strictly above. So it is never on the line of an edge
//! that it is joined to, and though neighbours may be in one plane, every facet has an area.

use std::cmp::Ordering;
use std::mem;

use geom_core::internal::chirality;

use crate::space::simplex::affine_basis;
use crate::vector::{Vector3, cross, difference, dot};

/// The corners of a facet, anticlockwise from outside.
pub(super) type FacetCorners = [usize; 3];

/// The facets of the points' hull, unless it is flat.
pub(super) fn facets(points: &[Vector3]) -> Option<Vec<FacetCorners>> {
    let (corners, _) = affine_basis(points.iter().map(|point| &point[..]));
    let mut hull = Quickhull::tetrahedron(points, corners[..].try_into().ok()?);
    hull.assign_points(0..points.len(), 0);
    let mut next = 0;
    while next < hull.facets.len() {
        if let Some(apex) = hull.highest(&hull.facets[next]) {
            hull.add_apex(next, apex);
        }
        next += 1;
    }
    let live = hull.facets.iter().filter(|facet| !facet.is_removed);
    Some(live.map(|facet| facet.corners).collect())
}

/// Greater if a point is outside the plane of a facet.
#[inline]
pub(super) fn height(points: &[Vector3], [a, b, c]: FacetCorners, at: &Vector3) -> Ordering {
    chirality(&points[a], &[&points[b], &points[c], at])
}

struct QuickhullFacet {
    corners: FacetCorners,
    /// The facet across the edge that starts at each corner.
    neighbours: [usize; 3],
    /// Points that are above this facet, and are listed with no other.
    above: Vec<usize>,
    is_removed: bool,
}

impl QuickhullFacet {
    fn new(corners: FacetCorners, neighbours: [usize; 3]) -> Self {
        Self {
            corners,
            neighbours,
            above: Vec::new(),
            is_removed: false,
        }
    }
}

struct Quickhull<'a> {
    points: &'a [Vector3],
    facets: Vec<QuickhullFacet>,
    /// For each point of the horizon, the new facet whose first edge starts there.
    starts: Vec<usize>,
}

impl<'a> Quickhull<'a> {
    fn tetrahedron(points: &'a [Vector3], [a, mut b, mut c, d]: [usize; 4]) -> Self {
        if height(points, [a, b, c], &points[d]).is_gt() {
            (b, c) = (c, b);
        }
        let facets = vec![
            QuickhullFacet::new([a, b, c], [1, 2, 3]),
            QuickhullFacet::new([b, a, d], [0, 3, 2]),
            QuickhullFacet::new([c, b, d], [0, 1, 3]),
            QuickhullFacet::new([a, c, d], [0, 2, 1]),
        ];
        Self {
            points,
            facets,
            starts: vec![0; points.len()],
        }
    }

    /// Lists each point with a facet from `first` on that it is above. The others are inside.
    fn assign_points(&mut self, unassigned: impl IntoIterator<Item = usize>, first: usize) {
        for point in unassigned {
            let sees = |facet: &&mut QuickhullFacet| {
                !facet.corners.contains(&point)
                    && height(self.points, facet.corners, &self.points[point]).is_gt()
            };
            if let Some(facet) = self.facets[first..].iter_mut().find(sees) {
                facet.above.push(point);
            }
        }
    }

    /// Any point above the facet would do, so floats choose.
    fn highest(&self, facet: &QuickhullFacet) -> Option<usize> {
        let [a, b, c] = facet.corners.map(|corner| self.points[corner]);
        let normal = cross(difference(b, a), difference(c, a));
        let rise = |point: usize| (dot(difference(self.points[point], a), normal), point);
        let rises = facet.above.iter().copied().map(rise);
        rises.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// Replaces the facets that the apex sees, of which `seen` is one, by a cone to their horizon.
    fn add_apex(&mut self, seen: usize, apex: usize) {
        let (first, mut unassigned, mut removed) = (self.facets.len(), Vec::new(), vec![seen]);
        self.facets[seen].is_removed = true;
        while let Some(facet) = removed.pop() {
            unassigned.extend(mem::take(&mut self.facets[facet].above));
            let (corners, neighbours) = (self.facets[facet].corners, self.facets[facet].neighbours);
            for (edge, across) in neighbours.into_iter().enumerate() {
                let other = &mut self.facets[across];
                if other.is_removed {
                    continue;
                } else if height(self.points, other.corners, &self.points[apex]).is_gt() {
                    other.is_removed = true;
                    removed.push(across);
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
        self.assign_points(unassigned, first);
    }

    /// Adds a facet whose first edge is on the horizon.
    fn attach(&mut self, corners: FacetCorners, across: usize) {
        let (new, other) = (self.facets.len(), &mut self.facets[across]);
        for edge in (0..3).filter(|&edge| other.corners[edge] == corners[1]) {
            other.neighbours[edge] = new;
        }
        self.starts[corners[0]] = new;
        self.facets.push(QuickhullFacet::new(corners, [across; 3]));
    }
}
