//! A modem's command.

#![no_std]
#![no_main]

firmware::validator!(
    r"AT(\+(CSQ|CREG|CGATT|COPS|CMGS|CPIN)(\?|=[0-9]{1,3}(,[0-9]{1,3})*)?|[EHZ][01]?)\r"
);
