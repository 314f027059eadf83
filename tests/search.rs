//! `verify search`.

mod common;

use common::{command, verify};

#[test]
fn a_seed_fixes_the_result_and_every_find_passes() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let search =
        |more: &[&str]| verify(&[&["search", "--count", "150", "--format", "json"], more].concat());
    let run = search(&["--seed", "7", "--jobs", "3", "--out", out]);
    assert_eq!(run.stdout, search(&["--seed", "7", "--jobs", "1"]).passed());
    assert_ne!(run.json()["kinds"], search(&["--seed", "8"]).json()["kinds"]);
    let kinds = run.json()["kinds"].as_array().unwrap().clone();
    assert_eq!(kinds.iter().map(|kind| kind["count"].as_u64().unwrap()).sum::<u64>(), 150);
    for outcome in ["maximal", "maximal-only-for-p", "not-p-cyclically-monotone"] {
        assert!(kinds.iter().any(|kind| kind["outcome"] == outcome), "{outcome}");
    }
    verify(&[out]).passed();
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_search_keeps_its_finds() {
    interrupt("-INT", 130);
    interrupt("-TERM", 143);
}

#[cfg(target_os = "linux")]
fn interrupt(signal: &str, code: i32) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let child = command(&["search", "--count", "1000000000", "--out", out]).spawn().unwrap();
    // Wait until it has computed for half a second, however busy the machine is.
    let user_ticks = || -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        stat.split(' ').nth(13).unwrap().parse().unwrap()
    };
    while user_ticks() < 50 {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    std::process::Command::new("kill").args([signal, &child.id().to_string()]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(code));
    assert!(String::from_utf8(output.stdout).unwrap().contains("interrupted"));
    verify(&[out]).passed();
}
