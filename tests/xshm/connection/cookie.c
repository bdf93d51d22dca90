/* The observer gets into a server that demands a cookie, and leaves libXau to the program. */
#include "tests/support/server.h"
#include "tests/support/window.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAGIC "MIT-MAGIC-COOKIE-1"
#define RIGHT "the right cookie"
#define WRONG "any other cookie"

enum { SIZE = 64, FAMILY_LOCAL = 256, FAMILY_ANY = 65535 };

static char home[] = "/tmp/tessera-cookie-XXXXXX", path[PATH_MAX];

static void write_entry(FILE *file, int family, const char *address, const char *display,
                        const char *protocol, const char *data)
{
    const char *const fields[] = {address, display, protocol, data};

    fprintf(file, "%c%c", family >> 8, family);
    for (int i = 0; i < COUNT_OF(fields); i++) {
        int size = (int)strlen(fields[i]);
        fprintf(file, "%c%c%s", size >> 8, size, fields[i]);
    }
}

static void remove_home(void)
{
    unlink(path);
    rmdir(home);
}

/* The file is then at `path`, and open. */
static FILE *create_authority_file(const char *name)
{
    unlink(path);
    snprintf(path, sizeof path, "%s/%s", home, name);
    FILE *file = fopen(path, "w");
    expect(file, "cannot write %s", path);
    return file;
}

static void start_server_with_cookie(void)
{
    char options[PATH_MAX + 64];

    expect(mkdtemp(home), "no directory: %m");
    atexit(remove_home);
    setenv("HOME", home, 1);
    unsetenv("XAUTHORITY");

    FILE *file = create_authority_file("server");
    write_entry(file, FAMILY_ANY, "", "", MAGIC, RIGHT);
    fclose(file);
    snprintf(options, sizeof options, "-screen 0 320x240x24 -extension GLX -auth %s", path);
    server_start(options);
    capture_stderr();
    expect(!XOpenDisplay(NULL), "the server lets anyone in");
}

/* Only the observer makes a window that takes no output. */
static bool has_observer(Display *display)
{
    Window root, parent, *children;
    unsigned count;
    bool found = false;

    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
    for (unsigned i = 0; i < count; i++) {
        XWindowAttributes attributes;
        XGetWindowAttributes(display, children[i], &attributes);
        found = found || attributes.class == InputOnly;
    }
    XFree(children);
    return found;
}

static void expect_observer_gets_in(Display *display)
{
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 0, (int *)double_buffered), SIZE, SIZE);

    expect_frame_shows(window, SIZE, SIZE);
    expect(has_observer(display), "the observer was refused");
}

TEST_EACH(the_cookie_is_found_where_xlib_finds_it, 5)
{
    static const struct {
        bool is_named, any_host, any_display, by_tcp;
    } cases[] = {
        {0}, {.is_named = true}, {.any_host = true}, {.any_display = true}, {.by_tcp = true}};
    char host[HOST_NAME_MAX + 1], long_name[1000] = "";

    start_server_with_cookie();
    if (cases[_i].by_tcp)
        relay_start(MANY_CLIENTS);
    const char *number = strchr(XDisplayName(NULL), ':') + 1;
    gethostname(host, sizeof host);
    memset(long_name, 'x', sizeof long_name - 1);

    FILE *file = create_authority_file(cases[_i].is_named ? "named" : ".Xauthority");
    write_entry(file, FAMILY_LOCAL, "another-host", number, MAGIC, WRONG);
    write_entry(file, FAMILY_LOCAL, long_name, number, MAGIC, WRONG);
    write_entry(file, FamilyInternet, host, number, MAGIC, WRONG);
    write_entry(file, FAMILY_LOCAL, host, "99999", MAGIC, WRONG);
    write_entry(file, FAMILY_LOCAL, host, number, "ANOTHER-PROTOCOL-1", WRONG);
    write_entry(file, cases[_i].any_host ? FAMILY_ANY : FAMILY_LOCAL,
                cases[_i].any_host ? "" : host, cases[_i].any_display ? "" : number, MAGIC, RIGHT);
    write_entry(file, FAMILY_LOCAL, host, number, MAGIC, WRONG);
    fclose(file);
    if (cases[_i].is_named)
        setenv("XAUTHORITY", path, 1);
    expect_observer_gets_in(display_open());
}

TEST(a_file_that_is_cut_short_costs_only_the_observer)
{
    start_server_with_cookie();
    FILE *file = create_authority_file(".Xauthority");
    write_entry(file, FAMILY_ANY, "", "", MAGIC, RIGHT);
    long size = ftell(file);
    fclose(file);

    Display *display = display_open();
    ck_assert_int_eq(truncate(path, size - 1), 0);
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 0, (int *)double_buffered), SIZE, SIZE);
    expect_frame_shows(window, SIZE, SIZE);
    expect(!has_observer(display), "the observer got in");
}

/* libXau returns its static buffer. Any use of it from now on writes the file's name there. */
TEST_EACH(the_observer_does_not_call_libxau, 2)
{
    char *(*file_name)(void);

    *(void **)&file_name = dlsym(RTLD_DEFAULT, "XauFileName");
    expect(file_name, "XCB has not loaded libXau");
    unsetenv("XAUTHORITY");
    setenv("HOME", "/nonexistent", 1);
    if (_i) {
        start_server_with_cookie();
        FILE *file = create_authority_file(".Xauthority");
        write_entry(file, FAMILY_ANY, "", "", MAGIC, RIGHT);
        fclose(file);
    }
    Display *display = display_open();
    char *buffer = file_name();

    buffer[0] = '?';
    expect_observer_gets_in(display);
    expect(buffer[0] == '?', "libXau's buffer was written");
}
