//! What is put on the page, in pixels from its top left corner. SVG and PNG draw the same marks.

use geom_core::internal::{Xy, convex, xy};

use crate::colour::Colour;
use crate::image::ImageLayer;

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// Closed rings, filled by the even-odd rule.
    Area(Vec<Vec<Xy>>, AreaStyle),
    /// Open lines, with their colour and width.
    Lines(Vec<Vec<Xy>>, Colour, f64),
    /// Round dots, with their colour and diameter.
    Dots(Vec<Xy>, Colour, f64),
    Text(TextMark),
    Image(ImageLayer),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AreaStyle {
    pub(crate) fill: Option<Colour>,
    /// The colour and width of the edge.
    pub(crate) edge: Option<(Colour, f64)>,
}

#[derive(Clone, Debug)]
pub(crate) struct TextMark {
    /// The left end of the baseline.
    pub(crate) at: Xy,
    pub(crate) words: String,
    pub(crate) size: f64,
    pub(crate) colour: Colour,
    /// Whether an outline in the background colour sets it off from what is behind.
    pub(crate) has_halo: bool,
}

/// The width of the line that makes a halo.
pub(crate) const HALO: f64 = 3.0;

impl AreaStyle {
    pub(crate) fn filled(colour: Colour) -> Self {
        let fill = Some(colour);
        Self { fill, edge: None }
    }

    pub(crate) fn outlined(colour: Colour, width: f64) -> Self {
        let edge = Some((colour, width));
        Self { fill: None, edge }
    }

    pub(crate) fn edged(self, colour: Colour, width: f64) -> Self {
        let edge = Some((colour, width));
        Self { edge, ..self }
    }
}

impl TextMark {
    /// Characters that XML forbids, or that would reorder the line, are replaced.
    pub(crate) fn new(at: Xy, words: &str, size: f64, colour: Colour) -> Self {
        let is_unfit = |letter: char| {
            letter.is_control()
                || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
        };
        Self {
            at,
            words: words.replace(is_unfit, "\u{fffd}"),
            size,
            colour,
            has_halo: false,
        }
    }
}

pub(crate) fn rectangle(min: Xy, max: Xy) -> Vec<Xy> {
    convex::rectangle([[min.x, min.y], [max.x, max.y]])
}

/// The area within the rings of a region.
pub(crate) fn area(rings: &[Vec<Xy>]) -> f64 {
    let signed: f64 = rings.iter().map(|ring| convex::area(ring)).sum();
    signed.abs()
}

/// The two strokes of a cross.
pub(crate) fn cross(at: Xy, arm: f64) -> [Vec<Xy>; 2] {
    [xy(arm, arm), xy(arm, -arm)].map(|step| vec![at - step, at + step])
}

/// A label that has been placed.
#[derive(Clone, Debug)]
pub(crate) struct PlacedLabel {
    pub(crate) point: Xy,
    pub(crate) words: String,
    pub(crate) corners: [Xy; 2],
}
