//! Sixty patterns of the kinds that ordinary programs have, with the call that each is made for.

/// Hands the list to the macro `$then`, as `call pattern;` again and again.
#[macro_export]
macro_rules! ordinary_patterns {
    ($then:ident) => {
        $then! {
            is_match r"^([0-9]{1,3}\.){3}[0-9]{1,3}$";
            is_match r"^\s*#\s*(pragma|line)(.*)$";
            is_match r"^[A-Za-z_][A-Za-z0-9_]*$";
            is_match r"^\d{4}-\d{2}-\d{2}$";
            is_match r"^v?\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$";
            is_match r"^[\w.+-]+@[\w-]+\.[\w.-]+$";
            is_match r"^\s*$";
            is_match r"^\s*(pub(\([a-z]+\))?\s+)?(fn|struct|enum|trait)\s+\w+";
            is_match r"^\s*//[/!]";
            is_match r"^#{1,6}\s+\S";
            is_match r"^(https?|ftp)://";
            is_match r"^\[[^\]]+\]\s*$";
            is_match r"(?i)\b(todo|fixme|xxx)\b";
            is_match r"(?i)\.(png|jpe?g|gif|webp|svg)$";
            is_match r"\bunsafe\b";
            is_match r"error(\[E\d{4}\])?:";
            is_match r"[^\x00-\x7F]";
            is_match r"(?i)copyright\s+(\(c\)\s*)?\d{4}";
            is_match r"[;{}]\s*$";
            is_match r"password|secret|token";
            find_iter r"\w+";
            find_iter r"\d+";
            find_iter r"\s+";
            find_iter r"\b[A-Z][a-z]+\b";
            find_iter r"\b[A-Z][A-Z0-9_]{2,}\b";
            find_iter r"0[xX][0-9a-fA-F_]+";
            find_iter r"-?\d+(\.\d+)?([eE][+-]?\d+)?";
            find_iter r#""([^"\\]|\\.)*""#;
            find_iter r#"https?://[^\s<>"')]+"#;
            find_iter r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}";
            find_iter r"\[([^\]]+)\]\(([^)]+)\)";
            find_iter r"`[^`]+`";
            find_iter r"[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}";
            find_iter r"\b[0-9a-f]{7,40}\b";
            find_iter r"\d{1,2}:\d{2}(:\d{2})?";
            find_iter r"(\w+)\s*=\s*(\S+)";
            find_iter r"#\[[a-z_]+(\(.*?\))?\]";
            find_iter r"\b(Mr|Mrs|Miss|Dr)\.? [A-Z]\w+";
            find_iter r"(\w+::)+\w+";
            find_iter r"\p{Lu}\p{Ll}+\p{Lu}\w*";
            replace_all r"[ \t]+";
            replace_all r"\s{2,}";
            replace_all r"(?m)[ \t]+$";
            replace_all r"(?m)^\s+";
            replace_all r"\r\n?";
            replace_all r"\n{3,}";
            replace_all r"[^a-zA-Z0-9]+";
            replace_all r"\W+";
            replace_all r#"[<>&"']"#;
            replace_all r"<[^>]*>";
            replace_all r"&(#\d+|[a-z]+);";
            replace_all r"\x1b\[[0-9;]*[A-Za-z]";
            replace_all r"\$\{[A-Za-z_]\w*\}";
            replace_all r"\{\{\s*[\w.]+\s*\}\}";
            replace_all r"%[0-9A-Fa-f]{2}";
            replace_all r"//.*";
            replace_all r"(?s)/\*.*?\*/";
            replace_all r"([a-z])([A-Z])";
            replace_all r"(?i)\b(the|an?)\s";
            replace_all r"[.,;:!?]+";
        }
    };
}
