//! What the EPSG code or the well-known text of a reference system tells about it.

/// The usual reference systems whose coordinates are longitude and latitude: WGS 84 in two and
/// three dimensions, then the datums of Europe, the Americas, Asia and Oceania.
pub(crate) const GEOGRAPHIC_SRIDS: [u32; 13] = [
    4326, 4979, 4258, 4267, 4269, 4617, 4674, 4490, 4612, 6668, 4283, 7844, 4167,
];

pub(super) fn code_in(name: &str) -> Option<u32> {
    let (authority, last) = name.trim().rsplit_once([':', '/'])?;
    let is_epsg = authority.to_ascii_uppercase().contains("EPSG");
    last.parse().ok().filter(|_| is_epsg)
}

/// What the EPSG's numbering tells. Map grids fill these ranges, and elsewhere the kinds are mixed.
pub(super) fn code_is_in_degrees(code: u32) -> Option<bool> {
    match code {
        2000..=3799 | 3857 | 21000..=32766 => Some(false),
        _ => GEOGRAPHIC_SRIDS.contains(&code).then_some(true),
    }
}

/// Reads what a `.prj` file holds: well-known text of either version, or the older lines of ArcInfo.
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
