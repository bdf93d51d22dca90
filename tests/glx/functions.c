/* The names that the library exports, and its life as a plugin of GLVND or of a program. */
#include "tests/support/glx.h"

#include <dlfcn.h>
#include <string.h>

TEST(every_glx_and_egl_name_of_the_system_is_exported_and_can_be_looked_up)
{
    const struct outcome *outcome = run_command(
        "cd $(pkg-config --variable=libdir gl) && "
        "nm -Dj --defined-only libGL.so.1 libGLX.so.0 libEGL.so.1 | grep -E '^(glX|egl)'");
    char *rest = strdupa(outcome->output);
    int count = 0;

    for (const char *name; (name = strtok_r(NULL, "\n", &rest)); count++) {
        void *exported = dlsym(RTLD_DEFAULT, name);
        void *found = *name == 'e' ? (void *)eglGetProcAddress(name)
                                   : (void *)glXGetProcAddress((const GLubyte *)name);
        expect(exported && found == exported, "%s is missing", name);
    }
    ck_assert_int_gt(count, 150);
    ck_assert(glXGetProcAddress((const GLubyte *)"glBitmap") == eglGetProcAddress("glBitmap"));
    ck_assert(!glXGetProcAddress((const GLubyte *)"glXNoSuchThing"));
}

TEST(a_function_that_is_not_implemented_fails_and_says_so_once)
{
    capture_stderr();
    for (int i = 0; i < 2; i++)
        expect(glXGetVideoDeviceNV(NULL, 0, 0, NULL) != Success, "it pretends to work");
    ck_assert_str_eq(captured_stderr(), "tessera: glXGetVideoDeviceNV is not implemented\n");
}

/* With GLVND's libraries in front, the calls of this very program go through them. */
TEST(the_tests_of_glx_and_egl_pass_through_glvnd)
{
    const struct outcome *outcome = run_command(
        "system=$(pkg-config --variable=libdir gl); "
        "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0:detect_leaks=0 ./tessera-run --glvnd "
        "env LD_PRELOAD=$system/libGL.so.1:$system/libEGL.so.1 "
        "tests/x-tests glx/drawable glx/font glx/renderer glx/texture egl "
        "'pixels_are_read_from_the_read_*' 'a_glx_window_is_swapped_*'");

    expect(outcome->status == 0, "%s", outcome->output);
}
