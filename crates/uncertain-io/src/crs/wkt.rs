//! Reference systems as well-known text, which is what a `.prj` file holds.

/// Reads well-known text of either version, or the older lines of ArcInfo.
pub(crate) fn prj_is_in_degrees(prj: &str) -> Option<bool> {
    let prj = prj.to_ascii_uppercase();
    let words: Vec<_> = prj.split(|c: char| !c.is_ascii_alphanumeric()).collect();
    let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
    if has(&["PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL", "ENGCRS"]) && !prj.starts_with("GEOG") {
        Some(false)
    } else if has(&["GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHIC"]) {
        Some(!has(&["GRAD", "RADIAN", "DS"]))
    } else {
        has(&["PROJECTION"]).then_some(false)
    }
}
