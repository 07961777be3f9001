//! The files of an ensemble become lists of heights for the same vertices.

use std::collections::HashMap;

use uncertain_io::{InputFile, Notice, ReadError, message};

use super::fault::{TerrainFault, kind};
use super::files::TerrainFiles;
use super::model::{self, ModelHeights};
use super::notices;
use super::vertices::VertexFile;
use crate::error::JoinError;
use crate::observer::Observer;
use crate::options::names;

/// Passes on warnings alone. The notes of one member would do for all.
struct Warnings<'a>(&'a mut dyn Observer);

impl Observer for Warnings<'_> {
    fn notice(&mut self, notice: &Notice) {
        if notice.is_warning() {
            self.0.notice(notice);
        }
    }
}

/// Reads the `members` on the vertices of the `dem`, or else of the first of them.
pub(super) fn read(
    dem: Option<InputFile>,
    mut members: impl Iterator<Item = Result<InputFile, ReadError>>,
    files: &mut TerrainFiles,
    observer: &mut dyn Observer,
) -> Result<(VertexFile, ModelHeights), JoinError> {
    let none = || JoinError::from(contour_tree::TerrainError::NoMembers);
    let has_dem = dem.is_some();
    let first = dem.map(Ok).or_else(|| members.next()).ok_or_else(none)??;
    let (source, heights) = outcome(first, files, observer)?;
    let (mut all, mut gaps) = (vec![heights], Gaps::default());
    for file in members {
        let file = file?;
        check_kind(&source, &file)?;
        let (own, heights) = outcome(file, files, &mut Warnings(observer))?;
        let heights = aligned(&source, &own, heights)?;
        gaps.compare((&source, &all[0]), (&own, &heights));
        all.push(heights);
    }
    gaps.cut(&mut all, observer);
    if has_dem {
        let model = all.remove(0);
        let same = |member: &Vec<f64>| {
            member
                .iter()
                .zip(&model)
                .all(|(a, b)| a.total_cmp(b).is_eq())
        };
        if !all.iter().any(same) && !all.is_empty() {
            observer.notice(&notices::not_a_member(source.name()));
        }
    }
    all.first().ok_or_else(none)?;
    observer.notice(&notices::members(all.len()));
    Ok((source, ModelHeights::Members(all)))
}

fn outcome(
    file: InputFile,
    files: &mut TerrainFiles,
    observer: &mut dyn Observer,
) -> Result<(VertexFile, Vec<f64>), JoinError> {
    match model::read(file, files, observer)? {
        (source, ModelHeights::Certain(heights)) => Ok((source, heights)),
        (source, _) => {
            let [sigma, low, high] =
                [names::sigma, names::low, names::high].map(|name| name.set_to("none"));
            let fault = message!(
                "its heights have an error of their own, and {} is another; give each vertex one row, and ignore any error columns with {}, or {} {}",
                names::members,
                sigma,
                low,
                high
            );
            Err(TerrainFault::member(source.name(), fault).into())
        }
    }
}

fn check_kind(source: &VertexFile, file: &InputFile) -> Result<(), JoinError> {
    let (theirs, own) = (matches!(source, VertexFile::Raster(_)), file.is_raster());
    if own == theirs {
        return Ok(());
    }
    let (own, theirs, name) = (kind(own), kind(theirs), source.name());
    let fault = format!("it is a {own}, but {name} is a {theirs}; members must all be alike");
    Err(TerrainFault::member(file.name(), fault).into())
}

/// The `heights` of a member, in the order of the first file's vertices. Those of tables are matched by
/// position.
fn aligned(
    source: &VertexFile,
    member: &VertexFile,
    heights: Vec<f64>,
) -> Result<Vec<f64>, JoinError> {
    let (theirs, own) = match (source, member) {
        (VertexFile::Table(theirs), VertexFile::Table(own)) => {
            (theirs.positions(), own.positions())
        }
        (VertexFile::Raster(theirs), VertexFile::Raster(own)) => {
            return Ok(theirs.check_same(own).map(|()| heights)?);
        }
        _ => return Ok(heights),
    };
    let name = source.name();
    if own == theirs {
        return Ok(heights);
    } else if own.len() != theirs.len() {
        let (own, theirs) = (own.len(), theirs.len());
        let fault =
            format!("it has {own} vertices, but {name} has {theirs}; members must have the same");
        return Err(TerrainFault::member(member.name(), fault).into());
    }
    let key = |point: &[f64; 2]| point.map(|axis| (axis + 0.0).to_bits());
    let mut places: HashMap<_, _> = theirs.iter().map(key).zip(0..).collect();
    let mut ordered = vec![f64::NAN; heights.len()];
    for (vertex, (point, height)) in own.iter().zip(heights).enumerate() {
        let fault =
            || format!("{name} has no vertex left at this position; members must have the same");
        let place: Option<usize> = places.remove(&key(point));
        ordered[place.ok_or_else(|| TerrainFault::member(member.place(vertex), fault()))?] = height;
    }
    Ok(ordered)
}

/// The first cell that one file has and another lacks, if there is one.
#[derive(Default)]
struct Gaps(Option<String>);

impl Gaps {
    fn compare(
        &mut self,
        (first, theirs): (&VertexFile, &[f64]),
        (member, own): (&VertexFile, &[f64]),
    ) {
        let differs = |cell: &usize| theirs[*cell].is_nan() != own[*cell].is_nan();
        let place = |cell: usize| if own[cell].is_nan() { member } else { first }.place(cell);
        self.0 = (self.0.take()).or_else(|| (0..own.len()).find(differs).map(place));
    }

    /// Makes a hole in all of each cell that any lacks.
    fn cut(self, all: &mut [Vec<f64>], observer: &mut dyn Observer) {
        let Some(first) = self.0 else { return };
        let mut count = 0;
        for cell in 0..all[0].len() {
            let lacking = all.iter().filter(|heights| heights[cell].is_nan()).count();
            if lacking > 0 {
                count += usize::from(lacking < all.len());
                all.iter_mut().for_each(|heights| heights[cell] = f64::NAN);
            }
        }
        observer.notice(&notices::gaps(count, &first));
    }
}
