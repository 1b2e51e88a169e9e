//! The memory ceiling that holds where the user sets none.

use std::fs;
use std::path::Path;

use rustix::process::{Resource, getrlimit};

/// For a system that does not say how much it has.
const ASSUMED_MEMORY: u64 = 8 << 30;

/// Half of what the machine, the container or `ulimit -v` allows, so that a run that is too large
/// stops before the system kills the process.
pub(crate) fn default_memory_limit() -> u64 {
    let address_space = getrlimit(Resource::As).current;
    let limits = [address_space, control_group_limit()].into_iter().flatten();
    limits.fold(physical_memory().unwrap_or(ASSUMED_MEMORY), u64::min) / 2
}

fn physical_memory() -> Option<u64> {
    // SAFETY: sysconf takes no pointer and changes nothing.
    let [pages, size] =
        [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(size.try_into().ok()?)
}

/// The least limit of the groups that hold this process, as under Docker, systemd or Slurm.
fn control_group_limit() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let files =
        groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(":/")? {
            ("", group) => Some(("/sys/fs/cgroup", group, "memory.max")),
            ("memory", group) => Some(("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes")),
            _ => None,
        });
    let paths = files.flat_map(|(root, group, file)| {
        Path::new(group).ancestors().map(move |group| Path::new(root).join(group).join(file))
    });
    paths.filter_map(|path| fs::read_to_string(path).ok()?.trim().parse().ok()).min()
}

/// glibc reserves 64 MB of addresses for each thread, which `ulimit -v` counts as if they were used.
pub(crate) fn spare_address_space() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if getrlimit(Resource::As).current.is_some() {
        // SAFETY: mallopt takes no pointer, and no other thread has been started.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}
