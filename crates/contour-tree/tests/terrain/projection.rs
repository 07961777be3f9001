//! The projection of terrains onto the planes of their meshes.

use contour_tree::internal::Equirectangular;

#[test]
fn points_across_the_antimeridian_stay_together_and_keep_their_shape() {
    let projection = Equirectangular::of_points(&[[179.0, 59.0], [-179.0, 61.0]], true, true);
    assert_eq!(projection.bounds(), [179.0, 59.0, 181.0, 61.0]);
    let [x, y] = projection.project([-180.0, 60.0]);
    assert!((x - 90.0).abs() < 1e-12 && y == 60.0);
    assert!(
        projection.is_within_bounds([-179.5, 60.0]) && !projection.is_within_bounds([0.0, 60.0])
    );
    assert_eq!(
        projection.lengths(Equirectangular::METRES_PER_DEGREE),
        [1.0; 2]
    );
}

#[test]
fn a_map_grid_is_left_as_it_is() {
    let projection = Equirectangular::of_raster([3, 2], [5e5, 4e6], [10.0, 20.0], false);
    assert_eq!(projection.bounds(), [5e5, 4e6 - 20.0, 5e5 + 20.0, 4e6]);
    assert_eq!(
        (projection.project([5e5, 1.0]), projection.lengths(7.0)),
        ([5e5, 1.0], [7.0; 2])
    );
}
