// Runs a function of the library over rows of floats, in any WebGPU host.

/**
 * @param {GPUDevice} device
 * @param {string} library The text of dist/cubic.wgsl.
 * @param {{ call: string, input: string, output: string, outputFloats: number }} job
 *   A WGSL function, its argument and result types, and the result's size in floats.
 * @param {number[][]} rows
 * @returns {Promise<Float32Array>}
 */
export async function run(device, library, { call, input, output, outputFloats }, rows) {
  const code = `${library}
    @group(0) @binding(0) var<storage, read> rows: array<${input}>;
    @group(0) @binding(1) var<storage, read_write> results: array<${output}>;

    @compute @workgroup_size(64)
    fn main(@builtin(global_invocation_id) id: vec3<u32>) {
        if id.x < arrayLength(&rows) {
            results[id.x] = ${call}(rows[id.x]);
        }
    }`;
  const module = device.createShaderModule({ code });
  const pipeline = await device.createComputePipelineAsync({ layout: "auto", compute: { module } });

  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const floats = new Float32Array(rows.flat());
  const size = 4 * outputFloats * rows.length;
  const source = device.createBuffer({ size: floats.byteLength, usage: STORAGE | COPY_DST });
  const results = device.createBuffer({ size, usage: STORAGE | COPY_SRC });
  const readback = device.createBuffer({ size, usage: MAP_READ | COPY_DST });
  device.queue.writeBuffer(source, 0, floats);

  const entries = [source, results].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(rows.length / 64));
  pass.end();
  encoder.copyBufferToBuffer(results, 0, readback, 0, size);
  device.queue.submit([encoder.finish()]);
  await readback.mapAsync(GPUMapMode.READ);
  return new Float32Array(readback.getMappedRange());
}
