//! The least that makes a program: an entry point, and an input that the optimizer cannot see.
//!
//! To have another program sized, add a file to `src/bin` that calls [`program!`].

#![no_std]

/// Defines the entry point, which calls a function on a `&str` and keeps what it returns.
#[macro_export]
macro_rules! program {
    ($function:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn _start() -> ! {
            loop {
                core::hint::black_box($function(core::hint::black_box("")));
            }
        }
    };
}

/// `nfa!`, under `#[codegen(fast)]` if that feature is on.
#[macro_export]
macro_rules! machines {
    ($($items:tt)*) => {
        #[cfg(not(feature = "fast"))]
        automata_runtime::nfa! { $($items)* }
        #[cfg(feature = "fast")]
        automata_runtime::nfa! { #![codegen(fast)] $($items)* }
    };
}

/// A program that tests whether its whole input matches a pattern.
#[macro_export]
macro_rules! validator {
    ($pattern:tt) => {
        #[cfg(not(feature = "logos"))]
        $crate::machines! { Valid = regex($pattern); }
        #[cfg(not(feature = "logos"))]
        $crate::program!(<Valid as automata_runtime::Automaton>::matches);

        #[cfg(feature = "logos")]
        #[derive(logos::Logos)]
        enum Valid {
            #[regex($pattern, allow_greedy = true)]
            Whole,
        }
        #[cfg(feature = "logos")]
        $crate::program!(|input: &str| {
            let mut lexer = <Valid as logos::Logos>::lexer(input);
            matches!(lexer.next(), Some(Ok(_))) && lexer.span().end == input.len()
        });
    };
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
