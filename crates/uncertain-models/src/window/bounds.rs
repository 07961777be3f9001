//! The window that is chosen when none is given: the objects, with a margin and round corners.

use std::f64::consts::PI;

use geo::Rect;
use geom_core::internal::{BoundingBox, Embedding, clamp_to_valid};
use geom_core::{EARTH_RADIUS, Point, Position, SpherePoint};

use crate::{Component, UncertainSet};

/// The margin, as a share of the longer side.
const MARGIN: f64 = 0.05;
/// The shorter side is at least this share of the longer.
const NARROWEST: f64 = 0.25;
/// A Gaussian is taken to reach this many standard deviations.
const SIGMAS: f64 = 3.0;

/// The default bounds of a map of objects in the plane.
pub fn default_plane_bounds(set: &UncertainSet<Point<2>>) -> Rect {
    let disks = disks(set, Point::to_array);
    let farthest =
        (disks.iter()).fold(0.0, |most: f64, ([x, y], _)| most.max(x.abs()).max(y.abs()));
    // The sides must stay far above the rounding of the coordinates.
    let sides = sides(&disks, 1e-9 * farthest, (1e-3 * farthest).max(1.0));
    let [[x0, x1], [y0, y1]] = sides.map(|side| rounded(side).map(clamp_to_valid));
    Rect::new((x0, y0), (x1, y1))
}

/// The default bounds of a map of objects on the sphere.
///
/// West, south, east and north. East is above west, and may be above 180.
pub fn default_lon_lat_bounds(set: &UncertainSet<SpherePoint>) -> [f64; 4] {
    let degree = EARTH_RADIUS * PI / 180.0;
    let centres = disks(set, |centre| centre);
    let sum = Point::from_axes(|axis| centres.iter().map(|(at, _)| at.axes()[axis]).sum());
    let [middle, latitude] = SpherePoint::project(sum).map_or([0.0; 2], SpherePoint::lon_lat);
    let across = degree * latitude.to_radians().cos().max(1e-9);
    let in_metres = |centre: SpherePoint| {
        let [lon, lat] = centre.lon_lat();
        let east = (lon - middle + 180.0).rem_euclid(360.0) - 180.0;
        [east * across, lat * degree]
    };
    let [xs, ys] = sides(&disks(set, in_metres), 1.0, 1000.0);
    let [west, east] = rounded(xs.map(|x| middle + x / across));
    let [south, north] = rounded(ys.map(|y| y / degree)).map(|lat| lat.clamp(-90.0, 90.0));
    // Objects on all sides of a pole get the whole cap.
    match east - west > 180.0 {
        false => [west, south, east, north],
        true if latitude > 0.0 => [-180.0, south, 180.0, 90.0],
        true => [-180.0, -90.0, 180.0, north],
    }
}

/// The diagonal of the box round the centres, or the width of the largest shape if that is longer.
pub fn diagonal<P: Position>(objects: &UncertainSet<P>) -> f64 {
    let parts = || (0..objects.len()).flat_map(|index| objects.view(index).components());
    let bounds = BoundingBox::around(parts().map(|part| part.centre().ambient()));
    let sides = (0..P::AXES).filter_map(|axis| Some(bounds?.extent(axis)));
    let sizes = parts().map(|part| 2.0 * part.shape().reach(1.0));
    sizes.fold(P::UNIT * sides.fold(0.0, f64::hypot), f64::max)
}

/// The centre and the reach of each component.
fn disks<P: Position, T>(set: &UncertainSet<P>, place: impl Fn(P) -> T) -> Vec<(T, f64)> {
    let parts = (0..set.len()).flat_map(|index| set.view(index).components());
    let disk = |part: Component<P>| (place(part.centre), part.shape.reach(SIGMAS));
    parts.map(disk).collect()
}

/// The range of each axis. The longer is at least `least`, or `lone` if there is only one point.
fn sides(disks: &[([f64; 2], f64)], least: f64, lone: f64) -> [[f64; 2]; 2] {
    let ranges = |cap: f64| [0, 1].map(|axis| range(disks, axis, cap));
    let longer =
        |ranges: [[f64; 2]; 2]| (ranges[0][1] - ranges[0][0]).max(ranges[1][1] - ranges[1][0]);
    // A few vast shapes must not shrink all the others to a speck.
    let mut reaches: Vec<f64> = disks.iter().map(|&(_, reach)| reach).collect();
    let median = match reaches.len() {
        0 => 0.0,
        count => *reaches.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    };
    let ranges = ranges(median.max(2.0 * MARGIN * longer(ranges(0.0))));
    let (longer, narrowest) = match longer(ranges) {
        0.0 => (lone, lone),
        length => (length.max(least), (NARROWEST * length).max(least)),
    };
    ranges.map(|[from, to]| {
        let margin = MARGIN * longer + (narrowest - (to - from)).max(0.0) / 2.0;
        [from - margin, to + margin]
    })
}

/// The range of the disks along an axis, if none reaches beyond `cap`.
fn range(disks: &[([f64; 2], f64)], axis: usize, cap: f64) -> [f64; 2] {
    let ranges =
        (disks.iter()).map(|(at, reach)| [at[axis] - reach.min(cap), at[axis] + reach.min(cap)]);
    let union = ranges.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    union.unwrap_or_default()
}

/// The range widened to short decimals, by a fiftieth of itself at most on each side.
fn rounded([from, to]: [f64; 2]) -> [f64; 2] {
    let power = ((to - from) / 50.0).log10().floor();
    let step = 10_f64.powf(power);
    let decimal = |steps: f64| format!("{steps}e{power}").parse().unwrap_or(steps * step);
    [(from / step).floor(), (to / step).ceil()].map(decimal)
}
