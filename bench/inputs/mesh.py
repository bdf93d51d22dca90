"""VTK turns a lit torus of a million triangles, for ever."""

import ctypes
import importlib

RESOLUTION = 708  # Twice its square is a million.


def main() -> None:
    # frames.c looks for the real functions among the global symbols.
    ctypes.CDLL("libGL.so.1", ctypes.RTLD_GLOBAL)
    vtk = importlib.import_module("vtk")
    source = vtk.vtkParametricFunctionSource()
    source.SetParametricFunction(vtk.vtkParametricTorus())
    source.SetUResolution(RESOLUTION)
    source.SetVResolution(RESOLUTION)
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputConnection(source.GetOutputPort())
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    actor.GetProperty().SetColor(1, 0.5, 0.2)
    actor.GetProperty().SetSpecular(0.5)
    actor.GetProperty().SetSpecularPower(30)
    renderer = vtk.vtkRenderer()
    renderer.AddActor(actor)
    renderer.SetBackground(0.1, 0.1, 0.3)
    window = vtk.vtkRenderWindow()
    window.SetSize(1280, 720)
    window.AddRenderer(renderer)
    while True:
        actor.RotateX(1)
        window.Render()


if __name__ == "__main__":
    main()
