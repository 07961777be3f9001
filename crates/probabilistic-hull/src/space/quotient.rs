//! Space as it is seen from the query, with some directions collapsed.
//!
//! A point stands for the vector to it from the query. Collapsing a direction is a projection, but
//! nothing is computed for it: the point only joins every determinant. So all signs stay exact.

use std::cell::Cell;
use std::cmp::Ordering;

use geom_core::internal::chirality;
use smallvec::SmallVec;

pub(super) type PointRef<'a> = &'a [f64];

/// Why a recursion gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interruption {
    OutOfSteps,
    /// A guide is in a flat of the sites, which for random coordinates is all but impossible.
    GuideInFlat,
}

/// What all the quotients of one query share.
#[derive(Debug)]
pub(super) struct QueryContext<'a> {
    pub(super) query: PointRef<'a>,
    /// Two points in general position for each rank from 1, end to end.
    pub(super) guides: &'a [f64],
    pub(super) steps_left: Cell<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Quotient<'a> {
    context: &'a QueryContext<'a>,
    /// These are independent.
    pub(super) collapsed: SmallVec<[PointRef<'a>; 8]>,
}

impl<'a> Quotient<'a> {
    /// A quotient that the places span, and in which they are just as dependent as they were.
    pub(super) fn spanned_by(
        context: &'a QueryContext<'a>,
        places: &[PointRef<'a>],
    ) -> Result<Self, Interruption> {
        let collapsed = SmallVec::new();
        let mut space = Self { context, collapsed };
        let mut beyond = space.clone();
        for &place in places {
            if beyond.sign(place).is_ne() {
                beyond.collapsed.push(place);
            }
        }
        while beyond.rank() > 0 {
            let [guide, _] = space.guides();
            if beyond.sign(guide).is_eq() {
                return Err(Interruption::GuideInFlat);
            }
            (space, beyond) = (space.over(&[guide]), beyond.over(&[guide]));
        }
        Ok(space)
    }

    #[inline]
    pub(super) fn query(&self) -> PointRef<'a> {
        self.context.query
    }

    #[inline]
    pub(super) fn spend(&self, steps: u64) {
        let left = &self.context.steps_left;
        left.set(left.get().saturating_sub(steps));
    }

    /// The dimensions that are left.
    pub(super) fn rank(&self) -> usize {
        self.context.query.len() - self.collapsed.len()
    }

    /// Two points that no quotient of a greater rank has used.
    pub(super) fn guides(&self) -> [PointRef<'a>; 2] {
        let (width, first) = (self.context.query.len(), 2 * (self.rank() - 1));
        [first, first + 1].map(|guide| &self.context.guides[guide * width..][..width])
    }

    /// The quotient by some more independent directions.
    pub(super) fn over(&self, places: &[PointRef<'a>]) -> Self {
        let mut smaller = self.clone();
        smaller.collapsed.extend_from_slice(places);
        smaller
    }

    /// `Equal` if a place has collapsed onto the query. At rank 1, the side that it is on.
    #[inline]
    pub(super) fn sign(&mut self, place: PointRef<'a>) -> Ordering {
        self.spend(steps_per_sign(place.len()));
        self.collapsed.push(place);
        let sign = chirality(self.context.query, &self.collapsed);
        self.collapsed.pop();
        sign
    }

    /// Visits every set of `size` independent places, in order, with the quotient by it.
    pub(super) fn for_each_basis(
        &self,
        places: &[PointRef<'a>],
        size: usize,
        mut visit: impl FnMut(&[usize], &mut Self) -> Result<(), Interruption>,
    ) -> Result<(), Interruption> {
        let (mut space, mut basis, mut next) = (self.clone(), Vec::with_capacity(size), 0);
        while self.context.steps_left.get() > 0 {
            if basis.len() == size {
                visit(&basis, &mut space)?;
            } else if next + size - basis.len() <= places.len() {
                if space.sign(places[next]).is_ne() {
                    space.collapsed.push(places[next]);
                    basis.push(next);
                }
                next += 1;
                continue;
            }
            let Some(last) = basis.pop() else {
                return Ok(());
            };
            space.collapsed.pop();
            next = last + 1;
        }
        Err(Interruption::OutOfSteps)
    }
}

/// The cost of an exact sign. Above three dimensions it takes an elimination.
#[inline]
pub(super) fn steps_per_sign(dimensions: usize) -> u64 {
    match dimensions as u64 {
        ..=3 => 6,
        dimensions => dimensions.pow(3),
    }
}
