//! Every question as one type, which the table of options matches on.

use std::fmt;

use crate::diagram::kind::DiagramKind;
use crate::hull::summary::HullSummary;
use crate::question::Question;
use crate::terrain::question::TerrainQuestion;

/// Any question.
#[derive(Clone, Debug, PartialEq)]
pub enum Topic {
    Join(Question),
    Diagram(DiagramKind),
    Hull(HullSummary),
    Terrain(TerrainQuestion),
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Join(question) => question.fmt(f),
            Self::Diagram(kind) => write!(f, "diagram {kind}"),
            Self::Hull(summary) => summary.fmt(f),
            Self::Terrain(question) => question.fmt(f),
        }
    }
}

/// A type of question that [`Options`](crate::Options) can hold. The trait is sealed.
pub trait AnyQuestion {
    /// Users cannot name the result, which seals the trait.
    #[doc(hidden)]
    fn topic(&self) -> Topic;

    /// Puts the question in its usual form.
    #[doc(hidden)]
    fn normalise(&mut self) {}
}

impl AnyQuestion for Question {
    fn topic(&self) -> Topic {
        Topic::Join(*self)
    }
}

impl AnyQuestion for DiagramKind {
    fn topic(&self) -> Topic {
        Topic::Diagram(*self)
    }
}

impl AnyQuestion for HullSummary {
    fn topic(&self) -> Topic {
        Topic::Hull(self.clone())
    }

    fn normalise(&mut self) {
        if let Self::Contours(levels) | Self::DepthRegions(levels) = self {
            levels.sort_by(f64::total_cmp);
            levels.dedup();
        }
    }
}

impl AnyQuestion for TerrainQuestion {
    fn topic(&self) -> Topic {
        Topic::Terrain(*self)
    }
}
