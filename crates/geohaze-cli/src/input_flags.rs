//! The flags that say how to read a table. One list serves the data and, with `query-` or
//! `rival-` in front, the queries and the rivals.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use geohaze::io::{Decimal, Encoding, FileOptions, Missing, ReadOptions, Role, Unit};

use crate::values::{self, LawName};

const ROLES: [(Role, &str); 21] = [
    (
        Role::Id,
        "The name in the output [default: `id`, or else the row's number]",
    ),
    (Role::X, "The first coordinate"),
    (Role::Y, "The second coordinate"),
    (Role::Z, "The third coordinate"),
    (Role::Lon, "Longitude, in degrees"),
    (Role::Lat, "Latitude, in degrees"),
    (Role::Ra, "Right ascension, in degrees"),
    (Role::Dec, "Declination, in degrees"),
    (
        Role::Wkt,
        "A point, polygon or multipolygon as well-known text; polygons are uniform",
    ),
    (
        Role::Radius,
        "The radius of a uniform disk; with a sigma, where the Gaussian is cut off",
    ),
    (
        Role::Sigma,
        "The standard deviation of a round Gaussian, along each axis",
    ),
    (
        Role::SemiMajor,
        "An elliptical Gaussian's sigma along its long axis",
    ),
    (Role::SemiMinor, "Its sigma along its short axis"),
    (
        Role::Orientation,
        "The direction of its long axis, in degrees clockwise from north",
    ),
    (
        Role::SigmaX,
        "An elliptical Gaussian's sigma along x, or east",
    ),
    (Role::SigmaY, "Its sigma along y, or north"),
    (Role::Rho, "The correlation of the two"),
    (Role::Width, "The extent of a uniform box along x, or east"),
    (Role::Height, "Its extent along y, or north"),
    (
        Role::Weight,
        "A row's share of the object with its id; shares are normalised",
    ),
    (
        Role::Probability,
        "The same, not normalised: what is short of 1 is the chance of absence",
    ),
];

pub(crate) const DATA: u8 = 0;
pub(crate) const QUERIES: u8 = 1;
pub(crate) const RIVALS: u8 = 2;
/// The files of a terrain, which take only the [`FileFlags`].
pub(crate) const DEM: u8 = 3;

/// The reading options of one of those three inputs.
#[derive(Clone, Debug)]
pub(crate) struct InputFlags<const INPUT: u8>(pub(crate) ReadOptions);

impl<const INPUT: u8> InputFlags<INPUT> {
    fn long(name: &str) -> String {
        format!(
            "{}{}",
            ["", "query-", "rival-", ""][usize::from(INPUT)],
            name.replace('_', "-")
        )
    }

    fn flag(name: &str, value: &'static str, help: &'static str) -> Arg {
        let flag = Arg::new(Self::long(name))
            .long(Self::long(name))
            .value_name(value)
            .help(help);
        let flag = flag
            .allow_negative_numbers(true)
            .help_heading("Reading DATA");
        match INPUT {
            QUERIES => flag.hide(true).conflicts_with_all(["at", "themselves"]),
            RIVALS => flag.hide(true).requires("rivals"),
            DEM => flag.help_heading("Reading DEM"),
            _ => flag,
        }
    }
}

impl<const INPUT: u8> Args for InputFlags<INPUT> {
    fn augment_args(command: Command) -> Command {
        let command = command.args(ROLES.map(|(role, help)| Self::flag(role.name(), "COL", help))).args([
            Self::flag("group", "COL,...", "Make one object of the rows that agree in these columns")
                .value_delimiter(',')
                .action(ArgAction::Append),
            Self::flag("units", "UNIT", "The unit of the spread: m, km, ft, mi, deg, arcsec and others")
                .value_parser(value_parser!(Unit)),
            Self::flag("confidence", "LEVEL", "Each sigma is really the radius that holds this share, such as 0.95")
                .value_parser(values::number),
            Self::flag("missing", "RULE", "For rows with no spread: median, skip, certain, error or a number [default: median]")
                .value_parser(values::missing),
            Self::flag("shape", "LAW", "The law within a radius [default: uniform]")
                .value_parser(value_parser!(LawName)),
        ]);
        FileFlags::<INPUT>::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const INPUT: u8> FromArgMatches for InputFlags<INPUT> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = match INPUT {
            QUERIES => ReadOptions::for_queries(),
            RIVALS => ReadOptions::for_rivals(),
            _ => ReadOptions::new(),
        };
        for (role, _) in ROLES {
            if let Some(name) = matches.get_one::<String>(&Self::long(role.name())) {
                options = options.column(role, name);
            }
        }
        if let Some(&unit) = matches.get_one(&Self::long("units")) {
            options = options.units(unit);
        }
        if let Some(&level) = matches.get_one(&Self::long("confidence")) {
            options = options.confidence(level);
        }
        if let Some(&law) = matches.get_one::<LawName>(&Self::long("shape")) {
            options = options.shape(law.into());
        }
        options = options.file(FileFlags::<INPUT>::from_arg_matches(matches)?.0);
        let missing = matches.get_one::<Missing>(&Self::long("missing")).copied();
        let group = matches
            .get_many::<String>(&Self::long("group"))
            .unwrap_or_default();
        Ok(Self(
            options.missing(missing.unwrap_or_default()).group(group),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// How one of those inputs was saved.
#[derive(Clone, Debug)]
pub(crate) struct FileFlags<const INPUT: u8>(pub(crate) FileOptions);

impl<const INPUT: u8> Args for FileFlags<INPUT> {
    fn augment_args(command: Command) -> Command {
        let flag = InputFlags::<INPUT>::flag;
        let marks = PossibleValuesParser::new(["point", "comma"]);
        let mark = |name: String| {
            if name == "point" {
                Decimal::Point
            } else {
                Decimal::Comma
            }
        };
        command.args([
            flag("encoding", "NAME", "Such as windows-1251 or shift_jis [default: UTF-8 or UTF-16, or else windows-1252]")
                .value_parser(value_parser!(Encoding)),
            flag("decimal", "MARK", "The decimal mark [default: as the file's numbers show]")
                .value_parser(marks.map(mark)),
            flag("max_unpacked", "SIZE", "Refuse gzip that unpacks to more bytes [default: 256 MiB + 100 x its size]")
                .value_parser(values::size),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const INPUT: u8> FromArgMatches for FileFlags<INPUT> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (mut options, long) = (FileOptions::new(), InputFlags::<INPUT>::long);
        if let Some(&encoding) = matches.get_one(&long("encoding")) {
            options = options.encoding(encoding);
        }
        if let Some(&mark) = matches.get_one(&long("decimal")) {
            options = options.decimal(mark);
        }
        if let Some(&bytes) = matches.get_one(&long("max_unpacked")) {
            options = options.max_unpacked(bytes);
        }
        Ok(Self(options))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
