//! The kind of a vertex, from which of its neighbours are higher. Trees and counts over worlds share this
//! definition, and `critical::ring` gives its probabilities.

/// The shape of a terrain at a vertex. Of two vertices with equal heights, the later is the higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum VertexKind {
    /// A pit: every neighbour is higher. None is on the edge of the terrain, where water can leave.
    Minimum,
    /// A peak: every neighbour is lower.
    Maximum,
    /// A pass: the neighbours go from higher to lower and back twice or more.
    Saddle,
    /// A slope.
    Regular,
}

/// The kinds whose probabilities are kept, in their order.
pub(crate) const KINDS: [VertexKind; 3] =
    [VertexKind::Minimum, VertexKind::Maximum, VertexKind::Saddle];

impl VertexKind {
    /// The kind whose ring changes between higher and lower so many times in a whole turn.
    #[inline]
    pub(crate) const fn of(changes: u32, is_first_higher: bool) -> Self {
        match (changes, is_first_higher) {
            (0, true) => Self::Minimum,
            (0, false) => Self::Maximum,
            (2, _) => Self::Regular,
            _ => Self::Saddle,
        }
    }

    /// The kind with this ring, in which `true` is a higher neighbour.
    #[inline]
    pub(crate) fn of_ring(ring: impl IntoIterator<Item = bool>) -> Self {
        let (changes, is_first_higher) = changes(ring);
        Self::of(changes, is_first_higher)
    }
}

/// The number of times that a ring changes in a whole turn, and how it begins.
#[inline(always)]
pub(crate) fn changes(ring: impl IntoIterator<Item = bool>) -> (u32, bool) {
    let mut ring = ring.into_iter();
    let first = ring.next().unwrap_or(false);
    let (mut changes, mut last) = (0, first);
    for next in ring {
        (changes, last) = (changes + u32::from(next != last), next);
    }
    (changes + u32::from(last != first), first)
}

/// Whether one vertex is higher than another. Each is a height and a number.
#[inline]
pub(crate) fn is_higher((height, vertex): (f64, u32), (other_height, other): (f64, u32)) -> bool {
    (height > other_height) | ((height == other_height) & (vertex > other))
}
