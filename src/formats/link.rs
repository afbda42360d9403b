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

/// `None` where the instance is too large for a link.
pub(crate) fn pack(instance: &Instance) -> Option<String> {
    if instance.size() > MOST_NODES {
        return None;
    }
    let deflated = compress_to_vec_zlib(json::write(instance).as_bytes(), BEST_COMPRESSION);
    let text = URL_SAFE_NO_PAD.encode(deflated);
    (text.len() <= LONGEST).then_some(text)
}

pub(crate) fn unpack(text: &str) -> Result<Instance> {
    let damaged = || {
        Error::invalid(
            "the instance in this link is damaged or cut off. Ask the sender for the whole link, or for the file",
        )
    };
    let deflated = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let bytes = decompress_to_vec_zlib_with_limit(&deflated, MOST_UNPACKED_BYTES).map_err(|_| damaged())?;
    json::read_own("the link", &String::from_utf8_lossy(&bytes))
}
