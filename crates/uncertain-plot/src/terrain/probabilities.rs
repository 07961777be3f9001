//! A layer of probabilities, one for each vertex of a terrain.
//!
//! Where several vertices or fields meet in one spot, the highest probability shows. A mean would
//! lose the lone peak that the picture is drawn to find.

use geom_core::internal::Xy;

use super::rasterise::{self, CellBlocks};
use super::{Relief, Tessellation, check_length};
use crate::colour::{BACKGROUND, Colour, HUES};

use crate::image::ImageLayer;
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark};
use crate::view::{CORNER, Viewport};
use crate::{Picture, PlotError};

/// The side of the smallest spot, in pixels.
const SPOT: f64 = 3.0;
/// The most vertices that are drawn as dots.
const MOST_DOTS: usize = 5000;
const MOST_ENLARGED: usize = 200;
/// Lower probabilities would not show.
const FAINTEST: f64 = 0.01;
const IN_LEGEND: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

type NamedProbabilities<'a> = (&'a str, &'a [f64]);

/// A hue whose opacity is the probability.
type ProbabilityColour = Option<Colour>;

impl Picture {
    /// Adds one to three named fields of probabilities, in blue, vermilion and green, each with a value
    /// for every vertex of `relief`. The higher the probability, the more solid the colour; NaN is
    /// left out. Each spot is at least 3 pixels across and shows the highest value in it. If
    /// spots are that small and at most 200 reach one half, those are enlarged.
    ///
    /// It takes time linear in the number of values.
    ///
    /// # Errors
    /// If there is no field or there are more than three, or one has the wrong length.
    pub fn chances(
        mut self,
        relief: &Relief,
        fields: &[(&str, &[f64])],
    ) -> Result<Self, PlotError> {
        if !(1..=HUES.len()).contains(&fields.len()) {
            return Err(PlotError::Fields(fields.len()));
        }
        (fields.iter()).try_for_each(|field| check_length(field.1, relief.heights.len()))?;
        let remark = match relief.tessellation {
            Tessellation::Raster(size) => self.add_cells(relief, size, fields)?,
            Tessellation::Triangles(positions, _) => {
                self.add_vertices(relief, positions, fields)?
            }
        };
        let of_kinds = (fields.len() > 1).then(|| "each spot shows its likeliest kind".into());
        self.legend.extend(legend(fields));
        (self.legend).extend(remark.or(of_kinds).map(|remark| (LegendKey::None, remark)));
        Ok(self)
    }

    /// Gives a remark if cells had to share spots.
    fn add_cells(
        &mut self,
        relief: &Relief,
        size: [usize; 2],
        fields: &[NamedProbabilities],
    ) -> Result<Option<String>, PlotError> {
        let blocks = CellBlocks::new(relief, &self.view, size, SPOT);
        let [width, height] = rasterise::size(&self.view);
        let (mut pixels, mut spots) = (vec![None; width * height], Vec::new());
        for block in blocks.iter() {
            let vertices = block.cells().map(|[column, row]| row * size[0] + column);
            let spot = most_probable(fields, vertices);
            block.fill(&mut pixels, width, spot);
            spots.extend(spot.map(|colour| (block.middle(), colour)));
        }
        self.add_spots(pixels)?;
        let most = blocks.most_cells();
        if most > 1 {
            self.enlarge(spots);
        }
        Ok((most > 1).then(|| format!("each spot shows the highest of up to {most} cells")))
    }

    /// Gives a remark if vertices may have had to share spots.
    fn add_vertices(
        &mut self,
        relief: &Relief,
        positions: &[[f64; 2]],
        fields: &[NamedProbabilities],
    ) -> Result<Option<String>, PlotError> {
        let view = self.view;
        let spot = |(vertex, &at): (usize, &[f64; 2])| {
            let at = Some(relief.pixel(&view, at)).filter(|&at| view.is_near(at, 0.0));
            at.zip(most_probable(fields, [vertex].into_iter()))
        };
        let spots: Vec<_> = positions.iter().enumerate().filter_map(spot).collect();
        if positions.len() <= MOST_DOTS {
            let size = (300.0 / (positions.len() as f64).sqrt()).clamp(2.0 * SPOT, 18.0);
            self.marks.extend(dots(spots, size));
            return Ok(None);
        }
        self.add_spots(on_vertices(&view, &spots))?;
        self.enlarge(spots);
        Ok(Some("where spots overlap, the highest shows".into()))
    }

    /// Enlarges the likely spots, if they are so few that the eye would pass over them.
    fn enlarge(&mut self, mut spots: Vec<(Xy, Colour)>) {
        spots.retain(|(_, colour)| colour.opacity >= 0.5);
        if spots.len() <= MOST_ENLARGED {
            self.marks.extend(dots(spots, 3.0 * SPOT));
        }
    }

    fn add_spots(&mut self, pixels: Vec<ProbabilityColour>) -> Result<(), PlotError> {
        let image = ImageLayer::new(rasterise::size(&self.view), pixels.into_iter())?;
        self.marks.push(Mark::Image(image));
        Ok(())
    }
}

fn legend(fields: &[NamedProbabilities]) -> impl Iterator<Item = (LegendKey, String)> {
    let entry = |((name, _), hue): (&NamedProbabilities, Colour)| {
        let stripes = IN_LEGEND.map(|probability| AreaStyle::filled(hue.opacity(probability)));
        (LegendKey::Swatch(stripes.into()), (*name).to_owned())
    };
    let steps = IN_LEGEND.map(|step| step.to_string()).join(", ");
    let heading = (LegendKey::None, format!("probability {steps}"));
    std::iter::once(heading).chain(fields.iter().zip(HUES).map(entry))
}

fn most_probable(
    fields: &[NamedProbabilities],
    vertices: impl Iterator<Item = usize>,
) -> ProbabilityColour {
    let (mut highest, mut winner) = (FAINTEST, None);
    for vertex in vertices {
        for ((_, values), hue) in fields.iter().zip(HUES) {
            if values[vertex] > highest {
                (highest, winner) = (values[vertex], Some(hue));
            }
        }
    }
    winner.map(|hue| hue.opacity(highest.min(1.0)))
}

fn on_vertices(view: &Viewport, spots: &[(Xy, Colour)]) -> Vec<ProbabilityColour> {
    let [width, height] = rasterise::size(view);
    let mut pixels: Vec<ProbabilityColour> = vec![None; width * height];
    let about = |at: f64, pixels| rasterise::between(at - SPOT / 2.0, at + SPOT / 2.0, pixels);
    for &(at, colour) in spots {
        let Xy { x, y } = at - CORNER;
        for row in about(y, height) {
            for pixel in &mut pixels[row * width..][about(x, width)] {
                if pixel.is_none_or(|shown| shown.opacity < colour.opacity) {
                    *pixel = Some(colour);
                }
            }
        }
    }
    pixels
}

/// Dots of up to `size`, with the likeliest largest and on top. Each is solid, so that faint ones
/// cannot add up to a strong one.
fn dots(mut spots: Vec<(Xy, Colour)>, size: f64) -> impl Iterator<Item = Mark> {
    spots.sort_by(|a, b| a.1.opacity.total_cmp(&b.1.opacity));
    spots.into_iter().map(move |(at, hue)| {
        let size = (size * hue.opacity.sqrt()).max(SPOT);
        Mark::Dots(vec![at], BACKGROUND.mixed(hue, hue.opacity), size)
    })
}
