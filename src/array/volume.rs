//! Views with any number of leading axes, which are checked against each other and then cut into
//! one-dimensional lines of problems.

use ndarray::{
    ArrayBase, ArrayViewD, ArrayViewMutD, Axis, CowArray, Dimension, Ix3, IxDyn, RawData,
};

use super::lines::{Lines, SolveRows, Source};
use super::plan::Plan;
use super::views::{Float, Input, Target, Targets};
use crate::Error;
use crate::cpu::threads::{Work, middle};

pub struct Volume<'a, T> {
    pub plan: Plan,
    /// The leading axes, which all views share.
    shape: IxDyn,
    sources: Vec<Source<ArrayViewD<'a, T>>>,
    /// Each has exactly two axes after the leading ones, of length 1 where its answer has fewer.
    targets: Targets<'a, T>,
}

impl<'a, T: Float> Volume<'a, T> {
    pub fn new<'b: 'a>(
        mut plan: Plan,
        entries: &'a [Input<'_, T>],
        outputs: Targets<'b, T>,
    ) -> Result<Self, Error> {
        let mut shape = None;
        let mut targets = Targets::none();
        for Target { answer, view } in outputs.real {
            let view = with_two_last_axes(view, plan.axes(answer, false)?, &mut shape)?;
            targets.real.push(Target { answer, view });
        }
        for Target { answer, view } in outputs.complex {
            let view = with_two_last_axes(view, plan.axes(answer, true)?, &mut shape)?;
            targets.complex.push(Target { answer, view });
        }
        for view in outputs.statuses {
            targets.statuses.push(with_two_last_axes(view, &[], &mut shape)?);
        }
        let shape = shape.ok_or_else(|| Error::BadArray("no answer was asked for".to_owned()))?;

        let mut sources = Vec::with_capacity(2 * entries.len());
        for (k, entry) in entries.iter().enumerate() {
            let columns = plan.columns_of(k);
            sources.push(Source { column: columns.re, view: broadcast(&entry.re, &shape, k)? });
            plan.factors[columns.re] = entry.factor;
            if let (Some(column), Some(im)) = (columns.im, &entry.im) {
                sources.push(Source { column, view: broadcast(im, &shape, k)? });
                plan.factors[column] =
                    if entry.is_conjugate { -entry.factor } else { entry.factor };
            }
        }
        Ok(Self { plan, shape, sources, targets })
    }

    /// Solves the volume as one line if it can. An input whose strides do not allow that is copied.
    /// If an output's do not, the volume is halved until they do.
    pub fn by_lines(mut self, solve: &mut SolveRows<'_, T>) {
        let (axes, rows) = (self.shape.ndim(), self.rows());
        if rows == 0 {
            return;
        }
        let Some(targets) = targets_as_lines(&mut self.targets, axes) else {
            return self.halves().into_iter().for_each(|half| half.by_lines(solve));
        };
        let sources = self.sources.iter().map(|Source { column, view }| {
            let line = as_line(view.view(), axes).map_or_else(|| view.flatten(), CowArray::from);
            Source { column: *column, view: line }
        });
        Lines::new(self.plan, sources.collect(), targets).solve_all(rows, solve);
    }
}

/// Checks that an output has the leading axes of the others, and then `last_axes`.
fn with_two_last_axes<'a, 'b: 'a, X>(
    mut view: ArrayViewMutD<'b, X>,
    last_axes: &[usize],
    leading_axes: &mut Option<IxDyn>,
) -> Result<ArrayViewMutD<'a, X>, Error> {
    let shape = view.shape();
    let fits = match shape.strip_suffix(last_axes) {
        Some(own) => leading_axes.get_or_insert_with(|| IxDyn(own)).slice() == own,
        None => false,
    };
    if !fits {
        let problem =
            format!("an output needs the rows' axes and then {last_axes:?}, not {shape:?}");
        return Err(Error::BadArray(problem));
    }
    for _ in last_axes.len()..2 {
        view.insert_axis_inplace(Axis(view.ndim()));
    }
    Ok(view.reborrow())
}

fn broadcast<'a, T>(
    view: &'a ArrayViewD<'_, T>,
    shape: &IxDyn,
    entry: usize,
) -> Result<ArrayViewD<'a, T>, Error> {
    let (own, wanted) = (view.shape(), shape.slice());
    if own == wanted {
        return Ok(view.view());
    }
    view.broadcast(shape.clone()).ok_or_else(|| {
        Error::BadArray(format!("entry {entry} has the shape {own:?}, and the rows {wanted:?}"))
    })
}

fn targets_as_lines<'a, T>(
    targets: &'a mut Targets<'_, T>,
    axes: usize,
) -> Option<Targets<'a, T, Ix3>> {
    let mut lines = Targets::none();
    for Target { answer, view } in &mut targets.real {
        lines.real.push(Target { answer: *answer, view: as_line(view.view_mut(), axes)? });
    }
    for Target { answer, view } in &mut targets.complex {
        lines.complex.push(Target { answer: *answer, view: as_line(view.view_mut(), axes)? });
    }
    for view in &mut targets.statuses {
        lines.statuses.push(as_line(view.view_mut(), axes)?);
    }
    Some(lines)
}

/// Merges the first `axes` of a view into one, if their strides allow that.
fn as_line<S: RawData, D: Dimension>(
    mut view: ArrayBase<S, IxDyn>,
    axes: usize,
) -> Option<ArrayBase<S, D>> {
    if axes == 0 {
        let single = view.into_dimensionality::<D::Smaller>().ok()?;
        return single.insert_axis(Axis(0)).into_dimensionality().ok();
    }
    for last in (1..axes).rev() {
        if view.is_empty() || !view.merge_axes(Axis(last - 1), Axis(last)) {
            return None;
        }
        view.index_axis_inplace(Axis(last - 1), 0);
    }
    view.into_dimensionality().ok()
}

impl<T: Float> Work for Volume<'_, T> {
    fn rows(&self) -> usize {
        self.shape.size()
    }

    fn halves(self) -> [Self; 2] {
        let Self { plan, shape, sources, targets } = self;
        let axis = shape.slice().iter().position(|&length| length > 1).unwrap_or(0);
        let at = middle(shape[axis]);
        let [mut first, mut last] = [at, shape[axis] - at].map(|length| {
            let mut shape = shape.clone();
            shape[axis] = length;
            Self {
                plan,
                shape,
                sources: Vec::with_capacity(sources.len()),
                targets: Targets::none(),
            }
        });

        for Source { column, view } in sources {
            let (before, after) = view.split_at(Axis(axis), at);
            first.sources.push(Source { column, view: before });
            last.sources.push(Source { column, view: after });
        }
        for Target { answer, view } in targets.real {
            let (before, after) = view.split_at(Axis(axis), at);
            first.targets.real.push(Target { answer, view: before });
            last.targets.real.push(Target { answer, view: after });
        }
        for Target { answer, view } in targets.complex {
            let (before, after) = view.split_at(Axis(axis), at);
            first.targets.complex.push(Target { answer, view: before });
            last.targets.complex.push(Target { answer, view: after });
        }
        for view in targets.statuses {
            let (before, after) = view.split_at(Axis(axis), at);
            first.targets.statuses.push(before);
            last.targets.statuses.push(after);
        }
        [first, last]
    }
}
