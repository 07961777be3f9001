//! Layers of filled regions. The largest are drawn one by one, and the rest merge into squares.

use std::collections::HashSet;

use geo::{CoordsIter, MultiPolygon};
use geom_core::internal::Xy;

use crate::Picture;
use crate::bins::SquareBins;
use crate::classes::ValueClasses;
use crate::colour::{BACKGROUND, CELLS, Colour, FAINT_FOREGROUND, FOREGROUND, MERGED, RAMP};
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark, area};

/// The most regions that are drawn singly, where they lie side by side and where they overlap.
const MOST_TILES: usize = 5000;
const MOST_OVERLAPPING: usize = 1500;
/// In a layer with more, a region needs this many square pixels to be drawn singly.
const LEAST_AREA: f64 = 60.0;
/// The side of the squares into which the others merge.
const SQUARE: f64 = 4.0;

struct PlacedRegion<T> {
    rings: Vec<Vec<Xy>>,
    /// In square pixels.
    area: f64,
    value: T,
}

impl Picture {
    /// Adds regions that do not overlap, in colours that set each off from its neighbours.
    ///
    /// A region may name the object that it belongs to, by its place in the set. A later layer of
    /// [`objects`](Self::objects) then draws that object in the same hue.
    pub fn cells<'a>(
        mut self,
        caption: &str,
        cells: impl IntoIterator<Item = (&'a MultiPolygon, Option<usize>)>,
    ) -> Self {
        let (large, small) = self.placed(cells, MOST_TILES);
        let width = if large.len() > 300 { 0.5 } else { 1.2 };
        let style = |colour: Colour| AreaStyle::filled(colour.pale(0.35)).edged(BACKGROUND, width);
        self.coloured(caption, large, &small, style);
        self
    }

    /// Adds regions as [`cells`](Self::cells) does, but transparent enough to show through each other.
    /// Equal regions are drawn once.
    pub fn overlapping_cells<'a>(
        mut self,
        caption: &str,
        cells: impl IntoIterator<Item = (&'a MultiPolygon, Option<usize>)>,
    ) -> Self {
        // Hundreds of real records may share one cell, which would blot out what is under it.
        let mut seen = HashSet::new();
        let cells = cells.into_iter().filter(|(cell, _)| {
            let corners = cell.coords_iter().map(|at| [at.x, at.y].map(f64::to_bits));
            seen.insert(corners.collect::<Vec<_>>())
        });
        let (large, small) = self.placed(cells, MOST_OVERLAPPING);
        // The more they overlap, the more transparent each must be.
        let covered: f64 = large.iter().map(|region| region.area).sum();
        let depth = (covered / (self.view.size.x * self.view.size.y)).max(1.0);
        let (width, opacity) = match large.len() {
            ..=60 => (1.3, 0.9),
            _ => (0.6, (2.5 / depth).clamp(0.15, 0.7)),
        };
        self.coloured(caption, large, &small, |colour| {
            let fill = colour.opacity((0.5 / depth).max(0.02));
            AreaStyle::filled(fill).edged(colour.dark().opacity(opacity), width)
        });
        self
    }

    /// Adds regions that do not overlap, each shaded by a value such as a count or a probability.
    /// One whose value is not finite is left out.
    pub fn shaded<'a>(
        mut self,
        caption: &str,
        regions: impl IntoIterator<Item = (&'a MultiPolygon, f64)>,
    ) -> Self {
        let regions = regions.into_iter().filter(|(_, value)| value.is_finite());
        let (large, small) = self.placed(regions, MOST_TILES);
        let values = large.iter().chain(&small).map(|region| region.value);
        let classes = ValueClasses::new(values, RAMP.len());
        let colour = |class| {
            RAMP[(classes.height(class) * (RAMP.len() - 1) as f64).round() as usize].pale(0.2)
        };
        let means = self.means(&small, |&value| value);
        self.legend.push((LegendKey::None, caption.to_owned()));
        for (class, name) in classes.names().enumerate() {
            let style = AreaStyle::filled(colour(class));
            let runs = means.runs(|(sum, area)| area > 0.0 && classes.of(sum / area) == class);
            self.marks.push(Mark::Area(runs, style));
            let key = LegendKey::Swatch(vec![style.edged(FAINT_FOREGROUND, 0.5)]);
            self.legend.push((key, name.to_owned()));
        }
        let edge = FOREGROUND.opacity(if large.len() > 500 { 0.12 } else { 0.3 });
        for region in large {
            let style = AreaStyle::filled(colour(classes.of(region.value))).edged(edge, 0.5);
            self.marks.push(Mark::Area(region.rings, style));
        }
        if !small.is_empty() {
            let remark = format!("{} small regions are shaded by their mean", small.len());
            self.legend.push((LegendKey::None, remark));
        }
        self
    }

    /// The regions that show, largest first: those to draw singly, and the rest.
    fn placed<'a, T>(
        &self,
        regions: impl IntoIterator<Item = (&'a MultiPolygon, T)>,
        most: usize,
    ) -> (Vec<PlacedRegion<T>>, Vec<PlacedRegion<T>>) {
        let place = |(polygons, value)| {
            let rings = self.view.rings(polygons);
            let area = area(&rings);
            (!rings.is_empty()).then_some(PlacedRegion { rings, area, value })
        };
        let mut large: Vec<_> = regions.into_iter().filter_map(place).collect();
        large.sort_by(|a, b| b.area.total_cmp(&a.area));
        if large.len() <= most {
            return (large, Vec::new());
        }
        let count = large.partition_point(|region| region.area >= LEAST_AREA);
        let small = large.split_off(count.min(most));
        (large, small)
    }

    /// For each square, the sum of the values of the regions that touch it, weighted by area, and the sum of the areas.
    fn means<T>(
        &self,
        regions: &[PlacedRegion<T>],
        value: impl Fn(&T) -> f64,
    ) -> SquareBins<(f64, f64)> {
        let mut bins = SquareBins::new(&self.view, SQUARE);
        for region in regions {
            // A power of two, so that the mean of equal counts is that count.
            let weight = region.area.max(1e-6).log2().round().exp2();
            let weighted = weight * value(&region.value);
            for ring in &region.rings {
                bins.within(ring, |(sum, area): &mut (f64, f64)| {
                    (*sum, *area) = (*sum + weighted, *area + weight);
                });
            }
        }
        bins
    }

    /// Gives each region in turn a colour that no edge near its own has yet, if one is left.
    fn coloured(
        &mut self,
        caption: &str,
        large: Vec<PlacedRegion<Option<usize>>>,
        small: &[PlacedRegion<Option<usize>>],
        style: impl Fn(Colour) -> AreaStyle,
    ) {
        let key = LegendKey::Swatch(CELLS[..3].iter().map(|&colour| style(colour)).collect());
        self.legend.push((key, caption.to_owned()));
        if !small.is_empty() {
            let runs = self.means(small, |_| 0.0).runs(|(_, area)| area > 0.0);
            let merged = AreaStyle::filled(MERGED);
            self.marks.push(Mark::Area(runs, merged));
            let remark = format!("{} smaller ones, too many to draw", small.len());
            self.legend.push((LegendKey::Swatch(vec![merged]), remark));
        }
        let mut edges = SquareBins::<u8>::new(&self.view, SQUARE);
        for (turn, region) in large.into_iter().enumerate() {
            let mut clashes = [0_usize; CELLS.len()];
            edges.along(&region.rings, |&mut near| {
                (0..CELLS.len()).for_each(|hue| clashes[hue] += usize::from(near >> hue & 1));
            });
            let hues = (0..CELLS.len()).map(|step| (turn + step) % CELLS.len());
            let hue = hues.min_by_key(|&hue| clashes[hue]).unwrap_or(0);
            edges.along(&region.rings, |near| *near |= 1 << hue);
            self.colours
                .extend(region.value.map(|object| (object, CELLS[hue])));
            self.marks.push(Mark::Area(region.rings, style(CELLS[hue])));
        }
    }
}
