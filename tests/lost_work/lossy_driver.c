// A Vulkan driver that passes everything on to lavapipe, but silently drops one call.
// LOSE names the function, and LOSE_AT says which of its calls is lost, counted from 1.
// With POSE_AS_HARDWARE, it calls itself a discrete GPU.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

static PFN_vkGetDeviceProcAddr real_device_address;
static PFN_vkCmdDispatch real_dispatch;
static PFN_vkQueueSubmit real_submit;
static PFN_vkGetPhysicalDeviceProperties real_properties;

static void *from_lavapipe(const char *name) {
    return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name);
}

static int is_lost(const char *function) {
    static int calls;
    if (strcmp(function, getenv("LOSE")) != 0 || ++calls != atoi(getenv("LOSE_AT"))) return 0;
    fprintf(stderr, "lost a call\n");
    return 1;
}

static void dispatch(VkCommandBuffer commands, uint32_t x, uint32_t y, uint32_t z) {
    if (!is_lost("vkCmdDispatch")) real_dispatch(commands, x, y, z);
}

// A lost submit still signals that it is complete.
static VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo *batches, VkFence fence) {
    if (count != 1 || !is_lost("vkQueueSubmit")) return real_submit(queue, count, batches, fence);
    VkSubmitInfo empty = batches[0];
    empty.commandBufferCount = 0;
    return real_submit(queue, 1, &empty, fence);
}

static void properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *found) {
    real_properties(device, found);
    if (getenv("POSE_AS_HARDWARE")) found->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

static PFN_vkVoidFunction device_address(VkDevice device, const char *name) {
    PFN_vkVoidFunction real = real_device_address(device, name);
    if (strcmp(name, "vkCmdDispatch") == 0) {
        real_dispatch = (PFN_vkCmdDispatch)real;
        return (PFN_vkVoidFunction)dispatch;
    }
    if (strcmp(name, "vkQueueSubmit") == 0) {
        real_submit = (PFN_vkQueueSubmit)real;
        return (PFN_vkVoidFunction)submit;
    }
    return real;
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    VkResult (*negotiate)(uint32_t *) = from_lavapipe("vk_icdNegotiateLoaderICDInterfaceVersion");
    return negotiate(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    PFN_vkGetInstanceProcAddr instance_address = from_lavapipe("vk_icdGetInstanceProcAddr");
    PFN_vkVoidFunction real = instance_address(instance, name);
    if (real != NULL && strcmp(name, "vkGetPhysicalDeviceProperties") == 0) {
        real_properties = (PFN_vkGetPhysicalDeviceProperties)real;
        return (PFN_vkVoidFunction)properties;
    }
    if (real == NULL || strcmp(name, "vkGetDeviceProcAddr") != 0) return real;
    real_device_address = (PFN_vkGetDeviceProcAddr)real;
    return (PFN_vkVoidFunction)device_address;
}
