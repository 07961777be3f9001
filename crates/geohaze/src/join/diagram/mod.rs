//! From a table of objects to the rows of a diagram.

mod build;
mod options;
mod rows;

use geom_core::{Point, SpherePoint};
use uncertain_io::{Notice, Sink, Space, Table, TablePosition};
use uncertain_models::UncertainSet;
use uncertain_models::internal::valid_metric;

pub use options::{DiagramKind, DiagramOptions};

use super::columns::Columns;
use super::picture::{self, Source};
use super::report::{pass_on_notices, timed};
use super::window::{Globe, Places, WIDEST, Window};
use super::{JoinError, Observer, Timing, remarks};

/// Draws a diagram of `data`, and sends `sink` one row for each face. The columns are those of the
/// [kind](DiagramKind), then those that are kept, and last the polygons, as `WKT`.
///
/// Data on the Earth or the sky is drawn in the azimuthal equidistant plane at the window's centre,
/// and a note states the distortion. Its polygons are in degrees, split at the antimeridian. Areas
/// are in the square of the data's [unit](Table::unit).
///
/// ```
/// use geohaze::io::{CsvWriter, ReadOptions, Table};
/// use geohaze::join::{DiagramKind, DiagramOptions, diagram};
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
    pass_on_notices(&mut data, observer);
    let space = data.space();
    sink.space(space);
    let window = Window::given(options.bounds, space, WIDEST)?;
    let columns = Columns::named(rows::names(options), &options.keep, &mut data, None, space)?;
    let drawing = Drawing {
        options,
        columns,
        sink,
        observer,
        timing: Timing::default(),
    };
    match space {
        Space::Plane => drawing.draw::<Point<2>>(data, window),
        _ => drawing.draw::<SpherePoint>(data, window),
    }
}

struct Drawing<'a> {
    options: &'a DiagramOptions,
    columns: Columns,
    sink: &'a mut dyn Sink,
    observer: &'a mut dyn Observer,
    timing: Timing,
}

impl Drawing<'_> {
    fn draw<P: TablePosition>(
        mut self,
        mut table: Table,
        window: Option<Window>,
    ) -> Result<Timing, JoinError> {
        let options = self.options;
        valid_metric::<P>(options.metric)?;
        let data = timed(&mut self.timing.read, || table.read::<P>())?;
        pass_on_notices(&mut table, self.observer);
        let places = Places::of(data.set())?;
        let window = window.map_or_else(|| Window::around(places, WIDEST), Ok)?;
        let flat = timed(&mut self.timing.build, || window.flatten(places))?;
        self.remark_on_input(&flat, &window, table.name());

        let (canvas, stray) = build::canvas(&window, options, self.columns.distance_unit)?;
        let diagram = build::diagram(&flat, &canvas, options, &mut self.timing)?;
        let unit = self.columns.distance_unit;
        let regions = timed(&mut self.timing.query, || {
            rows::regions(&diagram, &window, stray, unit)
        });
        self.remark_on_projection(&regions, &flat, &window)?;

        let start = std::time::Instant::now();
        if options.plot {
            let threshold = options.min_probability.unwrap_or(0.0);
            self.observer.picture(picture::of_diagram(
                (&Source::new(&table), &window),
                (options.kind, options.k.unwrap_or(1), threshold),
                &diagram,
                (&flat, &|object| data.id(object)),
            )?);
        }
        rows::write(&regions, &data, options, &self.columns, self.sink)
            .map_err(JoinError::Write)?;
        self.timing.write += start.elapsed();
        Ok(self.timing)
    }

    fn remark_on_input(&mut self, objects: &UncertainSet<Point<2>>, window: &Window, name: &str) {
        let options = self.options;
        let cut = options.truncation().filter(|_| !objects.is_bounded());
        let is_reduced = options.kind == DiagramKind::Reverse && !objects.is_certain();
        let notices = [
            (objects.is_empty()).then(|| Notice::warning(format!("{name}: there are no objects"))),
            cut.map(|sigmas| remarks::cut_off("object", sigmas)),
            is_reduced.then(remarks::at_centroids),
            (options.bounds.is_none()).then(|| remarks::default_window(window.bounds())),
        ];
        for notice in notices.iter().flatten() {
            self.observer.notice(notice);
        }
    }

    /// The projection shortens no distance, so an object with no cell, however far out, has lost by
    /// no more than the stretch among the objects that have one.
    fn remark_on_projection(
        &mut self,
        regions: &[rows::Region<'_>],
        objects: &UncertainSet<Point<2>>,
        window: &Window,
    ) -> Result<(), JoinError> {
        let Window::Round(globe) = window else {
            return Ok(());
        };
        let mut has_cell = vec![false; objects.len()];
        for &object in regions.iter().flat_map(|region| region.face.objects()) {
            has_cell[object] = true;
        }
        let shown = objects
            .iter()
            .zip(has_cell)
            .filter(|&(_, has_cell)| has_cell);
        let reach = Globe::reach(shown.map(|(object, _)| object.centroid().to_array()))?;
        let [inside, outside] = [globe.radius, reach].map(Globe::stretch);
        self.observer.notice(&remarks::distortion(inside, outside));
        Ok(())
    }
}
