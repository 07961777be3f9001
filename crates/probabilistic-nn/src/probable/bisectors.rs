//! Exact diagrams of discrete objects.
//!
//! Their probabilities change only across the bisectors of two sites, so they are constant on each
//! face of those lines' arrangement (Zhang, "Geometric Computing over Uncertain Data", lemma
//! 4.4.1). That has of the order of N⁴ faces for N sites.

use geom_core::internal::{Tiling, Xy, convex, to_point};
use geom_core::{Arrangement, Canvas, Curve, Diagram, Point};

use super::{ProbableHit, ProbableIndex, ProbableOptions};
use crate::ProbabilisticError;

/// Turns the hits at a point into the list that names its face.
pub(super) type FaceLabeller<'a> = &'a (dyn Fn(&[ProbableHit], &mut Vec<usize>) + Sync);

impl ProbableIndex<Point<2>> {
    pub(super) fn distinct_centres(&self) -> Vec<Xy> {
        let mut centres: Vec<[f64; 2]> = self.components.centres().map(Point::to_array).collect();
        centres.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        centres.dedup();
        centres.into_iter().map(Xy::from).collect()
    }

    pub(super) fn on_bisectors(
        &self,
        canvas: &Canvas,
        options: &ProbableOptions,
        answer: FaceLabeller<'_>,
    ) -> Result<Diagram, ProbabilisticError> {
        let (sites, window) = (self.distinct_centres(), convex::rectangle(canvas.corners()));
        let pairs = (sites.iter().enumerate())
            .flat_map(|(place, &a)| sites[..place].iter().map(move |&b| (a, b)));
        let line = |(a, b)| bisector(a, b, &window);
        // A sample of the lines is enough to refuse very many.
        let count = 0.5 * (sites.len() as f64).powi(2);
        let sampled = pairs.clone().step_by(1 + sites.len() / 8).take(1 << 16);
        let crossing = sampled.clone().filter_map(line).count();
        let lines = count * crossing as f64 / sampled.count().max(1) as f64;
        let face_bytes = 600.0 + 24.0 * self.components.count.min(64) as f64;
        canvas.check(0.1 * lines * lines * face_bytes)?;
        let cut = Arrangement::new(canvas, pairs.filter_map(line))?;
        let vertices: Vec<Xy> = cut.vertices().map(|at| at.to_array().into()).collect();
        let (mut searcher, mut tiling, mut list) =
            (self.searcher(options)?, Tiling::new(canvas), Vec::new());
        for face in cut.faces() {
            let ring: Vec<Xy> = face.boundary.iter().map(|&at| vertices[at]).collect();
            list.clear();
            answer(searcher.query(to_point(convex::middle(&ring)))?, &mut list);
            let number = tiling.lists.number(&list);
            tiling.add(number, &ring);
        }
        Ok(tiling.finish(0.0)?)
    }
}

/// The line of points that are as far from one site as from the other, if it crosses the window.
fn bisector(a: Xy, b: Xy, window: &[Xy]) -> Option<Curve> {
    let excess = |at: Xy| (b - a).dot((at - a) + (at - b));
    let is_ever = |sign: f64| window.iter().any(|&corner| sign * excess(corner) > 0.0);
    // Its two points are a window's width to either side of the one nearest to the middle.
    let (middle, along) = (convex::middle(window), (b - a) * (b - a).length().recip());
    let foot = middle - along * (0.5 * excess(middle) / (b - a).length());
    let ends = [-1.0, 1.0]
        .map(|side| to_point(foot + along.left() * (side * (window[2] - window[0]).length())));
    (is_ever(1.0) && is_ever(-1.0) && ends[0] != ends[1]).then_some(Curve::Line(ends))
}
