//! Options that the question, or its method, has no use for.

use std::fmt;

use geom_core::Metric;
use spatial_index::Method;

use super::queries::Source;
use super::wording::method_fix;
use super::{JoinError, JoinOptions, Queries, Question};

/// Refuses the first option that is set and does not apply. Each of the `uses` is a flag, and those two facts.
pub(super) fn refuse_any(
    uses: &[(&'static str, bool, bool)],
    question: impl fmt::Display,
) -> Result<(), JoinError> {
    let idle = uses
        .iter()
        .find(|&&(_, is_set, applies)| is_set && !applies);
    idle.map_or(Ok(()), |&(option, ..)| {
        Err(JoinError::idle(option, question))
    })
}

impl JoinOptions {
    pub(super) fn refuse_idle(&self, queries: &Queries) -> Result<(), JoinError> {
        use Question::*;
        let (question, is_sampled) = (self.question, self.method == Method::MonteCarlo);
        let (has_rivals, has_cells) = (queries.rivals.is_some(), self.method == Method::UvIndex);
        let is_self = matches!(queries.source, Source::Themselves);
        let all_but_track = &[
            Probable,
            Nearest,
            Farthest,
            Possible,
            Reverse,
            HullProbability,
            HullDepth,
        ];
        let of_distance = &[Probable, Nearest, Farthest, Possible, Reverse, Track];
        let of_chance = &[Probable, HullProbability];
        // Each option, whether it is set, the questions that take it, and whether those of chance take
        // it only with Monte Carlo, or only without.
        let uses: [(_, _, &[_], _); 16] = [
            ("--self", is_self, all_but_track, None),
            ("--plot", self.plot, all_but_track, None),
            ("--method monte-carlo", is_sampled, of_chance, None),
            ("--within", self.within.is_some(), of_distance, None),
            ("--metric", self.metric != Metric::L2, of_distance, None),
            (
                "-k",
                self.k.is_some(),
                &[Probable, Nearest, Farthest, Reverse],
                None,
            ),
            ("--rivals", has_rivals, &[Reverse], None),
            (
                "--tolerance",
                self.tolerance.is_some(),
                &[Probable, HullProbability, HullDepth],
                Some(false),
            ),
            (
                "--min-probability",
                self.min_probability.is_some(),
                &[Probable],
                None,
            ),
            (
                "--truncate",
                self.truncate.is_some(),
                &[Possible, Track],
                None,
            ),
            (
                "--epsilon",
                self.epsilon.is_some(),
                &[Probable, Nearest, Farthest, HullProbability],
                Some(true),
            ),
            ("--delta", self.delta.is_some(), of_chance, Some(true)),
            ("--seed", self.seed.is_some(), of_chance, Some(true)),
            ("--all-queries", self.all_queries, of_chance, Some(true)),
            (
                "--max-memory",
                self.max_memory.is_some() && !has_cells,
                &[Probable, Nearest, Farthest, Reverse, HullProbability],
                Some(true),
            ),
            (
                "--max-steps",
                self.max_steps.is_some(),
                &[HullProbability, HullDepth],
                Some(false),
            ),
        ];
        for (option, is_set, questions, sampling) in uses {
            if is_set && !questions.contains(&question) {
                return Err(JoinError::idle(option, question));
            } else if is_set && of_chance.contains(&question) && sampling == Some(!is_sampled) {
                let to = format!("`{question}` {}", method_fix(self.method));
                return Err(JoinError::Idle { option, to });
            }
        }
        // Each option, whether it is set, what it serves, and whether that is set.
        let cells = "--method uv-index";
        let needs = [
            ("--bounds", self.bounds.is_some(), "--plot", self.plot),
            (
                "--split-threshold",
                self.split_threshold.is_some(),
                cells,
                has_cells,
            ),
            (
                "--node-budget",
                self.node_budget.is_some(),
                cells,
                has_cells,
            ),
        ];
        match needs
            .into_iter()
            .find(|&(_, is_set, _, is_met)| is_set && !is_met)
        {
            Some((option, _, needs, _)) => Err(JoinError::IdleWithout { option, needs }),
            None => Ok(()),
        }
    }
}
