/* Spheres over a tiled floor, with shaders, a shadow map and multisampling. */
#include "demos/demo.h"

#include <err.h>
#include <math.h>
#include <stdlib.h>

enum { SHADOW_SIZE = 1024, SPHERES = 9, RINGS = 24, SIDES = 48, MARGIN = 24 };

/* The model-view matrix places a model in the world. The light's view is the texture matrix. */
static const char vertex_text[] =
    "#version 130\n"
    "out vec3 place, normal, color;\n"
    "out vec4 from_light;\n"
    "void main() {\n"
    "    vec4 world = gl_ModelViewMatrix * gl_Vertex;\n"
    "    place = world.xyz;\n"
    "    normal = normalize(gl_NormalMatrix * gl_Normal);\n"
    "    color = gl_Color.rgb;\n"
    "    from_light = gl_TextureMatrix[0] * (world + vec4(0.02 * normal, 0));\n"
    "    gl_Position = gl_ProjectionMatrix * world;\n"
    "}\n";

static const char fragment_text[] =
    "#version 130\n"
    "uniform sampler2DShadow shadow_map;\n"
    "uniform vec3 to_light, eye, sky;\n"
    "uniform bool is_floor;\n"
    "in vec3 place, normal, color;\n"
    "in vec4 from_light;\n"
    "void main() {\n"
    "    vec3 n = normalize(normal), to_eye = normalize(eye - place), paint = color;\n"
    "    if (is_floor) {\n"
    "        vec2 to_joint = abs(fract(place.xz) - 0.5) / fwidth(place.xz);\n"
    "        paint *= 0.6 + 0.4 * min(min(to_joint.x, to_joint.y), 1.0);\n"
    "    }\n"
    "    float lit = texture(shadow_map, from_light.xyz * 0.5 + 0.5);\n"
    "    float shine = pow(max(dot(n, normalize(to_light + to_eye)), 0.0), 80.0);\n"
    "    vec3 light = vec3(0.10, 0.12, 0.18) * (1.2 + n.y) + lit * max(dot(n, to_light), 0.0);\n"
    "    vec3 seen = sqrt(paint * light + 0.5 * lit * shine);\n"
    "    gl_FragColor = vec4(mix(seen, sky, smoothstep(3.5, 8.0, length(place.xz))), 1);\n"
    "}\n";

static const GLfloat sky[] = {0.06F, 0.07F, 0.1F};
static const double eye_distance = 8.5, eye_pitch = 24, light_pitch = 48; /* Degrees. */

static bool multisamples = true;

static GLuint make_program(void)
{
    GLuint program = glCreateProgram();
    GLint linked;

    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        const char *text = i ? fragment_text : vertex_text;

        glShaderSource(shader, 1, &text, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        errx(EXIT_FAILURE, "the shaders need OpenGL 3.0; tessera-run --debug shows their log");
    return program;
}

static GLuint make_shadow_map(void)
{
    GLuint texture, framebuffer;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT24, SHADOW_SIZE, SHADOW_SIZE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glDrawBuffer(GL_NONE);
    return framebuffer;
}

static GLuint make_sphere(void)
{
    GLuint list = glGenLists(1);

    glNewList(list, GL_COMPILE);
    for (int ring = 0; ring < RINGS; ring++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (SIDES + 1); i++) {
            int side = i / 2;
            double around = 2 * M_PI * side / SIDES, down = M_PI * (ring + 1 - i % 2) / RINGS;
            const double point[] = {sin(down) * cos(around), cos(down), sin(down) * sin(around)};

            glNormal3dv(point);
            glVertex3dv(point);
        }
        glEnd();
    }
    glEndList();
    return list;
}

static void draw_spheres(GLuint sphere, double seconds)
{
    for (int i = 0; i < SPHERES; i++) {
        double angle = 2 * M_PI * i / (SPHERES - 1), reach = i ? 2.6 : 0, size = i ? 0.5 : 1.1;
        double height = size + (i ? 0.9 * fabs(sin(1.6 * seconds + 0.9 * i)) : 0);

        glPushMatrix();
        glRotated(12 * seconds, 0, 1, 0);
        glTranslated(reach * cos(angle), height, reach * sin(angle));
        glScaled(size, size, size);
        if (i)
            glColor3d(0.45 + 0.4 * cos(angle), 0.45 + 0.4 * cos(angle + 2),
                      0.45 + 0.4 * cos(angle + 4));
        else
            glColor3d(0.8, 0.8, 0.8);
        glCallList(sphere);
        glPopMatrix();
    }
}

/* The light shines from the left. */
static void load_light_view(GLenum matrix)
{
    glMatrixMode(matrix);
    glLoadIdentity();
    glOrtho(-4, 4, -4, 4, -12, 12);
    glRotated(light_pitch, 1, 0, 0);
    glRotated(90, 0, 1, 0);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static void draw_shadow_map(GLuint framebuffer, GLuint sphere, double seconds)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, SHADOW_SIZE, SHADOW_SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    load_light_view(GL_PROJECTION);
    draw_spheres(sphere, seconds);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void draw_scene(const struct demo *demo, GLuint program, GLuint sphere)
{
    double light = light_pitch * M_PI / 180, eye = eye_pitch * M_PI / 180;
    double across = 0.3 * demo->width / demo->height;

    glViewport(0, 0, demo->width, demo->height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-across, across, -0.25, 0.35, 1, 30);
    glTranslated(0, 0, -eye_distance);
    glRotated(eye_pitch, 1, 0, 0);
    load_light_view(GL_TEXTURE);

    glUseProgram(program);
    glUniform3f(glGetUniformLocation(program, "to_light"), (float)-cos(light), (float)sin(light),
                0);
    glUniform3f(glGetUniformLocation(program, "eye"), 0, (float)(eye_distance * sin(eye)),
                (float)(eye_distance * cos(eye)));
    glUniform3fv(glGetUniformLocation(program, "sky"), 1, sky);
    glUniform1i(glGetUniformLocation(program, "is_floor"), false);
    draw_spheres(sphere, demo->seconds);

    glUniform1i(glGetUniformLocation(program, "is_floor"), true);
    glRotated(-90, 1, 0, 0);
    glNormal3d(0, 0, 1);
    glColor3d(0.42, 0.38, 0.33);
    glRectd(-8, -8, 8, 8);
    glUseProgram(0);
}

static void draw_caption(const struct demo *demo)
{
    int top = demo->height - MARGIN - DEMO_LINE_HEIGHT / 2;

    glColor3f(1, 1, 1);
    demo_text(demo, MARGIN, top, "%s, %.0f frames/s", glGetString(GL_RENDERER),
              demo->frames_per_second);
    glColor3f(0.6F, 0.65F, 0.75F);
    demo_text(demo, MARGIN, top - DEMO_LINE_HEIGHT, "M turns multisampling %s; Escape quits",
              multisamples ? "off" : "on");
}

static void on_event(struct demo *demo, XEvent *event)
{
    (void)demo;
    multisamples ^= demo_key(event) == XK_m;
}

int main(int argc, char **argv)
{
    struct demo demo = {
        .title = "Tessera: shadows",
        .purpose = "Bounces spheres on a floor, with shaders, a shadow map and multisampling.",
        .keys = "  M              turns multisampling off and on\n",
        .width = 960,
        .height = 540,
        .attributes =
            (const int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 24, GLX_SAMPLES, 4, None},
        .on_event = on_event,
    };

    demo_read_arguments(&demo, argc, argv);
    demo_open(&demo);
    GLuint program = make_program(), shadow_map = make_shadow_map(), sphere = make_sphere();
    glClearColor(sky[0], sky[1], sky[2], 1);
    glEnable(GL_CULL_FACE);

    while (demo_next_frame(&demo)) {
        (multisamples ? glEnable : glDisable)(GL_MULTISAMPLE);
        glEnable(GL_DEPTH_TEST);
        draw_shadow_map(shadow_map, sphere, demo.seconds);
        draw_scene(&demo, program, sphere);
        glDisable(GL_DEPTH_TEST);
        draw_caption(&demo);
    }
    return 0;
}
