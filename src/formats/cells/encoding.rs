//! Bytes to text: Unicode by its mark or its pattern, anything else by a guess at its code page.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::formats::file::SourceFile;
use crate::formats::reading::{Answer, Log};
use crate::text::quoted;

/// The text without a byte-order mark, and with a line feed at the end of each line. UTF-8 is not copied.
///
/// `batch` holds the texts that came with this one. One guess serves them all, so that their names agree.
pub(crate) fn decode<'a>(
    file: &'a SourceFile,
    batch: &[&SourceFile],
    given: Option<&str>,
    log: &mut Log,
) -> Result<Cow<'a, str>> {
    let evident = unicode(&file.bytes);
    let encoding = match (evident, given) {
        (Some(encoding), _) => encoding,
        (None, Some(label)) => Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            Error::invalid(format!("the encoding {} is not known. Give a name such as windows-1252", quoted(label)))
        })?,
        (None, None) => guess(batch),
    };
    let text = encoding.decode(&file.bytes).0;
    if is_binary(&text) {
        let cause = "this file is neither text nor a workbook. Hublab reads CSV, TSV, JSON, xlsx, xls and ods files, and \
             zip files that hold them";
        return Err(Error::file(&file.name, cause));
    }
    if given.is_none() && evident.is_none() {
        let other = if encoding == WINDOWS_1252 { WINDOWS_1250 } else { WINDOWS_1252 };
        let text = format!(
            "{} is not in Unicode, so it was read as {}. If any names look wrong, save the file as UTF-8.",
            file.name,
            encoding.name()
        );
        log.offer(text, Answer::Encoding(other.name().into()));
    }
    Ok(tidy(text))
}

/// Whether its start has control characters that no text has. Tabs, line ends and DOS's end of file (26) are fine.
fn is_binary(text: &str) -> bool {
    const BYTES_LOOKED_AT: usize = 1 << 16;
    text.bytes().take(BYTES_LOOKED_AT).any(|byte| matches!(byte, 0..=8 | 14..=25))
}

/// A carriage return before a line feed may stay, since cells are trimmed.
fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let has_bare_return = memchr::memchr_iter(b'\r', bytes).any(|at| !matches!(bytes.get(at + 1), Some(b'\r' | b'\n')));
    if !has_bare_return && !text.starts_with('\u{feff}') {
        return text;
    }
    text.trim_start_matches('\u{feff}').replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
}

fn unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // In UTF-16, one of the two bytes of each digit and each Latin letter is 0.
    let pairs = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(2000)];
    let mostly_zero = |side: usize| 2 * pairs.iter().filter(|pair| pair[side] == 0).count() > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

fn guess(batch: &[&SourceFile]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for file in batch.iter().filter(|file| unicode(&file.bytes).is_none()) {
        for line in file.bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(2000) {
            detector.feed(line, false);
        }
    }
    detector.feed(&[], true);
    detector.guess(None, Utf8Detection::Deny)
}
