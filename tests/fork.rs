//! The library in a forked child. This is a program of its own, so no other test holds a lock.
#![cfg(unix)]

use k3brauer::{Base, Control, Options, Selection, count_ideals, ideals, verify};

/// Something on threads, and something in gp.
fn work(options: &Options) -> (usize, u128, usize) {
    let field = "Q(i)".parse().unwrap();
    let selection = |degree| Selection::new(&field, &Base::degree(degree).unwrap());
    (
        ideals(&selection(100_000), options).unwrap().count(),
        count_ideals(&selection(1_000_000), options).unwrap().ideals,
        verify(&field, &Base::degree(1).unwrap(), options).unwrap().permissible,
    )
}

#[test]
fn a_forked_child_works_with_its_parents_options_and_leaves_them_working() {
    let options = Options::new().control(&Control::new().threads(3).unwrap());
    let before = work(&options);
    assert_eq!((before.0, before.2), (660_989, 9));
    // SAFETY: the child ends with `_exit`, and `waitpid` is given a valid pointer.
    unsafe {
        let (child, mut status) = (libc::fork(), -1);
        if child == 0 {
            libc::alarm(100);
            let agrees = std::panic::catch_unwind(move || work(&options) == before);
            libc::_exit(i32::from(!agrees.unwrap_or(false)));
        }
        assert_eq!((libc::waitpid(child, &mut status, 0), status), (child, 0));
    }
    assert_eq!(work(&options), before);
}
