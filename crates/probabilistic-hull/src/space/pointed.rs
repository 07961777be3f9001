//! The probability that the query is outside the hull, with no general position assumed.
//!
//! It is outside just if the vectors from it to the sites make a *pointed* cone, one that lies in an
//! open half-space. Take the plane of two *guides* g and h, which are in general position. Either
//! that plane misses the cone, which is then still pointed with the plane collapsed. Or a ray that
//! turns in the plane, from g towards h, leaves the cone through just one facet. So the probability is a
//! term two dimensions down, and one for each side of each hyperplane that the sites span: that
//! nothing is on the other side, and what is in the hyperplane is a pointed cone that holds the ray.
//!
//! Seen along g, the ray is h or its opposite. If the hyperplane has no more sites than it needs,
//! they must all be drawn. Otherwise the term is a difference of such probabilities one dimension down.
//! The facet plays the part of the escaping facet in section 5.3 of Zhang, "Geometric Computing over
//! Uncertain Data", where the guide is a site and the input is in general position.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use numeric_core::DoubleDouble;
use numeric_core::internal::RunningSum;

use super::configuration::PointConfiguration;
use super::hyperplane::{Hyperplane, for_each_hyperplane};
use super::quotient::{Interruption, PointRef, Quotient};

/// A term that cannot reach this is dropped. Each costs a step, so together they are below 2^64 times
/// as much, which is 2e-15.
const NEGLIGIBLE: f64 = 1e-34;

type OutcomeWeight = Result<f64, Interruption>;

impl<'a> PointConfiguration<'a> {
    /// The weight of the outcomes whose cone is pointed. The places span the space.
    pub(super) fn pointed(&self, space: &Quotient<'a>) -> OutcomeWeight {
        let mut signer = space.clone();
        let signs = Vec::from_iter(self.places.iter().map(|place| signer.sign(place)));
        if space.rank() <= 1 {
            let within = |side| self.weight_within(|place| signs[place] == side);
            return Ok(within(Less) + within(Greater) - self.weight_within(|_| false));
        }
        // A site on the query is in no open half-space.
        let keep_or_drop = |sign: &Ordering| if sign.is_eq() { Less } else { Equal };
        let config = self.narrowed(&signs.iter().map(keep_or_drop).collect::<Vec<_>>(), Greater);
        let [g, h] = space.guides();
        space.for_each_basis(&config.places, space.rank() - 2, |_, ridge| {
            let is_missed = ridge.over(&[g]).sign(h).is_ne();
            is_missed.then_some(()).ok_or(Interruption::GuideInFlat)
        })?;
        let mut total = RunningSum::default();
        total.add(DoubleDouble::new(config.pointed(&space.over(&[g, h]))?));
        let mut sides = vec![Equal; config.places.len()];
        for_each_hyperplane(space, &config.places, |plane| {
            if config.find_sides(plane, &mut sides).is_some() {
                let weight = config.exits(space, &sides, plane.across.sign(g))?;
                total.add(DoubleDouble::new(weight));
            }
            Ok(())
        })?;
        Ok(total.total().value())
    }

    /// Finds the side of every place, unless the hyperplane is counted elsewhere, or nearly every outcome
    /// has sites on both sides.
    #[inline]
    fn find_sides(&self, plane: &mut Hyperplane, sides: &mut [Ordering]) -> Option<()> {
        let (mut known, mut weights) = (0, [self.weight; 2]);
        for object in &self.objects {
            let mut masses = [object.rest; 2];
            for &(place, mass) in &object.sites {
                // Places are numbered as the objects first name them, so few are found too soon.
                while known <= place {
                    (sides[known], known) = (plane.side(known)?, known + 1);
                }
                masses[0] += mass * f64::from(sides[place].is_le());
                masses[1] += mass * f64::from(sides[place].is_ge());
            }
            weights = [weights[0] * masses[0], weights[1] * masses[1]];
            if weights[0] + weights[1] < NEGLIGIBLE {
                return None;
            }
        }
        Some(())
    }

    /// The weight of the outcomes whose cone the turning ray leaves through a hyperplane. At h it leaves
    /// the side that g is on, and at the opposite of h, the other.
    fn exits(&self, space: &Quotient<'a>, sides: &[Ordering], behind: Ordering) -> OutcomeWeight {
        if behind.is_eq() {
            return Err(Interruption::GuideInFlat);
        }
        let [g, h] = space.guides();
        let inside = space.over(&[g]);
        let members = (0..sides.len()).filter(|&place| sides[place].is_eq());
        let members: Vec<_> = members.map(|place| self.places[place]).collect();
        let ahead = behind.reverse();
        let facet = |way: Ordering| self.narrowed(sides, if way.is_gt() { behind } else { ahead });
        if members.len() > inside.rank() {
            return Ok(facet(Greater).holding(&inside, h, Greater)?
                + facet(Less).holding(&inside, h, Less)?);
        }
        let Some(way) = inside.way_within(&members, h) else {
            return Ok(0.0);
        };
        let facet = facet(way);
        let sites = || facet.objects.iter().flat_map(|object| &object.sites);
        if sites().count() > members.len() {
            facet.holding(&inside, h, way)
        } else if facet.objects.len() < members.len() {
            Ok(0.0)
        } else {
            Ok(facet.weight * sites().map(|site| site.1).product::<f64>())
        }
    }

    /// The weight of the outcomes whose cone is pointed and holds h, or for `Less` its opposite.
    ///
    /// A pointed cone holds the opposite of h just if h ends its being pointed. And of the cones that are
    /// pointed with h, those that do not hold it are still pointed when it is collapsed.
    fn holding(&self, space: &Quotient<'a>, h: PointRef<'a>, way: Ordering) -> OutcomeWeight {
        if self.weight < NEGLIGIBLE {
            return Ok(0.0);
        }
        let with_h = self.joined_by(h).pointed(space)?;
        Ok(if way.is_gt() {
            with_h - self.pointed(&space.over(&[h]))?
        } else {
            self.pointed(space)? - with_h
        })
    }
}

impl<'a> Quotient<'a> {
    /// `Greater` if the cone of a basis holds h, and `Less` if it holds the opposite, by Cramer's rule.
    fn way_within(&self, basis: &[PointRef<'a>], h: PointRef<'a>) -> Option<Ordering> {
        let mut signs = (0..basis.len()).map(|member| {
            let mut others = self.over(&basis[..member]).over(&basis[member + 1..]);
            let is_same_side = others.sign(h) == others.sign(basis[member]);
            if is_same_side { Greater } else { Less }
        });
        let first = signs.next()?;
        signs.all(|sign| sign == first).then_some(first)
    }
}
