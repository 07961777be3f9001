//! Rows as checked numbers, held by column until their gaps can be filled and their groups formed.

use uncertain_models::{Shape, Uncertain, UncertainSet};

use super::geometry::RowGeometry;
use super::labels::{self, ObjectLabels, RowGroups};
use super::missing::{self, GivenSpreads};
use super::row_lines::RowLines;
use super::statistics::RowStatistics;
use crate::diagnostic::{ErrorCause, cause};
use crate::table::layout::{PartialValues, SpreadFields, TableLayout, read_fields};
use crate::table::records::Records;
use crate::{Missing, Result, TablePosition};

/// How often waiting rows are made into objects. A tight loop does that faster than one by one, and
/// so few stay in the cache.
const BATCH_ROWS: usize = 256;

/// A run of usable rows. A column that the layout does not have stays empty.
pub(crate) struct RowBuffer<P> {
    pub(crate) lines: RowLines,
    /// The objects of the first rows, none of which has to wait for a median or for its group.
    pub(crate) ready: UncertainSet<P>,
    /// How many sigmas the lengths are.
    pub(crate) sigmas: f64,
    /// Whether each row is an object that surely exists.
    are_objects: bool,
    /// The rows that hold polygons, in order, each with its number.
    pub(crate) regions: Vec<(usize, Uncertain<P>)>,
    /// The centres of the other rows, whose spreads follow.
    pub(crate) centres: Vec<P>,
    pub(crate) spreads: Vec<PartialValues>,
    /// The coordinates of the latest centres, which are not yet among those.
    new_coordinates: Vec<[f64; 3]>,
    /// The lengths of these rows, and of earlier blocks, that count towards a median.
    pub(crate) given: GivenSpreads,
    pub(crate) weights: Vec<f64>,
    /// The object of each row, where rows are grouped.
    pub(crate) owners: Vec<usize>,
    pub(crate) labels: ObjectLabels,
    /// The place of each row, if the table is in memory.
    pub(crate) row_indices: Vec<usize>,
    groups: RowGroups,
}

impl<P: TablePosition> RowBuffer<P> {
    pub(crate) fn new(layout: &TableLayout, given: GivenSpreads) -> Self {
        Self {
            ready: UncertainSet::new(),
            sigmas: (layout.spread.as_ref()).map_or(1.0, |spread| spread.sigmas(P::DIMENSIONS)),
            are_objects: layout.weight_field.is_none() && !layout.is_grouped(),
            lines: RowLines::default(),
            regions: Vec::new(),
            centres: Vec::new(),
            spreads: Vec::new(),
            new_coordinates: Vec::new(),
            given,
            weights: Vec::new(),
            owners: Vec::new(),
            labels: ObjectLabels::default(),
            row_indices: Vec::new(),
            groups: RowGroups::default(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.lines.len()
    }

    /// Adds the current row, unless the rules for missing values skip it.
    pub(crate) fn push(
        &mut self,
        row: &Records,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> Result<()> {
        statistics.rows += 1;
        let is_used = match layout.axes.geometry() {
            Some(column) => self.push_geometry(row, column, layout, statistics)?,
            None => match read_fields(&layout.axes.fields[..P::DIMENSIONS], row)? {
                [Some(x), Some(y), Some(z)] => {
                    self.push_centre([x, y, z], row, layout, statistics)?
                }
                _ => skip_unplaced(row, statistics),
            },
        };
        if !is_used {
            return Ok(());
        }
        self.lines.push(row.line);
        if layout.in_memory.is_some() {
            self.row_indices.push(statistics.rows as usize - 1);
        }
        if let Some(field) = &layout.weight_field {
            let weight = field.require(row, "every row needs its share")?;
            self.weights.push(weight);
        }
        if self.len().is_multiple_of(BATCH_ROWS) {
            self.flush(layout)?;
        }
        self.push_label(row, layout, statistics)
    }

    /// Returns whether the row is used.
    fn push_geometry(
        &mut self,
        row: &Records,
        column: usize,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> Result<bool> {
        let geometry = RowGeometry::read(row, column, layout, statistics).map_err(|cause| {
            let error = layout.axes.fields[0].locate(cause, row.line);
            error.of_object(labels::name(layout, row).as_deref())
        });
        match geometry? {
            None => Ok(skip_unplaced(row, statistics)),
            Some(RowGeometry::Centre(coordinates)) => {
                self.push_centre(coordinates, row, layout, statistics)
            }
            Some(RowGeometry::Region(region, corners)) => {
                statistics.regions += 1;
                if has_spread(row, layout)? {
                    statistics.unused_spread.add(row.line);
                }
                for corner in corners {
                    statistics.extend_bounds(corner);
                }
                self.regions.push((self.len(), region));
                Ok(true)
            }
        }
    }

    /// Returns whether the row is used.
    #[inline(always)]
    fn push_centre(
        &mut self,
        coordinates: [f64; 3],
        row: &Records,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> Result<bool> {
        if let Some(spread) = &layout.spread {
            let Some(values) = read_spread(row, spread, layout, statistics)? else {
                return Ok(false);
            };
            self.given.add(values);
            self.spreads.push(values);
        }
        statistics.extend_bounds(coordinates);
        self.new_coordinates.push(coordinates);
        Ok(true)
    }

    /// Converts the pending coordinates to centres, and those to objects where it can. It must be called after the last row.
    pub(crate) fn flush(&mut self, layout: &TableLayout) -> Result<()> {
        for coordinates in self.new_coordinates.drain(..) {
            // Each coordinate has been checked on its own line.
            let centre = P::from_row(coordinates).map_err(ErrorCause::Number)?;
            self.centres.push(centre);
        }
        self.make_ready(layout);
        Ok(())
    }

    /// Makes objects of the first centres, up to one that has to wait.
    fn make_ready(&mut self, layout: &TableLayout) {
        if !self.are_objects || !self.regions.is_empty() {
            return;
        }
        let before = self.ready.len();
        if let Some(spread) = &layout.spread {
            for (&centre, &values) in self.centres.iter().zip(&self.spreads) {
                let [Some(a), Some(b), Some(c)] = values else {
                    break;
                };
                // A shape that is not valid waits too, and is refused with the others.
                let Ok(object) = spread.model.shape(centre, [a, b, c], self.sigmas) else {
                    break;
                };
                self.ready.push(object);
            }
        } else {
            for &centre in &self.centres {
                let Ok(()) = self.ready.push_shape(centre, Shape::Point) else {
                    break;
                };
            }
        }
        let made = self.ready.len() - before;
        self.lines.condense(made);
        self.centres.drain(..made);
        self.spreads.drain(..made.min(self.spreads.len()));
    }

    #[inline]
    fn push_label(
        &mut self,
        row: &Records,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> Result<()> {
        let is_blank = |&column: &usize| row.cell(column).trim_ascii().is_empty();
        if layout.is_grouped() {
            let (owner, is_new) = self.groups.find_or_insert(layout, row)?;
            self.owners.push(owner);
            if !is_new {
                return Ok(());
            }
        } else if layout.id_columns.iter().any(is_blank) {
            statistics.no_id.add(row.line);
        }
        self.labels.push(layout, row, statistics.rows)
    }
}

/// Counts a row that has no position, and returns that it is not used.
fn skip_unplaced(row: &Records, statistics: &mut RowStatistics) -> bool {
    statistics.no_position.add(row.line);
    false
}

/// The values of the spread, unless the row is to be skipped.
#[inline(always)]
fn read_spread(
    row: &Records,
    spread: &SpreadFields,
    layout: &TableLayout,
    statistics: &mut RowStatistics,
) -> Result<Option<PartialValues>> {
    let values = missing::without_irrelevant_gaps(spread.model, read_fields(&spread.fields, row)?);
    if let Some(gap) = values.iter().position(Option::is_none) {
        statistics.no_spread.add(row.line);
        match layout.options.missing {
            Missing::Skip => return Ok(None),
            Missing::Error => return Err(spread.fields[gap].locate(no_spread(layout), row.line)),
            _ => {}
        }
    } else if values[0] == Some(0.0) && spread.forbids_zero() {
        statistics.forbidden_zero.add(row.line);
    }
    Ok(Some(values))
}

#[cold]
fn no_spread(layout: &TableLayout) -> ErrorCause {
    cause!(
        Value,
        "the row has no spread; fill it in, or choose another rule with {}",
        layout.options.option("missing")
    )
}

/// Whether the row has a spread. A polygon is the whole of its row's law, so one beside it is not used.
fn has_spread(row: &Records, layout: &TableLayout) -> Result<bool> {
    for field in layout.spread_fields() {
        if field.role.is_length() && field.read(row)?.is_some_and(|length| length > 0.0) {
            return Ok(true);
        }
    }
    Ok(false)
}
