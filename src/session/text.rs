//! The bytes of a text file, as editors and Windows save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FileError;

/// The text, with `\n` for every line end. It must be UTF-8 or UTF-16.
pub(crate) fn decode_text(bytes: &[u8]) -> Result<String, FileError> {
    let text = unicode(bytes);
    match text.find(char::REPLACEMENT_CHARACTER) {
        Some(place) if std::str::from_utf8(bytes).is_err() && !is_wide(bytes) => Err(
            FileError::damaged(&text[..place], "this is not Unicode text; save the file as UTF-8"),
        ),
        _ => Ok(text),
    }
}

/// As [`decode_text`], with Windows-1252 for the bytes that are not UTF-8. Files that were joined
/// may have both.
pub(crate) fn decode_lossily(bytes: &[u8]) -> String {
    if is_wide(bytes) {
        return unicode(bytes);
    }
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    unicode(pieces.collect::<String>().as_bytes())
}

/// With U+FFFD for what is not Unicode.
fn unicode(bytes: &[u8]) -> String {
    // Without a byte-order mark, the zero bytes of a first ASCII character give the encoding away.
    let encoding: &'static Encoding = match bytes {
        [0, 1..=0x7f, ..] => UTF_16BE,
        [1..=0x7f, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    let text = encoding.decode(bytes).0;
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn is_wide(bytes: &[u8]) -> bool {
    matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..])
}
