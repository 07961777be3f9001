//! Writes a first corpus for each target that reads files. Run it in `fuzz/`.

#[path = "../../crates/uncertain-io/tests/io/raster/synthetic.rs"]
mod synthetic;

use std::fs;
use std::io::{self, Write};

use flate2::write::GzEncoder;
use synthetic::Tiff;
use synthetic::Value::{Doubles, Shorts, Text};
use uncertain_io::{Cell, ParquetWriter, Sink};

/// Each follows the byte that says what kind of table it is.
const TABLES: [(u8, &str); 19] = [
    (0, "id,x,flux\n\"a,\"\"b\",1.5,2\n# note\nc,-2e3,NA\n"),
    (0, "x (km),y (km),z (km),sigma_m\r\n1,2,3,4\r\n5,6,7,\r\n"),
    (0, "name;x;y;radius\né;1,5;2;0,5\nb;3;4;\n"),
    (0, "id\tx\ty\tprobability\na\t0\t0\t0.5\na\t1\t1\t0.25\n"),
    (
        0,
        "id|lon|lat|width_km|height|weight\na|11|47|2|30|1\na|-180|90|1|1|2\n",
    ),
    (0, "x y sigma_x sigma_y rho\n1 2 3 4 0.5\n"),
    (
        0,
        "ra,dec,semi_major,semi_minor,orientation,flux\n12:30:01.5,-20:15:00,2,1,30,7\n1h2m3s,+4d5m6s,1,0,0,1\n",
    ),
    (0, "lat,lon,radius\n47°6′30″N,11°12.5'W,50\n"),
    (
        0,
        "id,WKT,weight\na,POINT Z (9 9 1),1\na,\"POLYGON ((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))\",2\nb,POINT EMPTY,1\n",
    ),
    (
        0,
        "geom\n\"SRID=4326;MULTIPOLYGON (((0 0,1 0,0 1,0 0)),((179 0,-179 0,179 1,179 0)))\"\n",
    ),
    (
        0,
        "geom\n0101000020E6100000000000000000F83F00000000000000C0\n",
    ),
    (
        0,
        "geom\n00000000060000000100000000030000000100000004000000000000000000000000000000003FF0000000000000000000000000000000000000000000003FF000000000000000000000000000000000000000000000\n",
    ),
    (
        0,
        r#"{"type":"FeatureCollection","features":[{"type":"Feature","id":7,"properties":{"radius":5,"flux":"\u00e9"},"geometry":{"type":"Point","coordinates":[11,47]}},{"type":"Feature","properties":null,"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}}],"crs":{"type":"name","properties":{"name":"EPSG:3857"}}}"#,
    ),
    (
        0,
        r#"[{"id":"a","x":1,"y":2e0,"sigma":null},{"x":3,"y":4,"sigma":1,"flux":[true,{}]}]"#,
    ),
    (0, "{\"lon\":1,\"lat\":2}\n{\"lon\":3,\"lat\":4}\n"),
    (16, "id,x,y,low,high,weight\na,0,0,1,2,1\na,0,0,2,4,3\n"),
    (16, "lon,lat,z_m,sigma_cm\n0,0,5,50\n"),
    (32, "id,x1,y1,x2,y2\np,1,2,3,4\n"),
    (48, "a,b,c\n1,2,p\n"),
];

const GRIDS: [&str; 2] = [
    "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n1 2.5 -1\n4e2 5 6\n",
    "NCOLS 2\r\nNROWS 1\r\nXLLCENTER 11\r\nYLLCENTER 47\r\nDX 0.01\r\nDY 0.02\r\nnan -9999\r\n",
];

fn main() -> io::Result<()> {
    let fixture = |name| fs::read(format!("../crates/uncertain-io/tests/fixtures/{name}.haze"));
    save("haze", [fixture("plane-1")?, fixture("sky-1")?])?;
    let grids = GRIDS.map(|text| [&[0], text.as_bytes()].concat());
    save("rasters", (0..48).map(tiff).chain(grids))?;
    save("parquet", [parquet(false)?, parquet(true)?])?;
    let mut tables = Vec::new();
    for (kind, text) in TABLES {
        tables.extend(encodings(text)?.map(|bytes| [vec![kind], bytes].concat()));
    }
    save("tables", tables)
}

fn parquet(has_geometry: bool) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut writer = ParquetWriter::new(&mut bytes);
    let (at, number) = (Cell::Point((11.0, 47.0).into()), Cell::Number(2.5));
    writer.header(&["id", "radius", if has_geometry { "WKT" } else { "x" }])?;
    for id in ["a", "b", ""] {
        writer.row(&[
            Cell::Text(id),
            Cell::Count(3),
            if has_geometry { at } else { number },
        ])?;
    }
    writer.finish()?;
    drop(writer);
    Ok(bytes)
}

fn save(target: &str, seeds: impl IntoIterator<Item = Vec<u8>>) -> io::Result<()> {
    fs::create_dir_all(format!("corpus/{target}"))?;
    (seeds.into_iter().enumerate())
        .try_for_each(|(number, seed)| fs::write(format!("corpus/{target}/seed-{number}"), seed))
}

fn encodings(text: &str) -> io::Result<[Vec<u8>; 4]> {
    let wide = |order: fn(u16) -> [u8; 2]| {
        "\u{feff}"
            .encode_utf16()
            .chain(text.encode_utf16())
            .flat_map(order)
            .collect()
    };
    let mut packed = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(text.as_bytes())?;
    Ok([
        text.into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        packed.finish()?,
    ])
}

/// One of many mixes of layout, sample, compression and placement, after the byte that chooses its band.
fn tiff(mix: usize) -> Vec<u8> {
    let (values, bands) = ([1.0, 2.0, 3.0, 4.0, 5.0, 6.0], 1 + mix / 24);
    let (sample, predictor) = [
        ((3, 4), 3),
        ((3, 8), 1),
        ((2, 2), 2),
        ((1, 1), 1),
        ((1, 4), 2),
    ][mix % 5];
    let tiff = Tiff {
        bands: vec![values.into(); bands],
        sample,
        predictor,
        compression: [1, 5, 8, 32773][mix % 4],
        is_tiled: mix % 3 == 1,
        is_planar: mix % 7 < 3,
        is_big: mix % 11 < 3,
        is_big_endian: mix % 13 < 4,
        ..Tiff::small(values)
    };
    let matrix = [
        [2.0, 0.0, 0.0, 11.0],
        [0.0, 2.0, 0.0, 47.0],
        [0.0; 4],
        [0.0, 0.0, 0.0, 1.0],
    ];
    let placed = match mix % 6 {
        0 => tiff.with(34264, Doubles(matrix.concat())),
        _ => tiff
            .with(33550, Doubles(vec![0.5, 0.25, 0.0]))
            .with(33922, Doubles(vec![0.0, 0.0, 0.0, 11.0, 47.0, 0.0])),
    };
    let keys = [
        [1, 1, 0, 3],
        [1024, 0, 1, 2],
        [1025, 0, 1, 1],
        [2048, 0, 1, 4326],
    ];
    let scale =
        r#"<GDALMetadata><Item name="SCALE" sample="0" role="scale">0.5</Item></GDALMetadata>"#;
    let tagged = placed
        .with(34735, Shorts(keys.concat()))
        .with(42112, Text(scale))
        .with(42113, Text("5"));
    [vec![if bands == 1 { 0 } else { 3 }], tagged.bytes()].concat()
}
