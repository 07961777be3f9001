//! What the user can say about a table, beyond what its header says.

use std::collections::BTreeMap;
use std::fmt;

use crate::error::Fault;
use crate::{FileOptions, Role, Unit};

/// How to read a table. By default the header decides everything.
///
/// Each method has a command-line flag of the same name, by which messages refer to it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub(crate) assigned: BTreeMap<Role, Assignment>,
    pub(crate) units: Option<Unit>,
    pub(crate) confidence: Option<f64>,
    pub(crate) shape: Option<RadiusLaw>,
    pub(crate) geographic: bool,
    pub(crate) projected: bool,
    pub(crate) missing: Missing,
    pub(crate) group: Vec<String>,
    pub(crate) medians: Option<[f64; 2]>,
    file: FileOptions,
    side: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Assignment {
    Text(String),
    Constant(f64),
}

/// What becomes of a row that has a position but no spread.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Missing {
    /// It takes the median of the given spreads, zeros included. Among ellipses it is a round
    /// Gaussian, with the median of the geometric means of their axes. Each side of a box has its
    /// own median.
    #[default]
    Median,
    /// It is left out.
    Skip,
    /// It is a certain point.
    Certain,
    /// The table is refused.
    Error,
    /// It is read as if its cell held this number.
    Value(f64),
}

/// How a position is distributed within its `radius`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RadiusLaw {
    /// Evenly over the disk.
    #[default]
    Uniform,
    /// At a uniform angle and a uniform distance, so that the density falls as 1 / distance.
    InverseDistance,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The defaults for a table of queries, whose messages name the `--query-` flags.
    pub fn for_queries() -> Self {
        Self {
            side: "query-",
            ..Self::default()
        }
    }

    /// The defaults for a table of rivals, whose messages name the `--rival-` flags.
    pub fn for_rivals() -> Self {
        Self {
            side: "rival-",
            ..Self::default()
        }
    }

    /// Takes `role` from the column called `name`.
    ///
    /// If no column is called that, a number stands for every row, and `none` ignores the column
    /// that would otherwise have had the role.
    #[must_use]
    pub fn column(mut self, role: Role, name: impl Into<String>) -> Self {
        self.assigned.insert(role, Assignment::Text(name.into()));
        self
    }

    /// Gives `role` one value in every row.
    #[must_use]
    pub fn constant(mut self, role: Role, value: f64) -> Self {
        self.assigned.insert(role, Assignment::Constant(value));
        self
    }

    /// Sets the unit of the spread, whatever its header says. The default is metres on the Earth,
    /// arcseconds on the sky, and otherwise the unit of the coordinates.
    #[must_use]
    pub fn units(mut self, unit: Unit) -> Self {
        self.units = Some(unit);
        self
    }

    /// Says that each sigma is really the radius, or semi-axis, of the region that holds this share
    /// of the probability, between 0 and 1.
    #[must_use]
    pub fn confidence(mut self, level: f64) -> Self {
        self.confidence = Some(level);
        self
    }

    /// Sets the law within a `radius`. The default is [`RadiusLaw::Uniform`].
    #[must_use]
    pub fn shape(mut self, law: RadiusLaw) -> Self {
        self.shape = Some(law);
        self
    }

    /// Reads `x` and `y`, or the vertices of a WKT column, as longitude and latitude.
    #[must_use]
    pub fn geographic(mut self, geographic: bool) -> Self {
        self.geographic = geographic;
        self
    }

    /// Reads the geometry of GeoJSON or GeoParquet as coordinates on a plane, whatever system the
    /// file states or implies.
    #[must_use]
    pub fn projected(mut self, projected: bool) -> Self {
        self.projected = projected;
        self
    }

    /// Whether they say anything that changes the objects, other than that they are on the Earth.
    pub(crate) fn describes_columns(&self) -> bool {
        let has_spread = self.units.is_some() || self.confidence.is_some() || self.shape.is_some();
        has_spread
            || !self.assigned.is_empty()
            || !self.group.is_empty()
            || self.missing != Missing::Median
    }

    /// Sets what becomes of rows with no spread. The default is [`Missing::Median`].
    #[must_use]
    pub fn missing(mut self, rule: Missing) -> Self {
        self.missing = rule;
        self
    }

    /// Gives the medians of the whole of a table that is read in parts, or NaN for no lengths.
    #[doc(hidden)]
    #[must_use]
    pub fn medians(mut self, medians: [f64; 2]) -> Self {
        self.medians = Some(medians);
        self
    }

    /// Makes one object, named `a|b`, of the rows that agree in these columns.
    #[must_use]
    pub fn group(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.group = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Says how the file was saved: its encoding, its decimal mark, and how large it may be.
    #[must_use]
    pub fn file(mut self, options: FileOptions) -> Self {
        self.file = options;
        self
    }

    /// The options with which to open the file.
    #[doc(hidden)]
    pub fn for_file(&self) -> FileOptions {
        FileOptions {
            columns: self.named_columns(),
            side: self.side,
            ..self.file.clone()
        }
    }

    /// The names that have been given for columns of numbers or of geometry.
    pub(crate) fn named_columns(&self) -> Vec<String> {
        let name = |(role, assignment): (&Role, &Assignment)| match assignment {
            Assignment::Text(name) if *role != Role::Id && name.parse::<f64>().is_err() => {
                Some(name.clone()).filter(|name| !name.eq_ignore_ascii_case("none"))
            }
            _ => None,
        };
        self.assigned.iter().filter_map(name).collect()
    }

    pub(crate) fn flag(&self, name: &'static str) -> Flag {
        Flag {
            name,
            side: self.side,
        }
    }

    pub(crate) fn flag_for(&self, role: Role) -> Flag {
        self.flag(role.name())
    }

    pub(crate) fn validate(&self) -> Result<(), Fault> {
        let bad = |name, value, range| {
            Err(Fault::BadOption {
                flag: self.flag(name),
                value,
                range,
            })
        };
        match (self.confidence, self.missing) {
            (Some(level), _) if !(level > 0.0 && level < 1.0) => {
                bad("confidence", level, "between 0 and 1, such as 0.95")
            }
            (_, Missing::Value(value))
                if value < 0.0 || geom_core::valid_number(value).is_err() =>
            {
                bad("missing", value, "from 0 to 1e60")
            }
            _ => Ok(()),
        }
    }
}

/// An option as a message names it: `--sigma`, or `--query-sigma`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flag {
    pub(crate) name: &'static str,
    pub(crate) side: &'static str,
}

impl Flag {
    pub(crate) const KEEP: Self = Self {
        name: "keep",
        side: "",
    };
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = self.side;
        write!(f, "--{side}{}", self.name.replace('_', "-"))
    }
}
