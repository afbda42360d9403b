//! Bytes to text: Unicode by its mark or its pattern, anything else by a guess at its code page.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Log, SourceFile, workbook};
use crate::error::{Error, Result};
use crate::text::quoted;

/// `batch` holds the files that came with this one. One guess serves them all, so that their names agree.
pub(super) fn decode(file: &SourceFile, batch: &[SourceFile], given: Option<&str>, log: &mut Log) -> Result<String> {
    let encoding = match (unicode(&file.bytes), given) {
        (Some(encoding), _) => encoding,
        (None, Some(label)) => Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            Error::invalid(format!("encoding is {}; expected a name such as windows-1252", quoted(label)))
        })?,
        (None, None) => guess(batch),
    };
    let text = encoding.decode(&file.bytes).0;
    if text.bytes().take(1 << 16).any(|byte| matches!(byte, 0..=8 | 14..=25)) {
        return Err(Error::file(
            &file.name,
            "this is neither text nor a workbook; expected CSV, TSV, JSON, xlsx, xls or ods",
        ));
    }
    if given.is_none() && unicode(&file.bytes).is_none() {
        let (name, encoding) = (&file.name, encoding.name());
        log.note(format!("{name} is not Unicode and was read as {encoding}. If names look wrong, save it as UTF-8 or give --encoding."));
    }
    Ok(text.into_owned())
}

fn unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    let pairs = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(2000)];
    let mostly_zero = |side: usize| 2 * pairs.iter().filter(|pair| pair[side] == 0).count() > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

fn guess(batch: &[SourceFile]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for file in batch.iter().filter(|file| !workbook::is_workbook(&file.bytes) && unicode(&file.bytes).is_none()) {
        for line in file.bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(2000) {
            detector.feed(line, false);
        }
    }
    detector.feed(&[], true);
    detector.guess(None, Utf8Detection::Deny)
}
