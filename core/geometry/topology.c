#include "core/geometry/topology.h"

enum {
    WHOLE = TS_STARTS | TS_ALL_EDGES,
    FIRST_HALF = TS_STARTS | TS_EDGE_CA | TS_EDGE_AB,
    SECOND_HALF = TS_EDGE_AB | TS_EDGE_BC,
    FLAGGED = TS_HAS_EDGE_FLAGS,
};

/* Section 2.6.1, with the vertices of table 2.12 last. */
const struct ts_topology ts_topologies[TS_MODES] = {
    [GL_POINTS] = {1, 1, 0, 2, .corners = {{0}, {1}}},
    [GL_LINES] = {2, 2, 0, 4, {{0, 1}, {2, 3}}, .flags = {TS_STARTS, TS_STARTS}},
    [GL_LINE_LOOP] = {2, 1, 1, 2, {{0, 1}, {1, 2}}, .first_flags = TS_STARTS, .closed = true},
    [GL_LINE_STRIP] = {2, 1, 1, 2, {{0, 1}, {1, 2}}, .first_flags = TS_STARTS},
    [GL_TRIANGLES] =
        {3, 3, 0, 6, {{0, 1, 2}, {3, 4, 5}}, .flags = {WHOLE | FLAGGED, WHOLE | FLAGGED}},
    [GL_TRIANGLE_STRIP] = {3, 1, 2, 2, {{0, 1, 2}, {2, 1, 3}}, .flags = {WHOLE, WHOLE}},
    [GL_TRIANGLE_FAN] = {3, 1, 2, 2, {{0, 1, 2}, {0, 2, 3}}, {WHOLE, WHOLE}, .pivot = 1},
    [GL_QUADS] = {3,
                  4,
                  0,
                  4,
                  {{0, 1, 3}, {1, 2, 3}},
                  .flags = {FIRST_HALF | FLAGGED, SECOND_HALF | FLAGGED}},
    [GL_QUAD_STRIP] = {3, 2, 2, 2, {{2, 0, 3}, {0, 1, 3}}, .flags = {FIRST_HALF, SECOND_HALF}},
    [GL_POLYGON] =
        {3,
         1,
         2,
         2,
         {{1, 2, 0}, {2, 3, 0}},
         {TS_EDGE_AB | FLAGGED, TS_EDGE_AB | FLAGGED},
         .first_flags = TS_STARTS | TS_EDGE_CA,
         .last_flags = TS_EDGE_BC,
         .pivot = 4},
    [GL_LINES_ADJACENCY] = {2, 4, 0, 8, {{1, 2}, {5, 6}}, .flags = {TS_STARTS, TS_STARTS}},
    [GL_LINE_STRIP_ADJACENCY] = {2, 1, 3, 2, {{1, 2}, {2, 3}}, .first_flags = TS_STARTS},
    [GL_TRIANGLES_ADJACENCY] = {3, 6, 0, 12, {{0, 2, 4}, {6, 8, 10}}, .flags = {WHOLE, WHOLE}},
    [GL_TRIANGLE_STRIP_ADJACENCY] = {3, 2, 4, 4, {{0, 2, 4}, {4, 2, 6}}, .flags = {WHOLE, WHOLE}},
};

/* The same triangles, turned so that their first vertex comes last. */
const struct ts_topology ts_first_vertex_topologies[TS_MODES] = {
    [GL_TRIANGLES] =
        {3, 3, 0, 6, {{1, 2, 0}, {4, 5, 3}}, .flags = {WHOLE | FLAGGED, WHOLE | FLAGGED}},
    [GL_TRIANGLE_STRIP] = {3, 1, 2, 2, {{1, 2, 0}, {3, 2, 1}}, .flags = {WHOLE, WHOLE}},
    [GL_TRIANGLE_FAN] = {3, 1, 2, 2, {{2, 0, 1}, {3, 0, 2}}, {WHOLE, WHOLE}, .pivot = 2},
    [GL_TRIANGLES_ADJACENCY] = {3, 6, 0, 12, {{2, 4, 0}, {8, 10, 6}}, .flags = {WHOLE, WHOLE}},
    [GL_TRIANGLE_STRIP_ADJACENCY] = {3, 2, 4, 4, {{2, 4, 0}, {6, 4, 2}}, .flags = {WHOLE, WHOLE}},
};

/* Table 2.4 of OpenGL 3.3. Assembly mends the two corners that reach past a piece of a strip. */
const struct ts_topology ts_adjacency_topologies[TS_MODES] = {
    [GL_LINES_ADJACENCY] = {4, 4, 0, 8, .corners = {{0, 1, 2, 3}, {4, 5, 6, 7}}},
    [GL_LINE_STRIP_ADJACENCY] = {4, 1, 3, 2, .corners = {{0, 1, 2, 3}, {1, 2, 3, 4}}},
    [GL_TRIANGLES_ADJACENCY] = {6, 6, 0, 12, .corners = {{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9, 10, 11}}},
    [GL_TRIANGLE_STRIP_ADJACENCY] = {6, 2, 4, 4,
                                     .corners = {{0, -2, 2, 6, 4, 3}, {4, 0, 2, 5, 6, 8}}},
};
