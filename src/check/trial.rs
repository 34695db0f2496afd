//! Running one method on its hard inputs, and judging what comes back.

use std::num::NonZero;
use std::thread;

use super::case::Case;
use super::draw;
use super::outcome::Outcome;
use super::promises::{self, Promise, Verdict};
use super::search::{self, Search};
use crate::methods::{Entry, Family, Precision};

/// The tests that solve an input a second time take every so many.
const REPEATED_EVERY: usize = 3;

/// Takes inputs in the layout of a method's kernel, and returns the words of their results.
pub type Solve<'a, E> = &'a dyn Fn(&[f32]) -> Result<Vec<u32>, E>;

/// Inputs for one method. Any number of solvers can run on them.
pub struct Trial {
    method: &'static Entry,
    cases: Vec<Case>,
    seed: u64,
    inputs_per_round: usize,
}

impl Trial {
    /// Draws `count` inputs of each family. Each round of the search takes as many again.
    pub fn new(method: &'static Entry, seed: u64, count: usize) -> Self {
        // Without a bound there is nothing to come near to.
        let inputs_per_round = if method.bound.is_finite() { count } else { 0 };
        Self { method, cases: draw::cases(method, seed, count), seed, inputs_per_round }
    }

    /// Draws `count` inputs that are arbitrary bit patterns, and makes no search.
    pub fn of_any_bits(method: &'static Entry, seed: u64, count: usize) -> Self {
        Self { method, cases: draw::any_bits(method, seed, count), seed, inputs_per_round: 0 }
    }

    /// How many inputs a run judges.
    pub fn inputs(&self) -> usize {
        self.cases.len() + search::ROUNDS * self.inputs_per_round
    }

    /// Tests every promise of the method on this solver.
    ///
    /// # Errors
    /// Those of `solve`.
    pub fn run<E>(&self, solve: Solve<'_, E>) -> Result<Outcome, E> {
        let mut outcome = Outcome::new(self.method);
        let mut search = Search::new(self.method.family, self.seed, self.inputs_per_round);

        let results = self.solve(&self.cases, solve)?;
        self.judge(&self.cases, &results, &mut outcome, &mut search);
        self.solve_again(&results, solve, &mut outcome)?;
        for _ in 0..search::ROUNDS {
            let cases = search.next_round();
            self.judge(&cases, &self.solve(&cases, solve)?, &mut outcome, &mut search);
        }
        Ok(outcome.finished())
    }

    fn words(&self) -> usize {
        self.method.output.bytes(Precision::Single) / size_of::<u32>()
    }

    fn solve<'a, E>(
        &self,
        cases: impl IntoIterator<Item = &'a Case>,
        solve: Solve<'_, E>,
    ) -> Result<Vec<u32>, E> {
        let inputs: Vec<f32> =
            cases.into_iter().flat_map(|case| case.packed(self.method.input)).collect();
        if inputs.is_empty() { Ok(Vec::new()) } else { solve(&inputs) }
    }

    fn judge(&self, cases: &[Case], results: &[u32], outcome: &mut Outcome, search: &mut Search) {
        assert_eq!(results.len(), cases.len() * self.words());
        let pairs: Vec<(&Case, &[u32])> = cases.iter().zip(results.chunks(self.words())).collect();
        let verdicts =
            on_all_cores(&pairs, |(case, words)| promises::judge(self.method, case, words));
        for ((case, result), verdict) in pairs.into_iter().zip(verdicts) {
            search.consider(case, verdict.share_of_bound());
            outcome.add(case, result, verdict);
        }
    }

    /// Solves some inputs among other neighbours, and polynomials also times a power of two. Neither
    /// may change a bit.
    fn solve_again<E>(
        &self,
        results: &[u32],
        solve: Solve<'_, E>,
        outcome: &mut Outcome,
    ) -> Result<(), E> {
        let mut compare = |promise: Promise, cases: &[&Case], earlier: &[&[u32]]| {
            let again = self.solve(cases.iter().copied(), solve)?;
            for ((case, earlier), result) in
                cases.iter().zip(earlier).zip(again.chunks(self.words()))
            {
                let verdict = Verdict::of_repeat(self.method, promise, earlier, result);
                outcome.add(case, result, verdict);
            }
            Ok(())
        };
        let all = self.cases.iter().zip(results.chunks(self.words()));
        let sample = all.step_by(REPEATED_EVERY).rev();
        let (cases, earlier): (Vec<&Case>, Vec<&[u32]>) = sample.clone().unzip();
        compare(Promise::NeighboursChangeNothing, &cases, &earlier)?;

        if matches!(self.method.family, Family::Cubic | Family::Quartic) {
            let finite = sample.filter(|(case, _)| case.is_finite());
            let powers = [-300, -41, -1, 1, 41, 300].into_iter().cycle();
            let rescaled = finite.zip(powers).map(|((case, words), n)| (case.rescaled(n), words));
            let (cases, earlier): (Vec<Case>, Vec<&[u32]>) = rescaled.unzip();
            compare(Promise::ScaleChangesNothing, &Vec::from_iter(&cases), &earlier)?;
        }
        Ok(())
    }
}

fn on_all_cores<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        let parts = items.chunks(items.len().div_ceil(cores).max(1));
        let workers: Vec<_> =
            parts.map(|part| scope.spawn(|| Vec::from_iter(part.iter().map(&work)))).collect();
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|part| part.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
