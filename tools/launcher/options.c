/* The command line. */
#include "core/base/settings.h"
#include "tools/launcher/launcher.h"

#include <getopt.h>
#include <limits.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_SCREEN "1920x1200x24"

enum { DEFAULT_TIMEOUT = 30, MAX_SECONDS = 1000000 };

/* docs/using.md and docs/tessera-run.1 have the same options. */
static const char usage[] =
    "Usage: tessera-run [OPTION]... PROGRAM [ARGUMENT]...\n"
    "Runs PROGRAM with Tessera in place of the system's OpenGL.\n"
    "\n"
    "  --debug             print each GL, GLX and EGL error, with its cause\n"
    "  --fps               print the frame rate every second\n"
    "  --threads N         draw with 1 to 64 threads (default: one a CPU, up to 16)\n"
    "  --gl-version X.Y    offer no later OpenGL; with 1.5 there are no shaders\n"
    "  --glvnd             load Tessera as a vendor of the system's GLVND libraries\n"
    "  --server            PROGRAM is an X server: give it Tessera's GLX plugin\n"
    "  --headless[=WxHxD]  run on a private Xvfb (default: " DEFAULT_SCREEN ")\n"
    "  --screenshot FILE   save the window as a PNG, and then end the program\n"
    "  --frame N           the frame that --screenshot saves (default: 1)\n"
    "  --after SECONDS     take the screenshot at that time, not at a frame\n"
    "  --timeout SECONDS   how long to wait for a frame (default: 30)\n"
    "  -h, --help          print this help\n"
    "  --version           print the version\n"
    "\n"
    "The exit status is the program's, or 0 after a screenshot. The manual page\n"
    "has the TESSERA_ variables. Example:\n"
    "  tessera-run --headless --screenshot gears.png --frame 10 glxgears\n";

static const struct option known[] = {
    {"debug", no_argument, NULL, 'd'},          {"fps", no_argument, NULL, 'f'},
    {"threads", required_argument, NULL, 't'},  {"gl-version", required_argument, NULL, 'l'},
    {"glvnd", no_argument, NULL, 'g'},          {"server", no_argument, NULL, 'p'},
    {"headless", optional_argument, NULL, 'x'}, {"screenshot", required_argument, NULL, 's'},
    {"frame", required_argument, NULL, 'n'},    {"after", required_argument, NULL, 'a'},
    {"timeout", required_argument, NULL, 'w'},  {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},        {0},
};

static int parse_count(const char *option, const char *text, int limit)
{
    char *end;
    long count = strtol(text, &end, 10);

    if (*end || count < 1 || count > limit)
        fail("%s takes a number from 1 to %d, not '%s'", option, limit, text);
    return (int)count;
}

static double parse_seconds(const char *option, const char *text)
{
    char *end;
    double seconds = strtod(text, &end);

    if (*end || !(seconds > 0 && seconds <= MAX_SECONDS))
        fail("%s takes a number of seconds, above 0 and up to %d, not '%s'", option, MAX_SECONDS,
             text);
    return seconds;
}

static bool matches(const char *text, const char *pattern)
{
    regex_t form;

    if (regcomp(&form, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        fail("out of memory");
    bool found = regexec(&form, text, 0, NULL, 0) == 0;
    regfree(&form);
    return found;
}

static const char *parse_screen(const char *text)
{
    if (!matches(text, "^[1-9][0-9]*x[1-9][0-9]*x(8|15|16|24|30)$"))
        fail("--headless takes WIDTHxHEIGHTxDEPTH, with a depth of 8, 15, 16, 24 or 30, not '%s'",
             text);

    char *end;
    if (strtol(text, &end, 10) > SHRT_MAX || strtol(end + 1, NULL, 10) > SHRT_MAX)
        fail("--headless takes a width and height up to %d, not '%s'", SHRT_MAX, text);
    return text;
}

/* getopt_long takes abbreviations, which a new option could make ambiguous. */
static bool is_spelled_out(const char *word)
{
    size_t length = strcspn(word, "=");

    for (const struct option *option = known; option->name; option++)
        if (length == 2 + strlen(option->name) && strncmp(word + 2, option->name, length - 2) == 0)
            return word[1] == '-';
    return strcmp(word, "-h") == 0;
}

/* `next` is the word after the option's, or NULL. */
static void take_option(struct options *options, int key, const char *word, const char *next)
{
    if (!is_spelled_out(word))
        fail("there is no option %s; see --help", word);
    if (next && optarg == next && strncmp(next, "--", 2) == 0)
        fail("%s needs a value before %s; see --help", word, next);

    switch (key) {
    case 'd':
        setenv("TESSERA_DEBUG", "1", 1);
        break;
    case 'f':
        setenv("TESSERA_FPS", "1", 1);
        break;
    case 't':
        parse_count("--threads", optarg, TS_MAX_THREADS);
        setenv("TESSERA_THREADS", optarg, 1);
        break;
    case 'l':
        if (!ts_parse_gl_version(optarg))
            fail("--gl-version takes a version of OpenGL, such as 1.5, not '%s'", optarg);
        setenv("TESSERA_GL_VERSION", optarg, 1);
        break;
    case 'g':
        options->glvnd = true;
        break;
    case 'p':
        options->server = true;
        break;
    case 'x':
        /* For getopt_long an optional value follows "=", but no program is named like a size. */
        if (!optarg && next && matches(next, "^[0-9]+(x[0-9]+)+$")) {
            optarg = (char *)next;
            optind++;
        }
        options->screen = optarg ? parse_screen(optarg) : DEFAULT_SCREEN;
        break;
    case 's':
        if (!*optarg)
            fail("--screenshot takes the name of a file");
        options->screenshot = optarg;
        break;
    case 'n':
        options->frame = parse_count("--frame", optarg, INT_MAX);
        break;
    case 'a':
        options->after = parse_seconds("--after", optarg);
        break;
    case 'w':
        options->timeout = parse_seconds("--timeout", optarg);
        break;
    case 'h':
        fputs(usage, stdout);
        exit(EXIT_SUCCESS);
    case 'v':
        puts("tessera-run " TS_VERSION);
        exit(EXIT_SUCCESS);
    case ':':
        fail("%s needs a value; see --help", word);
    default:
        fail("%.*s takes no value; see --help", (int)strcspn(word, "="), word);
    }
}

struct options parse_options(int argc, char **argv)
{
    struct options options = {0};

    /* "+" stops at the program, whose options are its own. ":" leaves the complaints to us. */
    for (int word = optind, key; (key = getopt_long(argc, argv, "+:h", known, NULL)) != -1;
         word = optind)
        take_option(&options, key, argv[word], argv[word + 1]);
    if (optind == argc)
        fail("name a program to run; see --help");
    if ((options.frame || options.after) && !options.screenshot)
        fail("%s goes with --screenshot", options.frame ? "--frame" : "--after");
    if (options.frame && options.after)
        fail("choose either --frame or --after");
    if (options.timeout && !options.screenshot && !options.screen)
        fail("--timeout goes with --screenshot or --headless");
    if (options.server && options.screen)
        fail("choose either --server or --headless, whose server has the plugin anyway");
    if (!options.frame && !options.after)
        options.frame = 1;
    if (!options.timeout)
        options.timeout = DEFAULT_TIMEOUT;
    options.command = argv + optind;
    return options;
}
