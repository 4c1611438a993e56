//! Tables of numbers, packed into bytes.

/// Little-endian numbers in as few bytes each as the greatest needs.
pub struct Numbers {
    pub width: usize,
    pub bytes: Vec<u8>,
}

impl Numbers {
    pub fn width_for(greatest: usize) -> usize {
        match greatest {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }

    pub fn new(numbers: &[u32]) -> Self {
        let (mut all_bits, mut rest) = (0, numbers);
        while let [number, later @ ..] = rest {
            (all_bits, rest) = (all_bits | *number, later);
        }
        Self::with_width(Self::width_for(all_bits as usize), numbers)
    }

    pub fn with_width(width: usize, numbers: &[u32]) -> Self {
        let mut bytes = vec![0; numbers.len() * width];
        let (slots, mut index) = (&mut bytes[..], 0);
        while index < slots.len() {
            slots[index] = (numbers[index / width] >> (index % width * 8)) as u8;
            index += 1;
        }
        Self { width, bytes }
    }
}
