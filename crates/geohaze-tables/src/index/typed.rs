//! The part of a reusable index that knows its type of position.

use std::any::Any;
use std::io;
use std::sync::OnceLock;

use geom_core::GeomError;
use probabilistic_nn::internal::{ChordScale, SupportTree, mean_balls, support_balls};
use spatial_index::internal::partition::BoundingBall;
use uncertain_io::internal::RowProvenance;
use uncertain_io::{Cell, Objects, SaveOptions};
use uncertain_models::ModelError;

use super::cache::IndexCache;
use crate::engine::choice::{IndexKind, are_points};
use crate::engine::{Answers, QueryBatch, Request, SetSummary};
use crate::error::JoinError;
use crate::notices;
use crate::position::{QueryPosition, centroids};
use crate::question::Question;

/// A [`TypedIndex`] of any type of position.
pub(super) trait AnyIndex: Any + Send + Sync {
    fn dimensions(&self) -> usize;
    fn summary(&self) -> SetSummary;
    fn id(&self, object: usize) -> Option<Cell<'_>>;
    fn provenance(&self) -> &RowProvenance;
    fn write(&self, bytes: &mut dyn io::Write, options: &SaveOptions) -> io::Result<()>;
    /// Positions with these coordinates, end to end.
    fn points(&self, coordinates: &[f64]) -> Result<Box<dyn Any + Send + Sync>, GeomError>;
    /// The queries are such points, or an index of the same type.
    fn answer(&self, queries: &dyn Any, request: &Request<'_>) -> Result<Answers, JoinError>;
    fn balls(&self, question: Question) -> Vec<BoundingBall>;
    fn support_tree(&self) -> &SupportTree;
    fn chord_scale(&self, request: &Request<'_>) -> Result<ChordScale, ModelError>;
}

pub(super) struct TypedIndex<P: QueryPosition> {
    objects: Objects<P>,
    /// The summary of these objects, and of the whole table of which they may be a part.
    own: SetSummary,
    whole: SetSummary,
    indexes: IndexCache<P>,
    supports: OnceLock<SupportTree>,
}

impl<P: QueryPosition> TypedIndex<P> {
    pub(super) fn new(objects: Objects<P>, whole: Option<SetSummary>) -> Self {
        let own = SetSummary::of(objects.set());
        Self {
            objects,
            own,
            whole: whole.unwrap_or(own),
            indexes: IndexCache::new(),
            supports: OnceLock::new(),
        }
    }

    /// The `queries` are some of a set with this `summary`, which `are_points` if each has one place.
    fn answer_batch(
        &self,
        queries: QueryBatch<'_, P>,
        (summary, are_points): (SetSummary, bool),
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let (objects, whole) = (self.objects.set(), self.whole);
        let kind = IndexKind::choose::<P>(request, [whole, summary], are_points)?;
        let engine = (self.indexes).get_or_build(kind, |kind| kind.build(objects, whole))?;
        let mut answers = engine.answer(queries, None, request)?;
        let uncertain = match queries {
            QueryBatch::Certain(_) => &[],
            QueryBatch::Uncertain(queries) => queries,
        };
        answers
            .notices
            .extend(notices::about_data(objects, request));
        answers
            .notices
            .extend(notices::absence(uncertain, request.question));
        answers.notices.extend(engine.accuracy(uncertain, request));
        Ok(answers)
    }
}

impl<P: QueryPosition> AnyIndex for TypedIndex<P> {
    fn dimensions(&self) -> usize {
        P::DIMENSIONS
    }

    fn summary(&self) -> SetSummary {
        self.own
    }

    fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.objects.id(object)
    }

    fn provenance(&self) -> &RowProvenance {
        self.objects.provenance()
    }

    fn write(&self, bytes: &mut dyn io::Write, options: &SaveOptions) -> io::Result<()> {
        self.objects.write(bytes, options)
    }

    fn points(&self, coordinates: &[f64]) -> Result<Box<dyn Any + Send + Sync>, GeomError> {
        let mut points = Vec::with_capacity(coordinates.len() / P::DIMENSIONS);
        for point in coordinates.chunks_exact(P::DIMENSIONS) {
            points.push(P::at(point)?);
        }
        Ok(Box::new(points))
    }

    fn answer(&self, queries: &dyn Any, request: &Request<'_>) -> Result<Answers, JoinError> {
        let of_points = |points: &[P]| {
            self.answer_batch(
                QueryBatch::Certain(points),
                (SetSummary::POINTS, true),
                request,
            )
        };
        if let Some(points) = queries.downcast_ref::<Vec<P>>() {
            return of_points(points);
        }
        let queries: &Self = queries
            .downcast_ref()
            .expect("the queries lie in this space");
        let set = queries.objects.set();
        if queries.whole.are_certain && set.is_certain() {
            return of_points(&centroids(set).collect::<Vec<_>>());
        }
        let (all, kind): (Vec<_>, _) = (set.iter().collect(), (queries.whole, are_points(set)));
        let mut answers = self.answer_batch(QueryBatch::Uncertain(&all), kind, request)?;
        let notice = notices::about_queries(set, request);
        let notice = notice.filter(|notice| !answers.notices.contains(notice));
        answers.notices.extend(notice);
        Ok(answers)
    }

    fn balls(&self, question: Question) -> Vec<BoundingBall> {
        match question {
            Question::Nearest => mean_balls(self.objects.set()),
            _ => support_balls(self.objects.set()),
        }
    }

    fn support_tree(&self) -> &SupportTree {
        (self.supports).get_or_init(|| SupportTree::new(self.objects.set()))
    }

    fn chord_scale(&self, request: &Request<'_>) -> Result<ChordScale, ModelError> {
        ChordScale::new::<P>(
            request.settings.metric(),
            request.settings.within,
            request.distance_unit,
        )
    }
}
