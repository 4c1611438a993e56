//! Machines that take one step at a time.

mod cases;
mod protocols;
mod random;
