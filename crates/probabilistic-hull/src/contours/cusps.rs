//! The cusps of a ring: the places where it doubles back.
//!
//! A thin spike or notch can pass between the samples of a cell, and is then cut short. Walking on
//! from its tip shows whether it was.

use geom_core::internal::Xy;

/// The edges on either side of a cusp meet at less than the angle with this cosine, about 25 degrees.
const SHARP: f64 = 0.9;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cusp {
    /// Whether the zone is inside it. Otherwise it is the end of a notch.
    pub(super) is_spike: bool,
    middle: Xy,
    /// The unit vector along which it points.
    way: Xy,
    width: f64,
}

impl Cusp {
    /// Points ahead of it in the unit square, a few times its width apart.
    pub(super) fn onwards(self, resolution: f64) -> impl Iterator<Item = Xy> {
        let step = self.way * (self.width + resolution).max(2.0_f64.powi(-14));
        let points = (1..).map(move |count: u32| self.middle + step * f64::from(count));
        points.take_while(|at| at.into_iter().all(|part| (0.0..=1.0).contains(&part)))
    }
}

/// The corners and the edges of a ring between edges that run nearly opposite ways. The zone is on its
/// left, and no corner is repeated.
pub(super) fn cusps(ring: &[Xy]) -> impl Iterator<Item = Cusp> {
    let corner = |place: usize| ring[place % ring.len()];
    let unit = |step: Xy| step * step.length().recip();
    let ends = (0..ring.len()).flat_map(|place| [[place + 1; 2], [place + 1, place + 2]]);
    ends.filter_map(move |[first, last]| {
        let there = corner(first) - corner(first - 1);
        let back = corner(last + 1) - corner(last);
        let across = corner(last) - corner(first);
        let turned = if first == last { back } else { across };
        (unit(there).dot(unit(back)) < -SHARP).then(|| Cusp {
            is_spike: there.cross(turned) > 0.0,
            middle: corner(first) + across * 0.5,
            way: unit(there - back),
            width: across.length(),
        })
    })
}
