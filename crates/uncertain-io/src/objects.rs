//! Rows become shapes, and the shapes that share a name become one object.

use uncertain_models::{Uncertain, UncertainSet};

use crate::error::{Fault, ReadError};
use crate::layout::{Layout, Model};
use crate::message;
use crate::missing::Filler;
use crate::names::Labels;
use crate::rows::Rows;
use crate::table::parts::RowProvenance;
use crate::{Cell, Role, Space, TablePosition, Unit};

/// Objects read from a table, with their ids, in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Objects<P: TablePosition> {
    pub(crate) set: UncertainSet<P>,
    pub(crate) labels: Labels,
    pub(crate) about: About,
    pub(crate) provenance: Box<RowProvenance>,
}

/// What is saved of the table that objects came from.
#[derive(Clone, Debug)]
pub(crate) struct About {
    pub(crate) space: Space,
    pub(crate) unit: Option<Unit>,
    /// The headers of the kept columns.
    pub(crate) kept: Vec<String>,
}

impl About {
    /// A table with a z may have been read without it.
    pub(crate) fn new<P: TablePosition>(
        space: Space,
        unit: Option<Unit>,
        kept: Vec<String>,
    ) -> Self {
        let space = if P::FLAT { P::usual_space() } else { space };
        Self { space, unit, kept }
    }
}

/// Objects that are numbered from 1. On a sphere, they are on the Earth.
impl<P: TablePosition> From<UncertainSet<P>> for Objects<P> {
    fn from(set: UncertainSet<P>) -> Self {
        let labels = Labels {
            numbers: (1..=set.len() as u64).collect(),
            ..Labels::default()
        };
        let about = About::new::<P>(Space::Earth, (!P::FLAT).then_some(Unit::Metre), Vec::new());
        Self {
            set,
            labels,
            about,
            provenance: Box::default(),
        }
    }
}

impl<P: TablePosition> Objects<P> {
    /// Objects with these ids. On a sphere, they are on the Earth.
    pub fn named(objects: impl IntoIterator<Item = (impl AsRef<str>, Uncertain<P>)>) -> Self {
        let mut named = Self::from(UncertainSet::new());
        for (id, object) in objects {
            let names = &mut named.labels.names;
            names.text.push_str(id.as_ref());
            names.ends.push(names.text.len());
            named.set.push(object);
        }
        named
    }

    pub(crate) fn describe(&self) -> String {
        let certain = self.set.iter().filter(|object| object.is_certain()).count();
        format!("{} ({certain} certain)", self.set.len())
    }

    /// The objects themselves.
    pub fn set(&self) -> &UncertainSet<P> {
        &self.set
    }

    /// The id of an object: its name, or else the number of its row, counting data rows from 1.
    pub fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.labels.id(object)
    }

    /// An object's cell in the `column`th of the [kept](crate::Table::keep) columns. An object of
    /// several rows has the cell of its first.
    pub fn kept(&self, object: usize, column: usize) -> Option<Cell<'_>> {
        self.labels.kept(object, column)
    }

    /// What became of the rows, if they were in memory.
    #[doc(hidden)]
    pub fn provenance(&self) -> &RowProvenance {
        &self.provenance
    }

    #[doc(hidden)]
    pub fn trail(&self) -> &RowProvenance {
        self.provenance()
    } // TRANSITIONAL

    pub(crate) fn assemble(
        mut rows: Rows<P>,
        layout: &Layout,
        filler: Option<Filler>,
    ) -> Result<Self, ReadError> {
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
            groups
                .map(|group| assembler.mixture(rows.owners[group[0]], group))
                .collect()
        } else if layout
            .mass
            .as_ref()
            .is_some_and(|mass| mass.role == Role::Probability)
        {
            (0..rows.len())
                .map(|row| assembler.mixture(row, &[row]))
                .collect()
        } else {
            (ready.len()..rows.len())
                .try_for_each(|row| assembler.shape(row).map(|object| ready.push(object)))
                .map(|()| ready)
        }?;
        let kept = layout
            .keep
            .iter()
            .map(|&column| layout.headers[column].text.clone());
        Ok(Self {
            set,
            labels: rows.labels,
            provenance: Box::default(),
            about: About::new::<P>(layout.axes.space, layout.axes.unit, kept.collect()),
        })
    }
}

struct Assembler<'a, P> {
    rows: &'a Rows<P>,
    /// How many of the first rows are objects already.
    ready: usize,
    layout: &'a Layout,
    /// The model, what fills its gaps, and how many sigmas its lengths are.
    shapes: Option<(Model, Filler, f64)>,
}

impl<P: TablePosition> Assembler<'_, P> {
    fn shape(&self, row: usize) -> Result<Uncertain<P>, ReadError> {
        let regions = &self.rows.regions;
        let among_centres = match regions.binary_search_by_key(&row, |region| region.0) {
            Ok(region) => return Ok(regions[region].1.clone()),
            Err(regions_before) => row - regions_before - self.ready,
        };
        let centre = self.rows.centres[among_centres];
        let shape = match self.shapes {
            Some((model, filler, sigmas)) => model.shape(
                centre,
                filler.fill(self.rows.spreads[among_centres]),
                sigmas,
            ),
            None => Uncertain::point(centre),
        };
        shape.map_err(|error| {
            let fault = match self.shapes {
                Some((model, ..)) if P::DIMENSIONS == 3 && model != Model::Gaussian => {
                    let flat = self.layout.options.role_option(Role::Z).set_to("none");
                    Fault::object(message!(
                        "{error}; to read the file as a plane, pass {}",
                        flat
                    ))
                }
                _ => Fault::Model(error),
            };
            match self.layout.spread_fields().first() {
                Some(field) => field.blame(fault, self.rows.lines[row]),
                None => fault.on_line(self.rows.lines[row]),
            }
        })
    }

    /// The object made of the rows in `group`, of which there is at least one.
    fn mixture(&self, object: usize, group: &[usize]) -> Result<Uncertain<P>, ReadError> {
        let part = |&row: &usize| {
            Ok((
                self.shape(row)?,
                self.rows.masses.get(row).copied().unwrap_or(1.0),
            ))
        };
        let parts = group
            .iter()
            .map(part)
            .collect::<Result<Vec<_>, ReadError>>()?;
        let mixture = match &self.layout.mass {
            Some(mass) if mass.role == Role::Probability => {
                let weight = self.layout.options.role_option(Role::Weight);
                Uncertain::mixture(parts).map_err(|error| Fault::object(message!("{error}; correct them, or pass {} with this column to have them normalised", weight)))
            }
            _ => Uncertain::weighted(parts).map_err(Fault::Model),
        };
        mixture.map_err(|fault| self.blame(fault, object, self.rows.lines[group[group.len() - 1]]))
    }

    fn blame(&self, fault: Fault, object: usize, line: u64) -> ReadError {
        let error = match &self.layout.mass {
            Some(mass) => mass.blame(fault, line),
            None => fault.on_line(line),
        };
        match self.rows.labels.name(object) {
            Some(name) => error.of_object(name),
            None => error,
        }
    }
}
