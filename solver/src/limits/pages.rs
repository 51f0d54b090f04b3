//! Coming by memory cheaply. In a run of some milliseconds, page faults would otherwise be a fifth of the time.

use std::mem::MaybeUninit;

/// Enough for a whole run that is over in some tens of milliseconds.
const AT_HAND: usize = 12 << 20;

const HUGE_PAGE: usize = 2 << 20;

/// Some megabytes that the allocator keeps for one thread, in huge pages where the system has them.
pub(crate) struct AtHand {
    /// The addresses before the first huge page. While they are taken, the thread's allocations lie beyond them.
    _small_pages: Vec<u8>,
}

impl AtHand {
    /// Once glibc has freed a mapped block, it serves smaller ones from the thread's heap and lets twice that size lie
    /// free there (mallopt(3)). The second block grows that heap in one step, and most of it is given back at once.
    /// Neither is touched, so with another allocator this does nothing.
    pub(crate) fn for_this_thread() -> AtHand {
        drop(untouched(AT_HAND + (1 << 20)));
        let mut block = untouched(AT_HAND);
        let before_huge_pages = block.as_ptr().align_offset(HUGE_PAGE).min(block.capacity());
        prefer_huge_pages(&mut block.spare_capacity_mut()[before_huge_pages..]);
        block.shrink_to(before_huge_pages);
        AtHand { _small_pages: block }
    }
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
