/* What tests/installed runs: `square classic | shader | osmesa` draws a green square on red.
 *
 * It prints the renderer's first word, a pixel inside the square and one outside it, and the file
 * of any Tessera in this process. A window's pixels are read from the X server. */
#define GL_GLEXT_PROTOTYPES
#include "osmesa/osmesa.h"
#include "tests/programs/plain_window.h"

#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SIZE = 32, INSIDE = SIZE / 2, RGB = 0xFFFFFF };

static void use_green_shader(void)
{
    const char *text = "#version 330\n"
                       "out vec4 color;\n"
                       "void main() { color = vec4(0, 1, 0, 1); }\n";
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);

    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glColor3f(0, 0, 1); /* Shows if the shader does not run. */
}

static void draw(const char *way)
{
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 1, 0);
    if (strcmp(way, "shader") == 0)
        use_green_shader();
    glRectf(-0.5F, -0.5F, 0.5F, 0.5F);
    glFinish();
}

static void draw_in_window(const char *way, unsigned long *inside, unsigned long *outside)
{
    struct plain_window window = open_plain_window((int[]){GLX_RGBA, None}, SIZE, SIZE);

    draw(way);
    glXWaitGL();
    XImage *image = XGetImage(window.display, window.id, 0, 0, SIZE, SIZE, AllPlanes, ZPixmap);
    *inside = XGetPixel(image, INSIDE, INSIDE);
    *outside = XGetPixel(image, 0, 0);
    XDestroyImage(image);
}

/* The library is opened by the name that programs built on Mesa ask for. */
static void draw_in_memory(const char *way, unsigned long *inside, unsigned long *outside)
{
    static uint32_t pixels[SIZE][SIZE];
    void *library = dlopen("libOSMesa.so.8", RTLD_NOW);

    if (!library)
        errx(EXIT_FAILURE, "%s", dlerror());
    __typeof__(OSMesaCreateContext) *create = dlsym(library, "OSMesaCreateContext");
    __typeof__(OSMesaMakeCurrent) *make_current = dlsym(library, "OSMesaMakeCurrent");
    if (!make_current(create(OSMESA_BGRA, NULL), pixels, GL_UNSIGNED_BYTE, SIZE, SIZE))
        errx(EXIT_FAILURE, "no context");
    draw(way);
    *inside = pixels[INSIDE][INSIDE];
    *outside = pixels[0][0];
}

static int print_if_tessera(struct dl_phdr_info *object, size_t size, void *unused)
{
    char *path = realpath(object->dlpi_name, NULL);

    (void)size;
    (void)unused;
    if (path && strstr(path, "/libtessera.so"))
        printf(" %s", path);
    free(path);
    return 0;
}

int main(int argc, char **argv)
{
    const char *way = argc > 1 ? argv[1] : "classic";
    unsigned long inside, outside;

    (strcmp(way, "osmesa") == 0 ? draw_in_memory : draw_in_window)(way, &inside, &outside);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    printf("%.*s %06lX %06lX", (int)strcspn(renderer, " "), renderer, inside & RGB, outside & RGB);
    dl_iterate_phdr(print_if_tessera, NULL);
    putchar('\n');
    return EXIT_SUCCESS;
}
