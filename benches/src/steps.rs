//! `step` beside a hand-written `match`. A megabyte here is a million symbols.

use std::hint::black_box;

use fastrand::Rng;

use crate::drive;
use crate::measure::{Row, Work, is_wanted, measure};
use crate::protocols::Event::{self, *};
use crate::protocols::{Input, Nmea, NmeaByHand, Tcp, TcpByHand, drive_gate, drive_gate_by_hand};

const SYMBOLS: usize = 1 << 18;

/// Connections that open and close in various ways, with data in between.
fn connections(rng: &mut Rng) -> Vec<Event> {
    let openings: [&[Event]; 2] = [&[Connect, SynAck], &[Listen, Syn, Ack]];
    let endings: [&[Event]; 3] = [&[Close, Ack, Fin, Timeout], &[Fin, Close, Ack], &[Reset]];
    let mut events = Vec::new();
    while events.len() < SYMBOLS {
        events.extend(rng.choice(openings).unwrap());
        events.extend((0..rng.u8(..20)).map(Data));
        events.extend(rng.choice(endings).unwrap());
    }
    events
}

fn random_events(rng: &mut Rng) -> Vec<Event> {
    let all = [Listen, Connect, Close, Syn, SynAck, Ack, Data(0), Fin, Reset, Timeout];
    (0..SYMBOLS).map(|_| rng.choice(all).unwrap()).collect()
}

fn sentences(rng: &mut Rng) -> Vec<u8> {
    let mut text = String::new();
    while text.len() < SYMBOLS {
        let [time, north, east, height] = [240_000, 9000, 18_000, 3000].map(|end| rng.u32(..end));
        let checksum = rng.u8(..);
        text +=
            &format!("$GPGGA,{time},{north}.5,N,{east}.25,E,1,08,{height},M,,*{checksum:02X}\r\n");
    }
    text.into_bytes()
}

/// People who mostly pay and go through, and now and then kick the gate.
fn visits(rng: &mut Rng) -> Vec<Input> {
    let mut inputs = Vec::new();
    while inputs.len() < SYMBOLS {
        inputs.extend(match rng.u8(..20) {
            0 => [Input::Kick, Input::Service { code: 1234 }],
            _ => [Input::Coin(rng.u32(45..100)), Input::Push],
        });
    }
    inputs
}

fn random_inputs(rng: &mut Rng) -> Vec<Input> {
    let all =
        [Input::Coin(20), Input::Coin(70), Input::Push, Input::Kick, Input::Service { code: 1234 }];
    (0..SYMBOLS).map(|_| rng.choice(all).unwrap()).collect()
}

fn row(name: &str, symbols: usize, ours: Work, by_hand: Work) -> Option<Row> {
    is_wanted(name).then(|| measure(name, symbols, ours, vec![("by hand", by_hand)]))
}

fn tcp(name: &str, events: &[Event]) -> Option<Row> {
    let ours = || drive!(Tcp, black_box(events).iter()).into();
    let by_hand = || drive!(TcpByHand, black_box(events).iter()).into();
    row(name, events.len(), Box::new(ours), Box::new(by_hand))
}

fn nmea(name: &str, bytes: &[u8]) -> Option<Row> {
    let ours = || drive!(Nmea, black_box(bytes).iter().copied()).into();
    let by_hand = || drive!(NmeaByHand, black_box(bytes).iter().copied()).into();
    row(name, bytes.len(), Box::new(ours), Box::new(by_hand))
}

fn gate(name: &str, inputs: &[Input]) -> Option<Row> {
    let ours = || drive_gate(black_box(inputs), black_box(50)).into();
    let by_hand = || drive_gate_by_hand(black_box(inputs), black_box(50)).into();
    row(name, inputs.len(), Box::new(ours), Box::new(by_hand))
}

pub fn rows() -> Vec<Option<Row>> {
    let rng = &mut Rng::with_seed(1);
    vec![
        tcp("step, TCP connections", &connections(rng)),
        tcp("step, random TCP events", &random_events(rng)),
        nmea("step, NMEA sentences", &sentences(rng)),
        gate("step, a gate with guards", &visits(rng)),
        gate("step, random gate inputs", &random_inputs(rng)),
    ]
}
