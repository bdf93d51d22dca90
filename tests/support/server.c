#include "tests/support/server.h"

#include "tests/support/test.h"

#include <X11/Xlib.h>
#include <arpa/inet.h>
#include <dirent.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/un.h>
#include <unistd.h>

enum { X_TCP_PORT = 6000 };

static struct traffic traffic, uncounted;
static struct sockaddr_un server = {.sun_family = AF_UNIX};
static int listener;

struct channel {
    int client;
    struct traffic *traffic;
};

static bool pass_on(int from, int to, _Atomic long *count)
{
    char bytes[1 << 16];
    ssize_t size = read(from, bytes, sizeof bytes);

    if (size <= 0)
        return false;
    *count += size;
    return send(to, bytes, size, MSG_NOSIGNAL) == size;
}

static void *relay(void *argument)
{
    struct channel channel = *(struct channel *)argument;
    int client = channel.client, upstream = socket(AF_UNIX, SOCK_STREAM, 0);
    struct pollfd ends[] = {{.fd = client, .events = POLLIN}, {.fd = upstream, .events = POLLIN}};

    free(argument);
    expect(connect(upstream, (struct sockaddr *)&server, sizeof server) == 0, "no server: %m");
    setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    while (poll(ends, 2, -1) > 0 &&
           (!ends[0].revents || pass_on(client, upstream, &channel.traffic->to_server)) &&
           (!ends[1].revents || pass_on(upstream, client, &channel.traffic->to_client)))
        continue;
    close(client);
    close(upstream);
    return NULL;
}

static void start_thread(void *(*function)(void *), void *argument)
{
    pthread_t thread;

    expect(pthread_create(&thread, NULL, function, argument) == 0, "no thread");
    pthread_detach(thread);
}

static void *accept_clients(void *only_one)
{
    struct traffic *counts = &traffic;

    for (int client; (client = accept(listener, NULL, NULL)) >= 0; counts = &uncounted) {
        if (only_one && counts != &traffic) {
            close(client);
            continue;
        }
        struct channel *channel = malloc(sizeof *channel);
        expect(channel, "no memory");
        *channel = (struct channel){client, counts};
        start_thread(relay, channel);
    }
    return NULL;
}

const struct traffic *relay_start(enum relay_clients clients)
{
    struct sockaddr_in port = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof port;
    char display[32];

    snprintf(server.sun_path, sizeof server.sun_path, "/tmp/.X11-unix/X%s", XDisplayName(NULL) + 1);
    listener = socket(AF_INET, SOCK_STREAM, 0);
    expect(bind(listener, (struct sockaddr *)&port, size) == 0 && listen(listener, 1) == 0 &&
               getsockname(listener, (struct sockaddr *)&port, &size) == 0,
           "cannot listen: %m");
    start_thread(accept_clients, clients == ONE_CLIENT ? &listener : NULL);

    snprintf(display, sizeof display, "127.0.0.1:%d", ntohs(port.sin_port) - X_TCP_PORT);
    setenv("DISPLAY", display, 1);
    return &traffic;
}

int count_mappings(pid_t pid, const char *text)
{
    char line[512];
    int count = 0;

    snprintf(line, sizeof line, "/proc/%d/maps", pid);
    FILE *maps = fopen(line, "r");
    expect(maps, "cannot read %s", line);
    while (fgets(line, sizeof line, maps))
        count += strstr(line, text) != NULL;
    fclose(maps);
    return count;
}

int count_segments(pid_t pid)
{
    return count_mappings(pid, "memfd:tessera") + count_mappings(pid, "/SYSV");
}

int count_descriptors(pid_t pid)
{
    char path[32];
    int count = 0;

    snprintf(path, sizeof path, "/proc/%d/fd", pid);
    DIR *directory = opendir(path);
    expect(directory, "cannot read %s", path);
    while (readdir(directory))
        count++;
    closedir(directory);
    return count;
}
