"""Writes what all GL entry points share, from Khronos's gl.xml and the sources of core/api."""
