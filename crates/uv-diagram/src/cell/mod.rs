//! The exact cell of one circle among others.

pub(crate) mod builder;
pub(crate) mod envelope;
mod hyperbola;

use envelope::RadialEnvelope;
use geom_core::Point;
use geom_core::internal::{Xy, convex, to_point};
use hyperbola::HyperbolaBranch;

use crate::circles::CircleSet;

/// Where an object's enclosing circle can be nearest among those of the others, within a frame.
///
/// For disks, round Gaussians and points that is the UV-cell itself. For other shapes it holds the
/// UV-cell. Its corners are computed in floating point.
#[derive(Clone, Debug, PartialEq)]
pub struct UvCell {
    centre: Xy,
    edges: Vec<UvEdge>,
}

/// An edge of a [`UvCell`], along which the least distance to its object is the greatest to a rival.
/// That is an arc of a hyperbola whose foci are their centres, and is straight between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UvEdge {
    /// The cell's centre. All else is measured from it.
    origin: Xy,
    ends: [Xy; 2],
    rival: Option<usize>,
    branch: Option<HyperbolaBranch>,
}

impl UvCell {
    /// The cell of a slot, from its envelope. The gap of each bisector is the sum of two radii,
    /// times a `sign`.
    pub(crate) fn new(
        envelope: &RadialEnvelope,
        circles: &CircleSet,
        slot: u32,
        sign: f64,
    ) -> Self {
        let (corners, own) = (envelope.corners(), circles.members[slot as usize].circle);
        let edge = |(place, &(from, rival)): (usize, &(Xy, Option<u32>))| {
            let rival = rival.map(|slot| &circles.members[slot as usize]);
            UvEdge {
                origin: own.centre,
                ends: [from, corners[(place + 1) % corners.len()].0],
                rival: rival.map(|member| member.object as usize),
                branch: rival.and_then(|member| {
                    let gap = sign * (own.radius + member.circle.radius);
                    HyperbolaBranch::new(Xy::default(), member.circle.centre - own.centre, gap)
                }),
            }
        };
        Self {
            centre: own.centre,
            edges: corners.iter().enumerate().map(edge).collect(),
        }
    }

    /// The edges, anticlockwise. There are at most twice as many as objects: about six among small
    /// disks, and more among those that overlap.
    pub fn edges(&self) -> &[UvEdge] {
        &self.edges
    }

    /// The *reference objects*: the rivals that make its edges, in input order. Of identical objects,
    /// the first stands for all.
    pub fn references(&self) -> Vec<usize> {
        let mut rivals: Vec<usize> = self.edges.iter().filter_map(UvEdge::rival).collect();
        rivals.sort_unstable();
        rivals.dedup();
        rivals
    }

    /// The area, in closed form.
    pub fn area(&self) -> f64 {
        let segment_area = |edge: &UvEdge| {
            let [from, to] = edge.ends;
            (edge.branch).map_or(0.0, |branch| branch.segment_area(from, to))
        };
        convex::area(&self.hull()) - self.edges.iter().map(segment_area).sum::<f64>()
    }

    /// The corners, from the centre.
    fn hull(&self) -> Vec<Xy> {
        self.edges.iter().map(|edge| edge.ends[0]).collect()
    }

    /// The polygon of its corners.
    pub(crate) fn corners(&self) -> Vec<Xy> {
        self.hull().iter().map(|&at| self.centre + at).collect()
    }

    /// A polygon that is within a tolerance of it in a window, or if it is small, within a hundredth
    /// of its size.
    pub(crate) fn outline(&self, tolerance: f64, window: [[f64; 2]; 2]) -> Vec<Xy> {
        let window = window.map(|[x, y]| [x - self.centre.x, y - self.centre.y]);
        let lengths = self.edges.iter().map(|edge| edge.ends[0].length());
        let size = lengths.fold(f64::INFINITY, f64::min);
        let tolerance = tolerance.min(0.01 * size).max(1e-3 * tolerance);
        let path = |edge: &UvEdge| match (edge.branch, edge.ends) {
            (Some(branch), [from, to]) => branch.path(from, to, tolerance, window),
            (None, [from, _]) => vec![from],
        };
        let corners = self.edges.iter().flat_map(path);
        corners.map(|corner| self.centre + corner).collect()
    }
}

impl UvEdge {
    /// Where it starts and where it ends.
    pub fn ends(&self) -> [Point<2>; 2] {
        self.ends.map(|end| to_point(self.origin + end))
    }

    /// The object that is surely nearer beyond it, or `None` for a side of the frame.
    pub fn rival(&self) -> Option<usize> {
        self.rival
    }
}

/// About how wide a UV-cell is, among disks of one radius whose neighbours are `spacing` apart.
///
/// This is the estimate of Xie and others, section 4.4: the width of the cell that the best ring of
/// six leaves in a hexagonal lattice. It is exact there if the spacing is above 2√3 radii, and
/// otherwise too large, if anything. There is none unless the spacing is above 0, the radius at
/// least 0, and both finite.
///
/// ```
/// let voronoi = uv_diagram::cell_size(1.0, 0.0).unwrap();
/// assert!((voronoi - 2.0 / 3.0_f64.sqrt()).abs() < 1e-15);
/// assert!(uv_diagram::cell_size(1.0, 0.2).unwrap() > voronoi);
/// ```
pub fn cell_size(spacing: f64, radius: f64) -> Option<f64> {
    let root_three = 3.0_f64.sqrt();
    let width = |ring: f64| {
        2.0 * (ring - 2.0 * radius) * ((ring + 2.0 * radius) / (root_three * ring - 4.0 * radius))
    };
    let rings = std::iter::successors(Some(spacing), |ring| {
        Some(ring * root_three).filter(|next| next.is_finite() && next > ring)
    });
    // The width is least for a ring of 2√3 radii, which lies among the first three that enclose a cell.
    let enclosing = rings.filter(|ring| radius >= 0.0 && root_three * ring > 4.0 * radius);
    let widths = enclosing.take(3).map(width);
    widths.filter(|width| width.is_finite()).reduce(f64::min)
}
