//! Rows as checked numbers, held by column until their gaps can be filled and their groups formed.

use uncertain_models::{Uncertain, UncertainSet};

use crate::census::Census;
use crate::error::{Fault, ReadError};
use crate::layout::{Layout, read_fields};
use crate::missing::{self, Gappy, Given};
use crate::names::{Groups, Labels};
use crate::place::Place;
use crate::records::Records;
use crate::{Missing, TablePosition};

/// A run of usable rows. A column that the layout does not have stays empty.
pub(crate) struct Rows<P> {
    pub(crate) lines: Vec<u64>,
    /// The objects of the first rows, up to one that has to wait for a median or for its group.
    pub(crate) ready: UncertainSet<P>,
    /// How many sigmas the lengths are.
    pub(crate) sigmas: f64,
    /// Whether each row is an object that surely exists.
    are_objects: bool,
    /// The rows that hold polygons, in order, each with its number.
    pub(crate) regions: Vec<(usize, Uncertain<P>)>,
    /// The centres of the other rows, whose spreads follow.
    pub(crate) centres: Vec<P>,
    pub(crate) spreads: Vec<Gappy>,
    /// The lengths of these rows, and of earlier blocks, that count towards a median.
    pub(crate) given: Given,
    pub(crate) masses: Vec<f64>,
    /// The object of each row, where rows are grouped.
    pub(crate) owners: Vec<usize>,
    pub(crate) labels: Labels,
    groups: Groups,
}

impl<P: TablePosition> Rows<P> {
    pub(crate) fn new(layout: &Layout, given: Given) -> Self {
        Self {
            ready: UncertainSet::new(),
            sigmas: layout
                .spread
                .as_ref()
                .map_or(1.0, |spread| spread.sigmas(P::DIMENSIONS)),
            are_objects: layout.mass.is_none() && !layout.is_grouped(),
            lines: Vec::new(),
            regions: Vec::new(),
            centres: Vec::new(),
            spreads: Vec::new(),
            given,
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
                let Some(spread) = read_spread(row, layout, census)? else {
                    return Ok(());
                };
                let centre = P::from_row(coordinates)
                    .map_err(|error| Fault::Number(error).on_line(row.line))?;
                census.cover(coordinates);
                self.given.add(spread);
                self.push_centre(centre, spread, layout);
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

    #[inline]
    fn push_centre(&mut self, centre: P, values: Gappy, layout: &Layout) {
        if let (true, [Some(a), Some(b), Some(c)]) =
            (self.are_objects && self.ready.len() == self.len(), values)
        {
            let shape = match &layout.spread {
                Some(spread) => spread.model.shape(centre, [a, b, c], self.sigmas),
                None => Uncertain::point(centre),
            };
            // A shape that is not valid waits too, and is refused with the others.
            if let Ok(object) = shape {
                return self.ready.push(object);
            }
        }
        self.centres.push(centre);
        self.spreads
            .extend(layout.spread.is_some().then_some(values));
    }

    #[inline]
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

/// The values of the spread, unless the row is to be skipped.
#[inline]
fn read_spread(
    row: &Records,
    layout: &Layout,
    census: &mut Census,
) -> Result<Option<Gappy>, ReadError> {
    let Some(spread) = &layout.spread else {
        return Ok(Some([Some(0.0); 3]));
    };
    let values = missing::without_idle_gaps(spread.model, read_fields(&spread.fields, row)?);
    if let Some(gap) = values.iter().position(Option::is_none) {
        census.no_spread.add(row.line);
        match layout.options.missing {
            Missing::Skip => return Ok(None),
            Missing::Error => {
                let fault = Fault::NoSpread(layout.options.flag("missing"));
                return Err(spread.fields[gap].blame(fault, row.line));
            }
            _ => {}
        }
    }
    Ok(Some(values))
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
