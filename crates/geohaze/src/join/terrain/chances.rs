//! The chances for each vertex: of being critical, and of lying in a depression.

use std::io;

use contour_tree::{CriticalPoints, Depressions, VertexKind};
use uncertain_io::{Cell, Sink};

use super::watch::watched;
use super::{Site, Study, TerrainQuestion, remarks};
use crate::join::JoinError;
use crate::join::report::timed;

#[derive(Clone, Debug)]
pub(super) enum Chances {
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

impl Chances {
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

impl Study<'_> {
    pub(super) fn list_chances(&mut self, sink: &mut dyn Sink) -> Result<(), JoinError> {
        let chances = self.chances()?;
        timed(&mut self.timing.write, || {
            write(&self.site, &chances.bands(), sink)
        })
        .map_err(JoinError::Write)
    }

    /// Finds the chances, says how good they are, and draws them.
    pub(super) fn chances(&mut self) -> Result<Chances, JoinError> {
        let (terrain, options) = (&self.terrain, self.options);
        let (sampling, depth) = (options.sampling(), options.min_depth.unwrap_or(0.0));
        let chances = timed(&mut self.timing.query, || {
            watched(self.observer, |progress| match options.question {
                TerrainQuestion::Critical => (terrain.critical(&sampling, progress))
                    .map(|found| Chances::Critical(found, options.only)),
                _ => (terrain.depressions(depth, &sampling, progress)).map(Chances::Depressions),
            })
        })?;
        match &chances {
            Chances::Critical(found, _) => {
                let promise = ["all probabilities are", ""];
                self.say(remarks::accuracy(found.sampling(), options, promise));
                self.say([remarks::expected_size(found)]);
            }
            Chances::Depressions(found) => {
                let promise = ["a probability is", ". That holds for each vertex by itself"];
                self.say(remarks::accuracy(found.sampling(), options, promise));
            }
        }
        self.draw_chances(&chances)?;
        Ok(chances)
    }
}

fn write(site: &Site, bands: &[(&str, &[f64])], sink: &mut dyn Sink) -> io::Result<()> {
    let names = ["id", "x", "y"]
        .into_iter()
        .chain(bands.iter().map(|band| band.0));
    sink.header(&names.collect::<Vec<_>>())?;
    let mut cells = Vec::new();
    for vertex in 0..site.mesh.len() {
        if let Some([x, y]) = site.position(vertex) {
            cells.clear();
            cells.extend([site.origin.id(vertex), Cell::Number(x), Cell::Number(y)]);
            cells.extend(bands.iter().map(|band| Cell::Number(band.1[vertex])));
            sink.row(&cells)?;
        }
    }
    sink.finish()
}
