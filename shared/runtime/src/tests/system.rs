use std::fs;
use std::io::{self, BufReader, Cursor};
use std::path::Path;
use std::time::Duration;

use super::runtime;
use crate::{Access, ErrorKind, Limits, Output, Runtime, SharedInput, Span, Truth};

fn with_input(input: &SharedInput) -> Runtime {
    let mut rt = runtime(Truth::Boolean);
    rt.system.input = input.clone();
    rt
}

#[test]
fn endless_output_is_a_limit_until_it_is_taken() {
    let (mut rt, block) = (runtime(Truth::Boolean), "x".repeat(1 << 20));
    assert_eq!((0..).take_while(|_| rt.print(&block).is_ok()).count(), 16);
    assert_eq!(rt.print("x").unwrap_err().kind, ErrorKind::Limit);
    rt.system.take_output();
    rt.print("again\n").unwrap();
    assert!(rt.system.output.at_line_start());
    assert_eq!(rt.system.take_output(), "again\n");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (mut rt, (_, writer)) = (runtime(Truth::Boolean), io::pipe().unwrap());
    rt.system.output = Output::stream(Box::new(writer));
    rt.print("unheard").unwrap();
    assert_eq!(rt.system.flush().unwrap_err().kind, ErrorKind::Exit(0));
}

#[test]
fn each_run_reads_the_same_input() {
    let long = "€".repeat(50_000) + "\n";
    let input = SharedInput::new(Cursor::new([b"caf\xe9\r\n", long.as_bytes(), b"end"].concat()));
    for _ in 0..2 {
        let mut rt = with_input(&input);
        assert_eq!(rt.read_input().unwrap(), "café\n");
        let pieces = std::iter::repeat_with(|| rt.read_input().unwrap());
        assert!(
            pieces.take_while(|piece| !piece.is_empty()).collect::<String>()
                == format!("{long}end")
        );
    }
}

#[test]
fn a_timeout_ends_the_wait_for_input_and_loses_none() {
    let (reader, mut writer) = io::pipe().unwrap();
    let input = SharedInput::new(BufReader::new(reader));
    let mut rt = with_input(&input);
    rt.set_limits(Limits { timeout: Some(Duration::from_millis(1)), ..Limits::default() });
    rt.meter.set_running(true);
    assert_eq!(rt.read_input().unwrap_err().kind, ErrorKind::Limit);
    io::Write::write_all(&mut writer, b"late\n").unwrap();
    assert_eq!(with_input(&input).read_input().unwrap(), "late\n");
}

#[test]
#[cfg(unix)]
fn an_isolated_run_stays_in_its_folder() {
    let root = tempfile::tempdir().unwrap();
    let home = root.path().join("home");
    fs::create_dir_all(home.join("lib")).unwrap();
    for file in ["outside", "home/data", "home/lib/a.scm", "home/lib/b.scm"] {
        fs::write(root.path().join(file), file).unwrap();
    }
    for (link, target) in [("in", "data"), ("out", "../outside"), ("up", ".."), ("lost", "../none")]
    {
        std::os::unix::fs::symlink(target, home.join(link)).unwrap();
    }
    let mut rt = runtime(Truth::Boolean);
    rt.system.access = Access::Isolated(vec![home.clone()]);

    let absolute = home.join("data");
    for path in ["data", "in", "lib/../data", "../home/data", absolute.to_str().unwrap()] {
        assert_eq!(rt.read_file(Path::new(path)).unwrap(), b"home/data");
    }
    for path in ["../outside", "../none", "out", "up/outside", "lost", "none/../out"] {
        assert!(
            rt.read_file(Path::new(path)).unwrap_err().message.contains("--allow-system"),
            "{path}"
        );
    }
    assert!(rt.system.create_file(&absolute).is_err() && rt.system.delete_file(&absolute).is_err());
    assert_eq!(fs::read(absolute).unwrap(), b"home/data");
    assert_eq!(rt.system.environment_variables(), []);

    let source = rt.read_source_file(Path::new("lib/a.scm"), Span::NONE).unwrap();
    let from = Span::new(rt.add_source(source), 0..1);
    assert_eq!(rt.read_source_file(Path::new("b.scm"), from).unwrap().name(), "lib/b.scm");
    assert_eq!(rt.read_source_file(Path::new("data"), from).unwrap().text(), "home/data");
    assert!(rt.read_source_file(Path::new("../../outside"), from).is_err());
    assert!(rt.read_source_file(Path::new("."), from).unwrap_err().message.contains("a folder"));
}

#[test]
fn any_number_of_files_can_be_left_open() {
    let (mut rt, folder) = (runtime(Truth::Boolean), tempfile::tempdir().unwrap());
    rt.system.access = Access::Full;
    let create = |n: usize| rt.system.create_file(&folder.path().join(n.to_string())).unwrap();
    let files: Vec<_> = (0..1100).map(create).collect();
    for text in [b"a", b"b"] {
        files.iter().for_each(|file| rt.system.write_file(file, text).unwrap());
    }
    assert_eq!(rt.read_file(&folder.path().join("0")).unwrap(), b"ab");
    assert_eq!(rt.read_file(&folder.path().join("1099")).unwrap(), b"ab");
}
