/* The sets of buffers that Tessera offers, whatever the window system. It needs no X server. */
#ifndef TS_XSHM_VISUAL_CONFIG_TABLE_H
#define TS_XSHM_VISUAL_CONFIG_TABLE_H

#include "core/tessera.h"

enum { TS_MAX_CONFIGS = 160 };

/* Fills `configs`, and returns how many there are. RGBA comes before colour index, two colour
 * buffers before one, and plain configs before those with samples, sRGB or 32 bits of depth. Of
 * those that differ only in the buffers that they leave out, the one that leaves out none is the
 * first. */
int ts_list_configs(struct ts_config configs[TS_MAX_CONFIGS]);

/* Whether the two differ in nothing but which of alpha, 24-bit depth, stencil and accumulation they
 * have. A program that asked for one can then draw with the richer of them. */
bool ts_configs_draw_alike(const struct ts_config *a, const struct ts_config *b);

#endif
