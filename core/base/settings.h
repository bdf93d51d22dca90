/* What the environment chooses for the whole process. */
#ifndef TS_BASE_SETTINGS_H
#define TS_BASE_SETTINGS_H

#include <ctype.h>
#include <stdbool.h>

enum ts_isa { TS_ISA_BASELINE, TS_ISA_AVX2, TS_ISA_AVX512 };

enum { TS_MAX_THREADS = 64 };

/* Whether there is such a version of desktop OpenGL, or may be one day. */
static inline bool ts_is_gl_version(int major, int minor)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3};
    return major >= 1 && minor >= 0 && (major > 3 || minor <= last_minor[major]);
}

/* 15 for "1.5"; 0 for what is not a version of desktop OpenGL. */
static inline int ts_parse_gl_version(const char *text)
{
    bool well_formed = isdigit((unsigned char)text[0]) && text[1] == '.' &&
                       isdigit((unsigned char)text[2]) && !text[3];
    if (!well_formed || !ts_is_gl_version(text[0] - '0', text[2] - '0'))
        return 0;
    return 10 * (text[0] - '0') + (text[2] - '0');
}

struct ts_settings {
    enum ts_isa isa;   /* TESSERA_ISA */
    int threads;       /* TESSERA_THREADS; the calling thread is one of them. */
    bool fast_paths;   /* TESSERA_FAST_PATHS */
    int gl_version;    /* TESSERA_GL_VERSION, times ten: the last that is offered, or 0 for all. */
    bool debug;        /* TESSERA_DEBUG */
    bool dump_shaders; /* TESSERA_DUMP_SHADERS */
};

/* Valid after ts_settings_load. Tests change it while no context exists. */
extern struct ts_settings ts_settings;

/* Reads the environment, the first time that it is called. */
void ts_settings_load(void);
/* Reads it again. No context may exist. */
void ts_settings_reload(void);

/* A number from the environment. A bad one gets a line on stderr, and the fallback. */
int ts_read_setting(const char *name, int least, int most, int fallback);

enum ts_isa ts_best_isa(void);
const char *ts_isa_name(enum ts_isa isa);

/* Prints "tessera: " and the text on stderr, as one line. */
__attribute__((format(printf, 1, 2))) void ts_log(const char *format, ...);

#endif
