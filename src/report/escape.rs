//! Users' text, made inert for each target language. It always comes out on one line.

use super::phrases::printable;

/// Text that XML can hold: [`printable`], and without the two noncharacters that XML forbids.
pub fn xml_safe(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// For the content or a quoted attribute of an XML or HTML element.
pub fn xml(text: &str) -> String {
    let Ok(escaped) = askama::filters::escape(xml_safe(text), askama::filters::Html);
    escaped.to_string()
}

/// For GitHub's Markdown, in a table cell or after the start of a line.
pub fn markdown(text: &str) -> String {
    let text = xml_safe(text);
    let escape = |(i, c): (usize, char)| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '~' | '[' | ']' | '|' | '$' | '#' => format!("\\{c}"),
        // Bare addresses become links. Those of mail do even if escaped, but not across a joiner.
        ':' if !text[i..].starts_with(": ") => "\\:".to_owned(),
        '.' if text[..i].ends_with(['w', 'W']) => "\\.".to_owned(),
        '@' => "@&#8288;".to_owned(),
        _ => c.to_string(),
    };
    text.char_indices().map(escape).collect()
}

/// For the text mode of pdfLaTeX. A character that its default fonts lack is given by number.
pub fn tex(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '"' => r"\texttt{\char34}".to_owned(),
        // These would start ligatures.
        '-' | '!' | '?' => format!("{c}{{}}"),
        ' '..='~' => c.to_string(),
        'À'..='ÿ' if !"ÐÞðþ".contains(c) => c.to_string(),
        _ => format!("[U+{:04X}]", u32::from(c)),
    };
    xml_safe(text).chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn tex_commands_stay_text() {
        assert_eq!(
            super::tex("\\input{a}\n^^5c"),
            r"\textbackslash{}input\{a\} \textasciicircum{}\textasciicircum{}5c"
        );
    }
}
