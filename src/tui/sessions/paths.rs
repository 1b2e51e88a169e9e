//! From what is typed into a dialog to a path, and back.

use std::path::{Path, PathBuf};

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// A bare name lies in `folder`. Anything with a slash is a path, and may start with `~`.
fn locate(typed: &str, folder: &Path) -> PathBuf {
    let home = || directories::BaseDirs::new().map(|dirs| dirs.home_dir().to_owned());
    match typed.strip_prefix("~/").and_then(|rest| Some(home()?.join(rest))) {
        Some(path) => path,
        None if typed.contains('/') => typed.into(),
        None => folder.join(typed),
    }
}

fn with_ron(path: PathBuf) -> PathBuf {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
        || path.is_dir()
    {
        return path;
    }
    let mut text = path.into_os_string();
    text.push(".ron");
    text.into()
}

pub fn to_save(typed: &str, folder: &Path) -> PathBuf {
    with_ron(locate(typed, folder))
}

/// The first file there is of that name, with or without `.ron`, in `folder` or right here.
pub fn to_open(typed: &str, folder: &Path) -> PathBuf {
    let places = [folder, Path::new(".")].map(|folder| locate(typed, folder));
    let mut candidates = places.into_iter().flat_map(|path| [path.clone(), with_ron(path)]);
    candidates.find(|path| path.is_file()).unwrap_or_else(|| to_save(typed, folder))
}

/// `session-1.ron`, or the next that is free.
pub fn fresh(folder: &Path) -> PathBuf {
    let mut paths = (1..).map(|number| folder.join(format!("session-{number}.ron")));
    paths.find(|path| !path.exists()).unwrap_or_default()
}

/// `typed`, extended as far as the names of folders and sessions allow.
pub fn completed(typed: &str, folder: &Path) -> String {
    let (head, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = std::fs::read_dir(locate(head, folder)).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| {
        let name = entry.file_name().into_string().ok().filter(|name| name.starts_with(start))?;
        // A slash after a bare name would make it a path, and move it out of `folder`.
        if entry.path().is_dir() && !head.is_empty() {
            Some(name + "/")
        } else {
            name.ends_with(".ron").then_some(name)
        }
    });
    let common = names.reduce(|a, b| {
        a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(shared, _)| shared).collect()
    });
    format!("{head}{}", common.as_deref().unwrap_or(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_name_goes_to_the_folder_and_keeps_its_dots() {
        assert_eq!(to_save("e8.v2", Path::new("/sessions")), Path::new("/sessions/e8.v2.ron"));
        assert_eq!(to_save("./e8.ron", Path::new("/sessions")), Path::new("./e8.ron"));
    }

    #[test]
    fn completion_stops_where_names_part() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["cusp-a.ron", "cusp-b.ron", "cute.txt"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        assert_eq!(completed("c", folder.path()), "cusp-");
        assert_eq!(completed("cusp-b", folder.path()), "cusp-b.ron");
        assert_eq!(completed("none", folder.path()), "none");
    }
}
