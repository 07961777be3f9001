//! The usage lines, remarks and examples of the help pages.

use geohaze::join::Question;

/// The usage of a command with queries. Left to itself, clap would put QUERIES before DATA.
pub(crate) fn usage(command: &str) -> String {
    format!("geohaze {command} <DATA> <QUERIES|--at X,Y|--self> [OPTIONS]")
}

/// The usage of a command about a terrain, which may take `more`.
pub(crate) fn terrain_usage(command: &str, more: &str) -> String {
    format!(
        "geohaze terrain {command} <DEM>{more} [OPTIONS]\n       geohaze terrain {command}{more} --members <FILE>... [OPTIONS]"
    )
}

/// The help of `--method`.
pub(crate) fn methods(question: Question) -> String {
    const USUAL: &str =
        "tree searches an index, scan looks at every object as a check, and auto chooses";
    const BOUNDED: &str = "With worst-case bounds, in the plane: power (l2sq), envelope (l1 or linf, \
        discrete objects) and skyline (l1 or linf, certain objects)";
    const CELLS: &str = "uv-index looks up certain queries in the plane, under l2";
    match question {
        Question::Possible => format!("{USUAL}; {CELLS}"),
        Question::Track => format!("{USUAL}; {CELLS}, and is auto's choice there"),
        Question::Probable => format!("{USUAL} between them; monte-carlo samples worlds; {CELLS}"),
        Question::Nearest => {
            format!("{USUAL}. {BOUNDED}. quadtree approximates any Lp to --epsilon")
        }
        Question::Farthest => format!("{USUAL}. {BOUNDED}"),
        Question::Reverse => format!("{USUAL}; quadtree is exact too, and has a worst-case bound"),
        _ => USUAL.to_owned(),
    }
}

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

pub(crate) const MAIN: &str = "Examples:
  geohaze inspect quakes.csv
  geohaze probable quakes.csv airports.csv --query-id icao
  geohaze nearest sites.csv --at -122.3,47.6 -k 5
  geohaze diagram most-likely sites.csv -o cells.geojson --plot cells.png
  geohaze hull map records.csv --levels 0.05,0.5,0.95 --plot range.png
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 -o pits.tif --plot pits.png

Exit status: 0 done, 1 bad input or refused, 2 bad usage.";

pub(crate) const PROBABLE: &str = join_help!(
    "
  geohaze probable quakes.csv airports.csv --query-id icao
  geohaze probable phones.csv --at 11.4,47.3 --sigma accuracy --confidence 0.68
  geohaze probable trees.csv plots.csv -k 1 --within 500 -o likeliest.csv
  geohaze probable clinics.csv villages.csv --query-radius 5 --query-units km
  geohaze probable parcels.csv wells.csv --method monte-carlo --epsilon 0.01 --seed 7"
);

pub(crate) const NEAREST: &str = join_help!(
    "
  geohaze nearest quakes.csv --at -122.3,47.6 -k 5 --keep mag,place
  geohaze nearest airports.csv --self --id icao
  geohaze nearest ensemble.csv ports.csv --group storm,time --within 200000
  geohaze nearest ports.csv ensemble.csv --query-group storm,time -k 3
  geohaze nearest cafes.csv friends.csv --query-group party --metric l1
  geohaze nearest sensors.csv probes.csv --method quadtree --epsilon 0.1"
);

pub(crate) const FARTHEST: &str = join_help!(
    "
  geohaze farthest depots.csv customers.csv --query-group region -k 3
  geohaze farthest sensors.csv --at 0,0 --sigma 2 --metric linf"
);

pub(crate) const POSSIBLE: &str = join_help!(
    "
  geohaze possible clinics.csv homes.csv --radius 2 --units km
  geohaze possible quakes.csv --at 139.7,35.7 --truncate 4
  geohaze possible clinics.csv districts.csv --query-wkt outline --geographic"
);

pub(crate) const REVERSE: &str = concat!(
    "An object is listed if fewer than K of its neighbours are strictly nearer to it than the query. \
     Uncertain input is taken at its centroids. The file of --rivals is read with the flags --rival-x, \
     --rival-lon and so on.\n\n",
    join_help!(
        "
  geohaze reverse airports.csv --at 11.4,47.3 --id icao
  geohaze reverse airports.csv --self -k 3 --id icao
  geohaze reverse homes.csv plots.csv --rivals shops.csv --within 5000"
    )
);

pub(crate) const TRACK: &str = concat!(
    "The first position has an `enter` for each object that can be nearest to it. After that, each \
     has a row for every change, with those that leave first. Nothing is known between positions.\n\n",
    join_help!(
        "
  geohaze track towers.csv drive.csv --radius 200 --query-id time
  geohaze track buoys.csv --at 0,0 --at 5,0 --at 10,0"
    )
);

pub(crate) const DIAGRAM: &str = concat!(
    "Data on the Earth or the sky is drawn through a local projection, and written in degrees.\n\n",
    columns!(),
    "

Examples:
  geohaze diagram expected sites.csv -o cells.geojson
  geohaze diagram uv trees.csv --bounds 10,46.7,12,47.5 --plot cells.png -o cells.geojson
  geohaze diagram threshold quakes.csv --min-probability 0.9 --bounds -125,32,-114,42
  geohaze diagram expected depots.csv -k 2 --metric l1 --format csv"
);

pub(crate) const HULL: &str =
    "The hull is the least convex set that holds the objects. As they are uncertain, so is it. On \
the Earth or the sky its edges are great circles, and the objects must fit in a hemisphere.

Examples:
  geohaze hull probability records.csv sites.csv
  geohaze hull area records.csv
  geohaze hull map records.csv --levels 0.05,0.5,0.95 -o range.geojson --plot range.png";

pub(crate) const HULL_PROBABILITY: &str = concat!(
    "The edge of the hull counts as inside. A query with a continuous shape is taken at its centroid, \
     except by monte-carlo.\n\n",
    join_help!(
        "
  geohaze hull probability records.csv --at 11.4,47.3
  geohaze hull probability records.csv sites.csv --probability 0.8 --keep name
  geohaze hull probability records.csv --self -o outliers.csv
  geohaze hull probability fixes.csv reefs.csv --method monte-carlo --epsilon 0.01 --seed 7"
    )
);

pub(crate) const HULL_DEPTH: &str = concat!(
    "A depth of 3 means that, in every direction, at least 3 objects are expected to lie that far out \
     or farther. A query with a continuous shape is taken at its centroid.\n\n",
    join_help!(
        "
  geohaze hull depth records.csv sites.csv
  geohaze hull depth records.csv --self --keep year
  geohaze hull depth records.csv --levels 1,10,50 -o core.geojson --plot core.png"
    )
);

pub(crate) const HULL_BETA: &str = concat!(
    "The beta-hull grows with B, up to the hull of every place where an object can be. It may be \
     empty, a point or a segment.\n\n",
    columns!(),
    "

Examples:
  geohaze hull beta records.csv --beta 0.5 -o range.geojson
  geohaze hull beta ensemble.csv --group storm,time --beta 0.9 --plot cone.png"
);

pub(crate) const HULL_MAP: &str = concat!(
    "Without --levels the faces are exact, but n sites make about n^4 / 35 of them. Contours lie one \
     inside another.\n\n",
    columns!(),
    "

Examples:
  geohaze hull map records.csv --levels 0.05,0.5,0.95 -o range.geojson --plot range.png
  geohaze hull map sightings.csv --probability 0.5 --format csv"
);

pub(crate) const HULL_AREA: &str = concat!(
    "The rows are mean, standard_error (of that mean), p05, p50 and p95, in square metres on the Earth. \
     A note gives the sampling error of the quantiles.\n\n",
    columns!(),
    "

Examples:
  geohaze hull area records.csv
  geohaze hull area records.csv --probability 0.8 --epsilon 0.005 --seed 7"
);

pub(crate) const TERRAIN: &str =
    "A raster has a vertex at each cell's centre, and a table id,x,y,z is triangulated. Height error comes \
from --sigma, from columns low and high, from rows with a weight, or from --members. Errors are \
independent unless --correlation or --members says otherwise, and those of real elevation models seldom are.

Examples:
  geohaze terrain critical dem.tif --sigma 2 -o critical.tif --plot critical.png
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 --min-depth 1 -o pits.tif
  geohaze terrain tree dem.tif --min-depth 20 -o tree.geojson --plot tree.png
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --at-least 10";

pub(crate) const TERRAIN_CRITICAL: &str =
    "Rows are id,x,y,minimum,maximum,saddle, and a .tif has those three bands. Water leaves at the edge and \
into holes, so no vertex there is a minimum. A note gives the expected size of the contour tree.

Examples:
  geohaze terrain critical dem.tif --sigma 2 -o critical.tif --plot critical.png
  geohaze terrain critical dem.asc --sigma error.asc --correlation 150 --only maximum -o peaks.asc
  geohaze terrain critical survey.csv --sigma accuracy --triangles mesh.csv
  geohaze terrain critical --members run1.tif run2.tif run3.tif";

pub(crate) const TERRAIN_PAIRS: &str =
    "Rows are pair,same_edge,expected_distance,at_least. Two places are on one edge of the contour tree if \
no pass parts their contours. Their distance is a height: the lowest summit of any route between them, \
less the highest bottom of any. On different islands they have none, and its cells are empty.

Examples:
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --correlation 150 --at-least 10
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --epsilon 0.05 --relative --seed 7
  geohaze terrain pairs dem.tif pairs.csv --sigma 2 --mid-height
  geohaze terrain pairs pairs.csv --members run1.tif run2.tif run3.tif --at-least 10";

pub(crate) const TERRAIN_TREE: &str =
    "Each height is taken at the middle of its range. A point has the kind minimum, maximum or saddle, an id \
and a height. A line has the kind edge, and the ids of its upper and lower ends. An edge that runs off the terrain has \
the kind outlet, and no line. Coordinates are those of DEM.

Examples:
  geohaze terrain tree dem.tif --min-depth 20 -o tree.geojson --plot tree.png
  geohaze terrain tree survey.csv --format csv";

pub(crate) const TERRAIN_DEPRESSIONS: &str =
    "Water fills the terrain until it runs off the edge or into a hole. A depression is one lake, as deep as \
its deepest point. Rows are id,x,y,probability.

Examples:
  geohaze terrain depressions dem.tif --sigma 2 --correlation 150 --min-depth 1 -o pits.tif --plot pits.png
  geohaze terrain depressions dem.asc --sigma 0.5 --epsilon 0.1 -o pits.asc
  geohaze terrain depressions --members run1.tif run2.tif run3.tif";

pub(crate) const SAVE: &str = concat!(
    columns!(),
    "

Examples:
  geohaze save quakes.csv -o quakes.haze --keep mag,time --index
  geohaze probable quakes.haze --at -122.3,47.6 --keep mag"
);

pub(crate) const COMPLETIONS: &str =
    "Save the script where your shell looks for completions, such as
~/.local/share/bash-completion/completions/geohaze or ~/.config/fish/completions/geohaze.fish.

Examples:
  geohaze completions bash
  geohaze completions zsh";

pub(crate) const INSPECT: &str = concat!(
    columns!(),
    "

Examples:
  geohaze inspect quakes.csv
  geohaze inspect dem.tif
  geohaze inspect towers.csv --radius range --missing skip
  geohaze inspect parcels.csv --wkt outline --geographic"
);
