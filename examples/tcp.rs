//! The states of a TCP connection, with facts about every run proved while compiling.
//!
//! `cargo run --example tcp` plays one connection. `cargo doc --example tcp --open` draws the machine.

use automata_runtime::{Unexpected, nfa};

/// What happens to one end of a connection.
#[derive(Debug)]
pub enum Event {
    /// The application waits for a peer.
    PassiveOpen,
    /// The application calls a peer.
    ActiveOpen,
    /// The application has nothing more to send.
    Close,
    /// The peer asks for a connection.
    Syn,
    /// The peer grants one.
    SynAck,
    /// The peer acknowledges our SYN or FIN.
    Ack,
    /// The peer sends this many bytes.
    Data(usize),
    /// The peer has nothing more to send.
    Fin,
    /// The peer gives up.
    Reset,
    /// Every stray segment has had time to die out.
    Timeout,
}

/// What that end does about it.
#[derive(Debug, PartialEq)]
pub enum Action {
    /// Asks for a connection.
    SendSyn,
    /// Grants one.
    SendSynAck,
    /// Acknowledges the peer's SYN or FIN.
    SendAck,
    /// Ends our half of the connection.
    SendFin,
    /// Hands the data to the application.
    Deliver,
}

nfa! {
    /// One end of a TCP connection.
    #[deterministic]
    #[explain]
    pub Connection(Event) -> Action {
        states: State;
        start: Closed;
        accept: Closed;

        Closed -> Listen on PassiveOpen;
        Closed -> SynSent on ActiveOpen => SendSyn;
        Listen, SynSent -> SynReceived on Syn => SendSynAck;
        Listen, SynSent -> Closed on Close;
        SynSent -> Established on SynAck => SendAck;
        SynReceived -> Established on Ack;

        Established -> Established on Data => Deliver;
        SynReceived, Established -> FinWait1 on Close => SendFin;
        SynReceived, Established -> CloseWait on Fin => SendAck;

        // We closed first, and go on receiving.
        FinWait1 -> FinWait1 on Data => Deliver;
        FinWait1 -> FinWait2 on Ack;
        FinWait1 -> Closing on Fin => SendAck;
        FinWait2 -> FinWait2 on Data => Deliver;
        FinWait2 -> TimeWait on Fin => SendAck;
        Closing -> TimeWait on Ack;
        TimeWait -> Closed on Timeout;

        // The peer closed first.
        CloseWait -> LastAck on Close => SendFin;
        LastAck -> Closed on Ack;

        SynSent, SynReceived, Established, FinWait1, FinWait2, CloseWait -> Closed on Reset;
    }

    let open = PassiveOpen | ActiveOpen;

    // No data arrives between an opening and the peer's SYN.
    assert Connection & _* open (_ - Syn - SynAck)* Data _* == empty;

    // None arrives after the peer's FIN, until the next opening.
    assert Connection & _* Fin (_ - open)* Data _* == empty;
}

fn main() -> Result<(), Unexpected> {
    use Event::*;
    let mut connection = Connection::new();
    for event in [ActiveOpen, SynAck, Data(512), Close, Ack, Fin] {
        let action = connection.step(&event)?.map_or(String::new(), |action| format!("{action:?}"));
        println!("{:12}{action:10}{:?}", format!("{event:?}"), connection.state());
    }
    if let Err(error) = connection.step(&Data(1)) {
        println!("Late data is an {error}");
    }
    Ok(())
}
