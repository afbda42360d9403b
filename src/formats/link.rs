//! An instance inside a link: its JSON form, deflated with a checksum, in URL-safe base 64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::json;
use crate::error::{Error, Result};
use crate::model::Instance;

/// Longer links are cut off by mail and chat programs.
const LONGEST: usize = 16_000;

/// `None` where the instance is too large for a link.
pub(crate) fn pack(instance: &Instance) -> Option<String> {
    let text = (instance.size() <= 150).then(|| json::write(instance))?;
    Some(URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9)))
        .filter(|text| text.len() <= LONGEST)
}

pub(crate) fn unpack(text: &str) -> Result<Instance> {
    let bytes = URL_SAFE_NO_PAD
        .decode(text)
        .ok()
        .and_then(|bytes| miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, 1 << 24).ok());
    let bytes = bytes.ok_or_else(|| {
        Error::invalid("the instance in this link is damaged or cut off. Ask for the whole link again, or for the file")
    })?;
    json::read_own("the link", &String::from_utf8_lossy(&bytes))
}
