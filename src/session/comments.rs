//! The comments of a RON text, which its parser throws away.

/// Each comment with its marks, and a line end after it. The text must be valid RON.
pub fn comments_of(text: &str) -> String {
    let (mut found, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let comment = comment_length(rest);
        let length = comment.or_else(|| string_length(rest)).unwrap_or(first.len_utf8());
        let (piece, after) = rest.split_at(length);
        if comment.is_some() {
            found.extend([piece, "\n"]);
        }
        rest = after;
    }
    found
}

/// The length of the comment that starts `text`, if one does. Block comments nest.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (mut depth, mut length) = (1, "/*".len());
    text.strip_prefix("/*")?;
    while depth > 0 {
        match text.as_bytes().get(length..length + 2)? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

/// The length of the string that starts `text`, if one does.
fn string_length(text: &str) -> Option<usize> {
    if let Some(raw) = text.strip_prefix('r') {
        let hashes = &raw[..raw.find(|c| c != '#')?];
        let (inside, end) = (raw[hashes.len()..].strip_prefix('"')?, format!("\"{hashes}"));
        return Some(text.len() - inside.split_once(&end)?.1.len());
    }
    let mut inside = text.strip_prefix('"')?.chars();
    loop {
        match inside.next()? {
            '"' => return Some(text.len() - inside.as_str().len()),
            '\\' => _ = inside.next(),
            _ => {}
        }
    }
}
