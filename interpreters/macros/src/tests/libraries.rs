//! The built-in libraries, and code that comes from files.

use lisplab_runtime::{Access, ErrorKind};
use tempfile::TempDir;

use super::Scheme;
use crate::standard_libraries;

#[test]
fn every_exported_name_is_bound_with_and_without_an_import() {
    let mut scheme = Scheme::new();
    let keywords = scheme.0.keywords();
    for (library, names) in standard_libraries() {
        for name in names {
            scheme.value(&format!("(environment '(only {library} {name}))"));
            if !keywords.iter().any(|keyword| keyword == name) {
                assert_eq!(scheme.value(&format!("(procedure? {name})")), "#t", "{name}");
            }
        }
    }
}

#[test]
fn each_name_of_r7rs_is_in_one_library_besides_r5rs() {
    let r7rs = standard_libraries()
        .filter(|(library, _)| library.starts_with("(scheme") && *library != "(scheme r5rs)");
    let mut names: Vec<&str> = r7rs.flat_map(|(_, names)| names).collect();
    names.sort_unstable();
    assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
}

#[test]
fn a_name_that_was_not_imported_is_traced_to_its_library() {
    let error = Scheme::new().error("(import (scheme base)) (display 1)");
    assert!(error.help[0].ends_with("display is in (scheme write)"));
}

#[test]
fn an_import_on_its_own_takes_nothing_away() {
    let mut scheme = Scheme::new();
    scheme.value("(import (scheme write))");
    assert_eq!(scheme.value("(iota 2)"), "(0 1)");
}

/// A Scheme whose folder has these files.
fn with_files(files: &[(&str, &str)]) -> (Scheme, TempDir) {
    let (mut scheme, folder) = (Scheme::new(), TempDir::new().unwrap());
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    scheme.0.runtime_mut().system.access = Access::Isolated(vec![folder.path().to_owned()]);
    (scheme, folder)
}

#[test]
fn an_included_file_may_define_in_a_body_and_fold_its_case() {
    let (mut scheme, _folder) = with_files(&[("a.scm", "(define a 1)"), ("b.scm", "(DEFINE B 2)")]);
    assert_eq!(scheme.value("(let () (include \"a.scm\") (include-ci \"b.scm\") (+ a b))"), "3");
    assert_eq!(scheme.error("a").kind, ErrorKind::UnboundVariable);
}

#[test]
fn a_library_is_found_in_the_file_of_its_name_and_includes_from_beside_that() {
    let (mut scheme, _folder) = with_files(&[
        ("geo/pi.sld", "(define-library (geo pi) (include-library-declarations \"head.scm\"))"),
        ("geo/head.scm", "(export pi) (import (scheme base)) (include \"body.scm\")"),
        ("geo/body.scm", "(define pi 22/7)"),
    ]);
    assert_eq!(
        scheme.error("(import (geo pi) (geo tau))").message,
        "there is no library (geo tau)"
    );
    assert_eq!(scheme.value("(import (geo pi)) pi"), "22/7");
}

#[test]
fn a_file_that_needs_itself_is_an_error() {
    let (mut scheme, _folder) = with_files(&[
        ("loop.scm", "(include \"loop.scm\")"),
        ("loop.sld", "(define-library (loop) (import (loop)))"),
    ]);
    assert_eq!(scheme.error("(include \"loop.scm\")").message, "loop.scm includes itself");
    assert_eq!(scheme.error("(import (loop))").message, "the library (loop) imports itself");
}
