/* What the environment chooses for the whole process. */
#ifndef TS_BASE_SETTINGS_H
#define TS_BASE_SETTINGS_H

#include <stdbool.h>

enum ts_isa { TS_ISA_BASELINE, TS_ISA_AVX2, TS_ISA_AVX512 };

enum { TS_MAX_THREADS = 64 };

struct ts_settings {
    enum ts_isa isa; /* TESSERA_ISA */
    int threads;     /* TESSERA_THREADS; the calling thread is one of them. */
    bool fast_paths; /* TESSERA_FAST_PATHS */
    bool debug;      /* TESSERA_DEBUG */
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
