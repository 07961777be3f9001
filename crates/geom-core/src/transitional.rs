// TRANSITIONAL: this whole file.
#![allow(missing_docs, non_upper_case_globals)]
use crate::internal::{LiftedSite, Lifting};
use crate::*;
pub use crate::Cancellation;
#[doc(hidden)] impl Cancellation { pub fn obey(&self) { self.attach_current_thread() } pub fn raise(&self) { self.cancel() } }
#[doc(hidden)] impl Canvas { pub fn naming(self, instead: &'static str) -> Self { self.with_alternative(instead) } }
#[doc(hidden)] impl Face { pub fn with_chances(self, pairs: impl Iterator<Item = (usize, f64)>) -> Self { self.with_probabilities(pairs) } }
#[doc(hidden)] impl RegularTriangulation { pub fn of_bowls(all: Vec<(LiftedSite, u32)>) -> Result<Self, GeomError> { Self::of_paraboloids(all) } }
impl Lifting { pub const Bowl: Self = Self::Convex; pub const Dome: Self = Self::Concave; pub fn undercut(self, three: [&LiftedSite; 3], other: &LiftedSite) -> std::cmp::Ordering { self.conflict(three, other) } }
impl LiftedSite { #[inline] pub fn tip(lifting: Lifting, centre: [f64; 2], height: f64) -> Self { Self::paraboloid(lifting, centre, height) } }
pub fn hull_of_corners<P: Position>(corners: Vec<P>) -> Hull<P> { Hull::from_corners(corners) }
