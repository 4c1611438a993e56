//! The framing of NMEA sentences, as a hand-written `match`.

#![no_std]
#![no_main]

#[allow(dead_code, reason = "each program uses one machine")]
#[path = "../../../src/protocols.rs"]
mod protocols;

firmware::program!(|input: &str| drive!(protocols::NmeaByHand, input.bytes()));
