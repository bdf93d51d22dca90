/* An edition names contents that never change, those of a list or of a buffer between two writes,
 * so that what was worked out from them can be used again. */
#ifndef TS_OBJECT_EDITION_H
#define TS_OBJECT_EDITION_H
#include <stdint.h>

/* Greater than all before it in the process, and never 0. Any thread may ask. */
uint64_t ts_new_edition(void);

#endif
