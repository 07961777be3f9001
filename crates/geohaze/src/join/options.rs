//! What a join asks, and how.

use std::fmt;

use spatial_index::Method;

use super::JoinError;

/// What is asked for each query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The chance that each object is nearest. Rows are `query,rank,id,probability`.
    Probable,
    /// The objects of least expected distance. Rows are `query,rank,id,expected_distance`.
    Nearest,
    /// The objects that can be nearest. Rows are `query,id`.
    Possible,
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Probable => "probable",
            Self::Nearest => "nearest",
            Self::Possible => "possible",
        })
    }
}

/// A question and its options. An option that the question has no use for is an error.
#[derive(Clone, Debug, PartialEq)]
pub struct JoinOptions {
    pub(super) question: Question,
    pub(super) method: Method,
    pub(super) k: Option<usize>,
    pub(super) within: Option<f64>,
    pub(super) tolerance: Option<f64>,
    pub(super) min_probability: Option<f64>,
    pub(super) truncate: Option<f64>,
    pub(super) keep: Vec<String>,
}

impl JoinOptions {
    /// The question with its defaults.
    pub fn new(question: Question) -> Self {
        Self {
            question,
            method: Method::Auto,
            k: None,
            within: None,
            tolerance: None,
            min_probability: None,
            truncate: None,
            keep: Vec::new(),
        }
    }

    /// How the answer is found. The default is [`Method::Auto`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The most rows a query: by default 1 for `Nearest`, and all for `Probable`.
    #[must_use]
    pub fn k(self, k: usize) -> Self {
        Self { k: Some(k), ..self }
    }

    /// A cut-off, in the data's [unit](uncertain_io::Table::unit). `Nearest` drops rows whose expected
    /// distance is greater; the others ask about being nearest and no farther than this.
    #[must_use]
    pub fn within(self, distance: f64) -> Self {
        Self {
            within: Some(distance),
            ..self
        }
    }

    /// For `Probable`, the absolute error allowed. The default is 1e-6.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self {
            tolerance: Some(tolerance),
            ..self
        }
    }

    /// For `Probable`, the least probability worth a row. The default is the tolerance.
    #[must_use]
    pub fn min_probability(self, probability: f64) -> Self {
        Self {
            min_probability: Some(probability),
            ..self
        }
    }

    /// For `Possible`, the number of sigmas at which Gaussians are cut off. The default is 3.
    #[must_use]
    pub fn truncate(self, sigmas: f64) -> Self {
        Self {
            truncate: Some(sigmas),
            ..self
        }
    }

    /// Input columns to carry into the rows, from whichever table has them.
    ///
    /// A column keeps its header, unless both tables have it or a result column has that name. It
    /// is then `query_NAME` from the queries and `data_NAME` from the data.
    #[must_use]
    pub fn keep(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            keep: columns.into_iter().map(Into::into).collect(),
            ..self
        }
    }

    pub(super) fn refuse_idle(&self) -> Result<(), JoinError> {
        let question = self.question;
        let idle = [
            ("-k", self.k.is_some() && question == Question::Possible),
            (
                "--tolerance",
                self.tolerance.is_some() && question != Question::Probable,
            ),
            (
                "--min-probability",
                self.min_probability.is_some() && question != Question::Probable,
            ),
            (
                "--truncate",
                self.truncate.is_some() && question != Question::Possible,
            ),
        ];
        match idle.into_iter().find(|&(_, is_idle)| is_idle) {
            Some((option, _)) => Err(JoinError::IdleOption { option, question }),
            None => Ok(()),
        }
    }
}
