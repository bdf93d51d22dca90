/* The one table of what Tessera offers: each API's version, and each extension with the APIs and
 * versions that have it. */
#ifndef TS_API_EXTENSIONS_H
#define TS_API_EXTENSIONS_H

#include <stdint.h>

enum ts_api { TS_API_COMPATIBILITY, TS_API_CORE, TS_API_ES, TS_APIS };

/* Versions are ten times the major number, plus the minor. */
enum { TS_GL_VERSION = 15 };

struct ts_extension {
    char name[40];
    uint8_t since[TS_APIS]; /* The least version that offers it; 0 if none does. */
};

extern const struct ts_extension ts_extensions[];
extern const int ts_extension_count;

#endif
