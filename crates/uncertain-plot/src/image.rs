//! A layer that is given pixel by pixel over the whole map.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use geom_core::internal::Xy;
use tiny_skia::{ColorU8, Pixmap, PixmapPaint, Transform};

use crate::PlotError;
use crate::colour::Colour;
use crate::view::CORNER;

#[derive(Clone, Debug)]
pub(crate) struct ImageLayer {
    pixels: Pixmap,
    /// The same as a PNG file. It is made at once, since making an SVG document cannot fail.
    file: Vec<u8>,
}

impl ImageLayer {
    /// The image of so many columns and rows with these colours, row by row. `None` is transparent.
    pub(crate) fn new(
        [columns, rows]: [usize; 2],
        colours: impl Iterator<Item = Option<Colour>>,
    ) -> Result<Self, PlotError> {
        let mut pixels = Pixmap::new(columns as u32, rows as u32).ok_or(PlotError::Window)?;
        for (pixel, colour) in pixels.pixels_mut().iter_mut().zip(colours) {
            if let Some(Colour { rgb, opacity }) = colour {
                let [red, green, blue] = rgb;
                let alpha = (255.0 * opacity).round() as u8;
                *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
            }
        }
        let file = pixels.encode_png();
        let file = file.map_err(|error| PlotError::Png(error.to_string()))?;
        Ok(Self { pixels, file })
    }

    pub(crate) fn draw(&self, page: &mut Pixmap) {
        let (x, y, paint) = (CORNER.x as i32, CORNER.y as i32, PixmapPaint::default());
        let pixels = self.pixels.as_ref();
        page.draw_pixmap(x, y, pixels, &paint, Transform::identity(), None);
    }

    /// The image in SVG. `xlink:href` is the spelling that both old and new programs read.
    pub(crate) fn element(&self) -> String {
        let (Xy { x, y }, data) = (CORNER, STANDARD.encode(&self.file));
        let (width, height) = (self.pixels.width(), self.pixels.height());
        format!(
            "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" style=\"image-rendering:pixelated\" \
             xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"data:image/png;base64,{data}\"/>\n"
        )
    }
}
