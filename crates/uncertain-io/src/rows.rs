//! Rows as checked numbers, held by column until their gaps can be filled and their groups formed.

use crate::error::{Fault, ReadError};
use crate::layout::{Field, Layout};
use crate::missing::{self, Gappy};
use crate::names::{Groups, Labels};
use crate::notice::Tally;
use crate::text::Records;
use crate::{Missing, TablePosition};

/// What has been seen of a table so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Census {
    /// Data rows, skipped ones included.
    pub(crate) rows: u64,
    pub(crate) no_position: Tally,
    pub(crate) no_spread: Tally,
    pub(crate) no_id: Tally,
    /// The least and greatest value of each coordinate.
    pub(crate) bounds: Option<[(f64, f64); 3]>,
}

impl Census {
    fn cover(&mut self, coordinates: [f64; 3]) {
        let bounds = self
            .bounds
            .get_or_insert(coordinates.map(|value| (value, value)));
        for ((least, greatest), value) in bounds.iter_mut().zip(coordinates) {
            (*least, *greatest) = (least.min(value), greatest.max(value));
        }
    }
}

/// A run of usable rows. A column that the layout does not have stays empty.
pub(crate) struct Rows<P> {
    pub(crate) lines: Vec<u64>,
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
        let [Some(x), Some(y), Some(z)] = read_fields(&layout.axes.fields[..P::DIMENSIONS], row)?
        else {
            census.no_position.add(row.line);
            return Ok(());
        };
        if !self.push_spread(row, layout, census)? {
            return Ok(());
        }
        let centre =
            P::from_row([x, y, z]).map_err(|error| Fault::Number(error).on_line(row.line))?;
        census.cover([x, y, z]);
        self.centres.push(centre);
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

/// The values of up to three fields, padded with zeros.
fn read_fields(fields: &[Field], row: &Records) -> Result<Gappy, ReadError> {
    let mut values = [Some(0.0); 3];
    for (value, field) in values.iter_mut().zip(fields) {
        *value = field.read(row)?;
    }
    Ok(values)
}
