"""Redraw the pictures of the README and the manual. The screenshot needs Xvfb."""

import os
import subprocess
import sys
import time
from pathlib import Path

from PIL import Image, ImageGrab

from quatview.cli.main import main

DOCS = Path(__file__).resolve().parents[1] / "docs"
FOLDER = DOCS / "pictures"
SIZE = (1280, 720)
SECONDS_TO_OPEN = 6
RENDERED = {
    "blend.gif": "--show blend --no-panel --size 880x480",
    "steps.png": "--show steps --rotate 100,0,1,0.2 --point 2,1.4,1.2",
    "gimbal.png": "--show gimbal --rotate 30,0,1,0 --rotate 80,1,0,0",
}


def screenshot(path: Path, flags: str) -> None:
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "{}x{}x24".format(*SIZE), "-nocursor"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        display = f":{int(server.stdout.readline())}"
        command = [sys.executable, "-m", "quatview", *flags.split()]
        with subprocess.Popen(command, env=os.environ | {"DISPLAY": display}) as window:
            time.sleep(SECONDS_TO_OPEN)
            ImageGrab.grab(xdisplay=display).save(path)
            window.terminate()
        server.terminate()


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    screenshot(FOLDER / "viewer.png", "--rotate 70,0.35,1,0.5")
    for name, flags in RENDERED.items():
        if main(["render", *flags.split(), "-o", str(FOLDER / name)]):
            sys.exit(f"could not draw {name}")
    for picture in FOLDER.glob("*.png"):
        Image.open(picture).save(picture, optimize=True)
