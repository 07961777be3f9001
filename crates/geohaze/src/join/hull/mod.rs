//! From a table of objects to rows about their convex hull.

mod area;
mod engines;
mod features;
mod options;
mod regions;

use geom_core::{DiagramError, Point, SpherePoint};
use probabilistic_hull::HullError;
use uncertain_io::{Notice, Objects, Sink, Space, Table, TablePosition};

pub(super) use engines::ExactHull;
pub use options::{HullSummary, HullSummaryOptions};
pub(super) use regions::Region;

use super::columns::distance_unit;
use super::picture::{self, Source};
use super::report::{pass_on_notices, timed};
use super::window::{Places, WIDEST_HULL, Window};
use super::{JoinError, Observer, Timing, remarks, rows};

/// Sums up the convex hull of `data`, and sends `sink` the rows of the [summary](HullSummary). A row
/// that is a region ends with its geometry, as `WKT`: polygons, which may be none, a line or a point.
///
/// On the Earth or the sky, edges are great circles. They are written in degrees, in short steps, and
/// split at the antimeridian. Areas are in the square of the data's [unit](Table::unit). For the
/// probability or the depth at given places, use [`join`](super::join()).
///
/// ```
/// use geohaze::io::{CsvWriter, ReadOptions, Table};
/// use geohaze::join::{HullSummary, HullSummaryOptions, hull_summary};
///
/// let data = Table::from_reader("data", "x,y\n0,0\n4,0\n0,3\n".as_bytes(), &ReadOptions::new())?;
/// let options = HullSummaryOptions::new(HullSummary::Beta(0.5));
///
/// let mut csv = Vec::new();
/// hull_summary(data, &options, &mut CsvWriter::new(&mut csv), &mut ())?;
/// assert!(csv.starts_with(b"beta,area,WKT\n0.5,6.0,\"MULTIPOLYGON"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the table is not valid, has the wrong number of dimensions or does not fit in a hemisphere, an
/// option is out of range or does not apply, the work would take too much memory, or the sink fails.
/// Only that last can happen after a row has been sent.
pub fn hull_summary(
    mut data: Table,
    options: &HullSummaryOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    options.check()?;
    pass_on_notices(&mut data, observer);
    let space = data.space();
    sink.space(space);
    let window = options
        .plot
        .then(|| Window::given(options.bounds, space, WIDEST_HULL));
    let summing = Summing {
        options,
        window: window.transpose()?.flatten(),
        space,
        sink,
        observer,
        timing: Timing::default(),
    };
    match space {
        Space::Line => summing.sum_up::<Point<1>>(data),
        Space::Plane => summing.sum_up::<Point<2>>(data),
        Space::Volume => summing.sum_up::<Point<3>>(data),
        _ => summing.sum_up::<SpherePoint>(data),
    }
}

struct Summing<'a> {
    options: &'a HullSummaryOptions,
    /// The window that the user gave for the picture.
    window: Option<Window>,
    space: Space,
    sink: &'a mut dyn Sink,
    observer: &'a mut dyn Observer,
    timing: Timing,
}

impl Summing<'_> {
    fn sum_up<P: TablePosition>(mut self, mut table: Table) -> Result<Timing, JoinError> {
        let data = timed(&mut self.timing.read, || table.read::<P>())?;
        pass_on_notices(&mut table, self.observer);
        self.say(remarks::no_objects(data.set(), table.name(), true));
        match self.options.summary {
            HullSummary::Area => self.measure(data.set(), table.unit())?,
            _ => self.draw(&data, &Source::new(&table))?,
        }
        Ok(self.timing)
    }

    fn draw<P: TablePosition>(
        &mut self,
        data: &Objects<P>,
        source: &Source,
    ) -> Result<(), JoinError> {
        let (options, unit) = (self.options, distance_unit(self.space));
        let is_framed = self.window.is_some();
        if options.plot && !is_framed {
            self.window = Some(Window::around(Places::of(data.set())?, WIDEST_HULL)?);
        }
        let (resolution, stray) =
            features::resolutions(data.set(), options.resolution.map(|given| given * unit));
        let regions = regions::find(
            data.set(),
            &options.summary,
            &options.exact(resolution),
            &mut self.timing,
        );
        let regions = regions.map_err(|error| in_users_terms(error, data, options.resolution))?;
        self.say(regions::remark(&regions, &options.summary).filter(|_| !data.set().is_empty()));
        timed(&mut self.timing.write, || {
            if let Some(window) = self.window.take() {
                let wider = (!is_framed).then(|| picture::widened(&window, data.set(), &regions));
                let window = wider.flatten().unwrap_or(window);
                let picture =
                    picture::of_hull((source, &window), &options.summary, &regions, data)?;
                self.observer.picture(picture);
            }
            features::write(&regions, &options.summary, (stray, unit), self.sink)
                .map_err(JoinError::Write)
        })
    }

    fn say(&mut self, notice: Option<Notice>) {
        notice
            .iter()
            .for_each(|notice| self.observer.notice(notice));
    }
}

/// Replaces an object's place in the input by its id, and the index's resolution by the one `given`.
fn in_users_terms<P: TablePosition>(
    error: HullError,
    data: &Objects<P>,
    given: Option<f64>,
) -> JoinError {
    match error {
        HullError::Beta {
            beta,
            object,
            probability,
            ..
        } => {
            let object = rows::text(data.id(object)).into_owned();
            JoinError::Beta {
                beta,
                object,
                probability,
            }
        }
        HullError::TooFine {
            resolution, least, ..
        }
        | HullError::Diagram(DiagramError::Resolution {
            given: resolution,
            least,
            ..
        }) if given.is_some() => {
            let given = given.unwrap_or(resolution);
            JoinError::TooFine {
                given,
                least: least * given / resolution,
            }
        }
        error => error.into(),
    }
}
