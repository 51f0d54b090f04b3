//! How much memory the process can count on.

use std::fs;
use std::path::Path;
use std::sync::OnceLock;

use sysinfo::{MemoryRefreshKind, System};

/// The stacks of one game's threads in a survey: its worker's, its search's and its certification's.
const STACKS_OF_A_GAME: u64 = 40 << 20;

/// What is taken to be free on a system that does not say.
const ASSUMED: u64 = 4 << 30;

/// Half of the least of: free memory, the limits of the process's control groups, what Slurm gave its job, and
/// `ulimit -v` and `-d`.
pub(crate) fn default_limit() -> u64 {
    static LIMIT: OnceLock<u64> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        // Where the process cannot learn its groups, those at the root of the mount are a container's own.
        let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_else(|_| "0::/\n1:memory:/".into());
        let groups = group_limits(Path::new("/sys/fs/cgroup"), &membership);
        let job = slurm_limit(|name| std::env::var(name).ok());
        ulimits().into_iter().chain(groups).chain(job).fold(free_memory(), u64::min) / 2
    })
}

/// How many games may be searched at once. `ulimit` counts stacks in full, used or not, and they get a third of it.
pub(crate) fn most_threads() -> usize {
    let fitting = |limit: u64| usize::try_from(limit / 3 / STACKS_OF_A_GAME).unwrap_or(usize::MAX);
    ulimits().into_iter().map(fitting).fold(usize::MAX, usize::min).max(1)
}

fn free_memory() -> u64 {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let total = Some(system.total_memory()).filter(|&total| total > 0);
    total.map_or(ASSUMED, |total| unused(total, system.available_memory(), system.used_memory()))
}

/// On macOS, "available" counts the pages that other programs are using. On Linux the two figures agree.
fn unused(total: u64, available: u64, used: u64) -> u64 {
    available.min(total.saturating_sub(used))
}

/// The memory of a Slurm job on this node, which not every cluster enforces by a control group.
fn slurm_limit(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    // Zero asks for all of the node.
    let number = |name| variable(name)?.parse::<u64>().ok().filter(|&number| number > 0);
    let cpus = number("SLURM_CPUS_PER_TASK").or_else(|| number("SLURM_CPUS_ON_NODE")).unwrap_or(1);
    let mebibytes = number("SLURM_MEM_PER_NODE").or_else(|| number("SLURM_MEM_PER_CPU")?.checked_mul(cpus))?;
    mebibytes.checked_mul(1 << 20)
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn ulimits() -> Vec<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).collect()
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn ulimits() -> Vec<u64> {
    Vec::new()
}

/// The memory limits of the control groups that `membership` lists, and of their ancestors.
///
/// `sysinfo` reads only the group at the root of the mount, and so would miss the limit of a Slurm job.
fn group_limits(mount: &Path, membership: &str) -> Vec<u64> {
    let mut limits = Vec::new();
    for line in membership.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (root, file) = if controllers.is_empty() {
            (mount.to_owned(), "memory.max")
        } else if controllers.split(',').any(|controller| controller == "memory") {
            // Controllers that are mounted together have a folder named for them all, or a link named for each.
            let shared = mount.join(controllers);
            (if shared.exists() { shared } else { mount.join("memory") }, "memory.limit_in_bytes")
        } else {
            continue;
        };
        let read = |group: &Path| fs::read_to_string(root.join(group).join(file)).ok()?.trim().parse::<u64>().ok();
        limits.extend(Path::new(group.trim_start_matches('/')).ancestors().filter_map(read));
    }
    limits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slurm_job_has_what_it_asked_for() {
        let limit = |set: &[(&str, &str)]| {
            slurm_limit(|name| set.iter().find(|(own, _)| *own == name).map(|(_, value)| value.to_string()))
        };
        assert_eq!(limit(&[("SLURM_MEM_PER_NODE", "4096"), ("SLURM_CPUS_PER_TASK", "8")]), Some(4 << 30));
        assert_eq!(limit(&[("SLURM_MEM_PER_CPU", "1024"), ("SLURM_CPUS_PER_TASK", "8")]), Some(8 << 30));
        assert_eq!(limit(&[("SLURM_MEM_PER_CPU", "1024"), ("SLURM_CPUS_ON_NODE", "2")]), Some(2 << 30));
        assert_eq!(limit(&[("SLURM_MEM_PER_NODE", "0")]), None);
        assert_eq!(limit(&[]), None);
    }

    #[test]
    fn pages_in_use_are_not_free_even_if_they_are_called_available() {
        assert_eq!(unused(16 << 30, 14 << 30, 11 << 30), 5 << 30);
        assert_eq!(unused(16 << 30, 5 << 30, 11 << 30), 5 << 30);
    }

    #[test]
    fn memory_may_be_one_of_a_list_of_controllers() {
        for folder in ["memory", "cpu,memory"] {
            let mount = tempfile::tempdir().unwrap();
            let job = mount.path().join(folder).join("job");
            fs::create_dir_all(&job).unwrap();
            fs::write(job.join("memory.limit_in_bytes"), "1048576\n").unwrap();
            assert_eq!(group_limits(mount.path(), "4:cpu,memory:/job\n"), [1048576]);
            assert_eq!(group_limits(mount.path(), "4:cpu,name=memory:/job\n"), [0; 0]);
        }
    }

    #[test]
    fn a_limit_on_an_ancestor_group_counts() {
        let mount = tempfile::tempdir().unwrap();
        fs::create_dir_all(mount.path().join("job/step")).unwrap();
        fs::write(mount.path().join("job/step/memory.max"), "max\n").unwrap();
        fs::write(mount.path().join("job/memory.max"), "1048576\n").unwrap();
        assert_eq!(group_limits(mount.path(), "3:cpu:/other\n0::/job/step\n"), [1048576]);
    }
}
