/* Each of these ignores its arguments and fails. One definition serves every prototype: callers
 * clean up their own arguments, and take any integer or pointer result from the same register. */
#include "glx/missing.h"

enum { NO_EXTENSION = 3 }; /* GLX_NO_EXTENSION, whose header has the real prototypes. */

/* The name, and the result that means failure. */
#define MISSING_FUNCTIONS(X)                         \
    X(glXAllocateMemoryNV, 0)                        \
    X(glXBindChannelToWindowSGIX, NO_EXTENSION)      \
    X(glXBindHyperpipeSGIX, NO_EXTENSION)            \
    X(glXBindSwapBarrierNV, 0)                       \
    X(glXBindSwapBarrierSGIX, 0)                     \
    X(glXBindVideoCaptureDeviceNV, NO_EXTENSION)     \
    X(glXBindVideoDeviceNV, NO_EXTENSION)            \
    X(glXBindVideoImageNV, NO_EXTENSION)             \
    X(glXBlitContextFramebufferAMD, 0)               \
    X(glXChannelRectSGIX, NO_EXTENSION)              \
    X(glXChannelRectSyncSGIX, NO_EXTENSION)          \
    X(glXCopyBufferSubDataNV, 0)                     \
    X(glXCopyImageSubDataNV, 0)                      \
    X(glXCreateAssociatedContextAMD, 0)              \
    X(glXCreateAssociatedContextAttribsAMD, 0)       \
    X(glXCreateGLXPixmapMESA, 0)                     \
    X(glXCushionSGI, 0)                              \
    X(glXDelayBeforeSwapNV, 0)                       \
    X(glXDeleteAssociatedContextAMD, 0)              \
    X(glXDestroyHyperpipeConfigSGIX, NO_EXTENSION)   \
    X(glXEnumerateVideoCaptureDevicesNV, 0)          \
    X(glXEnumerateVideoDevicesNV, 0)                 \
    X(glXFreeContextEXT, 0)                          \
    X(glXFreeMemoryNV, 0)                            \
    X(glXGetAGPOffsetMESA, 0)                        \
    X(glXGetContextGPUIDAMD, 0)                      \
    X(glXGetContextIDEXT, 0)                         \
    X(glXGetCurrentAssociatedContextAMD, 0)          \
    X(glXGetDriverConfig, 0)                         \
    X(glXGetGPUIDsAMD, 0)                            \
    X(glXGetGPUInfoAMD, -1)                          \
    X(glXGetMscRateOML, 0)                           \
    X(glXGetRefreshRateSGI, NO_EXTENSION)            \
    X(glXGetScreenDriver, 0)                         \
    X(glXGetSyncValuesOML, 0)                        \
    X(glXGetTransparentIndexSUN, 0)                  \
    X(glXGetVideoDeviceNV, NO_EXTENSION)             \
    X(glXGetVideoInfoNV, NO_EXTENSION)               \
    X(glXHyperpipeAttribSGIX, NO_EXTENSION)          \
    X(glXHyperpipeConfigSGIX, NO_EXTENSION)          \
    X(glXImportContextEXT, 0)                        \
    X(glXJoinSwapGroupNV, 0)                         \
    X(glXJoinSwapGroupSGIX, 0)                       \
    X(glXLockVideoCaptureDeviceNV, 0)                \
    X(glXMakeAssociatedContextCurrentAMD, 0)         \
    X(glXNamedCopyBufferSubDataNV, 0)                \
    X(glXQueryChannelDeltasSGIX, NO_EXTENSION)       \
    X(glXQueryChannelRectSGIX, NO_EXTENSION)         \
    X(glXQueryContextInfoEXT, NO_EXTENSION)          \
    X(glXQueryFrameCountNV, 0)                       \
    X(glXQueryHyperpipeAttribSGIX, NO_EXTENSION)     \
    X(glXQueryHyperpipeBestAttribSGIX, NO_EXTENSION) \
    X(glXQueryHyperpipeConfigSGIX, 0)                \
    X(glXQueryHyperpipeNetworkSGIX, 0)               \
    X(glXQueryMaxSwapBarriersSGIX, 0)                \
    X(glXQueryMaxSwapGroupsNV, 0)                    \
    X(glXQuerySwapGroupNV, 0)                        \
    X(glXQueryVideoCaptureDeviceNV, NO_EXTENSION)    \
    X(glXReleaseBuffersMESA, 0)                      \
    X(glXReleaseVideoCaptureDeviceNV, 0)             \
    X(glXReleaseVideoDeviceNV, NO_EXTENSION)         \
    X(glXReleaseVideoImageNV, NO_EXTENSION)          \
    X(glXResetFrameCountNV, 0)                       \
    X(glXSendPbufferToVideoNV, NO_EXTENSION)         \
    X(glXSet3DfxModeMESA, 0)                         \
    X(glXSwapBuffersMscOML, -1)                      \
    X(glXWaitForMscOML, 0)                           \
    X(glXWaitForSbcOML, 0)

#define DEFINE(name, failure)                                 \
    __attribute__((visibility("default"))) int64_t name(void) \
    {                                                         \
        TS_REPORT_MISSING();                                  \
        return failure;                                       \
    }
MISSING_FUNCTIONS(DEFINE)

#define LIST(name, failure) TS_NAMED(name),
const struct ts_named_function ts_glx_missing_functions[] = {MISSING_FUNCTIONS(LIST){0}};
