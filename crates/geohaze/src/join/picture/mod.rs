//! Results become pictures.

mod faces;
mod hull;
mod sketch;

use uncertain_io::{Cell, Space, Table, Unit};
use uncertain_plot::Picture;

pub(super) use faces::of_diagram;
pub(super) use hull::{of_hull, widened};
pub(super) use sketch::Sketch;

use super::window::Window;
use super::wording::short;
use super::{JoinError, Question};

/// The id of each object.
pub(super) type Ids<'a> = &'a dyn Fn(usize) -> Option<Cell<'a>>;

/// What a picture says of its data.
#[derive(Clone, Debug)]
pub(super) struct Source {
    name: String,
    space: Space,
    unit: Option<Unit>,
}

impl Source {
    pub(super) fn new(table: &Table) -> Self {
        let file = std::path::Path::new(table.name()).file_name();
        Self {
            name: file.unwrap_or_default().to_string_lossy().into_owned(),
            space: table.space(),
            unit: table.unit(),
        }
    }

    /// An empty picture that says what its window is.
    fn picture(&self, window: &Window, title: String) -> Result<Picture, JoinError> {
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

/// The title of a join's picture, and what a link means.
fn wording(question: Question) -> (&'static str, &'static str) {
    match question {
        Question::Probable => (
            "How likely is each object to be the nearest?",
            "may be nearest; the wider, the likelier",
        ),
        Question::Nearest => (
            "Which objects are nearest on average?",
            "nearest on average",
        ),
        Question::Farthest => (
            "Which objects are farthest on average?",
            "farthest on average",
        ),
        Question::Possible | Question::Track => {
            ("Which objects can be the nearest?", "can be nearest")
        }
        Question::HullProbability => ("How likely is each query to be in the hull?", ""),
        Question::HullDepth => ("How deep among the objects is each query?", ""),
        Question::Reverse => (
            "Which objects would have the query as a nearest neighbour?",
            "would have it as a nearest neighbour",
        ),
    }
}
