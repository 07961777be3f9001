//! The UV-index behind the face of the other indexes. It takes certain queries in the plane.

use geom_core::internal::in_plane;
use geom_core::{Point, Position};
use spatial_index::Method;
use uncertain_models::{Query, UncertainSet};
use uv_diagram::{UvChance, UvHit, UvIndex, UvOptions, UvQueryOptions};

use super::answers::Answers;
use super::engine::{Engine, Reading, set};
use super::window::Places;
use super::{JoinError, JoinOptions, Question, method};

/// The tolerance of `Probable`, unless told otherwise. The index must know it as it is built.
const DEFAULT_TOLERANCE: f64 = 1e-6;

/// The index, asked who can be nearest.
pub(super) struct PossibleCells(pub(super) UvIndex);

/// The index, asked how likely each is to be nearest.
pub(super) struct ProbableCells(UvIndex);

fn build<P: Position>(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<UvIndex, JoinError> {
    method::check_chances::<P>(&join.clone().method(Method::UvIndex), true)?;
    let objects = Places::of(objects)?.flat()?;
    let own = match join.question {
        Question::Probable => {
            UvOptions::new().for_tolerance(join.tolerance.unwrap_or(DEFAULT_TOLERANCE))
        }
        _ => UvOptions::new().truncate(join.truncation()),
    };
    let own = set(own, join.split_threshold, UvOptions::split_threshold);
    let own = set(own, join.node_budget, UvOptions::node_budget);
    let own = set(own, join.max_memory, UvOptions::max_memory);
    Ok(UvIndex::new(objects, &own)?)
}

fn query_options(join: &JoinOptions) -> UvQueryOptions {
    let own = set(UvQueryOptions::new(), join.within, UvQueryOptions::within);
    let own = set(own, join.k, UvQueryOptions::k);
    let own = set(own, join.tolerance, UvQueryOptions::tolerance);
    set(own, join.min_probability, UvQueryOptions::min_probability)
}

/// Each block has been checked to hold only points.
fn points<Q: Query>(queries: &[Q]) -> Result<Vec<Point<2>>, JoinError> {
    let point = |query: &Q| Point::new(in_plane(&query.place()?));
    let points: Result<_, _> = queries.iter().map(point).collect();
    points.map_err(JoinError::Position)
}

macro_rules! engine {
    ($engine:ident, $hit:ty, $batch:ident, $batch_excluding:ident, $value:expr) => {
        impl<P: Position> Engine<P> for $engine {
            type Options = UvQueryOptions;
            type Hit = $hit;

            fn options(join: &JoinOptions, _: f64) -> UvQueryOptions {
                query_options(join)
            }

            fn build(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<Self, JoinError> {
                build(objects, join).map(Self)
            }

            fn prepare(&self, options: &UvQueryOptions) -> Result<(), JoinError> {
                let none: [Point<2>; 0] = [];
                Ok(self.0.$batch(&none, options).map(drop)?)
            }

            fn answer<Q: Query<Position = P> + Sync>(
                &self,
                queries: &[Q],
                excluded: Option<&[usize]>,
                options: &UvQueryOptions,
            ) -> Result<Answers<$hit>, JoinError> {
                let points = points(queries)?;
                Ok(Answers::Lists(match excluded {
                    Some(excluded) => self.0.$batch_excluding(&points, excluded, options)?,
                    None => self.0.$batch(&points, options)?,
                }))
            }

            fn read(hit: &$hit, _: f64) -> Reading {
                (Some(hit.object), $value(hit))
            }
        }
    };
}

engine!(PossibleCells, UvHit, batch, batch_excluding, |_| None);
engine!(
    ProbableCells,
    UvChance,
    probability_batch,
    probability_batch_excluding,
    |hit: &UvChance| Some(hit.probability)
);
