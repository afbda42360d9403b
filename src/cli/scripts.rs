//! Reads the scripts that `--script` and `--variants` name.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::files::{self, io_error};
use crate::error::Result;
use crate::script::{Script, limits};
use crate::study::{Plan, script_named_by};

pub(super) fn read(file: &str) -> Result<Script> {
    let mut bytes = Vec::new();
    File::open(file)
        .and_then(|opened| opened.take(limits::BYTES_READ as u64).read_to_end(&mut bytes))
        .map_err(|error| io_error(Path::new(file), &error))?;
    Script::from_file(file, &bytes)
}

/// Fails where an output would overwrite the script.
pub(super) fn check_outputs(outputs: &[(&str, Option<&PathBuf>)], script: Option<&str>) -> Result<()> {
    script.map_or(Ok(()), |script| files::check_outputs(outputs, &[script.into()]))
}

/// The scripts in an algorithm's spelling. The colon in `C:\mine.star` does not separate two parts.
pub(super) fn files_in(spelling: &str) -> Vec<&str> {
    let spelling = spelling.trim();
    let after_drive = if matches!(spelling.as_bytes(), [_, b':', b'\\' | b'/', ..]) { 2 } else { 0 };
    let end_of_first = spelling[after_drive..].find(':').map_or(spelling.len(), |end| after_drive + end);
    let (first, others) = spelling.split_at(end_of_first);
    std::iter::once(first).chain(others.split(':')).filter_map(script_named_by).collect()
}

/// Copies an algorithm's scripts into the plan, and gives its spelling there. A saved plan's own copy serves where
/// there is no such file.
pub(super) fn enter(spelling: &str, plan: &mut Plan) -> Result<String> {
    let mut entered = spelling.to_owned();
    for file in files_in(spelling) {
        if Path::new(file).exists() || plan.scripts.iter().all(|script| script.name() != file) {
            let script = read(file)?;
            entered = entered.replace(file, script.name());
            plan.add_script(script);
        }
    }
    Ok(entered)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_is_found_in_any_part_and_behind_a_drive_letter() {
        assert_eq!(files_in(r"C:\class\Mine.star:population=50"), [r"C:\class\Mine.star"]);
        assert_eq!(files_in("nsga2:script=a/b.py:name=c.star"), ["a/b.py"]);
        assert!(files_in("mcec:population=50").is_empty());
    }
}
