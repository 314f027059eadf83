//! Bytes to text. Only UTF-8 and UTF-16 are certain; any other reading comes with a remark.

use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("cannot read the file: {0}")]
    Io(#[from] std::io::Error),
    #[error("the file is past the size limit of {} MiB", .0 >> 20)]
    TooLarge(usize),
    #[error("the file is marked as {0} but is not valid {0}; save it again as UTF-8")]
    Malformed(&'static str),
    #[error("the file is UTF-32; save it as UTF-8")]
    Utf32,
    #[error("the file is a workbook or an archive, not text; save it as plain text or CSV")]
    Archive,
}

/// Decodes at most `limit` bytes. If the encoding had to be guessed, it is named.
pub fn read(reader: impl Read, limit: usize) -> Result<(String, Option<String>), DecodeError> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        return Err(DecodeError::TooLarge(limit));
    }
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(DecodeError::Utf32),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => return Err(DecodeError::Archive),
        _ => {}
    }
    let marked = Encoding::for_bom(&bytes).or_else(|| unmarked_utf16(&bytes));
    if let Some((encoding, mark)) = marked.filter(|&(encoding, _)| encoding != UTF_8) {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        return text.map(|text| (text.into(), None)).ok_or(DecodeError::Malformed(encoding.name()));
    }
    Ok(String::from_utf8(bytes).map_or_else(|error| guess(error.as_bytes()), |text| (text, None)))
}

fn guess(bytes: &[u8]) -> (String, Option<String>) {
    let decode = |encoding: &'static Encoding, bytes| {
        let text = encoding.decode_without_bom_handling(bytes).0;
        text.replace(|c| ('\u{80}'..'\u{a0}').contains(&c), "\u{fffd}")
    };
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if Encoding::for_bom(bytes).is_some() || valid.filter(|c| !c.is_ascii()).count() >= stray {
        let chunks = bytes.utf8_chunks();
        let text = chunks.map(|c| c.valid().to_owned() + &decode(WINDOWS_1252, c.invalid()));
        return (text.collect(), Some("UTF-8, with stray bytes read as windows-1252".to_owned()));
    }
    // Other scripts come in runs. A lone `½` or `²` would only mislead the detector.
    let has_runs = bytes.split(u8::is_ascii).any(|run| run.len() >= 3);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let encoding = if has_runs {
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    } else {
        WINDOWS_1252
    };
    (decode(encoding, bytes), Some(encoding.name().to_owned()))
}

/// No other encoding of text has a zero in its first two bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    match bytes {
        [1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    }
}
