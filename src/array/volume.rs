//! Views with any leading axes, checked against each other and cut down to lines.

use ndarray::{ArrayBase, ArrayViewD, ArrayViewMut3, Axis, Dimension, IxDyn, RawData};

use super::lines::Lines;
use super::task::{Answer, Plan};
use super::views::{Float, Input, Targets, Views};
use crate::Error;
use crate::cpu::places::{Places, Table};
use crate::cpu::threads::{Work, middle};

pub struct Volume<'a, T> {
    plan: Plan,
    shape: IxDyn,
    /// Each with its column in the lanes.
    sources: Vec<(usize, ArrayViewD<'a, T>)>,
    /// From here on each has two axes of its own.
    targets: Targets<'a, T>,
}

impl<'a, T: Float> Volume<'a, T> {
    pub fn new<'b: 'a>(
        mut plan: Plan,
        entries: &'a [Input<'_, T>],
        targets: Targets<'b, T>,
    ) -> Result<Self, Error> {
        let mut leading = None;
        let targets = Targets {
            real: checked(targets.real, &mut leading, |answer| plan.axes(answer, false))?,
            complex: checked(targets.complex, &mut leading, |answer| plan.axes(answer, true))?,
            statuses: checked(targets.statuses, &mut leading, |_| Ok(&[]))?,
        };
        let shape = leading.ok_or_else(|| Error::BadArray("no answer was asked for".to_owned()))?;

        let mut sources = Vec::with_capacity(2 * entries.len());
        for (k, Input { re, im, is_conjugate, factor }) in entries.iter().enumerate() {
            let columns = plan.columns_of(k).into_iter().zip([Some(re), im.as_ref()]);
            for (part, (column, given)) in
                columns.filter_map(|(column, view)| column.zip(view)).enumerate()
            {
                let unfit = || {
                    format!(
                        "entry {k} has the shape {:?}, and the rows {:?}",
                        given.shape(),
                        shape.slice()
                    )
                };
                let view = if given.shape() == shape.slice() {
                    Some(given.view())
                } else {
                    given.broadcast(shape.clone())
                };
                sources.push((column, view.ok_or_else(|| Error::BadArray(unfit()))?));
                plan.factors[column] = if part == 1 && *is_conjugate { -factor } else { *factor };
            }
        }
        Ok(Self { plan, shape, sources, targets })
    }

    /// An entry whose axes do not make one line is copied. Outputs are cut until theirs do.
    pub fn by_lines(mut self, solve: &mut dyn FnMut(&mut dyn Table, Places<'_>)) {
        let (axes, rows, Targets { real, complex, statuses }) =
            (self.shape.ndim(), self.rows(), &mut self.targets);
        match (lines(real, axes), lines(complex, axes), lines(statuses, axes)) {
            _ if rows == 0 => {}
            (Some(real), Some(complex), Some(statuses)) => {
                let sources = self.sources.iter().map(|(column, view)| {
                    (*column, as_line(view.view(), axes).map_or_else(|| view.flatten(), Into::into))
                });
                let mut lines = Lines {
                    plan: self.plan,
                    sources: sources.collect(),
                    real,
                    complex,
                    statuses,
                    refused: Vec::new(),
                    overflowed: Vec::new(),
                };
                solve(&mut lines, Places::all(rows));
                lines.restore_infinities(solve);
                lines.flag_refusals();
            }
            _ => self.halves().into_iter().for_each(|half| half.by_lines(solve)),
        }
    }
}

fn checked<'a, 'b: 'a, X>(
    mut views: Views<'b, X>,
    leading: &mut Option<IxDyn>,
    axes_of: impl Fn(Answer) -> Result<&'static [usize], Error>,
) -> Result<Views<'a, X>, Error> {
    for (answer, view) in &mut views {
        let (axes, shape) = (axes_of(*answer)?, view.shape());
        if shape
            .strip_suffix(axes)
            .is_none_or(|own| leading.get_or_insert(IxDyn(own)).slice() != own)
        {
            return Err(Error::BadArray(format!(
                "an output needs the rows' axes and then {axes:?}, not {shape:?}"
            )));
        }
        (axes.len()..2).for_each(|_| view.insert_axis_inplace(Axis(view.ndim())));
    }
    Ok(views.into_iter().map(|(answer, view)| (answer, view.reborrow())).collect())
}

fn lines<'a, X>(
    views: &'a mut Views<'_, X>,
    axes: usize,
) -> Option<Vec<(Answer, ArrayViewMut3<'a, X>)>> {
    views
        .iter_mut()
        .map(|(answer, view)| Some((*answer, as_line(view.view_mut(), axes)?)))
        .collect()
}

/// With its first `axes` merged into one, if their strides allow that.
fn as_line<S: RawData, D: Dimension>(
    mut view: ArrayBase<S, IxDyn>,
    axes: usize,
) -> Option<ArrayBase<S, D>> {
    if axes == 0 {
        return view
            .into_dimensionality::<D::Smaller>()
            .ok()?
            .insert_axis(Axis(0))
            .into_dimensionality()
            .ok();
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
        let (at, mut shapes) = (middle(shape[axis]), (shape.clone(), shape.clone()));
        (shapes.0[axis], shapes.1[axis]) = (at, shape[axis] - at);
        macro_rules! split {
            ($views:expr) => {
                $views
                    .into_iter()
                    .map(|(key, view)| (key, view.split_at(Axis(axis), at)))
                    .map(|(key, (x, y))| ((key, x), (key, y)))
                    .unzip()
            };
        }
        let (sources, real, complex, statuses): ((_, _), (_, _), (_, _), (_, _)) = (
            split!(sources),
            split!(targets.real),
            split!(targets.complex),
            split!(targets.statuses),
        );
        [
            (shapes.0, sources.0, real.0, complex.0, statuses.0),
            (shapes.1, sources.1, real.1, complex.1, statuses.1),
        ]
        .map(|(shape, sources, real, complex, statuses)| Self {
            plan,
            shape,
            sources,
            targets: Targets { real, complex, statuses },
        })
    }
}
