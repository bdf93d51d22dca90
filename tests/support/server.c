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

static struct traffic traffic;
static int listener, upstream;

static bool pass_on(int from, int to, _Atomic long *count)
{
    char bytes[1 << 16];
    ssize_t size = read(from, bytes, sizeof bytes);

    if (size <= 0)
        return false;
    *count += size;
    return send(to, bytes, size, MSG_NOSIGNAL) == size;
}

static void *relay(void *unused)
{
    int client = accept(listener, NULL, NULL);
    struct pollfd ends[] = {{.fd = client, .events = POLLIN}, {.fd = upstream, .events = POLLIN}};

    setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    while (poll(ends, 2, -1) > 0 &&
           (!ends[0].revents || pass_on(client, upstream, &traffic.to_server)) &&
           (!ends[1].revents || pass_on(upstream, client, &traffic.to_client)))
        continue;
    close(client);
    close(upstream);
    return unused;
}

const struct traffic *relay_start(void)
{
    struct sockaddr_un server = {.sun_family = AF_UNIX};
    struct sockaddr_in port = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof port;
    char display[32];
    pthread_t thread;

    snprintf(server.sun_path, sizeof server.sun_path, "/tmp/.X11-unix/X%s", XDisplayName(NULL) + 1);
    upstream = socket(AF_UNIX, SOCK_STREAM, 0);
    listener = socket(AF_INET, SOCK_STREAM, 0);
    expect(connect(upstream, (struct sockaddr *)&server, sizeof server) == 0, "no server: %m");
    expect(bind(listener, (struct sockaddr *)&port, size) == 0 && listen(listener, 1) == 0 &&
               getsockname(listener, (struct sockaddr *)&port, &size) == 0,
           "cannot listen: %m");
    expect(pthread_create(&thread, NULL, relay, NULL) == 0, "no thread");
    pthread_detach(thread);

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
