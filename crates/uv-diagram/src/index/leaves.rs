//! What the leaves say about the diagram: how crowded each part is, and how far each cell extends.

use geo_types::Rect;
use geom_core::Canvas;
use geom_core::internal::{Xy, xy};
use spatial_index::internal::Frontier;

use super::quadtree::{Square, middle};
use super::{UvExtent, UvIndex};
use crate::possible::PossibleFilter;

/// A leaf of the index, which stands for the partitions of the diagram in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct UvSquare {
    /// Where it is.
    pub bounds: Rect,
    /// In input order, all the objects that can be nearest somewhere in it, and perhaps a few more.
    pub objects: Vec<usize>,
    /// Their number over its area.
    pub density: f64,
}

impl UvIndex {
    /// The square that the index covers.
    pub fn bounds(&self) -> Rect {
        rect(self.quadtree.root)
    }

    /// The leaves that have some area in a window, with their densities.
    pub fn squares(&self, window: &Canvas) -> Vec<UvSquare> {
        let ([min, max], mut squares) = (window.corners().map(Xy::from), Vec::new());
        let meets = |[low, high]: &Square| {
            low.x < high.x && low.x < max.x && min.x < high.x && low.y < max.y && min.y < high.y
        };
        self.quadtree.for_each_leaf(meets, |square, slots| {
            let mut objects: Vec<usize> = self.objects(slots).collect();
            objects.sort_unstable();
            squares.push(UvSquare {
                bounds: rect(square),
                density: objects.len() as f64 / area(square),
                objects,
            });
        });
        squares
    }

    /// The extent of an object's cell, unless no leaf lists it. The first call reads all the leaves.
    pub fn extent(&self, object: usize) -> Option<UvExtent> {
        let extents = self.extents.get_or_init(|| {
            let mut extents: Vec<Option<(Square, f64)>> = vec![None; self.circles.objects.len()];
            self.quadtree.for_each_leaf(
                |_| true,
                |square @ [low, high], slots| {
                    for object in self.objects(slots) {
                        let ([min, max], sum) = extents[object].unwrap_or((square, 0.0));
                        let around = [
                            xy(min.x.min(low.x), min.y.min(low.y)),
                            xy(max.x.max(high.x), max.y.max(high.y)),
                        ];
                        extents[object] = Some((around, sum + area(square)));
                    }
                },
            );
            extents
                .into_iter()
                .map(|extent| {
                    extent.map(|(around, area)| UvExtent {
                        bounds: rect(around),
                        area,
                    })
                })
                .collect()
        });
        *extents.get(object)?
    }

    /// Whether each leaf's list is in order, and holds all that can be nearest at its corners and
    /// its centre.
    pub fn is_consistent(&self) -> bool {
        let mut filter = PossibleFilter::default();
        let mut frontier = Frontier::default();
        let mut all = Vec::new();
        let mut is_sound = true;
        self.quadtree.for_each_leaf(
            |_| true,
            |square @ [low, high], slots| {
                let places = [
                    low,
                    high,
                    xy(low.x, high.y),
                    xy(high.x, low.y),
                    middle(&square),
                ];
                let valid = places.into_iter().filter_map(|at| {
                    geom_core::Point::new([at.x, at.y])
                        .ok()
                        .filter(|point| point.to_array() == [at.x, at.y])
                });
                for point in valid {
                    self.circles.gather(
                        point.to_array().into(),
                        f64::INFINITY,
                        None,
                        &mut frontier,
                        &mut all,
                    );
                    filter.decide(&self.circles, &all, &point, f64::INFINITY, None);
                    is_sound &= slots.is_sorted()
                        && filter
                            .possible
                            .iter()
                            .all(|slot| slots.binary_search(slot).is_ok());
                }
            },
        );
        is_sound
    }

    fn objects(&self, slots: &[u32]) -> impl Iterator<Item = usize> {
        slots.iter().flat_map(|&slot| {
            self.circles
                .duplicates
                .members(self.circles.members[slot as usize].object as usize, None)
        })
    }
}

fn rect([low, high]: Square) -> Rect {
    Rect::new([low.x, low.y], [high.x, high.y])
}

fn area([low, high]: Square) -> f64 {
    (high.x - low.x) * (high.y - low.y)
}
