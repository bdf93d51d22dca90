ACLOCAL_AMFLAGS = -I build-aux/m4

# Of configure's many definitions, the code needs none.
DEFS = -D_GNU_SOURCE -DTS_VERSION='"$(VERSION)"'
AM_CPPFLAGS = -I$(builddir) -I$(srcdir) $(X_CFLAGS) $(PNG_CFLAGS) $(CHECK_CFLAGS)
# Without contraction, every instruction set rounds alike.
kernel_cflags = -std=gnu11 -Wall -Wextra $(WERROR) -fvisibility=hidden -ffp-contract=off \
	-fno-math-errno -fno-strict-aliasing -ftls-model=initial-exec -fPIC -pthread
# Kernels run with floating-point traps masked, but other code under the program's. Unless told,
# Clang computes values that are never used, and so sets them off.
AM_CFLAGS = $(kernel_cflags) -ftrapping-math
AM_LDFLAGS = -Wl,--as-needed
# Appending keeps objects of the same name from different directories.
ARFLAGS = qc

BUILT_SOURCES =
CLEANFILES =
MAINTAINERCLEANFILES =
EXTRA_DIST = bootstrap docs tests/installed tools/install-packages \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
noinst_DATA =
TESTS =

# ---- Sources. Each kernel is compiled once for every instruction set.

core_sources = \
	core/tessera.h \
	core/api/attrib.c core/api/clear.c core/api/context.c core/api/context.h core/api/derive.c \
	core/api/derive.h core/api/dirty.h core/api/dispatch.h core/api/draw.c core/api/draw.h \
	core/api/error.c core/api/fragment.c core/api/functions.c core/api/functions.h \
	core/api/hint.c core/api/list.c core/api/list.h core/api/query.c core/api/rasterization.c \
	core/api/reply.c core/api/reply.h core/api/share.c core/api/share.h core/api/state.h \
	core/api/state_table.c core/api/state_table.h core/api/strings.c \
	core/api/buffer/buffer.c core/api/buffer/buffer.h core/api/buffer/state.h \
	core/api/framebuffer/attachment.h core/api/framebuffer/blit.c core/api/framebuffer/frame.c \
	core/api/framebuffer/framebuffer.c core/api/framebuffer/framebuffer.h \
	core/api/framebuffer/framebuffer_object.c core/api/framebuffer/renderbuffer.c \
	core/api/framebuffer/state.h core/api/framebuffer/surface.c \
	core/api/object/image.c core/api/object/image.h core/api/object/object.c \
	core/api/object/object.h core/api/object/store.c core/api/object/store.h \
	core/api/pixels/accum.c core/api/pixels/bitmap.c core/api/pixels/client.c \
	core/api/pixels/client.h core/api/pixels/color_table.c core/api/pixels/convolution.c \
	core/api/pixels/copy.c core/api/pixels/draw.c core/api/pixels/histogram.c \
	core/api/pixels/imaging.c core/api/pixels/imaging.h core/api/pixels/internal.h \
	core/api/pixels/map.c core/api/pixels/read.c core/api/pixels/state.c \
	core/api/pixels/state.h core/api/pixels/transfer.c \
	core/api/texture/attach.c core/api/texture/compressed.c core/api/texture/environment.c \
	core/api/texture/mipmap.c core/api/texture/parameter.c core/api/texture/readback.c \
	core/api/texture/setting.c core/api/texture/setting.h core/api/texture/specify.c \
	core/api/texture/specify.h core/api/texture/stage.c core/api/texture/state.c \
	core/api/texture/state.h core/api/texture/teximage.c core/api/texture/texture.c \
	core/api/texture/texture.h \
	core/api/vertex/arrays.c core/api/vertex/arrays.h core/api/vertex/compile.c \
	core/api/vertex/compile.h core/api/vertex/copy.c core/api/vertex/copy.h \
	core/api/vertex/derive.c core/api/vertex/derive.h core/api/vertex/elements.c \
	core/api/vertex/evaluate.c core/api/vertex/immediate.c core/api/vertex/immediate.h \
	core/api/vertex/light.c core/api/vertex/map.c core/api/vertex/map.h \
	core/api/vertex/material.c core/api/vertex/pointer.c core/api/vertex/raster_position.c \
	core/api/vertex/recorder.c core/api/vertex/recorder.h core/api/vertex/render_mode.c \
	core/api/vertex/state.c core/api/vertex/state.h core/api/vertex/submit.c \
	core/api/vertex/submit.h core/api/vertex/texgen.c core/api/vertex/transform.c \
	core/base/arena.c core/base/arena.h core/base/bilinear.h core/base/box.h core/base/bytes.h \
	core/base/compiler.h core/base/cpu.c core/base/cpu.h core/base/float_mode.h \
	core/base/image.c core/base/image.h core/base/kernel.h core/base/matrix.c \
	core/base/matrix.h core/base/names.c core/base/names.h core/base/normalize.h \
	core/base/pool.c core/base/pool.h core/base/prefetch.h core/base/quad.h core/base/ref.h \
	core/base/set.h core/base/settings.c core/base/settings.h core/base/transpose.h \
	core/base/vector.h core/base/workspace.h \
	core/fragment/batch.h core/fragment/color.h core/fragment/filter.h \
	core/fragment/interpolate.h core/fragment/lod.h core/fragment/program.h \
	core/fragment/stages.h core/fragment/state.h \
	core/geometry/bin.c core/geometry/clip.c core/geometry/clip.h core/geometry/draw.c \
	core/geometry/draw.h core/geometry/input.c core/geometry/input.h core/geometry/lanes.h \
	core/geometry/primitives.c core/geometry/primitives.h core/geometry/report.c \
	core/geometry/report.h core/geometry/stage.c core/geometry/stage.h core/geometry/state.h \
	core/geometry/topology.c core/geometry/topology.h core/geometry/vertex.c \
	core/geometry/vertex.h \
	core/pixel/accum.h core/pixel/bands.c core/pixel/bands.h core/pixel/blit.c \
	core/pixel/blit.h core/pixel/colors.h core/pixel/convert.c core/pixel/convert.h \
	core/pixel/elements.c core/pixel/elements.h core/pixel/layout.h core/pixel/pixels.c \
	core/pixel/pixels.h core/pixel/reduce.c core/pixel/reduce.h core/pixel/resample.h \
	core/pixel/spans.h core/pixel/statistics.c core/pixel/statistics.h core/pixel/transfer.h \
	core/raster/binner.c core/raster/binner.h core/raster/bitmap.c core/raster/bitmap.h \
	core/raster/chunk.c core/raster/chunk.h core/raster/clear.h core/raster/image.c \
	core/raster/image.h core/raster/line_shape.h core/raster/mesh.h core/raster/pipeline.c \
	core/raster/pipeline.h core/raster/queue.h core/raster/scan.h core/raster/scene.c \
	core/raster/scene.h core/raster/setup.h core/raster/shape.h core/raster/tile.h

kernel_sources = \
	core/fragment/combine_kernel.c core/fragment/filter_kernel.c core/fragment/output_kernel.c \
	core/fragment/program_kernel.c core/fragment/sample_kernel.c \
	core/fragment/sample_plain_kernel.c core/fragment/shade_kernel.c \
	core/fragment/test_kernel.c \
	core/geometry/assemble_kernel.c core/geometry/cull_kernel.c core/geometry/gather_kernel.c \
	core/geometry/light_kernel.c core/geometry/mesh_kernel.c core/geometry/shade_kernel.c \
	core/pixel/accum_kernel.c core/pixel/colors_kernel.c core/pixel/convolve_kernel.c \
	core/pixel/fast_kernel.c core/pixel/resample_kernel.c core/pixel/spans_kernel.c \
	core/pixel/statistics_kernel.c core/pixel/steps_kernel.c core/pixel/values_kernel.c \
	core/raster/bitmap_kernel.c core/raster/clear_kernel.c core/raster/image_kernel.c \
	core/raster/line_kernel.c core/raster/point_kernel.c core/raster/rectangle_kernel.c \
	core/raster/small_triangle_kernel.c core/raster/tile_kernel.c \
	core/raster/triangle_kernel.c

x_sources = \
	egl/config.c egl/context.c egl/display.c egl/egl.h egl/functions.c egl/missing.c \
	egl/surface.c egl/swap.c egl/thread.c egl/vendor.c \
	glx/config.c glx/context.c glx/current.c glx/display.c glx/drawable.c glx/font.c \
	glx/functions.c glx/glx.h glx/missing.c glx/missing.h glx/swap.c glx/vendor.c glx/visual.c \
	winsys/binding.c winsys/binding.h winsys/canvas.c winsys/canvas.h winsys/choose.c \
	winsys/choose.h winsys/functions.h winsys/object.c winsys/object.h \
	xshm/buffers.c xshm/buffers.h xshm/cells.c xshm/cells.h xshm/codec.c xshm/codec.h \
	xshm/colors.c xshm/colors.h xshm/config.c xshm/config.h xshm/display.c xshm/display.h \
	xshm/drawable.c xshm/drawable.h xshm/frame.c xshm/frame.h xshm/layout.c xshm/layout.h \
	xshm/link.c xshm/link.h xshm/pacer.c xshm/pacer.h xshm/palette.c xshm/palette.h \
	xshm/target.c xshm/target.h xshm/watch.c xshm/watch.h xshm/xlib_calls.h

core_test_sources = \
	tests/core/buffer_objects.c tests/core/clears.c tests/core/entry_points.c \
	tests/core/fragments.c tests/core/framebuffers.c tests/core/hardening.c \
	tests/core/invariance.c tests/core/lines.c tests/core/lists.c tests/core/names.c \
	tests/core/pixel_bitmap.c tests/core/pixel_draw.c tests/core/pixel_fragments.c \
	tests/core/pixel_hardening.c tests/core/pixel_imaging.c tests/core/pixel_model.c \
	tests/core/pixel_model.h tests/core/pixel_random.c tests/core/pixel_read.c \
	tests/core/pixel_state.c tests/core/points.c tests/core/registry.c tests/core/rich_frame.c \
	tests/core/rich_frame.h tests/core/scene.c tests/core/snapshots.c tests/core/state.c \
	tests/core/texture_environments.c tests/core/texture_images.c tests/core/texture_objects.c \
	tests/core/texture_sampling.c tests/core/texture_support.c tests/core/texture_support.h \
	tests/core/triangles.c tests/core/workers.c \
	tests/core/vertex/arrays.c tests/core/vertex/invariance.c tests/core/vertex/lighting.c \
	tests/core/vertex/matrices.c tests/core/vertex/primitives.c tests/core/vertex/probe.c \
	tests/core/vertex/probe.h tests/core/vertex/reports.c

x_test_sources = \
	tests/support/server.c tests/support/server.h \
	tests/x/color_index.c tests/x/demos.c tests/x/egl.c tests/x/front_buffer.c \
	tests/x/glx_config.c tests/x/glx_context.c tests/x/glx_drawable.c tests/x/glx_font.c \
	tests/x/glx_functions.c tests/x/glx_support.c tests/x/glx_support.h tests/x/glx_thread.c \
	tests/x/launcher.c tests/x/lifetimes.c tests/x/processes.c tests/x/soak.c \
	tests/x/transports.c tests/x/visuals.c \
	xshm/preload.c

# ---- The entry points. A release has them ready made, with their stamp.

generated_sources = core/api/entries.h generated/exports.c generated/stubs.c
generator = tools/generate/__init__.py tools/generate/__main__.py tools/generate/forms.py \
	tools/generate/operations.py tools/generate/outputs.py tools/generate/registry.py \
	tools/generate/rules.py tools/generate/sources.py tools/generate/text.py

core_sources += $(generated_sources)
BUILT_SOURCES += $(generated_sources)
EXTRA_DIST += $(generator) generated/stamp
MAINTAINERCLEANFILES += $(generated_sources) generated/stamp

generated/stamp: $(generator) $(srcdir)/core/api/*.c $(srcdir)/core/api/*/*.c
	$(AM_V_GEN)PYTHONPATH=$(srcdir)/tools $(PYTHON) -B -m generate $(GL_XML) $(srcdir)/core/api . \
	    && touch generated/stamp

# The generator leaves a file alone unless its text changes.
$(generated_sources): generated/stamp
	@test -f $@ || test -f $(srcdir)/$@ || \
	    { rm -f generated/stamp && $(MAKE) $(AM_MAKEFLAGS) generated/stamp; }

# BUILT_SOURCES comes first only in `make all`, `check` and `install`.
$(libcore_a_OBJECTS) $(tests_core_tests_OBJECTS): | core/api/entries.h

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

# ---- The library, and its other names in a private directory

if WITH_X
lib_LTLIBRARIES = libtessera.la
libtessera_la_SOURCES = $(x_sources)
libtessera_la_LIBADD = $(X_LIBS)
libtessera_la_DEPENDENCIES = libcore.a
# libtool puts these flags after the libraries, so libm has to follow the core here.
libtessera_la_LDFLAGS = $(AM_LDFLAGS) -version-info 0:0:0 -Wl,-z,nodelete -Wl,-Bsymbolic \
	-Wl,--whole-archive,libcore.a,--no-whole-archive,-lm

# The stand-ins for Xlib's colormap calls, which the launcher preloads.
pkglib_LTLIBRARIES = libtessera-colormap.la
libtessera_colormap_la_SOURCES = xshm/preload.c
libtessera_colormap_la_CFLAGS = $(AM_CFLAGS)
libtessera_colormap_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared

library_names = libtessera.so.0 libGL.so.1 libGL.so libGLX.so.0 libOpenGL.so.0 libEGL.so.1 \
	libEGL.so
vendor_names = libGLX_tessera.so.0 libEGL_tessera.so.0

# Fills the shell's $dir, given $library as a path from there.
make_links = $(MKDIR_P) "$$dir/glvnd" && \
	for name in $(library_names); do ln -sf "$$library" "$$dir/$$name" || exit; done && \
	for name in $(vendor_names); do ln -sf ../libtessera.so.0 "$$dir/glvnd/$$name" || exit; done && \
	ln -sf ../libtessera-colormap.so "$$dir/glvnd/"

noinst_DATA += lib/links.stamp
lib/links.stamp: Makefile
	$(AM_V_GEN)dir=lib library=../.libs/libtessera.so.0 && $(make_links) && \
	ln -sf ../.libs/libtessera-colormap.so lib/ && \
	ln -sf '$(abs_srcdir)/egl/tessera.json' lib/glvnd/ && touch $@

# ---- Installation. Only tessera-run looks in $(pkglibdir), so no other program's GL changes.

pkgconfig_DATA = tessera.pc
vendordir = $(pkglibdir)/glvnd
dist_vendor_DATA = egl/tessera.json
dist_man_MANS = docs/tessera-run.1
dist_doc_DATA = LICENSE README.md

install-data-hook:
	dir='$(DESTDIR)$(pkglibdir)' library=../libtessera.so.0 && $(make_links)

uninstall-hook:
	for name in $(library_names); do rm -f '$(DESTDIR)$(pkglibdir)'/$$name; done
	for name in $(vendor_names) libtessera-colormap.so; do rm -f '$(DESTDIR)$(vendordir)'/$$name; done
	for dir in '$(vendordir)' '$(pkglibdir)' '$(docdir)'; do \
	    test ! -d '$(DESTDIR)'"$$dir" || rmdir --ignore-fail-on-non-empty '$(DESTDIR)'"$$dir"; \
	done

installcheck-local:
	CC='$(CC)' $(srcdir)/tests/installed '$(DESTDIR)$(bindir)' '$(DESTDIR)$(pkgconfigdir)'
endif

# ---- The launcher

if WITH_X
bin_PROGRAMS += tessera-run
tessera_run_SOURCES = tools/launcher/launcher.h tools/launcher/main.c tools/launcher/options.c \
	tools/launcher/environment.c tools/launcher/supervise.c tools/launcher/screenshot.c \
	tools/launcher/capture.c tools/launcher/capture.h tools/launcher/xvfb.c tools/launcher/xvfb.h
tessera_run_CPPFLAGS = $(AM_CPPFLAGS) -DTS_PKGLIBDIR='"$(pkglibdir)"' \
	-DTS_PKGLIBDIR_FROM_BINDIR="\"$$(realpath -ms --relative-to='$(bindir)' '$(pkglibdir)')\""
tessera_run_LDADD = $(X11_LIBS) $(PNG_LIBS)
endif

# ---- Tests

TESTS_ENVIRONMENT = GL_XML='$(GL_XML)' CC='$(CC)'
EXTRA_DIST += tests/exports
test_support = tests/support/runner.c tests/support/test.c tests/support/test.h

if HAVE_CHECK
check_PROGRAMS += tests/core-tests
TESTS += tests/core-tests
tests_core_tests_SOURCES = $(test_support) tests/support/core_main.c \
	tests/support/canvas.c tests/support/canvas.h tests/support/faults.c tests/support/faults.h \
	$(core_test_sources)
tests_core_tests_LDADD = $(core_libs) $(CHECK_LIBS)
tests_core_tests_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc \
	-Wl,--wrap=aligned_alloc,--wrap=mmap,--wrap=mremap,--wrap=pthread_create

if WITH_X
# These have the colormap stand-ins built in, so that they need no launcher.
check_PROGRAMS += tests/x-tests
TESTS += tests/x-tests
tests_x_tests_SOURCES = $(test_support) tests/support/x_main.c \
	tests/support/window.c tests/support/window.h tools/launcher/capture.c tools/launcher/xvfb.c \
	$(x_test_sources)
tests_x_tests_LDADD = libtessera.la $(X_LIBS) $(PNG_LIBS) $(CHECK_LIBS)
tests_x_tests_LDFLAGS = $(AM_LDFLAGS) -no-install

# The library's own objects are linked in, so that their allocations can be made to fail.
check_PROGRAMS += tests/x-fault-tests
TESTS += tests/x-fault-tests
tests_x_fault_tests_SOURCES = $(test_support) tests/support/x_main.c tests/support/window.c \
	tests/support/faults.c tools/launcher/capture.c tools/launcher/xvfb.c \
	tests/support/server.c tests/x/glx_support.c tests/x/layouts.c tests/x/out_of_memory.c
tests_x_fault_tests_LDADD = $(libtessera_la_OBJECTS) $(core_libs) $(X_LIBS) $(CHECK_LIBS)
tests_x_fault_tests_DEPENDENCIES = $(libtessera_la_OBJECTS) libcore.a
tests_x_fault_tests_LDFLAGS = $(tests_core_tests_LDFLAGS)

check_PROGRAMS += tests/programs/probe
tests_programs_probe_SOURCES = tests/programs/probe.c tests/programs/plain_window.h
tests_programs_probe_LDADD = $(demo_libs)

check_PROGRAMS += tests/programs/reload_xlib
tests_programs_reload_xlib_SOURCES = tests/programs/reload_xlib.c

TESTS += tests/exports

soak: tests/x-tests$(EXEEXT)
	SOAK_FRAMES=100000 CK_TIMEOUT_MULTIPLIER=30 tests/x-tests soak
endif
else
check-local:
	@echo 'The tests need Check (Debian: check). Install it, and configure again.' >&2; exit 1
endif

test-programs: all
	@$(MAKE) $(AM_MAKEFLAGS) $(check_PROGRAMS) $(check_LTLIBRARIES) $(check_DATA)

# ---- Demos

demo_support = demos/demo.c demos/demo.h
demo_libs = $(GL_LIBS) $(X11_LIBS) -lm

if WITH_X
noinst_PROGRAMS += demos/cycle demos/knot demos/viewer
demos_cycle_SOURCES = demos/cycle.c $(demo_support)
demos_cycle_LDADD = $(demo_libs)
demos_viewer_SOURCES = demos/viewer.c $(demo_support)
demos_viewer_LDADD = $(demo_libs)
demos_knot_SOURCES = demos/knot.c $(demo_support)
demos_knot_LDADD = $(demo_libs)
endif

# ---- For tools/lint: flags with which any one C file compiles

lint-flags:
	@echo -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -DTS_ISA_SUFFIX=baseline -DTS_VERSION='""' \
	    -DTS_PKGLIBDIR='""' -DTS_PKGLIBDIR_FROM_BINDIR='""' \
	    -Ibuild -I. $(X_CFLAGS) $(PNG_CFLAGS) $(CHECK_CFLAGS)

# ---- Conformance and speed. ARGS goes to the script, as in: make bench ARGS="fill --rounds 3"

EXTRA_DIST += bench/chart.py bench/compare bench/conformance bench/figures bench/measure.py \
	bench/piglit.txt bench/programs.txt bench/rig.py

if WITH_X
check_PROGRAMS += bench/scenes/scenes bench/unlike
bench_scenes_scenes_SOURCES = bench/scenes/scenes.h bench/scenes/main.c bench/scenes/common.c \
	bench/scenes/pixels.c bench/scenes/geometry.c bench/scenes/fill.c bench/scenes/scaling.c
bench_scenes_scenes_LDADD = $(demo_libs)
bench_unlike_SOURCES = bench/unlike.c

# Only with a path to install in does libtool make a shared object.
check_LTLIBRARIES += bench/frames.la
bench_frames_la_SOURCES = bench/frames.c tools/launcher/capture.c
bench_frames_la_CFLAGS = $(AM_CFLAGS)
bench_frames_la_LIBADD = $(X11_LIBS)
bench_frames_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -rpath $(pkglibdir)

bench_tools = bench/scenes/scenes$(EXEEXT) bench/unlike$(EXEEXT) bench/frames.la

conformance: all
	@$(srcdir)/bench/conformance --build . $(ARGS)

bench: all $(bench_tools)
	@$(srcdir)/bench/compare --build . --chart bench/chart.svg $(ARGS)

figures: all $(bench_tools)
	@$(srcdir)/bench/figures --build . $(ARGS)
endif

CLEANFILES += bench/chart.svg

# ---- Programs on the system's toolkits

EXTRA_DIST += tests/toolkits/fltk.cpp

if HAVE_TOOLKITS
x_test_sources += tests/x/toolkits.c
check_PROGRAMS += tests/toolkits/epoxy tests/toolkits/freeglut tests/toolkits/glew \
	tests/toolkits/glfw tests/toolkits/sdl1 tests/toolkits/sdl2 tests/toolkits/unload \
	tests/programs/glut_index
toolkit_scene = tests/toolkits/scene.c tests/toolkits/scene.h
toolkit_libs = $(GL_LIBS) $(X11_LIBS)

tests_toolkits_epoxy_SOURCES = tests/toolkits/epoxy.c tests/toolkits/plain.h $(toolkit_scene)
tests_toolkits_epoxy_LDADD = -lepoxy $(toolkit_libs)
tests_toolkits_freeglut_SOURCES = tests/toolkits/freeglut.c $(toolkit_scene)
tests_toolkits_freeglut_LDADD = -lglut -lGLU $(toolkit_libs)
tests_toolkits_glew_SOURCES = tests/toolkits/glew.c tests/toolkits/plain.h $(toolkit_scene)
tests_toolkits_glew_LDADD = -lGLEW $(toolkit_libs)
tests_toolkits_glfw_SOURCES = tests/toolkits/glfw.c $(toolkit_scene)
tests_toolkits_glfw_LDADD = -lglfw $(toolkit_libs)
tests_toolkits_sdl1_SOURCES = tests/toolkits/sdl1.c $(toolkit_scene)
tests_toolkits_sdl1_LDADD = -lSDL $(toolkit_libs)
tests_toolkits_sdl2_SOURCES = tests/toolkits/sdl2.c $(toolkit_scene)
tests_toolkits_sdl2_LDADD = -lSDL2 $(toolkit_libs)
tests_toolkits_unload_SOURCES = tests/toolkits/unload.c
tests_toolkits_unload_LDADD = $(X11_LIBS)
tests_programs_glut_index_SOURCES = tests/programs/glut_index.c tools/launcher/capture.c
tests_programs_glut_index_LDADD = -lglut $(demo_libs)

# The one C++ file has a rule of its own, so that building Tessera needs no C++ compiler.
check_DATA = tests/toolkits/fltk
CLEANFILES += tests/toolkits/fltk
tests/toolkits/fltk: tests/toolkits/fltk.cpp tests/toolkits/scene.$(OBJEXT)
	$(AM_V_CCLD)$(CC) -I$(srcdir) $(CFLAGS) $(LDFLAGS) -o $@ $(srcdir)/tests/toolkits/fltk.cpp \
	    tests/toolkits/scene.$(OBJEXT) -lfltk_gl -lfltk -lstdc++ $(toolkit_libs)
endif

# ---- Fuzzing. FUZZ_ARGS goes to libFuzzer. The corpus and any finds are kept in fuzz/.

fuzz_sources = tests/fuzz/command.h tests/fuzz/memory.c tests/fuzz/recipes.c tests/fuzz/script.c \
	tests/fuzz/script.h tests/fuzz/values.c tests/fuzz/world.c generated/fuzz_commands.c
core_test_sources += $(fuzz_sources) tests/core/fuzz_finds.c
EXTRA_DIST += tests/fuzz/shrink tools/generate/fuzz.py
MAINTAINERCLEANFILES += generated/fuzz_commands.c

generated/fuzz_commands.c: tools/generate/fuzz.py generated/exports.c
	$(AM_V_GEN)PYTHONPATH=$(srcdir)/tools $(PYTHON) -B -m generate.fuzz $(GL_XML) $(srcdir)/core/api $@

EXTRA_PROGRAMS = tests/fuzzer
tests_fuzzer_SOURCES = tests/fuzz/target.c $(fuzz_sources) tests/support/canvas.c \
	tests/support/faults.c tests/support/test.c
tests_fuzzer_LDADD = $(tests_core_tests_LDADD)
tests_fuzzer_LDFLAGS = $(tests_core_tests_LDFLAGS) -Xcompiler -fsanitize=fuzzer
$(tests_fuzzer_OBJECTS): | core/api/entries.h

fuzz_cflags = -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fsanitize-coverage=inline-8bit-counters,pc-table
FUZZ_ARGS = -max_total_time=1800

fuzzer:
	@$(MKDIR_P) fuzz/corpus
	@test -f fuzz/Makefile || \
	    (cd fuzz && '$(abs_srcdir)/configure' --quiet --without-x CC=clang CFLAGS='$(fuzz_cflags)')
	@$(MAKE) $(AM_MAKEFLAGS) -s -C fuzz tests/fuzzer

fuzz: fuzzer
	cd fuzz && UBSAN_OPTIONS=print_stacktrace=1 \
	    tests/fuzzer -max_len=400 -len_control=0 -timeout=20 $(FUZZ_ARGS) corpus

# ---- Releases and cleaning

# The generator leaves unchanged files older than its stamp. In a release they have to look new.
dist-hook:
	cd $(distdir) && touch generated/stamp && touch $(generated_sources) && \
	    touch generated/fuzz_commands.c

# Links count too, which the default overlooks.
distuninstallcheck_listfiles = find . ! -type d -print

clean-local:
	rm -rf lib

.PHONY: bench conformance figures fuzz fuzzer lint-flags soak test-programs
