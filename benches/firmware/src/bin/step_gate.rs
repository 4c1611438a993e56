//! A gate with guards and several outputs a step, as a stepped machine.

#![no_std]
#![no_main]

use core::hint::black_box;

#[allow(dead_code, reason = "each program uses one machine")]
#[path = "../../../src/protocols.rs"]
mod protocols;

firmware::program!(|_| protocols::drive_gate(black_box(&[]), black_box(50)));
