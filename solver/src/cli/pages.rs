//! Coming by memory cheaply. In a run of some milliseconds, page faults would otherwise be a fifth of the time.
//!
//! The command does this to its own process. The library leaves its caller's allocator alone.

use std::mem::MaybeUninit;

use misere_core::control::Job;

/// Enough for a whole run that is over in some tens of milliseconds.
const AT_HAND: usize = 12 << 20;

const HUGE_PAGE: usize = 2 << 20;

/// Does a job with some megabytes that the allocator keeps for this thread, in huge pages where the system has them.
///
/// Once glibc has freed a mapped block, it serves smaller ones from the thread's heap and lets twice that size lie free
/// there (mallopt(3)). The second block grows that heap in one step, and most of it is given back at once. Neither is
/// touched, so with another allocator this does nothing.
pub fn with_memory_at_hand(job: Job) {
    drop(untouched(AT_HAND + (1 << 20)));
    let mut block = untouched(AT_HAND);
    let before_huge_pages = block.as_ptr().align_offset(HUGE_PAGE).min(block.capacity());
    prefer_huge_pages(&mut block.spare_capacity_mut()[before_huge_pages..]);
    // While the addresses before the first huge page are taken, the job's allocations lie beyond them.
    block.shrink_to(before_huge_pages);
    job();
}

/// A block with this capacity, or with none if there is no room.
fn untouched(bytes: usize) -> Vec<u8> {
    let mut block = Vec::new();
    let _ = block.try_reserve_exact(bytes);
    std::hint::black_box(block)
}

/// Clearing a huge page takes as long as a hundred of the 512 faults that it saves. `block` starts where one does.
#[cfg(target_os = "linux")]
fn prefer_huge_pages(block: &mut [MaybeUninit<u8>]) {
    let length = block.len() / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: the range lies within `block`, and this advice changes neither its contents nor what may be done to it.
    let _ = unsafe { rustix::mm::madvise(block.as_mut_ptr().cast(), length, rustix::mm::Advice::LinuxHugepage) };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: &mut [MaybeUninit<u8>]) {}
