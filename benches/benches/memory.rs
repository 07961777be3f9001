//! The heap that each index keeps, and the most that its build takes, in bytes an object.

use std::hint::black_box;

use aggregate_nn::AggregateIndex;
use expected_nn::ExpectedIndex;
use geohaze_benches::inputs::{disks, objects, positions, uniform};
use geohaze_benches::pool;
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use probabilistic_nn::{PossibleIndex, ProbableIndex};
use uncertain_models::Uncertain;

fn main() {
    // Allocations are counted for one thread, so the builds must stay on it.
    pool(1).install(|| {
        for count in [100_000, 1_000_000] {
            let (points, disks) = (uniform(1, count, 1.0), disks(count));
            let certain = objects(&points, Uncertain::point);
            report("points: kiddo", count, || Kiddo::build(&points));
            report("points: rstar", count, || Rstar::build(&points));
            report("points: ExpectedIndex", count, || {
                ExpectedIndex::new(&certain)
            });
            report("points: AggregateIndex", count, || {
                AggregateIndex::new(positions(&points))
            });
            report("points: ProbableIndex", count, || {
                ProbableIndex::new(&certain)
            });
            report("disks: ExpectedIndex", count, || ExpectedIndex::new(&disks));
            report("disks: ProbableIndex", count, || ProbableIndex::new(&disks));
            report("disks: PossibleIndex", count, || PossibleIndex::new(&disks));
        }
    });
}

fn report<T>(name: &str, count: usize, build: impl Fn() -> T) {
    let mut index = None;
    let heap = allocation_counter::measure(|| index = Some(black_box(build())));
    let [kept, peak] =
        [heap.bytes_current as f64, heap.bytes_max as f64].map(|bytes| bytes / count as f64);
    println!("{count:>8} {name:<24} kept {kept:5.1}, peak {peak:5.1}");
}
