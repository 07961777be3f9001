//! The message of each error: its cause, and the options that would mend it.

use geom_core::DiagramError;
use probabilistic_hull::HullError;
use spatial_index::{Method, MethodError};
use uncertain_io::internal::quote_id;
use uncertain_io::option::{Message, OptionName};
use uncertain_io::{Space, message};
use uncertain_models::ModelError;

use super::JoinError;
use crate::format::short;
use crate::options::names;

impl JoinError {
    /// What the error says, for a front end to spell the options in its own way.
    pub fn message(&self) -> Message {
        match self {
            Self::Read(error) => error.message(),
            Self::Write(error) => message!("the results cannot be written: {error}"),
            Self::Spaces { data, queries } => message!(
                "the data lies {data} but the queries lie {queries}; {}",
                to_one_space(*data, *queries)
            ),
            Self::Units { data, queries } => message!(
                "the data's coordinates are in {data} but the queries' are in {queries}; convert one of the files"
            ),
            Self::Systems {
                files: [first, second],
                codes: [one, other],
            } => message!(
                "{first} is in EPSG:{one} but {second} is in EPSG:{other}; reproject one of them, or pass {} if their coordinates agree",
                names::projected
            ),
            Self::RivalSpace { others, rivals } => message!(
                "the data lies {others} but the rivals lie {rivals}; {}",
                to_one_space(*others, *rivals)
            ),
            Self::RivalUnits { others, rivals } => message!(
                "the rivals' coordinates are in {rivals} but the others are in {others}; convert one of the files"
            ),
            Self::Coordinates { data, found } => {
                let needed = match data {
                    Space::Line => "1 number",
                    Space::Volume => "2 or 3 numbers",
                    _ => "2 numbers",
                };
                message!(
                    "the data lies {data}, so {} needs {needed} and not {found}",
                    names::at
                )
            }
            Self::Position(error) => message!("{}: {error}", names::at),
            Self::NoColumn { name } => {
                message!(
                    "{} names {name:?}, but no input has that column",
                    names::keep
                )
            }
            Self::NoQueryColumn { name } => message!(
                "{} names {name:?}, which only the data has; a row about the hull carries only its query's columns",
                names::keep
            ),
            Self::Idle { message, .. } | Self::IdleWithout { message, .. } => message.clone(),
            Self::Option(error) => of_option(error),
            Self::Method(error) => of_method(error),
            Self::Unresolved { query, tolerance } => message!(
                "query {}: its probabilities did not reach the tolerance {tolerance:e} within the limit on work; pass a larger {}, or {}",
                quote_id(query).to_string(),
                names::tolerance,
                monte_carlo()
            ),
            &Self::TooLarge {
                worlds,
                bytes,
                limit,
            } => message!(
                "{}, or leave out {} for exact answers in little memory",
                too_many_worlds(worlds, bytes, limit),
                names::method
            ),
            Self::Expected(error) => error.to_string().into(),
            Self::Aggregate(error) => error.to_string().into(),
            Self::Probabilistic(error) => error.to_string().into(),
            Self::Reverse(error) => error.to_string().into(),
            Self::Uv(error) => error.to_string().into(),
            Self::Hull(error) => of_hull(error),
            Self::Beta {
                beta,
                object,
                probability,
            } => message!(
                "{} is {beta:?}, but object {} exists with a probability of only {}, so no region holds that much of it; pass a smaller {}, or leave the object out",
                names::beta,
                quote_id(object).to_string(),
                short(*probability),
                names::beta
            ),
            Self::TooFine { given, least } => message!(
                "{} is {given:?}, but for these objects it must be above {least:.1e}",
                names::resolution
            ),
            Self::NoThreshold => message!(
                "`diagram threshold` needs {}, the probability that a cell's object must reach",
                names::min_probability
            ),
            Self::NotTwoDimensional { space } => message!(
                "the data lies {space}, and diagrams and pictures need two dimensions; {}",
                to_two_dimensions(*space)
            ),
            Self::Bounds { bounds, rule } => {
                message!(
                    "{} is {}: {rule}",
                    names::bounds,
                    bounds.map(short).join(",")
                )
            }
            Self::TooWide { degrees, limit } => message!(
                "the window would reach {degrees:.1} degrees from its centre, and one projection serves for {limit}; choose a smaller one with {}",
                names::bounds.set_to("WEST,SOUTH,EAST,NORTH")
            ),
            Self::TooFar { degrees, limit } => message!(
                "an object {degrees:.1} degrees from the window's centre has a cell in it, and the projection serves for {limit}; choose {} nearer to the objects, or leave out the far ones",
                names::bounds
            ),
            Self::Projection(error) => {
                message!("an object cannot be carried to the projection: {error}")
            }
            Self::Diagram(error) => of_diagram(error),
            Self::Terrain(fault) => fault.message(),
            Self::Plot(error) => error.to_string().into(),
        }
    }
}

fn of_option(error: &ModelError) -> Message {
    match error {
        ModelError::Parameter {
            name,
            value,
            expected,
            ..
        } => {
            message!(
                "{} is {value:?}, but must be {expected}",
                OptionName::new(name)
            )
        }
        ModelError::Metric(error) => message!("{}: {error}", names::metric),
        error => error.to_string().into(),
    }
}

fn of_method(error: &MethodError) -> Message {
    match *error {
        MethodError::TooLarge {
            method,
            bytes,
            limit,
            ..
        } => message!(
            "{} {}; pass a larger {}, or use {}, which is linear in size",
            names::method.set_to(method),
            excess(bytes, limit),
            names::max_memory,
            names::method.set_to(Method::Tree)
        ),
        MethodError::Unfit {
            method,
            reason,
            option,
            ref others,
            ..
        } => {
            let mut list = Message::default();
            for (place, other) in others.iter().enumerate() {
                list = match place {
                    0 => message!("; here, use {}", names::method.set_to(other)),
                    _ if place + 1 == others.len() => message!("{} or {other}", list),
                    _ => message!("{}, {other}", list),
                };
            }
            let option = [names::metric, names::epsilon]
                .into_iter()
                .find(|own| Some(own.name) == option);
            let see = option.map_or(Message::default(), |option| message!(" (see {})", option));
            message!("{} {reason}{}{}", names::method.set_to(method), see, list)
        }
        _ => error.to_string().into(),
    }
}

fn of_diagram(error: &DiagramError) -> Message {
    let DiagramError::TooLarge {
        bytes,
        limit,
        instead,
        ..
    } = *error
    else {
        return error.to_string().into();
    };
    let query = match instead {
        "" => String::new(),
        name => format!(", or ask `{name}` about the places that matter"),
    };
    message!(
        "the diagram {}; pass smaller {} or a larger {}{query}",
        excess(bytes, limit),
        names::bounds,
        names::max_memory
    )
}

fn of_hull(error: &HullError) -> Message {
    let sampling = || message!("`hull probability` with {}", monte_carlo());
    let contours = || {
        message!(
            "draw contours, such as with {}",
            names::levels.set_to("0.05,0.5,0.95")
        )
    };
    match *error {
        HullError::Dimensions {
            what, dimensions, ..
        } => {
            let space = if dimensions == 1 {
                Space::Line
            } else {
                Space::Volume
            };
            message!(
                "{what} needs two dimensions, and the data lies {space}; {}",
                to_two_dimensions(space)
            )
        }
        HullError::NeedsSampling { cause, .. } => message!("{cause}; use {}", sampling()),
        HullError::TooSlow {
            sites,
            dimensions,
            steps,
            limit,
            ..
        } => message!(
            "an exact answer for {sites} sites in {dimensions} dimensions would take about {steps:.1e} steps, and the limit is {limit:.1e}; pass a larger {}, or use {}",
            names::max_steps,
            sampling()
        ),
        HullError::TooLarge {
            worlds,
            bytes,
            limit,
            ..
        } => too_many_worlds(worlds, bytes, limit),
        HullError::MapTooLarge {
            sites,
            bytes,
            limit,
            ..
        } => message!(
            "the probability map of {sites} sites {}; pass a larger {}, or {}",
            excess(bytes, limit),
            names::max_memory,
            contours()
        ),
        HullError::MapOfShapes => message!(
            "the objects have continuous shapes, so the probability has no flat faces to map; {}",
            contours()
        ),
        HullError::Unfit(HullError::SHAPES_IN_SPACE) => message!(
            "{error}; for depth, ignore the spread, such as with {}, or the third coordinate with {}; {} takes in both",
            names::sigma.set_to("none"),
            names::z.set_to("none"),
            sampling()
        ),
        HullError::Unfit(HullError::UNBOUNDED_BETA_HULL) => message!(
            "no bounded set holds the whole of a Gaussian, so the beta-hull has no edge: choose a smaller {}",
            names::beta
        ),
        HullError::Diagram(DiagramError::TooLarge { bytes, limit, .. }) => message!(
            "the regions {}; pass a larger {} or {}, or fewer {}",
            excess(bytes, limit),
            names::resolution,
            names::max_memory,
            names::levels
        ),
        _ => error.to_string().into(),
    }
}

fn monte_carlo() -> Message {
    names::method.set_to(Method::MonteCarlo)
}

fn too_many_worlds(worlds: u64, bytes: u64, limit: u64) -> Message {
    message!(
        "{worlds} sampled worlds {}; pass a larger {} or {}",
        excess(bytes, limit),
        names::epsilon,
        names::max_memory
    )
}

fn excess(bytes: u64, limit: u64) -> String {
    let [bytes, limit] = [bytes, limit].map(geom_core::internal::format_bytes);
    format!("would take about {bytes}, and the limit is {limit}")
}

fn to_one_space(first: Space, second: Space) -> Message {
    use Space::{Earth, Plane, Sky, Volume};
    match (first, second) {
        (Earth, Plane | Volume) | (Plane | Volume, Earth) => message!(
            "if x and y are longitude and latitude, pass {}; otherwise put both files on one map grid",
            names::geographic
        ),
        (Earth | Sky, _) | (_, Earth | Sky) => message!(
            "give both files lon and lat, or both ra and dec ({} reads x and y as lon and lat)",
            names::geographic
        ),
        _ => "give both files the same coordinates".into(),
    }
}

fn to_two_dimensions(space: Space) -> Message {
    match space {
        Space::Volume => message!("pass {} to draw it from above", names::z.set_to("none")),
        _ => message!("name a second coordinate with {}", names::y),
    }
}
