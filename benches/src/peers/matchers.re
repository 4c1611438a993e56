// The languages of languages.rs for re2c, by its sentinel method: a NUL follows each input.
#include <stdbool.h>
#include <stddef.h>

#define MATCHER(name) bool re2c_##name(const unsigned char *YYCURSOR, size_t len)
#define SETUP const unsigned char *YYMARKER, *end = YYCURSOR + len + 1; (void)YYMARKER;

/*!rules:re2c:whole
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    hex = [0-9a-fA-F];
    octet = "25" [0-5] | "2" [0-4][0-9] | "1" [0-9]{2} | [1-9]? [0-9];
    field = [^\x00",\n]* | ["] ([^\x00"] | ["]["])* ["];
    text = [^\x00;\n];
    sextet = [A-Za-z0-9+/];
    natural = "0" | [1-9][0-9]*;
    code = [0-9A-F]{4,6};

    * { return false; }
*/

MATCHER(ident) { SETUP /*!use:re2c:whole
    [A-Za-z_][A-Za-z0-9_]* "\x00" { return YYCURSOR == end; } */ }
MATCHER(number) { SETUP /*!use:re2c:whole
    "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE][+-]? [0-9]+)? "\x00" { return YYCURSOR == end; } */ }
MATCHER(ipv4) { SETUP /*!use:re2c:whole
    (octet "."){3} octet "\x00" { return YYCURSOR == end; } */ }
MATCHER(uuid) { SETUP /*!use:re2c:whole
    hex{8} ("-" hex{4}){3} "-" hex{12} "\x00" { return YYCURSOR == end; } */ }
MATCHER(div3) { SETUP /*!use:re2c:whole
    ("0" | "1" ("0" "1"* "0")* "1")+ "\x00" { return YYCURSOR == end; } */ }
MATCHER(last3) { SETUP /*!use:re2c:whole
    [01]* "1" [01]{2} "\x00" { return YYCURSOR == end; } */ }
MATCHER(last5) { SETUP /*!use:re2c:whole
    [01]* "1" [01]{4} "\x00" { return YYCURSOR == end; } */ }
MATCHER(last10) { SETUP /*!use:re2c:whole
    [01]* "1" [01]{9} "\x00" { return YYCURSOR == end; } */ }
MATCHER(csv) { SETUP /*!use:re2c:whole
    (field ("," field)* "\n")+ "\x00" { return YYCURSOR == end; } */ }
MATCHER(string) { SETUP /*!use:re2c:whole
    ["] ([^\x00-\x1f"\\] | [\\] (["\\/bfnrt] | "u" hex{4}))* ["] "\x00" { return YYCURSOR == end; } */ }
MATCHER(unicode_data) { SETUP /*!use:re2c:whole
    (code ";" text+ ";" [A-Z][a-z] ";" [0-9]{1,3} ";" [A-Z]{1,3} ";" text* ";" [0-9]? ";" [0-9]? ";"
        [0-9/-]* ";" [YN] ";" text* ";" text* (";" code?){3} "\n")+ "\x00" { return YYCURSOR == end; } */ }
MATCHER(base64) { SETUP /*!use:re2c:whole
    (sextet{4})+ (sextet{2} "==" | sextet{3} "=")? "\x00" { return YYCURSOR == end; } */ }
MATCHER(words) { SETUP /*!use:re2c:whole
    ([A-Za-z]+ [,.]? " ")+ [a-z]* "\x00" { return YYCURSOR == end; } */ }
MATCHER(motif) { SETUP /*!use:re2c:whole
    [ACGT]* "GATTACAGATTACACATTAG" "\x00" { return YYCURSOR == end; } */ }
MATCHER(count20) { SETUP /*!use:re2c:whole
    (("0"* "1"){20})+ "0"* "\x00" { return YYCURSOR == end; } */ }
MATCHER(count100) { SETUP /*!use:re2c:whole
    (("0"* "1"){100})+ "0"* "\x00" { return YYCURSOR == end; } */ }
MATCHER(addresses) { SETUP /*!use:re2c:whole
    ((octet "."){3} octet "\n")+ "x"* "\x00" { return YYCURSOR == end; } */ }
MATCHER(log) { SETUP /*!use:re2c:whole
    ([0-9]{4} "-" [0-9]{2} "-" [0-9]{2} "T" [0-9]{2} ":" [0-9]{2} ":" [0-9]{2} "Z "
        ("INFO" | "WARN" | "ERROR") " " [a-z]+ ": " [^\x00\n]* "\n")+ "x"* "\x00" { return YYCURSOR == end; } */ }
MATCHER(ledger) { SETUP /*!use:re2c:whole
    ([0-9a-f]{8} ("-" [0-9a-f]{4}){3} "-" [0-9a-f]{12} "," [a-z]{1,20} "," [0-9]{1,9} "."
        [0-9]{2} "\n")+ "x"* "\x00" { return YYCURSOR == end; } */ }
MATCHER(timestamp) { SETUP /*!use:re2c:whole
    [0-9]{4} "-" ("0" [1-9] | "1" [0-2]) "-" [0-3][0-9] "T" [0-2][0-9] ":" [0-5][0-9] ":" [0-5][0-9]
        ("." [0-9]+)? "Z" "\x00" { return YYCURSOR == end; } */ }
MATCHER(email) { SETUP /*!use:re2c:whole
    [a-z0-9._+]+ "@" ([a-z0-9]+ ".")+ [a-z]{2,6} "\x00" { return YYCURSOR == end; } */ }
MATCHER(version) { SETUP /*!use:re2c:whole
    natural "." natural "." natural ("-" [0-9a-z]+ ("." [0-9a-z]+)*)? "\x00" { return YYCURSOR == end; } */ }
