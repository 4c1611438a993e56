//! TCP's connection states, as a hand-written `match`.

#![no_std]
#![no_main]

#[allow(dead_code, reason = "each program uses one machine")]
#[path = "../../../src/protocols.rs"]
mod protocols;

firmware::program!(|_| drive!(
    protocols::TcpByHand,
    core::hint::black_box::<&[protocols::Event]>(&[]).iter()
));
