//! The colours. All stay distinct under the common kinds of colour blindness.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour {
    pub(crate) rgb: [u8; 3],
    pub(crate) opacity: f64,
}

pub(crate) const BACKGROUND: Colour = hex(0xffffff);
pub(crate) const FOREGROUND: Colour = hex(0x1a1a1a);
pub(crate) const FAINT_FOREGROUND: Colour = hex(0x555555);
/// For regions that are too small to be told apart.
pub(crate) const MERGED: Colour = hex(0xe2e2e2);
/// Okabe and Ito's vermilion, for queries and their links.
pub(crate) const ACCENT: Colour = hex(0xd55e00);

/// Okabe and Ito's blue, vermilion and green, which stand out from grey: for pits, peaks and passes.
pub(crate) const HUES: [Colour; 3] = [hex(0x0072b2), ACCENT, hex(0x009e73)];

/// Paul Tol's light scheme, for regions that only have to differ.
pub(crate) const CELLS: [Colour; 8] = [
    hex(0x77aadd),
    hex(0xee8866),
    hex(0xeedd88),
    hex(0x44bb99),
    hex(0xffaabb),
    hex(0x99ddff),
    hex(0xbbcc33),
    hex(0xaaaa00),
];

/// ColorBrewer's yellow-green-blue, short of its darkest steps so that dark lines show on it.
pub(crate) const RAMP: [Colour; 7] = [
    hex(0xffffd9),
    hex(0xedf8b1),
    hex(0xc7e9b4),
    hex(0x7fcdbb),
    hex(0x41b6c4),
    hex(0x1d91c0),
    hex(0x225ea8),
];

const fn hex(code: u32) -> Colour {
    let [_, rgb @ ..] = code.to_be_bytes();
    Colour { rgb, opacity: 1.0 }
}

impl Colour {
    pub(crate) fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The same hue, dark enough for a line on its own fill.
    pub(crate) fn dark(self) -> Self {
        self.mixed(FOREGROUND, 0.5)
    }

    pub(crate) fn pale(self, share: f64) -> Self {
        self.mixed(BACKGROUND, share)
    }

    pub(crate) fn mixed(self, other: Self, share: f64) -> Self {
        let mix = |channel: usize| {
            let [own, other] = [self, other].map(|colour| f64::from(colour.rgb[channel]));
            (own + share * (other - own)).round() as u8
        };
        let rgb = std::array::from_fn(mix);
        Self { rgb, ..self }
    }
}
