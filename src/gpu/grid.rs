//! How rows are laid over workgroups.

use crate::Error;

/// Must match `WORKGROUP_SIZE` in `shaders/kernels/dispatch.wgsl`.
const WIDEST_WORKGROUP: u32 = 256;

/// The largest dispatch that a device's limits allow.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub workgroup_size: u32,
    pub max_groups: u32,
}

impl Grid {
    pub fn new(limits: &wgpu::Limits) -> Result<Self, Error> {
        let workgroup_size = WIDEST_WORKGROUP
            .min(limits.max_compute_invocations_per_workgroup)
            .min(limits.max_compute_workgroup_size_x);
        if workgroup_size == 0 {
            return Err(Error::Refused("it cannot run compute shaders".to_owned()));
        }
        Ok(Self { workgroup_size, max_groups: limits.max_compute_workgroups_per_dimension })
    }

    pub fn max_rows(self) -> u64 {
        // Shaders index in u32, and the grid may overshoot the rows.
        let groups = u64::from(self.max_groups).pow(2);
        groups.saturating_mul(self.workgroup_size.into()).min(i32::MAX as u64)
    }

    /// Returns a width and a height that leave few workgroups idle. Must match
    /// `shaders/kernels/indirect.wgsl`.
    pub fn for_rows(self, rows: u32) -> [u32; 2] {
        let groups = rows.div_ceil(self.workgroup_size);
        let height = groups.div_ceil(self.max_groups);
        [groups.div_ceil(height), height]
    }
}
