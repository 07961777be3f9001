//! The indexes of the hull behind the face of the others. A query has one hit, with no object.

use geom_core::Position;
use probabilistic_hull::{HullError, HullIndex, HullOptions, SampledHullIndex};
use uncertain_io::Notice;
use uncertain_models::{Query, Shape, Uncertain, UncertainSet};

use crate::join::answers::Answers;
use crate::join::engine::{Engine, Reading, set};
use crate::join::{JoinError, JoinOptions, Question, method, remarks};

pub(in crate::join) struct ExactHull<P: Position> {
    index: HullIndex<P>,
    is_depth: bool,
}

impl<P: Position> Engine<P> for ExactHull<P> {
    type Options = HullOptions;
    type Hit = f64;

    fn options(join: &JoinOptions, _: f64) -> HullOptions {
        let own = HullOptions::new().method(join.method);
        let own = set(own, join.tolerance, HullOptions::tolerance);
        set(own, join.max_steps, HullOptions::max_steps)
    }

    fn build(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<Self, JoinError> {
        method::check_hull::<P>(join.method, join.question)?;
        Ok(Self {
            index: HullIndex::new(objects)?,
            is_depth: join.question == Question::HullDepth,
        })
    }

    fn prepare(&self, options: &HullOptions) -> Result<(), JoinError> {
        self.answer::<P>(&[], None, options).map(drop)
    }

    fn answer<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
        options: &HullOptions,
    ) -> Result<Answers<f64>, JoinError> {
        let values = if queries.iter().filter_map(Q::spread).any(has_shape) {
            let sites: Result<Vec<_>, _> = queries.iter().map(without_shapes).collect();
            self.ask(&sites?, excluded, options)
        } else {
            self.ask(queries, excluded, options)
        };
        Ok(Answers::Singles(values?))
    }

    fn read(&value: &f64, _: f64) -> Reading {
        (None, Some(value))
    }
}

impl<P: Position> ExactHull<P> {
    fn ask<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError> {
        let index = &self.index;
        match (self.is_depth, excluded) {
            (true, Some(excluded)) => index.depth_batch_excluding(queries, excluded, options),
            (true, None) => index.depth_batch(queries, options),
            (false, Some(excluded)) => index.batch_excluding(queries, excluded, options),
            (false, None) => index.batch(queries, options),
        }
    }
}

impl<P: Position> Engine<P> for SampledHullIndex<P> {
    type Options = ();
    type Hit = f64;

    fn options(_: &JoinOptions, _: f64) {}

    fn build(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(objects, &join.sampling())?)
    }

    fn prepare(&self, (): &()) -> Result<(), JoinError> {
        Ok(())
    }

    fn answer<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
        (): &(),
    ) -> Result<Answers<f64>, JoinError> {
        Ok(Answers::Singles(match excluded {
            Some(excluded) => self.batch_excluding(queries, excluded)?,
            None => self.batch(queries)?,
        }))
    }

    fn read(&chance: &f64, _: f64) -> Reading {
        (None, Some(chance))
    }

    fn remark(&self) -> Option<Notice> {
        Some(remarks::sampling(self.sampling()))
    }
}

fn has_shape<P: Position>(query: &Uncertain<P>) -> bool {
    (query.components().iter()).any(|part| *part.shape() != Shape::Point)
}

/// The query itself if it is discrete, and otherwise its centroid.
fn without_shapes<Q: Query>(query: &Q) -> Result<Uncertain<Q::Position>, HullError> {
    Ok(match query.spread() {
        Some(spread) if has_shape(spread) => spread.centroid().into(),
        Some(sites) => sites.clone(),
        None => query.place()?.into(),
    })
}
