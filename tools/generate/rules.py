"""What the specification says of commands, and gl.xml does not. Patterns match whole names."""

import re

# Section 5.4, and the extensions' additions to it.
NOT_COMPILED = re.compile(
    r"(Get|Is|Gen|Delete|Are)\w*|\w*(Pointer|Client)\w*|(New|End)List|(Feedback|Select)Buffer"
    r"|RenderMode|InterleavedArrays|PixelStore.|ReadPixels|Flush|Finish|(Lock|Unlock)Arrays\w*"
    r"|(Bind|Map|Unmap)Buffer|Buffer(Sub)?Data|(Bind|Check)?(Framebuffer|Renderbuffer)\w*"
    r"|(Map|FlushMapped)BufferRange|CopyBufferSubData|BindVertexArray|FenceSync|Invalidate\w*"
    r"|DebugMessage\w*|Object(Ptr)?Label|PrimitiveRestartIndex\w*|Draw\w*Instanced\w*"
    r"|Discard\w*|EGLImage\w*|TexStorage.D|TexImage.DMultisample|TexBuffer"
    r"|(En|Dis)ableVertexAttribArray|VertexAttribDivisor"
    r"|Create(Shader|Program)|(At|De)tachShader|Shader(Source|Binary)|(Compile|Release)Shader\w*"
    r"|(Link|Validate)Program|Bind(Attrib|FragData)Location\w*|BindBuffer\w+"
    r"|TransformFeedbackVaryings|Program(Binary|Parameteri)|Readn\w*"
)

# These have no ts_save_Name: ts_Name sees that a list is being compiled, and then only records.
RECORDS_ITSELF = re.compile(
    r"(Multi)?Draw(Range)?(Arrays|Elements)(BaseVertex)?|ArrayElement|Map[12][fd]"
    r"|DrawTransformFeedback"
)

# Executed at once, and not compiled, when their target is a proxy.
TAKES_PROXY = re.compile(r"(Compressed)?TexImage.D|ColorTable|Histogram")

# Section 2.6.3. The vertex attributes are legal too.
LEGAL_IN_PRIMITIVE = re.compile(
    r"End|Material\w*|ArrayElement|Eval(Coord|Point)\w*|CallLists?|PrimitiveRestartNV"
)

# Parameters whose enumerants count on past the last that has a name.
COUNTED_ENUMS = ("texture",)

# What the core profile refuses of commands and enumerants that it has (core/api/core_profile.h).
CORE_CHECKS = {
    r"(Multi)?Draw\w*(Arrays|Elements|Feedback)\w*|VertexAttribI?Pointer": "array_object(ctx)",
    r"(Copy)?TexImage.D": "image(ctx, internalformat, border)",
    r"(TexStorage.D|RenderbufferStorage)\w*|TexImage.DMultisample|TexBuffer":
        "image(ctx, internalformat, 0)",
    r"(Tex|Sampler)Parameterfv": "wrap(ctx, pname, {last})",
    r"Enable|Disable|IsEnabled|Get": "state(ctx, {first})",
    r"GetString": "string(ctx, name)",
    r"PolygonMode": "face(ctx, face)",
    r"LineWidth": "line_width(ctx, width)",
    r"Clear": "clear_mask(ctx, mask)",
}

# The setters that take a pname: for each vector, how many values it has. Integers given for a
# COLOR are normalized (table 2.9), but the forms with an I pass on their bits.
COLOR = -4
_LIGHT_COLORS = {"GL_AMBIENT": COLOR, "GL_DIFFUSE": COLOR, "GL_SPECULAR": COLOR}
VECTOR_PARAMETERS: dict[str, dict[str, int]] = {
    "Light": {**_LIGHT_COLORS, "GL_POSITION": 4, "GL_SPOT_DIRECTION": 3},
    "LightModel": {"GL_LIGHT_MODEL_AMBIENT": COLOR},
    "Material": {
        **_LIGHT_COLORS,
        "GL_EMISSION": COLOR,
        "GL_AMBIENT_AND_DIFFUSE": COLOR,
        "GL_COLOR_INDEXES": 3,
    },
    "Fog": {"GL_FOG_COLOR": COLOR},
    "TexEnv": {"GL_TEXTURE_ENV_COLOR": COLOR},
    "TexGen": {"GL_OBJECT_PLANE": 4, "GL_EYE_PLANE": 4},
    "TexParameter": {"GL_TEXTURE_BORDER_COLOR": COLOR, "GL_TEXTURE_SWIZZLE_RGBA": 4},
    "SamplerParameter": {"GL_TEXTURE_BORDER_COLOR": COLOR},
    "PointParameter": {"GL_POINT_DISTANCE_ATTENUATION": 3},
    "ColorTableParameter": {"GL_COLOR_TABLE_SCALE": 4, "GL_COLOR_TABLE_BIAS": 4},
    "ConvolutionParameter": {
        "GL_CONVOLUTION_BORDER_COLOR": COLOR,
        "GL_CONVOLUTION_FILTER_SCALE": 4,
        "GL_CONVOLUTION_FILTER_BIAS": 4,
    },
}

# Vertex attributes: the function of core/api/classic/immediate.h, how many values it takes, and
# whether integers are normalized.
ATTRIBUTES = {
    "Vertex": ("ts_vertex", 4, False),
    "Color": ("ts_color", 4, True),
    "SecondaryColor": ("ts_secondary_color", 3, True),
    "Normal": ("ts_normal", 3, True),
    "TexCoord": ("ts_tex_coord", 4, False),
    "MultiTexCoord": ("ts_multi_tex_coord", 4, False),
    "FogCoord": ("ts_fog_coord", 1, False),
    "Index": ("ts_index", 1, False),
    "EdgeFlag": ("ts_edge_flag", 1, False),
    "VertexAttrib": ("ts_vertex_attrib", 4, False),  # But for the forms with an N.
    "VertexAttribI": ("ts_vertex_attrib_integers", 4, False),
}

# What the registry lacks and the system's libraries export, so that a program may be bound to it.
UNREGISTERED = """
    BindANCCaptureStreamBufferNVX BindTransformFeedbackEXT BufferDataSysmem
    ClientWaitSyncValueuiNVX Color3x CompressedTexImage3DNV CompressedTexSubImage3DNV
    CopyTexSubImage3DNV DebugMessageCallbackOES DebugMessageControlOES DebugMessageInsertOES
    DeleteTransformFeedbacksEXT DevtoolsCorrelationIdNVX DevtoolsInvokeStreamedCallbackNVX
    DrawMeshNV FenceValueuiNVX FramebufferTextureLayerNV GenTransformFeedbacksEXT
    GetCompressedTexImageNV GetDebugMessageLogOES GetNamedBufferParameteri64vEXT GetObjectLabelOES
    GetObjectPtrLabelOES GetPointervOES GetQueryObjectui64vNV GetSyncv64NVX GetTexImageNV
    GetTexLevelParameterfvNV GetTexLevelParameterivNV GetVideoCaptureANCStreamivNVX
    GpuSyncAcquireNVX GpuSyncCreateNVX GpuSyncDestroyNVX GpuSyncReleaseNVX IsTransformFeedbackEXT
    LoadTransformEXT MultTransformEXT MultiTexCoord1x MultiTexCoord1xv MultiTexCoord2x
    MultiTexCoord2xv MultiTexCoord3x MultiTexCoord3xv MultiTexCoord4xv NVENCInterOpFunctionNVX
    ObjectLabelOES ObjectPtrLabelOES PatchParameterfvEXT PatchParameterfvNV PatchParameteriNV
    PauseTransformFeedbackEXT PopDebugGroupOES PrimitiveRestart PushDebugGroupOES QueryCounterNV
    ResumeTransformFeedbackEXT TexImage3DNV TexSubImage3DNV ValidBackBufferHintAutodesk
    WaitSyncValueuiNVX WindowBackBufferHintAutodesk
""".split()
