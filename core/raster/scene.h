/* A scene is the drawing that a context has recorded and not yet rendered: a list of items.
 *
 * Items are grouped into chunks, and a full chunk goes to a worker, which has each item sort its
 * commands into tiles while recording goes on. Rendering then plays each tile's commands in order.
 * All of these functions belong to the context's thread. All that the scene allocates or retains
 * lasts until it is rendered, and the target stays the same until then. */
#ifndef TS_RASTER_SCENE_H
#define TS_RASTER_SCENE_H

#include "core/base/arena.h"
#include "core/base/ref.h"
#include "core/raster/pipeline.h"

struct ts_binner;
struct ts_scene;

/* The first member of anything that is drawn. */
struct ts_item {
    /* Runs on any thread, at any time after ts_scene_add. */
    void (*bin)(const struct ts_item *item, struct ts_binner *binner);
    struct ts_item *next;
};

/* An item's cost is about the number of vertices that it transforms, or of things that it bins.
 * A chunk is full at this much, so larger work should be split into several items. */
enum { TS_CHUNK_COST = 2048 };

struct ts_scene *ts_scene_create(void);
/* Drops whatever was not rendered. `scene` may be NULL. */
void ts_scene_destroy(struct ts_scene *scene);

/* Sets the target's size. The scene must be empty. */
void ts_scene_set_size(struct ts_scene *scene, int width, int height);

/* Always the same arena for one scene. */
struct ts_arena *ts_scene_arena(struct ts_scene *scene);
/* Keeps an object alive; cheap to repeat. False if there is no memory. */
bool ts_scene_retain(struct ts_scene *scene, struct ts_ref *ref);
/* Whether the only references to an object are its owner's and this scene's. */
bool ts_scene_alone_retains(const struct ts_scene *scene, struct ts_ref *ref);

/* The item must be whole, and never change again. */
void ts_scene_add(struct ts_scene *scene, struct ts_item *item, int cost);
/* Returns when every item has been binned, for items that read the program's own memory. */
void ts_scene_finish_binning(struct ts_scene *scene);
/* Returns when no other thread is binning. The chunk that still takes items stays open. */
void ts_scene_wait_for_workers(struct ts_scene *scene);

bool ts_scene_is_empty(const struct ts_scene *scene);
/* The scene has reached its limit of memory, and is to be rendered before more is added. */
bool ts_scene_is_full(const struct ts_scene *scene);

struct ts_render_result {
    struct ts_box written; /* Holds every pixel that may have changed. */
    bool out_of_memory;    /* Some of the drawing was lost. */
};

/* Draws the scene and empties it. The target may have been resized meanwhile; with a NULL
 * target, the drawing is dropped. */
struct ts_render_result ts_scene_render(struct ts_scene *scene, const struct ts_target *target);

#endif
