#include "xshm/connection/cookie.h"

#include <netinet/in.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PROTOCOL "MIT-MAGIC-COOKIE-1"

/* The authority file adds these to the protocol's families of addresses. */
enum { FAMILY_LOCAL = 256, FAMILY_ANY = 65535 };

/* One that is too long for `bytes` has the size -1. */
struct field {
    int size;
    char bytes[sizeof((struct ts_cookie){0}.bytes)];
};

/* As the file has it, in this order. Numbers and sizes are 16 bits, high byte first. */
struct authority_entry {
    int family;
    struct field address, display, protocol, data;
};

struct server {
    int family;
    struct field address;
    char display[16];
};

static bool holds(const struct field *field, const char *bytes, size_t size)
{
    return field->size == (int)size && memcmp(field->bytes, bytes, size) == 0;
}

/* ---- The server's name in the file */

static void set_address(struct server *server, int family, const void *bytes, int size)
{
    server->family = family;
    server->address.size = size;
    memcpy(server->address.bytes, bytes, size);
}

static void set_ipv4_address(struct server *server, const void *bytes)
{
    if (memcmp(bytes, (const uint8_t[]){127, 0, 0, 1}, 4) != 0)
        set_address(server, XCB_FAMILY_INTERNET, bytes, 4);
}

/* A Unix socket and the loopback address both go by this host's name. */
static bool identify_server(const char *display_name, int socket, struct server *server)
{
    union {
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
    } peer = {.v6 = {0}};
    socklen_t size = sizeof peer;
    char *host;
    int display;

    *server = (struct server){.family = FAMILY_LOCAL};
    if (getpeername(socket, &peer.any, &size) != 0 ||
        gethostname(server->address.bytes, sizeof server->address.bytes - 1) != 0 ||
        !xcb_parse_display(display_name, &host, &display, NULL))
        return false;
    free(host);
    snprintf(server->display, sizeof server->display, "%d", display);
    server->address.size = (int)strlen(server->address.bytes);

    if (peer.any.sa_family == AF_INET)
        set_ipv4_address(server, &peer.v4.sin_addr);
    else if (peer.any.sa_family == AF_INET6 && IN6_IS_ADDR_V4MAPPED(&peer.v6.sin6_addr))
        set_ipv4_address(server, &peer.v6.sin6_addr.s6_addr[12]);
    else if (peer.any.sa_family == AF_INET6 && !IN6_IS_ADDR_LOOPBACK(&peer.v6.sin6_addr))
        set_address(server, XCB_FAMILY_INTERNET_6, &peer.v6.sin6_addr, sizeof peer.v6.sin6_addr);
    return true;
}

/* ---- The file */

static FILE *open_authority_file(void)
{
    const char *name = getenv("XAUTHORITY"), *home = getenv("HOME");
    char *path;

    if (name)
        return fopen(name, "re");
    if (!home || asprintf(&path, "%s/.Xauthority", home) < 0)
        return NULL;
    FILE *file = fopen(path, "re");
    free(path);
    return file;
}

static bool read_number(FILE *file, int *number)
{
    uint8_t bytes[2];

    if (fread(bytes, sizeof bytes, 1, file) != 1)
        return false;
    *number = bytes[0] << 8 | bytes[1];
    return true;
}

static bool read_field(FILE *file, struct field *field)
{
    int size;

    if (!read_number(file, &size))
        return false;
    field->size = size <= (int)sizeof field->bytes ? size : -1;
    return field->size < 0 ? fseek(file, size, SEEK_CUR) == 0
                           : fread(field->bytes, 1, size, file) == (size_t)size;
}

static bool read_entry(FILE *file, struct authority_entry *entry)
{
    return read_number(file, &entry->family) && read_field(file, &entry->address) &&
           read_field(file, &entry->display) && read_field(file, &entry->protocol) &&
           read_field(file, &entry->data);
}

/* An entry with no display is for all on its host. */
static bool is_cookie_for(const struct authority_entry *entry, const struct server *server)
{
    bool same_host = entry->family == server->family &&
                     holds(&entry->address, server->address.bytes, server->address.size);

    return (same_host || entry->family == FAMILY_ANY) &&
           (entry->display.size == 0 ||
            holds(&entry->display, server->display, strlen(server->display))) &&
           holds(&entry->protocol, PROTOCOL, strlen(PROTOCOL)) && entry->data.size > 0;
}

void ts_find_cookie(const char *display_name, int socket, struct ts_cookie *cookie)
{
    struct server server;
    struct authority_entry entry;
    FILE *file = identify_server(display_name, socket, &server) ? open_authority_file() : NULL;

    cookie->size = 0;
    if (!file)
        return;
    while (!cookie->size && read_entry(file, &entry)) {
        if (is_cookie_for(&entry, &server)) {
            cookie->size = entry.data.size;
            memcpy(cookie->bytes, entry.data.bytes, cookie->size);
        }
    }
    fclose(file);
}

xcb_auth_info_t ts_cookie_as_authority(struct ts_cookie *cookie)
{
    return (xcb_auth_info_t){cookie->size ? (int)strlen(PROTOCOL) : 0, (char *)PROTOCOL,
                             cookie->size, cookie->bytes};
}
