//! Three protocols, each as a stepped machine and as the `match` that a person would write.
//!
//! The programs in `firmware` size this same code.

use automata_runtime::nfa;

#[derive(Clone, Copy)]
pub enum Event {
    Listen,
    Connect,
    Close,
    Syn,
    SynAck,
    Ack,
    #[allow(dead_code, reason = "machines look at no fields")]
    Data(u8),
    Fin,
    Reset,
    Timeout,
}

#[derive(Clone, Copy)]
pub enum Action {
    SendSyn,
    SendSynAck,
    SendAck,
    SendFin,
    Deliver,
}

#[derive(Clone, Copy)]
pub enum Role {
    Begin,
    Letter,
    Digit,
    EndOfField,
    Checksum,
    End,
}

#[derive(Clone, Copy)]
pub enum Input {
    Coin(u32),
    Push,
    Kick,
    Service { code: u32 },
}

#[derive(Clone, Copy)]
pub enum Effect {
    Unlatch,
    Latch,
    Change(u32),
    Reject(u32),
    Siren,
    Quiet,
}

impl Effect {
    /// Stands for acting on it.
    #[inline]
    pub fn mix_into(self, sum: u32) -> u32 {
        sum.rotate_left(1)
            ^ match self {
                Self::Unlatch => 1,
                Self::Latch => 2,
                Self::Change(cents) => cents + 3,
                Self::Reject(cents) => cents * 4,
                Self::Siren => 5,
                Self::Quiet => 6,
            }
    }
}

nfa! {
    #![deterministic]

    pub Tcp(Event) -> Action {
        start: Closed;

        Closed -> Listening on Listen;
        Closed -> SynSent on Connect => SendSyn;
        Listening, SynSent -> SynReceived on Syn => SendSynAck;
        Listening, SynSent -> Closed on Close;
        SynSent -> Established on SynAck => SendAck;
        SynReceived -> Established on Ack;
        Established -> Established on Data => Deliver;
        SynReceived, Established -> FinWait1 on Close => SendFin;
        SynReceived, Established -> CloseWait on Fin => SendAck;
        FinWait1 -> FinWait2 on Ack;
        FinWait1 -> Closing on Fin => SendAck;
        FinWait2 -> TimeWait on Fin => SendAck;
        Closing -> TimeWait on Ack;
        TimeWait -> Closed on Timeout;
        CloseWait -> LastAck on Close => SendFin;
        LastAck -> Closed on Ack;
        SynSent, SynReceived, Established -> Closed on Reset;
    }

    let hex = '0'..='9' | 'A'..='F';
    pub Nmea(u8) -> Role {
        start: Idle;

        Idle -> Address on '$' => Begin;
        Address -> Address on 'A'..='Z' => Letter;
        Address, Field -> Field on ',' => EndOfField;
        Field -> Field on '0'..='9' => Digit;
        Field -> Field on 'A'..='Z' | '.' | '-';
        Field -> Star on '*' => EndOfField;
        Star -> Half on hex => Checksum;
        Half -> Checked on hex => Checksum;
        Checked -> Return on '\r';
        Return -> Idle on '\n' => End;
    }

    pub Gate(Input, fare: u32) -> [Effect] {
        start: Locked;
        enter: Open => Unlatch;
        exit: Open => Latch;
        enter: Alarm => Siren;
        exit: Alarm => Quiet;

        Locked -> Open match Coin(cents) if *cents >= fare => Change(*cents - fare);
        Open -> Locked on Push;
        Alarm -> Locked match Service { code: 1234 };
        _ -> _ match Coin(cents) => Reject(*cents);
        _ -> Alarm on Kick;
    }
}

#[derive(Clone, Copy, Default)]
pub enum TcpByHand {
    #[default]
    Closed,
    Listening,
    SynSent,
    SynReceived,
    Established,
    FinWait1,
    FinWait2,
    Closing,
    TimeWait,
    CloseWait,
    LastAck,
}

impl TcpByHand {
    #[inline]
    pub fn step(&mut self, event: &Event) -> Result<Option<Action>, ()> {
        use {Action::*, Event::*, TcpByHand::*};
        let (next, action) = match (*self, event) {
            (Closed, Listen) => (Listening, None),
            (Closed, Connect) => (SynSent, Some(SendSyn)),
            (Listening | SynSent, Syn) => (SynReceived, Some(SendSynAck)),
            (Listening | SynSent, Close) => (Closed, None),
            (SynSent, SynAck) => (Established, Some(SendAck)),
            (SynReceived, Ack) => (Established, None),
            (Established, Data(_)) => (Established, Some(Deliver)),
            (SynReceived | Established, Close) => (FinWait1, Some(SendFin)),
            (SynReceived | Established, Fin) => (CloseWait, Some(SendAck)),
            (FinWait1, Ack) => (FinWait2, None),
            (FinWait1, Fin) => (Closing, Some(SendAck)),
            (FinWait2, Fin) => (TimeWait, Some(SendAck)),
            (Closing, Ack) => (TimeWait, None),
            (TimeWait, Timeout) | (LastAck, Ack) => (Closed, None),
            (CloseWait, Close) => (LastAck, Some(SendFin)),
            (SynSent | SynReceived | Established, Reset) => (Closed, None),
            _ => return Err(()),
        };
        *self = next;
        Ok(action)
    }
}

#[derive(Clone, Copy, Default)]
pub enum NmeaByHand {
    #[default]
    Idle,
    Address,
    Field,
    Star,
    Half,
    Checked,
    Return,
}

impl NmeaByHand {
    #[inline]
    pub fn step(&mut self, byte: u8) -> Result<Option<Role>, ()> {
        use {NmeaByHand::*, Role::*};
        let (next, role) = match (*self, byte) {
            (Idle, b'$') => (Address, Some(Begin)),
            (Address, b'A'..=b'Z') => (Address, Some(Letter)),
            (Address | Field, b',') => (Field, Some(EndOfField)),
            (Field, b'0'..=b'9') => (Field, Some(Digit)),
            (Field, b'A'..=b'Z' | b'.' | b'-') => (Field, None),
            (Field, b'*') => (Star, Some(EndOfField)),
            (Star, b'0'..=b'9' | b'A'..=b'F') => (Half, Some(Checksum)),
            (Half, b'0'..=b'9' | b'A'..=b'F') => (Checked, Some(Checksum)),
            (Checked, b'\r') => (Return, None),
            (Return, b'\n') => (Idle, Some(End)),
            _ => return Err(()),
        };
        *self = next;
        Ok(role)
    }
}

#[derive(Clone, Copy, Default)]
pub enum GateByHand {
    #[default]
    Locked,
    Open,
    Alarm,
}

impl GateByHand {
    /// It hands each effect straight to its caller, and so keeps no list.
    #[inline]
    pub fn step(
        &mut self,
        input: &Input,
        fare: u32,
        mut act: impl FnMut(Effect),
    ) -> Result<(), ()> {
        use {Effect::*, GateByHand::*, Input::*};
        *self = match (*self, input) {
            (Locked, Coin(cents)) if *cents >= fare => {
                act(Change(*cents - fare));
                act(Unlatch);
                Open
            }
            (Open, Push) => {
                act(Latch);
                Locked
            }
            (Alarm, Service { code: 1234 }) => {
                act(Quiet);
                Locked
            }
            (same, Coin(cents)) => {
                act(Reject(*cents));
                same
            }
            (left, Kick) => {
                match left {
                    Locked => {}
                    Open => act(Latch),
                    Alarm => act(Quiet),
                }
                act(Siren);
                Alarm
            }
            _ => return Err(()),
        };
        Ok(())
    }
}

/// A checksum of the effects and the refusals.
#[inline]
pub fn drive_gate(inputs: &[Input], fare: u32) -> u32 {
    let mut gate = Gate::new();
    inputs.iter().fold(0, |mut sum, input| {
        let Ok(effects) = gate.step(input, fare) else { return !sum };
        for effect in effects {
            sum = effect.mix_into(sum);
        }
        sum
    })
}

#[inline]
pub fn drive_gate_by_hand(inputs: &[Input], fare: u32) -> u32 {
    let mut gate = GateByHand::default();
    inputs.iter().fold(0, |mut sum, input| {
        match gate.step(input, fare, |effect| sum = effect.mix_into(sum)) {
            Ok(()) => sum,
            Err(()) => !sum,
        }
    })
}

/// Steps a new machine through the symbols, and gives a checksum of its outputs and refusals.
#[macro_export]
macro_rules! drive {
    ($machine:ty, $symbols:expr) => {{
        let mut machine = <$machine>::default();
        $symbols.fold(0_u32, |sum, symbol| {
            sum.rotate_left(1)
                ^ match machine.step(symbol) {
                    Ok(Some(output)) => output as u32 + 2,
                    Ok(None) => 1,
                    Err(_) => 0,
                }
        })
    }};
}
