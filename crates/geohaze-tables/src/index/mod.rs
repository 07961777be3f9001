//! The objects of a table, read once and asked many times.

mod cache;
mod parts;
mod typed;

use std::any::Any;
use std::{fmt, io};

use uncertain_io::internal::{RowProvenance, projected_epsg_code};
use uncertain_io::{Cell, SaveOptions, Space, Table, Unit};

use crate::JoinOptions;
use crate::engine::{Answers, Request, SetSummary};
use crate::error::JoinError;
use crate::options::names;
use crate::position::{distance_unit, with_position};
use crate::question::Question;
use typed::{AnyIndex, TypedIndex};

/// The objects of a table, with the indexes that the questions about them have needed so far.
///
/// It gives the answers that [`join`](crate::join()) would, by the same indexes, but keeps them. Of
/// those that are built with options, such as a seed, it keeps the last two of a type. It is `Send + Sync`, and a batch runs on the current rayon pool. It takes every question but
/// `Track`, and has no rivals, kept columns or pictures. Queries must have as many coordinates as the
/// objects: unlike a join, it never ignores a z.
///
/// ```
/// use geohaze_tables::io::{Cell, ReadOptions, Table};
/// use geohaze_tables::{JoinOptions, Question, TableIndex};
///
/// let text = "id,x,y,probability\nnear,1,0,0.75\nfar,5,0,1\n";
/// let index = TableIndex::read(&mut Table::from_reader("data", text.as_bytes(), &ReadOptions::new())?)?;
///
/// let likely = index.query([[0.0, 0.0], [9.0, 0.0]], &JoinOptions::new(Question::Probable))?;
/// assert_eq!((likely.objects(0), likely.values(0)), (&[0, 1][..], &[0.75, 0.25][..]));
///
/// let nearest = index.query([[4.0, 0.0]], &JoinOptions::new(Question::Nearest))?;
/// assert_eq!(index.id(nearest.objects(0)[0]), Some(Cell::Text("far")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct TableIndex {
    typed: Box<dyn AnyIndex>,
    space: Space,
    unit: Option<Unit>,
    /// The name of the table and the EPSG code of its plane, if it states one.
    system: Option<(String, u32)>,
}

/// Valid positions, in the space of one index.
#[derive(Debug)]
pub struct QueryPoints(Box<dyn Any + Send + Sync>);

impl TableIndex {
    /// Reads the rest of a table, which keeps its [notices](Table::take_notices).
    ///
    /// # Errors
    /// As for [`Table::read`].
    pub fn read(table: &mut Table) -> Result<Self, JoinError> {
        Self::read_part(table, table.space(), None)
    }

    /// The same, in a `space` that suits the table. If it is part of a `whole`, it gives the answers that
    /// the whole would, to the queries whose search balls it covers.
    #[doc(hidden)]
    pub fn read_part(
        table: &mut Table,
        space: Space,
        whole: Option<SetSummary>,
    ) -> Result<Self, JoinError> {
        let typed: Box<dyn AnyIndex> =
            with_position!(space, P => Box::new(TypedIndex::<P>::new(table.read()?, whole)));
        let unit = table.unit();
        let system = projected_epsg_code(table).map(|code| (table.name().to_owned(), code));
        Ok(Self {
            typed,
            space,
            unit,
            system,
        })
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.summary().objects
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The space in which the objects lie.
    pub fn space(&self) -> Space {
        self.space
    }

    /// The id of an object, if there is one at this place.
    pub fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.typed.id(object)
    }

    /// Answers a question for each of these points, longitude first.
    ///
    /// # Errors
    /// If a point is not valid or has another number of coordinates than the objects, and as for a join.
    pub fn query(
        &self,
        points: impl IntoIterator<Item = impl AsRef<[f64]>>,
        options: &JoinOptions,
    ) -> Result<Answers, JoinError> {
        let (mut coordinates, width) = (Vec::new(), self.typed.dimensions());
        for point in points {
            self.check_width(point.as_ref().len())?;
            coordinates.extend_from_slice(point.as_ref());
        }
        self.query_points(&self.points(&coordinates, width)?, options)
    }

    /// Answers a question for each object of another index, which may be uncertain.
    ///
    /// # Errors
    /// If the two lie in different spaces or state different units or systems, and as for a join.
    pub fn query_objects(
        &self,
        queries: &Self,
        options: &JoinOptions,
    ) -> Result<Answers, JoinError> {
        self.typed
            .answer(self.beside(queries)?, &self.request(options)?)
    }

    /// Writes the objects and their ids as a `.haze` file.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, mut writer: impl io::Write, options: &SaveOptions) -> io::Result<()> {
        self.typed.write(&mut writer, options)
    }

    /// Checks points that have `width` coordinates each, end to end.
    #[doc(hidden)]
    pub fn points(&self, coordinates: &[f64], width: usize) -> Result<QueryPoints, JoinError> {
        self.check_width(width)?;
        let points = self.typed.points(coordinates);
        points.map(QueryPoints).map_err(JoinError::Position)
    }

    /// As [`query`](Self::query), for [`points`](Self::points) that this index has checked.
    #[doc(hidden)]
    pub fn query_points(
        &self,
        points: &QueryPoints,
        options: &JoinOptions,
    ) -> Result<Answers, JoinError> {
        self.typed.answer(&*points.0, &self.request(options)?)
    }

    /// The summary of its own objects.
    #[doc(hidden)]
    pub fn summary(&self) -> SetSummary {
        self.typed.summary()
    }

    /// What became of the rows, if they came from memory.
    #[doc(hidden)]
    pub fn provenance(&self) -> &RowProvenance {
        self.typed.provenance()
    }

    fn check_width(&self, found: usize) -> Result<(), JoinError> {
        match (self.space, found) {
            _ if found == self.typed.dimensions() => Ok(()),
            (data @ Space::Volume, 2) => Err(JoinError::Spaces {
                data,
                queries: Space::Plane,
            }),
            (data, found) => Err(JoinError::Coordinates { data, found }),
        }
    }

    fn request<'a>(&self, options: &'a JoinOptions) -> Result<Request<'a>, JoinError> {
        let (question, settings) = (options.question, &options.settings);
        let refuse = |what| Err(JoinError::inapplicable_to(what, "a reusable index".into()));
        if question == Question::Track {
            return refuse("`track`".into());
        } else if settings.keep.is_some() {
            return refuse(names::keep.into());
        } else if settings.plot.is_some() {
            return refuse(names::plot.into());
        }
        options.check()?;
        let distance_unit = distance_unit(self.space);
        Ok(Request {
            question,
            settings,
            distance_unit,
        })
    }

    /// The objects of the queries, if they lie where these do.
    fn beside<'a>(&self, queries: &'a Self) -> Result<&'a dyn AnyIndex, JoinError> {
        let typed = &*queries.typed;
        if let (Some((first, one)), Some((second, other))) = (&self.system, &queries.system)
            && one != other
        {
            let (files, codes) = ([first.clone(), second.clone()], [*one, *other]);
            return Err(JoinError::Systems { files, codes });
        }
        match ((self.space, queries.space), self.unit.zip(queries.unit)) {
            ((data, queries), _) if data != queries => Err(JoinError::Spaces { data, queries }),
            (_, Some((data, queries))) if data != queries => {
                Err(JoinError::Units { data, queries })
            }
            _ => Ok(typed),
        }
    }
}

impl fmt::Debug for TableIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TableIndex")
            .field("space", &self.space)
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
