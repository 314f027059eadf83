//! Adds `src/page.rs` and the reports that it needs to the library.

fn main() {
    println!("cargo::rustc-cfg=page");
    println!("cargo::rerun-if-changed=build.rs");
}
