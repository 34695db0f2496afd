//! Views with any leading axes, checked against each other and cut down to lines.

use std::cell::Cell;

use ndarray::{ArrayBase, ArrayViewD, ArrayViewMutD, Axis, CowArray, Dimension, IxDyn, RawData};

use super::lines::{Lines, Source, Target};
use super::task::{Answer, Plan, Task};
use super::views::{Float, Input, Output};
use crate::cpu::places::{Places, Table};
use crate::cpu::threads::{Work, middle};
use crate::{Error, Status};

pub struct Volume<'a, T> {
    plan: Plan,
    shape: IxDyn,
    sources: Vec<Source<ArrayViewD<'a, T>>>,
    /// Each has two axes of its own.
    targets: Vec<Target<ArrayViewMutD<'a, T>>>,
    statuses: Option<ArrayViewMutD<'a, Status>>,
}

impl<'a, T: Float> Volume<'a, T> {
    pub fn new(
        plan: Plan,
        entries: &'a [Input<'_, T>],
        outputs: &'a mut [(Answer, Output<'_, T>)],
        statuses: Option<&'a mut ArrayViewMutD<'_, Status>>,
    ) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::BadArray(reason));
        if plan.task == Task::RootsPaper && size_of::<T>() == 8 {
            return refuse("RootsPaper takes single precision".to_owned());
        }
        let (mut leading, mut targets) = (statuses.as_ref().map(|view| view.raw_dim()), Vec::new());
        for (answer, Output { re, im }) in outputs {
            let (axes, is_complex) = plan.form(*answer)?;
            let own = re.shape().strip_suffix(axes).filter(|_| is_complex == im.is_some());
            if own.is_none_or(|own| leading.get_or_insert(IxDyn(own)).slice() != own) {
                let (kind, shape) = (if is_complex { "complex" } else { "real" }, re.shape());
                return refuse(format!(
                    "{answer:?} needs {kind} numbers on the rows' axes and then {axes:?}; its shape is {shape:?}"
                ));
            }
            for (part, view) in [Some(re), im.as_mut()].into_iter().flatten().enumerate() {
                let (mut view, answer) = (view.view_mut(), *answer);
                (axes.len()..2).for_each(|_| view.insert_axis_inplace(Axis(view.ndim())));
                targets.push(Target { answer, is_imaginary: part == 1, view });
            }
        }
        let Some(shape) = leading else { return refuse("no answer was asked for".to_owned()) };

        let mut sources = Vec::with_capacity(2 * entries.len());
        for (k, Input { re, im, is_conjugate }) in entries.iter().enumerate() {
            let (re_column, im_column) = plan.columns_of(k);
            let im = im.as_ref().zip(im_column).map(|(im, column)| (im, column, *is_conjugate));
            for (given, column, is_negated) in [(re, re_column, false)].into_iter().chain(im) {
                let Some(view) = given.broadcast(shape.clone()) else {
                    let (own, shape) = (given.shape(), shape.slice());
                    return refuse(format!(
                        "entry {k} has the shape {own:?}, and the rows {shape:?}"
                    ));
                };
                sources.push(Source { column, is_negated, view });
            }
        }
        Ok(Self { plan, shape, sources, targets, statuses: statuses.map(|view| view.view_mut()) })
    }

    /// An entry whose axes do not make one line is copied. Outputs are cut until theirs do.
    pub fn by_lines(mut self, solve: &mut dyn FnMut(&mut dyn Table, Places<'_>)) {
        let (axes, rows) = (self.shape.ndim(), self.rows());
        if rows == 0 {
            return;
        }
        let is_whole = Cell::new(true);
        let targets = self.targets.iter_mut().filter_map(|target| {
            let view = as_line(target.view.view_mut(), axes);
            is_whole.set(is_whole.get() && view.is_some());
            Some(Target { answer: target.answer, is_imaginary: target.is_imaginary, view: view? })
        });
        let targets = targets.collect();
        let statuses = self.statuses.as_mut().map(|view| as_line(view.view_mut(), axes));
        if !is_whole.get() || matches!(statuses, Some(None)) {
            return self.halves().into_iter().for_each(|half| half.by_lines(solve));
        }
        let sources = self.sources.iter().map(|&Source { column, is_negated, ref view }| {
            let copy = || CowArray::from(view.flatten().into_owned());
            Source {
                column,
                is_negated,
                view: as_line(view.view(), axes).map_or_else(copy, CowArray::from),
            }
        });
        let mut lines = Lines::new(self.plan, sources.collect(), targets, statuses.flatten());
        solve(&mut lines, Places::all(rows));
        lines.flag_refusals();
    }
}

/// With its first `axes` merged into one, if their strides allow that.
fn as_line<S: RawData, D: Dimension>(
    mut view: ArrayBase<S, IxDyn>,
    axes: usize,
) -> Option<ArrayBase<S, D>> {
    if axes == 0 {
        view.insert_axis_inplace(Axis(0));
    }
    for last in (1..axes).rev() {
        if !view.merge_axes(Axis(last - 1), Axis(last)) {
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
        let Self { plan, shape, sources, targets, statuses } = self;
        let axis = shape.slice().iter().position(|&length| length > 1).unwrap_or(0);
        let at = middle(shape[axis]);
        let mut halves = [at, shape[axis] - at].map(|length| {
            let mut shape = shape.clone();
            shape[axis] = length;
            Self { plan, shape, sources: Vec::new(), targets: Vec::new(), statuses: None }
        });
        for Source { column, is_negated, view } in sources {
            let views = <[_; 2]>::from(view.split_at(Axis(axis), at));
            halves
                .iter_mut()
                .zip(views)
                .for_each(|(half, view)| half.sources.push(Source { column, is_negated, view }));
        }
        for Target { answer, is_imaginary, view } in targets {
            let views = <[_; 2]>::from(view.split_at(Axis(axis), at));
            halves
                .iter_mut()
                .zip(views)
                .for_each(|(half, view)| half.targets.push(Target { answer, is_imaginary, view }));
        }
        (halves[0].statuses, halves[1].statuses) =
            statuses.map(|view| view.split_at(Axis(axis), at)).unzip();
        halves
    }
}
