//! Every question as one type, which the table of options matches on.

use uncertain_io::message;
use uncertain_io::option::{Message, OptionName};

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

impl Topic {
    /// The question, as a message names it.
    pub(super) fn name(&self) -> Message {
        let levels = OptionName::new("levels");
        match self {
            Self::Join(question) => message!("`{question}`"),
            Self::Diagram(kind) => message!("`diagram {kind}`"),
            Self::Hull(HullSummary::Contours(_)) => message!("`hull map` with {}", levels),
            Self::Hull(HullSummary::DepthRegions(_)) => message!("`hull depth` with {}", levels),
            Self::Hull(summary) => message!("`{summary}`"),
            Self::Terrain(question) => message!("`{question}`"),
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
