//! The legend: a column of keys, each with its caption.

use geom_core::internal::{Xy, xy};

use crate::colour::{ACCENT, Colour, FAINT_FOREGROUND, FOREGROUND};
use crate::font;
use crate::mark::{AreaStyle, Mark, TextMark, cross, rectangle};
use crate::outline::ellipse;

pub(crate) const WIDTH: f64 = 230.0;
const KEY: Xy = xy(26.0, 14.0);
const SIZE: f64 = 13.0;
const LEADING: f64 = 17.0;

#[derive(Clone, Debug)]
pub(crate) enum LegendKey {
    /// No key: the caption heads the entries below, or remarks on those above.
    None,
    /// Stripes of these styles.
    Swatch(Vec<AreaStyle>),
    Dot,
    Shape(Colour),
    Sites(Colour),
    Cross,
    Line(Colour),
    /// A ring about the origin.
    Symbol(Vec<Xy>, AreaStyle),
}

/// Draws the entries downwards from `at`, and gives the height at which they end.
pub(crate) fn draw(entries: &[(LegendKey, String)], mut at: Xy, marks: &mut Vec<Mark>) -> f64 {
    for (key, caption) in entries {
        let (indent, colour) = match key {
            LegendKey::None => (0.0, FAINT_FOREGROUND),
            _ => (KEY.x + 8.0, FOREGROUND),
        };
        marks.extend(key.marks(at));
        for line in font::wrapped(caption, SIZE, WIDTH - indent) {
            let text = TextMark::new(at + xy(indent, 12.0), &line, SIZE, colour);
            marks.push(Mark::Text(text));
            at.y += LEADING;
        }
        at.y += 6.0;
    }
    at.y
}

impl LegendKey {
    fn marks(&self, corner: Xy) -> Vec<Mark> {
        let middle = corner + KEY * 0.5;
        match *self {
            Self::None => Vec::new(),
            Self::Swatch(ref styles) => {
                let width = KEY.x / styles.len() as f64;
                let stripe = |(index, &style)| {
                    let min = corner + xy(width * index as f64, 0.0);
                    Mark::Area(vec![rectangle(min, min + xy(width, KEY.y))], style)
                };
                styles.iter().enumerate().map(stripe).collect()
            }
            Self::Dot => vec![Mark::Dots(vec![middle], FOREGROUND, 5.0)],
            Self::Shape(colour) => {
                let ring = ellipse(7.0, 7.0, 0.0).map(|step| middle + step).collect();
                let style = AreaStyle::filled(colour.opacity(0.15)).edged(colour, 1.0);
                vec![Mark::Area(vec![ring], style)]
            }
            Self::Sites(colour) => {
                let sites = [xy(-10.0, 4.0), xy(2.0, -6.0), xy(10.0, 5.0)].map(|at| middle + at);
                let spokes = sites.map(|site| vec![middle, site]);
                vec![
                    Mark::Lines(spokes.to_vec(), colour, 0.8),
                    Mark::Dots(sites.to_vec(), colour, 4.5),
                ]
            }
            Self::Cross => vec![Mark::Lines(cross(middle, 4.5).to_vec(), ACCENT, 2.5)],
            Self::Line(colour) => {
                let line = vec![middle - xy(12.0, 0.0), middle + xy(12.0, 0.0)];
                vec![Mark::Lines(vec![line], colour, 2.0)]
            }
            Self::Symbol(ref ring, style) => {
                let ring = ring.iter().map(|&step| middle + step).collect();
                vec![Mark::Area(vec![ring], style)]
            }
        }
    }
}
