//! Values sorted into a few classes, each of which gets one step of a ramp.

/// Ascending classes, each with its least value and its name.
pub(crate) struct ValueClasses(Vec<(f64, String)>);

impl ValueClasses {
    /// At most `most` classes for these finite values. Whole numbers are taken for counts, whose
    /// classes widen as they rise. Other values get equal, round steps.
    pub(crate) fn new(values: impl Iterator<Item = f64> + Clone, most: usize) -> Self {
        let least = values.clone().fold(f64::INFINITY, f64::min);
        let greatest = values.clone().fold(f64::NEG_INFINITY, f64::max);
        let is_count = |value: f64| value.fract() == 0.0 && (0.0..1e15).contains(&value);
        Self(if least > greatest {
            Vec::new()
        } else if values.clone().all(is_count) {
            counts(least, greatest, most)
        } else {
            steps(least, greatest, most)
        })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, name)| name.as_str())
    }

    pub(crate) fn of(&self, value: f64) -> usize {
        let reached = self.0.partition_point(|&(least, _)| least <= value);
        reached.saturating_sub(1)
    }

    /// How far up the ramp a class is, from 0 to 1.
    pub(crate) fn height(&self, class: usize) -> f64 {
        match self.0.len() {
            0 | 1 => 0.3,
            // Two or three classes need not span the whole ramp.
            count => class as f64 / (count - 1).max(3) as f64,
        }
    }
}

fn counts(least: f64, greatest: f64, most: usize) -> Vec<(f64, String)> {
    let (mut classes, mut from) = (Vec::new(), least);
    while from <= greatest {
        let left = (most - classes.len()) as f64;
        let ratio = ((greatest + 1.0) / from.max(1.0)).powf(left.recip());
        let next = match left {
            1.0 => greatest + 1.0,
            _ => (from * ratio).floor().max(from + 1.0),
        };
        let name = match next - 1.0 {
            to if to > from => format!("{from} to {to}"),
            _ => from.to_string(),
        };
        classes.push((from, name));
        from = next;
    }
    classes
}

fn steps(least: f64, greatest: f64, most: usize) -> Vec<(f64, String)> {
    // A round length is above 0.4 of its limit, so this many steps fit with one to spare.
    let step = round_length(2.5 * (greatest - least) / (most - 1) as f64);
    if !step.is_normal() || least + step / 2.0 == least {
        return vec![(least, number(least))];
    }
    let bounds = (0..most).map(|class| ((least / step).floor() + class as f64) * step);
    let class = |from: f64| (from, format!("{} to {}", number(from), number(from + step)));
    bounds.filter(|&from| from < greatest).map(class).collect()
}

/// The greatest of 1, 2, 5, 10, 20 and so on that is at most `limit`.
pub(crate) fn round_length(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    let factor = [5.0, 2.0].into_iter().find(|own| own * power <= limit);
    factor.unwrap_or(1.0) * power
}

/// A number to six figures, without trailing zeros.
pub(crate) fn number(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(values: &[f64]) -> String {
        let classes = ValueClasses::new(values.iter().copied(), 7);
        classes.names().collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn counts_widen_and_shares_take_round_steps() {
        assert_eq!(names(&[0.0, 3.0]), "0, 1, 2, 3");
        assert_eq!(
            names(&[1.0, 130.0]),
            "1, 2 to 3, 4 to 7, 8 to 15, 16 to 31, 32 to 63, 64 to 130"
        );
        assert_eq!(names(&[0.45, 1.0]), "0.4 to 0.6, 0.6 to 0.8, 0.8 to 1");
        assert_eq!(names(&[0.25]), "0.25");
        assert_eq!(names(&[]), "");
    }
}
