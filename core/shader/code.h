/* A shader that is ready to run, and how to run it.
 *
 * Code is a list of steps. Each is one short loop over a batch of up to TS_SHADER_LANES vertices,
 * primitives or fragments. Code never changes, so any number of threads may run it, each in
 * memory of its own. For a draw:
 *
 *     ts_run_prologue(&execution, scalars);     once, on any thread
 *     ts_load_scalars(&execution, scalars);     on each thread, when it turns to this draw
 *     … fill ts_port_lanes of each input …
 *     ts_run_shader(&execution, lanes);         for each batch
 *     … read ts_port_lanes of each output, and `alive` …
 *
 * All three run in the mode of core/base/float_mode.h. They allocate nothing and cannot fail. */
#ifndef TS_SHADER_CODE_H
#define TS_SHADER_CODE_H

#include "core/base/ref.h"
#include "core/shader/interface.h"

#include <stdatomic.h>

#include <stddef.h>

enum {
    TS_SHADER_LANES = 128,
    /* Lanes are worked on in whole groups: the widest vector of any instruction set. */
    TS_LANE_GROUP = 16,
    TS_GROUP_BYTES = 4 * TS_LANE_GROUP,
    TS_REGISTER_BYTES = 4 * TS_SHADER_LANES,
    TS_MAX_SHADER_MEMORY = 8 << 20,
    /* When the loops of one batch have gone round this often in all, they end. */
    TS_MAX_LOOP_ROUNDS = 1 << 18,
};

/* A register has a word for each lane, and a stride of TS_GROUP_BYTES. A scalar is one group of
 * equal words, with a stride of 0. So one loop serves every mix of the two. */
struct ts_operand {
    uint32_t offset, stride; /* In bytes, within the execution's memory. */
};

struct ts_step {
    uint8_t operation, operand_count;
    uint32_t immediate; /* For a jump, the number of the step that it goes to. */
    struct ts_operand result;
    const struct ts_operand *operands;
};

/* The register of an input or an output. Two outputs may share one, with an input too. */
struct ts_port {
    uint16_t slot;
    uint16_t vertex; /* Of the primitive, for a geometry shader's input. */
    uint32_t offset;
};

struct ts_shader_code {
    struct ts_ref ref;
    size_t memory_size; /* Usually a few KiB, and at most TS_MAX_SHADER_MEMORY. */
    int scalar_count;   /* The words that the prologue gives. */

    /* Only the inputs that matter, and the outputs that are both written and wanted. */
    const struct ts_port *inputs, *outputs;
    int input_count, output_count;

    /* If set, each four lanes must be a 2×2 quad: lower left, lower right, upper left and upper
     * right in window coordinates, with the inputs of uncovered pixels filled in too. */
    bool needs_quads;
    bool takes_derivatives; /* If not, only look-ups that choose a level need the quads. */
    bool discards;
    /* A bit for each source of uniforms that is read after the prologue, and so has to stay as it
     * is until the draw is done. That of TS_UNIFORMS_BLOCK stands for all blocks. */
    unsigned late_sources;

    /* The rest is the executor's. */
    const struct ts_step *prologue, *body;
    int prologue_length, body_length;
    struct ts_uniform_words table;
    uint32_t array_offset, array_registers;
};

struct ts_sampled_texture;

struct ts_execution {
    /* After ts_run_shader, all bits are set in the lanes that were not discarded. */
    _Alignas(TS_GROUP_BYTES) int32_t alive[TS_SHADER_LANES];

    const struct ts_shader_code *code;
    char *memory;                            /* memory_size bytes, aligned to TS_GROUP_BYTES. */
    const struct ts_uniform_words *uniforms; /* TS_UNIFORM_SOURCES of them. */

    const struct ts_sampled_texture *const *textures; /* By unit, for look_up. */
    int texture_count;
    /* May be NULL. Loops that reach their limit set it, and while it is set no loop goes round. */
    atomic_bool *was_reset;

    void (*look_up)(struct ts_execution *execution, const struct ts_lookup *lookup);
    /* For geometry shaders. Bit i % 64 of lanes[i / 64] is set for the lanes that do it. A vertex
     * is in the outputs' registers. It is for the callee to drop those beyond max_vertices. */
    void (*emit_vertex)(struct ts_execution *execution, const uint64_t lanes[2]);
    void (*end_primitive)(struct ts_execution *execution, const uint64_t lanes[2]);
    void *owner; /* For those three. */
};

static inline void *ts_port_lanes(const struct ts_execution *execution, const struct ts_port *port)
{
    return execution->memory + port->offset;
}

static inline bool ts_has_port(const struct ts_port *ports, int count, int first_slot, int slots)
{
    for (int i = 0; i < count; i++)
        if (ports[i].slot >= first_slot && ports[i].slot < first_slot + slots)
            return true;
    return false;
}

static inline bool ts_reads_slots(const struct ts_shader_code *code, int first, int count)
{
    return ts_has_port(code->inputs, code->input_count, first, count);
}

static inline bool ts_writes_slots(const struct ts_shader_code *code, int first, int count)
{
    return ts_has_port(code->outputs, code->output_count, first, count);
}

/* Works out all that depends only on uniforms. It overwrites the memory. */
void ts_run_prologue(struct ts_execution *execution, uint32_t *scalars);
void ts_load_scalars(struct ts_execution *execution, const uint32_t *scalars);
/* Runs the first `lanes` lanes, and may overwrite the inputs. Gives false if all were discarded,
 * and then the outputs mean nothing. */
bool ts_run_shader(struct ts_execution *execution, int lanes);

/* Gives each line of a listing to `print`. TESSERA_DUMP_SHADERS=1 sends all code to stderr. */
void ts_dump_code(const struct ts_shader_code *code, void (*print)(const char *line));

#endif
