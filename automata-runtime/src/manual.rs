//! The manual. It is documentation only: these modules hold no items, and cannot be imported.

// The workspace's `tests/support/doctests.rs` has this file as a module too, and runs the examples, since
// some need its features and files.
macro_rules! pages {
    ($($name:ident = $file:tt;)*) => {$(
        #[cfg_attr(doctest, doc = include_str!(concat!("../../docs/", $file)))]
        #[cfg_attr(not(doctest), doc = automata_macros::manual_page!($file))]
        pub mod $name {}
    )*};
}

// A module is named as its file is, with `_` for `-`.
pages! {
    language = "language.md";
    matching = "matching.md";
    search = "search.md";
    patterns = "patterns.md";
    values = "values.md";
    sharing = "sharing.md";
    lexers = "lexers.md";
    stepped_machines = "stepped-machines.md";
    from_regex = "from-regex.md";
    from_logos = "from-logos.md";
    explain = "explain.md";
    jflap = "jflap.md";
    performance = "performance.md";
    measurements = "measurements.md";
    architecture = "architecture.md";
}
