//! Machines and their languages: how they are written, proved and explained.

mod explain;
mod jflap;
mod language;
mod random;
mod sharing;
mod textbook;
