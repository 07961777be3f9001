//! Well-known binary in hexadecimal, against the same geometry as text.

use super::*;

/// Writes numbers in one byte order, and gives each vertex `extra` coordinates.
#[derive(Clone, Copy)]
struct Speller {
    is_big_endian: bool,
    flavour: u32,
    extra: usize,
}

impl Speller {
    fn bytes<const N: usize>(self, mut little: [u8; N]) -> String {
        if self.is_big_endian {
            little.reverse();
        }
        little.map(|byte| format!("{byte:02X}")).concat()
    }

    fn count(self, count: u32) -> String {
        self.bytes(count.to_le_bytes())
    }

    fn header(self, kind: u32) -> String {
        format!(
            "0{}{}",
            u8::from(!self.is_big_endian),
            self.count(self.flavour + kind)
        )
    }

    fn vertex(self, [x, y]: [f64; 2]) -> String {
        let numbers = [x, y, 8.0, 9.0].map(|number| self.bytes(number.to_le_bytes()));
        numbers[..2 + self.extra].concat()
    }

    fn triangle(self, x: f64) -> String {
        let ring = [[x, 0.0], [x + 1.0, 0.0], [x, 1.0], [x, 0.0]].map(|at| self.vertex(at));
        self.header(3) + &self.count(1) + &self.count(4) + &ring.concat()
    }
}

#[test]
fn every_order_and_flavour_reads_as_the_text_does() {
    let expected = plane(
        "geom\nPOINT (1.5 -2)\n\"POLYGON ((0 0,1 0,0 1,0 0))\"\n\
         \"MULTIPOLYGON (((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))\"\nPOINT EMPTY",
    );
    let flavours = [
        (0, 0),
        (1000, 1),
        (2000, 1),
        (3000, 2),
        (1 << 31, 1),
        (1 << 30, 1),
        (3 << 30, 2),
    ];
    for (flavour, extra) in flavours {
        for is_big_endian in [false, true] {
            let own = Speller {
                is_big_endian,
                flavour,
                extra,
            };
            let other = Speller {
                is_big_endian: !is_big_endian,
                ..own
            };
            let rows = [
                own.header(1) + &own.vertex([1.5, -2.0]),
                own.triangle(0.0),
                own.header(6) + &own.count(2) + &other.triangle(0.0) + &own.triangle(5.0),
                own.header(1) + &own.vertex([f64::NAN; 2]),
            ];
            let found = plane(&format!("geom\n{}", rows.join("\n")));
            assert_eq!(found.objects, expected.objects);
            let has_z = matches!(flavour, 1000 | 3000) || flavour >> 31 == 1;
            assert_eq!(found.warnings.contains("with a z"), has_z);
        }
    }
}

#[test]
fn what_is_not_whole_is_refused() {
    for (cell, words) in [
        (
            "0101000020E6100000000000000000F03F0000000000000040",
            "`geographic`",
        ),
        ("0101000000000000000000F03F", "cut short"),
        (
            "0101000000000000000000F03F000000000000004000",
            "bytes follow",
        ),
        ("0103000000FFFFFFFFFFFFFFFF", "cut short"),
        ("010200000000000000", "a LINESTRING cannot"),
        ("010600000001000000010600000000000000", "not a polygon"),
        ("070100000000000000", "byte order"),
    ] {
        assert_says(refusal(format!("geom\n{cell}"), &ReadOptions::new()), words);
    }
}
