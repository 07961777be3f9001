//! Weighted Tukey depth in any dimension, with no general position assumed.
//!
//! The lightest half-space can be turned until its edge is a hyperplane that the sites span. It holds
//! the mass on one side, and of the mass in that hyperplane, the depth one dimension down.

use numeric_core::DoubleDouble;
use numeric_core::internal::RunningSum;

use super::hyperplane::for_each_hyperplane;
use super::quotient::{Interruption, PointRef, Quotient};

/// The least mass in a closed half-space whose edge is on the query. The places span the space.
pub(super) fn depth<'a>(
    sites: &[(PointRef<'a>, f64)],
    space: &Quotient<'a>,
) -> Result<f64, Interruption> {
    let (mut signer, mut on_query) = (space.clone(), 0.0);
    let (mut places, mut masses) = (Vec::new(), Vec::new());
    for &(place, mass) in sites {
        if signer.sign(place).is_eq() {
            on_query += mass;
        } else {
            places.push(place);
            masses.push(mass);
        }
    }
    if places.len() == space.rank() {
        return Ok(on_query);
    }
    let (mut least, mut members) = (f64::INFINITY, Vec::new());
    for_each_hyperplane(space, &places, |plane| {
        let mut halves = [RunningSum::default(); 2];
        members.clear();
        for (place, &mass) in masses.iter().enumerate() {
            match plane.side(place) {
                None => return Ok(()),
                Some(side) if side.is_eq() => members.push((places[place], mass)),
                Some(side) => halves[usize::from(side.is_gt())].add(DoubleDouble::new(mass)),
            }
            if halves[0].rough.min(halves[1].rough) >= least {
                return Ok(());
            }
        }
        let [guide, _] = space.guides();
        if plane.across.sign(guide).is_eq() {
            return Err(Interruption::GuideInFlat);
        }
        let within = depth(&members, &space.over(&[guide]))?;
        let lighter = halves[0].total().min(halves[1].total());
        least = least.min(lighter.value() + within);
        Ok(())
    })?;
    Ok(on_query + least)
}
