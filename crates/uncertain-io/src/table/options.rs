//! What the user can say about a table, beyond what its header says.

use std::collections::BTreeMap;
use std::str::FromStr;

use crate::diagnostic::{CauseResult, ErrorCause, cause};
use crate::option::entry::{self, OptionEntry};
use crate::option::{
    Input, OptionDeclaration, OptionError, OptionName, OptionType, OptionValue, SetOption, parse,
};
use crate::{FileOptions, Role, Unit};

/// How to read a table. By default the header decides everything.
///
/// Messages refer to each option by the name of its method.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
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
    input: Input,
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

impl Missing {
    fn from_value(value: &OptionValue) -> Result<Self, OptionError> {
        let rules = [Self::Median, Self::Skip, Self::Certain, Self::Error];
        let refusal = parse::refuse("must be median, skip, certain, error, or a length");
        let value =
            parse::choice(value, MISSING_RULES, &rules).or(parse::number(value).map(Self::Value));
        value.or(refusal)
    }
}

/// Parses `median`, `skip`, `certain`, `error`, or a number.
impl FromStr for Missing {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        Self::from_value(&OptionValue::Text(text.to_owned()))
    }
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

    /// The defaults for a table of queries, whose messages name the options of [`Input::Queries`].
    pub fn for_queries() -> Self {
        Self::new().for_input(Input::Queries)
    }

    /// The defaults for a table of rivals, whose messages name the options of [`Input::Rivals`].
    pub fn for_rivals() -> Self {
        Self::new().for_input(Input::Rivals)
    }

    fn for_input(self, input: Input) -> Self {
        Self { input, ..self }
    }

    /// Takes `role` from the column called `name`.
    ///
    /// If no column is called that, a number stands for every row, and `none` ignores the column
    /// that would otherwise have had the role.
    pub fn column(mut self, role: Role, name: impl Into<String>) -> Self {
        self.assigned.insert(role, Assignment::Text(name.into()));
        self
    }

    /// Gives `role` one value in every row.
    pub fn constant(mut self, role: Role, value: f64) -> Self {
        self.assigned.insert(role, Assignment::Constant(value));
        self
    }

    /// Sets the unit of the spread, whatever its header says. The default is metres on the Earth,
    /// arcseconds on the sky, and otherwise the unit of the coordinates.
    pub fn units(mut self, unit: Unit) -> Self {
        self.units = Some(unit);
        self
    }

    /// Says that each sigma is really the radius, or semi-axis, of the region that holds this share
    /// of the probability, between 0 and 1.
    pub fn confidence(mut self, level: f64) -> Self {
        self.confidence = Some(level);
        self
    }

    /// Sets the law within a `radius`. The default is [`RadiusLaw::Uniform`].
    pub fn shape(mut self, law: RadiusLaw) -> Self {
        self.shape = Some(law);
        self
    }

    /// Reads `x` and `y`, or the vertices of a WKT column, as longitude and latitude.
    pub fn geographic(mut self, geographic: bool) -> Self {
        self.geographic = geographic;
        self
    }

    /// Reads the geometry of GeoJSON or GeoParquet as coordinates on a plane, whatever system the
    /// file states or implies.
    pub fn projected(mut self, projected: bool) -> Self {
        self.projected = projected;
        self
    }

    /// Whether any option describes the columns, which a raster or a `.haze` file does not have.
    /// The file options, `geographic` and `projected` do not.
    pub fn describes_columns(&self) -> bool {
        let has_spread = self.units.is_some() || self.confidence.is_some() || self.shape.is_some();
        has_spread
            || !self.assigned.is_empty()
            || !self.group.is_empty()
            || self.missing != Missing::Median
    }

    /// Sets what becomes of rows with no spread. The default is [`Missing::Median`].
    pub fn missing(mut self, rule: Missing) -> Self {
        self.missing = rule;
        self
    }

    /// Gives the medians of the whole of a table that is read in parts, or NaN for no lengths.
    #[doc(hidden)]
    pub fn medians(mut self, medians: [f64; 2]) -> Self {
        self.medians = Some(medians);
        self
    }

    /// Makes one object, named `a|b`, of the rows that agree in these columns.
    pub fn group(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.group = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Says how the file was saved: its encoding, its decimal mark, and how large it may be.
    pub fn file(mut self, options: FileOptions) -> Self {
        self.file = options;
        self
    }

    /// The options with which to [open](crate::InputFile::open_with) the table's file.
    pub fn file_options(&self) -> FileOptions {
        FileOptions {
            columns: self.named_columns(),
            input: self.input,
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

    pub(crate) fn option(&self, name: &'static str) -> OptionName {
        OptionName::new(name).of(self.input)
    }

    pub(crate) fn role_option(&self, role: Role) -> OptionName {
        self.option(role.name())
    }

    /// The refusal of the option `name`, as the file lacks what it `needs`, which a `role` would supply.
    pub(crate) fn unused(&self, name: &'static str, needs: &str, role: Role) -> ErrorCause {
        cause!(
            Columns,
            "{} applies to {needs}, and this file has none; name one with {}",
            self.option(name),
            self.role_option(role)
        )
    }

    pub(crate) fn validate(&self) -> CauseResult<()> {
        entry::check_ranges(OPTIONS, self, self.input)
    }
}

/// Takes every [`Role`] by its name, and the options of [`FileOptions`] too. For a role, text is a
/// [column](ReadOptions::column) and a number is a [constant](ReadOptions::constant).
impl SetOption for ReadOptions {
    fn declarations(&self) -> Vec<OptionDeclaration> {
        let roles = Role::all().filter(|role| !matches!(role, Role::Low | Role::High));
        let roles = roles.map(|role| role.declaration(self.input)).collect();
        let others = entry::declare(OPTIONS, self.input).collect();
        [roles, others, self.file_options().declarations()].concat()
    }

    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError> {
        if let Some(role) = Role::from_name(name) {
            let assignment = match value {
                OptionValue::Text(column) => Assignment::Text(column.clone()),
                _ => Assignment::Constant(
                    parse::number(value)
                        .or(parse::refuse("must be the name of a column, or a number"))?,
                ),
            };
            self.assigned.insert(role, assignment);
            return Ok(());
        }
        match entry::set(OPTIONS, self, name, value) {
            Err(OptionError::Unknown) => self.file.set_option(name, value),
            outcome => outcome,
        }
    }
}

type Entry = OptionEntry<ReadOptions>;

const MISSING_RULES: &[&str] = &["median", "skip", "certain", "error"];
const RADIUS_LAWS: &[&str] = &["uniform", "inverse-distance"];

/// The options other than the roles and those of the file.
const OPTIONS: &[Entry] = &[
    Entry::new(
        "group",
        parse::NAMES.0,
        "COL,...",
        "Make one object of the rows that agree in these columns",
        |options, value| Ok(options.group(parse::NAMES.1(value)?)),
    ),
    Entry::new(
        "units",
        OptionType::Text,
        "UNIT",
        "The unit of the spread: m, km, ft, mi, deg, arcsec and others",
        |options, value| Ok(options.units(parse::from_text(value)?)),
    ),
    Entry::new(
        "confidence",
        OptionType::Number,
        "LEVEL",
        "Each sigma is really the radius that holds this share, such as 0.95",
        |options, value| Ok(options.confidence(parse::number(value)?)),
    )
    .range("between 0 and 1, such as 0.95", |options| {
        (options.confidence).filter(|&level| !(level > 0.0 && level < 1.0))
    }),
    Entry::new(
        "missing",
        OptionType::ChoiceOrNumber(MISSING_RULES),
        "RULE",
        "For rows with no spread: median, skip, certain, error or a number",
        |options, value| Ok(options.missing(Missing::from_value(value)?)),
    )
    .default("median")
    .range("from 0 to 1e60", |options| match options.missing {
        Missing::Value(value) if value < 0.0 || geom_core::valid_number(value).is_err() => {
            Some(value)
        }
        _ => None,
    }),
    Entry::new(
        "shape",
        OptionType::Choice(RADIUS_LAWS),
        "LAW",
        "The law within a radius",
        |options, value| {
            let laws = [RadiusLaw::Uniform, RadiusLaw::InverseDistance];
            Ok(options.shape(parse::choice(value, RADIUS_LAWS, &laws)?))
        },
    )
    .default("uniform"),
    Entry::new(
        "geographic",
        OptionType::Switch,
        "",
        "Read x and y, or WKT, as longitude and latitude, in every input",
        |options, value| Ok(options.geographic(parse::SWITCH.1(value)?)),
    )
    .shared(),
    Entry::new(
        "projected",
        OptionType::Switch,
        "",
        "Read the geometry of GeoJSON or GeoParquet as coordinates on a plane, in every input",
        |options, value| Ok(options.projected(parse::SWITCH.1(value)?)),
    )
    .shared(),
];
