//! A layer of regions that lie one inside another, such as contours.

use geo::MultiPolygon;
use geom_core::internal::Xy;

use crate::Picture;
use crate::colour::{Colour, RAMP};
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark, area};

/// The most levels that the legend names.
const MOST_NAMED: usize = 20;
/// A region that spans fewer pixels than this is marked by a dot.
const SMALLEST_REGION: f64 = 3.0;

impl Picture {
    /// Adds named regions, from the outermost in, each darker than the last. A ring may be a segment
    /// or a point, and still shows. Of more than 20 levels, the legend names an even sample.
    /// Later shapes are drawn in outline only.
    pub fn levels<'a>(
        mut self,
        caption: &str,
        levels: impl IntoIterator<Item = (&'a MultiPolygon, impl Into<String>)>,
    ) -> Self {
        let levels: Vec<_> = levels.into_iter().collect();
        let count = levels.len();
        self.has_levels = true;
        self.legend.push((LegendKey::None, caption.to_owned()));
        for (place, (region, name)) in levels.into_iter().enumerate() {
            let colour = ramp((place as f64 + 0.5) / count as f64);
            let style = AreaStyle::filled(colour.pale(0.25)).edged(colour.dark(), 1.0);
            let rings = self.view.rings(region);
            self.marks.push(match point_if_tiny(&rings) {
                Some(at) => Mark::Dots(vec![at], colour, 14.0),
                None if area(&rings) < SMALLEST_REGION * SMALLEST_REGION => {
                    Mark::Lines(rings, colour, 4.0)
                }
                None => Mark::Area(rings, style),
            });
            if place.is_multiple_of(count.div_ceil(MOST_NAMED)) {
                self.legend
                    .push((LegendKey::Swatch(vec![style]), name.into()));
            }
        }
        self
    }
}

/// The colour at a height from 0 up to 1. The ramp's first step is left out, as it is nearly the background.
fn ramp(height: f64) -> Colour {
    let steps = 1.0 + height * (RAMP.len() - 2) as f64;
    RAMP[steps as usize].mixed(RAMP[steps as usize + 1], steps.fract())
}

/// Where the rings are, if they are too small to see.
fn point_if_tiny(rings: &[Vec<Xy>]) -> Option<Xy> {
    let mut corners = rings.iter().flatten();
    let first = *corners.next()?;
    let is_near = |&at: &Xy| (at - first).length() < SMALLEST_REGION;
    corners.all(is_near).then_some(first)
}
