core_test_sources = \
	tests/core/api/buffer/buffer.c \
	tests/core/api/buffer/contents.c \
	tests/core/api/classic/imaging.c \
	tests/core/api/classic/lighting.c \
	tests/core/api/classic/list.c \
	tests/core/api/classic/matrices.c \
	tests/core/api/classic/reports.c \
	tests/core/api/classic/texture_environment.c \
	tests/core/api/clear.c \
	tests/core/api/core_profile.c \
	tests/core/api/debug/label.c \
	tests/core/api/debug/messages.c \
	tests/core/api/draw.c \
	tests/core/api/entry_points.c \
	tests/core/api/es/framebuffer.c \
	tests/core/api/es/state.c \
	tests/core/api/es/support.c \
	tests/core/api/es/support.h \
	tests/core/api/es/teximage.c \
	tests/core/api/framebuffer/framebuffer.c \
	tests/core/api/framebuffer/layers.c \
	tests/core/api/framebuffer/support.c \
	tests/core/api/framebuffer/support.h \
	tests/core/api/invalidate.c \
	tests/core/api/pixels/bitmap.c \
	tests/core/api/pixels/draw_pixels.c \
	tests/core/api/pixels/fragments.c \
	tests/core/api/pixels/hardening.c \
	tests/core/api/pixels/modes.c \
	tests/core/api/pixels/read_pixels.c \
	tests/core/api/query.c \
	tests/core/api/reset.c \
	tests/core/api/robustness.c \
	tests/core/api/shader/assembly.c \
	tests/core/api/shader/program.c \
	tests/core/api/shader/uniform.c \
	tests/core/api/state.c \
	tests/core/api/sync.c \
	tests/core/api/texture/compressed.c \
	tests/core/api/texture/images.c \
	tests/core/api/texture/objects.c \
	tests/core/api/texture/support.c \
	tests/core/api/texture/support.h \
	tests/core/api/vertex/array_object.c \
	tests/core/api/vertex/arrays.c \
	tests/core/api/vertex/capture.c \
	tests/core/api/vertex/formats.c \
	tests/core/api/vertex/generic.c \
	tests/core/api/vertex/instances.c \
	tests/core/api/viewport.c \
	tests/core/base/names.c \
	tests/core/base/workers.c \
	tests/core/context/snapshots.c \
	tests/core/format/etc.c \
	tests/core/format/rgtc.c \
	tests/core/format/s3tc.c \
	tests/core/format/table.c \
	tests/core/fragment/interpolation.c \
	tests/core/fragment/operations.c \
	tests/core/fragment/outputs.c \
	tests/core/fragment/shader.c \
	tests/core/geometry/bounds.c \
	tests/core/geometry/emitter.c \
	tests/core/geometry/invariance.c \
	tests/core/geometry/primitives.c \
	tests/core/geometry/probe.c \
	tests/core/geometry/probe.h \
	tests/core/geometry/recording.c \
	tests/core/geometry/recording.h \
	tests/core/geometry/shading.c \
	tests/core/glsl/arb.c \
	tests/core/glsl/hardening.c \
	tests/core/glsl/harness.c \
	tests/core/glsl/harness.h \
	tests/core/glsl/link.c \
	tests/core/glsl/lower.c \
	tests/core/glsl/parse.c \
	tests/core/glsl/preprocess.c \
	tests/core/hardening.c \
	tests/core/out_of_memory.c \
	tests/core/raster/extremes.c \
	tests/core/raster/invariance.c \
	tests/core/raster/lines.c \
	tests/core/raster/multisample.c \
	tests/core/raster/points.c \
	tests/core/raster/reference.c \
	tests/core/raster/scene.c \
	tests/core/raster/triangles.c \
	tests/core/rich_frame.c \
	tests/core/rich_frame.h \
	tests/core/sampler/lookups.c \
	tests/core/sampler/sampling.c \
	tests/core/sampler/wide.c \
	tests/core/shader/execute.c \
	tests/core/shader/passes.c \
	tests/core/shader/random.c \
	tests/core/share_group.c \
	tests/core/transfer/invariance.c \
	tests/core/transfer/model.c \
	tests/core/transfer/model.h \
	tests/core/transfer/random.c

if HAVE_REGISTRY
core_test_sources += \
	tests/core/api/registry.c
endif

x_test_sources = \
	tests/demos/pictures.c \
	tests/release.c \
	tests/egl/context.c \
	tests/egl/device.c \
	tests/egl/egl.c \
	tests/egl/swap.c \
	tests/egl/image.c \
	tests/egl/sync.c \
	tests/egl/texture.c \
	tests/glx/config.c \
	tests/glx/context.c \
	tests/glx/drawable.c \
	tests/glx/font.c \
	tests/glx/functions.c \
	tests/glx/renderer.c \
	tests/glx/texture.c \
	tests/glx/swap.c \
	tests/glx/thread.c \
	tests/glx/two_connections.c \
	tests/glx/visual.c \
	tests/osmesa/context.c \
	tests/osmesa/memory.c \
	tests/support/egl.c tests/support/egl.h \
	tests/support/glx.c tests/support/glx.h \
	tests/support/manager.c tests/support/manager.h \
	tests/support/program.c \
	tests/support/server.c tests/support/server.h \
	tests/tools/launcher/launcher.c \
	tests/tools/launcher/lookout.c \
	tests/tools/launcher/screenshot.c \
	tests/tools/launcher/supervise.c \
	tests/tools/launcher/support.h \
	tests/winsys/processes.c \
	tests/winsys/soak.c \
	tests/xshm/connection/cookie.c \
	tests/xshm/connection/lifetimes.c \
	tests/xshm/connection/sharing.c \
	tests/xshm/index/color_index.c \
	tests/xshm/present/damage.c \
	tests/xshm/present/front_buffer.c \
	tests/xshm/present/model.c \
	tests/xshm/present/resizing.c \
	tests/xshm/present/transports.c \
	tests/xshm/visual/visuals.c \
	xshm/index/preload.c

if WITH_VIEWER
x_test_sources += tests/demos/readers.c tests/demos/viewer.c $(picture_sources)
endif

# ---- The test programs

TESTS_ENVIRONMENT = GL_XML='$(GL_XML)' CC='$(CC)'
EXTRA_DIST += tests/exports tests/installed tests/programs/square.c tests/release.txt tests/system-package
test_support = tests/support/runner.c tests/support/test.c tests/support/test.h

if HAVE_CHECK
check_PROGRAMS += tests/core-tests
TESTS += tests/core-tests
tests_core_tests_SOURCES = $(test_support) tests/support/core_main.c \
	tests/support/canvas.c tests/support/canvas.h tests/support/faults.c tests/support/faults.h \
	tests/support/program.c tests/support/program.h $(core_test_sources)
tests_core_tests_LDADD = $(core_libs) $(CHECK_LIBS)
tests_core_tests_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc \
	-Wl,--wrap=aligned_alloc,--wrap=mmap,--wrap=mremap,--wrap=pthread_create
$(tests_core_tests_OBJECTS): | core/api/entries.h

if WITH_X
soaked = tests/x-tests

# These have the colormap stand-ins built in, so that they need no launcher.
check_PROGRAMS += tests/x-tests
TESTS += tests/x-tests
tests_x_tests_SOURCES = $(test_support) tests/support/x_main.c \
	tests/support/window.c tests/support/window.h tools/launcher/capture.c tools/launcher/xvfb.c \
	$(x_test_sources)
tests_x_tests_LDADD = libtessera.la $(X_LIBS) $(PNG_LIBS) $(JPEG_LIBS) $(CHECK_LIBS) -lm
tests_x_tests_LDFLAGS = $(AM_LDFLAGS) -no-install

# The library's own objects are linked in, so that their allocations can be made to fail.
check_PROGRAMS += tests/x-fault-tests
TESTS += tests/x-fault-tests
tests_x_fault_tests_SOURCES = $(test_support) tests/support/x_main.c tests/support/window.c \
	tests/support/faults.c tools/launcher/capture.c tools/launcher/xvfb.c \
	tests/support/server.c tests/support/glx.c tests/xshm/visual/layouts.c \
	tests/winsys/out_of_memory.c
tests_x_fault_tests_LDADD = $(libtessera_la_OBJECTS) $(core_libs) $(X_LIBS) $(CHECK_LIBS)
tests_x_fault_tests_DEPENDENCIES = $(libtessera_la_OBJECTS) libcore.a
tests_x_fault_tests_LDFLAGS = $(tests_core_tests_LDFLAGS)
if WITH_SERVER
tests_x_fault_tests_SOURCES += tests/server/out_of_memory.c
tests_x_fault_tests_LDFLAGS += -Wl,--wrap=ts_plugin_route_gl
endif

check_PROGRAMS += tests/programs/probe
tests_programs_probe_SOURCES = tests/programs/probe.c tests/programs/plain_window.h
tests_programs_probe_LDADD = $(demo_libs)
tests_programs_probe_LDFLAGS = $(AM_LDFLAGS) -Wl,--disable-new-dtags,-rpath,'$$ORIGIN/own-gl'

check_PROGRAMS += tests/programs/surfaceless
tests_programs_surfaceless_SOURCES = tests/programs/surfaceless.c
tests_programs_surfaceless_LDADD = -lEGL

check_PROGRAMS += tests/programs/reload_xlib
tests_programs_reload_xlib_SOURCES = tests/programs/reload_xlib.c

if WITH_SERVER
# A client of the system's libGL, whose indirect contexts the plugin serves.
check_PROGRAMS += tests/server-tests
TESTS += tests/server-tests
tests_server_tests_SOURCES = $(test_support) tests/support/window.c tests/support/server.c \
	tools/launcher/capture.c tools/launcher/xvfb.c tests/server/fixture.c tests/server/fixture.h \
	tests/server/context.c tests/server/drawable.c tests/server/driver.c tests/server/soak.c
tests_server_tests_LDADD = -lEGL $(demo_libs) $(CHECK_LIBS)
soaked += tests/server-tests
endif

TESTS += tests/exports

soak: all $(soaked)
	for program in $(soaked); do \
	    SOAK_FRAMES=100000 CK_TIMEOUT_MULTIPLIER=30 $$program soak || exit; \
	done
endif
else
check-local:
	@echo 'The tests need Check (Debian: check). Install it, and configure again.' >&2; exit 1
endif

test-programs: all
	@$(MAKE) $(AM_MAKEFLAGS) $(check_PROGRAMS) $(check_LTLIBRARIES) $(check_DATA)

# ---- Programs on the system's toolkits

EXTRA_DIST += tests/toolkits/fltk.cpp tests/toolkits/headless.py

if HAVE_TOOLKITS
x_test_sources += tests/toolkits/toolkits.c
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

check_DATA += tests/toolkits/headless
CLEANFILES += tests/toolkits/headless
tests/toolkits/headless: tests/toolkits/headless.py
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(INSTALL_SCRIPT) $(srcdir)/tests/toolkits/headless.py $@
endif

# ---- Fuzzing. FUZZ_ARGS goes to libFuzzer. The corpus and any finds are kept in fuzz/.

fuzz_sources = tests/fuzz/array_rules.c tests/fuzz/command.h tests/fuzz/image_rules.c \
	tests/fuzz/memory.c tests/fuzz/memory.h tests/fuzz/programs.c tests/fuzz/recipes.c \
	tests/fuzz/recipes.h tests/fuzz/rules.c tests/fuzz/rules.h tests/fuzz/script.c \
	tests/fuzz/script.h tests/fuzz/shader_recipes.c tests/fuzz/text_rules.c tests/fuzz/values.c \
	tests/fuzz/world.c generated/fuzz_commands.c
core_test_sources += $(fuzz_sources) tests/core/fuzz_finds.c tests/fuzz/compressed.c \
	tests/fuzz/compressed.h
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

EXTRA_PROGRAMS += tests/shader-fuzzer
EXTRA_DIST += tests/fuzz/shader-seeds
tests_shader_fuzzer_SOURCES = tests/fuzz/shaders.c
tests_shader_fuzzer_LDADD = $(core_libs)
tests_shader_fuzzer_LDFLAGS = $(AM_LDFLAGS) -Xcompiler -fsanitize=fuzzer

EXTRA_PROGRAMS += tests/compressed-fuzzer
tests_compressed_fuzzer_SOURCES = tests/fuzz/compressed_target.c tests/fuzz/compressed.c \
	tests/support/canvas.c tests/support/program.c tests/support/test.c
tests_compressed_fuzzer_LDADD = $(tests_core_tests_LDADD)
tests_compressed_fuzzer_LDFLAGS = $(tests_shader_fuzzer_LDFLAGS)

fuzz_cflags = -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fsanitize-coverage=inline-8bit-counters,pc-table
FUZZ_ARGS = -max_total_time=1800

fuzzer:
	@$(MKDIR_P) fuzz/corpus fuzz/shader-corpus fuzz/compressed-corpus
	@test -f fuzz/Makefile || \
	    (cd fuzz && '$(abs_srcdir)/configure' --quiet --without-x --enable-assertions \
	        CC=clang CFLAGS='$(fuzz_cflags)')
	@$(MAKE) $(AM_MAKEFLAGS) -s -C fuzz tests/fuzzer tests/shader-fuzzer tests/compressed-fuzzer

fuzz: fuzzer
	cd fuzz && UBSAN_OPTIONS=print_stacktrace=1 \
	    tests/fuzzer -max_len=400 -len_control=0 -timeout=20 $(FUZZ_ARGS) corpus

fuzz-shaders: fuzzer
	cd fuzz && UBSAN_OPTIONS=print_stacktrace=1 tests/shader-fuzzer -max_len=2000 -timeout=20 \
	    $(FUZZ_ARGS) shader-corpus '$(abs_srcdir)/tests/fuzz/shader-seeds'

fuzz-compressed: fuzzer
	cd fuzz && UBSAN_OPTIONS=print_stacktrace=1 tests/compressed-fuzzer -max_len=600 \
	    -len_control=0 -timeout=20 $(FUZZ_ARGS) compressed-corpus

.PHONY: fuzz-shaders fuzz-compressed
