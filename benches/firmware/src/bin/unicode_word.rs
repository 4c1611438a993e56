//! A word in any script.

#![no_std]
#![no_main]

firmware::validator!(r"\w+");
