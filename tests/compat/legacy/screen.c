/* VMS's Curses. */
#include <curses.h>
#include "check.h"

main()
{
    WINDOW *window;

    CHECK(newterm("vt100", fopen("NL:", "w"), stdin) != NULL);
    window = newwin(3, 20, 1, 2);
    wsetattr(window, _BOLD | _REVERSE);
    waddstr(window, "on");
    wclrattr(window, _BOLD);
    waddstr(window, "off");
    CHECK(window->_cur_x == 5 && window->_beg_y == 1);
    CHECK(mvwinch(window, 0, 0) == ('o' | _BOLD | _REVERSE));
    CHECK(mvwinch(window, 0, 2) == ('o' | _REVERSE));
    endwin();
}
