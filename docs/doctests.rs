//! Makes every Rust example in the README and the manual a doctest.

macro_rules! pages {
    ($($name:ident = $path:literal;)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../README.md";
    language = "language.md";
    matching = "matching.md";
    lexers_and_search = "lexers-and-search.md";
    explain = "explain.md";
    jflap = "jflap.md";
}
