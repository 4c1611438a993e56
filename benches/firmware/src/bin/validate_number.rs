//! A decimal number.

#![no_std]
#![no_main]

firmware::validator!(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?");
