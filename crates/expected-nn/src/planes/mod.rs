//! The methods `Power` and `Envelope`, in which expected distances are the heights of planes.
//!
//! From Zhang, "Geometric Computing over Uncertain Data", sections 2.3 and 2.4.1. The planes are
//! rounded, so they only say which objects to measure: all that are within rounding of the limit.
//! For the farthest they are turned upside down.

mod patches;
mod stabbing;

use geom_core::Position;
use geom_core::internal::{
    LiftedSite, Lifting, Norm, SMALLEST, SampleHierarchy, VerticalRay, clamp_to_valid, in_plane,
};
pub(crate) use patches::AxisProfiles;
use patches::profile;
use spatial_index::internal::Axes;
pub(crate) use stabbing::median;
use stabbing::{Stabbed, StabbingTree};
use uncertain_models::internal::{BoxContents, Centroid};

use crate::objects::IndexedObjects;

/// Measures the object in a slot, and returns the new limit on keys.
pub(crate) type SlotVisitor<'a> = &'a mut dyn FnMut(usize) -> f64;

/// Under squared L2, each object is its centroid with its variance as a weight.
#[derive(Clone, Debug)]
pub(crate) struct PowerPlanes {
    hierarchy: [SampleHierarchy; 1],
    farthest: bool,
    /// The relative error of a mean or a variance.
    slack: f64,
}

impl PowerPlanes {
    pub(crate) fn new<P: Position>(objects: &IndexedObjects<P>, farthest: bool) -> Self {
        let (lifting, sign) = match farthest {
            true => (Lifting::Concave, -1.0),
            false => (Lifting::Convex, 1.0),
        };
        let plane = |slot: usize| {
            let centroid = in_plane(&objects.centroids.point(slot)).map(clamp_to_valid);
            let site = LiftedSite::paraboloid(lifting, centroid, sign * objects.variance(slot));
            (site, slot as u32)
        };
        let is_certain = objects.contents == BoxContents::Points;
        Self {
            hierarchy: [SampleHierarchy::new(
                lifting,
                objects.slots().map(plane).collect(),
            )],
            farthest,
            slack: if is_certain { 1e-12 } else { 2e-9 },
        }
    }

    /// Visits each slot whose key can be within the limit. About so many will be `wanted`.
    pub(crate) fn search<P: Position>(
        &self,
        query: &Centroid<P>,
        wanted: usize,
        limit: f64,
        ray: &mut VerticalRay,
        visit: SlotVisitor<'_>,
    ) {
        // A cost is the query's variance plus a height, whose root moves no more than the centroids
        // do.
        let (sign, variance) = (if self.farthest { -1.0 } else { 1.0 }, query.spread_bound);
        let height = |key: f64| {
            if key == f64::INFINITY {
                return key;
            }
            let slack = sign * (self.slack * key.abs() + 2e-9 * variance);
            let root = (sign * key - variance + slack).max(0.0).sqrt();
            sign * (root + sign * 3.0 * query.error).max(0.0).powi(2)
        };
        ray.restart();
        ray.enter(0, wanted);
        let visit = &mut |slot| height(visit(slot as usize));
        ray.run(
            &self.hierarchy,
            in_plane(&query.point),
            height(limit),
            visit,
        );
    }

    pub(crate) fn is_consistent_at(&self, query: [f64; 2]) -> bool {
        self.hierarchy[0].is_consistent_at(query)
    }
}

/// Under L1, each discrete object is a plane over each rectangle of the grid through its sites.
#[derive(Clone, Debug)]
pub(crate) struct EnvelopePlanes {
    tree: StabbingTree,
    axes: Axes,
}

impl EnvelopePlanes {
    pub(crate) fn new<P: Position>(
        objects: &IndexedObjects<P>,
        norm: Norm,
        farthest: bool,
    ) -> Self {
        let axes = Axes::for_norm(norm);
        let tree = StabbingTree::new(&profiles(objects, axes, farthest));
        Self { tree, axes }
    }

    /// The number of patches, and about how many bytes they will take.
    pub(crate) fn estimate<P: Position>(objects: &IndexedObjects<P>, norm: Norm) -> (f64, f64) {
        StabbingTree::estimate(&profiles(objects, Axes::for_norm(norm), false))
    }

    /// Visits each slot whose key can be within the limit.
    pub(crate) fn search(
        &self,
        query: [f64; 2],
        limit: f64,
        ray: &mut VerticalRay,
        visit: SlotVisitor<'_>,
    ) {
        // The query, the sites, the slopes and the heights are each rounded by a few epsilons of
        // the mean size of a site, which is at most that of the query plus the cost.
        let rounding = 32.0 * f64::EPSILON * (query[0].abs() + query[1].abs()) + 8.0 * SMALLEST;
        let height = |key: f64| key + 32.0 * f64::EPSILON * key.abs() + rounding;
        let (point, mut limit) = (along(self.axes, query), height(limit));
        ray.restart();
        let steps = self.tree.over(point, &mut |over| match over {
            Stabbed::Set(set) => ray.enter(set, 1),
            Stabbed::PlanePatch(patch) if Lifting::Flat.height(&patch.plane, point) <= limit => {
                limit = height(visit(patch.slot as usize))
            }
            Stabbed::PlanePatch(_) => {}
        });
        ray.steps += steps;
        let visit = &mut |slot| height(visit(slot as usize));
        ray.run(&self.tree.sets, point, limit, visit);
    }

    /// Whether each of so many objects has one patch over this point, and its sets are sound there.
    pub(crate) fn is_consistent_at(&self, query: [f64; 2], objects: usize) -> bool {
        let (mut visits, point) = (vec![0; objects], along(self.axes, query));
        let count = &mut |slot: usize| {
            visits[slot] += 1;
            f64::INFINITY
        };
        self.search(query, f64::INFINITY, &mut VerticalRay::default(), count);
        visits.iter().all(|&count| count == 1)
            && self.tree.sets.iter().all(|set| set.is_consistent_at(point))
    }
}

/// The profile of the object in each slot, upside down for the farthest.
pub(crate) fn profiles<P: Position>(
    objects: &IndexedObjects<P>,
    axes: Axes,
    farthest: bool,
) -> Vec<AxisProfiles> {
    let sign = if farthest { -1.0 } else { 1.0 };
    let site = |at: &P, share: f64| (along(axes, in_plane(at)), sign * share);
    let of_slot = |slot: usize| match objects.view(slot) {
        None => profile(&[site(&objects.point(slot), 1.0)]),
        Some(view) => {
            let sites = view
                .shares()
                .map(|(part, share)| site(&part.centre(), share));
            profile(&sites.collect::<Vec<_>>())
        }
    };
    objects.slots().map(of_slot).collect()
}

fn along(axes: Axes, point: [f64; 2]) -> [f64; 2] {
    axes.of(point).map(|at| clamp_to_valid(at.value()))
}
