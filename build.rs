//! Lists the programs under `examples/`, for the gallery to embed.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const NOT_PROGRAMS: [&str; 3] = [".md", ".txt", "~"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=examples");
    let folder = |variable| PathBuf::from(env::var_os(variable).expect("Cargo sets it"));
    let mut entries = Vec::new();
    list(&folder("CARGO_MANIFEST_DIR").join("examples"), "", &mut entries)?;
    entries.sort_by_key(|name| (name.contains('/'), name.clone()));
    let embed = |name: &String| {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/examples/\", {name:?})");
        format!("({name:?}, include_str!({path})),\n")
    };
    let table: String = entries.iter().map(embed).collect();
    fs::write(folder("OUT_DIR").join("gallery.rs"), format!("&[\n{table}]"))
}

fn list(folder: &Path, prefix: &str, entries: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.path().is_dir() {
            list(&entry.path(), &format!("{prefix}{name}/"), entries)?;
        } else if !name.starts_with(['.', '#'])
            && !NOT_PROGRAMS.iter().any(|end| name.ends_with(end))
        {
            entries.push(format!("{prefix}{name}"));
        }
    }
    Ok(())
}
