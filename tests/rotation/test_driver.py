import json
import subprocess
import sys

import numpy as np
from numpy.testing import assert_allclose

from quatview import gl_rotate
from support import AWKWARD, ROOT, missing


def test_gl_rotate_is_the_drivers_glrotatef():
    if sys.platform != "linux":
        missing("the driver's glRotatef is reached through EGL, which only Linux has")
    random = np.random.default_rng(5)
    programs = [[[degrees, *axis]] for axis, degrees in AWKWARD] + [[[30, 0, 0, 0]]]
    programs += (random.normal(size=(50, 3, 4)) * (90, 1, 1, 1)).astype(np.float32).tolist()
    command = [sys.executable, ROOT / "tests" / "driver_glrotate.py"]
    driver = subprocess.run(command, input=json.dumps(programs), capture_output=True, text=True, check=True)
    for calls, expected in zip(programs, json.loads(driver.stdout), strict=True):
        ours = np.linalg.multi_dot([np.eye(4), *(gl_rotate(*call) for call in calls)])
        assert_allclose(ours, expected, atol=2e-6, rtol=0)
