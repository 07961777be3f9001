//! What the pictures of all questions about objects share: a title, and a line on their window.

use uncertain_io::{Cell, Space, Table, Unit};
use uncertain_plot::Picture;

use crate::error::JoinError;
use crate::format::short;
use crate::window::Window;

/// The id of each object.
pub(crate) type Ids<'a> = &'a dyn Fn(usize) -> Option<Cell<'a>>;

/// What a picture says of its data.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    name: String,
    space: Space,
    unit: Option<Unit>,
}

impl Caption {
    pub(crate) fn new(table: &Table) -> Self {
        let file = std::path::Path::new(table.name()).file_name();
        Self {
            name: file.unwrap_or_default().to_string_lossy().into_owned(),
            space: table.space(),
            unit: table.unit(),
        }
    }

    /// An empty picture that says what its window is.
    pub(crate) fn picture(&self, window: &Window, title: String) -> Result<Picture, JoinError> {
        let [x0, y0, x1, y1] = window.bounds().map(short);
        let (x, y, rest) = match self.space {
            Space::Earth => ("longitude", "latitude", "; azimuthal equidistant"),
            Space::Sky => ("right ascension", "declination", "; east is to the right"),
            _ => ("x", "y", ""),
        };
        let subtitle = format!("{}: {x} {x0} to {x1}, {y} {y0} to {y1}{rest}", self.name);
        let picture = Picture::new(window.outline())?;
        let picture = picture.title(title).subtitle(subtitle);
        Ok(match (self.space, self.unit) {
            (Space::Sky, Some(unit)) => picture.unit(unit.to_string(), unit.metres()),
            (_, Some(unit)) => picture.unit(unit.to_string(), 1.0),
            (_, None) => picture,
        })
    }
}
