//! The expected nearest of 250,000 objects with 16 sites each, for a million queries.

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geohaze_benches::inputs::{Xy, objects, site_clouds, uniform};
use geohaze_benches::rivals::expected::Centroids;
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use geohaze_benches::{Table, on_threads};
use uncertain_models::Uncertain;

fn main() {
    on_threads(1, || {
        let mut table = Table::from_args();
        let (clouds, queries) = (site_clouds(1, 250_000), uniform(2, 1_000_000, 1.0));
        let index = ExpectedIndex::new(&objects(&clouds, |cloud| {
            Uncertain::discrete(cloud.map(|site| (site, 1.0 / 16.0)))
        }));
        let options = ExpectedOptions::new();
        let batch = || -> Vec<usize> {
            index
                .batch(&queries, &options)
                .unwrap()
                .iter()
                .map(|hits| hits[0].object)
                .collect()
        };
        let singly = || -> Vec<usize> {
            let mut searcher = index.searcher(&options).unwrap();
            queries
                .iter()
                .map(|&query| searcher.query(query).unwrap()[0].object)
                .collect()
        };
        let answers = batch();
        assert!(answers == singly());
        let ours = [
            table.time("sites", "geohaze batch", batch),
            table.time("sites", "geohaze singly", singly),
        ];
        let kiddo = rival::<Kiddo>(&mut table, "kiddo", &clouds, &queries, &answers);
        let rstar = rival::<Rstar>(&mut table, "rstar", &clouds, &queries, &answers);
        for (name, theirs) in [("kiddo", kiddo), ("rstar", rstar)] {
            table.ratio(&format!("sites: {name} / geohaze, batch"), theirs, ours[0]);
            table.ratio(
                &format!("sites: {name} / geohaze, one at a time"),
                theirs,
                ours[1],
            );
        }
    });
}

fn rival<I: PointIndex>(
    table: &mut Table,
    name: &str,
    clouds: &[[Xy; 16]],
    queries: &[Xy],
    answers: &[usize],
) -> Option<f64> {
    let index = Centroids::<I>::new(clouds);
    let search = || {
        queries
            .iter()
            .map(|&query| index.nearest(query))
            .collect::<Vec<_>>()
    };
    assert!(search() == answers, "{name} disagrees");
    table.time("sites", name, search)
}
