/* The functions of GLX extensions that Tessera does not offer. The system's libGL exports them, so
 * a program that merely mentions one would not start without it. */
#ifndef TS_GLX_MISSING_H
#define TS_GLX_MISSING_H

#include "winsys/functions.h"

extern const struct ts_named_function ts_glx_missing_functions[];

#endif
