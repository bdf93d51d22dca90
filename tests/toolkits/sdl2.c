/* SDL 2. */
#include "tests/toolkits/scene.h"

#include <SDL2/SDL.h>

static void show(SDL_Window *window, int width, int height)
{
    SDL_SetWindowSize(window, width, height);
    SDL_PumpEvents();
    scene_draw(width, height);
    SDL_GL_SwapWindow(window);
    scene_check(width, height);
}

int main(void)
{
    require(SDL_VideoInit("x11") == 0, "video");
    SDL_Window *window = SDL_CreateWindow("SDL 2", 0, 0, FIRST_WIDTH, FIRST_HEIGHT,
                                          SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE);
    require(window != NULL, SDL_GetError());

    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 4);
    require(SDL_GL_CreateContext(window) == NULL, "no OpenGL 4");
    SDL_GL_ResetAttributes();
    SDL_GLContext context = SDL_GL_CreateContext(window);
    require(context != NULL, SDL_GetError());
    require(SDL_GL_SetSwapInterval(1) == 0 && SDL_GL_GetSwapInterval() == 1, "the swap interval");

    show(window, FIRST_WIDTH, FIRST_HEIGHT);
    show(window, SECOND_WIDTH, SECOND_HEIGHT);
    SDL_GL_DeleteContext(context);
    SDL_DestroyWindow(window);
    SDL_VideoQuit();
    return 0;
}
