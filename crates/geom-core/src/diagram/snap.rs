//! Snap rounding (Greene and Yao; Hobby): a pixel with an end or a crossing in it is *hot*, and
//! each segment is bent through the centres of the hot pixels that it meets. No two then cross.
//!
//! A pixel holds its left and its lower side. Coordinates are below 2^42, so all products fit
//! `i128`.

use crate::predicates::crossing::ExactPoint;

/// A point of the grid, in steps from the window's least corner.
pub(super) type Pixel = [i64; 2];

/// Twice the signed area of the triangle between the origin and an edge.
#[inline]
pub(super) fn twice_area((a, b): (&Pixel, &Pixel)) -> i128 {
    i128::from(a[0]) * i128::from(b[1]) - i128::from(a[1]) * i128::from(b[0])
}

/// So few pixels are quicker to test than to halve.
const LEAF: usize = 8;

/// The hot pixels, as a k-d tree: the middle one parts the rest, along the longer side of their
/// box.
pub(super) struct HotPixels {
    pixels: Vec<Pixel>,
    size: Pixel,
}

impl HotPixels {
    pub(super) fn new(points: &[ExactPoint], size: Pixel) -> Self {
        let round = |exact: &ExactPoint, axis: usize| {
            let part = exact.at[axis].fract();
            exact.at[axis] as i64 + i64::from(part > 0.5 || (part == 0.5 && exact.is_exact[axis]))
        };
        let pixel = |exact| [round(exact, 0), round(exact, 1)];
        let mut pixels: Vec<Pixel> = points.iter().map(pixel).collect();
        pixels.sort_unstable();
        pixels.dedup();
        arrange(&mut pixels, [[0; 2], size]);
        Self { pixels, size }
    }

    /// Makes a list of those that a segment meets, from its lesser end to its greater.
    pub(super) fn route(&self, ends: [Pixel; 2], route: &mut Vec<Pixel>) {
        route.clear();
        search(&self.pixels, [[0; 2], self.size], ends, route);
        let rise = (ends[1][1] - ends[0][1]).signum();
        route.sort_unstable_by_key(|&[x, y]| (x, rise * y));
    }
}

fn arrange(pixels: &mut [Pixel], bounds: [Pixel; 2]) {
    if pixels.len() > LEAF {
        let axis = longer(bounds);
        let (before, cut, after) =
            pixels.select_nth_unstable_by_key(pixels.len() / 2, |pixel| pixel[axis]);
        let [low, high] = halves(bounds, axis, cut[axis]);
        arrange(before, low);
        arrange(after, high);
    }
}

fn search(pixels: &[Pixel], bounds: [Pixel; 2], ends: [Pixel; 2], found: &mut Vec<Pixel>) {
    if !meets(ends, bounds) {
        return;
    }
    let is_met = |&&pixel: &&Pixel| meets(ends, [pixel; 2]);
    if pixels.len() <= LEAF {
        return found.extend(pixels.iter().filter(is_met));
    }
    let (axis, middle) = (longer(bounds), pixels.len() / 2);
    found.extend(Some(&pixels[middle]).filter(is_met));
    let [low, high] = halves(bounds, axis, pixels[middle][axis]);
    search(&pixels[..middle], low, ends, found);
    search(&pixels[middle + 1..], high, ends, found);
}

/// Whether a segment, from its lesser end, meets the pixels from one to another.
#[inline]
fn meets([a, b]: [Pixel; 2], [low, high]: [Pixel; 2]) -> bool {
    if b[0] < low[0] || a[0] > high[0] || a[1].max(b[1]) < low[1] || a[1].min(b[1]) > high[1] {
        return false;
    }
    // Twice how far a corner is to the left, for the least corner, and more for each of the others.
    let [across, up] = [0, 1].map(|axis| i128::from(b[axis] - a[axis]));
    let least =
        across * i128::from(2 * (low[1] - a[1]) - 1) - up * i128::from(2 * (low[0] - a[0]) - 1);
    let wide = -up * i128::from(2 * (high[0] - low[0] + 1));
    let tall = across * i128::from(2 * (high[1] - low[1] + 1));
    least == 0 || (least + wide.min(0) < 0 && least + wide.max(0) + tall > 0)
}

#[inline]
fn longer([low, high]: [Pixel; 2]) -> usize {
    usize::from(high[1] - low[1] > high[0] - low[0])
}

#[inline]
fn halves(bounds: [Pixel; 2], axis: usize, cut: i64) -> [[Pixel; 2]; 2] {
    let mut halves = [bounds; 2];
    (halves[0][1][axis], halves[1][0][axis]) = (cut, cut);
    halves
}
