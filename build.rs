//! Adds the command line to the library, which `core/` builds without it. Under the Makefile, also
//! has `verify-z3` look for libz3 in `../lib/monocycle`, from its own folder.

use std::env;

fn main() {
    println!("cargo::rustc-cfg=command_line");
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=Z3_LIBRARY_PATH_OVERRIDE");
    if env::var_os("Z3_LIBRARY_PATH_OVERRIDE").is_some() {
        let is_apple = env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple");
        let origin = if is_apple { "@executable_path" } else { "$ORIGIN" };
        println!("cargo::rustc-link-arg-bin=verify-z3=-Wl,-rpath,{origin}/../lib/monocycle");
    }
}
