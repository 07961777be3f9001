//! Objects that are read once and asked many times, whatever their type of position.
//!
//! A catalogue may also be one part of a table that is too large for one process. It then says how far
//! each query must look, and which of its own objects may matter within that.

use std::any::Any;
use std::{fmt, io};

use geom_core::{Point, SpherePoint};
use uncertain_io::internal::Trail;
use uncertain_io::{Cell, SaveOptions, Space, Table, Unit};

use super::shelf::Shelf;
use super::{Ball, Hits, Links};
use crate::join::{JoinError, JoinOptions, Queries, Question};

/// The objects of a table, with the indexes that questions about them have needed so far.
pub struct Catalogue {
    stock: Box<dyn Stock>,
    space: Space,
    unit: Option<Unit>,
}

/// Certain queries, in the space of one catalogue.
#[derive(Debug)]
pub struct Places(pub(super) Box<dyn Any + Send + Sync>);

/// The queries of a batch.
#[derive(Clone, Copy, Debug)]
pub enum Asked<'a> {
    /// Bare positions.
    Places(&'a Places),
    /// The objects of another catalogue.
    Objects(&'a Catalogue),
}

/// All that an answer depends on besides the objects near its query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// The number of objects, which sets how far Gaussians are followed.
    pub objects: usize,
    /// Whether they are all certain.
    pub are_certain: bool,
    /// Whether all their components are points.
    pub are_discrete: bool,
}

/// A [`Shelf`], without its type of position.
pub(super) trait Stock: Any + Send + Sync {
    fn tally(&self) -> Tally;
    fn id(&self, object: usize) -> Option<Cell<'_>>;
    fn trail(&self) -> &Trail;
    fn write(&self, bytes: &mut dyn io::Write, options: &SaveOptions) -> io::Result<()>;
    fn build(&self);
    fn places(&self, coordinates: &[f64], width: usize) -> Option<Places>;
    fn ask(&self, queries: &dyn Any, options: &JoinOptions) -> Result<Hits, JoinError>;
    fn balls(&self, question: Question) -> Vec<Ball>;
    fn reaches(&self, queries: &dyn Stock, options: &JoinOptions) -> Result<Vec<Ball>, JoinError>;
    fn candidates(
        &self,
        queries: &dyn Stock,
        searches: (&[Ball], &[usize]),
        options: &JoinOptions,
    ) -> Result<Links, JoinError>;
}

impl Catalogue {
    /// Reads the rest of a table in a `space` that suits it. If it is part of a `whole`, it gives the
    /// answers that the whole would, to the queries whose reach it covers.
    ///
    /// # Errors
    /// As for [`Table::read`].
    pub fn read(table: &mut Table, space: Space, whole: Option<Tally>) -> Result<Self, JoinError> {
        let stock: Box<dyn Stock> = match space {
            Space::Line => Box::new(Shelf::<Point<1>>::new(table.read()?, space, whole)),
            Space::Plane => Box::new(Shelf::<Point<2>>::new(table.read()?, space, whole)),
            Space::Volume => Box::new(Shelf::<Point<3>>::new(table.read()?, space, whole)),
            _ => Box::new(Shelf::<SpherePoint>::new(table.read()?, space, whole)),
        };
        let unit = table.unit();
        Ok(Self { stock, space, unit })
    }

    /// The space in which the objects lie.
    pub fn space(&self) -> Space {
        self.space
    }

    /// The tally of its own objects.
    pub fn tally(&self) -> Tally {
        self.stock.tally()
    }

    /// The id of an object.
    pub fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.stock.id(object)
    }

    /// What became of the rows, if they came from memory.
    pub fn trail(&self) -> &Trail {
        self.stock.trail()
    }

    /// Writes a `.haze` file.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, mut writer: impl io::Write, options: &SaveOptions) -> io::Result<()> {
        self.stock.write(&mut writer, options)
    }

    /// Builds the indexes that are most often needed, which otherwise the first question does.
    pub fn build(&self) {
        self.stock.build();
    }

    /// Queries with `width` coordinates each, if they are all valid positions in this space.
    pub fn places(&self, coordinates: &[f64], width: usize) -> Option<Places> {
        self.stock.places(coordinates, width)
    }

    /// Answers a question about neighbours for each query, as [`join`](crate::join::join()) would.
    ///
    /// # Errors
    /// As for a join.
    pub fn ask(&self, queries: Asked<'_>, options: &JoinOptions) -> Result<Hits, JoinError> {
        options.refuse_idle(&Queries::at(Vec::<Vec<f64>>::new()))?;
        match queries {
            Asked::Places(places) => self.stock.ask(&*places.0, options),
            Asked::Objects(queries) => self.stock.ask(self.beside(queries)?, options),
        }
    }

    /// A ball for each object. For `Nearest` or `Probable`, an object matters to a query only if its
    /// ball meets the query's [reach](Self::reaches).
    pub fn balls(&self, question: Question) -> Vec<Ball> {
        self.stock.balls(question)
    }

    /// For each query, a ball outside which no object matters, in any table that has these ones too.
    /// It is infinite if they are too few.
    ///
    /// # Errors
    /// As for a join.
    pub fn reaches(&self, queries: &Self, options: &JoinOptions) -> Result<Vec<Ball>, JoinError> {
        self.stock.reaches(self.beside(queries)?, options)
    }

    /// For each run of queries with one number among the `groups`, the objects that may matter to any
    /// of them, given their `reaches`.
    ///
    /// # Errors
    /// As for a join.
    pub fn candidates(
        &self,
        queries: &Self,
        reaches: &[Ball],
        groups: &[usize],
        options: &JoinOptions,
    ) -> Result<Links, JoinError> {
        (self.stock).candidates(self.beside(queries)?, (reaches, groups), options)
    }

    /// The stock of the queries, if it lies where these objects do.
    fn beside<'a>(&self, queries: &'a Self) -> Result<&'a dyn Stock, JoinError> {
        let stock = &*queries.stock;
        match ((self.space, queries.space), self.unit.zip(queries.unit)) {
            ((data, queries), _) if data != queries => Err(JoinError::Spaces { data, queries }),
            (_, Some((data, queries))) if data != queries => {
                Err(JoinError::Units { data, queries })
            }
            _ => Ok(stock),
        }
    }
}

impl fmt::Debug for Catalogue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalogue")
            .field("space", &self.space)
            .field("tally", &self.tally())
            .finish_non_exhaustive()
    }
}
