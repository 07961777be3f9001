//! What the answers mean in the plane, written as plainly as can be.

use geom_core::predicates::{Orientation, orientation};
use geom_core::{Hull, Point};
use probabilistic_hull::HullIndex;
use test_inputs::{Rng, RngExt};
use uncertain_models::Uncertain;

pub(crate) type Object = Uncertain<Point<2>>;

pub(crate) fn point(at: [f64; 2]) -> Point<2> {
    Point::new(at).unwrap()
}

pub(crate) fn index_of<P: geom_core::Position>(objects: &[Uncertain<P>]) -> HullIndex<P> {
    HullIndex::new(&objects.iter().cloned().collect()).unwrap()
}

/// Whether a point is in a closed hull.
pub(crate) fn holds(hull: &Hull<Point<2>>, at: Point<2>) -> bool {
    let corners = hull.corners();
    let is_behind = |(a, b)| orientation(a, b, &at) != Orientation::Clockwise;
    match hull {
        Hull::Empty => false,
        Hull::Point(only) => *only == at,
        Hull::Segment([a, b]) => Hull::around([*a, *b, at]) == *hull,
        Hull::Polygon(_) => corners
            .iter()
            .zip(corners.iter().cycle().skip(1))
            .all(is_behind),
    }
}

/// The probability that a point is in the hull, as a sum over all outcomes.
pub(crate) fn enumerate(objects: &[Object], drawn: &mut Vec<Point<2>>, at: Point<2>) -> f64 {
    let Some((first, rest)) = objects.split_first() else {
        return f64::from(holds(&Hull::around(drawn.iter().copied()), at));
    };
    let absence = 1.0 - first.probability();
    let mut sum = if absence > 0.0 {
        absence * enumerate(rest, drawn, at)
    } else {
        0.0
    };
    for site in first.components() {
        drawn.push(site.centre());
        sum += site.probability() * enumerate(rest, drawn, at);
        drawn.pop();
    }
    sum
}

/// The mass of each object in each half-plane that has a point on its edge and no site but those at the
/// point. Such an edge is a line to a site, turned a little one way or the other.
pub(crate) fn half_planes(objects: &[Object], at: Point<2>, is_closed: bool) -> Vec<Vec<f64>> {
    let sites = objects
        .iter()
        .flat_map(Object::components)
        .map(|site| site.centre());
    let others = sites
        .chain([point([-77.0, 55.0])])
        .filter(|site| *site != at);
    let mut masses = Vec::new();
    for (towards, turns) in others.flat_map(|site| (0..4).map(move |turns| (site, turns))) {
        let is_in = |site: Point<2>| match orientation(&at, &towards, &site) {
            _ if site == at => is_closed,
            Orientation::Collinear => {
                let is_ahead =
                    (site.to_array() > at.to_array()) == (towards.to_array() > at.to_array());
                is_ahead == (turns < 2)
            }
            side => (side == Orientation::Clockwise) == (turns % 2 == 0),
        };
        let mass = |object: &Object| {
            let within = object
                .components()
                .iter()
                .filter(|site| is_in(site.centre()));
            within.map(|site| site.probability()).sum()
        };
        masses.push(objects.iter().map(mass).collect());
    }
    masses
}

pub(crate) fn depth(objects: &[Object], at: Point<2>) -> f64 {
    let totals = half_planes(objects, at, true)
        .into_iter()
        .map(|masses| masses.iter().sum());
    totals.fold(f64::INFINITY, f64::min)
}

/// Objects with sites on a small lattice, whose probabilities are sixteenths.
pub(crate) fn on_lattice(rng: &mut Rng, most_objects: usize, most_sites: usize) -> Vec<Object> {
    let [width, height] = [(); 2].map(|()| rng.random_range(1..6));
    let (count, is_sure) = (rng.random_range(0..=most_objects), rng.random_bool(0.5));
    let object = |_| {
        let (sites, mut left) = (rng.random_range(1..=most_sites), 16);
        let site = |later: usize| {
            let most = (left - later).min(32 / sites);
            let mass = if is_sure && later == 0 {
                left
            } else {
                rng.random_range(1..=most)
            };
            left -= mass;
            let at = [width, height].map(|side| f64::from(rng.random_range(0..side)));
            (at, mass as f64 / 16.0)
        };
        Uncertain::discrete((0..sites).rev().map(site).collect::<Vec<_>>()).unwrap()
    };
    (0..count).map(object).collect()
}

/// A point of the lattice or near it, or halfway between two.
pub(crate) fn on_half_lattice(rng: &mut Rng) -> Point<2> {
    point([(); 2].map(|()| f64::from(rng.random_range(-1..9)) / 2.0))
}
