//! The runtime and its kernels. These are the tests that also run on other processors.

mod api;
mod kernels;
#[cfg(unix)]
mod pages;
mod scanning;
mod search;
