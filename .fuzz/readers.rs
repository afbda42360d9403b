//! Any text, as one file or as two split at a form feed, must give an instance or an error.

#![no_main]

use hublab::{ReadOptions, SourceFile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Workbooks are unpacked by a library that is not ours.
    let texts = bytes.split(|&byte| byte == 0x0c).filter(|part| !part.starts_with(b"PK") && !part.starts_with(b"\xd0"));
    let files: Vec<SourceFile> =
        texts.zip(["flows.csv", "other.txt"]).map(|(part, name)| SourceFile::new(name, part)).collect();
    let mut options = ReadOptions::default();
    (options.gravity, options.pick) = (true, Some("ap5L".into()));
    let _ = hublab::read(&files, &options);
});
