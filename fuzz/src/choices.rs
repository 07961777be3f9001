//! Bytes as choices, and as objects on a small lattice, where ties are common.

use geom_core::{Metric, Point};
use uncertain_models::Uncertain;

/// A position in the plane.
pub type Flat = Point<2>;

/// The kinds of object that may be made. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Models {
    Certain,
    Sites,
    Disks,
    Any,
}

/// Bytes that are used up from the front, and are followed by zeros.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn below(&mut self, end: usize) -> usize {
        usize::from(self.byte()) % end
    }

    pub fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    pub fn among<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }

    /// Items until the bytes run out, or there are `most`.
    pub fn rest<T>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let next = || (!self.0.is_empty()).then(|| item(self));
        std::iter::from_fn(next).take(most).collect()
    }

    pub fn metric(&mut self) -> Metric {
        self.among(&[Metric::L2, Metric::L1, Metric::LInfinity, Metric::SquaredL2])
    }

    /// A point with whole coordinates from 0 to 15.
    pub fn point(&mut self) -> Flat {
        let byte = self.byte();
        Point::new([byte / 16, byte % 16].map(f64::from)).expect("a valid point")
    }

    /// A point with halves for coordinates, on the lattice or round it.
    pub fn query(&mut self) -> Flat {
        let at = [(); 2].map(|()| self.below(40) as f64 / 2.0 - 2.0);
        Point::new(at).expect("a valid point")
    }

    /// Its chances are sixteenths, so their sums are exact.
    pub fn object(&mut self, models: Models) -> Uncertain<Flat> {
        if models == Models::Certain {
            return self.point().into();
        }
        let (parts, mut left) = (1 + self.below(3), 16);
        let part = |_| {
            let sixteenths = self.among(&[16, 8, 4, 1, 0]).min(left);
            left -= sixteenths;
            (self.shape(models), f64::from(sixteenths) / 16.0)
        };
        Uncertain::mixture((0..parts).map(part)).expect("chances of at most 1")
    }

    fn shape(&mut self, models: Models) -> Uncertain<Flat> {
        let centre = self.point();
        let shape = match models {
            Models::Certain | Models::Sites => return centre.into(),
            Models::Disks => Uncertain::disk(centre, self.below(6) as f64),
            Models::Any => match (self.below(4), self.below(6) as f64) {
                (0, size) => Uncertain::disk(centre, size),
                (1, size) => Uncertain::rectangle(centre, size, self.below(6) as f64),
                (2, size) => Uncertain::gaussian(centre, size / 4.0),
                (_, size) => Uncertain::inverse_distance(centre, size),
            },
        };
        shape.expect("a valid shape")
    }
}
