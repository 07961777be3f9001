//! The statistics of the hull's area.

use std::io;

use geom_core::Position;
use probabilistic_hull::{HullArea, hull_area};
use uncertain_io::{Cell, Notice, Sink, Table, message};
use uncertain_models::{Sampling, UncertainSet};

use crate::error::JoinError;
use crate::format::figures;
use crate::observer::{Observer, Timing, notify, timed};
use crate::options::{Settings, names};
use crate::position::distance_unit;

const QUANTILES: [(&str, f64); 3] = [("p05", 0.05), ("p50", 0.5), ("p95", 0.95)];

/// Samples the area of the hull of the `objects` of a table, and writes its statistics.
pub(super) fn measure<P: Position>(
    (objects, table): (&UncertainSet<P>, &Table),
    settings: &Settings,
    timing: &mut Timing,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<(), JoinError> {
    let area = timed(&mut timing.query, || {
        hull_area(objects, &settings.sampling())
    })?;
    let square = distance_unit(table.space()).powi(2);
    let mut rows = vec![
        ("mean", area.mean()),
        ("standard_error", area.standard_error()),
    ];
    for (name, share) in QUANTILES {
        rows.push((name, area.quantile(share)?));
    }
    observer.notice(&sampling_error(&area, square)?);
    notify(
        observer,
        table
            .unit()
            .map(|unit| Notice::note(format!("areas are in {unit}²"))),
    );
    timed(&mut timing.write, || write(&rows, square, sink)).map_err(JoinError::Write)
}

fn sampling_error(area: &HullArea, square: f64) -> Result<Notice, JoinError> {
    let (sampling, mut intervals) = (area.sampling(), Vec::new());
    for (name, share) in QUANTILES {
        let [from, to] = area.quantile_interval(share)?.map(|end| end / square);
        intervals.push(match to.is_finite() {
            true => format!("{name} is from {} to {}", figures(from), figures(to)),
            false => format!("{name} is at least {}", figures(from)),
        });
    }
    let Sampling {
        worlds,
        seed,
        delta,
        ..
    } = sampling;
    Ok(Notice::note(message!(
        "sampled {worlds} worlds with seed {seed}: except with probability delta = {delta:?}, {}; a smaller {} narrows these",
        intervals.join(", "),
        names::epsilon
    )))
}

fn write(rows: &[(&str, f64)], square: f64, sink: &mut dyn Sink) -> io::Result<()> {
    sink.header(&["statistic", "area"])?;
    for &(name, area) in rows {
        sink.row(&[Cell::Text(name), Cell::Number(area / square)])?;
    }
    sink.finish()
}
