/* Queries, capabilities and the attribute stacks (chapter 6). */
#include "tests/support/canvas.h"

/* After the fixture, which asks the GL headers for prototypes. */
#include "core/api/state_table.h"

#include <math.h>

struct expectation {
    GLenum pname;
    GLbitfield group;
    int count;
    double initial[4], changed[4];
};

/* From the specification's state tables, and after change_everything. */
static const struct expectation expectations[] = {
    {GL_VIEWPORT, GL_VIEWPORT_BIT, 4, {0, 0, 30, 20}, {-1, 2, 3, 4}},
    {GL_DEPTH_RANGE, GL_VIEWPORT_BIT, 2, {0, 1}, {1, 0.25}},
    {GL_SHADE_MODEL, GL_LIGHTING_BIT, 1, {GL_SMOOTH}, {GL_FLAT}},
    {GL_POINT_SIZE, GL_POINT_BIT, 1, {1}, {2.5}},
    {GL_POINT_SIZE_MIN, GL_POINT_BIT, 1, {0}, {2}},
    {GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_BIT, 1, {1}, {3}},
    {GL_POINT_DISTANCE_ATTENUATION, GL_POINT_BIT, 3, {1, 0, 0}, {2, 3, 4}},
    {GL_LINE_WIDTH, GL_LINE_BIT, 1, {1}, {3.5}},
    {GL_LINE_STIPPLE_PATTERN, GL_LINE_BIT, 1, {0xFFFF}, {0xF0F0}},
    {GL_LINE_STIPPLE_REPEAT, GL_LINE_BIT, 1, {1}, {256}},
    {GL_CULL_FACE_MODE, GL_POLYGON_BIT, 1, {GL_BACK}, {GL_FRONT}},
    {GL_FRONT_FACE, GL_POLYGON_BIT, 1, {GL_CCW}, {GL_CW}},
    {GL_POLYGON_MODE, GL_POLYGON_BIT, 2, {GL_FILL, GL_FILL}, {GL_FILL, GL_LINE}},
    {GL_POLYGON_OFFSET_UNITS, GL_POLYGON_BIT, 1, {0}, {-2}},
    {GL_FOG_MODE, GL_FOG_BIT, 1, {GL_EXP}, {GL_LINEAR}},
    {GL_FOG_COLOR, GL_FOG_BIT, 4, {0}, {1, 0, 0.5, 1}},
    {GL_FOG_END, GL_FOG_BIT, 1, {1}, {9}},
    {GL_FOG_COORD_SRC, GL_FOG_BIT, 1, {GL_FRAGMENT_DEPTH}, {GL_FOG_COORD}},
    {GL_SAMPLE_COVERAGE_VALUE, GL_MULTISAMPLE_BIT, 1, {1}, {0.5}},
    {GL_SAMPLE_COVERAGE_INVERT, GL_MULTISAMPLE_BIT, 1, {0}, {1}},
    {GL_SCISSOR_BOX, GL_SCISSOR_BIT, 4, {0, 0, 30, 20}, {5, -6, 7, 8}},
    {GL_ALPHA_TEST_FUNC, GL_COLOR_BUFFER_BIT, 1, {GL_ALWAYS}, {GL_LESS}},
    {GL_ALPHA_TEST_REF, GL_COLOR_BUFFER_BIT, 1, {0}, {1}},
    {GL_STENCIL_FUNC, GL_STENCIL_BUFFER_BIT, 1, {GL_ALWAYS}, {GL_EQUAL}},
    {GL_STENCIL_REF, GL_STENCIL_BUFFER_BIT, 1, {0}, {255}},
    {GL_STENCIL_FAIL, GL_STENCIL_BUFFER_BIT, 1, {GL_KEEP}, {GL_ZERO}},
    {GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_BUFFER_BIT, 1, {GL_KEEP}, {GL_INCR_WRAP}},
    {GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BUFFER_BIT, 1, {GL_KEEP}, {GL_INVERT}},
    {GL_STENCIL_CLEAR_VALUE, GL_STENCIL_BUFFER_BIT, 1, {0}, {6}},
    {GL_DEPTH_FUNC, GL_DEPTH_BUFFER_BIT, 1, {GL_LESS}, {GL_GEQUAL}},
    {GL_DEPTH_WRITEMASK, GL_DEPTH_BUFFER_BIT, 1, {1}, {0}},
    {GL_DEPTH_CLEAR_VALUE, GL_DEPTH_BUFFER_BIT, 1, {1}, {0}},
    {GL_BLEND_SRC, GL_COLOR_BUFFER_BIT, 1, {GL_ONE}, {GL_SRC_COLOR}},
    {GL_BLEND_DST_ALPHA, GL_COLOR_BUFFER_BIT, 1, {GL_ZERO}, {GL_CONSTANT_ALPHA}},
    {GL_BLEND_EQUATION_ALPHA, GL_COLOR_BUFFER_BIT, 1, {GL_FUNC_ADD}, {GL_MAX}},
    {GL_BLEND_COLOR, GL_COLOR_BUFFER_BIT, 4, {0}, {0.25, 1, 0, 1}},
    {GL_LOGIC_OP_MODE, GL_COLOR_BUFFER_BIT, 1, {GL_COPY}, {GL_XOR}},
    {GL_COLOR_WRITEMASK, GL_COLOR_BUFFER_BIT, 4, {1, 1, 1, 1}, {1, 0, 1, 0}},
    {GL_COLOR_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, 4, {0}, {0, 0.5, 1, 1}},
    {GL_INDEX_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, 1, {0}, {4}},
    {GL_DITHER, GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, 1, {1}, {0}},
    {GL_MULTISAMPLE, GL_MULTISAMPLE_BIT | GL_ENABLE_BIT, 1, {1}, {0}},
    {GL_FOG_HINT, GL_HINT_BIT, 1, {GL_DONT_CARE}, {GL_NICEST}},
    {GL_LIST_BASE, GL_LIST_BIT, 1, {0}, {32}},
};

static void change_everything(void)
{
    glViewport(-1, 2, 3, 4);
    glDepthRange(7, 0.25);
    glShadeModel(GL_FLAT);
    glPointSize(2.5F);
    glPointParameteri(GL_POINT_SIZE_MIN, 2);
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 3);
    glPointParameteriv(GL_POINT_DISTANCE_ATTENUATION, (GLint[]){2, 3, 4});
    glLineWidth(3.5F);
    glLineStipple(1000, 0xF0F0);
    glCullFace(GL_FRONT);
    glFrontFace(GL_CW);
    glPolygonMode(GL_BACK, GL_LINE);
    glPolygonOffset(1, -2);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, (float[]){2, -1, 0.5F, 1});
    glFogf(GL_FOG_END, 9);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glSampleCoverage(0.5F, 2);
    glScissor(5, -6, 7, 8);
    glAlphaFunc(GL_LESS, 3);
    glStencilFunc(GL_EQUAL, 1000, 3);
    glStencilOp(GL_ZERO, GL_INCR_WRAP, GL_INVERT);
    glClearStencil(6);
    glDepthFunc(GL_GEQUAL);
    glDepthMask(GL_FALSE);
    glClearDepth(-1);
    glBlendFuncSeparate(GL_SRC_COLOR, GL_ONE, GL_ONE, GL_CONSTANT_ALPHA);
    glBlendEquationSeparate(GL_MIN, GL_MAX);
    glBlendColor(0.25F, 2, NAN, 1);
    glLogicOp(GL_XOR);
    glColorMask(2, 0, 1, 0);
    glClearColor(-1, 0.5F, 1, INFINITY);
    glClearIndex(4);
    glDisable(GL_DITHER);
    glDisable(GL_MULTISAMPLE);
    glHint(GL_FOG_HINT, GL_NICEST);
    glListBase(32);
}

/* The state in `initial_groups` has its initial value, and all the rest its changed one. */
static void expect_state(GLbitfield initial_groups)
{
    for (const struct expectation *e = expectations; e < expectations + COUNT_OF(expectations);
         e++) {
        double values[5] = {-9, -9, -9, -9, -9};
        glGetDoublev(e->pname, values);
        const double *expected = e->group & initial_groups ? e->initial : e->changed;
        for (int i = 0; i < e->count; i++)
            expect(values[i] == expected[i], "0x%04X[%d] is %g, not %g", e->pname, i, values[i],
                   expected[i]);
        expect(values[e->count] == -9, "0x%04X has too many values", e->pname);
    }
    expect_no_error();
}

static struct canvas *open_initial(void)
{
    return canvas_open_with(&full_config, 30, 20, NULL);
}

TEST(state_starts_as_specified_and_is_clamped_when_set)
{
    open_initial();
    expect_state(GL_ALL_ATTRIB_BITS);
    change_everything();
    expect_state(0);
}

TEST(a_list_sets_the_same_state)
{
    open_initial();
    glNewList(1, GL_COMPILE);
    change_everything();
    glEndList();
    expect_state(GL_ALL_ATTRIB_BITS);
    glCallList(1);
    expect_state(0);
}

TEST(popping_restores_the_group_that_was_pushed_and_no_other)
{
    for (int bit = 0; bit < 32; bit++) {
        struct canvas *canvas = open_initial();
        glPushAttrib(1U << bit);
        change_everything();
        glPopAttrib();
        expect_state(1U << bit);
        canvas_close(canvas);
    }
}

TEST(copying_a_context_copies_the_groups_that_are_asked_for)
{
    struct canvas *from = open_initial(), *to = open_initial();
    change_everything();
    ts_context_copy(to->ctx, from->ctx, GL_FOG_BIT | GL_COLOR_BUFFER_BIT);
    expect_state(GL_FOG_BIT | GL_COLOR_BUFFER_BIT);
    canvas_close(from);
}

static void for_each_row(void (*visit)(const struct ts_state_row *row))
{
    for (const struct ts_state_table *const *table = ts_state_tables; *table; table++)
        for (int i = 0; i < (*table)->row_count; i++)
            visit(&(*table)->rows[i]);
}

static void expect_indexed(const struct ts_state_row *row)
{
    expect(row->type == TS_STATE_BYTES || ts_find_state(row->pname) == row, "0x%04X has two rows",
           row->pname);
}

TEST(no_name_has_two_rows)
{
    open_initial();
    for_each_row(expect_indexed);
}

static void expect_flag_restored(const struct ts_state_row *row)
{
    bool never_saved = row->pname == GL_RASTERIZER_DISCARD || row->pname == GL_DEBUG_OUTPUT ||
                       row->pname == GL_DEBUG_OUTPUT_SYNCHRONOUS;
    if ((row->type != TS_STATE_FLAG && row->type != TS_STATE_CLIENT_FLAG) || never_saved)
        return;
    bool client = row->type == TS_STATE_CLIENT_FLAG || row->pname == GL_PRIMITIVE_RESTART ||
                  row->pname == GL_PRIMITIVE_RESTART_FIXED_INDEX;
    bool initial = glIsEnabled(row->pname);
    expect(initial == (row->pname == GL_DITHER || row->pname == GL_MULTISAMPLE),
           "0x%04X starts as %d", row->pname, initial);
    client ? glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT) : glPushAttrib(GL_ENABLE_BIT);
    initial ? glDisable(row->pname) : glEnable(row->pname);
    GLboolean value;
    glGetBooleanv(row->pname, &value);
    expect(value != initial, "0x%04X did not change", row->pname);
    client ? glPopClientAttrib() : glPopAttrib();
    expect(glIsEnabled(row->pname) == initial, "0x%04X was not restored", row->pname);
}

TEST(every_capability_starts_as_specified_toggles_and_is_restored)
{
    open_initial();
    glActiveTexture(GL_TEXTURE3);
    glClientActiveTexture(GL_TEXTURE2);
    for_each_row(expect_flag_restored);
    expect_no_error();
}

static void expect_row_restored(const struct ts_state_row *row)
{
    int last_unit = TS_MAX_TEXTURE_UNITS - 1;
    char *byte = (char *)canvas_current()->ctx + row->offset + last_unit * row->unit_stride;
    for (int bit = 0; bit < 32; bit++) {
        if (!(row->groups & 1U << bit))
            continue;
        bool client = 1U << bit & (TS_PIXEL_STORE_GROUP | TS_VERTEX_ARRAY_GROUP);
        char before = *byte;
        client ? glPushClientAttrib(1U << bit >> TS_CLIENT_GROUP_SHIFT) : glPushAttrib(1U << bit);
        *byte ^= 1;
        client ? glPopClientAttrib() : glPopAttrib();
        expect(*byte == before, "group %d lost 0x%04X, at %u", bit, row->pname, row->offset);
    }
}

TEST(every_row_is_saved_by_each_of_its_groups)
{
    open_initial();
    glActiveTexture(GL_TEXTURE0 + TS_MAX_TEXTURE_UNITS - 1);
    for_each_row(expect_row_restored);
}

static void change_unit(GLenum unit)
{
    glActiveTexture(unit);
    glEnable(GL_TEXTURE_GEN_S);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    glBindTexture(GL_TEXTURE_2D, unit);
}

static void expect_unit(GLenum unit, bool changed)
{
    GLint mode, binding;
    glActiveTexture(unit);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &binding);
    ck_assert_int_eq(glIsEnabled(GL_TEXTURE_GEN_S), changed);
    ck_assert_int_eq(mode, changed ? GL_ADD : GL_MODULATE);
    ck_assert_int_eq(binding, changed ? unit : 0);
}

TEST(texture_units_that_are_first_used_after_a_push_are_restored)
{
    GLint level;
    GLfloat coordinates[4];
    open_initial();
    glBindTexture(GL_TEXTURE_2D, 1);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glMultiTexCoord1f(GL_TEXTURE7, 5);
    change_unit(GL_TEXTURE2);
    glPushAttrib(GL_TEXTURE_BIT);
    change_unit(GL_TEXTURE5);
    glPopAttrib();
    expect_unit(GL_TEXTURE5, false);
    expect_unit(GL_TEXTURE2, true);
    glPopAttrib();
    expect_unit(GL_TEXTURE2, false);
    expect_unit(GL_TEXTURE7, false);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &level);
    glGetFloatv(GL_CURRENT_TEXTURE_COORDS, coordinates);
    ck_assert(level == 1000 && coordinates[0] == 0);
}

TEST(coordinates_that_a_list_from_another_context_sets_are_restored)
{
    GLfloat coordinates[4];
    struct canvas *first = open_initial();
    glNewList(1, GL_COMPILE);
    glMultiTexCoord1f(GL_TEXTURE4, 5);
    glEndList();
    canvas_open_with(&full_config, 4, 4, first);
    glPushAttrib(GL_CURRENT_BIT);
    glCallList(1);
    glRasterPos2i(0, 0);
    glActiveTexture(GL_TEXTURE4);
    glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, coordinates);
    ck_assert(coordinates[0] == 5);
    glPopAttrib();
    glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, coordinates);
    ck_assert(coordinates[0] == 0 && coordinates[3] == 1);
    glGetFloatv(GL_CURRENT_TEXTURE_COORDS, coordinates);
    ck_assert(coordinates[0] == 0);
    canvas_close(first);
}

TEST_EACH(copying_a_context_reaches_the_units_that_either_has_used, 2)
{
    GLenum theirs = _i ? GL_TEXTURE6 : GL_TEXTURE1, ours = GL_TEXTURE3;
    struct canvas *from = open_initial();
    change_unit(theirs);
    struct canvas *to = canvas_open_with(&full_config, 4, 4, from);
    change_unit(ours);
    ts_context_copy(to->ctx, from->ctx, GL_TEXTURE_BIT);
    expect_unit(ours, false);
    expect_unit(theirs, true);
    canvas_close(from);
}

TEST_EACH(an_attribute_stack_has_the_depth_that_it_reports, 2)
{
    open_initial();
    void (*push)(GLbitfield) = _i ? glPushClientAttrib : glPushAttrib;
    void (*pop)(void) = _i ? glPopClientAttrib : glPopAttrib;
    GLint limit, depth;
    glGetIntegerv(_i ? GL_MAX_CLIENT_ATTRIB_STACK_DEPTH : GL_MAX_ATTRIB_STACK_DEPTH, &limit);
    ck_assert_int_ge(limit, 16);
    pop();
    expect_error(GL_STACK_UNDERFLOW);
    for (int i = 0; i < limit; i++)
        push(~0U);
    expect_no_error();
    push(0);
    expect_error(GL_STACK_OVERFLOW);
    glGetIntegerv(_i ? GL_CLIENT_ATTRIB_STACK_DEPTH : GL_ATTRIB_STACK_DEPTH, &depth);
    ck_assert_int_eq(depth, limit);
}

TEST(setting_what_is_already_set_leaves_the_snapshots_valid)
{
    struct ts_context *ctx = open_initial()->ctx;
    change_everything();
    ctx->dirty = 0;
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_POLYGON_BIT);
    change_everything();
    glPopAttrib();
    ck_assert_uint_eq(ctx->dirty & TS_DIRTY_PIPELINE, 0);
    ctx->dirty = TS_DIRTY_ALL;
}

TEST(state_that_is_changed_and_changed_back_keeps_its_pipeline)
{
    struct ts_context *ctx = open_initial()->ctx;
    glRecti(0, 0, 1, 1);
    const struct ts_pipeline *first = ctx->draw.pipeline;
    glEnable(GL_BLEND);
    glLineWidth(2);
    glDisable(GL_BLEND);
    glLineWidth(1);
    glRecti(0, 0, 1, 1);
    ck_assert(first && ctx->draw.pipeline == first);
    glLineWidth(2);
    glRecti(0, 0, 1, 1);
    ck_assert(ctx->draw.pipeline != first);
}

TEST(queries_convert_between_types_by_the_rules)
{
    open_initial();
    GLint ints[4];
    GLboolean truths[4];
    glClearColor(0, 0.5F, 1, 0);
    glGetIntegerv(GL_COLOR_CLEAR_VALUE, ints);
    ck_assert(ints[0] == 0 && ints[1] == INT32_MAX / 2 && ints[2] == INT32_MAX);
    glGetBooleanv(GL_COLOR_CLEAR_VALUE, truths);
    ck_assert(!truths[0] && truths[1] == GL_TRUE);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){-1.6F, 2.6F, 1e30F});
    glGetIntegerv(GL_POINT_DISTANCE_ATTENUATION, ints);
    ck_assert(ints[0] == -2 && ints[1] == 3 && ints[2] == INT32_MAX);
    glGetIntegerv(GL_STENCIL_WRITEMASK, ints);
    ck_assert_uint_eq((GLuint)ints[0], UINT32_MAX);
}

TEST(each_stencil_face_has_its_own_state)
{
    open_initial();
    GLint mask;
    glStencilMask(1);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilMask(2);
    glGetIntegerv(GL_STENCIL_WRITEMASK, &mask);
    ck_assert_int_eq(mask, 2);
    glActiveStencilFaceEXT(GL_FRONT);
    glGetIntegerv(GL_STENCIL_WRITEMASK, &mask);
    ck_assert_int_eq(mask, 1);
}

#define EXPECT_FAILURE(call, error) (call, expect_error(error))

TEST(bad_arguments_give_the_specified_error_and_change_nothing)
{
    open_initial();
    GLint value;
    EXPECT_FAILURE(glViewport(1, 1, -1, 1), GL_INVALID_VALUE);
    EXPECT_FAILURE(glScissor(1, 1, 1, -1), GL_INVALID_VALUE);
    EXPECT_FAILURE(glPointSize(NAN), GL_INVALID_VALUE);
    EXPECT_FAILURE(glLineWidth(0), GL_INVALID_VALUE);
    EXPECT_FAILURE(glPointParameterf(GL_POINT_SIZE_MIN, -1), GL_INVALID_VALUE);
    EXPECT_FAILURE(glFogf(GL_FOG_DENSITY, -1), GL_INVALID_VALUE);
    EXPECT_FAILURE(glClear(GL_FOG_BIT), GL_INVALID_VALUE);
    EXPECT_FAILURE(glFogf(GL_FOG_MODE, 1e30F), GL_INVALID_ENUM);
    EXPECT_FAILURE(glShadeModel(GL_FILL), GL_INVALID_ENUM);
    EXPECT_FAILURE(glCullFace(GL_LEFT), GL_INVALID_ENUM);
    EXPECT_FAILURE(glFrontFace(GL_FRONT), GL_INVALID_ENUM);
    EXPECT_FAILURE(glPolygonMode(GL_FRONT, GL_LINES), GL_INVALID_ENUM);
    EXPECT_FAILURE(glAlphaFunc(GL_ZERO, 1), GL_INVALID_ENUM);
    EXPECT_FAILURE(glStencilOp(GL_ZERO, GL_ZERO, GL_ONE), GL_INVALID_ENUM);
    EXPECT_FAILURE(glActiveStencilFaceEXT(GL_FRONT_AND_BACK), GL_INVALID_ENUM);
    EXPECT_FAILURE(glBlendFunc(GL_ZERO, GL_CONSTANT_COLOR - 1), GL_INVALID_ENUM);
    EXPECT_FAILURE(glBlendEquationSeparate(GL_MIN, GL_BLEND_EQUATION), GL_INVALID_ENUM);
    EXPECT_FAILURE(glLogicOp(GL_SET + 1), GL_INVALID_ENUM);
    EXPECT_FAILURE(glHint(GL_FOG_MODE, GL_NICEST), GL_INVALID_ENUM);
    EXPECT_FAILURE(glHint(GL_FOG_HINT, GL_FOG), GL_INVALID_ENUM);
    EXPECT_FAILURE(glEnable(GL_DEPTH_WRITEMASK), GL_INVALID_ENUM);
    EXPECT_FAILURE(glDisable(GL_DITHER + 0x10000), GL_INVALID_ENUM);
    EXPECT_FAILURE(glDisableClientState(GL_DITHER), GL_INVALID_ENUM);
    EXPECT_FAILURE(glGetIntegerv(0, &value), GL_INVALID_ENUM);
    expect_state(GL_ALL_ATTRIB_BITS);
}

TEST(a_viewport_is_cut_to_the_largest_size)
{
    open_initial();
    GLint limit[2], viewport[4];
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, limit);
    glViewport(0, 0, INT32_MAX, limit[1] + 1);
    glGetIntegerv(GL_VIEWPORT, viewport);
    ck_assert(limit[0] >= 16384 && viewport[2] == limit[0] && viewport[3] == limit[1]);
}

TEST(only_the_first_surface_sets_the_viewport)
{
    struct canvas *canvas = open_initial();
    canvas_make_current(NULL);
    canvas_resize(canvas, 50, 50);
    canvas_make_current(canvas);
    expect_state(GL_ALL_ATTRIB_BITS);
}
