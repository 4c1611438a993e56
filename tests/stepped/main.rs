//! Machines that take one step at a time.

mod cases;
mod guarded;
mod protocols;
mod random;
