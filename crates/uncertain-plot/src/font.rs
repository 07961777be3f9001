//! Text is set in DejaVu Sans, which is built in, so a PNG needs no font on the machine.

use std::sync::LazyLock;

use geom_core::internal::{Xy, xy};
use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::mark::TextMark;

static FACE: LazyLock<Option<Face<'static>>> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).ok());

/// A letter's glyph, which is a box if the font lacks it, and its width in ems.
fn glyph(face: &Face<'_>, letter: char) -> (GlyphId, f64) {
    let glyph = face.glyph_index(letter).unwrap_or_default();
    let advance = face.glyph_hor_advance(glyph).unwrap_or(0);
    (glyph, f64::from(advance) / f64::from(face.units_per_em()))
}

pub(crate) fn width(words: &str, size: f64) -> f64 {
    let ems = |face| words.chars().map(|letter| glyph(face, letter).1).sum();
    size * FACE.as_ref().map_or(0.0, ems)
}

/// The words, with an ellipsis for their middle if they are wider than `room`. The end is kept, as
/// that is where long ids tend to differ.
pub(crate) fn fitted(words: &str, size: f64, room: f64) -> String {
    // No letter that shows is narrower than a pixel.
    if words.chars().nth(room as usize).is_none() && width(words, size) <= room {
        return words.to_owned();
    }
    let half = (room - size) / 2.0;
    let end = leading(words.chars().rev(), size, half);
    let start = leading(words.chars(), size, half);
    let letters = start.chars().chain(['…']).chain(end.chars().rev());
    letters.collect()
}

/// As many of the letters as fit in `room`.
fn leading(letters: impl Iterator<Item = char>, size: f64, room: f64) -> String {
    let mut kept: String = letters.take(room as usize).collect();
    while width(&kept, size) > room && kept.pop().is_some() {}
    kept
}

/// The words in lines no wider than `room`.
pub(crate) fn wrapped(words: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => {
                *line += &format!(" {word}");
            }
            _ => lines.push(fitted(word, size, room)),
        }
    }
    lines
}

/// The outlines of the letters, unless none has any.
pub(crate) fn outlines(text: &TextMark) -> Option<Path> {
    let face = FACE.as_ref()?;
    let mut pen = GlyphPath {
        path: PathBuilder::new(),
        origin: text.at,
        scale: text.size / f64::from(face.units_per_em()),
    };
    for letter in text.words.chars() {
        let (glyph, ems) = glyph(face, letter);
        face.outline_glyph(glyph, &mut pen);
        pen.origin = pen.origin + xy(ems * text.size, 0.0);
    }
    pen.path.finish()
}

struct GlyphPath {
    path: PathBuilder,
    origin: Xy,
    scale: f64,
}

impl GlyphPath {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        let at = self.origin + xy(x.into(), (-y).into()) * self.scale;
        (at.x as f32, at.y as f32)
    }
}

impl OutlineBuilder for GlyphPath {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2)) = (self.place(x1, y1), self.place(x2, y2));
        let (x, y) = self.place(x, y);
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
