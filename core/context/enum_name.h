/* The generated table behind ts_enum_name. Names share most of their words, so each word is stored
 * once, which makes the table a third of the size of the names. */
#ifndef TS_CONTEXT_ENUM_NAME_H
#define TS_CONTEXT_ENUM_NAME_H

#include <stdint.h>

enum { TS_LAST_WORD = 0x8000 };

extern const char ts_enum_words[];
/* For each enumerant its value, and then the offset of each of its words after "GL". The last
 * offset has TS_LAST_WORD added. A value of 0 ends the table. */
extern const uint16_t ts_enum_entries[];

#endif
