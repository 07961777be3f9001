//! What the leaves say about the diagram: how crowded each part is, and how far each cell extends.

use geo_types::Rect;
use geom_core::internal::{Xy, xy};
use geom_core::{Canvas, Point};

use super::quadtree::{Square, middle};
use super::{UvExtent, UvIndex};
use crate::possible::possible_slots;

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
            let objects = self.circles.sorted_objects(slots);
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
            let mut extents: Vec<Option<(Square, f64)>> = vec![None; self.len];
            let add = |square @ [low, high]: Square, slots: &[u32]| {
                for object in slots.iter().flat_map(|&slot| self.circles.objects_in(slot)) {
                    let ([min, max], sum) = extents[object].unwrap_or((square, 0.0));
                    let min = xy(min.x.min(low.x), min.y.min(low.y));
                    let max = xy(max.x.max(high.x), max.y.max(high.y));
                    extents[object] = Some(([min, max], sum + area(square)));
                }
            };
            self.quadtree.for_each_leaf(|_| true, add);
            let extent = |(around, area)| UvExtent {
                bounds: rect(around),
                area,
            };
            extents.into_iter().map(|own| own.map(extent)).collect()
        });
        *extents.get(object)?
    }

    /// Whether each leaf's list is in order, and holds all that can be nearest at its corners and
    /// its centre.
    pub fn is_consistent(&self) -> bool {
        let mut is_sound = true;
        let check = |square @ [low, high]: Square, slots: &[u32]| {
            let corners = [low, high, xy(low.x, high.y), xy(high.x, low.y)];
            for Xy { x, y } in corners.into_iter().chain([middle(&square)]) {
                if let Ok(point) = Point::new([x, y])
                    && point.to_array() == [x, y]
                {
                    let is_listed = |slot| slots.binary_search(slot).is_ok();
                    let possible = possible_slots(&self.circles, &point);
                    is_sound &= slots.is_sorted() && possible.iter().all(is_listed);
                }
            }
        };
        self.quadtree.for_each_leaf(|_| true, check);
        is_sound
    }
}

fn rect([low, high]: Square) -> Rect {
    Rect::new([low.x, low.y], [high.x, high.y])
}

fn area([low, high]: Square) -> f64 {
    (high.x - low.x) * (high.y - low.y)
}
