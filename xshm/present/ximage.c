#include "xshm/present/ximage.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <time.h>
#include <unistd.h>

enum {
    PITCH_UNIT = 16,    /* Pixels: rows of 32-bit pixels start on cache lines. */
    CACHE_PERIOD = 512, /* Pixels: with a multiple of this pitch, a tile's rows evict each other. */
    TOKEN_SIZE = 32,    /* Bytes */
};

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

static uint8_t *share_by_descriptor(struct ts_link *link, xcb_shm_seg_t segment, size_t size)
{
    int descriptor = fits_file_size_limit(size) ? memfd_create("tessera", MFD_CLOEXEC) : -1;
    if (descriptor < 0)
        return NULL;

    /* Every page is about to be used, and one call is quicker than a fault for each. */
    uint8_t *memory = ftruncate(descriptor, (off_t)size) == 0
                          ? map(size, MAP_SHARED | MAP_POPULATE, descriptor)
                          : NULL;
    if (!memory) {
        close(descriptor);
        return NULL;
    }
    /* XCB closes the descriptor when it has sent it. */
    if (ts_link_check(link, xcb_shm_attach_fd_checked(link->xcb, segment, descriptor, false)))
        return memory;
    munmap(memory, size);
    return NULL;
}

/* In another IPC namespace, our id may name a stranger's segment. So before the server is ever
 * asked to write to it, it has to read back a token, by way of a bitmap. */
static bool server_sees(struct ts_link *link, xcb_shm_seg_t segment, uint8_t *memory)
{
    enum { BITS = 8 * TOKEN_SIZE };
    xcb_connection_t *xcb = link->xcb;
    xcb_pixmap_t bitmap = xcb_generate_id(xcb);
    xcb_gcontext_t gc = xcb_generate_id(xcb);
    struct timespec now;

    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t token[TOKEN_SIZE / 8] = {now.tv_sec, now.tv_nsec, segment, (uintptr_t)memory};
    memcpy(memory, token, TOKEN_SIZE);

    ts_link_send(link,
                 xcb_create_pixmap_checked(xcb, 1, bitmap, DefaultRootWindow(link->dpy), BITS, 1));
    ts_link_send(link, xcb_create_gc_checked(xcb, gc, bitmap, 0, NULL));
    ts_link_send(link, xcb_shm_put_image_checked(xcb, bitmap, gc, BITS, 1, 0, 0, BITS, 1, 0, 0, 1,
                                                 XCB_IMAGE_FORMAT_Z_PIXMAP, false, segment, 0));
    xcb_get_image_reply_t *seen = ts_link_reply(
        link, xcb_get_image(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, bitmap, 0, 0, BITS, 1, ~0U).sequence);
    ts_link_send(link, xcb_free_gc_checked(xcb, gc));
    ts_link_send(link, xcb_free_pixmap_checked(xcb, bitmap));

    bool same = seen && xcb_get_image_data_length(seen) >= TOKEN_SIZE &&
                memcmp(xcb_get_image_data(seen), token, TOKEN_SIZE) == 0;
    free(seen);
    memset(memory, 0, TOKEN_SIZE);
    return same;
}

static uint8_t *share_by_system_v(struct ts_link *link, xcb_shm_seg_t segment, size_t size)
{
    int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id < 0)
        return NULL;

    uint8_t *memory = shmat(id, NULL, 0);
    shmctl(id, IPC_RMID, NULL); /* Linux lets the server attach it even so. */
    if ((intptr_t)memory == -1)
        return NULL;

    ts_link_send(link, xcb_shm_attach_checked(link->xcb, segment, id, false));
    if (server_sees(link, segment, memory))
        return memory;
    ts_link_send(link, xcb_shm_detach_checked(link->xcb, segment));
    shmdt(memory);
    return NULL;
}

/* Tries each transport from the best down. A refusal may be a passing shortage, so the next
 * frame tries again. */
static void allocate(struct ts_ximage *frame, struct ts_link *link)
{
    static uint8_t *(*const share[])(struct ts_link *, xcb_shm_seg_t, size_t) = {
        [TS_SYSTEM_V] = share_by_system_v, [TS_DESCRIPTOR] = share_by_descriptor};

    for (frame->transport = link ? link->transport : TS_SOCKET; frame->transport != TS_SOCKET;
         frame->transport--) {
        frame->segment = xcb_generate_id(link->xcb);
        frame->memory = share[frame->transport](link, frame->segment, frame->size);
        if (frame->memory)
            return;
    }
    frame->memory = map(frame->size, MAP_PRIVATE | MAP_ANONYMOUS, -1);
}

bool ts_ximage_create(struct ts_ximage *frame, struct ts_link *link, int width, int height,
                      int bytes_per_pixel)
{
    int pitch = (width + PITCH_UNIT - 1) & -PITCH_UNIT;
    if (pitch % CACHE_PERIOD == 0)
        pitch += PITCH_UNIT;
    size_t stride = (size_t)pitch * bytes_per_pixel;
    int rows = ts_padded(ts_max(height, 1));

    *frame = (struct ts_ximage){
        .size = stride * rows,
        .offset = stride * (rows - height),
        .stride = stride,
        .width = width,
        .height = height,
        .bytes_per_pixel = bytes_per_pixel,
    };
    allocate(frame, link);
    return frame->memory != NULL;
}

void ts_ximage_destroy(struct ts_ximage *frame, struct ts_link *link)
{
    if (link && ts_ximage_is_shared(frame))
        ts_link_send(link, xcb_shm_detach_checked(link->xcb, frame->segment));
    if (frame->transport == TS_SYSTEM_V)
        shmdt(frame->memory);
    else if (frame->memory)
        munmap(frame->memory, frame->size);
    *frame = (struct ts_ximage){0};
}

void ts_ximage_copy(struct ts_ximage *to, const struct ts_ximage *from, struct ts_box box)
{
    size_t size = (size_t)(box.x1 - box.x0) * from->bytes_per_pixel;

    for (int y = box.y1 - 1; y >= box.y0; y--)
        memcpy(ts_ximage_at(to, box.x0, y), ts_ximage_at(from, box.x0, y), size);
}
