#include "core/api/extensions.h"

/* Each API's newest version. */
static const int newest[TS_APIS] = {
    [TS_API_COMPATIBILITY] = 33, [TS_API_CORE] = 33, [TS_API_ES] = 30};

int ts_offered_version(enum ts_gl_api api)
{
    ts_settings_load();
    int limit = ts_settings.gl_version;
    if (!limit)
        return newest[api];
    if (api == TS_API_ES)
        return ts_min(newest[api], limit >= 33 ? 30 : limit >= 20 ? 20 : 0);
    return ts_min(newest[api], limit);
}

/* In the order of their names. The columns are the compatibility and core profiles, and ES. What
 * concerns shaders begins at 2.0, so that TESSERA_GL_VERSION=1.5 hides it. */
const struct ts_extension ts_extensions[] = {
    {"GL_APPLE_clip_distance", {0, 0, 20}},
    {"GL_ARB_ES2_compatibility", {20, 30}},
    {"GL_ARB_ES3_compatibility", {33, 33}},
    {"GL_ARB_blend_func_extended", {30, 30}},
    {"GL_ARB_clip_control", {11, 30}},
    {"GL_ARB_color_buffer_float", {11}},
    {"GL_ARB_compatibility", {31}},
    {"GL_ARB_copy_buffer", {11, 30}},
    {"GL_ARB_debug_output", {11, 30}},
    {"GL_ARB_depth_buffer_float", {11, 30}},
    {"GL_ARB_depth_clamp", {11, 30}},
    {"GL_ARB_depth_texture", {11}},
    {"GL_ARB_draw_buffers", {11, 30}},
    {"GL_ARB_draw_elements_base_vertex", {11, 30}},
    {"GL_ARB_draw_instanced", {30, 30}},
    {"GL_ARB_explicit_attrib_location", {30, 30}},
    {"GL_ARB_fragment_coord_conventions", {30, 30}},
    {"GL_ARB_fragment_program", {20}},
    {"GL_ARB_fragment_program_shadow", {20}},
    {"GL_ARB_fragment_shader", {20, 30}},
    {"GL_ARB_framebuffer_object", {11, 30}},
    {"GL_ARB_framebuffer_sRGB", {11, 30}},
    {"GL_ARB_get_program_binary", {30, 30}},
    {"GL_ARB_half_float_pixel", {11, 30}},
    {"GL_ARB_half_float_vertex", {11, 30}},
    {"GL_ARB_imaging", {11}},
    {"GL_ARB_instanced_arrays", {30, 30}},
    {"GL_ARB_internalformat_query", {11, 30}},
    {"GL_ARB_invalidate_subdata", {11, 30}},
    {"GL_ARB_map_buffer_alignment", {11, 30}},
    {"GL_ARB_map_buffer_range", {11, 30}},
    {"GL_ARB_multisample", {11}},
    {"GL_ARB_multitexture", {11}},
    {"GL_ARB_occlusion_query", {11}},
    {"GL_ARB_occlusion_query2", {11, 30}},
    {"GL_ARB_pixel_buffer_object", {11, 30}},
    {"GL_ARB_point_parameters", {11}},
    {"GL_ARB_point_sprite", {11}},
    {"GL_ARB_provoking_vertex", {11, 30}},
    {"GL_ARB_robustness", {30, 30}},
    {"GL_ARB_sampler_objects", {30, 30}},
    {"GL_ARB_seamless_cube_map", {11, 30}},
    {"GL_ARB_shader_bit_encoding", {30, 30}},
    {"GL_ARB_shader_objects", {20, 30}},
    {"GL_ARB_shader_texture_lod", {20, 30}},
    {"GL_ARB_shading_language_100", {20}},
    {"GL_ARB_shading_language_packing", {30, 30}},
    {"GL_ARB_shadow", {11}},
    {"GL_ARB_sync", {11, 30}},
    {"GL_ARB_texture_border_clamp", {11}},
    {"GL_ARB_texture_buffer_object", {30, 30}},
    {"GL_ARB_texture_compression", {11}},
    {"GL_ARB_texture_compression_rgtc", {11, 30}},
    {"GL_ARB_texture_cube_map", {11}},
    {"GL_ARB_texture_env_add", {11}},
    {"GL_ARB_texture_env_combine", {11}},
    {"GL_ARB_texture_env_crossbar", {11}},
    {"GL_ARB_texture_env_dot3", {11}},
    {"GL_ARB_texture_filter_anisotropic", {11, 30}},
    {"GL_ARB_texture_float", {11, 30}},
    {"GL_ARB_texture_mirrored_repeat", {11}},
    {"GL_ARB_texture_multisample", {30, 30}},
    {"GL_ARB_texture_non_power_of_two", {11, 30}},
    {"GL_ARB_texture_rectangle", {11, 30}},
    {"GL_ARB_texture_rg", {11, 30}},
    {"GL_ARB_texture_rgb10_a2ui", {30, 30}},
    {"GL_ARB_texture_storage", {11, 30}},
    {"GL_ARB_texture_swizzle", {11, 30}},
    {"GL_ARB_timer_query", {11, 30}},
    {"GL_ARB_transform_feedback2", {30, 30}},
    {"GL_ARB_transpose_matrix", {11}},
    {"GL_ARB_uniform_buffer_object", {30, 30}},
    {"GL_ARB_vertex_array_bgra", {11, 30}},
    {"GL_ARB_vertex_array_object", {11, 30}},
    {"GL_ARB_vertex_buffer_object", {11, 30}},
    {"GL_ARB_vertex_program", {20}},
    {"GL_ARB_vertex_shader", {20, 30}},
    {"GL_ARB_vertex_type_2_10_10_10_rev", {30, 30}},
    {"GL_ARB_window_pos", {11}},
    {"GL_ATI_draw_buffers", {11}},
    {"GL_ATI_separate_stencil", {20}},
    {"GL_EXT_abgr", {11, 30}},
    {"GL_EXT_bgra", {11}},
    {"GL_EXT_blend_color", {11}},
    {"GL_EXT_blend_equation_separate", {11, 30}},
    {"GL_EXT_blend_func_separate", {11}},
    {"GL_EXT_blend_minmax", {11, 0, 20}},
    {"GL_EXT_blend_subtract", {11}},
    {"GL_EXT_color_buffer_float", {0, 0, 30}},
    {"GL_EXT_color_buffer_half_float", {0, 0, 20}},
    {"GL_EXT_compiled_vertex_array", {11}},
    {"GL_EXT_copy_texture", {11}},
    {"GL_EXT_discard_framebuffer", {0, 0, 20}},
    {"GL_EXT_draw_buffers", {0, 0, 20}},
    {"GL_EXT_draw_buffers2", {11, 30}},
    {"GL_EXT_draw_instanced", {30, 30, 30}},
    {"GL_EXT_draw_range_elements", {11}},
    {"GL_EXT_float_blend", {0, 0, 30}},
    {"GL_EXT_fog_coord", {11}},
    {"GL_EXT_frag_depth", {0, 0, 20}},
    {"GL_EXT_framebuffer_blit", {11, 30}},
    {"GL_EXT_framebuffer_multisample", {11, 30}},
    {"GL_EXT_framebuffer_object", {11, 30}},
    {"GL_EXT_framebuffer_sRGB", {11, 30}},
    {"GL_EXT_gpu_program_parameters", {20}},
    {"GL_EXT_map_buffer_range", {0, 0, 20}},
    {"GL_EXT_multi_draw_arrays", {11}},
    {"GL_EXT_packed_depth_stencil", {11, 30}},
    {"GL_EXT_packed_float", {11, 30}},
    {"GL_EXT_packed_pixels", {11}},
    {"GL_EXT_pixel_buffer_object", {11, 30}},
    {"GL_EXT_point_parameters", {11}},
    {"GL_EXT_provoking_vertex", {11, 30}},
    {"GL_EXT_read_format_bgra", {0, 0, 20}},
    {"GL_EXT_rescale_normal", {11}},
    {"GL_EXT_robustness", {0, 0, 30}},
    {"GL_EXT_secondary_color", {11}},
    {"GL_EXT_separate_specular_color", {11}},
    {"GL_EXT_shadow_funcs", {11}},
    {"GL_EXT_stencil_two_side", {11}},
    {"GL_EXT_stencil_wrap", {11}},
    {"GL_EXT_subtexture", {11}},
    {"GL_EXT_texture", {11}},
    {"GL_EXT_texture3D", {11}},
    {"GL_EXT_texture_array", {30, 30}},
    {"GL_EXT_texture_compression_dxt1", {0, 0, 20}},
    {"GL_EXT_texture_compression_rgtc", {11, 30, 30}},
    {"GL_EXT_texture_compression_s3tc", {11, 30, 20}},
    {"GL_EXT_texture_edge_clamp", {11}},
    {"GL_EXT_texture_env_add", {11}},
    {"GL_EXT_texture_env_combine", {11}},
    {"GL_EXT_texture_env_dot3", {11}},
    {"GL_EXT_texture_filter_anisotropic", {11, 30, 20}},
    {"GL_EXT_texture_format_BGRA8888", {0, 0, 20}},
    {"GL_EXT_texture_integer", {30, 30}},
    {"GL_EXT_texture_lod_bias", {11}},
    {"GL_EXT_texture_object", {11}},
    {"GL_EXT_texture_rectangle", {11}},
    {"GL_EXT_texture_rg", {0, 0, 20}},
    {"GL_EXT_texture_sRGB", {11, 30}},
    {"GL_EXT_texture_sRGB_decode", {11, 30, 30}},
    {"GL_EXT_texture_shared_exponent", {11, 30}},
    {"GL_EXT_texture_snorm", {11, 30}},
    {"GL_EXT_texture_swizzle", {11, 30}},
    {"GL_EXT_timer_query", {11, 30}},
    {"GL_EXT_transform_feedback", {30, 30}},
    {"GL_EXT_unpack_subimage", {0, 0, 20}},
    {"GL_EXT_vertex_array", {11}},
    {"GL_EXT_vertex_array_bgra", {11, 30}},
    {"GL_KHR_debug", {11, 30, 20}},
    {"GL_MESA_pack_invert", {11, 30}},
    {"GL_MESA_window_pos", {11}},
    {"GL_NV_blend_square", {11}},
    {"GL_NV_conditional_render", {11, 30}},
    {"GL_NV_depth_clamp", {11, 30}},
    {"GL_NV_primitive_restart", {11}},
    {"GL_NV_texgen_reflection", {11}},
    {"GL_OES_EGL_image", {11, 30, 20}},
    {"GL_OES_EGL_sync", {0, 0, 20}},
    {"GL_OES_compressed_ETC1_RGB8_texture", {0, 0, 20}},
    {"GL_OES_depth24", {0, 0, 20}},
    {"GL_OES_depth_texture", {0, 0, 20}},
    {"GL_OES_element_index_uint", {0, 0, 20}},
    {"GL_OES_fbo_render_mipmap", {0, 0, 20}},
    {"GL_OES_mapbuffer", {0, 0, 20}},
    {"GL_OES_packed_depth_stencil", {0, 0, 20}},
    {"GL_OES_rgb8_rgba8", {0, 0, 20}},
    {"GL_OES_standard_derivatives", {0, 0, 20}},
    {"GL_OES_surfaceless_context", {0, 0, 20}},
    {"GL_OES_texture_float", {0, 0, 20}},
    {"GL_OES_texture_float_linear", {0, 0, 20}},
    {"GL_OES_texture_half_float", {0, 0, 20}},
    {"GL_OES_texture_half_float_linear", {0, 0, 20}},
    {"GL_OES_texture_npot", {0, 0, 20}},
    {"GL_OES_vertex_array_object", {0, 0, 20}},
    {"GL_SGIS_generate_mipmap", {11}},
    {"GL_SGIS_texture_edge_clamp", {11}},
    {"GL_SGIS_texture_lod", {11}},
};

const int ts_extension_count = TS_COUNT(ts_extensions);

bool ts_offers_extension(enum ts_gl_api api, const char *name)
{
    for (int i = 0; i < ts_extension_count; i++)
        if (strcmp(ts_extensions[i].name, name) == 0)
            return ts_extensions[i].since[api] &&
                   ts_extensions[i].since[api] <= ts_offered_version(api);
    return false;
}

static int compare_names(const void *name, const void *extension)
{
    return strcmp(name, ((const struct ts_extension *)extension)->name);
}

struct ts_glsl_support ts_glsl_support_of(const struct ts_context *ctx)
{
    static const short versions[] = {
        [20] = 110, [21] = 120, [30] = 130, [31] = 140, [32] = 150, [33] = 330};
    bool has_es3 = ctx->version >= (ts_is_es(ctx) ? 30 : 33);
    struct ts_glsl_support support = {.version =
                                          ts_is_es(ctx) ? 0 : versions[ts_max(ctx->version, 20)],
                                      .es_version = has_es3 ? 300 : 100,
                                      .compatibility = ctx->api == TS_API_COMPATIBILITY};
    for (int i = 0; i < TS_GLSL_EXTENSIONS; i++) {
        const struct ts_extension *row = bsearch(ts_glsl_extension_name(i), ts_extensions,
                                                 ts_extension_count, sizeof *row, compare_names);
        support.extensions |= (unsigned)(row && ts_context_has(ctx, row->since)) << i;
    }
    return support;
}
