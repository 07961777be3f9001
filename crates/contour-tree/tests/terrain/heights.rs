//! What makes a terrain, and the laws of the worlds drawn from it.

use std::f64::consts::SQRT_2;

use contour_tree::{Height, Mesh, Terrain, TerrainError};
use test_inputs::{RngExt, seeded};

fn raster(size: [usize; 2]) -> Mesh {
    Mesh::raster(size, [0.0; 2], [2.0, 3.0], |_| true).unwrap()
}

/// Checks the share of the values below each mark, to 4.5 standard errors.
fn assert_shares(values: &[f64], marks: impl IntoIterator<Item = (f64, f64)>) {
    let count = values.len() as f64;
    for (mark, probability) in marks {
        let share = values.iter().filter(|&&value| value < mark).count() as f64 / count;
        let error = (probability * (1.0 - probability) / count).sqrt();
        assert!(
            (share - probability).abs() <= 4.5 * error,
            "{mark}: {share} for {probability}"
        );
    }
}

fn normal_marks() -> impl Iterator<Item = (f64, f64)> {
    let marks = (-16..=16).map(|quarter| f64::from(quarter) / 4.0);
    marks.map(|mark| (mark, 0.5 * libm::erfc(-mark / SQRT_2)))
}

#[test]
fn gaussian_draws_are_normal_into_the_tails_and_never_change() {
    let terrain = Terrain::gaussian(raster([2000, 1000]), vec![0.0; 2_000_000], 1.0).unwrap();
    let heights = terrain.sample(0, 0);
    assert_shares(&heights, normal_marks());
    assert_eq!(
        [heights[0], heights[1_999_999]],
        [-1.163285009107925, 0.8812012933526987]
    );
}

#[test]
fn histograms_keep_their_law_with_and_without_correlation() {
    let height = Height::histogram([
        (0.0, 4.0, 4.0),
        (2.0, 2.0, 1.0),
        (3.0, 5.0, 2.0),
        (9.0, 9.0, 1.0),
    ]);
    let terrain = Terrain::new(raster([300, 300]), vec![height.unwrap(); 90_000]).unwrap();
    let marks = [0.0, 1.0, 2.0, 2.0_f64.next_up(), 3.0, 4.0, 5.0, 9.0, 9.1];
    let probabilities = [0.0, 1.0, 2.0, 3.0, 4.0, 6.0, 7.0, 7.0, 8.0].map(|eighths| eighths / 8.0);
    assert_eq!(
        (terrain.mid_heights()[5], terrain.range(0.5)),
        (4.5, Ok(9.0))
    );
    for terrain in [terrain.clone().correlated([0.5; 2]).unwrap(), terrain] {
        assert_shares(&terrain.sample(3, 1), marks.into_iter().zip(probabilities));
    }
}

#[test]
fn fields_are_normal_with_the_stated_covariance() {
    const WORLDS: u64 = 3000;
    let mut rng = seeded(4);
    let points = (0..16).map(|_| rng.random::<[f64; 2]>().map(|at| 4e6 + 20.0 * at));
    for mesh in [raster([4, 7]), Mesh::delaunay(points).unwrap()] {
        let terrain = Terrain::gaussian(mesh.clone(), vec![0.0; mesh.len()], 1.0).unwrap();
        for lengths in [[1e-40, 5.0], [3.0, 10.0], [9.0, 1.0], [1e60, 1e3]] {
            let terrain = terrain.clone().correlated(lengths).unwrap();
            let worlds: Vec<_> = (0..WORLDS).map(|world| terrain.sample(1, world)).collect();
            let of_one: Vec<f64> = worlds.iter().map(|world| world[5]).collect();
            assert_shares(&of_one, normal_marks().filter(|mark| mark.0.abs() < 2.6));
            for (a, b) in (0..mesh.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
                let [p, q] = [a, b].map(|vertex| mesh.position(vertex).unwrap());
                let lag = ((p[0] - q[0]) / lengths[0]).hypot((p[1] - q[1]) / lengths[1]);
                // The variances of a sum and a difference show a correlation near 1 to many digits.
                for sign in [1.0, -1.0] {
                    let squares = worlds
                        .iter()
                        .map(|world| (world[a] + sign * world[b]).powi(2));
                    let found = squares.sum::<f64>() / WORLDS as f64;
                    let expected = 2.0 + 2.0 * sign * (-lag * lag).exp();
                    assert!(
                        (found - expected).abs() < 0.12 * expected + 1e-6,
                        "{lengths:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn cells_with_no_data_are_ignored_and_ranges_cover_the_rest() {
    let mesh = Mesh::raster([2, 2], [0.0; 2], [1.0; 2], |cell| cell != 0).unwrap();
    let means = vec![f64::INFINITY, 1.0, 2.0, 3.0];
    let sigmas = vec![-9.0, 0.0, 2.0, 0.0];
    let terrain = Terrain::gaussians(mesh.clone(), means.clone(), sigmas).unwrap();
    assert!((terrain.range(0.1).unwrap() - 4.0 * 1.959_963_984_540).abs() < 1e-9);
    let world = terrain.sample(0, 0);
    assert!(world[0].is_nan() && world[1] == 1.0 && world[2] != 2.0 && !terrain.is_certain());
    let certain = Terrain::gaussians(mesh.clone(), means.clone(), vec![5.0, 0.0, 0.0, 0.0]);
    assert!(certain.unwrap().correlated([1.0; 2]).unwrap().is_certain());
    let members = Terrain::members(mesh, vec![means, vec![0.0, 5.0, 2.0, 2.0]]).unwrap();
    assert_eq!(members.range(0.1), Ok(4.0));
    assert_eq!(
        format!("{:?}", members.mid_heights()),
        "[NaN, 3.0, 2.0, 2.5]"
    );
    assert_eq!(members.sample(7, 3)[1..], [5.0, 2.0, 2.0]);
}

#[test]
fn bad_input_is_named() {
    fn assert_says<T: std::fmt::Debug>(result: Result<T, TerrainError>, words: &str) {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let (mesh, ones) = (|| raster([2, 2]), || vec![1.0; 4]);
    let third = |value: f64| vec![1.0, 1.0, value, 1.0];
    assert_says(Height::gaussian(0.0, -1.0), "sigma is -1.0");
    assert_says(Height::certain(f64::NAN), "NaN is not a finite number");
    assert_says(Height::uniform(2.0, 1.0), "low is 2.0, which is above high");
    assert_says(Height::discrete([(1.0, -0.5)]), "weight is -0.5");
    assert_says(Height::discrete([(1.0, 0.0)]), "all zero");
    assert_says(Height::discrete([]), "at least one");
    assert_says(Terrain::certain(mesh(), third(f64::NAN)), "vertex 2: NaN");
    assert_says(
        Terrain::gaussians(mesh(), ones(), third(-1.0)),
        "vertex 2: sigma is -1.0",
    );
    assert_says(Terrain::gaussians(mesh(), ones(), vec![]), "0 sigmas for 4");
    assert_says(Terrain::members(mesh(), vec![]), "at least one member");
    assert_says(
        Terrain::members(mesh(), vec![ones(), vec![1.0]]),
        "member 1: there are 1",
    );
    assert_says(
        Terrain::members(mesh(), vec![third(1e99)]),
        "member 0: vertex 2",
    );
    assert_says(
        Terrain::members(mesh(), vec![ones()])
            .unwrap()
            .correlated([1.0; 2]),
        "members",
    );
    assert_says(
        Terrain::certain(mesh(), ones())
            .unwrap()
            .correlated([1.0, 0.0]),
        "length is 0",
    );
    for count in [0, 3, 6] {
        let heights = vec![Height::certain(1.0).unwrap(); count];
        assert_says(
            Terrain::new(mesh(), heights),
            &format!("{count} heights for 4"),
        );
    }
}
