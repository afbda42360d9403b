//! Unicode's normal forms. A browser has them built in, which spares the page 60 kB of tables. The standard promises
//! that a character's normal forms never change, so both ways give the same text.

#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// A letter and its accents are one character where possible.
    Nfc,
    /// Each accent is a character of its own.
    Nfd,
    /// As NFC, and variants such as ligatures become plain letters.
    Nfkc,
}

#[cfg(target_arch = "wasm32")]
pub(crate) fn normalised(text: &str, form: Form) -> String {
    let name = match form {
        Form::Nfc => "NFC",
        Form::Nfd => "NFD",
        Form::Nfkc => "NFKC",
    };
    js_sys::JsString::from(text).normalize(name).into()
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn normalised(text: &str, form: Form) -> String {
    use unicode_normalization::UnicodeNormalization;
    match form {
        Form::Nfc => text.nfc().collect(),
        Form::Nfd => text.nfd().collect(),
        Form::Nfkc => text.nfkc().collect(),
    }
}
