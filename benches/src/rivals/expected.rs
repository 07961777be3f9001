//! Expected nearest neighbour: the nearest centroid gives a bound, and all within it are refined.

use super::{PointIndex, squared_distance};
use crate::inputs::Xy;

/// Objects of 16 equally likely sites, under an index of their centroids.
#[derive(Debug)]
pub struct Centroids<'a, I> {
    index: I,
    clouds: &'a [[Xy; 16]],
}

impl<'a, I: PointIndex> Centroids<'a, I> {
    /// Indexes the objects.
    pub fn new(clouds: &'a [[Xy; 16]]) -> Self {
        let centroid = |cloud: &[Xy; 16]| {
            [0, 1].map(|axis| cloud.iter().map(|site| site[axis]).sum::<f64>() / 16.0)
        };
        Self {
            index: I::build(&clouds.iter().map(centroid).collect::<Vec<_>>()),
            clouds,
        }
    }

    /// The object with the least expected distance.
    pub fn nearest(&self, query: Xy) -> usize {
        let expected = |object: usize| {
            self.clouds[object]
                .iter()
                .map(|&site| squared_distance(site, query).sqrt())
                .sum::<f64>()
                / 16.0
        };
        let (first, _) = self.index.nearest(query);
        let mut best = (expected(first), first);
        self.index.within(query, best.0, |object, squared| {
            if object != first && squared < best.0 * best.0 {
                let distance = expected(object);
                best = if distance < best.0 {
                    (distance, object)
                } else {
                    best
                };
            }
        });
        best.1
    }
}
