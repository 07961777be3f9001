//! The help page of each command: its line, its usage, and its remarks and examples.

use clap::Command;
use geohaze::tables::DiagramKind;

struct Page {
    /// The words after `geohaze`.
    name: &'static str,
    about: &'static str,
    /// Its arguments. Left to itself, clap would put QUERIES before DATA.
    usages: &'static [&'static str],
    details: &'static str,
}

/// The command that these words name, with its page.
pub(crate) fn command(name: &str) -> Command {
    let command = Command::new(name.rsplit(' ').next().unwrap_or(name).to_owned());
    let Some(page) = PAGES.iter().find(|page| page.name == name) else {
        return command;
    };
    let usage = |arguments| format!("geohaze {name} {arguments} [OPTIONS]");
    let usages: Vec<_> = page.usages.iter().map(usage).collect();
    let command = command.about(page.about).after_help(page.details);
    match usages.is_empty() {
        true => command,
        false => command.override_usage(usages.join("\n       ")),
    }
}

pub(crate) fn diagram_kind(kind: DiagramKind) -> &'static str {
    use DiagramKind::*;
    match kind {
        Expected => "Where each object, or each set of -k objects, is nearest on average",
        Uv => "Where each object can be nearest; these cells overlap",
        Guaranteed => "Where each object is sure to be nearest",
        MostLikely => "Where each object is the likeliest to be nearest",
        Threshold => {
            "Where each object's probability of being nearest is at least --min-probability"
        }
        Partitions => "Where the same objects can be nearest",
        Reverse => "Where the same objects would have a new point as their nearest",
        Probabilities => "Where the probabilities of a few discrete objects stay the same",
        _ => "",
    }
}

const WITH_QUERIES: &[&str] = &["<DATA> <QUERIES|--at X,Y|--self>"];
const OF_TERRAIN: &[&str] = &["<DEM>", "--members <FILE>..."];

macro_rules! columns {
    () => {
        "Columns are found by their headers, and USGS, GBIF and Argos files need no flags. In place of \
         COL, give a number for all rows, or `none` to ignore a column."
    };
}

macro_rules! join_help {
    ($examples:literal) => {
        concat!(
            columns!(),
            " Every flag under \"Reading DATA\" has a twin for QUERIES: --query-id, --query-lon and so on.\n\nExamples:",
            $examples
        )
    };
}

const PAGES: &[Page] = &[
    Page {
        name: "",
        about: "Nearest neighbours, convex hulls and terrains of things whose position is known only roughly",
        usages: &[],
        details: "Examples:
  geohaze inspect quakes.csv
  geohaze probable quakes.csv airports.csv --query-id icao
  geohaze nearest sites.csv --at -122.3,47.6 -k 5
  geohaze diagram most-likely sites.csv -o cells.geojson --plot cells.png
  geohaze hull map records.csv --levels 0.05,0.5,0.95 --plot range.png
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 -o pits.tif --plot pits.png

Exit status: 0 done, 1 bad input or refused, 2 bad usage.",
    },
    Page {
        name: "probable",
        about: "The probability that each object is nearest",
        usages: WITH_QUERIES,
        details: join_help!(
    "
  geohaze probable quakes.csv airports.csv --query-id icao
  geohaze probable phones.csv --at 11.4,47.3 --sigma accuracy --confidence 0.68
  geohaze probable trees.csv plots.csv -k 1 --within 500 -o likeliest.csv
  geohaze probable clinics.csv villages.csv --query-radius 5 --query-units km
  geohaze probable parcels.csv wells.csv --method monte-carlo --epsilon 0.01 --seed 7"
),
    },
    Page {
        name: "nearest",
        about: "The objects of least expected distance",
        usages: WITH_QUERIES,
        details: join_help!(
    "
  geohaze nearest quakes.csv --at -122.3,47.6 -k 5 --keep mag,place
  geohaze nearest airports.csv --self --id icao
  geohaze nearest ensemble.csv ports.csv --group storm,time --within 200000
  geohaze nearest ports.csv ensemble.csv --query-group storm,time -k 3
  geohaze nearest cafes.csv friends.csv --query-group party --metric l1
  geohaze nearest sensors.csv probes.csv --method quadtree --epsilon 0.1"
),
    },
    Page {
        name: "farthest",
        about: "The objects of greatest expected distance",
        usages: WITH_QUERIES,
        details: join_help!(
    "
  geohaze farthest depots.csv customers.csv --query-group region -k 3
  geohaze farthest sensors.csv --at 0,0 --sigma 2 --metric linf"
),
    },
    Page {
        name: "possible",
        about: "The objects that can be nearest",
        usages: WITH_QUERIES,
        details: join_help!(
    "
  geohaze possible clinics.csv homes.csv --radius 2 --units km
  geohaze possible quakes.csv --at 139.7,35.7 --truncate 4
  geohaze possible clinics.csv districts.csv --query-wkt outline --geographic"
),
    },
    Page {
        name: "reverse",
        about: "The objects that would have the query as their nearest neighbour",
        usages: WITH_QUERIES,
        details: concat!(
    "An object is listed if fewer than K of its neighbours are strictly nearer to it than the query. \
     Uncertain input is taken at its centroids. The file of --rivals is read with the flags --rival-x, \
     --rival-lon and so on.\n\n",
    join_help!(
        "
  geohaze reverse airports.csv --at 11.4,47.3 --id icao
  geohaze reverse airports.csv --self -k 3 --id icao
  geohaze reverse homes.csv plots.csv --rivals shops.csv --within 5000"
    )
),
    },
    Page {
        name: "track",
        about: "The objects that enter and leave the possible set along a path",
        usages: &["<DATA> <PATH|--at X,Y...>"],
        details: concat!(
    "The first position has an `enter` for each object that can be nearest to it. After that, each \
     has a row for every change, with those that leave first. Nothing is known between positions.\n\n",
    join_help!(
        "
  geohaze track towers.csv drive.csv --radius 200 --query-id time
  geohaze track buoys.csv --at 0,0 --at 5,0 --at 10,0"
    )
),
    },
    Page {
        name: "diagram",
        about: "A map of the answers, as polygons",
        usages: &["<KIND> <DATA>"],
        details: concat!(
    "Data on the Earth or the sky is drawn through a local projection, and written in degrees.\n\n",
    columns!(),
    "

Examples:
  geohaze diagram expected sites.csv -o cells.geojson
  geohaze diagram uv trees.csv --bounds 10,46.7,12,47.5 --plot cells.png -o cells.geojson
  geohaze diagram threshold quakes.csv --min-probability 0.9 --bounds -125,32,-114,42
  geohaze diagram expected depots.csv -k 2 --metric l1 --format csv"
),
    },
    Page {
        name: "hull",
        about: "The convex hull of the objects: who is inside it, its shape and its area",
        usages: &[],
        details: "The hull is the least convex set that holds the objects. As they are uncertain, so is it. On \
the Earth or the sky its edges are great circles, and the objects must fit in a hemisphere.

Examples:
  geohaze hull probability records.csv sites.csv
  geohaze hull area records.csv
  geohaze hull map records.csv --levels 0.05,0.5,0.95 -o range.geojson --plot range.png",
    },
    Page {
        name: "hull probability",
        about: "The probability that each query is in the hull",
        usages: WITH_QUERIES,
        details: concat!(
    "The edge of the hull counts as inside. A query with a continuous shape is taken at its centroid, \
     except by monte-carlo.\n\n",
    join_help!(
        "
  geohaze hull probability records.csv --at 11.4,47.3
  geohaze hull probability records.csv sites.csv --probability 0.8 --keep name
  geohaze hull probability records.csv --self -o outliers.csv
  geohaze hull probability fixes.csv reefs.csv --method monte-carlo --epsilon 0.01 --seed 7"
    )
),
    },
    Page {
        name: "hull depth",
        about: "The least probability mass in a half-plane that holds each query; or the regions of given depths",
        usages: &["<DATA> <QUERIES|--at X,Y|--self|--levels D,...>"],
        details: concat!(
    "A depth of 3 means that, in every direction, at least 3 objects are expected to lie that far out \
     or farther. A query with a continuous shape is taken at its centroid.\n\n",
    join_help!(
        "
  geohaze hull depth records.csv sites.csv
  geohaze hull depth records.csv --self --keep year
  geohaze hull depth records.csv --levels 1,10,50 -o core.geojson --plot core.png"
    )
),
    },
    Page {
        name: "hull beta",
        about: "The region common to all convex sets that hold a share of every object",
        usages: &["<DATA> --beta <B>"],
        details: concat!(
    "The beta-hull grows with B, up to the hull of every place where an object can be. It may be \
     empty, a point or a segment.\n\n",
    columns!(),
    "

Examples:
  geohaze hull beta records.csv --beta 0.5 -o range.geojson
  geohaze hull beta ensemble.csv --group storm,time --beta 0.9 --plot cone.png"
),
    },
    Page {
        name: "hull map",
        about: "The probability of being in the hull, as faces of equal probability or as contours",
        usages: &["<DATA> [--levels P,...]"],
        details: concat!(
    "Without --levels the faces are exact, but n sites make about n^4 / 35 of them. Contours lie one \
     inside another.\n\n",
    columns!(),
    "

Examples:
  geohaze hull map records.csv --levels 0.05,0.5,0.95 -o range.geojson --plot range.png
  geohaze hull map sightings.csv --probability 0.5 --format csv"
),
    },
    Page {
        name: "hull area",
        about: "The mean and quantiles of the hull's area, from sampled worlds",
        usages: &["<DATA>"],
        details: concat!(
    "The rows are mean, standard_error (of that mean), p05, p50 and p95, in square metres on the Earth. \
     A note gives the sampling error of the quantiles.\n\n",
    columns!(),
    "

Examples:
  geohaze hull area records.csv
  geohaze hull area records.csv --probability 0.8 --epsilon 0.005 --seed 7"
),
    },
    Page {
        name: "terrain",
        about: "An elevation model with a height error: which pits, peaks and passes are real",
        usages: &[],
        details: "A raster has a vertex at each cell's centre, and a table id,x,y,z is triangulated. Height error comes \
from --sigma, from columns low and high, from rows with a weight, or from --members. Errors are \
independent unless --correlation or --members says otherwise, and those of real elevation models seldom are.

Examples:
  geohaze terrain critical dem.tif --sigma 2 -o critical.tif --plot critical.png
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 --min-depth 1 -o pits.tif
  geohaze terrain tree dem.tif --min-depth 20 -o tree.geojson --plot tree.png
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --at-least 10",
    },
    Page {
        name: "terrain critical",
        about: "The probability that each vertex is a pit, a peak or a pass",
        usages: OF_TERRAIN,
        details: "Rows are id,x,y,minimum,maximum,saddle, and a .tif has those three bands. Water leaves at the edge and \
into holes, so no vertex there is a minimum. A note gives the expected size of the contour tree.

Examples:
  geohaze terrain critical dem.tif --sigma 2 -o critical.tif --plot critical.png
  geohaze terrain critical dem.asc --sigma error.asc --correlation 150 --only maximum -o peaks.asc
  geohaze terrain critical survey.csv --sigma accuracy --triangles mesh.csv
  geohaze terrain critical --members run1.tif run2.tif run3.tif",
    },
    Page {
        name: "terrain pairs",
        about: "Whether two places are on one slope, and how much height parts them",
        usages: &["<DEM> <PAIRS>", "<PAIRS> --members <FILE>..."],
        details: "Rows are pair,same_edge,expected_distance,at_least. Two places are on one edge of the contour tree if \
no pass parts their contours. Their distance is a height: the lowest summit of any route between them, \
less the highest bottom of any. On different islands they have none, and its cells are empty.

Examples:
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --correlation 150 --at-least 10
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --epsilon 0.05 --relative --seed 7
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --mid-height
  geohaze terrain pairs pairs.csv --members run1.tif run2.tif run3.tif --at-least 10",
    },
    Page {
        name: "terrain tree",
        about: "The contour tree of the middle heights, as points and lines",
        usages: OF_TERRAIN,
        details: "Each height is taken at the middle of its range. A point has the kind minimum, maximum or saddle, an id \
and a height. A line has the kind edge, and the ids of its upper and lower ends. An edge that runs off the terrain has \
the kind outlet, and no line. Coordinates are those of DEM.

Examples:
  geohaze terrain tree dem.tif --min-depth 20 -o tree.geojson --plot tree.png
  geohaze terrain tree survey.csv --format csv",
    },
    Page {
        name: "terrain depressions",
        about: "The probability that each vertex lies in a closed depression",
        usages: OF_TERRAIN,
        details: "Water fills the terrain until it runs off the edge or into a hole. A depression is one lake, as deep as \
its deepest point. Rows are id,x,y,probability.

Examples:
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 --min-depth 1 -o pits.tif --plot pits.png
  geohaze terrain depressions dem.asc --sigma 0.5 --epsilon 0.1 -o pits.asc
  geohaze terrain depressions --members run1.tif run2.tif run3.tif",
    },
    Page {
        name: "save",
        about: "Save the objects as a .haze file, which loads quickly and needs no flags",
        usages: &[],
        details: concat!(
    columns!(),
    "

Examples:
  geohaze save quakes.csv -o quakes.haze --keep mag,time --index
  geohaze probable quakes.haze --at -122.3,47.6 --keep mag"
),
    },
    Page {
        name: "completions",
        about: "Print a script that completes commands and options in a shell",
        usages: &[],
        details: "Save the script where your shell looks for completions, such as
~/.local/share/bash-completion/completions/geohaze or ~/.config/fish/completions/geohaze.fish.

Examples:
  geohaze completions bash
  geohaze completions zsh",
    },
    Page {
        name: "inspect",
        about: "How a file is read: columns, model, units, counts and bounds",
        usages: &[],
        details: concat!(
    columns!(),
    "

Examples:
  geohaze inspect quakes.csv
  geohaze inspect dem.tif
  geohaze inspect towers.csv --radius range --missing skip
  geohaze inspect parcels.csv --wkt outline --geographic"
),
    },
];
