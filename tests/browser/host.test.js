// The Rust host as wasm32, from tests/portability/web-host.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { open } from "./chromium.js";

const NO_HANG = { timeout: 120_000 };
let page, close;

before(async () => ({ page, close } = await open()));
after(() => close());

function call(name, argument) {
  return page.evaluate(async ([name, argument]) => {
    const host = await import("/target/web-host/bound/web_host.js");
    await host.default();
    const result = await host[name](argument);
    return result instanceof Float32Array ? [...result] : result;
  }, [name, argument]);
}

// The GPU's batch takes four chunks, so a staging buffer is used again.
for (const [name, count] of [["solve_on_gpu", 800_000], ["solve_on_cpu", 100_000]]) {
  test(name, NO_HANG, async () => {
    const largest = await call(name, count);
    assert.equal(largest.length, count);
    assert.equal(largest.findIndex((x, i) => !(Math.abs(x - (i + 1)) < 0.5)), -1);
  });
}

test("blocking calls are errors", NO_HANG, async () => {
  const verdicts = await call("blocking_calls");
  assert.equal(verdicts.length, 5);
  verdicts.forEach((verdict) => assert.match(verdict, /cannot block/));
});

test("a destroyed device is an error", NO_HANG, async () => {
  assert.match(await call("solve_on_a_destroyed_device"), /lost or destroyed/);
});

test("a refused binding reaches the host", NO_HANG, async () => {
  assert.equal(await call("a_refused_binding_is_reported"), true);
});
