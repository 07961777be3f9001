//! Exact answers in three dimensions and more, against every outcome on small lattices.

use geom_core::Point;
use probabilistic_hull::{HullError, HullIndex, HullOptions};
use test_inputs::{Rng, RngExt, Space, check, seeded};
use uncertain_models::{Uncertain, UncertainSet};

/// Whether the origin is in the hull of the vectors. By Gordan's theorem it is, just if no direction
/// has a positive product with them all. Fourier and Motzkin's elimination decides that.
pub(crate) fn surround(mut vectors: Vec<Vec<i128>>) -> bool {
    while vectors.first().is_some_and(|first| !first.is_empty()) {
        let with = |sign| vectors.iter().filter(move |row| row[0].signum() == sign);
        let mut rest: Vec<_> = with(0).map(|row| row[1..].to_vec()).collect();
        for (up, down) in with(1).flat_map(|up| with(-1).map(move |down| (up, down))) {
            let sum = (1..up.len()).map(|axis| up[0] * down[axis] - down[0] * up[axis]);
            rest.push(reduced(sum.collect()));
        }
        rest.sort();
        rest.dedup();
        vectors = rest;
    }
    !vectors.is_empty()
}

fn reduced(row: Vec<i128>) -> Vec<i128> {
    fn gcd(a: i128, b: i128) -> i128 {
        if b == 0 { a.abs() } else { gcd(b, a % b) }
    }
    let divisor = row.iter().copied().fold(0, gcd).max(1);
    row.iter().map(|entry| entry / divisor).collect()
}

/// Discrete objects on a lattice, which may fill only a slanting flat of the space.
#[derive(Debug)]
pub(crate) struct Lattice<const D: usize> {
    pub(crate) objects: Vec<Vec<([i128; D], f64)>>,
    pub(crate) queries: Vec<[i128; D]>,
    /// The lattice is moved and scaled, with no rounding.
    offset: f64,
    scale: f64,
}

impl<const D: usize> Lattice<D> {
    /// So many objects, with up to `sites` each. With none they are certain.
    pub(crate) fn draw(rng: &mut Rng, count: usize, sites: usize) -> Self {
        let reach = [1, 1, 2, 4][rng.random_range(0..4)];
        let rank = rng.random_range(0..4 * D).min(D);
        let source: [usize; D] = std::array::from_fn(|axis| (axis + count) % D % rank.max(1));
        let point = |rng: &mut Rng, reach: i128, step: i128| {
            let free = [(); D].map(|()| step * rng.random_range(-reach..=reach));
            source.map(|axis| if rank == 0 { 0 } else { free[axis] })
        };
        let object = |_| {
            if sites == 0 {
                return vec![(point(rng, reach, 2), 1.0)];
            }
            let count = rng.random_range(1..=sites);
            let whole = [1.0, 1.0, 0.7, 0.3][rng.random_range(0..4)];
            (0..count)
                .map(|_| (point(rng, reach, 2), whole / count as f64))
                .collect()
        };
        let objects = (0..count).map(object).collect();
        let anywhere = [(); D].map(|()| rng.random_range(-1..=1));
        let queries = vec![[0; D], point(rng, 1, 1), point(rng, reach, 2), anywhere];
        let placings = [
            (0.0, 1.0),
            (5e6, 0.125),
            (0.0, 2.0_f64.powi(190)),
            (0.0, 2.0_f64.powi(-135)),
        ];
        let (offset, scale) = placings[rng.random_range(0..4)];
        Self {
            objects,
            queries,
            offset,
            scale,
        }
    }

    pub(crate) fn place(&self, at: [i128; D]) -> [f64; D] {
        at.map(|at| self.offset + self.scale * at as f64)
    }

    pub(crate) fn set(&self) -> UncertainSet<Point<D>> {
        let object = |sites: &Vec<([i128; D], f64)>| {
            Uncertain::discrete(sites.iter().map(|&(at, mass)| (self.place(at), mass))).unwrap()
        };
        self.objects.iter().map(object).collect()
    }

    /// The sum over every outcome.
    pub(crate) fn probability(&self, query: [i128; D], excluded: Option<usize>) -> f64 {
        let mut outcomes = vec![(Vec::new(), 1.0)];
        for sites in self.seen_from(query, excluded) {
            let absence = 1.0 - sites.iter().map(|site| site.1).sum::<f64>();
            for (drawn, weight) in std::mem::take(&mut outcomes) {
                for (at, mass) in &sites {
                    outcomes.push((
                        [&drawn[..], std::slice::from_ref(at)].concat(),
                        weight * mass,
                    ));
                }
                outcomes.extend((absence > 1e-9).then_some((drawn, weight * absence)));
            }
        }
        let inside = |(drawn, weight)| if surround(drawn) { weight } else { 0.0 };
        outcomes.into_iter().map(inside).sum()
    }

    /// The least mass of sites without which the others do not surround the query.
    fn depth(&self, query: [i128; D], excluded: Option<usize>) -> f64 {
        let sites = self.seen_from(query, excluded).concat();
        let mut least = f64::INFINITY;
        for removed in 0..1_usize << sites.len() {
            let with = |bit| (0..sites.len()).filter(move |site| removed >> site & 1 == bit);
            let mass: f64 = with(1).map(|site| sites[site].1).sum();
            if mass < least && !surround(with(0).map(|site| sites[site].0.clone()).collect()) {
                least = mass;
            }
        }
        least
    }

    fn seen_from(&self, query: [i128; D], excluded: Option<usize>) -> Vec<Vec<(Vec<i128>, f64)>> {
        let step = |at: [i128; D]| (0..D).map(|axis| at[axis] - query[axis]).collect();
        let kept = (0..self.objects.len()).filter(|&object| Some(object) != excluded);
        let sites = |object: usize| {
            self.objects[object]
                .iter()
                .map(|site| (step(site.0), site.1))
        };
        kept.map(|object| sites(object).collect()).collect()
    }
}

fn agrees_with_outcomes<const D: usize>(rng: &mut Rng) {
    let (most, sites) = [(9, 1), (5, 2), (4, 3)][rng.random_range(0..3)];
    let count = most - rng.random_range(0..=most).min(rng.random_range(0..4));
    let lattice = Lattice::<D>::draw(rng, count, sites);
    let (index, options) = (HullIndex::new(&lattice.set()).unwrap(), HullOptions::new());
    for &query in &lattice.queries {
        let (at, left_out) = ([lattice.place(query)], [rng.random_range(0..=3 * count)]);
        let found = index.batch_excluding(&at, &left_out, &options).unwrap()[0];
        let exact = lattice.probability(query, Some(left_out[0]));
        assert!((found - exact).abs() < 1e-12, "{query:?} {lattice:?}");
        let found = index
            .depth_batch_excluding(&at, &left_out, &options)
            .unwrap()[0];
        let exact = lattice.depth(query, Some(left_out[0]));
        assert!((found - exact).abs() < 1e-12, "{query:?} {lattice:?}");
    }
}

#[test]
fn lattices_agree_with_their_outcomes() {
    check(300, agrees_with_outcomes::<3>);
    check(80, agrees_with_outcomes::<4>);
    check(20, agrees_with_outcomes::<5>);
}

/// Points that are each at one of two opposite sites surround the centre with a probability that does not
/// depend on the sites (Wendel, "A problem in geometric probability").
fn obeys_wendel<const D: usize>(count: usize) {
    let mut rng = seeded(count as u64);
    let pair = |_| {
        let at = [(); D].map(|()| rng.random_range(-1.0..1.0));
        Uncertain::discrete([(at, 0.5), (at.map(|at: f64| -at), 0.5)]).unwrap()
    };
    let index = HullIndex::new(&(0..count).map(pair).collect()).unwrap();
    let choose = |k| {
        (1..=k)
            .map(|i| (count - i) as f64 / i as f64)
            .product::<f64>()
    };
    let outside = (0..D).map(choose).sum::<f64>() / 2.0_f64.powi(count as i32 - 1);
    assert!((index.query([0.0; D]).unwrap() + outside - 1.0).abs() < 1e-12);
    assert_eq!(index.depth([0.0; D]).unwrap(), count as f64 / 2.0);
}

#[test]
fn opposite_sites_obey_wendels_theorem() {
    obeys_wendel::<3>(12);
    obeys_wendel::<3>(30);
    obeys_wendel::<4>(9);
    obeys_wendel::<5>(7);
}

#[test]
fn awkward_layouts_do_not_depend_on_the_order_of_the_axes() {
    check(100, |rng| {
        let points = Point::<3>::layout(rng, 20);
        let [first, second] = [[0, 1, 2], [2, 1, 0]].map(|axes| {
            let turned = |at: &Point<3>| axes.map(|axis| at.to_array()[axis]);
            let object = |at| Uncertain::discrete([(turned(at), 0.4)]).unwrap();
            let index = HullIndex::new(&points[1..].iter().map(object).collect()).unwrap();
            [0, 1].map(|query| index.query(turned(&points[query])).unwrap())
        });
        assert!((0..2).all(|query| (first[query] - second[query]).abs() < 2e-12));
        assert!(first[1] >= 0.4);
    });
}

#[test]
fn shapes_and_long_sums_are_referred_to_sampling() {
    let cloud = Uncertain::gaussian([0.0; 3], 1.0).unwrap();
    let refusal =
        HullIndex::new(&UncertainSet::from_iter([cloud])).and_then(|at| at.query([0.0; 3]));
    assert!(matches!(refusal, Err(HullError::NeedsSampling { .. })));
    let mut rng = seeded(1);
    let site = |_| Uncertain::discrete([(Point::<3>::home(&mut rng), 0.5)]).unwrap();
    let index = HullIndex::new(&(0..5000).map(site).collect()).unwrap();
    for refusal in [index.query([0.5; 3]), index.depth([0.5; 3])] {
        assert!(matches!(
            refusal,
            Err(HullError::TooSlow { sites: 5000, .. })
        ));
    }
}
