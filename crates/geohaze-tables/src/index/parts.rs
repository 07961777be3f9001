//! An index as one part of a table that is too large for one process. It says how far each query must
//! look, and which of its own objects may matter within that. `Nearest` and `Probable` can be asked so.

use spatial_index::internal::partition::{BoundingBall, IndexPairs};

use super::TableIndex;
use crate::JoinOptions;
use crate::error::JoinError;
use crate::question::Question;

#[doc(hidden)]
impl TableIndex {
    /// A ball for each object. An object matters to a query only if its ball meets the query's
    /// [search ball](Self::search_balls).
    pub fn balls(&self, question: Question) -> Vec<BoundingBall> {
        self.typed.balls(question)
    }

    /// For each query, a ball outside which no object matters, in any table that has these ones too.
    /// It is infinite if they are too few.
    pub fn search_balls(
        &self,
        queries: &Self,
        options: &JoinOptions,
    ) -> Result<Vec<BoundingBall>, JoinError> {
        let scale = self.typed.chord_scale(&self.request(options)?)?;
        let balls = self.beside(queries)?.balls(options.question);
        if options.question != Question::Nearest {
            return Ok(self.typed.support_tree().search_balls(&balls, &scale)?);
        }
        let (answers, k) = (
            self.query_objects(queries, options)?,
            options.settings.k.unwrap_or(1),
        );
        let search_ball = |(query, mean)| {
            let distances = answers.values(query);
            let last = distances.last().filter(|_| distances.len() == k);
            scale.around(mean, last.copied().unwrap_or(f64::INFINITY))
        };
        Ok(balls.into_iter().enumerate().map(search_ball).collect())
    }

    /// For each run of queries with one number among the `groups`, the objects that may matter to any
    /// of them, given their search `balls`.
    pub fn candidates(
        &self,
        queries: &Self,
        (balls, groups): (&[BoundingBall], &[usize]),
        options: &JoinOptions,
    ) -> Result<IndexPairs, JoinError> {
        let (mut pairs, mut seen) = (IndexPairs::default(), vec![None; self.len()]);
        let mut keep = |group: usize, object: usize| {
            if seen[object].replace(group) != Some(group) {
                pairs.push(group, object);
            }
        };
        let searches = balls.iter().zip(groups);
        if options.question == Question::Nearest {
            let scale = self.typed.chord_scale(&self.request(options)?)?;
            let answers = self.query_objects(queries, options)?;
            for (query, (ball, &group)) in searches.enumerate() {
                let near = (answers.values(query))
                    .partition_point(|&distance| scale.chord(distance) <= ball[3]);
                (answers.objects(query)[..near].iter()).for_each(|&object| keep(group, object));
            }
        } else {
            for ((given, &group), own) in searches.zip(self.search_balls(queries, options)?) {
                let ball = if own[3] < given[3] { &own } else { given };
                (self.typed.support_tree())
                    .for_each_meeting(ball, &mut |object| keep(group, object));
            }
        }
        Ok(pairs)
    }
}
