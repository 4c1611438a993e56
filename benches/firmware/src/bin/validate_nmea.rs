//! A sentence from a GPS receiver.

#![no_std]
#![no_main]

firmware::validator!(r"\$G[PNL][A-Z]{3}(,[-0-9A-Z.]*)+\*[0-9A-F]{2}\r\n");
