//! The awkward inputs and big-number oracles that every geohaze crate is tested with.

pub mod drawn;
pub mod exact;
mod gallery;
pub mod hard;
mod hard_layouts;
mod layouts;
mod scenes;
mod space;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

pub use gallery::{distance, gallery, metric, metrics, pinned};
pub use hard_layouts::Hard;
pub use layouts::{any_place, cosine_between, places, points};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};
pub use rand::RngExt;
use rand::SeedableRng;
pub use scenes::{Models, Scene};
pub use space::Space;

/// A generator that gives the same numbers on every platform.
pub type Rng = rand::rngs::Xoshiro256PlusPlus;

/// The generator with this seed.
pub fn seeded(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// Has quickcheck try a property on `cases` inputs, the same in every run.
///
/// The property draws its input from the generator and asserts what must hold. A failure names
/// the seed for [`seeded`]. Set `GEOHAZE_EFFORT=100` to try a hundred times as many.
pub fn check(cases: u64, property: impl Fn(&mut Rng) + 'static) {
    check_boxed(cases, Property(Box::new(property)));
}

/// [`check`], for a property that returns `false` if its input left nothing to assert. That must not
/// happen so often that less than `least_share` of the cases are really checked.
pub fn check_enough(cases: u64, least_share: f64, property: impl Fn(&mut Rng) -> bool + 'static) {
    let counts = Rc::new(Cell::new((0.0, 0.0)));
    let shared = Rc::clone(&counts);
    check(cases, move |rng| {
        let (checked, tried) = shared.get();
        shared.set((checked + f64::from(property(rng)), tried + 1.0));
    });
    let (checked, tried) = counts.get();
    assert!(
        checked >= least_share * tried,
        "only {checked} of {tried} cases were checked"
    );
}

/// Not generic, so that quickcheck is compiled once.
fn check_boxed(cases: u64, property: Property) {
    let effort =
        std::env::var("GEOHAZE_EFFORT").map_or(1, |text| text.parse().expect("a whole number"));
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 2015))
        .tests(cases * effort)
        .max_tests(cases * effort)
        .quickcheck(property);
}

struct Property(Box<dyn Fn(&mut Rng)>);

impl Testable for Property {
    fn result(&self, source: &mut Gen) -> TestResult {
        // Two draws, because quickcheck favours a few special numbers.
        let seed = u64::arbitrary(source) ^ u64::arbitrary(source).rotate_left(32);
        match catch_unwind(AssertUnwindSafe(|| self.0(&mut seeded(seed)))) {
            Ok(()) => TestResult::passed(),
            Err(_) => TestResult::error(format!("the property fails with seed {seed}")),
        }
    }
}
