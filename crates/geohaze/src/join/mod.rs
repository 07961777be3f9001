//! One question, asked of a table of objects for every query.
//!
//! [`join()`] is all that stands between two tables and a table of results: it settles the space they
//! share, builds the index that suits the question, and streams the answers. A front end only has to
//! open the tables and say where the rows and the news should go. [`diagram()`] does the same for one
//! table and a map of its answers, [`hull_summary()`] for one table and its convex hull, and
//! [`terrain()`] for an elevation model.
//!
//! ```
//! use geohaze::io::{CsvWriter, ReadOptions, Table};
//! use geohaze::join::{JoinOptions, Queries, Question, join};
//!
//! let text = "id,x,y,probability\nnear,1,0,0.75\nfar,5,0,1\n";
//! let data = Table::from_reader("data", text.as_bytes(), &ReadOptions::new())?;
//! let options = JoinOptions::new(Question::Probable);
//!
//! let mut csv = Vec::new();
//! join(data, Queries::at([[0.0, 0.0]]), &options, &mut CsvWriter::new(&mut csv), &mut ())?;
//! assert_eq!(csv, b"query,rank,id,probability\n1,1,near,0.75\n1,2,far,0.25\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod block;
mod causes;
mod cells;
mod columns;
mod diagram;
mod engine;
mod error;
mod hull;
mod idle;
#[doc(hidden)]
pub mod internal;
mod method;
mod options;
mod pace;
mod picture;
mod queries;
mod remarks;
mod report;
mod rows;
mod run;
mod space;
mod stream;
mod terrain;
mod track;
mod window;
mod wording;

use geom_core::{Point, SpherePoint};
use uncertain_io::{Sink, Space, Table};

use columns::Columns;
pub use diagram::{DiagramKind, DiagramOptions, diagram};
pub use error::JoinError;
pub use hull::{HullSummary, HullSummaryOptions, hull_summary};
pub use options::{JoinOptions, Question};
use picture::Source;
pub use queries::Queries;
pub use report::{Observer, Timing};
use run::Run;
pub use terrain::{
    TerrainFault, TerrainFiles, TerrainOptions, TerrainQuestion, TerrainRaster, raster_summary,
    terrain, terrain_raster,
};
use window::Window;

/// Answers a question about `data` for each of the `queries`, and sends the rows to `sink` in the
/// order of the queries.
///
/// The data is held in memory. Queries are read and answered in blocks, on the current rayon pool,
/// so memory does not grow with their number. Either side may be uncertain. Distances are in the
/// data's [unit](Table::unit), squared under [`Metric::SquaredL2`](geom_core::Metric::SquaredL2).
///
/// # Errors
/// If a table is not valid, the two lie in different spaces, an option is out of range or does not
/// apply, an answer would take too much work or memory, or the sink fails. The sink may have
/// received rows by then, but is not [finished](Sink::finish).
pub fn join(
    mut data: Table,
    mut queries: Queries,
    options: &JoinOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    options.refuse_idle(&queries)?;
    report::pass_on_notices(&mut data, observer);
    for table in queries.tables_mut() {
        report::pass_on_notices(table, observer);
    }
    let space = space::shared(&data, &queries, observer)?;
    let columns = Columns::new(options, &mut data, &mut queries, space)?;
    let window = options
        .plot
        .then(|| Window::given(options.bounds, space, options.question.widest()));
    let run = Run {
        plot: window
            .transpose()?
            .map(|window| (Source::new(&data), window)),
        options,
        columns,
        sink,
        observer,
        timing: Timing::default(),
        said: Vec::new(),
    };
    match space {
        Space::Line => run.answer::<Point<1>>(data, queries),
        Space::Plane => run.answer::<Point<2>>(data, queries),
        Space::Volume => run.answer::<Point<3>>(data, queries),
        _ => run.answer::<SpherePoint>(data, queries),
    }
}
