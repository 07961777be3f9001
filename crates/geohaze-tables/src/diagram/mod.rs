//! From a table of objects to the rows of a diagram.

mod build;
pub(crate) mod kind;
mod picture;
mod rows;

use geom_core::internal::LonLatBox;
use geom_core::{Point, SpherePoint};
use uncertain_io::{Notice, Sink, Space, Table, TablePosition, message};
use uncertain_models::UncertainSet;
use uncertain_models::internal::valid_metric;

pub use kind::DiagramKind;

use crate::columns::Columns;
use crate::error::JoinError;
use crate::format::short;
use crate::observer::{Observer, Timing, notify, read, timed};
use crate::options::names;
use crate::picture::Caption;
use crate::position::distance_unit;
use crate::window::{Drawable, WIDEST, Window};
use crate::{DiagramOptions, notices};

/// Draws a diagram of `data`, and sends `sink` one row for each face. The columns are those of the
/// [kind](DiagramKind), then those that are kept, and last the polygons, as `WKT`.
///
/// Data on the Earth or the sky is drawn in the azimuthal equidistant plane at the window's centre,
/// and a note states the distortion. Its polygons are in degrees, split at the antimeridian. Areas
/// are in the square of the data's [unit](Table::unit).
///
/// ```
/// use geohaze_tables::io::{CsvWriter, ReadOptions, Table};
/// use geohaze_tables::{DiagramKind, DiagramOptions, diagram};
///
/// let text = "id,x,y\nwest,1,1\neast,5,1\n";
/// let data = Table::from_reader("data", text.as_bytes(), &ReadOptions::new())?;
/// let options = DiagramOptions::new(DiagramKind::Expected).bounds([0.0, 0.0, 8.0, 2.0]);
///
/// let mut csv = Vec::new();
/// diagram(data, &options, &mut CsvWriter::new(&mut csv), &mut ())?;
/// assert!(csv.starts_with(b"id,area,WKT\nwest,6.0,\"MULTIPOLYGON"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the table is not valid or not two-dimensional, an option is out of range or does not apply,
/// the window is empty or too wide for one projection, the diagram would be too large, or the sink
/// fails.
pub fn diagram(
    mut data: Table,
    options: &DiagramOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    options.check()?;
    if options.question == DiagramKind::Threshold && options.settings.min_probability.is_none() {
        return Err(JoinError::NoThreshold);
    }
    notify(observer, data.take_notices());
    sink.space(data.space());
    let window = Window::given(options.settings.bounds, data.space(), WIDEST)?;
    match data.space() {
        Space::Plane => draw::<Point<2>>(data, window, options, sink, observer),
        _ => draw::<SpherePoint>(data, window, options, sink, observer),
    }
}

fn draw<P: TablePosition>(
    mut table: Table,
    window: Option<Window>,
    options: &DiagramOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    let (settings, mut timing) = (&options.settings, Timing::default());
    let columns = Columns::new(
        rows::names(options),
        settings.keep.as_deref(),
        &mut table,
        None,
    )?;
    valid_metric::<P>(settings.metric())?;
    let data = read::<P>(&mut table, usize::MAX, &mut timing, observer)?;
    let objects = Drawable::of(data.set())?;
    let window = window.map_or_else(|| Window::around(objects, WIDEST), Ok)?;
    let flat = timed(&mut timing.build, || window.flatten(objects))?;
    notify(
        observer,
        input_notices(&flat, table.name(), &window, options),
    );

    let unit = distance_unit(table.space());
    let (canvas, stray) = build::canvas(&window, settings, unit)?;
    let diagram = build::diagram(&flat, &canvas, options, &mut timing)?;
    let faces = timed(&mut timing.query, || {
        rows::regions(&diagram, &window, stray, unit)
    });
    if let Window::Spherical(sphere) = &window {
        observer.notice(&distortion(&faces, &flat, sphere)?);
    }

    timed(&mut timing.write, || {
        if settings.plot.is_some() {
            let threshold = settings.min_probability.unwrap_or(0.0);
            observer.picture(picture::draw(
                (&Caption::new(&table), &window),
                (options.question, settings.k.unwrap_or(1), threshold),
                &diagram,
                (&flat, &|object| data.id(object)),
            )?);
        }
        rows::write(&faces, &data, options, &columns, sink).map_err(JoinError::Write)
    })?;
    Ok(timing)
}

fn input_notices(
    objects: &UncertainSet<Point<2>>,
    file: &str,
    window: &Window,
    options: &DiagramOptions,
) -> impl Iterator<Item = Notice> + use<> {
    let (kind, settings) = (options.question, &options.settings);
    let is_truncated = kind.is_truncated() && !objects.is_bounded();
    let notices = [
        (objects.is_empty()).then(|| Notice::warning(format!("{file}: there are no objects"))),
        is_truncated.then(|| notices::truncation("object", settings.truncation())),
        (kind == DiagramKind::Reverse && !objects.is_certain()).then(notices::centroids),
        settings.bounds.is_none().then(|| {
            Notice::note(message!(
                "the window is {}, the objects with a margin; {} changes this",
                window.bounds().map(short).join(","),
                names::bounds
            ))
        }),
    ];
    notices.into_iter().flatten()
}

/// How far the projection stretches the window, and the plane out to the farthest object that has a cell.
///
/// It shortens no distance, so an object with no cell, however far out, has lost by no more than the
/// stretch among the objects that have one.
fn distortion(
    faces: &[rows::FaceRow<'_>],
    objects: &UncertainSet<Point<2>>,
    window: &LonLatBox,
) -> Result<Notice, JoinError> {
    let mut has_cell = vec![false; objects.len()];
    for &object in faces.iter().flat_map(|row| row.face.objects()) {
        has_cell[object] = true;
    }
    let shown = (objects.iter().zip(has_cell)).filter(|&(_, has_cell)| has_cell);
    let reach = LonLatBox::reach(shown.map(|(object, _)| object.centroid().to_array()))?;
    let [inside, outside] = [window.radius(), reach].map(LonLatBox::stretch);
    let mut text = format!(
        "drawn in the azimuthal equidistant projection about the window's centre, which lengthens distances in the window by at most {}%",
        percent(inside)
    );
    if outside > inside {
        text += &format!(
            ", and those to objects outside it that have cells by at most {}%",
            percent(outside)
        );
    }
    Ok(Notice::note(text))
}

/// A share as a percentage of two figures, rounded up.
fn percent(share: f64) -> String {
    let power = (100.0 * share).log10().floor() - 1.0;
    let figures = (100.0 * share / 10_f64.powf(power)).ceil();
    short(format!("{figures}e{power}").parse().unwrap_or(0.0))
}
