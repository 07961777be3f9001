//! Layers of uncertain points. A few are drawn in full, more are thinned out, and a large set is shaded
//! by its density.

use std::collections::HashSet;

use geom_core::Point;
use geom_core::internal::Xy;
use uncertain_models::{Component, Uncertain, UncertainSet};

use crate::Picture;
use crate::bins::SquareBins;
use crate::classes::ValueClasses;
use crate::colour::{ACCENT, BACKGROUND, Colour, FOREGROUND};
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark, cross};
use crate::outline::{self, SIGMAS, centre};

/// With more components than this in the window, only their density is shown.
const MOST_DOTS: usize = 8000;
/// With more than this, lines are fine and shapes are not filled.
const FEW: usize = 150;
/// With more than this, shapes are faint.
const VERY_FEW: usize = 25;
/// The length of all the outlines of a layer, and of all its spokes, in pixels.
const MOST_LINE_LENGTH: f64 = 40_000.0;
/// A shape that reaches less far, in pixels, is hidden by its dot.
const LEAST_REACH: f64 = 2.0;
/// The side of the squares in which a large set is counted.
const SQUARE: f64 = 10.0;

/// An object that reaches into the window, and its colour.
type VisibleObject = (Uncertain<Point<2>>, Colour);

impl Picture {
    /// Adds uncertain points: a dot for each centre or site, and the outline of each shape. Spokes
    /// join the parts of one object to its centroid. Gaussians are drawn out to two sigmas.
    pub fn objects(mut self, caption: &str, objects: &UncertainSet<Point<2>>) -> Self {
        let hue = |place| self.colours.get(&place).copied();
        let colour = |place| hue(place).map_or(FOREGROUND, Colour::dark);
        let shown = self.shown(objects, colour);
        let count = parts(&shown).count();
        if count > MOST_DOTS {
            self.density(caption, &shown, FOREGROUND);
            return self;
        }
        self.legend.push((LegendKey::Dot, caption.to_owned()));
        self.spreads(&shown, FOREGROUND);
        let size = (60.0 / (count as f64).sqrt()).clamp(2.0, 6.0);
        if count <= FEW {
            for (part, colour) in parts(&shown) {
                let (dot, share) = (self.centres([part]), part.probability().sqrt());
                self.marks
                    .push(Mark::Dots(dot, colour, size * (0.5 + 0.5 * share)));
            }
        } else {
            let dots = self.centres(parts(&shown).map(|(part, _)| part));
            self.marks
                .push(Mark::Dots(dots, FOREGROUND.opacity(0.85), size));
        }
        self
    }

    /// Adds uncertain points as [`objects`](Self::objects) does, but as crosses in a strong colour.
    pub fn queries(mut self, caption: &str, queries: &UncertainSet<Point<2>>) -> Self {
        let shown = self.shown(queries, |_| ACCENT);
        if parts(&shown).count() > MOST_DOTS {
            self.density(caption, &shown, ACCENT);
            return self;
        }
        self.legend.push((LegendKey::Cross, caption.to_owned()));
        self.spreads(&shown, ACCENT);
        let centres = self.centres(parts(&shown).map(|(part, _)| part));
        let arm = (35.0 / (centres.len() as f64).sqrt()).clamp(1.8, 5.0);
        let crosses: Vec<_> = centres.iter().flat_map(|&at| cross(at, arm)).collect();
        self.marks
            .push(Mark::Lines(crosses.clone(), BACKGROUND, arm));
        self.marks.push(Mark::Lines(crosses, ACCENT, 0.55 * arm));
        self
    }

    fn shown(
        &self,
        objects: &UncertainSet<Point<2>>,
        colour: impl Fn(usize) -> Colour,
    ) -> Vec<VisibleObject> {
        let shows = |part: &Component<Point<2>>| {
            let middle = centre(&self.view, part.centre());
            self.view.is_near(middle, self.reach(part))
        };
        let all = objects.iter().enumerate();
        all.filter(|(_, object)| object.components().iter().any(shows))
            .map(|(place, object)| (object, colour(place)))
            .collect()
    }

    fn reach(&self, part: &Component<Point<2>>) -> f64 {
        part.shape().reach(SIGMAS) * self.view.scale
    }

    /// The centres that are on the map, one for each pixel.
    fn centres<'a>(&self, parts: impl IntoIterator<Item = &'a Component<Point<2>>>) -> Vec<Xy> {
        let mut seen = HashSet::new();
        let centres = (parts.into_iter()).map(|part| centre(&self.view, part.centre()));
        centres
            .filter(|&at| self.view.is_near(at, 0.0) && seen.insert([at.x as i64, at.y as i64]))
            .collect()
    }

    /// Draws the outlines and the spokes, and explains them.
    fn spreads(&mut self, shown: &[VisibleObject], key: Colour) {
        let (width, opacity, fill) = match parts(shown).count() {
            ..=VERY_FEW => (1.3, 1.0, Some(0.13)),
            count if count <= FEW => (1.0, 0.55, Some(0.05)),
            _ => (0.7, 0.45, None),
        };
        let fill = fill.filter(|_| !self.has_levels);
        let mut seen = HashSet::new();
        let outlines = parts(shown).filter(|(part, _)| self.reach(part) >= LEAST_REACH);
        let outlines = outlines.map(|(part, colour)| (outline::rings(&self.view, part), colour));
        // Many real records share one shape.
        let outlines = outlines.filter(|(rings, _)| {
            let pixels = rings.iter().flatten().map(|at| [at.x as i64, at.y as i64]);
            !rings.is_empty() && seen.insert(pixels.collect::<Vec<_>>())
        });
        let mut caption = "where it may be".to_owned();
        if shown.iter().any(|(object, _)| !object.is_bounded()) {
            caption += &format!(", with Gaussians to {SIGMAS} sigmas");
        }
        let entry = (LegendKey::Shape(key), caption.as_str());
        let outlines = outlines.collect();
        self.thinned(outlines, entry, |rings, colour| {
            let fill = fill.map(|opacity| colour.opacity(opacity));
            let edge = Some((colour.opacity(opacity), width));
            Mark::Area(rings, AreaStyle { fill, edge })
        });
        let spokes = (shown.iter()).map(|(object, colour)| (self.spokes(object), *colour));
        let spokes = spokes.filter(|(lines, _)| !lines.is_empty()).collect();
        let entry = (LegendKey::Sites(key), "the places where one may be");
        self.thinned(spokes, entry, |lines, colour| {
            Mark::Lines(lines, colour.opacity(opacity), 0.8 * width)
        });
    }

    fn spokes(&self, object: &Uncertain<Point<2>>) -> Vec<Vec<Xy>> {
        let parts @ [_, _, ..] = object.components() else {
            return Vec::new();
        };
        let hub = centre(&self.view, object.centroid());
        let ends = parts.iter().map(|part| centre(&self.view, part.centre()));
        ends.filter_map(|end| self.view.segment([hub, end]))
            .collect()
    }

    /// Draws every outline, or an even sample if their total length is over the limit.
    fn thinned(
        &mut self,
        outlines: Vec<(Vec<Vec<Xy>>, Colour)>,
        (key, caption): (LegendKey, &str),
        mark: impl Fn(Vec<Vec<Xy>>, Colour) -> Mark,
    ) {
        if outlines.is_empty() {
            return;
        }
        let lines = outlines.iter().flat_map(|(lines, _)| lines);
        let steps = lines.flat_map(|line| line.windows(2));
        let length: f64 = steps.map(|ends| (ends[1] - ends[0]).length()).sum();
        let stride = (length / MOST_LINE_LENGTH) as usize + 1;
        let sample = outlines.into_iter().step_by(stride);
        self.marks
            .extend(sample.map(|(lines, colour)| mark(lines, colour)));
        self.explain_sample(key, caption, stride);
    }

    fn density(&mut self, caption: &str, shown: &[VisibleObject], colour: Colour) {
        let mut bins = SquareBins::<f64>::new(&self.view, SQUARE);
        for (object, _) in shown {
            let at = centre(&self.view, object.centroid());
            *bins.at(at) += f64::from(self.view.is_near(at, 0.0));
        }
        let classes = ValueClasses::new(bins.values().filter(|&count| count > 0.0), 5);
        let heading = format!("{caption}: how many in each square");
        self.legend.push((LegendKey::None, heading));
        for (class, name) in classes.names().enumerate() {
            let style = AreaStyle::filled(colour.opacity(0.15 + 0.6 * classes.height(class)));
            let runs = bins.runs(|count| count > 0.0 && classes.of(count) == class);
            self.marks.push(Mark::Area(runs, style));
            self.legend
                .push((LegendKey::Swatch(vec![style]), name.to_owned()));
        }
    }
}

fn parts(shown: &[VisibleObject]) -> impl Iterator<Item = (&Component<Point<2>>, Colour)> {
    (shown.iter())
        .flat_map(|(object, colour)| object.components().iter().map(|part| (part, *colour)))
}
