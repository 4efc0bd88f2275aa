//! Answers a large goal file in shares, on all cores.
//!
//! Goals are independent, so a share is the file's declarations followed by some of its goals. It
//! has an arena of its own, small enough to stay in the cache. If anything but a goal goes wrong,
//! the file is answered whole instead, so that it is reported just as a small one would be.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::answers::Answers;
use crate::cli::console::Audience;
use crate::{Language, Source, Span, cores};

/// The least text of goals in a share.
const LEAST_BYTES: usize = 20 << 10;

/// Each share reads the declarations again, so its goals must be this many times longer.
const LEAST_RATIO: usize = 8;

/// `None` if the file is to be answered whole.
pub(super) fn answer_in_shares(
    source: &Source,
    audience: Audience,
    answer: impl Fn(&Source) -> Answers + Sync,
) -> Option<Answers> {
    if *source.language() != Language::Goals || source.fault().is_some() {
        return None;
    }
    let shares = shares(source.text(), LEAST_BYTES).filter(|shares| shares.len() > 1)?;
    answer_each(source, &shares, audience, answer)
}

/// Cuts the text from the first goal on into runs of whole goals.
///
/// It is `None` if that text may hold anything but goals and line comments.
fn shares(text: &str, least_bytes: usize) -> Option<Vec<Range<usize>>> {
    let first = text.find("\nprove ")? + 1;
    let goals = &text[first..];
    if goals.contains(';') || goals.contains("{-") || goals.contains("-}") {
        return None;
    }
    let least_bytes = least_bytes.max(first.saturating_mul(LEAST_RATIO));
    // Even shares keep the threads busy to the end.
    let least_bytes = goals.len() / (goals.len() / least_bytes.max(1)).max(1);
    let (mut shares, mut share) = (Vec::new(), first..first);
    for line in goals.split_inclusive('\n') {
        let is_goal = line.starts_with("prove ");
        if is_goal && share.len() >= least_bytes {
            shares.push(share.clone());
            share.start = share.end;
        } else if !is_goal && !line.starts_with("--") && !line.starts_with([' ', '\t', '\n']) {
            return None;
        }
        share.end += line.len();
    }
    shares.push(share);
    Some(shares)
}

fn answer_each(
    source: &Source,
    shares: &[Range<usize>],
    audience: Audience,
    answer: impl Fn(&Source) -> Answers + Sync,
) -> Option<Answers> {
    let declarations = &source.text()[..shares.first()?.start];
    let answer_share = |share: &Range<usize>| {
        let text = [declarations, &source.text()[share.clone()]].concat();
        let mut answers = answer(&Source::new(source.name(), Language::Goals, text));
        relocate(&mut answers, declarations.len() as u32, share.start as u32);
        if audience == Audience::Tools {
            answers.record_diagnostics(source);
        }
        answers.is_checked.then_some(answers)
    };
    let results: Option<Vec<_>> = cores::map(shares, answer_share).into_iter().collect();
    let mut all = Answers { is_checked: true, ..Answers::default() };
    for answers in results? {
        all.append(answers);
    }
    let mut names = FxHashSet::default();
    let are_distinct = all.verdicts.iter().all(|(name, _)| names.insert(name));
    are_distinct.then_some(all)
}

/// Places the diagnostics of a share, whose goals start at `from` in its text and `to` in the file.
fn relocate(share: &mut Answers, from: u32, to: u32) {
    for diagnostic in &mut share.diagnostics {
        let labels = diagnostic.labels.iter_mut().map(|(span, _)| span);
        for span in labels.chain([&mut diagnostic.span]) {
            if span.start >= from && *span != Span::NONE {
                *span = Span::new(span.start - from + to, span.end - from + to);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::prove::Presentation;
    use crate::{Color, Options};

    fn answer(source: &Source) -> Answers {
        let presentation =
            Presentation { audience: Audience::Tools, color: Color::Plain, with_stats: true };
        presentation.answer(source, &Options::default())
    }

    fn in_shares(text: &str) -> Option<Answers> {
        answer_each(
            &Source::new("goals", Language::Goals, text),
            &shares(text, 0)?,
            Audience::Tools,
            answer,
        )
    }

    #[test]
    fn shares_give_the_answers_of_the_whole() {
        let text =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/random.eqs"))
                .unwrap();
        let source = Source::new("goals", Language::Goals, &*text);
        let mut whole = answer(&source);
        whole.record_diagnostics(&source);
        assert!(!whole.diagnostic_records.is_empty());
        let shared = in_shares(&text).unwrap();
        assert_eq!(String::from_utf8(shared.output), String::from_utf8(whole.output));
        assert_eq!(shared.diagnostic_records, whole.diagnostic_records);
        assert_eq!(shared.status, whole.status);
        assert_eq!(shared.stats, whole.stats);
    }

    #[test]
    fn a_goal_keeps_the_lines_that_continue_it() {
        let text = "\nprove a: |- Int\n-- note\n\n  ~ Int\nprove b: |- Int ~ Int";
        assert_eq!(shares(text, 0).unwrap().len(), 2);
        let verdicts = in_shares(text).unwrap().verdicts;
        assert_eq!(verdicts, ["a", "b"].map(|name| (name.to_owned(), crate::Verdict::Proved)));
    }

    #[test]
    fn anything_doubtful_is_left_to_the_whole() {
        for text in [
            "\nprove a: |- Int ~ Int\nprove a: |- Int ~ Int\n",
            "\nprove a: |- Int ~ Int\nprove b: |- Int ~ Unknown\n",
            "\nprove a: |- Int ~ Int\n  {-\nprove b: |- Int ~ Int\n  -}\n",
            "\nprove a: |- Int ~ Int; data T\nprove b: |- Int ~ Int\n",
            "\nprove a: |- Int ~ Int\nprove b: |- Int ~ Int\ndata T\n",
        ] {
            assert!(in_shares(text).is_none(), "{text}");
        }
    }
}
