/* Tessera against Khronos's gl.xml, which is read here without the generator's help. */
#include "core/api/functions.h"
#include "tests/support/canvas.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *read_registry(void)
{
    const char *path = getenv("GL_XML");
    FILE *file = fopen(path ? path : "/usr/share/khronos-api/gl.xml", "r");
    expect(file, "gl.xml cannot be read");
    char *text = NULL;
    size_t size = 0;
    ck_assert_int_gt(getdelim(&text, &size, '\0', file), 0);
    fclose(file);
    return text;
}

static bool is_advertised(const char *extension)
{
    char word[130];
    snprintf(word, sizeof word, "%s ", extension);
    return strstr((const char *)glGetString(GL_EXTENSIONS), word);
}

static bool is_offered_version(const char *feature)
{
    const char *version = (const char *)glGetString(GL_VERSION);
    char newest[32];
    snprintf(newest, sizeof newest, "GL_VERSION_%c_%c", version[0], version[2]);
    return strcmp(feature, "GL_VERSION_") > 0 && strcmp(feature, newest) <= 0;
}

/* Visits each command or enum that the context's version or an advertised extension requires. */
static int visit_required(const char *registry, const char *tag,
                          void (*visit)(const char *registry, const char *name))
{
    int count = 0;
    bool offered = false, for_gl = false;
    for (const char *at = strstr(registry, "<feature "); at; at = strchr(at + 1, '<')) {
        char line[256] = "", name[128], kind[16];
        memcpy(line, at, strnlen(at, sizeof line - 1));
        if (sscanf(line, "<feature api=\"%*[^\"]\" name=\"%127[^\"]", name) == 1)
            offered = is_offered_version(name);
        else if (sscanf(line, "<extension name=\"%127[^\"]", name) == 1)
            offered = is_advertised(name);
        else if (strncmp(line, "<require", strlen("<require")) == 0)
            for_gl = strncmp(line, "<require api=\"gles", strlen("<require api=\"gles")) != 0;
        else if (sscanf(line, "<%15s name=\"%127[^\"]", kind, name) == 2 && offered && for_gl &&
                 strcmp(kind, tag) == 0)
            visit(registry, name), count++;
    }
    return count;
}

static void expect_implemented(const char *registry, const char *name)
{
    (void)registry;
    ts_function function = ts_find_function(name);
    expect(function, "%s is not exported", name);
    for (int i = 0; i < ts_missing_functions.count; i++)
        expect(function != ts_missing_functions.function_at(i), "%s is not implemented", name);
}

TEST(every_function_of_the_version_and_its_extensions_is_implemented)
{
    char *registry = read_registry();
    canvas_open(1, 1);
    ck_assert_int_gt(visit_required(registry, "command", expect_implemented), 600);
    free(registry);
}

static int queries_tried;

static void expect_queryable(const char *registry, const char *name)
{
    char pattern[160], groups[256] = "";
    snprintf(pattern, sizeof pattern, "\" name=\"%s\"", name);
    const char *line = strstr(registry, pattern);
    expect(line, "%s has no value", name);
    while (*line != '<')
        line--;
    char text[512] = "";
    memcpy(text, line, strcspn(line, "\n") % sizeof text);
    const char *group = strstr(text, "group=\"");
    if (!group || sscanf(group, "group=\"%255[^\"]", groups) != 1 || !strstr(groups, "GetPName"))
        return;

    GLenum pname = strtoul(text + strlen("<enum value=\""), NULL, 16);
    GLdouble values[16];
    glGetDoublev(pname, values);
    if (glGetError()) /* The registry does not tell which need an index. */
        glGetInteger64i_v(pname, 0, (GLint64[4]){0});
    expect(glGetError() == GL_NO_ERROR, "glGet does not know %s", name);
    queries_tried++;
}

TEST(every_state_name_of_the_version_and_its_extensions_can_be_queried)
{
    char *registry = read_registry();
    canvas_open(1, 1);
    visit_required(registry, "enum", expect_queryable);
    ck_assert_int_gt(queries_tried, 280);
    free(registry);
}
