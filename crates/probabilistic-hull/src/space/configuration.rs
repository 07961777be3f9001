//! A configuration of discrete objects, conditioned on some of their sites not being drawn.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::quotient::PointRef;

/// The weight of an outcome is a product over the objects, of a site's mass or the object's rest.
#[derive(Clone, Debug)]
pub(super) struct PointConfiguration<'a> {
    pub(super) places: Vec<PointRef<'a>>,
    pub(super) objects: Vec<DiscreteObject>,
    /// The product of the rests of objects with no site left.
    pub(super) weight: f64,
}

#[derive(Clone, Debug)]
pub(super) struct DiscreteObject {
    /// The mass that is absent, or is at sites that cannot change the answer.
    pub(super) rest: f64,
    /// The number of a place, and the mass there.
    pub(super) sites: SmallVec<[(usize, f64); 1]>,
}

impl<'a> PointConfiguration<'a> {
    /// Keeps the places with the sign `Equal`. Mass on the `harmless` side joins the rest, and the
    /// outcomes with a site on the other are dropped.
    pub(super) fn narrowed(&self, signs: &[Ordering], harmless: Ordering) -> Self {
        let (mut places, mut objects, mut weight) = (Vec::new(), Vec::new(), self.weight);
        let renumber = |(&place, sign): (&PointRef<'a>, &Ordering)| {
            places.extend(sign.is_eq().then_some(place));
            sign.is_eq().then(|| places.len() - 1)
        };
        let numbers: Vec<_> = self.places.iter().zip(signs).map(renumber).collect();
        for object in &self.objects {
            let rest = object.mass_with(|place| signs[place] == harmless);
            let kept = |&(place, mass): &(usize, f64)| Some((numbers[place]?, mass));
            let sites: SmallVec<_> = object.sites.iter().filter_map(kept).collect();
            if sites.is_empty() {
                weight *= rest;
            } else {
                objects.push(DiscreteObject { rest, sites });
            }
        }
        Self {
            places,
            objects,
            weight,
        }
    }

    /// With one more object, which is surely at this place.
    pub(super) fn joined_by(&self, place: PointRef<'a>) -> Self {
        let (mut config, sites) = (self.clone(), smallvec![(self.places.len(), 1.0)]);
        config.places.push(place);
        config.objects.push(DiscreteObject { rest: 0.0, sites });
        config
    }

    /// The weight of the outcomes whose sites are all at places that pass a test.
    pub(super) fn weight_within(&self, passes: impl Fn(usize) -> bool) -> f64 {
        let masses = self.objects.iter().map(|object| object.mass_with(&passes));
        self.weight * masses.product::<f64>()
    }
}

impl DiscreteObject {
    /// The rest, and the mass at the places that pass a test.
    fn mass_with(&self, passes: impl Fn(usize) -> bool) -> f64 {
        let passing = self.sites.iter().filter(|site| passes(site.0));
        passing.fold(self.rest, |sum, site| sum + site.1)
    }
}
