//! Telling a file system that lacks a call from one on which the call failed.

use std::io::{self, ErrorKind};

/// Whether the file system has no such call.
pub(super) fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    {
        /// The Linux kernel's own code, which some cluster file systems let out.
        const ENOTSUPP: i32 = 524;
        // On macOS the first two differ, and an SMB share answers with the first.
        let codes = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY, ENOTSUPP];
        if error.raw_os_error().is_some_and(|code| codes.contains(&code)) {
            return true;
        }
    }
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_call_that_is_lacking_is_told_from_one_that_failed() {
        let is_lacking = |code| is_unsupported(&io::Error::from_raw_os_error(code));
        assert_eq!([libc::ENOTSUP, libc::EOPNOTSUPP, libc::EINVAL, libc::ENOSYS, 524].map(is_lacking), [true; 5]);
        assert_eq!([libc::EIO, libc::ENOSPC, libc::EDQUOT].map(is_lacking), [false; 3]);
    }
}
