//! Isolation: which files a run may touch.

use std::path::{self, Component, Path, PathBuf};

use crate::{Error, ErrorKind, Result};

/// What a run can reach of the file system and the environment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Access {
    /// All that the user can. Relative paths start at the current folder.
    Full,
    /// It can read inside the folders of the program's files, and do nothing else. Relative paths
    /// start at the first.
    Isolated(Vec<PathBuf>),
}

impl Default for Access {
    fn default() -> Access {
        Access::Isolated(Vec::new())
    }
}

impl Access {
    /// Whether this is [`Access::Isolated`].
    pub fn is_isolated(&self) -> bool {
        *self != Access::Full
    }

    pub(super) fn readable(&self, path: &Path) -> Result<PathBuf> {
        let Access::Isolated(folders) = self else { return Ok(path.to_owned()) };
        resolve_within(folders, path)
            .ok_or_else(|| refusal(format!("cannot read {path:?}, outside the program's folder")))
    }

    pub(super) fn writable(&self, path: &Path) -> Result<PathBuf> {
        if self.is_isolated() {
            return Err(refusal(format!("cannot write or delete {path:?}")));
        }
        Ok(path.to_owned())
    }
}

fn refusal(what: String) -> Error {
    Error::new(ErrorKind::Io, format!("an isolated run {what} (--allow-system lifts this)"))
}

/// The folder's own name, with no link in it. An empty path is the current folder.
pub(super) fn real_folder(folder: &Path) -> Option<PathBuf> {
    Path::new(".").join(folder).canonicalize().ok()
}

/// Follows `path` a step at a time. Steps outside the folders never consult the disk, so that the
/// answer cannot tell what exists there.
fn resolve_within(folders: &[PathBuf], path: &Path) -> Option<PathBuf> {
    let real_folders: Vec<PathBuf> = folders.iter().filter_map(|each| real_folder(each)).collect();
    let is_inside = |place: &Path| real_folders.iter().any(|folder| place.starts_with(folder));
    // The user may know a folder by a name that goes through a link.
    let from_named_folder = folders.iter().find_map(|folder| {
        let rest = path.strip_prefix(path::absolute(folder).ok()?).ok()?;
        Some((real_folder(folder)?, rest))
    });
    let (mut place, rest) = from_named_folder.unwrap_or((real_folders.first()?.clone(), path));
    for component in rest.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = place.pop(),
            _ => place.push(component),
        }
        if is_inside(&place) && place.is_symlink() {
            place = place.canonicalize().ok().filter(|target| is_inside(target))?;
        }
    }
    is_inside(&place).then_some(place)
}
