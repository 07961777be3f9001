//! Discrete objects in the plane of a projection, without the sites that can never change the hull.

use geom_core::internal::to_point;
use geom_core::{Hull, Position};
use numeric_core::DoubleDouble;
use smallvec::SmallVec;
use uncertain_models::UncertainSet;

use super::modular::ModularValue;
use crate::convex::ConvexPolygon;
use crate::projection::Gnomonic;
use crate::vector::{Vector3, homogeneous};

/// The distinct places, and the objects that may be at them.
#[derive(Debug)]
pub(super) struct MapSites {
    /// By x and then by y, so those on any line are in order along it.
    pub(super) places: Vec<[f64; 2]>,
    /// The same as they were given.
    pub(super) vectors: Vec<Vector3>,
    pub(super) objects: Vec<MapObject>,
}

#[derive(Debug)]
pub(super) struct MapObject {
    /// The probability that it is at none of its sites.
    pub(super) absence: ModularValue,
    /// The number of each place, and the probability that it is there.
    pub(super) sites: Vec<(usize, ModularValue)>,
}

/// A discrete object: the probability that it exists, and its sites, each with a probability above zero.
type ObjectSites = (f64, SmallVec<[(Vector3, f64); 1]>);

impl MapSites {
    pub(super) fn new<P: Position>(set: &UncertainSet<P>, projection: &Gnomonic) -> Self {
        let mut certain = Vec::new();
        let object = |index| {
            let view = set.view(index);
            let site = view.sole_site().filter(|_| view.existence() == 1.0);
            certain.extend(site.as_ref().map(homogeneous));
            let parts = view.components().filter(|part| part.probability() > 0.0);
            let sites = parts.map(|part| (homogeneous(&part.centre()), part.probability()));
            (view.existence(), sites.collect())
        };
        let given: Vec<ObjectSites> = (0..set.len()).map(object).collect();
        Self::of_objects(&given, &certain, projection)
    }

    /// A site within the hull of the `certain` points counts as absence, unless it is at a corner.
    fn of_objects(given: &[ObjectSites], certain: &[Vector3], projection: &Gnomonic) -> Self {
        let certain = certain.iter().filter_map(|&site| projection.project(site));
        let core = ConvexPolygon::new(&Hull::around(certain.map(|at| to_point(at.into()))));
        let mut corners = Vec::from_iter(core.iter().flat_map(|core| &core.corners).copied());
        corners.sort_by(order);
        let is_hidden = |at: [f64; 2]| {
            core.as_ref().is_some_and(|core| core.contains(at)) && find(&corners, at).is_none()
        };
        let matters = |site: Vector3| projection.project(site).filter(|&at| !is_hidden(at));
        let mut all: Vec<_> = (given.iter().flat_map(|object| &object.1))
            .filter_map(|&(site, _)| Some((matters(site)?, site)))
            .collect();
        all.sort_by(|a, b| order(&a.0, &b.0));
        all.dedup_by_key(|site| site.0);
        let (places, vectors): (Vec<_>, _) = all.into_iter().unzip();
        let place = |site: Vector3| find(&places, projection.project(site)?);
        Self {
            objects: objects(given, places.len(), place),
            places,
            vectors,
        }
    }
}

impl MapObject {
    fn new(absence: DoubleDouble, sites: &[(usize, DoubleDouble)], number: usize) -> Self {
        let mut values = Vec::from_iter(sites.iter().map(|site| site.1));
        values.extend((absence.value() > 0.0).then_some(absence));
        let probabilities = ModularValue::of_outcomes(&values, number as u64);
        let absence = probabilities.get(sites.len()).copied();
        Self {
            absence: absence.unwrap_or(ModularValue::ZERO),
            sites: sites.iter().map(|site| site.0).zip(probabilities).collect(),
        }
    }
}

/// The objects, given the number of each `place` that matters. Those that have only one, and the same,
/// count as one object.
fn objects(
    given: &[ObjectSites],
    count: usize,
    place: impl Fn(Vector3) -> Option<usize>,
) -> Vec<MapObject> {
    let (mut objects, mut merged) = (Vec::new(), vec![None; count]);
    for (existence, own) in given {
        let (mut absence, mut sites) = (DoubleDouble::sum(1.0, -existence), Vec::new());
        for &(site, probability) in own {
            match place(site) {
                Some(place) => sites.push((place, DoubleDouble::new(probability))),
                None => absence = absence + probability,
            }
        }
        match sites[..] {
            [] => {}
            [(place, probability)] => {
                let [empty, occupied] = merged[place].unwrap_or([1.0, 0.0].map(DoubleDouble::new));
                merged[place] = Some([empty * absence, occupied + empty * probability]);
            }
            _ => objects.push(MapObject::new(absence, &sites, objects.len())),
        }
    }
    for (place, probabilities) in merged.into_iter().enumerate() {
        if let Some([empty, occupied]) = probabilities {
            objects.push(MapObject::new(empty, &[(place, occupied)], objects.len()));
        }
    }
    objects
}

/// The number of a place among sorted ones.
#[inline]
pub(super) fn find(places: &[[f64; 2]], at: [f64; 2]) -> Option<usize> {
    places.binary_search_by(|place| order(place, &at)).ok()
}

#[inline]
fn order(a: &[f64; 2], b: &[f64; 2]) -> std::cmp::Ordering {
    a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
}
