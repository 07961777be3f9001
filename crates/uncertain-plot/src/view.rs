//! From the plane to the page: scaled, clipped, and simplified to the pixel.

use geo::{Coord, LineString, MultiPolygon, Rect, Simplify};
use geom_core::internal::{Xy, convex, rings, xy};
use geom_core::valid_number;

use crate::PlotError;

/// The top left corner of the map.
pub(crate) const CORNER: Xy = xy(24.0, 72.0);
/// The longer side of the map.
const SIDE: f64 = 880.0;
/// Shapes are cut this far outside the map, where the margin hides the cut.
const CLIP_MARGIN: f64 = 8.0;
/// The greatest distance in pixels between a line and its simplification.
const SIMPLIFY_TOLERANCE: f64 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewport {
    north_west: Xy,
    /// Pixels for a unit of length.
    pub(crate) scale: f64,
    /// The width and height of the map.
    pub(crate) size: Xy,
}

impl Viewport {
    pub(crate) fn new(window: Rect) -> Result<Self, PlotError> {
        let (min, max) = (window.min(), window.max());
        let [west, south, east, north] =
            [min.x, min.y, max.x, max.y].map(|at| valid_number(at).unwrap_or(f64::NAN));
        if !(west < east && south < north) {
            return Err(PlotError::Window);
        }
        let size = xy(east - west, north - south);
        let scale = SIDE / size.x.max(size.y);
        Ok(Self {
            north_west: xy(west, north),
            scale,
            size: size * scale,
        })
    }

    pub(crate) fn place(&self, at: Xy) -> Xy {
        let step = (at - self.north_west) * self.scale;
        CORNER + xy(step.x, -step.y)
    }

    /// Whether a pixel is within `reach` of the map.
    pub(crate) fn is_near(&self, at: Xy, reach: f64) -> bool {
        let Xy { x, y } = at - CORNER;
        (-reach..=self.size.x + reach).contains(&x) && (-reach..=self.size.y + reach).contains(&y)
    }

    /// The rings of a region, as far as they show.
    pub(crate) fn rings(&self, region: &MultiPolygon) -> Vec<Vec<Xy>> {
        let rings = region.iter().flat_map(rings);
        let placed =
            |ring: &LineString| ring.0.iter().map(|at| self.place(xy(at.x, at.y))).collect();
        rings.filter_map(|ring| self.ring(placed(ring))).collect()
    }

    /// The part of a ring of pixels that shows.
    pub(crate) fn ring(&self, mut ring: Vec<Xy>) -> Option<Vec<Xy>> {
        if !ring.iter().all(|at| at.length().is_finite()) {
            return None;
        }
        if !ring.iter().all(|&at| self.is_near(at, CLIP_MARGIN)) {
            let margin = xy(CLIP_MARGIN, CLIP_MARGIN);
            let (min, max) = (CORNER - margin, CORNER + self.size + margin);
            ring = convex::within(&ring, [[min.x, min.y], [max.x, max.y]]);
            // A vast shape misses the sides by its rounding error.
            for at in &mut ring {
                *at = xy(at.x.clamp(min.x, max.x), at.y.clamp(min.y, max.y));
            }
        }
        (!ring.is_empty()).then(|| simplified(ring))
    }

    /// The part of a segment between pixels that shows.
    pub(crate) fn segment(&self, [from, to]: [Xy; 2]) -> Option<Vec<Xy>> {
        let corners = self.ring(vec![from, to])?.into_iter();
        let order = |a: &Xy, b: &Xy| a.dot(to - from).total_cmp(&b.dot(to - from));
        Some(vec![corners.clone().min_by(order)?, corners.max_by(order)?])
    }
}

fn simplified(mut ring: Vec<Xy>) -> Vec<Xy> {
    ring.dedup_by(|next, kept| (*next - *kept).length() < SIMPLIFY_TOLERANCE);
    if ring.len() < 12 {
        return ring;
    }
    let line: LineString = ring.iter().map(|&Xy { x, y }| Coord { x, y }).collect();
    let line = line.simplify(SIMPLIFY_TOLERANCE);
    line.0.iter().map(|at| xy(at.x, at.y)).collect()
}
