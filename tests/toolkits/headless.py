#!/usr/bin/python3
"""Usage: headless osmesa|egl|pyglet

Draws a green square on red with no X server, and prints the renderer and two pixels."""

import ctypes
import importlib
import os
import sys
from typing import Any

SIZE = 30


def draw(gl: Any) -> None:
    gl.glClearColor(1, 0, 0, 1)
    gl.glClear(gl.GL_COLOR_BUFFER_BIT)
    gl.glColor3f(0, 1, 0)
    gl.glRectf(-1, -1, 0, 0)
    gl.glFinish()


def read(gl: Any) -> bytes:
    pixels = (ctypes.c_ubyte * (4 * SIZE * SIZE))()
    gl.glReadPixels(0, 0, SIZE, SIZE, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels)
    return bytes(pixels)


def through_osmesa() -> tuple[bytes, bytes]:
    gl, osmesa = map(importlib.import_module, ("OpenGL.GL", "OpenGL.osmesa"))
    pixels = (ctypes.c_ubyte * (4 * SIZE * SIZE))()
    context = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)
    osmesa.OSMesaMakeCurrent(context, pixels, gl.GL_UNSIGNED_BYTE, SIZE, SIZE)
    draw(gl)
    return gl.glGetString(gl.GL_VENDOR), bytes(pixels)


def through_egl() -> tuple[bytes, bytes]:
    gl, egl, devices, platforms = (
        importlib.import_module(f"OpenGL.{name}")
        for name in ("GL", "EGL", "EGL.EXT.device_enumeration", "EGL.EXT.platform_device"))
    device, config, count = (egl.EGLDeviceEXT * 1)(), egl.EGLConfig(), egl.EGLint()
    devices.eglQueryDevicesEXT(1, device, count)
    display = egl.eglGetPlatformDisplay(platforms.EGL_PLATFORM_DEVICE_EXT, device[0], None)
    egl.eglInitialize(display, None, None)
    egl.eglBindAPI(egl.EGL_OPENGL_API)
    egl.eglChooseConfig(display, [egl.EGL_SURFACE_TYPE, egl.EGL_PBUFFER_BIT, egl.EGL_NONE],
                        ctypes.pointer(config), 1, count)
    surface = egl.eglCreatePbufferSurface(
        display, config, [egl.EGL_WIDTH, SIZE, egl.EGL_HEIGHT, SIZE, egl.EGL_NONE])
    egl.eglMakeCurrent(display, surface, surface, egl.eglCreateContext(display, config, None, None))
    draw(gl)
    return gl.glGetString(gl.GL_VENDOR), read(gl)


def through_pyglet() -> tuple[bytes, bytes]:
    pyglet = importlib.import_module("pyglet")
    pyglet.options["headless"] = True
    pyglet.options["shadow_window"] = False
    config = pyglet.gl.Config(major_version=1, minor_version=5)
    window = pyglet.window.Window(SIZE, SIZE, config=config)
    window.switch_to()
    draw(pyglet.gl)
    return pyglet.gl.gl_info.get_vendor().encode(), read(pyglet.gl)


os.environ["PYOPENGL_PLATFORM"] = sys.argv[1]
ways = {"osmesa": through_osmesa, "egl": through_egl, "pyglet": through_pyglet}
vendor, picture = ways[sys.argv[1]]()
print(vendor.decode(), picture[:4].hex(), picture[-4:].hex())
