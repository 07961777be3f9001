//! A convex polygon with two queries in logarithmic time: whether it holds a point, and which edges are
//! visible from one outside.

use geom_core::internal::{SMALLEST, Xy, clamp_to_valid, convex, intersect_half_planes, turn, xy};
use geom_core::{Hull, Point};

#[derive(Clone, Debug)]
pub(crate) struct ConvexPolygon {
    /// Anticlockwise. Edge i runs from corner i to the next.
    pub(crate) corners: Vec<[f64; 2]>,
    /// A point strictly inside, and the square of a radius within which all are.
    pub(crate) middle: [f64; 2],
    room: f64,
    /// The number of corners less than half a turn round the middle from the first.
    first_half: usize,
}

impl ConvexPolygon {
    /// There is none if the hull is too thin for a point inside it.
    pub(crate) fn new(hull: &Hull<Point<2>>) -> Option<Self> {
        Self::with_corners(hull.corners().iter().map(|at| at.to_array()).collect())
    }

    fn with_corners(corners: Vec<[f64; 2]>) -> Option<Self> {
        let (&first, count) = (corners.first()?, corners.len());
        let mean = |axis: usize| {
            corners.iter().map(|at| at[axis] - first[axis]).sum::<f64>() / count as f64
        };
        let middle = [0, 1].map(|axis| clamp_to_valid(first[axis] + mean(axis)));
        let is_early = |at: &&[f64; 2]| turn([middle, first], [middle, **at]).is_gt();
        let mut polygon = Self {
            first_half: 1 + corners[1..].iter().take_while(is_early).count(),
            corners,
            middle,
            room: 0.0,
        };
        let depths = (0..count).map(|edge| polygon.depth(edge, middle.into()));
        let clearance = depths.fold(f64::INFINITY, f64::min) - polygon.slack();
        polygon.room = clearance.max(0.0).powi(2);
        let is_inside =
            |edge: usize| turn(polygon.edge(edge), [polygon.corners[edge], middle]).is_gt();
        (0..count).all(is_inside).then_some(polygon)
    }

    pub(crate) fn area(&self) -> f64 {
        convex::area(&Vec::from_iter(self.corners.iter().copied().map(Xy::from)))
    }

    #[inline]
    fn edge(&self, edge: usize) -> [[f64; 2]; 2] {
        let next = self.corners.get(edge + 1).unwrap_or(&self.corners[0]);
        [self.corners[edge], *next]
    }

    /// How far a point is inside the line of an edge.
    pub(crate) fn depth(&self, edge: usize, point: Xy) -> f64 {
        let [from, to] = self.edge(edge).map(Xy::from);
        (to - from).cross(point - from) / (to - from).length()
    }

    /// The largest coordinate.
    fn size(&self) -> f64 {
        let coordinates = self.corners.as_flattened().iter();
        coordinates.fold(0.0, |size, at| size.max(at.abs()))
    }

    /// More than the error in a corner that was rounded, and in a [`depth`](Self::depth) within the
    /// polygon. Each takes under ten roundings of numbers up to three times the size.
    fn slack(&self) -> f64 {
        32.0 * f64::EPSILON * self.size() + 4.0 * SMALLEST
    }

    /// The points that are farther inside than a distance, even if the corners were rounded.
    pub(crate) fn shrunk(&self, distance: f64) -> Option<Self> {
        let (size, distance) = (self.size(), distance + 2.0 * self.slack());
        let moved = (0..self.corners.len()).map(|edge| {
            let [from, to] = self.edge(edge).map(Xy::from);
            let way = (to - from) * (to - from).length().recip();
            let tail = from + way.left() * distance;
            [tail, tail + way * size].map(|Xy { x, y }| [x, y].map(clamp_to_valid))
        });
        // Near the limit of valid numbers a line could not be written down.
        (size + distance < 4e59)
            .then(|| Self::new(&intersect_half_planes([[-size; 2], [size; 2]], moved)))?
    }

    /// The polygon of every other corner.
    pub(crate) fn thinned(&self) -> Option<Self> {
        Self::with_corners(self.corners.iter().copied().step_by(2).collect())
    }

    /// Whether a valid point is inside or on an edge.
    #[inline]
    pub(crate) fn contains(&self, point: [f64; 2]) -> bool {
        let step = xy(point[0] - self.middle[0], point[1] - self.middle[1]);
        step.dot(step) < self.room || !self.faces(self.edge_towards([self.middle, point]), point)
    }

    /// The first of the edges that have a valid point strictly outside, and their number.
    pub(crate) fn facing(&self, point: [f64; 2]) -> Option<(usize, usize)> {
        if self.contains(point) {
            return None;
        }
        let count = self.corners.len();
        let [near, far] =
            [[self.middle, point], [point, self.middle]].map(|way| self.edge_towards(way));
        let facing_until = |from: usize, to: usize, wanted: bool| {
            let (mut low, mut high) = (from, from + (to + count - from) % count);
            while high - low > 1 {
                let middle = (low + high) / 2;
                let is_low = self.faces(middle % count, point) == wanted;
                *(if is_low { &mut low } else { &mut high }) = middle;
            }
            high % count
        };
        let first = facing_until(far, near, false);
        let end = facing_until(near, far, true);
        Some((first, (end + count - first) % count))
    }

    #[inline]
    fn faces(&self, edge: usize, point: [f64; 2]) -> bool {
        turn(self.edge(edge), [self.corners[edge], point]).is_lt()
    }

    /// The edge that a ray from the middle leaves by.
    #[inline]
    fn edge_towards(&self, way @ [tail, head]: [[f64; 2]; 2]) -> usize {
        let side = |corner: &[f64; 2]| turn([self.middle, *corner], way);
        let is_forward = || (head > tail) == (self.corners[0] > self.middle);
        let first = side(&self.corners[0]);
        let (start, end) = if first.is_gt() || (first.is_eq() && is_forward()) {
            (1, self.first_half)
        } else {
            (self.first_half, self.corners.len())
        };
        start - 1 + self.corners[start..end].partition_point(|corner| side(corner).is_ge())
    }
}
