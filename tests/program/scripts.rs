//! The scripts' set-up, with stand-ins for the tools, and their line ends in a checkout.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;

/// Says whether set-up accepts a Trunk of this version where no other can be had, and what it tells the user.
fn set_up_with_trunk(version: &str) -> (bool, String) {
    let folder = tempfile::tempdir().unwrap();
    for (tool, body) in
        [("trunk", format!("echo trunk {version}")), ("curl", "false".into()), ("cargo", "false".into())]
    {
        std::fs::write(folder.path().join(tool), format!("#!/bin/sh\n{body}\n")).unwrap();
        std::fs::set_permissions(folder.path().join(tool), std::fs::Permissions::from_mode(0o755)).unwrap();
    }
    let output = std::process::Command::new("bash")
        .args(["-euc", "source scripts/lib/setup.sh; need_trunk any-host"])
        .env("PATH", format!("{}:/usr/bin:/bin", folder.path().display()))
        .env("XDG_CACHE_HOME", folder.path())
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into())
}

#[test]
fn set_up_refuses_a_trunk_that_is_too_old() {
    for version in ["0.17.5", "0.21.9"] {
        let (is_accepted, told) = set_up_with_trunk(version);
        assert!(!is_accepted && told.contains(&format!("is version {version}, which is too old")), "{told}");
    }
    for version in ["0.21.14", "0.22.0-beta.1", "1.0.0"] {
        assert_eq!(set_up_with_trunk(version), (true, String::new()));
    }
}

#[test]
fn a_checkout_on_windows_has_unix_line_ends_and_unchanged_fixtures() {
    let folder = tempfile::tempdir().unwrap();
    let git = |arguments: &str| {
        let mut git = std::process::Command::new("git");
        git.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(&folder);
        assert!(git.args(arguments.split(' ')).output().unwrap().status.success(), "git {arguments}");
    };
    let fixture = ("tests/fixtures/windows.csv", b"from,to\r\n".to_vec());
    let shipped = [".gitattributes", "scripts/test", "www/glossary.txt", "www/fonts/inter-latin.woff2"];
    let files = [&shipped.map(|name| (name, std::fs::read(name).unwrap()))[..], &[fixture]].concat();
    for (name, bytes) in &files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    git("init");
    git("-c core.autocrlf=true add .");
    git("-c core.autocrlf=true checkout-index --all --prefix=checkout/");
    for (name, bytes) in &files {
        assert!(std::fs::read(folder.path().join("checkout").join(name)).unwrap() == *bytes, "{name} has changed");
    }
}

#[test]
fn the_ap_files_are_fetched_though_their_list_has_windows_line_ends() {
    const SHA_256_OF_ABC: &str = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    let folder = tempfile::tempdir().unwrap();
    let [published, list, target] = ["published", "sources.tsv", "target"].map(|name| folder.path().join(name));
    std::fs::write(&published, "abc").unwrap();
    let rows = format!("file\tsha256\turl\r\n10.3\t{SHA_256_OF_ABC}\tfile://{}\r\n", published.display());
    std::fs::write(&list, rows).unwrap();
    let output = std::process::Command::new("scripts/fetch-ap")
        .arg(&target)
        .env("HUBLAB_AP_SOURCES", &list)
        .env("XDG_CACHE_HOME", folder.path())
        .env_remove("HUBLAB_AP_DIR")
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(std::fs::read_to_string(target.join("10.3")).unwrap(), "abc");
}
