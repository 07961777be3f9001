//! The expected nearest of 250,000 objects with 16 sites each, for a million queries.

use expected_nn::ExpectedIndex;
use geohaze_benches::inputs::{equally_likely, objects, site_clouds, uniform};
use geohaze_benches::rivals::expected::Centroids;
use geohaze_benches::rivals::{Kiddo, Rstar};
use geohaze_benches::{Search, Table, nearest_as_batch, nearest_singly, pool};

fn main() {
    pool(1).install(|| {
        let (clouds, queries) = (site_clouds(1, 250_000), uniform(2, 1_000_000, 1.0));
        let (kiddo, rstar) = (
            Centroids::<Kiddo>::new(&clouds),
            Centroids::<Rstar>::new(&clouds),
        );
        let index = ExpectedIndex::new(&objects(&clouds, equally_likely));
        let searches: [Search<'_>; 4] = [
            ("kiddo", &|| {
                queries.iter().map(|&query| kiddo.nearest(query)).collect()
            }),
            ("rstar", &|| {
                queries.iter().map(|&query| rstar.nearest(query)).collect()
            }),
            ("geohaze batch", &|| nearest_as_batch(&index, &queries)),
            ("geohaze singly", &|| nearest_singly(&index, &queries)),
        ];
        Table::from_args().contest_of_equals("sites", &searches);
    });
}
