//! A terrain that has been read, with all that its question needs.

use contour_tree::Terrain;
use uncertain_io::Notice;

use super::files::TerrainFiles;
use super::load::load;
use super::question::TerrainQuestion;
use super::vertices::LabelledMesh;
use crate::TerrainOptions;
use crate::error::JoinError;
use crate::observer::{Observer, Timing, notify};
use crate::options::Settings;

/// A terrain that has been read, and is about to be asked its question.
pub(super) struct TerrainTask<'a> {
    pub(super) terrain: Terrain,
    pub(super) layout: LabelledMesh,
    pub(super) question: TerrainQuestion,
    pub(super) settings: &'a Settings,
    pub(super) observer: &'a mut dyn Observer,
    pub(super) timing: Timing,
}

impl<'a> TerrainTask<'a> {
    pub(super) fn new(
        files: TerrainFiles,
        options: &'a TerrainOptions,
        observer: &'a mut dyn Observer,
        mut timing: Timing,
    ) -> Result<Self, JoinError> {
        let (layout, terrain) = load(files, options, observer, &mut timing)?;
        Ok(Self {
            terrain,
            layout,
            question: options.question,
            settings: &options.settings,
            observer,
            timing,
        })
    }

    pub(super) fn notify(&mut self, notices: impl IntoIterator<Item = Notice>) {
        notify(self.observer, notices);
    }
}
