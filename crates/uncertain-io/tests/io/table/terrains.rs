//! The vertices, triangles and pairs of terrains.

use std::io::Cursor;

use uncertain_io::{
    Cell, Heights, InputFile, Pairs, ReadError, ReadOptions, Role, Triangles, Vertices,
};

use crate::table::assert_says;

fn file(text: &str) -> InputFile {
    InputFile::from_reader("t.csv", Cursor::new(text.to_owned())).unwrap()
}

fn vertices(text: &str) -> Result<Vertices, ReadError> {
    Vertices::from_file(file(text), &ReadOptions::new())
}

fn heights(text: &str, options: &ReadOptions) -> Heights {
    Vertices::from_file(file(text), options)
        .unwrap()
        .heights()
        .clone()
}

#[test]
fn each_kind_of_height_is_read() {
    use Heights::*;
    let cases = [
        ("x,y,Elevation (masl)\n0,0,5\n", Certain(vec![5.0])),
        ("lon,lat,height\n0,0,5\n", Certain(vec![5.0])),
        ("id,x,y,z,weight\na,0,0,5,2\n", Certain(vec![5.0])),
        ("x,y,elev,sigma\n0,0,5,2\n", Gaussian(vec![5.0], vec![2.0])),
        (
            "x_km,y_km,z_m,sigma_cm\n0,0,5,50\n",
            Gaussian(vec![5.0], vec![0.5]),
        ),
        ("x,y,low,high\n0,0,-1,2\n", Uniform(vec![[-1.0, 2.0]])),
        ("x,y,z,low,high\n0,0,3,,\n", Uniform(vec![[3.0, 3.0]])),
        (
            "id,x,y,low,high,weight\na,0,0,1,2,1\na,0,0,7,8,0\na,0,0,2,4,3\n",
            Histogram(vec![vec![([1.0, 2.0], 0.25), ([2.0, 4.0], 0.75)]]),
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(heights(text, &ReadOptions::new()), expected, "{text}");
    }
}

#[test]
fn options_name_columns_and_numbers() {
    let text = "lon,lat,top,err,low,high\n0,0,5,1.959963984540054,4,6\n";
    let with = |sigma| {
        ReadOptions::new()
            .column(Role::Z, "top")
            .column(Role::Sigma, sigma)
    };
    assert_eq!(
        heights(text, &with("3")),
        Heights::Gaussian(vec![5.0], vec![3.0])
    );
    let Heights::Gaussian(_, sigmas) = heights(text, &with("err").confidence(0.95)) else {
        panic!("not Gaussian");
    };
    assert!((sigmas[0] - 1.0).abs() < 1e-9);
    assert_says(
        Vertices::from_file(file(text), &with("-1")).unwrap_err(),
        "cannot be negative",
    );
}

#[test]
fn vertices_keep_their_first_place_id_and_line() {
    let text = "# survey\nid,lat,lon,z,weight\nb,1,2,5,1\n\na,3,4,6,1\nb,1,2,7,1\n";
    let mut read = vertices(text).unwrap();
    assert_eq!(read.positions(), [[2.0, 1.0], [4.0, 3.0]]);
    assert_eq!(
        (read.id(1), read.place(1)),
        (Some(Cell::Text("a")), Some("line 5".into()))
    );
    assert!(read.is_in_degrees());
    assert_says(&read.take_notices()[0], "discrete heights");
}

#[test]
fn errors_in_vertices_name_their_line_and_column() {
    let cases = [
        ("x,y,z,sigma\n0,0,1,-1\n", 2, Some("sigma"), "negative"),
        ("x,y,z,sigma\n0,0,1,\n", 2, Some("sigma"), "needs a sigma"),
        ("x,y,z\n0,0,1\n1,1,NA\n", 3, Some("z"), "needs a height"),
        ("x,y,z\n0,,1\n", 2, Some("y"), "needs a position"),
        ("x,y,z\n0,0,inf\n", 2, Some("z"), "finite"),
        ("x,y,low,high\n0,0,2,1\n", 2, Some("low"), "above high"),
        ("x,y,low,high\n0,0,2,\n", 2, Some("high"), "both its ends"),
        ("x,y,z,low,high\n0,0,9,-1,1\n", 2, Some("z"), "not offsets"),
        ("id,x,y,z\na,0,0,1\na,0,0,2\n", 3, Some("id"), "`weight(1)`"),
        (
            "id,x,y,z,weight\na,0,0,1,1\na,0,1,2,1\n",
            3,
            Some("y"),
            "line 2",
        ),
        (
            "id,x,y,z,weight\na,0,0,1,0\n",
            2,
            Some("weight"),
            "all zero",
        ),
        (
            "id,x,y,z,probability\na,0,0,1,0.5\n",
            2,
            Some("probability"),
            "absent",
        ),
        (
            "id,x,y,z,sigma,weight\na,0,0,1,1,1\na,0,0,2,1,1\n",
            3,
            Some("id"),
            "one row",
        ),
        ("x,y\n", 1, None, "no height"),
        ("x,z\n", 1, None, "no position"),
        ("x,y,z,elevation\n", 1, None, "`z`"),
        ("x,y,z,low\n", 1, None, "`high`"),
        ("x,y,z,sigma,low,high\n", 1, None, "`sigma`"),
    ];
    for (text, line, column, words) in cases {
        let error = vertices(text).unwrap_err();
        assert_eq!(
            (error.file(), error.line(), error.column()),
            ("t.csv", Some(line), column),
            "{error}"
        );
        assert_says(error, words);
    }
}

#[test]
fn pairs_are_read_with_or_without_ids() {
    let plane = Pairs::from_file(file("Y 2,x_2,y1,X1 (m)\n4,3,2,1\n")).unwrap();
    assert_eq!(plane.points(), [[[1.0, 2.0], [3.0, 4.0]]]);
    assert_eq!(
        (plane.id(0), plane.place(0)),
        (Some(Cell::Count(1)), Some("line 2".into()))
    );
    let earth = Pairs::from_file(file("id,lat1,lon1,latitude2,lng2\np,2,1,4,3\n")).unwrap();
    assert_eq!(
        (earth.points(), earth.id(0)),
        (plane.points(), Some(Cell::Text("p")))
    );
    assert!(earth.is_in_degrees() && !plane.is_in_degrees());
    let error = |text| Pairs::from_file(file(text)).unwrap_err();
    assert_says(error("x1,y1,x2\n"), "x1, y1, x2 and y2");
    assert_says(error("x1,y1,x2,y2\n1,2,,4\n"), "line 2, column `x2`");
}

#[test]
fn triangles_name_vertices_by_id_or_by_row() {
    let named = vertices("id,x,y,z\n7,0,0,0\np,1,0,0\n1,0,1,0\n").unwrap();
    let numbered = vertices("x,y,z\n0,0,0\n1,0,0\n0,1,0\n").unwrap();
    let read = |text, vertices| Triangles::from_file(file(text), vertices);
    assert_eq!(
        read("a,b,c\n1, p,7\n", &named).unwrap().corners(),
        [[2, 1, 0]]
    );
    assert_eq!(
        read("id,V1,V2,V3\nt,1,3,2\n", &numbered).unwrap().corners(),
        [[0, 2, 1]]
    );
    assert_says(
        read("a,b,c\n1,q,7\n", &named).unwrap_err(),
        "line 2, column `b`",
    );
    assert_says(read("a,b,c\n1,7,7\n", &named).unwrap_err(), "twice");
    assert_says(
        read("a,b,c\n0,1,2\n", &numbered).unwrap_err(),
        "count from 1",
    );
    assert_says(read("a,b\n", &named).unwrap_err(), "a, b and c");
}
