/* OSMesa's contexts: making them, their threads, and their life beside those of GLX and EGL. */
#include "osmesa/osmesa.h"
#include "tests/support/glx.h"

static const uint32_t opaque_green = 0xFF00FF00;

static uint32_t memory[4 * 4];

static OSMesaContext make_current(OSMesaContext context)
{
    ck_assert(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 4, 4));
    ck_assert_ptr_eq(OSMesaGetCurrentContext(), context);
    return context;
}

static int osmesa_integer(int name)
{
    int value = -1;

    OSMesaGetIntegerv(name, &value);
    return value;
}

TEST(a_context_has_the_buffers_of_its_list_and_describes_its_memory)
{
    OSMesaContext context = make_current(OSMesaCreateContextAttribs(
        LIST(OSMESA_FORMAT, OSMESA_BGR, OSMESA_STENCIL_BITS, 1, OSMESA_ACCUM_BITS, 16), NULL));
    GLint width, height, format;
    void *bytes;

    ck_assert_int_eq(get_integer(GL_DOUBLEBUFFER), GL_FALSE);
    ck_assert_int_eq(get_integer(GL_ALPHA_BITS), 0);
    ck_assert_int_eq(get_integer(GL_DEPTH_BITS), 0);
    ck_assert_int_eq(get_integer(GL_STENCIL_BITS), 8);
    ck_assert_int_eq(get_integer(GL_ACCUM_RED_BITS), 16);
    ck_assert_int_eq(osmesa_integer(OSMESA_WIDTH), 4);
    ck_assert_int_eq(osmesa_integer(OSMESA_TYPE), GL_UNSIGNED_BYTE);
    ck_assert_int_eq(osmesa_integer(OSMESA_Y_UP), 1);
    ck_assert(OSMesaGetColorBuffer(context, &width, &height, &format, &bytes));
    ck_assert(width == 4 && height == 4 && format == OSMESA_BGR && bytes == memory);
    ck_assert(!OSMesaGetDepthBuffer(context, &width, &height, &format, &bytes) && !bytes);
    ck_assert(OSMesaGetProcAddress("glBitmap") && OSMesaGetProcAddress("OSMesaPixelStore"));
    OSMesaDestroyContext(context);
    ck_assert_ptr_null(OSMesaGetCurrentContext());
}

TEST(a_bad_request_fails_and_leaves_the_current_context_as_it_was)
{
    OSMesaContext gone = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaContext context = make_current(OSMesaCreateContext(OSMESA_RGBA, NULL));

    OSMesaDestroyContext(gone);
    ck_assert(!OSMesaCreateContext(GL_LUMINANCE, NULL));
    ck_assert(!OSMesaCreateContext(OSMESA_RGBA, gone));
    ck_assert(!OSMesaCreateContextExt(OSMESA_RGBA, 33, 0, 0, NULL));
    ck_assert(!OSMesaCreateContextAttribs(LIST(0x7777, 0), NULL));
    ck_assert(!OSMesaCreateContextAttribs(LIST(OSMESA_CONTEXT_MAJOR_VERSION, 9), NULL));
    ck_assert(!OSMesaMakeCurrent(gone, memory, GL_UNSIGNED_BYTE, 4, 4));
    ck_assert(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 4, 4));
    ck_assert(!OSMesaMakeCurrent(context, memory, GL_UNSIGNED_SHORT_5_6_5, 4, 4));
    ck_assert(!OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 0, 4));
    ck_assert(!OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 1,
                                 osmesa_integer(OSMESA_MAX_HEIGHT) + 1));
    clear_to(GREEN);
    glFinish();
    ck_assert_uint_eq(memory[15], opaque_green);
    OSMesaDestroyContext(context);
}

TEST(contexts_share_their_lists)
{
    OSMesaContext first = make_current(OSMesaCreateContext(OSMESA_RGBA, NULL));

    glNewList(1, GL_COMPILE);
    clear_to(GREEN);
    glEndList();
    OSMesaContext second = make_current(OSMesaCreateContext(OSMESA_RGBA, first));
    OSMesaDestroyContext(first);
    glCallList(1);
    ck_assert(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
    ck_assert_uint_eq(memory[0], opaque_green);
    OSMesaDestroyContext(second);
}

static void *draw_and_leave(void *context)
{
    make_current(context);
    glColor3f(0, 1, 0);
    for (int i = 0; i < 5000; i++) /* Enough for the workers to be at it when the thread ends */
        glRecti(-1, -1, 1, 1);
    return NULL;
}

TEST(a_context_goes_to_the_next_thread_without_being_released)
{
    OSMesaContext context = make_current(OSMesaCreateContext(OSMESA_RGBA, NULL));

    clear_to(RED);
    run_thread(draw_and_leave, context);
    ck_assert_ptr_null(OSMesaGetCurrentContext());
    make_current(context);
    glFinish();
    ck_assert_uint_eq(memory[0], opaque_green);
    run_thread(draw_and_leave, context);
    OSMesaDestroyContext(context);
}

TEST_EACH(a_windows_context_stays_current_and_has_gl_again_when_osmesa_is_done, 2 * APIS)
{
    struct window *window = window_open_with(_i / 2, 8, 8);
    void *glx = glXGetCurrentContext(), *egl = eglGetCurrentContext();

    clear_to(RED);
    OSMesaContext context = make_current(OSMesaCreateContext(OSMESA_RGBA, NULL));
    clear_to(GREEN);
    glFinish();
    ck_assert(glXGetCurrentContext() == glx && eglGetCurrentContext() == egl);
    if (_i & 1)
        OSMesaDestroyContext(context);
    else if (egl)
        eglMakeCurrent(window->egl.display, window->egl.surface, window->egl.surface, egl);
    else
        glXMakeCurrent(window->display, window->id, glx);

    ck_assert_ptr_null(OSMesaGetCurrentContext());
    ck_assert_uint_eq(read_at(0, 0), RED);
    expect_frame_shows(window, 8, 8);
    ck_assert_uint_eq(memory[0], opaque_green);
    OSMesaDestroyContext(context);
}

TEST(closing_a_window_leaves_osmesa_current)
{
    struct window *window = window_open(8, 8, NULL);
    OSMesaContext context = make_current(OSMesaCreateContext(OSMESA_RGBA, NULL));

    window_close(window);
    clear_to(GREEN);
    glFinish();
    ck_assert_uint_eq(memory[0], opaque_green);
    OSMesaDestroyContext(context);
}

TEST(the_core_profile_is_had_by_asking_for_it)
{
    uint32_t memory[16];
    OSMesaContext context = OSMesaCreateContextAttribs(LIST(OSMESA_PROFILE, OSMESA_CORE_PROFILE,
                                                            OSMESA_CONTEXT_MAJOR_VERSION, 3,
                                                            OSMESA_CONTEXT_MINOR_VERSION, 2),
                                                       NULL);

    ck_assert(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 4, 4));
    ck_assert_int_eq(get_integer(GL_CONTEXT_PROFILE_MASK), GL_CONTEXT_CORE_PROFILE_BIT);
    ck_assert(!OSMesaCreateContextAttribs(
        LIST(OSMESA_FORMAT, OSMESA_COLOR_INDEX, OSMESA_CONTEXT_MAJOR_VERSION, 3), NULL));
    OSMesaDestroyContext(context);
}
