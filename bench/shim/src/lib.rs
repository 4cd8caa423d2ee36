//! The Rust peers behind a C interface. A whole search runs on this side, so no peer pays for a call into .NET per hit.
//! The caller passes valid pointers with their lengths, and frees each searcher once.

use aho_corasick::{packed, AhoCorasickBuilder, MatchKind};
use std::{os::raw::c_int, ptr, slice};

/// How many hits there were, and the sum of their ends.
#[repr(C)]
#[derive(Default)]
pub struct Answer {
    count: u64,
    checksum: u64,
}

impl Answer {
    fn add(&mut self, end: usize) {
        self.count += 1;
        self.checksum += end as u64;
    }

    fn of(ends: impl Iterator<Item = usize>) -> Answer {
        let mut answer = Answer::default();
        ends.for_each(|end| answer.add(end));
        answer
    }
}

type Search = Box<dyn Fn(&[u8]) -> Answer>;

/// The same values as RustSearcher.Mode.
#[repr(C)]
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Memmem,
    Packed,
    Dfa,
    DfaWithoutPrefilter,
    Nfa,
}

fn build(mode: Mode, patterns: &[&[u8]]) -> Option<Search> {
    Some(match mode {
        Mode::Memmem => {
            let finder = memchr::memmem::Finder::new(patterns[0]).into_owned();
            Box::new(move |text| Answer::of(finder.find_iter(text).map(|start| start + finder.needle().len())))
        }
        Mode::Packed => {
            let searcher =
                packed::Config::new().match_kind(packed::MatchKind::LeftmostLongest).builder().extend(patterns).build()?;
            Box::new(move |text| Answer::of(searcher.find_iter(text).map(|hit| hit.end())))
        }
        Mode::Dfa | Mode::DfaWithoutPrefilter | Mode::Nfa => {
            let automaton = AhoCorasickBuilder::new()
                .match_kind(MatchKind::LeftmostLongest)
                .dfa(mode != Mode::Nfa)
                .prefilter(mode != Mode::DfaWithoutPrefilter)
                .build_with_size::<u32, _, _>(patterns)
                .ok()?;
            Box::new(move |text| Answer::of(automaton.find_iter(text).map(|hit| hit.end())))
        }
    })
}

/// Gives null where the mode refuses the patterns.
#[no_mangle]
pub unsafe extern "C" fn searcher_new(mode: Mode, starts: *const *const u8, lengths: *const usize, count: usize) -> *mut Search {
    let patterns: Vec<&[u8]> = (0..count).map(|i| slice::from_raw_parts(*starts.add(i), *lengths.add(i))).collect();
    build(mode, &patterns).map_or(ptr::null_mut(), |search| Box::into_raw(Box::new(search)))
}

#[no_mangle]
pub unsafe extern "C" fn searcher_run(search: &Search, text: *const u8, length: usize) -> Answer {
    search(slice::from_raw_parts(text, length))
}

#[no_mangle]
pub unsafe extern "C" fn searcher_free(search: *mut Search) {
    drop(Box::from_raw(search));
}

/// Hyperscan's match callback.
#[no_mangle]
pub extern "C" fn on_hyperscan_hit(_pattern: u32, _start: u64, end: u64, _flags: u32, answer: &mut Answer) -> c_int {
    answer.add(end as usize);
    0
}

/// Loads every whole cache line of the text and does next to nothing with it.
#[no_mangle]
pub unsafe extern "C" fn bare_read(text: *const u8, length: usize) -> u64 {
    let skipped = text.align_offset(64).min(length);
    slice::from_raw_parts(text.add(skipped).cast::<u64>(), (length - skipped) / 64 * 8).iter().fold(0, |all, word| all ^ word)
}
