//! Questions about the convex hull of a table's objects.

mod area;
pub(crate) mod engine;
mod features;
mod picture;
mod regions;
pub(crate) mod summary;

use geom_core::DiagramError;
use probabilistic_hull::{HullError, HullOptions};
use uncertain_io::{Notice, Objects, Sink, Table, TablePosition, message};
use uncertain_models::ModelError;
use uncertain_models::internal::ValidRange;

pub use summary::HullSummary;

use crate::error::JoinError;
use crate::format::id_text;
use crate::observer::{Observer, Timing, notify, read, timed};
use crate::options::{forward, names};
use crate::picture::Caption;
use crate::position::{distance_unit, with_position};
use crate::window::{Drawable, WIDEST_HULL, Window};
use crate::{HullSummaryOptions, notices};

/// Sums up the convex hull of `data`, and sends `sink` the rows of the [summary](HullSummary). A row
/// that is a region ends with its geometry, as `WKT`: polygons, which may be none, a line or a point.
///
/// On the Earth or the sky, edges are great circles. They are written in degrees, in short steps, and
/// split at the antimeridian. Areas are in the square of the data's [unit](Table::unit). For the
/// probability or the depth at given places, use [`join`](crate::join()).
///
/// ```
/// use geohaze_tables::io::{CsvWriter, ReadOptions, Table};
/// use geohaze_tables::{HullSummary, HullSummaryOptions, hull_summary};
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
    check_levels(&options.question)?;
    notify(observer, data.take_notices());
    let (space, settings) = (data.space(), &options.settings);
    if let (HullSummary::DepthRegions(_), Some(_)) = (&options.question, settings.tolerance) {
        let (ignored, used) = (names::tolerance, names::resolution);
        let warning = message!(
            "{} is ignored; {} sets the error of a region",
            ignored,
            used
        );
        observer.notice(&Notice::warning(warning));
    }
    sink.space(space);
    let window = (settings.plot).map(|_| Window::given(settings.bounds, space, WIDEST_HULL));
    let window = window.transpose()?.flatten();
    with_position!(space, P => summarise::<P>(data, window, options, sink, observer))
}

fn check_levels(summary: &HullSummary) -> Result<(), ModelError> {
    match summary {
        HullSummary::Beta(beta) => ValidRange::Share.check(names::beta.name, *beta).map(drop),
        HullSummary::Contours(levels) => (levels.iter())
            .try_for_each(|&level| ValidRange::Share.check(names::levels.name, level).map(drop)),
        HullSummary::DepthRegions(levels) => (levels.iter()).try_for_each(|&level| {
            ValidRange::Positive
                .check(names::levels.name, level)
                .map(drop)
        }),
        HullSummary::Map | HullSummary::Area => Ok(()),
    }
}

/// The user has `given` the window of the picture, or not.
fn summarise<P: TablePosition>(
    mut table: Table,
    given: Option<Window>,
    options: &HullSummaryOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    let (summary, settings, mut timing) = (&options.question, &options.settings, Timing::default());
    let data = read::<P>(&mut table, usize::MAX, &mut timing, observer)?;
    let objects = data.set();
    notify(
        observer,
        objects
            .is_empty()
            .then(|| notices::no_objects(table.name(), true)),
    );
    if *summary == HullSummary::Area {
        area::measure((objects, &table), settings, &mut timing, sink, observer)?;
        return Ok(timing);
    }
    let around = match (&given, settings.plot) {
        (None, Some(_)) => Some(Window::around(Drawable::of(objects)?, WIDEST_HULL)?),
        _ => None,
    };
    let (unit, mut scaled) = (distance_unit(table.space()), settings.clone());
    let stray;
    (scaled.resolution, stray) =
        features::resolutions(objects, settings.resolution.map(|given| given * unit));
    let exact = forward!(scaled => HullOptions::new(); resolution, tolerance, max_memory);
    let regions = regions::find(objects, summary, &exact, &mut timing);
    let regions = regions.map_err(|error| in_users_terms(error, &data, settings.resolution))?;
    // The index has refused any other space already. This only spares compiling the rest for it.
    if const { P::DIMENSIONS != 2 } {
        return Err(JoinError::NotTwoDimensional {
            space: table.space(),
        });
    }
    notify(
        observer,
        regions::emptiness(&regions, summary).filter(|_| !objects.is_empty()),
    );
    timed(&mut timing.write, || {
        let around =
            around.map(|window| picture::widened(&window, objects, &regions).unwrap_or(window));
        if let Some(window) = given.or(around) {
            observer.picture(picture::draw(
                (&Caption::new(&table), &window),
                summary,
                &regions,
                &data,
            )?);
        }
        features::write(&regions, summary, (stray, unit), sink).map_err(JoinError::Write)
    })?;
    Ok(timing)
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
            let object = id_text(data.id(object)).into_owned();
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
