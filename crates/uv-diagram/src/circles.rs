//! The distinct objects that can exist, each in an enclosing circle, and a tree of those.

use geom_core::internal::Boxes;
use geom_core::internal::{Norm, Xy, to_point, valid_count};
use geom_core::{Point, Position};
use numeric_core::simd::Lanes;
use spatial_index::internal::{Frontier, Reaches, Tree};
use uncertain_models::internal::{DuplicateGroups, ObjectView};
use uncertain_models::{Shape, UncertainSet};

use crate::{UvError, UvOptions};

/// The rounding of a distance and a radius, as a share of their sum.
pub(crate) const SLACK: f64 = 16.0 * f64::EPSILON;

/// A disk, or a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    /// The centre.
    pub centre: Xy,
    /// The radius.
    pub radius: f64,
}

/// An object, as far as its circle tells.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EnclosedObject {
    /// About a point of the hull of its support.
    pub(crate) circle: Circle,
    /// The first of its duplicates.
    pub(crate) object: u32,
    /// Whether it surely exists. If not, it rules out no other.
    pub(crate) is_sure: bool,
    /// Whether its support is the whole circle.
    pub(crate) is_round: bool,
    /// Whether all its components are points.
    pub(crate) is_discrete: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct CircleSet {
    pub(crate) objects: UncertainSet<Point<2>>,
    pub(crate) duplicates: DuplicateGroups,
    /// Where Gaussians end.
    pub(crate) sigmas: f64,
    /// By slot.
    pub(crate) members: Vec<EnclosedObject>,
    tree: Tree<Point<2>>,
    radii: Reaches,
    /// Those that surely exist, labelled with their slots, unless all do.
    sure: Option<Tree<Point<2>>>,
}

impl CircleSet {
    pub(crate) fn new(
        objects: &UncertainSet<Point<2>>,
        options: &UvOptions,
    ) -> Result<Self, UvError> {
        valid_count(objects.len()).map_err(UvError::TooMany)?;
        let unneeded = objects.is_bounded().then_some(0.0);
        let sigmas = options.sigmas(objects.len())?.or(unneeded);
        let sigmas = sigmas.ok_or(UvError::Unbounded)?;
        let duplicates = DuplicateGroups::find(objects);
        let distinct = duplicates.distinct(objects.len());
        let given: Vec<EnclosedObject> = distinct
            .filter(|&index| objects.view(index).existence() > 0.0)
            .map(|index| member(&objects.view(index), index as u32, sigmas))
            .collect();
        let centre =
            |(member, label): (&EnclosedObject, usize)| (to_point(member.circle.centre), label);
        let tree = Tree::new(given.iter().zip(0..).map(centre).collect());
        let members: Vec<_> = tree.labels().iter().map(|&place| given[place]).collect();
        let sure = members.iter().zip(0..).filter(|(member, _)| member.is_sure);
        Ok(Self {
            sure: (sure.clone().count() < members.len())
                .then(|| Tree::new(sure.map(centre).collect())),
            radii: tree.reaches(|slot| members[slot].circle.radius),
            objects: objects.clone(),
            duplicates,
            sigmas,
            members,
            tree,
        })
    }

    #[inline]
    pub(crate) fn view(&self, slot: u32) -> ObjectView<'_, Point<2>> {
        self.objects.view(self.first(slot))
    }

    /// The first of the duplicates in a slot.
    #[inline]
    pub(crate) fn first(&self, slot: u32) -> usize {
        self.members[slot as usize].object as usize
    }

    /// The objects in a slot, in input order.
    #[inline]
    pub(crate) fn objects_in(&self, slot: u32) -> impl Iterator<Item = usize> {
        self.duplicates.members(self.first(slot), None)
    }

    /// The objects in some slots, in input order.
    pub(crate) fn sorted_objects(&self, slots: &[u32]) -> Vec<usize> {
        let mut objects: Vec<_> = slots
            .iter()
            .flat_map(|&slot| self.objects_in(slot))
            .collect();
        objects.sort_unstable();
        objects
    }

    /// The least and the greatest distance from a point to an object's support.
    pub(crate) fn range(&self, slot: u32, point: &Point<2>) -> [f64; 2] {
        let parts = self.view(slot).components();
        let of_parts = parts.map(|part| part.distance_range(Norm::L2, point, self.sigmas));
        of_parts.fold([f64::INFINITY, 0.0], |[least, most], [near, far]| {
            [least.min(near.value()), most.max(far.value())]
        })
    }

    /// The next slot of a search, by the `key` of a box and the greatest radius in it. That must not
    /// be above the key of anything in the box, and is `None` to pass the box over.
    #[inline]
    pub(crate) fn next(
        &self,
        frontier: &mut Frontier,
        only_sure: bool,
        limit: f64,
        key: impl Fn([[f64; 2]; 2], f64) -> Option<f64>,
    ) -> Option<u32> {
        let keys = |boxes: &Boxes<'_>| {
            let sides = |lane: usize| [0, 1].map(|axis| boxes.sides_of(lane, axis));
            Lanes::from_fn(|lane| match lane < boxes.count {
                true => key(sides(lane), boxes.reaches.0[lane]).unwrap_or(f64::MAX),
                false => f64::MAX,
            })
        };
        let limit = limit.min(1e300);
        match self.sure.as_ref().filter(|_| only_sure) {
            Some(sure) => {
                Some(sure.label(frontier.pop((sure, &Reaches::default()), limit, keys)?) as u32)
            }
            None => Some(frontier.pop((&self.tree, &self.radii), limit, keys)? as u32),
        }
    }

    /// Lists every slot that can be nearest to a point and at most `within` away, and some more, by
    /// branch and bound.
    pub(crate) fn gather(
        &self,
        point: Xy,
        within: f64,
        excluded: Option<usize>,
        frontier: &mut Frontier,
        slots: &mut Vec<u32>,
    ) {
        let key = |sides, radius: f64| {
            Some(squared_gap(point, sides).sqrt() * (1.0 - SLACK) - radius * (1.0 + SLACK))
        };
        let mut bound = within;
        frontier.restart();
        slots.clear();
        while let Some(slot) = self.next(frontier, false, bound, key) {
            let member = &self.members[slot as usize];
            if member.is_sure && self.duplicates.copies(self.first(slot), excluded) > 0 {
                let far = (point - member.circle.centre).length() + member.circle.radius;
                bound = bound.min(far * (1.0 + SLACK));
            }
            slots.push(slot);
        }
    }

    /// The least and the greatest corner of the box round the circles, unless there are none.
    pub(crate) fn bounds(&self) -> Option<[[f64; 2]; 2]> {
        let corners = |&EnclosedObject { circle, .. }: &EnclosedObject| {
            [-circle.radius, circle.radius]
                .map(|step| [circle.centre.x + step, circle.centre.y + step])
        };
        self.members.iter().map(corners).reduce(union)
    }
}

/// The box round two boxes.
pub(crate) fn union([a_min, a_max]: [[f64; 2]; 2], [b_min, b_max]: [[f64; 2]; 2]) -> [[f64; 2]; 2] {
    [
        [0, 1].map(|axis| a_min[axis].min(b_min[axis])),
        [0, 1].map(|axis| a_max[axis].max(b_max[axis])),
    ]
}

/// The squared distance from a point to a box, given by its sides on each axis.
#[inline]
pub(crate) fn squared_gap(point: Xy, [x, y]: [[f64; 2]; 2]) -> f64 {
    let gap = |[low, high]: [f64; 2], at: f64| (low - at).max(at - high).max(0.0);
    gap(x, point.x).powi(2) + gap(y, point.y).powi(2)
}

fn member(view: &ObjectView<'_, Point<2>>, object: u32, sigmas: f64) -> EnclosedObject {
    let centre = to_point(view.ambient_mean().to_array().into());
    let (parts, is_single) = (view.components(), view.components().len() == 1);
    let reaches =
        (parts.clone()).map(|part| centre.distance(&part.centre()) + part.shape().reach(sigmas));
    let widening = if is_single { 1.0 } else { 1.0 + SLACK };
    EnclosedObject {
        circle: Circle {
            centre: centre.to_array().into(),
            radius: reaches.fold(0.0, f64::max) * widening,
        },
        object,
        is_sure: view.existence() == 1.0,
        is_round: is_single && parts.clone().all(|part| part.shape().is_round()),
        is_discrete: parts.clone().all(|part| *part.shape() == Shape::Point),
    }
}
