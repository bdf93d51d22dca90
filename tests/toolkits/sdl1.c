/* SDL 1.2. */
#include "tests/toolkits/scene.h"

#include <SDL/SDL.h>

static void show(int width, int height)
{
    require(SDL_SetVideoMode(width, height, 0, SDL_OPENGL | SDL_RESIZABLE) != NULL, SDL_GetError());
    SDL_PumpEvents();
    scene_draw(width, height);
    SDL_GL_SwapBuffers();
    scene_check(width, height);
}

int main(void)
{
    int interval = 0;

    require(SDL_Init(SDL_INIT_VIDEO) == 0, "video");
    SDL_GL_SetAttribute(SDL_GL_DOUBLEBUFFER, 1);
    SDL_GL_SetAttribute(SDL_GL_SWAP_CONTROL, 1);
    show(FIRST_WIDTH, FIRST_HEIGHT);
    SDL_GL_GetAttribute(SDL_GL_SWAP_CONTROL, &interval);
    require(interval == 1, "the swap interval");
    show(SECOND_WIDTH, SECOND_HEIGHT);
    SDL_Quit();
    return 0;
}
