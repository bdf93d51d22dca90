/* tessera-run: runs a program with Tessera in place of the system's OpenGL.
 *
 * All that it takes is a few environment variables, so as a rule the launcher becomes the
 * program. It stays as the parent only when it has more to do: see `supervise`. */
#ifndef TS_LAUNCHER_H
#define TS_LAUNCHER_H

#include <stdbool.h>

/* As with env(1), these keep clear of the statuses that programs use. */
enum { EXIT_LAUNCHER = 125, EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

struct options {
    bool glvnd;
    const char *screen;     /* WIDTHxHEIGHTxDEPTH of a private server, or NULL. */
    const char *screenshot; /* A path, or NULL. */
    int frame;
    char **command;
};

/* Prints "tessera-run: " and the text on stderr, as one line. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
#define fail(...) (say(__VA_ARGS__), exit(EXIT_LAUNCHER))

/* Returns new memory, or ends the launcher. */
__attribute__((format(printf, 1, 2))) char *format_text(const char *format, ...);

/* Options that stand for a variable are put straight into the environment. */
struct options parse_options(int argc, char **argv);

/* Sets the variables that make programs load Tessera, keeping what they held. */
void choose_tessera(bool glvnd);

_Noreturn void become_program(char **command);

/* Runs the program as a child, to give it a server, take its picture, or explain its failure for
 * want of a display. Returns the exit status. */
int supervise(const struct options *options);

/* Returns a socket at `path`, on which the library announces that frame. */
int screenshot_listen(const char *path, int frame);
/* Saves the window that `peer` announces. It says why if it fails. */
bool screenshot_save(int peer, const char *path);

#endif
