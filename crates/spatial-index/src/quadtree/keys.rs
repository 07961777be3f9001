//! The first 64 bits of a cube's place on the Z-shaped curve, and a table of where they begin.
//!
//! Keys settle most comparisons with one instruction, and the table most of a binary search with
//! one load. Neither is ever wrong: where they say too little, the cubes themselves are compared.

use std::ops::Range;

use geom_core::Position;

use super::Cube;
use super::cube::{power_of_two, top_level};

/// Turns cubes into keys that never fall along the curve, within one cube that holds them.
#[derive(Clone, Copy, Debug)]
pub(super) struct ZOrderKeys<P> {
    /// Holds every cube that has a key.
    frame: Cube<P>,
    /// One over the side of the finest cell that keys tell apart.
    scale: f64,
}

impl<P: Position> ZOrderKeys<P> {
    /// The bits for each axis, of which the first is the sign if the frame is all space.
    const BITS: u32 = if P::AXES == 1 {
        62
    } else {
        (64 / P::AXES) as u32
    };

    /// Keys for these cubes. All space has the key 0, and needs no room in the frame.
    pub(super) fn new(cubes: &[Cube<P>]) -> Self {
        let bounded = cubes.iter().filter(|&&cube| cube != Cube::space());
        let frame = bounded.clone().copied().reduce(|all, cube| all.join(&cube));
        let frame = frame.unwrap_or(Cube::space());
        let level = if frame == Cube::space() {
            let larger = |size: f64, at: f64| size.max(at.abs());
            let size = |cube: &Cube<P>| (0..P::AXES).map(|axis| cube.near(axis)).fold(0.0, larger);
            let level = |cube: &Cube<P>| top_level(size(cube).to_bits()).max(cube.level());
            bounded.map(level).max().unwrap_or(0) + 1
        } else {
            frame.level()
        };
        let scale = power_of_two(-(level - Self::BITS as i32).max(-1000));
        Self { frame, scale }
    }

    /// The key of a cube, unless it lies outside the frame or is larger.
    #[inline]
    pub(super) fn of(&self, cube: &Cube<P>) -> Option<u64> {
        let signed = u32::from(self.frame == Cube::space() && Self::BITS > 0);
        let (mut key, mut is_inside) = (0, self.frame.contains(cube));
        for axis in 0..P::AXES.min(64) {
            // The frame's corner is this one with its low bits cleared, so the difference is exact.
            let cell = ((cube.near(axis) - self.frame.near(axis)).abs() * self.scale) as u64;
            is_inside &= Self::BITS == 0 || cell >> (Self::BITS - signed) == 0;
            let sign = u64::from(signed == 1 && cube.near(axis).is_sign_negative());
            key = key << 1 | Self::spread(cell | sign << (Self::BITS - signed));
        }
        is_inside.then_some(key)
    }

    /// Moves bit i to place i times the number of axes.
    #[inline]
    fn spread(cell: u64) -> u64 {
        if P::AXES == 1 {
            return cell;
        }
        let table = &const { spread_bytes(P::AXES) };
        let byte = |place: u32| {
            table[usize::from((cell >> (8 * place)) as u8)] << (8 * place * P::AXES as u32)
        };
        (0..Self::BITS.div_ceil(8)).fold(0, |all, place| all | byte(place))
    }
}

const fn spread_bytes(axes: usize) -> [u64; 256] {
    let (mut table, mut byte) = ([0; 256], 1_usize);
    while byte < 256 {
        let place = byte.trailing_zeros() as usize * axes;
        table[byte] = table[byte & (byte - 1)] | if place < 64 { 1 << place } else { 0 };
        byte += 1;
    }
    table
}

/// Sorted keys, and where each stretch of the curve begins among them.
#[derive(Clone, Debug)]
pub(super) struct KeyDirectory {
    keys: Vec<u64>,
    starts: Vec<u32>,
    least: u64,
    shift: u32,
}

impl KeyDirectory {
    /// Takes keys in order, of which there is at least one.
    pub(super) fn new(keys: Vec<u64>) -> Self {
        // The first few belong to large cubes, whose corners may be far from the data.
        let least = keys[keys.len() / 1024];
        let (span, stretches) = (keys[keys.len() - 1] - least, keys.len().div_ceil(2));
        let shift = (u64::BITS - span.leading_zeros()).saturating_sub(stretches.ilog2() + 1);
        let mut directory = Self {
            keys,
            starts: vec![0; (span >> shift) as usize + 2],
            least,
            shift,
        };
        for place in 0..directory.keys.len() {
            let stretch = directory.stretch(directory.keys[place]);
            directory.starts[stretch + 1] += 1;
        }
        for stretch in 1..directory.starts.len() {
            directory.starts[stretch] += directory.starts[stretch - 1];
        }
        directory
    }

    /// The places of the keys that equal this one, or the empty range where they would be.
    #[inline]
    pub(super) fn find(&self, key: u64, steps: &mut usize) -> Range<usize> {
        let stretch = self.stretch(key);
        let first = self.starts[stretch] as usize;
        let keys = &self.keys[first..self.starts[stretch + 1] as usize];
        *steps += (keys.len() + 1).ilog2() as usize + 1;
        let end = keys.partition_point(|&other| other <= key);
        match keys[..end].last() {
            Some(&last) if last == key => {
                first + keys[..end].partition_point(|&other| other < key)..first + end
            }
            _ => first + end..first + end,
        }
    }

    pub(super) fn keys(&self) -> &[u64] {
        &self.keys
    }

    #[inline]
    fn stretch(&self, key: u64) -> usize {
        (key.saturating_sub(self.least) >> self.shift).min(self.starts.len() as u64 - 2) as usize
    }
}
