/* Whatever a pixel call is given, it stays inside the memory that it may use, and ends soon. */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <limits.h>
#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

/* Every call that takes or returns an image. Each moves BYTES bytes, with the initial store. */

enum { BYTES = 128, PIXELS = BYTES / 4, UNPACKING_CALLS = 13, CALLS = UNPACKING_CALLS + 9 };

static void unpack_with(int call, const void *pointer)
{
    switch (call) {
    case 0:
        glDrawPixels(8, 4, WORDS, pointer);
        break;
    case 1:
        glBitmap(32, 32, 0, 0, 0, 0, pointer);
        break;
    case 2:
        glPolygonStipple(pointer);
        break;
    case 3:
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, PIXELS, 0, WORDS, pointer);
        break;
    case 4:
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 4, WORDS, pointer);
        break;
    case 5:
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 4, 4, 2, 0, WORDS, pointer);
        break;
    case 6:
        glColorTable(GL_COLOR_TABLE, GL_RGBA, PIXELS, WORDS, pointer);
        break;
    case 7:
        glColorSubTable(GL_COLOR_TABLE, 0, PIXELS, WORDS, pointer);
        break;
    case 8:
        glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGBA, 8, GL_RGBA, GL_FLOAT, pointer);
        break;
    case 9:
        glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, 8, 4, WORDS, pointer);
        break;
    case 10:
        glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGBA, 1, 8, GL_RGBA, GL_FLOAT, pointer, pointer);
        break;
    case 11:
        glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, PIXELS, pointer);
        break;
    default:
        glDrawPixels(8, 4, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, pointer);
        break;
    }
}

static void pack_with(int call, char *pointer)
{
    switch (call) {
    case 0:
        glReadPixels(0, 0, 8, 4, WORDS, pointer);
        break;
    case 1:
        glReadPixels(0, 0, 32, 32, GL_STENCIL_INDEX, GL_BITMAP, pointer);
        break;
    case 2:
        glGetPolygonStipple((GLubyte *)pointer);
        break;
    case 3:
        glGetTexImage(GL_TEXTURE_2D, 0, WORDS, pointer);
        break;
    case 4:
        glGetColorTable(GL_COLOR_TABLE, WORDS, pointer);
        break;
    case 5:
        glGetSeparableFilter(GL_SEPARABLE_2D, GL_RGBA, GL_FLOAT, pointer, pointer, NULL);
        break;
    case 6:
        glGetHistogram(GL_HISTOGRAM, GL_FALSE, WORDS, pointer);
        break;
    case 7:
        /* The pointer may be an offset, and C forbids adding to a null one. */
        glGetMinmax(GL_MINMAX, GL_FALSE, GL_RGBA, GL_FLOAT,
                    (void *)((uintptr_t)pointer + BYTES - 32));
        break;
    default:
        glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, (GLfloat *)pointer);
        break;
    }
}

static void make_call(int call, void *pointer)
{
    if (call < UNPACKING_CALLS)
        unpack_with(call, pointer);
    else
        pack_with(call - UNPACKING_CALLS, pointer);
}

static struct canvas *open_for_calls(const struct canvas *share)
{
    static const char zeros[BYTES];
    struct canvas *canvas = canvas_open_with(&full_config, 32, 32, share);
    solid_level(GL_TEXTURE_2D, 0, 8, 4, RED);
    glHistogram(GL_HISTOGRAM, PIXELS, GL_RGBA, GL_FALSE);
    for (int call = 0; call < UNPACKING_CALLS; call++)
        unpack_with(call, zeros);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    expect_no_error();
    return canvas;
}

TEST_EACH(each_call_needs_all_of_its_image_inside_an_unmapped_buffer, CALLS)
{
    open_for_calls(NULL);
    glBufferData(GL_PIXEL_PACK_BUFFER, BYTES + 3, NULL, GL_STREAM_COPY);
    expect_gives(GL_NO_ERROR, make_call(_i, NULL));
    expect_gives(GL_INVALID_OPERATION, make_call(_i, (void *)4));
    expect_gives(GL_INVALID_OPERATION, make_call(_i, (void *)(UINTPTR_MAX - BYTES + 1)));
    glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
    expect_gives(GL_INVALID_OPERATION, make_call(_i, NULL));
    glBufferData(GL_PIXEL_PACK_BUFFER, BYTES - 1, NULL, GL_STREAM_COPY);
    expect_gives(GL_INVALID_OPERATION, make_call(_i, NULL));
}

TEST(no_store_takes_a_call_outside_its_buffer)
{
    static const GLenum names[] = {
        GL_UNPACK_ROW_LENGTH,  GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_IMAGE_HEIGHT,
        GL_UNPACK_SKIP_IMAGES, GL_PACK_ROW_LENGTH,    GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS,
        GL_PACK_IMAGE_HEIGHT,  GL_PACK_SKIP_IMAGES,   GL_PACK_INVERT_MESA};
    static const float values[] = {0, 0, 0, 0, 0, NAN, 1, 3, 1 << 16, 1 << 28, 1 << 30, INFINITY};
    int refused = 0, rounds = 4000;
    open_for_calls(NULL);
    glBufferData(GL_PIXEL_PACK_BUFFER, 2L * BYTES, NULL, GL_STREAM_COPY);
    for (int i = 0; i < rounds; i++) {
        glPixelStoref(random_pick(names), random_pick(values));
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        make_call(i % CALLS, NULL);
        glEndList();
        GLenum error = glGetError();
        expect(error == GL_NO_ERROR || error == GL_INVALID_OPERATION, "error 0x%X", error);
        refused += error != GL_NO_ERROR;
    }
    ck_assert(refused > rounds / 10 && refused < rounds * 9 / 10);
}

enum { MAPPED_SIZE = 256 << 10, REPLACEMENTS = 100 };

static _Atomic int replacements;

static void *replace_buffer(void *canvas)
{
    canvas_make_current(canvas);
    for (; replacements < REPLACEMENTS; replacements++) {
        glBufferData(GL_PIXEL_PACK_BUFFER, MAPPED_SIZE, NULL, GL_STREAM_COPY);
        usleep(100);
    }
    canvas_make_current(NULL);
    return NULL;
}

TEST(another_thread_cannot_free_a_buffer_under_a_call)
{
    /* A store then goes back to the system when it is freed, and a late access faults. */
    mallopt(M_MMAP_THRESHOLD, MAPPED_SIZE);
    struct canvas *other = open_for_calls(NULL);
    glBufferData(GL_PIXEL_PACK_BUFFER, MAPPED_SIZE, NULL, GL_STREAM_COPY);
    open_for_calls(other);
    glEnable(GL_MINMAX); /* So that all of the long image below is read. */
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, replace_buffer, other), 0);
    for (int i = 0; replacements < REPLACEMENTS; i++) {
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        make_call(i % CALLS, NULL);
        glEndList();
        glDrawPixels(MAPPED_SIZE, 1, GL_RED, GL_BYTE, NULL);
        sched_yield();
    }
    pthread_join(thread, NULL);
    canvas_close(other);
    expect_no_error();
}

/* Huge images */

/* Zeros that cost no memory. */
static void *vast_zeros(void)
{
    void *zeros = mmap(NULL, INT_MAX, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    expect(zeros != MAP_FAILED, "no address space");
    return zeros;
}

TEST(an_image_that_shrinks_far_is_read_only_where_it_shows)
{
    enum { SIZE = 256, PIXEL_BYTES = 4 * sizeof(float) };
    long page = sysconf(_SC_PAGESIZE), shrink = 2 * page / PIXEL_BYTES;
    char *pages = vast_zeros();
    for (long i = 0; i < SIZE; i++)
        ck_assert_int_eq(mprotect(pages + 2 * i * page, page, PROT_NONE), 0);
    canvas_open(SIZE, 1);
    glPixelTransferf(GL_RED_BIAS, 1);
    glPixelZoom(1 / (float)shrink, 1);
    glDrawPixels(SIZE * (GLsizei)shrink, 1, GL_RGBA, GL_FLOAT, pages);
    expect_rect(0, 0, SIZE, 1, 0x00FF0000);
}

TEST_EACH(the_far_end_of_the_longest_image_is_convolved_like_the_rest, 2)
{
    static const GLfloat weights[15] = {0.2F};
    canvas_open(4, 4);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 15, 15, GL_LUMINANCE, GL_FLOAT, weights, weights);
    glConvolutionParameteri(GL_SEPARABLE_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glEnable(GL_SEPARABLE_2D);
    glPixelTransferf(GL_RED_BIAS, 25);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    /* Mirrored, so that the last pixels are just inside the window. */
    glWindowPos2f(_i ? 0 : 0x1p29F, _i ? 0x1p29F : 0);
    glPixelZoom(_i ? 1 : -0.25F, _i ? -0.25F : 1);
    glDrawPixels(_i ? 1 : INT_MAX, _i ? INT_MAX : 1, GL_RED, GL_UNSIGNED_BYTE, vast_zeros());
    expect_no_error();
    expect_rect(0, 0, _i ? 1 : 4, _i ? 4 : 1, RED);
}

TEST(a_little_memory_cannot_stand_for_endless_work)
{
    enum { SIZE = 1 << 16 };
    const void *zeros = vast_zeros();
    canvas_open(4, 4);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1);
    glNewList(1, GL_COMPILE);
    expect_gives(GL_OUT_OF_MEMORY, glDrawPixels(SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, zeros));
    expect_gives(GL_OUT_OF_MEMORY, glBitmap(SIZE, SIZE, 0, 0, 0, 0, zeros));
    glEndList();
    glGetError();
    glEnable(GL_MINMAX);
    expect_gives(GL_OUT_OF_MEMORY, glDrawPixels(SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, zeros));
    expect_gives(GL_NO_ERROR, glDrawPixels(4, 4, GL_RED, GL_UNSIGNED_BYTE, zeros));
}

TEST(a_list_does_not_read_a_texture_image_that_is_too_large)
{
    const void *nowhere = (const void *)16;
    canvas_open(4, 4);
    new_solid_texture(1, 1, RED);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1 << 15, 1, 0, WORDS, nowhere);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, INT_MAX, INT_MAX, WORDS, nowhere);
    glEndList();
    glNewList(2, GL_COMPILE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 16384, 128, 129, 0, WORDS, nowhere);
    glEndList();
    expect_no_error();
    expect_gives(GL_INVALID_VALUE, glCallList(1));
    expect_gives(GL_OUT_OF_MEMORY, glCallList(2));
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);
}

/* The deepest way: from a list, through a tile, zoom and the largest filter, to the stages. */
static void *draw_through_everything(void *unused)
{
    static const GLfloat weights[15 * 15] = {1};
    struct canvas *canvas = canvas_open(400, 400);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 15, 15, GL_LUMINANCE, GL_FLOAT, weights);
    glEnable(GL_CONVOLUTION_2D);
    glEnable(GL_MINMAX);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glPixelZoom(1.25F, 1.25F);
    glNewList(1, GL_COMPILE);
    glDrawPixels(300, 300, WORDS, solid(GREEN));
    glEndList();
    glCallList(1);
    expect_rect(0, 0, 357, 357, GREEN);
    canvas_close(canvas);
    return unused;
}

TEST(the_deepest_pixel_call_fits_a_small_stack)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    enum { STACK_BYTES = 1024 * 1024 }; /* They make frames larger. */
#else
    enum { STACK_BYTES = 48 * 1024 }; /* Leaves 16 of 64 KiB to the program. */
#endif
    pthread_attr_t attributes;
    pthread_t thread;
    ts_settings_load();
    ts_settings.threads = 1;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, ts_max(STACK_BYTES, (int)PTHREAD_STACK_MIN));
    pthread_attr_setguardsize(&attributes, STACK_BYTES); /* No frame can step over it. */
    ck_assert_int_eq(pthread_create(&thread, &attributes, draw_through_everything, NULL), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}

/* Failed allocations, and old memory */

TEST(a_copy_that_runs_out_of_memory_leaves_the_old_image)
{
    long successes = 0;
    for (bool failed = true; failed; successes++) {
        struct canvas *canvas = canvas_open(4, 4);
        new_solid_texture(2, 2, RED);
        glHistogram(GL_HISTOGRAM, 4, GL_RGB, GL_FALSE);
        glEnable(GL_HISTOGRAM);
        fail_allocation_after(successes);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0);
        failed = stop_failing_allocations();
        expect_error(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
        ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 0, 0), failed ? RED : 0);
        canvas_close(canvas);
    }
    ck_assert_int_gt(successes, 2);
}

static void define_tables(int width, const void *colors)
{
    glColorTable(GL_COLOR_TABLE, GL_RGBA, width, WORDS, colors);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGBA, width, WORDS, colors);
    glHistogram(GL_HISTOGRAM, width, GL_RGBA, GL_FALSE);
    glPixelMapuiv(GL_PIXEL_MAP_R_TO_R, width, colors);
}

TEST(a_table_that_cannot_be_allocated_leaves_the_old_one)
{
    uint32_t read[3][8] = {0};
    GLint width;
    canvas_open(4, 4);
    define_tables(2, solid(WHITE));
    fail_all_allocations();
    define_tables(8, solid(0));
    stop_failing_allocations();
    expect_error(GL_OUT_OF_MEMORY);
    glGetColorTable(GL_COLOR_TABLE, WORDS, read[0]);
    glGetConvolutionFilter(GL_CONVOLUTION_1D, WORDS, read[1]);
    glGetPixelMapuiv(GL_PIXEL_MAP_R_TO_R, read[2]);
    for (int i = 0; i < COUNT_OF(read); i++)
        ck_assert_mem_eq(read[i], ((uint32_t[8]){WHITE, WHITE}), sizeof read[i]);
    glGetHistogramParameteriv(GL_HISTOGRAM, GL_HISTOGRAM_WIDTH, &width);
    ck_assert_int_eq(width, 2);
}

TEST(tables_without_colours_never_show_old_memory)
{
    uint32_t read[2][8];
    canvas_open(4, 4);
    define_tables(8, solid(WHITE));
    define_tables(8, solid(WHITE));
    define_tables(8, NULL);
    glGetColorTable(GL_COLOR_TABLE, WORDS, read[0]);
    glGetConvolutionFilter(GL_CONVOLUTION_1D, WORDS, read[1]);
    ck_assert_mem_eq(read, ((uint32_t[2][8]){0}), sizeof read);
}
