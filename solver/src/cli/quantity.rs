//! Times and sizes as the command line gives them.

use std::time::Duration;

/// A number of seconds, which may have a fraction.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected seconds, such as 60 or 0.5".into())
}

/// A number of bytes with a unit, such as `500M` or `4G`. With no unit it is megabytes.
pub fn bytes(text: &str) -> Result<u64, String> {
    let size = parse_size::Config::new().with_binary().with_default_factor(1 << 20).parse_size(text);
    size.ok().filter(|&bytes| bytes > 0).ok_or("expected a size, such as 500M or 4G".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes() {
        assert_eq!(
            ["4G", "1.5gb", "200", "64KiB"].map(|size| bytes(size).unwrap()),
            [4 << 30, 3 << 29, 200 << 20, 64 << 10]
        );
        assert!(["", "G", "-1G", "0", "nan", "4X"].iter().all(|size| bytes(size).is_err()));
    }

    #[test]
    fn times() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        assert!(["", "-1", "nan", "1e99", "soon"].iter().all(|time| seconds(time).is_err()));
    }
}
