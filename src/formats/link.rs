//! An instance inside a link: its JSON form, deflated with a checksum, in URL-safe base 64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::json;
use crate::error::{Error, Result};
use crate::model::Instance;

/// Longer links are cut off by mail and chat programs.
const LONGEST: usize = 16_000;
/// A larger instance is not even tried.
const MOST_NODES: usize = 150;
/// A link may come from anyone, and a short one could unpack to fill the memory.
const MOST_UNPACKED_BYTES: usize = 16 << 20;
const BEST_COMPRESSION: u8 = 9;

/// Any text in the form that links have.
pub(crate) fn deflated(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION))
}

/// `None` where it is damaged, or has more bytes than this.
pub(crate) fn inflated(packed: &str, most_bytes: usize) -> Option<String> {
    let bytes = decompress_to_vec_zlib_with_limit(&URL_SAFE_NO_PAD.decode(packed).ok()?, most_bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into())
}

/// `None` where the instance is too large for a link.
pub(crate) fn pack(instance: &Instance) -> Option<String> {
    if instance.size() > MOST_NODES {
        return None;
    }
    let text = deflated(&json::write(instance));
    (text.len() <= LONGEST).then_some(text)
}

pub(crate) fn unpack(text: &str) -> Result<Instance> {
    let damaged = || {
        Error::invalid(
            "the instance in this link is damaged or cut off. Ask the sender for the whole link, or for the file",
        )
    };
    json::read_own("the link", &inflated(text, MOST_UNPACKED_BYTES).ok_or_else(damaged)?)
}
