//! The statistics of the hull's area.

use std::io;

use geom_core::Position;
use probabilistic_hull::{HullArea, hull_area};
use uncertain_io::{Cell, Notice, Sink, Unit};
use uncertain_models::UncertainSet;

use super::Summing;
use crate::join::JoinError;
use crate::join::columns::distance_unit;
use crate::join::report::timed;
use crate::join::wording::figures;

const QUANTILES: [(&str, f64); 3] = [("p05", 0.05), ("p50", 0.5), ("p95", 0.95)];

impl Summing<'_> {
    pub(super) fn measure<P: Position>(
        &mut self,
        objects: &UncertainSet<P>,
        unit: Option<Unit>,
    ) -> Result<(), JoinError> {
        let sampling = self.options.sampling();
        let area = timed(&mut self.timing.query, || hull_area(objects, &sampling))?;
        let square = distance_unit(self.space).powi(2);
        let mut rows = vec![
            ("mean", area.mean()),
            ("standard_error", area.standard_error()),
        ];
        for (name, share) in QUANTILES {
            rows.push((name, area.quantile(share)?));
        }
        self.say(Some(sampling_error(&area, square)?));
        self.say(unit.map(|unit| Notice::note(format!("areas are in {unit}²"))));
        timed(&mut self.timing.write, || write(&rows, square, self.sink)).map_err(JoinError::Write)
    }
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
    Ok(Notice::note(format!(
        "sampled {} worlds with seed {}: except with chance delta = {:?}, {}; a smaller --epsilon narrows these",
        sampling.worlds,
        sampling.seed,
        sampling.delta,
        intervals.join(", ")
    )))
}

fn write(rows: &[(&str, f64)], square: f64, sink: &mut dyn Sink) -> io::Result<()> {
    sink.header(&["statistic", "area"])?;
    for &(name, area) in rows {
        sink.row(&[Cell::Text(name), Cell::Number(area / square)])?;
    }
    sink.finish()
}
