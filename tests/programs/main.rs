//! Whole programs: what they need, where they build, and how they do on public data.

mod corpus;
mod hygiene;
mod resources;
mod sharing;
