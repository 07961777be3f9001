//! The rows about pairs of points.

use std::io;

use contour_tree::{PairAnswer, PairOptions, TerrainError};
use uncertain_io::{Cell, Pairs, Sink};
use uncertain_models::internal::SamplingGuarantee;

use super::fault::TerrainFault;
use super::progress::with_progress;
use super::task::TerrainTask;
use super::{notices, vertices};
use crate::error::JoinError;
use crate::format::figures;
use crate::observer::timed;
use crate::options::forward;

type Ends = [[f64; 2]; 2];

impl TerrainTask<'_> {
    pub(super) fn write_pairs(
        &mut self,
        pairs: &Pairs,
        sink: &mut dyn Sink,
    ) -> Result<(), JoinError> {
        let ends = self.in_the_mesh(pairs)?;
        if self.settings.mid_height.is_some() {
            let rows = self.at_mid_height(&ends)?;
            self.write(pairs, ["expected_distance"], &rows, sink)
        } else {
            let rows = self.in_worlds(&ends)?;
            self.write(
                pairs,
                ["same_edge", "expected_distance", "at_least"],
                &rows,
                sink,
            )
        }
    }

    /// The points of the pairs, which must all be on the terrain.
    fn in_the_mesh(&self, pairs: &Pairs) -> Result<Vec<Ends>, TerrainFault> {
        let projection = &self.layout.projection;
        if pairs.is_in_degrees() && !projection.is_in_degrees() {
            return Err(TerrainFault::Degrees {
                pairs: pairs.name().to_owned(),
                terrain: self.layout.source.name().to_owned(),
            });
        }
        let points = pairs.points().as_flattened();
        let is_off = |&point: &[f64; 2]| !self.layout.mesh.contains(projection.project(point));
        if let Some(index) = points.iter().position(is_off) {
            let (pair, point) = (index / 2, points[index]);
            return Err(TerrainFault::OffTerrain {
                place: vertices::row((pairs.name(), pairs.place(pair)), ("pair", pairs.id(pair))),
                point,
                bounds: projection.bounds(),
                is_within_bounds: projection.is_within_bounds(point),
            });
        }
        let placed = |ends: &Ends| ends.map(|point| projection.project(point));
        Ok(pairs.points().iter().map(placed).collect())
    }

    fn at_mid_height(&mut self, ends: &[Ends]) -> Result<Vec<[Option<f64>; 1]>, JoinError> {
        let delta = SamplingGuarantee::new(&self.settings.sampling())?.delta;
        let tree = timed(&mut self.timing.build, || self.terrain.representative());
        let row = |&[first, second]: &Ends| Ok([tree.expected_distance(first, second)?]);
        let rows: Result<Vec<_>, TerrainError> =
            timed(&mut self.timing.query, || ends.iter().map(row).collect());
        let (rows, error) = (rows?, tree.error(delta)?);
        self.notify((error > 0.0).then(|| notices::mid_height(error, delta)));
        Ok(rows)
    }

    fn in_worlds(&mut self, ends: &[Ends]) -> Result<Vec<[Option<f64>; 3]>, JoinError> {
        let (terrain, options) = (
            &self.terrain,
            forward!(self.settings => PairOptions::new(); relative, at_least)
                .sampled(self.settings.sampling()),
        );
        let answers = timed(&mut self.timing.query, || {
            with_progress(self.observer, |progress| {
                terrain.pairs(ends, &options, progress)
            })
        })?;
        let errors = answers
            .pairs()
            .iter()
            .filter_map(|pair| pair.distance_error);
        if let Some(error) = errors.reduce(f64::max) {
            let more = format!(
                ", and its expected distance within {} height units. That holds for each pair by itself",
                figures(error)
            );
            let guarantee = ["a pair's probabilities are", &more];
            self.notify(notices::accuracy(
                answers.sampling(),
                self.settings,
                guarantee,
            ));
        }
        let row = |pair: &PairAnswer| [Some(pair.same_edge), pair.expected_distance, pair.at_least];
        Ok(answers.pairs().iter().map(row).collect())
    }

    fn write<const N: usize>(
        &mut self,
        pairs: &Pairs,
        names: [&str; N],
        rows: &[[Option<f64>; N]],
        sink: &mut dyn Sink,
    ) -> Result<(), JoinError> {
        let distance = names.iter().position(|&name| name == "expected_distance");
        let is_apart =
            |row: &&[Option<f64>; N]| distance.is_some_and(|column| row[column].is_none());
        self.notify(notices::islands(rows.iter().filter(is_apart).count()));
        let mut write = || -> io::Result<()> {
            sink.header(&[&["pair"], &names[..]].concat())?;
            for (pair, row) in rows.iter().enumerate() {
                let cells = [pairs.id(pair)]
                    .into_iter()
                    .chain(row.map(|value| value.map(Cell::Number)));
                sink.row(
                    &cells
                        .map(|cell| cell.unwrap_or(Cell::Text("")))
                        .collect::<Vec<_>>(),
                )?;
            }
            sink.finish()
        };
        timed(&mut self.timing.write, &mut write).map_err(JoinError::Write)
    }
}
