//! A picture, and the forms in which it is saved. Each kind of layer has a file of its own.

use std::collections::HashMap;

use geo::{BoundingRect, MultiPolygon};
use geom_core::internal::Xy;
use geom_core::valid_number;

use crate::colour::Colour;
use crate::legend::LegendKey;
use crate::mark::{Mark, PlacedLabel};
use crate::view::Viewport;
use crate::{PlotError, png, svg};

/// A map of a window on the plane, with titles, a legend and a scale bar.
///
/// The map's longer side is 880 pixels, and y is up. Layers are drawn in the order in which they are
/// added, in time about linear in their size. Whatever lies outside the window, or has a coordinate
/// that is not finite, is left out.
#[derive(Clone, Debug)]
#[must_use]
pub struct Picture {
    pub(crate) view: Viewport,
    /// The rings of the window, in pixels.
    pub(crate) window: Vec<Vec<Xy>>,
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) unit: (String, f64),
    pub(crate) marks: Vec<Mark>,
    pub(crate) legend: Vec<(LegendKey, String)>,
    /// The colour of each object that has a cell.
    pub(crate) colours: HashMap<usize, Colour>,
    pub(crate) labels: Vec<PlacedLabel>,
    /// Whether there are levels, whose colours a filled shape would falsify.
    pub(crate) has_levels: bool,
}

impl Picture {
    /// An empty picture of a window, which is a `Rect` or any polygon.
    ///
    /// # Errors
    /// If the window has no width or no height, or a corner that is not a valid number.
    pub fn new(window: impl Into<geo::Polygon>) -> Result<Self, PlotError> {
        let window = MultiPolygon::from(window.into());
        let view = Viewport::new(window.bounding_rect().ok_or(PlotError::Window)?)?;
        let rings = view.rings(&window);
        if rings.is_empty() {
            return Err(PlotError::Window);
        }
        Ok(Self {
            view,
            window: rings,
            title: String::new(),
            subtitle: String::new(),
            unit: (String::new(), 1.0),
            marks: Vec::new(),
            legend: Vec::new(),
            colours: HashMap::new(),
            labels: Vec::new(),
            has_levels: false,
        })
    }

    /// Sets the heading.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Sets the line under the heading.
    pub fn subtitle(mut self, subtitle: impl Into<String>) -> Self {
        self.subtitle = subtitle.into();
        self
    }

    /// Names the unit of the scale bar, and gives its length in the coordinates, which is 1 if they
    /// are in that unit. A length that is not above zero counts as 1. Thousands of `m` show as `km`.
    pub fn unit(mut self, name: impl Into<String>, length: f64) -> Self {
        let length = valid_number(length).ok().filter(|&length| length > 0.0);
        self.unit = (name.into(), length.unwrap_or(1.0));
        self
    }

    /// Adds a remark to the legend.
    pub fn remark(mut self, remark: impl Into<String>) -> Self {
        self.legend.push((LegendKey::None, remark.into()));
        self
    }

    /// Adds an entry to the legend, for a layer of which one in every `stride` marks is drawn.
    pub(crate) fn explain_sample(&mut self, key: LegendKey, caption: &str, stride: usize) {
        self.legend.push(match stride {
            1 => (key, caption.to_owned()),
            _ => (key, format!("{caption} (1 in {stride} drawn)")),
        });
    }

    /// The picture as an SVG document. Text is escaped, and stays text.
    pub fn to_svg(&self) -> String {
        let (size, decorations) = self.page();
        svg::document(size, self.marks.iter().chain(&decorations))
    }

    /// The picture as a PNG file. Text is set from left to right in DejaVu Sans, which is built in.
    /// A letter that it lacks is a box.
    ///
    /// # Errors
    /// If the pixels cannot be encoded.
    pub fn to_png(&self) -> Result<Vec<u8>, PlotError> {
        let (size, decorations) = self.page();
        png::image(size, self.marks.iter().chain(&decorations))
    }
}
