/* Indirect contexts.
 *
 * The server does not destroy the contexts that a client leaves behind. So the plugin watches for
 * clients that leave, and frees a context once its creator and its last user have both gone. Only
 * a shell stays, until the server destroys that too, or resets. */
#include "server/dispatch.h"
#include "server/plugin.h"

#include <GL/gl.h>
#include <malloc.h>
#include <stdlib.h>

struct __DRIcontextRec {
    struct xorg_list link;
    struct ts_context *core; /* NULL once abandoned. */
    ClientPtr creator, user;
    struct ts_servers_context *servers;
};

static __DRIcontext *bound;

/* Servers before 21.1 do not tell, and keep such contexts until they reset. */
static ClientPtr requesting_client(void)
{
    return GetCurrentClient ? GetCurrentClient() : NULL;
}

__DRIcontext *ts_plugin_create_context(__DRIscreen *screen, const __DRIconfig *config,
                                       __DRIcontext *share, void *loader_private)
{
    /* For GLX_EXT_no_config_context. On a surface with one buffer, the back is the front. */
    static const struct ts_config any = {.double_buffered = true};
    __DRIcontext *context = ts_plugin_route_gl() ? calloc(1, sizeof *context) : NULL;

    if (!context)
        return NULL;
    context->core = ts_context_create(config ? &config->buffers : &any, share ? share->core : NULL);
    if (!context->core) {
        free(context);
        return NULL;
    }
    context->servers = loader_private;
    context->creator = requesting_client();
    xorg_list_add(&context->link, &screen->contexts);
    return context;
}

/* An abandoned context is bound once more, as the server tidies up after its client. */
int ts_plugin_bind(__DRIcontext *context, __DRIdrawable *draw, __DRIdrawable *read)
{
    ts_plugin_unbind(bound);
    if (!context || !draw || !read)
        return false;
    if (context->core) {
        ts_make_current(context->core, ts_plugin_surface(draw), ts_plugin_surface(read));
        context->user = requesting_client();
        bound = context;
    }
    return true;
}

/* The server also unbinds contexts that another client's has displaced. */
int ts_plugin_unbind(__DRIcontext *context)
{
    if (context == bound) {
        ts_make_current(NULL, NULL, NULL);
        bound = NULL;
    }
    return true;
}

static void empty(__DRIcontext *context)
{
    ts_plugin_unbind(context);
    if (context->core)
        ts_context_destroy(context->core);
    context->core = NULL;
    xorg_list_del(&context->link);
}

void ts_plugin_destroy_context(__DRIcontext *context)
{
    if (!context)
        return;
    /* After a client has left, malloc would keep its large blocks for a next one. */
    if (!context->core)
        malloc_trim(0);
    empty(context);
    free(context);
}

int ts_plugin_copy_context(__DRIcontext *to, __DRIcontext *from, unsigned long mask)
{
    if (!to || !to->core || !from || !from->core)
        return false;
    ts_context_copy(to->core, from->core, mask);
    return true;
}

/* The server's own record holds a buffer as large as the largest image that the client has sent.
 * Marked as by glXDestroyContext, it is freed with the client's other resources. A record that does
 * not name the screen is of a server with another layout. */
static void abandon(__DRIcontext *context, __DRIscreen *screen)
{
    empty(context);
    xorg_list_add(&context->link, &screen->abandoned);
    if (context->servers->screen == screen->loader_private) {
        context->servers->current_client = NULL;
        context->servers->id_exists = false;
    }
}

/* A client that has sent requests changes its state only by leaving. */
static void forget_client(CallbackListPtr *list, void *closure, void *news)
{
    __DRIscreen *screen = closure;
    ClientPtr client = ((NewClientInfoRec *)news)->client;
    __DRIcontext *context, *next;

    (void)list;
    xorg_list_for_each_entry_safe (context, next, &screen->contexts, link) {
        if (context->creator != client && context->user != client)
            continue;
        context->creator = context->creator == client ? NULL : context->creator;
        context->user = context->user == client ? NULL : context->user;
        if (!context->creator && !context->user)
            abandon(context, screen);
    }
}

/* The server drops its callbacks when it resets. */
bool ts_plugin_open_contexts(__DRIscreen *screen)
{
    xorg_list_init(&screen->contexts);
    xorg_list_init(&screen->abandoned);
    return AddCallback(&ClientStateCallback, forget_client, screen);
}

void ts_plugin_close_contexts(__DRIscreen *screen)
{
    __DRIcontext *context, *next;

    xorg_list_for_each_entry_safe (context, next, &screen->contexts, link)
        ts_plugin_destroy_context(context);
    xorg_list_for_each_entry_safe (context, next, &screen->abandoned, link)
        ts_plugin_destroy_context(context);
}

/* The server tells clients that the top row comes first. */
void ts_plugin_bind_texture(__DRIcontext *context, int target, int format, __DRIdrawable *pixmap)
{
    if (context && context == bound && pixmap)
        ts_texture_from_surface(context->core, target,
                                format == __DRI_TEXTURE_FORMAT_RGB ? GL_RGB : GL_RGBA,
                                ts_plugin_surface(pixmap), true);
}
