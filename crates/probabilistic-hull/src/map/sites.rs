//! Discrete objects in a chart, without the sites that can never change the hull.

use geom_core::internal::to_point;
use geom_core::{Hull, Point, Position};
use numeric_core::DoubleDouble;
use uncertain_models::UncertainSet;
use uncertain_models::internal::object;

use super::chance::Chance;
use crate::chart::Chart;
use crate::convex::Convex;

/// The distinct places, and the objects that may be at them.
#[derive(Debug)]
pub(super) struct Sites<P> {
    /// By x and then by y, so those on any line are in order along it.
    pub(super) places: Vec<[f64; 2]>,
    /// The same as they were given.
    pub(super) positions: Vec<P>,
    pub(super) objects: Vec<Object>,
}

#[derive(Debug)]
pub(super) struct Object {
    /// The chance that it is at none of its sites.
    pub(super) absence: Chance,
    /// The number of each place, and the chance that it is there.
    pub(super) sites: Vec<(usize, Chance)>,
}

impl<P: Position> Sites<P> {
    /// A site within the hull of the certain points counts as absence, unless it is at a corner.
    pub(super) fn new(set: &UncertainSet<P>, chart: &Chart) -> Self {
        let core = Convex::new(&certain_hull(set, chart));
        let mut corners = core
            .as_ref()
            .map_or(Vec::new(), |core| core.corners().to_vec());
        corners.sort_by(order);
        let is_hidden = |at: [f64; 2]| {
            core.as_ref().is_some_and(|core| core.contains(at)) && find(&corners, at).is_none()
        };
        let matters = |position: &P| chart.flatten(position).filter(|&at| !is_hidden(at));
        let parts = (0..set.len()).flat_map(|index| object(set, index).components());
        let mut all: Vec<_> = parts
            .filter(|part| part.probability() > 0.0)
            .filter_map(|part| Some((matters(&part.centre())?, part.centre())))
            .collect();
        all.sort_by(|a, b| order(&a.0, &b.0));
        all.dedup_by_key(|site| site.0);
        let (places, positions): (Vec<_>, _) = all.into_iter().unzip();
        let place = |position: &P| find(&places, chart.flatten(position)?);
        let objects = objects(set, places.len(), place);
        Self {
            places,
            positions,
            objects,
        }
    }
}

impl Object {
    fn new(absence: DoubleDouble, sites: &[(usize, DoubleDouble)], number: usize) -> Self {
        let outcomes = sites.iter().map(|site| site.1);
        let values: Vec<_> = outcomes
            .chain((absence.value() > 0.0).then_some(absence))
            .collect();
        let chances = Chance::of_outcomes(&values, number as u64);
        Self {
            absence: chances.get(sites.len()).copied().unwrap_or(Chance::ZERO),
            sites: sites.iter().map(|site| site.0).zip(chances).collect(),
        }
    }
}

/// The objects, given the number of each `place` that matters. Those that have only one, and the same,
/// count as one object.
fn objects<P: Position>(
    set: &UncertainSet<P>,
    count: usize,
    place: impl Fn(&P) -> Option<usize>,
) -> Vec<Object> {
    let (mut objects, mut vacancies) = (Vec::new(), vec![None; count]);
    for view in (0..set.len()).map(|index| object(set, index)) {
        let (mut absence, mut sites) = (DoubleDouble::sum(1.0, -view.existence()), Vec::new());
        for part in view.components().filter(|part| part.probability() > 0.0) {
            match place(&part.centre()) {
                Some(place) => sites.push((place, DoubleDouble::new(part.probability()))),
                None => absence = absence + part.probability(),
            }
        }
        match sites[..] {
            [] => {}
            [(place, chance)] => {
                let [vacant, taken] = vacancies[place].unwrap_or([1.0, 0.0].map(DoubleDouble::new));
                vacancies[place] = Some([vacant * absence, taken + vacant * chance]);
            }
            _ => objects.push(Object::new(absence, &sites, objects.len())),
        }
    }
    for (place, chances) in vacancies.into_iter().enumerate() {
        if let Some([vacant, taken]) = chances {
            objects.push(Object::new(vacant, &[(place, taken)], objects.len()));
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

/// The hull of the points that surely exist at one place.
fn certain_hull<P: Position>(set: &UncertainSet<P>, chart: &Chart) -> Hull<Point<2>> {
    let points = (0..set.len())
        .map(|index| object(set, index))
        .filter(|view| view.existence() == 1.0)
        .filter_map(|view| chart.flatten(&view.sole_site()?));
    Hull::around(points.map(|at| to_point(at.into())))
}
