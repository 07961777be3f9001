//! A TIFF writer that follows the specification and shares nothing with the reader.

use std::collections::BTreeMap;
use std::io::Write;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Text(&'static str),
    Shorts(Vec<u16>),
    Longs(Vec<usize>),
    Doubles(Vec<f64>),
}

#[derive(Clone, Debug)]
pub(crate) struct Tiff {
    pub(crate) size: [usize; 2],
    pub(crate) bands: Vec<Vec<f64>>,
    /// The sample format, and the bytes in a sample.
    pub(crate) sample: (u16, usize),
    pub(crate) compression: u16,
    pub(crate) predictor: u16,
    /// The side of a tile, or the rows in a strip.
    pub(crate) chunk: usize,
    pub(crate) is_tiled: bool,
    pub(crate) is_planar: bool,
    pub(crate) is_big: bool,
    pub(crate) is_big_endian: bool,
    /// Tags that are added, or put in place of the usual ones.
    pub(crate) tags: BTreeMap<u16, Value>,
}

impl Tiff {
    /// Three columns and two rows of 32-bit floats.
    pub(crate) fn small(values: [f64; 6]) -> Self {
        Self {
            size: [3, 2],
            bands: vec![values.into()],
            sample: (3, 4),
            compression: 1,
            predictor: 1,
            chunk: 2,
            is_tiled: false,
            is_planar: false,
            is_big: false,
            is_big_endian: false,
            tags: BTreeMap::new(),
        }
    }

    pub(crate) fn with(mut self, tag: u16, value: Value) -> Self {
        self.tags.insert(tag, value);
        self
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        let word = if self.is_big { 8 } else { 4 };
        let mut file = vec![0; 2 * word];
        let (mut offsets, mut counts) = (Vec::new(), Vec::new());
        for chunk in self.chunks() {
            offsets.push(file.len());
            counts.push(chunk.len());
            file.extend(chunk);
        }
        let tags = self.all_tags(offsets, counts);
        let mut directory = self.number(tags.len() as u64, if self.is_big { 8 } else { 2 });
        for (tag, value) in tags {
            let (kind, count, mut bytes) = self.encoded(&value);
            if bytes.len() > word {
                let offset = self.number(file.len() as u64, word);
                file.extend(std::mem::replace(&mut bytes, offset));
            }
            bytes.resize(word, 0);
            directory.extend(
                [
                    self.number(tag.into(), 2),
                    self.number(kind, 2),
                    self.number(count as u64, word),
                    bytes,
                ]
                .concat(),
            );
        }
        let order = if self.is_big_endian { 0x4d4d } else { 0x4949 };
        let marks = if self.is_big {
            vec![order, 43, 8, 0]
        } else {
            vec![order, 42]
        };
        let marks = marks.into_iter().flat_map(|mark| self.number(mark, 2));
        let start = self.number(file.len() as u64, word);
        file.splice(..2 * word, marks.chain(start));
        [file, directory, vec![0; word]].concat()
    }

    fn all_tags(&self, offsets: Vec<usize>, counts: Vec<usize>) -> BTreeMap<u16, Value> {
        let long = |value| Value::Longs(vec![value]);
        let short = |value| Value::Shorts(vec![value]);
        let each = |value| Value::Shorts(vec![value; self.bands.len()]);
        let (offsets, counts) = (Value::Longs(offsets), Value::Longs(counts));
        let mut tags = BTreeMap::from([
            (256, long(self.size[0])),
            (257, long(self.size[1])),
            (258, each(8 * self.sample.1 as u16)),
            (259, short(self.compression)),
            (262, short(1)),
            (277, short(self.bands.len() as u16)),
            (284, short(1 + u16::from(self.is_planar))),
            (317, short(self.predictor)),
            (339, each(self.sample.0)),
        ]);
        let side = long(self.chunk);
        if self.is_tiled {
            tags.extend([
                (322, side.clone()),
                (323, side),
                (324, offsets),
                (325, counts),
            ]);
        } else {
            tags.extend([(278, side), (273, offsets), (279, counts)]);
        }
        tags.extend(self.tags.clone());
        tags
    }

    fn encoded(&self, value: &Value) -> (u64, usize, Vec<u8>) {
        let (kind, width, numbers): (_, _, Vec<u64>) = match value {
            Value::Text(text) => (2, 1, text.bytes().chain([0]).map(u64::from).collect()),
            Value::Shorts(all) => (3, 2, all.iter().map(|&one| one.into()).collect()),
            Value::Longs(all) => (4, 4, all.iter().map(|&one| one as u64).collect()),
            Value::Doubles(all) => (12, 8, all.iter().map(|one| one.to_bits()).collect()),
        };
        let bytes = numbers.iter().flat_map(|&bits| self.number(bits, width));
        (kind, numbers.len(), bytes.collect())
    }

    fn number(&self, bits: u64, width: usize) -> Vec<u8> {
        match self.is_big_endian {
            true => bits.to_be_bytes()[8 - width..].into(),
            false => bits.to_le_bytes()[..width].into(),
        }
    }

    fn chunks(&self) -> Vec<Vec<u8>> {
        let [columns, rows] = self.size;
        let width = if self.is_tiled { self.chunk } else { columns };
        let mut chunks = Vec::new();
        for plane in self
            .bands
            .chunks(if self.is_planar { 1 } else { self.bands.len() })
        {
            for top in (0..rows).step_by(self.chunk) {
                for left in (0..columns).step_by(width) {
                    let rows = (top..top + self.chunk).filter(|&row| self.is_tiled || row < rows);
                    let rows = rows.flat_map(|row| self.row(plane, row, left..left + width));
                    chunks.push(self.packed(rows.collect()));
                }
            }
        }
        chunks
    }

    fn row(&self, plane: &[Vec<f64>], row: usize, columns: std::ops::Range<usize>) -> Vec<u8> {
        let bits = |band: &[f64], column: usize| match (
            band.get(row * self.size[0] + column),
            self.sample,
        ) {
            (None, _) => 0,
            (Some(_), _) if column >= self.size[0] => 0,
            (Some(&value), (3, 4)) => (value as f32).to_bits().into(),
            (Some(&value), (3, _)) => value.to_bits(),
            (Some(&value), _) => value as i64 as u64,
        };
        let samples = columns.flat_map(|column| plane.iter().map(move |band| bits(band, column)));
        let (mut samples, mut width): (Vec<u64>, _) = (samples.collect(), self.sample.1);
        if self.predictor == 3 {
            let bytes = (0..width)
                .rev()
                .flat_map(|byte| samples.iter().map(move |bits| bits >> (8 * byte)));
            (samples, width) = (bytes.collect(), 1);
        }
        for at in (plane.len()..samples.len())
            .rev()
            .filter(|_| self.predictor > 1)
        {
            samples[at] = samples[at].wrapping_sub(samples[at - plane.len()]);
        }
        samples
            .iter()
            .flat_map(|&bits| self.number(bits, width))
            .collect()
    }

    fn packed(&self, plain: Vec<u8>) -> Vec<u8> {
        match self.compression {
            5 => weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
                .encode(&plain)
                .unwrap(),
            8 => {
                let mut encoder =
                    flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
                encoder.write_all(&plain).unwrap();
                encoder.finish().unwrap()
            }
            32773 => {
                let run = |run: &[u8]| match run.iter().all(|&byte| byte == run[0]) {
                    true => vec![128, 1u8.wrapping_sub(run.len() as u8), run[0]],
                    false => [&[run.len() as u8 - 1], run].concat(),
                };
                plain.chunks(3).flat_map(run).collect()
            }
            _ => plain,
        }
    }
}
