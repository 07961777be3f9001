//! A tree of the objects' components, each with its reach.
//!
//! Indexing components rather than objects keeps an object whose sites lie far apart from
//! blurring the boxes.

use geom_core::simd::{Path, Simd};
use geom_core::{Position, dispatch};
use spatial_index::Method;
use spatial_index::internal::{Finger, Found, Tree, Visitor};
use uncertain_models::internal::{GAUSSIAN_REACH, ShapeColumn, Twins, WeightColumn, object, reach};
use uncertain_models::{Shape, UncertainSet};

/// The components of the distinct objects, by slot.
#[derive(Clone, Debug)]
pub(crate) struct ComponentTree<P> {
    /// Labelled with the objects' places in the input.
    tree: Tree<P>,
    shapes: ShapeColumn,
    probabilities: WeightColumn,
    pub(crate) twins: Twins,
    pub(crate) path: Path,
}

/// A component that a search met.
pub(crate) struct Met<P> {
    /// The first of the identical objects that it belongs to.
    pub(crate) object: usize,
    pub(crate) centre: P,
    pub(crate) shape: Shape,
    pub(crate) probability: f64,
}

impl<P: Position> ComponentTree<P> {
    pub(crate) fn new(objects: &UncertainSet<P>) -> Self {
        let twins = Twins::find(objects);
        let (mut centres, mut owners) = (
            Vec::with_capacity(objects.len()),
            Vec::with_capacity(objects.len()),
        );
        let (mut shapes, mut probabilities) = (ShapeColumn::default(), WeightColumn::default());
        for index in twins.distinct(objects.len()) {
            for part in object(objects, index)
                .components()
                .filter(|part| part.probability() > 0.0)
            {
                let row = owners.len();
                shapes.append(row, part.shape());
                probabilities.append(row, part.probability());
                centres.push((part.centre(), row));
                owners.push(index);
            }
        }
        let mut tree = Tree::new(centres);
        let (shapes, probabilities) = (
            shapes.select(tree.labels()),
            probabilities.select(tree.labels()),
        );
        tree.labels_mut()
            .iter_mut()
            .for_each(|label| *label = owners[*label]);
        tree.set_reaches(|slot| reach(&shapes.get(slot), GAUSSIAN_REACH));
        Self {
            tree,
            shapes,
            probabilities,
            twins,
            path: Path::active(),
        }
    }

    /// Calls `meet` with at least every component that comes within the horizon. Each call
    /// returns the horizon from then on. A scan meets all the components.
    #[inline]
    pub(crate) fn search(
        &self,
        cursor: &mut Cursor,
        query: &P,
        horizon: f64,
        mut meet: impl FnMut(Met<P>) -> f64,
    ) {
        if cursor.method == Method::Scan {
            (0..self.tree.labels().len()).for_each(|slot| _ = meet(self.component(slot)));
            return;
        }
        let limits = (P::chord(horizon), cursor.stretch);
        let mut visitor = Meeting {
            components: self,
            meet,
            horizon,
            chord: limits.0,
        };
        dispatch!(self.path, simd => self.tree.search_reaches(simd, query, &mut cursor.finger, limits, &mut visitor));
    }

    #[inline]
    fn component(&self, slot: usize) -> Met<P> {
        Met {
            object: self.tree.labels()[slot],
            centre: self.tree.point(slot),
            shape: self.shapes.get(slot),
            probability: self.probabilities.get(slot),
        }
    }
}

/// How a searcher goes through the components.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    method: Method,
    /// How much farther than the tree assumes a Gaussian may reach.
    stretch: f64,
    finger: Finger,
}

impl Cursor {
    /// For Gaussians that end at `sigmas`.
    pub(crate) fn new(method: Method, sigmas: f64) -> Self {
        Self {
            method,
            stretch: (sigmas / GAUSSIAN_REACH).max(1.0),
            finger: Finger::default(),
        }
    }
}

/// Passes components on, and horizons back as chords. The chord of a sum is at most the sum of the
/// chords, so on the sphere too the tree may add reaches to it.
struct Meeting<'a, P, F> {
    components: &'a ComponentTree<P>,
    meet: F,
    horizon: f64,
    chord: f64,
}

impl<S: Simd, P: Position, F: FnMut(Met<P>) -> f64> Visitor<S> for Meeting<'_, P, F> {
    #[inline(always)]
    fn visit(&mut self, _: S, Found { slot, .. }: Found) -> f64 {
        let horizon = (self.meet)(self.components.component(slot));
        if P::FLAT || horizon < self.horizon {
            (self.horizon, self.chord) = (horizon, P::chord(horizon));
        }
        self.chord
    }
}
