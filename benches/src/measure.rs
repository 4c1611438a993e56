//! Times the contenders of one workload side by side, and checks their answers.

use std::hint::black_box;
use std::time::{Duration, Instant};

use automata_runtime::__private::{Level, limit_level};

const ROUNDS: usize = 25;
const SHORTEST_SAMPLE: Duration = Duration::from_millis(1);

/// The columns of this project, by the instructions that it may use.
pub const OURS: [(&str, Level); 4] = [
    ("AVX-512", Level::Avx512),
    ("AVX2", Level::Avx2),
    ("NEON", Level::Neon),
    ("portable", Level::Portable),
];

/// Does all the work of a workload once, and returns a checksum of the answers.
pub type Work<'a> = Box<dyn Fn() -> u64 + 'a>;

/// The best speeds of one workload, in MB/s.
pub struct Row {
    pub name: String,
    /// The best instructions first.
    pub ours: Vec<(&'static str, f64)>,
    pub peers: Vec<(&'static str, f64)>,
}

impl Row {
    pub fn fastest_peer(&self) -> f64 {
        self.peers.iter().map(|peer| peer.1).fold(0.0, f64::max)
    }

    /// Our speed with the instructions of column `level`, over the fastest peer's.
    pub fn ratio(&self, level: usize) -> f64 {
        self.ours[level].1 / self.fastest_peer()
    }
}

/// Whether the command line asks for this workload: all do, unless it has words to look for.
pub fn is_wanted(name: &str) -> bool {
    let mut words = std::env::args().skip(1).filter(|word| !word.ends_with(".svg")).peekable();
    words.peek().is_none() || words.any(|word| name.contains(&word))
}

/// The contenders take turns, so that a slow spell of the machine falls on all of them.
/// Each one's best round counts, since other work on the machine can only slow a round down.
pub fn measure(name: &str, bytes: usize, ours: Work, peers: Vec<(&'static str, Work)>) -> Row {
    let levels = OURS.into_iter().filter(|&(_, level)| limit_level(level) == level);
    let mut contenders: Vec<_> = levels.map(|(name, level)| (name, level, &ours)).collect();
    let versions = contenders.len();
    contenders.extend(peers.iter().map(|(name, work)| (*name, Level::Avx512, work)));

    let answer = peers[0].1();
    let mut samples = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for ((contender, level, work), samples) in contenders.iter().zip(&mut samples) {
            limit_level(*level);
            assert_eq!(work(), answer, "{contender} and {} disagree on {name}", peers[0].0);
            let (start, mut runs) = (Instant::now(), 0);
            while start.elapsed() < SHORTEST_SAMPLE {
                black_box(work());
                runs += 1;
            }
            samples.push((bytes * runs) as f64 / start.elapsed().as_secs_f64() / 1e6);
        }
    }
    let best = |samples: Vec<f64>| samples.into_iter().fold(0.0, f64::max);
    let mut ours: Vec<_> =
        contenders.iter().map(|c| c.0).zip(samples.into_iter().map(best)).collect();
    Row { name: name.into(), peers: ours.split_off(versions), ours }
}
