"""Threads, forks, signals and the device."""

import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import wgpu_cubic
from numpy.testing import assert_array_equal


def output_of(script, **environment):
    command = [sys.executable, "-c", "import numpy as np, wgpu_cubic\n" + textwrap.dedent(script)]
    done = subprocess.run(
        command,
        check=False,
        capture_output=True,
        text=True,
        timeout=300,
        env=os.environ | environment,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_threads_call_at_once():
    a = np.random.default_rng(1).normal(size=(20_000, 3, 3)).astype("f4")
    devices = ["cpu", "gpu"] * 4
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda device: wgpu_cubic.eigvalsh(a, device=device), devices))
    for device, found in zip(devices, results, strict=True):
        assert_array_equal(found, wgpu_cubic.eigvalsh(a, device=device))


def test_a_driver_is_loaded_only_for_the_gpu():
    script = """
        for device in [None, "gpu"]:
            wgpu_cubic.roots(np.ones(4, "f4"), device=device)
            print("libvulkan" in open("/proc/self/maps").read())
    """
    assert output_of(script) == "False\nTrue\n"


def test_no_adapter_is_an_exception():
    script = """
        try:
            wgpu_cubic.roots(np.ones(4, "f4"), device="gpu")
        except RuntimeError as error:
            print(error)
    """
    assert "no GPU adapter" in output_of(script, WGPU_ADAPTER_NAME="no such adapter")


def test_a_forked_child_has_the_cpu_and_is_told_of_the_gpu():
    script = """
        import multiprocessing
        p = np.tile(np.float32([1, 0, -4, 0]), (100_000, 1))
        def largest(device):
            try:
                return round(wgpu_cubic.real_roots(p, device=device).max())
            except RuntimeError as error:
                return "forked" in str(error)
        largest("cpu"), largest("gpu")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(largest, ["cpu", None, "gpu"]))
    """
    assert output_of(script) == "[2, 2, True]\n"


def test_ctrl_c_interrupts_a_long_call():
    script = """
        import os, signal, threading
        a = np.broadcast_to(np.float32([[1, 2, 3], [4, 5, 6], [7, 8, 10]]), (10**8, 3, 3))
        # A job in the background starts with the signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            wgpu_cubic.eigvals(a, device="cpu")
        except KeyboardInterrupt:
            import resource
            print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < 1_000_000)
    """
    # A call that ran to its end would have filled 2.4 GB of results.
    assert output_of(script) == "True\n"


@pytest.mark.parametrize("backends", ["vulkan,gl", "vulkan"])
def test_a_child_forked_after_the_gpu_was_used_exits_cleanly(backends):
    script = """
        import os, sys
        wgpu_cubic.roots(np.ones(4, "f4"), device="gpu")
        if (child := os.fork()) == 0:
            sys.exit(0)
        print(os.waitpid(child, 0)[1])
    """
    assert output_of(script, WGPU_BACKEND=backends) == "0\n"


def test_a_headless_machine_gets_no_message_and_keeps_its_environment():
    script = """
        import os
        os.dup2(1, 2)
        for name in ["XDG_RUNTIME_DIR", "WAYLAND_DISPLAY"]:
            os.environ.pop(name, None)
        wgpu_cubic.roots(np.ones(4, "f4"), device="gpu")
        print("WAYLAND_DISPLAY" in os.environ)
    """
    assert output_of(script) == "False\n"


def test_no_device_means_the_cpu_at_any_size():
    script = """
        wgpu_cubic.real_roots(np.broadcast_to(np.float32([1, 0, -4, 0]), (1 << 24, 4)))
        print("libvulkan" in open("/proc/self/maps").read())
    """
    assert output_of(script) == "False\n"
