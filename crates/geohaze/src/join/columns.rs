//! The columns of the results: those of the question, then those kept from the inputs.

use uncertain_io::{Space, Table, Unit};

use super::queries::Source;
use super::{JoinError, JoinOptions, Queries, Question};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Query,
    Data,
}

#[derive(Debug)]
pub(super) struct Columns {
    pub(super) names: Vec<String>,
    pub(super) is_ranked: bool,
    /// Whether a row is about objects of the data, and so can carry their columns.
    has_objects: bool,
    /// For each kept column, its side and its number among that table's kept columns.
    pub(super) kept: Vec<(Side, usize)>,
    /// The length, among the objects, of one unit of the distances that the user gives and sees.
    pub(super) distance_unit: f64,
}

impl Columns {
    /// Names the columns, and tells the tables which of theirs to keep.
    pub(super) fn new(
        options: &JoinOptions,
        data: &mut Table,
        queries: &mut Queries,
        space: Space,
    ) -> Result<Self, JoinError> {
        let names: &[&str] = match options.question {
            Question::Probable => &["query", "rank", "id", "probability"],
            Question::Nearest | Question::Farthest => &["query", "rank", "id", "expected_distance"],
            Question::Possible => &["query", "id"],
            Question::Reverse => &["query", "id", "distance"],
            Question::Track => &["query", "event", "id"],
            Question::HullProbability => &["query", "probability"],
            Question::HullDepth => &["query", "depth"],
        };
        Self::named(names, &options.keep, data, Some(queries), space)
    }

    /// These columns, then those to `keep`.
    pub(super) fn named(
        names: &[&str],
        keep: &[String],
        data: &mut Table,
        mut queries: Option<&mut Queries>,
        space: Space,
    ) -> Result<Self, JoinError> {
        let mut columns = Self {
            names: names.iter().map(|&name| name.to_owned()).collect(),
            is_ranked: names.contains(&"rank"),
            has_objects: names.contains(&"id") || names.contains(&"ids"),
            kept: Vec::new(),
            distance_unit: distance_unit(space),
        };
        for (index, name) in keep.iter().enumerate() {
            if !keep[..index].contains(name) {
                columns.keep(name, data, queries.as_deref_mut())?;
            }
        }
        Ok(columns)
    }

    fn keep(
        &mut self,
        name: &str,
        data: &mut Table,
        queries: Option<&mut Queries>,
    ) -> Result<(), JoinError> {
        let in_data = data.keep(name)?;
        let in_queries = match queries.map(|queries| &mut queries.source) {
            Some(Source::Table(table)) => table.keep(name)?,
            Some(Source::At(_)) | None => None,
            Some(Source::Themselves) => in_data,
        };
        let name = name.to_owned();
        let in_data = match (in_data, in_queries) {
            (None, None) => return Err(JoinError::NoColumn { name }),
            (_, None) if !self.has_objects => return Err(JoinError::NoQueryColumn { name }),
            _ => in_data.filter(|_| self.has_objects),
        };
        let in_both = in_data.is_some() && in_queries.is_some();
        for (side, header) in [(Side::Query, in_queries), (Side::Data, in_data)] {
            if let Some(header) = header {
                self.push(side, header, in_both);
            }
        }
        Ok(())
    }

    fn push(&mut self, side: Side, header: &str, in_both: bool) {
        let prefix = match side {
            Side::Query => "query_",
            Side::Data => "data_",
        };
        let mut name = format!("{}{header}", if in_both { prefix } else { "" });
        while self
            .names
            .iter()
            .any(|taken| taken.eq_ignore_ascii_case(&name))
        {
            name.insert_str(0, prefix);
        }
        self.names.push(name);
        self.kept
            .push((side, self.kept.iter().filter(|kept| kept.0 == side).count()));
    }
}

/// The length, among the objects, of one unit of the distances that the user gives and sees.
pub(super) fn distance_unit(space: Space) -> f64 {
    match space {
        Space::Sky => Unit::Arcsecond.metres(),
        _ => 1.0,
    }
}
