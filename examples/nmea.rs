//! A GPS receiver's NMEA 0183 output, taken one byte at a time, as in a serial port's interrupt.
//!
//! There is no buffer. The machine says what each byte is for, and the numbers and the checksum are
//! built as the bytes go by. It reads `GGA` sentences, and passes over all else.
//!
//! `cargo run --example nmea`, or `cargo run --example nmea -- /dev/ttyUSB0`

use std::io::{BufReader, Read};

use automata_runtime::nfa;

/// What a byte is for.
enum Role {
    Begin,
    Minus,
    Digit,
    Decimal,
    Letter,
    EndOfField,
    EndOfData,
    ChecksumDigit,
    End,
}

nfa! {
    let digit = '0'..='9';
    let letter = 'A'..='Z';
    let hex = digit | 'A'..='F';

    Sentence(u8) -> Role {
        start: Idle;
        accept: Idle;

        Idle -> Address on '$' => Begin;
        Address -> Field on letter{2} "GGA,";
        Field -> Signed on '-' => Minus;
        Field, Signed, Whole -> Whole on digit => Digit;
        Whole -> Fraction on '.';
        Fraction -> Fraction on digit => Decimal;
        Field -> Unit on letter => Letter;
        Field, Whole, Fraction, Unit -> Field on ',' => EndOfField;
        Field, Whole, Fraction, Unit -> Checksum on '*' => EndOfData;
        Checksum -> HalfChecksum on hex => ChecksumDigit;
        HalfChecksum -> Checked on hex => ChecksumDigit;
        Checked -> Idle on "\r\n" => End;
    }

    // No sentence has a `$` inside it, so starting again at each `$` loses none.
    assert Sentence & _* (_ - '\n') '$' _* == empty;
}

/// Numbers are kept in ten-thousandths.
const ONE: i64 = 10_000;

/// A position. Angles are in ten-thousandths of a minute, and south and west are negative.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Fix {
    latitude: i64,
    longitude: i64,
    satellites: i64,
    altitude_mm: i64,
}

#[derive(Default)]
struct Field {
    magnitude: i64,
    decimals: u32,
    /// After a minus, or for the letters `S` and `W`.
    is_negative: bool,
}

#[derive(Default)]
struct Receiver {
    sentence: Sentence,
    field: Field,
    fields_done: u8,
    fix: Fix,
    has_fix: bool,
    is_summing: bool,
    computed_checksum: u8,
    stated_checksum: u8,
}

impl Receiver {
    /// Gives a position at the last byte of a sound sentence that has one.
    fn feed(&mut self, byte: u8) -> Option<Fix> {
        let role = self.sentence.step(byte).unwrap_or_else(|_| {
            // Garbage. This very byte may begin the next sentence.
            self.sentence = Sentence::new();
            self.sentence.step(byte).unwrap_or(None)
        });
        self.is_summing &= !matches!(role, Some(Role::EndOfData));
        if self.is_summing {
            self.computed_checksum ^= byte;
        }
        let (field, digit) = (&mut self.field, char::from(byte).to_digit(16).unwrap_or(0) as u8);
        match role? {
            Role::Begin => {
                *self = Self { sentence: self.sentence, is_summing: true, ..Self::default() }
            }
            Role::Minus => field.is_negative = true,
            Role::Letter => field.is_negative = matches!(byte, b'S' | b'W'),
            Role::Digit => {
                field.magnitude =
                    field.magnitude.saturating_mul(10).saturating_add(i64::from(digit) * ONE);
            }
            Role::Decimal => {
                field.decimals = (field.decimals + 1).min(5);
                let worth = i64::from(digit) * ONE / 10_i64.pow(field.decimals);
                field.magnitude = field.magnitude.saturating_add(worth);
            }
            Role::EndOfField | Role::EndOfData => self.end_field(),
            Role::ChecksumDigit => self.stated_checksum = self.stated_checksum << 4 | digit,
            Role::End => {
                return (self.has_fix && self.computed_checksum == self.stated_checksum)
                    .then_some(self.fix);
            }
        }
        None
    }

    fn end_field(&mut self) {
        let Field { magnitude, is_negative, .. } = std::mem::take(&mut self.field);
        let sign = if is_negative { -1 } else { 1 };
        // An angle is written as its degrees and then two digits of minutes.
        let minutes = magnitude / (100 * ONE) * (60 * ONE) + magnitude % (100 * ONE);
        match self.fields_done {
            1 => self.fix.latitude = minutes,
            2 => self.fix.latitude *= sign,
            3 => self.fix.longitude = minutes,
            4 => self.fix.longitude *= sign,
            5 => self.has_fix = magnitude > 0,
            6 => self.fix.satellites = magnitude / ONE,
            8 => self.fix.altitude_mm = sign * magnitude / 10,
            _ => {}
        }
        self.fields_done = self.fields_done.saturating_add(1);
    }
}

/// Noise, a sentence that is cut off, a sound one, another kind, a wrong checksum, and a sound one.
const SAMPLE: &[u8] = b"\xff\x00,9*$GPGGA,1015\
    $GPGGA,101530,5128.674,N,00000.090,W,1,09,0.8,46.5,M,45.9,M,,*6A\r\n\
    $GPVTG,,T,,M,0.0,N,0.0,K*4E\r\n\
    $GPGGA,101531,5128.675,N,00000.090,W,1,09,0.8,46.5,M,45.9,M,,*00\r\n\
    $GNGGA,101532.25,3133.5400,N,03528.3800,E,2,12,0.6,-430.25,M,19.0,M,,*66\r\n";

fn main() -> std::io::Result<()> {
    let input: Box<dyn Read> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(std::fs::File::open(path)?),
        None => Box::new(SAMPLE),
    };
    let mut receiver = Receiver::default();
    for byte in BufReader::new(input).bytes() {
        if let Some(fix) = receiver.feed(byte?) {
            let [north, east] =
                [fix.latitude, fix.longitude].map(|it| it as f64 / (60 * ONE) as f64);
            let metres = fix.altitude_mm as f64 / 1000.0;
            println!("{north:.5}°, {east:.5}°, {metres} m, from {} satellites", fix.satellites);
        }
    }
    Ok(())
}

#[test]
fn only_the_sound_sentences_give_a_position() {
    let mut receiver = Receiver::default();
    let fixes: Vec<_> = SAMPLE.iter().filter_map(|&byte| receiver.feed(byte)).collect();
    let greenwich =
        Fix { latitude: 30_886_740, longitude: -900, satellites: 9, altitude_mm: 46_500 };
    let dead_sea =
        Fix { latitude: 18_935_400, longitude: 21_283_800, satellites: 12, altitude_mm: -430_250 };
    assert_eq!(fixes, [greenwich, dead_sea]);
}
