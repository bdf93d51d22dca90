#include "xshm/present/ximage.h"

#include <X11/Xutil.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <unistd.h>

enum {
    PITCH_UNIT = 16,    /* Pixels: rows of 32-bit pixels start on cache lines. */
    CACHE_PERIOD = 512, /* Pixels: with a multiple of this pitch, a tile's rows evict each other. */
    TOKEN_SIZE = 32,    /* Bytes */
};

/* ---- The transports. Each sets the image's memory and segment, or leaves nothing behind. */

static uint8_t *map(size_t size, int flags, int descriptor)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, descriptor, 0);

    return memory == MAP_FAILED ? NULL : memory;
}

/* Growing a file past the limit raises SIGXFSZ. */
static bool fits_file_size_limit(size_t size)
{
    struct rlimit limit;

    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && size <= limit.rlim_cur;
}

static bool share_by_descriptor(struct ts_ximage *image)
{
    size_t size = image->size;
    int descriptor = fits_file_size_limit(size) ? memfd_create("tessera", MFD_CLOEXEC) : -1;
    if (descriptor < 0)
        return false;

    /* Every page is about to be used, and one call is quicker than a fault for each. */
    image->memory = ftruncate(descriptor, (off_t)size) == 0
                        ? map(size, MAP_SHARED | MAP_POPULATE, descriptor)
                        : NULL;
    if (!image->memory) {
        close(descriptor);
        return false;
    }
    image->segment.shmaddr = (char *)image->memory;
    image->segment.shmseg = ts_observer_attach(ts_link_observer(image->link), descriptor);
    if (!image->segment.shmseg)
        munmap(image->memory, size);
    return image->segment.shmseg != None;
}

static void ask_for_token(struct ts_exchange *exchange, struct ts_answer *answer,
                          XShmSegmentInfo *segment)
{
    enum { BITS = 8 * TOKEN_SIZE };
    Display *dpy = exchange->dpy;
    GC gc = ts_exchange_gc(exchange, DefaultScreen(dpy), 1);
    XImage *token =
        gc ? XShmCreateImage(dpy, NULL, 1, ZPixmap, segment->shmaddr, segment, BITS, 1) : NULL;
    if (!token)
        return;

    Pixmap bitmap = XCreatePixmap(dpy, DefaultRootWindow(dpy), BITS, 1, 1);
    XShmPutImage(dpy, bitmap, gc, token, 0, 0, 0, 0, BITS, 1, False);
    TS_ASK(exchange, answer, xGetImageReq, X_GetImage, ZPixmap, .drawable = bitmap, .width = BITS,
           .height = 1, .planeMask = UINT32_MAX);
    XFreePixmap(dpy, bitmap);
    XDestroyImage(token);
}

/* In another IPC namespace our id names nothing, or a stranger's segment. So before the server is
 * ever asked to write to it, it has to read a token back, by way of a bitmap. */
static bool attach_and_verify(struct ts_ximage *image)
{
    const uint64_t token[TOKEN_SIZE / 8] = {ts_now(), getpid(), (uintptr_t)image,
                                            (uintptr_t)image->memory};
    struct ts_answer seen = {0};
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, image->link))
        return false;
    memcpy(image->memory, token, TOKEN_SIZE);
    XShmAttach(exchange.dpy, &image->segment);
    ask_for_token(&exchange, &seen, &image->segment);
    ts_exchange_wait(&exchange);
    memset(image->memory, 0, TOKEN_SIZE);

    bool same = seen.reply && seen.size == sizeof(xGetImageReply) + TOKEN_SIZE &&
                memcmp((xGetImageReply *)seen.reply + 1, token, TOKEN_SIZE) == 0;
    ts_answer_free(&seen);
    if (!same && ts_exchange_begin(&exchange, image->link)) {
        XShmDetach(exchange.dpy, &image->segment);
        ts_exchange_wait(&exchange);
    }
    return same;
}

static bool share_by_system_v(struct ts_ximage *image)
{
    int id = shmget(IPC_PRIVATE, image->size, IPC_CREAT | 0600);
    if (id < 0)
        return false;

    image->memory = shmat(id, NULL, 0);
    shmctl(id, IPC_RMID, NULL); /* Linux lets the server attach it even so. */
    if ((intptr_t)image->memory == -1)
        return false;

    image->segment = (XShmSegmentInfo){None, id, (char *)image->memory, .readOnly = False};
    if (attach_and_verify(image))
        return true;
    shmdt(image->memory);
    return false;
}

static bool keep_private(struct ts_ximage *image)
{
    image->memory = map(image->size, MAP_PRIVATE | MAP_ANONYMOUS, -1);
    return image->memory != NULL;
}

/* ---- Making and destroying */

static void finish_destroying(struct ts_chore *chore, struct ts_exchange *exchange)
{
    struct ts_ximage *image = (struct ts_ximage *)chore;

    /* Once the observer is gone, the id that it made may be another client's. */
    if (exchange && (image->transport == TS_SYSTEM_V ||
                     ts_observer_is_connected(ts_link_observer(image->link))))
        XShmDetach(exchange->dpy, &image->segment);
    ts_rebind(image->link, NULL);
    free(image);
}

static void unmap(struct ts_ximage *image)
{
    if (image->shared)
        XDestroyImage(image->shared); /* That leaves the pixels alone. */
    if (image->transport == TS_SYSTEM_V)
        shmdt(image->memory);
    else
        munmap(image->memory, image->size);
}

void ts_ximage_destroy(struct ts_ximage *image)
{
    if (!image || image->transport == TS_SOCKET) {
        ts_ximage_abandon(image);
        return;
    }
    unmap(image);
    ts_link_defer(image->link, &image->chore);
}

void ts_ximage_abandon(struct ts_ximage *image)
{
    if (image) {
        unmap(image);
        finish_destroying(&image->chore, NULL);
    }
}

void ts_ximage_give_back_memory(struct ts_ximage *image)
{
    if (image && image->transport != TS_SOCKET)
        madvise(image->memory, image->size, MADV_REMOVE);
}

static bool describe_to_libxext(struct ts_ximage *image, int depth)
{
    if (!ts_link_enter(image->link))
        return true; /* It will never be put. */
    image->shared = XShmCreateImage(image->link->dpy, NULL, depth, ZPixmap,
                                    (char *)image->memory + image->offset, &image->segment,
                                    ts_ximage_pitch(image), image->height);
    ts_link_leave(image->link);
    assert(!image->shared || (size_t)image->shared->bytes_per_line == image->stride);
    return image->shared != NULL;
}

/* A refusal may be a passing shortage, so each image tries all transports from the best down. */
struct ts_ximage *ts_ximage_create_for(struct ts_link *link, int depth, int width, int height,
                                       int bytes_per_pixel)
{
    static bool (*const allocate[])(struct ts_ximage *) = {[TS_SOCKET] = keep_private,
                                                           [TS_SYSTEM_V] = share_by_system_v,
                                                           [TS_DESCRIPTOR] = share_by_descriptor};
    struct ts_ximage *image = malloc(sizeof *image);
    if (!image)
        return NULL;

    int pitch = (width + PITCH_UNIT - 1) & -PITCH_UNIT;
    if (pitch % CACHE_PERIOD == 0)
        pitch += PITCH_UNIT;
    size_t stride = (size_t)pitch * bytes_per_pixel;
    int rows = ts_padded(ts_max(height, 1));
    *image = (struct ts_ximage){
        .chore.run = finish_destroying,
        .size = stride * rows,
        .offset = stride * (rows - height),
        .stride = stride,
        .width = width,
        .height = height,
        .bytes_per_pixel = bytes_per_pixel,
        .link = ts_rebind(NULL, link),
        .transport = link ? link->transport : TS_SOCKET,
    };
    while (!allocate[image->transport](image)) {
        if (image->transport == TS_SOCKET) {
            finish_destroying(&image->chore, NULL);
            return NULL;
        }
        image->transport--;
    }
    if (image->transport == TS_SOCKET || describe_to_libxext(image, depth))
        return image;
    ts_ximage_destroy(image);
    return NULL;
}

struct ts_ximage *ts_ximage_create(int width, int height, int bytes_per_pixel)
{
    return ts_ximage_create_for(NULL, 0, width, height, bytes_per_pixel);
}

/* ---- Use */

bool ts_ximage_is_shared(const struct ts_ximage *image, const struct ts_link *link)
{
    return image->shared && link->transport != TS_SOCKET && ts_link_is_open(image->link) &&
           (image->transport == TS_SYSTEM_V ||
            ts_observer_is_connected(ts_link_observer(image->link)));
}

bool ts_ximage_suits(const struct ts_ximage *image, const struct ts_link *link)
{
    return link->transport == TS_SOCKET || ts_ximage_is_shared(image, link) ||
           (image->transport == TS_SOCKET && image->link && image->link->transport != TS_SOCKET);
}

void ts_ximage_put(const struct ts_ximage *image, struct ts_exchange *exchange, Drawable to, GC gc,
                   int depth, struct ts_box box, int x, int y)
{
    int top = image->height - box.y1, width = box.x1 - box.x0, height = box.y1 - box.y0;

    assert(!ts_box_is_empty(box) && ts_box_contains(ts_ximage_box(image), box));
    if (ts_ximage_is_shared(image, exchange->link)) {
        XShmPutImage(exchange->dpy, to, gc, image->shared, box.x0, top, x, y, width, height, False);
        return;
    }
    /* It is in the server's format already, so Xlib only cuts it into requests. */
    XImage plain = {
        .width = ts_ximage_pitch(image),
        .height = image->height,
        .format = ZPixmap,
        .data = (char *)image->memory + image->offset,
        .byte_order = ImageByteOrder(exchange->dpy),
        .bitmap_unit = BitmapUnit(exchange->dpy),
        .bitmap_bit_order = BitmapBitOrder(exchange->dpy),
        .bitmap_pad = 32,
        .depth = depth,
        .bytes_per_line = (int)image->stride,
        .bits_per_pixel = 8 * image->bytes_per_pixel,
    };
    if (XInitImage(&plain))
        XPutImage(exchange->dpy, to, gc, &plain, box.x0, top, x, y, width, height);
}

void ts_ximage_copy(struct ts_ximage *to, const struct ts_ximage *from, struct ts_box box)
{
    size_t size = (size_t)(box.x1 - box.x0) * from->bytes_per_pixel;

    assert(to->size == from->size && to->stride == from->stride);
    for (int y = box.y1 - 1; y >= box.y0; y--)
        memcpy(ts_ximage_at(to, box.x0, y), ts_ximage_at(from, box.x0, y), size);
}
