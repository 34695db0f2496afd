/** The library as a WESL bundle. With it among the linker's `libs`, a shader can `import wgpu_cubic::cubic::…`. */
declare const bundle: { name: string; edition: string; modules: Record<string, string> };
export default bundle;
