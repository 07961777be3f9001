//! What makes a mesh, and what is on it.

use contour_tree::{ContourTree, Mesh, Point, TerrainError};
use test_inputs::{RngExt, check, points};

#[test]
fn awkward_points_are_triangulated_or_refused_with_a_reason() {
    check(300, |rng| {
        let count = rng.random_range(0..40);
        let mut all: Vec<[f64; 2]> = points(rng, count);
        if let Err(TerrainError::Duplicate { first, second, .. }) = Mesh::delaunay(all.clone()) {
            assert_eq!(Point::new(all[first]), Point::new(all[second]));
            for at in std::mem::take(&mut all) {
                let at = Point::new(at).unwrap().to_array();
                all.extend((!all.contains(&at)).then_some(at));
            }
        }
        let corners = geom_core::Hull::around(all.iter().map(|&at| Point::new(at).unwrap()))
            .corners()
            .len();
        match Mesh::delaunay(all.clone()) {
            Ok(mesh) => {
                assert!(all.iter().all(|&at| mesh.contains(at)));
                let given = Mesh::triangles(all.clone(), mesh.faces()).unwrap();
                let tree =
                    ContourTree::new(&given, all.iter().map(|_| rng.random()).collect()).unwrap();
                assert_eq!(tree.edges().count(), tree.nodes().len());
            }
            Err(error) => assert!(
                corners < 3 && matches!(error, TerrainError::OnOneLine { .. }),
                "{error}"
            ),
        }
    });
}

#[test]
fn triangles_that_make_no_surface_are_refused() {
    let refusal = |points: &[[i32; 2]], triangles: &[[usize; 3]]| {
        Mesh::triangles(
            points.iter().map(|at| at.map(f64::from)),
            triangles.iter().copied(),
        )
        .unwrap_err()
        .to_string()
    };
    let (first, two) = ([[0, 0], [8, 0], [4, 8]], [[0, 1, 2], [3, 4, 5]]);
    assert!(refusal(&first, &[[0, 1, 3]]).starts_with("triangle 0 has a corner"));
    assert!(
        refusal(&first, &[[0, 1, 2], [0, 1, 1]])
            .starts_with("triangle 1 has its corners on one line")
    );
    assert!(refusal(&first, &[[0, 1, 2], [2, 1, 0]]).contains("overlap"));
    assert_eq!(
        refusal(&[&first[..], &[[9, 9]]].concat(), &two[..1]),
        "vertex 3 is in no triangle"
    );
    assert!(
        refusal(&[&first[..], &[[4, 2]]].concat(), &[[0, 1, 2], [0, 1, 3]]).contains("overlap")
    );
    let [within, star, leaning] = [
        [[3, 1], [5, 1], [4, 3]],
        [[0, 6], [8, 6], [4, -2]],
        [[4, 0], [3, -2], [5, -2]],
    ];
    for second in [within, star, leaning] {
        assert!(refusal(&[first, second].concat(), &two).contains("overlap"));
    }
}

#[test]
fn rasters_need_an_area_and_points_must_be_on_it() {
    let raster = |size: [usize; 2], cell: f64| {
        Mesh::raster(size, [5e5 + 0.1, 4e6 + 0.1], [cell; 2], |cell| cell != 4)
    };
    assert!(matches!(
        raster([9, 1], 1.0),
        Err(TerrainError::OnOneLine { vertices: 8, .. })
    ));
    assert_eq!(
        raster([usize::MAX, 3], 1.0).unwrap_err(),
        TerrainError::TooMany
    );
    for cell in [0.0, -1.0, f64::NAN, 1e-12, 1e300] {
        assert_eq!(raster([3, 3], cell).unwrap_err(), TerrainError::Cells);
    }
    let mesh = raster([3, 3], 0.3).unwrap();
    assert!(
        (0..9)
            .filter_map(|cell| mesh.position(cell))
            .all(|at| mesh.contains(at))
    );
    let tree = ContourTree::new(
        &mesh,
        vec![1.0, 2.0, 3.0, 4.0, f64::NAN, 6.0, 7.0, 8.0, 9.0],
    )
    .unwrap();
    for off in [[5e5 + 0.4, 4e6 - 0.2], [5e5, 4e6], [1e60, 0.0]] {
        assert!(
            matches!(tree.edge_at(off), Err(TerrainError::OffTerrain { point, .. }) if point == off)
        );
    }
    assert!(matches!(
        ContourTree::new(&mesh, vec![f64::NAN; 9]),
        Err(TerrainError::Vertex { vertex: 0, .. })
    ));
    assert!(matches!(
        ContourTree::new(&mesh, vec![0.0; 8]),
        Err(TerrainError::Count { .. })
    ));
}
