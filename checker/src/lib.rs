//! An independent checker for certificates of misère quotients.
