/* tessera-run: runs a program with Tessera in place of the system's OpenGL.
 *
 * All that it takes is a few environment variables, so as a rule the launcher becomes the
 * program. It stays only when it has more to do: see `supervise`. */
#ifndef TS_LAUNCHER_H
#define TS_LAUNCHER_H

#include <stdbool.h>

/* As with env(1), these keep clear of the statuses that programs use. */
enum { EXIT_LAUNCHER = 125, EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

struct options {
    bool glvnd;
    bool server;            /* The program is an X server, or starts one. */
    const char *screen;     /* WIDTHxHEIGHTxDEPTH of a private server, or NULL. */
    const char *screenshot; /* A path, or NULL. */
    int frame;              /* 0 if the screenshot goes by `after`. */
    double after, timeout;  /* Seconds */
    char **command;
};

/* Prints "tessera-run: " and the text on stderr, as one line. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
#define fail(...) (say(__VA_ARGS__), exit(EXIT_LAUNCHER))

/* Returns new memory, or ends the launcher. */
__attribute__((format(printf, 1, 2))) char *format_text(const char *format, ...);

/* By a clock that is never set. */
double seconds_now(void);

/* Options that stand for a variable are put straight into the environment. */
struct options parse_options(int argc, char **argv);

/* Sets the variables that make programs load Tessera, keeping what they held. */
void choose_tessera(bool glvnd);
/* Makes X servers load the plugin. False if this Tessera was built without it. */
bool choose_plugin(void);
/* Undoes choose_plugin. Mesa's client libraries read the same variable, and need Mesa's drivers. */
void forget_plugin(void);

_Noreturn void become_program(char **command);

/* Runs the program as a descendant, to give it a server or take its picture, and then ends as the
 * program did. */
_Noreturn void supervise(const struct options *options);

#endif
