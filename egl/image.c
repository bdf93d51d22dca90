/* Images, by which contexts that share nothing else share a texture level or a renderbuffer:
 * EGL 1.5, section 3.9, and the extensions that came before it. */
#include "egl/egl.h"

#include <stdlib.h>

struct image {
    struct ts_object object; /* Named by its address */
    struct ts_shared_image *shared;
};

static struct ts_shared_image *find_shared(const void *handle)
{
    const struct image *image TS_HELD = ts_object_find(TS_OBJECT_IMAGE, NULL, (uintptr_t)handle);
    return image ? ts_shared_image_retain(image->shared) : NULL;
}

static void destroy(struct ts_object *object)
{
    ts_shared_image_release(((struct image *)object)->shared);
}

static bool parse_target(EGLenum target, struct ts_image_source *source)
{
    enum { FACES = 6 };
    static const int targets[][2] = {
        {EGL_GL_TEXTURE_2D, GL_TEXTURE_2D},
        {EGL_GL_TEXTURE_3D, GL_TEXTURE_3D},
        {EGL_GL_RENDERBUFFER, GL_RENDERBUFFER},
    };
    unsigned face = target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X;

    if (face < FACES)
        source->target = GL_TEXTURE_CUBE_MAP_POSITIVE_X + (int)face;
    return face < FACES || ts_look_up(targets, TS_COUNT(targets), (int)target, &source->target) ||
           ts_egl_fail(EGL_BAD_PARAMETER, "unknown target");
}

static bool parse_attributes(struct ts_egl_list list, struct ts_image_source *source)
{
    EGLAttrib name;
    EGLAttrib value;

    while (ts_egl_list_next(&list, &name, &value)) {
        int narrow = value == (int)value ? (int)value : -1;
        if (name == EGL_GL_TEXTURE_LEVEL)
            source->level = narrow;
        else if (name == EGL_GL_TEXTURE_ZOFFSET)
            source->slice = source->target == GL_TEXTURE_3D ? narrow : 0;
        else if (name != EGL_IMAGE_PRESERVED) /* The pixels are kept either way. */
            return ts_egl_fail(EGL_BAD_PARAMETER, "unknown attribute");
    }
    return true;
}

static bool check_sharing(enum ts_sharing result)
{
    static const struct {
        EGLint error;
        const char *reason;
    } failures[] = {
        [TS_NO_SUCH_SOURCE] = {EGL_BAD_PARAMETER,
                               "no such complete texture, slice or renderbuffer"},
        [TS_NO_SUCH_LEVEL] = {EGL_BAD_MATCH, "the texture has no such level"},
        [TS_SHARED_ALREADY] = {EGL_BAD_ACCESS, "it belongs to an image already"},
        [TS_NO_MEMORY_TO_SHARE] = {EGL_BAD_ALLOC, "out of memory"},
    };
    return result == TS_SHARED ? ts_egl_succeed()
                               : ts_egl_fail(failures[result].error, failures[result].reason);
}

static EGLImage create(EGLDisplay display, EGLContext context, EGLenum target,
                       EGLClientBuffer buffer, struct ts_egl_list list)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct ts_image_source source = {.name =
                                         (uintptr_t)buffer <= UINT32_MAX ? (uintptr_t)buffer : 0};
    if (!egl || !parse_target(target, &source))
        return EGL_NO_IMAGE;

    const struct ts_client *client TS_HELD = ts_egl_need_context(egl, context);
    struct ts_shared_image *shared = NULL;
    if (!client || !parse_attributes(list, &source) ||
        !check_sharing(ts_share_image(client->context, &source, &shared)))
        return EGL_NO_IMAGE;

    struct image *image TS_HELD = malloc(sizeof *image);
    if (!image) {
        ts_shared_image_release(shared);
        check_sharing(TS_NO_MEMORY_TO_SHARE);
        return EGL_NO_IMAGE;
    }
    *image = (struct image){
        {.type = TS_OBJECT_IMAGE, .destroy = destroy, .owner = egl, .name = (uintptr_t)image},
        shared};
    ts_object_publish(&image->object);
    ts_find_shared_images_with(find_shared);
    return image;
}

EGLImage eglCreateImage(EGLDisplay display, EGLContext context, EGLenum target,
                        EGLClientBuffer buffer, const EGLAttrib *list)
{
    return create(display, context, target, buffer, (struct ts_egl_list){.wide = list});
}

EGLImageKHR eglCreateImageKHR(EGLDisplay display, EGLContext context, EGLenum target,
                              EGLClientBuffer buffer, const EGLint *list)
{
    return create(display, context, target, buffer, (struct ts_egl_list){.narrow = list});
}

EGLBoolean eglDestroyImage(EGLDisplay display, EGLImage handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct image *image = egl ? ts_object_find(TS_OBJECT_IMAGE, egl, (uintptr_t)handle) : NULL;

    if (egl && !image)
        ts_egl_fail(EGL_BAD_PARAMETER, "no such image");
    return ts_egl_destroy(image);
}

EGLBoolean eglDestroyImageKHR(EGLDisplay display, EGLImageKHR handle)
{
    return eglDestroyImage(display, handle);
}
