// Inside the page: bytes in, a shader, bytes out.

// Must match `LINE` in tests/portability/webgl2.rs.
const LINE = 1024;
const WHOLE_SCREEN = `#version 300 es
  void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }`;

const cache = new Map();
const once = (key, make) => cache.get(key) ?? cache.set(key, make()).get(key);

function link(gl, code) {
  const program = gl.createProgram();
  for (const [stage, source] of [[gl.VERTEX_SHADER, WHOLE_SCREEN], [gl.FRAGMENT_SHADER, code]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    // A warning fails too: it may mean that a constant has become infinite.
    if (gl.getShaderInfoLog(shader)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

export function webgl2({ code, outputBytes }, input) {
  const gl = once("webgl2", () => new OffscreenCanvas(1, 1).getContext("webgl2"));
  const texture = (format, height) => {
    const made = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, made);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, LINE, height);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    return made;
  };
  const [inputLines, outputLines] = [input.length / 4, outputBytes / 16].map((n) => Math.ceil(n / LINE));
  const [words, pixels] = [inputLines, 4 * outputLines].map((n) => new Uint32Array(n * LINE));
  new Uint8Array(words.buffer).set(input);

  const [target, source] = [texture(gl.RGBA32UI, outputLines), texture(gl.R32UI, inputLines)];
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, LINE, inputLines, gl.RED_INTEGER, gl.UNSIGNED_INT, words);
  gl.bindFramebuffer(gl.FRAMEBUFFER, once("framebuffer", () => gl.createFramebuffer()));
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
  gl.useProgram(once(code, () => link(gl, code)));
  gl.viewport(0, 0, LINE, outputLines);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.readPixels(0, 0, LINE, outputLines, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixels);
  [target, source].forEach((made) => gl.deleteTexture(made));
  const error = gl.getError();
  if (error) throw new Error(`WebGL error ${error}`);
  return new Uint8Array(pixels.buffer, 0, outputBytes);
}

const openDevice = () => once("webgpu", async () => (await navigator.gpu.requestAdapter()).requestDevice());

export async function wgsl({ code }) {
  const { messages } = await (await openDevice()).createShaderModule({ code }).getCompilationInfo();
  if (messages.length) throw new Error(messages.map(({ lineNum, message }) => `${lineNum}: ${message}`).join("\n"));
  return new Uint8Array();
}

export async function webgpu({ code, entry, outputBytes, grid }, input) {
  const device = await openDevice();
  const layout = once("layout", () => device.createBindGroupLayout({
    entries: ["read-only-storage", "storage", "uniform"].map((type, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer: { type } })),
  }));
  const pipeline = await once(entry + code, () => device.createComputePipelineAsync({
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ code }), entryPoint: entry },
  }));
  const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const buffers = [input, new Uint8Array(outputBytes), Uint32Array.of(2 ** 32 - 1, grid[0], 0, 0)].map((data) => {
    const buffer = device.createBuffer({ size: data.byteLength, usage: STORAGE | UNIFORM | COPY_SRC | COPY_DST });
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  });
  const readback = device.createBuffer({ size: outputBytes, usage: MAP_READ | COPY_DST });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout, entries: buffers.map((buffer, binding) => ({ binding, resource: { buffer } })) }));
  pass.dispatchWorkgroups(...grid);
  pass.end();
  encoder.copyBufferToBuffer(buffers[1], 0, readback, 0, outputBytes);
  device.queue.submit([encoder.finish()]);
  await readback.mapAsync(GPUMapMode.READ);
  const output = new Uint8Array(readback.getMappedRange().slice(0));
  [readback, ...buffers].forEach((buffer) => buffer.destroy());
  return output;
}
