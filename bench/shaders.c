/* Usage: bench/shaders
 *
 * Times the shader compiler, and the executor alone on one thread: no rasterizing, no textures. */
#include "core/base/float_mode.h"
#include "core/base/settings.h"
#include "core/glsl/glsl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char vertex_shader[] = "#version 120\n"
                                    "uniform mat4 model_view, projection;\n"
                                    "uniform mat3 normal_matrix;\n"
                                    "attribute vec3 position, direction;\n"
                                    "varying vec3 place, normal;\n"
                                    "void main()\n"
                                    "{\n"
                                    "    vec4 eye = model_view * vec4(position, 1.0);\n"
                                    "    place = eye.xyz;\n"
                                    "    normal = normal_matrix * direction;\n"
                                    "    gl_Position = projection * eye;\n"
                                    "}\n";

static const char common[] =
    "#version 120\n"
    "varying vec3 place, normal;\n"
    "struct Light {\n"
    "    vec3 position;\n"
    "    vec3 color;\n"
    "};\n"
    "uniform Light lights[4];\n"
    "uniform vec3 ambient, surface;\n"
    "uniform float shininess = 20.0;\n"
    "uniform int rounds = 32;\n"
    "\n"
    "vec3 phong(Light light)\n"
    "{\n"
    "    vec3 n = normalize(normal);\n"
    "    vec3 l = normalize(light.position - place);\n"
    "    vec3 v = normalize(-place);\n"
    "    float diffuse = max(dot(n, l), 0.0);\n"
    "    float specular = pow(max(dot(reflect(-l, n), v), 0.0), shininess);\n"
    "    return light.color * (surface * diffuse + specular);\n"
    "}\n"
    "\n"
    "float hash(vec2 p)\n"
    "{\n"
    "    return fract(sin(dot(p, vec2(12.9898, 78.233))) * 43758.5453);\n"
    "}\n"
    "\n"
    "float value_noise(vec2 p)\n"
    "{\n"
    "    vec2 cell = floor(p);\n"
    "    vec2 f = fract(p);\n"
    "    f = f * f * (3.0 - 2.0 * f);\n"
    "    float low = mix(hash(cell), hash(cell + vec2(1, 0)), f.x);\n"
    "    float high = mix(hash(cell + vec2(0, 1)), hash(cell + vec2(1, 1)), f.x);\n"
    "    return mix(low, high, f.y);\n"
    "}\n"
    "\n"
    "float clouds(vec2 p)\n"
    "{\n"
    "    float sum = 0.0;\n"
    "    float weight = 0.5;\n"
    "    for (int i = 0; i < 4; i++) {\n"
    "        sum += weight * value_noise(p);\n"
    "        p *= 2.0;\n"
    "        weight *= 0.5;\n"
    "    }\n"
    "    return sum;\n"
    "}\n"
    "\n"
    "float mandelbrot(vec2 c)\n"
    "{\n"
    "    vec2 z = c;\n"
    "    for (int i = 0; i < rounds; i++) {\n"
    "        if (dot(z, z) > 4.0)\n"
    "            return float(i);\n"
    "        z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;\n"
    "    }\n"
    "    return 0.0;\n"
    "}\n"
    "\n";

static const struct {
    const char *name, *main;
} scenes[] = {
    {"phong", "void main() { gl_FragColor = vec4(ambient + phong(lights[0]), 1.0); }\n"},
    {"noise", "void main() { gl_FragColor = vec4(surface * clouds(place.xy), 1.0); }\n"},
    {"mandelbrot", "void main() { gl_FragColor = vec4(mandelbrot(place.xy)); }\n"},
    {"all", "void main()\n"
            "{\n"
            "    vec3 color = ambient;\n"
            "    for (int i = 0; i < 4; i++)\n"
            "        color += phong(lights[i]);\n"
            "    if (place.z > 0.0)\n"
            "        color *= clouds(place.xy);\n"
            "    else\n"
            "        color *= mandelbrot(place.xy);\n"
            "    gl_FragColor = vec4(color, 1.0);\n"
            "}\n"},
};

enum { TRIES = 20, BATCHES = 200 };

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* As a program would: each shader is compiled, and then they are linked. */
static struct ts_glsl_program *build(const char *main)
{
    static const struct ts_glsl_support support = {330, 300, true, ~0U};
    const char *strings[] = {vertex_shader, common, main};
    int lengths[] = {sizeof vertex_shader - 1, sizeof common - 1, (int)strlen(main)};
    struct ts_glsl_source sources[] = {{TS_VERTEX_SHADER, 1, strings, lengths},
                                       {TS_FRAGMENT_SHADER, 2, strings + 1, lengths + 1}};
    struct ts_glsl_link_request request = {&support, sources, .shader_count = 2};
    struct ts_glsl_program *program;
    struct ts_info_log log;
    if (ts_glsl_compile(&support, &sources[0], &log) != TS_COMPILED ||
        ts_glsl_compile(&support, &sources[1], &log) != TS_COMPILED ||
        ts_glsl_link(&request, &program, &log) != TS_COMPILED) {
        fputs(log.text, stderr);
        exit(1);
    }
    return program;
}

static double time_building(const char *main)
{
    double best = 1;
    for (int i = 0; i < TRIES; i++) {
        double start = seconds();
        ts_release(&build(main)->ref);
        double taken = seconds() - start;
        best = taken < best ? taken : best;
    }
    return best;
}

/* For one lane. It includes copying the inputs in. */
static double time_running(const struct ts_glsl_program *program)
{
    const struct ts_shader_code *code = program->code[TS_FRAGMENT_SHADER];
    struct ts_uniform_words uniforms[TS_UNIFORM_SOURCES] = {
        {program->initial_values, program->value_count}};
    struct ts_execution execution = {.code = code,
                                     .memory = aligned_alloc(TS_GROUP_BYTES, code->memory_size),
                                     .uniforms = uniforms};
    uint32_t *scalars = calloc(code->scalar_count + 1, sizeof *scalars);
    float input[TS_SHADER_LANES];
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        input[lane] = (float)lane / TS_SHADER_LANES - 0.4F;

    ts_float_mode mode = ts_enter_float_mode();
    ts_run_prologue(&execution, scalars);
    ts_load_scalars(&execution, scalars);
    double best = 1;
    for (int i = 0; i < TRIES; i++) {
        double start = seconds();
        for (int batch = 0; batch < BATCHES; batch++) {
            for (int port = 0; port < code->input_count; port++)
                memcpy(ts_port_lanes(&execution, &code->inputs[port]), input, sizeof input);
            ts_run_shader(&execution, TS_SHADER_LANES);
        }
        double taken = seconds() - start;
        best = taken < best ? taken : best;
    }
    ts_leave_float_mode(mode);
    free(scalars);
    free(execution.memory);
    return best / BATCHES / TS_SHADER_LANES;
}

int main(void)
{
    ts_settings_load();
    printf("%-12s%10s%8s", "shader", "build, ms", "steps");
    for (enum ts_isa isa = TS_ISA_BASELINE; isa <= ts_best_isa(); isa++)
        printf("%8s, ns", ts_isa_name(isa));
    for (size_t i = 0; i < sizeof scenes / sizeof scenes[0]; i++) {
        struct ts_glsl_program *program = build(scenes[i].main);
        printf("\n%-12s%10.3f%8d", scenes[i].name, 1e3 * time_building(scenes[i].main),
               program->code[TS_FRAGMENT_SHADER]->body_length);
        for (ts_settings.isa = TS_ISA_BASELINE; ts_settings.isa <= ts_best_isa(); ts_settings.isa++)
            printf("%12.1f", 1e9 * time_running(program));
        ts_release(&program->ref);
    }
    puts("");
    return 0;
}
