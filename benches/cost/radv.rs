//! AMD's compiler in Mesa, which runs without a card.

use std::collections::HashMap;
use std::ffi::CString;

use ash::khr::pipeline_executable_properties as executables;
use ash::vk;

pub struct Compiler {
    device: ash::Device,
    executables: executables::Device,
    layout: vk::PipelineLayout,
    _library: ash::Entry,
}

impl Compiler {
    /// Its Vulkan objects live until the process ends.
    pub fn open() -> Self {
        // SAFETY: every call gets valid descriptions that outlive it.
        unsafe {
            let library = ash::Entry::load().unwrap();
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_2);
            let instance = library
                .create_instance(
                    &vk::InstanceCreateInfo::default().application_info(&application),
                    None,
                )
                .unwrap();
            let adapters = instance.enumerate_physical_devices().unwrap();
            let is_amd =
                |adapter: &_| instance.get_physical_device_properties(*adapter).vendor_id == 0x1002;
            let adapter =
                adapters.into_iter().find(is_amd).expect("no AMD compiler: run scripts/cost");

            let mut statistics =
                vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR::default()
                    .pipeline_executable_info(true);
            let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
            let extensions = [executables::NAME.as_ptr()];
            let description = vk::DeviceCreateInfo::default()
                .queue_create_infos(&queues)
                .enabled_extension_names(&extensions)
                .push_next(&mut statistics);
            let device = instance.create_device(adapter, &description, None).unwrap();

            let bindings = [0, 1, 2].map(|binding| {
                let kind = if binding < 2 {
                    vk::DescriptorType::STORAGE_BUFFER
                } else {
                    vk::DescriptorType::UNIFORM_BUFFER
                };
                vk::DescriptorSetLayoutBinding::default()
                    .binding(binding)
                    .descriptor_type(kind)
                    .descriptor_count(1)
                    .stage_flags(vk::ShaderStageFlags::COMPUTE)
            });
            let sets = [device
                .create_descriptor_set_layout(
                    &vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings),
                    None,
                )
                .unwrap()];
            let layout = device
                .create_pipeline_layout(
                    &vk::PipelineLayoutCreateInfo::default().set_layouts(&sets),
                    None,
                )
                .unwrap();
            Self {
                executables: executables::Device::new(&instance, &device),
                device,
                layout,
                _library: library,
            }
        }
    }

    /// The driver's figures, by its names for them.
    pub fn statistics(&self, spirv: &[u32], entry: &str) -> HashMap<String, u64> {
        let entry = CString::new(entry).unwrap();
        // SAFETY: naga validated the shader, and this driver's figures are all of type u64.
        unsafe {
            let module = self
                .device
                .create_shader_module(&vk::ShaderModuleCreateInfo::default().code(spirv), None)
                .unwrap();
            let stage = vk::PipelineShaderStageCreateInfo::default()
                .stage(vk::ShaderStageFlags::COMPUTE)
                .module(module)
                .name(&entry);
            let description = vk::ComputePipelineCreateInfo::default()
                .flags(vk::PipelineCreateFlags::CAPTURE_STATISTICS_KHR)
                .layout(self.layout)
                .stage(stage);
            let pipeline = self
                .device
                .create_compute_pipelines(vk::PipelineCache::null(), &[description], None)
                .unwrap()[0];
            let figures = self
                .executables
                .get_pipeline_executable_statistics(
                    &vk::PipelineExecutableInfoKHR::default().pipeline(pipeline),
                )
                .unwrap();
            figures
                .iter()
                .map(|figure| {
                    (figure.name_as_c_str().unwrap().to_string_lossy().into(), figure.value.u64)
                })
                .collect()
        }
    }
}
