# The core. Each kernel is compiled once for every instruction set.

core_sources = \
	core/api/api.h \
	core/api/blend.c \
	core/api/buffer/buffer.c \
	core/api/buffer/buffer.h \
	core/api/buffer/contents.c \
	core/api/buffer/range.c \
	core/api/clamp.c \
	core/api/classic/accum.c \
	core/api/classic/accum.h \
	core/api/classic/alpha_test.c \
	core/api/classic/attrib.c \
	core/api/classic/color_table.c \
	core/api/classic/compile.c \
	core/api/classic/compile.h \
	core/api/classic/convolution.c \
	core/api/classic/evaluate.c \
	core/api/classic/evaluator_map.c \
	core/api/classic/evaluator_map.h \
	core/api/classic/histogram.c \
	core/api/classic/imaging.c \
	core/api/classic/imaging.h \
	core/api/classic/immediate.c \
	core/api/classic/immediate.h \
	core/api/classic/light.c \
	core/api/classic/list.c \
	core/api/classic/list.h \
	core/api/classic/material.c \
	core/api/classic/raster_position.c \
	core/api/classic/recorder.c \
	core/api/classic/recorder.h \
	core/api/classic/render_mode.c \
	core/api/classic/render_mode.h \
	core/api/classic/shade_model.c \
	core/api/classic/texgen.c \
	core/api/classic/texture_environment.c \
	core/api/classic/transform.c \
	core/api/clear.c \
	core/api/clear.h \
	core/api/clear_buffer.c \
	core/api/core_profile.c \
	core/api/core_profile.h \
	core/api/debug/label.c \
	core/api/debug/messages.c \
	core/api/depth.c \
	core/api/dispatch.h \
	core/api/draw.c \
	core/api/egl_image.c \
	core/api/enable.c \
	core/api/es/formats.c \
	core/api/es/formats.h \
	core/api/es/framebuffer.c \
	core/api/es/read_pixels.c \
	core/api/es/shader.c \
	core/api/es/state.c \
	core/api/es/teximage.c \
	core/api/es/texture.c \
	core/api/extensions.c \
	core/api/extensions.h \
	core/api/flush.c \
	core/api/fog.c \
	core/api/framebuffer/attachment.h \
	core/api/framebuffer/attachment_query.c \
	core/api/framebuffer/blit.c \
	core/api/framebuffer/draw_buffer.c \
	core/api/framebuffer/framebuffer_object.c \
	core/api/framebuffer/renderbuffer.c \
	core/api/functions.c \
	core/api/functions.h \
	core/api/get.c \
	core/api/hint.c \
	core/api/invalidate.c \
	core/api/lifetime.c \
	core/api/lifetime.h \
	core/api/line.c \
	core/api/multisample.c \
	core/api/objects.c \
	core/api/objects.h \
	core/api/pixels/bitmap.c \
	core/api/pixels/client.c \
	core/api/pixels/client.h \
	core/api/pixels/copy_pixels.c \
	core/api/pixels/draw_pixels.c \
	core/api/pixels/internal.h \
	core/api/pixels/modes.c \
	core/api/pixels/pixel_map.c \
	core/api/pixels/read_pixels.c \
	core/api/pixels/transfer.c \
	core/api/point.c \
	core/api/polygon.c \
	core/api/query.c \
	core/api/reply.c \
	core/api/reply.h \
	core/api/robustness.c \
	core/api/shader/assembly.c \
	core/api/shader/assembly.h \
	core/api/shader/assembly_parameter.c \
	core/api/shader/link_input.c \
	core/api/shader/object.c \
	core/api/shader/object.h \
	core/api/shader/program.c \
	core/api/shader/program_query.c \
	core/api/shader/shader.c \
	core/api/shader/uniform.c \
	core/api/shader/uniform_block.c \
	core/api/state_table.c \
	core/api/state_table.h \
	core/api/stencil.c \
	core/api/strings.c \
	core/api/subset.c \
	core/api/subset.h \
	core/api/sync.c \
	core/api/sync.h \
	core/api/texture/attach.c \
	core/api/texture/buffer_texture.c \
	core/api/texture/compressed.c \
	core/api/texture/from_surface.c \
	core/api/texture/mipmap.c \
	core/api/texture/multisample_texture.c \
	core/api/texture/parameter.c \
	core/api/texture/readback.c \
	core/api/texture/sampler.c \
	core/api/texture/setting.c \
	core/api/texture/setting.h \
	core/api/texture/specify.c \
	core/api/texture/specify.h \
	core/api/texture/storage.c \
	core/api/texture/teximage.c \
	core/api/texture/texture.c \
	core/api/texture/texture.h \
	core/api/texture/units.c \
	core/api/vertex/array_object.c \
	core/api/vertex/arrays.c \
	core/api/vertex/arrays.h \
	core/api/vertex/bounds_cache.c \
	core/api/vertex/bounds_cache.h \
	core/api/vertex/capture.c \
	core/api/vertex/capture.h \
	core/api/vertex/capture_object.c \
	core/api/vertex/copy.c \
	core/api/vertex/copy.h \
	core/api/vertex/defaults.c \
	core/api/vertex/generic.c \
	core/api/vertex/mode.c \
	core/api/vertex/mode.h \
	core/api/vertex/pointer.c \
	core/api/vertex/restart.c \
	core/api/vertex/restart.h \
	core/api/vertex/submit.c \
	core/api/vertex/submit.h \
	core/api/viewport.c \
	core/base/arena.c \
	core/base/arena.h \
	core/base/box.h \
	core/base/compiler.h \
	core/base/cpu.c \
	core/base/cpu.h \
	core/base/float_mode.h \
	core/base/matrix.c \
	core/base/matrix.h \
	core/base/names.c \
	core/base/names.h \
	core/base/normalize.h \
	core/base/pool.c \
	core/base/pool.h \
	core/base/prefetch.h \
	core/base/ref.h \
	core/base/set.h \
	core/base/settings.c \
	core/base/settings.h \
	core/base/simd/bilinear.h \
	core/base/simd/bytes.h \
	core/base/simd/compact.h \
	core/base/simd/compare.h \
	core/base/simd/half.h \
	core/base/simd/kernel.h \
	core/base/simd/planes.h \
	core/base/simd/quad.h \
	core/base/simd/transpose.h \
	core/base/simd/vector.h \
	core/base/workspace.h \
	core/context/buffer_state.h \
	core/context/builtin_uniforms.c \
	core/context/builtin_uniforms.h \
	core/context/capture_state.h \
	core/context/context.c \
	core/context/context.h \
	core/context/debug.c \
	core/context/debug_state.h \
	core/context/dirty.h \
	core/context/enum_name.c \
	core/context/enum_name.h \
	core/context/error.c \
	core/context/fragment_snapshot.c \
	core/context/fragment_snapshot.h \
	core/context/frame.c \
	core/context/frame.h \
	core/context/framebuffer_state.h \
	core/context/geometry_snapshot.c \
	core/context/geometry_snapshot.h \
	core/context/list_state.h \
	core/context/pixel_state.h \
	core/context/prepare.c \
	core/context/prepare.h \
	core/context/raster_state.h \
	core/context/shader_snapshot.c \
	core/context/shader_snapshot.h \
	core/context/shader_state.h \
	core/context/stores.c \
	core/context/stores.h \
	core/context/surface.c \
	core/context/texture_snapshot.c \
	core/context/texture_state.h \
	core/context/uniform_blocks.c \
	core/context/uniform_blocks.h \
	core/context/vertex_state.h \
	core/format/blocks.h \
	core/format/color.h \
	core/format/etc.c \
	core/format/format.c \
	core/format/format.h \
	core/format/image.c \
	core/format/image.h \
	core/format/numbers.h \
	core/format/rgtc.c \
	core/format/s3tc.c \
	core/format/samples.c \
	core/format/samples.h \
	core/format/table.c \
	core/format/texels.h \
	core/fragment/batch.h \
	core/fragment/depth.h \
	core/fragment/interpolate.h \
	core/fragment/layout.h \
	core/fragment/samples.h \
	core/fragment/shader_lanes.h \
	core/fragment/snapshot.h \
	core/fragment/stage_list.h \
	core/fragment/stages.h \
	core/geometry/bin.c \
	core/geometry/bounds.c \
	core/geometry/bounds.h \
	core/geometry/capture.c \
	core/geometry/capture.h \
	core/geometry/clip.c \
	core/geometry/clip.h \
	core/geometry/draw.c \
	core/geometry/draw.h \
	core/geometry/emitter.c \
	core/geometry/emitter.h \
	core/geometry/input.c \
	core/geometry/input.h \
	core/geometry/lanes.h \
	core/geometry/outputs.c \
	core/geometry/outputs.h \
	core/geometry/part.c \
	core/geometry/part.h \
	core/geometry/plan.c \
	core/geometry/plan.h \
	core/geometry/primitives.c \
	core/geometry/primitives.h \
	core/geometry/produce.c \
	core/geometry/raster_position.c \
	core/geometry/raster_position.h \
	core/geometry/report.c \
	core/geometry/report.h \
	core/geometry/shading.c \
	core/geometry/shading.h \
	core/geometry/slots.c \
	core/geometry/slots.h \
	core/geometry/snapshot.h \
	core/geometry/topology.c \
	core/geometry/topology.h \
	core/geometry/vertex.c \
	core/geometry/vertex.h \
	core/glsl/arb.h \
	core/glsl/arb/assembler.h \
	core/glsl/arb/binding.c \
	core/glsl/arb/instruction.c \
	core/glsl/arb/operand.c \
	core/glsl/arb/program.c \
	core/glsl/arb/token.c \
	core/glsl/atom.c \
	core/glsl/atom.h \
	core/glsl/builtin.h \
	core/glsl/glsl.h \
	core/glsl/language.c \
	core/glsl/language.h \
	core/glsl/link/capture.c \
	core/glsl/link/link.c \
	core/glsl/link/linker.h \
	core/glsl/link/location.c \
	core/glsl/link/module.c \
	core/glsl/link/program.c \
	core/glsl/link/uniform.c \
	core/glsl/link/varying.c \
	core/glsl/lower/bits.c \
	core/glsl/lower/builtin.c \
	core/glsl/lower/expression.c \
	core/glsl/lower/lower.c \
	core/glsl/lower/lower.h \
	core/glsl/lower/math.c \
	core/glsl/lower/place.c \
	core/glsl/lower/statement.c \
	core/glsl/parse/access.c \
	core/glsl/parse/builtin_function.c \
	core/glsl/parse/builtin_variable.c \
	core/glsl/parse/constructor.c \
	core/glsl/parse/declaration.c \
	core/glsl/parse/expression.c \
	core/glsl/parse/function.c \
	core/glsl/parse/interface.c \
	core/glsl/parse/keyword.c \
	core/glsl/parse/operator.c \
	core/glsl/parse/parser.c \
	core/glsl/parse/parser.h \
	core/glsl/parse/qualifier.c \
	core/glsl/parse/scope.c \
	core/glsl/parse/statement.c \
	core/glsl/parse/texture_function.c \
	core/glsl/parse/type.c \
	core/glsl/preprocess/condition.c \
	core/glsl/preprocess/directive.c \
	core/glsl/preprocess/macro.c \
	core/glsl/preprocess/preprocessor.h \
	core/glsl/program.h \
	core/glsl/state.h \
	core/glsl/token.c \
	core/glsl/token.h \
	core/glsl/tree.h \
	core/glsl/type.c \
	core/glsl/type.h \
	core/object/buffer.c \
	core/object/buffer.h \
	core/object/completeness.c \
	core/object/edition.c \
	core/object/edition.h \
	core/object/executable.c \
	core/object/executable.h \
	core/object/framebuffer.c \
	core/object/framebuffer.h \
	core/object/list.c \
	core/object/list.h \
	core/object/program.c \
	core/object/program.h \
	core/object/query.h \
	core/object/sampler.c \
	core/object/sampler.h \
	core/object/share_group.c \
	core/object/share_group.h \
	core/object/store.c \
	core/object/store.h \
	core/object/texture.c \
	core/object/texture.h \
	core/object/texture_image.c \
	core/object/texture_image.h \
	core/raster/binner.c \
	core/raster/binner.h \
	core/raster/bitmap.c \
	core/raster/bitmap.h \
	core/raster/block_lanes.h \
	core/raster/chunk.c \
	core/raster/chunk.h \
	core/raster/clear.h \
	core/raster/depth_bounds.h \
	core/raster/line_shape.h \
	core/raster/mesh.h \
	core/raster/pipeline.c \
	core/raster/pipeline.h \
	core/raster/pixel_rectangle.c \
	core/raster/pixel_rectangle.h \
	core/raster/primitive_lanes.h \
	core/raster/queue.h \
	core/raster/scan.h \
	core/raster/scene.c \
	core/raster/scene.h \
	core/raster/setup.h \
	core/raster/shape.h \
	core/raster/specks.h \
	core/raster/tile.h \
	core/sampler/axis.h \
	core/sampler/cube.h \
	core/sampler/filter.h \
	core/sampler/lod.h \
	core/sampler/plain.h \
	core/sampler/run.h \
	core/sampler/sample.h \
	core/sampler/texture.h \
	core/shader/allocate.c \
	core/shader/code.h \
	core/shader/compilation.c \
	core/shader/compilation.h \
	core/shader/dump.c \
	core/shader/execute.c \
	core/shader/execute.h \
	core/shader/flow.c \
	core/shader/flow.h \
	core/shader/fold.c \
	core/shader/functions.h \
	core/shader/fuse.c \
	core/shader/generate.c \
	core/shader/hoist.c \
	core/shader/interface.h \
	core/shader/interval.c \
	core/shader/interval.h \
	core/shader/ir.c \
	core/shader/ir.h \
	core/shader/lookup.h \
	core/shader/operations.c \
	core/shader/operations.h \
	core/shader/optimize.c \
	core/shader/passes.h \
	core/shader/run.c \
	core/shader/run.h \
	core/shader/snapshot.h \
	core/tessera.h \
	core/transfer/accum.h \
	core/transfer/bands.c \
	core/transfer/bands.h \
	core/transfer/blit.c \
	core/transfer/blit.h \
	core/transfer/colors.h \
	core/transfer/compression.c \
	core/transfer/compression.h \
	core/transfer/convert.c \
	core/transfer/convert.h \
	core/transfer/elements.c \
	core/transfer/elements.h \
	core/transfer/fast.c \
	core/transfer/fast.h \
	core/transfer/layout.h \
	core/transfer/pixels.c \
	core/transfer/pixels.h \
	core/transfer/reduce.c \
	core/transfer/reduce.h \
	core/transfer/resample.h \
	core/transfer/spans.h \
	core/transfer/statistics.c \
	core/transfer/statistics.h \
	core/transfer/transfer.h

kernel_sources = \
	core/format/texels_kernel.c \
	core/fragment/alpha_kernel.c \
	core/fragment/combine_kernel.c \
	core/fragment/fast_test_kernel.c \
	core/fragment/output_kernel.c \
	core/fragment/shade_kernel.c \
	core/fragment/shader_input_kernel.c \
	core/fragment/shader_kernel.c \
	core/fragment/stage_list_kernel.c \
	core/fragment/test_kernel.c \
	core/fragment/texture_kernel.c \
	core/fragment/wide_output_kernel.c \
	core/fragment/wide_shade_kernel.c \
	core/geometry/assemble_kernel.c \
	core/geometry/cull_kernel.c \
	core/geometry/gather_kernel.c \
	core/geometry/light_kernel.c \
	core/geometry/mesh_kernel.c \
	core/geometry/shading_kernel.c \
	core/geometry/varying_kernel.c \
	core/raster/bar_kernel.c \
	core/raster/bitmap_kernel.c \
	core/raster/box_kernel.c \
	core/raster/clear_kernel.c \
	core/raster/depth_bounds_kernel.c \
	core/raster/depth_only_kernel.c \
	core/raster/line_kernel.c \
	core/raster/pixel_rectangle_kernel.c \
	core/raster/point_kernel.c \
	core/raster/queue_kernel.c \
	core/raster/small_triangle_kernel.c \
	core/raster/speck_kernel.c \
	core/raster/thin_line_kernel.c \
	core/raster/tile_kernel.c \
	core/raster/triangle_kernel.c \
	core/sampler/fetch_kernel.c \
	core/sampler/filter_kernel.c \
	core/sampler/narrow_kernel.c \
	core/sampler/one_level_kernel.c \
	core/sampler/plain_kernel.c \
	core/sampler/run_kernel.c \
	core/sampler/sample_kernel.c \
	core/sampler/wide_filter_kernel.c \
	core/sampler/wide_kernel.c \
	core/shader/execute_kernel.c \
	core/shader/formula_kernel.c \
	core/shader/lookup_kernel.c \
	core/shader/plain_lookup_kernel.c \
	core/transfer/accum_kernel.c \
	core/transfer/colors_kernel.c \
	core/transfer/convolve_kernel.c \
	core/transfer/fast_kernel.c \
	core/transfer/resample_kernel.c \
	core/transfer/spans_kernel.c \
	core/transfer/statistics_kernel.c \
	core/transfer/steps_kernel.c \
	core/transfer/values_kernel.c

# ---- The entry points. A release has them ready made, with their stamp.

generated_sources = core/api/entries.h generated/enums.c generated/exports.c generated/stubs.c \
	generated/subsets.c
generator = tools/generate/__init__.py tools/generate/__main__.py tools/generate/enums.py \
	tools/generate/forms.py \
	tools/generate/operations.py tools/generate/outputs.py tools/generate/registry.py \
	tools/generate/rules.py tools/generate/sources.py tools/generate/subsets.py \
	tools/generate/text.py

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
