//! The predicates against big-number arithmetic.
//!
//! Random floats are never close to a tie, so most numbers are made from the earlier ones.

#![no_main]

use geom_core::internal::clamp_to_valid;
use geom_core::{Point, valid_number};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use test_inputs::exact::{
    assert_distances_are_exact, assert_lifted_sites_are_exact, assert_plane_is_exact,
};

fuzz_target!(|bytes: &[u8]| {
    // Input that runs short only stops the checks early.
    let _ = check(&mut Numbers {
        source: Unstructured::new(bytes),
        made: vec![0.0],
    });
});

fn check(numbers: &mut Numbers) -> Result<()> {
    let flat = [
        numbers.point()?,
        numbers.point()?,
        numbers.point()?,
        numbers.point()?,
    ];
    assert_plane_is_exact(flat);
    assert_lifted_sites_are_exact(
        flat,
        [
            numbers.next()?,
            numbers.next()?,
            numbers.next()?,
            numbers.next()?,
        ],
    );
    assert_distances_are_exact(
        [flat[0], flat[1], flat[2]],
        [numbers.next()?, numbers.next()?],
    );
    let solid: [Point<3>; 3] = [numbers.point()?, numbers.point()?, numbers.point()?];
    assert_distances_are_exact(solid, [numbers.next()?, numbers.next()?]);
    Ok(())
}

struct Numbers<'a> {
    source: Unstructured<'a>,
    made: Vec<f64>,
}

impl Numbers<'_> {
    fn point<const D: usize>(&mut self) -> Result<Point<D>> {
        let mut coordinates = [0.0; D];
        for coordinate in &mut coordinates {
            *coordinate = self.next()?;
        }
        Ok(Point::new(coordinates).expect("valid numbers"))
    }

    fn next(&mut self) -> Result<f64> {
        let earlier = *self.source.choose(&self.made)?;
        let number = match self.source.int_in_range(0..=6)? {
            0 => self.source.int_in_range(-8..=8)?.into(),
            1 => valid_number(self.source.arbitrary()?).unwrap_or(1e60),
            2 => -earlier,
            3 => earlier.next_up(),
            4 => earlier + self.source.choose(&self.made)?,
            5 => earlier * 2.0_f64.powi(self.source.int_in_range(-140..=200)?),
            _ => earlier,
        };
        self.made.push(clamp_to_valid(number));
        Ok(clamp_to_valid(number))
    }
}
