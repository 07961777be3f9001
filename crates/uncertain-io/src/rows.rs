//! Rows as checked numbers, held by column until their gaps can be filled and their groups formed.

use uncertain_models::Uncertain;

use crate::census::Census;
use crate::error::{Fault, ReadError};
use crate::layout::{Layout, read_fields};
use crate::missing::{self, Gappy};
use crate::names::{Groups, Labels};
use crate::place::Place;
use crate::records::Records;
use crate::{Missing, TablePosition};

/// A run of usable rows. A column that the layout does not have stays empty.
pub(crate) struct Rows<P> {
    pub(crate) lines: Vec<u64>,
    /// The rows that hold polygons, in order, each with its number.
    pub(crate) regions: Vec<(usize, Uncertain<P>)>,
    /// The centres of the other rows, whose spreads follow.
    pub(crate) centres: Vec<P>,
    pub(crate) spreads: Vec<Gappy>,
    pub(crate) masses: Vec<f64>,
    /// The object of each row, where rows are grouped.
    pub(crate) owners: Vec<usize>,
    pub(crate) labels: Labels,
    groups: Groups,
}

impl<P: TablePosition> Rows<P> {
    pub(crate) fn new() -> Self {
        Self {
            lines: Vec::new(),
            regions: Vec::new(),
            centres: Vec::new(),
            spreads: Vec::new(),
            masses: Vec::new(),
            owners: Vec::new(),
            labels: Labels::default(),
            groups: Groups::default(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.lines.len()
    }

    /// Adds the current row, unless the rules for missing values skip it.
    pub(crate) fn push(
        &mut self,
        row: &Records,
        layout: &Layout,
        census: &mut Census,
    ) -> Result<(), ReadError> {
        census.rows += 1;
        match Place::read(row, layout, census)? {
            None => {
                census.no_position.add(row.line);
                return Ok(());
            }
            Some(Place::Centre(coordinates)) => {
                if !self.push_spread(row, layout, census)? {
                    return Ok(());
                }
                let centre = P::from_row(coordinates)
                    .map_err(|error| Fault::Number(error).on_line(row.line))?;
                census.cover(coordinates);
                self.centres.push(centre);
            }
            Some(Place::Region(region, corners)) => {
                count_region(row, layout, census)?;
                corners.into_iter().for_each(|corner| census.cover(corner));
                self.regions.push((self.len(), region));
            }
        }
        self.lines.push(row.line);
        if let Some(field) = &layout.mass {
            let empty = || field.blame(Fault::Required("every row needs its share"), row.line);
            self.masses.push(field.read(row)?.ok_or_else(empty)?);
        }
        self.push_label(row, layout, census)
    }

    /// Returns whether the row is to be used.
    fn push_spread(
        &mut self,
        row: &Records,
        layout: &Layout,
        census: &mut Census,
    ) -> Result<bool, ReadError> {
        let Some(spread) = &layout.spread else {
            return Ok(true);
        };
        let values = missing::without_idle_gaps(spread.model, read_fields(&spread.fields, row)?);
        if let Some(gap) = values.iter().position(Option::is_none) {
            census.no_spread.add(row.line);
            match layout.options.missing {
                Missing::Skip => return Ok(false),
                Missing::Error => {
                    let fault = Fault::NoSpread(layout.options.flag("missing"));
                    return Err(spread.fields[gap].blame(fault, row.line));
                }
                _ => {}
            }
        }
        self.spreads.push(values);
        Ok(true)
    }

    fn push_label(
        &mut self,
        row: &Records,
        layout: &Layout,
        census: &mut Census,
    ) -> Result<(), ReadError> {
        if layout.is_grouped() {
            let (owner, is_new) = self.groups.place(layout, row)?;
            self.owners.push(owner);
            if !is_new {
                return Ok(());
            }
        } else if layout
            .naming
            .iter()
            .any(|&column| row.cell(column).trim_ascii().is_empty())
        {
            census.no_id.add(row.line);
        }
        self.labels.push(layout, row, census.rows)
    }
}

/// A polygon is the whole of its row's law, so a spread beside it is counted and not used.
fn count_region(row: &Records, layout: &Layout, census: &mut Census) -> Result<(), ReadError> {
    census.regions += 1;
    for field in layout.spread_fields() {
        if field.role.is_length() && field.read(row)?.is_some_and(|length| length > 0.0) {
            census.unused_spread.add(row.line);
            break;
        }
    }
    Ok(())
}
