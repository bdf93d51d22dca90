/* What has changed in a context since the last snapshot of it. Whoever changes state sets the
 * bits, and each bit has one reader, which clears it. Rendering the scene sets all of them. */
#ifndef TS_CONTEXT_DIRTY_H
#define TS_CONTEXT_DIRTY_H

enum ts_dirty {
    /* Read by ts_prepare_draw. */
    TS_DIRTY_RASTER = 1 << 0, /* What struct ts_raster_snapshot is made from. */
    TS_DIRTY_FRAGMENT =
        1 << 1, /* What struct ts_fragment_snapshot is made from, but for its units. */
    TS_DIRTY_TEXTURE = 1 << 2, /* Enables, bindings, environments, parameters and images. */
    TS_DIRTY_FRAGMENT_SHADER = 1 << 11, /* What it reads. */
    TS_DIRTY_PIPELINE =
        TS_DIRTY_RASTER | TS_DIRTY_FRAGMENT | TS_DIRTY_TEXTURE | TS_DIRTY_FRAGMENT_SHADER,
    /* Stays set while a shader reads the fixed state or a buffer, so that each draw looks for
       changes. */
    TS_DIRTY_BUILTINS = 1 << 12,

    /* Read by ts_derive_geometry and ts_prepare_vertices, before vertices are drawn. */
    TS_DIRTY_SETUP = 1 << 3, /* Viewport, depths, points, polygons, shading, fog source. */
    TS_DIRTY_MODELVIEW = 1 << 4,
    TS_DIRTY_TRANSFORM = 1 << 5, /* The projection, clip planes, and the scaling of normals. */
    TS_DIRTY_LIGHTING = 1 << 6,
    TS_DIRTY_TEXGEN = 1 << 7,          /* Also the texture matrices. */
    TS_DIRTY_VERTEX_PIPELINE = 1 << 8, /* A new pipeline, or a change for the vertex shader. */

    /* Read by ts_raster_mesh, before a bitmap or an image is drawn. */
    TS_DIRTY_RASTER_POSITION = 1 << 9,
    TS_DIRTY_PIXEL_PIPELINE = 1 << 10, /* ts_prepare_draw has made a new pipeline. */

    TS_DIRTY_ALL = (1 << 13) - 1,
};

#endif
