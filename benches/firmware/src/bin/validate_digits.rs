//! The smallest machine that is of any use.

#![no_std]
#![no_main]

firmware::validator!("[0-9]+");
