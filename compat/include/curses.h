/* VMS's Curses, on ncurses. */
#ifndef __CURSES_LOADED
#define __CURSES_LOADED 1

#define NCURSES_OPAQUE 0
#include_next <curses.h>

#define _BLINK A_BLINK
#define _BOLD A_BOLD
#define _REVERSE A_REVERSE
#define _UNDERLINE A_UNDERLINE

#define setattr(attributes) attron(attributes)
#define clrattr(attributes) attroff(attributes)
#define wsetattr(window, attributes) wattron(window, attributes)
#define wclrattr(window, attributes) wattroff(window, attributes)

/* The members of a WINDOW */
#define _cur_y _cury
#define _cur_x _curx
#define _beg_y _begy
#define _beg_x _begx

#endif
