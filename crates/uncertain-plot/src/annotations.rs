//! Layers that annotate the map: links and labels.

use geom_core::Point;
use geom_core::internal::{Xy, xy};

use crate::colour::{ACCENT, FOREGROUND};
use crate::legend::LegendKey;
use crate::mark::{Mark, PlacedLabel, TextMark};
use crate::outline::centre;
use crate::{Picture, font};

const MOST_LINKS: usize = 4000;
const MOST_HEADS: usize = 100;
/// With more labels than this on the map, none would be read.
const MOST_LABELS: usize = 60;
const SIZE: f64 = 13.0;
const WIDEST_LABEL: f64 = 200.0;

impl Picture {
    /// Adds straight links, each from one point to another and with a strength from 0 to 1 that sets its
    /// width. A few have arrowheads, and of thousands an even sample is drawn.
    pub fn links(
        mut self,
        caption: &str,
        links: impl IntoIterator<Item = ([Point<2>; 2], f64)>,
    ) -> Self {
        let place = |(ends, strength): ([Point<2>; 2], f64)| {
            let line = self.view.segment(ends.map(|end| centre(&self.view, end)))?;
            (!strength.is_nan()).then_some((line, strength.clamp(0.0, 1.0)))
        };
        let links: Vec<_> = links.into_iter().filter_map(place).collect();
        let stride = links.len().div_ceil(MOST_LINKS).max(1);
        let widest = (25.0 / (links.len() as f64).sqrt()).clamp(1.0, 4.5);
        let has_heads = links.len() <= MOST_HEADS;
        for (line, strength) in links.into_iter().step_by(stride) {
            let colour = ACCENT.opacity(0.35 + 0.6 * strength.sqrt());
            let width = 0.7 + (widest - 0.7) * strength;
            let head = arrowhead(&line, width).filter(|_| has_heads);
            let lines = [line].into_iter().chain(head).collect();
            self.marks.push(Mark::Lines(lines, colour, width));
        }
        self.explain_sample(LegendKey::Line(ACCENT), caption, stride);
        self
    }

    /// Adds words beside points. A label that would cover or repeat an earlier one is left out, and so is the
    /// whole layer if more than 60 of its points are in the window.
    pub fn labels(mut self, labels: impl IntoIterator<Item = (Point<2>, impl AsRef<str>)>) -> Self {
        let view = self.view;
        let labels = (labels.into_iter()).map(|(at, words)| (centre(&view, at), words));
        let labels = labels.filter(|(at, _)| view.is_near(*at, 0.0));
        let labels: Vec<_> = labels.take(MOST_LABELS + 1).collect();
        if labels.len() <= MOST_LABELS {
            for (at, words) in labels {
                self.label(at, &font::fitted(words.as_ref(), SIZE, WIDEST_LABEL));
            }
        }
        self
    }

    /// Tries each corner of the point in turn.
    fn label(&mut self, at: Xy, words: &str) {
        if (self.labels.iter()).any(|label| label.point == at && label.words == words) {
            return;
        }
        let size = xy(font::width(words, SIZE), SIZE);
        let (right, left, above, below) = (6.0, -6.0 - size.x, -5.0 - SIZE, 5.0);
        let corners = [(right, above), (right, below), (left, above), (left, below)];
        let is_free = |&[min, max]: &[Xy; 2]| {
            let is_apart = |[from, to]: &[Xy; 2]| {
                max.x < from.x || to.x < min.x || max.y < from.y || to.y < min.y
            };
            let fits = self.view.is_near(min, 0.0) && self.view.is_near(max, 0.0);
            fits && self.labels.iter().all(|label| is_apart(&label.corners))
        };
        let boxes = corners.map(|(x, y)| [at + xy(x, y), at + xy(x, y) + size]);
        if let Some(taken @ [min, _]) = boxes.into_iter().find(is_free) {
            self.labels.push(PlacedLabel {
                point: at,
                words: words.to_owned(),
                corners: taken,
            });
            self.marks.push(Mark::Text(TextMark {
                has_halo: true,
                ..TextMark::new(min + xy(0.0, 0.85 * SIZE), words, SIZE, FOREGROUND)
            }));
        }
    }
}

/// An arrowhead two thirds of the way along a link, where no dot hides it, if there is room.
fn arrowhead(line: &[Xy], width: f64) -> Option<Vec<Xy>> {
    let (from, size) = (*line.first()?, 3.0 + 1.5 * width);
    let step = *line.last()? - from;
    let (tip, back) = (from + step * (2.0 / 3.0), step * (-size / step.length()));
    let barb = |side: f64| tip + back + back.left() * side;
    (step.length() > 3.0 * size).then(|| vec![barb(0.6), tip, barb(-0.6)])
}
