# The core. Each kernel is compiled once for every instruction set.

core_sources = \
	core/tessera.h \
	core/api/attrib.c \
	core/api/clear.c \
	core/api/context.c core/api/context.h \
	core/api/derive.c core/api/derive.h \
	core/api/dirty.h \
	core/api/dispatch.h \
	core/api/draw.c core/api/draw.h \
	core/api/error.c \
	core/api/fragment.c \
	core/api/functions.c core/api/functions.h \
	core/api/hint.c \
	core/api/list.c core/api/list.h \
	core/api/query.c \
	core/api/rasterization.c \
	core/api/reply.c core/api/reply.h \
	core/api/share.c core/api/share.h \
	core/api/state.h \
	core/api/state_table.c core/api/state_table.h \
	core/api/strings.c \
	core/api/buffer/buffer.c core/api/buffer/buffer.h \
	core/api/buffer/state.h \
	core/api/framebuffer/attachment.h \
	core/api/framebuffer/blit.c \
	core/api/framebuffer/frame.c \
	core/api/framebuffer/framebuffer.c core/api/framebuffer/framebuffer.h \
	core/api/framebuffer/framebuffer_object.c \
	core/api/framebuffer/renderbuffer.c \
	core/api/framebuffer/state.h \
	core/api/framebuffer/surface.c \
	core/api/object/image.c core/api/object/image.h \
	core/api/object/object.c core/api/object/object.h \
	core/api/object/store.c core/api/object/store.h \
	core/api/pixels/accum.c \
	core/api/pixels/bitmap.c \
	core/api/pixels/client.c core/api/pixels/client.h \
	core/api/pixels/color_table.c \
	core/api/pixels/convolution.c \
	core/api/pixels/copy.c \
	core/api/pixels/draw.c \
	core/api/pixels/histogram.c \
	core/api/pixels/imaging.c core/api/pixels/imaging.h \
	core/api/pixels/internal.h \
	core/api/pixels/map.c \
	core/api/pixels/read.c \
	core/api/pixels/state.c core/api/pixels/state.h \
	core/api/pixels/transfer.c \
	core/api/texture/attach.c \
	core/api/texture/compressed.c \
	core/api/texture/environment.c \
	core/api/texture/mipmap.c \
	core/api/texture/parameter.c \
	core/api/texture/readback.c \
	core/api/texture/setting.c core/api/texture/setting.h \
	core/api/texture/specify.c core/api/texture/specify.h \
	core/api/texture/stage.c \
	core/api/texture/state.c core/api/texture/state.h \
	core/api/texture/teximage.c \
	core/api/texture/texture.c core/api/texture/texture.h \
	core/api/vertex/arrays.c core/api/vertex/arrays.h \
	core/api/vertex/compile.c core/api/vertex/compile.h \
	core/api/vertex/copy.c core/api/vertex/copy.h \
	core/api/vertex/derive.c core/api/vertex/derive.h \
	core/api/vertex/elements.c \
	core/api/vertex/evaluate.c \
	core/api/vertex/immediate.c core/api/vertex/immediate.h \
	core/api/vertex/light.c \
	core/api/vertex/map.c core/api/vertex/map.h \
	core/api/vertex/material.c \
	core/api/vertex/pointer.c \
	core/api/vertex/raster_position.c \
	core/api/vertex/recorder.c core/api/vertex/recorder.h \
	core/api/vertex/render_mode.c \
	core/api/vertex/state.c core/api/vertex/state.h \
	core/api/vertex/submit.c core/api/vertex/submit.h \
	core/api/vertex/texgen.c \
	core/api/vertex/transform.c \
	core/base/arena.c core/base/arena.h \
	core/base/bilinear.h \
	core/base/box.h \
	core/base/bytes.h \
	core/base/compiler.h \
	core/base/cpu.c core/base/cpu.h \
	core/base/float_mode.h \
	core/base/image.c core/base/image.h \
	core/base/kernel.h \
	core/base/matrix.c core/base/matrix.h \
	core/base/names.c core/base/names.h \
	core/base/normalize.h \
	core/base/pool.c core/base/pool.h \
	core/base/prefetch.h \
	core/base/quad.h \
	core/base/ref.h \
	core/base/set.h \
	core/base/settings.c core/base/settings.h \
	core/base/transpose.h \
	core/base/vector.h \
	core/base/workspace.h \
	core/fragment/batch.h \
	core/fragment/color.h \
	core/fragment/filter.h \
	core/fragment/interpolate.h \
	core/fragment/lod.h \
	core/fragment/program.h \
	core/fragment/stages.h \
	core/fragment/state.h \
	core/geometry/bin.c \
	core/geometry/clip.c core/geometry/clip.h \
	core/geometry/draw.c core/geometry/draw.h \
	core/geometry/input.c core/geometry/input.h \
	core/geometry/lanes.h \
	core/geometry/primitives.c core/geometry/primitives.h \
	core/geometry/report.c core/geometry/report.h \
	core/geometry/stage.c core/geometry/stage.h \
	core/geometry/state.h \
	core/geometry/topology.c core/geometry/topology.h \
	core/geometry/vertex.c core/geometry/vertex.h \
	core/pixel/accum.h \
	core/pixel/bands.c core/pixel/bands.h \
	core/pixel/blit.c core/pixel/blit.h \
	core/pixel/colors.h \
	core/pixel/convert.c core/pixel/convert.h \
	core/pixel/elements.c core/pixel/elements.h \
	core/pixel/layout.h \
	core/pixel/pixels.c core/pixel/pixels.h \
	core/pixel/reduce.c core/pixel/reduce.h \
	core/pixel/resample.h \
	core/pixel/spans.h \
	core/pixel/statistics.c core/pixel/statistics.h \
	core/pixel/transfer.h \
	core/raster/binner.c core/raster/binner.h \
	core/raster/bitmap.c core/raster/bitmap.h \
	core/raster/chunk.c core/raster/chunk.h \
	core/raster/clear.h \
	core/raster/image.c core/raster/image.h \
	core/raster/line_shape.h \
	core/raster/mesh.h \
	core/raster/pipeline.c core/raster/pipeline.h \
	core/raster/queue.h \
	core/raster/scan.h \
	core/raster/scene.c core/raster/scene.h \
	core/raster/setup.h \
	core/raster/shape.h \
	core/raster/tile.h

kernel_sources = \
	core/fragment/combine_kernel.c \
	core/fragment/filter_kernel.c \
	core/fragment/output_kernel.c \
	core/fragment/program_kernel.c \
	core/fragment/sample_kernel.c \
	core/fragment/sample_plain_kernel.c \
	core/fragment/shade_kernel.c \
	core/fragment/test_kernel.c \
	core/geometry/assemble_kernel.c \
	core/geometry/cull_kernel.c \
	core/geometry/gather_kernel.c \
	core/geometry/light_kernel.c \
	core/geometry/mesh_kernel.c \
	core/geometry/shade_kernel.c \
	core/pixel/accum_kernel.c \
	core/pixel/colors_kernel.c \
	core/pixel/convolve_kernel.c \
	core/pixel/fast_kernel.c \
	core/pixel/resample_kernel.c \
	core/pixel/spans_kernel.c \
	core/pixel/statistics_kernel.c \
	core/pixel/steps_kernel.c \
	core/pixel/values_kernel.c \
	core/raster/bitmap_kernel.c \
	core/raster/clear_kernel.c \
	core/raster/image_kernel.c \
	core/raster/line_kernel.c \
	core/raster/point_kernel.c \
	core/raster/rectangle_kernel.c \
	core/raster/small_triangle_kernel.c \
	core/raster/tile_kernel.c \
	core/raster/triangle_kernel.c

# ---- The entry points. A release has them ready made, with their stamp.

generated_sources = core/api/entries.h generated/exports.c generated/stubs.c
generator = tools/generate/__init__.py tools/generate/__main__.py tools/generate/forms.py \
	tools/generate/operations.py tools/generate/outputs.py tools/generate/registry.py \
	tools/generate/rules.py tools/generate/sources.py tools/generate/text.py

core_sources += $(generated_sources)
EXTRA_DIST += $(generator) generated/stamp
MAINTAINERCLEANFILES += $(generated_sources) generated/stamp

generated/stamp: $(generator) $(srcdir)/core/api/*.c $(srcdir)/core/api/*/*.c
	$(AM_V_GEN)PYTHONPATH=$(srcdir)/tools $(PYTHON) -B -m generate $(GL_XML) $(srcdir)/core/api . \
	    && touch generated/stamp

# The generator leaves a file alone unless its text changes.
$(generated_sources): generated/stamp
	@test -f $@ || test -f $(srcdir)/$@ || \
	    { rm -f generated/stamp && $(MAKE) $(AM_MAKEFLAGS) generated/stamp; }

# Not BUILT_SOURCES, whose second make would race with any other goal of the first.
$(libcore_a_OBJECTS): | core/api/entries.h

# ---- The core, with its kernels once for each instruction set

# These are plain archives: libtool would double the time that they take to build.
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = $(core_sources)
libcore_a_LIBADD = $(libbaseline_a_OBJECTS)
core_libs = libcore.a -lm

# Of these, only the objects are made.
EXTRA_LIBRARIES = libbaseline.a libavx2.a libavx512.a
libbaseline_a_SOURCES = $(kernel_sources)
libbaseline_a_CFLAGS = $(kernel_cflags) -DTS_ISA_SUFFIX=baseline

avx2_flags = -mavx2 -mbmi -mbmi2 -mpopcnt -mlzcnt
libavx2_a_SOURCES = $(kernel_sources)
libavx2_a_CFLAGS = $(kernel_cflags) -DTS_ISA_SUFFIX=avx2 $(avx2_flags)

avx512_flags = $(avx2_flags) -mavx512f -mavx512bw -mavx512dq -mavx512vl
libavx512_a_SOURCES = $(kernel_sources)
libavx512_a_CFLAGS = $(kernel_cflags) -DTS_ISA_SUFFIX=avx512 $(avx512_flags)

if X86_64
libcore_a_LIBADD += $(libavx2_a_OBJECTS) $(libavx512_a_OBJECTS)
endif
