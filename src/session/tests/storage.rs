use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use tempfile::tempdir;

use super::with_notes;
use crate::bfunction::Strategy;
use crate::session::*;

fn notes_in(path: &Path) -> String {
    load(path).unwrap().0.notes
}

#[test]
fn two_instances_do_not_overwrite_each_other() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("new/a.ron");
    let seen = save(&path, &with_notes("first"), None).unwrap();
    assert_eq!(load(&path).unwrap().1, seen);
    save(&path, &with_notes("theirs"), Some(seen)).unwrap();

    assert!(matches!(save(&path, &with_notes("mine"), None), Err(FileError::Conflict(_))));
    let Err(FileError::Conflict(found)) = save(&path, &with_notes("mine"), Some(seen)) else {
        panic!()
    };
    assert_eq!(notes_in(&path), "theirs");
    save(&path, &with_notes("mine"), Some(found)).unwrap();
    assert_eq!(notes_in(&path), "mine");
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn saving_keeps_links_and_permissions() {
    let folder = tempdir().unwrap();
    let (path, link) = (folder.path().join("a.ron"), folder.path().join("link.ron"));
    let seen = save(&path, &with_notes("old"), None).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&path, &link).unwrap();
    let seen = save(&link, &with_notes("new"), Some(seen)).unwrap();
    assert!(link.is_symlink() && notes_in(&path) == "new");
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o600);

    fs::set_permissions(&path, fs::Permissions::from_mode(0o400)).unwrap();
    assert!(save(&path, &with_notes("newer"), Some(seen)).is_err());
    assert!(save(folder.path(), &with_notes("newer"), None).is_err());
}

#[test]
fn sessions_are_listed_renamed_and_deleted() {
    let folder = tempdir().unwrap();
    let [a, b, c] = ["a.ron", "b.ron", "c.ron"].map(|name| folder.path().join(name));
    save(&a, &with_notes("a"), None).unwrap();
    save(&b, &with_notes("b"), None).unwrap();
    fs::write(folder.path().join("other.txt"), "").unwrap();
    assert!(rename(&a, &b).is_err() && notes_in(&b) == "b");
    rename(&a, &c).unwrap();
    delete(&b).unwrap();
    assert_eq!(
        list(folder.path()).unwrap().into_iter().map(|entry| entry.path).collect::<Vec<_>>(),
        [c]
    );
    assert_eq!(list(&folder.path().join("missing")).unwrap(), []);
}

#[test]
fn an_autosave_is_offered_once_its_instance_has_gone() {
    let folder = tempdir().unwrap();
    let mut autosave = Autosave::new(folder.path());
    autosave.write(&with_notes("unsaved"), Some(Path::new("/somewhere/a.ron"))).unwrap();
    assert!(Orphan::all(folder.path()).is_empty());

    drop(autosave);
    let orphan = Orphan::all(folder.path()).pop().unwrap();
    assert_eq!(orphan.load().unwrap().notes, "unsaved");
    assert_eq!(orphan.origin.as_deref(), Some(Path::new("/somewhere/a.ron")));
    assert!(Orphan::all(folder.path()).is_empty(), "it is offered to one instance at a time");
    orphan.discard();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn preferences_come_back_and_a_damaged_file_is_kept() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("config/preferences.ron");
    assert_eq!(Preferences::load(&path).unwrap(), Preferences::default());
    let chosen =
        Preferences { strategy: Strategy::Mora, history: vec!["x²".into()], ..Default::default() };
    chosen.save(&path).unwrap();
    assert_eq!(Preferences::load(&path).unwrap(), chosen);

    fs::write(&path, "(speed: -1, novel: true)").unwrap();
    assert_eq!(Preferences::load(&path).unwrap(), Preferences::default());
    fs::write(&path, "(speed: ").unwrap();
    assert!(chosen.save(&path).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "(speed: ");
}
