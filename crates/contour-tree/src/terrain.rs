//! A mesh with an uncertain height at each vertex.

use std::sync::Arc;

use geom_core::valid_number;
use uncertain_models::internal::{ValidRange, generator};

use crate::gaussian_field::GaussianField;
use crate::height::{HeightColumns, HeightLaw, sigmas_beyond, valid_length};
use crate::projection::min_max;
use crate::{Height, Mesh, Result, TerrainError};

/// A surface whose heights are known only roughly. A clone shares them.
///
/// Heights are independent unless they are [`correlated`](Self::correlated) or come from
/// [`members`](Self::members). A list of heights has an entry for every cell of a raster. Those of cells
/// with no data are ignored in a list that is given, and are NaN in one that is returned.
///
/// ```
/// use contour_tree::{Mesh, Terrain};
///
/// let mesh = Mesh::raster([2, 2], [0.0, 1.0], [1.0, 1.0], |_| true)?;
/// let terrain = Terrain::gaussian(mesh, vec![4.0, 5.0, 6.0, 7.0], 0.1)?;
/// assert!((terrain.sample(0, 0)[2] - 6.0).abs() < terrain.range(0.001)? / 2.0);
/// # Ok::<(), contour_tree::TerrainError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terrain {
    mesh: Mesh,
    pub(crate) heights: Arc<Heights>,
    field: Option<Arc<GaussianField>>,
}

#[derive(Debug)]
pub(crate) enum Heights {
    Laws(HeightColumns),
    /// At least one.
    Members(Vec<Vec<f64>>),
}

impl Terrain {
    /// A height for each vertex, of any mix of kinds.
    ///
    /// # Errors
    ///
    /// If there are too few or too many.
    pub fn new(mesh: Mesh, heights: impl IntoIterator<Item = Height>) -> Result<Self> {
        let (mut heights, mut count) = (heights.into_iter().fuse(), 0);
        let columns = HeightColumns::mixed(&mut (0..mesh.len()).map(|vertex| {
            let height = heights.next();
            count += usize::from(height.is_some());
            height.filter(|_| mesh.has(vertex))
        }));
        // An iterator that never ends has no count to report.
        let is_endless = heights.size_hint() == (usize::MAX, None);
        check_count(&mesh, count + if is_endless { 1 } else { heights.count() })?;
        Ok(Self::of(mesh, Heights::Laws(columns)))
    }

    /// Heights that are known.
    ///
    /// # Errors
    ///
    /// If there is not one for each vertex, or one is not a valid number.
    pub fn certain(mesh: Mesh, heights: Vec<f64>) -> Result<Self> {
        Self::gaussian(mesh, heights, 0.0)
    }

    /// Gaussian heights with one standard deviation, which may be zero. They take 8 bytes a vertex.
    ///
    /// # Errors
    ///
    /// If there is not one mean for each vertex, a number is not valid, or `sigma` is negative.
    pub fn gaussian(mesh: Mesh, means: Vec<f64>, sigma: f64) -> Result<Self> {
        let sigma = valid_length("sigma", sigma)?;
        let columns = HeightColumns::gaussian(valid_heights(&mesh, means)?, vec![sigma]);
        Ok(Self::of(mesh, Heights::Laws(columns)))
    }

    /// Gaussian heights, each with its own standard deviation, which may be zero.
    ///
    /// # Errors
    ///
    /// If there is not one mean and one sigma for each vertex, a number is not valid, or a sigma is negative.
    pub fn gaussians(mesh: Mesh, means: Vec<f64>, sigmas: Vec<f64>) -> Result<Self> {
        let means = valid_heights(&mesh, means)?;
        if sigmas.len() != mesh.len() {
            let (vertices, sigmas) = (mesh.len(), sigmas.len());
            return Err(TerrainError::SigmaCount { vertices, sigmas });
        }
        let sigmas = valid_column(&mesh, sigmas, |vertex, sigma| {
            let sigma = ValidRange::Length.check("sigma", sigma);
            sigma.map_err(|cause| TerrainError::Sigma { vertex, cause })
        })?;
        let columns = HeightColumns::gaussian(means, sigmas);
        Ok(Self::of(mesh, Heights::Laws(columns)))
    }

    /// An ensemble: each member gives every height, and all are equally likely. Answers count over the
    /// members, so they keep whatever dependence there is among the heights.
    ///
    /// # Errors
    ///
    /// If there is no member, or one does not have a valid height for each vertex.
    pub fn members(mesh: Mesh, members: Vec<Vec<f64>>) -> Result<Self> {
        if members.is_empty() {
            return Err(TerrainError::NoMembers);
        }
        let valid = |(member, heights)| {
            let heights = valid_heights(&mesh, heights).map_err(Box::new);
            heights.map_err(|cause| TerrainError::Member { member, cause })
        };
        let members = members.into_iter().enumerate().map(valid);
        let members = members.collect::<Result<_, _>>()?;
        Ok(Self::of(mesh, Heights::Members(members)))
    }

    fn of(mesh: Mesh, heights: Heights) -> Self {
        Self {
            mesh,
            heights: Arc::new(heights),
            field: None,
        }
    }

    /// Makes the errors of nearby vertices alike. With `lengths` of a along x and b along y, in the mesh's
    /// units, Gaussian heights that are (x, y) apart have a correlation within 1e-6 of
    /// exp(-(x / a)² - (y / b)²). Any other height keeps its distribution, and takes its rank in it from
    /// such a Gaussian.
    ///
    /// Whatever the lengths, this takes O(n log n) time at most, and each world then takes O(n).
    ///
    /// # Errors
    ///
    /// If a length is not above zero, or the heights come from members.
    pub fn correlated(self, lengths: [f64; 2]) -> Result<Self> {
        let [x, y] =
            lengths.map(|length| ValidRange::Positive.check("the correlation length", length));
        let lengths = [x?, y?];
        if let Heights::Members(_) = &*self.heights {
            return Err(TerrainError::CorrelatedMembers);
        }
        let field = (!self.is_certain()).then(|| Arc::new(GaussianField::new(&self.mesh, lengths)));
        Ok(Self { field, ..self })
    }

    /// The vertices and triangles.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// Whether every height is certain, or there is only one member.
    pub fn is_certain(&self) -> bool {
        match &*self.heights {
            Heights::Laws(columns) => columns.one_sigma() == Some(0.0),
            Heights::Members(members) => members.len() == 1,
        }
    }

    /// The middle of each vertex's range, which for a Gaussian is its mean.
    pub fn mid_heights(&self) -> Vec<f64> {
        let middle = |[low, high]: [f64; 2]| low.midpoint(high);
        match &*self.heights {
            Heights::Laws(columns) => columns.middles.clone(),
            Heights::Members(members) => ranges(members).map(middle).collect(),
        }
    }

    /// The widest range of any vertex, in linear time. Gaussians have no bounds, so they get the ranges
    /// about their means that they all stay within, except with a probability of `delta` / 2.
    ///
    /// # Errors
    ///
    /// If `delta` is not above 0 and below 1.
    pub fn range(&self, delta: f64) -> Result<f64> {
        let delta = ValidRange::Fraction.check("delta", delta)?;
        let columns = match &*self.heights {
            Heights::Laws(columns) => columns,
            Heights::Members(members) => {
                return Ok(ranges(members).fold(0.0, |most, [low, high]| most.max(high - low)));
            }
        };
        let (mut widest, mut most_sigma, mut gaussians) = (0.0_f64, 0.0_f64, 0.0_f64);
        for vertex in 0..self.mesh.len() {
            match columns.law(vertex) {
                HeightLaw::Certain(_) => {}
                HeightLaw::Gaussian { sigma, .. } => {
                    (most_sigma, gaussians) = (most_sigma.max(sigma), gaussians + 1.0);
                }
                HeightLaw::Bins(bins) => {
                    widest = widest.max(bins[bins.len() - 1].high - bins[0].low)
                }
            }
        }
        // A union bound over both tails of each, which needs no independence.
        let reach = sigmas_beyond(delta / (4.0 * gaussians.max(1.0)));
        Ok(widest.max(2.0 * reach * most_sigma))
    }

    /// The heights in one of the worlds that a seed chooses, numbered from 0, in linear time. They are the
    /// same on every platform. The worlds of an ensemble are its members, over and over.
    pub fn sample(&self, seed: u64, world: u64) -> Vec<f64> {
        self.draw(seed, world, &mut Vec::new()).to_vec()
    }

    /// As [`sample`](Self::sample), using the buffer only if the heights are not stored already.
    pub(crate) fn draw<'a>(&'a self, seed: u64, world: u64, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        let columns = match &*self.heights {
            Heights::Members(members) => return &members[(world % members.len() as u64) as usize],
            Heights::Laws(columns) if self.is_certain() => return &columns.middles,
            Heights::Laws(columns) => columns,
        };
        buffer.resize(self.mesh.len(), 0.0);
        let rng = generator(seed, world.wrapping_add(1));
        if let Some(field) = &self.field {
            field.draw(rng, buffer);
            columns.transform(buffer);
        } else {
            columns.draw(rng, buffer);
        }
        buffer
    }

    /// The distributions, if the heights are independent.
    pub(crate) fn independent(&self) -> Option<&HeightColumns> {
        match &*self.heights {
            Heights::Laws(columns) if self.field.is_none() => Some(columns),
            _ => None,
        }
    }
}

/// The least and the greatest height of each vertex.
fn ranges(members: &[Vec<f64>]) -> impl Iterator<Item = [f64; 2]> {
    (0..members[0].len()).map(move |vertex| min_max(members.iter().map(|member| member[vertex])))
}

fn check_count(mesh: &Mesh, heights: usize) -> Result<()> {
    match mesh.len() {
        vertices if vertices == heights => Ok(()),
        vertices => Err(TerrainError::Count { vertices, heights }),
    }
}

/// Checks that there is a valid height for each vertex, and puts NaN in the cells with no data.
pub(crate) fn valid_heights(mesh: &Mesh, heights: Vec<f64>) -> Result<Vec<f64>> {
    check_count(mesh, heights.len())?;
    valid_column(mesh, heights, |vertex, height| {
        valid_number(height).map_err(|cause| TerrainError::Vertex { vertex, cause })
    })
}

fn valid_column(
    mesh: &Mesh,
    mut values: Vec<f64>,
    valid: impl Fn(usize, f64) -> Result<f64>,
) -> Result<Vec<f64>> {
    for (vertex, value) in values.iter_mut().enumerate() {
        *value = match mesh.has(vertex) {
            true => valid(vertex, *value)?,
            false => f64::NAN,
        };
    }
    Ok(values)
}
