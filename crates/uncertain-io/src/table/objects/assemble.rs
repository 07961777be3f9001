//! Rows become shapes, and the shapes that share a name become one object.

use uncertain_models::{Uncertain, UncertainSet};

use super::buffer::RowBuffer;
use super::missing::GapFiller;
use super::set::TableMetadata;
use crate::diagnostic::{ErrorCause, cause};
use crate::table::layout::{SpreadModel, TableLayout};
use crate::{Objects, Result, Role, TablePosition};

struct Assembler<'a, P> {
    rows: &'a RowBuffer<P>,
    /// How many of the first rows are objects already.
    ready: usize,
    layout: &'a TableLayout,
    /// The model, what fills its gaps, and how many sigmas its lengths are.
    shapes: Option<(SpreadModel, GapFiller, f64)>,
}

impl<P: TablePosition> Assembler<'_, P> {
    fn shape(&self, row: usize) -> Result<Uncertain<P>> {
        let regions = &self.rows.regions;
        let among_centres = match regions.binary_search_by_key(&row, |region| region.0) {
            Ok(region) => return Ok(regions[region].1.clone()),
            Err(regions_before) => row - regions_before - self.ready,
        };
        let centre = self.rows.centres[among_centres];
        let shape = match self.shapes {
            Some((model, filler, sigmas)) => {
                let lengths = filler.fill(self.rows.spreads[among_centres]);
                model.shape(centre, lengths, sigmas)
            }
            None => Uncertain::point(centre),
        };
        shape.map_err(|error| {
            let flat = self.layout.options.role_option(Role::Z).set_to("none");
            let cause = match self.shapes {
                Some((model, ..)) if P::DIMENSIONS == 3 && model != SpreadModel::Gaussian => {
                    cause!(
                        Object,
                        "{error}; to read the file as a plane, pass {}",
                        flat
                    )
                }
                _ => ErrorCause::Model(error),
            };
            match self.layout.spread_fields().first() {
                Some(field) => field.locate(cause, self.rows.lines.of(row)),
                None => cause.on_line(self.rows.lines.of(row)),
            }
        })
    }

    /// The object made of the rows in `group`, of which there is at least one.
    fn mixture(&self, object: usize, group: &[usize]) -> Result<Uncertain<P>> {
        let weight = |row: usize| self.rows.weights.get(row).copied().unwrap_or(1.0);
        let parts = group.iter().map(|&row| Ok((self.shape(row)?, weight(row))));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let mixture = if self.layout.has_probabilities() {
            let weight = self.layout.options.role_option(Role::Weight);
            let refuse = |error| {
                cause!(
                    Object,
                    "{error}; correct them, or pass {} with this column to have them normalised",
                    weight
                )
            };
            Uncertain::mixture(parts).map_err(refuse)
        } else {
            Uncertain::weighted(parts).map_err(ErrorCause::Model)
        };
        mixture.map_err(|cause| {
            let line = self.rows.lines.of(group[group.len() - 1]);
            let error = match &self.layout.weight_field {
                Some(field) => field.locate(cause, line),
                None => cause.on_line(line),
            };
            error.of_object(self.rows.labels.names.get(object))
        })
    }
}

impl<P: TablePosition> Objects<P> {
    pub(crate) fn assemble(
        mut rows: RowBuffer<P>,
        layout: &TableLayout,
        filler: Option<GapFiller>,
    ) -> Result<Self> {
        let shapes = layout.spread.as_ref().zip(filler);
        let mut ready = std::mem::replace(&mut rows.ready, UncertainSet::new());
        let assembler = Assembler {
            ready: ready.len(),
            rows: &rows,
            layout,
            shapes: shapes.map(|(spread, filler)| (spread.model, filler, rows.sigmas)),
        };
        let set = if layout.is_grouped() {
            let mut order: Vec<usize> = (0..rows.len()).collect();
            order.sort_by_key(|&row| rows.owners[row]);
            let groups = order.chunk_by(|&a, &b| rows.owners[a] == rows.owners[b]);
            let mixture = |group: &[usize]| assembler.mixture(rows.owners[group[0]], group);
            groups.map(mixture).collect()
        } else if layout.has_probabilities() {
            let mixture = |row| assembler.mixture(row, &[row]);
            (0..rows.len()).map(mixture).collect()
        } else {
            (ready.len()..rows.len())
                .try_for_each(|row| assembler.shape(row).map(|object| ready.push(object)))
                .map(|()| ready)
        }?;
        let kept = (layout.keep.iter()).map(|&column| layout.headers[column].text.clone());
        Ok(Self {
            set,
            labels: rows.labels,
            provenance: Box::default(),
            metadata: TableMetadata::new::<P>(layout.axes.space, layout.axes.unit, kept.collect()),
        })
    }
}
