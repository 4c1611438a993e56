//! Which targets are small. The macro runs on the host and cannot know, so it asks here too.

/// `only_on!(small item)` and `only_on!(large item)` keep an item to those targets.
///
/// The small ones are the microcontrollers: 16-bit targets, those with no operating system, and
/// those with a real-time one. WebAssembly and SGX are not among them.
#[macro_export]
macro_rules! only_on {
    (small $($item:tt)*) => { $crate::only_on! { @all $($item)* } };
    (large $($item:tt)*) => { $crate::only_on! { @not $($item)* } };
    (@$operator:ident $($item:tt)*) => {
        #[cfg($operator(any(
            target_pointer_width = "16",
            all(target_os = "none", not(target_family = "wasm")),
            all(target_os = "unknown", not(target_family = "wasm"), not(target_env = "sgx")),
            target_os = "uefi",
            target_os = "espidf",
            target_os = "nuttx",
            target_os = "rtems",
            target_os = "solid_asp3",
        )))]
        $($item)*
    };
}

only_on!(small pub(crate) const IS_SMALL: bool = true;);
only_on!(large pub(crate) const IS_SMALL: bool = false;);
