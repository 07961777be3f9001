//! The columns of the results: those of the question, then those kept from the inputs.

use uncertain_io::Table;
use uncertain_io::option::Input;

use crate::error::JoinError;
use crate::join::queries::QuerySource;

/// The name of the column of regions, by which a GIS and this library both know it.
pub(crate) const GEOMETRY: &str = "WKT";

#[derive(Debug)]
pub(crate) struct Columns {
    names: Vec<String>,
    pub(crate) is_ranked: bool,
    /// Whether a row is about objects of the data, and so can carry their columns.
    has_objects: bool,
    /// For each kept column, its side and its number among that table's kept columns.
    pub(crate) kept: Vec<(Input, usize)>,
}

impl Columns {
    /// These columns, then those to `keep`, which the tables are told of.
    pub(crate) fn new(
        names: &[&str],
        keep: Option<&[String]>,
        data: &mut Table,
        mut queries: Option<&mut QuerySource>,
    ) -> Result<Self, JoinError> {
        let mut columns = Self {
            names: names.iter().map(|&name| name.to_owned()).collect(),
            is_ranked: names.contains(&"rank"),
            has_objects: names.contains(&"id") || names.contains(&"ids"),
            kept: Vec::new(),
        };
        let keep = keep.unwrap_or_default();
        for (index, name) in keep.iter().enumerate() {
            if !keep[..index].contains(name) {
                columns.keep(name, data, queries.as_deref_mut())?;
            }
        }
        Ok(columns)
    }

    pub(crate) fn header(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    fn keep(
        &mut self,
        name: &str,
        data: &mut Table,
        queries: Option<&mut QuerySource>,
    ) -> Result<(), JoinError> {
        let in_data = data.keep(name)?;
        let in_queries = match queries {
            Some(QuerySource::Table(table)) => table.keep(name)?,
            Some(QuerySource::At(_)) | None => None,
            Some(QuerySource::Themselves) => in_data,
        };
        let name = name.to_owned();
        let in_data = match (in_data, in_queries) {
            (None, None) => return Err(JoinError::NoColumn { name }),
            (_, None) if !self.has_objects => return Err(JoinError::NoQueryColumn { name }),
            _ => in_data.filter(|_| self.has_objects),
        };
        let in_both = in_data.is_some() && in_queries.is_some();
        for (side, header) in [(Input::Queries, in_queries), (Input::Data, in_data)] {
            if let Some(header) = header {
                self.push(side, header, in_both);
            }
        }
        Ok(())
    }

    fn push(&mut self, side: Input, header: &str, in_both: bool) {
        let prefix = match side {
            Input::Queries => "query_",
            _ => "data_",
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
