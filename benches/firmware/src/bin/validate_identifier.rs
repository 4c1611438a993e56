//! An identifier.

#![no_std]
#![no_main]

firmware::validator!("[A-Za-z_][A-Za-z0-9_]*");
