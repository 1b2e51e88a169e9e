//! The values of flags that are not mathematics.

use std::num::NonZeroUsize;
use std::time::Duration;

/// A smaller limit is surely a number that lacks its unit.
const LEAST_MEMORY: u64 = 1 << 20;
/// More threads than this only exhaust the system.
const MOST_THREADS: usize = 1024;

/// Seconds, or a time with units such as `5m`.
pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let duration = match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        Ok(_) => None,
        Err(_) => humantime::parse_duration(text).ok().filter(|duration| !duration.is_zero()),
    };
    duration.ok_or("give a positive number of seconds, such as 0.5 or 60")
}

/// Units are powers of 1024.
pub fn size(text: &str) -> Result<u64, &'static str> {
    let bytes = parse_size::Config::new().with_binary().parse_size(text).ok();
    bytes
        .filter(|&bytes| bytes >= LEAST_MEMORY)
        .ok_or("give a size of at least 1M, such as 500M or 2G")
}

pub fn count(text: &str) -> Result<NonZeroUsize, String> {
    let count = text.parse().ok().filter(|count: &NonZeroUsize| count.get() <= MOST_THREADS);
    count.ok_or_else(|| format!("give a whole number from 1 to {MOST_THREADS}"))
}
