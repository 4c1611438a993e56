//! Scans for one match.

pub mod loops;
