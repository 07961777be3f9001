//! Marks as PNG.

use geom_core::internal::Xy;
use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform,
};

use crate::colour::{BACKGROUND, Colour};
use crate::mark::{HALO, Mark};
use crate::{PlotError, font};

pub(crate) fn image<'a>(
    size: Xy,
    marks: impl Iterator<Item = &'a Mark>,
) -> Result<Vec<u8>, PlotError> {
    let mut pixels = Pixmap::new(size.x as u32, size.y as u32).ok_or(PlotError::Window)?;
    pixels.fill(Color::WHITE);
    for mark in marks {
        draw(&mut pixels, mark);
    }
    let encoded = pixels.encode_png();
    encoded.map_err(|error| PlotError::Png(error.to_string()))
}

/// Gives `None` for a mark with nothing in it.
fn draw(pixels: &mut Pixmap, mark: &Mark) -> Option<()> {
    match mark {
        Mark::Area(rings, style) => {
            let path = path(rings, true)?;
            if let Some(colour) = style.fill {
                fill(pixels, &path, colour, FillRule::EvenOdd);
            }
            let (colour, width) = style.edge?;
            stroke(pixels, &path, colour, width);
        }
        Mark::Lines(lines, colour, width) => stroke(pixels, &path(lines, false)?, *colour, *width),
        Mark::Dots(dots, colour, size) => {
            let mut path = PathBuilder::new();
            for dot in dots {
                path.push_circle(dot.x as f32, dot.y as f32, *size as f32 / 2.0);
            }
            fill(pixels, &path.finish()?, *colour, FillRule::Winding);
        }
        Mark::Image(image) => image.draw(pixels),
        Mark::Text(text) => {
            let path = font::outlines(text)?;
            if text.has_halo {
                stroke(pixels, &path, BACKGROUND, HALO);
            }
            fill(pixels, &path, text.colour, FillRule::Winding);
        }
    }
    Some(())
}

fn path(lines: &[Vec<Xy>], is_closed: bool) -> Option<Path> {
    let mut path = PathBuilder::new();
    for (first, rest) in lines.iter().filter_map(|line| line.split_first()) {
        path.move_to(first.x as f32, first.y as f32);
        for at in rest {
            path.line_to(at.x as f32, at.y as f32);
        }
        if is_closed {
            path.close();
        }
    }
    path.finish()
}

fn paint(colour: Colour) -> Paint<'static> {
    let (mut paint, [red, green, blue]) = (Paint::default(), colour.rgb);
    paint.set_color_rgba8(red, green, blue, (255.0 * colour.opacity).round() as u8);
    paint
}

fn fill(pixels: &mut Pixmap, path: &Path, colour: Colour, rule: FillRule) {
    pixels.fill_path(path, &paint(colour), rule, Transform::identity(), None);
}

fn stroke(pixels: &mut Pixmap, path: &Path, colour: Colour, width: f64) {
    let stroke = Stroke {
        width: width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        ..Stroke::default()
    };
    pixels.stroke_path(path, &paint(colour), &stroke, Transform::identity(), None);
}
