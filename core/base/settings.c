#include "core/base/settings.h"

#include "core/base/box.h"
#include "core/base/cpu.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

struct ts_settings ts_settings;

void ts_log(const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "tessera: %s\n", text);
}

#ifdef __x86_64__
#include <cpuid.h>

/* Not every compiler's __builtin_cpu_supports knows it. */
static bool has_f16c(void)
{
    unsigned a, b, c, d;
    return __get_cpuid(1, &a, &b, &c, &d) && c & bit_F16C;
}
#endif

enum ts_isa ts_best_isa(void)
{
#ifdef __x86_64__
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !has_f16c())
        return TS_ISA_BASELINE;
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                   __builtin_cpu_supports("avx512vl")
               ? TS_ISA_AVX512
               : TS_ISA_AVX2;
#else
    return TS_ISA_BASELINE;
#endif
}

const char *ts_isa_name(enum ts_isa isa)
{
#if defined(__x86_64__)
    const char *baseline = "sse2";
#elif defined(__aarch64__)
    const char *baseline = "neon";
#else
    const char *baseline = "baseline";
#endif
    return isa == TS_ISA_AVX512 ? "avx512" : isa == TS_ISA_AVX2 ? "avx2" : baseline;
}

static enum ts_isa read_isa(void)
{
    enum ts_isa best = ts_best_isa();
    const char *text = getenv("TESSERA_ISA");
    if (!text || !*text)
        return best;
    if (strcasecmp(text, "baseline") == 0)
        return TS_ISA_BASELINE;
    for (enum ts_isa isa = TS_ISA_BASELINE; isa <= best; isa++)
        if (strcasecmp(text, ts_isa_name(isa)) == 0)
            return isa;
    ts_log("TESSERA_ISA=%s is not among this processor's sets (baseline%s%s); using %s", text,
           best >= TS_ISA_AVX2 ? ", avx2" : "", best >= TS_ISA_AVX512 ? ", avx512" : "",
           ts_isa_name(best));
    return best;
}

int ts_read_setting(const char *name, int least, int most, int fallback)
{
    const char *text = getenv(name);
    if (!text || !*text)
        return fallback;
    char *end;
    long value = strtol(text, &end, 10);
    if (!*end && value >= least && value <= most)
        return (int)value;
    ts_log("%s=%s is not a number from %d to %d; using %d", name, text, least, most, fallback);
    return fallback;
}

static int read_gl_version(void)
{
    const char *text = getenv("TESSERA_GL_VERSION");
    if (!text || !*text)
        return 0;
    int version = ts_parse_gl_version(text);
    if (!version)
        ts_log("TESSERA_GL_VERSION=%s is not a version of OpenGL, such as 1.5; using the newest",
               text);
    return version;
}

void ts_settings_reload(void)
{
    /* Beyond this many threads, a frame is too little work to share. */
    enum { MOST_BY_DEFAULT = 16 };
    ts_settings.isa = read_isa();
    ts_settings.threads = ts_read_setting("TESSERA_THREADS", 1, TS_MAX_THREADS,
                                          ts_min(ts_usable_processors(), MOST_BY_DEFAULT));
    ts_settings.fast_paths = ts_read_setting("TESSERA_FAST_PATHS", 0, 1, 1);
    ts_settings.gl_version = read_gl_version();
    ts_settings.debug = ts_read_setting("TESSERA_DEBUG", 0, 1, 0);
    ts_settings.dump_shaders = ts_read_setting("TESSERA_DUMP_SHADERS", 0, 1, 0);
}

void ts_settings_load(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, ts_settings_reload);
}
