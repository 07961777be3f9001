//! Each index of neighbours against its scan. The first byte chooses the index.

#![no_main]

use aggregate_nn::{AggregateError, AggregateIndex, AggregateOptions, Group};
use expected_nn::{ExpectedError, ExpectedIndex, ExpectedOptions};
use geohaze_fuzz::{Choices, Flat, Models};
use geom_core::Position;
use libfuzzer_sys::fuzz_target;
use probabilistic_nn::{PossibleIndex, PossibleOptions, ProbableIndex, ProbableOptions};
use reverse_nn::{ReverseError, ReverseIndex, ReverseOptions};
use spatial_index::{Method, MethodError, PackedTree};
use uncertain_models::{Uncertain, UncertainSet};
use uv_diagram::{UvIndex, UvOptions, UvQueryOptions};

/// Enough for three levels of the tree.
const MOST_POINTS: usize = 200;

/// The error allowed to the approximate methods.
const EPSILON: f64 = 0.5;

fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let checks = [packed, expected, aggregate, probable, possible, reverse, uv];
    let check = choices.among::<fn(&mut Choices, Question)>(&checks);
    let question = Question {
        at: choices.query(),
        k: choices.among(&[1, 2, 3, 7, 40]),
        within: choices.among(&[1e9, 1e9, 0.0, 1.0, 2.5, 5.0]),
    };
    check(&mut choices, question);
});

#[derive(Clone, Copy)]
struct Question {
    at: Flat,
    k: usize,
    within: f64,
}

fn objects(choices: &mut Choices, models: Models) -> UncertainSet<Flat> {
    let most = match models {
        Models::Certain => MOST_POINTS,
        Models::Sites => 60,
        Models::Disks | Models::Any => 20,
    };
    choices
        .rest(most, |choices| choices.object(models))
        .into_iter()
        .collect()
}

fn any_models(choices: &mut Choices) -> Models {
    choices.among(&[Models::Certain, Models::Sites, Models::Disks, Models::Any])
}

fn assert_close(
    found: impl ExactSizeIterator<Item = f64>,
    wanted: impl ExactSizeIterator<Item = f64>,
) {
    assert_eq!(found.len(), wanted.len());
    for (found, wanted) in found.zip(wanted) {
        assert!(
            found <= (1.0 + EPSILON + 1e-9) * wanted,
            "{found} for {wanted}"
        );
    }
}

fn packed(choices: &mut Choices, Question { at, k, within }: Question) {
    let points = choices.rest(MOST_POINTS, Choices::point);
    let mut all: Vec<_> = points
        .iter()
        .map(|point| point.distance(&at))
        .zip(0..)
        .collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let tree = PackedTree::new(points);
    let inside = all.partition_point(|pair| pair.0 <= within);
    for (found, count) in [
        (tree.nearest(&at, k), k.min(all.len())),
        (tree.within(&at, within), inside),
    ] {
        let found: Vec<_> = found.iter().map(|hit| (hit.distance, hit.index)).collect();
        assert_eq!(found, all[..count]);
    }
}

fn expected(choices: &mut Choices, Question { at, k, within }: Question) {
    let options = ExpectedOptions::new()
        .k(k)
        .within(within)
        .metric(choices.metric());
    let options = options.farthest(choices.flag());
    let method = choices.among(&[
        Method::Auto,
        Method::Tree,
        Method::Power,
        Method::Envelope,
        Method::Quadtree,
    ]);
    // The approximate diagram measures each shape hundreds of times.
    let is_rough = method == Method::Quadtree;
    let models = if is_rough {
        Models::Sites
    } else {
        any_models(choices)
    };
    let query = match choices.flag() {
        true => Uncertain::weighted([(at.into(), 1.0), (choices.point().into(), 3.0)])
            .expect("two sites"),
        false => at.into(),
    };
    let index = ExpectedIndex::new(&objects(choices, models));
    let wanted = index.query_with(&query, &options.clone().method(Method::Scan));
    let options = if is_rough {
        options.epsilon(EPSILON)
    } else {
        options
    };
    match (index.query_with(&query, &options.method(method)), wanted) {
        (Err(ExpectedError::Method(MethodError::Unfit { .. })), _) => {}
        (Ok(found), Ok(wanted)) if is_rough => {
            let [found, wanted] =
                [found, wanted].map(|hits| hits.into_iter().map(|hit| hit.expected_distance));
            assert_close(found, wanted);
        }
        (found, wanted) => assert_eq!(found, wanted, "{method}"),
    }
}

fn aggregate(choices: &mut Choices, Question { at, k, within }: Question) {
    let options = AggregateOptions::new()
        .k(k)
        .within(within)
        .metric(choices.metric());
    let options = options.farthest(choices.flag());
    let others = (0..choices.below(6)).map(|_| (choices.query(), choices.below(4) as f64));
    let group = Group::new(others.chain([(at, 1.0)])).expect("some weight");
    let index = AggregateIndex::new(choices.rest(MOST_POINTS, Choices::point));
    let wanted = index
        .query_with(&group, &options.clone().method(Method::Scan))
        .expect("a scan");
    for method in [
        Method::Auto,
        Method::Tree,
        Method::Skyline,
        Method::Quadtree,
    ] {
        let is_rough = method == Method::Quadtree;
        let options = options.clone().method(method);
        let options = if is_rough {
            options.epsilon(EPSILON)
        } else {
            options
        };
        match index.query_with(&group, &options) {
            Err(AggregateError::Method(MethodError::Unfit { .. })) => {}
            Ok(found) if is_rough => {
                let [found, wanted] =
                    [&found, &wanted].map(|hits| hits.iter().map(|hit| hit.distance));
                assert_close(found, wanted);
            }
            found => assert_eq!(found.as_ref(), Ok(&wanted), "{method}"),
        }
    }
}

fn probable(choices: &mut Choices, Question { at, within, .. }: Question) {
    let options = ProbableOptions::new()
        .within(within)
        .metric(choices.metric())
        .min_probability(0.0);
    let models = any_models(choices);
    let set = objects(choices, models);
    let (index, mut gaps) = (ProbableIndex::new(&set), vec![0.0; set.len()]);
    for (method, tolerance, sign) in [(Method::Tree, 1e-6, 1.0), (Method::Scan, 1e-9, -1.0)] {
        let options = options.clone().method(method).tolerance(tolerance);
        for hit in index.query_with(at, &options).expect("a valid question") {
            gaps[hit.object] += sign * hit.probability;
        }
    }
    assert!(gaps.iter().all(|gap| gap.abs() <= 1e-6 + 1e-9), "{gaps:?}");
}

fn possible(choices: &mut Choices, Question { at, within, .. }: Question) {
    let options = PossibleOptions::new()
        .within(within)
        .metric(choices.metric())
        .truncate(4.0);
    let models = any_models(choices);
    let index = PossibleIndex::new(&objects(choices, models));
    let [found, wanted] = [Method::Tree, Method::Scan].map(|method| {
        index
            .query_with(at, &options.clone().method(method))
            .expect("a valid question")
    });
    assert_eq!(found, wanted);
}

fn reverse(choices: &mut Choices, Question { at, k, within }: Question) {
    let options = ReverseOptions::new()
        .k(k)
        .within(within)
        .metric(choices.metric());
    let rivals: Vec<Flat> = (0..choices.below(40)).map(|_| choices.point()).collect();
    let points = choices.rest(60, Choices::point);
    let index = match rivals[..] {
        [] => ReverseIndex::new(points),
        _ => ReverseIndex::with_rivals(points, rivals),
    };
    let wanted = index
        .query_with(at, &options.clone().method(Method::Scan))
        .expect("a scan");
    for method in [Method::Auto, Method::Tree, Method::Quadtree] {
        match index.query_with(at, &options.clone().method(method)) {
            Err(ReverseError::Method(MethodError::Unfit { .. })) => {}
            found => assert_eq!(found.as_ref(), Ok(&wanted), "{method}"),
        }
    }
}

fn uv(choices: &mut Choices, Question { at, within, .. }: Question) {
    let options = UvOptions::new()
        .leaf_size(choices.below(8))
        .node_budget(choices.below(64));
    let disk = |choices: &mut Choices| {
        Uncertain::disk(choices.point(), choices.below(6) as f64).expect("a disk")
    };
    let set: UncertainSet<Flat> = choices.rest(20, disk).into_iter().collect();
    let index = UvIndex::new(&set, &options).expect("disks");
    let found = index
        .query_with(at, &UvQueryOptions::new().within(within))
        .expect("a valid question");
    let scan = PossibleOptions::new().within(within).method(Method::Scan);
    let wanted = PossibleIndex::new(&set)
        .query_with(at, &scan)
        .expect("a scan");
    assert!(
        found
            .iter()
            .map(|hit| hit.object)
            .eq(wanted.iter().map(|hit| hit.object)),
        "{found:?} for {wanted:?}"
    );
}
