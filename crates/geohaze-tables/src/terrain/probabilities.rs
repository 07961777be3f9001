//! The probabilities for each vertex: of being critical, and of lying in a depression.

use std::io;

use contour_tree::{CriticalPoints, Depressions, VertexKind};
use uncertain_io::{Cell, Sink};

use super::notices;
use super::progress::with_progress;
use super::question::TerrainQuestion;
use super::task::TerrainTask;
use super::vertices::LabelledMesh;
use crate::error::JoinError;
use crate::observer::timed;

#[derive(Clone, Debug)]
pub(super) enum VertexProbabilities {
    /// With the one kind that is wanted, if not all are.
    Critical(CriticalPoints, Option<VertexKind>),
    Depressions(Depressions),
}

/// A kind as the output names it.
pub(super) fn name(kind: VertexKind) -> &'static str {
    match kind {
        VertexKind::Minimum => "minimum",
        VertexKind::Maximum => "maximum",
        VertexKind::Saddle => "saddle",
        VertexKind::Regular => "regular",
    }
}

impl VertexProbabilities {
    pub(super) fn bands(&self) -> Vec<(&'static str, &[f64])> {
        match self {
            Self::Depressions(found) => vec![("probability", found.probabilities())],
            Self::Critical(found, only) => {
                let all = [
                    (VertexKind::Minimum, found.minimum()),
                    (VertexKind::Maximum, found.maximum()),
                    (VertexKind::Saddle, found.saddle()),
                ];
                let wanted = all
                    .into_iter()
                    .filter(|band| only.is_none_or(|kind| kind == band.0));
                wanted.map(|(kind, band)| (name(kind), band)).collect()
            }
        }
    }
}

impl TerrainTask<'_> {
    pub(super) fn write_probabilities(&mut self, sink: &mut dyn Sink) -> Result<(), JoinError> {
        let probabilities = self.probabilities()?;
        timed(&mut self.timing.write, || {
            write(&self.layout, &probabilities.bands(), sink)
        })
        .map_err(JoinError::Write)
    }

    /// Finds the probabilities, says how good they are, and draws them.
    pub(super) fn probabilities(&mut self) -> Result<VertexProbabilities, JoinError> {
        let (terrain, settings, question) = (&self.terrain, self.settings, self.question);
        let (sampling, depth) = (settings.sampling(), settings.min_depth.unwrap_or(0.0));
        let probabilities = timed(&mut self.timing.query, || {
            with_progress(self.observer, |progress| match question {
                TerrainQuestion::Critical => (terrain.critical(&sampling, progress))
                    .map(|found| VertexProbabilities::Critical(found, settings.only)),
                _ => (terrain.depressions(depth, &sampling, progress))
                    .map(VertexProbabilities::Depressions),
            })
        })?;
        match &probabilities {
            VertexProbabilities::Critical(found, _) => {
                let guarantee = ["all probabilities are", ""];
                self.notify(notices::accuracy(found.sampling(), settings, guarantee));
                self.notify([notices::expected_size(found)]);
            }
            VertexProbabilities::Depressions(found) => {
                let guarantee = ["a probability is", ". That holds for each vertex by itself"];
                self.notify(notices::accuracy(found.sampling(), settings, guarantee));
            }
        }
        let (critical, only) = (question == TerrainQuestion::Critical, settings.only);
        self.draw_probabilities(critical.then_some(only), probabilities.bands())?;
        Ok(probabilities)
    }
}

fn write(layout: &LabelledMesh, bands: &[(&str, &[f64])], sink: &mut dyn Sink) -> io::Result<()> {
    let names = ["id", "x", "y"]
        .into_iter()
        .chain(bands.iter().map(|band| band.0));
    sink.header(&names.collect::<Vec<_>>())?;
    let mut cells = Vec::new();
    for vertex in 0..layout.mesh.len() {
        if let Some([x, y]) = layout.position(vertex) {
            cells.clear();
            cells.extend([layout.source.id(vertex), Cell::Number(x), Cell::Number(y)]);
            cells.extend(bands.iter().map(|band| Cell::Number(band.1[vertex])));
            sink.row(&cells)?;
        }
    }
    sink.finish()
}
