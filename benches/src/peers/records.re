// The records of parsing.rs for re2c. A NUL follows each input, and `tags` gets each field's ends.
#include <stdbool.h>
#include <stddef.h>

#define PARSER(name) bool re2c_parse_##name(const unsigned char *YYCURSOR, size_t len, const unsigned char **tags)
#define SETUP const unsigned char *YYMARKER, *end = YYCURSOR + len + 1; (void)YYMARKER;
#define ENDS(n) *a##n, *z##n
#define GIVE(n) tags[2 * n] = a##n; tags[2 * n + 1] = z##n;

/*!rules:re2c:record
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:tags = 1;

    text = [^\x00;];
    word = [^\x00 ]+;

    * { return false; }
*/

PARSER(date) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2);
    /*!stags:re2c:date format = "const unsigned char *@@;"; */
    /*!local:re2c:date !use:record;
    @a0 [0-9]{4} @z0 "-" @a1 [0-9]{2} @z1 "-" @a2 [0-9]{2} @z2 "\x00" {
        GIVE(0) GIVE(1) GIVE(2)
        return YYCURSOR == end;
    } */
}

PARSER(version) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2), ENDS(3);
    /*!stags:re2c:version format = "const unsigned char *@@;"; */
    /*!local:re2c:version !use:record;
    @a0 [0-9]+ @z0 "." @a1 [0-9]+ @z1 "." @a2 [0-9]+ @z2 @a3 ("-" [0-9a-z.]+)? @z3 "\x00" {
        GIVE(0) GIVE(1) GIVE(2) GIVE(3)
        return YYCURSOR == end;
    } */
}

PARSER(log) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2), ENDS(3), ENDS(4);
    /*!stags:re2c:log format = "const unsigned char *@@;"; */
    /*!local:re2c:log !use:record;
    @a0 word " " word @z0 " " @a1 [DIWEF] @z1 [1234] ": "
    @a2 (("[" [^\x00\]]* "]" | "\x28" [^\x00\x29]* "\x29") ": ")* @z2 @a3 [^\x00\n]* @z3 " {" @a4 [^\x00}]* @z4 "}" "\x00" {
        GIVE(0) GIVE(1) GIVE(2) GIVE(3) GIVE(4)
        return YYCURSOR == end;
    } */
}

PARSER(access) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2), ENDS(3), ENDS(4), ENDS(5), ENDS(6);
    /*!stags:re2c:access format = "const unsigned char *@@;"; */
    /*!local:re2c:access !use:record;
    @a0 [0-9.]+ @z0 " - " @a1 word @z1 " [" @a2 [^\x00\]]+ @z2 "] \"" @a3 [A-Z]+ @z3 " "
    @a4 word @z4 " HTTP/1." [01] "\" " @a5 [0-9]{3} @z5 " " @a6 [0-9]+ @z6 "\x00" {
        GIVE(0) GIVE(1) GIVE(2) GIVE(3) GIVE(4) GIVE(5) GIVE(6)
        return YYCURSOR == end;
    } */
}

PARSER(character) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2), ENDS(3), ENDS(4), ENDS(5), ENDS(6), ENDS(7),
        ENDS(8), ENDS(9), ENDS(10), ENDS(11), ENDS(12), ENDS(13), ENDS(14);
    /*!stags:re2c:character format = "const unsigned char *@@;"; */
    /*!local:re2c:character !use:record;
    @a0 [A-Z0-9]+ @z0 ";" @a1 text+ @z1 ";" @a2 text+ @z2 ";" @a3 [0-9]+ @z3 ";"
    @a4 text+ @z4 ";" @a5 text* @z5 ";" @a6 [0-9]* @z6 ";" @a7 [0-9]* @z7 ";"
    @a8 [-0-9/]* @z8 ";" @a9 [YN] @z9 ";" @a10 text* @z10 ";" @a11 text* @z11 ";"
    @a12 text* @z12 ";" @a13 text* @z13 ";" @a14 text* @z14 "\x00" {
        GIVE(0) GIVE(1) GIVE(2) GIVE(3) GIVE(4) GIVE(5) GIVE(6) GIVE(7)
        GIVE(8) GIVE(9) GIVE(10) GIVE(11) GIVE(12) GIVE(13) GIVE(14)
        return YYCURSOR == end;
    } */
}

PARSER(cue) {
    SETUP
    const unsigned char ENDS(0), ENDS(1), ENDS(2);
    /*!stags:re2c:cue format = "const unsigned char *@@;"; */
    /*!local:re2c:cue !use:record;
    @a0 [0-9]+ @z0 "\t" @a1 [^\x00\t]+ @z1 "\t" @a2 [^\x00\t]* @z2 "\x00" {
        GIVE(0) GIVE(1) GIVE(2)
        return YYCURSOR == end;
    } */
}
