//! Keeps axioms consistent: no application may equal two different answers, and no type may have
//! two sets of data constructors.

use coax_core_ir::{Name, TyVar, Type};
use smallvec::SmallVec;

use super::Checker;
use crate::error::{Result, Rule, refuse};
use crate::index::Index;
use crate::patterns::{Casts, determined, foreign_part};
use crate::substitution::Types;

/// The equations of one family, or the data heads of one type constructor, in order.
#[derive(Default)]
pub(super) struct Rows<'a> {
    rows: SmallVec<[Row<'a>; 1]>,
    /// A single row has none, which is the case for most data.
    index: Option<Box<Index<'a>>>,
}

/// A left side, over variables that nothing else mentions.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    name: Name,
    patterns: &'a [Type<'a>],
    /// The right side of an axiom.
    answer: Option<Type<'a>>,
}

impl<'a> Checker<'a> {
    /// Rule `left-side`.
    pub(super) fn left_side(
        &mut self,
        name: Name,
        parameters: &[TyVar<'a>],
        patterns: &[Type<'a>],
        answer: Option<Type<'a>>,
    ) -> Result<Row<'a>> {
        if let Some(bad) = foreign_part(patterns) {
            let complaint = "is in a pattern, which may have no family or `forall`";
            return self.refuse_type(Rule::LeftSide, bad, complaint);
        }
        let determined = determined(patterns);
        if let Some(free) = parameters.iter().find(|var| !determined.contains(var)) {
            let complaint = "is not determined by the left side";
            return self.refuse_name(Rule::LeftSide, free.name, complaint);
        }
        // Any node with a list of parts will do to rename them all in one pass.
        let sides: Types = patterns.iter().copied().chain(answer).collect();
        let renamed = self.rename_apart(parameters, self.arena.family(name, &sides))?;
        let mut sides: Types = renamed.parts().collect();
        let answer = answer.and_then(|_| sides.pop());
        Ok(Row { name, patterns: self.arena.slice(&sides), answer })
    }

    fn rename_apart(&mut self, parameters: &[TyVar<'a>], body: Type<'a>) -> Result<Type<'a>> {
        let mut telescope = self.telescope(self.quantify(parameters, body)?);
        while let Some(kind) = telescope.forall_kind()? {
            telescope.forall(self.own_variable(kind))?;
        }
        telescope.rest()
    }

    /// Adds a row to those of `owner`, and gives its position.
    pub(super) fn add_row(&mut self, owner: Name, row: Row<'a>) -> usize {
        let Rows { rows, index } = self.rows.entry(owner).or_default();
        let position = rows.len();
        rows.push(row);
        if position > 0 {
            let unindexed = if index.is_some() { position } else { 0 };
            let index = index.get_or_insert_default();
            (unindexed..=position).for_each(|at| index.insert(rows[at].patterns, at));
        }
        position
    }

    /// Rule `overlap`, for a row that is about to be added.
    pub(super) fn overlap(&mut self, owner: Name, row: Row<'a>) -> Result<()> {
        for earlier in self.candidates(owner, row.patterns, usize::MAX)? {
            if !self.compatible(earlier, row)? {
                let complaint = match row.answer {
                    Some(_) => "overlaps this axiom, and gives another answer",
                    None => "has data already that overlaps this",
                };
                return self.refuse_name(Rule::Overlap, earlier.name, complaint);
            }
        }
        Ok(())
    }

    /// Rule `apartness`, for the equation at `position` used on `target`.
    pub(super) fn apartness(
        &mut self,
        family: Name,
        position: usize,
        target: &[Type<'a>],
    ) -> Result<()> {
        let row = self.rows[&family].rows[position];
        for earlier in self.candidates(family, target, position)? {
            let known = self.compatibility.get(&(earlier.name, row.name)).copied();
            let is_compatible = known.map_or_else(|| self.compatible(earlier, row), Ok)?;
            if known.is_none() {
                self.compatibility.insert((earlier.name, row.name), is_compatible);
            }
            if !is_compatible && !self.apart(earlier.patterns, target)? {
                let [used, earlier] = [row, earlier].map(|row| self.arena.text(row.name));
                let target = self.arena.show_type(self.arena.family(family, target));
                let message =
                    format!("`{used}` is used on `{target}`, where `{earlier}` may apply");
                return refuse(Rule::Apartness, message);
            }
        }
        Ok(())
    }

    /// The rows of `owner`, before position `end`, that might unify with `target`.
    fn candidates(
        &mut self,
        owner: Name,
        target: &[Type<'a>],
        end: usize,
    ) -> Result<SmallVec<[Row<'a>; 2]>> {
        let Some(Rows { rows, index }) = self.rows.get(&owner) else { return Ok(SmallVec::new()) };
        let all = || (0..rows.len().min(end)).collect();
        let positions = index.as_ref().map_or_else(all, |index| index.search(target, end));
        self.limit.steps(positions.len())?;
        Ok(positions.iter().map(|&it| rows[it]).collect())
    }

    fn apart(&mut self, left: &[Type<'a>], right: &[Type<'a>]) -> Result<bool> {
        Ok(self.unify(left, right, Casts::Transparent)?.is_none())
    }

    /// Whether two rows are apart, or are axioms with one answer wherever both apply.
    fn compatible(&mut self, first: Row<'a>, second: Row<'a>) -> Result<bool> {
        let Some(mut unifier) = self.unify(first.patterns, second.patterns, Casts::Opaque)? else {
            return Ok(true);
        };
        let answers = first.answer.zip(second.answer);
        let agree = answers.is_some_and(|(left, right)| unifier.identifies(left, right));
        self.limit.steps(unifier.steps())?;
        Ok(agree || self.apart(first.patterns, second.patterns)?)
    }
}
