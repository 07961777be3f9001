//! A tree of the objects' components, each with its reach.
//!
//! Indexing components rather than objects keeps an object whose sites lie far apart from enlarging
//! the boxes.

use geom_core::Position;
use geom_core::internal::Norm;
use numeric_core::dispatch;
use numeric_core::simd::{Simd, SimdLevel};
use spatial_index::Method;
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor, check_method};
use uncertain_models::internal::{ComponentColumns, DuplicateGroups, TreeKind, reach_in_sigmas};
use uncertain_models::{Component, UncertainSet};

use crate::ProbabilisticError;

/// The error allowed in a probability, unless a query says otherwise.
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-6;

/// The components of the distinct objects, by slot.
#[derive(Clone, Debug)]
pub(crate) struct ComponentTree<P> {
    /// Labelled with the objects' places in the input.
    tree: Tree<P>,
    columns: ComponentColumns,
    /// Where the reaches take Gaussians to end, or infinity if there are none.
    sigmas: f64,
    /// The number of objects.
    pub(crate) count: usize,
    /// Whether they are all certain.
    pub(crate) certain: bool,
    /// Whether all their components are points.
    pub(crate) discrete: bool,
    pub(crate) duplicates: DuplicateGroups,
    pub(crate) simd_level: SimdLevel,
}

impl<P: Position> ComponentTree<P> {
    pub(crate) fn new(objects: &UncertainSet<P>) -> Self {
        let duplicates = DuplicateGroups::find(objects);
        let order = objects.saved_order(TreeKind::Components);
        let mut tree = Tree::in_order(objects.component_items(&duplicates), order);
        let columns = objects.select_rows(&tree.labels());
        let sigmas = reach_in_sigmas(objects.len(), DEFAULT_TOLERANCE);
        tree.relabel(|row| objects.owner(row));
        tree.set_reaches(|slot| columns.shape(slot).reach(sigmas));
        let is_bounded = objects.is_bounded();
        Self {
            tree,
            columns,
            sigmas: if is_bounded { f64::INFINITY } else { sigmas },
            count: objects.len(),
            certain: objects.is_certain(),
            discrete: objects.is_discrete(),
            duplicates,
            simd_level: SimdLevel::active(),
        }
    }

    /// The centre of each component.
    pub(crate) fn centres(&self) -> impl Iterator<Item = P> {
        (0..self.tree.len()).map(|slot| self.tree.point(slot))
    }

    /// The state of a searcher for which Gaussians end at `sigmas`.
    pub(crate) fn cursor(
        &self,
        method: Method,
        norm: Norm,
        sigmas: f64,
    ) -> Result<ComponentCursor, ProbabilisticError> {
        check_method(method, |method| match method {
            Method::Auto | Method::Scan | Method::Tree => None,
            Method::MonteCarlo => Some("needs sampled worlds, which have an index of their own"),
            Method::UvIndex => Some("has an index of its own"),
            _ => Some("ranks by distance, and gives no probabilities"),
        })?;
        Ok(ComponentCursor {
            method,
            widening: norm.widening(P::DIMENSIONS),
            stretch: (sigmas / self.sigmas).max(1.0),
            finger: Finger::default(),
        })
    }

    /// Visits at least every component that comes within the search radius. A scan visits them all.
    #[inline]
    pub(crate) fn search(
        &self,
        cursor: &mut ComponentCursor,
        query: &P,
        search_radius: f64,
        visitor: &mut impl ComponentVisitor<P>,
    ) {
        if cursor.method == Method::Scan {
            return self.scan(visitor);
        }
        let limits = (P::chord(search_radius * cursor.widening), cursor.stretch);
        let mut adapter = ChordAdapter {
            components: self,
            visitor,
            search_radius,
            chord: limits.0,
            widening: cursor.widening,
        };
        dispatch!(self.simd_level, simd => self.tree.search_reaches(simd, query, &mut cursor.finger, limits, &mut adapter));
    }

    /// The same, for a visitor that is a closure.
    pub(crate) fn visit(
        &self,
        cursor: &mut ComponentCursor,
        query: &P,
        search_radius: f64,
        mut visit_component: &mut dyn FnMut(&Component<P>, usize) -> f64,
    ) {
        self.search(cursor, query, search_radius, &mut visit_component);
    }

    fn scan(&self, visitor: &mut impl ComponentVisitor<P>) {
        (0..self.tree.len()).for_each(|slot| _ = self.visit_slot(slot, visitor));
    }

    #[inline(always)]
    fn visit_slot(&self, slot: usize, visitor: &mut impl ComponentVisitor<P>) -> f64 {
        let part = self.columns.component(slot, self.tree.point(slot));
        visitor.visit_component(&part, self.tree.label(slot))
    }
}

/// What a search does with the components that it finds.
pub(crate) trait ComponentVisitor<P> {
    /// Looks at a part of `object`, the first of its duplicates. Returns the search radius from now on.
    fn visit_component(&mut self, part: &Component<P>, object: usize) -> f64;
}

/// Closures are visitors only behind a pointer, so that the search is compiled once for them all.
impl<P> ComponentVisitor<P> for &mut dyn FnMut(&Component<P>, usize) -> f64 {
    #[inline]
    fn visit_component(&mut self, part: &Component<P>, object: usize) -> f64 {
        self(part, object)
    }
}

/// How a searcher goes through the components.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ComponentCursor {
    method: Method,
    /// The tree is Euclidean. This is the radius of the circle around the unit ball of the norm.
    widening: f64,
    /// How much farther than the tree assumes a Gaussian may reach.
    stretch: f64,
    finger: Finger,
}

impl ComponentCursor {
    /// A cursor that need only visit the components whose centres are within the search radius.
    #[inline]
    pub(crate) fn for_centres(self) -> Self {
        Self {
            stretch: 0.0,
            ..self
        }
    }
}

/// Passes components on, and search radii back as chords. The chord of a sum is at most the sum of the
/// chords, so on the sphere too the tree may add reaches to it.
struct ChordAdapter<'a, P, H> {
    components: &'a ComponentTree<P>,
    visitor: &'a mut H,
    search_radius: f64,
    chord: f64,
    widening: f64,
}

impl<S: Simd, P: Position, H: ComponentVisitor<P>> Visitor<S> for ChordAdapter<'_, P, H> {
    #[inline(always)]
    fn visit(&mut self, _: S, FoundPoint { slot, .. }: FoundPoint) -> f64 {
        let search_radius = self.components.visit_slot(slot, self.visitor);
        if P::FLAT || search_radius < self.search_radius {
            (self.search_radius, self.chord) =
                (search_radius, P::chord(search_radius * self.widening));
        }
        self.chord
    }
}
