//! Directions from a query.
//!
//! Whether the query is in a hull depends only on the directions in which the points lie, and on those
//! only up to a linear map. So on the sphere any projection along the query will do.

use std::cmp::Ordering;

use geom_core::internal::{Xy, chirality, turn, xy};

use crate::vector::Vector3;

/// A query, as the origin from which directions are measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewpoint {
    at: Vector3,
    /// On the sphere, the axis along which the query lies most.
    pole: Option<usize>,
}

impl Viewpoint {
    pub(crate) fn new(at: Vector3, is_flat: bool) -> Self {
        let longest = || (0..3).max_by(|&a, &b| at[a].abs().total_cmp(&at[b].abs()));
        let pole = if is_flat { None } else { longest() };
        Self { at, pole }
    }

    /// The direction of a vector, with each coordinate rounded once. It is zero at the query.
    #[inline]
    pub(crate) fn direction_to(&self, vector: &Vector3) -> Xy {
        let Some(pole) = self.pole else {
            return xy(vector[0], vector[1]) - xy(self.at[0], self.at[1]) * vector[2];
        };
        let across = |axis: usize| {
            let [own, other] = [&self.at, vector].map(|of| xy(of[axis % 3], of[pole]));
            other.precise_cross(own)
        };
        xy(across(pole + 1), across(pole + 2))
    }

    /// Greater if the direction of `second` is to the left of that of `first`, exactly.
    pub(crate) fn turn(&self, first: &Vector3, second: &Vector3) -> Ordering {
        let from = [self.at[0], self.at[1]];
        match (self.pole, *first, *second) {
            (None, [a, b, 1.0], [c, d, 1.0]) => turn([from, [a, b]], [from, [c, d]]),
            (Some(pole), ..) if self.at[pole] < 0.0 => {
                chirality(&[0.0; 3], &[&self.at, second, first])
            }
            _ => chirality(&[0.0; 3], &[&self.at, first, second]),
        }
    }
}
