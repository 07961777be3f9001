//! The parts of error messages, in the terms of the command line.

use geom_core::DiagramError;
use probabilistic_hull::HullError;
use spatial_index::{Method, MethodError};
use uncertain_io::Space;
use uncertain_models::ModelError;

/// The library's account of a refusal, with flags in place of the names of its options.
pub(super) fn in_flags(error: &MethodError) -> String {
    const FLAGS: [(&str, &str); 4] = [
        ("the method ", "--method "),
        ("the metric ", "--metric "),
        ("an epsilon", "--epsilon"),
        ("here, use ", "here, use --method "),
    ];
    match *error {
        MethodError::TooLarge {
            method,
            bytes,
            limit,
            ..
        } => format!(
            "--method {method} would take about {}, and the limit is {}; pass a larger --max-memory, or use --method tree, which is linear in size",
            size(bytes),
            size(limit)
        ),
        _ => (FLAGS.iter()).fold(error.to_string(), |text, (words, flag)| {
            text.replace(words, flag)
        }),
    }
}

/// The library's own account of a bad option, which has the name of its flag.
pub(super) fn under_its_flag(error: &ModelError) -> String {
    match error {
        ModelError::Parameter {
            name,
            value,
            expected,
            ..
        } => {
            format!(
                "--{} is {value:?}, but must be {expected}",
                name.replace('_', "-")
            )
        }
        ModelError::Metric(error) => format!("--metric: {error}"),
        error => error.to_string(),
    }
}

pub(super) fn method_fix(method: Method) -> &'static str {
    match method {
        Method::MonteCarlo => "with --method monte-carlo, whose error is set by --epsilon",
        _ => "without --method monte-carlo",
    }
}

pub(super) fn size(bytes: u64) -> String {
    let power = bytes.max(1).ilog(1024) as usize;
    let unit = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power];
    let amount = bytes as f64 / 1024_f64.powi(power as i32);
    format!("{amount:.*} {unit}", power.min(1))
}

pub(super) fn space_fix(data: Space, queries: Space) -> &'static str {
    use Space::{Earth, Plane, Sky, Volume};
    match (data, queries) {
        (Earth, Plane | Volume) | (Plane | Volume, Earth) => {
            "if x and y are longitude and latitude, pass --geographic; otherwise put both files on one map grid"
        }
        (Earth | Sky, _) | (_, Earth | Sky) => {
            "give both files lon and lat, or both ra and dec (--geographic reads x and y as lon and lat)"
        }
        _ => "give both files the same coordinates",
    }
}

pub(super) fn coordinates(data: Space) -> &'static str {
    match data {
        Space::Line => "1 number",
        Space::Volume => "2 or 3 numbers",
        _ => "2 numbers",
    }
}

/// A number without the noise in its last digits, and with an exponent only if it is long.
pub(super) fn short(number: f64) -> String {
    let rounded: f64 = format!("{number:.13e}").parse().unwrap_or(number);
    format!("{:?}", rounded + 0.0)
        .trim_end_matches(".0")
        .to_owned()
}

/// A number to five figures.
pub(super) fn figures(number: f64) -> String {
    short(format!("{number:.4e}").parse().unwrap_or(number))
}

pub(super) fn flattening(space: Space) -> &'static str {
    match space {
        Space::Volume => "pass --z none to draw it from above",
        _ => "name a second coordinate with --y",
    }
}

/// The library's account of a diagram that was refused, with flags and commands for its fixes.
pub(super) fn for_diagram(error: &DiagramError) -> String {
    match *error {
        DiagramError::TooLarge {
            bytes,
            limit,
            instead,
            ..
        } => {
            let query = match instead {
                "" => String::new(),
                name => format!(", or ask `geohaze {name}` about the places that matter"),
            };
            format!(
                "the diagram would take about {}, and the limit is {}; pass smaller --bounds or a larger --max-memory{query}",
                size(bytes),
                size(limit)
            )
        }
        _ => error.to_string(),
    }
}

/// The same for a question about the hull.
pub(super) fn for_hull(error: &HullError) -> String {
    let excess = |bytes, limit| {
        format!(
            "would take about {}, and the limit is {}",
            size(bytes),
            size(limit)
        )
    };
    const LEVELS: &str = "draw contours with --levels, such as --levels 0.05,0.5,0.95";
    match *error {
        HullError::Dimensions {
            what, dimensions, ..
        } => {
            let space = if dimensions == 1 {
                Space::Line
            } else {
                Space::Volume
            };
            format!(
                "{what} needs two dimensions, and the data lies {space}; {}",
                flattening(space)
            )
        }
        HullError::NeedsSampling { cause, .. } => {
            format!("{cause}; use `hull probability --method monte-carlo`")
        }
        HullError::TooSlow {
            sites,
            dimensions,
            steps,
            limit,
            ..
        } => format!(
            "an exact answer for {sites} sites in {dimensions} dimensions would take about {steps:.1e} steps, and the limit is {limit:.1e}; pass a larger --max-steps, or use `hull probability --method monte-carlo`"
        ),
        HullError::TooLarge {
            worlds,
            bytes,
            limit,
            ..
        } => format!(
            "{worlds} sampled worlds {}; pass a larger --epsilon or --max-memory",
            excess(bytes, limit)
        ),
        HullError::MapTooLarge {
            sites,
            bytes,
            limit,
            ..
        } => format!(
            "the probability map of {sites} sites {}; pass a larger --max-memory, or {LEVELS}",
            excess(bytes, limit)
        ),
        HullError::MapOfShapes => format!(
            "the objects have continuous shapes, so the probability has no flat faces to map; {LEVELS}"
        ),
        HullError::Unfit(words) if words.ends_with("need discrete objects") => format!(
            "{words}; for depth, ignore the spread with a flag such as --sigma none, or the third coordinate with --z none; `hull probability --method monte-carlo` takes in both"
        ),
        HullError::Unfit(words) => words.replace("smaller beta", "smaller --beta"),
        HullError::Diagram(DiagramError::TooLarge { bytes, limit, .. }) => format!(
            "the regions {}; pass a larger --resolution or --max-memory, or fewer --levels",
            excess(bytes, limit)
        ),
        _ => error.to_string(),
    }
}
