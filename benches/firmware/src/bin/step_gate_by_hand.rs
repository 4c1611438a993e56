//! A gate with guards and several outputs a step, as a hand-written `match`.

#![no_std]
#![no_main]

use core::hint::black_box;

#[allow(dead_code, reason = "each program uses one machine")]
#[path = "../../../src/protocols.rs"]
mod protocols;

firmware::program!(|_| protocols::drive_gate_by_hand(black_box(&[]), black_box(50)));
