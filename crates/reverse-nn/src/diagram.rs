//! The reverse Voronoi diagram: the overlay of the points' balls.

use geom_core::internal::{Norm, Overlay, Xy, convex};
use geom_core::{Canvas, Diagram, DiagramError, Face, Point};
use spatial_index::Method;

use crate::plan::ReversePlan;
use crate::{ReverseError, ReverseIndex, ReverseOptions};

/// About what a corner of a ball takes while it is drawn, and a face apart from its points.
const BYTES: [f64; 2] = [400.0, 800.0];

impl ReverseIndex<Point<2>> {
    /// The regions in which a query has one answer. They tile the window, so one face may have no
    /// points. Under L1 and L-infinity the edges are exact, and otherwise within the canvas's
    /// resolution.
    ///
    /// For n points there are O(n k²) faces. With rivals there can be of the order of n².
    ///
    /// # Errors
    ///
    /// If an option is outside its range or is not `k` or `metric`, or the diagram would take more
    /// memory than the canvas allows.
    pub fn diagram(
        &self,
        canvas: &Canvas,
        options: &ReverseOptions,
    ) -> Result<Diagram, ReverseError> {
        let canvas = &canvas.with_alternative("reverse");
        let (metric, within) = options.check::<Point<2>>()?;
        if within.is_finite() || options.method != Method::Auto {
            let reason = "a reverse diagram has no cut-off, and chooses its own method";
            return Err(DiagramError::Unfit(reason).into());
        }
        let (options, mut overlay) = (options.clone().method(Method::Tree), Overlay::new(canvas));
        match ReversePlan::new(self, metric, &options)? {
            ReversePlan::Everything => {
                for first in self.points.tree.labels() {
                    overlay.add(first as u32, &convex::rectangle(canvas.corners()));
                }
            }
            ReversePlan::Tree(balls, _) => {
                let seen = balls.all.iter().filter_map(|ball| {
                    let rim = self.neighbours().tree.point(ball.rim as usize);
                    let radius = metric.norm.distance(&ball.centre, &rim);
                    (radius > 0.0 && is_seen(canvas, &ball.centre, radius))
                        .then_some((ball, radius))
                });
                let centres: Vec<Point<2>> = seen.clone().map(|(ball, _)| ball.centre).collect();
                self.check_size(canvas, &centres, &options)?;
                for (ball, radius) in seen {
                    let centre = ball.centre.to_array().into();
                    overlay.add(ball.first, &outline(canvas, metric.norm, centre, radius));
                }
            }
            _ => {}
        }
        let face = |(firsts, polygons): (Vec<u32>, _)| {
            let members = |first: u32| self.points.duplicates.members(first as usize, None);
            let mut points: Vec<usize> = firsts.into_iter().flat_map(members).collect();
            points.sort_unstable();
            Face::new(points, polygons)
        };
        let regions = overlay.regions(&|owners| Some(owners), None)?;
        Ok(Diagram::new(regions.into_iter().map(face).collect()))
    }

    /// A ball that lies among d others is cut by about 4 d of them.
    fn check_size(
        &self,
        canvas: &Canvas,
        centres: &[Point<2>],
        options: &ReverseOptions,
    ) -> Result<(), ReverseError> {
        let step = 1 + centres.len() / 64;
        let sample: Vec<Point<2>> = centres.iter().step_by(step).copied().collect();
        let hits: usize = self.batch(&sample, options)?.iter().map(<[_]>::len).sum();
        let depth = hits as f64 / sample.len().max(1) as f64;
        let crossings = (2.0 * depth).min(centres.len() as f64);
        let bytes = 16.0 * BYTES[0] + crossings * (BYTES[1] + 20.0 * depth);
        Ok(canvas.check(centres.len() as f64 * bytes)?)
    }
}

fn is_seen(canvas: &Canvas, centre: &Point<2>, radius: f64) -> bool {
    let ([min, max], at) = (canvas.corners(), centre.to_array());
    (0..2).all(|axis| at[axis] + radius > min[axis] && at[axis] - radius < max[axis])
}

/// The corners of a ball. Arcs are halved until they are flat enough, or out of sight.
fn outline(canvas: &Canvas, norm: Norm, centre: Xy, radius: f64) -> Vec<Xy> {
    let on_rim = |way: Xy| centre + way * (radius / norm.length(way));
    // The eight directions of the compass, anticlockwise. Their y is their x of a quarter turn before.
    let east = [1.0, 1.0, 0.0, -1.0, -1.0, -1.0, 0.0, 1.0];
    let eighths: [Xy; 8] = std::array::from_fn(|at| [east[at], east[(at + 6) % 8]].into());
    if norm.is_square() {
        let corners = &eighths[usize::from(norm == Norm::LInfinity)..];
        return corners.iter().step_by(2).copied().map(on_rim).collect();
    }
    let tolerance = (0.5 * canvas.tolerance())
        .min(0.01 * radius)
        .max(canvas.grid())
        .max(8.0 * f64::EPSILON * radius);
    let knot = |way: Xy| (way, on_rim(way));
    let (knots, halfway) = (eighths.map(knot), |a, b| knot((a + b) * 0.5));
    convex::flattened(&knots, true, tolerance, canvas.corners(), halfway)
}
