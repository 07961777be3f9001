// TRANSITIONAL: this whole file.
#![allow(missing_docs)]
use crate::internal::*;
use crate::*;
use geom_core::internal::{Norm, OffsetDistance};
type Checked = Result<f64, ModelError>;
#[derive(Clone, Debug)] pub struct ShapeColumn(ComponentColumns);
impl ShapeColumn { #[inline] pub fn get(&self, row: usize) -> Shape { self.0.shape(row) } }
#[derive(Clone, Debug)] pub struct Column<T>(crate::set::columns::SparseColumn<T>);
impl Column<f64> { #[inline] pub fn get(&self, row: usize) -> f64 { self.0.get(row) } }
pub const POLYGON_CODE: u8 = 7;
pub const NUMBERS_OF_CODE: [usize; 8] = [0, 1, 1, 2, 3, 1, 2, 0];
#[inline] pub fn valid_length(name: &'static str, value: f64) -> Checked { ValidRange::Length.check(name, value) }
#[inline] pub fn valid_positive(name: &'static str, value: f64) -> Checked { ValidRange::Positive.check(name, value) }
#[inline] pub fn valid_share(name: &'static str, value: f64) -> Checked { ValidRange::Share.check(name, value) }
#[inline] pub fn valid_probability(name: &'static str, value: f64) -> Checked { ValidRange::Probability.check(name, value) }
#[inline] pub fn valid_fraction(name: &'static str, value: f64) -> Checked { ValidRange::Fraction.check(name, value) }
#[inline] pub fn valid_tolerance(value: f64) -> Checked { ValidRange::Tolerance.check("tolerance", value) }
#[inline] pub fn valid_sigmas(value: f64) -> Checked { ValidRange::Sigmas.check("truncate", value) }
#[inline] pub fn least_tolerance<P: Position>(norm: Norm) -> f64 { NearestIntegral::<P>::least_tolerance(norm) }
#[inline] pub fn valid_tolerance_under<P: Position>(norm: Norm, value: f64) -> Checked { NearestIntegral::<P>::check_tolerance(norm, value) }
#[inline] pub fn shape_code(shape: &Shape) -> (u8, [f64; 3]) { let (code, numbers) = ShapeCode::of(shape); (code as u8, numbers) }
#[inline] pub fn shape_of_code(code: u8, numbers: [f64; 3]) -> Result<Shape, ModelError> { ShapeCode::from_bits(code).shape(numbers) }
#[inline] pub fn shape_of_rings(rings: &geo::MultiPolygon) -> Result<Shape, ModelError> { ShapeCode::polygon(rings) }
#[inline] pub fn object_of_parts<P: Position>(parts: impl IntoIterator<Item = (P, Shape, f64)>) -> Result<Uncertain<P>, ModelError> { Uncertain::from_parts(parts) }
#[inline] pub fn component<P>(centre: P, shape: Shape, probability: f64) -> Component<P> { Component { centre, shape, probability } }
#[inline] pub fn site<P: Position>(centre: P) -> Component<P> { Component::site(centre) }
#[inline] pub fn extreme_distances<P: Position>(norm: Norm, part: &Component<P>, query: &P, sigmas: f64) -> [ExtremeDistance<P>; 2] { part.extreme_distances(norm, query, sigmas) }
#[inline] pub fn edges<P: Position>(norm: Norm, part: &Component<P>, query: &P, sigmas: f64) -> [OffsetDistance<P>; 2] { part.distance_range(norm, query, sigmas) }
#[inline] pub fn is_beyond<P: Position>(norm: Norm, part: &Component<P>, query: &P, sigmas: f64, distance: f64) -> bool { part.is_beyond(norm, query, sigmas, distance) }
#[inline] pub fn convex_distances<P: Position>(norm: Norm, part: &Component<P>, query: &P, sigmas: f64, each: impl FnMut(f64)) { part.convex_distances(norm, query, sigmas, each) }
#[inline] pub fn sample_existing<P: Position, R: rand::Rng + ?Sized>(object: &Uncertain<P>, rng: &mut R) -> P { object.sample_existing(rng) }
#[inline] pub fn is_round(shape: &Shape) -> bool { shape.is_round() }
#[inline] pub fn reach(shape: &Shape, sigmas: f64) -> f64 { shape.reach(sigmas) }
#[inline] pub fn shares<P: Position>(object: &Uncertain<P>) -> impl Iterator<Item = (&Component<P>, f64)> + Clone { object.shares() }
#[inline] pub fn object<P>(set: &UncertainSet<P>, index: usize) -> ObjectView<'_, P> { set.view(index) }
#[inline] pub fn owner<P: Position>(set: &UncertainSet<P>, row: usize) -> usize { set.owner(row) }
#[inline] pub fn is_discrete<P: Position>(set: &UncertainSet<P>) -> bool { set.is_discrete() }
#[inline] pub fn select<P: Position>(set: &UncertainSet<P>, objects: &[usize]) -> UncertainSet<P> { set.select(objects) }
#[inline] pub fn select_rows<P: Position>(set: &UncertainSet<P>, rows: &[usize]) -> (ShapeColumn, Column<f64>) { (ShapeColumn(set.select_rows(rows)), Column(set.weights.select(rows))) }
#[inline] pub fn centroid_items<P: Position>(set: &UncertainSet<P>, groups: &DuplicateGroups) -> Vec<(P::Ambient, usize)> { set.centroid_items(groups) }
#[inline] pub fn component_items<P: Position>(set: &UncertainSet<P>, groups: &DuplicateGroups) -> Vec<(P, usize)> { set.component_items(groups) }
#[inline] pub fn saved_order<P: Position>(set: &UncertainSet<P>, tree: TreeKind) -> &[u32] { set.saved_order(tree) }
#[inline] pub fn keep_orders<P: Position>(set: &mut UncertainSet<P>, orders: [std::sync::Arc<[u32]>; 2]) { set.keep_orders(orders) }
#[inline] pub fn set_with_room<P: Position>(components: usize) -> UncertainSet<P> { UncertainSet::with_component_capacity(components) }
#[inline] pub fn push_sure<P: Position>(set: &mut UncertainSet<P>, centre: P, shape: Shape) -> Result<(), ModelError> { set.push_shape(centre, shape) }
impl<P: Position> ExtremeDistance<P> { pub fn horizon(&self) -> f64 { self.rounded_up() } }
