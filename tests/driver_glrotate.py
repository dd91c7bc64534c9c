"""Reads [angle, x, y, z] lists as JSON, and writes what the driver's own glRotatef makes of each."""

import ctypes
import json
import sys

EGL_PLATFORM_SURFACELESS, EGL_OPENGL_API, GL_MODELVIEW_MATRIX = 0x31DD, 0x30A2, 0x0BA6

egl, gl = ctypes.CDLL("libEGL.so.1"), ctypes.CDLL("libGL.so.1")
egl.eglGetPlatformDisplay.restype = egl.eglCreateContext.restype = ctypes.c_void_p
display = ctypes.c_void_p(egl.eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS, None, None))
assert egl.eglInitialize(display, None, None) and egl.eglBindAPI(EGL_OPENGL_API)
# With no attributes this is a compatibility context, which still has the matrix stack.
context = ctypes.c_void_p(egl.eglCreateContext(display, None, None, None))
assert egl.eglMakeCurrent(display, None, None, context)

matrices = []
for calls in json.load(sys.stdin):
    gl.glLoadIdentity()
    for call in calls:
        gl.glRotatef(*map(ctypes.c_float, call))
    columns = (ctypes.c_float * 16)()
    gl.glGetFloatv(GL_MODELVIEW_MATRIX, columns)
    matrices.append([list(columns[row::4]) for row in range(4)])
json.dump(matrices, sys.stdout)
