//! A UUID.

#![no_std]
#![no_main]

firmware::validator!("[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}");
