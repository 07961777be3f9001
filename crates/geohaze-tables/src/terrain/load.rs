//! The files of a terrain become one.

use contour_tree::Terrain;
use uncertain_io::{Triangles, message};

use super::files::TerrainFiles;
use super::model::{ModelHeights, read};
use super::question::TerrainQuestion;
use super::vertices::{LabelledMesh, VertexFile};
use super::{members, notices};
use crate::TerrainOptions;
use crate::error::JoinError;
use crate::observer::{Observer, Timing, notify, timed};
use crate::options::names;

pub(super) fn load(
    mut files: TerrainFiles,
    options: &TerrainOptions,
    observer: &mut dyn Observer,
    timing: &mut Timing,
) -> Result<(LabelledMesh, Terrain), JoinError> {
    let (source, model, triangles) = timed(&mut timing.read, || {
        let (source, model) = match (files.members.take(), files.dem.take()) {
            (None, Some(dem)) => read(dem, &mut files, observer)?,
            (members, dem) => {
                members::read(dem, members.into_iter().flatten(), &mut files, observer)?
            }
        };
        let mut triangles = match (&source, files.triangles) {
            (VertexFile::Table(vertices), Some(file)) => {
                Some(Triangles::from_file(file, vertices)?)
            }
            _ => None,
        };
        notify(
            observer,
            triangles.iter_mut().flat_map(Triangles::take_notices),
        );
        Ok::<_, JoinError>((source, model, triangles))
    })?;
    let is_certain = matches!(model, ModelHeights::Certain(_));
    let has_probabilities =
        options.question != TerrainQuestion::Tree && options.settings.mid_height.is_none();
    let is_independent = !matches!(model, ModelHeights::Members(_));
    if is_certain && options.settings.correlation.is_some() {
        let needs = message!("an error in the heights, such as {}", names::sigma);
        return Err(JoinError::only_with(names::correlation, needs));
    }
    timed(&mut timing.build, || {
        let layout = LabelledMesh::new(source, triangles.as_ref(), |cell| model.has_data(cell))?;
        let terrain = model.on(layout.mesh.clone());
        let mut terrain = terrain.map_err(|error| layout.source.located(error, None))?;
        if is_certain {
            observer.notice(&notices::certain(layout.source.name()));
        } else if let Some(length) = options.settings.correlation {
            terrain = terrain.correlated(layout.projection.lengths(length))?;
            notify(observer, notices::in_metres(length, &layout.projection));
        } else if is_independent && !terrain.is_certain() && has_probabilities {
            observer.notice(&notices::independent());
        }
        Ok((layout, terrain))
    })
}
